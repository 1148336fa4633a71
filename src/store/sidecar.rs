//! A file that is derived from a store, and kept for one version of it.
//!
//! It starts with a seal, which names that version. Nothing here is an error:
//! where the file cannot be read or written, the caller does without.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use siphasher::sip128::SipHasher13;

use super::lock::{Lock, with_suffix};
use super::stamp::Stamp;

const MARK: &[u8; 16] = b"Mirepoix derived";

/// The mark, and a hash of the release and of `version`.
fn seal(version: &str) -> Vec<u8> {
    let version = format!("{} {version}", env!("CARGO_PKG_VERSION"));
    [
        *MARK,
        SipHasher13::new().hash(version.as_bytes()).as_bytes(),
    ]
    .concat()
}

/// `cookbook.trig` and `.index` give `.cookbook.trig.index`.
pub(super) fn hidden_beside(store: &Path, suffix: &str) -> PathBuf {
    let mut name = std::ffi::OsString::from(".");
    name.extend([store.file_name().unwrap_or_default(), suffix.as_ref()]);
    store.with_file_name(name)
}

/// The file at `path`, after its seal, if it was made for `version`.
pub(super) fn open(path: &Path, version: &str) -> Option<File> {
    let mut file = path.is_file().then(|| File::open(path).ok())??;
    let mut found = [0; 2 * MARK.len()];
    file.read_exact(&mut found).ok()?;
    (found[..] == seal(version)).then_some(file)
}

/// A derived file in the making. It is deleted unless it is kept.
pub(super) struct Sidecar {
    path: PathBuf,
    file: File,
    _lock: Lock,
}

impl Sidecar {
    /// Starts one with the permissions of `source`, unless another process is at it. Once this has
    /// given a stamp, any change to `source` gives another.
    pub(super) fn begin(path: PathBuf, source: &File) -> Option<(Self, Stamp)> {
        let lock = Lock::if_free(&path)?;
        let temporary = with_suffix(&path, ".new");
        let _ = fs::remove_file(&temporary);
        let new = Self {
            file: File::create_new(temporary).ok()?,
            path,
            _lock: lock,
        };
        let permissions = source.metadata().ok()?.permissions();
        new.file.set_permissions(permissions).ok()?;
        let stamp = Stamp::of(source).filter(|stamp| stamp.settle(&new.file))?;
        Some((new, stamp))
    }

    /// It is not flushed to the disk, so what `write` writes needs checksums.
    pub(super) fn keep(
        self,
        version: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 18, &self.file);
        out.rewind()?;
        out.write_all(&seal(version))?;
        write(&mut out)?;
        out.flush()?;
        fs::rename(with_suffix(&self.path, ".new"), &self.path)
    }
}

impl Drop for Sidecar {
    fn drop(&mut self) {
        let _ = fs::remove_file(with_suffix(&self.path, ".new"));
    }
}
