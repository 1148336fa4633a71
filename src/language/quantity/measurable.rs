//! Rounding an amount to what a cook can measure, in the unit that suits its size.

use super::portion::{Measured, Portion};
use super::units::{Dimension, System, Unit};
use crate::model::Amount;

/// How far a rounded amount may be from the exact one, as a share of it, before a finer unit is tried.
const TOLERANCE: f64 = 0.045;

/// The same after a change of system, so that 250 ml is a cup.
const LOOSE_TOLERANCE: f64 = 0.06;

/// In millilitres: up to here, metric recipes use spoons, and twice as far for a food whose
/// weight is not known.
const MOST_IN_SPOONS: f64 = 50.0;

/// In millilitres: up to here, spoons stay spoons in a recipe that has no cups.
const MOST_WITHOUT_CUPS: f64 = 180.0;

/// In millilitres: less than this is a pinch or a dash.
const LEAST_IN_SPOONS: f64 = 0.45;

/// In grams: less than this is not weighed in ounces.
const LEAST_IN_OUNCES: f64 = 6.0;

const WHOLES: &[f64] = &[0.0, 1.0];
const HALVES: &[f64] = &[0.0, 0.5, 1.0];
const QUARTERS: &[f64] = &[0.0, 0.25, 0.5, 0.75, 1.0];
const CUPS: &[f64] = &[0.0, 0.25, 1.0 / 3.0, 0.5, 2.0 / 3.0, 0.75, 1.0];
const EIGHTHS: &[f64] = &[0.0, 0.125, 0.25, 0.375, 0.5, 0.75, 1.0];

/// A unit, the least and the most of it that a cook would ask for, and the parts of it.
type Rung = (&'static str, f64, f64, &'static [f64]);

/// In each ladder, the first rung that comes near enough is taken.
const VOLUMES: &[Rung] = &[
    ("cup", 6.0, f64::MAX, HALVES),
    ("cup", 0.25, 6.0, CUPS),
    ("tbsp", 1.0, 10.0, WHOLES),
    ("tsp", 1.0, 4.0, HALVES),
    ("tbsp", 1.0, 7.5, HALVES),
    ("tsp", 1.0, 4.0, QUARTERS),
    ("tsp", 0.125, 1.125, EIGHTHS),
    ("tsp", 4.0, 8.0, WHOLES),
    ("tsp", 4.0, 6.0, HALVES),
];
const SPOONS: &[Rung] = &[
    ("tbsp", 1.0, f64::MAX, WHOLES),
    ("tsp", 1.0, 4.0, HALVES),
    ("tbsp", 1.0, f64::MAX, HALVES),
    ("tsp", 1.0, 4.0, QUARTERS),
    ("tsp", 0.125, 1.125, EIGHTHS),
    ("tsp", 4.0, 8.0, WHOLES),
];
const WEIGHTS: &[Rung] = &[
    ("lb", 1.0, f64::MAX, QUARTERS),
    ("oz", 1.0, 48.0, WHOLES),
    ("oz", 1.0, 8.0, HALVES),
    ("oz", 0.25, 4.0, QUARTERS),
];

/// Units that stay, where the author chose them and the amount suits them.
const KEPT: &[Rung] = &[
    ("gallon", 0.5, f64::MAX, QUARTERS),
    ("quart", 1.0, f64::MAX, QUARTERS),
    ("pint", 0.5, f64::MAX, QUARTERS),
    ("fl oz", 0.25, 64.0, QUARTERS),
    ("dessertspoon", 1.0, 12.0, HALVES),
    ("lb", 0.25, f64::MAX, QUARTERS),
    ("oz", 0.25, 15.0, QUARTERS),
];

/// In grams: a piece that is lighter than this is not divided further than in half.
const LIGHT_PIECE: f64 = 20.0;

/// Steps on a metric scale or jug, coarsest first. Each is taken if it comes near enough, and
/// always from the size beside it on.
const METRIC_STEPS: [(f64, f64); 7] = [
    (100.0, 2500.0),
    (50.0, 1500.0),
    (10.0, 250.0),
    (5.0, 25.0),
    (1.0, 10.0),
    (0.5, 3.0),
    (0.1, 0.0),
];

/// Which units an amount is to have.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Units {
    /// The system to convert to.
    pub wanted: Option<System>,
    /// Whether many spoons become cups, where no system is wanted.
    pub has_cups: bool,
    /// Whether the amount is only an estimate, so that even whole grams are rounded.
    pub is_estimate: bool,
}

