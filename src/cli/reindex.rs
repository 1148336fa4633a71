use mirepoix::store::Contents;
use mirepoix::{Cookbook, Error, Result};
use serde_json::json;

use super::context::{Context, Verdict};

/// Rebuild the index of a store from its triples
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix --store cookbook.db reindex")]
pub struct Args {}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let path = context.store_path();
        if !Cookbook::exists(path) {
            return Err(Error::NoStore(path.to_owned()));
        }
        Cookbook::edit(path, Contents::Empty)?.reindex()?;
        let text = || "Rebuilt the index.\n".to_owned();
        context.report(|| json!({"rebuilt": true}), text)?;
        Ok(Verdict::Yes)
    }
}
