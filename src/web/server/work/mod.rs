//! Work whose cost a client chooses: queries, and reading posted documents.
//!
//! Oxigraph looks at its cancellation token only when it touches the store, so a join of `VALUES`,
//! a sort, a string function or the parser can run on, or take all memory. Such work therefore
//! goes to worker processes, which are killed at the time limit and watch their own memory.

mod pool;
mod process;
mod published;
mod query;
mod wire;

use std::sync::mpsc;
use std::time::Duration;

use oxigraph::model::{NamedNode, Quad};
use oxigraph::sparql::CancellationToken;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::message::{Refusal, Reply};
use super::routes::Call;
use crate::formats::rdf::{self, Quads};
use crate::formats::{Format, Input};
use crate::model::Type;
use crate::store::{ReadOptions, Subject, Validation};
use crate::web::Base;
use crate::web::base::map_iris;
use crate::web::view::serialised;
use crate::{Cookbook, Result};

pub(super) use pool::Pool;
pub use pool::WorkerCommand;
pub use process::run_worker;
pub(super) use query::{GRAPH_FORMATS, Offer, QueryTask, ROW_FORMATS};

#[derive(Serialize, Deserialize)]
pub(super) enum Task {
    Query(QueryTask),
    Validate { name: String, text: String },
}

#[derive(Serialize, Deserialize)]
struct Job {
    task: Task,
    base: String,
    result_bytes: usize,
}

impl Call<'_> {
    /// Does a task, in its turn and within the limits.
    pub(super) fn work(&self, task: Task) -> Result<Reply, Refusal> {
        let options = &self.state.options;
        let job = Job {
            task,
            base: self.view.base.to_string(),
            result_bytes: options.result_bytes,
        };
        let _turn = self.state.heavy.enter()?;
        match &options.worker_command {
            Some(command) => self.snapshot.pool.run(job, command, options),
            None => job.run_here(self.view.cookbook, options.timeout),
        }
    }
}

impl Job {
    fn run(self, cookbook: &Cookbook, token: CancellationToken) -> Result<Reply, Refusal> {
        let base: Base = self.base.parse().map_err(Refusal::bad)?;
        match self.task {
            Task::Query(task) => task.run(cookbook, &base, self.result_bytes, token),
            Task::Validate { name, text } => {
                let input = as_stored(Input::new(name, text), cookbook, &base)?;
                let validation =
                    cookbook.validate(Subject::Inputs(&[input]), &ReadOptions::default())?;
                Ok(Reply::json(&base.json(validation_json(&validation))))
            }
        }
    }

    fn run_here(self, cookbook: &Cookbook, timeout: Duration) -> Result<Reply, Refusal> {
        let token = CancellationToken::new();
        let alarm = token.clone();
        let (_running, ended) = mpsc::channel::<()>();
        std::thread::spawn(move || {
            let _ = ended.recv_timeout(timeout);
            alarm.cancel();
        });
        let outcome = self.run(cookbook, token.clone());
        match token.is_cancelled() {
            true => Err(out_of_time(timeout)),
            false => outcome,
        }
    }
}

fn out_of_time(timeout: Duration) -> Refusal {
    Refusal::unavailable(format!(
        "the request was stopped at the time limit of {timeout:?}"
    ))
}

pub(super) fn validation_json(validation: &Validation) -> Value {
    json!({
        "conforms": validation.conforms(),
        "recipes": validation.recipes,
        "violations": validation.violations,
        "warnings": validation.warnings,
    })
}

/// A document in which the published IRIs of minted types are the stored ones again.
fn as_stored(input: Input, cookbook: &Cookbook, base: &Base) -> Result<Input> {
    if input.format()?.rdf().is_none() || !input.text().contains(base.as_str()) {
        return Ok(input);
    }
    let hierarchy = cookbook.hierarchy();
    let stored = |node: NamedNode| {
        let minted = base.minted(node.as_str());
        let known = minted.filter(|iri| hierarchy.knows(&Type::new(iri.as_str())));
        known.map_or(node, NamedNode::new_unchecked)
    };
    let parsed = rdf::parse(&input, false, &|_| {})?.quads;
    let quads: Quads = parsed
        .iter()
        .map(|quad| map_iris(Quad::from(quad), stored))
        .collect();
    let text = String::from_utf8_lossy(&serialised(&quads, Format::NQuads)?).into_owned();
    Ok(Input::new(input.name(), text).with_format(Format::NQuads))
}
