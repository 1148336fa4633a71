//! What the imported recipes among some quads teach, read from their triples.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::formats::rdf::{Id, Quads, Row};
use crate::vocab::rg;

/// Hands `each` the graph of each step, the step, and the nodes that it takes and makes.
fn steps(quads: &Quads, mut each: impl FnMut(Id, Id, &[Id], &[Id])) {
    let [step, input, output, operation] =
        [rg::STEP, rg::INPUT, rg::OUTPUT, rg::OPERATION].map(|property| quads.id(property));
    let own = |property: Option<Id>| {
        let is_it = move |row: &&Row| Some(row.predicate) == property && row.subject == row.graph;
        quads.rows().iter().filter(is_it)
    };
    let derived: FxHashSet<Id> = own(operation).map(|row| row.graph).collect();
    let (mut taken, mut made) = (Vec::new(), Vec::new());
    for recipe in own(step).filter(|row| !derived.contains(&row.graph)) {
        for (nodes, property) in [(&mut taken, input), (&mut made, output)] {
            nodes.clear();
            nodes.extend(objects(quads, [recipe.graph, recipe.object], property));
        }
        each(recipe.graph, recipe.object, &taken, &made);
    }
}

fn objects(
    quads: &Quads,
    [graph, subject]: [Id; 2],
    property: Option<Id>,
) -> impl Iterator<Item = Id> {
    let is_it = move |row: &&Row| Some(row.predicate) == property && row.graph == graph;
    quads.about(subject).filter(is_it).map(|row| row.object)
}

/// Gives the type of a node in a graph.
fn typing(quads: &Quads) -> impl Fn(Id, Id) -> Option<Id> {
    let has_type = quads.id(rg::TYPE);
    move |graph, node| objects(quads, [graph, node], has_type).min_by_key(|&ty| quads.iri(ty))
}

/// Hands `each` the graph and the types of each tuple.
pub fn teach(quads: &Quads, mut each: impl FnMut(Id, [Id; 3])) {
    let type_of = typing(quads);
    steps(quads, |graph, step, taken, made| {
        let type_of = |node: &Id| type_of(graph, *node);
        let Some(action) = type_of(&step) else {
            return;
        };
        for made in made.iter().filter_map(type_of) {
            (taken.iter().filter_map(type_of)).for_each(|taken| each(graph, [taken, action, made]));
        }
    });
}

/// The graph of each recipe, with the types of the foods that no step makes.
pub fn ingredients(quads: &Quads) -> Vec<(Id, Vec<Id>)> {
    let mut recipes: BTreeMap<Id, [Vec<Id>; 2]> = BTreeMap::new();
    steps(quads, |graph, _, taken, made| {
        let [all_taken, all_made] = recipes.entry(graph).or_default();
        all_taken.extend(taken);
        all_made.extend(made);
    });
    let type_of = typing(quads);
    let list = |(graph, [mut taken, mut made]): (Id, [Vec<Id>; 2])| {
        taken.sort_unstable();
        taken.dedup();
        made.sort_unstable();
        taken.retain(|node| made.binary_search(node).is_err());
        let types = taken.into_iter().filter_map(|node| type_of(graph, node));
        (graph, types.collect())
    };
    recipes.into_iter().map(list).collect()
}
