//! The food that each chunk of a line names, once it has the words that it shares with the next:
//! "chicken or vegetable stock", "boneless, skinless thighs".

use super::chunks::{Chunk, Joint};
use super::head::{Heads, Name, unknown_name};
use super::phrase::{Phrase, claim_in};
use crate::language::foods::{Foods, Scope};
use crate::language::inflect::is_plural;
use crate::language::lists::lines::{FLAVOURS, FRUIT_PARTS, MADE_FROM_ANYTHING, NARROWING};
use crate::language::read::link::{Certainty, Link, Named};
use crate::language::read::modifiers::{is_piece, opens_note, plain, varieties};
use crate::language::tokens::{Token, words};

/// A chunk, and what it names.
pub(super) struct Part {
    pub chunk: Chunk,
    pub known: Option<(Named, Name)>,
}

impl Part {
    /// Whether it has a word that is no amount, state or variety.
    pub fn has_noun(&self) -> bool {
        self.known.is_some() || has_noun(&self.chunk.tokens)
    }

    /// Whether it reads as a note on the food before: "finely chopped", "at room temperature".
    pub fn is_note(&self) -> bool {
        let mut words = self.chunk.tokens.iter().filter(|token| token.is_word());
        self.known.is_none() && (!self.has_noun() || words.any(opens_note))
    }
}

fn has_noun(tokens: &[Token]) -> bool {
    let is_claim = |place: usize| claim_in(tokens).is_some_and(|(_, words)| words.contains(&place));
    let plain = plain(tokens);
    (0..tokens.len()).any(|place| !plain[place] && !is_claim(place) && !is_piece(&tokens[place]))
}

pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub foods: &'a Foods<'a>,
    pub scopes: &'a [Scope],
    /// Whether the line gives an amount.
    pub is_measured: bool,
}

