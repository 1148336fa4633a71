//! Looking up foods by name.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::inflect::spellings;
use crate::model::names::{fold, slug};
use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::{self, obo, rdf, rg};

/// The resource that holds a user's correction for `name`.
pub(crate) fn correction_of(name: &str) -> Type {
    Type::new(format!("{}link/{}", vocab::LOCAL, slug(name)))
}

/// Which types a name may mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Scope {
    /// The kitchen's and those under them, which diets and substitutes know about. In a store
    /// without the kitchen, the user's.
    Everyday,
    /// Those of any imported ontology, such as FoodOn, as well.
    Reference,
    /// Only the user's: an English name may mean another food in another language.
    Foreign,
}

/// What FoodOn's labels add to the everyday name of a food.
const REFERENCE_ENDINGS: [&str; 5] = ["", " food product", " raw", " whole raw", " whole"];

/// The foods of a hierarchy by name. Types that imports created are never found, so that one
/// import does not change what the next one means.
pub(crate) struct Foods<'a> {
    pub types: &'a Hierarchy,
    has_kitchen: bool,
    has_corrections: bool,
    /// A correction that is not stored yet: the name, and its food if it is to have one.
    assumed: Option<(String, Option<Type>)>,
    found: RefCell<FxHashMap<(String, Scope), Option<Type>>>,
}

impl<'a> Foods<'a> {
    pub fn new(types: &'a Hierarchy) -> Self {
        Self {
            types,
            has_corrections: !types.linking(rdf::TYPE, &rg::LINK.into()).is_empty(),
            has_kitchen: types.is_a(&Type::kitchen("dish"), Kind::Comestible),
            assumed: None,
            found: RefCell::default(),
        }
    }

    /// The foods as they will be once `name` is linked to `food`.
    pub fn assuming(types: &'a Hierarchy, name: &str, food: Option<Type>) -> Self {
        Self {
            has_corrections: true,
            assumed: Some((name.to_owned(), food)),
            ..Self::new(types)
        }
    }

    /// The food that a user has linked `name` to.
    pub fn corrected(&self, name: &str) -> Option<Type> {
        if !self.has_corrections {
            return None;
        }
        let linked = |name: &String| match &self.assumed {
            Some((assumed, food)) if assumed == name => Vec::from_iter(food.clone()),
            _ => self.types.linked(&correction_of(name), rg::LINKS_TO),
        };
        spellings(name)
            .iter()
            .flat_map(linked)
            .find(|food| self.types.is_a(food, Kind::Comestible))
    }

    /// The food with this folded name, in the singular or the plural.
    pub fn called(&self, name: &str, scope: Scope) -> Option<Type> {
        let key = (name.to_owned(), scope);
        if let Some(known) = self.found.borrow().get(&key) {
            return known.clone();
        }
        let endings = &REFERENCE_ENDINGS[..if scope == Scope::Reference { 5 } else { 1 }];
        let names = spellings(name);
        let found = self.corrected(name).or_else(|| {
            let mut all = endings
                .iter()
                .flat_map(|end| names.iter().map(move |name| format!("{name}{end}")));
            all.find_map(|name| self.exactly(&name, scope))
        });
        self.found.borrow_mut().insert(key, found.clone());
        found
    }

    fn exactly(&self, name: &str, scope: Scope) -> Option<Type> {
        let types = self.types;
        let is_reference = |ty: &Type| ty.iri().starts_with(obo::NAMESPACE);
        let may_be_meant = |ty: &Type| {
            let is_in_scope = match scope {
                Scope::Everyday if self.has_kitchen => {
                    types.above(ty).keys().any(Type::is_built_in) && !is_reference(ty)
                }
                Scope::Everyday => !is_reference(ty),
                Scope::Reference => true,
                Scope::Foreign => !is_reference(ty) && !ty.is_built_in(),
            };
            is_in_scope
                && !ty.is_root()
                && !types.is_marked(ty, rg::CREATED_TYPE)
                && !types.is_deprecated(ty)
                && types.is_a(ty, Kind::Comestible)
                && (scope == Scope::Reference || types.food_of(ty) == *ty)
        };
        let rank = |ty: &Type| {
            (
                !ty.is_built_in(),
                is_reference(ty),
                fold(&types.label(ty)) != name,
            )
        };
        let best = types
            .called(name)
            .into_iter()
            .filter(may_be_meant)
            .min_by_key(rank)?;
        Some(types.food_of(&best))
    }

    /// Whether `food` is under one of the kitchen's types with these names, split by spaces.
    pub fn is_under(&self, food: &Type, names: &str) -> bool {
        names
            .split(' ')
            .any(|name| self.types.is_subtype(food, &Type::kitchen(name)))
    }

    /// The unknown kind of `food` that has the words and contents of `kind`.
    pub fn kind_like(&self, kind: &Type, food: &Type) -> Type {
        let words = self.types.texts(kind, rg::UNEXPLAINED).concat();
        self.kind(
            &self.types.label(kind),
            food,
            &words,
            &self.types.linked(kind, rg::CONTAINS),
        )
    }

    /// The type for an unknown kind of `food`, which keeps its unexplained `words`.
    pub fn kind(&self, label: &str, food: &Type, words: &str, contains: &[Type]) -> Type {
        self.types
            .create(label, std::slice::from_ref(food), |kind| {
                let mut kind = kind.link(rg::FOOD, food);
                kind.texts.push((rg::UNEXPLAINED, words.to_owned()));
                (contains.iter()).fold(kind, |kind, other| kind.link(rg::CONTAINS, other))
            })
    }

    /// The type for a food that nothing in the store is known to be.
    pub fn unlinked(&self, name: &str) -> Type {
        self.types.create(name, &[Kind::Comestible.root()], |food| {
            food.marked(rg::UNLINKED_TYPE)
        })
    }
}
