//! The bytes of a data set, unpacked as they are read.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use serde_json::Value;

use crate::limits;

/// One row: the line on which it starts, and its fields or what is wrong with it.
pub(super) type Row = (u64, Result<Value, String>);

/// A reader that fails past the limit on one row, or on all.
pub(super) struct Stream<'a> {
    bytes: Box<dyn Read + Send + 'a>,
    in_row: u64,
    left: u64,
}

impl<'a> Stream<'a> {
    pub fn of_text(text: &'a str) -> Self {
        Self {
            bytes: Box::new(text.as_bytes()),
            in_row: 0,
            left: u64::MAX,
        }
    }

    /// A file that may be gzip, and may be UTF-16 with a byte-order mark.
    pub fn of_file(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        let mut file = BufReader::new(file);
        let (bytes, left): (Box<dyn Read + Send>, _) = match file.fill_buf()? {
            [0x1f, 0x8b, ..] => (
                Box::new(MultiGzDecoder::new(file)),
                limits::unpacked_bytes(size),
            ),
            _ => (Box::new(file), u64::MAX),
        };
        let mut decoding = DecodeReaderBytesBuilder::new();
        let decoded = decoding.utf8_passthru(true).strip_bom(true).build(bytes);
        Ok(Self {
            bytes: Box::new(decoded),
            in_row: 0,
            left,
        })
    }

    pub fn start_row(&mut self) {
        self.in_row = 0;
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer).map_err(|error| {
            io::Error::other(format!("the file is damaged or cut short here ({error})"))
        })?;
        self.in_row += count as u64;
        self.left = (self.left.checked_sub(count as u64))
            .ok_or_else(|| io::Error::other("it unpacks to more than the limit for its size"))?;
        if self.in_row > limits::ROW_BYTES {
            let most = limits::ROW_BYTES >> 20;
            return Err(io::Error::other(format!(
                "it is longer than the limit of {most} MiB"
            )));
        }
        Ok(count)
    }
}

/// Bytes as UTF-8, or else as Windows-1252.
pub(super) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(bytes).0,
        Cow::from,
    )
}
