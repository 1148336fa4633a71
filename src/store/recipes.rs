//! Listing, finding, saving and removing recipes.

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, Quad};

use super::Cookbook;
use super::catalogue::Catalogue;
use super::change::Change;
use crate::formats::rdf::{Lookup, Quads, add_recipe, add_type, label_by_content, ranked_text};
use crate::model::names::{fold, name_of, natural_order, recipe_iri};
use crate::model::{Draft, Hierarchy, NameError, Recipe};
use crate::report::recipes::RecipeSummary;
use crate::vocab::{self, prov, rdf, rdfs, rg};
use crate::{Error, Result};

impl Cookbook {
    pub(crate) fn recipe_iris(&self) -> Result<Vec<String>> {
        let declared = self
            .data
            .matching(None, Some(rdf::TYPE), Some(rg::RECIPE.into()));
        let iri = |quad: Quad| match quad.subject {
            NamedOrBlankNode::NamedNode(iri) if quad.graph_name == iri.clone().into() => {
                Some(iri.into_string())
            }
            _ => None,
        };
        let mut iris: Vec<String> = declared.into_iter().filter_map(iri).collect();
        iris.sort_by(|a, b| natural_order(name_of(a), name_of(b)).then_with(|| a.cmp(b)));
        self.checked(iris)
    }

    /// A stored recipe's summary, and all its titles.
    fn summary(&self, iri: String) -> (RecipeSummary, Vec<String>) {
        let recipe = NamedNodeRef::new_unchecked(&iri);
        let own = |property| self.data.own(&iri, property);
        let labels = own(rdfs::LABEL);
        let mut titles: Vec<(u8, &str)> = labels.iter().filter_map(ranked_text).collect();
        titles.sort_unstable();
        let sources = if own(rg::OPERATION).is_empty() {
            Vec::new()
        } else {
            self.data.types(recipe.into(), prov::WAS_DERIVED_FROM)
        };
        let summary = RecipeSummary {
            name: name_of(&iri).to_owned(),
            title: titles
                .first()
                .map_or(name_of(&iri), |(_, title)| title)
                .to_owned(),
            derived_from: sources
                .iter()
                .map(|source| source.iri().to_owned())
                .collect(),
            iri,
        };
        (
            summary,
            titles
                .into_iter()
                .map(|(_, title)| title.to_owned())
                .collect(),
        )
    }

    fn catalogue(&self) -> Result<&Catalogue> {
        let catalogue = self.derived.catalogue.get_or_init(|| {
            let mut catalogue = Catalogue::default();
            for (place, iri) in self.data.noted(self.recipe_iris()).into_iter().enumerate() {
                let (summary, titles) = self.summary(iri);
                for name in titles.iter().chain([&summary.name]) {
                    let places = catalogue.by_key.entry(fold(name)).or_default();
                    places.extend((places.last() != Some(&place)).then_some(place));
                }
                catalogue.recipes.push(summary);
            }
            catalogue
        });
        self.checked(catalogue)
    }

    /// Every recipe, in order of name.
    pub fn list(&self) -> Result<Vec<RecipeSummary>> {
        Ok(self.catalogue()?.recipes.clone())
    }

    /// The recipes with this name or title, in any letter case.
    pub(super) fn recipes_called(&self, name: &str) -> Result<Vec<RecipeSummary>> {
        if let Some(summary) = &self.derived.summary {
            let mut recipes = Vec::new();
            for iri in summary.recipes_named(&fold(name)) {
                recipes.extend(self.has_recipe(&iri)?.then(|| self.summary(iri).0));
            }
            return self.checked(recipes);
        }
        let catalogue = self.catalogue()?;
        let places = catalogue.by_key.get(&fold(name)).into_iter().flatten();
        Ok(places
            .map(|&place| catalogue.recipes[place].clone())
            .collect())
    }

    /// The IRI of the recipe with this name, title, prefixed name or IRI. A name comes before a
    /// title, a recipe before those derived from it, and a cook's own before a built-in one.
    pub fn find_recipe(&self, name: &str) -> Result<String> {
        let iri = self.prefixes.expand(name);
        if iri.contains(':') && self.has_recipe(&iri)? {
            return Ok(iri);
        }
        let rank = |recipe: &RecipeSummary| {
            let is_built_in = recipe.iri.starts_with(vocab::KITCHEN);
            let by_title = fold(&recipe.name) != fold(name);
            (
                recipe.name != name,
                by_title,
                !recipe.derived_from.is_empty(),
                is_built_in,
            )
        };
        let mut found = self.recipes_called(name)?;
        let best = found.iter().map(rank).min();
        found.retain(|recipe| Some(rank(recipe)) == best);
        Err(match found.as_slice() {
            [recipe] => return Ok(recipe.iri.clone()),
            [] => NameError::unknown(
                "recipe",
                name,
                self.list()?.into_iter().map(|recipe| recipe.name),
            ),
            _ => NameError::Ambiguous {
                what: "recipe",
                name: name.to_owned(),
                candidates: found
                    .iter()
                    .map(|recipe| format!("{}  ({})", recipe.iri, recipe.title))
                    .collect(),
            },
        }
        .into())
    }

