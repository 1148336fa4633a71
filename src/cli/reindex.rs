use mirepoix::store::Contents;
use mirepoix::{Cookbook, Error, Result};
use serde_json::json;

use super::context::{Context, Verdict};

/// Rebuild the index of a RocksDB store from its triples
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
        let rebuilt = path.is_dir();
        let text = if rebuilt {
            "Rebuilt the index.\n"
        } else {
            "A file store keeps no index.\n"
        };
        context.report(|| json!({"rebuilt": rebuilt}), || text.to_owned())?;
        Ok(Verdict::Yes)
    }
}
