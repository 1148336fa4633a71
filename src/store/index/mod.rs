//! The index of a RocksDB store: what cannot be looked up as a triple pattern.
//!
//! It holds the names of recipes and types, the tuples and ingredients of recipes, and the
//! [facts](super::facts) about types. All of it is derived from the triples.
//! A marker file is laid down before the triples change, and taken away when the
//! index has caught up. While it is there, readers scan the triples, and the next writer rebuilds.

mod irregular;
mod learned;
mod name_lookup;
mod names;
mod tuples;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use oxigraph::model::{NamedOrBlankNode, Quad};
use redb::{Database, ReadOnlyDatabase, ReadTransaction, ReadableDatabase};
use rustc_hash::FxHashSet;

use super::data::Data;
use super::diet_table::DietTable;
use super::facts::{self, Facts};
use super::file::sync_folder_of;
use super::spool::Added;
use super::stamp::Stamp;
use crate::{Error, Result};
use tuples::Redb;

/// The name holds the layout's version, so a release with another layout builds its own.
const FILE: &str = "index-2.redb";
/// The index of release 0.1.0, which has neither facts nor ingredients. A rebuild deletes it, so
/// where it is found, that release wrote last and ours is stale. It serves until the next rebuild.
const OLD_FILE: &str = "index-1.redb";
const DIETS: &str = "diets";
const STALE: &str = "index-stale";

const CACHE_BYTES: usize = 64 << 20;

enum Handle {
    Reading { _database: ReadOnlyDatabase },
    Writing(Arc<Database>),
}

/// The index as it was at one moment.
pub(super) struct Index {
    snapshot: ReadTransaction,
    learned: learned::Learned,
    /// The [`irregular`] properties, if they are known.
    pub irregular: Option<BTreeSet<String>>,
    _facts: Option<Arc<Facts>>,
    handle: Handle,
    /// Dropped last: its lock guards the file.
    data: Arc<Data>,
}

fn builder() -> redb::Builder {
    let mut builder = Database::builder();
    builder.set_cache_size(CACHE_BYTES);
    builder
}

fn file_in(store: &Path) -> PathBuf {
    let old = store.join(OLD_FILE);
    if old.exists() { old } else { store.join(FILE) }
}

fn failed(error: impl Into<redb::Error>) -> Error {
    Error::Storage(format!("its index cannot be written: {}", error.into()))
}

impl Index {
    fn new(handle: Handle, data: &Arc<Data>) -> Redb<Arc<Self>> {
        let snapshot = match &handle {
            Handle::Reading {
                _database: database,
            } => database.begin_read()?,
            Handle::Writing(database) => database.begin_read()?,
        };
        let facts = Facts::open(&snapshot).map(Arc::new);
        data.forget_look_ups(facts.as_ref());
        Ok(Arc::new(Self {
            _facts: facts,
            learned: learned::Learned::open(&snapshot)?,
            irregular: irregular::read(&snapshot),
            snapshot,
            handle,
            data: Arc::clone(data),
        }))
    }

    /// The index of the store at `path`, unless it is stale, missing or unreadable.
    pub(super) fn open(path: &Path, data: &Arc<Data>, writable: bool) -> Option<Arc<Self>> {
        if path.join(STALE).exists() {
            return None;
        }
        let handle = if writable {
            Handle::Writing(Arc::new(builder().open(file_in(path)).ok()?))
        } else {
            Handle::Reading {
                _database: builder().open_read_only(file_in(path)).ok()?,
            }
        };
        Self::new(handle, data).ok()
    }

    /// Where the store at `path`, whose index is sound, keeps its table of diets.
    pub(super) fn diet_table(path: &Path) -> Option<DietTable> {
        let source = file_in(path);
        Some(DietTable {
            path: path.join(DIETS),
            stamp: Stamp::of(&File::open(&source).ok()?)?,
            source,
        })
    }

