//! Zip archives, which are read and written in memory.

mod read;
mod write;

pub(super) use read::{Member, members};
pub(crate) use write::write;
