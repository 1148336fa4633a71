//! Pictures, the static site and the server.

mod draw;
mod publish;
mod serve;

use mirepoix::Result;

use super::context::{Context, Verdict};

#[derive(clap::Subcommand)]
pub enum Command {
    Draw(draw::Args),
    Publish(publish::Args),
    Serve(serve::Args),

    /// Run queries for `serve`, which starts this itself
    #[command(name = serve::WORKER, hide = true, after_help = "Example:\n  mirepoix serve")]
    Worker,
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Draw(args) => args.run(context),
            Self::Publish(args) => args.run(context),
            Self::Serve(args) => args.run(context),
            Self::Worker => mirepoix::web::run_worker().map(|()| Verdict::Yes),
        }
    }
}
