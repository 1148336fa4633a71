//! A store that is a directory, with a RocksDB database inside.
//!
//! | entry | holds |
//! | --- | --- |
//! | `format` | the format version. Readers share a lock on it, and a writer has it alone |
//! | `quads/` | the database |
//! | `index-2.redb` | the [index](super::index) |
//! | `diets` | the [table of diets](super::diet_table) |
//! | `prefixes.ttl` | the prefixes that imported files declared |

use std::fs;
use std::path::Path;
use std::sync::Arc;

use oxigraph::model::Quad;
use oxigraph::store::Store;
use rustc_hash::FxHashSet;

use super::data::{Data, changed};
use super::database::Database;
use super::file::{replace, sync_folder_of};
use super::lock::{Lock, with_suffix};
use super::spool::Added;
use super::version::{check_version, version_line};
use crate::formats::Input;
use crate::formats::rdf::{Prefixes, parse_trusted};
use crate::{Error, Result};

const FORMAT: &str = "format";
const QUADS: &str = "quads";
const PREFIXES: &str = "prefixes.ttl";

pub(super) fn open(path: &Path, writable: bool) -> Result<(Arc<Data>, Prefixes)> {
    let damaged = |cause: String| Error::Damaged {
        path: path.to_owned(),
        cause,
    };
    let format = fs::read_to_string(path.join(FORMAT));
    let format = format
        .map_err(|error| damaged(format!("its file \"{FORMAT}\" cannot be read ({error})")))?;
    check_version(path, &format)?;
    // Reading beside a writing process is undefined behaviour in RocksDB.
    let lock = Lock::on(&path.join(FORMAT), path, writable)?;
    // Opening for writing would put an empty database in the place of a lost one.
    if !path.join(QUADS).join("CURRENT").is_file() {
        return Err(damaged("its database is missing".to_owned()));
    }
    let store = if writable {
        Store::open(path.join(QUADS))
    } else {
        Store::open_read_only(path.join(QUADS))
    };
    let store = store.map_err(|error| damaged(error.to_string()))?;
    let prefixes = Input::from_path(path.join(PREFIXES))
        .and_then(|input| parse_trusted(&input))
        .map(|quads| quads.prefixes);
    Ok((
        Data::on_disk(store.into(), lock),
        prefixes.unwrap_or_default(),
    ))
}

/// Builds a store beside `path`, and only then gives it that name. The caller holds the lock beside it.
pub(super) fn create(
    path: &Path,
    fill: impl FnOnce(&Path) -> Result<()>,
    prefixes: &Prefixes,
) -> Result<()> {
    let temporary = with_suffix(path, ".new");
    let attempt = || {
        // What a killed writer left there has the format file; nothing else is ours to delete.
        if temporary.join(FORMAT).exists() || with_suffix(&temporary.join(FORMAT), ".new").exists()
        {
            fs::remove_dir_all(&temporary).map_err(Error::file("write", &temporary))?;
        }
        let _ = fs::remove_dir(&temporary);
        fs::create_dir(&temporary).map_err(Error::file("write", &temporary))?;
        let built = (|| {
            replace(&temporary.join(FORMAT), |out| {
                writeln!(out, "{}", version_line())
            })?;
            save_prefixes(&temporary, prefixes)?;
            drop(Store::open(temporary.join(QUADS))?);
            fill(&temporary)?;
            fs::rename(&temporary, path).map_err(Error::file("write", path))
        })();
        if built.is_err() {
            let _ = fs::remove_dir_all(&temporary);
        }
        built
    };
    attempt()?;
    sync_folder_of(path);
    Ok(())
}

pub(super) fn save_prefixes(path: &Path, prefixes: &Prefixes) -> Result<()> {
    replace(&path.join(PREFIXES), |out| {
        prefixes
            .declared()
            .try_for_each(|(prefix, iri)| writeln!(out, "@prefix {prefix}: <{iri}> ."))
    })
}

/// Removes, then adds, as one write.
pub(super) fn commit(store: &Database, removed: &FxHashSet<Quad>, added: Added<'_>) -> Result<()> {
    /// The size from which the bulk loader beats a transaction.
    const BULK: usize = 20_000;
    match added {
        Added::Held(added) if !removed.is_empty() || added.len() < BULK => {
            changed(store, removed, added)?.commit()?;
            // The write is in the log by now. This puts it on the disk, and spares each reader the log.
            let _ = store.flush();
            Ok(())
        }
        // A spool comes with nothing to remove.
        _ => store.bulk_load(added.batches()),
    }
}

/// Compacts the database after a write that added this many quads, if that is worth its time.
pub(super) fn settle(store: &Database, added: usize) {
    /// From this size a load leaves so many overlapping files that reads are several times slower.
    const WORTH_COMPACTING: usize = 1_000_000;
    if added >= WORTH_COMPACTING {
        // The write is done, so a failure here costs only speed.
        let _ = store.optimize();
    }
}