/// An amount that can be measured: "1 cup", and perhaps "plus 2 tbsp".
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Measurable {
    pub amount: Amount,
    pub rest: Option<Amount>,
}

impl From<Amount> for Measurable {
    fn from(amount: Amount) -> Self {
        Self { amount, rest: None }
    }
}

fn size(unit: &str) -> f64 {
    Unit::called(unit).map_or(1.0, |unit| unit.size)
}

fn nearest(value: f64, parts: &[f64]) -> f64 {
    let candidates = parts.iter().rev().map(|part| value.floor() + part);
    let distance = |candidate: &f64| (candidate - value).abs();
    (candidates.min_by(|a, b| distance(a).total_cmp(&distance(b)))).unwrap_or(value)
}

/// `amount` with both ends rounded. A range whose ends meet is one quantity.
fn rounded(amount: &Amount, round: impl Fn(f64) -> f64) -> Amount {
    let quantity = round(amount.quantity);
    Amount {
        quantity,
        max_quantity: amount
            .max_quantity
            .map(round)
            .filter(|most| *most > quantity),
        ..amount.clone()
    }
}

/// `base`, which is in millilitres or grams, on a rung, with how far off that is.
fn on_rung(base: &Amount, &(unit, least, most, parts): &Rung) -> (Amount, f64) {
    let exact = base.times(1.0 / size(unit)).in_unit(Some(unit));
    let round = |value: f64| nearest(value, parts).clamp(least, most);
    let ends = [exact.quantity].into_iter().chain(exact.max_quantity);
    let errors = ends.map(|value| (round(value) / value - 1.0).abs());
    (rounded(&exact, round), errors.fold(0.0, f64::max))
}

/// Cups and then tablespoons, for what lies between the fractions of a cup.
fn cups_and_spoons(millilitres: &Amount) -> Option<Measurable> {
    let spoons = (millilitres.quantity / size("tbsp")).round();
    let (quarters, rest) = ((spoons / 4.0).floor(), spoons % 4.0);
    (millilitres.max_quantity.is_none() && quarters >= 2.0 && rest > 0.0).then(|| Measurable {
        amount: Amount::new(quarters / 4.0, Some("cup")),
        rest: Some(Amount::new(rest, Some("tbsp"))),
    })
}

fn on_ladder(base: &Amount, ladder: &[Rung], tolerance: f64) -> Measurable {
    let mut tried: Vec<(Amount, f64)> = ladder.iter().map(|rung| on_rung(base, rung)).collect();
    let is_exact = |(_, error): &&(Amount, f64)| *error < 1e-3;
    let is_near = |(_, error): &&(Amount, f64)| *error <= tolerance;
    let exact = tried
        .iter()
        .find(is_exact)
        .filter(|_| tolerance == TOLERANCE);
    if let Some((amount, _)) = exact.or(tried.iter().find(is_near)) {
        return amount.clone().into();
    }
    tried.sort_by(|a, b| a.1.total_cmp(&b.1));
    let sum = cups_and_spoons(base).filter(|_| ladder == VOLUMES);
    sum.unwrap_or_else(|| tried.swap_remove(0).0.into())
}

/// `base` in the small or the large unit. A whole number stays if `is_exact`.
fn metric(base: &Amount, [small, large]: [&str; 2], is_exact: bool) -> Amount {
    let round = |value: f64| {
        let to = |step: f64| ((value / step).round() * step * 10.0).round() / 10.0;
        let is_whole = is_exact && (value - value.round()).abs() < 1e-6;
        if is_whole && (value < 1000.0 || value.round() % 10.0 == 0.0) {
            return value.round();
        }
        let suits = |&(step, from): &(f64, f64)| {
            value >= from || (to(step) / value - 1.0).abs() <= TOLERANCE / 3.0
        };
        let step = METRIC_STEPS.into_iter().find(suits);
        step.map_or(value, |(step, _)| to(step).max(0.1))
    };
    let amount = rounded(base, round);
    if amount.quantity >= 1000.0 {
        rounded(&amount, |value| value / 1000.0).in_unit(Some(large))
    } else {
        amount.in_unit(Some(small))
    }
}

