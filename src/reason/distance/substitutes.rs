//! Declared substitutes: which of them apply to a food, and where.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Setting;
use crate::language::quantity::Portion;
use crate::model::{Amount, Hierarchy, Kind, Type};
use crate::reason::roles::{Reader, family};
use crate::vocab::rg;

/// Added for each link between a food and the wider one that an entry was written for.
const PER_INHERITED_LINK: f64 = 0.04;
/// Added where the dish is known, and only an action puts the food in an entry's context.
const BY_ACTION_ONLY: f64 = 0.17;
/// Added where there is no dish, for an entry that is limited, and for one that is limited to
/// incidental roles.
const LIMITED: f64 = 0.06;
const ONLY_INCIDENTAL: f64 = 0.3;

/// A one-way statement that one food or action can stand in for another.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Substitute {
    /// What is missing. The entry also holds for its subtypes.
    pub replaces: Type,
    /// What to use.
    pub with: Type,
    /// The dishes and actions that it is limited to; none for no limit.
    pub context: Vec<Type>,
    /// The dishes and actions in which it does not work.
    pub not_in: Vec<Type>,
    /// How much to use for each unit of the original. For an action, the factor on its time.
    pub ratio: Option<f64>,
    /// A ratio that holds only for weights, for use where there is no other.
    pub weight_ratio: Option<f64>,
    /// The unit of the ratio, where a counted food gives way to a measured one.
    pub unit: Option<String>,
    /// How much the result differs, from 0 to 1.
    pub distance: f64,
    /// Advice for the cook.
    pub note: Option<String>,
    /// The roles that it is limited to; none for no limit.
    pub roles: Vec<Type>,
    /// The most of the original that it can stand in for.
    pub up_to: Option<Amount>,
    /// Its further ingredients.
    pub also: Vec<Part>,
    /// The steps that make it from its ingredients before use, in order.
    pub steps: Vec<Preparation>,
    /// What the method calls it once it is made: flax egg, where `with` is ground linseed.
    pub makes: Option<Type>,
}

/// A further ingredient of a [`Substitute`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// What it is.
    pub food: Type,
    /// How much of it for each unit of the original.
    pub ratio: f64,
    /// The unit of the ratio, where the original is counted.
    pub unit: Option<String>,
}

/// A step that makes a [`Substitute`] ready for use.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Preparation {
    /// Its plain action.
    pub action: Type,
    /// How long it takes.
    pub seconds: Option<u32>,
    /// Its words, with `{}` where the names of the ingredients go.
    pub text: String,
}

impl Substitute {
    /// An entry that holds anywhere, at the distance of a good substitute.
    pub fn new(replaces: Type, with: Type) -> Self {
        Self {
            replaces,
            with,
            context: Vec::new(),
            not_in: Vec::new(),
            ratio: None,
            weight_ratio: None,
            unit: None,
            distance: 0.15,
            note: None,
            roles: Vec::new(),
            up_to: None,
            also: Vec::new(),
            steps: Vec::new(),
            makes: None,
        }
    }

    /// All the foods that it takes.
    pub fn foods(&self) -> impl Iterator<Item = &Type> {
        let further = self.also.iter().map(|part| &part.food);
        [&self.with].into_iter().chain(further)
    }

    /// Whether `ty` is its first ingredient, or what it makes.
    pub(crate) fn is_called(&self, ty: &Type) -> bool {
        self.with == *ty || self.makes.as_ref() == Some(ty)
    }
}

/// The declared substitutes, looked up one type at a time.
pub trait SubstituteIndex {
    /// The entries whose `replaces` is exactly `ty`.
    fn replacing(&self, ty: &Type) -> Vec<Substitute>;
    /// The entries whose `with` is exactly `ty`.
    fn offering(&self, ty: &Type) -> Vec<Substitute>;
}

impl SubstituteIndex for Vec<Substitute> {
    fn replacing(&self, ty: &Type) -> Vec<Substitute> {
        self.iter().filter(|s| s.replaces == *ty).cloned().collect()
    }

    fn offering(&self, ty: &Type) -> Vec<Substitute> {
        self.iter().filter(|s| s.with == *ty).cloned().collect()
    }
}

/// What the declared substitutes say about each food, inherited entries included.
pub(crate) struct Advice<'a> {
    pub hierarchy: &'a Hierarchy,
    pub index: &'a dyn SubstituteIndex,
    reader: Reader<'a>,
    entries: RefCell<FxHashMap<Type, Rc<[Substitute]>>>,
}

impl<'a> Advice<'a> {
    pub fn new(hierarchy: &'a Hierarchy, index: &'a dyn SubstituteIndex) -> Self {
        Self {
            hierarchy,
            index,
            reader: Reader::new(hierarchy),
            entries: RefCell::default(),
        }
    }

