//! Quads with their indexes, as bytes that are looked into without being loaded.
//!
//! The built-in kitchen is packed when the library is compiled, and a file store when it is written
//! or first read. The build script shares `layout`, `lessons` and `pack`.

mod bytes;
mod layout;
mod lessons;
mod lookup;
mod pack;
mod read;

pub(super) use bytes::{Bytes, Paged, write_pages};
pub(super) use layout::VERSION;
#[cfg(feature = "rocksdb")]
pub(super) use lessons::{ingredients, teach};
pub(super) use pack::pack;
pub(super) use read::Packed;
