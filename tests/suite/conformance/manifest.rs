//! Reading the W3C manifests and the files that they name.

use std::path::{Path, PathBuf};

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::store::{Contents, ImportOptions};
use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::dataset::CanonicalizationAlgorithm;
use oxigraph::model::{Dataset, Quad, Term};

/// What the product resolves the relative IRIs of a file against.
pub const BASE: &str = "https://cookbook.invalid/recipe/";

pub struct Manifest {
    pub folder: PathBuf,
    quads: Vec<Quad>,
}

impl Manifest {
    /// The manifests of the folders in `parent`.
    pub fn all_in(parent: &Path) -> Vec<Self> {
        let folders = std::fs::read_dir(parent).unwrap();
        let folders = folders.map(|entry| entry.unwrap().path());
        let read = |folder: PathBuf| {
            let text = std::fs::read(folder.join("manifest.ttl")).ok()?;
            let quads = parse(&text, RdfFormat::Turtle);
            Some(Self { folder, quads })
        };
        folders.filter_map(read).collect()
    }

    /// The values of the property with this local name.
    pub fn all<'a>(&'a self, subject: &Term, property: &str) -> Vec<&'a Term> {
        let is_it = |quad: &&Quad| {
            local(quad.predicate.as_str()) == property && subject.as_ref() == (&quad.subject).into()
        };
        self.quads.iter().filter(is_it).map(|q| &q.object).collect()
    }

    pub fn one<'a>(&'a self, subject: &Term, property: &str) -> Option<&'a Term> {
        self.all(subject, property).first().copied()
    }

    /// Each case in the manifest's list, with its name and the name of its class.
    pub fn cases(&self) -> Vec<(&Term, String, &str)> {
        let entries = |quad: &&Quad| local(quad.predicate.as_str()) == "entries";
        let first = self.quads.iter().find(entries).map(|quad| &quad.object);
        let cells = std::iter::successors(first, |cell| self.one(cell, "rest"));
        let cases = cells.filter_map(|cell| self.one(cell, "first"));
        let kind = |case| local(text(self.one(case, "type").unwrap()));
        (cases.map(|case| (case, local(text(case)).to_owned(), kind(case)))).collect()
    }

    pub fn path(&self, file: &Term) -> PathBuf {
        self.folder.join(text(file).strip_prefix(BASE).unwrap())
    }

    pub fn read(&self, file: &Term) -> String {
        std::fs::read_to_string(self.path(file)).unwrap()
    }
}

pub fn text(term: &Term) -> &str {
    match term {
        Term::NamedNode(node) => node.as_str(),
        Term::Literal(literal) => literal.value(),
        Term::BlankNode(node) => node.as_str(),
    }
}

fn local(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap()
}

/// Parses with oxigraph alone.
pub fn parse(text: &[u8], format: RdfFormat) -> Vec<Quad> {
    let parser = RdfParser::from_format(format).with_base_iri(BASE).unwrap();
    let parser = parser.rename_blank_nodes().lenient();
    parser.for_slice(text).map(Result::unwrap).collect()
}

pub fn imported(input: Input) -> Result<Cookbook, String> {
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    let report = cookbook.import([input], &ImportOptions::default());
    report.map(|_| cookbook).map_err(|error| error.to_string())
}

pub fn stored(cookbook: &Cookbook) -> Vec<Quad> {
    let quads = cookbook.all_quads().unwrap();
    quads.iter().map(Quad::from).collect()
}

/// Whether two datasets are the same but for the labels of their blank nodes.
pub fn isomorphic(found: Vec<Quad>, expected: Vec<Quad>) -> Result<(), String> {
    let [found, expected] = [found, expected].map(|quads| {
        let mut dataset = Dataset::from_iter(quads);
        dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
        dataset
    });
    let only = |a: &Dataset, b: &Dataset| -> Vec<String> {
        let only = a.iter().filter(|quad| !b.contains(*quad));
        only.map(|quad| quad.to_string()).collect()
    };
    match (only(&found, &expected), only(&expected, &found)) {
        (extra, missing) if extra.is_empty() && missing.is_empty() => Ok(()),
        (extra, missing) => Err(format!("extra {extra:?}, missing {missing:?}")),
    }
}
