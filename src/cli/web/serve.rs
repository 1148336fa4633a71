use std::net::{SocketAddr, ToSocketAddrs};
use std::time::Duration;

use clap::value_parser;
use mirepoix::web::{Base, DEFAULT_TITLE, ServeOptions, Server, Source, WorkerCommand};
use mirepoix::{Cookbook, Result};
use serde_json::json;

use crate::cli::context::{Context, Verdict, note};

/// The hidden command that the server starts its workers with.
pub const WORKER: &str = "serve-worker";

/// Serve the store, read-only: pages, RDF, SPARQL at /sparql, substitution and a JSON API
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mirepoix serve
  mirepoix serve --bind 127.0.0.1:9000 --base https://example.org/cookbook/")]
pub struct Args {
    /// Where to listen; port 0 takes any free one
    #[arg(long, value_name = "ADDR:PORT", default_value = "127.0.0.1:8080", value_parser = address)]
    bind: SocketAddr,

    /// The address that the public sees, behind a proxy [default: the one that a client asks for]
    #[arg(long, value_name = "URL")]
    base: Option<Base>,

    /// The site's name
    #[arg(long, default_value = DEFAULT_TITLE)]
    title: String,

    /// The longest that a query or a substitution may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, help_heading = "Limits")]
    timeout: Duration,

    /// The most queries, substitutions and API calls at once
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u8).range(1..), help_heading = "Limits")]
    workers: u8,

    /// The largest result of a query
    #[arg(long, value_name = "MIB", default_value_t = 32, value_parser = value_parser!(u16).range(1..), help_heading = "Limits")]
    max_result: u16,

    /// The most memory for one query
    #[arg(long, value_name = "MIB", default_value_t = 512, value_parser = value_parser!(u16).range(1..), help_heading = "Limits")]
    max_memory: u16,
}

fn address(text: &str) -> Result<SocketAddr, String> {
    let found = text.to_socket_addrs().ok().and_then(Iterator::min);
    found.ok_or_else(|| "give an address and a port, such as 127.0.0.1:8080".to_owned())
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|s| (0.001..=300.0).contains(s));
    let time = seconds.map(Duration::from_secs_f64);
    time.ok_or_else(|| "give a number of seconds, above 0 and at most 300".to_owned())
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let mut options = ServeOptions::default();
        options.bind = self.bind;
        options.base = self.base;
        options.title = self.title;
        options.timeout = self.timeout;
        options.workers = self.workers.into();
        options.result_bytes = usize::from(self.max_result).saturating_mul(1 << 20);
        options.query_memory_bytes = usize::from(self.max_memory).saturating_mul(1 << 20);
        options.worker_command = Some(WorkerCommand::this_program([WORKER])?);
        options.warn = |warning| note(format!("warning: {warning}"));
        let server = Server::start(source(context)?, options)?;
        let url = format!("http://{}/", server.address());
        context.report(|| json!({"url": url}), || format!("Serving at {url}\n"))?;
        server.wait()?;
        Ok(Verdict::Yes)
    }
}

/// Only the default store may be missing, which reading it notes, as for any command.
fn source(context: &Context) -> Result<Source> {
    let path = context.store_path().to_owned();
    if Cookbook::exists(&path) {
        return Ok(Source::Store(path));
    }
    drop(std::mem::ManuallyDrop::into_inner(context.read()?));
    Ok(Source::StoreOrKitchen(path))
}
