//! Which terms are classes, and what those are called.

use oxigraph::model::{NamedNodeRef, TermRef};

use super::{Id, Quads};
use crate::model::names::{LABELS, SYNONYMS, fold, name_of};
use crate::vocab::{owl, rdf, rdfs};

/// The properties whose subjects and objects are classes.
pub(crate) const CLASS_PROPERTIES: [NamedNodeRef<'static>; 4] = [
    rdfs::SUB_CLASS_OF,
    owl::EQUIVALENT_CLASS,
    owl::INTERSECTION_OF,
    owl::DEPRECATED,
];

/// The classes of classes.
pub(crate) const CLASS_KINDS: [NamedNodeRef<'static>; 2] = [owl::CLASS, rdfs::CLASS];

/// The IRIs that `quads` shows to be classes, in order of number.
pub(crate) fn classes_of(quads: &Quads) -> Vec<Id> {
    let relating = CLASS_PROPERTIES.map(|property| quads.id(property));
    let (is_a, kinds) = (quads.id(rdf::TYPE), CLASS_KINDS.map(|kind| quads.id(kind)));
    let mut is_class = vec![false; quads.term_count() as usize];
    for row in quads.rows() {
        if relating.contains(&Some(row.predicate)) {
            is_class[row.subject as usize] = true;
            is_class[row.object as usize] = true;
        } else if Some(row.predicate) == is_a && kinds.contains(&Some(row.object)) {
            is_class[row.subject as usize] = true;
        }
    }
    let ids = 0..quads.term_count();
    ids.filter(|&id| is_class[id as usize] && quads.iri(id).is_some())
        .collect()
}

/// Each of `classes` with the key of its name, and of each label and synonym that it has in `quads`.
pub(crate) fn class_names(quads: &Quads, classes: &[Id]) -> Vec<(String, Id)> {
    let naming = LABELS.into_iter().chain(SYNONYMS);
    let naming: Vec<Id> = naming.filter_map(|property| quads.id(property)).collect();
    let mut names = Vec::new();
    for &class in classes {
        let first = names.len();
        names.extend(quads.iri(class).map(|iri| (fold(name_of(iri)), class)));
        for row in quads
            .about(class)
            .filter(|row| naming.contains(&row.predicate))
        {
            if let TermRef::Literal(label) = quads.term(row.object) {
                let name = (fold(label.value()), class);
                names.extend((names.get(first) != Some(&name)).then_some(name));
            }
        }
    }
    names
}
