//! Writing RDF, in an order that does not depend on how it was read.

use std::io::{self, Write};

use oxigraph::io::{RdfFormat, RdfSerializer};

use super::order::{ordered, used_prefixes};
use super::{Layout, Quads, write_turtle};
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
    match syntax {
        RdfFormat::Turtle => return write_turtle(quads, Layout::Turtle, &mut out),
        RdfFormat::TriG => return write_turtle(quads, Layout::TriG, &mut out),
        RdfFormat::RdfXml => check_fits_xml(quads)?,
        _ => {}
    }
    let mut serializer = RdfSerializer::from_format(syntax);
    if syntax == RdfFormat::RdfXml {
        for (prefix, namespace) in used_prefixes(quads)
            .into_iter()
            .filter(|(p, _)| !p.is_empty())
        {
            serializer = serializer
                .with_prefix(prefix, namespace)
                .map_err(io::Error::other)?;
        }
    }
    let mut writer = serializer.for_writer(out);
    for row in ordered(quads, syntax.supports_datasets()) {
        quads
            .quad(&row)
            .map_or(Ok(()), |quad| writer.serialize_quad(quad))?;
    }
    let mut out = writer.finish()?;
    if !matches!(syntax, RdfFormat::NTriples | RdfFormat::NQuads) {
        writeln!(out)?;
    }
    Ok(())
}

/// RDF/XML cannot hold every graph, and its serializer would write a file that no one can read.
fn check_fits_xml(quads: &Quads) -> io::Result<()> {
    let unfit = |what: String| {
        let cause = format!("RDF/XML cannot hold {what}; choose another format");
        Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
    };
    for quad in quads.iter() {
        let property = quad.predicate.as_str();
        let name = property
            .rsplit(|c: char| !c.is_alphanumeric() && !"_-.".contains(c))
            .next();
        if !name.is_some_and(|name| name.contains(|c: char| c.is_alphabetic() || c == '_')) {
            return unfit(format!(
                "the property <{property}>, which does not end in a name"
            ));
        }
        if let oxigraph::model::TermRef::Literal(text) = quad.object
            && text
                .value()
                .contains(|c: char| c < ' ' && !"\t\n\r".contains(c))
        {
            return unfit(format!("the control character in {text}"));
        }
    }
    Ok(())
}
