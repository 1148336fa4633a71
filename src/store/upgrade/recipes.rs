//! What an upgrade does to the user's recipes: it keeps them valid, and links what is now known.

use std::collections::BTreeSet;

use oxigraph::model::{NamedOrBlankNode, Quad};
use rustc_hash::FxHashSet;

use super::kitchen::values;
use super::plan::{Plan, item};
use crate::Result;
use crate::formats::rdf::{Lookup, Quads, STRUCTURAL_TYPE_PROPERTIES, add_type};
use crate::language::inflect::stem;
use crate::language::read::{Certainty, link, retyping};
use crate::model::names::fold;
use crate::model::{Hierarchy, Kind, NodeId, Recipe, Rule, Type};
use crate::report::upgrade::Retyped;
use crate::store::data::{draft_of, graph_iri};
use crate::vocab::{rdf, rdfs, rg};

impl Plan<'_> {
    pub(super) fn mend_recipes(&mut self) -> Result<()> {
        let mut iris = self.cookbook.recipes_under_moved_types(&self.overlay())?;
        iris.extend(self.recipes_with_unlinked_foods());
        let samples = self
            .report
            .samples
            .changed
            .iter()
            .chain(&self.report.samples.removed);
        for sample in samples.filter_map(|sample| sample.iri.as_ref()) {
            iris.remove(sample);
        }
        self.keep_roots(&iris)?;
        let (before, after) = (self.cookbook.hierarchy(), self.hierarchy());
        for iri in &iris {
            let Some(stored) = self.valid_recipe(iri, &before)? else {
                continue;
            };
            let narrowed = narrowing(&stored, &after);
            let recipe = retyped(&stored, &narrowed);
            let mut relinked =
                retyping(&recipe, &after, |input| self.reread(&recipe, input, &after));
            if !retyped(&recipe, &relinked)
                .to_draft()
                .violations(&after)
                .is_empty()
            {
                relinked.clear();
            }
            let reported = |(id, ty): &(NodeId, Type)| {
                let [from, to] = [&stored[*id].ty, ty].map(|ty| item(ty.iri(), after.label(ty)));
                let (recipe, node) = (iri.clone(), stored[*id].name.clone());
                Retyped {
                    recipe,
                    node,
                    from,
                    to,
                }
            };
            self.report.narrowed.extend(narrowed.iter().map(reported));
            let inputs = relinked
                .iter()
                .filter(|(id, _)| stored[*id].before.is_empty());
            self.report.relinked.extend(inputs.map(reported));

            let changes = [relinked, narrowed].concat();
            if !changes.is_empty() {
                let mut created = Quads::default();
                for definition in after.created_for(changes.iter().map(|(_, ty)| ty)) {
                    add_type(&mut created, &definition);
                }
                self.added.extend(created.iter().map(Quad::from));
                self.added.extend(self.cookbook.retyped(&stored, &changes)?);
            }
        }
        Ok(())
    }

    /// A stored recipe, unless it is invalid already, as in a file that was edited by hand.
    fn valid_recipe(&self, iri: &str, types: &Hierarchy) -> Result<Option<Recipe>> {
        let draft = draft_of(iri, self.cookbook.data.graph(iri)?);
        Ok(draft.and_then(|draft| draft.build(types).ok()))
    }

    fn recipes_with_unlinked_foods(&self) -> BTreeSet<String> {
        let (data, types) = (&self.cookbook.data, self.cookbook.hierarchy());
        let foods = types.linking(rdf::TYPE, &rg::UNLINKED_TYPE.into());
        let forms = foods.iter().flat_map(|food| types.descendants(food));
        let nodes = (forms.chain(foods.iter().cloned()))
            .flat_map(|ty| data.matching(None, Some(rg::TYPE), Some(ty.as_node().into())));
        nodes
            .filter_map(|quad| graph_iri(&quad).map(str::to_owned))
            .collect()
    }

    /// Where a node's type would no longer be under its root, it keeps the old links that led there.
    fn keep_roots(&mut self, iris: &BTreeSet<String>) -> Result<()> {
        let (before, after) = (self.cookbook.hierarchy(), self.hierarchy());
        let mut uprooted: FxHashSet<Type> = FxHashSet::default();
        for iri in iris {
            let recipe = self.valid_recipe(iri, &before)?;
            for node in recipe.iter().flat_map(Recipe::nodes) {
                let is_uprooted =
                    |ty: &&Type| before.is_a(ty, node.kind) && !after.is_a(ty, node.kind);
                if is_uprooted(&&node.ty) {
                    uprooted.extend(before.above(&node.ty).keys().filter(is_uprooted).cloned());
                }
            }
        }
        for ty in uprooted {
            let count = self.removed.len();
            self.removed.retain(|quad| {
                quad.subject.as_ref() != ty.as_node().into()
                    || !STRUCTURAL_TYPE_PROPERTIES.contains(&quad.predicate.as_ref())
            });
            if self.removed.len() < count {
                let reason = "its old parents, without which a recipe of yours would be invalid";
                self.keep(item(ty.iri(), before.label(&ty)), reason);
            }
        }
        Ok(())
    }

    /// The unlinked food that an ingredient has, and the known food that its words now surely mean.
    fn reread(&self, recipe: &Recipe, input: NodeId, types: &Hierarchy) -> Option<(Type, Type)> {
        let old = types.food_of(&recipe[input].ty);
        if !types.is_marked(&old, rg::UNLINKED_TYPE) || self.is_described(&old) {
            return None;
        }
        let (name, line) = (types.label(&old), recipe[input].details.text.as_ref());
        // A line that does not have the name was given this type, or these words, by the user.
        if line.is_some_and(|line| !has_words_of(line, &name)) {
            return None;
        }
        // The line may say more than the name does, unless it is also that of other foods.
        let sharers = recipe
            .inputs()
            .filter(|&id| recipe[id].details.text.as_ref() == line);
        let read = link(
            line.filter(|_| sharers.count() == 1).unwrap_or(&name),
            types,
        );
        let is_it = read.name.split(' ').any(|word| has_words_of(&name, word));
        (is_it && read.certainty == Certainty::Sure).then_some((old, read.food))
    }

    /// Whether the user has said what an unlinked food is: an import gives it only marks, a label
    /// and the root as its parent.
    fn is_described(&self, food: &Type) -> bool {
        let stored = self.stored(&NamedOrBlankNode::from(food.as_node()));
        let root = Kind::Comestible.root();
        let is_imported =
            |property| [rdf::TYPE, rdfs::LABEL, rdfs::SUB_CLASS_OF].contains(&property);
        !stored
            .iter()
            .all(|(property, _)| is_imported(property.as_ref()))
            || values(&stored, rdfs::SUB_CLASS_OF).any(|parent| *parent != root.as_node().into())
    }
}

