//! From the words that name a food to a type.
//!
//! A name links when a run of its words is the name of a known food and each other word is known
//! to leave that food what it is. So "peanut butter" is never butter, whatever the store lacks.

use crate::language::lists::lines::NARROWING;
use std::fmt;
use std::ops::Range;

use super::modifiers::{harmless, is_changing, is_piece, opens_note, varieties};
use crate::language::foods::{Foods, Scope};
use crate::language::tokens::{Token, joined};
use crate::model::Type;
use crate::model::names::fold;
use crate::vocab::rg;

/// How far a [`Link`] can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// The name is that of the food, apart from words for its amount and state.
    Sure,
    /// A word was taken for a brand or a variety, or the amount chose between two meanings.
    Guessed,
    /// No known food has the name, and the type was created for it.
    Unlinked,
}

/// A name, and the food that it was taken to mean.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The words that name the food, in lower case.
    pub name: String,
    /// The food itself, not one of its forms.
    pub food: Type,
    /// The food's label.
    pub label: String,
    /// How far to trust it.
    pub certainty: Certainty,
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, label, .. } = self;
        match self.certainty {
            Certainty::Sure => write!(f, "\"{name}\" is {label}"),
            Certainty::Guessed => write!(f, "\"{name}\" was taken to be {label}"),
            Certainty::Unlinked => write!(f, "\"{name}\" is no known food, and is left unlinked"),
        }
    }
}

/// A food that was found in a phrase.
#[derive(Debug, Clone)]
pub(super) struct Found {
    /// The tokens that name it.
    pub words: Range<usize>,
    pub food: Type,
    pub is_guess: bool,
}

/// The most words in the name of a food.
const LONGEST: usize = 6;

/// The kitchen's foods whose unknown modifiers are nearly always varieties.
const WITH_VARIETIES: &str = "produce salt rice";

/// Some words that may name a food, with the short notes that stand apart from them.
pub(super) struct Phrase<'a> {
    pub foods: &'a Foods<'a>,
    pub tokens: &'a [Token],
    /// Notes such as "(vegan)" and ", dried".
    pub asides: &'a [Vec<Token>],
    /// Whether a capital marks a brand, as it does unless every word has one.
    pub capitals_count: bool,
}

