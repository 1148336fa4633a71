//! Locks between processes. The system frees them when a process ends, however it ends.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// How long a process waits for another before it gives up.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Lock {
    _file: File,
    /// A lock file to delete when the lock is freed.
    temporary: Option<PathBuf>,
}

impl Lock {
    /// The sole right to write or create the store at `store`, through a file beside it.
    pub(super) fn beside(store: &Path) -> Result<Self> {
        Self::until(store, Instant::now() + PATIENCE)
    }

    /// The same for any file, without waiting.
    pub(super) fn if_free(file: &Path) -> Option<Self> {
        Self::until(file, Instant::now()).ok()
    }

    fn until(store: &Path, deadline: Instant) -> Result<Self> {
        let path = with_suffix(store, ".lock");
        loop {
            let file = OpenOptions::new().create(true).append(true).open(&path);
            let file = file.map_err(Error::file("write", store))?;
            wait(store, deadline, || file.try_lock())?;
            // The last holder deleted the file that it had locked; only the present one counts.
            let ours = file.try_clone().and_then(same_file::Handle::from_file);
            let ours = ours.map_err(Error::file("lock", store))?;
            if same_file::Handle::from_path(&path).is_ok_and(|present| present == ours) {
                return Ok(Self {
                    _file: file,
                    temporary: cfg!(unix).then_some(path),
                });
            }
        }
    }

    /// A lock on a file that the store at `store` holds: shared with other readers, or sole.
    #[cfg(feature = "rocksdb")]
    pub(super) fn on(file: &Path, store: &Path, sole: bool) -> Result<Self> {
        let file = File::open(file).map_err(Error::file("lock", store))?;
        let attempt = || {
            if sole {
                file.try_lock()
            } else {
                file.try_lock_shared()
            }
        };
        wait(store, Instant::now() + PATIENCE, attempt)?;
        Ok(Self {
            _file: file,
            temporary: None,
        })
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if let Some(path) = &self.temporary {
            // A lock file that stays does no harm.
            let _ = fs::remove_file(path);
        }
    }
}

fn wait(
    store: &Path,
    deadline: Instant,
    attempt: impl Fn() -> Result<(), TryLockError>,
) -> Result<()> {
    loop {
        match attempt() {
            Ok(()) => return Ok(()),
            Err(TryLockError::Error(error)) => return Err(Error::file("lock", store)(error)),
            Err(TryLockError::WouldBlock) if Instant::now() >= deadline => {
                return Err(Error::Locked(store.to_owned()));
            }
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(10)),
        }
    }
}

/// `cookbook.trig` and `.lock` give `cookbook.trig.lock`.
pub(super) fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.components().as_path().as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
