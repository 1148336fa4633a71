//! Writing RDF, in an order that does not depend on how it was read.

use std::io::{self, Write};

use oxigraph::io::{RdfFormat, RdfSerializer};

use super::order::{check_literals, ordered};
use super::{Layout, Quads, write_turtle, xml};
use crate::formats::Format;

/// Writes RDF. A format without named graphs gets the union of the graphs.
pub fn write(quads: &Quads, format: Format, mut out: impl Write) -> io::Result<()> {
    let not_rdf = || {
        io::Error::new(
            io::ErrorKind::InvalidInput,
            format!("{format} is not an RDF format"),
        )
    };
    let syntax = format.rdf().ok_or_else(not_rdf)?;
    check_literals(quads)?;
    match syntax {
        RdfFormat::Turtle => return write_turtle(quads, Layout::Turtle, &mut out),
        RdfFormat::TriG => return write_turtle(quads, Layout::TriG, &mut out),
        RdfFormat::RdfXml => return xml::write(quads, &mut out),
        _ => {}
    }
    let mut writer = RdfSerializer::from_format(syntax).for_writer(out);
    for row in ordered(quads, syntax.supports_datasets()) {
        quads
            .quad(&row)
            .map_or(Ok(()), |quad| writer.serialize_quad(quad))?;
    }
    let mut out = writer.finish()?;
    match format {
        Format::JsonLd => writeln!(out),
        // An empty file is taken for a failed download.
        _ if quads.is_empty() => writeln!(out, "# No triples."),
        _ => Ok(()),
    }
}
