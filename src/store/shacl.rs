//! Running SHACL shapes. This is the only module that knows the engine.

use std::sync::Arc;

use oxigraph::model::{Graph, NamedNodeRef, Term, Triple, TripleRef};
use rustc_hash::FxHashMap;
use shifty_engine::{
    CompiledShapes, EngineOptions, FindingOptions, SessionData, SessionOptions, UnsupportedPolicy,
    ValidationGraphMode,
};

use super::staging::Purpose;
use super::{Cookbook, ReadOptions, Subject, shacl_syntax, sparql_guard};
use crate::formats::Input;
use crate::formats::rdf::{self, Quads, RecipeReader, label_triples_by_content};
use crate::model::names::name_of;
use crate::vocab::{owl, sh};
use crate::{Error, Result};

/// The eight rules as standard SHACL, in Turtle.
pub const RECIPE_SHAPES: &str = include_str!("../../shapes/recipe.ttl");

/// How the engine starts the message of a result that only says that it could not run a query.
const EVALUATION_FAILED: &str = "SPARQL constraint evaluation failed";

/// SHACL shapes, Core and SHACL-SPARQL, ready to run.
#[derive(Clone)]
pub struct Shapes(CompiledShapes);

/// The result of [`Cookbook::validate_with`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ShapeReport {
    /// Whether there are no results, of any severity.
    pub conforms: bool,
    /// The results.
    pub results: Vec<ShapeResult>,
    /// The same, as an `sh:ValidationReport`.
    pub graph: Quads,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// One result of running shapes. Terms are IRIs, or else in N-Triples form.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[non_exhaustive]
pub struct ShapeResult {
    /// The IRI of the recipe that the focus node is, or is a node of.
    pub recipe: Option<String>,
    /// The name of the shape, or of the constraint component if the shape has none.
    pub rule: String,
    /// The name of the focus node, or of the value if that is a node of the recipe in focus.
    pub nodes: Vec<String>,
    /// The shape's message, or else a description of the constraint.
    pub message: String,
    /// The focus node.
    pub focus: String,
    /// The path, if it is a single property.
    pub path: Option<String>,
    /// The value at fault.
    pub value: Option<String>,
    /// The constraint component.
    pub component: String,
    /// `Violation`, `Warning` or `Info`.
    pub severity: String,
}

impl Shapes {
    /// Reads shapes from any RDF format. Ill-formed shapes, and features that the engine lacks, are errors.
    pub fn read(inputs: &[Input]) -> Result<Self> {
        let mut quads = Quads::default();
        for input in inputs {
            quads.append(rdf::parse(input, false, &drop)?.quads);
        }
        shacl_syntax::check(&mut quads)?;
        let loaded = shifty_parse::Loaded {
            graph: union(&quads),
            prefixes: quads
                .prefixes
                .iter()
                .map(|(p, iri)| (p.to_owned(), iri.to_owned()))
                .collect(),
            base: None,
        };
        let compiled = sparql_guard::with_deep_stack(|| CompiledShapes::compile(loaded));
        let compiled = compiled.map_err(|error| Error::Shapes(error.to_string()))?;
        match compiled.diagnostics().first() {
            Some(diagnostic) => Err(Error::Shapes(diagnostic.to_string())),
            None => Ok(Self(compiled)),
        }
    }

    fn run(&self, data: Graph) -> Result<shifty_engine::ValidationReport> {
        // In one file that holds both shapes and data, a blank node is the same node in both.
        let data = if data == self.0.source().graph {
            SessionData::Embedded
        } else {
            SessionData::Separate(data)
        };
        let rule = format!("{}rule", sh::NAMESPACE);
        let options = SessionOptions {
            graph_mode: ValidationGraphMode::Data,
            inference: self
                .0
                .source()
                .graph
                .triples_for_predicate(NamedNodeRef::new_unchecked(&rule))
                .next()
                .is_some(),
            engine: EngineOptions {
                unsupported: UnsupportedPolicy::Error,
            },
        };
        sparql_guard::with_deep_stack(|| {
            let session = self
                .0
                .session(data, options)
                .map_err(|error| Error::Shapes(error.to_string()))?;
            let report = session.report(&FindingOptions::default());
            let messages = report.results.iter().flat_map(|result| &result.messages);
            let failure = messages
                .filter_map(rdf::ranked_text)
                .find(|(_, text)| text.starts_with(EVALUATION_FAILED));
            match failure {
                Some((_, text)) => Err(Error::Shapes(text.to_owned())),
                None => Ok(report),
            }
        })
    }
}