    /// The entries for a food or plain action. For each replacement, only the most specific count.
    pub fn entries(&self, food: &Type) -> Rc<[Substitute]> {
        if let Some(entries) = self.entries.borrow().get(food) {
            return entries.clone();
        }
        let types = self.hierarchy;
        let twin = types.kitchen_twin(food);
        let mut wider: Vec<(u32, Type)> = Vec::new();
        for start in [food].into_iter().chain(&twin) {
            wider.extend(
                types
                    .above(start)
                    .iter()
                    .map(|(ty, links)| (*links, ty.clone())),
            );
        }
        wider.sort();
        wider.dedup();
        let mut entries: Vec<Substitute> = Vec::new();
        let mut nearest: FxHashMap<Type, u32> = FxHashMap::default();
        for (links, ty) in wider {
            for mut entry in self.index.replacing(&ty) {
                let is_itself = types.is_subtype(twin.as_ref().unwrap_or(food), &entry.with);
                if !(is_itself && links > 0)
                    && *nearest.entry(entry.with.clone()).or_insert(links) == links
                {
                    entry.distance += PER_INHERITED_LINK * f64::from(links);
                    entries.push(entry);
                }
            }
        }
        let entries: Rc<[Substitute]> = entries.into();
        self.entries
            .borrow_mut()
            .insert(food.clone(), entries.clone());
        entries
    }

    /// The entries that work in a setting, nearest first, and one for each set of foods.
    pub fn applicable(&self, food: &Type, setting: &Setting) -> Vec<Substitute> {
        let mut found: Vec<Substitute> = Vec::new();
        for entry in self.entries(food).iter() {
            found.extend(self.distance(entry, setting).map(|distance| Substitute {
                distance,
                ..entry.clone()
            }));
        }
        found.sort_by(|a, b| a.distance.total_cmp(&b.distance).then(a.with.cmp(&b.with)));
        let mut seen = rustc_hash::FxHashSet::default();
        found.retain(|entry| seen.insert(entry.foods().cloned().collect::<Vec<_>>()));
        found
    }

    /// The dish, action or role of a setting in which an entry does not work.
    pub fn objection(&self, entry: &Substitute, setting: &Setting) -> Option<Type> {
        let roles = self.leading_roles(entry, setting);
        let mut named = entry.not_in.iter();
        let named = named.find(|class| self.holds(class, setting, &roles));
        named.cloned().or_else(|| self.unfilled(entry, &roles))
    }

    /// The first role of each family that the food has.
    fn leading_roles(&self, entry: &Substitute, setting: &Setting) -> Vec<Type> {
        if setting.roles.is_empty() && !setting.is_anywhere() {
            return self.reader.likely(&entry.replaces, setting.surroundings());
        }
        let mut families = rustc_hash::FxHashSet::default();
        let roles = setting.roles.iter().cloned();
        roles
            .filter(|role| families.insert(family(role, self.hierarchy)))
            .collect()
    }

    /// The role that an entry does not fill, of a family that it speaks of.
    fn unfilled(&self, entry: &Substitute, roles: &[Type]) -> Option<Type> {
        let types = self.hierarchy;
        let is_filled = |role: &Type| entry.roles.iter().any(|own| types.is_subtype(role, own));
        let is_spoken_of = |role: &&Type| {
            let mut families = entry.roles.iter().map(|own| family(own, types));
            families.any(|family| types.is_subtype(role, &family))
        };
        let unfilled = roles.iter().find(is_spoken_of);
        unfilled.filter(|_| !roles.iter().any(is_filled)).cloned()
    }

    /// Whether a setting has more of the food than an entry can stand in for.
    pub fn is_too_much(&self, entry: &Substitute, setting: &Setting) -> bool {
        let amounts = setting.amount.as_ref().zip(entry.up_to.as_ref());
        amounts.is_some_and(|(amount, most)| {
            let times = Portion::of(&entry.replaces, self.hierarchy).ratio(amount, most);
            times.is_some_and(|times| times > 1.01)
        })
    }

    /// What an entry's limits add where there is no dish: milk is seldom what is meant for an egg.
    fn narrowness(&self, entry: &Substitute) -> f64 {
        let is_incidental = |role| self.hierarchy.is_marked(role, rg::INCIDENTAL_ROLE);
        if !entry.roles.is_empty() && entry.roles.iter().all(is_incidental) {
            ONLY_INCIDENTAL
        } else if entry.roles.is_empty() && entry.context.is_empty() {
            0.0
        } else {
            LIMITED
        }
    }

    /// The distance of an entry in a setting, if it works there.
    pub fn distance(&self, entry: &Substitute, setting: &Setting) -> Option<f64> {
        let types = self.hierarchy;
        if self.objection(entry, setting).is_some() || self.is_too_much(entry, setting) {
            return None;
        }
        if setting.is_anywhere() {
            return Some(entry.distance + self.narrowness(entry));
        }
        if entry.context.is_empty() {
            return Some(entry.distance);
        }
        let roles = self.leading_roles(entry, setting);
        let is_dish = |class: &Type| !types.is_a(class, Kind::Action);
        let met: Vec<&Type> = entry
            .context
            .iter()
            .filter(|c| self.holds(c, setting, &roles))
            .collect();
        let is_doubtful = !met.iter().any(|class| is_dish(class))
            && entry.context.iter().any(is_dish)
            && setting.has_known_dish(types);
        (!met.is_empty()).then_some(entry.distance + if is_doubtful { BY_ACTION_ONLY } else { 0.0 })
    }

    fn holds(&self, class: &Type, setting: &Setting, roles: &[Type]) -> bool {
        let around = setting.dishes.iter().chain(setting.actions.iter());
        let mut types = around.chain(roles);
        types.any(|ty| self.hierarchy.is_subtype(ty, class))
    }
}
