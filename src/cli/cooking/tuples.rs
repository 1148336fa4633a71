use std::path::PathBuf;

use mirepoix::formats::{Format, text};
use mirepoix::model::{KnownTuple, TupleOrigin, Type};
use mirepoix::{Result, report};
use serde_json::json;

use crate::cli::context::{Context, Verdict, stream};
use crate::cli::types::find;

/// List or export the (input, action, output) tuples that are declared, learned or forbidden
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix tuples spaghetti boil\n  mirepoix tuples --format turtle -o tuples.ttl"
)]
pub struct Args {
    /// Only the tuples that have each of these types, or a subtype
    #[arg(value_name = "TYPE")]
    types: Vec<String>,

    /// Only the forbidden tuples
    #[arg(long)]
    forbidden: bool,

    /// Export them as declarations, in an RDF format of `export`
    #[arg(long)]
    format: Option<Format>,

    /// Write the export to this file
    #[arg(long, short, value_name = "FILE", requires = "format")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let hierarchy = cookbook.hierarchy();
        let types = self
            .types
            .iter()
            .map(|name| find(&cookbook, &hierarchy, name));
        let mut list = cookbook.list_tuples(&types.collect::<Result<Vec<Type>>>()?, &hierarchy)?;
        if self.forbidden {
            list.known.clear();
        }
        if let Some(format) = self.format {
            stream(self.output.as_deref(), |out| {
                cookbook.export_tuples(&list, format, out)
            })?;
            return Ok(Verdict::Yes);
        }
        let all = || {
            let known = list.known.iter().map(|known| (known, false));
            known.chain(list.forbidden.iter().map(|known| (known, true)))
        };
        let as_json = |(known, is_forbidden): (&KnownTuple, bool)| {
            let mut value = report::check::tuple_json(&known.tuple, &hierarchy);
            value["forbidden"] = json!(is_forbidden);
            value["sources"] = known
                .origins
                .iter()
                .map(report::check::origin_json)
                .collect();
            value
        };
        let as_row = |(known, is_forbidden): (&KnownTuple, bool)| {
            let source = known.origins.first().map(|origin| {
                let verb = match origin {
                    _ if is_forbidden => "forbidden",
                    TupleOrigin::Recipe(_) => "seen",
                    _ => "declared",
                };
                format!("{verb} in {}", origin.source())
            });
            known
                .tuple
                .types()
                .map(|ty| hierarchy.label(ty))
                .into_iter()
                .chain(source)
                .collect()
        };
        context.report(
            || json!({"tuples": all().map(as_json).collect::<Vec<_>>()}),
            || text::columns(all().map(as_row)),
        )?;
        Ok(Verdict::Yes)
    }
}
