//! Small recipes, written or random, over a hierarchy in memory.

use std::collections::BTreeSet;

use fastrand::Rng;
use mirepoix::model::{Draft, Hierarchy, Kind, NodeId, Recipe, Type, TypeDef, TypeTable};
use mirepoix::reason::compare::{Budget, Relation};
use mirepoix::reason::compose::Refusal;
use mirepoix::reason::rewrite::{Rewrite, RewriteError, rewrite};

pub struct Kit {
    pub types: Hierarchy,
}

/// The type with this label, as `support::term` names it.
pub fn ty(label: &str) -> Type {
    match label {
        "food" => Kind::Comestible.root(),
        "action" => Kind::Action.root(),
        _ => Type::new(format!(
            "https://example.org/type/{}",
            label.replace(' ', "-")
        )),
    }
}

impl Kit {
    /// Each line is `label < parent, parent`. A type that is first met in a recipe goes under its root.
    pub fn new(lines: &[&str]) -> Self {
        let kit = Self {
            types: Hierarchy::new(TypeTable::default()),
        };
        for line in lines {
            let (label, parents) = line.split_once(" < ").unwrap();
            kit.define(label, &parents.split(", ").map(ty).collect::<Vec<_>>());
        }
        kit
    }

    pub fn define(&self, label: &str, parents: &[Type]) -> Type {
        self.types.define(
            parents
                .iter()
                .fold(TypeDef::new(ty(label), label), TypeDef::under),
        );
        ty(label)
    }

    pub fn of_kind(&self, label: &str, kind: Kind) -> Type {
        if self
            .types
            .linked(&ty(label), mirepoix::vocab::rdfs::SUB_CLASS_OF)
            .is_empty()
        {
            self.define(label, &[kind.root()]);
        }
        ty(label)
    }

    /// Steps are written as for `support::recipe`. A node with no type has its name as its type.
    pub fn draft(&self, name: &str, steps: &[&str]) -> Draft {
        let mut draft = Draft::new(format!("https://example.org/recipe/{name}"));
        for step in steps {
            let parts: Vec<&str> = step.split("->").collect();
            let [inputs, actions, outputs] = [0, 1, 2].map(|place| {
                let kind = if place == 1 {
                    Kind::Action
                } else {
                    Kind::Comestible
                };
                let nodes = parts[place]
                    .split('+')
                    .map(str::trim)
                    .filter(|node| !node.is_empty());
                nodes
                    .map(|node| self.node(&mut draft, node, kind))
                    .collect::<Vec<_>>()
            });
            draft
                .arcs
                .extend(inputs.iter().map(|&food| (food, actions[0])));
            draft
                .arcs
                .extend(outputs.iter().map(|&food| (actions[0], food)));
        }
        draft
    }

    fn node(&self, draft: &mut Draft, text: &str, kind: Kind) -> NodeId {
        let (name, label) = text.split_once(':').unwrap_or((text, text));
        let known = draft.nodes.iter().position(|node| node.name == name);
        known.unwrap_or_else(|| draft.node(name, kind, vec![self.of_kind(label, kind)]))
    }

    #[track_caller]
    pub fn recipe(&self, name: &str, steps: &[&str]) -> Recipe {
        self.draft(name, steps).build(&self.types).unwrap()
    }

    #[track_caller]
    pub fn holds(&self, relation: Relation, a: &Recipe, b: &Recipe) -> bool {
        relation
            .test(a, b, &self.types, Budget::default())
            .holds()
            .unwrap()
    }

    pub fn rewrite(&self, recipe: &Recipe, rewrites: &[Rewrite]) -> Result<Recipe, Refusal> {
        match rewrite(recipe, rewrites, &self.types) {
            Ok(rewritten) => Ok(rewritten.recipe),
            Err(RewriteError::Refused(refusal)) => Err(refusal),
            Err(error) => panic!("{error}"),
        }
    }

    /// A recipe of so many steps, in which a food may feed several. Its foods are `{prefix}1`,
    /// `{prefix}2`… and its actions are of two types.
    pub fn random(&self, rng: &mut Rng, prefix: &str, steps: usize) -> Recipe {
        let mut draft = Draft::new(format!("https://example.org/recipe/{prefix}"));
        let mut foods: Vec<NodeId> = Vec::new();
        for step in 1..=steps {
            let mut new_food = |foods: &mut Vec<NodeId>| {
                let name = format!("{prefix}{}", foods.len() + 1);
                foods.push(draft.comestible(&name, self.of_kind(&name, Kind::Comestible)));
                foods[foods.len() - 1]
            };
            let old = (0..rng.usize(1..=2)).filter_map(|_| rng.choice(&foods).copied());
            let mut inputs: Vec<NodeId> = old.collect();
            if inputs.is_empty() || rng.usize(..3) == 0 {
                inputs.push(new_food(&mut foods));
            }
            let outputs: Vec<NodeId> = (0..1 + rng.usize(..5) / 4)
                .map(|_| new_food(&mut foods))
                .collect();
            let action = self.of_kind(["mix", "heat"][rng.usize(..2)], Kind::Action);
            draft.step(format!("{prefix}-step{step}"), action, &inputs, &outputs);
        }
        draft.build(&self.types).unwrap()
    }

    /// The same graph and types, with the nodes in another order and under other names.
    pub fn shuffled(&self, rng: &mut Rng, recipe: &Recipe) -> Recipe {
        let mut places: Vec<NodeId> = (0..recipe.nodes().len()).collect();
        rng.shuffle(&mut places);
        let mut draft = recipe.to_draft();
        for (old, mut node) in draft.nodes.clone().into_iter().enumerate() {
            node.name = format!("n{}", places[old]);
            draft.nodes[places[old]] = node;
        }
        draft
            .arcs
            .iter_mut()
            .for_each(|arc| *arc = (places[arc.0], places[arc.1]));
        draft.build(&self.types).unwrap()
    }
}

/// The sorted names of some nodes, with a space between.
pub fn names(recipe: &Recipe, ids: impl IntoIterator<Item = NodeId>) -> String {
    let names: BTreeSet<&str> = ids.into_iter().map(|id| &*recipe[id].name).collect();
    Vec::from_iter(names).join(" ")
}

/// The ids of the nodes with these names.
pub fn ids(recipe: &Recipe, names: &str) -> Vec<NodeId> {
    names
        .split(' ')
        .map(|name| recipe.node_named(name).unwrap())
        .collect()
}

/// The typed arcs of a recipe. Two recipes are the paper's same recipe if these are equal.
pub fn graph(recipe: &Recipe) -> BTreeSet<[(String, Type); 2]> {
    let node = |id: NodeId| (recipe[id].name.clone(), recipe[id].ty.clone());
    recipe
        .arcs()
        .map(|(from, to)| [node(from), node(to)])
        .collect()
}

/// Each condition that a refusal names, with its nodes: `4: c1`.
#[track_caller]
pub fn breaches(result: Result<Recipe, Refusal>) -> Vec<String> {
    let breaches = result.unwrap_err().breaches.into_iter();
    breaches
        .map(|breach| format!("{}: {}", breach.condition, breach.nodes.join(" ")))
        .collect()
}
