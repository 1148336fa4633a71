//! Every amount, time, temperature and size of a text.

use std::ops::Range;

use super::cursor::{Cursor, Read};
use super::phrase::{Phrase, opening, phrase};
use super::single::quantity;
use super::time::{duration, temperature};
use super::units::Dimension;
use crate::language::lists::quantities::{
    AFTER_VESSELS, HEDGES, LABELS, NOT_FOODS, PHRASE_ENDERS, VESSELS,
};
use crate::language::tokens::Token;
use crate::model::{Amount, Temperature};

/// The largest count that may follow its food, as in "eggs 3". A larger one is part of a name.
const MOST_AFTER_FOOD: f64 = 24.0;

/// How many words after a number may name what it counts.
const MOST_WORDS: usize = 4;

/// What some words of a text measure.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Measure {
    /// Some food.
    Amount(Amount),
    /// The least and the most seconds.
    Time((u32, u32)),
    Temperature(Temperature),
    /// A length, or the size of a tin.
    Size,
}

/// What starts at a token.
enum Found {
    Food(Box<Phrase>),
    Other(Measure),
    /// A number that measures none of these: "4 plates", "90 degrees".
    Nothing,
}

/// "2 cm", "9x13-inch", "9 by 5 inches", "8 x 8"
fn lengths(at: Cursor<'_>) -> Option<Cursor<'_>> {
    let side = |at| quantity(at).filter(|(q, _)| q.unit.is_none() || q.has(Dimension::Length));
    let (first, mut rest) = side(at)?;
    let mut is_size = first.unit.is_some();
    while let Some((_, after)) = rest
        .skip("-")
        .after("x × by")
        .and_then(|at| side(at.skip("-")))
    {
        (is_size, rest) = (true, after);
    }
    is_size.then_some(rest)
}

/// The words after a number that say what it counts.
fn noun_phrase(at: Cursor<'_>) -> &[Token] {
    let is_in = |token: &&Token| token.is_word() && !token.is(PHRASE_ENDERS);
    let rest = at.rest();
    &rest[..rest.iter().take(MOST_WORDS).take_while(is_in).count()]
}

fn names_vessel(words: &[Token]) -> bool {
    let is_food = |at: usize| words[at..].iter().any(|word| word.is(AFTER_VESSELS));
    (0..words.len()).any(|at| words[at].is(VESSELS) && !is_food(at))
}

/// Whether a number without a unit, between `at` and `rest`, counts food.
fn counts_food(count: f64, at: Cursor<'_>, rest: Cursor<'_>) -> bool {
    let words = noun_phrase(rest);
    let is_labelled = at.follows(LABELS) || (at.follows(".") && at.gap().is_empty());
    if at.at == 0 {
        !rest.is(". ) :") && !words.last().is_some_and(|word| word.is(NOT_FOODS))
    } else if rest.token().is_none() {
        !is_labelled && !at.is_word() && !at.follows(".") && count <= MOST_AFTER_FOOD
    } else {
        let is_thing = words.iter().any(|word| word.is(NOT_FOODS)) || names_vessel(words);
        let is_named = !words.is_empty() || rest.is("of") || (rest.is(")") && at.follows(HEDGES));
        let is_added = at.follows("in") && !at.is_word();
        let is_word = at.is("a an half") || rest.is_hyphenated();
        is_named && !is_thing && !is_word && (!is_labelled || is_added)
    }
}

/// Whether the words at `at` go on to name what a tin holds: "tin of tomatoes", "tin tomatoes".
fn has_contents(at: Cursor<'_>) -> bool {
    at.is("of") || !noun_phrase(at).is_empty()
}

/// Whether a count between `at` and `rest` is of things whose size is all that it measures:
/// "a 9-inch pan", "two 900 g loaf tins".
fn counts_sized_things(phrase: &Phrase, at: Cursor<'_>, rest: Cursor<'_>) -> bool {
    if phrase.main.first.unit.is_some() || phrase.others.is_empty() {
        return false;
    }
    let is_in_step = at.at > 0;
    names_vessel(noun_phrase(rest))
        || match &phrase.holder {
            Some(_) => rest.follows("tin tins") && is_in_step && !has_contents(rest),
            None => is_in_step && at.is("a an"),
        }
}

/// What an amount between `at` and `rest` is of.
fn told<'a>(phrase: Phrase, at: Cursor<'a>, rest: Cursor<'a>) -> (Found, Cursor<'a>) {
    let first = &phrase.main.first;
    let is_bare = first.unit.is_none() && phrase.others.is_empty() && !at.is("x ×");
    let is_tinned = rest.after("tin tins").is_some_and(has_contents);
    if counts_sized_things(&phrase, at, rest) {
        // The size is read next.
        (Found::Nothing, at.next())
    } else if first.is_measure() && names_vessel(noun_phrase(rest)) && !is_tinned {
        (Found::Other(Measure::Size), rest)
    } else if is_bare && !counts_food(first.low, at, rest) {
        (Found::Nothing, rest)
    } else {
        (Found::Food(Box::new(phrase)), rest)
    }
}

