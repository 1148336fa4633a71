//! Whether an action suits a food, by what is declared and what has been counted.

use std::cell::RefCell;
use std::rc::Rc;

use oxigraph::model::NamedNodeRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::counts::{self, Count, Counts};
use crate::model::{Hierarchy, Kind, Position, TupleIndex, TupleOrigin, Type};
use crate::vocab::rg;

/// A food in this many recipes speaks for itself: its class does not vouch for it.
const WELL_KNOWN: u32 = 150;
/// One stored recipe may have been misread. It takes this many to show that an action suits a food.
const WITNESSES: usize = 2;

/// What knowledge from outside a recipe says of doing an action to a food.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Suit {
    /// The action suits any food.
    Neutral,
    /// It is declared for a class of the food.
    Declared,
    /// This many recipes do it to the food, or to a near class of it.
    Seen(u32),
    /// Nothing is known for it or against it.
    Unknown,
    /// It is declared not to suit the food, or is selective and neither declared nor seen for it.
    Unsuited,
}

impl Suit {
    /// Whether something speaks for it.
    pub fn is_supported(self) -> bool {
        !matches!(self, Self::Unknown | Self::Unsuited)
    }
}

/// How choosy an action is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionKind {
    /// It suits any food.
    Neutral,
    /// It suits only some classes.
    Selective,
    /// It suits most foods, each for its own time.
    Cooking,
}

const KINDS: [(NamedNodeRef<'static>, ActionKind); 3] = [
    (rg::SELECTIVE_ACTION, ActionKind::Selective),
    (rg::COOKING_ACTION, ActionKind::Cooking),
    (rg::NEUTRAL_ACTION, ActionKind::Neutral),
];

/// What is said about an action.
#[derive(Default)]
struct Profile {
    kind: Option<ActionKind>,
    is_piecewise: bool,
    carried: Vec<Type>,
    /// The action without its time, as the kitchen has it if it does.
    plain: Option<Type>,
    /// Whether it suits each class that it, or else an action above it, is declared for.
    declared: FxHashMap<Type, bool>,
}

/// Knowledge of which actions suit which foods. It remembers what it has looked up.
///
/// ```
/// use mirepoix::model::Type;
/// use mirepoix::reason::accept::{Suit, Suits};
///
/// let types = mirepoix::Cookbook::kitchen()?.hierarchy();
/// let (suits, devein) = (Suits::new(&types), Type::kitchen("action/devein"));
/// assert!(suits.of(&Type::kitchen("prawn"), &devein).is_supported());
/// assert_eq!(suits.of(&Type::kitchen("tofu"), &devein), Suit::Unsuited);
/// # Ok::<(), mirepoix::Error>(())
/// ```
pub struct Suits<'a> {
    types: &'a Hierarchy,
    /// The stored recipes' tuples, and the recipe whose own do not count.
    stored: Option<(&'a dyn TupleIndex, Option<&'a str>)>,
    witnesses: RefCell<FxHashMap<[Type; 2], usize>>,
    profiles: RefCell<FxHashMap<Type, Rc<Profile>>>,
    counts: RefCell<FxHashMap<Type, Rc<Counts>>>,
    classes: RefCell<FxHashMap<Type, Rc<[Type]>>>,
}

pub(super) fn cached<K: std::hash::Hash + Eq, V: Clone>(
    cache: &RefCell<FxHashMap<K, V>>,
    key: K,
    make: impl FnOnce() -> V,
) -> V {
    if let Some(value) = cache.borrow().get(&key) {
        return value.clone();
    }
    let value = make();
    cache.borrow_mut().insert(key, value.clone());
    value
}

impl<'a> Suits<'a> {
    /// What the declarations and tables of counts among `types` say.
    pub fn new(types: &'a Hierarchy) -> Self {
        Self {
            types,
            stored: None,
            witnesses: RefCell::default(),
            profiles: RefCell::default(),
            counts: RefCell::default(),
            classes: RefCell::default(),
        }
    }

    /// Adds what stored recipes do, other than the one with the IRI `left_out`.
    #[must_use]
    pub fn learning(mut self, tuples: &'a dyn TupleIndex, left_out: Option<&'a str>) -> Self {
        self.stored = Some((tuples, left_out));
        self
    }

    /// Whether `action`, without its time, suits the food that `food` is a form of.
    pub fn of(&self, food: &Type, action: &Type) -> Suit {
        let (profile, classes) = (self.profile(action), self.classes(food));
        let declared = classes.iter().find_map(|it| profile.declared.get(it));
        let seen = || self.near_counts(food, action).into_iter().next();
        let is_placed = || classes.iter().any(Type::is_built_in);
        match (profile.kind, declared) {
            (_, Some(false)) => Suit::Unsuited,
            (Some(ActionKind::Neutral), _) => Suit::Neutral,
            (kind, _) => match (seen(), declared) {
                (Some((0, count)), _) | (Some((_, count)), None) => Suit::Seen(count.recipes),
                (_, Some(_)) => Suit::Declared,
                _ if kind.is_none() => Suit::Unknown,
                _ => match self.witnesses(food, action) {
                    recipes @ WITNESSES.. => Suit::Seen(recipes as u32),
                    _ if kind == Some(ActionKind::Selective) && is_placed() => Suit::Unsuited,
                    _ => Suit::Unknown,
                },
            },
        }
    }

