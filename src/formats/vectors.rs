//! Word vectors in the text formats of word2vec and GloVe: a word and its numbers on each line.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::ReadError;
use crate::reason::distance::Vectors;

/// Reads a file of vectors, which may be gzipped.
pub fn from_path(path: impl AsRef<Path>) -> Result<Vectors, ReadError> {
    let name = path.as_ref().display().to_string();
    let fault = |error| ReadError::new(&name, format!("cannot be read: {error}"));
    let mut reader = BufReader::new(File::open(path).map_err(fault)?);
    if reader.fill_buf().map_err(fault)?.starts_with(&[0x1f, 0x8b]) {
        read(&name, BufReader::new(MultiGzDecoder::new(reader)))
    } else {
        read(&name, reader)
    }
}

/// Reads vectors, after word2vec's line of counts if there is one. `name` is for messages.
pub fn read(name: &str, reader: impl BufRead) -> Result<Vectors, ReadError> {
    let mut vectors = Vectors::default();
    let mut size = None;
    for (line, number) in reader.lines().zip(1..) {
        let fault = |cause: String| ReadError::new(name, cause).on_line(number);
        let line = line.map_err(|error| fault(format!("{error}; only the text format is read")))?;
        let fields: Vec<&str> = line
            .trim_start_matches('\u{feff}')
            .split_ascii_whitespace()
            .collect();
        let counts: Vec<usize> = fields
            .iter()
            .take(3)
            .map_while(|f| f.parse().ok())
            .collect();
        if let (1, 2, &[_, declared]) = (number, fields.len(), counts.as_slice()) {
            size = Some(declared);
        } else if !fields.is_empty() {
            let size = *size.get_or_insert(fields.len() - 1);
            // GloVe has a few words with spaces in them, so the numbers are counted from the end.
            let (word, numbers) = fields.split_at(fields.len().saturating_sub(size).max(1));
            let is_number = |field: &&str| field.parse::<f32>().ok().filter(|x| x.is_finite());
            let vector: Vec<f32> = numbers.iter().map_while(is_number).collect();
            let has_too_many = word.len() > 1 && word.last().and_then(is_number).is_some();
            if size == 0
                || vector.len() != size
                || (has_too_many && word[word.len() - 1].contains('.'))
            {
                return Err(fault(format!(
                    "expected a word and {} numbers",
                    size.max(1)
                )));
            }
            vectors.insert(&word.join(" "), vector);
        }
    }
    if vectors == Vectors::default() {
        return Err(ReadError::new(name, "holds no word vectors"));
    }
    Ok(vectors)
}
