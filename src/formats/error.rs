//! The error for input that cannot be read.

use std::fmt;

/// Input that cannot be read, with where and why.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The file's path, or another name for the input.
    pub file: String,
    /// The line of the fault, counted from 1.
    pub line: Option<u64>,
    /// Its column, counted from 1.
    pub column: Option<u64>,
    /// What is wrong, and where possible what to do.
    pub cause: String,
}

impl ReadError {
    /// A fault of the input as a whole.
    pub(crate) fn new(file: &str, cause: impl fmt::Display) -> Self {
        Self {
            file: file.to_owned(),
            line: None,
            column: None,
            cause: cause.to_string(),
        }
    }

    /// Places the fault on a line, counted from 1.
    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.line = Some(line);
        self
    }

    /// Places the fault at a byte of `text`.
    pub(crate) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        self.on_line(before.iter().filter(|&&byte| byte == b'\n').count() as u64 + 1)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        if let Some(column) = self.column {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}", self.cause)
    }
}
