//! The version of the store format, which both kinds of store begin with.

use std::path::Path;

use crate::{Error, Result};

/// The version of the store format that this release writes. It reads every version up to this.
pub const FORMAT_VERSION: u32 = 1;

const VERSION_PREFIX: &str = "# Mirepoix store, format ";

pub(super) fn version_line() -> String {
    format!("{VERSION_PREFIX}{FORMAT_VERSION}")
}

/// Checks the first line of `text`, which comes from the store at `path`.
pub(super) fn check_version(path: &Path, text: &str) -> Result<()> {
    let line = text.lines().next().unwrap_or_default();
    match line
        .strip_prefix(VERSION_PREFIX)
        .and_then(|version| version.trim().parse().ok())
    {
        Some(1..=FORMAT_VERSION) => Ok(()),
        Some(version @ 1..) => Err(Error::NewerFormat {
            path: path.to_owned(),
            version,
        }),
        _ => Err(Error::Damaged {
            path: path.to_owned(),
            cause: format!(
                "it does not start with \"{}\". If it is ordinary RDF, import it into a new store",
                version_line()
            ),
        }),
    }
}
