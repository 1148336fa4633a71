//! The error of a [`Cookbook`](crate::Cookbook).

use std::io;
use std::path::PathBuf;

use crate::formats::ReadError;
use crate::model::names::listed;
use crate::model::{Invalid, NameError};
use crate::reason::scale::ScaleError;
use crate::reason::substitute::posing::RequestError;

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why something could not be done. After a write fails, the store is as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Input cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),

    /// A name does not pick out one thing.
    #[error(transparent)]
    Name(#[from] NameError),

    /// A write would leave invalid recipes in the store.
    #[error("the store was not changed, because it would then hold an invalid recipe:\n{0}")]
    Invalid(#[from] Invalid),

    /// Recipes with these names are stored already, with other content.
    #[error("the store already has other content under the name {}", listed(.0))]
    Taken(Vec<String>),

    /// The request cannot be met as it stands; the text says why.
    #[error("{0}")]
    Request(String),

    /// A SPARQL query or update is ill-formed, too large, or failed.
    #[error("SPARQL: {0}")]
    Sparql(String),

    /// SHACL shapes are ill-formed, or use a feature that the engine lacks.
    #[error("the shapes cannot be run: {0}")]
    Shapes(String),

    /// There is no store at this path.
    #[error("there is no store at {}; `mirepoix init` creates one", .0.display())]
    NoStore(PathBuf),

    /// Something is at this path already.
    #[error("{} exists already, and was left as it is", .0.display())]
    Exists(PathBuf),

    /// What is at this path is not a whole store.
    #[error("{} cannot be opened as a store, and was left as it is: {cause}", .path.display())]
    Damaged {
        /// The store's path.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },

    /// A newer release wrote the store.
    #[error("{} has store format {version}, from a newer release of Mirepoix; upgrade to open it", .path.display())]
    NewerFormat {
        /// The store's path.
        path: PathBuf,
        /// Its format version.
        version: u32,
    },

    /// Another process kept the store for too long.
    #[error("{} is in use by another process; try again when that has finished", .0.display())]
    Locked(PathBuf),

    /// The path names a RocksDB store, and this build has no RocksDB.
    #[error("{} does not end in .trig, so it names a RocksDB store, which this build lacks. Use a path that ends in .trig, or install with `--features rocksdb`", .0.display())]
    NoRocksDb(PathBuf),

    /// The cookbook was opened for reading.
    #[error("the cookbook was opened for reading; open it with Cookbook::edit to change it")]
    ReadOnly,

    /// A file of the store cannot be read or written.
    #[error("cannot {action} {}: {source}", .path.display())]
    File {
        /// What was tried: "read", "write", "lock".
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },

    /// The database failed.
    #[error("the store failed: {0}")]
    Storage(String),

    /// A server cannot be reached, or fell silent.
    #[error("{url}: {cause}")]
    #[non_exhaustive]
    Unreachable {
        /// The service.
        url: String,
        /// What went wrong.
        cause: String,
    },

    /// A server does not do as its protocol says, or lacks what was asked for.
    #[error("{url}: {cause}")]
    #[non_exhaustive]
    Remote {
        /// The service.
        url: String,
        /// What went wrong.
        cause: String,
    },

    /// A server answered with a status of failure.
    #[error("{url} answered with status {status}{}{message}", if .message.is_empty() { "" } else { ": " })]
    #[non_exhaustive]
    Refused {
        /// The service.
        url: String,
        /// The HTTP status.
        status: u16,
        /// What the server said, or what to do.
        message: String,
    },

    /// A server's reply is not the whole answer.
    #[error("the reply of {url} was cut short: {cause}")]
    #[non_exhaustive]
    CutShort {
        /// The service.
        url: String,
        /// How that is known.
        cause: String,
    },

    /// Output cannot be written.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Error {
    /// For `map_err`: the error for a failure to `action` the file at `path`.
    pub(crate) fn file(
        action: &'static str,
        path: impl Into<PathBuf>,
    ) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File {
            action,
            path: path.into(),
            source,
        }
    }
}

impl From<RequestError> for Error {
    fn from(error: RequestError) -> Self {
        match error {
            RequestError::Name(error) => Self::Name(error),
            RequestError::Unmet(text) => Self::Request(text),
        }
    }
}

impl From<ScaleError> for Error {
    fn from(error: ScaleError) -> Self {
        Self::Request(error.to_string())
    }
}

impl From<oxigraph::store::StorageError> for Error {
    fn from(error: oxigraph::store::StorageError) -> Self {
        Self::Storage(error.to_string())
    }
}
