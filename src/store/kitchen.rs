//! The built-in kitchen: the files of `data/`.

use super::declared::note_origin;
use super::placement::{Gather, place};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{Prefixes, Quads, label_by_content, parse_trusted};

const FILES: &[&str] = include!(concat!(env!("OUT_DIR"), "/kitchen.rs"));

/// The kitchen as a store holds it. A test checks its recipes, so that this need not.
pub(super) fn quads() -> Result<Quads> {
    // As one text, the files are large enough to be read on two cores.
    let mut quads = parse_trusted(&Input::new("the built-in kitchen", FILES.join("\n")))?;
    label_by_content(&mut quads);
    quads.prefixes = Prefixes::default();
    note_origin(&mut quads, "the built-in kitchen", |_| true);
    place(&mut quads, Gather::AsDeclared, &mut drop)?;
    Ok(quads)
}
