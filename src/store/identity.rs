//! Which recipe a file holds, when the file gives it no IRI: one that is stored, an edit of one
//! that is stored, or a new one.

use std::path::Path;

use oxigraph::model::{Literal, NamedNodeRef, NamedOrBlankNode, Term};
use rustc_hash::FxHashSet;

use super::Cookbook;
use crate::Result;
use crate::formats::Format;
use crate::formats::document::Document;
use crate::formats::rdf::{Lookup, Quads};
use crate::model::names::{fold, name_of, recipe_iri, unused};
use crate::model::{Draft, Hierarchy, Kind, NodeId, Type};
use crate::vocab::{self, dct, rg};

/// A file's name after that of its folder. The rest of the path means nothing on another machine.
fn short_path(file: &str) -> String {
    let path = Path::new(file);
    let names = [path.parent().and_then(Path::file_name), path.file_name()];
    let names: Vec<_> = names
        .iter()
        .flatten()
        .map(|name| name.to_string_lossy())
        .collect();
    names.join("/")
}

/// Whether more than half of the foods that either recipe starts from are in both.
fn are_alike(a: &Draft, b: &Draft, hierarchy: &Hierarchy) -> bool {
    let [a, b] = [a, b].map(|draft| -> FxHashSet<Type> {
        let made: FxHashSet<NodeId> = draft.arcs.iter().map(|&(_, to)| to).collect();
        let nodes = draft.nodes.iter().enumerate();
        let inputs = nodes.filter(|(id, node)| node.kind == Kind::Comestible && !made.contains(id));
        inputs
            .flat_map(|(_, node)| &node.types)
            .map(|ty| hierarchy.food_of(ty))
            .collect()
    });
    a.intersection(&b).count() * 2 > a.union(&b).count()
}

impl Cookbook {
    /// The stored recipes that have this value, without those that Mirepoix derived.
    fn recipes_with(&self, property: NamedNodeRef<'_>, value: impl Into<Term>) -> Vec<String> {
        let mut iris = Vec::new();
        for quad in self
            .data
            .matching(None, Some(property), Some(value.into().as_ref()))
        {
            if let NamedOrBlankNode::NamedNode(iri) = quad.subject
                && quad.graph_name == iri.clone().into()
                && self
                    .data
                    .objects(iri.as_ref().into(), rg::OPERATION)
                    .is_empty()
            {
                iris.push(iri.into_string());
            }
        }
        iris.sort();
        iris
    }

    /// The stored recipe that was imported from this very content.
    pub(super) fn imported_as(&self, digest: &str) -> Option<String> {
        self.recipes_with(rg::DIGEST, Literal::from(digest))
            .into_iter()
            .next()
    }

    fn file_of(&self, iri: &str) -> Option<String> {
        let recipe = NamedNodeRef::new_unchecked(iri);
        self.data.texts(recipe.into(), rg::IMPORTED_FROM).pop()
    }

    /// The stored recipe of which `draft` is an edit, among those that `is_free` allows.
    ///
    /// That is one from the same address, with the same title or, for a page, most of the same
    /// ingredients; or one with the same title from a file of the same name, in a folder of the same
    /// name or with most of the same ingredients. With `replace`, `.steps` also stands for the
    /// recipe of its title that has most of its ingredients, so that an export can be edited.
    pub(super) fn edited(
        &self,
        (document, draft): (&Document, &Draft),
        hierarchy: &Hierarchy,
        replace: bool,
        is_free: impl Fn(&str) -> bool,
    ) -> Result<Option<String>> {
        let page = document
            .address()
            .and_then(|address| NamedNodeRef::new(address).ok());
        let by_address = page
            .map(|page| self.recipes_with(dct::SOURCE, page))
            .unwrap_or_default();
        let by_title = self.recipes_called(document.title())?.into_iter();
        let by_title = by_title
            .filter(|recipe| recipe.derived_from.is_empty())
            .map(|recipe| recipe.iri);
        let path = short_path(&document.file);
        let mut best: Option<(usize, String)> = None;
        for iri in by_address.iter().cloned().chain(by_title) {
            if iri.starts_with(vocab::KITCHEN) || !is_free(&iri) {
                continue;
            }
            let stored = self.draft(&iri)?;
            let file = self.file_of(&iri).unwrap_or_default();
            let has_title = stored.title.as_deref().map(fold) == Some(fold(document.title()));
            let has_address = by_address.contains(&iri);
            let has_other_address = page.is_some()
                && !has_address
                && stored
                    .details
                    .source
                    .as_ref()
                    .is_some_and(|s| s.starts_with("http"));
            let is_alike = are_alike(draft, &stored, hierarchy) && !has_other_address;
            let signs = [
                has_address && (has_title || (is_alike && document.format == Format::SchemaOrg)),
                has_title
                    && file == path
                    && !has_other_address
                    && Path::new(&path).extension().is_some(),
                has_title
                    && is_alike
                    && Path::new(&file).file_name() == Path::new(&path).file_name(),
                has_title && is_alike && replace && document.format == Format::Steps,
            ];
            let rank = signs.iter().position(|&sign| sign);
            best = best.into_iter().chain(rank.map(|rank| (rank, iri))).min();
        }
        Ok(best.map(|(_, iri)| iri))
    }

    /// An IRI from the title, whose name is not in `taken` and is that of no recipe of the cook's own.
    pub(super) fn new_iri(&self, title: &str, taken: &FxHashSet<String>) -> Result<String> {
        let is_taken = |iri: &str| {
            let name = name_of(iri);
            let stored = || self.data.noted(self.recipes_called(name));
            taken.contains(name)
                || stored()
                    .iter()
                    .any(|other| other.name == name && !other.iri.starts_with(vocab::KITCHEN))
        };
        self.checked(unused(&recipe_iri(title), is_taken))
    }

    /// Records what a recipe was imported from. Content that is stored keeps its first file's name.
    pub(super) fn note_document(
        &self,
        quads: &mut Quads,
        iri: &str,
        document: &Document,
        digest: &str,
    ) {
        let recipe = quads.intern(NamedNodeRef::new_unchecked(iri));
        let first = self
            .imported_as(digest)
            .and_then(|stored| self.file_of(&stored));
        let file = first.unwrap_or_else(|| short_path(&document.file));
        quads.add(recipe, recipe, rg::DIGEST, Literal::from(digest));
        if document.address().is_none() {
            quads.add(recipe, recipe, rg::IMPORTED_FROM, Literal::from(file));
        }
    }
}
