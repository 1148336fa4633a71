//! The built-in kitchen as a store holds it. A test wants the same of an import of its files.

use std::path::PathBuf;
use std::{fs, io};

use oxrdf::{GraphNameRef, Literal, Term, Triple};
use rustc_hash::FxHashMap;
use siphasher::sip128::SipHasher13;

use crate::formats::rdf::{DEFAULT_GRAPH, Id, Quads, label_by_content};
use crate::turtle::Reader;
use crate::vocab::{self, rdf, rg};

pub struct Kitchen {
    /// A hash of its files.
    pub digest: String,
    /// Each file, with its triples in order.
    pub files: Vec<(PathBuf, Vec<Triple>)>,
}

impl Kitchen {
    pub fn read(paths: Vec<PathBuf>) -> io::Result<Self> {
        let texts = paths.iter().map(fs::read_to_string);
        let texts: Vec<String> = texts.collect::<Result<_, _>>()?;
        let hash = |text: &String| SipHasher13::new().hash(text.as_bytes()).as_u128();
        let digest = texts.iter().map(hash).fold(0, u128::wrapping_add);
        let (mut reader, mut files) = (Reader::default(), Vec::new());
        for (path, text) in paths.into_iter().zip(&texts) {
            let placed = |error| io::Error::other(format!("{}:{error}", path.display()));
            reader.read(text).map_err(placed)?;
            files.push((path, std::mem::take(&mut reader.triples)));
        }
        let digest = format!("{digest:032x}");
        Ok(Self { digest, files })
    }

    pub fn quads(&self) -> Quads {
        let mut quads = Quads::default();
        for triple in self.files.iter().flat_map(|(_, triples)| triples) {
            quads.push_ref(triple.as_ref().in_graph(GraphNameRef::DefaultGraph));
        }
        label_by_content(&mut quads);
        let [is_a, tuple, ban, origin] =
            [rdf::TYPE, rg::TUPLE, rg::FORBIDDEN_TUPLE, rg::DECLARED_IN].map(|it| quads.intern(it));
        let tuples = quads.having(is_a, tuple).chain(quads.having(is_a, ban));
        let mut tuples: Vec<Id> = tuples.map(|row| row.subject).collect();
        tuples.retain(|&tuple| quads.about(tuple).all(|row| row.predicate != origin));
        for tuple in tuples {
            let origin = Literal::from("the built-in kitchen");
            quads.add(DEFAULT_GRAPH, tuple, rg::DECLARED_IN, origin);
        }
        place_recipes(&mut quads);
        let kitchen = quads.intern(oxrdf::NamedNodeRef::new_unchecked(vocab::KITCHEN));
        let release = Literal::from(env!("CARGO_PKG_VERSION"));
        let digest = Literal::from(self.digest.as_str());
        quads.add(DEFAULT_GRAPH, kitchen, rdf::TYPE, rg::KITCHEN);
        quads.add(DEFAULT_GRAPH, kitchen, rg::RELEASE, release);
        quads.add(DEFAULT_GRAPH, kitchen, rg::EDITION, digest);
        quads.tidy();
        quads
    }

    /// The triples of one file as Rust: subject, predicate, the object's text, and whether that is an IRI.
    pub fn statements(&self, file: &str) -> String {
        let files = self.files.iter().filter(|(path, _)| path.ends_with(file));
        let mut statements = Vec::new();
        for triple in files.flat_map(|(_, triples)| triples) {
            let (object, is_iri) = match &triple.object {
                Term::NamedNode(node) => (node.as_str(), true),
                Term::Literal(text) => (text.value(), false),
                Term::BlankNode(_) => continue,
            };
            if let oxrdf::NamedOrBlankNode::NamedNode(subject) = &triple.subject {
                statements.push((subject.as_str(), triple.predicate.as_str(), object, is_iri));
            }
        }
        format!("&{statements:?}")
    }
}

/// Moves what is said of each recipe, its nodes and their blank nodes to the recipe's graph.
fn place_recipes(quads: &mut Quads) {
    let [is_a, class] = [rdf::TYPE, rg::RECIPE].map(|it| quads.intern(it));
    let arcs = [rg::STEP, rg::INPUT, rg::OUTPUT].map(|it| quads.intern(it));
    let mut graphs: FxHashMap<Id, Id> = FxHashMap::default();
    for recipe in quads.having(is_a, class).map(|row| row.subject) {
        let mut members = vec![recipe];
        while let Some(member) = members.pop() {
            if graphs.insert(member, recipe).is_none() {
                let rows = quads.about(member);
                let parts =
                    rows.filter(|it| arcs.contains(&it.predicate) || quads.is_blank(it.object));
                members.extend(parts.map(|row| row.object));
            }
        }
    }
    for row in quads.rows_mut() {
        row.graph = graphs.get(&row.subject).copied().unwrap_or(DEFAULT_GRAPH);
    }
}