fn union(quads: &Quads) -> Graph {
    quads.iter().map(TripleRef::from).collect()
}

impl Cookbook {
    /// Checks data against `shapes`, and not against the eight rules.
    ///
    /// The data graph is the whole store, or else the recipes or inputs together with what the store
    /// says about the types that they use. Inputs are checked with their literals as written.
    pub fn validate_with(
        &self,
        shapes: &Shapes,
        subject: Subject<'_>,
        options: &ReadOptions<'_>,
    ) -> Result<ShapeReport> {
        let mut warnings = Vec::new();
        let quads = match subject {
            Subject::Store => self.all_quads()?,
            Subject::Recipes(names) => self.recipe_quads(names)?,
            Subject::Inputs(inputs) => {
                let staged = self.stage(inputs, options, Purpose::Check)?;
                warnings = staged.warnings;
                self.with_types(Arc::unwrap_or_clone(staged.quads))?
            }
        };
        if shapes
            .0
            .source()
            .graph
            .triples_for_predicate(owl::IMPORTS)
            .next()
            .is_some()
        {
            warnings.push(
                "the shapes use owl:imports, which is never fetched; give each file with --shapes"
                    .to_owned(),
            );
        }
        let report = shapes.run(union(&quads))?;
        let owners = if report.conforms {
            FxHashMap::default()
        } else {
            owners(&quads)
        };
        let mut results: Vec<ShapeResult> = report
            .results
            .iter()
            .map(|r| describe(r, &owners))
            .collect();
        results.sort();
        let mut graph: Vec<Triple> = shifty_engine::report_to_graph(&report)
            .iter()
            .map(Triple::from)
            .collect();
        // A report carries each complex path that it mentions.
        let mut paths: Vec<Term> = report
            .results
            .iter()
            .filter_map(|result| result.path.clone())
            .collect();
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(path) = paths.pop() {
            if let Term::BlankNode(path) = path
                && seen.insert(path.clone())
            {
                for triple in shapes.0.source().graph.triples_for_subject(&path) {
                    paths.push(triple.object.into());
                    graph.push(triple.into());
                }
            }
        }
        let mut graph = label_triples_by_content(graph);
        graph.prefixes = quads.prefixes;
        Ok(ShapeReport {
            conforms: report.conforms,
            results,
            graph,
            warnings,
        })
    }
}

/// For each recipe and node, the recipe's IRI and its own name.
fn owners(quads: &Quads) -> FxHashMap<Term, (String, String)> {
    let reader = RecipeReader::new(quads);
    let mut owners = FxHashMap::default();
    for subject in reader.subjects() {
        let found = reader.read(subject);
        let names = found.draft.nodes.iter().map(|node| node.name.as_str());
        for (id, name) in found
            .nodes
            .iter()
            .copied()
            .zip(names)
            .chain([(subject, name_of(&found.draft.iri))])
        {
            owners.insert(
                quads.term(id).clone(),
                (found.draft.iri.clone(), name.to_owned()),
            );
        }
    }
    owners
}

fn describe(
    result: &shifty_engine::ValidationResult,
    owners: &FxHashMap<Term, (String, String)>,
) -> ShapeResult {
    let text = |term: &Term| match term {
        Term::NamedNode(node) => node.as_str().to_owned(),
        other => other.to_string(),
    };
    let component = name_of(result.component.as_str()).trim_end_matches("ConstraintComponent");
    let path = result.path.as_ref().filter(|path| path.is_named_node());
    let message = result
        .messages
        .iter()
        .filter_map(rdf::ranked_text)
        .min()
        .map(|(_, text)| text.to_owned());
    let message = message.unwrap_or_else(|| format!("the {component} constraint is not met"));
    let owner = owners.get(&result.focus);
    let is_recipe = |(recipe, _): &&(String, String)| *recipe == text(&result.focus);
    let node = owner
        .filter(is_recipe)
        .and_then(|_| owners.get(result.value.as_ref()?))
        .or(owner);
    ShapeResult {
        recipe: owner.map(|(recipe, _)| recipe.clone()),
        rule: match &result.source_shape {
            Term::NamedNode(shape) => name_of(shape.as_str()).to_owned(),
            _ => component.to_owned(),
        },
        nodes: vec![node.map_or_else(
            || name_of(&text(&result.focus)).to_owned(),
            |(_, name)| name.clone(),
        )],
        message,
        focus: text(&result.focus),
        path: path.map(text),
        value: result.value.as_ref().map(text),
        component: result.component.as_str().to_owned(),
        severity: name_of(result.severity.as_str()).to_owned(),
    }
}
