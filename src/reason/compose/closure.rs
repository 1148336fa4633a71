//! `Compose(…)`: the closure of some recipes under `⊕`.

use rustc_hash::FxHashSet;

use super::join::Key;
use super::{Join, compose};
use crate::model::names::unused;
use crate::model::{Derivation, Hierarchy, NodeId, Recipe};
use crate::reason::compare::Fingerprint;

/// Some recipes, and those that can be composed from them.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Closure {
    /// The given recipes, then the composed ones in the order that they were found. No two are the
    /// same: equivalent and, if they were joined by name, named alike.
    pub recipes: Vec<Recipe>,
    /// False if there are more than the limit allowed.
    pub is_complete: bool,
}

/// The closure of `parts` under [`compose`], up to `limit` recipes. It is finite, but may be
/// exponentially large. Each pair of the recipes found is tried once each way.
pub fn closure(parts: &[Recipe], join: Join, limit: usize, types: &Hierarchy) -> Closure {
    let mut found = Found {
        join,
        types,
        limit,
        members: Vec::new(),
        seen: FxHashSet::default(),
        iris: FxHashSet::default(),
    };
    let is_complete = found.grow(parts).is_some();
    Closure {
        recipes: found
            .members
            .into_iter()
            .map(|member| member.recipe)
            .collect(),
        is_complete,
    }
}

struct Member {
    recipe: Recipe,
    /// The IRIs of the given recipes that it is made from.
    sources: Vec<String>,
    inputs: FxHashSet<Key>,
    outputs: FxHashSet<Key>,
    /// Its outputs and intermediates.
    made: FxHashSet<Key>,
}

struct Found<'a> {
    join: Join,
    types: &'a Hierarchy,
    limit: usize,
    members: Vec<Member>,
    seen: FxHashSet<(Fingerprint, Vec<(String, String)>)>,
    iris: FxHashSet<String>,
}

impl Found<'_> {
    /// None once the limit is passed.
    fn grow(&mut self, parts: &[Recipe]) -> Option<()> {
        for part in parts {
            self.add(part.clone(), vec![part.iri().to_owned()])?;
        }
        let mut newest = 0;
        while newest < self.members.len() {
            for (first, second) in (0..newest).flat_map(|old| [(old, newest), (newest, old)]) {
                let (first, second) = (&self.members[first], &self.members[second]);
                let may_join =
                    self.join == Join::Subtype || !first.outputs.is_disjoint(&second.inputs);
                if may_join
                    && first.made.is_disjoint(&second.made)
                    && let Ok(recipe) =
                        compose(&first.recipe, &second.recipe, self.join, self.types)
                {
                    self.add(recipe, [&first.sources[..], &second.sources].concat())?;
                }
            }
            newest += 1;
        }
        Some(())
    }

    fn add(&mut self, mut recipe: Recipe, sources: Vec<String>) -> Option<()> {
        let named = recipe.nodes().iter().filter(|_| self.join == Join::Name);
        let mut names: Vec<_> = named
            .map(|n| (n.name.clone(), self.types.canonical(&n.ty).iri().to_owned()))
            .collect();
        names.sort();
        if !self
            .seen
            .insert((Fingerprint::of_graph(&recipe, self.types), names))
        {
            return Some(());
        } else if self.members.len() == self.limit {
            return None;
        }
        let iri = unused(recipe.iri(), |iri| !self.iris.insert(iri.to_owned()));
        if sources.len() > 1 {
            let mut draft = recipe.to_draft();
            draft.iri = iri;
            draft.derive(Derivation::new("compose", &sources));
            recipe = Recipe::from_valid(draft);
        }
        let keys = self.join.keys(0, &recipe, self.types);
        let set = |ids: &mut dyn Iterator<Item = NodeId>| ids.map(|id| keys[id].clone()).collect();
        let (inputs, outputs) = (set(&mut recipe.inputs()), set(&mut recipe.outputs()));
        let made = set(&mut recipe.intermediates().chain(recipe.outputs()));
        self.members.push(Member {
            recipe,
            sources,
            inputs,
            outputs,
            made,
        });
        Some(())
    }
}
