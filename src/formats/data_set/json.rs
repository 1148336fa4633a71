//! The objects of a JSON file, one at a time.

use std::io::{self, BufRead, BufReader, Read};

use serde_json::Value;

use super::stream::{Row, Stream, decoded};
use crate::formats::schema_org::loose_json;

/// The text from its first line that is neither empty nor a comment.
pub(crate) fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with("//") {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, after)| after.trim_start());
    }
    rest
}

/// The value on each line that is neither empty nor a comment.
pub(super) fn lines(stream: Stream<'_>) -> impl Iterator<Item = Row> + Send {
    let mut reader = Some(BufReader::new(stream));
    let (mut number, mut bytes) = (0, Vec::new());
    std::iter::from_fn(move || {
        loop {
            let lines = reader.as_mut()?;
            lines.get_mut().start_row();
            bytes.clear();
            number += 1;
            match lines.read_until(b'\n', &mut bytes) {
                Ok(0) => return None,
                Ok(_) if matches!(bytes.trim_ascii(), [] | [b'#', ..] | [b'/', b'/', ..]) => {}
                Ok(_) => return Some((number, value(&bytes))),
                Err(error) => {
                    reader = None;
                    return Some((number, Err(error.to_string())));
                }
            }
        }
    })
}

fn value(bytes: &[u8]) -> Result<Value, String> {
    let text = decoded(bytes);
    // Files that were joined keep each one's byte-order mark, which this passes over too.
    match loose_json::parse(&text) {
        Ok(mut values) if values.len() == 1 => Ok(values.remove(0)),
        Ok(_) => Err("it is not one JSON object".to_owned()),
        Err(fault) => Err(fault.cause.to_owned()),
    }
}

/// The objects that have `depth` brackets open around them.
pub(super) struct Objects<'a> {
    bytes: Option<BufReader<Stream<'a>>>,
    depth: usize,
    open: usize,
    line: u64,
}

impl<'a> Objects<'a> {
    pub fn new(stream: Stream<'a>, depth: usize) -> Self {
        Self {
            bytes: Some(BufReader::new(stream)),
            depth,
            open: 0,
            line: 1,
        }
    }

    /// The bytes of the next object, and the line on which it starts.
    fn cut(&mut self, reader: &mut BufReader<Stream<'a>>) -> io::Result<Option<(u64, Vec<u8>)>> {
        let mut object: Option<(u64, Vec<u8>)> = None;
        let (mut in_string, mut is_escaped) = (false, false);
        reader.get_mut().start_row();
        for byte in reader.bytes() {
            let byte = byte?;
            self.line += u64::from(byte == b'\n');
            if !in_string && byte == b'{' && self.open == self.depth {
                object = Some((self.line, Vec::new()));
            }
            if let Some((_, bytes)) = &mut object {
                bytes.push(byte);
            }
            match byte {
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = in_string,
                b'"' => in_string = !in_string,
                _ if in_string => {}
                b'{' | b'[' => self.open += 1,
                b'}' | b']' => {
                    self.open = self.open.saturating_sub(1);
                    if self.open == self.depth && object.is_some() {
                        return Ok(object);
                    }
                }
                _ => {}
            }
        }
        match self.open {
            0 => Ok(None),
            _ => Err(io::Error::other("the JSON is cut short")),
        }
    }
}

impl Iterator for Objects<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let mut reader = self.bytes.take()?;
        match self.cut(&mut reader) {
            Ok(object) => {
                self.bytes = Some(reader);
                object.map(|(line, bytes)| (line, value(&bytes)))
            }
            Err(error) => Some((self.line, Err(error.to_string()))),
        }
    }
}
