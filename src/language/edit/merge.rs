//! Giving a food that a swap has put into several lines one line, with its total.

use std::ops::Range;

use super::omit::without;
use crate::language::dialect::Dialect;
use crate::language::inflect::plural;
use crate::language::lists::edit::BEFORE_A_NAME;
use crate::language::quantity::{Phrase, Portion, Units, amount_before, measurable};
use crate::language::tokens::{Token, stemmed, tokens, words};
use crate::language::vocabulary::ACTIONS;
use crate::model::Amount;

/// The sum of some amounts of one food, if they can be added.
pub(crate) fn total(amounts: &[&Amount], portion: &Portion, has_cups: bool) -> Option<Amount> {
    let first = amounts.first()?.total();
    let share = |amount: &&Amount| {
        portion
            .ratio(amount, &first)
            .filter(|_| amount.max_quantity.is_none() && !amount.is_vague())
    };
    let times: f64 = amounts.iter().map(share).sum::<Option<_>>()?;
    let units = Units {
        has_cups,
        ..Units::default()
    };
    Some(measurable(&first.times(times), &Portion::default(), units).single())
}

/// A line with `total` for its amount. `is_divided` says that it goes into several steps.
pub(crate) fn with_total(
    line: &str,
    total: &Amount,
    is_divided: bool,
    dialect: Dialect,
) -> Option<String> {
    let amount = Phrase::opening(line, &tokens(line))?;
    let rest = &line[amount.span.end..];
    let (name, notes) = rest.split_at(rest.find([',', '(']).unwrap_or(rest.len()));
    let is_counted = total.unit.is_none() && total.is_several();
    let rest = &format!(
        "{}{notes}",
        if is_counted && !name.ends_with(' ') {
            plural(name)
        } else {
            name.to_owned()
        }
    );
    let is_said = words(rest).iter().any(|word| word.is("divided"));
    let note = if is_divided && !is_said {
        ", divided"
    } else {
        ""
    };
    Some(format!("{}{rest}{note}", dialect.amount(total)))
}

/// The first of the places where a step names a food, unless one of them has an amount.
pub(crate) fn unmeasured(text: &str, names: Vec<Range<usize>>) -> Option<Range<usize>> {
    let is_measured = names
        .iter()
        .any(|name| amount_before(text, name.start).is_some());
    names.into_iter().next().filter(|_| !is_measured)
}

/// A step that says how much of the food at `name` it takes, unless it does already.
pub(crate) fn with_amount(text: &str, name: &Range<usize>, amount: &str) -> String {
    let before = words(&text[..name.start]);
    let is_told = before
        .iter()
        .rev()
        .take(3)
        .any(|word| word.is("remaining rest half some more"));
    let is_verb = words(&text[..name.end])
        .get(before.len())
        .is_none_or(|own| own.starts_sentence);
    if is_told || is_verb {
        return text.to_owned();
    }
    let is_state = |word: &&Token| word.key.ends_with("ed") && !word.starts_sentence;
    let states = before.iter().rev().take(1).take_while(is_state).count();
    let lead = &before[..before.len() - states];
    match lead.last().filter(|word| word.is("the")) {
        Some(the) => format!(
            "{}{amount} of {}",
            &text[..the.span.start],
            &text[the.span.start..]
        ),
        None => {
            let start = before
                .get(lead.len())
                .map_or(name.start, |word| word.span.start);
            format!("{}{amount} {}", &text[..start], &text[start..])
        }
    }
}

/// The places where a step has just this name, with no word that makes another food of it.
pub(crate) fn places_of(text: &str, name: &str) -> Vec<Range<usize>> {
    let (all, name) = (tokens(text), words(name));
    let is_free = |at: usize| {
        let before = all[..at].last();
        before.is_none_or(|word| {
            word.is_mark()
                || word.starts_sentence
                || word.is(BEFORE_A_NAME)
                || ACTIONS.called(&word.key).is_some()
        })
    };
    let runs = all.windows(name.len().max(1)).enumerate();
    let runs = runs.filter(|(at, run)| stemmed(*run) == stemmed(&name) && is_free(*at));
    let is_whole = |at: &usize| {
        all.get(at + name.len())
            .is_none_or(|next| next.is_mark() || next.is(BEFORE_A_NAME))
    };
    runs.filter(|(at, _)| is_whole(at))
        .map(|(_, run)| run[0].span.start..run[run.len() - 1].span.end)
        .collect()
}

/// A step without each of the `names` of one food, which are in order, that repeats an earlier one of its list.
pub(crate) fn without_repeats(text: &str, names: &[Range<usize>]) -> String {
    let is_choice =
        |pair: &&[Range<usize>]| matches!(text.get(pair[0].end..pair[1].start), Some("/" | " or "));
    if let Some(pair) = names.windows(2).find(is_choice) {
        return [&text[..pair[0].end], &text[pair[1].end..]].concat();
    }
    let repeats = names.iter().enumerate().filter(|&(place, name)| {
        let earlier = names[..place].last();
        let between = earlier.and_then(|earlier| text.get(earlier.end..name.start));
        between.is_some_and(|between| {
            let words = tokens(between);
            let is_listed = words.iter().rev().take(2).any(|word| word.is(", and or"));
            is_listed
                && words.len() < 12
                && !words
                    .iter()
                    .any(|word| word.is_number() || word.is(". ; until to into in then remaining"))
        })
    });
    let repeats: Vec<Range<usize>> = repeats.map(|(_, name)| name.clone()).collect();
    without(text.to_owned(), &repeats, true)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(text: &str, name: &str) -> Vec<Range<usize>> {
        text.match_indices(name)
            .map(|(at, _)| at..at + name.len())
            .collect()
    }

    #[test]
    fn a_list_names_a_food_once() {
        let once = |text: &str| without_repeats(text, &places(text, "flax eggs"));
        assert_eq!(
            once("Whisk the flax eggs, flax eggs, oil and sugar."),
            "Whisk the flax eggs, oil and sugar."
        );
        let twice = "Add the flax eggs and stir until the flax eggs are mixed in.";
        assert_eq!(once(twice), twice);
    }

    #[test]
    fn a_step_says_its_share_once() {
        let said = |text: &str| with_amount(text, &places(text, "oil")[0], "2 tbsp");
        assert_eq!(said("Heat the oil."), "Heat 2 tbsp of the oil.");
        assert_eq!(said("Stir in warmed oil."), "Stir in 2 tbsp warmed oil.");
        assert_eq!(said("Add the remaining oil."), "Add the remaining oil.");
    }
}
