//! Prefixed names.

use std::collections::BTreeMap;

use oxigraph::model::{NamedNodeRef, Term};

use crate::vocab;

/// Prefixes and their namespaces: the common ones of [`vocab::PREFIXES`], and those that files declared.
#[derive(Debug, Clone, Default, Eq)]
pub struct Prefixes {
    declared: BTreeMap<String, String>,
    overruled: BTreeMap<String, String>,
}

impl PartialEq for Prefixes {
    fn eq(&self, other: &Self) -> bool {
        self.declared == other.declared
    }
}

impl Prefixes {
    /// Adds a prefix, unless it is known already. A namespace may have several.
    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        let is_name = prefix.starts_with(|c: char| c.is_ascii_alphabetic())
            && prefix.split('.').all(is_local_name);
        if !(is_name || prefix.is_empty()) || NamedNodeRef::new(namespace).is_err() {
            return;
        }
        let map = match self.namespace(prefix) {
            None => &mut self.declared,
            Some(known) if known != namespace => &mut self.overruled,
            Some(_) => return,
        };
        map.insert(prefix.to_owned(), namespace.to_owned());
    }

    /// Adds each of the other's prefixes.
    pub(crate) fn extend(&mut self, other: &Self) {
        let all = other.declared().chain(other.overruled());
        all.for_each(|(prefix, namespace)| self.declare(prefix, namespace));
    }

    pub(crate) fn namespace(&self, prefix: &str) -> Option<&str> {
        let known = self.iter().find(|(known, _)| *known == prefix);
        known.map(|(_, namespace)| namespace)
    }

    /// The declarations that were not taken, because their prefix stood for something else.
    pub(crate) fn overruled(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.overruled.iter()).map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// Every prefix with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        vocab::PREFIXES.iter().copied().chain(self.declared())
    }

    /// The prefixes beyond the common ones.
    pub(crate) fn declared(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared
            .iter()
            .map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// The IRI of a prefixed name. Any other text is given back, without angle brackets.
    pub fn expand(&self, name: &str) -> String {
        let name = name.trim();
        if let Some(iri) = name
            .strip_prefix('<')
            .and_then(|rest| rest.strip_suffix('>'))
        {
            return iri.to_owned();
        }
        let Some((prefix, local)) = name
            .split_once(':')
            .filter(|(_, l)| !l.starts_with(['/', ' ']))
        else {
            return name.to_owned();
        };
        if let Some(namespace) = self.namespace(prefix) {
            format!("{namespace}{local}")
        } else if !local.is_empty() && local.bytes().all(|byte| byte.is_ascii_digit()) {
            // OBO ontologies write FOODON:00001002 for obo:FOODON_00001002.
            format!("{}{prefix}_{local}", vocab::obo::NAMESPACE)
        } else {
            name.to_owned()
        }
    }

    /// The prefix and local name of an IRI, where Turtle can write it so.
    pub(crate) fn split<'a>(&self, iri: &'a str) -> Option<(&str, &'a str)> {
        let fits = self
            .iter()
            .filter_map(|(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)));
        fits.filter(|(_, local)| is_local_name(local))
            .min_by_key(|(_, local)| local.len())
    }

    /// An IRI as a prefixed name, or else in angle brackets.
    pub fn shorten(&self, iri: &str) -> String {
        match self.split(iri) {
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => format!("<{iri}>"),
        }
    }

    /// A term for people: a short IRI, or a literal's bare text.
    pub(crate) fn show(&self, term: &Term) -> String {
        match term {
            Term::NamedNode(node) => self.shorten(node.as_str()),
            Term::Literal(literal) => literal.value().to_owned(),
            Term::BlankNode(node) => node.to_string(),
        }
    }
}

/// A cautious part of Turtle's `PN_LOCAL`, which needs no escapes.
fn is_local_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_')
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}
