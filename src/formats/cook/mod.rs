//! [Cooklang](https://cooklang.org): recipes as prose, with the ingredients marked in it.

mod graft;
mod prepare;
mod read;
mod references;
mod write;

pub(crate) use references::{CookFile, read};
pub(crate) use write::write;
