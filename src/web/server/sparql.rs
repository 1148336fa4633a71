//! The [SPARQL 1.1 Protocol](https://www.w3.org/TR/sparql11-protocol/), for queries only.

use hyper::{Method, StatusCode};
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};

use super::call::Call;
use super::message::{Fields, HTML, JSON, Refusal, Reply};
use super::work::{GRAPH_FORMATS, Offer, QueryTask, ROW_FORMATS, Task};
use crate::Error;
use crate::formats::Format;
use crate::web::dataset;
use crate::web::pages::query::{self, MOST_ROWS, Shown};
use crate::web::view::serialised;

const FORM: &str = "application/x-www-form-urlencoded";
const DIRECT: &str = "application/sparql-query";

/// What rdflib sends as `default-graph-uri` when it means the default graph.
const RDFLIB_DEFAULT_GRAPH: &str = "urn:x-rdflib:default";

pub(super) fn answer(call: &Call<'_>) -> Result<Reply, Refusal> {
    let (fields, text) = read(call)?;
    let others = ROW_FORMATS.iter().chain(&GRAPH_FORMATS);
    let others: Vec<&str> = others.map(|(media_type, _)| *media_type).collect();
    let as_page = fields.get("format").is_empty() && call.prefers_page(&others);
    let Some(text) = text else {
        return match as_page {
            true => Ok(Reply::new(
                HTML,
                query::page(&call.view, None, &Shown::Nothing),
            )),
            false => service_description(call),
        };
    };
    let graphs = |name| {
        fields
            .all(name)
            .filter(|iri| !["", RDFLIB_DEFAULT_GRAPH].contains(iri))
            .map(str::to_owned)
            .collect()
    };
    let mut task = QueryTask {
        text,
        default_graphs: graphs("default-graph-uri"),
        named_graphs: graphs("named-graph-uri"),
        for_rows: offer(call, &fields, &ROW_FORMATS),
        for_graph: offer(call, &fields, &GRAPH_FORMATS),
        most_rows: None,
    };
    if !as_page {
        return call.work(Task::Query(task));
    }
    let owned = |(media_type, name): (&str, &str)| Some((media_type.to_owned(), name.to_owned()));
    (task.for_rows, task.for_graph) = (owned(ROW_FORMATS[0]), owned(GRAPH_FORMATS[0]));
    task.most_rows = Some(MOST_ROWS + 1);
    let text = task.text.clone();
    let (status, shown) = match call.work(Task::Query(task)).and_then(|reply| shown(&reply)) {
        Ok(shown) => (StatusCode::OK, shown),
        Err(refusal) => (refusal.status(), Shown::Problem(refusal.message)),
    };
    Ok(Reply::new(HTML, query::page(&call.view, Some(&text), &shown)).with_status(status))
}

/// The request's parameters, and its one query.
fn read(call: &Call<'_>) -> Result<(Fields, Option<String>), Refusal> {
    let request = &call.request;
    let read_only = || {
        Refusal::new(
            StatusCode::FORBIDDEN,
            "updates are refused: the server is read-only",
        )
    };
    let is_post = request.method == Method::POST;
    let (form, direct) = match request.media_type().as_str() {
        _ if !is_post => ("", None),
        FORM => (request.text()?, None),
        DIRECT => ("", Some(request.text()?)),
        "application/sparql-update" => return Err(read_only()),
        _ => {
            let message = format!("post a query as {DIRECT} or {FORM}");
            return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, message));
        }
    };
    let fields = Fields::parse(&format!("{}&{form}", request.query))?;
    if fields.all("update").next().is_some() {
        return Err(read_only());
    }
    let queries: Vec<String> = fields
        .all("query")
        .chain(direct)
        .map(str::to_owned)
        .collect();
    if queries.len() > 1 || (is_post && queries.is_empty()) {
        return Err(Refusal::bad("a request must have exactly one query"));
    }
    Ok((fields, queries.into_iter().next()))
}

/// The format that the `format` parameter names, or else the one that `Accept` prefers.
///
/// CSV that is asked for by name is meant for a spreadsheet, so its formulas are disarmed.
fn offer(call: &Call<'_>, fields: &Fields, formats: &[(&str, &str)]) -> Option<Offer> {
    let wanted = fields.get("format");
    let named = formats.iter().find(|(_, name)| *name == wanted).copied();
    let (media_type, name) = named.or_else(|| call.request.accept().choose(formats))?;
    let name = if name == "csv" && named.is_none() {
        "raw-csv"
    } else {
        name
    };
    Some((media_type.to_owned(), name.to_owned()))
}

fn shown(reply: &Reply) -> Result<Shown, Refusal> {
    if reply.media_type == GRAPH_FORMATS[0].0 {
        return Ok(Shown::Turtle(
            String::from_utf8_lossy(&reply.body).into_owned(),
        ));
    }
    let unreadable = |error| Error::Storage(format!("its results cannot be read back: {error}"));
    let parser = QueryResultsParser::from_format(QueryResultsFormat::Json);
    Ok(
        match parser.for_slice(&reply.body[..]).map_err(unreadable)? {
            SliceQueryResultsParserOutput::Boolean(answer) => Shown::Boolean(answer),
            SliceQueryResultsParserOutput::Solutions(rows) => Shown::Rows(
                rows.variables().to_vec(),
                rows.collect::<Result<_, _>>().map_err(unreadable)?,
            ),
        },
    )
}

fn service_description(call: &Call<'_>) -> Result<Reply, Refusal> {
    let offers: Vec<_> = GRAPH_FORMATS
        .into_iter()
        .filter(|(t, _)| *t != JSON)
        .collect();
    let chosen = call.request.accept().choose(&offers);
    let no_query = || Refusal::bad("a request must have exactly one query");
    let (media_type, name) = chosen.ok_or_else(no_query)?;
    let base = call.view.base;
    let description = dataset::parsed(format!(
        "@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
        @prefix formats: <http://www.w3.org/ns/formats/> .
        <{base}sparql#service> a sd:Service ;
            sd:endpoint <{base}sparql> ;
            sd:supportedLanguage sd:SPARQL11Query ;
            sd:feature sd:UnionDefaultGraph ;
            sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML,
                formats:SPARQL_Results_CSV, formats:SPARQL_Results_TSV, formats:Turtle,
                formats:JSON-LD, formats:N-Triples, formats:RDF_XML ;
            sd:defaultDataset <{base}#dataset> .
        <{base}#dataset> a sd:Dataset ; sd:defaultGraph <{base}sparql#union> .
        <{base}sparql#union> a sd:Graph ."
    ))?;
    let format: Format = name.parse().map_err(Refusal::bad)?;
    Ok(Reply::new(media_type, serialised(&description, format)?))
}
