//! Finding the names of foods in a text, longest first.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::claims::phrase_at;
use crate::language::foods::{Foods, Scope};
use crate::language::inflect::stem;
use crate::language::lists::List;
use crate::language::lists::lines::PIECES;
use crate::language::lists::named::{
    ADDING_VERBS, BREAKS, CLAIM_FILLERS, EVERYDAY, LIKENESSES, MERE_KINDS, NEGATIONS, NOT_THE_FOOD,
    TOOLS,
};
use crate::language::tokens::{Token, joined, stemmed, words};
use crate::model::names::fold;
use crate::model::{Hierarchy, Type};
use crate::vocab::{rdf, rg};

/// The most words in the name of a food.
const LONGEST: usize = 6;
/// How many words a claim, a likeness or a negation reaches over.
const REACH: usize = 4;
/// After this many names have been tried, it pays to list the words that any name has.
const MANY_TRIES: usize = 5000;

/// A food that a text names.
#[derive(Debug, Clone)]
pub(crate) struct Named {
    /// The food, in the version that the text claims.
    pub food: Type,
    /// The food without such a claim.
    pub plain: Type,
    /// The bytes of its name.
    pub span: Range<usize>,
    /// The stems of its name.
    pub name: String,
    /// Whether it is spoken of as already known: after "the", or in brackets.
    pub is_definite: bool,
    /// Whether it follows "plus", and so is a food of its own whatever its name.
    pub is_extra: bool,
    /// Whether the name is a verb that adds it: "buttered".
    pub is_verb: bool,
    pub(super) words: Range<usize>,
}

/// Names that stand side by side, and so make one food: "honey mustard".
#[derive(Debug, Clone)]
pub(super) struct Compound {
    pub foods: Vec<Named>,
    pub words: Range<usize>,
    /// Claims that the cook may choose to meet: "(gluten-free if needed)".
    pub offered: Vec<Type>,
}

/// Finds foods in texts. It remembers names, so one should serve for many texts.
pub(crate) struct Scanner<'a> {
    pub foods: Foods<'a>,
    tries: Cell<usize>,
    stems: OnceCell<FxHashSet<String>>,
    names: RefCell<FxHashMap<Type, Rc<str>>>,
}

impl<'a> Scanner<'a> {
    pub fn new(types: &'a Hierarchy) -> Self {
        Self {
            foods: Foods::new(types),
            tries: Cell::new(0),
            stems: OnceCell::new(),
            names: RefCell::default(),
        }
    }

    /// The stems of each name of a food, between spaces, and with a bar after each name.
    pub(super) fn names_of(&self, food: &Type) -> Rc<str> {
        let types = self.foods.types;
        let all = || {
            let names = types.synonyms(food).into_iter().chain([types.label(food)]);
            let names = names.map(|name| format!(" {} |", stemmed(&words(&name))));
            Rc::from(String::from_iter(names))
        };
        Rc::clone(
            self.names
                .borrow_mut()
                .entry(food.clone())
                .or_insert_with(all),
        )
    }

    pub(super) fn called(&self, name: &str) -> Option<Type> {
        self.foods.called(name, Scope::Everyday)
    }

    /// The foods that `tokens` name, without those that are denied, likenesses or tools.
    pub(super) fn compounds(&self, tokens: &[Token]) -> Vec<Compound> {
        let mut compounds: Vec<Compound> = Vec::new();
        let mut claims: Vec<(Range<usize>, Type)> = Vec::new();
        let mut at = 0;
        while at < tokens.len() {
            let rest = &tokens[at..];
            let claim = self.foods.claim_at(rest);
            let claimed = claim.as_ref().map_or(0, |(length, _)| *length);
            let is_denied = at > 0 && tokens[at - 1].is("not non");
            claims.extend((claim.filter(|_| !is_denied)).map(|(n, claim)| (at..at + n, claim)));
            let tool = phrase_at(TOOLS, rest).map_or(0, |(length, _)| length);
            let found = self.named_at(tokens, at);
            let Some(named) = found.filter(|it| it.words.len() >= claimed.max(tool + 1)) else {
                at += claimed.max(tool).max(1);
                continue;
            };
            at = named.words.end;
            match compounds.last_mut() {
                Some(last) if last.words.end == named.words.start && rest[0].is_joined => {
                    last.words.end = at;
                    if !self.is_mere_kind(&named, last, tokens) {
                        last.foods.push(named);
                    }
                }
                _ => compounds.push(Compound {
                    words: named.words.clone(),
                    foods: vec![named],
                    offered: Vec::new(),
                }),
            }
        }
        for compound in &mut compounds {
            self.drop_purposes(compound, tokens);
        }
        compounds.retain(|it| !it.foods.is_empty() && !is_unused(&it.words, tokens));
        for (words, claim) in &claims {
            self.attach(words, claim, &claims, &mut compounds, tokens);
        }
        compounds
    }

