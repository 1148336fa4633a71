use mirepoix::store::{Contents, FORMAT_VERSION};
use mirepoix::{Cookbook, Result};
use serde_json::json;

use super::context::{Context, Verdict, counted};

/// Create a store, with the built-in kitchen unless --empty
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix --store mine.trig init --empty")]
pub struct Args {
    /// Leave the built-in kitchen out
    #[arg(long)]
    empty: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let path = context.store_path();
        let contents = if self.empty {
            Contents::Empty
        } else {
            Contents::Kitchen
        };
        let recipes = Cookbook::create(path, contents)?.list()?.len();
        context.report(
            || json!({"store": path.to_string_lossy(), "format": FORMAT_VERSION, "recipes": recipes}),
            || match contents {
                Contents::Empty => format!("Created {}, empty.\n", path.display()),
                Contents::Kitchen => {
                    format!("Created {}, with the built-in kitchen and its {}.\n", path.display(), counted(recipes, "recipe"))
                }
            },
        )?;
        Ok(Verdict::Yes)
    }
}
