use std::path::PathBuf;

use mirepoix::formats::rdf::{self, Quads};
use mirepoix::formats::{Format, Input};
use mirepoix::report::validation as report;
use mirepoix::store::{ShapeReport, Shapes, Subject};
use mirepoix::{Error, Result};
use serde_json::json;

use super::context::{Context, Verdict, counted, stream, warn_all};
use super::inputs::{self, ReadArgs};

/// Check recipes against the eight rules of validity, or against SHACL shapes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix validate types.ttl soup.ttl\n  mirepoix validate --shapes house-style.ttl --format turtle"
)]
pub struct Args {
    /// Stored recipes; or files and folders, which are read together and not stored [default: the whole store]
    #[arg(value_name = "RECIPE or PATH")]
    subjects: Vec<String>,

    /// Check against these SHACL shapes instead
    #[arg(long, value_name = "FILE")]
    shapes: Vec<PathBuf>,

    /// Print a W3C sh:ValidationReport, in this RDF format
    #[arg(long, conflicts_with = "json")]
    format: Option<Format>,

    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let files = self.files(context)?;
        let subject = match &files {
            Some(files) => Subject::Inputs(files),
            None if self.subjects.is_empty() => Subject::Store,
            None => Subject::Recipes(&self.subjects),
        };
        let cookbook = context.read()?;
        let options = self.read.options();
        let write =
            |report: &Quads, format| stream(None, |out| Ok(rdf::write(report, format, out)?));
        if self.shapes.is_empty() {
            let validation = cookbook.validate(subject, &options)?;
            warn_all(&validation.warnings);
            let conforms = validation.conforms();
            match self.format {
                Some(format) => write(&rdf::validation_report(&validation.violations), format)?,
                None => {
                    context.report(|| report::json(&validation), || report::text(&validation))?
                }
            }
            return Ok(conforms.into());
        }
        let shapes: Vec<Input> = self
            .shapes
            .iter()
            .map(|path| inputs::read(path, None))
            .collect::<Result<_, _>>()?;
        let report = cookbook.validate_with(&Shapes::read(&shapes)?, subject, &options)?;
        warn_all(&report.warnings);
        match self.format {
            Some(format) => write(&report.graph, format)?,
            None => context.report(
                || json!({"conforms": report.conforms, "violations": report.results}),
                || shapes_text(&report),
            )?,
        }
        Ok(report.conforms.into())
    }

    /// The files to check, if the arguments are files and not stored recipes.
    fn files(&self, context: &Context) -> Result<Option<Vec<Input>>> {
        let is_path = |subject: &&String| inputs::is_path(subject);
        let (paths, names): (Vec<&String>, Vec<&String>) = self.subjects.iter().partition(is_path);
        match (paths.first(), names.first()) {
            (None, _) => Ok(None),
            (Some(_), Some(name)) => Err(Error::Request(format!(
                "there is no file {name}; give either files or stored recipes, not both"
            ))),
            (Some(_), None) => {
                let paths: Vec<PathBuf> = paths.into_iter().map(PathBuf::from).collect();
                let files = self.read.collect(&paths, context.store_path())?;
                match files.unreadable.into_iter().next() {
                    Some(error) => Err(error.into()),
                    None => Ok(Some(files.inputs)),
                }
            }
        }
    }
}

fn shapes_text(report: &ShapeReport) -> String {
    if report.conforms {
        return "The data conforms to the shapes.\n".to_owned();
    }
    let mut text = String::new();
    for result in &report.results {
        text += &format!(
            "{}: {} [{}]: {}\n",
            result.severity, result.focus, result.rule, result.message
        );
        if let Some(path) = &result.path {
            text += &format!("  path: {path}\n");
        }
        if let Some(value) = result
            .value
            .as_ref()
            .filter(|value| **value != result.focus)
        {
            text += &format!("  value: {value}\n");
        }
    }
    format!(
        "{text}\nThe data does not conform: {}.\n",
        counted(report.results.len(), "result")
    )
}
