//! Packing quads.

use oxigraph::model::{LiteralRef, TermRef};

use super::layout::{NO_RECIPE, SECTIONS};
use super::lessons::{ingredients, teach};
use crate::formats::rdf::{Grouping, Id, Quads, Spelling, Terms, class_names, classes_of};
use crate::model::names::{fold, name_of};
use crate::vocab::{rdf, rdfs, rg};

/// Packs quads that are [tidy](Quads::tidy), in the order of the [layout](super::layout).
pub fn pack(quads: &Quads) -> Vec<u8> {
    let mut out = Sections {
        bytes: Vec::with_capacity(quads.terms().text.len() + 64 * quads.len()),
        done: 0,
    };
    out.bytes.resize(SECTIONS * 16, 0);
    out.terms(quads.terms());
    out.section(|out| (quads.rows().iter()).for_each(|row| out.extend_from_slice(&row.to_bytes())));
    for lists in [quads.by_subject(), quads.by_predicate(), quads.by_object()] {
        out.lists(lists);
    }

    let mut keys = Terms::default();
    let named = [class_names(quads, &classes_of(quads)), recipe_names(quads)].map(|names| {
        let mut key = |key: &str| keys.intern(Spelling::of(LiteralRef::from(key).into()));
        let mut named: Vec<(Id, Id)> = (names.iter()).map(|(name, id)| (key(name), *id)).collect();
        named.dedup();
        named
    });
    out.terms(&keys);
    for named in named {
        let mut lists = Grouping::new(keys.len(), 0..named.len() as u32, |at| named[at].0);
        (lists.rows.iter_mut()).for_each(|at| *at = named[*at as usize].1);
        out.lists(&lists);
    }

    let mut tuples = learned(quads);
    for _ in 0..3 {
        tuples.sort_unstable();
        out.numbers(tuples.iter().copied());
        (tuples.iter_mut()).for_each(|tuple| tuple[..3].rotate_left(1));
    }
    out.section(|out| {
        for (prefix, namespace) in quads.prefixes.declared() {
            out.extend_from_slice(format!("{prefix} {namespace}\n").as_bytes());
        }
    });
    let lists = ingredients(quads).into_iter();
    let lists =
        lists.flat_map(|(recipe, types)| [recipe, types.len() as Id].into_iter().chain(types));
    out.numbers(lists.map(|number| [number]));
    out.bytes
}

/// Each recipe with the key of its name, and of each of its titles.
fn recipe_names(quads: &Quads) -> Vec<(String, Id)> {
    let (Some(is_a), Some(class)) = (quads.id(rdf::TYPE), quads.id(rg::RECIPE)) else {
        return Vec::new();
    };
    let (label, mut names) = (quads.id(rdfs::LABEL), Vec::new());
    for row in quads.having(is_a, class) {
        let Some(iri) = quads.iri(row.subject).filter(|_| row.graph == row.subject) else {
            continue;
        };
        let mut keys = vec![fold(name_of(iri))];
        for title in quads.about(row.subject) {
            if (Some(title.predicate), title.graph) == (label, row.graph)
                && let TermRef::Literal(title) = quads.term(title.object)
            {
                keys.push(fold(title.value()));
            }
        }
        keys.sort();
        names.extend(keys.into_iter().map(|key| (key, row.subject)));
    }
    names
}

/// Each learned tuple, with the first two of its recipes by IRI.
fn learned(quads: &Quads) -> Vec<[Id; 5]> {
    let mut lessons = Vec::new();
    teach(quads, |recipe, types| lessons.push((types, recipe)));
    lessons.sort_unstable();
    lessons.dedup();
    let tuple = |lessons: &mut [([Id; 3], Id)]| {
        lessons.sort_by_key(|(_, recipe)| quads.iri(*recipe));
        let ([input, action, output], first) = lessons[0];
        let second = lessons.get(1).map_or(NO_RECIPE, |(_, recipe)| *recipe);
        [input, action, output, first, second]
    };
    lessons.chunk_by_mut(|a, b| a.0 == b.0).map(tuple).collect()
}

struct Sections {
    bytes: Vec<u8>,
    done: usize,
}

impl Sections {
    fn section(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len().next_multiple_of(16);
        self.bytes.resize(start, 0);
        write(&mut self.bytes);
        let place = [start, self.bytes.len() - start].map(|it| (it as u64).to_le_bytes());
        self.bytes[self.done * 16..][..16].copy_from_slice(place.as_flattened());
        self.done += 1;
    }

    fn numbers<const N: usize>(&mut self, numbers: impl Iterator<Item = [u32; N]>) {
        self.section(|out| {
            numbers.for_each(|it| out.extend_from_slice(it.map(u32::to_le_bytes).as_flattened()));
        });
    }

    fn longs(&mut self, numbers: impl Iterator<Item = u64>) {
        self.section(|out| numbers.for_each(|it| out.extend_from_slice(&it.to_le_bytes())));
    }

    fn terms(&mut self, terms: &Terms) {
        self.section(|out| out.extend_from_slice(terms.text.as_bytes()));
        self.longs(terms.ends.iter().map(|&end| end as u64));
        self.longs(terms.slots.iter().copied());
    }

    fn lists(&mut self, lists: &Grouping) {
        for numbers in [&lists.starts, &lists.rows] {
            self.numbers(numbers.iter().map(|&number| [number]));
        }
    }
}
