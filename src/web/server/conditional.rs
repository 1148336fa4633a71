//! Entity tags, and [conditional requests](https://www.rfc-editor.org/rfc/rfc9110#section-13).

use std::hash::Hash;

use hyper::header::{self, HeaderName};
use hyper::{Method, StatusCode};
use siphasher::sip128::{Hasher128, SipHasher13};

use super::message::{Refusal, Reply, Request};

/// Tags the answer to a `GET` or `HEAD` by its content, and holds it back if the request says to.
pub(super) fn answer(request: &Request, reply: Reply) -> Reply {
    if reply.status != StatusCode::OK || ![Method::GET, Method::HEAD].contains(&request.method) {
        return reply;
    }
    let mut hasher = SipHasher13::new();
    (&reply.media_type, &reply.body[..]).hash(&mut hasher);
    let tag = format!("\"{:032x}\"", hasher.finish128().as_u128());
    let reply = if lists(request, header::IF_MATCH, &[&tag]) == Some(false) {
        let message = "the document is not the one that If-Match names";
        return Refusal::new(StatusCode::PRECONDITION_FAILED, message).as_text();
    } else if lists(request, header::IF_NONE_MATCH, &[&tag, &format!("W/{tag}")]) == Some(true) {
        Reply {
            status: StatusCode::NOT_MODIFIED,
            body: Default::default(),
            ..reply
        }
    } else {
        reply
    };
    reply.with(header::ETAG, tag)
}

/// Whether a header has `*` or one of these tags, if the request has the header.
fn lists(request: &Request, name: HeaderName, tags: &[&str]) -> Option<bool> {
    let values = request.headers.get_all(&name).iter();
    let mut listed = values.flat_map(|value| value.to_str().unwrap_or_default().split(','));
    let is_listed = listed.any(|own| own.trim() == "*" || tags.contains(&own.trim()));
    request.headers.contains_key(&name).then_some(is_listed)
}
