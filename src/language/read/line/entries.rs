//! What each food of a line is to the recipe: an ingredient, a choice for one, or neither.

use std::ops::Range;

use super::chunks::Joint;
use super::head::is_taken_off;
use super::parts::{Part, Reader, is_counted};
use super::phrase::claim_in;
use crate::language::foods::Foods;
use crate::language::lists::lines::{ADDED, OWN_PARTS};
use crate::language::read::link::{Certainty, Link, Named};
use crate::language::read::modifiers::is_piece;
use crate::language::tokens::{Token, words};
use crate::language::vocabulary::Term;
use crate::model::{Amount, Type};
use crate::vocab::rg;

/// One ingredient of a line.
#[derive(Debug, Clone)]
pub(in crate::language::read) struct Entry {
    pub named: Named,
    /// The bytes of the line that are about it.
    pub part: Range<usize>,
    /// The other foods that those name: "for frying the chicken".
    pub others: Vec<(Range<usize>, Type)>,
    /// The foods that the author offers in its place.
    pub alternatives: Vec<Named>,
    /// Whether it goes wherever the first food does, as the milk that saffron is soaked in.
    pub is_attached: bool,
    pub amount: Option<Amount>,
    /// What is done to it before the method starts.
    pub preparation: Vec<Term>,
    pub optional: bool,
}

/// The ingredients of a line so far.
#[derive(Default)]
pub(super) struct Entries {
    pub entries: Vec<Entry>,
}

/// What a run of parts says about the foods in it.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Ingredients,
    Choices,
    Aside,
}

impl Mode {
    fn after(self, part: &Part, is_bracketed: bool) -> Self {
        match part.chunk.joint {
            Joint::Aside | Joint::Source => Self::Aside,
            Joint::Example => Self::Choices,
            _ if self == Self::Aside && !part.chunk.follows_mark => Self::Aside,
            Joint::With => Self::Ingredients,
            _ if is_bracketed && self == Self::Aside => Self::Choices,
            _ if self == Self::Aside => Self::Ingredients,
            _ => self,
        }
    }
}

impl Entries {
    /// Reads the parts of a line. It has an entry, if only an unlinked one.
    pub fn read(reader: &Reader<'_>, parts: &[Part]) -> Self {
        let mut all = Self::default();
        let main = parts.iter().position(Part::has_noun).unwrap_or(0);
        let Some(first) = parts.get(main) else {
            return all;
        };
        let named = first.known.as_ref().map(|(named, _)| named.clone());
        all.push(named.unwrap_or_else(|| reader.unknown(first)), 0, false);
        all.follow(reader, &parts[main..], Mode::Ingredients, false);
        all
    }

    fn push(&mut self, named: Named, start: usize, is_attached: bool) {
        self.entries.push(Entry {
            named,
            part: start..start,
            others: Vec::new(),
            alternatives: Vec::new(),
            is_attached,
            amount: None,
            preparation: Vec::new(),
            optional: false,
        });
    }

    /// Notes a food that is no ingredient of its own.
    fn pass_over(&mut self, named: &Named) {
        if let Some(last) = self.entries.last_mut() {
            last.others
                .push((named.span.clone(), named.link.food.clone()));
        }
    }

    fn follow(&mut self, reader: &Reader<'_>, parts: &[Part], mut mode: Mode, is_bracketed: bool) {
        for (place, part) in parts.iter().enumerate() {
            if place > 0 || is_bracketed {
                mode = mode.after(part, is_bracketed);
                let previous = parts[..place].last();
                match mode {
                    Mode::Aside => self.aside(reader, part),
                    _ if mode == Mode::Choices || part.chunk.joint == Joint::Or => {
                        self.choice(
                            reader,
                            part,
                            is_bracketed && part.chunk.joint == Joint::Start,
                        );
                    }
                    _ => self.further(reader, part, previous),
                }
            }
            for inner in &part.chunk.brackets {
                let inner = reader.parts(inner.clone());
                let is_source = inner
                    .first()
                    .is_some_and(|first| is_equivalent(&first.chunk.tokens));
                let mode = if is_source {
                    Mode::Aside
                } else {
                    Mode::Choices
                };
                self.follow(reader, &inner, mode, true);
            }
        }
    }

    fn aside(&mut self, reader: &Reader<'_>, part: &Part) {
        let Some((named, _)) = &part.known else {
            return;
        };
        // "Meat from 1 chicken" is chicken.
        match self.entries.last_mut() {
            Some(last)
                if part.chunk.joint == Joint::Source && is_narrower(reader, named, &last.named) =>
            {
                last.named = named.clone();
            }
            _ => self.pass_over(named),
        }
    }

