//! The types that a program mentions, each under one short name.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Type;
use crate::model::names::unused;
use crate::reason::accept::Judge;

pub(super) struct Universe<'a> {
    judge: Judge<'a>,
    /// The term of each type, under the first of its IRIs.
    terms: IndexMap<Type, String>,
    by_iri: FxHashMap<Type, usize>,
    names: FxHashSet<String>,
}

/// Any text as a string term.
pub(super) fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", text.replace(char::is_control, " "))
}

impl<'a> Universe<'a> {
    pub fn new(judge: Judge<'a>) -> Self {
        Self {
            judge,
            terms: IndexMap::new(),
            by_iri: FxHashMap::default(),
            names: FxHashSet::default(),
        }
    }

    /// The term for a type, which is the same for all its IRIs and spellings.
    pub fn term(&mut self, ty: &Type) -> String {
        let place = *self.by_iri.entry(ty.clone()).or_insert_with(|| {
            let first = self.judge.spellings(ty).first().unwrap_or(ty).clone();
            let entry = self.terms.entry(first);
            let (place, name) = (entry.index(), entry.key().name().to_owned());
            entry.or_insert_with(|| {
                quoted(&unused(&name, |name| !self.names.insert(name.to_owned())))
            });
            place
        });
        self.terms[place].clone()
    }

    /// The type that was mentioned at this place in turn.
    pub fn get(&self, place: usize) -> Option<Type> {
        self.terms.get_index(place).map(|(ty, _)| ty.clone())
    }

    /// Every IRI of a type.
    pub fn spellings(&self, ty: &Type) -> Vec<Type> {
        self.judge.spellings(ty).to_vec()
    }

    /// The types one link above any spelling of `ty`.
    pub fn parents(&self, ty: &Type) -> Vec<Type> {
        let spellings = self.spellings(ty);
        let parents = spellings
            .iter()
            .flat_map(|ty| self.judge.hierarchy.parents(ty).to_vec());
        parents
            .filter(|parent| !spellings.contains(parent))
            .collect()
    }
}
