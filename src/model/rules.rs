//! The native check of the eight rules. `shapes/recipe.ttl` states the same rules in SHACL.
//!
//! Time is linear in the size of the graph, plus the number of ancestors of each food. Nothing
//! recurses, so a recipe of any length uses no stack.

use std::collections::VecDeque;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::names::{listed, node_iri};
use super::{Draft, Hierarchy, Kind, NodeId, Rule, Type, Violation};

/// How many nodes a message names before it counts the rest.
const MOST_NAMED: usize = 12;

fn check(draft: &Draft, hierarchy: &Hierarchy) -> Vec<Violation> {
    let mut arcs = draft.arcs.clone();
    arcs.sort_unstable();
    arcs.dedup();
    let mut entering = vec![0; draft.nodes.len()];
    arcs.iter().for_each(|&(_, to)| entering[to] += 1);
    let mut check = Check {
        draft,
        hierarchy,
        arcs,
        entering,
        found: Vec::new(),
    };
    check.empty();
    check.bipartite();
    check.connected();
    check.acyclic();
    check.action_arcs();
    check.single_producer();
    check.typed();
    check.distinct_types();
    check.found
}

struct Check<'a> {
    draft: &'a Draft,
    hierarchy: &'a Hierarchy,
    /// Sorted, without repeats.
    arcs: Vec<(NodeId, NodeId)>,
    /// The number of arcs into each node.
    entering: Vec<usize>,
    found: Vec<Violation>,
}

impl<'a> Check<'a> {
    fn report(&mut self, rule: Rule, nodes: &[NodeId], message: String, mend: impl Into<String>) {
        let draft = self.draft;
        let nodes = nodes.iter().map(|&id| &draft.nodes[id]);
        let iris = nodes.clone().map(|n| {
            n.iri
                .clone()
                .unwrap_or_else(|| node_iri(&draft.iri, &n.name))
        });
        self.found.push(Violation {
            recipe: draft.iri.clone(),
            rule,
            nodes: nodes.map(|node| node.name.clone()).collect(),
            node_iris: iris.collect(),
            message,
            mend: mend.into(),
        });
    }

    /// "chopped carrot (c2)"
    fn show(&self, id: NodeId) -> String {
        let node = &self.draft.nodes[id];
        match node.types.first() {
            Some(ty) => format!("{} ({})", self.hierarchy.label(ty), node.name),
            None => node.name.clone(),
        }
    }

    fn show_each(&self, ids: &[NodeId]) -> Vec<String> {
        let mut shown: Vec<String> = ids
            .iter()
            .take(MOST_NAMED)
            .map(|&id| self.show(id))
            .collect();
        if ids.len() > MOST_NAMED {
            shown.push(format!("{} more", ids.len() - MOST_NAMED));
        }
        shown
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = NodeId> + use<'a> {
        let nodes = &self.draft.nodes;
        (0..nodes.len()).filter(move |&id| nodes[id].kind == kind)
    }

    fn after(&self, id: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let first = self.arcs.partition_point(|&(from, _)| from < id);
        self.arcs[first..]
            .iter()
            .take_while(move |arc| arc.0 == id)
            .map(|arc| arc.1)
    }

    fn empty(&mut self) {
        if self.of_kind(Kind::Action).next().is_none() {
            let mend = "add a step (rg:step) that has a type, an input and an output";
            self.report(Rule::Empty, &[], "the recipe has no steps".to_owned(), mend);
        }
    }

    fn bipartite(&mut self) {
        let nodes = &self.draft.nodes;
        let within = self
            .arcs
            .iter()
            .filter(|(from, to)| nodes[*from].kind == nodes[*to].kind);
        for (from, to) in within.copied().collect::<Vec<_>>() {
            let (fault, mend) = match nodes[from].kind {
                Kind::Action => (
                    "both are steps, so one of them is used as a food",
                    "put a food between them, which the first makes and the second takes",
                ),
                Kind::Comestible => (
                    "both are foods, so one of them is used as a step",
                    "put a step between them, which takes the first and makes the second",
                ),
            };
            let message = format!(
                "{} leads to {}, but {fault}",
                self.show(from),
                self.show(to)
            );
            self.report(Rule::Bipartite, &[from, to], message, mend);
        }
    }