    pub(super) fn draft(&self, iri: &str) -> Result<Draft> {
        let missing = || NameError::unknown("recipe", iri, []).into();
        self.data.draft(iri)?.ok_or_else(missing)
    }

    /// The recipe with this name, title, prefixed name or IRI.
    pub fn recipe(&self, name: &str) -> Result<Recipe> {
        let draft = self.draft(&self.find_recipe(name)?)?;
        // A file store may have been edited by hand.
        self.checked(draft.build(&self.hierarchy()))?
            .map_err(|invalid| {
                Error::Request(format!(
                    "the stored recipe is invalid; mend it, or remove it:\n{invalid}"
                ))
            })
    }

    /// Every valid recipe, in order of name, each read when it is reached.
    pub fn recipes(&self) -> Result<impl Iterator<Item = Result<Recipe>> + '_> {
        /// Each imported recipe brings types of its own, so a hierarchy's caches grow without end.
        const RECIPES_PER_HIERARCHY: usize = 2_000;
        let mut hierarchy = self.hierarchy();
        let read = move |(count, iri): (usize, String)| {
            if count % RECIPES_PER_HIERARCHY == 0 {
                hierarchy = self.hierarchy();
            }
            self.checked(self.draft(&iri)?.build(&hierarchy).ok())
        };
        Ok(self
            .recipe_iris()?
            .into_iter()
            .enumerate()
            .map(read)
            .filter_map(Result::transpose))
    }

    /// Stores a recipe under a new name or IRI, with the types that `hierarchy` created for it, and
    /// gives it back as stored. A name that has other content needs `overwrite`.
    pub fn save_as(
        &mut self,
        recipe: &Recipe,
        name: &str,
        hierarchy: &Hierarchy,
        overwrite: bool,
    ) -> Result<Recipe> {
        let recipe = recipe.with_iri(self.iri_for(name)?);
        self.save(std::slice::from_ref(&recipe), hierarchy, overwrite)?;
        Ok(recipe)
    }

    /// The IRI that a recipe saved as `name` gets: the name itself if it is an IRI, that of the
    /// stored recipe with the name, or else a new one.
    pub fn iri_for(&self, name: &str) -> Result<String> {
        let name = self.prefixes.expand(name);
        if name.contains("://") || name.starts_with("urn:") {
            let invalid = |error| Error::Request(format!("<{name}> is not a valid IRI: {error}"));
            return Ok(NamedNodeRef::new(&name)
                .map_err(invalid)?
                .as_str()
                .to_owned());
        } else if fold(&name).is_empty() {
            return Err(Error::Request(format!(
                "\"{name}\" cannot name a recipe: it has no letter or digit"
            )));
        }
        let is_plain = name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
        let iri = if is_plain {
            format!("{}recipe/{name}", vocab::LOCAL)
        } else {
            recipe_iri(&name)
        };
        let stored = self
            .recipes_called(name_of(&iri))?
            .into_iter()
            .find(|r| r.name == name_of(&iri));
        Ok(stored.map_or(iri, |recipe| recipe.iri))
    }

    /// Stores recipes under their own IRIs, in one write, with the types that `hierarchy` created
    /// for them. An IRI that has other content needs `overwrite`, and a recipe never takes the
    /// place of its own source.
    pub fn save(
        &mut self,
        recipes: &[Recipe],
        hierarchy: &Hierarchy,
        overwrite: bool,
    ) -> Result<()> {
        let mut quads = Quads::default();
        for recipe in recipes {
            if recipe
                .derivation()
                .is_some_and(|made| made.sources.iter().any(|source| source == recipe.iri()))
            {
                let name = recipe.name();
                return Err(Error::Request(format!(
                    "{name} is a source of this recipe, and never changes; choose another name"
                )));
            }
            match recipe.derivation() {
                Some(_) => add_recipe(&mut quads, &recipe.with_mentions(hierarchy)),
                None => add_recipe(&mut quads, recipe),
            }
        }
        let types = recipes.iter().flat_map(Recipe::types);
        hierarchy
            .created_for(types)
            .iter()
            .for_each(|definition| add_type(&mut quads, definition));
        label_by_content(&mut quads);
        self.apply(Change {
            replace: overwrite,
            ..Change::adding(quads)
        })
        .map(drop)
    }

    /// Removes recipes, in one write, and gives their IRIs. Their types stay.
    pub fn remove(&mut self, names: &[impl AsRef<str>]) -> Result<Vec<String>> {
        let mut change = Change::adding(Quads::default());
        let mut iris = Vec::new();
        for name in names {
            let iri = self.find_recipe(name.as_ref())?;
            change.removed.extend(self.data.graph(&iri)?);
            iris.push(iri);
        }
        self.apply(change)?;
        Ok(iris)
    }
}
