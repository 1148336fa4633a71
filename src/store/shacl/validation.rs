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
use crate::formats::rdf::{self, Quads};
use crate::formats::{Format, Input, schema_org};
use crate::model::names::counted;
use crate::store::namespaces::{TWINS, uses_namespace};
use crate::store::sparql::with_deep_stack;
use crate::store::staged::Purpose;
use crate::store::{Cookbook, ReadOptions, Subject};
use crate::vocab::{owl, rg, schema};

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
    /// says about the types that they use. Of schema.org JSON-LD it has the file's own triples, and
    /// for shapes that use Mirepoix's vocabulary the recipe that is read from them.
    pub fn validate_with(
        &self,
        shapes: &Shapes,
        subject: Subject<'_>,
        options: &ReadOptions<'_>,
    ) -> Result<ShapeReport> {
        with_deep_stack(|| {
            let (shapes, mut warnings) = (&shapes.0, Vec::new());
            let quads = match subject {
                Subject::Store => self.all_quads()?,
                Subject::Recipes(names) => self.recipe_quads(names)?,
                Subject::Inputs(inputs) => self.data_of(inputs, shapes, options, &mut warnings)?,
            };
            warnings.extend(doubts(shapes, &quads));
            let mut graphs = Graphs::new(Arc::clone(shapes), Graph::new(quads));
            rules::infer(&mut graphs)?;
            let mut checker = Checker::new(&graphs);
            let findings = checker.findings()?;
            if checker.focus_nodes == 0 {
                warnings.push(
                    "the shapes target nothing in the data, so nothing was checked".to_owned(),
                );
            }
            Ok(ShapeReport::new(
                &findings,
                &shapes.source,
                &graphs.data,
                warnings,
            ))
        })
    }

    fn data_of(
        &self,
        inputs: &[Input],
        shapes: &Schema,
        options: &ReadOptions<'_>,
        warnings: &mut Vec<String>,
    ) -> Result<Quads> {
        let namespaces = TWINS.map(|(namespace, _)| namespace);
        let namespace = namespaces.into_iter().find(|n| shapes.mentions(n));
        let wants_recipes = shapes.mentions(rg::NAMESPACE);
        let wants_triples = !wants_recipes || namespaces.iter().any(|n| shapes.targets_class_in(n));
        let (mut quads, mut to_stage) = (Quads::default(), Vec::new());
        for input in inputs {
            let format = input.format()?;
            let json = match format {
                Format::SchemaOrg if wants_triples => Some(schema_org::json_ld(input)?),
                Format::JsonLd if wants_triples && namespace.is_some() => Some(input.clone()),
                _ => None,
            };
            if json.is_none() || (wants_recipes && format == Format::SchemaOrg) {
                to_stage.push(input);
            }
            if let Some(json) = json {
                quads.append(own_triples(&json, namespace, options.lenient, warnings)?);
            }
        }
        let staged = self.stage(to_stage, options, Purpose::Check)?;
        warnings.extend(staged.warnings);
        quads.append(Arc::unwrap_or_clone(staged.quads));
        self.with_types(quads)
    }
}

/// The triples of JSON-LD. If it names schema.org's context, its terms are in the shapes' `namespace`.
fn own_triples(
    json: &Input,
    namespace: Option<&'static str>,
    lenient: bool,
    warnings: &mut Vec<String>,
) -> Result<Quads> {
    let read = |namespace| rdf::parse_json_ld(json, lenient, namespace);
    let mut warn = |text: String| warnings.push(format!("{}: {text}", json.name()));
    let mut parsed = read(schema::HTTP_NAMESPACE)?;
    if namespace == Some(schema::NAMESPACE) {
        let adapted = read(schema::NAMESPACE)?;
        if !adapted.quads.iter().eq(parsed.quads.iter()) {
            warn(format!(
                "its terms were read in <{}>, which the shapes use. Its context puts them in <{}>, \
                 so other tools will not match the two",
                schema::NAMESPACE,
                schema::HTTP_NAMESPACE
            ));
        }
        parsed = adapted;
    }
    if parsed.skipped > 0 {
        let triples = counted(parsed.skipped, "triple");
        warn(format!(
            "skipped {triples} with an invalid IRI or language tag"
        ));
    } else if parsed.quads.is_empty() {
        warn("it has no triples in JSON-LD".to_owned());
    }
    Ok(parsed.quads)
}

/// Why the shapes may pass data that their author meant them to refuse.
fn doubts(shapes: &Schema, data: &Quads) -> Vec<String> {
    let mut doubts = Vec::new();
    if shapes.source.with_property(owl::IMPORTS).next().is_some() {
        let imports =
            "the shapes use owl:imports, which is never fetched; give each file with --shapes";
        doubts.push(imports.to_owned());
    }
    for (theirs, other) in TWINS {
        if shapes.mentions(theirs) && !shapes.mentions(other) && uses_namespace(data, other) {
            doubts.push(format!(
                "the shapes use <{theirs}>, but the data uses <{other}>, whose terms they do not check"
            ));
        }
    }
    doubts
}
