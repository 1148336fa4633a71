use std::path::PathBuf;

use mirepoix::formats::clingo;
use mirepoix::{Error, Result};
use serde_json::json;

use crate::cli::context::{Context, Verdict, stream};
use crate::cli::cooking::request::RequestArgs;

/// Write a substitution request as a program that clingo solves alone
#[derive(clap::Args)]
#[command(
    mut_arg("evidence", |flag| flag.default_value("exact").help("What supports a step: exact or inferred")),
    mut_arg("budget", |flag| flag.hide(true)),
    after_help = "Example:
  mirepoix asp carrot-soup --replace carrot=onion --output soup.lp
  clingo soup.lp --opt-strategy=usc --quiet=1"
)]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,

    #[command(flatten)]
    request: RequestArgs,

    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let (request, cookbook) = (self.request.request()?, context.read()?);
        let (recipe, types) = (cookbook.recipe(&self.recipe)?, cookbook.hierarchy());
        let question = cookbook.question(&recipe, &request, &types)?;
        let distance = cookbook.distance(&request.distance, &types);
        let program = clingo::program(
            &recipe,
            &question,
            &types,
            cookbook.tuples()?,
            distance.as_ref(),
        );
        let program = cookbook
            .checked(program)?
            .map_err(|error| Error::Request(error.to_string()))?;
        if context.json && self.output.is_none() {
            context.print_json(&json!({"program": program}))?;
        } else {
            stream(self.output.as_deref(), |out| {
                Ok(out.write_all(program.as_bytes())?)
            })?;
        }
        Ok(Verdict::Yes)
    }
}