impl Reader<'_> {
    pub fn phrase<'p>(&'p self, tokens: &'p [Token], notes: &'p [Vec<Token>]) -> Phrase<'p> {
        Phrase {
            text: self.text,
            foods: self.foods,
            tokens,
            notes,
        }
    }

    pub fn known(&self, tokens: &[Token]) -> Option<(Named, Name)> {
        self.phrase(tokens, &[]).known(self.scopes)
    }

    /// The part as a food that nothing is known about.
    pub fn unknown(&self, part: &Part) -> Named {
        self.phrase(&part.chunk.tokens, &notes(&part.chunk, &[]))
            .unknown()
    }

    /// The food that some words name with the head or the first word of `other`: "almond" with
    /// "soya milk", "thighs" with "chicken legs".
    pub fn completed(&self, tokens: &[Token], other: &Named) -> Option<Named> {
        // "Or gluten-free pastry" is whole, and would lose its claim.
        if claim_in(tokens).is_some() && has_noun(tokens) {
            return None;
        }
        let theirs = words(&self.text[other.span.clone()]);
        let last = tokens
            .last()
            .filter(|last| theirs.iter().all(|word| word.stem != last.stem))?;
        let with_head = (0..theirs.len()).find_map(|start| {
            let name = self.heads().ending(&[tokens, &theirs[start..]].concat())?;
            let is_whole =
                name.words.start < tokens.len() && !has_noun(&tokens[..name.words.start]);
            is_whole.then_some(name.food)
        });
        let with_lead = || {
            let whole = [&theirs[..theirs.len().checked_sub(1)?.max(1)], tokens].concat();
            let name = self.heads().ending(&whole)?;
            (name.words.len() > tokens.len()).then_some(name.food)
        };
        let food = with_head.or_else(with_lead)?;
        let span = tokens[0].span.start..last.span.end;
        let link = Link {
            name: self.text[span.clone()].to_lowercase(),
            label: self.foods.types.label(&food),
            food,
            certainty: Certainty::Sure,
            kind: None,
        };
        let stems = tokens.iter().map(|token| token.stem.clone()).collect();
        Some(Named { link, span, stems })
    }

    pub fn heads(&self) -> Heads<'_> {
        Heads {
            foods: self.foods,
            scope: self.scopes[0],
        }
    }

    /// The parts of some chunks, in order. Chunks that are one phrase become one part.
    pub fn parts(&self, chunks: Vec<Chunk>) -> Vec<Part> {
        let mut parts: Vec<Part> = Vec::new();
        let first_noun = (0..chunks.len())
            .find(|&place| !self.only_describes(&chunks[place], chunks.get(place + 1)));
        for (place, mut chunk) in chunks.into_iter().enumerate().rev() {
            let is_before_food = first_noun.is_some_and(|first| place < first);
            if let Some(next) =
                parts.pop_if(|next| self.is_one_phrase(&chunk, next, is_before_food))
            {
                let joining = next
                    .chunk
                    .joining
                    .into_iter()
                    .filter(|word| word.is("and with from"));
                chunk.tokens.extend(joining.chain(next.chunk.tokens));
                chunk.brackets.extend(next.chunk.brackets);
            } else if let Some(next) = parts.last() {
                chunk.tokens.extend(
                    self.shared_head(&chunk, next, is_before_food)
                        .unwrap_or_default(),
                );
                if chunk.joint == Joint::Mark && self.is_list_of_choices(&chunk, next) {
                    chunk.joint = Joint::Or;
                }
            }
            let known = self
                .phrase(&chunk.tokens, &notes(&chunk, &parts))
                .known(self.scopes);
            parts.push(Part { chunk, known });
        }
        parts.reverse();
        parts
    }

    /// Whether a chunk has only an amount or adjectives: "2 large", "ricotta-stuffed", "orange or red".
    fn only_describes(&self, chunk: &Chunk, next: Option<&Chunk>) -> bool {
        let is_variety = |token: &Token| varieties(std::slice::from_ref(token))[0];
        let goes_on =
            next.is_some_and(|next| next.tokens.len() > 1 || next.tokens.iter().any(is_variety));
        let (last, is_known) = (chunk.tokens.last(), self.known(&chunk.tokens).is_some());
        let is_joined =
            next.is_some_and(|next| matches!(next.joint, Joint::Mark | Joint::And | Joint::Or));
        let is_attribute = |last: &Token| {
            is_joined && !is_plural(&last.key) && (last.is_hyphenated || opens_note(last))
        };
        if has_noun(&chunk.tokens) {
            return goes_on && !is_known && last.is_some_and(is_attribute);
        }
        let is_in_list = next.is_some_and(|next| {
            next.tokens.first().is_some_and(is_variety) && next.joint != Joint::With
        });
        !is_known || (last.is_some_and(is_variety) && goes_on && is_in_list)
    }

    /// Whether a chunk and the start of `next` both say what that has in it: "garlic and herb wraps",
    /// "Smith and Sons honey".
    fn describes_too(&self, chunk: &Chunk, next: &Part) -> bool {
        let is_kind = next
            .known
            .as_ref()
            .is_some_and(|(named, name)| named.link.kind.is_some() && name.words.start > 0);
        let is_attribute = chunk
            .tokens
            .last()
            .is_some_and(|last| last.is_word() && !is_plural(&last.key) && !opens_note(last));
        let is_open = match self.heads().of(&chunk.tokens) {
            Some(own) => {
                self.is_flavour(&own)
                    && next
                        .chunk
                        .tokens
                        .first()
                        .is_some_and(|first| !plain(std::slice::from_ref(first))[0])
            }
            None => self.is_measured,
        };
        chunk.joint != Joint::Or
            && is_kind
            && is_attribute
            && is_open
            && !is_counted(&next.chunk.tokens)
    }

    fn is_flavour(&self, name: &Name) -> bool {
        FLAVOURS
            .iter()
            .any(|class| self.foods.is_under(&name.food, class))
    }

    /// Whether the joint before `next` only joins words that describe one food.
    fn is_one_phrase(&self, chunk: &Chunk, next: &Part, is_before_food: bool) -> bool {
        let ends_in_part = chunk.tokens.last().is_some_and(|last| last.is(FRUIT_PARTS));
        let is_only_part = ends_in_part && !has_noun(&chunk.tokens[..chunk.tokens.len() - 1]);
        let is_of_fruit = next
            .chunk
            .tokens
            .iter()
            .any(|token| token.is("of from") && next.known.is_some());
        match next.chunk.joint {
            Joint::Source => is_only_part || is_before_food,
            Joint::And | Joint::Mark if is_only_part && is_of_fruit => true,
            Joint::Or => false,
            Joint::And | Joint::Mark if is_before_food => self.named_with(chunk, next).is_none(),
            Joint::And | Joint::With
                if self.named_with(chunk, next).is_none() && self.describes_too(chunk, next) =>
            {
                true
            }
            Joint::And => {
                self.is_measured
                    && self.named_with(chunk, next).is_none()
                    && self.is_flavour_of(chunk, next)
            }
            _ => is_before_food,
        }
    }

    /// The words of `next` that make a known name of the chunk's last word.
    fn named_with(&self, chunk: &Chunk, next: &Part) -> Option<Vec<Token>> {
        let (own, theirs) = (&chunk.tokens, &next.chunk.tokens);
        let (_, name) = next.known.as_ref()?;
        if own.last().is_none_or(|last| is_plural(&last.key))
            || (is_counted(theirs) && self.known(own).is_some())
        {
            return None;
        }
        let is_adjective = !has_noun(own)
            && next.chunk.joint == Joint::Mark
            && !self.is_list_of_choices(chunk, next);
        // "Lemon or orange juice", but not "sugar or maple syrup".
        let is_food = has_noun(own) && self.heads().ending(own).is_some();
        let is_flavour = self
            .heads()
            .ending(own)
            .is_some_and(|own| self.is_flavour(&own));
        let is_parallel = |&start: &usize| {
            !is_food || (is_flavour && self.heads().ending(&theirs[..start]).is_some())
        };
        // "Sweet onion and leek soup" has no onion soup in it.
        let listed = self
            .heads()
            .ending(own)
            .filter(|_| next.chunk.joint == Joint::And);
        let latest = listed.map_or(own.len() - 1, |own| own.words.start);
        (1..name.words.end)
            .filter(|start| !is_adjective && is_parallel(start))
            .find_map(|start| {
                let whole = [own, &theirs[start..name.words.end]].concat();
                let name = self.heads().ending(&whole)?;
                (name.words.start <= latest).then(|| whole[own.len()..].to_vec())
            })
    }

    /// "*Beef* or mushroom gravy", "*tomato* and basil sauce", but not "*butter* or olive oil".
    fn is_flavour_of(&self, chunk: &Chunk, next: &Part) -> bool {
        let theirs = &next.chunk.tokens;
        let Some((_, name)) = next.known.as_ref().filter(|_| !is_counted(theirs)) else {
            return false;
        };
        let (noun, described) = (&theirs[name.words.end - 1], &theirs[..name.words.end - 1]);
        let is_own_word = |last: &Token| {
            !is_plural(&last.key) && described.iter().all(|word| word.stem != last.stem)
        };
        MADE_FROM_ANYTHING.has(&noun.stem)
            && has_noun(described)
            && chunk.tokens.last().is_some_and(is_own_word)
            && !chunk.tokens.iter().any(|token| token.is("each"))
            && self
                .heads()
                .ending(&chunk.tokens)
                .is_some_and(|own| self.is_flavour(&own))
    }

    /// The words of `next` that complete the chunk.
    fn shared_head(&self, chunk: &Chunk, next: &Part, is_before_food: bool) -> Option<Vec<Token>> {
        let theirs = &next.chunk.tokens;
        let is_choice = next.chunk.joint == Joint::Or;
        if is_choice && is_before_food && next.known.is_none() {
            return Some(theirs[unknown_name(theirs)].to_vec());
        }
        let (_, name) = next.known.as_ref()?;
        let is_list = matches!(next.chunk.joint, Joint::Or | Joint::And) || is_before_food;

        if let Some(words) = self.named_with(chunk, next).filter(|_| is_list) {
            return Some(words);
        }
        let (words, plain) = (name.words.clone(), plain(theirs));
        if is_choice && self.is_flavour_of(chunk, next) {
            Some(theirs[words.end - 1..words.end].to_vec())
        } else if is_choice && (is_before_food || self.is_unknown_variety(chunk, next)) {
            let is_whole = |&start: &usize| {
                let is_bare = !plain[start] || start + 1 == words.end;
                is_bare
                    && self
                        .heads()
                        .ending(&theirs[start..words.end])
                        .is_some_and(|name| name.words.start == 0)
            };
            let has_own_words =
                theirs[..words.start].iter().any(Token::is_word) && !is_counted(theirs);
            let start = words
                .clone()
                .find(is_whole)
                .filter(|_| !has_own_words)
                .unwrap_or(words.start);
            Some(theirs[start..words.end].to_vec())
        } else {
            None
        }
    }

    /// "*Campari* or cherry tomatoes".
    fn is_unknown_variety(&self, chunk: &Chunk, next: &Part) -> bool {
        let is_adjective = chunk
            .tokens
            .last()
            .is_some_and(|last| (last.is_capital || !is_plural(&last.key)) && !opens_note(last));
        let is_parallel = next
            .known
            .as_ref()
            .is_some_and(|(_, name)| name.words.end > 1)
            && !is_counted(&next.chunk.tokens);
        chunk.joint == Joint::Start
            && is_adjective
            && is_parallel
            && self.heads().all(&chunk.tokens).is_empty()
    }

    /// Whether the comma before a chunk stands for the "or" that comes after it.
    fn is_list_of_choices(&self, chunk: &Chunk, next: &Part) -> bool {
        let is_note = chunk.tokens.last().is_none_or(opens_note);
        next.chunk.joint == Joint::Or
            && next.known.is_some()
            && !is_note
            && (self.is_measured || next.chunk.follows_mark)
    }
}

/// Whether some words have an amount of their own.
pub(super) fn is_counted(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(Token::is_number)
        && !tokens.get(1).is_some_and(|next| next.is("% inch cm mm"))
}

/// The short notes on a chunk that tell which food it is. `later` has the parts after it, the last first.
fn notes(chunk: &Chunk, later: &[Part]) -> Vec<Vec<Token>> {
    let following = later.iter().rev().map(|part| &part.chunk);
    let following = following.take_while(|next| next.joint == Joint::Mark);
    let bracketed = chunk
        .brackets
        .iter()
        .filter(|inner| inner.len() == 1)
        .flatten();
    let is_telling = |note: &&Chunk| {
        let is_claim = claim_in(&note.tokens).is_some() && !has_noun(&note.tokens);
        let is_state = note.tokens.len() == 1 && note.tokens[0].is(NARROWING);
        matches!(note.joint, Joint::Start | Joint::Mark) && (is_claim || is_state)
    };
    let notes = bracketed.chain(following).filter(is_telling);
    notes.map(|note| note.tokens.clone()).collect()
}
