//! SPARQL updates.
//!
//! oxigraph runs an update without saying what it changed. So each operation is run here, in a
//! transaction that is thrown away, and the sum of their changes is then checked and stored like
//! any other write.

use std::collections::BTreeSet;

use oxigraph::model::{BlankNode, GraphName, NamedNode, Quad, Term, Triple};
use oxigraph::sparql::{QueryResults, QuerySolution};
use rustc_hash::{FxHashMap, FxHashSet};
use spargebra::GraphUpdateOperation;
use spargebra::algebra::{GraphPattern, GraphTarget, QueryDataset};
use spargebra::term::{GraphNamePattern, NamedNodePattern, QuadPattern, TermPattern};

use super::Cookbook;
use super::change::Change;
use super::data::{draft_of, graph_iri};
use super::database::Transaction;
use super::namespaces::twins_in_data;
use super::placement::Gather;
use super::sparql::{Evaluation, Pattern, QuadSource, parse_update, with_deep_stack};
use crate::formats::rdf::{Quads, check_literal};
use crate::model::names::name_of;
use crate::{Error, Result};

/// What an update did.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct UpdateReport {
    /// The number of triples that the store gained.
    pub inserted: usize,
    /// The number that it lost.
    pub deleted: usize,
    /// What the user should know.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

impl Cookbook {
    /// Runs a SPARQL 1.1 update, as one write. If it would break a stored recipe, nothing changes.
    ///
    /// As in a query, the default graph is the union of all graphs. So a triple deleted without
    /// `GRAPH` goes from every graph, and one inserted without `GRAPH` goes to the graph of the
    /// recipe that it is about, if there is one. `LOAD` is refused.
    pub fn update(&mut self, request: &str) -> Result<UpdateReport> {
        let (inserted, removed, warnings) = with_deep_stack(|| {
            let update = parse_update(request, &self.prefixes)?;
            let warnings = twins_in_data(&update, self.data.source());
            let mut trial = Trial {
                transaction: self.data.store.start_transaction()?,
                base: update.base_iri.map(|base| base.into_inner()),
                inserted: FxHashSet::default(),
                removed: FxHashSet::default(),
            };
            update
                .operations
                .into_iter()
                .try_for_each(|operation| trial.run(operation))?;
            Ok::<_, Error>((trial.inserted, trial.removed, warnings))
        })?;

        let mut touched: BTreeSet<String> = inserted
            .iter()
            .chain(&removed)
            .filter_map(graph_iri)
            .map(str::to_owned)
            .collect();
        for subject in inserted
            .iter()
            .map(|quad| &quad.subject)
            .collect::<FxHashSet<_>>()
        {
            touched.extend(self.owners(subject)?);
        }
        let mut added: Quads = inserted.iter().cloned().collect();
        for iri in touched {
            if !self.has_recipe(&iri)? {
                continue;
            }
            let mut rest = self.data.graph(&iri)?;
            rest.retain(|quad| !removed.contains(quad));
            let whole = rest.iter().chain(&inserted).cloned().collect();
            if !rest.is_empty() && draft_of(&iri, whole).is_none() {
                return Err(Error::Request(format!(
                    "the store was not changed, because the update removes only part of the recipe {}; \
                     to remove it all, use DROP GRAPH <{iri}>",
                    name_of(&iri)
                )));
            }
            added.extend(rest);
        }
        let outcome = self.apply(Change {
            added,
            removed,
            gather: Gather::FromDefault,
            replace: true,
            keep_going: false,
        })?;
        Ok(UpdateReport {
            inserted: outcome.added_quads,
            deleted: outcome.removed_quads,
            warnings,
        })
    }
}

struct Trial<'a> {
    transaction: Transaction<'a>,
    /// What `IRI()` resolves against.
    base: Option<String>,
    inserted: FxHashSet<Quad>,
    removed: FxHashSet<Quad>,
}

