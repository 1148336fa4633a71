//! Exporting the store, or some recipes with the types that they need.

use std::io::Write;

use oxigraph::model::{Quad, Term};
use rustc_hash::FxHashSet;
use serde_json::Value;

use super::Cookbook;
use crate::formats::rdf::{self, Lookup, Quads, add_recipe, add_type, label_by_content};
use crate::formats::text::printable;
use crate::formats::{Format, archive, asp, cook, prose, schema_org, steps};
use crate::model::names::{slug, unused};
use crate::model::{Hierarchy, Recipe, Type};
use crate::reason::diet::Assay;
use crate::vocab::rg;
use crate::{Error, Result};

/// The properties whose objects are types that must go wherever their subjects go.
pub(crate) const TYPE_LINKS: [oxigraph::model::NamedNodeRef<'static>; 7] = [
    rg::TYPE,
    rg::FROM,
    rg::TO,
    rg::FOOD,
    rg::CONTAINS,
    rg::NEEDS,
    crate::vocab::rdfs::SUB_CLASS_OF,
];

impl Cookbook {
    /// Writes the named recipes with the types that they need, or with no name the whole store.
    /// A format that is not RDF holds only recipes.
    pub fn export(
        &self,
        recipes: &[impl AsRef<str>],
        format: Format,
        mut out: impl Write,
    ) -> Result<()> {
        if format == Format::Zip {
            return Ok(out.write_all(&self.archive_of(&self.named_or_all(recipes)?)?)?);
        } else if format.rdf().is_none() {
            let text = self.text_of(&self.named_or_all(recipes)?, format)?;
            return Ok(out.write_all(printable(&text).as_bytes())?);
        }
        let quads = if recipes.is_empty() {
            self.all_quads()?
        } else {
            self.recipe_quads(recipes)?
        };
        Ok(rdf::write(&quads, format, out)?)
    }

    /// The named recipes, or with no name all, each as the name and the text of a file of its own.
    /// The format is Markdown, Cooklang or steps.
    pub fn export_files(
        &self,
        recipes: &[impl AsRef<str>],
        format: Format,
    ) -> Result<Vec<(String, String)>> {
        let hierarchy = self.hierarchy();
        let (extension, write): (_, &dyn Fn(&Recipe) -> String) = match format {
            Format::Markdown => ("md", &|recipe| prose::write(recipe, &hierarchy)),
            Format::Cooklang => ("cook", &|recipe| cook::write(recipe, &hierarchy)),
            Format::Steps => ("steps", &|recipe| {
                steps::write(recipe, &|| self.hierarchy())
            }),
            _ => {
                let cause =
                    format!("a folder is written as markdown, cooklang or steps, not as {format}");
                return Err(Error::Request(cause));
            }
        };
        let recipes = self.named_or_all(recipes)?;
        let file = |(name, recipe)| (format!("{name}.{extension}"), printable(&write(recipe)));
        self.checked(file_names(&recipes).zip(&recipes).map(file).collect())
    }

    fn named_or_all(&self, names: &[impl AsRef<str>]) -> Result<Vec<Recipe>> {
        match names {
            [] => self.recipes()?.collect(),
            names => names
                .iter()
                .map(|name| self.recipe(name.as_ref()))
                .collect(),
        }
    }

    fn as_schema_org(&self, recipes: &[Recipe], hierarchy: &Hierarchy) -> Vec<Value> {
        let (assay, mut diets) = (Assay::new(hierarchy), self.diets(hierarchy));
        diets.retain(|diet| diet.exported_as.is_some());
        let one = |recipe| {
            let checks = assay.check_all(recipe, &diets);
            schema_org::of_recipe(recipe, diets.iter().zip(&checks), hierarchy)
        };
        recipes.iter().map(one).collect()
    }

    fn archive_of(&self, recipes: &[Recipe]) -> Result<Vec<u8>> {
        let hierarchy = self.hierarchy();
        let all = file_names(recipes)
            .zip(recipes)
            .zip(self.as_schema_org(recipes, &hierarchy));
        let all = all.map(|((name, recipe), described)| (name, recipe, described));
        self.checked(archive::write(all, &hierarchy)?)
    }

