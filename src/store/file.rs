//! A store that is one TriG file.
//!
//! The first line gives the format version. The last line marks the end, so a file that was cut
//! short between two statements is not taken for a whole one.
//!
//! The text is the store. A hidden file beside it has the same quads [packed](super::packed), and is
//! read in its place for as long as the text keeps its [`Stamp`].

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use super::diet_table::DietTable;
use super::lock::with_suffix;
use super::packed::{self, Bytes, Packed, Paged, pack, write_pages};
use super::parallel::both;
use super::sidecar::{self, Sidecar};
use super::stamp::Stamp;
use super::version::{check_version, version_line};
use crate::formats::Input;
use crate::formats::rdf::{Layout, Quads, parse_trusted, write_turtle};
use crate::{Error, Result};

const LAST_LINE: &str = "# End of the Mirepoix store.";

/// A shorter text is read in a few milliseconds.
const WORTH_AN_INDEX: u64 = 128 << 10;

fn index_of(store: &Path) -> PathBuf {
    sidecar::hidden_beside(store, ".index")
}

fn diets_of(store: &Path) -> PathBuf {
    sidecar::hidden_beside(store, ".diets")
}

/// Deletes all that is derived from the store.
pub(super) fn forget(store: &Path) {
    for path in [index_of(store), diets_of(store)] {
        let _ = fs::remove_file(path);
    }
}

fn version(stamp: &Stamp) -> String {
    format!("index {} {stamp:?}", packed::VERSION)
}

pub(super) fn load(path: &Path) -> Result<(Packed, Option<DietTable>)> {
    let file = File::open(path).map_err(Error::file("read", path))?;
    let table = |stamp| DietTable {
        path: diets_of(path),
        source: path.to_owned(),
        stamp,
    };
    if let Some(stamp) = Stamp::of(&file)
        && let Some(pages) = open_index(path, &file, stamp.clone())
    {
        return Ok((Packed::new(Bytes::Paged(pages)), Some(table(stamp))));
    }
    let index = begin_index(path, &file);
    let bytes = pack(&parse(path, &file)?);
    let table = index.map(|(index, stamp)| {
        // An edit meanwhile has left this stamp behind for good.
        let _ = index.keep(&version(&stamp), |out| write_pages(&bytes, out));
        table(stamp)
    });
    Ok((Packed::new(Bytes::Whole(bytes.into())), table))
}

fn open_index(path: &Path, text: &File, stamp: Stamp) -> Option<Paged> {
    let index = sidecar::open(&index_of(path), &version(&stamp))?;
    let (path, text) = (path.to_owned(), text.try_clone().ok()?);
    Paged::new(index, move || {
        let _ = fs::remove_file(index_of(&path));
        (&text).rewind().ok()?;
        let quads = parse(&path, &text).ok()?;
        (Stamp::of(&text)?.has_content_of(&stamp)).then(|| pack(&quads))
    })
}

fn begin_index(path: &Path, text: &File) -> Option<(Sidecar, Stamp)> {
    if Stamp::of(text)?.length < WORTH_AN_INDEX {
        forget(path);
        return None;
    }
    Sidecar::begin(index_of(path), text)
}

/// The quads of the text, tidy.
fn parse(path: &Path, file: &File) -> Result<Quads> {
    let damaged = |cause: String| Error::Damaged {
        path: path.to_owned(),
        cause,
    };
    let input = Input::from_reader("its text", file).map_err(|error| damaged(error.to_string()))?;
    check_version(path, input.text())?;
    if input.warning().is_some() {
        return Err(damaged("it is not UTF-8".to_owned()));
    } else if !input.text().lines().rev().any(|line| line == LAST_LINE) {
        return Err(damaged(format!(
            "it is cut short: it lacks its last line, \"{LAST_LINE}\""
        )));
    }
    let mut quads = parse_trusted(&input).map_err(|error| damaged(error.to_string()))?;
    quads.tidy();
    Ok(quads)
}

/// Replaces the file in one step, with quads that are tidy. The caller holds the lock beside it.
pub(super) fn save(path: &Path, quads: &Quads) -> Result<Packed> {
    let write = |out: &mut dyn Write| {
        writeln!(out, "{}", version_line())?;
        write_turtle(quads, Layout::Store, out)?;
        writeln!(out, "\n{LAST_LINE}")
    };
    let (text, bytes) = both(|| write_beside(path, write), || pack(quads));
    let text = text?;
    let index = begin_index(path, &text);
    put_in_place(path)?;
    let _ = fs::remove_file(diets_of(path));
    if let (Some((index, written)), Some(stamp)) = (index, Stamp::of(&text))
        && stamp.has_content_of(&written)
    {
        let _ = index.keep(&version(&stamp), |out| write_pages(&bytes, out));
    }
    Ok(Packed::new(Bytes::Whole(bytes.into())))
}

/// Writes a file beside `path`, flushes it to the disk, and only then gives it that name.
#[cfg(feature = "rocksdb")]
pub(super) fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    write_beside(path, write)?;
    put_in_place(path)
}

fn write_beside(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<File> {
    let temporary = with_suffix(path, ".new");
    let attempt = || {
        let permissions = fs::metadata(path).map(|old| old.permissions()).ok();
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::Error::new(
                io::ErrorKind::PermissionDenied,
                "the file is read-only",
            ));
        }
        // Whatever a killed writer left there is of no use.
        let _ = fs::remove_file(&temporary);
        let mut out = BufWriter::new(File::create_new(&temporary)?);
        permissions.map_or(Ok(()), |permissions| {
            out.get_ref().set_permissions(permissions)
        })?;
        write(&mut out)?;
        let file = out.into_inner()?;
        file.sync_all().map(|()| file)
    };
    attempt().map_err(|error| give_up(path, error))
}

fn put_in_place(path: &Path) -> Result<()> {
    fs::rename(with_suffix(path, ".new"), path).map_err(|error| give_up(path, error))?;
    sync_folder_of(path);
    Ok(())
}

fn give_up(path: &Path, error: io::Error) -> Error {
    let _ = fs::remove_file(with_suffix(path, ".new"));
    Error::file("write", path)(error)
}

/// Makes a rename last through a power cut, where the system can.
pub(super) fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}
