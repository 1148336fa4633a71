//! Checking a cookbook, or files, against a user's shapes.

use std::sync::Arc;

use super::check::Checker;
use super::compile::compile;
use super::graph::Graph;
use super::model::Schema;
use super::queries::Graphs;
use super::report::ShapeReport;
use super::{rules, syntax};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{self, Quads};
use crate::store::sparql::with_deep_stack;
use crate::store::staging::Purpose;
use crate::store::{Cookbook, ReadOptions, Subject};
use crate::vocab::owl;

/// The eight rules as standard SHACL, in Turtle.
pub const RECIPE_SHAPES: &str = include_str!("../../../shapes/recipe.ttl");

/// SHACL shapes, Core and SHACL-SPARQL, ready to run.
#[derive(Clone)]
pub struct Shapes(Arc<Schema>);

impl Shapes {
    /// Reads shapes from any RDF format. Ill-formed shapes, and features that the engine lacks, are errors.
    pub fn read(inputs: &[Input]) -> Result<Self> {
        let mut quads = Quads::default();
        for input in inputs {
            quads.append(rdf::parse(input, false, &drop)?.quads);
        }
        syntax::check(&quads)?;
        let schema = with_deep_stack(|| compile(Graph::new(quads)))?;
        Ok(Self(Arc::new(schema)))
    }
}

impl Cookbook {
    /// Checks data against `shapes`, and not against the eight rules.
    ///
    /// The data graph is the whole store, or else the recipes or inputs together with what the store
    /// says about the types that they use.
    pub fn validate_with(
        &self,
        shapes: &Shapes,
        subject: Subject<'_>,
        options: &ReadOptions<'_>,
    ) -> Result<ShapeReport> {
        let (source, mut warnings) = (&shapes.0.source, Vec::new());
        let quads = match subject {
            Subject::Store => self.all_quads()?,
            Subject::Recipes(names) => self.recipe_quads(names)?,
            Subject::Inputs(inputs) => {
                let staged = self.stage(inputs, options, Purpose::Check)?;
                warnings = staged.warnings;
                self.with_types(Arc::unwrap_or_clone(staged.quads))?
            }
        };
        if source.with_property(owl::IMPORTS).next().is_some() {
            warnings.push(
                "the shapes use owl:imports, which is never fetched; give each file with --shapes"
                    .to_owned(),
            );
        }
        with_deep_stack(|| {
            let mut graphs = Graphs::new(Arc::clone(&shapes.0), Graph::new(quads));
            rules::infer(&mut graphs)?;
            let findings = Checker::new(&graphs).findings()?;
            Ok(ShapeReport::new(&findings, source, &graphs.data, warnings))
        })
    }
}
