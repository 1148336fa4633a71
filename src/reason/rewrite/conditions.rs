//! The front (Definition 17), and the conditions of Definition 20.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rewrite;
use crate::model::{Hierarchy, Kind, NameError, NodeId, Recipe, Role};
use crate::reason::compare::{foods_by_type, shown};
use crate::reason::compose::{Breach, Join, clashes, find_node, foods_of};

/// `Front(R, R1)` for the subrecipe with these steps: its foods that have an arc outside it.
///
/// As printed, the definition misses a food that a step inside and a step outside both take.
pub fn front(recipe: &Recipe, steps: &[NodeId]) -> Vec<NodeId> {
    let inside: FxHashSet<NodeId> = steps.iter().copied().collect();
    let mut foods = foods_of(recipe, steps);
    foods.retain(|&food| {
        let mut neighbours = recipe[food].before.iter().chain(&recipe[food].after);
        neighbours.any(|step| !inside.contains(step))
    });
    foods
}

/// Where a rewrite applies, and which nodes of `R2` are nodes of `R`.
pub(super) struct Site<'a> {
    pub recipe: &'a Recipe,
    pub rewrite: &'a Rewrite,
    /// The nodes of `R1`.
    pub inside: FxHashSet<NodeId>,
    /// Each food of the front, with its node in `R2` if it has one.
    pub front: Vec<(NodeId, Option<NodeId>)>,
    /// The foods of the front that keep their types, since `R2` takes something more general.
    pub specific: FxHashSet<NodeId>,
    /// Foods outside `R1`, each with the ingredient of `R2` that it also is.
    pub shared: Vec<(NodeId, NodeId)>,
}

impl<'a> Site<'a> {
    pub fn find(
        recipe: &'a Recipe,
        steps: &[NodeId],
        rewrite: &'a Rewrite,
        types: &Hierarchy,
    ) -> Result<Self, NameError> {
        let mut site = Self {
            recipe,
            rewrite,
            inside: foods_of(recipe, steps)
                .into_iter()
                .chain(steps.iter().copied())
                .collect(),
            front: front(recipe, steps)
                .into_iter()
                .map(|food| (food, None))
                .collect(),
            specific: FxHashSet::default(),
            shared: Vec::new(),
        };
        site.map_as_told(types)?;
        site.map_equals(types);
        if rewrite.join == Join::Subtype {
            site.map_subtypes(types);
        }
        if rewrite.share {
            site.share_ingredients(types);
        }
        Ok(site)
    }