    fn connected(&mut self) {
        let count = self.draft.nodes.len();
        let mut sets = UnionFind::<NodeId>::new(count);
        let joins = self
            .arcs
            .iter()
            .filter(|&&(from, to)| sets.union(from, to))
            .count();
        if joins + 1 >= count {
            return;
        }
        let mut pieces: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
        (0..count).for_each(|id| pieces.entry(sets.find_mut(id)).or_default().push(id));
        let mut pieces: Vec<Vec<NodeId>> = pieces.into_values().collect();
        pieces.sort_by_key(|piece| (std::cmp::Reverse(piece.len()), piece[0]));
        let apart = pieces[1..].concat();
        let message = format!(
            "the recipe is in {} pieces: nothing joins {} to the rest",
            pieces.len(),
            listed(self.show_each(&apart))
        );
        let mend = "add a step that brings the pieces together, or make them separate recipes";
        self.report(Rule::Connected, &apart, message, mend);
    }

    fn acyclic(&mut self) {
        let count = self.draft.nodes.len();
        let mut entering = self.entering.clone();
        let mut free: Vec<NodeId> = (0..count).filter(|&id| entering[id] == 0).collect();
        let mut freed = 0;
        while let Some(id) = free.pop() {
            freed += 1;
            for next in self.after(id) {
                entering[next] -= 1;
                if entering[next] == 0 {
                    free.push(next);
                }
            }
        }
        if freed == count {
            return;
        }
        let graph = petgraph::Graph::<(), (), petgraph::Directed, usize>::from_edges(&self.arcs);
        for component in petgraph::algo::kosaraju_scc(&graph) {
            let mut members: Vec<NodeId> = component.iter().map(|node| node.index()).collect();
            members.sort_unstable();
            if let Some(cycle) = self.shortest_cycle(&members) {
                let path = self.show_each(&cycle).join(" → ");
                let message = format!("{path} → {} is a cycle", self.show(cycle[0]));
                let mend = "let the last step make a new food, not one that it is made from";
                self.report(Rule::Acyclic, &cycle, message, mend);
            }
        }
    }