impl Trial<'_> {
    fn run(&mut self, operation: GraphUpdateOperation) -> Result<()> {
        let once = || vec![QuerySolution::from((Vec::new(), Vec::new()))];
        let (delete, insert, solutions) = match operation {
            GraphUpdateOperation::InsertData { data } => {
                let pattern = |quad: spargebra::term::Quad| {
                    pattern(quad.subject, quad.predicate, quad.object, quad.graph_name)
                };
                (Vec::new(), data.into_iter().map(pattern).collect(), once())
            }
            GraphUpdateOperation::DeleteData { data } => {
                let pattern = |quad: spargebra::term::GroundQuad| {
                    pattern(
                        quad.subject,
                        quad.predicate,
                        Term::from(quad.object),
                        quad.graph_name,
                    )
                };
                (data.into_iter().map(pattern).collect(), Vec::new(), once())
            }
            GraphUpdateOperation::DeleteInsert {
                delete,
                insert,
                using,
                pattern: matched,
            } => {
                let pattern = |quad: spargebra::term::GroundQuadPattern| {
                    pattern(quad.subject, quad.predicate, quad.object, quad.graph_name)
                };
                (
                    delete.into_iter().map(pattern).collect(),
                    insert,
                    self.select(*matched, using)?,
                )
            }
            GraphUpdateOperation::Clear { graph, silent }
            | GraphUpdateOperation::Drop { graph, silent } => {
                return self.clear(&graph, silent);
            }
            // Empty graphs are not recorded, which the standard allows.
            GraphUpdateOperation::Create { .. } => return Ok(()),
            GraphUpdateOperation::Load { .. } => {
                return Err(Error::Sparql(
                    "LOAD is not supported: Mirepoix fetches nothing; import the file instead"
                        .to_owned(),
                ));
            }
        };
        for quad in solutions
            .iter()
            .flat_map(|solution| instantiate(&delete, solution))
        {
            let graph = (!quad.graph_name.is_default_graph()).then(|| quad.graph_name.as_ref());
            let stored = self.transaction.find(Pattern {
                subject: Some(quad.subject.as_ref()),
                predicate: Some(quad.predicate.as_ref()),
                object: Some(quad.object.as_ref()),
                graph,
            });
            stored
                .collect::<Result<Vec<_>, _>>()?
                .into_iter()
                .for_each(|quad| self.remove(quad));
        }
        for quad in solutions
            .iter()
            .flat_map(|solution| instantiate(&insert, solution))
        {
            check_literal(&quad.object).map_err(|error| Error::Sparql(error.to_string()))?;
            if !self.transaction.contains(quad.as_ref())? {
                self.transaction.insert(quad.as_ref());
                if !self.removed.remove(&quad) {
                    self.inserted.insert(quad);
                }
            }
        }
        Ok(())
    }

    fn remove(&mut self, quad: Quad) {
        self.transaction.remove(quad.as_ref());
        if !self.inserted.remove(&quad) {
            self.removed.insert(quad);
        }
    }

    fn select(
        &self,
        pattern: GraphPattern,
        dataset: Option<QueryDataset>,
    ) -> Result<Vec<QuerySolution>> {
        let query = spargebra::Query::Select {
            dataset,
            pattern,
            base_iri: self.base.as_ref().and_then(|base| base.parse().ok()),
        };
        match Evaluation::default().run(query, &self.transaction)? {
            QueryResults::Solutions(solutions) => Ok(solutions.collect::<Result<_, _>>()?),
            _ => Ok(Vec::new()),
        }
    }

    fn clear(&mut self, target: &GraphTarget, silent: bool) -> Result<()> {
        let graph = match target {
            GraphTarget::NamedNode(graph) => Some(GraphName::from(graph.clone())),
            GraphTarget::DefaultGraph => Some(GraphName::DefaultGraph),
            GraphTarget::NamedGraphs | GraphTarget::AllGraphs => None,
        };
        let quads = self.transaction.find(Pattern {
            graph: graph.as_ref().map(GraphName::as_ref),
            ..Pattern::default()
        });
        let mut quads: Vec<Quad> = quads.collect::<Result<_, _>>()?;
        match target {
            GraphTarget::NamedNode(graph) if quads.is_empty() && !silent => {
                return Err(Error::Sparql(format!("there is no graph {graph}")));
            }
            GraphTarget::NamedGraphs => quads.retain(|quad| !quad.graph_name.is_default_graph()),
            _ => {}
        }
        quads.into_iter().for_each(|quad| self.remove(quad));
        Ok(())
    }
}

fn pattern(
    subject: impl Into<TermPattern>,
    predicate: impl Into<NamedNodePattern>,
    object: impl Into<TermPattern>,
    graph: impl Into<GraphNamePattern>,
) -> QuadPattern {
    QuadPattern {
        subject: subject.into(),
        predicate: predicate.into(),
        object: object.into(),
        graph_name: graph.into(),
    }
}

/// The quads of a template for one solution. Those with an unbound variable or a misplaced term are left out.
fn instantiate(template: &[QuadPattern], solution: &QuerySolution) -> Vec<Quad> {
    let mut blanks: FxHashMap<BlankNode, BlankNode> = FxHashMap::default();
    let mut term = |pattern: &TermPattern| match pattern {
        TermPattern::NamedNode(node) => Some(Term::from(node.clone())),
        TermPattern::Literal(literal) => Some(literal.clone().into()),
        TermPattern::BlankNode(blank) => {
            Some(blanks.entry(blank.clone()).or_default().clone().into())
        }
        TermPattern::Variable(variable) => solution.get(variable).cloned(),
    };
    let quad = |pattern: &QuadPattern| {
        let predicate = term(&pattern.predicate.clone().into())?;
        let triple =
            Triple::from_terms(term(&pattern.subject)?, predicate, term(&pattern.object)?).ok()?;
        Some(
            triple.in_graph(match &pattern.graph_name {
                GraphNamePattern::DefaultGraph => GraphName::DefaultGraph,
                GraphNamePattern::NamedNode(graph) => graph.clone().into(),
                GraphNamePattern::Variable(variable) => {
                    NamedNode::try_from(solution.get(variable)?.clone())
                        .ok()?
                        .into()
                }
            }),
        )
    };
    template.iter().filter_map(quad).collect()
}
