//! Arguments and printing. Each command is a thin user of the library.

mod context;
mod cooking;
mod export;
mod import;
mod init;
mod inputs;
mod link;
mod list;
mod manual;
mod progress;
mod query;
mod reindex;
#[cfg(feature = "remote")]
mod remote;
mod remove;
mod scale;
mod show;
mod structure;
mod types;
mod update;
mod upgrade;
mod validate;
mod web;

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use mirepoix::{Error, Result};

use context::{Context, Verdict, note};

/// Reason about recipes as typed graphs of foods and actions.
#[derive(Parser)]
#[command(
    name = "mirepoix",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  mirepoix show carrot-soup

Exit status: 0 done or yes; 1 the answer is no; 2 anything else."
)]
struct Cli {
    /// The store: a .trig file, or else a RocksDB directory [default: cookbook.trig, or the built-in kitchen where that does not exist]
    #[arg(
        long,
        global = true,
        env = "MIREPOIX_STORE",
        value_name = "PATH",
        help_heading = "Global options"
    )]
    store: Option<std::ffi::OsString>,

    /// Report in JSON
    #[arg(long, global = true, help_heading = "Global options")]
    json: bool,

    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Args),
    Import(import::Args),
    List(list::Args),
    Show(show::Args),
    Remove(remove::Args),
    Export(export::Args),

    #[command(flatten)]
    Link(link::Command),
    Validate(validate::Args),
    #[command(flatten)]
    Cooking(cooking::Command),
    Scale(scale::Args),
    #[command(flatten)]
    Structure(structure::Command),
    #[command(flatten)]
    Web(web::Command),

    Types(types::Args),
    Query(query::Args),
    Update(update::Args),
    #[cfg(feature = "remote")]
    #[command(flatten)]
    Remote(remote::Command),

    Upgrade(upgrade::Args),
    Reindex(reindex::Args),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Init(args) => args.run(context),
            Self::Import(args) => args.run(context),
            Self::List(args) => args.run(context),
            Self::Show(args) => args.run(context),
            Self::Remove(args) => args.run(context),
            Self::Export(args) => args.run(context),

            Self::Link(command) => command.run(context),
            Self::Validate(args) => args.run(context),
            Self::Cooking(command) => command.run(context),
            Self::Scale(args) => args.run(context),
            Self::Structure(command) => command.run(context),
            Self::Web(command) => command.run(context),

            Self::Types(args) => args.run(context),
            Self::Query(args) => args.run(context),
            Self::Update(args) => args.run(context),
            #[cfg(feature = "remote")]
            Self::Remote(command) => command.run(context),

            Self::Upgrade(args) => args.run(context),
            Self::Reindex(args) => args.run(context),
            Self::Completions(args) => args.run(Cli::command()),
            Self::Man(args) => args.run(Cli::command()),
        }
    }
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let store = cli.store.filter(|path| !path.is_empty()).map(PathBuf::from);
    let context = Context::new(store, cli.json);
    let verdict = cli
        .command
        .run(&context)
        .unwrap_or_else(|error| report(&context, &error));
    ExitCode::from(verdict as u8)
}

fn report(context: &Context, error: &Error) -> Verdict {
    match error {
        // The reader has what it wanted, as in `mirepoix export | head`.
        Error::Output(error) if error.kind() == ErrorKind::BrokenPipe => Verdict::Yes,
        Error::Invalid(invalid) => {
            note(format!("error: {error}"));
            if context.json {
                let report =
                    serde_json::json!({"conforms": false, "violations": invalid.violations});
                let _ = context.print_json(&report);
            }
            Verdict::No
        }
        _ => {
            note(format!("error: {error}"));
            Verdict::Trouble
        }
    }
}
