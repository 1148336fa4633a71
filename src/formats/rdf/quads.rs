//! A compact RDF dataset in memory.

use std::sync::OnceLock;

use oxigraph::model::{
    GraphNameRef, NamedNodeRef, NamedOrBlankNodeRef, Quad, QuadRef, Term, TermRef,
};

use super::Prefixes;
use super::terms::{Id, Spelling, Terms};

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
    terms: Terms,
    rows: Vec<Row>,
    by_subject: OnceLock<Grouping>,
    by_predicate: OnceLock<Grouping>,
    by_object: OnceLock<Grouping>,
    /// The prefixes to write them with.
    pub prefixes: Prefixes,
}

/// The rows grouped by one of their terms, each group in the order of the rows.
#[derive(Debug, Clone)]
pub(crate) struct Grouping {
    /// Where each term's group starts among the rows, and then where the last ends.
    pub starts: Vec<u32>,
    pub rows: Vec<u32>,
}

impl Grouping {
    /// Groups the rows with these `numbers` by a `key` that is below `keys`.
    pub(crate) fn new(
        keys: usize,
        numbers: impl ExactSizeIterator<Item = u32> + Clone,
        key: impl Fn(usize) -> Id,
    ) -> Self {
        let mut starts = vec![0_u32; keys + 2];
        let mut rows = vec![0; numbers.len()];
        (0..rows.len()).for_each(|row| starts[key(row) as usize + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        for number in numbers {
            let next = &mut starts[key(number as usize) as usize + 1];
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
    pub(crate) fn from_parts(terms: Terms, rows: Vec<Row>) -> Self {
        Self {
            terms,
            rows,
            ..Self::default()
        }
    }

    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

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
            let term = Spelling::of(term);
            let same = before.filter(|&id| self.terms.spelling(id) == term);
            same.unwrap_or_else(|| self.terms.intern(term))
        };
        let row = Row {
            subject: number(quad.subject.into(), last.map(|row| row.subject)),
            predicate: number(quad.predicate.into(), last.map(|row| row.predicate)),
            object: number(quad.object, None),
            graph: match quad.graph_name {
                GraphNameRef::NamedNode(node) => {
                    let before = last.map(|row| row.graph).filter(|&id| id != DEFAULT_GRAPH);
                    number(node.into(), before)
                }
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
        let predicate = self.terms.intern(Spelling::of(predicate.into()));
        let object = self.intern(object);
        self.rows_mut().push(Row {
            graph,
            subject,
            predicate,
            object,
        });
    }

    /// Adds the other's quads and prefixes.
    pub fn append(&mut self, mut other: Self) {
        if self.terms.len() > 0 {
            return self.add_all(&other);
        }
        self.prefixes.extend(&other.prefixes);
        other.prefixes = std::mem::take(&mut self.prefixes);
        *self = other;
    }

    /// Adds a copy of the other's quads and prefixes.
    pub(crate) fn add_all(&mut self, other: &Self) {
        self.prefixes.extend(&other.prefixes);
        let ids = (0..other.term_count()).map(|id| self.terms.intern(other.terms.spelling(id)));
        let ids: Vec<Id> = ids.collect();
        let rows = other.rows.iter().map(|row| row.map(|id| ids[id as usize]));
        self.rows_mut().extend(rows);
    }

    /// The row of a quad, if each of its terms has a number.
    pub(crate) fn row(&self, quad: QuadRef<'_>) -> Option<Row> {
        Some(Row {
            graph: match quad.graph_name {
                GraphNameRef::NamedNode(name) => self.id(name)?,
                GraphNameRef::BlankNode(name) => self.id(name)?,
                GraphNameRef::DefaultGraph => DEFAULT_GRAPH,
            },
            subject: self.id(quad.subject)?,
            predicate: self.id(quad.predicate)?,
            object: self.id(quad.object)?,
        })
    }

    /// Forgets unused terms, numbers the rest in the order of writing, and sorts the rows. The
    /// result depends only on the set of quads. Time is linear if most were tidy already.
    pub(crate) fn tidy(&mut self) {
        let mut new = vec![None; self.terms.len()];
        for row in &self.rows {
            for id in [row.graph, row.subject, row.predicate, row.object] {
                if let Some(used) = new.get_mut(id as usize) {
                    *used = Some(0);
                }
            }
        }
        let used = (0..self.term_count()).filter(|&id| new[id as usize].is_some());
        let mut used: Vec<Id> = used.collect();
        used.sort_by(|&a, &b| self.terms.order(a, b));
        let mut terms = Terms::default();
        terms.reserve(used.len());
        terms.text.reserve(self.terms.text.len());
        for id in used {
            new[id as usize] = Some(terms.intern(self.terms.spelling(id)));
        }
        self.terms = terms;
        self.rename(|id| new[id as usize]);
        self.rows.sort();
        self.rows.dedup();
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
        self.terms.intern(Spelling::of(term.into().as_ref()))
    }

    pub(crate) fn id<'a>(&self, term: impl Into<TermRef<'a>>) -> Option<Id> {
        self.terms.find(Spelling::of(term.into())).ok()
    }

    pub(crate) fn term(&self, id: Id) -> TermRef<'_> {
        self.terms.spelling(id).term()
    }

    pub(crate) fn term_count(&self) -> Id {
        self.terms.len() as Id
    }

    pub(crate) fn iri(&self, id: Id) -> Option<&str> {
        self.terms.iri(id)
    }

    pub(crate) fn is_blank(&self, id: Id) -> bool {
        self.terms.is_blank(id)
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
        let shortest = shortest.or_else(|| Some(self.by_predicate().group(predicate?)));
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

    fn grouped(&self, key: impl Fn(&Row) -> Id) -> Grouping {
        let numbers = 0..self.rows.len() as u32;
        Grouping::new(self.terms.len(), numbers, |row| key(&self.rows[row]))
    }

    pub(crate) fn by_subject(&self) -> &Grouping {
        (self.by_subject).get_or_init(|| self.grouped(|row| row.subject))
    }

    pub(crate) fn by_predicate(&self) -> &Grouping {
        (self.by_predicate).get_or_init(|| self.grouped(|row| row.predicate))
    }

    /// Each group is in order of predicate.
    pub(crate) fn by_object(&self) -> &Grouping {
        self.by_object.get_or_init(|| {
            let numbers = self.by_predicate().rows.iter().copied();
            Grouping::new(self.terms.len(), numbers, |row| self.rows[row].object)
        })
    }

    pub(crate) fn quad(&self, row: &Row) -> Option<QuadRef<'_>> {
        let resource = |id: Id| match self.term(id) {
            TermRef::NamedNode(node) => Some(NamedOrBlankNodeRef::from(node)),
            TermRef::BlankNode(node) => Some(node.into()),
            TermRef::Literal(_) => None,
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
    pub(crate) fn to_bytes(self) -> [u8; 16] {
        let ids = [self.object, self.predicate, self.subject, self.graph];
        (ids.iter().fold(0, |all, &id| all << 32 | u128::from(id))).to_le_bytes()
    }

    pub(crate) fn from_bytes(bytes: &[u8; 16]) -> Self {
        let all = u128::from_le_bytes(*bytes);
        Self {
            graph: all as Id,
            subject: (all >> 32) as Id,
            predicate: (all >> 64) as Id,
            object: (all >> 96) as Id,
        }
    }

    /// The row with `change` applied to each term.
    pub(crate) fn map(self, mut change: impl FnMut(Id) -> Id) -> Self {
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
