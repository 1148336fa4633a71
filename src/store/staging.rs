//! Reading inputs together, over a cookbook's hierarchy, without storing them.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use oxigraph::model::{NamedOrBlankNode, Term};

use super::Cookbook;
use super::data::Overlay;
use super::declared::{has, note_origin, tuples};
use crate::Result;
use crate::formats::asp::Facts;
use crate::formats::document::Document;
use crate::formats::rdf::{self, Id, Lookup, NamesWith, Quads, TypesIn};
use crate::formats::written::Link;
use crate::formats::{Format, Input, ReadError};
use crate::model::names::{counted, listed, name_of};
use crate::model::{Hierarchy, Violation};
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
    /// The violations of each invalid recipe that was not RDF, by IRI.
    pub invalid: IndexMap<String, Vec<Violation>>,
    /// The stored recipes whose very content was given again, and was not staged.
    pub unchanged: Vec<String>,
    /// The stored recipes of which an edit was given without leave to replace them.
    pub taken: Vec<String>,
    pub assumptions: Vec<Assumptions>,
}

impl Staged {
    /// Leaves out what cannot be read, or fails if nothing may be left out.
    pub(super) fn refuse(&mut self, error: ReadError, purpose: Purpose) -> Result<()> {
        match purpose {
            Purpose::Store {
                keep_going: true, ..
            } => self.unreadable.push(error),
            _ => return Err(error.into()),
        }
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

impl Cookbook {
    pub(super) fn stage(
        &self,
        inputs: impl IntoIterator<Item = impl Borrow<Input>>,
        options: &ReadOptions<'_>,
        purpose: Purpose,
    ) -> Result<Staged> {
        let mut staged = Staged::default();
        let (mut facts, mut documents) = (None::<Facts>, Vec::new());
        for input in inputs {
            let input = input.borrow();
            let results = match input.format() {
                Err(error) => vec![Err(error)],
                Ok(Format::Asp) => vec![facts.get_or_insert_default().read(input)],
                Ok(format) if format.rdf().is_some() => {
                    vec![self.stage_rdf(&mut staged, input, options, purpose)]
                }
                Ok(format) => {
                    let found = Document::all_in(input, format, &mut staged.warnings);
                    found
                        .map(|document| document.map(|document| documents.push(document)))
                        .collect()
                }
            };
            staged.files += usize::from(results.iter().any(Result::is_ok));
            for error in results.into_iter().filter_map(Result::err) {
                staged.refuse(error, purpose)?;
            }
            staged.warnings.extend(input.warning().map(str::to_owned));
        }
        self.align(&mut staged.quads, options)?;
        // The other formats name types, so they are read when all types are there.
        if let Some(facts) = &facts {
            self.stage_facts(&mut staged, facts, purpose)?;
        }
        staged.warnings.extend(self.cycle_warnings(&staged.quads));
        if !documents.is_empty() {
            self.stage_documents(&mut staged, &documents, purpose)?;
        }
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
        if quads.is_empty()
            && skipped == 0
            && input.format()? == Format::JsonLd
            && !input.text().contains("\"@")
            && input.text().contains(':')
        {
            return Err(input.error(
                "it is JSON, but has no recipe and no RDF (JSON-LD). If it has ingredients and steps \
                 under other names, give those: `--field ingredients=NAME --field steps=NAME`",
            ));
        }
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
        (staged.warnings).extend(stepless(&quads).map(|recipes| format!("{file}: {recipes}")));
        if purpose != Purpose::Check {
            let mut known = self.prefixes.clone();
            known.extend(&staged.quads.prefixes);
            let clashes = super::namespaces::clashes(&quads, &known).into_iter();
            (staged.warnings).extend(clashes.map(|clash| format!("{file}: {clash}")));
        }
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
        Hierarchy::new(self.types_with(quads))
    }

    pub(super) fn types_with(&self, quads: &Arc<Quads>) -> TypesIn {
        let names = Arc::clone(&self.derived.type_names);
        if quads.is_empty() {
            let triples = Arc::clone(&self.data) as _;
            return TypesIn { triples, names };
        }
        let triples: Arc<dyn Lookup> = Arc::new(Overlay {
            stored: Arc::clone(&self.data),
            removed: Arc::default(),
            added: Arc::clone(quads),
        });
        let names = Arc::new(NamesWith::new(
            names,
            Arc::clone(&triples),
            Arc::clone(quads),
        ));
        TypesIn { triples, names }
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
    let names = first_two(imports.iter().map(|quad| quad.object.to_string()).collect());
    let count = counted(imports.len(), "import");
    (!imports.is_empty()).then(|| format!("owl:imports is never fetched; it names {count} ({names}), so give any that is needed yourself"))
}

/// Why the recipes of another vocabulary, such as FoodKG's, did not become graphs.
fn stepless(quads: &Quads) -> Option<String> {
    let is_a = quads.id(vocab::rdf::TYPE);
    let is_other_recipe = |class: Id| {
        quads.iri(class).is_some_and(|iri| {
            name_of(iri).eq_ignore_ascii_case("recipe") && iri != rg::RECIPE.as_str()
        })
    };
    let rows = quads
        .rows()
        .iter()
        .filter(|row| Some(row.predicate) == is_a && is_other_recipe(row.object));
    let step = quads.id(rg::STEP);
    let recipes: BTreeSet<Id> = rows
        .map(|row| row.subject)
        .filter(|&id| !has(quads, id, step))
        .collect();
    let names = first_two(
        recipes
            .iter()
            .map(|&id| quads.iri(id).map_or("one with no IRI", name_of).to_owned())
            .collect(),
    );
    let count = counted(recipes.len(), "recipe");
    (!recipes.is_empty()).then(|| {
        format!(
            "{count} of another vocabulary ({names}) can be queried as data, but no graph was made: \
             with no steps (rg:step), nothing says what is done to the ingredients"
        )
    })
}

/// "a, b and 3 more"
fn first_two(mut names: Vec<String>) -> String {
    let more = names.len().saturating_sub(2);
    names.truncate(2);
    listed(
        names
            .into_iter()
            .chain((more > 0).then(|| format!("{more} more"))),
    )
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
