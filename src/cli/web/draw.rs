use mirepoix::formats::picture::{Picture, PictureFormat};
use mirepoix::{Error, Result};

use crate::cli::context::{Context, Verdict, print};

/// Draw a type's place in the hierarchy; `show --format svg` draws a recipe
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix draw carrot > carrot.svg")]
pub struct Args {
    /// The type's name, label, synonym or IRI
    #[arg(value_name = "TYPE")]
    name: String,

    /// svg, dot or mermaid
    #[arg(long, default_value = "svg")]
    format: PictureFormat,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let ty = cookbook.find_type(&self.name, None).map_err(|error| {
            match cookbook.find_recipe(&self.name) {
                Ok(_) => Error::Request(format!(
                    "{error}\nTo draw the recipe of that name, use `mirepoix show --format svg`"
                )),
                Err(_) => error,
            }
        })?;
        let picture = cookbook.checked(Picture::of_type(&ty, &cookbook.hierarchy()))?;
        print(&picture.render(self.format))?;
        Ok(Verdict::Yes)
    }
}
