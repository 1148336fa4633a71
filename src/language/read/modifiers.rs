//! The words around the name of a food, by what they do to its meaning.

use crate::language::lists::List;
use crate::language::lists::lines::{CHANGING, HARMLESS, NOTE_OPENERS, PIECES, VARIETIES};
use crate::language::tokens::{Token, joined};
use crate::language::vocabulary::{ACTIONS, Term};
use crate::model::Amount;

pub(super) fn is_adverb(token: &Token) -> bool {
    token.key.len() > 4 && token.key.ends_with("ly") && !token.is("jelly belly chilly curly")
}

pub(super) fn is_piece(token: &Token) -> bool {
    PIECES.has(&token.key)
}

fn is_changing(token: &Token) -> bool {
    CHANGING.has(&token.key)
}

pub(super) fn opens_note(token: &Token) -> bool {
    let is_regular =
        token.key.len() > 5 && token.key.ends_with("ed") && !token.key.ends_with("eed");
    let is_participle = is_regular || ACTIONS.done(&token.key).is_some();
    !token.is_word() || NOTE_OPENERS.has(&token.key) || is_adverb(token) || is_participle
}

/// For each token, whether it is in `set` alone or with a neighbour.
fn within(set: &List, tokens: &[Token]) -> Vec<bool> {
    let mut marks: Vec<bool> = tokens.iter().map(|token| set.has(&token.key)).collect();
    for (place, pair) in tokens.windows(2).enumerate() {
        if set.has(&joined(pair)) {
            marks[place..place + 2].fill(true);
        }
    }
    marks
}

/// For each token, whether it only gives an amount, a size or a state.
pub(super) fn harmless(tokens: &[Token]) -> Vec<bool> {
    let mut marks = within(HARMLESS, tokens);
    for (mark, token) in marks.iter_mut().zip(tokens) {
        *mark |= !token.is_word()
            || token.key.len() == 1
            || token.is("fl fluid")
            || Amount::unit_called(&token.key).is_some()
            || is_adverb(token)
            || (ACTIONS.done(&token.key).is_some() && !is_changing(token));
    }
    marks
}

/// For each token, whether it leaves a food what it is.
pub(in crate::language) fn plain(tokens: &[Token]) -> Vec<bool> {
    let both = harmless(tokens).into_iter().zip(varieties(tokens));
    both.map(|(is_harmless, is_variety)| is_harmless || is_variety)
        .collect()
}

/// For each token, whether it names a variety.
pub(super) fn varieties(tokens: &[Token]) -> Vec<bool> {
    within(VARIETIES, tokens)
}

/// Whether a participle beside a food says that the cook has to do this to it.
pub(super) fn is_preparation(action: &Term) -> bool {
    let is_work = action.is_under(
        "cut separate clean melt beat whisk whip toast cook boil thaw soak pat-dry pound",
    );
    is_work && !action.is("separate smoke reduce discard scrape split")
}
