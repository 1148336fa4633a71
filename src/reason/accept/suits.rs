//! Whether an action suits a food, by what is declared and what has been counted.

use std::cell::RefCell;
use std::rc::Rc;

use oxigraph::model::NamedNodeRef;
use rustc_hash::FxHashMap;

use super::counts::{self, Count, Counts};
use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::rg;

/// A food in this many recipes speaks for itself: its class does not vouch for it.
const WELL_KNOWN: u32 = 150;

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
    /// The plain action and those above it, as far as the one that gives its kind.
    line: Vec<Type>,
    /// Whether it suits each class that it, or else an action of its line, is declared for.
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
            profiles: RefCell::default(),
            counts: RefCell::default(),
            classes: RefCell::default(),
        }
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
                _ if kind == Some(ActionKind::Selective) && is_placed() => Suit::Unsuited,
                _ => Suit::Unknown,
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

    /// Whether an action is done to each food that goes in, and not to their mixture.
    pub fn is_piecewise(&self, action: &Type) -> bool {
        self.profile(action).is_piecewise
    }

    /// The counts of the food and its near classes, nearest first, each with its place among those.
    fn near_counts(&self, food: &Type, action: &Type) -> Vec<(usize, Count)> {
        let Some(plain) = self.profile(action).line.first().cloned() else {
            return Vec::new();
        };
        let (counts, totals) = (self.counts(&plain), self.counts(&Kind::Action.root()));
        let mut found = Vec::new();
        for (place, class) in self.classes(food).iter().enumerate() {
            found.extend(counts.get(class).map(|count| (place, *count)));
            let is_well_known = totals.get(class).is_some_and(|n| n.recipes >= WELL_KNOWN);
            if is_well_known || self.types.is_marked(class, rg::GROUP) {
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
            let mut profile = Profile::default();
            for action in self.upwards(types.plain_action(action).0) {
                for (property, suits) in [(rg::UNSUITED_TO, false), (rg::SUITS, true)] {
                    for class in types.linked(&action, property) {
                        profile.declared.entry(class).or_insert(suits);
                    }
                }
                let marked = KINDS.iter().find(|(it, _)| types.is_marked(&action, *it));
                profile.kind = marked.map(|(_, kind)| *kind);
                profile.is_piecewise |= types.is_marked(&action, rg::PIECEWISE);
                profile.line.push(action);
                if profile.kind.is_some() {
                    break;
                }
            }
            Rc::new(profile)
        })
    }
}
