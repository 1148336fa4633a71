//! The built-in kitchen: the files of `data/`.

use super::placement::{Gather, place};
use super::staging::note_origin;
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{Quads, label_by_content, parse_trusted};

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/kitchen.rs"));

/// The kitchen as a store holds it. A test checks its recipes, so that this need not.
pub(super) fn quads() -> Result<Quads> {
    let mut quads = Quads::default();
    for (name, text) in FILES {
        parse_trusted(&Input::new(*name, *text), &mut |quad| quads.push(quad))?;
    }
    label_by_content(&mut quads);
    note_origin(&mut quads, "the built-in kitchen", |_| true);
    place(&mut quads, Gather::AsDeclared, &mut drop)?;
    Ok(quads)
}
