//! What the words before a food's name make of it: the same food, a narrower one, a version for a
//! diet, an unknown kind of it, or an unknown food.

use std::ops::Range;

use super::head::{Heads, Name, unknown_name};
use crate::language::foods::{Foods, Scope};
use crate::language::lists::lines::{
    CLAIMS, FORMS, FRUIT_PARTS, MADE_OF, NARROWING, NO_UNKNOWN_KINDS, PLANT_BASED,
};
use crate::language::read::link::{Certainty, Link, Named};
use crate::language::read::modifiers::{harmless, is_piece, plain, varieties};
use crate::language::tokens::{Token, joined, tokens};
use crate::model::Type;
use crate::model::names::fold;

/// Some words of a line that may name one food.
pub(super) struct Phrase<'a> {
    /// The whole line.
    pub text: &'a str,
    pub foods: &'a Foods<'a>,
    pub tokens: &'a [Token],
    /// The short notes that stand apart from the words: "(vegan)", ", dried".
    pub notes: &'a [Vec<Token>],
}

/// A food, and the words that were needed to tell it.
struct Reading {
    food: Type,
    words: Range<usize>,
    /// The places of the words that nothing explains.
    unexplained: Vec<usize>,
    /// The other foods among them.
    contains: Vec<Type>,
}

