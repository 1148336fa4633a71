//! Reading the sections of packed quads. What cannot be read counts as 0 or as empty, and
//! [`Packed::has_failed`] then says so.

use std::borrow::Cow;
use std::ops::Range;

use oxigraph::model::{Term, TermRef};

use super::bytes::Bytes;
use super::layout::{
    BY_OBJECT, BY_PREDICATE, BY_SUBJECT, ListsAt, PREFIXES, ROWS, SECTIONS, TERMS, TermsAt,
};
use crate::formats::rdf::{Id, Prefixes, Quads, Row, Spelling, Terms};

pub struct Packed {
    bytes: Bytes,
    sections: [Range<usize>; SECTIONS],
}

/// The first place in `range` at which `is_before` no longer holds.
pub(super) fn partition(range: Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let Range { mut start, mut end } = range;
    while start < end {
        let middle = start.midpoint(end);
        match is_before(middle) {
            true => start = middle + 1,
            false => end = middle,
        }
    }
    start
}

/// The part of `range`, which is sorted by `key`, that has the `wanted` one.
pub(super) fn equal<K: Ord>(
    range: Range<usize>,
    wanted: K,
    key: impl Fn(usize) -> K,
) -> Range<usize> {
    let start = partition(range.clone(), |at| key(at) < wanted);
    start..partition(start..range.end, |at| key(at) == wanted)
}

impl Packed {
    pub fn new(bytes: Bytes) -> Self {
        let places = bytes.get(0..SECTIONS * 16);
        let places = places.as_chunks().0.iter();
        let places: Vec<u64> = places.map(|it| u64::from_le_bytes(*it)).collect();
        let sections = std::array::from_fn(|section| match places.get(2 * section..) {
            Some(&[start, length, ..]) => start as usize..start.saturating_add(length) as usize,
            _ => 0..0,
        });
        Self { bytes, sections }
    }

    pub fn has_failed(&self) -> bool {
        self.bytes.has_failed()
    }

    fn part(&self, section: usize, start: usize, end: usize) -> Cow<'_, [u8]> {
        let section = &self.sections[section];
        match start <= end && end <= section.end - section.start {
            true => self.bytes.get(section.start + start..section.start + end),
            false => Cow::default(),
        }
    }

    fn whole(&self, section: usize) -> Cow<'_, [u8]> {
        self.bytes.get(self.sections[section].clone())
    }

    fn item<const SIZE: usize>(&self, section: usize, at: usize) -> [u8; SIZE] {
        let start = at.saturating_mul(SIZE);
        let bytes = self.part(section, start, start.saturating_add(SIZE));
        bytes.first_chunk().copied().unwrap_or([0; SIZE])
    }

    pub(super) fn number(&self, section: usize, at: usize) -> u32 {
        u32::from_le_bytes(self.item(section, at))
    }

    fn long(&self, section: usize, at: usize) -> u64 {
        u64::from_le_bytes(self.item(section, at))
    }

    /// How many things of `size` bytes a section has.
    pub(super) fn count(&self, section: usize, size: usize) -> usize {
        self.sections[section].len() / size
    }

    /// The number of quads.
    pub fn len(&self) -> usize {
        self.count(ROWS, 16)
    }

    pub(super) fn row(&self, at: usize) -> Row {
        Row::from_bytes(&self.item(ROWS, at))
    }

    /// What `read` makes of one of some terms.
    pub(super) fn spelled<T>(&self, terms: TermsAt, id: Id, read: impl FnOnce(Spelling) -> T) -> T {
        let end = |id: Id| self.long(terms.0 + 1, id as usize) as usize;
        let held = self.part(terms.0, id.checked_sub(1).map_or(0, end), end(id));
        read(Spelling::held_as(str::from_utf8(&held).unwrap_or_default()))
    }

    pub(super) fn term(&self, id: Id) -> Term {
        self.spelled(TERMS, id, |it| it.term().into_owned())
    }

    pub(super) fn id_among(&self, terms: TermsAt, term: TermRef<'_>) -> Option<Id> {
        let (term, slots) = (Spelling::of(term), terms.0 + 2);
        let is_it = |id| self.spelled(terms, id, |held| held == term);
        (term.find(self.count(slots, 8), |at| self.long(slots, at), is_it)).ok()
    }

    pub(super) fn id<'a>(&self, term: impl Into<TermRef<'a>>) -> Option<Id> {
        self.id_among(TERMS, term.into())
    }

    /// The places of the members of a list.
    pub(super) fn list(&self, lists: ListsAt, id: Id) -> Range<usize> {
        let start = |at: usize| self.number(lists.0, at) as usize;
        start(id as usize)..start(id as usize + 1)
    }

    pub(super) fn member(&self, lists: ListsAt, at: usize) -> u32 {
        self.number(lists.0 + 1, at)
    }

    /// The rows that have each of a subject, predicate, object and graph that is given.
    pub(super) fn fitting(&self, wanted: [Option<Id>; 4]) -> impl Iterator<Item = Row> {
        /// So few rows are read sooner than a shorter list is found.
        const FEW: usize = 32;
        let [subject, predicate, object, graph] = wanted;
        let mut best = (None, 0..self.len());
        let mut weigh = |lists: Option<ListsAt>, find: &dyn Fn() -> Option<Range<usize>>| {
            if best.1.len() > FEW
                && let Some(range) = find().filter(|range| range.len() < best.1.len())
            {
                best = (lists, range);
            }
        };
        weigh(Some(BY_SUBJECT), &|| Some(self.list(BY_SUBJECT, subject?)));
        weigh(Some(BY_OBJECT), &|| {
            let all = self.list(BY_OBJECT, object?);
            let key = |at| self.row(self.member(BY_OBJECT, at) as usize).predicate;
            Some(predicate.map_or(all.clone(), |predicate| equal(all, predicate, key)))
        });
        weigh(None, &|| {
            Some(equal(0..self.len(), graph?, |at| self.row(at).graph))
        });
        weigh(Some(BY_PREDICATE), &|| {
            Some(self.list(BY_PREDICATE, predicate?))
        });
        let (lists, range) = best;
        let row = move |at| self.row(lists.map_or(at, |lists| self.member(lists, at) as usize));
        range.map(row).filter(move |row| {
            subject.is_none_or(|id| id == row.subject)
                && predicate.is_none_or(|id| id == row.predicate)
                && object.is_none_or(|id| id == row.object)
                && graph.is_none_or(|id| id == row.graph)
        })
    }

    pub fn prefixes(&self) -> Prefixes {
        let mut prefixes = Prefixes::default();
        for line in String::from_utf8_lossy(&self.whole(PREFIXES)).lines() {
            if let Some((prefix, namespace)) = line.split_once(' ') {
                prefixes.declare(prefix, namespace);
            }
        }
        prefixes
    }

    /// Every quad, with no prefixes.
    pub fn unpacked(&self) -> Quads {
        let text = String::from_utf8(self.whole(TERMS.0).into_owned()).unwrap_or_default();
        let terms = Terms::from_bytes(text, &self.whole(TERMS.0 + 1), &self.whole(TERMS.0 + 2));
        let rows = self
            .whole(ROWS)
            .as_chunks()
            .0
            .iter()
            .map(Row::from_bytes)
            .collect();
        match self.has_failed() {
            true => Quads::default(),
            false => Quads::from_parts(terms, rows),
        }
    }
}
