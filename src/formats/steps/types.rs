//! From the names in `.steps` to types: known ones where there are any, and else new ones.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::parse::{Mention, Outline, Step};
use crate::formats::written::{self, Certainty, Link};
use crate::language::distinct::mixture;
use crate::language::inflect;
use crate::model::names::{fold, namespace_of};
use crate::model::{Amount, Conditions, Hierarchy, Kind, Type};
use crate::vocab::{self, obo, rg};

/// The most words of a name that are searched for the name of a known food or action.
const MOST_WORDS: usize = 8;

/// The type of each name of an outline, or why it has none.
pub(super) struct Typed<'a> {
    hierarchy: &'a Hierarchy,
    types: FxHashMap<(Kind, Mention), Result<Type, String>>,
    /// A type of the vocabulary that most of the names are from.
    near: Type,
    /// The amounts that stand before names: "200 g flour".
    pub amounts: FxHashMap<Mention, Amount>,
    pub guesses: Vec<Link>,
    pub warnings: Vec<String>,
}

impl<'a> Typed<'a> {
    pub(super) fn new(outline: &Outline, hierarchy: &'a Hierarchy) -> Self {
        let mut typed = Self {
            hierarchy,
            types: FxHashMap::default(),
            near: vocabulary(outline, hierarchy),
            amounts: FxHashMap::default(),
            guesses: Vec::new(),
            warnings: Vec::new(),
        };
        let steps = || outline.steps.iter();
        let made: FxHashSet<String> = steps()
            .flat_map(|step| &step.outputs)
            .map(|food| singular(&food.words))
            .collect();
        let taken = || {
            steps()
                .flat_map(|step| &step.inputs)
                .chain(outline.ingredients.iter().map(|line| &line.food))
        };
        for food in taken().filter(|food| !made.contains(&singular(&food.words))) {
            typed.add(Kind::Comestible, food, |typed| typed.ingredient(food));
        }
        for step in steps() {
            typed.add(Kind::Action, &step.action, |typed| {
                Ok(typed.new_action(&step.action.words))
            });
            for food in &step.outputs {
                typed.add(Kind::Comestible, food, |typed| {
                    Ok(typed.product(&food.words, step))
                });
            }
        }
        let products: FxHashMap<String, &Mention> = steps()
            .flat_map(|step| &step.outputs)
            .map(|food| (singular(&food.words), food))
            .collect();
        for food in taken() {
            let product = products
                .get(&singular(&food.words))
                .copied()
                .unwrap_or(food);
            typed.add(Kind::Comestible, food, |typed| {
                typed.get(Kind::Comestible, product)
            });
        }
        typed.set_forms_apart();
        typed
    }

    pub(super) fn get(&self, kind: Kind, mention: &Mention) -> Result<Type, String> {
        let found = self.types.get(&(kind, mention.clone())).cloned();
        found.unwrap_or_else(|| Err(format!("no step has {mention}")))
    }

    /// Gives a name its known type, or else the one that `new` makes.
    fn add(
        &mut self,
        kind: Kind,
        mention: &Mention,
        new: impl FnOnce(&mut Self) -> Result<Type, String>,
    ) {
        let key = (kind, mention.clone());
        if self.types.contains_key(&key) {
            return;
        }
        let exact = mention.exact.as_ref().and_then(|name| {
            let unknown = || Err(format!("no {} is called <{name}>", kind.noun()));
            self.known(name, kind)
                .or_else(|| mention.words.is_empty().then(unknown))
        });
        let found = exact.or_else(|| {
            Some(
                self.known(&mention.words, kind)?
                    .map(|ty| self.meant(ty, kind)),
            )
        });
        let ty = found.unwrap_or_else(|| new(self));
        self.types.insert(key, ty);
    }

