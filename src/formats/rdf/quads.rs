//! A compact RDF dataset in memory.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use indexmap::{Equivalent, IndexSet};
use oxigraph::model::{
    GraphNameRef, NamedNodeRef, NamedOrBlankNodeRef, Quad, QuadRef, Term, TermRef,
};
use rustc_hash::FxBuildHasher;

use super::Prefixes;

/// A term's number in its [`Quads`].
pub(crate) type Id = u32;

/// The graph of a row that is in the default graph.
pub(crate) const DEFAULT_GRAPH: Id = Id::MAX;

/// One quad, by the numbers of its terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Row {
    pub graph: Id,
    pub subject: Id,
    pub predicate: Id,
    pub object: Id,
}

/// A list of quads that holds each term once, and keeps literals exactly as they were written.
#[derive(Debug, Clone, Default)]
pub struct Quads {
    terms: IndexSet<Held, FxBuildHasher>,
    rows: Vec<Row>,
    by_subject: OnceLock<Grouping>,
    by_predicate: OnceLock<Grouping>,
    by_object: OnceLock<Grouping>,
    /// The prefixes to write them with.
    pub prefixes: Prefixes,
}

/// A term that hashes as its borrowed form does, so that a look-up need not copy it.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Held(Term);

impl Hash for Held {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ref().hash(state);
    }
}

impl Equivalent<Held> for TermRef<'_> {
    fn equivalent(&self, held: &Held) -> bool {
        held.0.as_ref() == *self
    }
}

/// The rows grouped by one of their terms, each group in the order of the rows.
#[derive(Debug, Clone)]
struct Grouping {
    starts: Vec<u32>,
    rows: Vec<u32>,
}

impl Grouping {
    fn new(quads: &Quads, key: fn(&Row) -> Id) -> Self {
        let mut starts = vec![0_u32; quads.terms.len() + 2];
        quads
            .rows
            .iter()
            .for_each(|row| starts[key(row) as usize + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let mut rows = vec![0; quads.rows.len()];
        for (number, row) in (0..).zip(&quads.rows) {
            let next = &mut starts[key(row) as usize + 1];
            rows[*next as usize] = number;
            *next += 1;
        }
        Self { starts, rows }
    }

    fn group(&self, id: Id) -> &[u32] {
        match self.starts.get(id as usize..id as usize + 2) {
            Some(&[start, end]) => &self.rows[start as usize..end as usize],
            _ => &[],
        }
    }
}

impl Quads {
    /// The number of quads.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The quads.
    pub fn iter(&self) -> impl Iterator<Item = QuadRef<'_>> {
        self.rows.iter().filter_map(|row| self.quad(row))
    }

    /// Adds a quad.
    pub fn push(&mut self, quad: Quad) {
        self.push_ref(quad.as_ref());
    }

    /// Adds a quad, copying only the terms that are new.
    pub(crate) fn push_ref(&mut self, quad: QuadRef<'_>) {
        // Statements come in runs that share a graph, a subject or a predicate.
        let last = self.rows.last().copied();
        let mut number = |term: TermRef<'_>, before: Option<Id>| {
            let same = before.filter(|&id| {
                self.terms
                    .get_index(id as usize)
                    .is_some_and(|known| known.0.as_ref() == term)
            });
            same.or_else(|| self.id(term))
                .unwrap_or_else(|| self.intern(term))
        };
        let row = Row {
            subject: number(quad.subject.into(), last.map(|row| row.subject)),
            predicate: number(quad.predicate.into(), last.map(|row| row.predicate)),
            object: number(quad.object, None),
            graph: match quad.graph_name {
                GraphNameRef::NamedNode(node) => number(node.into(), last.map(|row| row.graph)),
                GraphNameRef::BlankNode(node) => number(node.into(), None),
                GraphNameRef::DefaultGraph => DEFAULT_GRAPH,
            },
        };
        self.rows_mut().push(row);
    }

