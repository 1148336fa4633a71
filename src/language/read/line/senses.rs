//! Names that mean two foods, told apart by the rest of the line: "2 peppers", "1 tsp pepper".

use crate::language::lists::among;
use crate::language::lists::lines::{CUT_FRESH, SEASONING_SIGNS};
use crate::language::tokens::Token;
use crate::model::Amount;

/// What a name means here.
#[derive(Debug, PartialEq)]
pub(super) enum Sense {
    Usual,
    /// The food with this name.
    Other(&'static str),
    /// There is no telling.
    Unknown,
}

pub(super) fn of(name: &str, amount: Option<&Amount>, line: &[Token]) -> Sense {
    let says = |words: &str| line.iter().any(|token| token.is(words));
    let unit = amount.and_then(|amount| amount.unit.as_deref());
    let is_counted = amount.is_some() && unit.is_none_or(|unit| among(unit, "cup lb"));
    let is_cut = line.iter().any(|token| token.is(CUT_FRESH));
    let is_seasoning = line.iter().any(|token| token.is(SEASONING_SIGNS));
    let is_spooned = unit.is_some_and(|unit| among(unit, "tsp pinch dash"));
    let is_spice = is_spooned && !is_cut && !says("fresh leaves");
    Sense::Other(match name {
        "peppers" if says("hot spicy") => "chilli",
        "peppers" => "sweet pepper",
        "pepper" if !is_seasoning && (is_counted || is_cut) => "sweet pepper",
        "red pepper" if is_spice || says("crushed") => "chilli flakes",
        "coriander" if is_spice => "ground coriander",
        "chili" | "chilli" if is_spice => "chilli powder",
        "mustard" if says("dry dried ground powdered") => "mustard powder",
        "clove" | "cloves" if is_cut && !is_spooned => "garlic",
        "chips" | "chip" if !says("oven frozen") => return Sense::Unknown,
        _ => return Sense::Usual,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    #[test]
    fn the_amount_and_the_notes_tell_the_sense() {
        for (line, name, sense) in [
            ("1 pepper, sliced", "pepper", Sense::Other("sweet pepper")),
            ("1 tsp pepper", "pepper", Sense::Usual),
            (
                "1 tsp coriander",
                "coriander",
                Sense::Other("ground coriander"),
            ),
            ("1 tsp coriander, chopped", "coriander", Sense::Usual),
            ("2 cloves, minced", "cloves", Sense::Other("garlic")),
            ("1 cup chips", "chips", Sense::Unknown),
        ] {
            let amount = Amount::find(line).map(|(amount, _)| amount);
            assert_eq!(of(name, amount.as_ref(), &tokens(line)), sense, "{line}");
        }
    }
}
