//! The one way in which a cookbook changes: a change is placed, checked, and then committed.

use std::collections::BTreeSet;
use std::sync::Arc;

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, Quad, QuadRef, TermRef};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Cookbook;
use super::data::{Overlay, draft_of, graph_iri};
use super::literals::respelled;
use super::parallel::in_parallel;
use super::placement::{Gather, STRUCTURE, place};
use crate::formats::rdf::{Id, Lookup, Quads, RecipeReader, STRUCTURAL_TYPE_PROPERTIES, TypesIn};
use crate::model::names::name_of;
use crate::model::{Hierarchy, Invalid, Type, Violation};
use crate::vocab::{owl, rdf, rg};
use crate::{Error, Result};

/// When more types than this move in the hierarchy, checking every recipe is quicker than finding
/// the ones that they touch.
const MOST_TRACED_TYPES: usize = 5_000;

pub(super) struct Change {
    /// What to add. Each recipe in it is given whole.
    pub added: Quads,
    pub removed: FxHashSet<Quad>,
    pub gather: Gather,
    /// Whether a stored recipe may give way to other content.
    pub replace: bool,
    /// Whether to leave out the recipes that cannot be stored, and store the rest.
    pub keep_going: bool,
}

impl Change {
    pub(super) fn adding(added: Quads) -> Self {
        Self {
            added,
            removed: FxHashSet::default(),
            gather: Gather::AsDeclared,
            replace: false,
            keep_going: false,
        }
    }
}

/// What a change did. Recipes are given by IRI.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub new: Vec<String>,
    pub replaced: Vec<String>,
    pub unchanged: Vec<String>,
    /// Left out, because other content is stored under the IRI.
    pub taken: Vec<String>,
    /// Why other recipes were left out.
    pub violations: Vec<Violation>,
    pub added_quads: usize,
    pub removed_quads: usize,
}

/// A change that leaves every recipe valid, without what the store has already.
pub(super) struct Checked {
    removed: FxHashSet<Quad>,
    pub added: Quads,
    pub outcome: Outcome,
}

impl Cookbook {
    pub(super) fn apply(&mut self, change: Change) -> Result<Outcome> {
        self.write(self.check(change)?)
    }

    /// Commits a change that was checked against the store as it is now.
    pub(super) fn write(&mut self, change: Checked) -> Result<Outcome> {
        self.commit(&change.removed, &change.added)?;
        Ok(change.outcome)
    }

    pub(super) fn check(&self, change: Change) -> Result<Checked> {
        let Change {
            mut added,
            removed,
            gather,
            replace,
            keep_going,
        } = change;
        let mut graphs = place(&mut added, gather, &mut drop)?;
        let mut outcome = Outcome::default();
        let iri = |added: &Quads, graph: Id| added.iri(graph).unwrap_or_default().to_owned();

        let mut old_content: FxHashMap<Id, Vec<Quad>> = FxHashMap::default();
        let mut left_out: FxHashSet<Id> = FxHashSet::default();
        for &graph in &graphs {
            let iri = iri(&added, graph);
            if !self.has_recipe(&iri)? {
                continue;
            }
            let stored = self.data.graph(&iri)?;
            if is_same(&stored, added.in_graph(graph), replace)
                && !stored.iter().any(|q| removed.contains(q))
            {
                outcome.unchanged.push(iri);
            } else if replace {
                old_content.insert(graph, stored);
                continue;
            } else {
                outcome.taken.push(iri);
            }
            left_out.insert(graph);
        }
        if !keep_going && !outcome.taken.is_empty() {
            return Err(Error::Taken(
                outcome
                    .taken
                    .iter()
                    .map(|iri| name_of(iri).to_owned())
                    .collect(),
            ));
        }

        // Leaving a recipe out may take away types that its graph defined, so check again.
        let overlay = loop {
            graphs.retain(|graph| !left_out.contains(graph));
            old_content.retain(|graph, _| !left_out.contains(graph));
            added
                .rows_mut()
                .retain(|row| !left_out.contains(&row.graph));
            let overlay = Arc::new(Overlay {
                stored: Arc::clone(&self.data),
                removed: Arc::new(
                    removed
                        .iter()
                        .chain(old_content.values().flatten())
                        .cloned()
                        .collect(),
                ),
                added: Arc::new(added),
            });
            let broken = in_parallel(&graphs, |graphs| check_added(&overlay, graphs))?;
            if broken.is_empty() {
                break overlay;
            }
            left_out.extend(broken.iter().map(|(graph, _)| *graph));
            outcome
                .violations
                .extend(broken.into_iter().flat_map(|(_, violations)| violations));
            if !keep_going {
                return Err(self
                    .checked(Invalid {
                        violations: outcome.violations,
                    })?
                    .into());
            }
            added = take_added(overlay);
        };
        let rewritten: BTreeSet<String> = graphs
            .iter()
            .map(|&graph| iri(&overlay.added, graph))
            .collect();
        self.check_stored(&overlay, &rewritten)?;

        let mut removed = overlay.removed.as_ref().clone();
        let mut added = take_added(overlay);
        for &graph in &graphs {
            let list = if old_content.contains_key(&graph) {
                &mut outcome.replaced
            } else {
                &mut outcome.new
            };
            list.push(iri(&added, graph));
        }
        let fresh: FxHashSet<Id> = graphs
            .into_iter()
            .filter(|graph| !old_content.contains_key(graph))
            .collect();
        let mut is_new = Vec::with_capacity(added.len());
        for (row, quad) in added.rows().iter().zip(added.iter()) {
            let is_stored = !fresh.contains(&row.graph) && self.data.contains(quad)?;
            if is_stored {
                removed.remove(&quad.into_owned());
            }
            is_new.push(!is_stored);
        }
        let mut is_new = is_new.into_iter();
        added.rows_mut().retain(|_| is_new.next().unwrap_or(true));
        (outcome.added_quads, outcome.removed_quads) = (added.len(), removed.len());
        Ok(Checked {
            removed,
            added,
            outcome,
        })
    }

