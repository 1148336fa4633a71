//! Opening and creating a cookbook, and writing a change to where it lives.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use oxigraph::model::Quad;
use rustc_hash::FxHashSet;

use super::catalogue::Catalogue;
use super::data::{Data, changed};
use super::diet_table::DietTable;
#[cfg(feature = "rocksdb")]
use super::directory;
#[cfg(feature = "rocksdb")]
use super::index::Index;
use super::lock::Lock;
use super::packed::{Bytes, Packed, pack};
#[cfg(feature = "rocksdb")]
use super::parallel::both;
use super::sparql::QuadSource;
#[cfg(feature = "rocksdb")]
use super::spool::Added;
use super::summary::Summary;
use super::tuple_lookup::TupleLookup;
use super::{file, kitchen};
use crate::formats::rdf::{NameIndex, Prefixes, Quads, ScannedNames, TypesIn};
use crate::model::{Hierarchy, Kind, TupleSet, Type};
use crate::{Error, Result};

/// The size past which a file store is slow to write.
const COMFORTABLE_FILE_QUADS: usize = 5_000_000;

/// What a new store starts with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// Nothing.
    Empty,
    /// The built-in kitchen: foods, actions, substitutes and sample recipes.
    Kitchen,
}

/// Where changes go.
enum Home {
    Memory,
    ReadOnly,
    File {
        path: PathBuf,
        _lock: Lock,
    },
    /// A directory that the first write creates. Until then its contents are in memory.
    #[cfg(feature = "rocksdb")]
    NewDirectory {
        path: PathBuf,
        _lock: Lock,
    },
    #[cfg(feature = "rocksdb")]
    Directory {
        path: PathBuf,
    },
}

/// What is worked out from the quads when it is first needed, and forgotten when they change.
pub(super) struct Derived {
    pub type_names: Arc<dyn NameIndex>,
    pub catalogue: OnceLock<Catalogue>,
    pub tuples: OnceLock<TupleSet>,
    /// Where there is one, it answers in the place of the scans above.
    pub summary: Option<Arc<dyn Summary>>,
    pub looked_up: Option<TupleLookup>,
    #[cfg(feature = "rocksdb")]
    pub index: Option<Arc<Index>>,
}

impl Derived {
    fn of(data: &Arc<Data>) -> Self {
        Self::with(data, data.packed.clone().map(|packed| packed as _))
    }

    fn with(data: &Arc<Data>, summary: Option<Arc<dyn Summary>>) -> Self {
        Self {
            type_names: match summary.clone() {
                Some(summary) => summary,
                None => Arc::new(ScannedNames::new(Arc::clone(data) as _)),
            },
            catalogue: OnceLock::new(),
            tuples: OnceLock::new(),
            looked_up: summary.as_ref().map(|it| TupleLookup::new(data, it)),
            summary,
            #[cfg(feature = "rocksdb")]
            index: None,
        }
    }

    #[cfg(feature = "rocksdb")]
    fn indexed(data: &Arc<Data>, index: Option<Arc<Index>>) -> Self {
        let summary = index.clone().map(|index| index as _);
        Self {
            index,
            ..Self::with(data, summary)
        }
    }
}

/// Recipes, types and whatever else was imported, as RDF in an oxigraph store.
///
/// A path that ends in `.trig` is one text file. Any other path is a RocksDB directory, which needs
/// the cargo feature `rocksdb`. Each write happens whole or not at all, and none may leave a stored
/// recipe invalid.
pub struct Cookbook {
    pub(super) data: Arc<Data>,
    pub(super) prefixes: Prefixes,
    pub(super) derived: Derived,
    /// Only for a store that is open for reading.
    pub(super) diet_table: Option<DietTable>,
    home: Home,
}

impl Cookbook {
    fn new(packed: Packed, home: Home) -> Result<Self> {
        let prefixes = packed.prefixes();
        let data = Data::packed(packed)?;
        Ok(Self {
            derived: Derived::of(&data),
            prefixes: data.checked(prefixes)?,
            data,
            diet_table: None,
            home,
        })
    }

    #[cfg(feature = "rocksdb")]
    fn open_directory(path: PathBuf, writable: bool) -> Result<Self> {
        let (data, prefixes) = directory::open(&path, writable)?;
        let derived = Derived::indexed(&data, Index::open(&path, &data, writable));
        let is_kept = !writable && derived.index.is_some();
        let diet_table = is_kept.then(|| Index::diet_table(&path)).flatten();
        let home = if writable {
            Home::Directory { path }
        } else {
            Home::ReadOnly
        };
        Ok(Self {
            data,
            prefixes,
            derived,
            diet_table,
            home,
        })
    }

