//! The action that a verb means, with the words that complete it.

use crate::language::lists::method::MODALS;
use crate::language::lists::verbs::{AWAITED, BORROWED, NOT_VERBS, SENSES, SURE};
use crate::language::read::modifiers::is_adverb;
use crate::language::tokens::Token;
use crate::language::vocabulary::{ACTIONS, Term, verb};

/// The most words after a verb that bear on its sense.
const REACH: usize = 10;

/// The action whose name `words` start with, and the number of words in that name.
pub(super) fn action(words: &[Token]) -> Option<(Term, usize)> {
    let first = words.first()?;
    let known = ACTIONS.starting(words);
    let known = known.map(|(action, length)| (action.clone(), length));
    let (action, length) = known.or_else(|| Some((verb(BORROWED.get(&first.key)?), 1)))?;
    let rest = words[1..].iter().filter(|word| word.depth == 0).take(REACH);
    let rest: Vec<&Token> = rest
        .take_while(|word| !word.is(", ; . then before"))
        .collect();
    let own = rest.split(|word| word.is("and")).next().unwrap_or_default();
    if length > 1 && !first.is("turn scoop fold cut squeeze") {
        return Some((action, length));
    }
    let name = match sense(first, own).or_else(|| sense(first, &far_cues(words))) {
        Some("none") => return None,
        Some(name) => name,
        None if first.is("let leave allow") => return Some((awaited(own), 1)),
        None if first.is("set") && length == 1 => setting(own),
        None if first.is("heat") && is_oven_next(own) => "preheat",
        None => return Some((action, length)),
    };
    Some((verb(name), length))
}

/// The words past an "and" that still bear on a verb: "bring the milk and cream to a boil".
fn far_cues(words: &[Token]) -> Vec<&Token> {
    let reach = if words[0].is("bring pat") {
        4 * REACH
    } else {
        0
    };
    let rest = words[1..].iter().take(reach);
    rest.take_while(|word| !word.is("; . then until") && !word.is(SURE))
        .collect()
}

fn sense(first: &Token, rest: &[&Token]) -> Option<&'static str> {
    let until = rest.iter().position(|word| word.is("until"));
    let rest = &rest[..until.map_or(rest.len(), |until| until + 1)];
    let fits = |(key, _): &(&str, &str)| {
        let (verb, cue) = key.split_once('+').unwrap_or_default();
        verb == first.key && rest.iter().any(|word| word.key == cue)
    };
    let is_cut_in = rest.iter().any(|word| word.is("in into"));
    let (key, name) = SENSES.entries().find(fits)?;
    let is_folded_in = first.is("fold")
        && rest.iter().any(|word| word.is("into"))
        && !rest.iter().any(|it| it.is("thirds quarters"));
    ((key != "cut+until" || is_cut_in) && !is_folded_in).then_some(name)
}

fn is_oven_next(rest: &[&Token]) -> bool {
    let mut object = rest.iter().take(3).take_while(|word| !word.is("in into"));
    object.any(|word| word.is("oven broiler"))
}

/// What "set" means.
fn setting(rest: &[&Token]) -> &'static str {
    let says = |these: &str| rest.iter().any(|word| word.is(these));
    match () {
        () if is_oven_next(rest) => "preheat",
        () if says("over") && says("heat") => "heat",
        () if says("heat low high") && says("to on") => "adjust",
        () if rest.first().is_none_or(|next| next.is("for")) => "leave to set",
        () => "place",
    }
}

/// What a food is left to do: "let it *cool*".
fn awaited(rest: &[&Token]) -> Term {
    let is_noun = |place: usize| place > 0 && rest[place - 1].is("the a");
    let words = (0..rest.len()).filter(|&place| !is_noun(place));
    let mut actions = words.filter_map(|place| ACTIONS.called(&rest[place].key));
    let found = actions.find(|action| action.is_under(AWAITED) && !action.is("warm roast stew"));
    found.cloned().unwrap_or_else(|| verb("stand"))
}

/// A verb that the kitchen lacks, or one in the past tense, known by the object that follows it.
pub(super) fn unusual(words: &[Token]) -> Option<Term> {
    let [word, next, ..] = words else { return None };
    let is_other = word.is(NOT_VERBS) || word.key.ends_with("ing") || is_adverb(word);
    let is_statement = words.iter().take(8).any(|word| word.is(MODALS));
    let past = || ACTIONS.done(&word.key).cloned();
    (next.is("the your") && !is_other && !is_statement)
        .then(|| past().unwrap_or_else(|| Term::other(&word.key)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::tokens::tokens;

    #[test]
    fn the_words_after_a_verb_give_its_sense() {
        for (words, label) in [
            ("bring the milk and cream to a boil", "bring to the boil"),
            ("set the pan aside", "set aside"),
            ("set to pressure cook", "pressure-cook"),
            ("let the mix cool", "cool"),
            ("reduce oven temperature", "reduce the heat"),
            ("reduce by half", "reduce"),
            ("fold the edges over", "fold over"),
        ] {
            assert_eq!(action(&tokens(words)).unwrap().0.label, label);
        }
        assert!(action(&tokens("make sure it is hot")).is_none());
    }

    #[test]
    fn each_action_of_the_tables_is_in_the_kitchen() {
        let names = SENSES.entries().chain(BORROWED.entries());
        for (_, name) in names.filter(|(_, name)| *name != "none") {
            assert!(!verb(name).iri.is_empty(), "{name}");
        }
    }
}
