//! Gathering candidates from known tuples, outward from the primary nodes and cheapest first.
//!
//! In a minimal solution, a chain of triples links each secondary change to what forced it. So the
//! cost of the cheapest such chain bounds the cost of any solution that uses a candidate, and
//! Dijkstra's algorithm finds candidates in the order of that bound. The search looks no further
//! than the cost of the solutions that it has.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Aggregate;
use super::analogue::Analogy;
use super::solver::Cost;
use super::space::{Candidate, Source, Task};
use crate::model::{Kind, NodeId, Position, Tuple, Type};
use crate::reason::accept::Evidence;
use crate::reason::distance::{Distance, HierarchyDistance};

/// The hierarchy's distance beyond which a made food is another thing altogether.
const FURTHEST_FORM: f64 = 0.7;

/// How far changes may spread.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Forwards, to actions and intermediates. The other ingredients and the dish stay.
    SameDish,
    /// To any node that is not pinned.
    Anything,
}

/// The bound of a candidate, its node and its type, and its own cost unless it is in the domain.
type Lead = Reverse<(u64, NodeId, Type, Option<Cost>)>;

pub(super) struct Spread<'a> {
    task: &'a Task<'a>,
    analogy: Option<&'a Analogy<'a>>,
    scope: Scope,
    pub domains: Vec<Vec<Candidate>>,
    /// The triples of each node, with its position in each.
    places: Vec<Vec<([NodeId; 3], Position)>>,
    frontier: BinaryHeap<Lead>,
    offered: FxHashSet<(NodeId, Type)>,
    offered_family: FxHashSet<(NodeId, Type)>,
    followed: FxHashSet<(NodeId, Type)>,
    /// The comestibles whose own type is this one, or is under it.
    holders: FxHashMap<Type, Vec<NodeId>>,
    is_everywhere: bool,
}

impl<'a> Spread<'a> {
    pub fn new(
        task: &'a Task<'a>,
        analogy: Option<&'a Analogy<'a>>,
        scope: Scope,
        domains: Vec<Vec<Candidate>>,
    ) -> Self {
        let mut places = vec![Vec::new(); domains.len()];
        for &triple in &task.triples {
            for (position, node) in Position::ALL.into_iter().zip(triple) {
                places[node].push((triple, position));
            }
        }
        let mut holders: FxHashMap<Type, Vec<NodeId>> = FxHashMap::default();
        for node in task
            .recipe
            .comestibles()
            .filter(|_| scope == Scope::Anything)
        {
            for ty in task.types.above(&task.recipe[node].ty).keys() {
                holders.entry(ty.clone()).or_default().push(node);
            }
        }
        let mut spread = Self {
            task,
            analogy,
            scope,
            domains,
            places,
            frontier: BinaryHeap::new(),
            offered: FxHashSet::default(),
            offered_family: FxHashSet::default(),
            followed: FxHashSet::default(),
            holders,
            is_everywhere: false,
        };
        spread.start();
        spread
    }

    fn plus(&self, bound: u64, cost: u64) -> u64 {
        match self.task.question.aggregate {
            Aggregate::Sum => bound + cost,
            Aggregate::Max => bound.max(cost),
        }
    }

    fn start(&mut self) {
        let task = self.task;
        let least = |node: NodeId| self.domains[node].iter().map(|c| c.cost.millionths).min();
        let primaries = task.primaries.keys().filter_map(|&node| least(node));
        let base = primaries.fold(0, |base, cost| self.plus(base, cost));
        let mut leads = Vec::new();
        for (node, domain) in self.domains.iter().enumerate() {
            let paid = match task.question.aggregate {
                Aggregate::Sum if task.primaries.contains_key(&node) => least(node).unwrap_or(0),
                _ => 0,
            };
            for candidate in domain.iter().filter(|c| task.is_change(node, c)) {
                let bound = self.plus(base, candidate.cost.millionths - paid);
                leads.push(Reverse((bound, node, candidate.ty.clone(), None)));
            }
        }
        self.frontier.extend(leads);
        let is_sound =
            |&triple: &[NodeId; 3]| task.judge.support(&task.recipe.tuple(triple)).passes();
        let is_troubled =
            || self.domains.iter().any(Vec::is_empty) || !task.triples.iter().all(is_sound);
        if self.scope == Scope::Anything && is_troubled() {
            self.start_everywhere(base);
        }
    }

    /// A clash of types, or a fault that was there before, can force changes that no chain of
    /// triples links to a primary node. Those start beside some node that stays as it is.
    fn start_everywhere(&mut self, bound: u64) {
        if !std::mem::replace(&mut self.is_everywhere, true) {
            let nodes = self.task.recipe.nodes().iter().enumerate();
            let kept = nodes.filter(|(node, _)| !self.task.primaries.contains_key(node));
            self.frontier
                .extend(kept.map(|(node, own)| Reverse((bound, node, own.ty.clone(), None))));
        }
    }

    /// The least cost, in millionths, of a solution with a candidate that is not yet gathered.
    /// Candidates below `worth` are vetted here, which is slow, and most never come so far.
    pub fn bound(&mut self, worth: u64) -> Option<u64> {
        let (task, analogy) = (self.task, self.analogy);
        loop {
            let Reverse((bound, node, ty, cost)) = self.frontier.peek()?;
            let is_allowed = || {
                task.question.permits(task.recipe, *node, ty, task.types)
                    && !analogy.is_some_and(|analogy| analogy.names_removed(*node, ty))
            };
            if *bound >= worth || cost.is_none() || is_allowed() {
                return Some(*bound);
            }
            self.frontier.pop();
        }
    }

