//! A cookbook as linked data: a static site from [`publish`], or the same pages from a [`Server`],
//! which adds SPARQL, substitution and a JSON API.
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

mod base;
mod dataset;
mod folders;
mod pages;
mod publish;
mod render;
mod server;
mod site;
mod view;

pub use base::Base;
pub use publish::{PublishOptions, PublishReport, publish};
pub use server::{ServeOptions, Server, Source, WorkerCommand, run_worker};
pub use view::DEFAULT_TITLE;
