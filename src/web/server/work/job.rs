//! One piece of work, and doing it in this process.

use std::sync::mpsc;
use std::time::Duration;

use oxigraph::model::{NamedNode, Quad};
use oxigraph::sparql::CancellationToken;
use serde::{Deserialize, Serialize};

use super::query::QueryTask;
use crate::formats::rdf::{self, Quads};
use crate::formats::{Format, Input};
use crate::model::Type;
use crate::store::{ReadOptions, Subject};
use crate::web::Base;
use crate::web::base::map_iris;
use crate::web::server::message::{Refusal, Reply};
use crate::web::view::serialised;
use crate::{Cookbook, Result, report};

#[derive(Serialize, Deserialize)]
pub(in crate::web::server) enum Task {
    Query(QueryTask),
    Validate { name: String, text: String },
}

#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) task: Task,
    pub(super) base: String,
    pub(super) result_bytes: usize,
}

impl Job {
    pub(super) fn run(
        self,
        cookbook: &Cookbook,
        token: CancellationToken,
    ) -> Result<Reply, Refusal> {
        let base: Base = self.base.parse().map_err(Refusal::bad)?;
        match self.task {
            Task::Query(task) => task.run(cookbook, &base, self.result_bytes, token),
            Task::Validate { name, text } => {
                let input = as_stored(Input::new(name, text), cookbook, &base)?;
                let validation =
                    cookbook.validate(Subject::Inputs(&[input]), &ReadOptions::default())?;
                Ok(Reply::json(
                    &base.json(report::validation::json(&validation)),
                ))
            }
        }
    }

    pub(super) fn run_here(self, cookbook: &Cookbook, timeout: Duration) -> Result<Reply, Refusal> {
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

pub(super) fn out_of_time(timeout: Duration) -> Refusal {
    Refusal::unavailable(format!(
        "the request was stopped at the time limit of {timeout:?}"
    ))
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
