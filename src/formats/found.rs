//! A written recipe as a reader finds it in a file.

use std::fmt::Display;

use super::written::Written;
use super::{Input, ReadError};

/// The recipes of one input, each read or refused.
pub(super) type Recipes<'a> = Box<dyn Iterator<Item = Result<Found, ReadError>> + Send + 'a>;

#[derive(Default)]
pub(crate) struct Found {
    pub written: Written,
    /// The line on which its row of a data set starts, and the number of that row.
    pub row: Option<(u64, u64)>,
    /// What the user should know of how it was read.
    pub warnings: Vec<String>,
}

impl Found {
    pub(super) fn new(written: Written) -> Self {
        Self {
            written,
            ..Self::default()
        }
    }

    /// An error about this recipe of `file`.
    pub(super) fn error(&self, file: &str, cause: impl Display) -> ReadError {
        error_in(file, self.row, cause)
    }

    /// The recipe with a title, if need be its file's name. It must have lines and steps.
    pub(super) fn complete(mut self, input: &Input) -> Result<Self, ReadError> {
        let written = &mut self.written;
        if written.title.is_empty() {
            let number = self.row.map(|(_, number)| format!(" {number}"));
            written.title = super::text::tidied(input.stem()) + &number.unwrap_or_default();
        }
        let lack = match (
            written.ingredients.is_empty(),
            written.instructions.is_empty(),
        ) {
            (_, true) => "has no steps",
            (true, _) => "lists no ingredients",
            _ => return Ok(self),
        };
        let cause = format!(
            "the recipe \"{}\" {lack}, so it makes no graph",
            written.title
        );
        Err(self.error(input.name(), cause))
    }
}

/// Ends each step with a stop where the next starts in lower case, so that the two stay apart.
pub(super) fn stop_steps(written: &mut Written) {
    let steps = &mut written.instructions;
    if steps
        .iter()
        .skip(1)
        .any(|step| step.text.starts_with(char::is_lowercase))
    {
        let is_open = |text: &str| {
            !text
                .trim_end_matches([')', '"'])
                .ends_with(['.', '!', '?', ',', ';', ':'])
        };
        (steps.iter_mut().filter(|step| is_open(&step.text))).for_each(|step| step.text.push('.'));
    }
}

/// An error about a file, or about the row of it that starts on a line.
pub(super) fn error_in(file: &str, row: Option<(u64, u64)>, cause: impl Display) -> ReadError {
    match row {
        Some((line, number)) => {
            ReadError::new(file, format!("row {number}: {cause}")).on_line(line)
        }
        None => ReadError::new(file, cause),
    }
}
