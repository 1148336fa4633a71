use std::fs;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use mirepoix::formats::Format;
use mirepoix::{Error, Result};

use super::context::{Context, Verdict, counted, note, stream};

/// Write recipes with the types that they need, or the whole store
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix export carrot-soup > soup.ttl\n  mirepoix export carrot-soup --format cooklang\n  mirepoix export --format markdown --output recipes/\n  mirepoix export --output for-mealie.zip\n  mirepoix export --output backup.nq.gz"
)]
pub struct Args {
    /// The recipes' names, titles or IRIs [default: the whole store]
    #[arg(value_name = "RECIPE")]
    recipes: Vec<String>,

    /// turtle, trig, ntriples, nquads, rdfxml, jsonld, markdown, steps, cooklang, schema-org, asp, or zip for Mealie and Nextcloud Cookbook [default: by the extension of --output, else markdown for a folder, turtle for recipes and trig for the store]
    #[arg(long)]
    format: Option<Format>,

    /// Write to this file, packed if its name ends in .gz; or to this folder, a file for each recipe
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,

    /// In a folder, take the place of files that have other content
    #[arg(long, requires = "output")]
    overwrite: bool,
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
        let is_one_each = matches!(self.format, Some(Format::Markdown | Format::Cooklang))
            && self.recipes.len() != 1;
        let is_folder = |path: &&Path| {
            let is_bare = !path.exists() && path.extension().is_none() && name != "-";
            path.is_dir() || name.ends_with(std::path::is_separator) || is_one_each && is_bare
        };
        if let Some(folder) = output.filter(is_folder) {
            return self.to_folder(folder, context);
        }
        // These extensions say what a file may hold, and not what is to be written.
        let is_telling = |format: &Format| match format {
            Format::Markdown => name.contains(".md") || name.contains(".markdown"),
            other => !matches!(other, Format::Records | Format::MealMaster),
        };
        let usual = match (context.json, self.recipes.is_empty()) {
            (true, _) => Format::JsonLd,
            (false, true) => Format::TriG,
            (false, false) => Format::Turtle,
        };
        let format = self
            .format
            .or_else(|| Format::from_file_name(&name).filter(is_telling))
            .unwrap_or(usual);
        if self.format.is_none() && format == Format::SchemaOrg {
            return Err(Error::Request(
                "export writes no HTML: `mirepoix publish` makes pages, and --format schema-org gives their JSON-LD".to_owned(),
            ));
        }
        if format == Format::Zip && output.is_none() && std::io::stdout().is_terminal() {
            return Err(Error::Request(
                "an archive needs a file: add --output recipes.zip".to_owned(),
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

    fn to_folder(&self, folder: &Path, context: &Context) -> Result<Verdict> {
        let format = self.format.unwrap_or(Format::Markdown);
        let files = context.read()?.export_files(&self.recipes, format)?;
        for (name, text) in files.iter().filter(|_| !self.overwrite) {
            let path = folder.join(name);
            if path.symlink_metadata().is_ok()
                && !fs::read(&path).is_ok_and(|old| old == text.as_bytes())
            {
                return Err(Error::Request(format!(
                    "{} has other content, so nothing was written; choose another folder, or add --overwrite",
                    path.display()
                )));
            }
        }
        fs::create_dir_all(folder).map_err(|source| Error::File {
            action: "create",
            path: folder.to_owned(),
            source,
        })?;
        for (name, text) in &files {
            stream(Some(&folder.join(name)), |out| {
                Ok(out.write_all(text.as_bytes())?)
            })?;
        }
        note(format!(
            "wrote {} to {}",
            counted(files.len(), "recipe"),
            folder.display()
        ));
        Ok(Verdict::Yes)
    }
}
