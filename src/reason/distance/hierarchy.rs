//! Distance by the hierarchy alone.

use super::{Distance, Setting};
use crate::language::labels;
use crate::model::{BROAD, Hierarchy, Kind, Type};

/// Between two times or temperatures of one action.
const OTHER_CONDITIONS: f64 = 0.03;
/// Between two forms of one food, and on top of the distance between two foods if the forms differ.
const OTHER_FORM: f64 = 0.12;

/// A distance from 0 to 1 by the path through the nearest shared ancestor. Generalising costs more
/// than stepping aside, so carrot is nearer to parsnip than to vegetable. Forms are as far apart as
/// their foods.
///
/// Time is linear in the number of ancestors.
#[derive(Clone, Copy)]
pub struct HierarchyDistance<'a> {
    hierarchy: &'a Hierarchy,
}

impl<'a> HierarchyDistance<'a> {
    /// The distance in this hierarchy.
    pub fn new(hierarchy: &'a Hierarchy) -> Self {
        Self { hierarchy }
    }

    /// The distance between two types, given that between their foods or plain actions.
    pub(super) fn lifted(&self, from: &Type, to: &Type, bare: impl Fn(&Type, &Type) -> f64) -> f64 {
        let types = self.hierarchy;
        if types.same(from, to) {
            return 0.0;
        }
        if types.is_a(from, Kind::Action) {
            let [(from, old), (to, new)] = [from, to].map(|ty| types.plain_action(ty));
            return match (types.same(&from, &to), old == new) {
                (true, true) => 0.0,
                (true, false) => OTHER_CONDITIONS,
                (false, _) => bare(&from, &to),
            };
        }
        let [old, new] = [from, to].map(|ty| types.food_of(ty));
        let form = if self.state(from, &old) == self.state(to, &new) {
            0.0
        } else {
            OTHER_FORM
        };
        if types.same(&old, &new) {
            form.max(OTHER_CONDITIONS)
        } else {
            let foods = bare(&old, &new);
            foods + form * (1.0 - foods).max(0.0)
        }
    }

    /// What has been done to `food` to make `ty`: "finely chopped". Nothing, if it is as bought.
    fn state(&self, ty: &Type, food: &Type) -> Vec<String> {
        if ty == food {
            return Vec::new();
        }
        labels::state(&self.hierarchy.label(ty), &self.hierarchy.label(food))
    }

    /// The cheapest way up from one type and down to the other.
    pub(super) fn path(&self, from: &Type, to: &Type) -> f64 {
        let types = self.hierarchy;
        let (above_from, above_to) = (types.above(from), types.above(to));
        if let Some(&down) = above_to.get(from).filter(|_| !from.is_root()) {
            return (0.1 + 0.05 * f64::from(down)).min(0.9);
        }
        if let Some(&up) = above_from.get(to).filter(|_| !to.is_root()) {
            return 1.0 - 0.5 * 0.7_f64.powf(f64::from(up) - 1.0);
        }
        let shared = above_from.iter().filter(|(ty, _)| !ty.is_root());
        let ways = shared.filter_map(|(ty, up)| {
            let links = f64::from(up + above_to.get(ty)?);
            // Two of three children have more in common than two of fifty.
            let breadth = (types.breadth(ty) as f64 / BROAD as f64).sqrt();
            Some(1.0 - (0.78 - 0.2 * breadth) * 0.85_f64.powf(links - 2.0))
        });
        ways.fold(1.0, f64::min)
    }
}

impl Distance for HierarchyDistance<'_> {
    fn between(&self, from: &Type, to: &Type, _: &Setting) -> f64 {
        self.lifted(from, to, |from, to| self.path(from, to))
    }
}
