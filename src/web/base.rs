//! The address of a site, and the move of minted IRIs to it.

use std::fmt;
use std::str::FromStr;

use oxigraph::model::{GraphName, NamedNode, NamedOrBlankNode, Quad, Term};
use serde_json::Value;

use crate::formats::rdf::{Prefixes, Quads};
use crate::vocab::LOCAL;

/// Where a site is published: an `http` or `https` address that ends in `/`. The IRIs that a store
/// minted under [`vocab::LOCAL`](crate::vocab::LOCAL) appear under it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Base(String);

impl FromStr for Base {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let advice = "give an address such as https://example.org/cookbook/";
        let rest = (text.strip_prefix("https://")).or_else(|| text.strip_prefix("http://"));
        let rest =
            rest.ok_or_else(|| format!("it must start with http:// or https://; {advice}"))?;
        let host = rest.split('/').next().unwrap_or_default();
        if host.is_empty() || host.starts_with(':') || host.contains('@') {
            return Err(format!("it must name a host, and no user; {advice}"));
        } else if text.contains(['?', '#']) || rest.split('/').any(|s| s == "." || s == "..") {
            return Err(format!(
                "it cannot have a query, a fragment or a dot segment; {advice}"
            ));
        }
        let address = format!("{}/", text.trim_end_matches('/'));
        if address.starts_with(LOCAL) {
            return Err(format!("that host never resolves; {advice}"));
        }
        match NamedNode::new(address) {
            Ok(iri) => Ok(Self(iri.into_string())),
            Err(error) => Err(format!("{error}; {advice}")),
        }
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Base {
    /// The address, with its closing `/`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What follows the host's `/`.
    pub(super) fn path(&self) -> &str {
        self.0.splitn(4, '/').nth(3).unwrap_or_default()
    }

    /// A stored IRI as it is published.
    pub(crate) fn iri(&self, stored: &str) -> String {
        match stored.strip_prefix(LOCAL) {
            Some(rest) => format!("{self}{rest}"),
            None => stored.to_owned(),
        }
    }

    /// The minted IRI that would be published as `iri`.
    pub(crate) fn minted(&self, iri: &str) -> Option<String> {
        Some(format!("{LOCAL}{}", iri.strip_prefix(&self.0)?))
    }

    /// A stored quad as it is published.
    pub(crate) fn quad(&self, quad: Quad) -> Quad {
        map_iris(quad, |node| match node.as_str().starts_with(LOCAL) {
            true => NamedNode::new_unchecked(self.iri(node.as_str())),
            false => node,
        })
    }

    /// A published quad as it was stored.
    #[cfg(feature = "remote")]
    pub(crate) fn stored(&self, quad: Quad) -> Quad {
        map_iris(quad, |node| {
            (self.minted(node.as_str())).map_or(node, NamedNode::new_unchecked)
        })
    }

    pub(super) fn prefixes(&self, stored: &Prefixes) -> Prefixes {
        let mut prefixes = Prefixes::default();
        for (prefix, namespace) in stored.declared() {
            prefixes.declare(prefix, &self.iri(namespace));
        }
        prefixes
    }

    /// The union of the graphs as it is published. Many readers look only at the default graph.
    pub(super) fn graph(&self, stored: &Quads) -> Quads {
        let publish = |quad| Quad {
            graph_name: GraphName::DefaultGraph,
            ..self.quad(Quad::from(quad))
        };
        let mut quads: Quads = stored.iter().map(publish).collect();
        quads.prefixes = self.prefixes(&stored.prefixes);
        quads
    }

    /// JSON in which each string that is a minted IRI has moved.
    pub(super) fn json(&self, mut json: Value) -> Value {
        let mut pending = vec![&mut json];
        while let Some(value) = pending.pop() {
            match value {
                Value::String(text) if text.starts_with(LOCAL) => *text = self.iri(text),
                Value::Array(items) => pending.extend(items),
                Value::Object(members) => pending.extend(members.values_mut()),
                _ => {}
            }
        }
        json
    }
}

/// The quad with `change` applied to each of its IRIs.
pub(super) fn map_iris(quad: Quad, change: impl Fn(NamedNode) -> NamedNode) -> Quad {
    Quad {
        subject: match quad.subject {
            NamedOrBlankNode::NamedNode(node) => change(node).into(),
            blank => blank,
        },
        predicate: change(quad.predicate),
        object: match quad.object {
            Term::NamedNode(node) => change(node).into(),
            other => other,
        },
        graph_name: match quad.graph_name {
            GraphName::NamedNode(node) => change(node).into(),
            other => other,
        },
    }
}
