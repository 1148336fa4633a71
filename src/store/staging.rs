//! Reading inputs together, over a cookbook's hierarchy, without storing them.

use std::borrow::Borrow;
use std::sync::Arc;

use oxigraph::model::{Literal, NamedOrBlankNode, Term};

use super::Cookbook;
use super::data::Overlay;
use crate::Result;
use crate::formats::rdf::{self, Id, Lookup, Quads, TypesIn};
use crate::formats::{Input, ReadError};
use crate::model::Hierarchy;
use crate::model::names::{counted, listed};
use crate::vocab::{self, owl, rg};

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
}

/// What the inputs are read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To be checked exactly as they are.
    Check,
    /// To be stored, all or none.
    Store,
    /// To be stored, leaving out any that cannot be read.
    StoreReadable,
}

impl Cookbook {
    pub(super) fn stage(
        &self,
        inputs: impl IntoIterator<Item = impl Borrow<Input>>,
        options: &ReadOptions<'_>,
        purpose: Purpose,
    ) -> Result<Staged> {
        let mut staged = Staged::default();
        for input in inputs {
            let input = input.borrow();
            match self.stage_rdf(&mut staged, input, options, purpose) {
                Ok(()) => staged.files += 1,
                Err(error) if purpose == Purpose::StoreReadable => staged.unreadable.push(error),
                Err(error) => return Err(error.into()),
            }
            staged.warnings.extend(input.warning().map(str::to_owned));
        }
        self.align(&mut staged.quads, options)?;
        staged.warnings.extend(self.cycle_warnings(&staged.quads));
        Ok(staged)
    }

    fn stage_rdf(
        &self,
        staged: &mut Staged,
        input: &Input,
        options: &ReadOptions<'_>,
        purpose: Purpose,
    ) -> Result<(), ReadError> {
        let file = input.name();
        let progress = |triples| options.report(Progress::Reading { file, triples });
        progress(0);
        let rdf::Parsed { mut quads, skipped } = rdf::parse(input, options.lenient, &progress)?;
        if skipped > 0 {
            let triples = counted(skipped, "triple");
            staged.warnings.push(format!(
                "{file}: skipped {triples} with an invalid IRI or language tag"
            ));
        }
        staged
            .warnings
            .extend(unfetched(&quads).map(|imports| format!("{file}: {imports}")));
        staged
            .warnings
            .extend(incomplete_tuples(&quads).map(|tuples| format!("{file}: {tuples}")));
        staged.skipped += skipped;
        staged.triples += quads.len();
        if purpose != Purpose::Check {
            let is_new = |tuple: &Term| {
                let tuple = NamedOrBlankNode::try_from(tuple.clone());
                tuple
                    .is_ok_and(|tuple| self.data.objects(tuple.as_ref(), rg::INPUT_TYPE).is_empty())
            };
            note_origin(&mut quads, input.file_name(), is_new);
        }
        Arc::make_mut(&mut staged.quads).append(quads);
        Ok(())
    }

    /// The hierarchy of the store and `quads` together.
    pub(super) fn hierarchy_with(&self, quads: &Arc<Quads>) -> Hierarchy {
        Hierarchy::new(TypesIn::new(Arc::new(Overlay {
            stored: Arc::clone(&self.data),
            removed: Arc::default(),
            added: Arc::clone(quads),
        })))
    }
}

/// Each declared or forbidden tuple, with its graph.
fn tuples(quads: &Quads) -> Vec<(Id, Id)> {
    let classes = [rg::TUPLE, rg::FORBIDDEN_TUPLE].map(|class| quads.id(class));
    let is_a = quads.id(vocab::rdf::TYPE);
    let rows = quads
        .rows()
        .iter()
        .filter(|row| Some(row.predicate) == is_a && classes.contains(&Some(row.object)));
    rows.map(|row| (row.subject, row.graph)).collect()
}

fn has(quads: &Quads, subject: Id, property: Option<Id>) -> bool {
    quads
        .about(subject)
        .any(|row| Some(row.predicate) == property)
}

/// Records where each new tuple came from, so that a verdict can cite it.
pub(super) fn note_origin(quads: &mut Quads, origin: &str, is_new: impl Fn(&Term) -> bool) {
    let declared_in = quads.id(rg::DECLARED_IN);
    let mut tuples = tuples(quads);
    tuples.retain(|&(tuple, _)| !has(quads, tuple, declared_in) && is_new(quads.term(tuple)));
    for (tuple, graph) in tuples {
        quads.add(graph, tuple, rg::DECLARED_IN, Literal::from(origin));
    }
}

fn incomplete_tuples(quads: &Quads) -> Option<String> {
    let places =
        [rg::INPUT_TYPE, rg::ACTION_TYPE, rg::OUTPUT_TYPE].map(|property| quads.id(property));
    let mut tuples = tuples(quads);
    tuples.retain(|&(tuple, _)| !places.iter().all(|&place| has(quads, tuple, place)));
    let count = counted(tuples.len(), "tuple");
    (!tuples.is_empty()).then(|| {
        format!(
            "{count} without rg:inputType, rg:actionType or rg:outputType will count for nothing"
        )
    })
}

fn unfetched(quads: &Quads) -> Option<String> {
    let imports = quads.matching(None, Some(owl::IMPORTS), None);
    let names = listed(imports.iter().map(|quad| quad.object.to_string()));
    (!imports.is_empty())
        .then(|| format!("owl:imports is never fetched; give {names} yourself if it is needed"))
}
