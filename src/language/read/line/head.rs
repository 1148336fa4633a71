//! The food of one phrase, which is its head: "honey roasted peanuts" are peanuts.

use std::ops::Range;

use crate::language::foods::{Foods, Scope};
use crate::language::inflect::is_plural;
use crate::language::lists::lines::{FORMS, KIND_NOUNS, TAKEN_OFF};
use crate::language::read::modifiers::{harmless, is_piece, opens_note, plain};
use crate::language::tokens::{Token, joined};
use crate::model::Type;

/// The most words in the name of a food.
const LONGEST: usize = 6;

/// A known name in a phrase.
#[derive(Debug, Clone)]
pub(super) struct Name {
    pub words: Range<usize>,
    pub food: Type,
}

/// Looks names up in one scope.
#[derive(Clone, Copy)]
pub(super) struct Heads<'a> {
    pub foods: &'a Foods<'a>,
    pub scope: Scope,
}

impl Heads<'_> {
    pub fn called(&self, name: &str) -> Option<Type> {
        self.foods.called(name, self.scope)
    }

    /// The longest name that the tokens end with.
    pub fn ending(&self, tokens: &[Token]) -> Option<Name> {
        let end = tokens
            .last()
            .filter(|last| last.is_word())
            .map(|_| tokens.len())?;
        (end.saturating_sub(LONGEST)..end).find_map(|start| {
            let food = self.called(&joined(&tokens[start..]))?;
            Some(Name {
                words: start..end,
                food,
            })
        })
    }

    /// Every name among the tokens, the last first.
    pub fn all(&self, tokens: &[Token]) -> Vec<Name> {
        let mut names = Vec::new();
        let mut end = tokens.len();
        while end > 0 {
            let name = self.ending(&tokens[..end]);
            end = name.as_ref().map_or(end - 1, |name| name.words.start);
            names.extend(name);
        }
        names
    }

    /// The last name of a phrase that only pieces and a note follow.
    pub fn of(&self, tokens: &[Token]) -> Option<Name> {
        let plain = plain(tokens);
        let mut weak = None;
        for end in (1..=tokens.len()).rev().filter(|&end| may_end(tokens, end)) {
            let Some(name) = self.ending(&tokens[..end]) else {
                if is_unknown_head(tokens, end, &plain) && self.ends_no_earlier(tokens, end) {
                    break;
                }
                continue;
            };
            let is_weak = match &tokens[name.words.clone()] {
                [word] => is_trailing(word) || opens_note(word),
                words => words.iter().all(is_piece),
            };
            if is_weak || is_taken_off(tokens, &name) {
                weak.get_or_insert(name);
                continue;
            }
            // In "beef steak", the piece is the narrower food.
            let piece =
                weak.filter(|piece: &Name| self.foods.types.is_subtype(&piece.food, &name.food));
            return Some(match piece {
                Some(piece) if piece.words.start == name.words.end => Name {
                    words: name.words.start..piece.words.end,
                    food: piece.food,
                },
                _ => self
                    .with_joint(tokens, &name)
                    .unwrap_or_else(|| self.by_kind(tokens, name)),
            });
        }
        weak
    }

    /// Whether an unknown word before `end` is the head, and no part of a note on a food before it.
    fn ends_no_earlier(&self, tokens: &[Token], end: usize) -> bool {
        let is_food_then_note = |place: usize| {
            let last = &tokens[place - 1];
            let is_measure = tokens[place].is("of") && (is_piece(last) || !is_plural(&last.key));
            opens_note(&tokens[place]) && !is_measure && self.ending(&tokens[..place]).is_some()
        };
        !(1..end).any(is_food_then_note)
    }

    /// The name with a joint in it that runs into `last`: "*chipotles in adobo* sauce".
    fn with_joint(&self, tokens: &[Token], last: &Name) -> Option<Name> {
        let name = self
            .ending(&tokens[..last.words.end - 1])
            .filter(|name| name.words.end > last.words.start)?;
        let has_joint = tokens[name.words.start..last.words.start.max(name.words.start)]
            .iter()
            .any(|token| token.is("in with"));
        has_joint.then_some(Name {
            words: name.words.start..last.words.end,
            food: name.food,
        })
    }

    /// "Gouda cheese" and "jalapeño peppers": a food, then the kind of food that it is.
    fn by_kind(&self, tokens: &[Token], kind: Name) -> Name {
        let noun = &tokens[kind.words.end - 1];
        let is_of_kind = |own: &Name| {
            self.foods.types.is_subtype(&own.food, &kind.food)
                || (KIND_NOUNS.get(&noun.stem))
                    .is_some_and(|classes| self.foods.is_under(&own.food, classes))
        };
        let mut ends = [kind.words.end - 1, kind.words.start].into_iter();
        let own = ends.find_map(|end| {
            let own = self.ending(&tokens[..end]).filter(is_of_kind)?;
            (own.words.start < kind.words.start).then_some(own)
        });
        own.map_or(kind.clone(), |own| Name {
            words: own.words.start..kind.words.end,
            food: own.food,
        })
    }
}

/// Whether a word after a food names a piece or a form of it.
fn is_trailing(token: &Token) -> bool {
    is_piece(token) || FORMS.has(&token.stem)
}

/// Whether a name may stop before the token `end`.
fn may_end(tokens: &[Token], end: usize) -> bool {
    let mut rest = tokens[end..].iter().skip_while(|token| is_trailing(token));
    rest.next().is_none_or(opens_note)
}

fn is_unknown_head(tokens: &[Token], end: usize, plain: &[bool]) -> bool {
    let last = &tokens[end - 1];
    !plain[end - 1] && !is_trailing(last) && !opens_note(last) && !KIND_NOUNS.has(&last.stem)
}

/// "Fat trimmed", "juice reserved".
pub(super) fn is_taken_off(tokens: &[Token], name: &Name) -> bool {
    let after = &tokens[name.words.end..];
    name.words.len() == 1 && after.iter().take(2).any(|token| token.is(TAKEN_OFF))
}

/// The tokens that name a food which nothing is known about. Empty if all give an amount or a state.
pub(super) fn unknown_name(tokens: &[Token]) -> Range<usize> {
    let harmless = harmless(tokens);
    let plain = plain(tokens);
    let start = harmless.iter().position(|is| !is).unwrap_or(tokens.len());
    let is_end = |&place: &usize| {
        let is_last_noun =
            (place..tokens.len()).all(|later| plain[later] || opens_note(&tokens[later]));
        opens_note(&tokens[place]) && !plain[place - 1] && is_last_noun
    };
    start
        ..(start + 1..tokens.len())
            .find(is_end)
            .unwrap_or(tokens.len())
}
