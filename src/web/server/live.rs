//! The cookbook that is being served, kept in step with its file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, TryLockError};
use std::time::{Duration, SystemTime};

use hyper::body::Bytes;

use super::Source;
use super::gate::locked;
use super::sites::Sites;
use super::work::Pool;
use crate::model::Hierarchy;
use crate::web::Base;
use crate::web::site::Site;
use crate::{Cookbook, Result};

/// How long a server waits for its index of pages before it starts to answer.
const PATIENCE_AT_START: Duration = Duration::from_secs(5);

/// With more recipes than this, a server starts on an outline of its pages.
const MANY_RECIPES: usize = 1_000;

/// How many hierarchies are kept for later requests.
const KEPT_HIERARCHIES: usize = 4;

/// One state of the cookbook. A request sees one such state from its start to its end.
pub(super) struct Snapshot {
    pub cookbook: Arc<Cookbook>,
    pub sites: Sites,
    /// Hierarchies that earlier requests have filled.
    hierarchies: Mutex<Vec<Hierarchy>>,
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
        let is_large = patience < Duration::MAX && cookbook.recipe_iris()?.len() > MANY_RECIPES;
        // This comes first, while it has the cores to itself.
        let outline = is_large
            .then(|| Site::outline(&cookbook, base))
            .transpose()?;
        let patience = if is_large { Duration::ZERO } else { patience };
        let (read, base) = (Arc::clone(&cookbook), base.clone());
        let mut sites = Sites::within(patience, warn, move || Site::new(&read, &base))?;
        sites.outline = outline.map(Box::new);
        let directory = path.filter(|path| path.is_dir()).map(Path::to_owned);
        Ok(Arc::new(Self {
            sites,
            hierarchies: Mutex::default(),
            pool: Pool::new(Arc::clone(&cookbook), directory),
            dump: Mutex::default(),
            cookbook,
        }))
    }

    /// A hierarchy for one request, which may [give it back](Self::keep).
    pub(super) fn hierarchy(&self) -> Hierarchy {
        let kept = locked(&self.hierarchies).pop();
        kept.unwrap_or_else(|| self.cookbook.hierarchy())
    }

    pub(super) fn keep(&self, hierarchy: Hierarchy) {
        let hierarchy = hierarchy.for_reuse();
        let mut kept = locked(&self.hierarchies);
        if kept.len() < KEPT_HIERARCHIES {
            kept.extend(hierarchy);
        }
    }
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
