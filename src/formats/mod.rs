//! Outside formats, to and from the model.

pub(crate) mod asp;
pub mod clingo;
pub(crate) mod cook;
mod detect;
pub(crate) mod document;
pub(crate) mod duration;
mod error;
pub(crate) mod facts;
mod flow;
mod folder;
mod format;
mod input;
pub mod json;
pub(crate) mod method;
pub mod picture;
pub mod rdf;
pub(crate) mod reading;
pub mod results;
pub(crate) mod schema_org;
pub(crate) mod site_record;
pub(crate) mod steps;
pub mod text;
pub mod vectors;
pub mod written;

pub use error::ReadError;
pub use format::Format;
pub use input::Input;
