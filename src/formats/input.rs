//! From files to text: gzip and character encodings. Every reader starts here.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use super::record::Fields;
use super::{Format, ReadError};
use crate::limits;

/// Where the content of an input is, if it is not all in its text.
#[derive(Debug, Clone)]
pub(super) enum Rest {
    /// In the file at its path.
    OnDisk,
    /// In the bytes of an archive.
    Packed(Arc<[u8]>),
}

/// The text of one file or stream: unpacked, decoded, and with plain line ends. It may also stand
/// for a zip archive, or for a long data set that is read from its file as it is imported.
#[derive(Debug, Clone)]
pub struct Input {
    name: String,
    path: Option<PathBuf>,
    text: String,
    pub(super) format: Option<Format>,
    pub(super) fields: Fields,
    pub(super) rest: Option<Rest>,
    warning: Option<String>,
}

impl Input {
    /// Text in memory. `name` stands in messages, and its extension hints at the format.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.starts_with('\u{feff}') {
            text = text.trim_start_matches('\u{feff}').to_owned();
        }
        if text.contains('\r') {
            let old_mac = !text.contains('\n');
            text = text.replace(if old_mac { "\r" } else { "\r\n" }, "\n");
        }
        Self {
            name: name.into(),
            path: None,
            text,
            format: None,
            fields: Fields::default(),
            rest: None,
            warning: None,
        }
    }

    /// Reads a file.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let fault = |error| ReadError::new(&name, error);
        let mut file = File::open(path).map_err(fault)?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let mut start = Vec::new();
        (&mut file).take(4).read_to_end(&mut start).map_err(fault)?;
        if is_zip(&start) && path.is_file() {
            return Ok(Self::on_disk(path, "", Format::Zip));
        } else if size > limits::INPUT_BYTES {
            return Err(too_large(&name));
        }
        let mut input = Self::read(&name, start.chain(file), size)?;
        input.path = Some(path.to_owned());
        Ok(input)
    }

    /// A file that is left where it is, of whose text only the `start` is at hand.
    pub(super) fn on_disk(path: &Path, start: &str, format: Format) -> Self {
        Self {
            path: Some(path.to_owned()),
            format: Some(format),
            rest: Some(Rest::OnDisk),
            ..Self::new(path.display().to_string(), start)
        }
    }

    /// Reads a stream to its end. It may be gzip or zip, and in UTF-8, UTF-16, Windows-1252 or the
    /// encoding that it declares.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, ReadError> {
        Self::read(name, reader, 0)
    }

    fn read(name: &str, reader: impl Read, expected: u64) -> Result<Self, ReadError> {
        let mut bytes = Vec::with_capacity(usize::try_from(expected).unwrap_or(0));
        let mut reader = reader.take(limits::INPUT_BYTES + 1);
        reader
            .read_to_end(&mut bytes)
            .map_err(|error| ReadError::new(name, error))?;
        if bytes.starts_with(&[0x1f, 0x8b]) {
            bytes = gunzip(name, &bytes)?;
        }
        if bytes.len() as u64 > limits::INPUT_BYTES {
            return Err(too_large(name));
        }
        if is_zip(&bytes) {
            return Ok(Self {
                format: Some(Format::Zip),
                rest: Some(Rest::Packed(bytes.into())),
                ..Self::new(name, "")
            });
        } else if let Some((_, kind, advice)) = UNREAD.iter().find(|it| bytes.starts_with(it.0)) {
            let cause = format!("it is {kind}, which Mirepoix does not read; {advice}");
            return Err(ReadError::new(name, cause));
        }
        let (text, warning) = decode(name, bytes)?;
        Ok(Self {
            warning,
            ..Self::new(name, unfenced(text))
        })
    }

    /// Fixes the format, which is otherwise told from the content and the extension.
    #[must_use]
    pub fn with_format(mut self, format: Format) -> Self {
        if self.rest.is_none() {
            self.format = Some(format);
        }
        self
    }

    /// Says what a data set calls the parts of a recipe, where those are not the usual names.
    #[must_use]
    pub fn with_fields(mut self, fields: Fields) -> Self {
        self.fields = fields;
        self
    }

    /// The input's name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that it was read from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The text. An archive has none, and a data set that was [opened](Self::open) may have only its start.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What had to be guessed to decode it.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The same input with its text [tidied](super::text::tidied).
    pub(super) fn tidied(&self) -> Self {
        Self {
            text: super::text::tidied(&self.text),
            ..self.clone()
        }
    }

    /// The name without folders.
    pub(crate) fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or(&self.name)
    }

    /// The name without folders and extensions.
    pub(crate) fn stem(&self) -> &str {
        let name = self.file_name();
        let name = name.strip_suffix(".gz").unwrap_or(name);
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }

    /// An error about this input.
    pub(crate) fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::new(&self.name, cause)
    }
}

const AS_TEXT: &str = "save or paste the recipe as plain text";
const AS_ZIP: &str = "unpack it, or pack it as zip";

