//! What is asked of a substitution, with every name resolved.

use std::str::FromStr;
use std::time::Duration;

use crate::model::{Hierarchy, Kind, NodeId, Recipe, Type};
use crate::reason::accept::Evidence;
use crate::reason::diet::{Diet, Fit};
use crate::reason::distance::Substitute;
use crate::vocab::rg;

/// The reason for a replacement that was asked for by name.
pub(crate) const AS_ASKED: &str = "as asked";

/// What ends the reason for an ingredient that is left out.
pub(crate) const LEFT_OUT: &str = "; left out";

/// How the costs of single changes make the cost of a substitution.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Aggregate {
    /// Their sum (Definition 15).
    #[default]
    Sum,
    /// The largest of them. Ties go to the fewest changes, and then to the smaller sum.
    Max,
}

impl FromStr for Aggregate {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "sum" => Ok(Self::Sum),
            "max" => Ok(Self::Max),
            _ => Err(format!("the cost is sum or max, not \"{name}\"")),
        }
    }
}

/// How a [`Choice`] is carried out.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Way {
    /// The node gets exactly the type.
    Exactly,
    /// The node gets the type or, by analogy, a sibling form of it if the recipe has it already.
    Swap,
    /// The ingredient is left out.
    LeaveOut,
    /// The ingredient is made by this recipe, as its node with this id.
    Make(Box<Recipe>, NodeId),
}

/// One thing that a primary node may become.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// Its new type. An ingredient that is left out or made keeps its own.
    pub ty: Type,
    /// How it is carried out.
    pub way: Way,
    /// The declared substitute behind it, which gives the amount and advice.
    pub substitute: Option<Substitute>,
    /// What a cook's preferences add to its cost. It is below 0 for the author's own alternative.
    pub surcharge: f64,
    /// Whether it is only a near relative of the old food, whose substitute is assumed.
    pub(super) is_guess: bool,
}

impl Choice {
    /// A choice with no declared substitute behind it.
    pub fn new(ty: Type, way: Way) -> Self {
        Self {
            ty,
            way,
            substitute: None,
            surcharge: 0.0,
            is_guess: false,
        }
    }

    /// Whether the kitchen or the author says that it can stand in.
    pub(super) fn is_declared(&self) -> bool {
        self.substitute.is_some() && !self.is_guess
    }
}

/// A node that must change, and what it may become.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Primary {
    /// The node.
    pub node: NodeId,
    /// What it may become. With none, there is no solution.
    pub choices: Vec<Choice>,
    /// Why it must change: "not vegan".
    pub reason: String,
    /// What to tell the cook if there is no choice.
    pub advice: Option<String>,
}

impl Primary {
    /// A node that must become one of `choices`.
    pub fn new(node: NodeId, choices: Vec<Choice>) -> Self {
        Self {
            node,
            choices,
            reason: AS_ASKED.to_owned(),
            advice: None,
        }
    }

    /// Whether the cook named its replacement.
    pub(super) fn is_asked_for(&self) -> bool {
        self.reason == AS_ASKED
    }
}

/// A request for a substitution in one recipe.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// The choices for `P`, with at most one entry for each node.
    pub primary: Vec<Primary>,
    /// The nodes that may not change.
    pub pinned: Vec<NodeId>,
    /// What no ingredient may be or hold.
    pub diets: Vec<Diet>,
    /// The actions and equipment that no step may use.
    pub lacking: Vec<Type>,
    /// The foods that the cook has run out of.
    pub missing: Vec<Type>,
    /// The kinds of those that are declared to stand in for them, and so are taken to be at hand:
    /// brown sugar, for someone with no sugar.
    pub(super) spared: Vec<Type>,
    /// The foods that new ingredients must come from, if they are limited.
    pub pantry: Option<Vec<Type>>,
    /// What counts as evidence.
    pub evidence: Evidence,
    /// How costs combine.
    pub aggregate: Aggregate,
    /// How many solutions are wanted.
    pub top: usize,
    /// How long the search may take.
    pub budget: Option<Duration>,
}

