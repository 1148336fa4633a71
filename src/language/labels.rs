//! What labels, titles and stored lines say, for the reasoning that cannot read English itself.

use super::lists::edit::GARNISH_SIGNS;
use super::lists::labels::AS_BOUGHT;
use super::lists::quantities::SHORT_UNITS;
use super::quantity::units::Unit;
use super::tokens::{joined, words};
use crate::model::names::fold;

/// A label without its bracket, or FoodOn's ending: "butter" for "butter (topping)".
pub(crate) fn bare(label: &str) -> &str {
    let label = label.split(" (").next().unwrap_or_default();
    label.strip_suffix(" food product").unwrap_or(label)
}

/// The stem of a label's last word.
pub(crate) fn head(label: &str) -> String {
    words(bare(label))
        .pop()
        .map(|word| word.stem)
        .unwrap_or_default()
}

/// What the label of a form says has been done to its food: "finely chopped".
pub(crate) fn state(form: &str, food: &str) -> Vec<String> {
    let (form, food) = (fold(bare(form)), fold(food));
    let is_state =
        |word: &&str| !AS_BOUGHT.has(word) && !food.split(' ').any(|own| word.starts_with(own));
    form.split(' ').filter(is_state).map(Into::into).collect()
}

/// The words of a title that name the dish itself: those before any "with" or "in".
pub(crate) fn dish_words(title: &str) -> Vec<String> {
    let words = words(title)
        .into_iter()
        .take_while(|word| !word.is("with in"));
    words.map(|word| word.key).collect()
}

/// Whether some words end a sentence. The stop of "2 tbsp." does not.
pub(crate) fn is_ended(text: &str) -> bool {
    let is_unit = matches!(&words(text)[..], [.., number, unit] if number.is_number() && unit.is(SHORT_UNITS));
    text.trim_end_matches([')', '"']).ends_with(['.', '!', '?']) && !is_unit
}

/// Whether a line's note says that its food is cut up.
pub(crate) fn says_cut(note: &str) -> bool {
    words(note)
        .iter()
        .any(|word| word.is("cut sliced diced cubed chopped shredded"))
}

/// A step without the author's own number for it.
pub(crate) fn unnumbered(step: &str) -> &str {
    let rest = step.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let is_bare = |rest: &&str| {
        rest.trim_start().starts_with(char::is_uppercase)
            && words(rest)
                .first()
                .is_some_and(|it| Unit::called(&it.key).is_none())
    };
    let rest = (rest.strip_prefix(['.', ')']).or(Some(rest).filter(is_bare)))
        .filter(|_| rest.len() < step.len());
    rest.and_then(|rest| rest.strip_prefix(' ')).unwrap_or(step)
}

/// Whether a line or its heading says that all of the food only garnishes.
pub(crate) fn is_garnish(text: &str) -> bool {
    let words = words(text);
    let is_sign = |length: usize| {
        words
            .windows(length)
            .any(|run| GARNISH_SIGNS.has(&joined(run)))
    };
    (is_sign(1) || is_sign(2)) && !words.iter().any(|word| word.is("plus extra more divided"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_food_that_also_goes_into_the_dish_is_no_garnish() {
        assert!(is_garnish("parsley, to serve") && is_garnish("Garnishes"));
        assert!(
            !is_garnish("50 g parmesan, plus more to serve") && !is_garnish("2 servings of rice")
        );
    }

    #[test]
    fn a_state_is_what_a_label_adds_to_its_food() {
        assert_eq!(
            state("finely chopped onions (topping)", "onion"),
            ["finely", "chopped"]
        );
        assert_eq!(state("raw onion", "onion"), [""; 0]);
    }
}
