//! The rows of CSV, with any of the usual delimiters, and with anything above the header.

use csv::{ByteRecord, Reader, ReaderBuilder, Terminator};
use serde_json::Value;

use super::stream::{Row, Stream, decoded};
use crate::formats::record::Fields;
use crate::language::layout::Field;

/// How many rows may stand above the header.
const MOST_ABOVE: usize = 30;

/// Where a table's header is.
pub(super) struct Header {
    delimiter: u8,
    /// How many rows that are not empty stand above it.
    above: usize,
    pub names: Vec<String>,
}

fn reader(stream: Stream<'_>, delimiter: u8) -> Reader<Stream<'_>> {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    // So that a row has counted its own line break. Cells are trimmed of the rest of it.
    builder
        .terminator(Terminator::Any(b'\n'))
        .from_reader(stream)
}

fn cells(record: &ByteRecord) -> Vec<String> {
    record
        .iter()
        .map(|cell| decoded(cell).trim().to_owned())
        .collect()
}

fn is_empty(cells: &[String]) -> bool {
    cells.iter().all(String::is_empty)
}

impl Header {
    /// The first of the rows at the `start` that names the most parts of a recipe, or else is widest.
    pub fn find(start: &str, fields: &Fields) -> Option<Self> {
        let mut best: Option<((usize, usize), Self)> = None;
        for delimiter in *b",;\t|" {
            let rows = reader(Stream::of_text(start), delimiter).into_byte_records();
            let rows = rows.map_while(Result::ok).map(|row| cells(&row));
            for (above, names) in rows
                .filter(|row| !is_empty(row))
                .take(MOST_ABOVE)
                .enumerate()
            {
                let short = names.iter().filter(|name| (1..40).contains(&name.len()));
                let keys: Vec<&str> = short.map(String::as_str).collect();
                let lists = [Field::Ingredients, Field::Steps];
                let known = lists
                    .into_iter()
                    .filter(|it| fields.has(&keys, *it))
                    .count();
                let score = (known, keys.len().min(3));
                if keys.len() > 1 && best.as_ref().is_none_or(|(most, _)| score > *most) {
                    best = Some((
                        score,
                        Self {
                            delimiter,
                            above,
                            names,
                        },
                    ));
                }
            }
        }
        best.map(|(_, header)| header)
    }

    /// The rows below the header, without those that are empty or repeat it.
    pub fn rows(self, stream: Stream<'_>) -> impl Iterator<Item = Row> + Send {
        let mut reader = Some(reader(stream, self.delimiter));
        let (mut record, mut count) = (ByteRecord::new(), 0);
        std::iter::from_fn(move || {
            loop {
                let rows = reader.as_mut()?;
                rows.get_mut().start_row();
                let line = rows.position().line();
                match rows.read_byte_record(&mut record) {
                    Ok(true) => {}
                    Ok(false) => return None,
                    Err(error) => {
                        reader = None;
                        return Some((line, Err(error.to_string())));
                    }
                }
                let cells = cells(&record);
                count += usize::from(!is_empty(&cells));
                if count > self.above && cells != self.names && !is_empty(&cells) {
                    // Empty lines before the row were passed over.
                    let breaks = record
                        .as_slice()
                        .iter()
                        .filter(|byte| **byte == b'\n')
                        .count();
                    let start = rows.position().line().saturating_sub(breaks as u64 + 1);
                    return Some((line.max(start), self.record(cells)));
                }
            }
        })
    }

    fn record(&self, cells: Vec<String>) -> Result<Value, String> {
        if cells
            .iter()
            .skip(self.names.len())
            .any(|cell| !cell.is_empty())
        {
            return Err(format!(
                "it has {} cells, and the header has {}; a cell with a delimiter in it needs quotation marks",
                cells.len(),
                self.names.len()
            ));
        }
        let mut record = serde_json::Map::new();
        for (name, cell) in self.names.iter().zip(cells) {
            // Of columns with one name, each holds a line.
            match record.get_mut(name) {
                Some(Value::String(above)) => above.extend(["\n", &cell]),
                _ => _ = record.insert(name.clone(), cell.into()),
            }
        }
        Ok(record.into())
    }
}
