//! How inputs are read, and what comes of reading them.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::formats::ReadError;
use crate::formats::rdf::Quads;
use crate::formats::written::Link;
use crate::model::names::name_of;
use crate::model::{Invalid, Violation};
use crate::vocab::{owl, rdf, rdfs, rg};
use crate::{Error, Result};

/// How far a long read or write has come.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// An input is being parsed.
    Reading {
        /// The input's name.
        file: &'a str,
        /// The triples read from it so far.
        triples: usize,
    },
    /// What was read is being checked and stored.
    Storing {
        /// The triples read from all inputs.
        triples: usize,
    },
}

/// How inputs are read.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// Skip and count triples with an invalid IRI, where that would be an error.
    pub lenient: bool,
    /// Classes to put under `rg:Comestible`, by name, label or IRI. FoodOn needs none.
    pub food_roots: Vec<String>,
    /// Classes to put under `rg:Action`, likewise.
    pub action_roots: Vec<String>,
    /// Is told how far the work has come.
    pub progress: Option<&'a dyn Fn(Progress<'_>)>,
}

impl ReadOptions<'_> {
    pub(super) fn report(&self, progress: Progress<'_>) {
        self.progress.iter().for_each(|listener| listener(progress));
    }
}

/// Inputs that were read together.
#[derive(Default)]
pub(super) struct Staged {
    pub quads: Arc<Quads>,
    /// The number of inputs that were read.
    pub files: usize,
    /// The number of triples that they held.
    pub triples: usize,
    /// The number of triples that a lenient read left out.
    pub skipped: usize,
    /// The inputs that could not be read.
    pub unreadable: Vec<ReadError>,
    pub warnings: Vec<String>,
    /// The violations of each invalid recipe that was not RDF, by IRI.
    pub invalid: IndexMap<String, Vec<Violation>>,
    /// The stored recipes whose very content was given again, and was not staged.
    pub unchanged: Vec<String>,
    /// The stored recipes of which an edit was given without leave to replace them.
    pub taken: Vec<String>,
    pub assumptions: Vec<Assumptions>,
}

impl Staged {
    /// Fails if a recipe was left out, unless that is allowed.
    pub(super) fn verdict(&self, purpose: Purpose) -> Result<()> {
        if purpose.keeps_going() {
            return Ok(());
        } else if !self.invalid.is_empty() {
            let violations = self.invalid.values().flatten().cloned().collect();
            return Err(Invalid { violations }.into());
        }
        let names = self.taken.iter().map(|iri| name_of(iri).to_owned());
        match self.taken.is_empty() {
            true => Ok(()),
            false => Err(Error::Taken(names.collect())),
        }
    }

    /// Leaves out what cannot be read, or fails if nothing may be left out.
    pub(super) fn refuse(&mut self, error: ReadError, purpose: Purpose) -> Result<()> {
        if !purpose.keeps_going() {
            return Err(error.into());
        }
        self.unreadable.push(error);
        Ok(())
    }
}

/// What the inputs are read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To be checked exactly as they are.
    Check,
    /// To be stored, as the options of an import say.
    Store { replace: bool, keep_going: bool },
}

impl Purpose {
    pub(super) fn keeps_going(self) -> bool {
        matches!(
            self,
            Self::Store {
                keep_going: true,
                ..
            }
        )
    }

    pub(super) fn replaces(self) -> bool {
        matches!(self, Self::Store { replace: true, .. })
    }
}

/// What had to be assumed to make a graph of one recipe.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Assumptions {
    /// The recipe's IRI.
    pub recipe: String,
    /// The input that it came from.
    pub file: String,
    /// The names of foods that were guessed or left unlinked.
    pub guesses: Vec<Link>,
    /// Whether the method could not be read, so that the graph is one chain.
    pub is_fallback: bool,
    /// What the text left open, and what was done about it.
    pub warnings: Vec<String>,
}

/// The number of named classes that are declared or given a parent.
pub(super) fn count_types(quads: &Quads) -> usize {
    let [is_a, sub_class_of, owl_class, rdfs_class] =
        [rdf::TYPE, rdfs::SUB_CLASS_OF, owl::CLASS, rdfs::CLASS].map(|t| quads.id(t));
    let defining = quads.rows().iter().filter(|row| {
        let predicate = Some(row.predicate);
        predicate == sub_class_of
            || (predicate == is_a && [owl_class, rdfs_class].contains(&Some(row.object)))
    });
    let classes: FxHashSet<&str> = defining.filter_map(|row| quads.iri(row.subject)).collect();
    classes
        .iter()
        .filter(|iri| !iri.starts_with(rg::NAMESPACE))
        .count()
}
