//! One kitchen, cut into the pieces that are merged one by one.

use std::collections::BTreeMap;
use std::sync::Arc;

use oxigraph::model::{GraphName, NamedNode, NamedNodeRef, NamedOrBlankNode, Quad, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rdf::{Lookup, Quads, TypesIn};
use crate::model::Hierarchy;
use crate::store::data::graph_iri;
use crate::store::kitchen::KITCHEN;

/// A property and one of its values.
pub(super) type Statement = (NamedNode, Term);

/// What the default graph says about one subject.
pub(super) type Description = FxHashSet<Statement>;

/// A kitchen without its edition.
pub(super) struct Kitchen {
    pub subjects: FxHashMap<NamedOrBlankNode, Description>,
    /// The graph of each sample recipe.
    pub samples: BTreeMap<String, FxHashSet<Quad>>,
    pub types: Hierarchy,
}

impl Kitchen {
    pub(super) fn new(quads: Quads) -> Self {
        let mut subjects: FxHashMap<NamedOrBlankNode, Description> = FxHashMap::default();
        let mut samples: BTreeMap<String, FxHashSet<Quad>> = BTreeMap::new();
        for quad in quads.iter().filter(|quad| quad.subject != KITCHEN.into()) {
            let quad = quad.into_owned();
            if let Some(recipe) = graph_iri(&quad) {
                samples.entry(recipe.to_owned()).or_default().insert(quad);
            } else {
                let description = subjects.entry(quad.subject).or_default();
                description.insert((quad.predicate, quad.object));
            }
        }
        Self {
            subjects,
            samples,
            types: Hierarchy::new(TypesIn::new(Arc::new(quads))),
        }
    }
}

/// What the default graph of `quads` says about `subject`.
pub(super) fn description(quads: &dyn Lookup, subject: &NamedOrBlankNode) -> Description {
    let about = quads
        .matching(Some(subject.as_ref()), None, None)
        .into_iter();
    let about = about.filter(|quad| quad.graph_name.is_default_graph());
    about.map(|quad| (quad.predicate, quad.object)).collect()
}

pub(super) fn quads<'a>(
    subject: &'a NamedOrBlankNode,
    statements: impl IntoIterator<Item = &'a Statement> + 'a,
) -> impl Iterator<Item = Quad> + 'a {
    statements.into_iter().map(|(property, value)| {
        Quad::new(
            subject.clone(),
            property.clone(),
            value.clone(),
            GraphName::DefaultGraph,
        )
    })
}

pub(super) fn values<'a>(
    description: &'a Description,
    property: NamedNodeRef<'a>,
) -> impl Iterator<Item = &'a Term> {
    let having = description.iter().filter(move |(own, _)| *own == property);
    having.map(|(_, value)| value)
}

/// A value that can be a subject.
pub(super) fn resource(value: &Term) -> Option<NamedOrBlankNode> {
    match value {
        Term::NamedNode(node) => Some(node.clone().into()),
        Term::BlankNode(node) => Some(node.clone().into()),
        _ => None,
    }
}
