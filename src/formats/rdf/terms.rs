//! RDF terms, each held once in one text and known by its number.

use std::cmp::Ordering;

use oxigraph::model::vocab::xsd;
use oxigraph::model::{BlankNodeRef, LiteralRef, NamedNodeRef, TermRef};

use crate::model::names::natural_order;

/// A term's number in its [`Terms`].
pub(crate) type Id = u32;

const IRI: &str = "<";
const BLANK: &str = "_";
const PLAIN: &str = "\"";
const TAGGED: &str = "@";
const TYPED: &str = "^";

/// A term as it is held: a sign of its kind, its text, and then a NUL and any language or datatype.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Spelling<'a> {
    kind: &'a str,
    text: &'a str,
    qualifier: &'a str,
}

impl<'a> Spelling<'a> {
    pub(crate) fn of(term: TermRef<'a>) -> Self {
        let (kind, text, qualifier) = match term {
            TermRef::NamedNode(node) => (IRI, node.as_str(), ""),
            TermRef::BlankNode(node) => (BLANK, node.as_str(), ""),
            TermRef::Literal(literal) => match (literal.language(), literal.datatype()) {
                (Some(language), _) => (TAGGED, literal.value(), language),
                (None, xsd::STRING) => (PLAIN, literal.value(), ""),
                (None, datatype) => (TYPED, literal.value(), datatype.as_str()),
            },
        };
        Self {
            kind,
            text,
            qualifier,
        }
    }

    pub(crate) fn held_as(held: &'a str) -> Self {
        let (kind, rest) = held.split_at_checked(1).unwrap_or((PLAIN, ""));
        let (text, qualifier) = match kind {
            TAGGED | TYPED => rest.rsplit_once('\0').unwrap_or((rest, "")),
            _ => (rest, ""),
        };
        Self {
            kind,
            text,
            qualifier,
        }
    }

    pub(crate) fn term(self) -> TermRef<'a> {
        let Self {
            text, qualifier, ..
        } = self;
        match self.kind {
            IRI => NamedNodeRef::new_unchecked(text).into(),
            BLANK => BlankNodeRef::new_unchecked(text).into(),
            TAGGED => LiteralRef::new_language_tagged_literal_unchecked(text, qualifier).into(),
            TYPED => {
                LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(qualifier)).into()
            }
            _ => LiteralRef::new_simple_literal(text).into(),
        }
    }

    pub(crate) fn write(self, out: &mut String) {
        out.push_str(self.kind);
        out.push_str(self.text);
        if matches!(self.kind, TAGGED | TYPED) {
            out.push('\0');
            out.push_str(self.qualifier);
        }
    }

    /// A hash that is the same on every machine, since the kitchen is packed where it is compiled.
    fn hash(self) -> u32 {
        fn mix(hash: u64, word: u64) -> u64 {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (product >> 64) as u64 ^ product as u64
        }
        let (words, rest) = self.text.as_bytes().as_chunks::<8>();
        let mut hash = (self.text.len() + (self.qualifier.len() << 16)) as u64;
        for word in words {
            hash = mix(hash, u64::from_le_bytes(*word));
        }
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        last[7] = self.kind.as_bytes()[0];
        (mix(mix(hash, u64::from_le_bytes(last)), 0) >> 32) as u32
    }

    /// The number of this term in a table of `size` slots, or else the slot for it.
    pub(crate) fn find(
        self,
        size: usize,
        slot: impl Fn(usize) -> u64,
        is_it: impl Fn(Id) -> bool,
    ) -> Result<Id, Vacancy> {
        let hash = self.hash();
        let mut place = 0;
        for step in 0..size {
            place = (hash as usize).wrapping_add(step) & (size - 1);
            match slot(place) {
                0 => break,
                held if (held >> 32) as u32 == hash && is_it((held as Id).wrapping_sub(1)) => {
                    return Ok((held as Id).wrapping_sub(1));
                }
                _ => {}
            }
        }
        Err(Vacancy { place, hash })
    }
}

pub(crate) struct Vacancy {
    place: usize,
    hash: u32,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Terms {
    pub text: String,
    /// Where each term ends in the text.
    pub ends: Vec<usize>,
    /// A hash table with linear probing, whose size is a power of two. A slot that is not 0 has a
    /// term's hash in its high half, and its number plus one in its low half.
    pub slots: Vec<u64>,
}

impl Terms {
    /// The ends and the slots are little-endian `u64`.
    pub(crate) fn from_bytes(text: String, ends: &[u8], slots: &[u8]) -> Self {
        let [ends, slots] = [ends, slots].map(|bytes| bytes.as_chunks().0.iter());
        Self {
            text,
            ends: ends.map(|end| u64::from_le_bytes(*end) as usize).collect(),
            slots: slots.map(|slot| u64::from_le_bytes(*slot)).collect(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    fn held(&self, id: Id) -> &str {
        let Some(&end) = self.ends.get(id as usize) else {
            return "";
        };
        let start = if id == 0 {
            0
        } else {
            self.ends[id as usize - 1]
        };
        self.text.get(start..end).unwrap_or_default()
    }

    pub(crate) fn spelling(&self, id: Id) -> Spelling<'_> {
        Spelling::held_as(self.held(id))
    }

    pub(crate) fn iri(&self, id: Id) -> Option<&str> {
        self.held(id).strip_prefix(IRI)
    }

    pub(crate) fn is_blank(&self, id: Id) -> bool {
        self.held(id).starts_with(BLANK)
    }

    pub(crate) fn find(&self, term: Spelling<'_>) -> Result<Id, Vacancy> {
        let is_it = |id| self.spelling(id) == term;
        term.find(self.slots.len(), |place| self.slots[place], is_it)
    }

    pub(crate) fn intern(&mut self, term: Spelling<'_>) -> Id {
        self.reserve(1);
        self.find(term).unwrap_or_else(|Vacancy { place, hash }| {
            term.write(&mut self.text);
            self.ends.push(self.text.len());
            self.slots[place] = u64::from(hash) << 32 | self.ends.len() as u64;
            (self.ends.len() - 1) as Id
        })
    }

    /// Keeps a quarter of the slots free, with `more` terms.
    pub(crate) fn reserve(&mut self, more: usize) {
        let wanted = (self.len() + more) * 4 / 3 + 1;
        if wanted <= self.slots.len() {
            return;
        }
        let size = wanted.next_power_of_two().max(16);
        let old = std::mem::replace(&mut self.slots, vec![0; size]);
        for held in old.into_iter().filter(|&held| held != 0) {
            let mut place = (held >> 32) as usize & (size - 1);
            while self.slots[place] != 0 {
                place = (place + 1) & (size - 1);
            }
            self.slots[place] = held;
        }
    }

    /// The order in which terms are written: IRIs, then blank nodes, then literals.
    pub(crate) fn order(&self, a: Id, b: Id) -> Ordering {
        let (a, b) = (self.spelling(a), self.spelling(b));
        match (a.kind, b.kind) {
            (IRI, IRI) => natural_order(a.text, b.text),
            (BLANK, BLANK) => a.text.cmp(b.text),
            _ => match (a.term(), b.term()) {
                (TermRef::Literal(a), TermRef::Literal(b)) => (a.value().cmp(b.value()))
                    .then_with(|| (a.language(), a.datatype()).cmp(&(b.language(), b.datatype()))),
                (a, b) => {
                    (a.is_literal(), a.is_blank_node()).cmp(&(b.is_literal(), b.is_blank_node()))
                }
            },
        }
    }
}
