//! Progress on standard error: a spinner on a terminal, and a line every few seconds elsewhere.

use std::cell::Cell;
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar};
use mirepoix::formats::text::printable;
use mirepoix::store::Progress;

use super::context::note;

const BETWEEN_LINES: Duration = Duration::from_secs(2);

pub struct Meter {
    spinner: ProgressBar,
    last_line: Cell<Instant>,
}

impl Meter {
    pub fn new() -> Self {
        Self {
            spinner: ProgressBar::new_spinner(),
            last_line: Cell::new(Instant::now()),
        }
    }

    pub fn show(&self, progress: Progress<'_>) {
        let message = match progress {
            Progress::Reading { file, triples } => {
                format!("reading {file}: {} triples", HumanCount(triples as u64))
            }
            Progress::Storing { triples } => format!(
                "checking and storing {} triples",
                HumanCount(triples as u64)
            ),
            _ => return,
        };
        if !self.spinner.is_hidden() {
            self.spinner.enable_steady_tick(Duration::from_millis(120));
            self.spinner.set_message(printable(&message));
        } else if self.last_line.get().elapsed() >= BETWEEN_LINES {
            self.last_line.set(Instant::now());
            note(message);
        }
    }

    pub fn clear(&self) {
        self.spinner.finish_and_clear();
    }
}
