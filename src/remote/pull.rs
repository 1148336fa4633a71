//! Bringing recipes, with their types, from a server.

use oxigraph::model::vocab::xsd;
use oxigraph::model::{GraphNameRef, Literal, NamedNode, NamedOrBlankNode, Quad, Term, TripleRef};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::client::Remote;
use super::graph_store::turtle;
use super::select::{TRIPLE, quads};
use crate::formats::rdf::{Quads, label_by_content, label_triples_by_content};
use crate::store::sparql::Pattern;
use crate::web::Base;
use crate::{Cookbook, Result};

/// Recipes and their types, fetched and not yet stored.
#[derive(Debug)]
pub struct Pulled {
    recipes: Vec<(NamedNode, Vec<Quad>)>,
    types: Vec<Quad>,
}

/// What storing [`Pulled`] recipes did, or would do. They are given by their IRIs in the store.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct PullReport {
    /// The recipes that are new.
    pub recipes: Vec<String>,
    /// The recipes that took the place of other content.
    pub replaced: Vec<String>,
    /// The recipes that were stored already.
    pub unchanged: Vec<String>,
    /// The number of types that the store gained.
    pub types: usize,
    /// The number of triples that the store gained.
    pub new_triples: usize,
}

impl Remote {
    /// Fetches the recipes with these names, titles or IRIs. IRIs under `base` become minted ones
    /// again, as they were before they were pushed.
    pub fn pull(&self, recipes: &[impl AsRef<str>], base: Option<&Base>) -> Result<Pulled> {
        let (mut graphs, mut seen) = (Vec::new(), FxHashSet::default());
        for name in recipes.iter().map(AsRef::as_ref) {
            let iri = self.find_recipe(&base.map_or(name.to_owned(), |base| base.iri(name)))?;
            if seen.insert(iri.clone()) {
                let rows = self.select(&format!(
                    "SELECT {TRIPLE} WHERE {{ GRAPH {iri} {{ ?s ?p ?o }} }}"
                ))?;
                let graph = quads(&rows, &iri.clone().into()).map_err(|cause| self.fault(cause))?;
                if graph.is_empty() {
                    return Err(self.fault(format!(
                        "{iri} was being changed while it was read; try again"
                    )));
                }
                graphs.push((iri, graph));
            }
        }
        let types = self.types_of(graphs.iter().flat_map(|(_, graph)| graph))?;
        let moved = |quads: Vec<Quad>| match base {
            Some(base) => quads.into_iter().map(|quad| base.stored(quad)).collect(),
            None => quads,
        };
        let recipe = |(iri, graph): (NamedNode, _)| {
            let minted = base.and_then(|base| base.minted(iri.as_str()));
            (minted.map_or(iri, NamedNode::new_unchecked), moved(graph))
        };
        Ok(Pulled {
            recipes: graphs.into_iter().map(recipe).collect(),
            types: moved(types),
        })
    }
}

impl Pulled {
    /// Stores the recipes in one write: all, or else none. Other content under one's IRI needs `replace`.
    pub fn store(&self, cookbook: &mut Cookbook, replace: bool) -> Result<PullReport> {
        let (quads, report) = self.news(cookbook)?;
        Ok(completed(report, cookbook.add(quads, replace)?))
    }

    /// What [`store`](Self::store) would do.
    pub fn preview(&self, cookbook: &Cookbook, replace: bool) -> Result<PullReport> {
        let (quads, report) = self.news(cookbook)?;
        Ok(completed(report, cookbook.preview_add(quads, replace)?))
    }

    /// What the cookbook lacks. A server respells values, and that is no news.
    fn news(&self, cookbook: &Cookbook) -> Result<(Quads, PullReport)> {
        let (mut news, mut report) = (Quads::default(), PullReport::default());
        for (iri, graph) in &self.recipes {
            let stored = cookbook.source().find(Pattern {
                graph: Some(GraphNameRef::from(iri)),
                ..Pattern::default()
            });
            if by_value(&stored.collect::<Result<Vec<_>, _>>()?) == by_value(graph) {
                report.unchanged.push(iri.as_str().to_owned());
            } else {
                news.extend(graph.iter().cloned());
            }
        }
        let has = |pattern: Pattern<'_>| cookbook.source().find(pattern).next().is_some();
        let mut kept: FxHashSet<NamedOrBlankNode> = FxHashSet::default();
        for quad in self
            .types
            .iter()
            .filter(|quad| quad.subject.is_named_node())
        {
            let subject = Some(quad.subject.as_ref());
            let about = Pattern {
                subject,
                ..Pattern::default()
            };
            let alike = Pattern {
                predicate: Some(quad.predicate.as_ref()),
                ..about
            };
            // A type that the store has keeps its own words and values, and gains what it contains or is under.
            let is_news = match &quad.object {
                Term::NamedNode(iri) => !has(Pattern {
                    object: Some(iri.into()),
                    ..alike
                }),
                _ => !has(alike),
            };
            if is_news {
                report.types += usize::from(!has(about) && kept.insert(quad.subject.clone()));
                kept.extend(blank(&quad.object));
                news.push(quad.clone());
            }
        }
        let mut rest: Vec<&Quad> = self
            .types
            .iter()
            .filter(|quad| quad.subject.is_blank_node())
            .collect();
        loop {
            let reached: Vec<&Quad> = rest
                .extract_if(.., |quad| kept.contains(&quad.subject))
                .collect();
            if reached.is_empty() {
                break;
            }
            kept.extend(reached.iter().filter_map(|quad| blank(&quad.object)));
            news.extend(reached.into_iter().cloned());
        }
        news.dedup();
        label_by_content(&mut news);
        Ok((news, report))
    }
}

fn blank(term: &Term) -> Option<NamedOrBlankNode> {
    match term {
        Term::BlankNode(node) => Some(node.clone().into()),
        _ => None,
    }
}

fn completed(mut report: PullReport, added: crate::store::ImportReport) -> PullReport {
    report.unchanged.extend(added.unchanged);
    PullReport {
        recipes: added.recipes,
        replaced: added.replaced,
        new_triples: added.new_triples,
        ..report
    }
}

/// A graph as text in which equal values are spelled alike. Servers keep about 15 digits of a number.
fn by_value(graph: &[Quad]) -> String {
    let value = |literal: &Literal| {
        let is_typed = literal.datatype() != xsd::STRING && literal.language().is_none();
        let text = Some(literal.value()).filter(|_| is_typed)?;
        let number = text
            .parse::<f64>()
            .map(|number| format!("{number:.11e}"))
            .ok();
        let span = || {
            text.parse::<oxsdatatypes::Duration>()
                .map(|span| span.to_string())
                .ok()
        };
        Some(Literal::new_typed_literal(
            number.or_else(span)?,
            xsd::DECIMAL,
        ))
    };
    let triples = graph.iter().cloned().map(|mut quad| {
        if let Term::Literal(literal) = &quad.object
            && let Some(value) = value(literal)
        {
            quad.object = value.into();
        }
        quad.into()
    });
    turtle(
        label_triples_by_content(triples)
            .iter()
            .map(TripleRef::from),
    )
}