    fn known(&self, name: &str, kind: Kind) -> Option<Result<Type, String>> {
        let mut found = self.hierarchy.find(name, Some(kind));
        for namespace in [namespace_of(self.near.iri()), vocab::KITCHEN] {
            if found.iter().any(|ty| ty.iri().starts_with(namespace)) {
                found.retain(|ty| ty.iri().starts_with(namespace));
            }
        }
        // Types that were created for other recipes may share a label.
        found.truncate(if found.iter().all(is_local) {
            1
        } else {
            usize::MAX
        });
        match found.as_slice() {
            [] => None,
            [ty] => Some(Ok(ty.clone())),
            _ => Some(
                (self
                    .hierarchy
                    .resolve_near(name, Some(kind), Some(&self.near)))
                .map_err(|error| error.to_string()),
            ),
        }
    }

    /// A bare food means its as-bought form. A dish is not bought, and a user's own hierarchy is
    /// given no new form until a recipe needs one.
    fn meant(&self, ty: Type, kind: Kind) -> Type {
        let hierarchy = self.hierarchy;
        let is_made = hierarchy.is_subtype(&ty, &Type::kitchen("dish"))
            || (is_local(&ty) && !hierarchy.is_marked(&ty, rg::UNLINKED_TYPE));
        let is_shared = ty.is_built_in() || is_local(&ty) || ty.iri().starts_with(obo::NAMESPACE);
        match kind == Kind::Comestible
            && !is_made
            && (is_shared || hierarchy.known_as_bought(&ty).is_some())
        {
            true => hierarchy.as_bought(&ty),
            false => ty,
        }
    }

    /// Gives each bare food that is above another food of the recipe its as-bought form.
    fn set_forms_apart(&mut self) {
        let hierarchy = self.hierarchy;
        let foods = self
            .types
            .iter()
            .filter(|((kind, _), _)| *kind == Kind::Comestible);
        let general: FxHashSet<Type> = foods
            .flat_map(|(_, ty)| ty)
            .flat_map(|ty| hierarchy.ancestors(ty))
            .collect();
        for ((kind, mention), ty) in &mut self.types {
            if let (Kind::Comestible, None, Ok(ty)) = (kind, &mention.exact, ty)
                && general.contains(ty)
            {
                *ty = hierarchy.as_bought(ty);
            }
        }
    }

    /// An ingredient that no type is called: "200 g flour", "soaked barley", or an unknown food.
    fn ingredient(&mut self, mention: &Mention) -> Result<Type, String> {
        let mut name = mention.words.as_str();
        if let Some((amount, at)) =
            Amount::find(name).filter(|(_, at)| at.start == 0 && at.end < name.len())
        {
            name = name[at.end..].trim_start().trim_start_matches("of ");
            self.amounts.insert(mention.clone(), amount);
            if let Some(known) = self.known(name, Kind::Comestible) {
                return known.map(|ty| self.meant(ty, Kind::Comestible));
            }
        }
        let is_compound =
            name.contains(['+', '&']) || name.contains(" and ") || name.contains(" with ");
        let link = if is_compound {
            unlinked(name, self.hierarchy)
        } else {
            written::link(name, self.hierarchy)
        };
        let ty = (link.kind.clone()).unwrap_or_else(|| self.hierarchy.form(&link.food, name));
        self.guesses
            .extend((link.certainty != Certainty::Sure).then_some(link));
        Ok(ty)
    }

