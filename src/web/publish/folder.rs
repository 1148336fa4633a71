//! The folder that a site is written to, of whose files only ours are ever changed.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::formats::site_record::{self, RECORD};
use crate::web::folders::hash;
use crate::{Error, Result};

/// The hash of a file that is about to be written.
const UNKNOWN: u64 = 0;

/// The hash of a planned file that the record has not named.
const NEW: u64 = 1;

/// The path of each file that is ours, and the hash of what we wrote there.
type Files = BTreeMap<Box<str>, AtomicU64>;

pub(super) struct Folder {
    root: PathBuf,
    files: Files,
}

impl Folder {
    /// Checks that nothing foreign is where the `planned` files go, removes the stale ones, and
    /// records the plan, so that a run that is cut short can be taken up again.
    pub(super) fn prepare(
        root: &Path,
        planned: impl Iterator<Item = String>,
        report: &mut PublishReport,
    ) -> Result<Self> {
        let folder = Self {
            root: root.to_owned(),
            files: planned.map(|path| (path.into(), NEW.into())).collect(),
        };
        fs::create_dir_all(root).map_err(Error::file("create", root))?;
        let mut stale = Vec::new();
        folder.read_record(|path, written| match folder.files.get(path) {
            Some(recorded) => recorded.store(written, Ordering::Relaxed),
            None => stale.push((path.to_owned(), written)),
        })?;
        for (path, recorded) in &folder.files {
            let is_ours = recorded.swap(UNKNOWN, Ordering::Relaxed) != NEW;
            folder.check_free(path, is_ours)?;
        }
        for (path, written) in stale {
            folder.remove(&path, written, report)?;
        }
        folder.write_record()?;
        Ok(folder)
    }

    /// Writes one of the planned files, unless it has this content already.
    pub(super) fn write(&self, path: &str, bytes: &[u8]) -> Result<()> {
        let unplanned = || Error::Request(format!("{path} is no file of the site"));
        let recorded = self.files.get(path).ok_or_else(unplanned)?;
        let target = self.root.join(path);
        if !fs::read(&target).is_ok_and(|old| old == bytes) {
            let parent = target.parent().unwrap_or(&self.root);
            // A new file, so that a hard link to the old one keeps its content.
            let _ = fs::remove_file(&target);
            fs::create_dir_all(parent)
                .and_then(|()| File::create_new(&target)?.write_all(bytes))
                .map_err(Error::file("write", &target))?;
        }
        recorded.store(hash(bytes), Ordering::Relaxed);
        Ok(())
    }

    /// Records what was written, and gives the number of files.
    pub(super) fn finish(self) -> Result<usize> {
        self.write_record()?;
        Ok(self.files.len())
    }

    /// The first thing on the way to `path` that is a link, or is no folder where one should be.
    fn obstacle(&self, path: &str) -> Option<PathBuf> {
        let mut place = self.root.clone();
        let mut segments = path.split('/').peekable();
        while let Some(segment) = segments.next() {
            place.push(segment);
            let found = fs::symlink_metadata(&place).ok()?;
            let is_last = segments.peek().is_none();
            if !(if is_last {
                found.is_file()
            } else {
                found.is_dir()
            }) {
                return Some(place);
            }
        }
        None
    }

    fn check_free(&self, path: &str, is_ours: bool) -> Result<()> {
        let foreign = || Some(self.root.join(path)).filter(|file| !is_ours && file.exists());
        match self.obstacle(path).or_else(foreign) {
            Some(place) => Err(in_the_way(&place)),
            None => Ok(()),
        }
    }

    /// Removes a stale file that is still as we wrote it, and the folders that this leaves empty.
    fn remove(&self, path: &str, written: u64, report: &mut PublishReport) -> Result<()> {
        let target = self.root.join(path);
        if self.obstacle(path).is_some() || !target.exists() {
            return Ok(());
        }
        let bytes = fs::read(&target).map_err(Error::file("read", &target))?;
        if written != UNKNOWN && written != hash(&bytes) {
            let target = target.display();
            let warning = format!("{target} is stale, but was left because it has been edited");
            report.warnings.push(warning);
            return Ok(());
        }
        fs::remove_file(&target).map_err(Error::file("remove", &target))?;
        report.removed += 1;
        for folder in target.ancestors().skip(1).take(path.matches('/').count()) {
            if fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }

    fn read_record(&self, take: impl FnMut(&str, u64)) -> Result<()> {
        let record = self.root.join(RECORD);
        let is_ours = site_record::read(&self.root, take).map_err(Error::file("read", &record))?;
        is_ours.then_some(()).ok_or_else(|| in_the_way(&record))
    }

    fn write_record(&self) -> Result<()> {
        let files = (self.files.iter()).map(|(path, hash)| (&**path, hash.load(Ordering::Relaxed)));
        site_record::write(&self.root, files).map_err(Error::file("write", &self.root.join(RECORD)))
    }
}

fn in_the_way(place: &Path) -> Error {
    Error::Request(format!(
        "nothing was published, because {} is in the way and `publish` did not write it; move it, \
         or choose another folder",
        place.display()
    ))
}

/// What [`publish`](fn@crate::web::publish) did.
#[derive(Debug, Clone, Default, serde::Serialize)]
#[non_exhaustive]
pub struct PublishReport {
    /// The number of recipes with a page.
    pub recipes: usize,
    /// The number of types with a page.
    pub types: usize,
    /// The number of files in the site.
    pub files: usize,
    /// The number of stale files that were removed.
    pub removed: usize,
    /// What the user should know.
    pub warnings: Vec<String>,
}
