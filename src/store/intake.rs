//! Staging the recipes of files that are not RDF.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Cookbook;
use super::placement::check_size;
use super::staging::{Assumptions, Purpose, Staged};
use crate::Result;
use crate::formats::asp::Facts;
use crate::formats::document::Document;
use crate::formats::rdf::{Quads, RecipeReader, add_draft, add_type, label_by_content};
use crate::formats::reading::Reading;
use crate::model::names::{name_of, recipe_iri};
use crate::model::{Draft, Hierarchy, Violation};

/// Drafts on their way to the staged quads.
struct Intake<'a> {
    staged: &'a mut Staged,
    purpose: Purpose,
    hierarchy: Hierarchy,
    quads: Quads,
}

impl Intake<'_> {
    /// Adds a draft with the types that were created for it, and says whether it did. One that is
    /// invalid is added only to be checked.
    fn add(&mut self, draft: &Draft, mut violations: Vec<Violation>) -> Result<bool> {
        check_size(draft)?;
        if violations.is_empty() {
            violations = draft.violations(&self.hierarchy);
        }
        let is_added = violations.is_empty() || self.purpose == Purpose::Check;
        if !violations.is_empty() {
            self.staged.invalid.insert(draft.iri.clone(), violations);
        }
        if is_added {
            add_draft(&mut self.quads, draft);
            let created = self.hierarchy.created_for(draft.types());
            created
                .iter()
                .for_each(|definition| add_type(&mut self.quads, definition));
        }
        Ok(is_added)
    }

    fn finish(self) {
        let Self {
            staged,
            hierarchy,
            mut quads,
            ..
        } = self;
        drop(hierarchy);
        quads.dedup();
        label_by_content(&mut quads);
        staged.triples += quads.len();
        Arc::make_mut(&mut staged.quads).append(quads);
    }
}

impl Cookbook {
    fn intake<'a>(&self, staged: &'a mut Staged, purpose: Purpose) -> Intake<'a> {
        Intake {
            hierarchy: self.hierarchy_with(&staged.quads),
            quads: Quads::default(),
            staged,
            purpose,
        }
    }

    /// Stages the types and the recipes of ASP facts. A graph's name is its identity, as an IRI is.
    pub(super) fn stage_facts(
        &self,
        staged: &mut Staged,
        facts: &Facts,
        purpose: Purpose,
    ) -> Result<()> {
        let mut intake = self.intake(staged, purpose);
        let found = facts.interpret(&intake.hierarchy);
        (found.definitions.iter()).for_each(|definition| add_type(&mut intake.quads, definition));
        for draft in &found.drafts {
            intake.add(draft, Vec::new())?;
        }
        intake.staged.warnings.extend(found.warnings);
        intake.finish();
        Ok(())
    }

    /// Stages documents, each under the IRI of the stored recipe that it is or edits, or a new one.
    pub(super) fn stage_documents(
        &self,
        staged: &mut Staged,
        documents: &[Document],
        purpose: Purpose,
    ) -> Result<()> {
        let mut digests = FxHashSet::default();
        let known = |document| {
            let digest = Document::digest(document);
            let stored = self
                .imported_as(&digest)
                .filter(|_| purpose != Purpose::Check);
            digests
                .insert(digest.clone())
                .then_some((document, digest, stored))
        };
        let documents: Vec<_> = documents.iter().filter_map(known).collect();
        let given = RecipeReader::new(&staged.quads).subjects();
        let given = given.into_iter().filter_map(|id| staged.quads.iri(id));
        let stored = documents
            .iter()
            .filter_map(|(.., stored)| stored.as_deref());
        let mut names: FxHashSet<String> = given
            .chain(stored)
            .map(|iri| name_of(iri).to_owned())
            .collect();

        let replace = matches!(purpose, Purpose::Store { replace: true, .. });
        let mut intake = self.intake(staged, purpose);
        for (document, digest, stored) in documents {
            // Content that is stored is not read again: the store has changed, and so might the reading.
            if let (Some(iri), false) = (&stored, replace) {
                intake.staged.unchanged.push(iri.clone());
                continue;
            }
            let mut reading =
                match document.interpret(&recipe_iri(document.title()), &intake.hierarchy) {
                    Ok(reading) => reading,
                    Err(error) => {
                        intake.staged.refuse(error, purpose)?;
                        continue;
                    }
                };
            let is_free = |iri: &str| purpose != Purpose::Check && !names.contains(name_of(iri));
            let stored = match stored {
                None => self.edited(
                    (document, &reading.draft),
                    &intake.hierarchy,
                    replace,
                    is_free,
                )?,
                same => same,
            };
            let is_taken = stored.is_some() && !replace;
            let iri = match stored {
                None if purpose == Purpose::Check
                    && !names.contains(name_of(&reading.draft.iri)) =>
                {
                    reading.draft.iri.clone()
                }
                None => self.new_iri(document.title(), &names)?,
                Some(iri) => iri,
            };
            names.insert(name_of(&iri).to_owned());
            rename(&mut reading, &iri);
            if is_taken && reading.violations.is_empty() {
                intake.staged.taken.push(iri);
            } else if intake.add(&reading.draft, reading.violations)? {
                self.note_document(&mut intake.quads, &iri, document, &digest);
                intake.staged.assumptions.push(Assumptions {
                    recipe: iri,
                    file: document.file.clone(),
                    guesses: reading.guesses,
                    is_fallback: reading.is_fallback,
                    warnings: reading.warnings,
                });
            }
        }
        intake.finish();
        Ok(())
    }
}

fn rename(reading: &mut Reading, iri: &str) {
    for violation in &mut reading.violations {
        iri.clone_into(&mut violation.recipe);
        (violation.node_iris.iter_mut())
            .for_each(|node| *node = node.replacen(&reading.draft.iri, iri, 1));
    }
    iri.clone_into(&mut reading.draft.iri);
}