impl Default for Question {
    fn default() -> Self {
        Self {
            primary: Vec::new(),
            pinned: Vec::new(),
            diets: Vec::new(),
            lacking: Vec::new(),
            missing: Vec::new(),
            spared: Vec::new(),
            pantry: None,
            evidence: Evidence::default(),
            aggregate: Aggregate::default(),
            top: 1,
            budget: Some(Duration::from_secs(10)),
        }
    }
}

impl Question {
    /// Whether a secondary change may give `node` the type `ty`.
    pub fn permits(&self, recipe: &Recipe, node: NodeId, ty: &Type, hierarchy: &Hierarchy) -> bool {
        let is_ingredient = recipe[node].before.is_empty();
        hierarchy.is_proposable(ty)
            && hierarchy.is_a(ty, recipe[node].kind)
            && !self.rules_out(recipe, node, ty, hierarchy)
            && (!is_ingredient || self.is_at_hand(ty, hierarchy))
    }

    /// Whether `node` may not have the type `ty`, even if it has it now. A made food is judged
    /// only if it is a form, since a dish's class says what it usually holds, not what this one does.
    pub fn rules_out(&self, recipe: &Recipe, node: NodeId, ty: &Type, types: &Hierarchy) -> bool {
        if recipe[node].kind == Kind::Action {
            return self.lack_for(ty, types).is_some();
        }
        if recipe[node].before.is_empty() && self.is_missing(ty, types) {
            return true;
        }
        let breaks = |diet: &Diet| matches!(diet.judge(ty, types), Fit::Breaks(_));
        let is_judged = || {
            let food = types.food_of(ty);
            let is_its_food = |id: NodeId| types.same_branch(&types.food_of(&recipe[id].ty), &food);
            recipe[node].before.is_empty() || (food != *ty && recipe.inputs().any(is_its_food))
        };
        self.diets.iter().any(breaks) && is_judged()
    }

    /// Whether the cook has run out of a food, or of all that it is a kind of.
    pub(crate) fn is_missing(&self, ty: &Type, types: &Hierarchy) -> bool {
        self.missing.iter().any(|missing| {
            let food = types.food_of(ty);
            let mut foods = types.kitchen_twin(&food).into_iter().chain([food]);
            let is_spared =
                |food: &Type| self.spared.iter().any(|kind| types.is_subtype(food, kind));
            foods.any(|food| types.is_subtype(&food, missing) && !is_spared(&food))
        })
    }

    /// The lacking action or equipment that an action cannot do without.
    pub(crate) fn lack_for(&self, action: &Type, hierarchy: &Hierarchy) -> Option<&Type> {
        if self.lacking.is_empty() {
            return None;
        }
        let mut uses = vec![action.clone()];
        uses.extend(hierarchy.ancestors(action));
        let twins: Vec<Type> = uses
            .iter()
            .filter_map(|a| hierarchy.kitchen_twin(a))
            .collect();
        uses.extend(twins.iter().flat_map(|twin| hierarchy.ancestors(twin)));
        uses.extend(twins);
        let tools: Vec<Type> = uses
            .iter()
            .flat_map(|a| hierarchy.linked(a, rg::NEEDS))
            .collect();
        let mut lacking = self.lacking.iter();
        lacking.find(|lack| {
            uses.iter()
                .chain(&tools)
                .any(|ty| hierarchy.is_subtype(ty, lack))
        })
    }

    /// Whether the pantry has a food, a kind of it, or the plain food that it is a kind of. Every
    /// pantry has water.
    pub(crate) fn is_at_hand(&self, ty: &Type, hierarchy: &Hierarchy) -> bool {
        let Some(pantry) = &self.pantry else {
            return true;
        };
        let food = hierarchy.food_of(ty);
        let foods = Vec::from_iter(hierarchy.kitchen_twin(&food).into_iter().chain([food]));
        let water = Type::kitchen("water");
        let serves = |had: &Type| foods.iter().any(|food| hierarchy.same_branch(food, had));
        pantry.iter().chain([&water]).any(serves)
    }
}
