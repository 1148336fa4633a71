use mirepoix::Result;
use mirepoix::formats::picture::{Picture, PictureFormat};
use mirepoix::formats::{Format, json, text};

use super::context::{Context, Verdict, print, stream};

/// Print or draw a recipe
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mirepoix show \"carrot soup\"
  mirepoix show carrot-soup --format svg > soup.svg
  mirepoix show carrot-soup --format turtle")]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,

    /// Draw it as svg, dot or mermaid, or print it in a format of `export`
    #[arg(long, value_parser = view)]
    format: Option<View>,
}

#[derive(Clone, Copy)]
enum View {
    Picture(PictureFormat),
    Export(Format),
}

fn view(name: &str) -> Result<View, String> {
    name.parse().map(View::Picture).or_else(|pictures| {
        let format = name.parse().map(View::Export);
        format.map_err(|formats| format!("{formats}; {pictures}"))
    })
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        if let Some(View::Export(format)) = self.format {
            stream(None, |out| cookbook.export(&[&self.recipe], format, out))?;
            return Ok(Verdict::Yes);
        }
        let recipe = cookbook.recipe(&self.recipe)?;
        let hierarchy = cookbook.hierarchy();
        if let Some(View::Picture(format)) = self.format {
            print(&Picture::of_recipe(&recipe, &hierarchy).render(format))?;
        } else {
            context.report(
                || json::of_recipe(&recipe, &hierarchy),
                || text::recipe(&recipe, &hierarchy),
            )?;
        }
        cookbook.checked(Verdict::Yes)
    }
}
