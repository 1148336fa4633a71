//! RDF in six syntaxes, and recipes and types as RDF.

mod blank;
mod catalogue;
mod context;
mod guard;
mod lookup;
mod mentions;
mod order;
mod prefixes;
mod quads;
mod read;
mod recipe_read;
mod recipe_write;
mod report;
mod turtle;
mod write;
mod xml;

pub(crate) use blank::{label_by_content, label_triples_by_content};
#[cfg(feature = "rocksdb")]
pub(crate) use lookup::{CLASS_KINDS, CLASS_PROPERTIES};
pub(crate) use lookup::{
    Lookup, NameIndex, STRUCTURAL_TYPE_PROPERTIES, ScannedNames, TypesIn, ranked_text,
};
pub(crate) use order::check_literal;
pub use prefixes::Prefixes;
pub use quads::Quads;
pub(crate) use quads::{DEFAULT_GRAPH, Id, Row};
pub use read::{Parsed, parse};
pub(crate) use read::{parse_json_ld, parse_trusted};
pub(crate) use recipe_read::{FoundRecipe, RecipeReader};
pub(crate) use recipe_write::{add_draft, add_recipe, add_type};
pub use report::validation_report;
pub(crate) use turtle::{Layout, write_turtle};
pub use write::write;
pub(crate) use xml::{after_prolog, is_xml_text};
