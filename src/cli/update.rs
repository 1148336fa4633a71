use std::path::PathBuf;

use mirepoix::Result;
use serde_json::json;

use super::context::{Context, Verdict, counted, warn_all};
use super::inputs;

/// Run a SPARQL 1.1 update; one that would break a stored recipe changes nothing
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mirepoix update 'INSERT DATA { k:carrot skos:altLabel \"gajar\" }'"
)]
pub struct Args {
    /// The update [default: standard input]
    text: Option<String>,

    /// Read the update from a file
    #[arg(long, conflicts_with = "text")]
    file: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let request = inputs::sparql(self.text.as_deref(), self.file.as_deref())?;
        let report = context.write(|cookbook| cookbook.update(&request))?;
        warn_all(&report.warnings);
        let text = || {
            format!(
                "Inserted {} and deleted {}.\n",
                counted(report.inserted, "triple"),
                report.deleted
            )
        };
        context.report(|| json!(report), text)?;
        Ok(Verdict::Yes)
    }
}
