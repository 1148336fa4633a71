//! A store that is one TriG file.
//!
//! The first line gives the format version. The last line marks the end, so a file that was cut
//! short between two statements is not taken for a whole one.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::lock::with_suffix;
use super::version::{check_version, version_line};
use crate::formats::Input;
use crate::formats::rdf::{Layout, Quads, parse_trusted, write_turtle};
use crate::{Error, Result};

const LAST_LINE: &str = "# End of the Mirepoix store.";

pub(super) fn load(path: &Path) -> Result<Quads> {
    let damaged = |cause: String| Error::Damaged {
        path: path.to_owned(),
        cause,
    };
    let file = File::open(path).map_err(Error::file("read", path))?;
    let input = Input::from_reader("its text", file).map_err(|error| damaged(error.to_string()))?;
    check_version(path, input.text())?;
    if input.warning().is_some() {
        return Err(damaged("it is not UTF-8".to_owned()));
    } else if !input.text().lines().rev().any(|line| line == LAST_LINE) {
        return Err(damaged(format!(
            "it is cut short: it lacks its last line, \"{LAST_LINE}\""
        )));
    }
    parse_trusted(&input).map_err(|error| damaged(error.to_string()))
}

/// Replaces the file in one step. The caller holds the lock beside it.
pub(super) fn save(path: &Path, quads: &Quads) -> Result<()> {
    replace(path, |out| {
        writeln!(out, "{}", version_line())?;
        write_turtle(quads, Layout::Store, out)?;
        writeln!(out, "\n{LAST_LINE}")
    })
}

/// Writes a file beside `path`, flushes it to the disk, and only then gives it that name.
pub(super) fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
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
        out.into_inner()?.sync_all()?;
        fs::rename(&temporary, path)
    };
    if let Err(error) = attempt() {
        let _ = fs::remove_file(&temporary);
        return Err(Error::file("write", path)(error));
    }
    sync_folder_of(path);
    Ok(())
}

/// Makes a rename last through a power cut, where the system can.
pub(super) fn sync_folder_of(path: &Path) {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let _ = File::open(folder.unwrap_or(Path::new("."))).and_then(|folder| folder.sync_all());
}
