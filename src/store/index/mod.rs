//! The index of a RocksDB store: what cannot be looked up as a triple pattern.
//!
//! It holds the names of recipes and types, and the tuples that recipes teach. All of it is derived
//! from the triples. A marker file is laid down before the triples change, and taken away when the
//! index has caught up. While it is there, readers scan the triples, and the next writer rebuilds.

mod irregular;
mod learned;
mod name_lookup;
mod names;
mod tuples;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::Path;
use std::sync::Arc;

use oxigraph::model::Quad;
use redb::{Database, ReadOnlyDatabase, ReadTransaction, ReadableDatabase};
use rustc_hash::FxHashSet;

use super::data::Data;
use super::file::sync_folder_of;
use crate::formats::rdf::Quads;
use crate::{Error, Result};
use tuples::Redb;

/// The name holds the layout's version, so a release with another layout builds its own.
const FILE: &str = "index-1.redb";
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
    handle: Handle,
    /// Dropped last: its lock guards the file.
    data: Arc<Data>,
}

fn builder() -> redb::Builder {
    let mut builder = Database::builder();
    builder.set_cache_size(CACHE_BYTES);
    builder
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
        Ok(Arc::new(Self {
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
            Handle::Writing(Arc::new(builder().open(path.join(FILE)).ok()?))
        } else {
            Handle::Reading {
                _database: builder().open_read_only(path.join(FILE)).ok()?,
            }
        };
        Self::new(handle, data).ok()
    }

    /// Builds the index from the triples.
    pub(super) fn rebuild(path: &Path, data: &Arc<Data>) -> Result<Arc<Self>> {
        mark_stale(path)?;
        let file = path.join(FILE);
        if file.exists() {
            fs::remove_file(&file).map_err(Error::file("write", &file))?;
        }
        let database = Arc::new(builder().create(&file).map_err(failed)?);
        let quads = data.all()?;
        write(
            path,
            database,
            data,
            &tuples::Taught::new(),
            (&FxHashSet::default(), &quads),
            Some(irregular::within(&quads)),
        )
    }

    /// Lets `commit` change the triples, and gives the index that follows from that. If the triples
    /// changed and the index could not follow, there is none until the next write.
    pub(super) fn around(
        index: Option<&Self>,
        path: &Path,
        data: &Arc<Data>,
        (removed, added): (&FxHashSet<Quad>, &Quads),
        commit: impl FnOnce() -> Result<()>,
    ) -> Result<Option<Arc<Self>>> {
        let Some(Handle::Writing(database)) = index
            .map(|index| &index.handle)
            .filter(|_| !path.join(STALE).exists())
        else {
            mark_stale(path)?;
            commit()?;
            return Ok(Self::rebuild(path, data).ok());
        };
        let old = tuples::taught_before(data, removed, added)?;
        let known = index.and_then(|index| index.irregular.as_ref());
        let irregular = known
            .map(|_| irregular::brought_by(added, removed, data))
            .transpose()?;
        mark_stale(path)?;
        commit()?;
        Ok(write(
            path,
            Arc::clone(database),
            data,
            &old,
            (removed, added),
            irregular,
        )
        .ok())
    }

    /// The value of a read, or else nothing, with the failure remembered.
    fn noted<T: Default>(&self, read: impl FnOnce() -> Redb<T>) -> T {
        let advise =
            |error| format!("its index is damaged ({error}); `mirepoix reindex` rebuilds it");
        self.data.noted(read().map_err(advise))
    }
}

fn mark_stale(path: &Path) -> Result<()> {
    let marker = path.join(STALE);
    File::create(&marker).map_err(Error::file("write", path))?;
    sync_folder_of(&marker);
    Ok(())
}

fn write(
    path: &Path,
    database: Arc<Database>,
    data: &Arc<Data>,
    old: &tuples::Taught,
    (removed, added): (&FxHashSet<Quad>, &Quads),
    irregular: Option<BTreeSet<String>>,
) -> Result<Arc<Index>> {
    let transaction = database.begin_write().map_err(failed)?;
    names::update(&transaction, data, removed, added).map_err(failed)?;
    tuples::update(&transaction, data, old, added).map_err(failed)?;
    if let Some(properties) = irregular {
        irregular::extend(&transaction, &properties).map_err(failed)?;
    }
    data.checked(transaction)?.commit().map_err(failed)?;
    fs::remove_file(path.join(STALE)).map_err(Error::file("write", path))?;
    Index::new(Handle::Writing(database), data).map_err(failed)
}
