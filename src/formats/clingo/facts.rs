//! The facts of a program. `rules.lp` says what each predicate means.

use std::collections::BTreeSet;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::universe::{Universe, quoted};
use crate::model::names::fold;
use crate::model::{Hierarchy, Kind, NodeId, Recipe, Tuple, TupleIndex, TupleOrigin, Type};
use crate::reason::accept::{Evidence, Judge};
use crate::reason::distance::{Distance, Setting};
use crate::reason::substitute::INFERRED;
use crate::reason::substitute::{Aggregate, Question};

/// The largest cost of one change, which in millionths fits clingo's integers.
const LARGEST: f64 = 2000.0;

pub(super) fn write(
    recipe: &Recipe,
    question: &Question,
    types: &Hierarchy,
    tuples: &dyn TupleIndex,
    distance: &dyn Distance,
) -> String {
    let mut facts = Facts {
        recipe,
        question,
        types,
        universe: Universe::new(Judge::new(types, tuples, question.evidence, None)),
        costs: BTreeSet::from([0]),
        text: String::new(),
    };
    facts.recipe();
    facts.request();
    let known = facts.tuples(tuples);
    facts.distances(&known, distance);
    facts.settings(distance);
    facts.hierarchy();
    facts.text
}

struct Facts<'a> {
    recipe: &'a Recipe,
    question: &'a Question,
    types: &'a Hierarchy,
    universe: Universe<'a>,
    /// Every cost that has been written.
    costs: BTreeSet<u32>,
    text: String,
}

