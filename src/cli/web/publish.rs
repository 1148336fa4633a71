use std::path::PathBuf;

use mirepoix::Result;
use mirepoix::web::{Base, DEFAULT_TITLE, PublishOptions, publish};
use serde_json::json;

use crate::cli::context::{Context, Verdict, counted, note, warn_all};

/// Write the whole store as a static site of linked data
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix publish site --base https://example.org/cookbook/")]
pub struct Args {
    /// The folder to write to; files there that `publish` did not write are left alone
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// The address that the folder will have; the IRIs that the store minted move under it
    #[arg(long, value_name = "URL")]
    base: Base,

    /// The site's name
    #[arg(long, default_value = DEFAULT_TITLE)]
    title: String,

    /// Show the recipes' photographs, which readers' browsers then load from other hosts
    #[arg(long)]
    images: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let mut options = PublishOptions::new(self.base);
        options.title = self.title;
        options.images = self.images;
        options.progress = |begun, total| note(format!("publishing folder {begun} of {total}"));
        let report = publish(&*context.read()?, &self.folder, &options)?;
        warn_all(&report.warnings);
        let text = || {
            let removed = match report.removed {
                0 => String::new(),
                count => format!(" Removed {}.", counted(count, "stale file")),
            };
            format!(
                "Published {} and {} as {} in {}, for {}.{removed}\n",
                counted(report.recipes, "recipe"),
                counted(report.types, "type"),
                counted(report.files, "file"),
                self.folder.display(),
                options.base,
            )
        };
        context.report(|| json!(report), text)?;
        Ok(Verdict::Yes)
    }
}