    /// What a step makes, where no type is called so: a form of a food that went in, a kind of the
    /// dish that its name ends in, or else a mixture.
    fn product(&self, name: &str, step: &Step) -> Type {
        let hierarchy = self.hierarchy;
        let key = singular(name);
        let head = [" in ", " on ", " with ", " for "]
            .iter()
            .fold(key.as_str(), |key, word| {
                key.split(word).next().unwrap_or(key)
            });
        let inputs = step
            .inputs
            .iter()
            .filter_map(|food| self.get(Kind::Comestible, food).ok());
        for ty in inputs {
            let food = hierarchy.food_of(&ty);
            let mut names = hierarchy
                .synonyms(&food)
                .into_iter()
                .chain([hierarchy.label(&food)]);
            let is_named = names.any(|name| {
                format!(" {}", singular(head)).ends_with(&format!(" {}", singular(&name)))
            });
            if is_named && food == ty && is_local(&ty) {
                return hierarchy.create(name, &hierarchy.parents(&ty), |sibling| sibling);
            } else if is_named && !head.contains(" and ") {
                return hierarchy.form(&food, name);
            }
        }
        let words: Vec<&str> = head.split(' ').collect();
        let endings = (words.len().saturating_sub(MOST_WORDS)..words.len())
            .map(|start| words[start..].join(" "));
        let mut kinds = endings.flat_map(|ending| hierarchy.find(&ending, Some(Kind::Comestible)));
        let is_dish = |ty: &Type| {
            !is_local(ty)
                && ["dish", "sauce"]
                    .iter()
                    .any(|class| hierarchy.is_subtype(ty, &Type::kitchen(class)))
        };
        match kinds.find(is_dish) {
            Some(dish) => hierarchy.create(name, &[dish], |kind| kind),
            None => mixture(name, hierarchy),
        }
    }

    /// An action that no type is called: a known one with a time or a temperature, or else a new
    /// one under the known action that its name holds.
    fn new_action(&mut self, name: &str) -> Type {
        let hierarchy = self.hierarchy;
        let (words, conditions) = Conditions::split(name);
        let (label, conditions) = match conditions.is_empty() || words.is_empty() {
            true => (name, Conditions::default()),
            false => (words.as_str(), conditions),
        };
        let known = |name: &str| self.known(name, Kind::Action)?.ok();
        let key = fold(label);
        let words: Vec<&str> = key.split(' ').take(MOST_WORDS).collect();
        let mut runs = (0..words.len())
            .flat_map(|start| (start + 1..=words.len()).rev().map(move |end| start..end));
        let plain = known(label).ok_or_else(|| runs.find_map(|run| known(&words[run].join(" "))));
        let plain = plain.unwrap_or_else(|parent| {
            if parent.is_none() {
                self.warnings
                    .push(format!("\"{label}\" is no known action, so it was created"));
            }
            hierarchy.create(label, &[parent.unwrap_or(Kind::Action.root())], |action| {
                action
            })
        });
        hierarchy.action_with(&plain, conditions)
    }
}

fn is_local(ty: &Type) -> bool {
    ty.iri().starts_with(vocab::LOCAL)
}

/// A key that a name shares with its plural.
fn singular(name: &str) -> String {
    inflect::singular(&fold(name))
}

fn unlinked(name: &str, hierarchy: &Hierarchy) -> Link {
    Link {
        name: name.to_lowercase(),
        food: hierarchy.create(name, &[Kind::Comestible.root()], |food| {
            food.marked(rg::UNLINKED_TYPE)
        }),
        label: name.to_owned(),
        certainty: Certainty::Unlinked,
        kind: None,
    }
}

/// A type of the vocabulary that knows most of the outline's foods; of equals, the kitchen.
fn vocabulary(outline: &Outline, hierarchy: &Hierarchy) -> Type {
    let kitchen = Type::kitchen("water");
    let mut votes = IndexMap::from([(vocab::KITCHEN.to_owned(), (0, kitchen.clone()))]);
    let foods = outline
        .steps
        .iter()
        .flat_map(|step| step.inputs.iter().chain(&step.outputs));
    let found = foods.flat_map(|food| {
        hierarchy.find(
            food.exact.as_ref().unwrap_or(&food.words),
            Some(Kind::Comestible),
        )
    });
    for ty in found.filter(|ty| !is_local(ty)) {
        votes
            .entry(namespace_of(ty.iri()).to_owned())
            .or_insert((0, ty))
            .0 += 1;
    }
    votes
        .into_values()
        .rev()
        .max_by_key(|(count, _)| *count)
        .map_or(kitchen, |(_, ty)| ty)
}
