//! Which food goes into which action.
//!
//! The annotation also leads through tools, events and second mentions of a food. Here those are
//! passed through, which leaves arcs from ingredients and steps to steps. Time is O(n²) in the
//! entities at worst, and linear where they form a tree.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use super::parse::{Entity, FlowGraph, Tag};

/// The steps of a flow graph, as entities.
pub(super) struct Routes {
    /// Each step after all that go into it, with the ingredients and steps that do.
    pub steps: Vec<(usize, Vec<usize>)>,
    /// The ingredients and steps that lead nowhere in the annotation, and were joined to a step nearby.
    pub joined: Vec<usize>,
}

/// Whether an arc only says when or until when something is done.
fn is_timing(relation: &str) -> bool {
    matches!(relation, "v" | "v-tm")
}

impl FlowGraph {
    /// Which entities are things that the cook does, and not conditions ("until combined") or
    /// mentions of what was done before ("the prepared tin").
    fn doings(&self) -> Vec<bool> {
        let is_doing = |entity: &Entity| {
            let only_times =
                !entity.heads.is_empty() && entity.heads.iter().all(|(_, arc)| is_timing(arc));
            entity.tag == Tag::Action && !(only_times && entity.is_participle)
        };
        let mut doings: Vec<bool> = self.entities.iter().map(is_doing).collect();
        for entity in self
            .entities
            .iter()
            .filter(|entity| entity.tag == Tag::Action)
        {
            for (head, _) in entity.heads.iter().filter(|(_, arc)| arc == "a-eq") {
                doings[*head] &= !self.entities[*head].is_participle;
            }
        }
        doings
    }

    /// The first entities on the way from `start` that `stops` at.
    fn reached(&self, start: usize, stops: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut found, mut pending) = (Vec::new(), vec![start]);
        let mut seen = FxHashSet::from_iter([start]);
        while let Some(id) = pending.pop() {
            for &(head, _) in self.entities[id]
                .heads
                .iter()
                .filter(|(head, _)| seen.insert(*head))
            {
                if stops(head) {
                    found.push(head)
                } else {
                    pending.push(head)
                }
            }
        }
        found
    }

    /// The foods that are not made from another, except those that only show when a step is done, as
    /// in "until the juices run clear".
    fn ingredients(&self) -> Vec<usize> {
        let is_food = |id: usize| self.entities[id].tag == Tag::Food;
        let foods = (0..self.entities.len()).filter(|&id| is_food(id));
        // A food is made by an action, or is another's name or part. In "capers or vinegar", or
        // "melted butter", the arc only qualifies it.
        let arcs = self.entities.iter().flat_map(|entity| {
            entity
                .heads
                .iter()
                .map(move |(head, arc)| (entity, *head, arc))
        });
        let makes = |(entity, _, arc): &(&Entity, usize, &String)| {
            (entity.tag == Tag::Action && *arc == "t")
                || arc.starts_with("f-")
                || arc.ends_with("-eq")
        };
        let made: FxHashSet<usize> = arcs.filter(makes).map(|(_, head, _)| head).collect();
        let fed: FxHashSet<usize> = foods
            .clone()
            .flat_map(|id| self.reached(id, is_food))
            .filter(|id| made.contains(id))
            .collect();
        let is_sign = |id: usize| {
            let is_test = |head: usize| {
                let event = &self.entities[head];
                event.tag == Tag::Event
                    && !event.heads.is_empty()
                    && event.heads.iter().all(|(_, arc)| is_timing(arc))
            };
            let heads = &self.entities[id].heads;
            !heads.is_empty() && heads.iter().all(|&(head, _)| is_test(head))
        };
        foods
            .filter(|&id| !fed.contains(&id) && !is_sign(id))
            .collect()
    }

    pub(super) fn has_step(&self) -> bool {
        !self.takings(&self.ingredients()).is_empty()
    }

    /// Each action that some food reaches, with what goes into it.
    fn takings(&self, ingredients: &[usize]) -> BTreeMap<usize, BTreeSet<usize>> {
        let doings = self.doings();
        let mut takes: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
        let mut pending = ingredients.to_vec();
        while let Some(source) = pending.pop() {
            for step in self.reached(source, |id| doings[id]) {
                pending.extend((!takes.contains_key(&step)).then_some(step));
                takes.entry(step).or_default().insert(source);
            }
        }
        takes
    }

    /// The steps, as one graph with no cycle.
    pub(super) fn routes(&self) -> Routes {
        let ingredients = self.ingredients();
        let takes = self.takings(&ingredients);
        let mut steps = without_cycles(&takes);
        let mut pieces = UnionFind::<usize>::new(self.entities.len());
        for (step, sources) in &steps {
            sources
                .iter()
                .for_each(|&source| _ = pieces.union(*step, source));
        }
        let mut joined = Vec::new();
        let used: FxHashSet<usize> = steps
            .iter()
            .flat_map(|(_, sources)| sources)
            .copied()
            .collect();
        for loose in ingredients.into_iter().filter(|id| !used.contains(id)) {
            let distance = |step: usize| {
                (
                    self.entities[step].sentence != self.entities[loose].sentence,
                    step.abs_diff(loose),
                )
            };
            if let Some((step, sources)) = steps.iter_mut().min_by_key(|(step, _)| distance(*step))
            {
                sources.push(loose);
                pieces.union(*step, loose);
                joined.push(loose);
            }
        }
        // The last step of a piece goes into the step after it, which is of another piece.
        let ends: BTreeMap<usize, usize> = (steps.iter().enumerate())
            .map(|(place, (step, _))| (pieces.find(*step), place))
            .collect();
        for place in ends.into_values() {
            let end = steps[place].0;
            if let Some((_, sources)) = steps.get_mut(place + 1) {
                sources.push(end);
                joined.push(end);
            }
        }
        Routes { steps, joined }
    }
}

/// The steps in the order of the text, as far as the arcs allow. An arc that closes a cycle is dropped.
fn without_cycles(takes: &BTreeMap<usize, BTreeSet<usize>>) -> Vec<(usize, Vec<usize>)> {
    let mut feeds: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let mut waiting: BTreeMap<usize, usize> = BTreeMap::new();
    // Steps that have all their inputs come first, then those that have some.
    let mut ready: BTreeSet<(bool, usize)> = BTreeSet::new();
    for (&step, sources) in takes {
        let made: Vec<usize> = sources
            .iter()
            .copied()
            .filter(|source| takes.contains_key(source))
            .collect();
        made.iter()
            .for_each(|&source| feeds.entry(source).or_default().push(step));
        waiting.insert(step, made.len());
        ready.extend((made.len() < sources.len()).then_some((!made.is_empty(), step)));
    }
    let mut order = Vec::new();
    while let Some((_, step)) = ready.pop_first() {
        if waiting.remove(&step).is_none() {
            continue;
        }
        let sources = takes[&step]
            .iter()
            .copied()
            .filter(|source| !waiting.contains_key(source));
        order.push((step, sources.collect()));
        for next in feeds.get(&step).into_iter().flatten() {
            if let Some(count) = waiting.get_mut(next) {
                *count -= 1;
                ready.insert((*count > 0, *next));
            }
        }
    }
    order
}
