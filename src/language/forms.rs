//! Foods and their forms: *raw onion*, *chopped onion* and *fried onion* are forms of *onion*.
//!
//! A recipe cannot hold both a type and its subtype, so its ingredients are never bare foods.
//! Each is the food's *as-bought* form, a sibling of the other forms.

use super::inflect::{singulars, stem};
use super::labels::bare;
use super::lists::labels::{AS_BOUGHT, STATES};
use crate::model::names::fold;
use crate::model::{BROAD, Hierarchy, Kind, Type};
use crate::vocab::{self, rg};

fn is_state_word(word: &str) -> bool {
    AS_BOUGHT.has(word)
        || STATES.has(word)
        || (word.len() > 4 && (word.ends_with("ed") || word.ends_with("ly")))
}

/// The words that `label` has beside `food`, if it names `food`. Both are folded.
fn words_beside<'a>(label: &'a str, food: &str) -> Option<Vec<&'a str>> {
    let mut words: Vec<&str> = label.split(' ').collect();
    let food: Vec<&str> = food.split(' ').collect();
    let names_food = |run: &[&str]| run.iter().zip(&food).all(|(a, b)| stem(a) == stem(b));
    let start = words.windows(food.len()).position(names_food)?;
    words.drain(start..start + food.len());
    Some(words)
}

impl Hierarchy {
    /// The food that `ty` is a form of, or else `ty` itself.
    ///
    /// That is its `rg:food`. Where data lacks that, it is the highest ancestor whose label
    /// differs from that of `ty` only by words of state: *finely chopped onion* gives *onion*,
    /// while *spring onion* is a food of its own.
    pub fn food_of(&self, ty: &Type) -> Type {
        self.remembered_food(ty, || self.find_food(ty))
    }

    fn find_food(&self, ty: &Type) -> Type {
        if let Some(food) = self.linked(ty, rg::FOOD).into_iter().next() {
            return food;
        }
        if ty.is_built_in() || ty.iri().starts_with(vocab::LOCAL) {
            return ty.clone();
        }
        let label = fold(&self.label(ty));
        let is_form_of = |food: &Type| {
            words_beside(&label, &fold(&self.label(food)))
                .is_some_and(|words| !words.is_empty() && words.into_iter().all(is_state_word))
        };
        let ancestors = self.ancestors(ty);
        let by_label = ancestors.iter().rfind(|food| is_form_of(food));
        match by_label {
            Some(food) => self
                .linked(food, rg::FOOD)
                .into_iter()
                .next()
                .unwrap_or(food.clone()),
            None => ty.clone(),
        }
    }

    /// The form in which `food` enters a recipe, if one is known: *raw onion* for *onion*.
    pub fn known_as_bought(&self, food: &Type) -> Option<Type> {
        let label = fold(&self.label(food));
        let is_marked = |form: &Type| self.is_marked(form, rg::AS_BOUGHT_FORM);
        // A common food has thousands of created forms, of which this one has the food's own label.
        if self.breadth(food) == BROAD {
            let mut named = self.called(&label).into_iter();
            let found = named.find(|form| is_marked(form) && self.parents(form).contains(food));
            let defined = || {
                self.children(food)
                    .iter()
                    .find(|it| !it.is_minted() && is_marked(it))
                    .cloned()
            };
            if let Some(form) = found.or_else(defined) {
                return Some(form);
            }
        }
        let children = self.children(food);
        let by_word = |word: &str| {
            let is_called_so = |form: &&Type| {
                words_beside(&fold(&self.label(form)), &label).is_some_and(|w| w == [word])
                    && self.food_of(form) == *food
            };
            children.iter().find(is_called_so)
        };
        let marked = children.iter().find(|form| is_marked(form));
        marked
            .or_else(|| AS_BOUGHT.iter().find_map(by_word))
            .cloned()
    }