impl Phrase<'_> {
    /// The food that the phrase starts with. Takes time quadratic in the number of tokens.
    pub fn food(&self, scope: Scope) -> Option<Found> {
        let harmless = harmless(self.tokens);
        let varieties = varieties(self.tokens);
        let plain: Vec<bool> = harmless
            .iter()
            .zip(varieties)
            .map(|(a, b)| *a || b)
            .collect();
        let count = self.tokens.len();
        let mut fallback = None;
        for end in (1..=count).filter(|&end| self.may_end(end)) {
            let found = (end.saturating_sub(LONGEST)..end)
                .find_map(|start| self.at(start..end, &plain, scope));
            let Some(found) = found else {
                let is_choice = self.tokens.get(end).is_some_and(|next| next.is("or and /"));
                if !is_choice
                    && !plain[end - 1]
                    && self
                        .tokens
                        .get(end)
                        .is_some_and(|next| !is_piece(next) && !plain[end])
                    && !self.tokens[end - 1].is("juice zest rind peel")
                {
                    // An unknown food, then a note: what the note names is not the food.
                    let longer = self.longer(end, &plain, scope);
                    return longer.or(fallback);
                }
                continue;
            };
            let found = self
                .longer(end, &plain, scope)
                .filter(|longer| longer.words.start <= found.words.start)
                .unwrap_or(found);
            // "Cloves" and "orange" are foods only when no other food follows.
            if plain[found.words.clone()].iter().all(|plain| *plain) {
                fallback = Some(found);
            } else {
                return Some(found);
            }
        }
        fallback
    }

    /// A food whose name runs on past `end`: "cream of tartar", "cinnamon stick".
    fn longer(&self, end: usize, plain: &[bool], scope: Scope) -> Option<Found> {
        let ends = (end + 1..=self.tokens.len().min(end + 4)).rev();
        ends.filter(|&last| self.may_end(last)).find_map(|last| {
            (last.saturating_sub(LONGEST)..end).find_map(|start| self.at(start..last, plain, scope))
        })
    }

    /// Whether a name may stop before the token `end`.
    fn may_end(&self, end: usize) -> bool {
        let is_filler = |token: &Token| {
            !token.is_word() || token.is("the and juice zest rind peel grated finely fresh")
        };
        if self.is_part_of_fruit(end - 1) && self.tokens[..end].iter().all(is_filler) {
            return false;
        }
        let mut rest = self.tokens[end..]
            .iter()
            .skip_while(|token| is_piece(token));
        rest.next().is_none_or(opens_note)
    }

    fn called(&self, words: &[Token], scope: Scope) -> Option<Type> {
        self.foods.called(&joined(words), scope)
    }

    /// The food that these tokens name, if the words before them allow it.
    fn at(&self, words: Range<usize>, plain: &[bool], scope: Scope) -> Option<Found> {
        let name = &self.tokens[words.clone()];
        if !name.last()?.is_word() {
            return None;
        }
        let food = self
            .called(name, scope)
            .or_else(|| self.by_kind(name, scope))?;
        let name = joined(name);
        let names = [name.clone(), fold(&self.foods.types.label(&food))];
        let with = |word: &str| {
            names
                .iter()
                .find_map(|name| self.foods.called(&format!("{word} {name}"), scope))
        };
        let before = (0..words.start).filter(|&place| !plain[place]);
        let others: Vec<usize> = before
            .filter(|&place| !self.is_part_of_fruit(place))
            .collect();
        let found = |food, start, is_guess| {
            Some(Found {
                words: start..words.end,
                food,
                is_guess,
            })
        };
        let diet = self
            .asides
            .iter()
            .find(|aside| aside.iter().all(is_changing));
        if let Some(diet) = diet.filter(|_| self.foods.corrected(&name).is_none()) {
            return found(
                with(&joined(diet)).filter(|_| others.is_empty())?,
                words.start,
                false,
            );
        }
        let Some(&first) = others.first() else {
            return found(self.narrowed(food, &words, scope), words.start, false);
        };
        let others: Vec<&Token> = others.iter().map(|&place| &self.tokens[place]).collect();
        if let Some(food) = with(&joined(others.iter().copied())) {
            return found(food, first, false);
        }
        let kind = self.foods.called(&joined(others.iter().copied()), scope);
        if kind.is_some_and(|kind| self.foods.types.is_subtype(&food, &kind)) {
            return found(food, first, false);
        }
        let is_variety = |word: &&Token| {
            let is_possessive = word.span.len() > word.key.len() && word.key.ends_with('s');
            let stands_out = self.capitals_count && word.span.start > 0;
            let is_brand = word.is_capital && (stands_out || is_possessive || others.len() > 1);
            let is_food = self.foods.called(&word.key, scope).is_some();
            let has_varieties = self.foods.is_under(&food, WITH_VARIETIES) && others.len() == 1;
            !is_changing(word) && !is_food && (is_brand || has_varieties)
        };
        let is_guess = scope == Scope::Everyday && others.iter().all(is_variety);
        found(self.narrowed(food, &words, scope), first, true).filter(|_| is_guess)
    }

    /// "Gouda cheese" and "penne pasta": a food, then the kind of food that it is.
    fn by_kind(&self, name: &[Token], scope: Scope) -> Option<Type> {
        let (kind, own) = name.split_last().filter(|(_, own)| !own.is_empty())?;
        let food = self.called(own, scope)?;
        let is_of_kind = match kind.stem.as_str() {
            "pasta" | "noodle" => self.foods.is_under(&food, "pasta-or-noodle"),
            "pepper" => self.foods.is_under(&food, "chilli"),
            "nut" => self.foods.is_under(&food, "nut-or-seed"),
            "bean" => self.foods.is_under(&food, "pulse"),
            "seasoning" | "spice" | "powder" | "mix" => self.foods.is_under(&food, "spice-blend"),
            _ => self
                .foods
                .types
                .is_subtype(&food, &self.foods.called(&kind.key, scope)?),
        };
        is_of_kind.then_some(food)
    }

    /// Whether the token is "juice" or "zest" in "the juice of a lemon".
    fn is_part_of_fruit(&self, place: usize) -> bool {
        let is_part = |token: &Token| token.is("juice zest rind peel seeds from");
        is_part(&self.tokens[place])
            && self.tokens[place..]
                .iter()
                .any(|t| t.is("of from") || t.is_number())
    }

    /// The food that words apart from its name make of it: "oregano, dried", "juice of 1 lemon".
    fn narrowed(&self, food: Type, words: &Range<usize>, scope: Scope) -> Type {
        let name = joined(&self.tokens[words.clone()]);
        if self.foods.corrected(&name).is_some() {
            return food;
        }
        let before = &self.tokens[..words.start];
        let parts: Vec<&Token> = before
            .iter()
            .filter(|t| t.is("juice zest rind peel"))
            .collect();
        if let [part] = parts[..] {
            let whole = fold(&self.foods.types.label(&food));
            return self
                .foods
                .called(&format!("{whole} {}", part.key), scope)
                .unwrap_or(food);
        } else if before.iter().any(|token| token.is("or")) {
            return food;
        }
        let asides = self
            .asides
            .iter()
            .filter(|aside| aside.get(1).is_none_or(|next| next.is("or")))
            .map(|aside| &aside[0]);
        let asides =
            asides.filter(|word| word.is(NARROWING) || (word.depth > 0 && !opens_note(word)));
        let types = self.foods.types;
        let mut names = vec![name, fold(&types.label(&food))];
        if self.foods.is_under(&food, "stone-fruit orchard-fruit") {
            names.extend(
                types
                    .parents(&food)
                    .iter()
                    .filter(|kind| !types.is_marked(kind, rg::GROUP))
                    .map(|kind| fold(&types.label(kind))),
            );
        }
        let narrower = before
            .iter()
            .filter(|token| token.is(NARROWING))
            .chain(asides)
            .find_map(|token| {
                let word = if token.is("can cans tin tins") {
                    "canned"
                } else {
                    &token.key
                };
                names
                    .iter()
                    .find_map(|name| self.foods.called(&format!("{word} {name}"), scope))
            });
        narrower.unwrap_or(food)
    }
}
