//! Whether a triple is a known tuple with foods swapped for others throughout.
//!
//! Each label is read as words and foods: *chopped carrot* is "chopped" and carrot. Two tuples are
//! analogous when their words agree and their foods correspond.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Citation, Judge, Support};
use crate::language::labels;
use crate::model::names::fold;
use crate::model::{Kind, Position, Tuple, Type};
use crate::vocab::rg;

/// The most words in the name of a food.
const LONGEST_NAME: usize = 5;

#[derive(Debug, PartialEq)]
enum Part {
    Word(String),
    Food(Type),
}

pub(super) struct Analogies<'a> {
    judge: &'a Judge<'a>,
    /// The foods of the recipe's ingredients.
    ingredients: Vec<Type>,
    parts: RefCell<FxHashMap<Type, Rc<[Part]>>>,
}

impl<'a> Analogies<'a> {
    pub fn new(judge: &'a Judge<'a>, ingredients: Vec<Type>) -> Self {
        Self {
            judge,
            ingredients,
            parts: RefCell::default(),
        }
    }

    pub fn support(&self, tuple: &Tuple) -> Support {
        let (judge, types) = (self.judge, self.judge.hierarchy);
        let mut actions = vec![tuple.action.clone()];
        let (plain, _) = types.plain_action(&tuple.action);
        if plain != tuple.action || self.parts(&tuple.action).len() > 1 {
            for parent in types.parents(&tuple.action).iter() {
                actions.extend(types.children(parent).iter().cloned());
            }
        }
        let near = [Position::Output, Position::Input].map(|at| judge.written(at, tuple.at(at)));
        // An action is in a large part of all tuples. If the output stays, `near` has those that matter.
        let may_change = |part: &Part| matches!(part, Part::Food(food) if self.parts(&tuple.input).contains(part) || self.is_ingredient(food));
        let output_may_change = self.parts(&tuple.output).iter().any(may_change);
        let by_action = actions
            .iter()
            .filter(|_| output_may_change)
            .map(|ty| judge.written(Position::Action, ty));
        let analogy = |cited: &Citation| {
            let swaps = self.swaps(&cited.tuple, tuple)?;
            Some(Support::Analogy(cited.clone(), swaps))
        };
        near.into_iter()
            .chain(by_action)
            .find_map(|known| known.iter().find_map(analogy))
            .unwrap_or(Support::Lacking)
    }

    fn is_ingredient(&self, food: &Type) -> bool {
        self.ingredients
            .iter()
            .any(|own| self.judge.hierarchy.is_subtype(own, food))
    }

    /// The swaps that turn `known` into `tuple`, if any do.
    fn swaps(&self, known: &Tuple, tuple: &Tuple) -> Option<Vec<(Type, Type)>> {
        let (judge, types) = (self.judge, self.judge.hierarchy);
        let mut pairs: Vec<(Type, Type)> = Vec::new();
        // Actions are few, so they rule most tuples out at the least cost.
        for at in [Position::Action, Position::Output, Position::Input] {
            let new = self.parts(tuple.at(at));
            self.has_words(known.at(at), &new).then_some(())?;
            let old = self.parts(known.at(at));
            (old.len() == new.len()).then_some(())?;
            for parts in old.iter().zip(new.iter()) {
                match parts {
                    (Part::Food(old), Part::Food(new)) => pairs.push((old.clone(), new.clone())),
                    (old, new) => (old == new).then_some(())?,
                }
            }
        }
        pairs.sort();
        pairs.dedup();
        let is_throughout = pairs.windows(2).all(|two| two[0].0 != two[1].0);
        pairs.retain(|(old, new)| !judge.same(old, new));
        let taken = self.parts(&known.input);
        let is_sound = |(old, new): &(Type, Type)| {
            let is_taken = taken.contains(&Part::Food(old.clone()));
            // Another ingredient of the step may be named in its output.
            let is_beside = !types.is_subtype(&known.input, old) && self.is_ingredient(new);
            is_taken || is_beside
        };
        (is_throughout && !pairs.is_empty() && pairs.iter().all(is_sound)).then_some(pairs)
    }

    /// Whether the label of `ty` holds the words among `parts`. That is far quicker than reading it.
    fn has_words(&self, ty: &Type, parts: &[Part]) -> bool {
        let is_missing = |part: &Part| match part {
            Part::Word(word) => !fold(&self.judge.hierarchy.label(ty)).contains(word),
            Part::Food(_) => false,
        };
        self.parts.borrow().contains_key(ty) || !parts.iter().any(is_missing)
    }

    fn parts(&self, ty: &Type) -> Rc<[Part]> {
        if let Some(parts) = self.parts.borrow().get(ty) {
            return parts.clone();
        }
        let parts: Rc<[Part]> = self.read(ty).into();
        self.parts.borrow_mut().insert(ty.clone(), parts.clone());
        parts
    }

    fn read(&self, ty: &Type) -> Vec<Part> {
        let types = self.judge.hierarchy;
        let food = self.judge.food_of(ty);
        if food != *ty && types.is_as_bought(ty, &food) {
            return vec![Part::Food(food)];
        }
        let label = types.label(ty);
        let label = fold(labels::bare(&label));
        let words: Vec<&str> = label.split(' ').collect();
        // An action starts with its verb, even where a food has that name.
        let mut at = usize::from(types.is_a(ty, Kind::Action));
        let mut parts: Vec<Part> = words[..at]
            .iter()
            .map(|w| Part::Word((*w).into()))
            .collect();
        while at < words.len() {
            let mut lengths = (1..=LONGEST_NAME.min(words.len() - at)).rev();
            let named = lengths.find_map(|n| Some((n, self.food_called(&words[at..at + n], ty)?)));
            let (length, part) = named.map_or((1, Part::Word(words[at].into())), |(n, food)| {
                (n, Part::Food(food))
            });
            parts.push(part);
            at += length;
        }
        let names_none = !parts.iter().any(|part| matches!(part, Part::Food(_)));
        if names_none && food == *ty && types.is_a(ty, Kind::Comestible) {
            return vec![Part::Food(food)];
        }
        parts
    }

    /// The food, other than a form or a made-up mixture, that these words in the label of `within` name.
    fn food_called(&self, words: &[&str], within: &Type) -> Option<Type> {
        let types = self.judge.hierarchy;
        let mut found = types.find(&words.join(" "), Some(Kind::Comestible));
        found.retain(|ty| {
            self.judge.food_of(ty) == *ty
                && types.is_a(ty, Kind::Comestible)
                && !(ty == within && words.len() > 1 && self.is_compound(ty))
        });
        let own = found.iter().find(|food| types.is_subtype(within, food));
        own.or(found.first()).cloned()
    }

    /// Whether a type is made in recipes, like "carrot soup", and is not itself an ingredient.
    fn is_compound(&self, ty: &Type) -> bool {
        let types = self.judge.hierarchy;
        !self.ingredients.contains(ty)
            && types.children(ty).is_empty()
            && (types.is_marked(ty, rg::CREATED_TYPE)
                || self.judge.has_written(Position::Output, ty)
                || !self.judge.has_written(Position::Input, ty))
    }
}