    /// The food with the longest name that starts at a token.
    pub(super) fn named_at(&self, tokens: &[Token], at: usize) -> Option<Named> {
        let rest = &tokens[at..];
        if !rest[0].is_word() || rest[0].is(BREAKS) || !self.may_be_in_name(&rest[0]) {
            return None;
        }
        // "1 cup cake flour" has no cupcake.
        if at > 0
            && tokens[at - 1].is_number()
            && rest[0].is("cup cups pound pounds")
            && rest.len() > 2
        {
            return None;
        }
        let further = rest[1..].iter().take(LONGEST - 1);
        let most = further
            .take_while(|token| token.is_joined && !token.is_mark() && self.may_be_in_name(token))
            .count();
        // "Butter cake pan" names no butter cake.
        let is_tool = |word: &Token| {
            word.is_joined && (word.is(NOT_THE_FOOD) || word.is("sheet sheets cups"))
        };
        let is_order = rest[0].is(ADDING_VERBS) && rest.get(2).is_some_and(is_tool);
        let most = if is_order { 0 } else { most };
        let mut lengths = (1..=most + 1).rev();
        let by_name = lengths.find_map(|length| {
            self.tries.set(self.tries.get() + 1);
            Some((length, self.called(&joined(&rest[..length]))?))
        });
        let is_verb = by_name.is_none();
        let by_verb = || Some((1, self.called(ADDING_VERBS.get(&rest[0].key)?)?));
        let (length, food) = by_name.or_else(by_verb)?;
        let before = tokens[..at].iter().rev().take(3);
        let mut before = before.take_while(|token| token.is_word() && !token.is(BREAKS));
        Some(Named {
            plain: food.clone(),
            food,
            span: rest[0].span.start..rest[length - 1].span.end,
            name: stemmed(&rest[..length]),
            is_definite: rest[0].depth > 0
                || before.any(|word| word.is("the this these each its their remaining reserved")),
            is_extra: tokens[at.saturating_sub(4)..at]
                .iter()
                .any(|word| word.is("plus")),
            is_verb,
            words: at..at + length,
        })
    }

    fn may_be_in_name(&self, token: &Token) -> bool {
        let types = self.foods.types;
        let all_stems = || {
            let links = types.linking(rdf::TYPE, &rg::LINK.into());
            let corrected = links.iter().flat_map(|it| types.texts(it, rg::WRITTEN_AS));
            let names = corrected.map(|name| fold(&name)).chain(types.name_keys());
            let names: Vec<String> = names.collect();
            let words = names.iter().flat_map(|name| name.split(' '));
            words
                .map(stem)
                .chain(ADDING_VERBS.iter().map(stem))
                .collect()
        };
        self.tries.get() < MANY_TRIES || self.stems.get_or_init(all_stems).contains(&token.stem)
    }

    /// Whether a name only says which piece or sort of the food before it is meant: "tuna steak",
    /// "coconut meat", "pecan flour", "gouda cheese".
    fn is_mere_kind(&self, named: &Named, before: &Compound, tokens: &[Token]) -> bool {
        let Some(last) = before.foods.last().filter(|last| !last.is_verb) else {
            return false;
        };
        let word = &tokens[named.words.start];
        let is_raw =
            || (self.foods).is_under(&last.food, "nut-or-seed pulse produce grain seafood");
        let is_single = named.words.len() == 1;
        self.foods.types.is_subtype(&last.food, &named.food)
            || (is_single && (word.is(PIECES) || word.is(MERE_KINDS)) && is_raw())
    }

    /// Drops the names that say what a food is for, or which tool is meant: "taco spices", "cake tin".
    fn drop_purposes(&self, compound: &mut Compound, tokens: &[Token]) {
        let next = tokens.get(compound.words.end);
        if next.is_some_and(|next| next.is_joined && next.is(NOT_THE_FOOD)) {
            // "Butter pan" is an order, and "a buttered pan" has had butter.
            let is_order = |it: &Named| {
                let first = &tokens[it.words.start];
                it.words.len() == 1
                    && first.is(ADDING_VERBS)
                    && !next.is_some_and(|n| n.is("knife"))
            };
            return compound.foods.retain(is_order);
        }
        let end = compound.words.end;
        (compound.foods).retain(|it| it.words.end == end || !EVERYDAY.has(&it.name));
        let Some(head) = compound.foods.last().map(|head| head.food.clone()) else {
            return;
        };
        if (self.foods).is_under(&head, "produce flavouring condiment sauce") {
            let is_dish = |food: &Type| {
                self.foods.is_under(food, "dish") && !self.foods.is_under(food, "sauce dip")
            };
            (compound.foods).retain(|it| it.food == head || it.is_verb || !is_dish(&it.food));
        }
    }