    /// Adds a statement to `graph`.
    pub(crate) fn add(
        &mut self,
        graph: Id,
        subject: Id,
        predicate: NamedNodeRef<'_>,
        object: impl Into<Term>,
    ) {
        let (predicate, object) = (self.intern(predicate), self.intern(object));
        self.rows_mut().push(Row {
            graph,
            subject,
            predicate,
            object,
        });
    }

    /// Adds the other's quads and prefixes.
    pub fn append(&mut self, other: Self) {
        let mut prefixes = std::mem::take(&mut self.prefixes);
        prefixes.extend(&other.prefixes);
        if self.terms.is_empty() {
            *self = other;
        } else {
            let ids: Vec<Id> = other
                .terms
                .into_iter()
                .map(|term| self.intern(term.0))
                .collect();
            let rows = other.rows.iter().map(|row| row.map(|id| ids[id as usize]));
            self.rows_mut().extend(rows);
        }
        self.prefixes = prefixes;
    }

    /// Removes repeated quads, and sorts the rest by graph.
    pub(crate) fn dedup(&mut self) {
        let rows = self.rows_mut();
        rows.sort_unstable();
        rows.dedup();
    }

    /// Puts the term that `new` gives for each number in the place of the old one, everywhere.
    pub(crate) fn rename(&mut self, new: impl Fn(Id) -> Option<Id>) {
        self.rows_mut()
            .iter_mut()
            .for_each(|row| *row = row.map(|id| new(id).unwrap_or(id)));
    }

    pub(crate) fn intern(&mut self, term: impl Into<Term>) -> Id {
        self.terms.insert_full(Held(term.into())).0 as Id
    }

