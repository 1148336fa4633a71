//! Bytes that are in memory, or are read from a file a page at a time.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

const PAGE: usize = 4096;
/// In the file, each page is followed by its checksum.
const SHEET: usize = PAGE + 4;

pub enum Bytes {
    Whole(Cow<'static, [u8]>),
    Paged(Paged),
}

pub struct Paged {
    file: Mutex<File>,
    /// Where the first page is in the file.
    start: u64,
    pages: Vec<OnceLock<Option<Box<[u8]>>>>,
    /// Makes the bytes anew, for when a page is damaged.
    remake: Box<dyn Fn() -> Option<Vec<u8>> + Send + Sync>,
    remade: OnceLock<Option<Vec<u8>>>,
}

fn checksum(page: &[u8]) -> [u8; 4] {
    let mut crc = flate2::Crc::new();
    crc.update(page);
    crc.sum().to_le_bytes()
}

/// The page of a sheet, unless it is damaged.
fn sound(sheet: &[u8]) -> Option<&[u8]> {
    let (page, sum) = sheet.split_at_checked(PAGE)?;
    (sum == checksum(page)).then_some(page)
}

pub fn write_pages(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let mut last = [0; PAGE];
    let (pages, rest) = bytes.as_chunks::<PAGE>();
    last[..rest.len()].copy_from_slice(rest);
    for page in pages.iter().chain([&last]) {
        out.write_all(page)?;
        out.write_all(&checksum(page))?;
    }
    Ok(())
}

impl Paged {
    /// The pages of `file` from its present position on.
    pub fn new(
        mut file: File,
        remake: impl Fn() -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> Option<Self> {
        let start = file.stream_position().ok()?;
        let length = usize::try_from(file.metadata().ok()?.len().checked_sub(start)?).ok()?;
        Some(Self {
            file: Mutex::new(file),
            start,
            pages: (0..length / SHEET).map(|_| OnceLock::new()).collect(),
            remake: Box::new(remake),
            remade: OnceLock::new(),
        })
    }

    fn read(&self, first: usize, sheets: &mut [u8]) -> Option<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let place = SeekFrom::Start(self.start + (first * SHEET) as u64);
        file.seek(place).and_then(|_| file.read_exact(sheets)).ok()
    }

    fn stored(&self, number: usize) -> Option<&[u8]> {
        let read = || {
            let mut sheet = [0; SHEET];
            self.read(number, &mut sheet)?;
            sound(&sheet).map(Box::from)
        };
        self.pages.get(number)?.get_or_init(read).as_deref()
    }

    fn page(&self, number: usize) -> &[u8] {
        // What was read before must still hold.
        let agrees = |new: &Vec<u8>| {
            let mut pages = new.chunks(PAGE).enumerate();
            pages.all(|(number, new)| self.stored(number).is_none_or(|old| old.starts_with(new)))
        };
        let remade = || {
            let remade = self.remade.get_or_init(|| (self.remake)().filter(agrees));
            remade.as_ref()?.chunks(PAGE).nth(number)
        };
        self.stored(number).or_else(remade).unwrap_or_default()
    }

    /// Copies a long run without keeping its pages.
    fn copy(&self, range: Range<usize>) -> Vec<u8> {
        const AT_ONCE: usize = 64;
        let pages = range.start / PAGE..range.end.div_ceil(PAGE);
        let mut bytes = Vec::with_capacity(range.len().min(self.pages.len() * PAGE));
        let mut sheets = Vec::new();
        for first in pages.clone().step_by(AT_ONCE) {
            let count = AT_ONCE.min(pages.end - first);
            sheets.resize(count * SHEET, 0);
            let is_read = pages.len() > 2 && self.read(first, &mut sheets).is_some();
            for (number, sheet) in (first..).zip(sheets.chunks(SHEET)) {
                let read = is_read.then(|| sound(sheet)).flatten();
                let page = read.unwrap_or_else(|| self.page(number));
                let [from, to] =
                    [range.start, range.end].map(|it| it.saturating_sub(number * PAGE));
                match page.get(from..to.min(PAGE)) {
                    Some(part) => bytes.extend_from_slice(part),
                    None => return Vec::new(),
                }
            }
        }
        bytes
    }
}

impl Bytes {
    /// The bytes in `range`, or none if they cannot be had.
    pub fn get(&self, range: Range<usize>) -> Cow<'_, [u8]> {
        match self {
            Self::Whole(bytes) => bytes.get(range).unwrap_or_default().into(),
            Self::Paged(_) if range.is_empty() => Cow::default(),
            Self::Paged(paged) if range.start % PAGE + range.len() > PAGE => {
                paged.copy(range).into()
            }
            Self::Paged(paged) => {
                let (page, start) = (paged.page(range.start / PAGE), range.start % PAGE);
                let bytes = page.get(start..start + range.len());
                bytes.unwrap_or_default().into()
            }
        }
    }

    /// Whether a page was needed that is damaged, and could not be made anew.
    pub fn has_failed(&self) -> bool {
        matches!(self, Self::Paged(paged) if paged.remade.get() == Some(&None))
    }
}
