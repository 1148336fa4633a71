//! From a request to the function that answers it.

use std::net::IpAddr;

use hyper::http::uri::Authority;
use hyper::{Method, StatusCode, header};

use super::call::{Call, State};
use super::message::{Refusal, Reply, Request};
use super::{api, conditional, documents, sparql, substitution};
use crate::Result;
use crate::web::Base;
use crate::web::view::View;

pub(super) fn respond(state: &State, mut request: Request) -> Reply {
    let base = match base_for(state, &request) {
        Ok(base) => base,
        Err(refusal) => return refusal.as_text(),
    };
    // A proxy may or may not have taken the base's own path off.
    if let Some(rest) = request.path.strip_prefix(base.path()) {
        request.path = rest.to_owned();
    }
    let snapshot = state.live.snapshot();
    let call = Call {
        state,
        snapshot: &snapshot,
        view: View {
            cookbook: &snapshot.cookbook,
            site: snapshot.sites.for_request(&request.path, &request.query),
            base: &base,
            title: &state.options.title,
            hierarchy: snapshot.hierarchy(),
            served_depth: Some(request.path.matches('/').count()),
            loads_images: false,
        },
        request,
    };
    let reply = route(&call).unwrap_or_else(|refusal| call.refuse(refusal));
    snapshot.keep(call.view.hierarchy);
    conditional::answer(&call.request, reply).with(header::VARY, "Accept")
}

/// The base that the client knows the server by.
///
/// On loopback, only the machine's own names will do: a page from elsewhere could otherwise point
/// its own host name at this machine, and pass for a page of the server.
fn base_for(state: &State, request: &Request) -> Result<Base, Refusal> {
    if let Some(base) = &state.options.base {
        return Ok(base.clone());
    }
    let host = match request.headers.contains_key(header::HOST) {
        true => request.header(header::HOST).to_ascii_lowercase(),
        false => state.address.to_string(),
    };
    let ill_formed = || Refusal::bad("the Host header is ill-formed");
    let authority: Authority = host.parse().map_err(|_| ill_formed())?;
    let name = authority.host().trim_matches(['[', ']']);
    let is_own = name == "localhost" || name.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
    if state.address.ip().is_loopback() && !is_own {
        let message =
            "this server answers only to localhost; give it a base to put it behind a proxy";
        return Err(Refusal::new(StatusCode::MISDIRECTED_REQUEST, message));
    }
    format!("http://{authority}/")
        .parse()
        .map_err(|_| ill_formed())
}

fn route(call: &Call<'_>) -> Result<Reply, Refusal> {
    type Handler = fn(&Call<'_>) -> Result<Reply, Refusal>;
    const READ: &str = "GET, HEAD, OPTIONS";
    const POST: &str = "POST, OPTIONS";
    let (methods, handler): (&str, Handler) = match call.request.path.as_str() {
        "sparql" | "sparql/" => ("GET, HEAD, POST, OPTIONS", sparql::answer),
        "substitute" => (READ, substitution::page),
        "api" | "api/" | "api/openapi.json" => (READ, api::description),
        "api/recipes" => (READ, api::recipes),
        "api/validate" => (POST, api::validate),
        "api/compare" => (POST, api::compare),
        "api/substitute" => (POST, api::substitute),
        _ => (READ, documents::answer),
    };
    let method = &call.request.method;
    if method == Method::OPTIONS {
        Ok(Reply::new("text/plain", "")
            .with_status(StatusCode::NO_CONTENT)
            .with(header::ALLOW, methods)
            .with(header::ACCESS_CONTROL_ALLOW_METHODS, methods)
            .with(
                header::ACCESS_CONTROL_ALLOW_HEADERS,
                "Accept, Content-Type, If-Match, If-None-Match",
            )
            .with(header::ACCESS_CONTROL_MAX_AGE, "86400"))
    } else if methods.split(", ").any(|allowed| allowed == method) {
        handler(call)
    } else {
        let message = format!("the server is read-only, and this address takes {methods}");
        let refusal = Refusal::new(StatusCode::METHOD_NOT_ALLOWED, message);
        Ok(call.refuse(refusal).with(header::ALLOW, methods))
    }
}