    pub(crate) fn id<'a>(&self, term: impl Into<TermRef<'a>>) -> Option<Id> {
        self.terms
            .get_index_of::<TermRef<'_>>(&term.into())
            .map(|index| index as Id)
    }

    pub(crate) fn term(&self, id: Id) -> &Term {
        &self.terms[id as usize].0
    }

    pub(crate) fn term_count(&self) -> Id {
        self.terms.len() as Id
    }

    pub(crate) fn iri(&self, id: Id) -> Option<&str> {
        match &self.terms.get_index(id as usize)?.0 {
            Term::NamedNode(node) => Some(node.as_str()),
            _ => None,
        }
    }

    pub(crate) fn is_blank(&self, id: Id) -> bool {
        self.terms
            .get_index(id as usize)
            .is_some_and(|term| term.0.is_blank_node())
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub(crate) fn rows_mut(&mut self) -> &mut Vec<Row> {
        self.by_subject.take();
        self.by_predicate.take();
        self.by_object.take();
        &mut self.rows
    }

    /// The quads of one graph, once [`dedup`](Self::dedup) has sorted them.
    pub(crate) fn in_graph(&self, graph: Id) -> impl Iterator<Item = QuadRef<'_>> + Clone {
        self.rows_of(graph).iter().filter_map(|row| self.quad(row))
    }

    /// The rows with this subject.
    pub(crate) fn about(&self, subject: Id) -> impl Iterator<Item = &Row> + Clone {
        self.by_subject()
            .group(subject)
            .iter()
            .map(|&row| &self.rows[row as usize])
    }

    /// The rows with this object.
    pub(crate) fn pointing_at(&self, object: Id) -> impl Iterator<Item = &Row> {
        self.by_object()
            .group(object)
            .iter()
            .map(|&row| &self.rows[row as usize])
    }

    /// The rows with this predicate and object. A common type is the object of very many others.
    pub(crate) fn having(&self, predicate: Id, object: Id) -> impl Iterator<Item = &Row> {
        let rows = self.numbers_having(predicate, object).iter();
        rows.map(|&row| &self.rows[row as usize])
    }

    fn numbers_having(&self, predicate: Id, object: Id) -> &[u32] {
        let rows = self.by_object().group(object);
        let own = |&row: &u32| self.rows[row as usize].predicate;
        &rows[rows.partition_point(|row| own(row) < predicate)
            ..rows.partition_point(|row| own(row) <= predicate)]
    }

    /// The rows that have each of a subject, predicate, object and graph that is given, once
    /// [`dedup`](Self::dedup) has sorted them. It reads the shortest list that holds them all.
    pub(crate) fn fitting(&self, wanted: [Option<Id>; 4]) -> impl Iterator<Item = &Row> {
        let [subject, predicate, object, graph] = wanted;
        let of_object = object.map(|object| match predicate {
            Some(predicate) => self.numbers_having(predicate, object),
            None => self.by_object().group(object),
        });
        let of_subject = subject.map(|subject| self.by_subject().group(subject));
        let shortest = of_subject
            .into_iter()
            .chain(of_object)
            .min_by_key(|rows| rows.len());
        let shortest = shortest.or_else(|| {
            let grouping = || Grouping::new(self, |row| row.predicate);
            predicate.map(|predicate| self.by_predicate.get_or_init(grouping).group(predicate))
        });
        let run = graph.map_or(&self.rows[..], |graph| self.rows_of(graph));
        let (listed, run) = match shortest {
            Some(listed) if listed.len() < run.len() => (listed, &[][..]),
            _ => (&[][..], run),
        };
        let rows = listed
            .iter()
            .map(|&row| &self.rows[row as usize])
            .chain(run);
        rows.filter(move |row| {
            let own = [row.subject, row.predicate, row.object, row.graph];
            (wanted.iter().zip(own)).all(|(wanted, own)| wanted.is_none_or(|id| id == own))
        })
    }

    fn rows_of(&self, graph: Id) -> &[Row] {
        let rows = &self.rows[self.rows.partition_point(|row| row.graph < graph)..];
        &rows[..rows.partition_point(|row| row.graph == graph)]
    }

    fn by_subject(&self) -> &Grouping {
        self.by_subject
            .get_or_init(|| Grouping::new(self, |row| row.subject))
    }

    /// Each group is in order of predicate.
    fn by_object(&self) -> &Grouping {
        self.by_object.get_or_init(|| {
            let Grouping { starts, mut rows } = Grouping::new(self, |row| row.object);
            for group in starts.windows(2) {
                rows[group[0] as usize..group[1] as usize]
                    .sort_by_key(|&row| self.rows[row as usize].predicate);
            }
            Grouping { starts, rows }
        })
    }

    pub(crate) fn quad(&self, row: &Row) -> Option<QuadRef<'_>> {
        let resource = |id: Id| match self.term(id) {
            Term::NamedNode(node) => Some(NamedOrBlankNodeRef::from(node)),
            Term::BlankNode(node) => Some(node.into()),
            Term::Literal(_) => None,
        };
        let graph = match row.graph {
            DEFAULT_GRAPH => GraphNameRef::DefaultGraph,
            graph => resource(graph)?.into(),
        };
        let predicate = NamedNodeRef::new_unchecked(self.iri(row.predicate)?);
        Some(QuadRef::new(
            resource(row.subject)?,
            predicate,
            self.term(row.object),
            graph,
        ))
    }
}

impl Row {
    /// The row with `change` applied to each term.
    pub(crate) fn map(self, change: impl Fn(Id) -> Id) -> Self {
        Self {
            graph: if self.graph == DEFAULT_GRAPH {
                DEFAULT_GRAPH
            } else {
                change(self.graph)
            },
            subject: change(self.subject),
            predicate: change(self.predicate),
            object: change(self.object),
        }
    }
}

impl Extend<Quad> for Quads {
    fn extend<I: IntoIterator<Item = Quad>>(&mut self, quads: I) {
        quads.into_iter().for_each(|quad| self.push(quad));
    }
}

impl FromIterator<Quad> for Quads {
    fn from_iter<I: IntoIterator<Item = Quad>>(quads: I) -> Self {
        let mut all = Self::default();
        all.extend(quads);
        all
    }
}