    /// The shortest cycle through the first of the sorted `members` that stays among them.
    fn shortest_cycle(&self, members: &[NodeId]) -> Option<Vec<NodeId>> {
        let start = *members.first()?;
        let mut came_from = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while let Some(id) = queue.pop_front() {
            for next in self
                .after(id)
                .filter(|next| members.binary_search(next).is_ok())
            {
                if next == start {
                    let back = std::iter::successors(Some(id), |id| came_from.get(id).copied());
                    return Some(back.collect::<Vec<_>>().into_iter().rev().collect());
                }
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    id
                });
            }
        }
        None
    }

    fn action_arcs(&mut self) {
        for id in self.of_kind(Kind::Action) {
            let (lacks, mend) = match (self.entering[id] > 0, self.after(id).next().is_some()) {
                (true, true) => continue,
                (false, true) => ("no input", "say what the step takes (rg:input)"),
                (true, false) => ("no output", "say what the step makes (rg:output)"),
                (false, false) => (
                    "no input and no output",
                    "say what the step takes (rg:input) and makes (rg:output)",
                ),
            };
            let message = format!("the step {} has {lacks}", self.show(id));
            self.report(Rule::ActionArcs, &[id], message, mend);
        }
    }

    fn single_producer(&mut self) {
        for id in self.of_kind(Kind::Comestible) {
            if self.entering[id] < 2 {
                continue;
            }
            let sources = self.arcs.iter().filter(|arc| arc.1 == id).map(|arc| arc.0);
            let makers: Vec<NodeId> = sources
                .filter(|&from| self.draft.nodes[from].kind == Kind::Action)
                .collect();
            if makers.len() > 1 {
                let by = listed(self.show_each(&makers));
                let message = format!("{} is made by more than one step: {by}", self.show(id));
                let mend = "give each step an output of its own, and add a step that combines them";
                self.report(
                    Rule::SingleProducer,
                    &[&[id], &makers[..]].concat(),
                    message,
                    mend,
                );
            }
        }
    }

    fn typed(&mut self) {
        let types = self.hierarchy;
        for (id, node) in self.draft.nodes.iter().enumerate() {
            let noun = node.kind.noun();
            let Some((first, others)) = node.types.split_first() else {
                let message = format!("the {noun} {} has no type", node.name);
                let mend = "give it one, as the IRI of a class (rg:type)";
                self.report(Rule::Typed, &[id], message, mend);
                continue;
            };
            if others.iter().any(|other| !types.same(first, other)) {
                let labels = listed(node.types.iter().map(|ty| types.label(ty)));
                let message = format!("the {noun} {} has several types: {labels}", node.name);
                let mend = "keep one of them, or define one type that is under them all";
                self.report(Rule::Typed, &[id], message, mend);
            } else if !types.is_a(first, node.kind) {
                let (fault, mend) = self.misplaced(first, node.kind);
                let message = format!("the type of {} {fault}", self.show(id));
                self.report(Rule::Typed, &[id], message, mend);
            }
        }
    }

    /// What is wrong with a type that is not under the root of `kind`, and the mend.
    fn misplaced(&self, ty: &Type, kind: Kind) -> (String, String) {
        let types = self.hierarchy;
        let root = format!("rg:{}", kind.root().name());
        let declare = format!("<{}> rdfs:subClassOf {root}", ty.iri());
        if types.is_deprecated(ty) {
            let mend = match types.replacement(ty) {
                Some(new) => format!("use its replacement, {} <{}>", types.label(&new), new.iri()),
                None => "use a current class in its place".to_owned(),
            };
            (format!("is deprecated, and is not under {root}"), mend)
        } else if let Some(other) = types.kind(ty) {
            let fault = format!("is under rg:{}, not under {root}", other.root().name());
            (
                fault,
                format!("give the {} a type that is under {root}", kind.noun()),
            )
        } else if types.knows(ty) {
            let flag = format!("--{}-root", kind.noun());
            let mend = format!("add {declare}, or import its ontology with {flag}");
            (format!("is not under {root}"), mend)
        } else {
            let mend =
                format!("check the spelling, import the file that defines it, or add {declare}");
            ("is not defined".to_owned(), mend)
        }
    }

    fn distinct_types(&mut self) {
        let nodes = &self.draft.nodes;
        let mut typed: Vec<(&Type, NodeId)> = Vec::with_capacity(nodes.len());
        for id in self.of_kind(Kind::Comestible) {
            typed.extend(nodes[id].types.iter().map(|ty| (ty, id)));
        }
        let mut first_with: FxHashMap<&Type, NodeId> = FxHashMap::default();
        let mut clashes: Vec<(NodeId, NodeId, &Type, &Type)> = Vec::new();
        for &(ty, id) in &typed {
            let first = *first_with.entry(ty).or_insert(id);
            clashes.extend((first != id).then_some((first, id, ty, ty)));
        }
        for &(ty, id) in &typed {
            for ancestor in self.hierarchy.above(ty).keys().filter(|above| *above != ty) {
                let other = first_with
                    .get_key_value(ancestor)
                    .filter(|(_, other)| **other != id);
                clashes.extend(other.map(|(general, &other)| (other, id, *general, ty)));
            }
        }
        let pair = |&(a, b, ..): &(NodeId, NodeId, &Type, &Type)| (a.min(b), a.max(b));
        clashes.sort_by_key(|clash| (pair(clash), clash.0));
        clashes.dedup_by_key(|clash| pair(clash));
        for (upper, lower, general, special) in clashes {
            let types = self.hierarchy;
            let label = types.label(general);
            let (message, mend) = if types.same(general, special) {
                (
                    format!(
                        "{} and {} have the same type",
                        self.show(upper),
                        self.show(lower)
                    ),
                    format!(
                        "use one node for {label} (a food may go into several steps), or give each its own subtype"
                    ),
                )
            } else {
                let sibling = match types.known_as_bought(general) {
                    Some(form) if !types.same_branch(&form, special) => types.label(&form),
                    _ if types.food_of(general) == *general => format!("raw {label}"),
                    _ => format!("plain {label}"),
                };
                (
                    format!("{} is a kind of {}", self.show(lower), self.show(upper)),
                    format!(
                        "give {} the as-bought form of {label}: a type such as \"{sibling}\", beside {} and not above it",
                        nodes[upper].name,
                        types.label(special)
                    ),
                )
            };
            self.report(Rule::DistinctTypes, &[upper, lower], message, mend);
        }
    }
}

impl Draft {
    /// Every way in which this fails to be a recipe (Definitions 1 and 3).
    ///
    /// # Panics
    ///
    /// If an arc names a node that the draft does not have.
    pub fn violations(&self, hierarchy: &Hierarchy) -> Vec<Violation> {
        check(self, hierarchy)
    }
}
