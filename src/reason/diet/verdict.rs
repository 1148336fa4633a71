//! How a food or a recipe stands with a diet.

use crate::model::names::listed;
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// How a food stands with a diet.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fit {
    /// Nothing that it usually holds is ruled out. A recipe's [`DietCheck`] may add a caveat.
    Fits,
    /// It is or holds this food, which is ruled out.
    Breaks(Type),
    /// Too little is known of it to say.
    Unknown,
}

/// What stands between a food of a recipe and a diet.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Concern {
    /// It is or holds a food that is ruled out.
    Breach,
    /// Too little is known of it to say.
    Unknown,
    /// A caveat: only some of its brands or kinds hold that food.
    Brand,
    /// A caveat: the author offers this food in its place, which fits.
    Choice(Vec<Type>),
    /// A caveat: it is only the author's example of what to use.
    Example,
    /// A caveat: it may be left out.
    Optional,
    /// A caveat: it is only to be served beside the dish.
    Served,
    /// A caveat: a step names it, and it may be bought, or be what the recipe makes.
    Unlisted,
}

/// A food of a recipe that is not simply within a diet.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The ingredient whose line has the food, or the step that names it. For a remark, it is the
    /// nearest step.
    pub node: NodeId,
    /// The food.
    pub food: Type,
    /// The words that name it, where it is not the node's own type.
    pub words: Option<String>,
    /// What is ruled out: the food, or something in it. None if the food is unknown.
    pub because: Option<Type>,
    /// What that means for the cook.
    pub concern: Concern,
}

impl Finding {
    /// Whether it is a condition that the cook can meet.
    pub fn is_caveat(&self) -> bool {
        !matches!(self.concern, Concern::Breach | Concern::Unknown)
    }

    /// The food and where it is: `butter (c3)`, or `"stock" in step a2`.
    pub fn place(&self, recipe: &Recipe, hierarchy: &Hierarchy) -> String {
        let node = &recipe[self.node];
        match &self.words {
            None => format!("{} ({})", hierarchy.label(&self.food), node.name),
            Some(words) if node.before.is_empty() => format!("\"{words}\" ({})", node.name),
            Some(words) => format!("\"{words}\" in the method ({})", node.name),
        }
    }

    /// What is wrong, as a statement; or for a caveat, the condition that follows "if".
    pub fn describe(&self, recipe: &Recipe, hierarchy: &Hierarchy) -> String {
        let place = self.place(recipe, hierarchy);
        let is_itself = self.because == Some(hierarchy.food_of(&self.food));
        let part = self.because.as_ref().filter(|_| !is_itself);
        let part = part.map(|part| hierarchy.label(part));
        let which = match (&part, is_itself) {
            (Some(part), _) if place.contains(part.as_str()) => String::new(),
            (Some(part), _) => format!(", which can contain {part}"),
            (None, true) => String::new(),
            (None, false) => ", which is unknown".to_owned(),
        };
        match (&self.concern, part) {
            (Concern::Breach, Some(part)) => format!("{place} contains {part}"),
            (Concern::Breach, None) => format!("{place} is ruled out"),
            (Concern::Unknown, _) => format!("{place} is unknown"),
            (Concern::Brand | Concern::Unlisted, Some(part)) => {
                let (food, because) = (hierarchy.food_of(&self.food), self.because.iter());
                match because
                    .clone()
                    .any(|part| hierarchy.is_subtype(part, &food))
                {
                    true => format!("the {place} is not {part}"),
                    false => format!("the {place} has no {part} in it"),
                }
            }
            (Concern::Choice(other), _) => {
                let other = listed(other.iter().map(|ty| hierarchy.label(ty)));
                format!("you use {other}, and not {place}{which}")
            }
            (Concern::Optional, _) => format!("you leave out {place}{which}"),
            (Concern::Served, _) => format!("you do not serve it with {place}{which}"),
            (Concern::Example | Concern::Brand | Concern::Unlisted, _) => {
                format!("you do not use {place}{which}")
            }
        }
    }
}

/// How a recipe stands with a diet.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DietCheck {
    /// The ingredients and steps that break it, each with the food that does.
    pub breaches: Vec<(NodeId, Type)>,
    /// The ingredients that cannot be judged.
    pub unknown: Vec<NodeId>,
    /// The same in full, with the caveats: the lines' first, and then the steps'.
    pub findings: Vec<Finding>,
}

impl DietCheck {
    /// Whether everything is known to fit, once the cook has met the [`caveats`](Self::caveats).
    pub fn is_safe(&self) -> bool {
        self.breaches.is_empty() && self.unknown.is_empty()
    }

    /// Whether everything is known to fit, with no caveat.
    pub fn is_clear(&self) -> bool {
        self.is_safe() && self.findings.is_empty()
    }

    /// The conditions that the cook must meet.
    pub fn caveats(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_caveat())
    }

    pub(super) fn push(&mut self, finding: Finding) {
        match (&finding.concern, &finding.because) {
            (Concern::Breach, Some(part)) => self.breaches.push((finding.node, part.clone())),
            (Concern::Unknown, _) if !self.unknown.contains(&finding.node) => {
                self.unknown.push(finding.node);
            }
            _ => {}
        }
        self.findings.push(finding);
    }
}
