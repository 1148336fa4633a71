//! What a server serves, and how it runs.

use std::ffi::OsString;
use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use crate::web::{Base, DEFAULT_TITLE};
use crate::{Cookbook, Error, Result};

/// What a [`Server`](super::Server) serves.
#[non_exhaustive]
pub enum Source {
    /// The store at this path. A file store is read again whenever it changes.
    Store(PathBuf),
    /// The same, but the built-in kitchen until the store exists.
    StoreOrKitchen(PathBuf),
    /// This cookbook, as it is.
    Cookbook(Box<Cookbook>),
}

/// How a [`Server`](super::Server) runs.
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

/// A program, with the arguments that make it call [`run_worker`](super::run_worker).
#[derive(Debug, Clone)]
pub struct WorkerCommand {
    pub(super) program: PathBuf,
    pub(super) arguments: Vec<OsString>,
}

impl WorkerCommand {
    /// Any program, such as `mirepoix` with the argument `serve-worker`.
    pub fn new(
        program: impl Into<PathBuf>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        Self {
            program: program.into(),
            arguments: arguments.into_iter().map(Into::into).collect(),
        }
    }

    /// The program that is running.
    pub fn this_program(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Self> {
        let program = std::env::current_exe().map_err(Error::file("find", "this program"))?;
        Ok(Self::new(program, arguments))
    }
}
