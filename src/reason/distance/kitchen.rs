//! The default distance: declared substitutes, blended with the hierarchy.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Advice, Distance, HierarchyDistance, Setting, SubstituteIndex};
use crate::model::names::fold;
use crate::model::{Hierarchy, Type};
use crate::vocab::rg;

/// Added to an entry that is read backwards.
const BACKWARDS: f64 = 0.08;
/// Added to an entry outside its context.
const OUT_OF_CONTEXT: f64 = 0.45;
/// Added to two entries in a row.
const BY_WAY_OF: f64 = 0.1;
/// Added where an entry names a wider or narrower food than the one asked about.
const NEAR_MATCH: f64 = 0.05;
/// Added to the hierarchy's distance, so that what is declared comes before what is only related.
const UNDECLARED: f64 = 0.1;

/// From a food to a free-from version of it that no entry names.
const VERSION: f64 = 0.09;

/// The most claims that one version is taken to make.
const MOST_CLAIMS: usize = 4;

type Neighbours = Rc<FxHashMap<Type, f64>>;

/// A declared substitute has its declared distance, if the setting suits it. Any other pair has
/// the least of: an entry read backwards, two entries in a row, and the [`HierarchyDistance`],
/// which takes in FoodOn once that is loaded. The last two shrink where one food is made of the
/// other, or both have the same head word.
pub struct KitchenDistance<'a> {
    advice: Advice<'a>,
    tree: HierarchyDistance<'a>,
    neighbours: RefCell<FxHashMap<Type, Neighbours>>,
}

impl<'a> KitchenDistance<'a> {
    /// The distance by these substitutes.
    pub fn new(hierarchy: &'a Hierarchy, substitutes: &'a dyn SubstituteIndex) -> Self {
        Self {
            advice: Advice::new(hierarchy, substitutes),
            tree: HierarchyDistance::new(hierarchy),
            neighbours: RefCell::default(),
        }
    }

    fn bare(&self, from: &Type, to: &Type, setting: &Setting) -> f64 {
        let types = self.advice.hierarchy;
        let [old, new] = [from, to].map(|ty| types.kitchen_twin(ty).unwrap_or(ty.clone()));
        let entries = self.advice.entries(from);
        let own = entries
            .iter()
            .filter(|e| e.is_called(&new) || types.same(&e.with, to));
        let declared = own.map(|entry| {
            let misplaced = (entry.distance + OUT_OF_CONTEXT).min(1.0);
            self.advice.distance(entry, setting).unwrap_or(misplaced)
        });
        if let Some(distance) = declared.reduce(f64::min) {
            return distance;
        }
        if old == new {
            return NEAR_MATCH;
        }
        let original = |food: &Type| types.makeup(food).version_of.first().cloned();
        let mut originals = std::iter::successors(original(to), original).take(MOST_CLAIMS);
        if originals.any(|original| original == *from) {
            return VERSION;
        }
        let related = self.tree.path(from, to).min(self.tree.path(&old, &new));
        let guessed = (related + UNDECLARED * (1.0 - related)).min(self.by_way_of(&old, &new));
        (guessed * self.likeness(&old, &new)).min(self.nearly_declared(&old, &new))
    }

    /// The foods that an entry joins to `food`, either way, each with its least distance.
    fn neighbours(&self, food: &Type) -> Neighbours {
        if let Some(neighbours) = self.neighbours.borrow().get(food) {
            return neighbours.clone();
        }
        let entries = self.advice.entries(food);
        let onward = entries.iter().map(|e| (e.with.clone(), e.distance));
        let back = self.advice.index.offering(food).into_iter();
        let mut neighbours: FxHashMap<Type, f64> = FxHashMap::default();
        for (ty, distance) in onward.chain(back.map(|e| (e.replaces, e.distance + BACKWARDS))) {
            let least = neighbours.entry(ty).or_insert(distance);
            *least = least.min(distance);
        }
        let neighbours = Rc::new(neighbours);
        self.neighbours
            .borrow_mut()
            .insert(food.clone(), neighbours.clone());
        neighbours
    }

    /// By an entry that is read backwards, or that names a slightly wider or narrower food.
    fn nearly_declared(&self, from: &Type, to: &Type) -> f64 {
        let types = self.advice.hierarchy;
        let toward = |from: &Type, to: &Type| {
            let neighbours = self.neighbours(from);
            let near = neighbours.iter().filter_map(|(ty, distance)| {
                let narrower = types.above(to).get(ty).copied();
                let wider = types.above(ty).get(to).map(|links| links * 2);
                let links = narrower.or(wider).filter(|_| !types.is_subtype(from, to))?;
                Some(distance + NEAR_MATCH * f64::from(links))
            });
            near.fold(1.0, f64::min)
        };
        if types.same_branch(from, to) {
            return self
                .neighbours(from)
                .get(to)
                .map_or(1.0, |distance| *distance);
        }
        toward(from, to).min(toward(to, from) + BACKWARDS)
    }

    fn by_way_of(&self, from: &Type, to: &Type) -> f64 {
        let (ours, theirs) = (self.neighbours(from), self.neighbours(to));
        let ways = ours
            .iter()
            .filter_map(|(ty, first)| Some(first + theirs.get(ty)? + BY_WAY_OF));
        ways.fold(1.0, f64::min)
    }

    /// A factor below 1 for foods that share their substance or their head word.
    fn likeness(&self, from: &Type, to: &Type) -> f64 {
        let types = self.advice.hierarchy;
        let is_made_of = |whole: &Type, part: &Type| {
            let parts = types.linked(whole, rg::CONTAINS);
            parts.len() == 1 && types.same_branch(&parts[0], part)
        };
        let [old, new] = [from, to].map(|ty| fold(&types.label(ty)));
        let same_head = old.rsplit(' ').next() == new.rsplit(' ').next();
        let same_substance = is_made_of(from, to) || is_made_of(to, from);
        [same_head, same_substance]
            .iter()
            .map(|&is| if is { 0.85 } else { 1.0 })
            .product()
    }
}

impl Distance for KitchenDistance<'_> {
    fn weighs_preferences(&self) -> bool {
        true
    }

    fn stand_ins(&self, food: &Type, setting: &Setting) -> Vec<Type> {
        let entries = self.advice.applicable(food, setting).into_iter();
        let simple = entries.filter(|entry| entry.also.is_empty());
        simple.map(|entry| entry.with).collect()
    }

    fn between(&self, from: &Type, to: &Type, setting: &Setting) -> f64 {
        self.tree
            .lifted(from, to, |from, to| self.bare(from, to, setting))
    }
}
