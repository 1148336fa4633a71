//! Opening and creating a cookbook, and writing a change to where it lives.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use oxigraph::model::Quad;
use oxigraph::store::{Store, Transaction};
use rustc_hash::FxHashSet;

use super::data::Data;
#[cfg(feature = "rocksdb")]
use super::directory;
use super::lock::Lock;
use super::recipes::Catalogue;
use super::{file, kitchen};
use crate::formats::rdf::{Prefixes, Quads, TypeNames, TypesIn};
use crate::model::{Hierarchy, Kind, TupleSet, Type};
use crate::{Error, Result};

/// The version of the store format that this release writes. It reads every version up to this.
pub const FORMAT_VERSION: u32 = 1;

const VERSION_PREFIX: &str = "# Mirepoix store, format ";

/// The size past which a file store is slow to open and to write.
const COMFORTABLE_FILE_QUADS: usize = 1_000_000;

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
#[derive(Default)]
pub(super) struct Derived {
    pub type_names: Arc<OnceLock<TypeNames>>,
    pub catalogue: OnceLock<Catalogue>,
    pub tuples: OnceLock<TupleSet>,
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
    home: Home,
}

impl Cookbook {
    fn new(data: Arc<Data>, prefixes: Prefixes, home: Home) -> Self {
        Self {
            data,
            prefixes,
            derived: Derived::default(),
            home,
        }
    }

    /// A cookbook that lives in memory only.
    pub fn in_memory(contents: Contents) -> Result<Self> {
        let store = Store::new()?;
        if contents == Contents::Kitchen {
            let mut transaction = store.start_transaction()?;
            transaction.extend(kitchen::quads()?.iter());
            transaction.commit()?;
        }
        Ok(Self::new(
            Data::new(store, None),
            Prefixes::default(),
            Home::Memory,
        ))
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

    /// Opens a store for reading. A file store is read at once, and later writes to it are not
    /// seen. A RocksDB store makes writers wait until the cookbook and its hierarchies are dropped.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = locate(path.as_ref())?;
        if !Self::exists(&path) {
            return Err(Error::NoStore(path));
        }
        #[cfg(feature = "rocksdb")]
        if !is_file_store(&path) {
            let (data, prefixes) = directory::open(&path, false)?;
            return Ok(Self::new(data, prefixes, Home::ReadOnly));
        }
        let (store, prefixes) = file::load(&path)?;
        Ok(Self::new(Data::new(store, None), prefixes, Home::ReadOnly))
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
                let (data, prefixes) = directory::open(&path, true)?;
                Self::new(data, prefixes, Home::Directory { path })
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

    /// Advice for a file store that has outgrown its kind.
    pub(super) fn size_warning(&self) -> Option<String> {
        let Home::File { path, .. } = &self.home else {
            return None;
        };
        let quads = self
            .data
            .store
            .len()
            .ok()
            .filter(|&quads| quads > COMFORTABLE_FILE_QUADS)?;
        Some(format!(
            "{path} holds {quads} triples, and every command reads them all. A RocksDB store is \
             faster at this size: install with `--features rocksdb`, then run\n  \
             mirepoix --store cookbook.db init --empty\n  \
             mirepoix --store cookbook.db import {path}",
            path = path.display()
        ))
    }

    /// Removes, then adds, as one write. The caller has checked the result.
    pub(super) fn commit(&mut self, removed: &FxHashSet<Quad>, added: &Quads) -> Result<()> {
        self.checked(())?;
        let mut prefixes = self.prefixes.clone();
        prefixes.extend(&added.prefixes);
        let changes_nothing = removed.is_empty() && added.is_empty();
        let store = &self.data.store;
        match &self.home {
            Home::ReadOnly => return Err(Error::ReadOnly),
            Home::Memory => changed(store, removed, added)?.commit()?,
            Home::File { path, .. } if changes_nothing && path.exists() => return Ok(()),
            Home::File { path, .. } => {
                let transaction = changed(store, removed, added)?;
                let mut quads: Quads = transaction.iter().collect::<Result<_, _>>()?;
                quads.prefixes = prefixes.clone();
                file::save(path, &quads)?;
                transaction.commit()?;
            }
            #[cfg(feature = "rocksdb")]
            Home::NewDirectory { path, .. } => {
                let path = path.clone();
                let fill = |new: &Store| {
                    let mut kept: Vec<Quad> = store.iter().collect::<Result<_, _>>()?;
                    kept.retain(|quad| !removed.contains(quad));
                    directory::bulk_load(new, &kept.into_iter().collect())?;
                    directory::bulk_load(new, added)
                };
                directory::create(&path, fill, &prefixes)?;
                self.data = directory::open(&path, true)?.0;
                self.home = Home::Directory { path };
            }
            #[cfg(feature = "rocksdb")]
            Home::Directory { .. } if changes_nothing => return Ok(()),
            #[cfg(feature = "rocksdb")]
            Home::Directory { path } => {
                /// The size from which the bulk loader beats a transaction.
                const BULK: usize = 20_000;
                if prefixes != self.prefixes {
                    directory::save_prefixes(path, &prefixes)?;
                }
                if removed.is_empty() && added.len() >= BULK {
                    directory::bulk_load(store, added)?;
                } else {
                    changed(store, removed, added)?.commit()?;
                    store.flush()?;
                }
            }
        }
        self.prefixes = prefixes;
        self.derived = Derived::default();
        Ok(())
    }
}

/// A transaction that has made the change, and left no empty graph behind.
fn changed<'a>(
    store: &'a Store,
    removed: &FxHashSet<Quad>,
    added: &Quads,
) -> Result<Transaction<'a>> {
    let mut transaction = store.start_transaction()?;
    removed.iter().for_each(|quad| transaction.remove(quad));
    transaction.extend(added.iter());
    for graph in removed
        .iter()
        .map(|quad| &quad.graph_name)
        .collect::<FxHashSet<_>>()
    {
        let is_empty = transaction
            .quads_for_pattern(None, None, None, Some(graph.as_ref()))
            .next()
            .is_none();
        if let (true, oxigraph::model::GraphName::NamedNode(name)) = (is_empty, graph) {
            transaction.remove_named_graph(name)?;
        }
    }
    Ok(transaction)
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
