//! The cookbook that is being served, kept in step with its file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, TryLockError, mpsc};
use std::thread;
use std::time::{Duration, SystemTime};

use hyper::body::Bytes;

use super::Source;
use super::gate::locked;
use super::work::Pool;
use crate::web::Base;
use crate::web::site::Site;
use crate::{Cookbook, Error, Result};

/// How long a server waits for its index of pages before it starts to answer.
const PATIENCE_AT_START: Duration = Duration::from_secs(5);

/// An index of pages that may still be in the making.
type LateSite = LazyLock<Site, Box<dyn FnOnce() -> Site + Send>>;

/// One state of the cookbook. A request sees one such state from its start to its end.
pub(super) struct Snapshot {
    pub cookbook: Arc<Cookbook>,
    pub site: LateSite,
    pub pool: Pool,
    /// The dump that was last asked for.
    pub dump: Mutex<Option<(Base, Bytes)>>,
}

impl Snapshot {
    fn new(
        cookbook: Cookbook,
        path: Option<&Path>,
        base: &Base,
        patience: Duration,
        warn: fn(&str),
    ) -> Result<Arc<Self>> {
        let cookbook = Arc::new(cookbook);
        let (read, base) = (Arc::clone(&cookbook), base.clone());
        let directory = path.filter(|path| path.is_dir()).map(Path::to_owned);
        Ok(Arc::new(Self {
            site: site_within(patience, warn, move || Site::new(&read, &base))?,
            pool: Pool::new(Arc::clone(&cookbook), directory),
            dump: Mutex::default(),
            cookbook,
        }))
    }
}

/// Waits for `make` no longer than `patience`. A later failure is a warning, and leaves no pages.
fn site_within(
    patience: Duration,
    warn: fn(&str),
    make: impl FnOnce() -> Result<Site> + Send + 'static,
) -> Result<LateSite> {
    let (sender, made) = mpsc::channel();
    thread::Builder::new()
        .spawn(move || _ = sender.send(make()))
        .map_err(|error| Error::Request(format!("cannot start a thread: {error}")))?;
    let early = made.recv_timeout(patience).ok().transpose()?;
    if early.is_none() {
        warn("pages will wait until every recipe has been read; SPARQL and the API will not");
    }
    let failed = move |error: &Error| warn(&format!("the store has no pages: {error}"));
    let late = move || made.recv().ok()?.inspect_err(failed).ok();
    Ok(LazyLock::new(Box::new(|| {
        early.or_else(late).unwrap_or_default()
    })))
}

/// What tells one version of a file from the next: its size, its time and its inode.
type Stamp = Option<(u64, Option<SystemTime>, u64)>;

fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    #[cfg(unix)]
    let inode = std::os::unix::fs::MetadataExt::ino(&file);
    #[cfg(not(unix))]
    let inode = 0;
    Some((file.len(), file.modified().ok(), inode))
}

pub(super) struct Live {
    path: Option<PathBuf>,
    base: Base,
    warn: fn(&str),
    /// The version that was last tried. Whoever holds this lock is reading the file.
    tried: Mutex<Stamp>,
    current: Mutex<Arc<Snapshot>>,
}

impl Live {
    pub(super) fn open(source: Source, base: Base, warn: fn(&str)) -> Result<Self> {
        let (tried, cookbook, path) = match source {
            Source::Cookbook(cookbook) => (None, *cookbook, None),
            Source::StoreOrKitchen(path) if !Cookbook::exists(&path) => {
                (None, Cookbook::kitchen()?, Some(path))
            }
            Source::Store(path) | Source::StoreOrKitchen(path) => {
                (stamp(&path), Cookbook::open(&path)?, Some(path))
            }
        };
        Ok(Self {
            current: Mutex::new(Snapshot::new(
                cookbook,
                path.as_deref(),
                &base,
                PATIENCE_AT_START,
                warn,
            )?),
            tried: Mutex::new(tried),
            path,
            base,
            warn,
        })
    }

    /// The newest state that can be read. The request that notices a change waits for it to be
    /// read, and meanwhile others get the state before.
    pub(super) fn snapshot(&self) -> Arc<Snapshot> {
        let tried = match self.tried.try_lock() {
            Ok(tried) => Some(tried),
            Err(TryLockError::Poisoned(tried)) => Some(tried.into_inner()),
            Err(TryLockError::WouldBlock) => None,
        };
        if let (Some(path), Some(mut tried)) = (&self.path, tried) {
            let now = stamp(path);
            if std::mem::replace(&mut *tried, now) != now {
                self.reopen(path);
            }
        }
        Arc::clone(&locked(&self.current))
    }

    fn reopen(&self, path: &Path) {
        let whole = |new| Snapshot::new(new, Some(path), &self.base, Duration::MAX, self.warn);
        match Cookbook::open(path).and_then(whole) {
            Ok(new) => {
                // The old one is freed after the lock is.
                let _old = std::mem::replace(&mut *locked(&self.current), new);
            }
            Err(error) => (self.warn)(&format!("still serving the store as it was: {error}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_site_is_waited_for_at_its_first_use() {
        let (go, told) = mpsc::channel();
        let make = move || {
            let mut site = Site::default();
            site.recipes_by_title.extend(told.recv());
            Ok(site)
        };
        let site = site_within(Duration::ZERO, |_| {}, make).unwrap();
        go.send(7).unwrap();
        assert_eq!(site.recipes_by_title, [7]);
    }

    #[test]
    fn an_early_failure_is_an_error() {
        let site = site_within(Duration::MAX, |_| {}, || Err(Error::ReadOnly));
        assert!(matches!(site, Err(Error::ReadOnly)));
    }
}