    /// Reads "or olive oil", "such as cheddar" or "(almond)". A gloss may only say which is meant.
    fn choice(&mut self, reader: &Reader<'_>, part: &Part, is_gloss: bool) {
        let Some(last) = self.entries.last_mut() else {
            return;
        };
        let is_whole = part
            .known
            .as_ref()
            .is_some_and(|(_, name)| name.words.len() > 1);
        let completed = reader.completed(&part.chunk.tokens, &last.named);
        // "Chicken stock or black beans" are not a bean stock, though "vinegar (white wine)" is one food.
        let completed = completed
            .filter(|named| !is_whole || is_akin(reader, &named.link.food, &last.named.link.food));
        let is_bare = !last.named.link.name.contains(' ');
        let is_completed = completed
            .as_ref()
            .is_some_and(|named| is_bare || is_narrower(reader, named, &last.named));
        let is_offered =
            matches!(part.chunk.joint, Joint::Or | Joint::Example) && part.chunk.tokens.len() == 1;
        let own = part
            .known
            .as_ref()
            .filter(|_| is_offered || !is_own_part(part, None));
        let Some(named) = completed.or(own.map(|(named, _)| named.clone())) else {
            return;
        };
        let (foods, own) = (reader.foods, &mut last.named);
        let is_example = part.chunk.joint != Joint::Or;
        let is_wider = foods.types.is_subtype(&own.link.food, &named.link.food)
            && adds_nothing(reader, own, &named);
        let is_brand = reader.text[named.span.end..].starts_with(['®', '™']);
        let is_unrelated = is_example && !is_akin(reader, &own.link.food, &named.link.food);
        if is_gloss && is_completed {
            own.link = Link {
                name: own.link.name.clone(),
                ..named.link
            };
        } else if is_example
            && own.link.certainty == Certainty::Unlinked
            && claim_in(&words(&own.link.name)).is_none()
        {
            // "Rotelle (wheel-shaped pasta)" is a kind of pasta.
            own.link = unknown_kind(
                foods,
                &own.link.name,
                &named.link.food,
                &own.link.name,
                &contents(foods, &named.link),
            );
        } else if is_example && (is_wider || (is_unrelated && is_brand && !is_gloss)) {
            self.pass_over(&named);
        } else if is_gloss && is_unrelated && own.link.certainty != Certainty::Unlinked {
            // "Chocolate (hazelnut)" has hazelnuts in it.
            let inside = [contents(foods, &own.link), vec![named.link.food]].concat();
            let known = own
                .link
                .kind
                .iter()
                .flat_map(|kind| foods.types.texts(kind, rg::UNEXPLAINED));
            let unexplained = Vec::from_iter(known.chain([named.link.name.clone()])).join(" ");
            let label = format!("{} ({})", own.link.name, named.link.name);
            own.link = unknown_kind(foods, &label, &own.link.food, &unexplained, &inside);
        } else if [&*own]
            .into_iter()
            .chain(&last.alternatives)
            .all(|known| !is_same(reader, known, &named))
        {
            last.alternatives.push(named);
        }
    }

    /// Reads "and pepper", "plus 1 tbsp butter" or "soaked in milk".
    fn further(&mut self, reader: &Reader<'_>, part: &Part, previous: Option<&Part>) {
        let Some(first) = part.chunk.tokens.first() else {
            return;
        };
        let is_listed = previous.is_some_and(|previous| !previous.is_note());
        let is_and = part.chunk.joint == Joint::And && is_listed && part.chunk.tokens.len() == 1;
        let last = self.entries.last().filter(|_| is_and);
        // In "oats and seeds" they are not those of the oats.
        let is_host = |entry: &Entry| {
            reader.foods.is_under(
                &entry.named.link.food,
                "produce meat seafood herb pulse egg",
            )
        };
        let is_in_list = is_and && !self.entries.iter().any(is_host) && !is_piece(first);
        let is_measure = part.chunk.tokens.iter().any(|token| token.is("of little"));
        let is_vessel =
            part.chunk.joining.iter().any(|word| word.is("in")) && first.is("a an") && !is_measure;
        let named = match &part.known {
            _ if first.is("no") || is_vessel => return self.aside(reader, part),
            Some((named, _)) if is_own_part(part, previous) && !is_in_list => {
                return self.pass_over(named);
            }
            Some((named, _)) => named.clone(),
            None => match last.and_then(|last| reader.completed(&part.chunk.tokens, &last.named)) {
                Some(named) => named,
                None if is_unknown_food(part, is_listed) => reader.unknown(part),
                None => return,
            },
        };
        let is_said = |entry: &Entry| {
            let is_wider = reader
                .foods
                .types
                .is_subtype(&entry.named.link.food, &named.link.food);
            let is_more =
                entry.named.link.food == named.link.food || !is_counted(&part.chunk.tokens);
            is_wider && is_more && adds_nothing(reader, &entry.named, &named)
        };
        let is_gloss = part.chunk.joint == Joint::Mark
            && reader.is_measured
            && !is_counted(&part.chunk.tokens);
        if self.entries.iter().any(is_said) {
            self.pass_over(&named);
        } else if let Some(last) = self
            .entries
            .last_mut()
            .filter(|last| is_gloss && is_narrower(reader, &named, &last.named))
        {
            last.alternatives.push(named);
        } else {
            let before = &reader.text[..first.span.start];
            let is_plus = before.to_lowercase().contains("plus") || before.contains('+');
            self.push(
                named,
                first.span.start,
                part.chunk.joint == Joint::With && !is_plus,
            );
        }
    }
}

