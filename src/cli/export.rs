use std::path::PathBuf;

use flate2::Compression;
use flate2::write::GzEncoder;
use mirepoix::formats::Format;
use mirepoix::{Error, Result};

use super::context::{Context, Verdict, stream};

/// Write recipes with the types that they need, or the whole store
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix export carrot-soup > soup.ttl\n  mirepoix export carrot-soup --format cooklang\n  mirepoix export --output backup.nq.gz"
)]
pub struct Args {
    /// The recipes' names, titles or IRIs [default: the whole store]
    #[arg(value_name = "RECIPE")]
    recipes: Vec<String>,

    /// turtle, trig, ntriples, nquads, rdfxml, jsonld, steps, cooklang, schema-org or asp [default: by the extension of --output, else turtle for recipes and trig for the store]
    #[arg(long)]
    format: Option<Format>,

    /// Write to this file, packed if its name ends in .gz
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let output = self.output.as_deref();
        if output.is_some_and(|path| {
            same_file::is_same_file(path, context.store_path()).unwrap_or(false)
        }) {
            return Err(Error::Request(
                "--output names the store itself; choose another file".to_owned(),
            ));
        }
        let name = output
            .map(|path| path.to_string_lossy().to_lowercase())
            .unwrap_or_default();
        let usual = match (context.json, self.recipes.is_empty()) {
            (true, _) => Format::JsonLd,
            (false, true) => Format::TriG,
            (false, false) => Format::Turtle,
        };
        let format = self
            .format
            .or_else(|| Format::from_file_name(&name))
            .unwrap_or(usual);
        if self.format.is_none() && format == Format::SchemaOrg {
            return Err(Error::Request(
                "export writes no HTML: `mirepoix publish` makes pages, and --format schema-org gives their JSON-LD".to_owned(),
            ));
        }
        let cookbook = context.read()?;
        stream(output, |out| {
            if !name.ends_with(".gz") {
                return cookbook.export(&self.recipes, format, out);
            }
            let mut packed = std::io::BufWriter::new(GzEncoder::new(out, Compression::default()));
            cookbook.export(&self.recipes, format, &mut packed)?;
            packed
                .into_inner()
                .map_err(std::io::Error::from)?
                .finish()?;
            Ok(())
        })?;
        Ok(Verdict::Yes)
    }
}
