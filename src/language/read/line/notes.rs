//! What an ingredient line says beside its amount and its food.

use crate::language::foods::Foods;
use crate::language::lists::lines::{ASIDE_OPENERS, PACKED};
use crate::language::read::link::Named;
use crate::language::read::modifiers::{is_adverb, is_piece, is_preparation};
use crate::language::tokens::{Token, joined, tokens};
use crate::language::vocabulary::{ACTIONS, Term};

/// What follows the name, without the marks around it.
pub(super) fn note(rest: &str) -> Option<String> {
    let rest = &rest[rest
        .find([',', '(', ';'])
        .filter(|at| rest[..*at].split_whitespace().count() < 2)
        .unwrap_or(0)..];
    let mut note = rest.trim_matches(|c: char| c.is_whitespace() || ",;*-–".contains(c));
    while let Some(inner) = note
        .strip_prefix('(')
        .and_then(|inner| inner.strip_suffix(')'))
    {
        if inner
            .find(')')
            .is_some_and(|close| !inner[..close].contains('('))
        {
            break;
        }
        note = inner.trim_matches(|c: char| c.is_whitespace() || c == ',');
    }
    let words = tokens(note);
    (!words.iter().all(|word| is_piece(word) || !word.is_word())).then(|| note.to_owned())
}

/// The most actions that one line asks for.
const MOST_ACTIONS: usize = 3;

/// The actions that the words about one food ask for: those after its name, and cutting or melting
/// before it.
pub(super) fn preparation(all: &[Token], named: &Named, foods: &Foods<'_>) -> Vec<Term> {
    let is_fresh = foods.is_under(&named.link.food, "produce herb aromatic-root nut-or-seed")
        && !all.iter().any(|token| token.is(PACKED));
    let mut actions: Vec<Term> = Vec::new();
    for (place, token) in all.iter().enumerate() {
        let is_after = token.span.start >= named.span.end;
        if is_after && token.is(ASIDE_OPENERS) && (token.depth == 0 || !actions.is_empty()) {
            break;
        }
        let Some(action) = participle(all, place) else {
            continue;
        };
        let is_asked = if is_after {
            is_led_in(&all[..place], named) && !action.is("grind")
        } else {
            let is_cut = is_fresh && action.is_under("chop dice mince slice grate cube mash");
            token.span.end <= named.span.start && (is_cut || action.is("melt beat"))
        };
        let is_choice = all[..place].last().is_some_and(|word| word.is("or"));
        if is_asked && !is_choice && actions.iter().all(|known| known.iri != action.iri) {
            actions.push(action.clone());
        }
    }
    actions.truncate(MOST_ACTIONS);
    actions
}

/// The preparation that the token at `place` names, with any adverb before it.
fn participle(all: &[Token], place: usize) -> Option<&'static Term> {
    let adverb = all[..place].last().filter(|word| is_adverb(word));
    let refined = adverb.and_then(|adverb| ACTIONS.done(&joined([adverb, &all[place]])));
    refined
        .or_else(|| ACTIONS.done(&all[place].key))
        .filter(|action| is_preparation(action))
}

/// Whether a participle after these tokens is about the food, and not "seeds removed" or in an aside.
fn is_led_in(before: &[Token], named: &Named) -> bool {
    let mut bracketed = before.iter().rev().take_while(|token| token.depth > 0);
    let leads = |word: &Token| {
        let is_joint = !word.is_word() || word.is("and then well") || is_adverb(word);
        is_joint || word.span.end <= named.span.end || is_piece(word)
    };
    before.last().is_some_and(leads) && !bracketed.any(|token| token.is(ASIDE_OPENERS))
}