    /// A cookbook that only reads `quads`.
    #[cfg(feature = "server")]
    pub(crate) fn over(quads: Quads) -> Result<Self> {
        Self::new(packed(quads), Home::ReadOnly)
    }

    /// The stored quads, to be read one at a time.
    pub(crate) fn source(&self) -> &dyn QuadSource {
        self.data.source()
    }

    pub(crate) fn quad_count(&self) -> Result<usize> {
        self.data.len()
    }

    /// A cookbook that lives in memory only.
    pub fn in_memory(contents: Contents) -> Result<Self> {
        let quads = match contents {
            Contents::Empty => packed(Quads::default()),
            Contents::Kitchen => kitchen::packed(),
        };
        Self::new(quads, Home::Memory)
    }

    /// The built-in kitchen, in memory.
    pub fn kitchen() -> Result<Self> {
        Self::in_memory(Contents::Kitchen)
    }

    /// Whether something is at `path` that may be a store. An empty directory is not.
    pub fn exists(path: impl AsRef<Path>) -> bool {
        let path = path.as_ref();
        path.exists() && !fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none())
    }

    /// Opens a store for reading. Later writes to a file store are not
    /// seen. A RocksDB store makes writers wait until the cookbook and its hierarchies are dropped.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = locate(path.as_ref())?;
        if !Self::exists(&path) {
            return Err(Error::NoStore(path));
        }
        #[cfg(feature = "rocksdb")]
        if !is_file_store(&path) {
            return Self::open_directory(path, false);
        }
        let (packed, diet_table) = file::load(&path)?;
        Ok(Self {
            diet_table,
            ..Self::new(packed, Home::ReadOnly)?
        })
    }

    /// Opens a store for writing, and makes other writers wait until the cookbook is dropped.
    /// Where there is no store, the first write that succeeds creates it from `if_missing`.
    pub fn edit(path: impl AsRef<Path>, if_missing: Contents) -> Result<Self> {
        let path = locate(path.as_ref())?;
        let lock = Lock::beside(&path)?;
        Self::locked(path, lock, if_missing)
    }

    /// Creates a store, and opens it for writing.
    pub fn create(path: impl AsRef<Path>, contents: Contents) -> Result<Self> {
        let path = locate(path.as_ref())?;
        let lock = Lock::beside(&path)?;
        if Self::exists(&path) {
            return Err(Error::Exists(path));
        }
        let mut cookbook = Self::locked(path, lock, contents)?;
        cookbook.commit(&FxHashSet::default(), &Quads::default())?;
        Ok(cookbook)
    }

    fn locked(path: PathBuf, lock: Lock, if_missing: Contents) -> Result<Self> {
        let exists = Self::exists(&path);
        #[cfg(feature = "rocksdb")]
        if !is_file_store(&path) {
            return Ok(if exists {
                Self::open_directory(path, true)?
            } else {
                Self {
                    home: Home::NewDirectory { path, _lock: lock },
                    ..Self::in_memory(if_missing)?
                }
            });
        }
        let cookbook = if exists {
            Self::open(&path)?
        } else {
            Self::in_memory(if_missing)?
        };
        Ok(Self {
            home: Home::File { path, _lock: lock },
            diet_table: None,
            ..cookbook
        })
    }

    /// The type hierarchy. Ask for a new one after a write.
    pub fn hierarchy(&self) -> Hierarchy {
        Hierarchy::new(TypesIn {
            triples: Arc::clone(&self.data) as _,
            names: Arc::clone(&self.derived.type_names),
        })
    }

    /// The type with this name, label, synonym, prefixed name or IRI.
    pub fn find_type(&self, name: &str, kind: Option<Kind>) -> Result<Type> {
        let found = self.hierarchy().resolve(&self.prefixes.expand(name), kind);
        Ok(self.checked(found)??)
    }

    /// The prefixes that queries and names may use.
    pub fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    /// `value`, unless the database has failed to read something. A [`Hierarchy`] or a tuple index
    /// cannot report that itself, so pass what was worked out from one through this.
    pub fn checked<T>(&self, value: T) -> Result<T> {
        self.data.checked(value)
    }

    /// Rebuilds the index of a store from its triples. Every write keeps the index right, so this is
    /// needed only if it was damaged.
    pub fn reindex(&mut self) -> Result<()> {
        self.derived = match &self.home {
            Home::ReadOnly => return Err(Error::ReadOnly),
            #[cfg(feature = "rocksdb")]
            Home::Directory { path } => {
                Derived::indexed(&self.data, Some(Index::rebuild(path, &self.data)?))
            }
            Home::File { path, .. } if path.exists() => {
                file::forget(path);
                self.data = Data::packed(file::load(path)?.0)?;
                Derived::of(&self.data)
            }
            _ => Derived::of(&self.data),
        };
        Ok(())
    }

    /// Advice for a file store that has outgrown its kind.
    pub(super) fn size_warning(&self) -> Option<String> {
        let Home::File { path, .. } = &self.home else {
            return None;
        };
        let quads = self
            .quad_count()
            .ok()
            .filter(|&quads| quads > COMFORTABLE_FILE_QUADS)?;
        Some(format!(
            "{path} holds {quads} triples, and every write writes them all. A RocksDB store is \
             faster at this size: install with `--features rocksdb`, then run\n  \
             mirepoix --store cookbook.db init --empty\n  \
             mirepoix --store cookbook.db import {path}",
            path = path.display()
        ))
    }

    /// Removes, then adds, as one write. The caller has checked the result.
    pub(super) fn commit(&mut self, removed: &FxHashSet<Quad>, added: &Quads) -> Result<()> {
        let mut prefixes = self.prefixes.clone();
        prefixes.extend(&added.prefixes);
        let changes_nothing = removed.is_empty() && added.is_empty();
        self.data = match &self.home {
            Home::ReadOnly => return Err(Error::ReadOnly),
            Home::Memory => {
                let store = self.checked(&*self.data.store)?;
                changed(store, removed, added)?.commit()?;
                Data::new(store.clone())
            }
            Home::File { path, .. } if changes_nothing && path.exists() => return Ok(()),
            Home::File { path, .. } => {
                let mut quads = self.data.all()?;
                let gone = removed.iter().filter_map(|quad| quads.row(quad.as_ref()));
                let gone: FxHashSet<_> = gone.collect();
                if !gone.is_empty() {
                    quads.rows_mut().retain(|row| !gone.contains(row));
                }
                quads.add_all(added);
                quads.tidy();
                quads.prefixes = prefixes.clone();
                Data::packed(file::save(path, &quads)?)?
            }
            #[cfg(feature = "rocksdb")]
            Home::NewDirectory { .. } | Home::Directory { .. } => {
                return self.commit_to_directory(removed, Added::Held(added), &prefixes);
            }
        };
        self.prefixes = prefixes;
        self.derived = Derived::of(&self.data);
        Ok(())
    }
}

