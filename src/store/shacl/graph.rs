//! One graph, with the look-ups that SHACL needs.

use indexmap::IndexSet;
use oxigraph::model::{NamedNode, NamedNodeRef, Term, TermRef};
use rustc_hash::FxBuildHasher;

use crate::formats::rdf::{DEFAULT_GRAPH, Quads, Row};
use crate::vocab::{rdf, rdfs, sh};
use crate::{Error, Result};

/// A set of terms, in the order in which they were found.
pub(super) type Nodes = IndexSet<Term, FxBuildHasher>;

/// The term of SHACL's vocabulary with this name.
pub(super) fn sh(name: &str) -> NamedNode {
    NamedNode::new_unchecked(format!("{}{name}", sh::NAMESPACE))
}

/// The error for a property of SHACL that has a value that it cannot have.
pub(super) fn needs(name: &str, what: &str, value: &Term) -> Error {
    Error::Shapes(format!("sh:{name} needs {what}, not {value}"))
}

#[derive(Clone)]
pub(super) struct Graph(Quads, Vec<Term>);

impl Graph {
    /// The merge of all the graphs of `quads`.
    pub(super) fn new(mut quads: Quads) -> Self {
        (quads.rows_mut().iter_mut()).for_each(|row| row.graph = DEFAULT_GRAPH);
        quads.dedup();
        let terms = (0..quads.term_count()).map(|id| quads.term(id).into_owned());
        let terms = terms.collect();
        Self(quads, terms)
    }

    pub(super) fn quads(&self) -> &Quads {
        &self.0
    }

    /// The triples that fit a pattern.
    pub(super) fn triples<'a>(
        &'a self,
        terms: [Option<TermRef<'_>>; 3],
    ) -> impl Iterator<Item = [&'a Term; 3]> + use<'a> {
        let [subject, predicate, object] = terms.map(|term| term.map(|term| self.0.id(term)));
        let ids = [subject, predicate, object, None];
        let rows = (!ids.contains(&Some(None))).then(|| self.0.fitting(ids.map(Option::flatten)));
        let terms =
            |row: &Row| [row.subject, row.predicate, row.object].map(|id| &self.1[id as usize]);
        rows.into_iter().flatten().map(terms)
    }

    pub(super) fn objects<'a>(
        &'a self,
        subject: &Term,
        predicate: NamedNodeRef<'_>,
    ) -> impl Iterator<Item = &'a Term> + use<'a> {
        let triples = self.triples([Some(subject.as_ref()), Some(predicate.into()), None]);
        triples.map(|[_, _, object]| object)
    }

    pub(super) fn subjects<'a>(
        &'a self,
        predicate: NamedNodeRef<'_>,
        object: &Term,
    ) -> impl Iterator<Item = &'a Term> + use<'a> {
        let triples = self.triples([None, Some(predicate.into()), Some(object.as_ref())]);
        triples.map(|[subject, ..]| subject)
    }

    pub(super) fn with_property<'a>(
        &'a self,
        predicate: NamedNodeRef<'_>,
    ) -> impl Iterator<Item = [&'a Term; 3]> + use<'a> {
        self.triples([None, Some(predicate.into()), None])
    }

    /// The values of the property of SHACL with this name.
    pub(super) fn all<'a>(&'a self, subject: &Term, name: &str) -> Vec<&'a Term> {
        self.objects(subject, sh(name).as_ref()).collect()
    }

    /// The value of a property of SHACL that may have only one.
    pub(super) fn one<'a>(&'a self, subject: &Term, name: &str) -> Result<Option<&'a Term>> {
        match self.all(subject, name)[..] {
            [] => Ok(None),
            [value] => Ok(Some(value)),
            [a, b, ..] => Err(Error::Shapes(format!(
                "sh:{name} may have one value, but has both {a} and {b}"
            ))),
        }
    }

    pub(super) fn text<'a>(&'a self, subject: &Term, name: &str) -> Result<Option<&'a str>> {
        match self.one(subject, name)? {
            Some(Term::Literal(text)) => Ok(Some(text.value())),
            Some(other) => Err(needs(name, "text", other)),
            None => Ok(None),
        }
    }

    /// In the standard only the literal `true` turns a thing on, and `"1"^^xsd:boolean` does not.
    pub(super) fn is_on(&self, subject: &Term, name: &str) -> bool {
        let on = oxigraph::model::Literal::from(true).into();
        self.all(subject, name).contains(&&on)
    }

    /// The `sh:order` of a rule or a parameter.
    pub(super) fn order(&self, subject: &Term) -> Result<f64> {
        let order = self.text(subject, "order")?.unwrap_or("0");
        let not_a_number = |_| Error::Shapes(format!("sh:order needs a number, not {order}"));
        order.parse().map_err(not_a_number)
    }

    /// The members of the list that is the value of `sh:{name}`.
    pub(super) fn list<'a>(&'a self, head: &'a Term, name: &str) -> Result<Vec<&'a Term>> {
        let (mut members, mut cell) = (Vec::new(), head);
        while cell.as_ref() != rdf::NIL.into() {
            let links = self.objects(cell, rdf::FIRST).take(2).collect::<Vec<_>>();
            let rests = self.objects(cell, rdf::REST).take(2).collect::<Vec<_>>();
            match (&links[..], &rests[..]) {
                ([first], [rest]) if members.len() < self.0.len() => {
                    members.push(*first);
                    cell = rest;
                }
                _ => return Err(needs(name, "a well-formed list", head)),
            }
        }
        Ok(members)
    }

    /// A class and all below it.
    pub(super) fn subclasses(&self, class: &Term) -> Nodes {
        closure([class.clone()].into_iter().collect(), |class| {
            let below = self.subjects(rdfs::SUB_CLASS_OF, class);
            below.cloned().collect()
        })
    }

    /// The instances of a class, and of all below it.
    pub(super) fn instances(&self, class: &Term) -> Nodes {
        let classes = self.subclasses(class);
        let each = classes.iter().map(|class| self.subjects(rdf::TYPE, class));
        each.flatten().cloned().collect()
    }
}

/// `nodes`, and all that steps lead to from them.
pub(super) fn closure(mut nodes: Nodes, step: impl Fn(&Term) -> Nodes) -> Nodes {
    let mut done = 0;
    while let Some(node) = nodes.get_index(done) {
        nodes.extend(step(node));
        done += 1;
    }
    nodes
}
