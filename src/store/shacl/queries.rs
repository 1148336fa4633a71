//! Running the SPARQL of a shapes graph over a data graph.

use std::sync::{Arc, OnceLock};

use oxigraph::model::{
    GraphName, GraphNameRef, Literal, NamedNodeRef, NamedOrBlankNode, Quad, Term, Variable,
};
use oxigraph::sparql::{QueryResults, QuerySolution};
use oxigraph::store::StorageError;
use spargebra::Query;

use super::graph::Graph;
use super::model::{Function, Schema};
use super::prebinding::bind;
use crate::store::sparql::{Evaluation, Found, Pattern, QuadSource};
use crate::{Error, Result};

/// The name by which queries know the shapes graph.
pub(super) const SHAPES_GRAPH: NamedNodeRef<'static> =
    NamedNodeRef::new_unchecked("urn:x-mirepoix:shapes");

/// The deepest nesting of calls of SHACL functions.
const DEEPEST_CALL: usize = 64;

#[derive(Clone)]
pub(super) struct Graphs {
    pub schema: Arc<Schema>,
    pub data: Arc<Graph>,
    /// Why a function failed. The evaluator would take that for an unbound value.
    fault: Arc<OnceLock<String>>,
    depth: usize,
}

impl Graphs {
    pub(super) fn new(schema: Arc<Schema>, data: Graph) -> Self {
        Self {
            schema,
            data: Arc::new(data),
            fault: Arc::default(),
            depth: 0,
        }
    }

    fn run<T>(
        &self,
        query: &Query,
        bindings: &[(Variable, Term)],
        take: impl FnOnce(QueryResults<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut evaluation = Evaluation {
            graphs: Some((vec![GraphName::DefaultGraph], vec![SHAPES_GRAPH.into()])),
            ..Evaluation::default()
        };
        for (place, function) in self.schema.functions.iter().enumerate() {
            let graphs = self.clone();
            let call = move |arguments: &[Term]| {
                let arguments: Vec<_> = arguments.iter().map(Some).collect();
                let value = graphs.call(&graphs.schema.functions[place], &arguments);
                let note = |error| graphs.fault.get_or_init(|| cause(error));
                value.map_err(note).ok()?
            };
            let functions = evaluation.functions;
            evaluation.functions = functions.with_custom_function(function.iri.clone(), call);
        }
        let mut query = query.clone();
        for (variable, value) in bindings {
            bind(&mut query, variable, value, &mut evaluation);
        }
        let outcome = evaluation.run(query, self).and_then(take);
        match self.fault.get() {
            Some(fault) => Err(Error::Shapes(fault.clone())),
            None => outcome.map_err(|error| Error::Shapes(cause(error))),
        }
    }

    /// The rows of a `SELECT`. An `ASK` gives one row, of its answer.
    pub(super) fn rows(
        &self,
        query: &Query,
        bindings: &[(Variable, Term)],
    ) -> Result<Vec<QuerySolution>> {
        self.run(query, bindings, |results| match results {
            QueryResults::Solutions(rows) => Ok(rows.collect::<Result<_, _>>()?),
            QueryResults::Boolean(answer) => {
                let answer = vec![Some(Literal::from(answer).into())];
                Ok(vec![
                    (vec![Variable::new_unchecked("answer")], answer).into(),
                ])
            }
            QueryResults::Graph(_) => Ok(Vec::new()),
        })
    }

    pub(super) fn construct(
        &self,
        query: &Query,
        bindings: &[(Variable, Term)],
    ) -> Result<Vec<Quad>> {
        self.run(query, bindings, |results| match results {
            QueryResults::Graph(triples) => triples
                .map(|triple| Ok(triple?.in_graph(GraphName::DefaultGraph)))
                .collect(),
            _ => Ok(Vec::new()),
        })
    }

    /// The value of a SHACL function, if it has one.
    pub(super) fn call(
        &self,
        function: &Function,
        arguments: &[Option<&Term>],
    ) -> Result<Option<Term>> {
        let (iri, most) = (&function.iri, function.parameters.len());
        if self.depth == DEEPEST_CALL {
            return Err(Error::Shapes(format!(
                "{iri} is called more than {DEEPEST_CALL} levels deep"
            )));
        } else if arguments.len() > most {
            return Err(Error::Shapes(format!("{iri} is given too many arguments")));
        }
        let mut bindings = Vec::new();
        for (place, parameter) in function.parameters.iter().enumerate() {
            match arguments.get(place).copied().flatten() {
                Some(value) => bindings.push((parameter.variable.clone(), value.clone())),
                None if parameter.is_optional => {}
                None => return Ok(None),
            }
        }
        let deeper = Self {
            depth: self.depth + 1,
            ..self.clone()
        };
        let rows = deeper.rows(&function.query, &bindings)?;
        Ok(rows.first().and_then(|row| row.get(0).cloned()))
    }
}

fn cause(error: Error) -> String {
    match error {
        Error::Shapes(cause) => cause,
        other => other.to_string(),
    }
}

impl QuadSource for Graphs {
    fn find(&self, pattern: Pattern<'_>) -> Found<'_> {
        if pattern.graph == Some(GraphNameRef::DefaultGraph) {
            return self.data.quads().find(pattern);
        }
        let graph = None;
        let quads = self
            .schema
            .source
            .quads()
            .find(Pattern { graph, ..pattern });
        Box::new(quads.map(|quad| {
            let graph_name = SHAPES_GRAPH.into();
            Ok(Quad {
                graph_name,
                ..quad?
            })
        }))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        Ok(vec![SHAPES_GRAPH.into()])
    }
}