impl Facts<'_> {
    fn heading(&mut self, heading: &str) {
        let _ = write!(self.text, "\n% {heading}\n");
    }

    /// Writes a fact about some nodes, then some types, then perhaps one other term.
    fn fact(&mut self, predicate: &str, nodes: &[NodeId], types: &[&Type], last: Option<String>) {
        let nodes = nodes.iter().map(|&id| quoted(&self.recipe[id].name));
        let terms: Vec<String> = nodes
            .chain(types.iter().map(|ty| self.universe.term(ty)))
            .chain(last)
            .collect();
        let _ = writeln!(self.text, "{predicate}({}).", terms.join(", "));
    }

    fn millionths(&mut self, cost: f64) -> Option<String> {
        // `min` also turns a distance that is no number into the largest.
        let cost = (cost.min(LARGEST) * 1e6).round() as u32;
        self.costs.insert(cost);
        Some(cost.to_string())
    }

    fn recipe(&mut self) {
        let recipe = self.recipe;
        self.heading("The recipe");
        self.fact("recipe", &[], &[], Some(quoted(recipe.iri())));
        recipe
            .comestibles()
            .for_each(|id| self.fact("food", &[id], &[], None));
        (recipe.nodes().iter().zip(0..))
            .for_each(|(node, id)| self.fact("given", &[id], &[&node.ty], None));
        recipe
            .arcs()
            .for_each(|(from, to)| self.fact("arc", &[from, to], &[], None));
    }

    fn request(&mut self) {
        let (recipe, question) = (self.recipe, self.question);
        self.heading("The request");
        for primary in &question.primary {
            self.fact("primary", &[primary.node], &[], None);
            for choice in &primary.choices {
                self.fact("choice", &[primary.node], &[&choice.ty], None);
            }
        }
        question
            .pinned
            .iter()
            .for_each(|&id| self.fact("pinned", &[id], &[], None));
        for (node, id) in recipe.nodes().iter().zip(0..) {
            if question.rules_out(recipe, id, &node.ty, self.types) {
                self.fact("ruled_out", &[id], &[], None);
            }
        }
    }

    /// Writes the tuples, the recipe's own among them, and gives the types of those that are allowed.
    fn tuples(&mut self, index: &dyn TupleIndex) -> BTreeSet<Type> {
        self.heading("The tuples");
        let known = index.all();
        let is_declared = |origin: &TupleOrigin| matches!(origin, TupleOrigin::Declared(_));
        let declared = known
            .iter()
            .filter(|known| known.origins.iter().any(is_declared));
        let own = self
            .recipe
            .triples()
            .filter(|_| self.recipe.derivation().is_none());
        let own = own.map(|triple| self.recipe.tuple(triple));
        let sets: [(&str, BTreeSet<Tuple>); 3] = [
            (
                "tuple",
                known
                    .iter()
                    .map(|known| known.tuple.clone())
                    .chain(own)
                    .collect(),
            ),
            (
                "declared",
                declared.map(|known| known.tuple.clone()).collect(),
            ),
            (
                "forbidden",
                index.forbidden().into_iter().map(|ban| ban.tuple).collect(),
            ),
        ];
        for (predicate, tuples) in &sets {
            tuples
                .iter()
                .for_each(|tuple| self.fact(predicate, &[], &tuple.types(), None));
        }
        sets[0].1.iter().flat_map(Tuple::types).cloned().collect()
    }

    /// Each type that some tuple could be evidence for, under an IRI that may be proposed.
    fn offered(&mut self, known: &BTreeSet<Type>) -> Vec<Type> {
        let mut all = known.clone();
        for ty in known
            .iter()
            .filter(|_| self.question.evidence == Evidence::Inferred)
        {
            all.extend(self.universe.parents(ty));
            all.extend(self.types.descendants(ty));
        }
        let proposable = |ty| {
            self.universe
                .spellings(ty)
                .into_iter()
                .find(|ty| self.types.is_proposable(ty))
        };
        Vec::from_iter(all.iter().filter_map(proposable).collect::<BTreeSet<_>>())
    }

    fn distances(&mut self, known: &BTreeSet<Type>, distance: &dyn Distance) {
        let (recipe, question, types) = (self.recipe, self.question, self.types);
        self.heading("The distances");
        let offered = self.offered(known);
        for (id, setting) in Setting::all(recipe, types).iter().enumerate() {
            let own = &recipe[id].ty;
            let allowed: Vec<&Type> =
                match question.primary.iter().find(|primary| primary.node == id) {
                    Some(primary) => primary.choices.iter().map(|choice| &choice.ty).collect(),
                    None if question.pinned.contains(&id) => continue,
                    None => offered
                        .iter()
                        .filter(|ty| question.permits(recipe, id, ty, types))
                        .collect(),
                };
            let mut written = FxHashSet::from_iter([self.universe.term(own)]);
            for ty in allowed {
                if written.insert(self.universe.term(ty)) {
                    let cost = self.millionths(distance.between(own, ty, setting));
                    self.fact("distance", &[id], &[ty], cost);
                }
            }
        }
    }

    fn settings(&mut self, distance: &dyn Distance) {
        self.heading("The settings");
        if self.question.evidence == Evidence::Inferred {
            let cost = self.millionths(if distance.weighs_evidence() {
                INFERRED
            } else {
                0.0
            });
            self.fact("inferred", &[], &[], cost);
        }
        if self.question.aggregate == Aggregate::Max {
            self.text += "largest.\n";
            for (lower, higher) in self.costs.iter().zip(self.costs.iter().skip(1)) {
                let _ = writeln!(self.text, "rung({lower}, {higher}).");
            }
        }
    }

    /// Defines every type that was mentioned, and those that its definition mentions.
    fn hierarchy(&mut self) {
        self.heading("The types");
        let mut foods = Vec::new();
        let mut place = 0;
        while let Some(ty) = self.universe.get(place) {
            place += 1;
            self.fact("type", &[], &[&ty], Some(quoted(ty.iri())));
            for parent in self.universe.parents(&ty) {
                self.fact("parent", &[], &[&ty, &parent], None);
            }
            if ty.is_root() {
                self.fact("root", &[], &[&ty], None);
            }
            if self.question.evidence == Evidence::Inferred
                && self.types.is_a(&ty, Kind::Comestible)
            {
                self.fact("form_of", &[], &[&ty, &self.types.food_of(&ty)], None);
                foods.push((fold(&self.types.label(&ty)), ty));
            }
        }
        self.namesakes(&foods);
    }

    fn namesakes(&mut self, foods: &[(String, Type)]) {
        let mut by_label: FxHashMap<&str, Vec<&Type>> = FxHashMap::default();
        for (label, ty) in foods.iter().filter(|(_, ty)| !ty.is_root()) {
            by_label.entry(label).or_default().push(ty);
        }
        for (label, ty) in foods {
            let endings = label
                .match_indices(' ')
                .map(|(space, _)| &label[space + 1..]);
            for food in endings.filter_map(|ending| by_label.get(ending)).flatten() {
                self.fact("named_after", &[], &[ty, food], None);
            }
        }
    }
}
