//! The tuples that recipes teach, read from their triples.

use rustc_hash::FxHashSet;

use crate::formats::rdf::{Id, Quads, Row};
use crate::vocab::rg;

/// Hands `each` the graph and the types of each tuple that a whole, imported recipe of `quads` teaches.
pub fn teach(quads: &Quads, mut each: impl FnMut(Id, [Id; 3])) {
    let [step, has_type, input, output] =
        [rg::STEP, rg::TYPE, rg::INPUT, rg::OUTPUT].map(|property| quads.id(property));
    let operation = quads.id(rg::OPERATION);
    let is_own = |row: &&Row| row.subject == row.graph;
    let derived: FxHashSet<Id> = quads
        .rows()
        .iter()
        .filter(is_own)
        .filter(|row| Some(row.predicate) == operation)
        .map(|row| row.graph)
        .collect();
    for recipe in quads
        .rows()
        .iter()
        .filter(is_own)
        .filter(|row| Some(row.predicate) == step && !derived.contains(&row.graph))
    {
        let objects = |subject: Id, property: Option<Id>| {
            let rows = quads
                .about(subject)
                .filter(move |row| Some(row.predicate) == property && row.graph == recipe.graph);
            rows.map(|row| row.object)
        };
        let type_of = |node: Id| objects(node, has_type).min_by_key(|&ty| quads.iri(ty));
        for action in type_of(recipe.object).into_iter() {
            for taken in objects(recipe.object, input).filter_map(type_of) {
                objects(recipe.object, output)
                    .filter_map(type_of)
                    .for_each(|made| each(recipe.graph, [taken, action, made]));
            }
        }
    }
}
