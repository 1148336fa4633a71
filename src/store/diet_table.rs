//! Which diets each recipe fits, kept beside a store until that changes.

use std::fs::File;
use std::path::PathBuf;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use super::sidecar::{self, Sidecar};
use super::stamp::Stamp;

/// A recipe's IRI, title and sources, and for each diet its caveats, unless it is not known to fit.
pub(super) type Line = (String, String, Vec<String>, Vec<Option<Vec<String>>>);

/// Where the table of a store that is open for reading is kept.
pub(super) struct DietTable {
    pub path: PathBuf,
    /// A file that every write to the store changes, and its stamp when the store was opened.
    pub source: PathBuf,
    pub stamp: Stamp,
}

impl DietTable {
    /// Verdicts are the work of the program as much as of the store, so they serve no other build.
    fn version(&self) -> Option<String> {
        let program = Stamp::of(&File::open(std::env::current_exe().ok()?).ok()?)?;
        Some(format!("diets {:?} {program:?}", self.stamp))
    }

    pub(super) fn read(&self) -> Option<Vec<Line>> {
        let file = sidecar::open(&self.path, &self.version()?)?;
        // gzip has a checksum.
        serde_json::from_str(&std::io::read_to_string(GzDecoder::new(file)).ok()?).ok()
    }

    pub(super) fn keep(&self, lines: &[Line]) -> Option<()> {
        let (new, stamp) = Sidecar::begin(self.path.clone(), &File::open(&self.source).ok()?)?;
        let version = self.version().filter(|_| stamp == self.stamp)?;
        let kept = new.keep(&version, |out| {
            let mut out = GzEncoder::new(out, Compression::fast());
            std::io::Write::write_all(&mut out, &serde_json::to_vec(lines)?)?;
            out.try_finish()
        });
        kept.ok()
    }
}
