//! The address of a service.

use std::fmt;
use std::net::IpAddr;

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use ureq::http::Uri;

use super::credentials::{PASSWORD, USER};
use crate::{Error, Result};

/// How a Graph Store's path ends, and how that of the query service beside it does: on oxigraph,
/// Virtuoso, Fuseki, and RDF4J and GraphDB.
const QUERY_SERVICES: [(&str, &str); 5] = [
    ("/store", "/query"),
    ("/sparql-graph-crud", "/sparql"),
    ("/sparql-graph-crud-auth", "/sparql-auth"),
    ("/data", "/query"),
    ("/rdf-graphs/service", ""),
];

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// An `http` or `https` URL. It is shown without its query, where some services take a key.
#[derive(Clone)]
pub(super) struct Address {
    is_secure: bool,
    host: String,
    port: Option<u16>,
    path: String,
    query: String,
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.origin(), self.path)
    }
}

impl Address {
    /// No error repeats `url`, which may hold a password.
    pub(super) fn parse(url: &str) -> Result<Self> {
        let unfit = || {
            let advice = "give the server as a URL, such as http://localhost:7878/store";
            Error::Request(advice.to_owned())
        };
        let url = utf8_percent_encode(url.trim(), CONTROLS).to_string();
        let uri: Uri = url.parse().map_err(|_| unfit())?;
        let is_secure = match uri.scheme_str() {
            Some("https") => true,
            Some("http") => false,
            _ => return Err(unfit()),
        };
        let authority = uri.authority().ok_or_else(unfit)?;
        if authority.as_str().contains('@') {
            return Err(Error::Request(format!(
                "the URL must not hold a user or a password; set {USER} and {PASSWORD}"
            )));
        }
        let host = authority.host();
        if host.is_empty() || (authority.port().is_none() && authority.as_str() != host) {
            return Err(unfit());
        }
        let usual = if is_secure { 443 } else { 80 };
        Ok(Self {
            is_secure,
            host: host.to_lowercase(),
            port: authority.port_u16().filter(|&port| port != usual),
            path: uri.path().to_owned(),
            query: uri.query().unwrap_or_default().to_owned(),
        })
    }

    fn origin(&self) -> String {
        let scheme = if self.is_secure { "https" } else { "http" };
        let port = self.port.map(|port| format!(":{port}"));
        format!("{scheme}://{}{}", self.host, port.unwrap_or_default())
    }

    /// The path with the query.
    pub(super) fn target(&self) -> String {
        let mark = if self.query.is_empty() { "" } else { "?" };
        format!("{}{mark}{}", self.path, self.query)
    }

    pub(super) fn url(&self) -> String {
        self.origin() + &self.target()
    }

    pub(super) fn with(&self, name: &str, value: &str) -> Self {
        let and = if self.query.is_empty() { "" } else { "&" };
        Self {
            query: format!("{}{and}{name}={}", self.query, encoded(value)),
            ..self.clone()
        }
    }

    pub(super) fn has(&self, parameter: &str) -> bool {
        form_urlencoded::parse(self.query.as_bytes()).any(|(name, _)| name == parameter)
    }

    /// The query service beside this Graph Store, or else this address.
    pub(super) fn for_queries(&self) -> Self {
        let path = self.path.trim_end_matches('/');
        let beside = |(store, query): &(&str, &str)| {
            Some(format!("{}{query}", path.strip_suffix(store)?)).filter(|path| !path.is_empty())
        };
        Self {
            path: (QUERY_SERVICES.iter().find_map(beside)).unwrap_or_else(|| self.path.clone()),
            ..self.clone()
        }
    }

    /// Where a `Location` header leads.
    pub(super) fn follow(&self, location: &str) -> Option<Self> {
        let origin = self.origin();
        let url = if location.starts_with("//") {
            format!("{}{location}", origin.split("//").next()?)
        } else if location.starts_with('/') {
            origin + location
        } else if location.starts_with('?') {
            format!("{self}{location}")
        } else if location.split(['/', '?']).next()?.contains(':') {
            location.to_owned()
        } else {
            format!("{origin}{}/{location}", self.path.rsplit_once('/')?.0)
        };
        Self::parse(&url).ok()
    }

    /// Whether `next` is this server too: the same origin, or its move from `http` to `https`.
    pub(super) fn trusts(&self, next: &Self) -> bool {
        let is_upgrade = next.is_secure && self.port.is_none();
        (&self.host, self.port) == (&next.host, next.port)
            && (self.is_secure == next.is_secure || is_upgrade)
    }

    pub(super) fn is_loopback(&self) -> bool {
        let number = self.host.trim_matches(['[', ']']).parse::<IpAddr>();
        self.host == "localhost" || number.is_ok_and(|number| number.is_loopback())
    }

    /// Whether others on the network can read what is sent here.
    pub(super) fn is_exposed(&self) -> bool {
        !self.is_secure && !self.is_loopback()
    }
}

pub(super) fn encoded(value: &str) -> String {
    utf8_percent_encode(value, RESERVED).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redirect_is_trusted_only_within_the_server() -> Result<()> {
        let from = Address::parse("http://Example.org:80/a/store?key=1")?;
        for (location, url, is_trusted) in [
            ("/b?x=1", "http://example.org/b?x=1", true),
            ("b", "http://example.org/a/b", true),
            ("https://example.org/a", "https://example.org/a", true),
            ("//example.com/a", "http://example.com/a", false),
            ("http://example.org:81/", "http://example.org:81/", false),
        ] {
            let next = from.follow(location);
            let seen = next.map(|next| (next.url(), from.trusts(&next)));
            assert_eq!(seen, Some((url.to_owned(), is_trusted)));
        }
        assert!(!Address::parse("https://example.org/")?.trusts(&from));
        assert_eq!(from.for_queries().url(), "http://example.org/a/query?key=1");
        assert_eq!(from.to_string(), "http://example.org/a/store");
        Ok(())
    }
}
