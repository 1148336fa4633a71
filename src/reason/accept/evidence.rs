//! What may speak for a step, and what did.

use std::fmt;
use std::str::FromStr;

use super::suits::Suit;
use crate::model::names::listed;
use crate::model::{Conditions, Hierarchy, Tuple, TupleOrigin, Type};

/// What counts as evidence for a step. Each kind includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// A known tuple.
    Exact,
    /// A known tuple with, at each position, a subtype or a direct parent.
    Inferred,
    /// An action that suits the foods that go in, or a known tuple with foods swapped for others
    /// throughout, unless its action does not suit them.
    #[default]
    Analogy,
}

impl FromStr for Evidence {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        [Self::Exact, Self::Inferred, Self::Analogy]
            .into_iter()
            .find(|evidence| evidence.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| format!("the evidence is exact, inferred or analogy, not \"{name}\""))
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Exact => "exact",
            Self::Inferred => "inferred",
            Self::Analogy => "analogy",
        })
    }
}

/// A tuple, and where it came from.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Citation {
    /// The tuple.
    pub tuple: Tuple,
    /// Its recipe or file.
    pub origin: TupleOrigin,
}

/// What is known, from outside a recipe, of doing an action to a food.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ground {
    /// The food that decides the matter, of those that the step takes.
    pub food: Type,
    /// The action.
    pub action: Type,
    /// What is known.
    pub suit: Suit,
    /// The food's usual time, where the step is unsuited for being far longer.
    pub usual_seconds: Option<(u32, u32)>,
}

impl Ground {
    pub(super) fn new(food: &Type, action: &Type, suit: Suit) -> Self {
        Self {
            food: food.clone(),
            action: action.clone(),
            suit,
            usual_seconds: None,
        }
    }

    fn describe(&self, hierarchy: &Hierarchy) -> String {
        let food = hierarchy.label(&self.food);
        let action = hierarchy.label(&hierarchy.plain_action(&self.action).0);
        match self.suit {
            Suit::Neutral => format!("“{action}” suits any food"),
            Suit::Declared => format!("“{action}” is declared to suit {food}"),
            Suit::Seen(1) => format!("“{action}” for {food} is seen in 1 recipe"),
            Suit::Seen(count) => format!("“{action}” for {food} is seen in {count} recipes"),
            Suit::Unknown => format!("nothing is known of “{action}” for {food}"),
            Suit::Unsuited if self.usual_seconds.is_some() => {
                let usual = Conditions {
                    seconds: self.usual_seconds,
                    temperature: None,
                };
                format!("far too long: most recipes {action} {food} {usual}")
            }
            Suit::Unsuited => format!("“{action}” does not suit {food}"),
        }
    }
}

/// Why an (input, action, output) triple passes or fails.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// It is this known tuple.
    Seen(Citation),
    /// It follows from this tuple by the hierarchy.
    Inferred(Citation),
    /// It is this tuple with each first type swapped for the second.
    Analogy(Citation, Vec<(Type, Type)>),
    /// Its action suits what goes in. In a substitution, it follows the recipe's own step, which is cited.
    Suited(Ground, Option<Citation>),
    /// Its action does not suit what goes in.
    Unsuited(Ground),
    /// This forbidden tuple covers it.
    Forbidden(Citation),
    /// Nothing supports it.
    Lacking,
}

impl Support {
    /// Whether the triple is acceptable.
    pub fn passes(&self) -> bool {
        !matches!(self, Self::Forbidden(_) | Self::Unsuited(_) | Self::Lacking)
    }

    /// The tuple that decides the matter.
    pub fn citation(&self) -> Option<&Citation> {
        match self {
            Self::Seen(cited)
            | Self::Inferred(cited)
            | Self::Analogy(cited, _)
            | Self::Forbidden(cited) => Some(cited),
            Self::Suited(_, cited) => cited.as_ref(),
            Self::Unsuited(_) | Self::Lacking => None,
        }
    }

    /// `seen`, `inferred`, `analogy`, `suited`, `unsuited`, `forbidden` or `lacking`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Seen(_) => "seen",
            Self::Inferred(_) => "inferred",
            Self::Analogy(..) | Self::Suited(_, Some(_)) => "analogy",
            Self::Suited(_, None) => "suited",
            Self::Unsuited(_) => "unsuited",
            Self::Forbidden(_) => "forbidden",
            Self::Lacking => "lacking",
        }
    }

    /// The verdict and its evidence, in a cook's words.
    pub fn describe(&self, hierarchy: &Hierarchy) -> String {
        let cite = |cited: &Citation| {
            format!(
                "{} in {}",
                describe(&cited.tuple, hierarchy),
                cited.origin.source()
            )
        };
        match self {
            Self::Seen(cited) if matches!(cited.origin, TupleOrigin::Declared(_)) => {
                format!("declared in {}", cited.origin.source())
            }
            Self::Seen(cited) => format!("seen in {}", cited.origin.source()),
            Self::Inferred(cited) => format!("inferred from {}", cite(cited)),
            Self::Analogy(cited, swaps) if swaps.is_empty() => {
                format!("by analogy with {}", cite(cited))
            }
            Self::Analogy(cited, swaps) => {
                let swap = |(old, new): &(Type, Type)| {
                    format!("{} for {}", hierarchy.label(new), hierarchy.label(old))
                };
                let swaps = listed(swaps.iter().map(swap));
                format!("by analogy with {}, with {swaps}", cite(cited))
            }
            Self::Suited(ground, _) | Self::Unsuited(ground) => ground.describe(hierarchy),
            Self::Forbidden(cited) => format!("forbidden by {}", cite(cited)),
            Self::Lacking => "no evidence".to_owned(),
        }
    }
}

/// "(raw carrot, chop, chopped carrot)"
pub(crate) fn describe(tuple: &Tuple, hierarchy: &Hierarchy) -> String {
    format!(
        "({})",
        tuple.types().map(|ty| hierarchy.label(ty)).join(", ")
    )
}
