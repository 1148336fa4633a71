//! What a cup or a piece of a food weighs, and how cooks measure it.

use oxigraph::model::NamedNodeRef;

use super::units::{Dimension, Unit};
use crate::model::{Amount, Hierarchy, Type};
use crate::vocab::rg;

/// How cooks measure a food.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measured {
    /// By volume in both systems.
    Poured,
    /// By the cup in the US, and else by weight.
    Scooped,
    Weighed,
    /// By the piece, which does not divide well.
    Counted,
}

/// What is known of the measures of one food.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Portion {
    pub measured: Option<Measured>,
    /// Grams in a millilitre.
    pub density: Option<f64>,
    /// Grams in a piece.
    pub piece: Option<f64>,
    /// What a piece is called, where it is not the whole food: a stick, a clove.
    pub piece_unit: Option<&'static Unit>,
}

impl Portion {
    /// A kind has the density of the nearest food above it that says how it is measured, and the
    /// same sticks or slices. Whole pieces differ too much between kinds, and are not inherited.
    pub fn of(ty: &Type, types: &Hierarchy) -> Self {
        let food = types.food_of(ty);
        let food = types
            .kitchen_twin(&food)
            .filter(|_| !has_facts(&food, types))
            .unwrap_or(food);
        let mut line = vec![food.clone()];
        line.extend(types.ancestors(&food));
        let text = |ty: &Type, property: NamedNodeRef<'_>| types.texts(ty, property).pop();
        let number = |ty: &Type, property| {
            let number = text(ty, property)?.parse::<f64>().ok();
            number.filter(|number| number.is_normal() && *number > 0.0)
        };
        let says = |ty: &Type, property| text(ty, property).is_some();
        let measured = (line.iter()).find(|ty| says(ty, rg::MEASURED_AS) || says(ty, rg::DENSITY));
        let is_piece = |ty: &&Type| {
            says(
                ty,
                if **ty == food {
                    rg::PIECE_WEIGHT
                } else {
                    rg::PIECE_UNIT
                },
            )
        };
        let piece = line.iter().find(is_piece);
        Self {
            measured: measured.and_then(|ty| match text(ty, rg::MEASURED_AS)?.as_str() {
                "poured" => Some(Measured::Poured),
                "scooped" => Some(Measured::Scooped),
                "counted" => Some(Measured::Counted),
                _ => Some(Measured::Weighed),
            }),
            density: measured.and_then(|ty| number(ty, rg::DENSITY)),
            piece: piece.and_then(|ty| number(ty, rg::PIECE_WEIGHT)),
            piece_unit: piece.and_then(|ty| Unit::called(&text(ty, rg::PIECE_UNIT)?)),
        }
    }

    pub fn is_indivisible(&self) -> bool {
        self.measured == Some(Measured::Counted)
    }

    /// Whether `amount` counts the pieces whose weight is known.
    pub fn is_in_pieces(&self, amount: &Amount) -> bool {
        match (&amount.unit, self.piece_unit) {
            (None, None) => true,
            (Some(_), Some(unit)) => amount.known_unit() == Some(unit),
            _ => false,
        }
    }

    /// `amount` in grams, if that is known.
    pub fn grams(&self, amount: &Amount) -> Option<Amount> {
        let amount = amount.total();
        let each = match amount.known_unit() {
            Some(unit) if unit.dimension == Dimension::Mass => unit.size,
            Some(unit) if unit.dimension == Dimension::Volume => unit.size * self.density?,
            _ => self.piece.filter(|_| self.is_in_pieces(&amount))?,
        };
        Some(amount.times(each).in_unit(Some("g")))
    }

    /// How many times `part` goes into `whole`, if the two can be compared.
    pub fn ratio(&self, whole: &Amount, part: &Amount) -> Option<f64> {
        let (whole, part) = (whole.total(), part.total());
        let ratio = match (whole.known_unit(), part.known_unit()) {
            (Some(a), Some(b)) if a == b || (a.is_measure() && a.dimension == b.dimension) => {
                whole.quantity * a.size / (part.quantity * b.size)
            }
            _ if whole.unit == part.unit => whole.quantity / part.quantity,
            _ => self.grams(&whole)?.quantity / self.grams(&part)?.quantity,
        };
        Some(ratio).filter(|ratio| ratio.is_normal() && *ratio > 0.0)
    }
}

fn has_facts(food: &Type, types: &Hierarchy) -> bool {
    let properties = [rg::MEASURED_AS, rg::DENSITY, rg::PIECE_WEIGHT];
    (properties.into_iter()).any(|property| !types.texts(food, property).is_empty())
}
