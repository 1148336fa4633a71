//! Warnings for names that look alike and are not: schema.org's two namespaces, and prefixes that clash.

use std::collections::BTreeSet;

use oxigraph::model::NamedNodeRef;

use super::sparql::{Pattern, QuadSource};
use crate::formats::rdf::{Prefixes, Quads};
use crate::vocab::schema;

/// Each namespace of schema.org, with the other.
pub(super) const TWINS: [(&str, &str); 2] = [
    (schema::HTTP_NAMESPACE, schema::NAMESPACE),
    (schema::NAMESPACE, schema::HTTP_NAMESPACE),
];

/// A warning for each term of schema.org in a parsed request that the data has in the other namespace.
pub(crate) fn twins_in_data(request: &impl ToString, data: &dyn QuadSource) -> Vec<String> {
    let request = request.to_string();
    let is_used = |iri: &str| {
        let (iri, any) = (NamedNodeRef::new_unchecked(iri), Pattern::default());
        let places = [
            Pattern {
                predicate: Some(iri),
                ..any
            },
            Pattern {
                object: Some(iri.into()),
                ..any
            },
            Pattern {
                subject: Some(iri.into()),
                ..any
            },
        ];
        places
            .into_iter()
            .any(|place| data.find(place).next().is_some())
    };
    let warning = |&(asked, stored): &(&str, &str)| {
        let opening = format!("<{asked}");
        let names = request.split(&opening).skip(1);
        let names: BTreeSet<&str> = names
            .filter_map(|rest| Some(rest.split_once('>')?.0))
            .collect();
        let name = names
            .into_iter()
            .find(|name| is_used(&format!("{stored}{name}")))?;
        Some(format!(
            "the request has <{asked}{name}>, but the data has <{stored}{name}>, which is another \
             term; to ask for that, start with PREFIX schema: <{stored}>"
        ))
    };
    TWINS.iter().filter_map(warning).collect()
}

pub(super) fn uses_namespace(quads: &Quads, namespace: &str) -> bool {
    let mut iris = (0..quads.term_count()).filter_map(|id| quads.iri(id));
    iris.any(|iri| iri.starts_with(namespace))
}

/// A warning for each prefix that a file uses, and that stands for something else in `known`.
pub(super) fn clashes(file: &Quads, known: &Prefixes) -> Vec<String> {
    let declared = file.prefixes.declared().chain(file.prefixes.overruled());
    let clash = |(prefix, namespace): (&str, &str)| {
        let kept = known.namespace(prefix).filter(|kept| *kept != namespace)?;
        uses_namespace(file, namespace).then(|| {
            format!(
                "its prefix {prefix}: is <{namespace}>, but here {prefix}: stays <{kept}>; \
                 in a query, declare it with PREFIX"
            )
        })
    };
    declared.filter_map(clash).collect()
}
