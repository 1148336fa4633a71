//! Running one parsed query.

use oxigraph::model::{GraphName, NamedNode, Term};
use oxigraph::sparql::{CancellationToken, QueryResults, SparqlEvaluator};
use spargebra::Query;
use spargebra::algebra::GraphPattern;

use super::algebra::{Part, pattern_mut, walk};
use super::closures::start_from_closures;
use super::dataset::Dataset;
use super::direct::Direct;
use super::source::QuadSource;
use super::spelling::{self, LastRead};
use super::{arithmetic, departures, graph_scope};
use crate::{Error, Result};

/// How a query is run. Unless something says otherwise, its default graph is the merge of all graphs.
#[derive(Default)]
pub(crate) struct Evaluation {
    /// The graphs that make up the default graph, and the named graphs, whatever the query says.
    pub graphs: Option<(Vec<GraphName>, Vec<NamedNode>)>,
    pub cancellation: Option<CancellationToken>,
    /// An evaluator that has any functions beyond the standard's.
    pub functions: SparqlEvaluator,
    /// IRIs that the query has in the place of terms that it cannot name.
    pub stand_ins: Vec<(NamedNode, Term)>,
}

impl Evaluation {
    /// The caller provides a deep stack.
    pub(crate) fn run(self, query: Query, source: &dyn QuadSource) -> Result<QueryResults<'_>> {
        self.run_either(query, source, None)
    }

    /// As [`run`](Self::run), but on `direct`, a quicker view of the same quads, if that suits the query.
    pub(in crate::store) fn run_either<'a>(
        self,
        mut query: Query,
        source: &'a dyn QuadSource,
        direct: Option<Direct<'_>>,
    ) -> Result<QueryResults<'a>> {
        let direct = direct.filter(|direct| direct.suits(&mut query));
        start_from_closures(pattern_mut(&mut query));
        mend(pattern_mut(&mut query))?;
        let last_read = LastRead::default();
        let mut evaluator = last_read.register(arithmetic::register(self.functions));
        if let Some(token) = self.cancellation {
            evaluator = evaluator.with_cancellation_token(token);
        }
        let mut prepared = evaluator.for_query(query);
        let stated = prepared.dataset_mut();
        let default = match self.graphs {
            Some((default, named)) => {
                stated.set_available_named_graphs(named.into_iter().map(Into::into).collect());
                Some(default)
            }
            None if stated.is_default_dataset() => None,
            None => stated.default_graph_graphs().map(<[_]>::to_vec),
        };
        if let (Some(direct), None) = (direct, &default) {
            stated.set_default_graph_as_union();
            return Ok(prepared.on_store(direct.store).execute()?);
        }
        // The evaluator would count a triple once for each graph, so the dataset merges them.
        stated.set_default_graph(vec![GraphName::DefaultGraph]);
        if let Some(named) = stated.available_named_graphs() {
            let mut named = named.to_vec();
            named.sort_by_cached_key(ToString::to_string);
            named.dedup();
            stated.set_available_named_graphs(named);
        }
        let dataset = Dataset {
            source,
            default,
            stand_ins: self.stand_ins,
            last_read,
        };
        Ok(prepared.on_queryable_dataset(dataset).execute()?)
    }
}

/// Rewrites what the evaluator would get wrong.
fn mend(pattern: &mut GraphPattern) -> Result<()> {
    let (mut calls_service, mut fresh) = (false, 0);
    walk(pattern, &mut |part| match part {
        Part::Expression(expression) => {
            arithmetic::mend(expression);
            spelling::mend(expression);
        }
        // `SERVICE SILENT` would pass for a service that gave nothing.
        Part::Pattern(GraphPattern::Service { .. }) => calls_service = true,
        Part::Pattern(pattern) => {
            spelling::mend_binding(pattern);
            departures::mend(pattern, &mut fresh);
            graph_scope::mend(pattern, &mut fresh);
        }
    });
    match calls_service {
        true => Err(Error::Sparql(
            "SERVICE is refused: Mirepoix fetches nothing".to_owned(),
        )),
        false => Ok(()),
    }
}
