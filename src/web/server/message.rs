//! Requests, replies and refusals.

use hyper::body::Bytes;
use hyper::header::{self, HeaderName};
use hyper::{HeaderMap, Method, StatusCode};
use percent_encoding::percent_decode;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::accept::Accept;
use crate::Error;
use crate::model::NameError;

pub(super) const HTML: &str = "text/html";
pub(super) const JSON: &str = "application/json";
pub(super) const WARNING: HeaderName = HeaderName::from_static("mirepoix-warning");

/// A request whose whole body has arrived.
pub(super) struct Request {
    pub method: Method,
    /// The path, still percent-encoded, without its first `/`.
    pub path: String,
    pub query: String,
    pub headers: HeaderMap,
    pub body: Bytes,
}

impl Request {
    pub(super) fn header(&self, name: HeaderName) -> &str {
        let value = self.headers.get(name).and_then(|value| value.to_str().ok());
        value.unwrap_or_default()
    }

    pub(super) fn accept(&self) -> Accept {
        let values = self.headers.get_all(header::ACCEPT).iter();
        let values: Vec<&str> = values.filter_map(|value| value.to_str().ok()).collect();
        Accept::parse(&values.join(","))
    }

    /// The body's media type, without its parameters.
    pub(super) fn media_type(&self) -> String {
        let media_type = self.header(header::CONTENT_TYPE).split(';').next();
        media_type.unwrap_or_default().trim().to_ascii_lowercase()
    }

    pub(super) fn text(&self) -> Result<&str, Refusal> {
        str::from_utf8(&self.body).map_err(|_| Refusal::bad("the body is not UTF-8"))
    }
}

/// The fields of a query string or a form.
#[derive(Default)]
pub(super) struct Fields(Vec<(String, String)>);

impl Fields {
    pub(super) fn parse(encoded: &str) -> Result<Self, Refusal> {
        if percent_decode(encoded.as_bytes()).decode_utf8().is_err() {
            return Err(Refusal::bad("the parameters are not UTF-8"));
        }
        Ok(Self(
            form_urlencoded::parse(encoded.as_bytes())
                .into_owned()
                .collect(),
        ))
    }

    pub(super) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        let named = self.0.iter().filter(move |(own, _)| own == name);
        named.map(|(_, value)| value.as_str())
    }

    /// The first value of a field, trimmed, or else nothing.
    pub(super) fn get<'a>(&'a self, name: &'a str) -> &'a str {
        self.all(name).next().unwrap_or_default().trim()
    }
}

pub(super) struct Reply {
    pub status: StatusCode,
    pub media_type: String,
    pub headers: Vec<(HeaderName, String)>,
    /// What the client should know. Each goes in a [`WARNING`].
    pub warnings: Vec<String>,
    pub body: Bytes,
}

impl Reply {
    pub(super) fn new(media_type: &str, body: impl Into<Bytes>) -> Self {
        Self {
            status: StatusCode::OK,
            media_type: media_type.to_owned(),
            headers: Vec::new(),
            warnings: Vec::new(),
            body: body.into(),
        }
    }

    pub(super) fn json(value: &Value) -> Self {
        Self::new(JSON, format!("{value:#}\n"))
    }

    pub(super) fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    pub(super) fn with(mut self, name: HeaderName, value: impl Into<String>) -> Self {
        self.headers.push((name, value.into()));
        self
    }
}

/// Why a request gets no answer.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Refusal {
    status: u16,
    pub message: String,
}

impl Refusal {
    pub(super) fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self {
            status: status.as_u16(),
            message: message.into(),
        }
    }

    pub(super) fn bad(message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub(super) fn unavailable(message: impl Into<String>) -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, message)
    }

    pub(super) fn busy() -> Self {
        Self::unavailable("the server is at its limit of requests at once; try again shortly")
    }

    pub(super) fn not_found() -> Self {
        Self::new(StatusCode::NOT_FOUND, "there is nothing at this address")
    }

    pub(super) fn not_acceptable<T>(offers: &[(&str, T)]) -> Self {
        let offers: Vec<&str> = offers.iter().map(|(media_type, _)| *media_type).collect();
        let message = format!("this is available only as {}", offers.join(", "));
        Self::new(StatusCode::NOT_ACCEPTABLE, message)
    }

    pub(super) fn status(&self) -> StatusCode {
        StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    pub(super) fn as_text(&self) -> Reply {
        Reply::new("text/plain", format!("{}\n", self.message)).with_status(self.status())
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let status = match &error {
            Error::Name(NameError::Unknown { what: "recipe", .. }) => StatusCode::NOT_FOUND,
            Error::Name(_)
            | Error::Read(_)
            | Error::Invalid(_)
            | Error::Request(_)
            | Error::Sparql(_) => StatusCode::BAD_REQUEST,
            // Output goes to memory, so it fails only where a format cannot hold it.
            Error::Output(_) => StatusCode::NOT_ACCEPTABLE,
            _ => StatusCode::INTERNAL_SERVER_ERROR,
        };
        Self::new(status, error.to_string())
    }
}
