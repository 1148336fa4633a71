//! The amount of one food that stands for an amount of another.

use super::dialect::Dialect;
use super::quantity::units::{Dimension, Unit};
use super::quantity::{Measured, Portion, Units, measurable};
use crate::model::Amount;

/// From this weight on, a worked-out amount is given in quarters of a pound.
const MOST_OUNCES: f64 = 28.0;
/// In a cup.
const FLUID_OUNCES: f64 = 8.0;
/// The least share of a piece that is asked for.
const LEAST_COUNTED: f64 = 0.2;

/// Whether it is measured out, as opposed to counted in pieces or packets.
pub(crate) fn is_measured(amount: &Amount) -> bool {
    amount.known_unit().is_some_and(Unit::is_measure) || amount.is_vague()
}

/// How much of the new food to use for some of the old.
#[derive(Debug, Clone, Default)]
pub(crate) struct Conversion {
    pub ratio: Option<f64>,
    pub weight_ratio: Option<f64>,
    /// The measure that takes the place of one piece.
    pub unit: Option<String>,
    /// The measures of the old food.
    pub old: Portion,
    /// The measures of the new food.
    pub new: Portion,
    pub dialect: Dialect,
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

    /// How many pieces of the old food `amount` is.
    fn pieces(&self, amount: &Amount) -> Option<Amount> {
        if amount.unit.is_none() || self.old.is_in_pieces(amount) {
            return Some(amount.clone());
        }
        Some(self.old.grams(amount)?.times(1.0 / self.old.piece?))
    }

    /// The amount that the ratio applies to, with that ratio.
    fn base(&self, amount: &Amount, is_counted: bool) -> Option<(Amount, f64)> {
        let Some(ratio) = self.ratio else {
            return self.by_weight(amount, is_counted, self.weight_ratio?);
        };
        // A stick of butter is a weight, and says nothing of another fat.
        let is_weight =
            self.old.measured == Some(Measured::Scooped) && self.old.is_in_pieces(amount);
        let base = match (&self.unit, &amount.unit) {
            (Some(unit), _) => self.pieces(amount)?.in_unit(Some(unit)),
            (None, None) if is_counted => amount.clone(),
            (None, Some(_)) if is_measured(amount) || (ratio == 1.0 && !is_weight) => {
                amount.clone()
            }
            // The ratio for an egg is of portions, not of weights.
            (None, None) if self.old.is_indivisible() => return None,
            (None, _) => self.old.grams(amount)?,
        };
        Some((Amount { size: None, ..base }, ratio))
    }

    /// As [`base`](Self::base), for a ratio of weights. Where it is 1, the author's measure is kept
    /// unless it is known to hold another weight of the new food.
    fn by_weight(&self, amount: &Amount, is_counted: bool, ratio: f64) -> Option<(Amount, f64)> {
        let is_alike = |old: Option<f64>, new: Option<f64>| {
            old.zip(new)
                .is_none_or(|(old, new)| (0.7..1.4).contains(&(old / new)))
        };
        let is_kept = match amount.known_unit().map(|unit| unit.dimension) {
            Some(Dimension::Mass) => return Some((amount.total(), ratio)),
            Some(Dimension::Volume) => is_alike(self.old.density, self.new.density),
            _ if amount.unit.is_none() => is_counted && is_alike(self.old.piece, self.new.piece),
            _ => amount.is_vague(),
        };
        if is_kept && ratio == 1.0 {
            return Some((amount.clone(), ratio));
        }
        let grams = self.old.grams(amount)?;
        // What the author counts is counted still, unless that would leave a mere sliver.
        let count = self
            .new
            .piece
            .filter(|_| !is_measured(amount) && (is_counted || self.new.piece_unit.is_some()));
        let count = count.map(|piece| {
            grams
                .times(1.0 / piece)
                .in_unit(self.new.piece_unit.map(|unit| unit.name))
        });
        let count = count.filter(|count| count.quantity * ratio >= LEAST_COUNTED);
        Some((count.unwrap_or(grams), ratio))
    }

    /// A total that is worked out from the sizes of packets, as a cook would weigh it.
    pub fn rounded(&self, total: &Amount) -> Amount {
        let is_round = |value: f64| (value * 4.0).fract() == 0.0;
        match is_round(total.quantity) {
            true => total.clone(),
            false => measurable(total, &Portion::default(), Units::default()).single(),
        }
    }

    /// The new amount, if it is known. `is_counted` says whether the new food comes in pieces.
    pub fn apply(&self, amount: &Amount, is_counted: bool) -> Option<Amount> {
        // Ounces of a liquid are fluid ounces.
        let is_poured = [self.old, self.new]
            .iter()
            .all(|it| it.measured == Some(Measured::Poured));
        if is_poured
            && matches!(amount.unit.as_deref(), Some("oz" | "fl oz"))
            && amount.quantity >= FLUID_OUNCES
        {
            let cups = amount.times(1.0 / FLUID_OUNCES).in_unit(Some("cup"));
            return self
                .apply(&cups, is_counted)
                .map(|cups| self.rounded(&cups));
        }
        let (base, ratio) = self.base(amount, is_counted)?;
        let ounces = base.times(ratio);
        let is_pounds = ounces.quantity >= MOST_OUNCES
            || (ounces.quantity >= 16.0 && ounces.quantity % 4.0 == 0.0);
        if base.unit.as_deref() == Some("oz") && is_pounds {
            let pounds = |ounces: f64| (ounces / 4.0).round() / 4.0;
            return Some(Amount {
                max_quantity: ounces.max_quantity.map(pounds),
                ..Amount::new(pounds(ounces.quantity), Some("lb"))
            });
        }
        let is_recounted = !is_measured(&base) && base.quantity != amount.quantity;
        if ratio == 1.0 && base.unit == amount.unit && !is_recounted {
            return Some(base);
        }
        // The author's own unit stays. One that is new is of the recipe's system.
        let units = Units {
            wanted: self
                .dialect
                .units()
                .wanted
                .filter(|_| base.unit != amount.unit),
            ..self.dialect.units()
        };
        let mut new = measurable(&base.times(ratio), &Portion::default(), units).single();
        if new.unit.is_none() && self.new.is_indivisible() {
            new.quantity = new.quantity.ceil();
        }
        Some(new)
    }
}
