//! RDF/XML, where oxigraph's parser and serializer depart from XML.

mod doctype;
mod literal;
mod plain;
mod write;

pub(crate) use doctype::after_prolog;
pub(super) use plain::{NO_LANGUAGE, plain};
pub(crate) use write::is_xml_text;
pub(super) use write::write;
