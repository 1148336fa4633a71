//! RDF in six syntaxes, and recipes and types as RDF.

mod blank;
mod catalogue;
mod classes;
mod context;
mod guard;
mod lookup;
mod mentions;
mod names;
mod order;
mod prefixes;
mod quads;
mod read;
mod recipe_read;
mod recipe_write;
mod report;
mod terms;
mod turtle;
mod types_in;
mod write;
mod xml;

pub(crate) use blank::{label_by_content, label_triples_by_content};
#[cfg(feature = "rocksdb")]
pub(crate) use classes::{CLASS_KINDS, CLASS_PROPERTIES};
pub(crate) use classes::{class_names, classes_of};
pub(crate) use lookup::{Lookup, STRUCTURAL_TYPE_PROPERTIES, ranked_text};
pub(crate) use names::{NameIndex, NamesWith, ScannedNames};
pub(crate) use order::check_literal;
pub use prefixes::Prefixes;
pub use quads::Quads;
pub(crate) use quads::{DEFAULT_GRAPH, Grouping, Row};
pub use read::{Parsed, parse};
pub(crate) use read::{parse_json_ld, parse_trusted};
pub(crate) use recipe_read::{FoundRecipe, RecipeReader};
pub(crate) use recipe_write::{add_draft, add_recipe, add_type};
pub use report::validation_report;
pub(crate) use terms::{Id, Spelling, Terms};
pub(crate) use turtle::{Layout, write_turtle};
pub(crate) use types_in::TypesIn;
pub use write::write;
pub(crate) use xml::{after_prolog, is_xml_text};
