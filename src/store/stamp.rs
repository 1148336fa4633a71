//! Telling one version of a file from the next without reading it.

use std::fs::{File, Metadata};
use std::io::{Seek, Write};
use std::time::{Duration, SystemTime};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Stamp {
    pub length: u64,
    modified: SystemTime,
    /// When anything about the file last changed. Unlike `modified`, no program can set it.
    changed: SystemTime,
    inode: u64,
}

impl Stamp {
    pub(super) fn of(file: &File) -> Option<Self> {
        let file = file.metadata().ok().filter(Metadata::is_file)?;
        let modified = file.modified().ok()?;
        #[cfg(unix)]
        let (changed, inode) = {
            use std::os::unix::fs::MetadataExt;
            let since = Duration::new(file.ctime().try_into().ok()?, file.ctime_nsec() as u32);
            (SystemTime::UNIX_EPOCH.checked_add(since)?, file.ino())
        };
        #[cfg(not(unix))]
        let (changed, inode) = (modified, 0);
        Some(Self {
            length: file.len(),
            modified,
            changed,
            inode,
        })
    }

    /// Whether only the file's name can have changed since `earlier`.
    pub(super) fn has_content_of(&self, earlier: &Self) -> bool {
        (self.length, self.modified, self.inode)
            == (earlier.length, earlier.modified, earlier.inode)
    }

    /// Waits a moment for the file system's clock to pass this stamp, and says whether it did. Until
    /// then, an edit might leave the stamp as it is. The first byte of `probe` is overwritten.
    pub(super) fn settle(&self, mut probe: &File) -> bool {
        const MOST_MILLISECONDS: usize = 25;
        (0..MOST_MILLISECONDS).any(|waited| {
            std::thread::sleep(Duration::from_millis(waited.min(1) as u64));
            let touched = probe.rewind().and_then(|()| probe.write_all(&[0]));
            touched.is_ok() && Self::of(probe).is_some_and(|now| now.changed > self.changed)
        })
    }
}
