//! A read-only HTTP server. Only `connection` is asynchronous: each request is answered by plain
//! functions, on a thread of its own.

mod accept;
mod api;
mod call;
mod conditional;
mod connection;
mod documents;
mod gate;
mod live;
mod message;
mod options;
mod routes;
mod sites;
mod sparql;
mod substitution;
mod work;

use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;

use tokio::runtime::Runtime;

use crate::{Error, Result};
use call::State;
use gate::Gate;
use live::Live;

pub use options::{ServeOptions, Source};
pub use work::{WorkerCommand, run_worker};

/// The most requests for pages and files that are worked on at once.
const PAGES_AT_ONCE: usize = 8;

/// The most queries, substitutions and API calls that wait for their turn.
const MOST_WAITING: usize = 32;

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