impl Phrase<'_> {
    /// The known food that the words name, and the name that is their head.
    pub fn known(&self, scopes: &[Scope]) -> Option<(Named, Name)> {
        scopes.iter().find_map(|&scope| {
            let heads = Heads {
                foods: self.foods,
                scope,
            };
            let head = heads.of(self.tokens)?;
            let reading = self.read(&head, heads)?;
            let may_guess = scope == Scope::Everyday || reading.unexplained.is_empty();
            may_guess.then(|| (self.named(reading), head))
        })
    }

    /// The words as a food that nothing is known about.
    pub fn unknown(&self) -> Named {
        let mut words = unknown_name(self.tokens);
        if words.is_empty() {
            words = self.tokens.iter().rposition(Token::is_word).unwrap_or(0)..self.tokens.len();
        }
        let claim = self.notes.iter().find(|note| claim_in(note).is_some());
        let claim = claim.map(|note| format!("{} ", joined(note)));
        let name = claim.unwrap_or_default() + &self.written(&words).to_lowercase();
        match self.foods.corrected(&fold(&name)) {
            Some(food) => self.at(words, name, food, Certainty::Sure),
            None => self.at(
                words,
                name.clone(),
                self.foods.unlinked(&name),
                Certainty::Unlinked,
            ),
        }
    }

    fn read(&self, head: &Name, heads: Heads<'_>) -> Option<Reading> {
        let mut reading = Reading {
            food: head.food.clone(),
            words: head.words.clone(),
            unexplained: Vec::new(),
            contains: Vec::new(),
        };
        let name = joined(&self.tokens[head.words.clone()]);
        let before = &self.tokens[..head.words.start];
        let mut is_explained = plain(before);
        if self.foods.corrected(&name).is_some() && !is_explained.contains(&false) {
            return Some(reading);
        }
        let claimed = claim_in(before);
        if let Some((_, words)) = &claimed {
            is_explained[words.clone()].fill(true);
            reading.words.start = words.start;
        }
        self.take_part(&mut reading, &mut is_explained, heads);
        self.narrow(&mut reading, head, &mut is_explained, heads);
        let after = &self.tokens[head.words.end..];
        let apart = self
            .notes
            .iter()
            .map(Vec::as_slice)
            .chain([after])
            .find_map(claim_in);
        if let Some((claim, _)) = claimed.or(apart) {
            reading.food = self.version(claim, &reading.food, head, heads)?;
        }
        self.take_foods(&mut reading, head, &mut is_explained, heads);
        let is_described = |place: usize| {
            is_compound(&self.tokens[place + 1..]) && heads.ending(&before[..=place]).is_none()
        };
        reading.unexplained = (0..before.len())
            .filter(|&place| !is_explained[place] && !is_described(place))
            .collect();
        let first = reading.unexplained.first().copied();
        reading.words.start =
            first.map_or(reading.words.start, |first| first.min(reading.words.start));
        let is_kind = first.is_none() || self.is_a_kind(&reading, head);
        let trailing = after
            .iter()
            .take_while(|token| is_piece(token) || FORMS.has(&token.stem));
        for (token, place) in trailing.zip(head.words.end..) {
            if FORMS.has(&token.stem) && !is_piece(token) {
                reading.unexplained.push(place);
                reading.words.end = place + 1;
            }
        }
        is_kind.then_some(reading)
    }

    /// Reads the other foods before the name: each says which kind it is, or what it has in it.
    fn take_foods(
        &self,
        reading: &mut Reading,
        head: &Name,
        is_explained: &mut [bool],
        heads: Heads<'_>,
    ) {
        let (types, before) = (self.foods.types, &self.tokens[..head.words.start]);
        let is_fresh_meat = |food: &Type| {
            self.foods.is_under(food, "meat") && !self.foods.is_under(food, "cured-meat sausage")
        };
        for Name { words, food } in heads.all(before) {
            let is_pair = before[words.clone()].iter().any(|token| token.is("and"));
            if !is_explained[words.clone()].contains(&false) && !is_pair {
                continue;
            }
            let noun = &self.tokens[head.words.end - 1];
            let together = heads.called(&joined(before[words.clone()].iter().chain([noun])));
            let narrower = [food.clone()]
                .into_iter()
                .chain(together)
                .find(|own| types.is_subtype(own, &reading.food));
            let is_other_meat =
                words.end == before.len() && is_fresh_meat(&food) && is_fresh_meat(&reading.food);
            let is_told =
                is_likeness(&before[words.end..]) || types.is_subtype(&reading.food, &food);
            is_explained[words.clone()].fill(true);
            match narrower {
                _ if is_told => continue,
                Some(narrower) => reading.food = narrower,
                None if is_other_meat => reading.food = food,
                None => {
                    is_explained[words.clone()].fill(false);
                    reading.contains.push(food);
                }
            }
            reading.words.start = reading.words.start.min(words.start);
        }
    }

    /// "The juice of 2 limes" is lime juice, and "the zest and juice of a lime" is a lime.
    fn take_part(&self, reading: &mut Reading, is_explained: &mut [bool], heads: Heads<'_>) {
        let before = &self.tokens[..is_explained.len()];
        let Some(of) = before.iter().rposition(|token| token.is("of from")) else {
            return;
        };
        let parts: Vec<usize> = (0..of)
            .filter(|&place| before[place].is(FRUIT_PARTS))
            .collect();
        if let [part] = parts[..] {
            let whole = fold(&self.foods.types.label(&reading.food));
            let own = heads.called(&format!("{whole} {}", before[part].key));
            reading.food = own.unwrap_or(reading.food.clone());
        }
        // What else stands before "of" is a measure, unless it is a food: "a few shakes of".
        let foods = heads.all(&before[..of]);
        for (place, is_explained) in is_explained.iter_mut().enumerate().take(of + 1) {
            *is_explained |=
                parts.contains(&place) || foods.iter().all(|food| !food.words.contains(&place));
        }
    }

    /// Takes the narrower food that a word makes of the name from afar: "dried Greek oregano".
    fn narrow(
        &self,
        reading: &mut Reading,
        head: &Name,
        is_explained: &mut [bool],
        heads: Heads<'_>,
    ) {
        let types = self.foods.types;
        let is_harmless = harmless(&self.tokens[..head.words.start]);
        let before = (0..head.words.start).rev();
        let telling =
            before.filter(|&place| !is_harmless[place] || NARROWING.has(&self.tokens[place].key));
        let apart = self
            .notes
            .iter()
            .filter(|note| note.len() == 1 && note[0].is(NARROWING));
        let words = telling.map(|place| (&self.tokens[place], Some(place)));
        let mut name = joined(&self.tokens[head.words.clone()]);
        for (word, place) in words.chain(apart.map(|note| (&note[0], None))) {
            // "Dry" scallops and wines are not dried.
            let is_dried = self
                .foods
                .is_under(&reading.food, "flavouring pulse pasta-or-noodle");
            let key = NARROWING
                .get(&word.key)
                .filter(|same| !same.is_empty() && (is_dried || *same != "dried"));
            let names = [name.clone(), fold(&types.label(&reading.food))];
            let mut longer = names
                .iter()
                .map(|name| format!("{} {name}", key.unwrap_or(&word.key)));
            let Some((longer, food)) =
                longer.find_map(|name| Some((name.clone(), heads.called(&name)?)))
            else {
                continue;
            };
            (name, reading.food) = (longer, food);
            if let Some(place) = place.filter(|&place| !is_harmless[place]) {
                is_explained[place] = true;
                reading.words.start = reading.words.start.min(place);
            }
        }
    }

    /// The food that a claim such as "vegan" makes of `food`, if the claim is understood.
    fn version(&self, claim: &str, food: &Type, head: &Name, heads: Heads<'_>) -> Option<Type> {
        let types = self.foods.types;
        let written = joined(&self.tokens[head.words.clone()]);
        let is_its_name = heads.called(&written).as_ref() == Some(food);
        let mut names = [fold(&types.label(food))]
            .into_iter()
            .chain(is_its_name.then_some(written));
        let own = names.find_map(|name| heads.called(&format!("{claim} {name}")));
        let is_so = || {
            PLANT_BASED
                .iter()
                .any(|class| self.foods.is_under(food, class))
        };
        let created = || {
            let (_, claim) = self.foods.claim_at(&tokens(claim))?;
            types
                .knows(&claim)
                .then(|| self.foods.version(food, &claim))
        };
        own.or_else(|| (claim.starts_with("veg") && is_so()).then(|| food.clone()))
            .or_else(created)
    }

    /// Whether the unexplained words leave it a kind of its head. "Tigernut butter" is no butter.
    fn is_a_kind(&self, reading: &Reading, head: &Name) -> bool {
        let noun = &self.tokens[head.words.end - 1];
        if reading.food == Type::kitchen("dish") {
            return false;
        }
        let Some(sources) = MADE_OF.get(&noun.stem).filter(|_| head.words.len() == 1) else {
            return true;
        };
        let is_source = |food: &Type| self.foods.is_under(food, sources);
        let is_brand = |&place: &usize| {
            self.tokens[place].is_capital && (!noun.is_capital || self.text.contains(['®', '™']))
        };
        let is_told = !reading.contains.is_empty() || reading.unexplained.iter().all(is_brand);
        !reading.contains.iter().any(is_source) && (is_told || !noun.is(NO_UNKNOWN_KINDS))
    }

    fn named(&self, reading: Reading) -> Named {
        let written = self.written(&reading.words);
        let mut named = self.at(
            reading.words,
            written.to_lowercase(),
            reading.food.clone(),
            Certainty::Sure,
        );
        if reading.unexplained.is_empty() {
            return named;
        }
        let words = reading
            .unexplained
            .iter()
            .map(|&place| self.written(&(place..place + 1)));
        let words = Vec::from_iter(words).join(" ");
        let kind = self
            .foods
            .kind(&written, &reading.food, &words, &reading.contains);
        (named.link.kind, named.link.certainty) = (Some(kind), Certainty::Guessed);
        named
    }

    /// The words as the line has them.
    fn written(&self, words: &Range<usize>) -> String {
        let tokens = &self.tokens[words.clone()];
        if tokens.is_empty() {
            return self.text.trim().to_owned();
        }
        let mut written = String::new();
        for (place, token) in tokens.iter().enumerate() {
            written += match (place, token.is_hyphenated) {
                (0, _) => "",
                (_, true) => "-",
                (_, false) => " ",
            };
            written += &self.text[token.span.clone()];
        }
        written
    }

    fn at(&self, words: Range<usize>, name: String, food: Type, certainty: Certainty) -> Named {
        let tokens = self.tokens;
        let own = &tokens[words.clone()];
        let span = (own.first().zip(own.last())).map_or(0..self.text.len(), |(first, last)| {
            first.span.start..last.span.end
        });
        let varieties = varieties(&tokens[..words.start]);
        let start = words.start - varieties.iter().rev().take_while(|is| **is).count();
        let end = words.end
            + tokens[words.end..]
                .iter()
                .take_while(|t| is_piece(t))
                .count();
        let stems = tokens[start..end].iter().filter(|token| token.is_word());
        Named {
            link: Link {
                name,
                label: self.foods.types.label(&food),
                food,
                certainty,
                kind: None,
            },
            span,
            stems: stems.map(|token| token.stem.clone()).collect(),
        }
    }
}

/// The usual word for what some tokens claim of a food, and their places: "gluten free" for "GF".
pub(super) fn claim_in(tokens: &[Token]) -> Option<(&'static str, Range<usize>)> {
    (0..tokens.len()).find_map(|start| {
        let mut ends = (start + 1..=tokens.len().min(start + 3)).rev();
        ends.find_map(|end| Some((CLAIMS.get(&joined(&tokens[start..end]))?, start..end)))
    })
}

/// Whether the food before these words is not in it: "walnut-sized", "chicken-style", "egg-free".
fn is_likeness(after: &[Token]) -> bool {
    after
        .first()
        .is_some_and(|next| next.is("size sized shaped style grade like free"))
}

/// Whether the word before these only says how the food was treated: "fire-roasted", "Thai-style".
fn is_compound(after: &[Token]) -> bool {
    let is_manner = |next: &Token| {
        next.is("style") || (next.is_hyphenated && harmless(std::slice::from_ref(next))[0])
    };
    after.first().is_some_and(is_manner)
}
