//! A user's own links from ingredient names to foods.

use std::collections::BTreeMap;

use oxigraph::model::{GraphName, Literal, NamedNode, NamedNodeRef, Quad};

use super::Cookbook;
use super::change::Change;
use crate::formats::rdf::{Lookup, Quads, add_type};
use crate::language::foods::correction_of;
use crate::language::read::Correction;
use crate::model::names::fold;
use crate::model::{Kind, Recipe, Type};
use crate::vocab::{rdf, rg};
use crate::{Error, Result};

impl Cookbook {
    /// Records that the ingredient `name` means `food`, for later imports, and mends the stored
    /// recipes that have it, in one write. Gives the IRIs of those recipes.
    ///
    /// ```
    /// use mirepoix::formats::written::link;
    ///
    /// let mut cookbook = mirepoix::Cookbook::kitchen()?;
    /// cookbook.link("nan's red stuff", "ketchup")?;
    /// assert_eq!(link("2 tbsp Nan's red stuff", &cookbook.hierarchy()).label, "ketchup");
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn link(&mut self, name: &str, food: &str) -> Result<Vec<String>> {
        if fold(name).is_empty() {
            return Err(Error::Request(format!(
                "\"{name}\" cannot name a food: it has no letter or digit"
            )));
        }
        let types = self.hierarchy();
        let found = types.food_of(&self.find_type(food, Some(Kind::Comestible))?);
        if types.is_marked(&found, rg::UNLINKED_TYPE)
            || found.is_root()
            || !types.is_a(&found, Kind::Comestible)
        {
            return Err(Error::Request(format!(
                "\"{food}\" is no known food itself; `mirepoix types search` finds one"
            )));
        }
        self.relink(name.trim(), Some(found))
    }

    /// Forgets the link for `name`, and mends the stored recipes as [`link`](Self::link) does.
    pub fn forget_link(&mut self, name: &str) -> Result<Vec<String>> {
        if self
            .hierarchy()
            .linked(&correction_of(name), rg::LINKS_TO)
            .is_empty()
        {
            return Err(Error::Request(format!("no link is kept for \"{name}\"")));
        }
        self.relink(name, None)
    }

    /// Each name that a user has linked, with its food, in order of name.
    pub fn links(&self) -> Result<Vec<(String, Type)>> {
        let types = self.hierarchy();
        let read = |link: &Type| {
            let name = types.texts(link, rg::WRITTEN_AS).into_iter().next()?;
            Some((name, types.linked(link, rg::LINKS_TO).into_iter().next()?))
        };
        let links = types.linking(rdf::TYPE, &rg::LINK.into());
        self.checked(links.iter().filter_map(read).collect())
    }

    /// The name of each unlinked food that a stored recipe takes, with the names of those recipes.
    pub fn unlinked(&self) -> Result<BTreeMap<String, Vec<String>>> {
        let types = self.hierarchy();
        let mut unlinked: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for recipe in self.recipes()? {
            let recipe = recipe?;
            let foods = recipe.inputs().map(|id| types.food_of(&recipe[id].ty));
            for food in foods.filter(|food| types.is_marked(food, rg::UNLINKED_TYPE)) {
                let recipes = unlinked.entry(types.label(&food)).or_default();
                recipes.push(recipe.name().to_owned());
                recipes.dedup();
            }
        }
        self.checked(unlinked)
    }

    fn relink(&mut self, name: &str, food: Option<Type>) -> Result<Vec<String>> {
        let (types, link) = (self.hierarchy(), correction_of(name));
        let mut added: Quads = food
            .iter()
            .flat_map(|food| link_quads(&link, name, food))
            .collect();
        let correction = Correction::new(name, food, &types);
        let mut mended = Vec::new();
        for recipe in self.recipes()? {
            let recipe = recipe?;
            let changes = correction.changes(&recipe);
            if !changes.is_empty() {
                added.extend(self.retyped(&recipe, &changes)?);
                let created = types.created_for(changes.iter().map(|(_, ty)| ty));
                created
                    .iter()
                    .for_each(|definition| add_type(&mut added, definition));
                mended.push(recipe.iri().to_owned());
            }
        }
        added.dedup();
        let mut change = Change {
            replace: true,
            ..Change::adding(added)
        };
        let stored = self.data.matching(Some(link.as_node().into()), None, None);
        let is_kept = |quad: &Quad| change.added.iter().any(|kept| kept == quad.as_ref());
        change.removed = stored.into_iter().filter(|quad| !is_kept(quad)).collect();
        self.apply(change)?;
        Ok(mended)
    }

    /// All that a recipe's graph holds, with new types for some nodes.
    pub(super) fn retyped(&self, recipe: &Recipe, changes: &[(usize, Type)]) -> Result<Vec<Quad>> {
        let mut quads = self.data.graph(recipe.iri())?;
        for quad in quads.iter_mut().filter(|quad| quad.predicate == rg::TYPE) {
            let is_node = |id: usize| {
                quad.subject.as_ref() == NamedNodeRef::new_unchecked(&recipe[id].iri).into()
            };
            if let Some((_, ty)) = changes.iter().find(|(id, _)| is_node(*id)) {
                quad.object = ty.as_node().into();
            }
        }
        Ok(quads)
    }
}

fn link_quads(link: &Type, name: &str, food: &Type) -> [Quad; 3] {
    let (link, graph) = (NamedNode::from(link.as_node()), GraphName::DefaultGraph);
    [
        Quad::new(link.clone(), rdf::TYPE, rg::LINK, graph.clone()),
        Quad::new(
            link.clone(),
            rg::WRITTEN_AS,
            Literal::from(name),
            graph.clone(),
        ),
        Quad::new(link, rg::LINKS_TO, food.as_node(), graph),
    ]
}
