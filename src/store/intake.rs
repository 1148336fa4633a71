//! Staging the recipes of files that are not RDF.
//!
//! Documents pass through three stages, a share at a time: they are made into drafts on any core,
//! named in order, and made into quads on any core.

use std::borrow::Borrow;
use std::sync::Arc;
use std::thread;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Cookbook;
use super::backlog::Backlog;
use super::created::{Created, Settled};
use super::parallel::pipelined;
use super::placement::check_size;
use super::staged::{Assumptions, Progress, Purpose, ReadOptions, Staged};
use crate::Result;
use crate::formats::asp::Facts;
use crate::formats::document::Document;
use crate::formats::rdf::{Id, Quads, RecipeReader, add_draft, add_type, label_by_content};
use crate::formats::reading::Reading;
use crate::formats::{Input, ReadError};
use crate::model::names::{name_of, recipe_iri};
use crate::model::{Draft, Hierarchy, Type, TypeDef, Violation};

/// A document after the first stage.
struct Arrival {
    document: Document,
    digest: String,
    /// The stored recipe that has its very content.
    stored: Option<String>,
    /// Its graph, and whether that is valid. Content that is stored is not read again, unless it is
    /// to be replaced: the store has changed, and so might the reading.
    reading: Option<Result<(Reading, bool), ReadError>>,
}

/// A share after the second stage.
#[derive(Default)]
struct Named {
    /// Each recipe, with its document and that one's digest.
    drafts: Vec<(Draft, Document, String)>,
    definitions: Vec<TypeDef>,
    types: Settled,
    file: String,
}

/// The quads of a share: its recipes, and all the types that were created for them.
pub(super) struct Share {
    pub quads: Quads,
    /// The types that an earlier share has too.
    pub repeated: FxHashSet<Id>,
}

impl Share {
    pub(super) fn without_repeats(mut self) -> Quads {
        (self.quads.rows_mut()).retain(|row| !self.repeated.contains(&row.subject));
        self.quads
    }
}

/// What the second stage remembers from share to share.
struct Namer<'a> {
    cookbook: &'a Cookbook,
    staged: &'a mut Staged,
    purpose: Purpose,
    names: FxHashSet<String>,
    digests: FxHashSet<String>,
    created: Created,
    stored_types: Hierarchy,
}

impl Staged {
    /// Notes a draft's violations, and says whether to stage it. An invalid one is staged only to be checked.
    fn admits(&mut self, draft: &Draft, violations: Vec<Violation>, purpose: Purpose) -> bool {
        let is_valid = violations.is_empty();
        if !is_valid {
            self.invalid.insert(draft.iri.clone(), violations);
        }
        is_valid || purpose == Purpose::Check
    }
}

impl Cookbook {
    /// Stages the types and the recipes of ASP facts. A graph's name is its identity, as an IRI is.
    pub(super) fn stage_facts(
        &self,
        staged: &mut Staged,
        facts: &Facts,
        purpose: Purpose,
    ) -> Result<()> {
        let (hierarchy, mut quads) = (self.hierarchy_with(&staged.quads), Quads::default());
        let found = facts.interpret(&hierarchy);
        (found.definitions.iter()).for_each(|definition| add_type(&mut quads, definition));
        for draft in &found.drafts {
            check_size(draft)?;
            if staged.admits(draft, draft.violations(&hierarchy), purpose) {
                add_draft(&mut quads, draft);
                let created = hierarchy.created_for(draft.types());
                (created.iter()).for_each(|definition| add_type(&mut quads, definition));
            }
        }
        drop(hierarchy);
        staged.warnings.extend(found.warnings);
        quads.dedup();
        label_by_content(&mut quads);
        staged.triples += quads.len();
        Arc::make_mut(&mut staged.quads).append(quads);
        Ok(())
    }