    /// Whether `form` is the [`known_as_bought`](Self::known_as_bought) form of `food`. Most forms
    /// are ruled out without a look at the others.
    pub(crate) fn is_as_bought(&self, form: &Type, food: &Type) -> bool {
        let label = fold(&self.label(form));
        let may_be = label.split(' ').any(|word| AS_BOUGHT.has(word))
            || self.is_marked(form, rg::AS_BOUGHT_FORM);
        may_be && self.known_as_bought(food).as_ref() == Some(form)
    }

    /// What a person means by a bare food: its as-bought form. Where none is known, one is
    /// created with the food's own label. A type that is already a form is given back.
    pub fn as_bought(&self, food: &Type) -> Type {
        if self.food_of(food) != *food {
            return food.clone();
        }
        self.known_as_bought(food).unwrap_or_else(|| {
            self.create(&self.label(food), std::slice::from_ref(food), |form| {
                form.link(rg::FOOD, food).marked(rg::AS_BOUGHT_FORM)
            })
        })
    }

    /// The form of `food` that has this whole label, such as "chopped onion": a known one, or
    /// else one created directly under `food`.
    pub fn form(&self, food: &Type, label: &str) -> Type {
        if fold(label) == fold(&self.label(food)) {
            return self.as_bought(food);
        }
        let is_it = |form: &Type| form != food && self.food_of(form) == *food;
        self.called(label)
            .into_iter()
            .find(is_it)
            .unwrap_or_else(|| {
                self.create(label, std::slice::from_ref(food), |form| {
                    form.link(rg::FOOD, food)
                })
            })
    }

    /// The built-in type that has this name, or its singular.
    pub(crate) fn kitchen_called(&self, name: &str, kind: Kind) -> Option<Type> {
        singulars(&fold(name)).into_iter().find_map(|key| {
            let mut found = self.called(&key);
            found.retain(|ty| ty.is_built_in() && self.is_a(ty, kind));
            found
                .into_iter()
                .min_by_key(|ty| fold(&self.label(ty)) != key)
        })
    }

    /// The built-in food or action that a type of another vocabulary stands for, by its label. So
    /// the kitchen's diets and substitutes serve data that was written without it. An unlinked food
    /// is taken for the last one in its name.
    pub(crate) fn kitchen_twin(&self, ty: &Type) -> Option<Type> {
        if self.is_marked(ty, rg::UNLINKED_TYPE) {
            return self.last_food_in(&self.label(ty));
        }
        if ty.is_built_in() || ty.is_root() || ty.iri().starts_with(vocab::LOCAL) {
            return None;
        }
        let kind = self.kind(ty)?;
        let label = fold(bare(&self.label(ty)));
        let mut name = label.as_str();
        loop {
            if let Some(twin) = self.kitchen_called(name, kind) {
                return Some(self.food_of(&twin));
            }
            name = name
                .split_once(' ')
                .filter(|(word, _)| is_state_word(word))?
                .1;
        }
    }

    /// The last built-in food that a name holds: goat's cheese for "herb goat cheese".
    fn last_food_in(&self, name: &str) -> Option<Type> {
        let name = fold(name);
        let words: Vec<&str> = name.split(' ').take(8).collect();
        let mut runs = (1..=words.len())
            .rev()
            .flat_map(|end| (0..end).map(move |start| start..end));
        let found = runs.find_map(|run| {
            // A dish before another word only says what that is for: "sushi vinegar".
            let is_head = run.end == words.len();
            let food = self.kitchen_called(&words[run].join(" "), Kind::Comestible)?;
            (is_head || !self.is_subtype(&food, &Type::kitchen("dish"))).then_some(food)
        });
        found.map(|ty| self.food_of(&ty))
    }

    /// Whether a type may be put in a recipe: it is no root, no mere group, and not deprecated.
    pub(crate) fn is_proposable(&self, ty: &Type) -> bool {
        !ty.is_root() && !self.is_marked(ty, rg::GROUP) && !self.is_deprecated(ty)
    }
}
