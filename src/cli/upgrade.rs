use mirepoix::store::Contents;
use mirepoix::{Cookbook, Error, Result, report};

use super::context::{Context, Verdict, warn_all};

/// Bring the store's copy of the kitchen up to this release, keeping all your own changes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix upgrade --dry-run\n  mirepoix --store mine.trig upgrade"
)]
pub struct Args {
    /// Say what would change, and write nothing
    #[arg(long)]
    dry_run: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let path = context.store_path();
        if !Cookbook::exists(path) {
            return Err(Error::NoStore(path.to_owned()));
        }
        let upgrade = if self.dry_run {
            Cookbook::open(path)?.preview_upgrade()?
        } else {
            Cookbook::edit(path, Contents::Empty)?.upgrade()?
        };
        warn_all(&upgrade.warnings);
        context.report(
            || report::upgrade::json(&upgrade),
            || report::upgrade::text(&upgrade),
        )?;
        Ok(Verdict::Yes)
    }
}
