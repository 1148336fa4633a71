//! Reading inputs together, over a cookbook's hierarchy, without storing them.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::sync::Arc;

use oxigraph::model::{NamedOrBlankNode, Term};

use super::Cookbook;
use super::backlog::Backlog;
use super::data::Overlay;
use super::declared::{has, note_origin, tuples};
use super::staged::{Progress, Purpose, ReadOptions, Staged};
use crate::Result;
use crate::formats::asp::Facts;
use crate::formats::document::Document;
use crate::formats::rdf::{self, Id, Lookup, NamesWith, Quads, TypesIn};
use crate::formats::{Format, Input, ReadError};
use crate::model::Hierarchy;
use crate::model::names::{counted, listed, name_of};
use crate::vocab::{self, owl, rg};

impl Cookbook {
    pub(super) fn stage(
        &self,
        inputs: impl IntoIterator<Item = impl Borrow<Input>>,
        options: &ReadOptions<'_>,
        purpose: Purpose,
    ) -> Result<Staged> {
        let (mut staged, backlog) = self.stage_inputs(inputs, options, purpose)?;
        self.stage_documents(&mut staged, backlog, (options, purpose))?;
        Ok(staged)
    }

    /// Stages RDF and ASP facts, and finds the documents of the other inputs. Those name types, so
    /// they are read when all types are there.
    pub(super) fn stage_inputs<I: Borrow<Input>>(
        &self,
        inputs: impl IntoIterator<Item = I>,
        options: &ReadOptions<'_>,
        purpose: Purpose,
    ) -> Result<(Staged, Backlog<I>)> {
        let (mut staged, mut backlog) = (Staged::default(), Backlog::new());
        let mut facts = None::<Facts>;
        let may_be_stored =
            purpose != Purpose::Check && self.data.has(None, Some(rg::DIGEST), None);
        for owned in inputs {
            let (input, before) = (owned.borrow(), backlog.len());
            let mut add = |document: Document| {
                let stored = may_be_stored.then(|| self.imported_as(&document.digest()));
                let name = stored.flatten().map(|iri| name_of(&iri).to_owned());
                backlog.stored_names.extend(name);
                backlog.add(document);
            };
            let results = match input.format() {
                Err(error) => vec![Err(error)],
                Ok(Format::Asp) => vec![facts.get_or_insert_default().read(input)],
                Ok(format) if format.rdf().is_some() => {
                    // What is checked stays as it is, with no graph made of schema.org's recipes.
                    let described: Vec<Document> = match purpose {
                        Purpose::Check => Vec::new(),
                        _ => Document::all_in(input, format, &mut staged.warnings)
                            .flatten()
                            .collect(),
                    };
                    let read = self.stage_rdf(
                        &mut staged,
                        input,
                        (options, purpose),
                        !described.is_empty(),
                    );
                    vec![read.map(|()| described.into_iter().for_each(add))]
                }
                Ok(format) => {
                    let found = Document::all_in(input, format, &mut staged.warnings);
                    let mut results: Vec<_> = Vec::new();
                    for result in found.map(|found| found.map(&mut add)) {
                        let is_news = result.is_err() || results.last().is_none_or(Result::is_err);
                        results.extend(is_news.then_some(result));
                    }
                    results
                }
            };
            staged.files += usize::from(results.iter().any(Result::is_ok));
            for error in results.into_iter().filter_map(Result::err) {
                staged.refuse(error, purpose)?;
            }
            staged.warnings.extend(input.warning().map(str::to_owned));
            if backlog.len() > before {
                backlog.keep(owned);
            }
        }
        self.align(&mut staged.quads, options)?;
        if let Some(facts) = &facts {
            self.stage_facts(&mut staged, facts, purpose)?;
        }
        staged.warnings.extend(self.cycle_warnings(&staged.quads));
        Ok((staged, backlog))
    }

    fn stage_rdf(
        &self,
        staged: &mut Staged,
        input: &Input,
        (options, purpose): (&ReadOptions<'_>, Purpose),
        has_documents: bool,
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
        let stepless = stepless(&quads).filter(|_| !has_documents);
        (staged.warnings).extend(stepless.map(|recipes| format!("{file}: {recipes}")));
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