    /// Checks the stored recipes that are neither `rewritten` nor removed, where the hierarchy
    /// moves under them.
    fn check_stored(&self, overlay: &Arc<Overlay>, rewritten: &BTreeSet<String>) -> Result<()> {
        let touched = self.recipes_under_moved_types(overlay)?;
        let iris: Vec<&String> = touched.difference(rewritten).collect();
        let violations = in_parallel(&iris, |iris| {
            let hierarchy = Hierarchy::new(TypesIn::new(Arc::clone(overlay) as _));
            let mut violations = Vec::new();
            for iri in iris {
                let mut quads = overlay.stored.graph(iri)?;
                quads.retain(|quad| !overlay.removed.contains(quad));
                let draft = draft_of(iri, quads);
                violations.extend(draft.iter().flat_map(|draft| draft.violations(&hierarchy)));
            }
            Ok(violations)
        })?;
        match self.checked(violations)? {
            violations if violations.is_empty() => Ok(()),
            violations => Err(Invalid { violations }.into()),
        }
    }

    /// The stored recipes that have a type which `overlay` moves, or one under such a type.
    pub(super) fn recipes_under_moved_types(&self, overlay: &Overlay) -> Result<BTreeSet<String>> {
        let is_structural =
            |quad: &QuadRef<'_>| STRUCTURAL_TYPE_PROPERTIES.contains(&quad.predicate);
        let is_new = |quad: &QuadRef<'_>| {
            !self
                .data
                .has(Some(quad.subject), Some(quad.predicate), Some(quad.object))
        };
        let removed = overlay
            .removed
            .iter()
            .map(Quad::as_ref)
            .filter(is_structural);
        let mut moved: FxHashSet<TermRef<'_>> = FxHashSet::default();
        for quad in removed.chain(overlay.added.iter().filter(is_structural).filter(is_new)) {
            moved.insert(quad.subject.into());
            moved.extend((quad.predicate == owl::EQUIVALENT_CLASS).then_some(quad.object));
        }
        // Nothing stored is under a class that no stored triple leads to.
        moved.retain(|&class| {
            let subject = NamedOrBlankNode::try_from(class.into_owned()).ok();
            self.data.has(None, None, Some(class))
                || subject.is_some_and(|class| {
                    self.data
                        .has(Some(class.as_ref()), Some(owl::EQUIVALENT_CLASS), None)
                })
        });
        let named = |term: &TermRef<'_>| match term {
            TermRef::NamedNode(node) => Some(Type::from(*node)),
            _ => None,
        };
        let moved: Option<Vec<Type>> = moved.iter().map(named).collect();
        let Some(mut pending) = moved.filter(|moved| moved.len() <= MOST_TRACED_TYPES) else {
            return Ok(self.recipe_iris()?.into_iter().collect());
        };
        let hierarchy = self.hierarchy();
        let mut seen: FxHashSet<Type> = pending.iter().cloned().collect();
        let mut recipes = BTreeSet::new();
        while let Some(ty) = pending.pop() {
            pending.extend(
                hierarchy
                    .children(&ty)
                    .iter()
                    .filter(|&child| seen.insert(child.clone()))
                    .cloned(),
            );
            let nodes = self
                .data
                .matching(None, Some(rg::TYPE), Some(ty.as_node().into()));
            recipes.extend(nodes.iter().filter_map(graph_iri).map(str::to_owned));
        }
        Ok(recipes)
    }

    /// Whether a recipe with this IRI is stored.
    pub(crate) fn has_recipe(&self, iri: &str) -> Result<bool> {
        self.checked(self.data.own(iri, rdf::TYPE).contains(&rg::RECIPE.into()))
    }

    /// The stored recipes that `subject` is, or is a node of.
    pub(super) fn owners(&self, subject: &NamedOrBlankNode) -> Result<Vec<String>> {
        let mut owners = Vec::new();
        for quad in self.data.matching(Some(subject.as_ref()), None, None) {
            if let Some(graph) =
                graph_iri(&quad).filter(|_| STRUCTURE.contains(&quad.predicate.as_ref()))
                && self.has_recipe(graph)?
            {
                owners.push(graph.to_owned());
            }
        }
        Ok(owners)
    }
}

