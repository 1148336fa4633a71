//! Pictures, the static site and the server.

mod draw;

use mirepoix::Result;

use super::context::{Context, Verdict};

#[derive(clap::Subcommand)]
pub enum Command {
    Draw(draw::Args),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Draw(args) => args.run(context),
        }
    }
}