    /// Adds the documents to the staged quads.
    pub(super) fn stage_documents(
        &self,
        staged: &mut Staged,
        backlog: Backlog<impl Borrow<Input>>,
        (options, purpose): (&ReadOptions<'_>, Purpose),
    ) -> Result<()> {
        if backlog.len() == 0 {
            return Ok(());
        }
        let mut all = Quads::default();
        let finish = |share: Share| Ok(share.without_repeats());
        self.read_documents(staged, backlog, (options, purpose), finish, |quads| {
            all.append(quads);
            Ok(())
        })?;
        Arc::make_mut(&mut staged.quads).append(all);
        Ok(())
    }

    /// Makes quads of the documents, each under the IRI of the stored recipe that it is or edits, or
    /// a new one. Each share goes through `finish` on some core, and then to `take` in order.
    pub(super) fn read_documents<T: Send>(
        &self,
        staged: &mut Staged,
        mut backlog: Backlog<impl Borrow<Input>>,
        (options, purpose): (&ReadOptions<'_>, Purpose),
        finish: impl Fn(Share) -> Result<T> + Sync,
        mut take: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let given = RecipeReader::new(&staged.quads).subjects();
        let given = given.into_iter().filter_map(|id| staged.quads.iri(id));
        let mut names = std::mem::take(&mut backlog.stored_names);
        names.extend(given.map(|iri| name_of(iri).to_owned()));
        let types = self.types_with(&staged.quads);
        let read = |share: Result<Vec<Document>, ReadError>| {
            let hierarchy = Hierarchy::new(types.clone());
            let arrive = |document| self.arrival(document, &hierarchy, purpose);
            let arrivals: Vec<Arrival> = share?.into_iter().map(arrive).collect();
            Ok::<_, ReadError>((arrivals, hierarchy))
        };
        let write = |named: Result<Named>| {
            let mut named = named?;
            let (file, share) = (std::mem::take(&mut named.file), self.share(named));
            let rows = share.quads.rows().iter();
            let triples = rows
                .filter(|row| !share.repeated.contains(&row.subject))
                .count();
            Ok::<_, crate::Error>((file, triples, finish(share)?))
        };
        let mut triples = staged.triples;
        let mut namer = Namer {
            cookbook: self,
            staged,
            purpose,
            names,
            digests: FxHashSet::default(),
            created: Created::default(),
            stored_types: Hierarchy::new(types.clone()),
        };
        thread::scope(|scope| {
            let named = pipelined(scope, backlog.shares(), &read).map(|share| {
                let (arrivals, hierarchy) = share?;
                namer.name(arrivals, &hierarchy)
            });
            for share in pipelined(scope, named, &write) {
                let (file, more, finished) = share?;
                triples += more;
                options.report(Progress::Reading {
                    file: &file,
                    triples,
                });
                take(finished)?;
            }
            Ok::<_, crate::Error>(())
        })?;
        staged.triples = triples;
        Ok(())
    }

    fn arrival(&self, document: Document, hierarchy: &Hierarchy, purpose: Purpose) -> Arrival {
        let digest = document.digest();
        let stored = (purpose != Purpose::Check).then(|| self.imported_as(&digest));
        let stored = stored.flatten();
        let read = || {
            let reading = document.interpret(&recipe_iri(document.title()), hierarchy)?;
            let draft = &reading.draft;
            let is_valid = check_size(draft).is_ok() && draft.violations(hierarchy).is_empty();
            Ok((reading, is_valid))
        };
        Arrival {
            reading: (stored.is_none() || purpose.replaces()).then(read),
            document,
            digest,
            stored,
        }
    }

    fn share(&self, named: Named) -> Share {
        let mut quads = Quads::default();
        for (draft, document, digest) in &named.drafts {
            add_draft(&mut quads, draft);
            self.note_document(&mut quads, &draft.iri, document, digest);
        }
        (named.definitions.iter()).for_each(|definition| add_type(&mut quads, definition));
        let mut id = |ty: &Type| quads.intern(ty.as_node());
        let renamed = named.types.iris.iter().filter(|(old, new)| old != new);
        let renamed: FxHashMap<Id, Id> = renamed.map(|(old, new)| (id(old), id(new))).collect();
        let repeated = named.types.repeated.iter().map(id).collect();
        if !renamed.is_empty() {
            quads.rename(|id| renamed.get(&id).copied());
        }
        quads.dedup();
        label_by_content(&mut quads);
        Share { quads, repeated }
    }
}

impl Namer<'_> {
    fn name(&mut self, arrivals: Vec<Arrival>, hierarchy: &Hierarchy) -> Result<Named> {
        let (mut named, first) = (Named::default(), self.staged.assumptions.len());
        for arrival in arrivals {
            named.file.clone_from(&arrival.document.file);
            if self.digests.insert(arrival.digest.clone()) {
                named.drafts.extend(self.name_one(arrival, hierarchy)?);
            }
        }
        let types = named.drafts.iter().flat_map(|(draft, ..)| draft.types());
        named.definitions = hierarchy.created_for(types);
        named.types = self.created.settle(&named.definitions, &self.stored_types);
        let assumptions = self.staged.assumptions[first..].iter_mut();
        for link in assumptions.flat_map(|it| &mut it.guesses) {
            for ty in link.kind.iter_mut().chain([&mut link.food]) {
                *ty = named.types.iris.get(ty).unwrap_or(ty).clone();
            }
        }
        Ok(named)
    }

    fn name_one(
        &mut self,
        arrival: Arrival,
        hierarchy: &Hierarchy,
    ) -> Result<Option<(Draft, Document, String)>> {
        let Arrival {
            document,
            digest,
            stored,
            reading,
        } = arrival;
        let (purpose, replace) = (self.purpose, self.purpose.replaces());
        let (mut reading, is_valid) = match reading {
            Some(Ok(reading)) => reading,
            Some(Err(error)) => return self.staged.refuse(error, purpose).map(|()| None),
            None => {
                self.staged.unchanged.extend(stored);
                return Ok(None);
            }
        };
        let is_unused = |iri: &str| !self.names.contains(name_of(iri));
        let is_free = |iri: &str| purpose != Purpose::Check && is_unused(iri);
        let stored = match stored {
            None => {
                (self.cookbook).edited((&document, &reading.draft), hierarchy, replace, is_free)?
            }
            same => same,
        };
        let is_taken = stored.is_some() && !replace;
        let iri = match stored {
            None if purpose == Purpose::Check && is_unused(&reading.draft.iri) => {
                reading.draft.iri.clone()
            }
            None => self.cookbook.new_iri(document.title(), &self.names)?,
            Some(iri) => iri,
        };
        self.names.insert(name_of(&iri).to_owned());
        rename(&mut reading, &iri);
        if is_taken && reading.violations.is_empty() {
            self.staged.taken.push(iri);
            return Ok(None);
        }
        check_size(&reading.draft)?;
        if reading.violations.is_empty() && !is_valid {
            reading.violations = reading.draft.violations(hierarchy);
        }
        if !(self.staged).admits(&reading.draft, reading.violations, purpose) {
            return Ok(None);
        }
        self.staged.assumptions.push(Assumptions {
            recipe: iri,
            file: document.file.clone(),
            guesses: reading.guesses,
            is_fallback: reading.is_fallback,
            warnings: reading.warnings,
        });
        Ok(Some((reading.draft, document, digest)))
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
