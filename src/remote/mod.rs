//! A triple store elsewhere. This is the only module that opens a connection.
//!
//! [`Remote::push`] writes by the [Graph Store Protocol](https://www.w3.org/TR/sparql11-http-rdf-update/).
//! [`Remote::pull`] and [`Remote::query`] read by the [SPARQL Protocol](https://www.w3.org/TR/sparql11-protocol/).
//!
//! ```no_run
//! use mirepoix::remote::{Credentials, PushOptions, Remote, RemoteOptions};
//!
//! let mut options = RemoteOptions::default();
//! options.credentials = Credentials::from_env()?;
//! let remote = Remote::new("http://localhost:7878/store", options)?;
//! let push = PushOptions::new("https://example.org/cookbook/".parse()?, "soups");
//! let report = remote.push(&mirepoix::Cookbook::open("cookbook.trig")?, &push)?;
//! println!("sent {} graphs", report.sent.len());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod claims;
mod client;
mod credentials;
mod graph_store;
mod graphs;
mod jobs;
mod ledger;
mod names;
mod pull;
mod push;
mod query;
mod reply;
mod select;
mod types;

pub use client::{Remote, RemoteOptions};
pub use credentials::Credentials;
pub use pull::{PullReport, Pulled};
pub use push::{PushOptions, PushReport, Taken};
pub use query::RemoteAnswer;
