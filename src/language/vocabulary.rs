//! The English words for actions and equipment.
//!
//! They come from the built-in kitchen's files and not from the store, so that a method is read
//! the same way in a store that lacks the kitchen.

use std::sync::LazyLock;

use oxigraph::model::NamedNodeRef;
use rustc_hash::FxHashMap;

use super::inflect::{infinitives, singulars};
use super::lists::Words;
use super::tokens::{Token, joined, words};
use crate::model::names::{fold, name_of};
use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::{self, rdfs, rg, skos};

/// An action or a piece of equipment.
#[derive(Debug, Clone, Default)]
pub(crate) struct Term {
    pub iri: String,
    pub label: String,
    pub participle: Option<String>,
    /// Its name, then the names of the terms above it.
    lineage: Vec<String>,
}

impl Term {
    /// Whether it is one of `names`.
    pub fn is(&self, names: impl Words) -> bool {
        self.lineage.first().is_some_and(|name| names.has(name))
    }

    /// Whether it is one of `names`, or is under one.
    pub fn is_under(&self, names: impl Words) -> bool {
        self.lineage.iter().any(|name| names.has(name))
    }

    /// An action that the kitchen lacks.
    pub fn other(label: &str) -> Self {
        Self {
            label: label.to_owned(),
            ..Self::default()
        }
    }

    /// The store's type for this action, which is created if the store has none.
    pub fn action_in(&self, types: &Hierarchy) -> Type {
        let own = Type::new(self.iri.as_str());
        if !self.iri.is_empty() && types.is_a(&own, Kind::Action) {
            return own;
        }
        defined_action(&self.label, types)
            .unwrap_or_else(|| types.create(&self.label, &[Kind::Action.root()], |action| action))
    }
}

/// The action with this name that some ontology in the store defines.
pub(crate) fn defined_action(name: &str, types: &Hierarchy) -> Option<Type> {
    types.called(name).into_iter().find(|action| {
        types.is_a(action, Kind::Action)
            && !types.is_marked(action, rg::CREATED_TYPE)
            && !types.is_deprecated(action)
    })
}

/// The terms of one file, by each of their names.
#[derive(Default)]
pub(crate) struct Vocabulary {
    terms: Vec<Term>,
    by_name: FxHashMap<String, usize>,
    by_participle: FxHashMap<String, usize>,
}

pub(crate) static ACTIONS: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::read(include!(concat!(env!("OUT_DIR"), "/actions.rs"))));

pub(crate) static EQUIPMENT: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::read(include!(concat!(env!("OUT_DIR"), "/equipment.rs"))));

/// The most words in the name of an action or a piece of equipment.
const LONGEST: usize = 5;

impl Vocabulary {
    /// Each statement is a subject, a property, a value, and whether that is an IRI.
    fn read(statements: &[(&str, &str, &str, bool)]) -> Self {
        let mut all = Self::default();
        let mut parents: FxHashMap<String, String> = FxHashMap::default();
        for &(iri, property, value, is_iri) in statements {
            if all.terms.last().is_none_or(|term| term.iri != iri) {
                all.terms.push(Term {
                    iri: iri.to_owned(),
                    ..Term::default()
                });
            }
            let place = all.terms.len() - 1;
            match (NamedNodeRef::new_unchecked(property), is_iri) {
                (rg::PARTICIPLE, false) => {
                    all.by_participle.entry(fold(value)).or_insert(place);
                    all.terms[place].participle = Some(value.to_owned());
                }
                (rdfs::LABEL, false) => {
                    all.by_name.insert(fold(value), place);
                    all.terms[place].label = value.to_owned();
                }
                (skos::ALT_LABEL, false) => {
                    all.by_name.entry(fold(value)).or_insert(place);
                }
                (rdfs::SUB_CLASS_OF, true) if value.starts_with(vocab::KITCHEN) => {
                    parents.insert(name_of(iri).to_owned(), name_of(value).to_owned());
                }
                _ => {}
            }
        }
        for term in &mut all.terms {
            let own = name_of(&term.iri).to_owned();
            term.lineage =
                std::iter::successors(Some(own), |name| parents.get(name).cloned()).collect();
        }
        all
    }

    pub fn called(&self, name: &str) -> Option<&Term> {
        self.by_name.get(name).map(|&place| &self.terms[place])
    }

    /// The term with the longest name that `tokens` start with, and its number of tokens.
    pub fn starting(&self, tokens: &[Token]) -> Option<(&Term, usize)> {
        let words = tokens
            .iter()
            .take(LONGEST)
            .take_while(|token| token.is_word())
            .count();
        (1..=words)
            .rev()
            .find_map(|length| Some((self.called(&joined(&tokens[..length]))?, length)))
    }

    /// As [`starting`](Self::starting), for a noun that may be plural.
    pub fn noun_starting(&self, tokens: &[Token]) -> Option<(&Term, usize)> {
        let words = tokens
            .iter()
            .take(3)
            .take_while(|token| token.is_word())
            .count();
        (1..=words).rev().find_map(|length| {
            let names = singulars(&joined(&tokens[..length]));
            Some((names.iter().find_map(|name| self.called(name))?, length))
        })
    }

    /// The action of which `words` are the participle: "finely chopped", "pitted".
    pub fn done(&self, words: &str) -> Option<&Term> {
        let listed = self
            .by_participle
            .get(words)
            .map(|&place| &self.terms[place]);
        listed.or_else(|| self.inflected(words.strip_suffix("ed")?))
    }

    /// The action of which `word` is the gerund.
    pub fn doing(&self, word: &str) -> Option<&Term> {
        self.inflected(word.strip_suffix("ing")?)
    }

    fn inflected(&self, root: &str) -> Option<&Term> {
        infinitives(root).iter().find_map(|verb| self.called(verb))
    }
}

/// The action with this name in the kitchen's file.
pub(crate) fn verb(name: &str) -> Term {
    ACTIONS
        .called(&fold(name))
        .cloned()
        .unwrap_or_else(|| Term::other(name))
}

/// Whether `text` has the participle of the action with this label: "chopped", of "finely chop".
pub(crate) fn says_done(text: &str, label: &str) -> bool {
    let label = fold(label);
    let is_it = |done: &Term| {
        fold(&done.label)
            .split(' ')
            .any(|word| label.split(' ').any(|own| own == word))
    };
    words(text)
        .iter()
        .any(|word| ACTIONS.done(&word.key).is_some_and(is_it))
}

/// The action that a verb means, in any of its forms: "Stir together", "chopped", "frying".
pub(crate) fn action(words: &str, types: &Hierarchy) -> Type {
    let key = fold(words);
    let first = key.split(' ').next().unwrap_or_default();
    let read = |key: &str| {
        ACTIONS
            .called(key)
            .or_else(|| ACTIONS.done(key))
            .or_else(|| ACTIONS.doing(key))
    };
    let known = read(&key).map(|term| term.action_in(types));
    known
        .or_else(|| defined_action(&key, types))
        .or_else(|| Some(read(first)?.action_in(types)))
        .unwrap_or_else(|| Term::other(&words.trim().to_lowercase()).action_in(types))
}
