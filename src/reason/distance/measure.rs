//! What every distance answers, and the plainest one.

use super::setting::Setting;
use crate::model::Type;

/// A measure `d(t, u)`.
///
/// ```
/// use mirepoix::model::Type;
/// use mirepoix::reason::distance::{Distance, Setting};
///
/// /// Prefers foods that start with the same letter.
/// struct Initial;
///
/// impl Distance for Initial {
///     fn between(&self, from: &Type, to: &Type, _: &Setting) -> f64 {
///         let [a, b] = [from, to].map(|ty| ty.name().chars().next());
///         if from == to { 0.0 } else if a == b { 0.5 } else { 1.0 }
///     }
/// }
/// ```
pub trait Distance {
    /// The cost of putting `to` where a recipe has `from`. It is 0 for equal types, and never negative.
    fn between(&self, from: &Type, to: &Type, setting: &Setting) -> f64;

    /// The cost of a node that only follows a swap in name: *chopped carrot* to *chopped parsnip*.
    fn renaming(&self) -> f64 {
        0.01
    }

    /// The cost of one mend of the method.
    fn mending(&self) -> f64 {
        0.01
    }

    /// What can stand in for a food that a step names but the list of ingredients does not, best first.
    fn stand_ins(&self, _food: &Type, _setting: &Setting) -> Vec<Type> {
        Vec::new()
    }

    /// Whether a cook's preferences count beside the distance: for the author's own alternative,
    /// and for what an ordinary kitchen has.
    fn weighs_preferences(&self) -> bool {
        false
    }

    /// Whether weak evidence adds to the cost. If not, it only breaks ties.
    fn weighs_evidence(&self) -> bool {
        true
    }
}

/// 1 for each changed node.
#[derive(Debug, Clone, Copy, Default)]
pub struct Unit;

impl Distance for Unit {
    fn between(&self, from: &Type, to: &Type, _: &Setting) -> f64 {
        f64::from(u8::from(from != to))
    }

    fn renaming(&self) -> f64 {
        1.0
    }

    fn mending(&self) -> f64 {
        0.0
    }

    fn weighs_evidence(&self) -> bool {
        false
    }
}