    /// Gathers the candidate that [`bound`](Self::bound) has just found, and looks up where it leads.
    pub fn advance(&mut self) {
        let Some(Reverse((bound, node, ty, cost))) = self.frontier.pop() else {
            return;
        };
        self.domains[node].extend(cost.map(|cost| Candidate {
            ty: ty.clone(),
            source: Source::Known,
            cost,
            assumes: Vec::new(),
        }));
        if !self.followed.insert((node, ty.clone())) {
            return;
        }
        if self.clashes(node, &ty) {
            self.start_everywhere(bound);
        }
        let judge = &self.task.judge;
        for index in 0..self.places[node].len() {
            let (triple, position) = self.places[node][index];
            let known = match (self.scope, position) {
                (Scope::Anything, _) => vec![judge.covering(position, &ty)],
                (Scope::SameDish, Position::Input) => [ty.clone(), judge.food_of(&ty)]
                    .map(|ty| judge.telling(position, &ty))
                    .into(),
                (Scope::SameDish, _) => Vec::new(),
            };
            for cited in known.iter().flat_map(|known| known.iter()) {
                self.follow(bound, node, triple, &cited.tuple);
            }
        }
    }

    /// Whether a type is in one branch with that of another node that may change.
    fn clashes(&self, node: NodeId, ty: &Type) -> bool {
        let task = self.task;
        let others = |ty: &Type| {
            let holders = self.holders.get(ty).into_iter().flatten().copied();
            holders.filter(|&other| other != node && task.is_free(other))
        };
        let is_owned = |wider: &Type| others(wider).any(|other| task.recipe[other].ty == *wider);
        !self.is_everywhere
            && task.recipe[node].kind == Kind::Comestible
            && (others(ty).next().is_some()
                || task
                    .types
                    .above(ty)
                    .keys()
                    .filter(|ty| !ty.is_root())
                    .any(is_owned))
    }

    fn is_open(&self, node: NodeId) -> bool {
        let own = &self.task.recipe[node];
        let is_inner = !own.before.is_empty() && !own.after.is_empty();
        self.task.is_free(node) && (self.scope == Scope::Anything || is_inner)
    }

    /// Offers the other nodes of a triple what a tuple has for them, if each can take it.
    fn follow(&mut self, bound: u64, from: NodeId, triple: [NodeId; 3], tuple: &Tuple) {
        let judge = &self.task.judge;
        let others = || {
            triple
                .into_iter()
                .zip(tuple.types())
                .filter(|(node, _)| *node != from)
        };
        let can_take = |(node, known): (NodeId, &Type)| {
            let has = |candidate: &Candidate| match judge.evidence {
                Evidence::Exact => judge.same(known, &candidate.ty),
                _ => judge.covers(known, &candidate.ty),
            };
            (self.is_open(node) && self.is_close(node, known)) || self.domains[node].iter().any(has)
        };
        if !others().all(can_take) {
            return;
        }
        for (node, known) in others() {
            if !self.is_open(node) {
                continue;
            }
            self.offer(bound, node, known);
            let infers = self.scope == Scope::Anything && judge.evidence != Evidence::Exact;
            if infers && !known.is_root() && self.offered_family.insert((node, known.clone())) {
                let types = self.task.types;
                let spellings = judge.spellings(known);
                let parents = spellings.iter().flat_map(|ty| types.parents(ty).to_vec());
                for ty in parents.chain(judge.thinned(types.descendants(known))) {
                    self.offer(bound, node, &ty);
                }
            }
        }
    }

    /// Whether a type keeps the dish what it was: it is near the node's own, and no vaguer. Only
    /// analogy asks that; under other evidence the tuples alone decide.
    fn is_close(&self, node: NodeId, ty: &Type) -> bool {
        let task = self.task;
        let is_action = task.recipe[node].kind == Kind::Action;
        if !task.by_analogy() || (is_action && self.scope == Scope::SameDish) {
            return true;
        }
        let (tree, food) = (HierarchyDistance::new(task.types), task.judge.food_of(ty));
        let is_last_resort = self.scope == Scope::Anything;
        let is_near = |own: &Candidate| {
            let own_food = task.judge.food_of(&own.ty);
            let is_vaguer = food != own_food && task.types.is_subtype(&own_food, &food);
            let is_unplaced = || task.types.parents(&own_food).iter().all(Type::is_root);
            if task.recipe[node].after.is_empty() && own.ty.is_built_in() {
                task.types.is_subtype(ty, &own.ty)
            } else if own_food != own.ty && !(is_last_resort && task.recipe[node].before.is_empty())
            {
                food == own_food
            } else {
                let far = tree.between(&own.ty, ty, &task.settings[node]);
                !is_vaguer && (far <= FURTHEST_FORM || (is_last_resort && is_unplaced()))
            }
        };
        let mut own = self.domains[node]
            .iter()
            .take_while(|c| c.source == Source::Own);
        let mut chosen = task
            .question
            .primary
            .iter()
            .flat_map(|primary| &primary.choices);
        own.any(is_near)
            || (is_last_resort && chosen.any(|choice| task.judge.food_of(&choice.ty) == food))
    }

    fn offer(&mut self, bound: u64, node: NodeId, ty: &Type) {
        let task = self.task;
        let ty = task
            .judge
            .spellings(ty)
            .iter()
            .find(|ty| task.types.is_proposable(ty))
            .cloned();
        let Some(ty) = ty.filter(|ty| self.offered.insert((node, ty.clone()))) else {
            return;
        };
        if !task.judge.same(&ty, &task.recipe[node].ty) && self.is_close(node, &ty) {
            let cost = task.cost_of(node, &ty);
            let bound = self.plus(bound, cost.millionths);
            self.frontier.push(Reverse((bound, node, ty, Some(cost))));
        }
    }
}
