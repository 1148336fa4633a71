//! Comparing, composing and rewriting.

mod asp;
mod compare;
mod compose;
mod decompose;
mod rewrite;
mod search;
mod shared;
mod suggest;

use mirepoix::Result;

use super::context::{Context, Verdict};

#[derive(clap::Subcommand)]
pub enum Command {
    Compare(compare::Args),
    Group(search::Group),
    Containing(search::Containing),
    Compose(compose::Args),
    Decompose(decompose::Args),
    Rewrite(rewrite::Args),
    Asp(asp::Args),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Compare(args) => args.run(context),
            Self::Group(args) => args.run(context),
            Self::Containing(args) => args.run(context),
            Self::Compose(args) => args.run(context),
            Self::Decompose(args) => args.run(context),
            Self::Rewrite(args) => args.run(context),
            Self::Asp(args) => args.run(context),
        }
    }
}
