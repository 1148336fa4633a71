//! [Rules](https://www.w3.org/TR/shacl-af/#rules), run until they add nothing.

use std::sync::Arc;

use oxigraph::model::{GraphName, Quad, Term, Triple};

use super::check::{Checker, prebound};
use super::graph::Graph;
use super::model::{Head, Rule};
use super::queries::Graphs;
use crate::{Error, Result};

/// Rules that make new values, as by adding one, need not end.
const MOST_ROUNDS: usize = 1_000;
const MOST_INFERRED: usize = 5_000_000;

/// Adds to the data what the rules infer. Rules of one `sh:order` do not see each other's results
/// until the next round.
pub(super) fn infer(graphs: &mut Graphs) -> Result<()> {
    let (schema, given) = (Arc::clone(&graphs.schema), graphs.data.quads().len());
    for _ in 0..MOST_ROUNDS {
        let before = graphs.data.quads().len();
        for rules in schema.rules.chunk_by(|a, b| a.order == b.order) {
            let (mut checker, mut inferred) = (Checker::new(graphs), Vec::new());
            for rule in rules {
                inferred.extend(apply(rule, graphs, &mut checker)?);
            }
            let mut quads = graphs.data.quads().clone();
            quads.extend(inferred);
            graphs.data = Arc::new(Graph::new(quads));
        }
        match graphs.data.quads().len() {
            now if now == before => return Ok(()),
            now if now - given > MOST_INFERRED => break,
            _ => {}
        }
    }
    Err(Error::Shapes(format!(
        "the rules do not end within {MOST_ROUNDS} rounds and {MOST_INFERRED} triples"
    )))
}

fn apply(rule: &Rule, graphs: &Graphs, checker: &mut Checker<'_>) -> Result<Vec<Quad>> {
    let mut inferred = Vec::new();
    'nodes: for focus in checker.targets(rule.shape)? {
        for &condition in &rule.conditions {
            if !checker.conforms(condition, &focus)? {
                continue 'nodes;
            }
        }
        match &rule.head {
            Head::Construct(query) => {
                let bindings = prebound(&graphs.schema.shapes[rule.shape], &focus);
                inferred.extend(graphs.construct(query, &bindings)?);
            }
            Head::Triple(places) => {
                let [subjects, predicates, objects] =
                    (places.each_ref()).map(|place| checker.evaluate(place, &focus));
                let (predicates, objects) = (predicates?, objects?);
                for subject in &subjects? {
                    let pairs = predicates
                        .iter()
                        .flat_map(|p| objects.iter().map(move |o| (p, o)));
                    let triples = pairs.filter_map(|(predicate, object)| {
                        Triple::from_terms(subject.clone(), predicate.clone(), object.clone()).ok()
                    });
                    inferred.extend(triples.map(|triple| triple.in_graph(GraphName::DefaultGraph)));
                }
            }
        }
    }
    let is_new_blank = |term: &Term| {
        let graphs = [&*graphs.data, &graphs.schema.source];
        term.is_blank_node() && graphs.iter().all(|graph| graph.quads().id(term).is_none())
    };
    let makes_one =
        |quad: &Quad| is_new_blank(&quad.subject.clone().into()) || is_new_blank(&quad.object);
    match inferred.iter().any(makes_one) {
        true => Err(Error::Shapes(
            "a rule makes a new blank node, which it would do again in every round".to_owned(),
        )),
        false => Ok(inferred),
    }
}