#[cfg(feature = "rocksdb")]
impl Cookbook {
    /// A folder on the disk of a RocksDB store.
    pub(super) fn folder_for_spools(&self) -> Option<&Path> {
        match &self.home {
            Home::Directory { path } => Some(path),
            Home::NewDirectory { path, .. } => Some(file::folder_of(path)),
            _ => None,
        }
    }

    /// As [`commit`](Self::commit), where the store is a directory or is to be one.
    pub(super) fn commit_to_directory(
        &mut self,
        removed: &FxHashSet<Quad>,
        added: Added<'_>,
        more_prefixes: &Prefixes,
    ) -> Result<()> {
        let mut prefixes = self.prefixes.clone();
        prefixes.extend(more_prefixes);
        let path = match &self.home {
            Home::Directory { .. } if removed.is_empty() && added.len() == 0 => return Ok(()),
            Home::Directory { path } => path,
            Home::NewDirectory { path, .. } => {
                let fill = |path: &Path| {
                    let mut new = Self::open_directory(path.to_owned(), true)?;
                    new.reindex()?;
                    new.commit(&FxHashSet::default(), &self.data.all()?)?;
                    new.commit_to_directory(removed, added, &prefixes)
                };
                directory::create(path, fill, &prefixes)?;
                *self = Self::open_directory(path.clone(), true)?;
                return Ok(());
            }
            _ => return Err(Error::ReadOnly),
        };
        if prefixes != self.prefixes {
            directory::save_prefixes(path, &prefixes)?;
        }
        let store = self.checked(&*self.data.store)?;
        let index = self.derived.index.as_deref();
        let follow = Index::prepare(index, path, &self.data, (removed, added))?;
        let committed = directory::commit(store, removed, added);
        self.data.forget_look_ups(None);
        committed?;
        let (index, ()) = both(follow, || directory::settle(store, added.len()));
        (self.prefixes, self.derived) = (prefixes, Derived::indexed(&self.data, index));
        Ok(())
    }
}

fn packed(mut quads: Quads) -> Packed {
    quads.tidy();
    Packed::new(Bytes::Whole(pack(&quads).into()))
}

fn is_file_store(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("trig"))
}

/// Where the store really is: a link is followed, so that a write does not replace the link.
fn locate(path: &Path) -> Result<PathBuf> {
    let target = path
        .is_symlink()
        .then(|| fs::canonicalize(path).ok())
        .flatten();
    let path = target.unwrap_or_else(|| path.to_owned());
    if !cfg!(feature = "rocksdb") && !is_file_store(&path) {
        return Err(Error::NoRocksDb(path));
    }
    Ok(path)
}