    /// Gives a claim to the food that follows it, or else to the one before.
    fn attach(
        &self,
        words: &Range<usize>,
        claim: &Type,
        claims: &[(Range<usize>, Type)],
        compounds: &mut [Compound],
        tokens: &[Token],
    ) {
        let is_claim = |at: usize| claims.iter().any(|(words, _)| words.contains(&at));
        let next = compounds.partition_point(|it| it.words.end <= words.start);
        let between = |it: &Compound| words.end.min(it.words.start)..it.words.start;
        let leads = |it: &Compound| {
            let is_open = |at: usize| {
                let goes_on = tokens[at].is(", and /") && is_claim(at + 1);
                goes_on || !(tokens[at].is_mark() || tokens[at].is(BREAKS))
            };
            between(it).filter(|&at| !is_claim(at)).count() <= REACH && between(it).all(is_open)
        };
        let (compound, is_sure) = if compounds.get(next).is_some_and(leads) {
            let is_offer = between(&compounds[next]).any(|at| tokens[at].is("or"))
                || (words.start > 1
                    && tokens[words.start - 1].is("or")
                    && tokens[words.start - 2].is("regular normal ordinary plain"));
            (&mut compounds[next], !is_offer)
        } else if let Some(last) = next.checked_sub(1) {
            let note = clause(words.start, tokens);
            let from = note.start.max(compounds[last].words.end);
            let is_near = (compounds[last].words.end..from).all(|at| !tokens[at].starts_sentence);
            if !is_near {
                return;
            }
            let is_bare = (from..note.end).all(|at| is_claim(at) || tokens[at].is(CLAIM_FILLERS));
            (&mut compounds[last], is_bare)
        } else {
            return;
        };
        if !is_sure {
            return compound.offered.push(claim.clone());
        }
        for named in &mut compound.foods {
            if !named.words.contains(&words.start) {
                named.food = self.foods.version(&named.food, claim);
            }
        }
    }
}

/// Whether a token ends a clause.
pub(super) fn is_stop(token: &Token) -> bool {
    token.is(", ; : . ! ? ( ) [ ] - – —")
}

/// The tokens between the marks on either side of a token.
pub(super) fn clause(at: usize, tokens: &[Token]) -> Range<usize> {
    let start = tokens[..at].iter().rposition(is_stop).map_or(0, |p| p + 1);
    let length = tokens[at..].iter().position(is_stop);
    start..length.map_or(tokens.len(), |length| at + length)
}

/// Whether an entry of `list` starts among these tokens.
pub(super) fn has_phrase(list: &List, mut range: Range<usize>, tokens: &[Token]) -> bool {
    range.any(|at| phrase_at(list, &tokens[at..]).is_some())
}

/// Whether an entry of `list` stands at most `reach` words before a token, and governs it.
fn is_governed(list: &List, at: usize, reach: usize, tokens: &[Token]) -> bool {
    (at.saturating_sub(reach + 3)..at).any(|start| {
        phrase_at(list, &tokens[start..at]).is_some_and(|(length, _)| {
            let between = &tokens[start + length..at];
            let is_open = |word: &Token| word.is_word() && !word.is(BREAKS);
            between.len() <= reach && between.iter().all(is_open)
        })
    })
}

/// Whether the words before a name say that its food is not used.
fn is_unused(words: &Range<usize>, tokens: &[Token]) -> bool {
    let mut before = tokens[..words.start].iter().rev();
    let articles = before
        .by_ref()
        .take_while(|word| word.is("the a an any added more"))
        .count();
    // "No-salt butter" and "no boil noodles" are used, so a negation must stand right before.
    is_governed(NEGATIONS, words.start - articles, 0, tokens)
        && !is_hyphenated(words.start - articles, words, tokens)
        || is_governed(LIKENESSES, words.start, REACH, tokens)
}

/// Whether a negation is only part of an adjective: "no-salt peanut butter".
fn is_hyphenated(start: usize, words: &Range<usize>, tokens: &[Token]) -> bool {
    start == words.start && tokens[start - 1].is("no") && words.len() > 1
}