    /// The foods of the front that have a node in `R2`, with that node.
    pub fn joints(&self) -> impl Iterator<Item = (NodeId, NodeId)> + '_ {
        self.front
            .iter()
            .filter_map(|&(ours, theirs)| Some((ours, theirs?)))
    }

    fn joined(&self) -> FxHashSet<NodeId> {
        self.joints()
            .chain(self.shared.iter().copied())
            .map(|(_, theirs)| theirs)
            .collect()
    }

    /// Whether `R1` takes a food, and whether it makes it.
    fn directions(&self, food: NodeId) -> [bool; 2] {
        let node = &self.recipe[food];
        [&node.after, &node.before].map(|steps| steps.iter().any(|step| self.inside.contains(step)))
    }

    fn map_as_told(&mut self, types: &Hierarchy) -> Result<(), NameError> {
        for (ours, theirs) in &self.rewrite.map {
            let food = find_node(self.recipe, ours, Kind::Comestible, types)?;
            let Some(place) = self.front.iter().position(|entry| entry.0 == food) else {
                return Err(NameError::Unknown {
                    what: "food of the front",
                    name: ours.clone(),
                    near: self
                        .front
                        .iter()
                        .map(|entry| shown(self.recipe, &[entry.0], types))
                        .collect(),
                });
            };
            self.front[place].1 = Some(find_node(
                &self.rewrite.with,
                theirs,
                Kind::Comestible,
                types,
            )?);
        }
        Ok(())
    }

    fn map_equals(&mut self, types: &Hierarchy) {
        let with = &self.rewrite.with;
        let by_type = foods_by_type(with, types);
        let by_name: FxHashMap<&str, NodeId> =
            with.comestibles().map(|id| (&*with[id].name, id)).collect();
        let joined = self.joined();
        for (ours, theirs) in self.front.iter_mut().filter(|entry| entry.1.is_none()) {
            let node = &self.recipe[*ours];
            let found = match self.rewrite.join {
                Join::Name => by_name.get(&*node.name),
                _ => by_type.get(&types.canonical(&node.ty)),
            };
            *theirs = found.copied().filter(|found| !joined.contains(found));
        }
    }

    /// `R2` may make something more specific than `R1` did, and take something more general.
    fn map_subtypes(&mut self, types: &Hierarchy) {
        let with = &self.rewrite.with;
        let mut joined = self.joined();
        for place in 0..self.front.len() {
            let (ours, None) = self.front[place] else {
                continue;
            };
            let ty = &self.recipe[ours].ty;
            let [_, is_made] = self.directions(ours);
            let fits = |&theirs: &NodeId| match (is_made, with[theirs].role()) {
                (true, Some(Role::Output | Role::Intermediate)) => {
                    types.is_subtype(&with[theirs].ty, ty)
                }
                (false, Some(Role::Input)) => types.is_subtype(ty, &with[theirs].ty),
                _ => false,
            };
            let found = with
                .comestibles()
                .filter(|id| !joined.contains(id))
                .find(fits);
            joined.extend(found);
            self.front[place].1 = found;
            self.specific.extend((!is_made).then_some(ours));
        }
    }

    fn share_ingredients(&mut self, types: &Hierarchy) {
        let (with, joined) = (&self.rewrite.with, self.joined());
        let foods = foods_by_type(self.recipe, types);
        let pair = |theirs: NodeId| Some((*foods.get(&types.canonical(&with[theirs].ty))?, theirs));
        let pairs = with
            .inputs()
            .filter(|id| !joined.contains(id))
            .filter_map(pair);
        self.shared = pairs
            .filter(|(ours, _)| !self.inside.contains(ours))
            .collect();
    }

    /// Every breach of (i), (ii), (iv) and (v).
    pub fn breaches(&self, types: &Hierarchy) -> Vec<Breach> {
        let mut seen = FxHashSet::default();
        let mut breaches: Vec<Breach> = (self.front.iter())
            .filter_map(|&(ours, theirs)| {
                let is_repeat = theirs.is_some_and(|theirs| !seen.insert(theirs));
                self.front_breach(ours, theirs.filter(|_| !is_repeat), types)
            })
            .collect();
        breaches.sort_by_key(|breach| breach.condition);
        breaches.extend(self.overlap(types));
        breaches.extend(self.clash(types));
        breaches
    }

    /// Conditions (i) and (ii), for one food of the front.
    fn front_breach(
        &self,
        ours: NodeId,
        theirs: Option<NodeId>,
        types: &Hierarchy,
    ) -> Option<Breach> {
        let (recipe, with) = (self.recipe, &self.rewrite.with);
        let [is_taken, is_made] = self.directions(ours);
        let verb = if is_made { "make" } else { "take" };
        let breach = |condition, fault| Some(Breach::new(condition, recipe, &[ours], fault));
        let (name, food) = (with.name(), shown(recipe, &[ours], types));
        let Some(theirs) = theirs else {
            let ends: Vec<NodeId> = if is_made {
                with.outputs().collect()
            } else {
                with.inputs().collect()
            };
            let ends = shown(with, &ends, types);
            return breach(
                "i",
                format!("{food} is in the front, but {name} does not {verb} it: it {verb}s {ends}"),
            );
        };
        // The printed front has the inputs and outputs of R1 that are not those of R.
        let is_printed = is_taken != is_made && (is_made || !recipe[ours].before.is_empty());
        if is_printed && with[theirs].role() == Some(Role::Intermediate) {
            return breach(
                "i",
                format!("{food} is in the front, but is neither an input nor an output of {name}"),
            );
        }
        let lacking = match (
            is_made && with[theirs].before.is_empty(),
            is_taken && with[theirs].after.is_empty(),
        ) {
            (true, _) => "make",
            (_, true) => "take",
            _ => return None,
        };
        breach(
            "ii",
            format!(
                "the steps to replace {lacking} {food}, but {name} does not, so it is not parallel"
            ),
        )
    }

    fn outside(&self) -> impl Iterator<Item = NodeId> + '_ {
        (0..self.recipe.nodes().len()).filter(|id| !self.inside.contains(id))
    }

    /// Condition (iv). Only a join by name can break it, since any other renames.
    fn overlap(&self, types: &Hierarchy) -> Option<Breach> {
        let (with, joined) = (&self.rewrite.with, self.joined());
        let apart = (0..with.nodes().len())
            .filter(|id| self.rewrite.join == Join::Name && !joined.contains(id));
        let names: FxHashSet<&str> = apart.map(|id| &*with[id].name).collect();
        let both: Vec<NodeId> = self
            .outside()
            .filter(|&id| names.contains(&*self.recipe[id].name))
            .collect();
        let message = || {
            let both = shown(self.recipe, &both, types);
            format!(
                "{} has a node with the name of {both}, in the part that stays",
                with.name()
            )
        };
        (!both.is_empty()).then(|| Breach::new("iv", self.recipe, &both, message()))
    }

    /// Condition (v). It is for foods only: a recipe may well have two steps of one type.
    fn clash(&self, types: &Hierarchy) -> Option<Breach> {
        let (recipe, with) = (self.recipe, &self.rewrite.with);
        let rest: Vec<NodeId> = self
            .outside()
            .filter(|&id| recipe[id].kind == Kind::Comestible)
            .collect();
        let general = self
            .joints()
            .filter(|(ours, _)| self.specific.contains(ours));
        let absorbed: FxHashSet<NodeId> = general
            .chain(self.shared.iter().copied())
            .map(|pair| pair.1)
            .collect();
        let new: Vec<NodeId> = with
            .comestibles()
            .filter(|id| !absorbed.contains(id))
            .collect();
        let (ours, theirs): (Vec<_>, Vec<_>) = clashes((recipe, &rest), (with, &new), types)
            .into_iter()
            .unzip();
        let message = || {
            format!(
                "the part that stays has {} and {} has {}, of the same type or one a kind of the other",
                shown(recipe, &ours, types),
                with.name(),
                shown(with, &theirs, types)
            )
        };
        (!ours.is_empty()).then(|| Breach::new("v", recipe, &ours, message()).and(with, &theirs))
    }
}