fn take_added(overlay: Arc<Overlay>) -> Quads {
    let added = Arc::clone(&overlay.added);
    drop(overlay);
    Arc::unwrap_or_clone(added)
}

/// Whether `incoming` is what is `stored`. Unless `is_exact`, a literal may be stored as oxigraph
/// respells it, which is how version 0.1.0 kept it: `"01"^^xsd:int` as 1.
fn is_same<'a>(
    stored: &[Quad],
    incoming: impl Iterator<Item = QuadRef<'a>> + Clone,
    is_exact: bool,
) -> bool {
    let stored: FxHashSet<QuadRef<'_>> = stored.iter().map(Quad::as_ref).collect();
    let respell = |quad: QuadRef<'_>| Quad {
        object: respelled(quad.object),
        ..quad.into_owned()
    };
    let is_respelled = || {
        let quads: Vec<Quad> = incoming.clone().map(respell).collect();
        quads.iter().map(Quad::as_ref).collect::<FxHashSet<_>>() == stored
    };
    incoming.clone().collect::<FxHashSet<_>>() == stored || (!is_exact && is_respelled())
}

/// The violations of each added recipe that has any.
fn check_added(overlay: &Arc<Overlay>, graphs: &[Id]) -> Result<Vec<(Id, Vec<Violation>)>> {
    let hierarchy = Hierarchy::new(TypesIn::new(Arc::clone(overlay) as _));
    let reader = RecipeReader::new(&overlay.added);
    let mut broken = Vec::new();
    for &graph in graphs {
        let draft = reader.read(graph).draft;
        let violations = draft.violations(&hierarchy);
        if !violations.is_empty() {
            broken.push((graph, violations));
            continue;
        }
        let is_own = |iri: &&str| {
            iri.strip_prefix(&draft.iri)
                .is_some_and(|rest| rest.starts_with('#'))
        };
        for node in draft
            .nodes
            .iter()
            .filter_map(|node| node.iri.as_deref())
            .filter(|iri| !is_own(iri))
        {
            check_shared(overlay, &draft.iri, node)?;
        }
    }
    Ok(broken)
}

/// A node that a stored recipe has too must be the same in both, or the union of the graphs would
/// describe neither.
fn check_shared(overlay: &Overlay, recipe: &str, node: &str) -> Result<()> {
    let about = |quads: &dyn Lookup| {
        let mut quads = quads.matching(Some(NamedNodeRef::new_unchecked(node).into()), None, None);
        quads.retain(|quad| STRUCTURE.contains(&quad.predicate.as_ref()));
        quads
    };
    let statements = |quads: &[Quad]| -> FxHashSet<_> {
        quads
            .iter()
            .map(|quad| (quad.predicate.clone(), quad.object.clone()))
            .collect()
    };
    let mut stored = about(overlay.stored.as_ref());
    stored.retain(|quad| !overlay.removed.contains(quad));
    match stored.first() {
        Some(first) if statements(&stored) != statements(&about(overlay.added.as_ref())) => {
            let other = graph_iri(first).map_or("the store".to_owned(), |iri| {
                format!("the stored recipe {}", name_of(iri))
            });
            Err(Error::Request(format!(
                "{} uses the node <{node}>, which has another type or other arcs in {other}; \
                 give each recipe node IRIs of its own",
                name_of(recipe)
            )))
        }
        _ => Ok(()),
    }
}
