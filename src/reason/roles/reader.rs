//! Telling the roles of ingredients by the cues for their foods.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cue::Cue;
use super::surroundings::Surroundings;
use super::usage::{Usage, kitchen_food};
use crate::model::{Hierarchy, NodeId, Recipe, Type};
use crate::vocab::rg;

/// How many of the steps that take an ingredient are read.
const MOST_USES: usize = 8;

/// Reads roles, and keeps the cues that it has looked up.
pub(crate) struct Reader<'a> {
    types: &'a Hierarchy,
    cues: RefCell<FxHashMap<Type, Vec<Rc<Cue>>>>,
}

impl<'a> Reader<'a> {
    pub fn new(types: &'a Hierarchy) -> Self {
        Self {
            types,
            cues: RefCell::default(),
        }
    }

    /// The roles of an ingredient, with those that are only incidental last. `around` has the
    /// surroundings of each node.
    pub fn roles(&self, recipe: &Recipe, node: NodeId, around: &[Surroundings]) -> Vec<Type> {
        let own = &recipe[node];
        if !own.before.is_empty() {
            return Vec::new();
        }
        let cues = self.cues_for(&own.ty);
        let mut found: Vec<&Cue> = Vec::new();
        for &step in own.after.iter().take(MOST_USES) {
            let around = Surroundings {
                dishes: around[node].dishes.clone(),
                actions: around[step].actions.clone(),
            };
            let usage = Usage::new(recipe, (node, step), around, self.types);
            for cue in self.first_of_each_family(&cues, &usage) {
                if found.iter().all(|other| other.role != cue.role) {
                    found.push(cue);
                }
            }
        }
        let is_incidental = |cue: &Cue| self.types.is_marked(&cue.role, rg::INCIDENTAL_ROLE);
        found.sort_by(|a, b| {
            let by_weight = is_incidental(a).cmp(&is_incidental(b));
            by_weight.then(a.position.total_cmp(&b.position))
        });
        found.into_iter().map(|cue| cue.role.clone()).collect()
    }

    /// The roles that a food has by its surroundings alone, where there is no graph to read.
    pub fn likely(&self, food: &Type, around: Surroundings) -> Vec<Type> {
        let usage = Usage {
            around,
            ..Usage::default()
        };
        let cues = self.cues_for(food);
        let found = self.first_of_each_family(&cues, &usage);
        found.into_iter().map(|cue| cue.role.clone()).collect()
    }

    fn first_of_each_family<'c>(&self, cues: &'c [Rc<Cue>], usage: &Usage) -> Vec<&'c Cue> {
        let (mut families, mut found) = (Vec::new(), Vec::new());
        for cue in cues {
            let family = family(&cue.role, self.types);
            if !families.contains(&family) && cue.holds(usage, self.types) {
                families.push(family);
                found.push(cue.as_ref());
            }
        }
        found
    }

    /// The cues for a food and for all that it is a kind of, in order of position.
    fn cues_for(&self, ty: &Type) -> Vec<Rc<Cue>> {
        let (types, mut known) = (self.types, self.cues.borrow_mut());
        let (own, food) = (types.food_of(ty), kitchen_food(ty, types));
        let mut classes = [
            types.ancestors(&own),
            types.ancestors(&food),
            vec![own, food],
        ]
        .concat();
        classes.sort();
        classes.dedup();
        let mut cues: Vec<Rc<Cue>> = Vec::new();
        for class in classes {
            let read = |class: &Type| {
                let iris = types.linking(rg::CUE_FOR, class);
                let cues = iris.iter().filter_map(|iri| Cue::read(iri, types));
                cues.map(Rc::new).collect()
            };
            cues.extend(known.entry(class).or_insert_with_key(read).iter().cloned());
        }
        cues.sort_by(|a, b| a.position.total_cmp(&b.position));
        cues
    }
}

/// The role directly under `rg:Role` that a role is, or is a kind of.
pub(crate) fn family(role: &Type, types: &Hierarchy) -> Type {
    let root = Type::from(rg::ROLE);
    let above = types.above(role);
    let families = above.keys().filter(|ty| types.parents(ty).contains(&root));
    families.min().unwrap_or(role).clone()
}
