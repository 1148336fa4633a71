//! The kind of dish that a title names.

use super::kinds::is_among;
use super::recipe::Written;
use crate::language::foods::{Foods, Scope};
use crate::language::lists::kinds::PRODUCTS;
use crate::language::lists::method::TITLE_TAILS;
use crate::language::tokens::{Token, joined, tokens};
use crate::model::{Kind, Type};

/// The kitchen's class `name`, or else one that is created with this label.
fn class(name: &str, label: &str, foods: &Foods<'_>) -> Type {
    let own = Type::kitchen(name);
    if foods.types.is_a(&own, Kind::Comestible) {
        return own;
    }
    foods
        .types
        .create(label, &[Kind::Comestible.root()], |class| class)
}

/// The dish that the title's head noun names, else the one that a category names, else any dish.
pub(super) fn kind_of_dish(written: &Written, foods: &Foods<'_>) -> Type {
    let mut names = std::iter::once(&written.title).chain(&written.categories);
    names
        .find_map(|name| named_by(name, foods))
        .unwrap_or_else(|| class("dish", "dish", foods))
}

fn named_by(title: &str, foods: &Foods<'_>) -> Option<Type> {
    let mut words = tokens(title);
    words.retain(|word| word.depth == 0 && !word.is("recipe recipes ever"));
    let is_dish = |words: &[Token]| {
        foods
            .called(&joined(words), Scope::Everyday)
            .filter(|dish| is_among(foods, dish, PRODUCTS))
    };
    let ending = |words: &[Token]| {
        (words.len().saturating_sub(5)..words.len()).find_map(|start| is_dish(&words[start..]))
    };
    let mut parts = words.split(|word| word.is(": | - – — ! ?"));
    parts.find_map(|part| {
        let is_tail = |word: &Token| word.is(TITLE_TAILS);
        let head = part
            .iter()
            .skip(1)
            .position(is_tail)
            .map_or(part.len(), |at| at + 1);
        is_dish(part).or_else(|| ending(&part[..head]))
    })
}
