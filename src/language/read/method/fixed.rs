//! The phrases that mean the same in every recipe.

use super::phrase::{Group, Likeness, Target};
use crate::language::inflect::singulars;
use crate::language::lists::among;
use crate::language::lists::method::{
    HARDLY_FOODS, LEAVING_LEADS, LEAVINGS, LEAVINGS_ALONE, VESSELS,
};
use crate::language::read::modifiers::{harmless, is_piece};
use crate::language::tokens::{Token, joined};
use crate::language::vocabulary::{ACTIONS, EQUIPMENT};
use crate::model::Amount;
use crate::model::names::fold;

/// The piece of equipment that `words` start with, after its number of words.
pub(super) fn tool(before: &[Token], words: &[Token]) -> Option<(usize, Target)> {
    // "Each sheet", "a sheet of dough".
    let is_counted = before.last().is_some_and(|it| it.is("each one"))
        || words.get(1).is_some_and(|it| it.is("of"));
    // "Over the surface" is over the food.
    let is_of_food = words[0].is("surface")
        && before
            .last()
            .is_some_and(|it| it.is("the cut top entire whole over onto"));
    let is_wrapping = words
        .get(1)
        .is_some_and(|it| it.is_hyphenated && it.is("wrapped"));
    if is_of_food || is_wrapping || (is_counted && words[0].is("sheet sheets")) {
        return None;
    }
    let short = || {
        let names = singulars(&words.first()?.key);
        let name = names.iter().find_map(|name| VESSELS.get(name))?;
        Some((EQUIPMENT.called(&fold(name))?, 1))
    };
    let (term, length) = EQUIPMENT.noun_starting(words).or_else(short)?;
    Some((length, Target::Tool(term)))
}

/// "Side up", after the word for that side.
pub(super) fn is_way_up(words: &[Token]) -> bool {
    matches!(words, [side, way, ..] if side.is("side sides") && side.is_joined && way.is("up down out in facing"))
}

/// The vessel, in "a greased 2-quart casserole".
pub(super) fn casserole(before: &[Token], words: &[Token]) -> Option<(usize, Target)> {
    let is_vessel = before
        .last()?
        .is("a quart qt inch large small shallow greased buttered prepared");
    let is_alone = words[0].is("casserole") && !words.get(1).is_some_and(|it| it.is("dish pan"));
    let dish = EQUIPMENT
        .called("baking dish")
        .filter(|_| is_vessel && is_alone)?;
    Some((1, Target::Tool(dish)))
}

/// "Dry ingredients", "next 3 ingredients", "ingredients for the sauce", "everything".
pub(super) fn group(words: &[Token]) -> Option<(usize, Target)> {
    let key = |place: usize| words.get(place).map_or("", |word| word.key.as_str());
    let count = || Amount::parse(key(1)).map(|amount| amount.quantity as usize);
    let ends = |next: &str| {
        next.ends_with("ly") || among(next, ". , ; and until in with to just ones while a all")
    };
    let (length, group) = match (key(0), key(1), key(2)) {
        ("dry", "ingredients" | "mixture" | "mix", _)
        | ("sifted", "ingredients" | "mixture", _) => (2, Group::Dry),
        ("wet" | "liquid" | "creamed" | "moist", "ingredients" | "mixture", _) => (2, Group::Wet),
        ("dry", "and", "wet") => (1, Group::Dry),
        ("wet", "and", "dry") => (1, Group::Wet),
        ("the", "dry", next) if ends(next) => (2, Group::Dry),
        ("the", "wet", next) if ends(next) => (2, Group::Wet),
        ("first", _, "ingredients") => (3, Group::First(count()?)),
        ("next", _, "ingredients") => (3, Group::Next(count()?)),
        ("last", _, "ingredients") => (3, Group::Last(count()?)),
        ("ingredients", "for", "the") if words.len() > 3 => (4, Group::Part(key(3).to_owned())),
        ("ingredients" | "everything", ..) => (1, Group::All),
        ("remaining" | "listed" | "above" | "all" | "the" | "of", ..) => return None,
        (part, "ingredients", _) if is_part(&words[..1]) => (2, Group::Part(part.to_owned())),
        _ => return None,
    };
    Some((length, Target::Group(group)))
}

/// Whether the word before "ingredients" may be a part of the dish, and is no verb or number.
fn is_part(word: &[Token]) -> bool {
    !harmless(word)[0] && !word[0].is("combine mix add place blend whisk stir together put toss in")
}

/// "Pasta water", "cooking liquid", "reserved juice", "drippings".
pub(super) fn leavings(words: &[Token]) -> Option<(usize, Target)> {
    let leads = words.iter().take(3);
    let leads = leads.take_while(|word| word.is(LEAVING_LEADS)).count();
    let left = words.get(leads)?;
    let is_left = match leads {
        0 => left.is(LEAVINGS_ALONE),
        _ => left.is(LEAVINGS) && !left.is("oil"),
    };
    let name = words[..=leads].iter().filter(|word| !word.is("starchy"));
    is_left.then(|| (leads + 1, Target::Left(joined(name), Vec::new())))
}

/// Whether the words before a food only say what has been done to it: "*seasoned* flour".
pub(super) fn is_state(words: &[Token]) -> bool {
    !words.is_empty() && words.iter().all(|word| ACTIONS.done(&word.key).is_some())
}

/// Whether a word after a food only names a piece of it: "lemon *slices*".
pub(super) fn is_bit(word: &Token) -> bool {
    word.is_joined && (is_piece(word) || Likeness::of(&word.key) == Some(Likeness::Shape))
}

/// Whether a word that the kitchen knows as a food is here more likely a verb or a quality: "crisp".
pub(super) fn is_no_food(word: &Token, found: &(usize, Target)) -> bool {
    let is_other_word = ACTIONS.called(&word.key).is_some() || word.is(HARDLY_FOODS);
    matches!(found, (1, Target::Other(_))) && is_other_word
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    #[test]
    fn ingredients_are_grouped_by_the_words_around_them() {
        let read = |text| match group(&tokens(text)) {
            Some((_, Target::Group(group))) => Some(group),
            _ => None,
        };
        assert_eq!(read("next three ingredients"), Some(Group::Next(3)));
        assert_eq!(read("first 7 ingredients"), Some(Group::First(7)));
        assert_eq!(read("sauce ingredients"), Some(Group::Part("sauce".into())));
        assert_eq!(read("other ingredients"), None);
        assert_eq!(read("dry, then chop"), None);
    }
}
