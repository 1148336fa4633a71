//! A cookbook as linked data: a static site from [`publish`], or the same pages from a `Server`,
//! which adds SPARQL, substitution and a JSON API, and needs the cargo feature `server`.
//!
//! ```
//! use mirepoix::web::{PublishOptions, publish};
//!
//! let folder = tempfile::tempdir()?;
//! let options = PublishOptions::new("https://example.org/cookbook/".parse()?);
//! publish(&mirepoix::Cookbook::kitchen()?, folder.path(), &options)?;
//! assert!(folder.path().join("recipe/carrot-soup/index.html").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The pages and look-ups that only the server uses stand beside those that they share code with.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

mod base;
mod dataset;
mod folders;
mod pages;
mod publish;
mod render;
#[cfg(feature = "server")]
mod server;
mod site;
mod view;

pub use base::Base;
pub use publish::{PublishOptions, PublishReport, publish};
#[cfg(feature = "server")]
pub use server::{ServeOptions, Server, Source, WorkerCommand, run_worker};
pub use view::DEFAULT_TITLE;
