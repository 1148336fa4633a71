//! Names that pick out nothing, or too much.

use super::names::near_names;

/// A name that does not pick out one thing.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has the name.
    #[error("no {what} is called \"{name}\"{}", suggest(.near))]
    Unknown {
        /// What was looked for: "recipe", "type", "node".
        what: &'static str,
        /// The name as it was given.
        name: String,
        /// Names that it may be a slip for.
        near: Vec<String>,
    },
    /// Several things have the name.
    #[error("\"{name}\" is ambiguous; give the IRI of the {what} that you mean:\n  {}", .candidates.join("\n  "))]
    Ambiguous {
        /// What was looked for.
        what: &'static str,
        /// The name as it was given.
        name: String,
        /// Each candidate's IRI and description.
        candidates: Vec<String>,
    },
}

impl NameError {
    /// The error for a name that is none of the `known` ones.
    pub(crate) fn unknown(
        what: &'static str,
        name: &str,
        known: impl IntoIterator<Item = String>,
    ) -> Self {
        Self::Unknown {
            what,
            name: name.to_owned(),
            near: near_names(name, known),
        }
    }
}

fn suggest(near: &[String]) -> String {
    if near.is_empty() {
        return String::new();
    }
    format!("; did you mean: {}?", near.join(", "))
}
