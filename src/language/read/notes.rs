//! What an ingredient line says beside its amount and its food.

use super::line::Named;
use super::modifiers::{is_adverb, is_piece};
use crate::language::foods::Foods;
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

/// Whether a participle beside a food says that the cook has to do this to it.
pub(super) fn is_preparation(action: &Term) -> bool {
    let is_work = action.is_under(
        "cut separate clean melt beat whisk whip toast cook boil thaw soak pat-dry pound",
    );
    is_work && !action.is("separate smoke reduce discard scrape split")
}

/// The actions that a line asks for: those after the name, and cutting or melting before it.
pub(super) fn preparation(all: &[Token], named: &Named, foods: &Foods<'_>) -> Vec<Term> {
    const MOST: usize = 3;
    let is_packed = all
        .iter()
        .any(|t| t.is("can cans tin tins canned tinned jar frozen dried package bag"));
    let is_fresh =
        foods.is_under(&named.link.food, "produce herb aromatic-root nut-or-seed") && !is_packed;
    let mut actions: Vec<Term> = Vec::new();
    for (place, token) in all.iter().enumerate() {
        let is_after = token.span.start >= named.span.end;
        if is_after
            && token.is("or if for plus i you from such like see use can about")
            && (token.depth == 0 || !actions.is_empty())
        {
            break;
        }
        let previous = place.checked_sub(1).map(|place| &all[place]);
        let with_adverb = previous
            .filter(|word| is_adverb(word))
            .and_then(|_| ACTIONS.done(&joined(&all[place - 1..=place])));
        let Some(action) = with_adverb
            .or_else(|| ACTIONS.done(&token.key))
            .filter(|action| is_preparation(action))
        else {
            continue;
        };
        let is_asked = if is_after {
            let is_aside = all[..place]
                .iter()
                .rev()
                .take_while(|t| t.depth > 0)
                .any(|t| t.is("or i you use if from like about"));
            let leads = |word: &Token| {
                !word.is_word()
                    || word.is("and then well")
                    || is_adverb(word)
                    || word.span.end <= named.span.end
                    || is_piece(word)
            };
            previous.is_some_and(leads) && !is_aside && !action.is("grind")
        } else {
            let is_cut = is_fresh && action.is_under("chop dice mince slice grate cube mash");
            token.span.end <= named.span.start && (is_cut || action.is("melt beat"))
        };
        if is_asked
            && previous.is_none_or(|word| !word.is("or"))
            && actions.len() < MOST
            && actions.iter().all(|known| known.iri != action.iri)
        {
            actions.push(action.clone());
        }
    }
    actions
}
