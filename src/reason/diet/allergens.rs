//! The allergens that a recipe has, or may have.

use super::{Assay, Concern, Diet, DietCheck};
use crate::model::Recipe;

/// Whether a recipe has an allergen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Presence {
    /// A food that goes in is it, or usually holds it.
    Contains,
    /// That depends on a brand, or on what the cook chooses.
    MayContain,
    /// No known food has it, but an unknown one could.
    Unknown,
    /// No food has it.
    Absent,
}

/// How a recipe stands with one allergen.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Allergen {
    /// What it is called: "milk".
    pub name: String,
    /// Whether the recipe has it.
    pub presence: Presence,
    /// The verdict of the diet that avoids it, which says why.
    pub check: DietCheck,
}

impl Allergen {
    /// The allergens of some diets' verdicts, the surest first and then by name.
    pub(crate) fn all(verdicts: impl Iterator<Item = (Option<String>, DietCheck)>) -> Vec<Self> {
        let allergen = |(name, check): (Option<String>, DietCheck)| {
            let each = check.findings.iter().map(|it| match it.concern {
                Concern::Breach => Presence::Contains,
                _ if it.because.is_some() => Presence::MayContain,
                _ => Presence::Unknown,
            });
            Some(Self {
                name: name?,
                presence: each.min().unwrap_or(Presence::Absent),
                check,
            })
        };
        let mut all: Vec<Self> = verdicts.filter_map(allergen).collect();
        all.sort_by(|a, b| (a.presence, &a.name).cmp(&(b.presence, &b.name)));
        all
    }
}

impl Assay<'_> {
    /// Each allergen that one of `diets` avoids, the surest first and then by name.
    pub fn allergens(&self, recipe: &Recipe, diets: &[Diet]) -> Vec<Allergen> {
        let names = diets.iter().map(|diet| diet.allergen.clone());
        Allergen::all(names.zip(self.check_all(recipe, diets)))
    }
}