/// How files start that people may take for readable, what they are, and what to do.
const UNREAD: [(&[u8], &str, &str); 9] = [
    (b"%PDF-", "a PDF", AS_TEXT),
    (b"{\\rtf", "rich text (RTF)", AS_TEXT),
    (
        b"\xd0\xcf\x11\xe0",
        "a Word or Excel file",
        "save it as plain text or CSV",
    ),
    (b"\xff\xd8\xff", "a picture", AS_TEXT),
    (b"\x89PNG", "a picture", AS_TEXT),
    (
        b"PAR1\x15",
        "a Parquet file",
        "convert it to JSON Lines or CSV",
    ),
    (
        b"SQLite format 3",
        "a database",
        "export the recipes from its program",
    ),
    (b"7z\xbc\xaf", "a 7z archive", AS_ZIP),
    (b"Rar!\x1a", "a RAR archive", AS_ZIP),
];

/// The text without a fence of Markdown around the whole, as it has when copied from a chat.
fn unfenced(text: String) -> String {
    let inside = (text
        .trim_start_matches('\u{feff}')
        .trim()
        .strip_prefix("```"))
    .and_then(|rest| rest[rest.find('\n')?..].strip_suffix("```"));
    inside
        .filter(|inside| !inside.contains("```"))
        .map(str::to_owned)
        .unwrap_or(text)
}

fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn too_large(name: &str) -> ReadError {
    let gibibytes = limits::INPUT_BYTES >> 30;
    ReadError::new(
        name,
        format!("it is larger than the limit of {gibibytes} GiB; split it"),
    )
}

fn gunzip(name: &str, packed: &[u8]) -> Result<Vec<u8>, ReadError> {
    let most = limits::unpacked_bytes(packed.len() as u64).min(limits::INPUT_BYTES);
    let mut bytes = Vec::new();
    if let Err(error) = MultiGzDecoder::new(packed)
        .take(most + 1)
        .read_to_end(&mut bytes)
    {
        return Err(ReadError::new(
            name,
            format!("the gzip data is damaged or cut short ({error})"),
        ));
    }
    if bytes.len() as u64 > most {
        let cause = format!(
            "it unpacks to more than the limit of {} MiB for its size",
            most >> 20
        );
        return Err(ReadError::new(name, cause));
    }
    Ok(bytes)
}

/// The text, and a warning if its encoding was a guess.
fn decode(name: &str, bytes: Vec<u8>) -> Result<(String, Option<String>), ReadError> {
    let strictly = |encoding: &'static Encoding, bytes: &[u8]| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let fault = || {
            format!(
                "it is damaged or cut short: it is not valid {}",
                encoding.name()
            )
        };
        text.map(|text| text.into_owned())
            .ok_or_else(|| ReadError::new(name, fault()))
    };
    let (text, warning) = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(ReadError::new(name, "it is UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => (strictly(UTF_16LE, &bytes)?, None),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => (strictly(UTF_16BE, &bytes)?, None),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
                match declared_encoding(bytes) {
                    Some(encoding) => (strictly(encoding, bytes)?, None),
                    // A browser shows such a page, and its recipe is seldom where the bad byte is.
                    None if is_mostly_utf8(bytes) && is_html(bytes) => {
                        let warning =
                            format!("{name} has bytes that are not UTF-8, which were replaced");
                        (String::from_utf8_lossy(bytes).into_owned(), Some(warning))
                    }
                    None if is_mostly_utf8(bytes) => {
                        let cause = "it is damaged or cut short: it starts as UTF-8, but a byte here is not";
                        let text = String::from_utf8_lossy(&bytes[..valid]);
                        return Err(ReadError::new(name, cause).at_offset(&text, valid));
                    }
                    None => {
                        let warning =
                            format!("{name} is not UTF-8, so it was read as Windows-1252");
                        (strictly(WINDOWS_1252, bytes)?, Some(warning))
                    }
                }
            }
        },
    };
    // A string in RDF may hold any character.
    let zero = text.bytes().take(512).position(|byte| byte == 0);
    let is_rdf = Format::from_file_name(name).is_some_and(|format| format.rdf().is_some());
    let is_quoted = |zero: usize| is_rdf && warning.is_none() && text[..zero].contains(['"', '\'']);
    if zero.is_some_and(|zero| !is_quoted(zero)) {
        return Err(ReadError::new(
            name,
            "it is not text; only gzip and zip are unpacked",
        ));
    }
    Ok((text, warning))
}

/// Whether there are as many characters beyond ASCII in UTF-8 as there are bad bytes. Text in
/// another encoding has hardly any.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad && !bytes.contains(&0)
}

fn is_html(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).to_lowercase();
    head.contains("<!doctype html") || head.contains("<html")
}

/// The encoding named by an XML declaration or an HTML `meta` element, unless that is UTF-8.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).to_lowercase();
    if !head.trim_start().starts_with('<') {
        return None;
    }
    let (_, rest) = head
        .split_once("encoding=")
        .or_else(|| head.split_once("charset="))?;
    let label = rest
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', ' ', '>', ';'])
        .next()?;
    Encoding::for_label(label.as_bytes()).filter(|e| e.is_ascii_compatible() && *e != UTF_8)
}