/// Whether `text` has each word of `name`, in the singular or the plural.
fn has_words_of(text: &str, name: &str) -> bool {
    let stems = |text: &str| -> FxHashSet<String> { fold(text).split(' ').map(stem).collect() };
    stems(name).is_subset(&stems(text))
}

fn retyped(recipe: &Recipe, changes: &[(NodeId, Type)]) -> Recipe {
    let mut draft = recipe.to_draft();
    for (id, ty) in changes {
        draft.nodes[*id].types = vec![ty.clone()];
    }
    Recipe::from_valid(draft)
}

/// A subtype for each food whose type is now above that of another, against the rule `distinct-types`.
fn narrowing(recipe: &Recipe, types: &Hierarchy) -> Vec<(NodeId, Type)> {
    let violations = recipe.to_draft().violations(types);
    let clashes = violations
        .iter()
        .filter(|violation| violation.rule == Rule::DistinctTypes);
    let clashing = clashes
        .flat_map(|clash| &clash.nodes)
        .filter_map(|name| recipe.node_named(name));
    let mut taken: Vec<Type> = recipe
        .comestibles()
        .map(|id| recipe[id].ty.clone())
        .collect();
    let mut changes = Vec::new();
    for id in clashing.collect::<BTreeSet<NodeId>>() {
        let ty = &recipe[id].ty;
        let is_above = |other: NodeId| other != id && types.is_subtype(&recipe[other].ty, ty);
        if !recipe.comestibles().any(is_above) {
            continue;
        }
        let (food, label) = (types.food_of(ty), types.label(ty));
        let subtype = |number: usize| {
            let label = format!("{label} ({number})");
            types.create(&label, std::slice::from_ref(ty), |form| {
                form.link(rg::FOOD, &food)
            })
        };
        let bought = recipe[id].before.is_empty().then(|| types.as_bought(ty));
        let is_free = |form: &Type| !taken.iter().any(|other| types.is_subtype(other, form));
        let form = bought.into_iter().chain((1..).map(subtype)).find(is_free);
        taken.extend(form.clone());
        changes.extend(form.map(|form| (id, form)));
    }
    changes
}