fn volume(millilitres: &Amount, portion: &Portion, units: Units, tolerance: f64) -> Measurable {
    let most = millilitres.max_quantity.unwrap_or(millilitres.quantity);
    let has_cups = units
        .wanted
        .map_or(units.has_cups, |system| system == System::Us);
    let most_in_spoons = match (units.wanted, portion.density) {
        (None, _) => MOST_WITHOUT_CUPS,
        (Some(_), None) if tolerance == TOLERANCE => 2.0 * MOST_IN_SPOONS,
        (Some(_), _) => MOST_IN_SPOONS,
    };
    if most < LEAST_IN_SPOONS {
        let is_liquid = portion.measured == Some(Measured::Poured);
        Amount::new(1.0, Some(if is_liquid { "dash" } else { "pinch" })).into()
    } else if has_cups {
        on_ladder(millilitres, VOLUMES, tolerance)
    } else if most <= most_in_spoons {
        on_ladder(millilitres, SPOONS, tolerance)
    } else {
        match portion.grams(millilitres) {
            Some(grams) if portion.measured != Some(Measured::Poured) => {
                metric(&grams, ["g", "kg"], false).into()
            }
            _ => metric(millilitres, ["ml", "l"], false).into(),
        }
    }
}

/// `base`, in millilitres or grams, in the system that its unit is not of.
fn converted(base: &Amount, unit: &Unit, portion: &Portion, units: Units) -> Measurable {
    let as_volume = |factor: f64| base.times(factor).in_unit(Some("ml"));
    let density = portion
        .density
        .filter(|_| portion.measured != Some(Measured::Weighed));
    match (unit.dimension, units.wanted, density) {
        (Dimension::Volume, ..) => volume(base, portion, units, LOOSE_TOLERANCE),
        (_, Some(System::Us), Some(density)) => {
            volume(&as_volume(1.0 / density), portion, units, LOOSE_TOLERANCE)
        }
        (_, Some(System::Us), None) if base.quantity >= LEAST_IN_OUNCES => {
            on_ladder(base, WEIGHTS, LOOSE_TOLERANCE)
        }
        // Ounces of a liquid are fluid ounces.
        _ if unit.name == "oz" && portion.measured == Some(Measured::Poured) => {
            metric(&as_volume(size("fl oz") / unit.size), ["ml", "l"], false).into()
        }
        _ => metric(base, ["g", "kg"], false).into(),
    }
}

fn count(amount: &Amount, portion: &Portion) -> Amount {
    let is_whole = amount.is_vague() || amount.unit.as_deref() == Some("sprig");
    let piece = portion
        .piece
        .filter(|_| amount.unit.is_none() || portion.is_in_pieces(amount));
    let is_light = piece.is_some_and(|grams| grams < LIGHT_PIECE) && !portion.is_indivisible();
    let is_stick = portion.measured == Some(Measured::Scooped) && portion.is_in_pieces(amount);
    rounded(amount, |value| match value {
        _ if is_whole => value.round().max(1.0),
        _ if is_light && value >= 0.75 => value.round(),
        _ if is_stick => nearest(value, QUARTERS).max(0.25),
        _ if value > 5.0 || (value.round() / value - 1.0).abs() < 0.1 => value.round(),
        _ if value > 1.0 || is_light || portion.is_indivisible() => nearest(value, HALVES).max(0.5),
        _ if amount.has(Dimension::Container) => nearest(value, CUPS).max(0.25),
        _ => nearest(value, QUARTERS).max(0.25),
    })
}

/// Sticks of butter as a measure, for a metric cook or where the marks on a stick do not serve.
fn weighed_out(exact: &Amount, portion: &Portion, units: Units) -> Option<Measurable> {
    let is_stick = portion.measured == Some(Measured::Scooped) && portion.is_in_pieces(exact);
    let grams = portion
        .grams(exact)
        .filter(|_| is_stick && exact.size.is_none())?;
    if units.wanted == Some(System::Metric) {
        return Some(metric(&grams, ["g", "kg"], false).into());
    }
    let error = (count(exact, portion).quantity / exact.quantity - 1.0).abs();
    let millilitres = grams.times(1.0 / portion.density?).in_unit(Some("ml"));
    (error > TOLERANCE).then(|| on_ladder(&millilitres, VOLUMES, LOOSE_TOLERANCE))
}