    /// Builds the index from the triples.
    pub(super) fn rebuild(path: &Path, data: &Arc<Data>) -> Result<Arc<Self>> {
        mark_stale(path)?;
        data.forget_look_ups(None);
        for file in [FILE, OLD_FILE].map(|name| path.join(name)) {
            if file.exists() {
                fs::remove_file(&file).map_err(Error::file("write", &file))?;
            }
        }
        let database = Arc::new(builder().create(path.join(FILE)).map_err(failed)?);
        let quads = data.all()?;
        let before = Before {
            irregular: Some(irregular::within(&quads)),
            ..Before::default()
        };
        let change = (&FxHashSet::default(), Added::Held(&quads));
        write(path, database, data, &before, change)
    }

    /// Gets ready for a change to the triples. Once they have changed, the function that this gives
    /// makes the index that follows. If it cannot, there is none until the next write.
    pub(super) fn prepare<'a>(
        index: Option<&'a Self>,
        path: &'a Path,
        data: &'a Arc<Data>,
        (removed, added): (&'a FxHashSet<Quad>, Added<'a>),
    ) -> Result<impl FnOnce() -> Option<Arc<Self>>> {
        let mut sound = None;
        if let Some(index) = index.filter(|_| !path.join(STALE).exists())
            && let Handle::Writing(database) = &index.handle
        {
            let mut before = Before::default();
            let mut irregular = irregular::brought_by(added, removed, data, &mut before.met)?;
            for batch in added.batches() {
                let batch = batch?;
                irregular.append(&mut irregular::within(&batch));
                (before.taught).append(&mut tuples::taught_before(data, removed, &batch)?);
            }
            before.irregular = index.irregular.as_ref().map(|_| irregular);
            sound = Some((Arc::clone(database), before));
        }
        mark_stale(path)?;
        Ok(move || match sound {
            Some((database, before)) => write(path, database, data, &before, (removed, added)).ok(),
            None => Self::rebuild(path, data).ok(),
        })
    }

    /// The value of a read, or else nothing, with the failure remembered.
    fn noted<T: Default>(&self, read: impl FnOnce() -> Redb<T>) -> T {
        let advise =
            |error| format!("its index is damaged ({error}); `mirepoix reindex` rebuilds it");
        self.data.noted(read().map_err(advise))
    }
}

/// What must be learned of a change before it is made.
#[derive(Default)]
struct Before {
    taught: tuples::Taught,
    /// The properties that it makes irregular, if the index lists those.
    irregular: Option<BTreeSet<String>>,
    /// The subjects that it adds to, of which the store says something already.
    met: FxHashSet<NamedOrBlankNode>,
}

fn mark_stale(path: &Path) -> Result<()> {
    let marker = path.join(STALE);
    File::create(&marker).map_err(Error::file("write", path))?;
    sync_folder_of(&marker);
    let _ = fs::remove_file(path.join(DIETS));
    Ok(())
}

fn write(
    path: &Path,
    database: Arc<Database>,
    data: &Arc<Data>,
    before: &Before,
    (removed, added): (&FxHashSet<Quad>, Added<'_>),
) -> Result<Arc<Index>> {
    let is_old = path.join(OLD_FILE).exists();
    if is_old {
        let _ = fs::remove_file(path.join(FILE));
    }
    let transaction = database.begin_write().map_err(failed)?;
    for added in added.batches() {
        let added = added?;
        names::update(&transaction, data, removed, &added).map_err(failed)?;
        tuples::update(&transaction, data, &before.taught, &added).map_err(failed)?;
        if !is_old {
            tuples::update_ingredients(&transaction, data, &before.taught, &added)
                .map_err(failed)?;
            facts::update(&transaction, (removed, &added), &before.met).map_err(failed)?;
        }
    }
    if let Some(properties) = &before.irregular {
        irregular::extend(&transaction, properties).map_err(failed)?;
    }
    data.checked(transaction)?.commit().map_err(failed)?;
    fs::remove_file(path.join(STALE)).map_err(Error::file("write", path))?;
    Index::new(Handle::Writing(database), data).map_err(failed)
}
