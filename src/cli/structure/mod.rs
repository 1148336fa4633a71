//! Comparing, composing and rewriting.

use mirepoix::Result;

use super::context::{Context, Verdict};

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _context: &Context) -> Result<Verdict> {
        match self {}
    }
}
