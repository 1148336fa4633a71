//! Types as RDF: a [`TypeSource`] over any set of triples.

use std::sync::Arc;

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Term};
use rustc_hash::FxHashSet;

use super::lookup::{Lookup, named};
use super::names::{NameIndex, ScannedNames};
use crate::model::{Type, TypeSource};
use crate::vocab::{obo, owl, rdf, rdfs, rg};

/// The properties by which an `owl:someValuesFrom` restriction says what a food has in it.
const HOLDING_PROPERTIES: [NamedNodeRef<'static>; 7] = [
    rg::CONTAINS,
    obo::HAS_PART,
    obo::DERIVES_FROM,
    obo::HAS_SUBSTANCE_ADDED,
    obo::HAS_PRIMARY_SUBSTANCE_ADDED,
    obo::HAS_INGREDIENT,
    obo::HAS_DEFINING_INGREDIENT,
];

/// The types that some triples define.
///
/// A class's parents are the named classes that `rdfs:subClassOf`, `owl:equivalentClass` and
/// membership of an `owl:intersectionOf` lead to, directly or through anonymous classes.
#[derive(Clone)]
pub(crate) struct TypesIn {
    pub triples: Arc<dyn Lookup>,
    pub names: Arc<dyn NameIndex>,
}

impl TypesIn {
    pub(crate) fn new(triples: Arc<dyn Lookup>) -> Self {
        Self {
            names: Arc::new(ScannedNames::new(Arc::clone(&triples))),
            triples,
        }
    }

    /// The classes, named or not, that are one link above or below `class`.
    fn neighbours(&self, class: NamedOrBlankNodeRef<'_>, upward: bool) -> Vec<NamedOrBlankNode> {
        let resources = |terms: Vec<Term>| {
            terms
                .into_iter()
                .filter_map(|t| NamedOrBlankNode::try_from(t).ok())
        };
        let follow =
            |from: NamedOrBlankNodeRef<'_>, property, forward: bool| -> Vec<NamedOrBlankNode> {
                if forward {
                    resources(self.triples.objects(from, property)).collect()
                } else {
                    self.triples.subjects(property, from.into())
                }
            };
        let mut found = follow(class, rdfs::SUB_CLASS_OF, upward);
        found.extend(follow(class, owl::EQUIVALENT_CLASS, true));
        found.extend(follow(class, owl::EQUIVALENT_CLASS, false));
        let [entry, exit] = if upward {
            [owl::INTERSECTION_OF, rdf::FIRST]
        } else {
            [rdf::FIRST, owl::INTERSECTION_OF]
        };
        let mut cells = follow(class, entry, upward);
        let mut seen = FxHashSet::default();
        while let Some(cell) = cells.pop() {
            if seen.insert(cell.clone()) {
                found.extend(follow(cell.as_ref(), exit, upward));
                cells.extend(follow(cell.as_ref(), rdf::REST, upward));
            }
        }
        found
    }

    /// What the OWL restrictions on a class say that it has in it.
    fn restricted_to(&self, class: &Type) -> Vec<Type> {
        let is_holding = |property: &Type| {
            let wider = self
                .triples
                .types(property.as_node().into(), rdfs::SUB_PROPERTY_OF);
            let mut all = wider.iter().chain([property]);
            all.any(|property| HOLDING_PROPERTIES.contains(&property.as_node()))
        };
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = self.neighbours(class.as_node().into(), true);
        while let Some(next) = pending.pop() {
            if !next.is_blank_node() || !seen.insert(next.clone()) {
                continue;
            }
            pending.extend(self.neighbours(next.as_ref(), true));
            let properties = self.triples.types(next.as_ref(), owl::ON_PROPERTY);
            if !properties.iter().any(is_holding) {
                continue;
            }
            for filler in self.triples.objects(next.as_ref(), owl::SOME_VALUES_FROM) {
                found.extend(named(&filler));
                if let Term::BlankNode(both) = &filler {
                    let members = self.neighbours(both.as_ref().into(), true).into_iter();
                    found.extend(members.filter_map(|member| named(&member.into())));
                }
            }
        }
        found
    }

    fn named_neighbours(&self, class: &Type, upward: bool) -> Vec<Type> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = self.neighbours(class.as_node().into(), upward);
        while let Some(next) = pending.pop() {
            match next {
                NamedOrBlankNode::NamedNode(node) if node != class.as_node() => {
                    found.push(node.as_ref().into())
                }
                NamedOrBlankNode::BlankNode(blank) if seen.insert(blank.clone()) => {
                    pending.extend(self.neighbours(blank.as_ref().into(), upward));
                }
                _ => {}
            }
        }
        found
    }
}

impl TypeSource for TypesIn {
    fn objects(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<Type> {
        match property {
            rdfs::SUB_CLASS_OF => self.named_neighbours(subject, true),
            // Equivalents are among both the parents and the children.
            owl::EQUIVALENT_CLASS => Vec::new(),
            rg::CONTAINS if !subject.is_built_in() => {
                let stated = self.triples.types(subject.as_node().into(), property);
                [stated, self.restricted_to(subject)].concat()
            }
            _ => self.triples.types(subject.as_node().into(), property),
        }
    }

    fn subjects(&self, property: NamedNodeRef<'_>, object: &Type) -> Vec<Type> {
        match property {
            rdfs::SUB_CLASS_OF => self.named_neighbours(object, false),
            owl::EQUIVALENT_CLASS => Vec::new(),
            _ => {
                let subjects = self.triples.subjects(property, object.as_node().into());
                subjects
                    .into_iter()
                    .filter_map(|subject| named(&subject.into()))
                    .collect()
            }
        }
    }

    fn has_subjects(&self, property: NamedNodeRef<'_>, object: &Type, count: usize) -> bool {
        let object = object.as_node();
        let found = self
            .triples
            .some_subjects(property, object.into(), count + 8);
        let others = found
            .iter()
            .filter(|it| it.is_named_node() && it.as_ref() != object.into());
        others.collect::<FxHashSet<_>>().len() >= count
    }

    fn texts(&self, subject: &Type, property: NamedNodeRef<'_>) -> Vec<String> {
        self.triples.texts(subject.as_node().into(), property)
    }

    fn named(&self, key: &str) -> Vec<Type> {
        self.names.named(key)
    }

    fn name_keys(&self) -> Vec<String> {
        self.names.keys()
    }
}
