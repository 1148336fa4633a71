//! Listing and exporting the tuples that a cookbook knows.

use std::io::Write;

use oxigraph::model::{BlankNode, GraphName, NamedNodeRef, Quad};

use crate::formats::Format;
use crate::formats::rdf::{self, Lookup, Quads};
use crate::model::{Hierarchy, KnownTuple, Position, Type};
use crate::store::Cookbook;
use crate::vocab::{self, rg};
use crate::{Error, Result};

/// Tuples in order, the acceptable apart from the forbidden.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TupleList {
    /// The declared and learned tuples.
    pub known: Vec<KnownTuple>,
    /// The forbidden tuples.
    pub forbidden: Vec<KnownTuple>,
}

impl Cookbook {
    /// The tuples that have, for each of `types`, that type or a subtype at some position.
    pub fn list_tuples(&self, types: &[Type], hierarchy: &Hierarchy) -> Result<TupleList> {
        let index = self.tuples()?;
        let known = match types.first() {
            None => index.all(),
            Some(ty) => {
                let family = [ty.clone()].into_iter().chain(hierarchy.descendants(ty));
                family
                    .flat_map(|ty| Position::ALL.map(|at| index.with(at, &ty)))
                    .flatten()
                    .collect()
            }
        };
        let [known, forbidden] = [known, index.forbidden()].map(|mut tuples| {
            tuples.retain(|known| {
                let has = |wanted| {
                    known
                        .tuple
                        .types()
                        .iter()
                        .any(|ty| hierarchy.is_subtype(ty, wanted))
                };
                types.iter().all(has)
            });
            tuples.sort_by_cached_key(|k| {
                (
                    k.tuple.types().map(|ty| hierarchy.label(ty)),
                    k.tuple.clone(),
                )
            });
            tuples.dedup_by(|a, b| a.tuple == b.tuple);
            tuples
        });
        self.checked(TupleList { known, forbidden })
    }

    /// Writes tuples as declarations in an RDF format, with the types that they need, so that
    /// another store can import them.
    pub fn export_tuples(&self, tuples: &TupleList, format: Format, out: impl Write) -> Result<()> {
        if format.rdf().is_none() {
            return Err(Error::Request(format!(
                "{format} cannot hold tuples; choose an RDF format"
            )));
        }
        let mut quads = Quads::default();
        let mut types: Vec<&Type> = Vec::new();
        let known = tuples.known.iter().map(|known| (known, rg::TUPLE));
        let forbidden = tuples
            .forbidden
            .iter()
            .map(|known| (known, rg::FORBIDDEN_TUPLE));
        for (number, (known, class)) in known.chain(forbidden).enumerate() {
            let subject = BlankNode::new_unchecked(format!("tuple{number:08}"));
            let mut say = |property: NamedNodeRef<'_>, value: NamedNodeRef<'_>| {
                quads.push(Quad::new(
                    subject.clone(),
                    property,
                    value,
                    GraphName::DefaultGraph,
                ));
            };
            say(vocab::rdf::TYPE, class);
            let properties = [rg::INPUT_TYPE, rg::ACTION_TYPE, rg::OUTPUT_TYPE];
            for (property, ty) in properties.into_iter().zip(known.tuple.types()) {
                say(property, ty.as_node());
                types.push(ty);
            }
        }
        types.sort();
        types.dedup();
        for ty in types.into_iter().filter(|ty| !ty.is_root()) {
            quads.extend(self.data.description(ty.as_node().into()));
        }
        Ok(rdf::write(&self.with_types(quads)?, format, out)?)
    }
}
