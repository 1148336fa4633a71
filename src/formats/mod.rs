//! Outside formats, to and from the model.

pub mod clingo;
mod error;
mod format;
mod input;
pub mod json;
pub mod picture;
pub mod rdf;
pub mod results;
pub mod text;
pub mod vectors;
pub mod written;

pub use error::ReadError;
pub use format::Format;
pub use input::Input;