    /// Recipes in a format that is not RDF.
    fn text_of(&self, recipes: &[Recipe], format: Format) -> Result<String> {
        let hierarchy = self.hierarchy();
        let as_steps = |recipe| steps::write(recipe, &|| self.hierarchy());
        self.checked(match (format, recipes) {
            (Format::Steps, _) => recipes
                .iter()
                .map(as_steps)
                .collect::<Vec<_>>()
                .join("\n---\n"),
            (Format::Asp, _) => asp::write(recipes, &hierarchy),
            (Format::SchemaOrg, [_]) => {
                format!("{:#}\n", self.as_schema_org(recipes, &hierarchy)[0])
            }
            (Format::SchemaOrg, _) => format!(
                "{:#}\n",
                Value::from(self.as_schema_org(recipes, &hierarchy))
            ),
            (Format::Markdown, _) => {
                Vec::from_iter(recipes.iter().map(|it| prose::write(it, &hierarchy))).join("\n")
            }
            (Format::Cooklang, [recipe]) => cook::write(recipe, &hierarchy),
            (Format::Cooklang, _) => {
                return Err(Error::Request(
                    "a Cooklang file holds one recipe; name one, or give --output a folder"
                        .to_owned(),
                ));
            }
            _ => {
                return Err(Error::Request(format!(
                    "{format} can be imported, but not exported"
                )));
            }
        })
    }

    /// Everything in the store.
    pub fn all_quads(&self) -> Result<Quads> {
        let mut quads = self.data.all()?;
        quads.prefixes = self.prefixes.clone();
        Ok(quads)
    }

    /// The graphs of the named recipes and the types that they need: enough for an empty store.
    pub fn recipe_quads(&self, names: &[impl AsRef<str>]) -> Result<Quads> {
        let mut quads = Quads::default();
        for name in names {
            quads.extend(self.data.graph(&self.find_recipe(name.as_ref())?)?);
        }
        self.with_types(quads)
    }

    /// A recipe that is not stored, with the types that it needs, those created by `hierarchy` too.
    pub fn quads_of(&self, recipe: &Recipe, hierarchy: &Hierarchy) -> Result<Quads> {
        let mut quads = Quads::default();
        add_recipe(&mut quads, recipe);
        let created = hierarchy.created_for(recipe.types());
        created
            .iter()
            .for_each(|definition| add_type(&mut quads, definition));
        label_by_content(&mut quads);
        self.with_types(quads)
    }

    /// Adds what the store says about each type that `quads` uses, and about all above them.
    pub(super) fn with_types(&self, mut quads: Quads) -> Result<Quads> {
        let needed = |quad: &Quad| match &quad.object {
            Term::NamedNode(ty) if TYPE_LINKS.contains(&quad.predicate.as_ref()) => {
                Some(Type::from(ty.as_ref()))
            }
            _ => None,
        };
        let hierarchy = self.hierarchy();
        let mut pending: Vec<Type> = quads
            .iter()
            .filter_map(|quad| needed(&quad.into()))
            .collect();
        let mut seen = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            if seen.insert(ty.clone()) {
                let description = self.data.description(ty.as_node().into());
                pending.extend(description.iter().filter_map(needed));
                pending.extend(hierarchy.parents(&ty).iter().cloned());
                quads.extend(description);
            }
        }
        quads.dedup();
        quads.prefixes.extend(&self.prefixes);
        self.checked(quads)
    }
}

/// A name for each recipe's file, which any file system takes and no other of them has.
fn file_names(recipes: &[Recipe]) -> impl Iterator<Item = String> {
    let mut taken = FxHashSet::default();
    recipes.iter().map(move |recipe| {
        let short: String = slug(recipe.name()).chars().take(60).collect();
        let short = if short.is_empty() { "recipe" } else { &short };
        unused(short, |name| !taken.insert(name.to_owned()))
    })
}
