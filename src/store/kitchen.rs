//! The built-in kitchen, which is the files of `data/`, and the kitchens of earlier releases.

use oxigraph::model::{Literal, NamedNodeRef, NamedOrBlankNode};

use super::packed::{Bytes, Packed};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{Lookup, Quads, parse_trusted};
use crate::vocab::{self, rdf, rg};

static PACKED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/kitchen.packed"));

/// The file store that each release's `init` wrote, oldest first. See `docs/developing.md`.
const RELEASED: &[&[u8]] = &[include_bytes!("../../kitchens/0.1.0.trig.gz")];

/// What a store says its [`Edition`] of.
pub(super) const KITCHEN: NamedNodeRef<'_> = NamedNodeRef::new_unchecked(vocab::KITCHEN);

const ORIGIN: &str = "the built-in kitchen";

/// The kitchen as a store holds it. A test checks its recipes, so that this need not.
pub(super) fn packed() -> Packed {
    Packed::new(Bytes::Whole(PACKED.into()))
}

/// A kitchen's Turtle as a store holds it.
#[cfg(test)]
pub(super) fn placed(turtle: String) -> Result<Quads> {
    use super::placement::{Gather, place};
    let mut quads = parse_trusted(&Input::new(ORIGIN, turtle))?;
    crate::formats::rdf::label_by_content(&mut quads);
    quads.prefixes = Default::default();
    super::declared::note_origin(&mut quads, ORIGIN, |_| true);
    place(&mut quads, Gather::AsDeclared, &mut drop)?;
    Ok(quads)
}

/// Which kitchen a store has.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Edition {
    /// The release that put it there.
    pub release: String,
    /// A hash of its files. The first release recorded none. A store into which another's export
    /// was imported may have several.
    digest: Vec<String>,
}

impl Edition {
    fn current() -> Self {
        Self {
            release: env!("CARGO_PKG_VERSION").to_owned(),
            digest: vec![env!("MIREPOIX_KITCHEN_DIGEST").to_owned()],
        }
    }

    /// The edition among `quads`, if they have the kitchen. It takes a few look-ups.
    pub(super) fn of(quads: &dyn Lookup) -> Option<Self> {
        let releases = quads.texts(KITCHEN.into(), rg::RELEASE).into_iter();
        if let Some(release) = releases.max_by_key(|release| numbers(release)) {
            let digest = quads.texts(KITCHEN.into(), rg::EDITION);
            return Some(Self { release, digest });
        }
        // An exported recipe brings the kitchen's types along, but neither its diets nor its tuples.
        let diets = quads.subjects(rdf::TYPE, rg::DIET.into());
        let is_built_in = |diet| matches!(diet, NamedOrBlankNode::NamedNode(iri) if iri.as_str().starts_with(vocab::KITCHEN));
        let tuples = || quads.subjects(rg::DECLARED_IN, Literal::from(ORIGIN).as_ref().into());
        (diets.into_iter().any(is_built_in) || !tuples().is_empty()).then(|| Self {
            release: "0.1.0".to_owned(),
            digest: Vec::new(),
        })
    }

    pub(super) fn is_current(&self) -> bool {
        self.digest == Self::current().digest
    }

    /// Whether a release after this one put it there.
    pub(super) fn is_newer(&self) -> bool {
        numbers(&self.release) > numbers(env!("CARGO_PKG_VERSION"))
    }

    /// What this kitchen held, and whether that is sure. A kitchen from between two releases is
    /// taken for the last one that was released by then.
    pub(super) fn contents(&self) -> Result<(Quads, bool)> {
        let mut nearest = Quads::default();
        for (place, packed) in RELEASED.iter().enumerate() {
            let quads = parse_trusted(&Input::from_reader("a released kitchen", *packed)?)?;
            let Some(edition) = Self::of(&quads) else {
                continue;
            };
            let is_among = |digest: &String| self.digest.contains(digest);
            if edition.digest == self.digest || edition.digest.iter().any(is_among) {
                return Ok((quads, true));
            } else if place == 0 || numbers(&edition.release) <= numbers(&self.release) {
                nearest = quads;
            }
        }
        Ok((nearest, false))
    }
}

/// "0.10.2" as numbers, which sort as releases do.
fn numbers(release: &str) -> Vec<u64> {
    let parts = release.split(['.', '-', '+']).take(3);
    parts.map(|part| part.parse().unwrap_or(0)).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::*;

    #[test]
    fn the_packed_kitchen_is_what_its_files_say() {
        let files =
            Input::files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("data")).unwrap();
        let files = files.iter().filter(|it| it.extension().unwrap() == "ttl");
        let texts = Vec::from_iter(files.map(|file| std::fs::read_to_string(file).unwrap()));
        let [read, built] = [placed(texts.join("\n")).unwrap(), packed().unpacked()].map(|quads| {
            let quads = quads.iter().filter(|quad| quad.subject != KITCHEN.into());
            BTreeSet::from_iter(quads.map(|quad| quad.to_string()))
        });
        let differing = Vec::from_iter(read.symmetric_difference(&built).take(10));
        assert!(differing.is_empty(), "{differing:#?}");
        assert!(Edition::of(&packed()).unwrap().is_current());
    }
}