fn found(at: Cursor<'_>) -> Read<'_, Found> {
    if let Some((degrees, rest)) = temperature(at) {
        let found = degrees.map(Measure::Temperature);
        return Some((found.map_or(Found::Nothing, Found::Other), rest));
    } else if let Some((seconds, rest)) = duration(at) {
        return Some((Found::Other(Measure::Time(seconds)), rest));
    } else if let Some(rest) = lengths(at) {
        return Some((Found::Other(Measure::Size), rest));
    }
    // "Pinch of salt" has an amount, and "Pinch the edges" has none.
    let bare = || opening(at).filter(|(_, rest)| at.at == 0 && rest.is("of"));
    let (phrase, rest) = phrase(at).or_else(bare)?;
    Some(told(phrase, at, rest))
}

fn scan<'a>(text: &'a str, tokens: &'a [Token]) -> impl Iterator<Item = (Range<usize>, Found)> {
    let mut at = Cursor::new(text, tokens, 0);
    std::iter::from_fn(move || {
        while at.token().is_some() {
            let start = at;
            at = at.next();
            if let Some((found, rest)) = found(start) {
                at = rest;
                return Some((start.until(rest), found));
            }
        }
        None
    })
}

/// Every amount of food, time, temperature and size in a line or a step, by bytes and in order.
/// `tokens` are those of `text`.
pub(crate) fn in_text(text: &str, tokens: &[Token]) -> Vec<(Range<usize>, Measure)> {
    let measure = |(span, found)| match found {
        Found::Food(phrase) => Some((phrase.span.clone(), Measure::Amount(phrase.amount()))),
        Found::Other(measure) => Some((span, measure)),
        Found::Nothing => None,
    };
    scan(text, tokens).filter_map(measure).collect()
}

/// The amounts of food that [`in_text`] finds, with their parts.
pub(crate) fn phrases(text: &str, tokens: &[Token]) -> Vec<Phrase> {
    let phrase = |(_, found)| match found {
        Found::Food(phrase) => Some(*phrase),
        _ => None,
    };
    scan(text, tokens).filter_map(phrase).collect()
}

/// Every amount of a text, whatever it counts: "4 servings", "1 9-inch pie".
pub(crate) fn every_phrase(text: &str, tokens: &[Token]) -> Vec<Phrase> {
    let (mut at, mut all) = (Cursor::new(text, tokens, 0), Vec::new());
    while at.token().is_some() {
        let other = lengths(at).or(duration(at).map(|(_, rest)| rest));
        at = match phrase(at).filter(|_| other.is_none()) {
            Some((phrase, rest)) => {
                all.push(phrase);
                rest
            }
            None => other.unwrap_or(at.next()),
        };
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    fn shown(text: &str) -> String {
        let show = |(span, measure): (Range<usize>, Measure)| match measure {
            Measure::Amount(amount) => format!("{}={amount}", &text[span]),
            Measure::Time((least, most)) => format!("{}={least}..{most}", &text[span]),
            Measure::Temperature(heat) => format!("{}={}C", &text[span], heat.celsius()),
            Measure::Size => format!("{}=size", &text[span]),
        };
        let all: Vec<String> = in_text(text, &tokens(text)).into_iter().map(show).collect();
        all.join("; ")
    }

    #[test]
    fn each_measure_is_told_from_the_others() {
        for (text, measures) in [
            ("Add 2 c. flour and bake at 180C.", "2 c.=2 cups; 180C=180C"),
            (
                "Grease a 9x13-inch pan or a 2 quart dish.",
                "9x13-inch=size; 2 quart=size",
            ),
            ("Pour in 1 cup pan juices.", "1 cup=1 cup"),
            (
                "Bake 45 minutes to 1 hour.",
                "45 minutes to 1 hour=2700..3600",
            ),
            ("Rest an hour and a half.", "an hour and a half=5400..5400"),
            ("Cook 3 to 4 more minutes.", "3 to 4 more minutes=180..240"),
            ("Freeze at -18ºC, then turn 90 degrees.", "-18ºC=-18C"),
            (
                "Beat in 2 eggs and a pinch of salt.",
                "2=2; a pinch=1 pinch",
            ),
            (
                "Mix the first 4 ingredients in a bowl; divide among 6 plates.",
                "",
            ),
            (
                "Add 1 tbsp to 2 cups of water.",
                "1 tbsp=1 tbsp; 2 cups=2 cups",
            ),
            ("Use gas mark 4", ""),
            (
                "Line a 900g loaf tin, two 20cm tins or 2 x 1 lb tins.",
                "900g=size; 20cm=size; 1 lb=size",
            ),
            ("Add a 400g tin of tomatoes.", "a 400g tin=1 (400 g) tin"),
            ("Drizzle with oil.", ""),
        ] {
            assert_eq!(shown(text), measures, "{text}");
        }
    }
}