/// Whether `other` says nothing that `one` does not.
fn is_same(reader: &Reader<'_>, one: &Named, other: &Named) -> bool {
    one.link.food == other.link.food && adds_nothing(reader, one, other)
}

fn adds_nothing(reader: &Reader<'_>, one: &Named, other: &Named) -> bool {
    let known = contents(reader.foods, &one.link);
    contents(reader.foods, &other.link)
        .iter()
        .all(|food| known.contains(food))
}

/// The other foods that the name of an unknown kind has in it.
fn contents(foods: &Foods<'_>, link: &Link) -> Vec<Type> {
    link.kind
        .iter()
        .flat_map(|kind| foods.types.linked(kind, rg::CONTAINS))
        .collect()
}

fn unknown_kind(
    foods: &Foods<'_>,
    name: &str,
    food: &Type,
    words: &str,
    contains: &[Type],
) -> Link {
    Link {
        name: name.to_owned(),
        food: food.clone(),
        label: foods.types.label(food),
        certainty: Certainty::Guessed,
        kind: Some(foods.kind(name, food, words, contains)),
    }
}

/// Whether two foods are of one sort, so that one may be another name for the other.
fn is_akin(reader: &Reader<'_>, one: &Type, other: &Type) -> bool {
    let types = reader.foods.types;
    let is_shared = |parent: &Type| !parent.is_root() && types.is_subtype(other, parent);
    types.same_branch(one, other) || types.parents(one).iter().any(is_shared)
}

fn is_narrower(reader: &Reader<'_>, one: &Named, other: &Named) -> bool {
    one.link.food != other.link.food
        && reader
            .foods
            .types
            .is_subtype(&one.link.food, &other.link.food)
}

/// "(about 2 lemons)", "(1 stick)".
fn is_equivalent(tokens: &[Token]) -> bool {
    is_counted(tokens)
        || tokens
            .first()
            .is_some_and(|first| first.is("about approximately approx around roughly"))
}

/// Whether a part names some of the food before it: "seeds removed", "with their juice".
fn is_own_part(part: &Part, previous: Option<&Part>) -> bool {
    let (tokens, Some((named, name))) = (&part.chunk.tokens, &part.known) else {
        return false;
    };
    let verb = previous.and_then(|previous| previous.chunk.tokens.last());
    let is_added = verb.is_some_and(|verb| verb.is(ADDED)) && part.chunk.joint == Joint::With;
    let is_its = tokens[..name.words.start]
        .iter()
        .any(|token| token.is("the its their own reserved"));
    let noun = &tokens[name.words.end - 1];
    let is_part = (OWN_PARTS.has(&noun.stem) || is_piece(noun))
        && name.words.len() == 1
        && (named.link.kind.is_none() || is_its);
    let is_measured = is_counted(tokens) && !is_its && !is_piece(noun);
    let says_part = tokens.iter().any(|token| token.stem == "part") && !is_counted(tokens);

    says_part || is_taken_off(tokens, name) || (is_part && !is_added && !is_measured)
}

/// Whether a part that names no known food is an ingredient all the same: "salt and zorb".
fn is_unknown_food(part: &Part, is_listed: bool) -> bool {
    let tokens = &part.chunk.tokens;
    let is_part = tokens.iter().any(|token| OWN_PARTS.has(&token.stem));
    let is_added = part.chunk.joint == Joint::With && is_counted(tokens);
    !part.is_note() && !is_part && (is_added || (part.chunk.joint == Joint::And && is_listed))
}
