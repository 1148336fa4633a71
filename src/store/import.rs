//! Importing files.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::sync::Arc;

use oxigraph::model::NamedOrBlankNode;
use rustc_hash::FxHashSet;

use super::change::{Change, Outcome};
use super::placement::STRUCTURE;
use super::staged::{Purpose, Staged, count_types};
use super::{Assumptions, Cookbook, Progress, ReadOptions};
use crate::Result;
use crate::formats::rdf::{Id, Quads, RecipeReader};
use crate::formats::{Input, ReadError};
use crate::model::Violation;
use crate::model::names::name_of;

/// The most new recipes that are each checked for a namesake.
const MOST_NAMESAKE_CHECKS: usize = 1_000;

/// How to import.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct ImportOptions<'a> {
    /// How the inputs are read.
    pub read: ReadOptions<'a>,
    /// Let a stored recipe give way to other content under its IRI.
    pub replace: bool,
    /// Leave out the inputs and recipes that cannot be imported, and import the rest.
    pub keep_going: bool,
}

/// What an import did. Recipes are given by IRI.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ImportReport {
    /// The number of inputs that were read.
    pub files: usize,
    /// The recipes that are new.
    pub recipes: Vec<String>,
    /// The recipes that took the place of other content.
    pub replaced: Vec<String>,
    /// The recipes that were stored already.
    pub unchanged: Vec<String>,
    /// The number of classes that the inputs define.
    pub types: usize,
    /// The number of triples that the inputs held.
    pub triples: usize,
    /// The number of triples that the store gained.
    pub new_triples: usize,
    /// The number of triples that a lenient read left out.
    pub skipped_triples: usize,
    /// The inputs that were left out, because they cannot be read.
    pub unreadable: Vec<ReadError>,
    /// The recipes that were left out, because their IRI has other content.
    pub taken: Vec<String>,
    /// Why other recipes were left out.
    pub violations: Vec<Violation>,
    /// What had to be assumed for each recipe that was read from text.
    pub assumptions: Vec<Assumptions>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

impl Cookbook {
    /// Imports inputs, read together, in one write. Importing the same content twice changes nothing.
    ///
    /// ```
    /// use mirepoix::formats::Input;
    /// use mirepoix::store::{Contents, Cookbook, ImportOptions};
    ///
    /// let turtle = "<urn:food:kale> <http://www.w3.org/2000/01/rdf-schema#subClassOf> \
    ///               <https://w3id.org/mirepoix/ns#Comestible> .";
    /// let mut cookbook = Cookbook::in_memory(Contents::Empty)?;
    /// let report = cookbook.import([Input::new("kale.ttl", turtle)], &ImportOptions::default())?;
    /// assert_eq!(report.types, 1);
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn import(
        &mut self,
        inputs: impl IntoIterator<Item = impl Borrow<Input>>,
        options: &ImportOptions<'_>,
    ) -> Result<ImportReport> {
        let ImportOptions {
            replace,
            keep_going,
            ..
        } = *options;
        let purpose = Purpose::Store {
            replace,
            keep_going,
        };
        let (mut staged, backlog) = self.stage_inputs(inputs, &options.read, purpose)?;
        #[cfg(feature = "rocksdb")]
        if let Some(spool) = self.spool_for(&staged, backlog.len(), purpose)? {
            let stored =
                self.import_spooled(&mut staged, backlog, (&options.read, purpose), spool)?;
            return self.report(staged, stored);
        }
        self.stage_documents(&mut staged, backlog, (&options.read, purpose))?;
        staged.verdict(purpose)?;
        options.read.report(Progress::Storing {
            triples: staged.triples,
        });
        let mut quads = Arc::unwrap_or_clone(std::mem::take(&mut staged.quads));
        let types = count_types(&quads);
        self.add_amended_recipes(&mut quads)?;
        let outcome = self.apply(Change {
            replace,
            keep_going,
            ..Change::adding(quads)
        })?;
        self.report(staged, (outcome, types))
    }

    fn report(&self, staged: Staged, (outcome, types): (Outcome, usize)) -> Result<ImportReport> {
        let violations: Vec<Violation> = staged.invalid.into_values().flatten().collect();
        let mut warnings = staged.warnings;
        if outcome.new.len() <= MOST_NAMESAKE_CHECKS {
            warnings.extend(self.namesake_warnings(&outcome.new)?);
        }
        warnings.extend(self.size_warning());
        Ok(ImportReport {
            files: staged.files,
            recipes: outcome.new,
            replaced: outcome.replaced,
            unchanged: [staged.unchanged, outcome.unchanged].concat(),
            types,
            triples: staged.triples,
            new_triples: outcome.added_quads,
            skipped_triples: staged.skipped,
            unreadable: staged.unreadable,
            taken: [staged.taken, outcome.taken].concat(),
            violations: [violations, outcome.violations].concat(),
            assumptions: staged.assumptions,
            warnings,
        })
    }

    /// Where `quads` gives a type or an arc to a stored recipe's node without giving the recipe,
    /// adds the rest of that recipe, so that the whole is checked.
    fn add_amended_recipes(&self, quads: &mut Quads) -> Result<()> {
        let [step, has_type, input, output] = STRUCTURE.map(|property| quads.id(property));
        let mut is_given = vec![false; quads.term_count() as usize];
        for properties in [[step, step], [input, output]] {
            for row in quads
                .rows()
                .iter()
                .filter(|row| properties.contains(&Some(row.predicate)))
            {
                is_given[row.object as usize] |=
                    properties[0] == step || is_given[row.subject as usize];
            }
        }
        let is_stray = |predicate: Id, subject: Id| {
            [has_type, input, output].contains(&Some(predicate)) && !is_given[subject as usize]
        };
        let strays: FxHashSet<Id> = quads
            .rows()
            .iter()
            .filter(|row| is_stray(row.predicate, row.subject))
            .map(|row| row.subject)
            .collect();
        if strays.is_empty() {
            return Ok(());
        }
        let given: FxHashSet<&str> = RecipeReader::new(quads)
            .subjects()
            .into_iter()
            .filter_map(|id| quads.iri(id))
            .collect();
        let mut amended = BTreeSet::new();
        for node in strays
            .into_iter()
            .filter_map(|id| NamedOrBlankNode::try_from(quads.term(id).into_owned()).ok())
        {
            amended.extend(
                self.owners(&node)?
                    .into_iter()
                    .filter(|owner| !given.contains(owner.as_str())),
            );
        }
        for iri in amended {
            quads.extend(self.data.graph(&iri)?);
        }
        Ok(())
    }

    fn namesake_warnings(&self, new: &[String]) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        for name in new.iter().map(|iri| name_of(iri)).collect::<BTreeSet<_>>() {
            let mut namesakes = self.recipes_called(name)?;
            namesakes.retain(|recipe| {
                recipe.name == name && !recipe.iri.starts_with(crate::vocab::KITCHEN)
            });
            if namesakes.len() > 1 {
                warnings.push(format!(
                    "{} recipes are now named {name}; give one by its title or IRI",
                    namesakes.len()
                ));
            }
        }
        Ok(warnings)
    }
}
