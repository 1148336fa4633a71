//! The quads that one write adds, which may be too many to hold.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::formats::rdf::{Quads, Row, Terms};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Added<'a> {
    Held(&'a Quads),
    Spooled(&'a Spool),
}

impl<'a> Added<'a> {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Held(quads) => quads.len(),
            Self::Spooled(spool) => spool.batches.iter().map(|batch| batch.rows).sum(),
        }
    }

    /// The quads in parts, of which no two have a subject or a named graph in common.
    pub(super) fn batches(self) -> Box<dyn Iterator<Item = Result<Cow<'a, Quads>>> + 'a> {
        match self {
            Self::Held(quads) => Box::new([Ok(Cow::Borrowed(quads))].into_iter()),
            Self::Spooled(spool) => Box::new(spool.batches.iter().map(|batch| {
                let read = spool.read(batch).map(Cow::Owned);
                read.map_err(Error::file("read", &spool.folder))
            })),
        }
    }
}

/// Batches of quads in a file that has no name, and so goes with the process.
pub(super) struct Spool {
    folder: PathBuf,
    file: Mutex<File>,
    batches: Vec<Batch>,
}

/// Where a batch starts, and the lengths of its parts.
struct Batch {
    start: u64,
    text: usize,
    ends: usize,
    slots: usize,
    rows: usize,
}

impl Spool {
    /// The system's folder for such files may be in memory, so give one on the store's own disk.
    pub(super) fn new(folder: &Path) -> Result<Self> {
        let file = tempfile::tempfile_in(folder).map_err(Error::file("write", folder))?;
        Ok(Self {
            folder: folder.to_owned(),
            file: Mutex::new(file),
            batches: Vec::new(),
        })
    }

    pub(super) fn push(&mut self, quads: &Quads) -> Result<()> {
        let (terms, file) = (quads.terms(), self.file.get_mut());
        let mut out =
            BufWriter::with_capacity(1 << 16, file.unwrap_or_else(PoisonError::into_inner));
        let mut write = || {
            let start = out.seek(SeekFrom::End(0))?;
            out.write_all(terms.text.as_bytes())?;
            let ends = terms.ends.iter().map(|&end| end as u64);
            for long in ends.chain(terms.slots.iter().copied()) {
                out.write_all(&long.to_le_bytes())?;
            }
            (quads.rows().iter()).try_for_each(|row| out.write_all(&row.to_bytes()))?;
            out.flush().map(|()| start)
        };
        self.batches.push(Batch {
            start: write().map_err(Error::file("write", &self.folder))?,
            text: terms.text.len(),
            ends: terms.ends.len(),
            slots: terms.slots.len(),
            rows: quads.len(),
        });
        Ok(())
    }

    fn read(&self, batch: &Batch) -> io::Result<Quads> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(batch.start))?;
        let mut next = |length: usize| {
            let mut bytes = vec![0; length];
            file.read_exact(&mut bytes).map(|()| bytes)
        };
        let text = String::from_utf8(next(batch.text)?).map_err(io::Error::other)?;
        let terms = Terms::from_bytes(text, &next(8 * batch.ends)?, &next(8 * batch.slots)?);
        let rows = next(16 * batch.rows)?;
        let rows = rows.as_chunks().0.iter().map(Row::from_bytes);
        Ok(Quads::from_parts(terms, rows.collect()))
    }
}
