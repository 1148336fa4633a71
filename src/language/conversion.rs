//! The amount of one food that stands for an amount of another.

use super::quantity::units::Dimension;
use crate::model::Amount;

/// The grams in a stick of butter.
const STICK: f64 = 113.0;

pub(crate) fn is_measured(amount: &Amount) -> bool {
    (amount.known_unit())
        .is_some_and(|unit| unit.is_measure() || unit.dimension == Dimension::Vague)
}

/// Equality that forgives the rounding of thirds in a store.
pub(crate) fn is_same(a: &Amount, b: &Amount) -> bool {
    a.unit == b.unit && (a.quantity - b.quantity).abs() < 0.01
}

/// How much of the new food to use for some of the old.
#[derive(Debug, Clone, Default)]
pub(crate) struct Conversion {
    pub ratio: Option<f64>,
    pub weight_ratio: Option<f64>,
    /// The measure that takes the place of one piece.
    pub unit: Option<String>,
    /// The grams in one piece of the old food.
    pub piece: Option<f64>,
}

impl Conversion {
    /// Whether amounts stay as they are, so far as is known.
    pub fn is_one_for_one(&self) -> bool {
        self.unit.is_none()
            && self
                .ratio
                .or(self.weight_ratio)
                .is_none_or(|ratio| ratio == 1.0)
    }

    /// The new amount, if it is known. `is_counted` says whether the new food comes in pieces.
    pub fn apply(&self, amount: &Amount, is_counted: bool) -> Option<Amount> {
        let can_be_weighed = amount.has(Dimension::Mass) || amount.unit.is_none();
        let ratio = self
            .ratio
            .or(self.weight_ratio.filter(|_| can_be_weighed))?;
        let is_counted = is_counted && self.ratio.is_some();
        let grams = || Some("g".to_owned());
        let (ratio, unit) = match (amount.unit.as_deref(), &self.unit) {
            (None, Some(unit)) => (ratio, Some(unit.clone())),
            (None, None) if is_counted => (ratio, None),
            (None | Some("fillet"), None) => (ratio * self.piece?, grams()),
            (Some("stick"), None) => (ratio * STICK, grams()),
            (Some(_), None) if is_measured(amount) || ratio == 1.0 => (ratio, amount.unit.clone()),
            _ => return None,
        };
        // Ratios are estimates, so the result is one that a kitchen can measure.
        let scale = |quantity: f64| {
            let exact = quantity * ratio;
            let step = if exact >= 50.0 {
                5.0
            } else if exact >= 10.0 {
                1.0
            } else {
                0.25
            };
            if ratio == 1.0 || exact < 0.25 {
                exact
            } else {
                (exact / step).round() * step
            }
        };
        Some(Amount {
            quantity: scale(amount.quantity),
            max_quantity: amount.max_quantity.map(scale),
            unit,
            size: None,
        })
    }
}
