//! What pages a cookbook has, and what their lists hold.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Base, folders};
use crate::model::names::fold;
use crate::model::{Hierarchy, Kind, Recipe, Type};
use crate::reason::diet::DietCheck;
use crate::vocab::{obo, rg};
use crate::{Cookbook, Error, Result};

/// The most recipes that one page lists.
pub(super) const RECIPES_PER_PAGE: usize = 120;

/// The most types that one page lists.
pub(super) const TYPES_PER_PAGE: usize = 600;

/// How many recipes one [`Hierarchy`] serves, so that its caches stay small.
pub(super) const RECIPES_PER_HIERARCHY: usize = 2000;

/// What lists say of a recipe. Recipes and types are known by their places in the [`Site`].
#[derive(Default)]
pub(super) struct RecipeEntry {
    pub title: String,
    pub folder: String,
    pub steps: usize,
    pub ingredients: Vec<usize>,
    /// The places in [`Site::diets`] of those that it fits with no caveat.
    pub diets: Vec<usize>,
}

/// What lists say of a type.
pub(super) struct TypeEntry {
    pub label: String,
    pub folder: String,
    pub kind: Option<Kind>,
    /// Every recipe that uses the type or a form of it, and the first few that use another subtype.
    pub recipes: Vec<usize>,
    /// The number of recipes that use the type or any subtype.
    pub uses: usize,
    /// Whether the list of types names it. Created forms and mixtures would drown that list.
    is_listed: bool,
    last_user: Option<usize>,
}

/// A recipe or a type, by its place in the [`Site`].
#[derive(Debug, Clone, Copy)]
pub(super) enum Entry {
    Recipe(usize),
    Type(usize),
}

/// The index of a site. It holds a few hundred bytes for each recipe and type.
#[derive(Default)]
pub(super) struct Site {
    /// The valid recipes by their stored IRIs, in order of name.
    pub recipes: IndexMap<String, RecipeEntry, FxBuildHasher>,
    /// The types in use and those above them, but for the roots and FoodOn's unused classes.
    pub types: IndexMap<Type, TypeEntry, FxBuildHasher>,
    pub recipes_by_title: Vec<usize>,
    /// The labels of the declared diets.
    pub diets: Vec<String>,
    /// The types that the list of types names.
    pub types_by_label: Vec<usize>,
    /// The recipes that were derived from each IRI.
    pub derived: FxHashMap<String, Vec<usize>>,
    /// What is at each folder, and at the path of each IRI under the base.
    by_path: FxHashMap<String, Entry>,
}

/// The types whose pages count a recipe that uses one type, and whether each must list it.
type Lineage = Vec<(usize, bool)>;

impl Site {
    /// Reads each recipe once: O(n log n) in the number of recipes.
    pub(super) fn new(cookbook: &Cookbook, base: &Base) -> Result<Self> {
        let mut site = Self::default();
        let diets = cookbook.diets(&cookbook.hierarchy());
        site.diets = diets.iter().map(|diet| diet.label.clone()).collect();
        let fitted = |recipe, checks: Vec<DietCheck>, _: &Hierarchy| {
            let fits = (0..checks.len()).filter(|&diet| checks[diet].is_clear());
            (recipe, Vec::from_iter(fits))
        };
        cookbook.judge_all(&diets, fitted, |share, hierarchy| {
            let mut lineages = FxHashMap::default();
            for (recipe, fits) in share {
                site.add(&recipe, fits, hierarchy, &mut lineages);
            }
        })?;
        site.check_apart(base)?;
        site.allot_folders(base);
        site.sort();
        cookbook.checked(site)
    }

    /// Enough for the first page of the list and for the recipes' own pages, though those link to
    /// few types. It reads only the recipes of that first page.
    #[cfg(feature = "server")]
    pub(super) fn outline(cookbook: &Cookbook, base: &Base) -> Result<Self> {
        let (mut site, types) = (Self::default(), cookbook.hierarchy());
        site.diets = (cookbook.diets(&types).into_iter().map(|diet| diet.label)).collect();
        for recipe in cookbook.list()? {
            let entry = RecipeEntry {
                title: listed_title(&recipe.title, &recipe.name, !recipe.derived_from.is_empty()),
                ..RecipeEntry::default()
            };
            let (place, _) = site.recipes.insert_full(recipe.iri, entry);
            for source in recipe.derived_from {
                site.derived.entry(source).or_default().push(place);
            }
        }
        site.sort();
        let first = site.recipes_by_title.iter().take(RECIPES_PER_PAGE);
        let first = first.filter_map(|&place| site.recipes.get_index(place));
        let first: Vec<Recipe> = first.flat_map(|(iri, _)| cookbook.recipe(iri)).collect();
        for recipe in first {
            recipe
                .inputs()
                .for_each(|id| _ = site.lineage(&recipe[id].ty, &types));
            site.recipes[recipe.iri()] = site.entry(&recipe);
        }
        site.check_apart(base)?;
        site.allot_folders(base);
        cookbook.checked(site)
    }

    fn add(
        &mut self,
        recipe: &Recipe,
        diets: Vec<usize>,
        types: &Hierarchy,
        known: &mut FxHashMap<Type, Lineage>,
    ) {
        let place = self.recipes.len();
        let mut users = Lineage::new();
        for node in recipe.nodes() {
            let lineage = known.entry(node.ty.clone());
            users.extend(&*lineage.or_insert_with(|| self.lineage(&node.ty, types)));
        }
        users.sort_by_key(|&(_, is_close)| !is_close);
        for (ty, is_close) in users {
            let entry = &mut self.types[ty];
            if entry.last_user.replace(place) != Some(place) {
                entry.uses += 1;
                if is_close || entry.recipes.len() < RECIPES_PER_PAGE {
                    entry.recipes.push(place);
                }
            }
        }
        for source in recipe.derivation().iter().flat_map(|made| &made.sources) {
            self.derived.entry(source.clone()).or_default().push(place);
        }
        let entry = RecipeEntry {
            diets,
            ..self.entry(recipe)
        };
        self.recipes.insert(recipe.iri().to_owned(), entry);
    }