    /// The range of seconds that the middle half of recipes give the food, or else a near class.
    pub fn usual_time(&self, food: &Type, action: &Type) -> Option<(u32, u32)> {
        let mut counts = self.near_counts(food, action).into_iter();
        counts.find_map(|(_, count)| count.seconds)
    }

    /// The kind of an action, if one is declared for it or above it.
    pub fn kind(&self, action: &Type) -> Option<ActionKind> {
        self.profile(action).kind
    }

    /// Whether a food may go through an action that does not suit it, beside one that it does.
    pub fn carries(&self, action: &Type, food: &Type) -> bool {
        let (profile, classes) = (self.profile(action), self.classes(food));
        let is_carried = |class: &Type| profile.carried.contains(class);
        !profile.is_piecewise && (profile.carried.is_empty() || classes.iter().any(is_carried))
    }

    /// How many stored recipes, at least, turn one form of a food into another by an action.
    fn witnesses(&self, food: &Type, action: &Type) -> usize {
        let (Some((tuples, left_out)), types) = (self.stored, self.types) else {
            return 0;
        };
        let key = [types.food_of(food), types.plain_action(action).0];
        cached(&self.witnesses, key.clone(), || {
            let [food, action] = &key;
            let is_form = |ty: &Type| types.food_of(ty) == *food;
            let children = types.children(food);
            let forms = children.iter().chain([food]).filter(|ty| is_form(ty));
            let origins = forms
                .flat_map(|form| tuples.with(Position::Output, form))
                .filter(|it| types.is_subtype(&it.tuple.action, action) && is_form(&it.tuple.input))
                .flat_map(|known| known.origins);
            let recipes = origins.filter_map(|origin| match origin {
                TupleOrigin::Recipe(iri) if Some(iri.as_str()) != left_out => Some(iri),
                _ => None,
            });
            recipes.collect::<FxHashSet<_>>().len()
        })
    }

    /// The counts of the food and its near classes, nearest first, each with its place among those.
    fn near_counts(&self, food: &Type, action: &Type) -> Vec<(usize, Count)> {
        let Some(plain) = self.profile(action).plain.clone() else {
            return Vec::new();
        };
        let (counts, totals) = (self.counts(&plain), self.counts(&Kind::Action.root()));
        let mut found = Vec::new();
        for (place, class) in self.classes(food).iter().enumerate() {
            let is_group = self.types.is_marked(class, rg::GROUP);
            // That dairy is often melted says much of butter, and nothing of buttermilk.
            if !is_group || place == 0 || self.kind(action) != Some(ActionKind::Selective) {
                found.extend(counts.get(class).map(|count| (place, *count)));
            }
            let is_well_known = totals.get(class).is_some_and(|n| n.recipes >= WELL_KNOWN);
            if is_well_known || is_group {
                break;
            }
        }
        found
    }

    fn counts(&self, action: &Type) -> Rc<Counts> {
        cached(&self.counts, action.clone(), || {
            Rc::new(counts::read(self.types, action))
        })
    }

    /// A type and those above it, nearest first, then the same for the kitchen's type of that name.
    fn upwards(&self, ty: Type) -> Vec<Type> {
        let twin = self.types.kitchen_twin(&ty);
        let with_ancestors = |ty: Type| {
            let ancestors = self.types.ancestors(&ty);
            [ty].into_iter().chain(ancestors)
        };
        let all = [ty].into_iter().chain(twin).flat_map(with_ancestors);
        all.filter(|ty| !ty.is_root()).collect()
    }

    fn classes(&self, food: &Type) -> Rc<[Type]> {
        cached(&self.classes, food.clone(), || {
            self.upwards(self.types.food_of(food)).into()
        })
    }

    fn profile(&self, action: &Type) -> Rc<Profile> {
        cached(&self.profiles, action.clone(), || {
            let types = self.types;
            let plain = types.plain_action(action).0;
            let mut profile = Profile {
                plain: types.kitchen_twin(&plain).or(Some(plain.clone())),
                ..Profile::default()
            };
            for action in self.upwards(plain) {
                for (property, suits) in [(rg::UNSUITED_TO, false), (rg::SUITS, true)] {
                    for class in types.linked(&action, property) {
                        profile.declared.entry(class).or_insert(suits);
                    }
                }
                let marked = KINDS.iter().find(|(it, _)| types.is_marked(&action, *it));
                profile.kind = marked.map(|(_, kind)| *kind);
                profile.is_piecewise |= types.is_marked(&action, rg::PIECEWISE);
                profile.carried.extend(types.linked(&action, rg::CARRIES));

                if profile.kind.is_some() {
                    break;
                }
            }
            Rc::new(profile)
        })
    }
}
