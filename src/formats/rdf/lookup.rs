//! Looking triples up by pattern.

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, Term, TermRef};
use rustc_hash::FxHashSet;

use super::{Quads, Row};
use crate::model::Type;
use crate::vocab::{owl, rdf, rdfs};

/// The properties that the order of types depends on.
pub(crate) const STRUCTURAL_TYPE_PROPERTIES: [NamedNodeRef<'static>; 5] = [
    rdfs::SUB_CLASS_OF,
    owl::EQUIVALENT_CLASS,
    owl::INTERSECTION_OF,
    rdf::FIRST,
    rdf::REST,
];

/// Quads that can be looked up by pattern, in all graphs at once.
pub(crate) trait Lookup: Send + Sync {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad>;

    fn objects(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Term> {
        self.matching(Some(subject), Some(predicate), None)
            .into_iter()
            .map(|q| q.object)
            .collect()
    }

    fn subjects(&self, predicate: NamedNodeRef<'_>, object: TermRef<'_>) -> Vec<NamedOrBlankNode> {
        self.matching(None, Some(predicate), Some(object))
            .into_iter()
            .map(|q| q.subject)
            .collect()
    }

    /// Some of the [`subjects`](Self::subjects), and at most `most`.
    fn some_subjects(
        &self,
        _: NamedNodeRef<'_>,
        _: TermRef<'_>,
        _most: usize,
    ) -> Vec<NamedOrBlankNode> {
        Vec::new()
    }

    /// The IRIs that `subject` has for `predicate`, in order.
    fn types(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Type> {
        let mut types: Vec<Type> = self
            .objects(subject, predicate)
            .iter()
            .filter_map(named)
            .collect();
        types.sort();
        types.dedup();
        types
    }

    /// The literals that `subject` has for `predicate`: untagged, then English, then the rest.
    fn texts(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<String> {
        let objects = self.objects(subject, predicate);
        let mut texts: Vec<(u8, &str)> = objects.iter().filter_map(ranked_text).collect();
        texts.sort_unstable();
        texts.into_iter().map(|(_, text)| text.to_owned()).collect()
    }

    /// What is said about `subject`, and about the blank nodes that it leads to.
    fn description(&self, subject: NamedOrBlankNodeRef<'_>) -> Vec<Quad> {
        let mut quads = self.matching(Some(subject), None, None);
        let mut seen = FxHashSet::default();
        let mut done = 0;
        while let Some(quad) = quads.get(done) {
            if let Term::BlankNode(blank) = quad.object.clone()
                && seen.insert(blank.clone())
            {
                quads.extend(self.matching(Some(blank.as_ref().into()), None, None));
            }
            done += 1;
        }
        quads
    }
}

/// A literal's text, after a rank by which the best language sorts first.
pub(crate) fn ranked_text<'a>(term: impl Into<TermRef<'a>>) -> Option<(u8, &'a str)> {
    let TermRef::Literal(literal) = term.into() else {
        return None;
    };
    let rank = match literal.language() {
        None => 0,
        Some(tag) if tag == "en" || tag.starts_with("en-") => 1,
        Some(_) => 2,
    };
    Some((rank, literal.value()))
}

pub(super) fn named(term: &Term) -> Option<Type> {
    match term {
        Term::NamedNode(node) => Some(node.as_ref().into()),
        _ => None,
    }
}

impl Lookup for Quads {
    fn objects(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Term> {
        let rows = self.id(subject).into_iter().flat_map(|id| self.about(id));
        let rows = rows.filter(|row| self.iri(row.predicate) == Some(predicate.as_str()));
        rows.map(|row| self.term(row.object).into_owned()).collect()
    }

    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        let wanted = [
            subject.map(TermRef::from),
            predicate.map(TermRef::from),
            object,
        ];
        let ids = wanted.map(|term| term.map(|term| self.id(term)));
        if ids.contains(&Some(None)) {
            return Vec::new();
        }
        let [subject, predicate, object] = ids.map(Option::flatten);
        let keep = |row: &Row| {
            let fits = predicate.is_none_or(|id| id == row.predicate)
                && object.is_none_or(|id| id == row.object);
            fits.then(|| self.quad(row)).flatten().map(Quad::from)
        };
        match (subject, predicate, object) {
            (Some(subject), ..) => self.about(subject).filter_map(keep).collect(),
            (None, Some(predicate), Some(object)) => {
                self.having(predicate, object).filter_map(keep).collect()
            }
            (None, None, Some(object)) => self.pointing_at(object).filter_map(keep).collect(),
            (None, _, None) => self.rows().iter().filter_map(keep).collect(),
        }
    }
}