/// The nearest to `exact` that a cook can measure: 48 tsp is 1 cup.
pub(crate) fn measurable(exact: &Amount, portion: &Portion, units: Units) -> Measurable {
    let Some(unit) = exact.known_unit().filter(|unit| unit.is_measure()) else {
        return weighed_out(exact, portion, units).unwrap_or_else(|| count(exact, portion).into());
    };
    let is_mass = unit.dimension == Dimension::Mass;
    let base = exact
        .times(unit.size)
        .in_unit(Some(if is_mass { "g" } else { "ml" }));
    if unit.is_foreign_to(units.wanted) {
        return converted(&base, unit, portion, units);
    }
    let kept = KEPT.iter().find(|rung| rung.0 == unit.name);
    match (kept.map(|rung| on_rung(&base, rung)), unit.system) {
        (Some((amount, error)), _) if error <= TOLERANCE => amount.into(),
        (_, Some(System::Metric)) if ["mg", "cl", "dl"].contains(&unit.name) => {
            rounded(exact, |value| ((value * 10.0).round() / 10.0).max(0.1)).into()
        }
        (_, Some(System::Metric)) => metric(
            &base,
            if is_mass { ["g", "kg"] } else { ["ml", "l"] },
            !units.is_estimate,
        )
        .into(),
        _ if is_mass && base.quantity < LEAST_IN_OUNCES => metric(&base, ["g", "kg"], false).into(),
        _ if is_mass => on_ladder(&base, WEIGHTS, TOLERANCE),
        (_, system) => {
            let has_cups = units.has_cups || system.is_some();
            volume(&base, portion, Units { has_cups, ..units }, TOLERANCE)
        }
    }
}

impl Measurable {
    /// As one amount that can be measured, if less exactly: 1 cup, for ¾ cup and 3 tbsp.
    pub fn single(self) -> Amount {
        let is_clean = |value: f64| ((value * 8.0).round() - value * 8.0).abs() < 0.01;
        let has_rest = self.rest.is_some();
        let round = |value: f64| {
            if has_rest && !is_clean(value) {
                nearest(value, CUPS)
            } else {
                value
            }
        };
        rounded(&self.sum(), round)
    }

    /// As one amount, in its first unit.
    pub fn sum(self) -> Amount {
        let more = |rest: Amount| Portion::default().ratio(&rest, &self.amount);
        self.amount
            .times(1.0 + self.rest.and_then(more).unwrap_or(0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(amount: &str, factor: f64, wanted: Option<System>) -> String {
        let exact = Amount::parse(amount).unwrap().times(factor);
        let units = Units {
            wanted,
            has_cups: true,
            is_estimate: false,
        };
        let Measurable { amount, rest } = measurable(&exact, &Portion::default(), units);
        rest.map_or(amount.to_string(), |rest| format!("{amount} + {rest}"))
    }

    #[test]
    fn an_amount_takes_the_unit_that_suits_it() {
        for (amount, factor, expected) in [
            ("1 tsp", 48.0, "1 cup"),
            ("1 tsp", 3.0, "1 tbsp"),
            ("1 tbsp", 0.5, "1½ tsp"),
            ("3/4 cup", 0.5, "6 tbsp"),
            ("3/4 cup", 1.5, "1 cup + 2 tbsp"),
            ("1/8 tsp", 0.5, "1 pinch"),
            ("12 oz", 2.0, "1½ lb"),
            ("1 lb", 0.333, "5½ oz"),
            ("600 g", 2.0, "1.2 kg"),
            ("1 kg", 0.3333, "330 g"),
            ("125 g", 3.0, "375 g"),
            ("2-3 tbsp", 4.0, "½-¾ cup"),
            ("3", 0.37, "1"),
            ("1 pinch", 0.5, "1 pinch"),
        ] {
            assert_eq!(shown(amount, factor, None), expected, "{amount} × {factor}");
        }
    }

    #[test]
    fn a_change_of_system_gives_round_numbers() {
        let metric =
            ["1 cup", "1 lb", "8 oz", "2 tbsp"].map(|a| shown(a, 1.0, Some(System::Metric)));
        assert_eq!(metric, ["240 ml", "450 g", "230 g", "2 tbsp"]);
        let us = ["250 ml", "450 g", "100 g", "5 ml"].map(|a| shown(a, 1.0, Some(System::Us)));
        assert_eq!(us, ["1 cup", "1 lb", "3½ oz", "1 tsp"]);
    }

    #[test]
    fn rounding_a_measure_never_moves_it_far() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..2000 {
            let unit = random.choice(["tsp", "tbsp", "cup", "pint", "oz", "lb", "g", "ml", "l"]);
            let exact = Amount::new(1.0 + random.f64() * 30.0, unit);
            let wanted = random
                .choice([None, Some(System::Metric), Some(System::Us)])
                .unwrap();
            let units = Units {
                wanted,
                has_cups: random.bool(),
                is_estimate: false,
            };
            let near = measurable(&exact, &Portion::default(), units).sum();
            let ratio = Portion::default().ratio(&near, &exact).unwrap();
            let limit = if exact.quantity * size(unit.unwrap()) < 30.0 {
                0.34
            } else {
                0.12
            };
            assert!((ratio - 1.0).abs() < limit, "{exact} became {near}");
        }
    }
}
