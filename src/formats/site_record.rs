//! The record in a published site's folder: the files that are the site's, each with a hash.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Write};
use std::path::{Component, Path};

/// The record's file name.
pub(crate) const RECORD: &str = ".mirepoix-site";

/// The file of a site that holds the whole store.
pub(crate) const DUMP: &str = "dump.nq.gz";

const FIRST_LINE: &str = "# The files that `mirepoix publish` wrote, and so may replace or remove.";

/// Hands `take` each path of the record in `root` that stays inside that folder, with its hash.
/// Gives `false` if some other file has the record's name.
pub(crate) fn read(root: &Path, mut take: impl FnMut(&str, u64)) -> io::Result<bool> {
    let mut lines = match File::open(root.join(RECORD)) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(true),
        opened => BufReader::new(opened?).lines(),
    };
    if !lines
        .next()
        .is_some_and(|line| line.is_ok_and(|line| line == FIRST_LINE))
    {
        return Ok(false);
    }
    let is_inside = |path: &Path| path.components().all(|c| matches!(c, Component::Normal(_)));
    for line in lines {
        if let Some((hash, path)) = line?.split_once(' ')
            && let Ok(hash) = u64::from_str_radix(hash, 16)
            && is_inside(Path::new(path))
        {
            take(path, hash);
        }
    }
    Ok(true)
}

/// Replaces the record in `root`, whole or not at all.
pub(crate) fn write<'a>(
    root: &Path,
    files: impl Iterator<Item = (&'a str, u64)>,
) -> io::Result<()> {
    let new = tempfile::Builder::new().make_in(root, |path| File::create_new(path))?;
    let mut out = BufWriter::new(new);
    writeln!(out, "{FIRST_LINE}")?;
    for (path, hash) in files {
        writeln!(out, "{hash:016x} {path}")?;
    }
    out.into_inner()?.persist(root.join(RECORD))?;
    Ok(())
}
