//! What may speak for a step, and what did.

use std::fmt;
use std::str::FromStr;

use crate::model::names::listed;
use crate::model::{Hierarchy, Tuple, TupleOrigin, Type};

/// What counts as evidence for a step. Each kind includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// A known tuple.
    Exact,
    /// A known tuple with, at each position, a subtype or a direct parent.
    Inferred,
    /// A known tuple with foods swapped for others throughout.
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
    /// This forbidden tuple covers it.
    Forbidden(Citation),
    /// Nothing supports it.
    Lacking,
}

impl Support {
    /// Whether the triple is acceptable.
    pub fn passes(&self) -> bool {
        !matches!(self, Self::Forbidden(_) | Self::Lacking)
    }

    /// The tuple that decides the matter.
    pub fn citation(&self) -> Option<&Citation> {
        match self {
            Self::Seen(cited)
            | Self::Inferred(cited)
            | Self::Analogy(cited, _)
            | Self::Forbidden(cited) => Some(cited),
            Self::Lacking => None,
        }
    }

    /// `seen`, `inferred`, `analogy`, `forbidden` or `lacking`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Seen(_) => "seen",
            Self::Inferred(_) => "inferred",
            Self::Analogy(..) => "analogy",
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
