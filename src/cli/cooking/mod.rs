//! Checking and substituting.

mod allergens;
mod check;
mod measuring;
mod pantry;
pub mod request;
mod subject;
mod substitute;
mod tuples;

use mirepoix::Result;

use super::context::{Context, Verdict};

pub use measuring::Measuring;

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Allergens(allergens::Args),
    Substitute(substitute::Args),
    Pantry(pantry::Args),
    Tuples(tuples::Args),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Check(args) => args.run(context),
            Self::Allergens(args) => args.run(context),
            Self::Substitute(args) => args.run(context),
            Self::Pantry(args) => args.run(context),
            Self::Tuples(args) => args.run(context),
        }
    }
}
