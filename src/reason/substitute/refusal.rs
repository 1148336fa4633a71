//! Why an ingredient cannot be replaced, in a cook's words, and what would help.

use crate::model::names::listed;
use crate::model::{Hierarchy, Type};
use crate::reason::distance::{Advice, Distance, HierarchyDistance, Setting, Substitute};
use crate::vocab::rg;

/// The hierarchy's distance beyond which a food cannot fill an exacting role, unless it is declared to.
const FURTHEST_IN_ROLE: f64 = 0.75;
/// How many foods that would help are named.
const MOST_NAMED: usize = 3;

/// The grounds for a refusal at one node.
pub(super) struct Grounds<'a> {
    /// The node's food or plain action.
    pub old: Type,
    pub setting: &'a Setting,
    pub advice: &'a Advice<'a>,
    pub types: &'a Hierarchy,
}

impl Grounds<'_> {
    /// The role that few foods can fill, if the ingredient has one.
    fn exacting_role(&self) -> Option<&Type> {
        let is_exacting = |class: &Type| self.types.is_marked(class, rg::EXACTING_ROLE);
        let mut roles = self.setting.roles.iter();
        roles.find(|role| self.types.above(role).keys().any(is_exacting))
    }

    fn name(&self, entry: &Substitute) -> String {
        self.types
            .label(entry.makes.as_ref().unwrap_or(&entry.with))
    }

    /// "it is the dish itself", or the name of a dish or action.
    fn circumstance(&self, class: &Type) -> String {
        let label = self.types.label(class);
        if self.types.is_subtype(class, &rg::ROLE.into()) {
            format!("the {} {label}", self.types.label(&self.old))
        } else {
            label
        }
    }

    /// The limit of an entry that would work if there were less of the ingredient.
    fn limit(&self, entry: &Substitute) -> Option<String> {
        let fits = self.advice.objection(entry, self.setting).is_none();
        let most = entry.up_to.as_ref();
        let most = most.filter(|_| fits && self.advice.is_too_much(entry, self.setting))?;
        let unit = most.unit.iter().map(|unit| format!(" {unit}"));
        Some(format!(
            "{} stands in for no more than {}{}",
            self.name(entry),
            most.quantity,
            String::from_iter(unit)
        ))
    }

    /// Why `new` cannot work, where no declared substitute allows it. `None` if it may.
    pub fn against(&self, new: &Type) -> Option<String> {
        let types = self.types;
        let new = types.kitchen_twin(new).unwrap_or(new.clone());
        let entries = self.advice.entries(&self.old);
        let about = || entries.iter().filter(|entry| entry.is_called(&new));
        let objection = |entry| self.advice.objection(entry, self.setting);
        let is_far = || {
            let far = HierarchyDistance::new(types).between(&self.old, &new, self.setting);
            self.old.is_built_in() && new.is_built_in() && far > FURTHEST_IN_ROLE
        };
        let unfit = || {
            self.exacting_role()
                .filter(|_| about().count() == 0 && is_far())
        };
        about().find_map(|entry| self.limit(entry)).or_else(|| {
            let class = about().find_map(objection).or_else(|| unfit().cloned())?;
            Some(self.circumstance(&class))
        })
    }

    /// The first few substitutes that work here, by name.
    pub fn would_do(&self) -> Option<String> {
        let entries = self.advice.applicable(&self.old, self.setting);
        let mut names: Vec<String> = entries.iter().map(|entry| self.name(entry)).collect();
        names.dedup();
        names.truncate(MOST_NAMED);
        (!names.is_empty()).then(|| listed(names))
    }

    /// Why nothing that the request allows can stand in, if more can be said than that.
    pub fn for_none(&self) -> Option<String> {
        let mut roles = self.setting.roles.iter();
        let main = crate::reason::roles::named("main");
        let role = self.exacting_role().or(roles.find(|role| **role == main));
        let entries = self.advice.entries(&self.old);
        let limit = entries.iter().find_map(|entry| self.limit(entry));
        let limit = limit.map(|limit| format!("{limit}, so a recipe with less would work"));
        let Some(role) = role else {
            let ruled_out = || Some(format!("the request rules out {}", self.would_do()?));
            let help = limit.or_else(ruled_out)?;
            return Some(format!("nothing can stand in for it here: {help}"));
        };
        Some(format!(
            "here {}, and nothing that the request allows can take its place; {}",
            self.circumstance(role),
            limit.as_deref().unwrap_or("choose another recipe")
        ))
    }
}
