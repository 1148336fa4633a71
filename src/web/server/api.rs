//! The JSON API that `openapi.json` describes. Its answers are those of the commands' `--json`.

use hyper::StatusCode;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::call::Call;
use super::message::{JSON, Refusal, Reply};
use super::substitution::{self, Question};
use super::work::Task;
use crate::reason::compare::{self, Budget};
use crate::report;
use crate::store::{ReadOptions, Subject};

/// The media types of posted documents, each with the extension that hints at its format.
const DOCUMENTS: [(&str, &str); 8] = [
    ("text/turtle", "ttl"),
    ("application/trig", "trig"),
    ("application/n-triples", "nt"),
    ("application/n-quads", "nq"),
    ("application/rdf+xml", "rdf"),
    ("application/ld+json", "jsonld"),
    ("text/x-cooklang", "cook"),
    ("text/html", "html"),
];

pub(super) fn description(call: &Call<'_>) -> Result<Reply, Refusal> {
    let mut api: Value = serde_json::from_str(include_str!("openapi.json")).unwrap_or_default();
    api["info"]["version"] = json!(env!("CARGO_PKG_VERSION"));
    api["servers"] = json!([{"url": call.view.base.as_str().trim_end_matches('/')}]);
    Ok(Reply::json(&api))
}

pub(super) fn recipes(call: &Call<'_>) -> Result<Reply, Refusal> {
    let _turn = call.state.pages.enter()?;
    Ok(answer(
        call,
        report::recipes::list_json(&call.view.cookbook.list()?),
    ))
}

pub(super) fn validate(call: &Call<'_>) -> Result<Reply, Refusal> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Stored {
        recipe: String,
    }
    let media_type = call.request.media_type();
    if let Some((_, extension)) = DOCUMENTS.iter().find(|(known, _)| *known == media_type) {
        return call.work(Task::Validate {
            name: format!("request.{extension}"),
            text: call.request.text()?.to_owned(),
        });
    } else if media_type != JSON {
        let known = DOCUMENTS.map(|(media_type, _)| media_type).join(", ");
        let message =
            format!("post a stored recipe's name as {JSON}, or a document as one of {known}");
        return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, message));
    }
    let names = [call.stored_name(&body::<Stored>(call)?.recipe)?];
    let _turn = call.state.heavy.enter()?;
    let validation =
        (call.view.cookbook).validate(Subject::Recipes(&names), &ReadOptions::default())?;
    Ok(answer(call, report::validation::json(&validation)))
}

pub(super) fn compare(call: &Call<'_>) -> Result<Reply, Refusal> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Pair {
        a: String,
        b: String,
    }
    let pair: Pair = body(call)?;
    let _turn = call.state.heavy.enter()?;
    let (a, b) = (call.recipe(&pair.a)?, call.recipe(&pair.b)?);
    let comparison = compare::compare(&a, &b, &call.view.hierarchy, Budget::default());
    let comparison = call.view.cookbook.checked(comparison)?;
    Ok(answer(call, report::comparison::json(&a, &b, &comparison)))
}

pub(super) fn substitute(call: &Call<'_>) -> Result<Reply, Refusal> {
    let question: Question = body(call)?;
    let outcome = substitution::solve(call, &call.recipe(&question.recipe)?, question)?;
    Ok(answer(
        call,
        report::substitution::json(&outcome, &call.view.hierarchy),
    ))
}

fn body<T: DeserializeOwned>(call: &Call<'_>) -> Result<T, Refusal> {
    if call.request.media_type() != JSON {
        let message = format!("post the request as {JSON}");
        return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, message));
    }
    serde_json::from_slice(&call.request.body)
        .map_err(|error| Refusal::bad(format!("the request cannot be read: {error}")))
}

fn answer(call: &Call<'_>, json: Value) -> Reply {
    Reply::json(&call.view.base.json(json))
}