    fn entry(&self, recipe: &Recipe) -> RecipeEntry {
        let mut inputs: Vec<_> = recipe.inputs().map(|id| &recipe[id]).collect();
        inputs.sort_by_key(|node| node.details.position);
        let ingredients = inputs.iter().filter_map(|n| self.types.get_index_of(&n.ty));
        RecipeEntry {
            title: listed_title(recipe.title(), recipe.name(), recipe.derivation().is_some()),
            steps: recipe.actions().count(),
            ingredients: ingredients.collect(),
            ..RecipeEntry::default()
        }
    }

    fn lineage(&mut self, ty: &Type, hierarchy: &Hierarchy) -> Lineage {
        let food = hierarchy.food_of(ty);
        let mut above = hierarchy.ancestors(ty);
        above.retain(|t| *t == food || !(t.is_root() || t.iri().starts_with(obo::NAMESPACE)));
        let mut lineage = Lineage::new();
        for member in std::iter::once(ty).chain(&above) {
            let entry = self.types.entry(member.clone());
            lineage.push((entry.index(), member == ty || *member == food));
            entry.or_insert_with(|| TypeEntry {
                label: hierarchy.label(member),
                folder: String::new(),
                kind: hierarchy.kind(member),
                recipes: Vec::new(),
                uses: 0,
                is_listed: !hierarchy.is_marked(member, rg::CREATED_TYPE)
                    || hierarchy.is_marked(member, rg::UNLINKED_TYPE),
                last_user: None,
            });
        }
        lineage
    }

    /// Refuses a base under which two recipes would have one IRI.
    fn check_apart(&self, base: &Base) -> Result<()> {
        for iri in self.recipes.keys() {
            if let Some(minted) = base.minted(iri).filter(|m| self.recipes.contains_key(m)) {
                return Err(Error::Request(format!(
                    "<{minted}> would be published as <{iri}>, which is another recipe of the \
                     store; remove one of them, or choose another base"
                )));
            }
        }
        Ok(())
    }

    fn allot_folders(&mut self, base: &Base) {
        let recipes = self.recipes.keys().map(|iri| ("recipe", iri.as_str()));
        let types = self.types.keys().map(|ty| ("type", ty.iri()));
        let iris: Vec<(&str, &str)> = recipes.chain(types).collect();
        let folders = folders::allot(&iris, base);
        let entries = (0..self.recipes.len()).map(Entry::Recipe);
        let entries = entries.chain((0..self.types.len()).map(Entry::Type));
        for ((_, iri), entry) in iris.iter().zip(entries.clone()) {
            let own = folders::own_path(iri, base);
            self.by_path
                .extend(own.map(|path| (path.to_owned(), entry)));
        }
        for (folder, entry) in folders.into_iter().zip(entries) {
            self.by_path.insert(folder.clone(), entry);
            match entry {
                Entry::Recipe(place) => self.recipes[place].folder = folder,
                Entry::Type(place) => self.types[place].folder = folder,
            }
        }
    }

    fn sort(&mut self) {
        self.recipes_by_title = (0..self.recipes.len()).collect();
        self.recipes_by_title
            .sort_by_cached_key(|&place| fold(&self.recipes[place].title));
        let mut ranks = vec![0; self.recipes.len()];
        for (rank, &place) in self.recipes_by_title.iter().enumerate() {
            ranks[place] = rank;
        }
        for entry in self.types.values_mut() {
            entry.recipes.sort_by_key(|&place| ranks[place]);
        }
        let listed = (0..self.types.len()).filter(|&place| self.types[place].is_listed);
        self.types_by_label = listed.collect();
        self.types_by_label
            .sort_by_cached_key(|&place| (self.types[place].kind, fold(&self.types[place].label)));
    }

    /// The recipe or type whose folder or IRI has this path.
    pub(super) fn at(&self, path: &str) -> Option<Entry> {
        self.by_path.get(path).copied()
    }

    /// The recipes whose title or ingredients hold each word of `text`: first those whose title does.
    pub(super) fn search(&self, text: &str) -> Vec<usize> {
        const MOST_WORDS: usize = 12;
        let text = fold(text);
        let words: Vec<&str> = text.split(' ').take(MOST_WORDS).collect();
        let held = |text: &str| {
            let text = fold(text);
            (0..words.len()).fold(0_u16, |bits, i| {
                bits | u16::from(text.contains(words[i])) << i
            })
        };
        let all = held(&text);
        let mut in_types = FxHashMap::default();
        let (mut by_title, mut by_food) = (Vec::new(), Vec::new());
        for &place in &self.recipes_by_title {
            let recipe = &self.recipes[place];
            let in_title = held(&recipe.title);
            let in_type = |&ty: &usize| {
                *in_types
                    .entry(ty)
                    .or_insert_with(|| held(&self.types[ty].label))
            };
            let in_foods = recipe.ingredients.iter().map(in_type);
            if in_title == all {
                by_title.push(place);
            } else if in_foods.fold(in_title, |bits, more| bits | more) == all {
                by_food.push(place);
            }
        }
        [by_title, by_food].concat()
    }
}

/// A derived recipe often keeps the title of its source, so lists add its name.
fn listed_title(title: &str, name: &str, is_derived: bool) -> String {
    match is_derived && fold(title) != fold(name) {
        true => format!("{title} ({name})"),
        false => title.to_owned(),
    }
}
