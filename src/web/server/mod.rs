//! A read-only HTTP server. Only `connection` is asynchronous: each request is answered by plain
//! functions, on a thread of its own.

mod accept;
mod api;
mod connection;
mod documents;
mod gate;
mod live;
mod message;
mod routes;
mod sparql;
mod substitution;
mod work;

use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::Runtime;

use super::{Base, DEFAULT_TITLE};
use crate::{Cookbook, Error, Result};
use gate::Gate;
use live::Live;
pub use work::{WorkerCommand, run_worker};

/// The most requests for pages and files that are worked on at once.
const PAGES_AT_ONCE: usize = 8;

/// The most queries, substitutions and API calls that wait for their turn.
const MOST_WAITING: usize = 32;

/// What a [`Server`] serves.
#[non_exhaustive]
pub enum Source {
    /// The store at this path. A file store is read again whenever it changes.
    Store(PathBuf),
    /// The same, but the built-in kitchen until the store exists.
    StoreOrKitchen(PathBuf),
    /// This cookbook, as it is.
    Cookbook(Box<Cookbook>),
}

/// How a [`Server`] runs.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ServeOptions {
    /// Where to listen. Port 0 takes any free one.
    pub bind: SocketAddr,
    /// The address that the public sees, behind a proxy. Without it, each request's `Host` is used.
    pub base: Option<Base>,
    /// The site's name.
    pub title: String,
    /// The longest that a query or a substitution may take.
    pub timeout: Duration,
    /// The most queries, substitutions and API calls that are worked on at once.
    pub workers: usize,
    /// The most bytes in a query's result.
    pub result_bytes: usize,
    /// The most memory that a query may take in a worker process, beyond the store's own.
    pub query_memory_bytes: usize,
    /// How to start the processes that run queries and read posted documents.
    ///
    /// Without it they run in this process, where a query can be stopped only when it next reads
    /// the store, and its memory is not watched. That will do only for clients that you trust.
    pub worker_command: Option<WorkerCommand>,
    /// Is told when a changed store cannot be read.
    pub warn: fn(&str),
}

impl Default for ServeOptions {
    fn default() -> Self {
        Self {
            bind: (Ipv4Addr::LOCALHOST, 8080).into(),
            base: None,
            title: DEFAULT_TITLE.to_owned(),
            timeout: Duration::from_secs(10),
            workers: 2,
            result_bytes: 32 << 20,
            query_memory_bytes: 512 << 20,
            worker_command: None,
            warn: |_| {},
        }
    }
}

/// What all requests share.
struct State {
    options: ServeOptions,
    address: SocketAddr,
    live: Live,
    pages: Gate,
    heavy: Gate,
}

/// A server that runs on threads of its own until it is dropped.
///
/// ```
/// use mirepoix::web::{ServeOptions, Server, Source};
///
/// let mut options = ServeOptions::default();
/// options.bind.set_port(0);
/// let kitchen = Source::Cookbook(Box::new(mirepoix::Cookbook::kitchen()?));
/// let server = Server::start(kitchen, options)?;
/// println!("see http://{}/", server.address());
/// # Ok::<(), mirepoix::Error>(())
/// ```
pub struct Server {
    address: SocketAddr,
    runtime: Option<Runtime>,
}

impl Server {
    /// Opens the source and starts to answer requests.
    pub fn start(source: Source, options: ServeOptions) -> Result<Self> {
        let bind = options.bind;
        let unable = |error| Error::Request(format!("cannot listen on {bind}: {error}"));
        let listener = TcpListener::bind(bind).map_err(unable)?;
        listener.set_nonblocking(true).map_err(unable)?;
        let address = listener.local_addr().map_err(unable)?;
        let own = || format!("http://{address}/").parse().map_err(Error::Request);
        let base = options.base.clone().map_or_else(own, Ok)?;
        let state = Arc::new(State {
            live: Live::open(source, base, options.warn)?,
            pages: Gate::new(PAGES_AT_ONCE, connection::MOST_CONNECTIONS),
            heavy: Gate::new(options.workers.max(1), MOST_WAITING),
            address,
            options,
        });
        let mut builder = tokio::runtime::Builder::new_multi_thread();
        let builder = builder.worker_threads(2).thread_stack_size(16 << 20);
        let runtime = builder.enable_all().build().map_err(unable)?;
        let listener = {
            let _inside = runtime.enter();
            tokio::net::TcpListener::from_std(listener)
        };
        let server = Self {
            address,
            runtime: Some(runtime),
        };
        let accepting = connection::accept(listener.map_err(unable)?, state);
        server
            .runtime
            .as_ref()
            .map(|runtime| runtime.spawn(accepting));
        Ok(server)
    }

    /// The address that the server listens on.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Serves until the process is interrupted or told to end. Not for use in asynchronous code.
    pub fn wait(self) -> Result<()> {
        let interrupted = async {
            #[cfg(unix)]
            {
                use tokio::signal::unix::{SignalKind, signal};
                let mut terminated = signal(SignalKind::terminate())?;
                tokio::select! {
                    _ = terminated.recv() => Ok(()),
                    interrupted = tokio::signal::ctrl_c() => interrupted,
                }
            }
            #[cfg(not(unix))]
            tokio::signal::ctrl_c().await
        };
        let waited = (self.runtime.as_ref()).map_or(Ok(()), |r| r.block_on(interrupted));
        waited.map_err(|error| Error::Request(format!("cannot wait for a signal: {error}")))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if let Some(runtime) = self.runtime.take() {
            runtime.shutdown_background();
        }
    }
}
