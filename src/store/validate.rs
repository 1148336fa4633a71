//! Checking recipes against the eight rules.

use super::placement::check_size;
use super::staging::Purpose;
use super::{Cookbook, ReadOptions};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::RecipeReader;
use crate::model::Violation;

/// What to validate.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// Everything that is stored.
    Store,
    /// The stored recipes with these names.
    Recipes(&'a [String]),
    /// Inputs, read together over the store's hierarchy. They are not stored.
    Inputs(&'a [Input]),
}

/// The result of [`Cookbook::validate`].
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Validation {
    /// The number of recipes that were checked.
    pub recipes: usize,
    /// Every rule that each of them breaks.
    pub violations: Vec<Violation>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

impl Validation {
    /// Whether no rule is broken.
    pub fn conforms(&self) -> bool {
        self.violations.is_empty()
    }
}

impl Cookbook {
    /// Checks recipes against the eight rules.
    pub fn validate(&self, subject: Subject<'_>, options: &ReadOptions<'_>) -> Result<Validation> {
        let iris = match subject {
            Subject::Inputs(inputs) => return self.validate_inputs(inputs, options),
            Subject::Store => self.recipe_iris()?,
            Subject::Recipes(names) => names
                .iter()
                .map(|name| self.find_recipe(name))
                .collect::<Result<_>>()?,
        };
        let hierarchy = self.hierarchy();
        let mut validation = Validation {
            recipes: iris.len(),
            ..Validation::default()
        };
        for iri in iris {
            validation
                .violations
                .extend(self.draft(&iri)?.violations(&hierarchy));
        }
        self.checked(validation)
    }

    fn validate_inputs(&self, inputs: &[Input], options: &ReadOptions<'_>) -> Result<Validation> {
        let staged = self.stage(inputs, options, Purpose::Check)?;
        let hierarchy = self.hierarchy_with(&staged.quads);
        let reader = RecipeReader::new(&staged.quads);
        let mut validation = Validation {
            warnings: staged.warnings,
            ..Validation::default()
        };
        for subject in reader.subjects() {
            let draft = reader.read(subject).draft;
            check_size(&draft)?;
            validation.recipes += 1;
            let placed = staged.invalid.get(&draft.iri).cloned();
            (validation.violations).extend(placed.unwrap_or_else(|| draft.violations(&hierarchy)));
        }
        if validation.recipes == 0 {
            validation
                .warnings
                .push("nothing there is an rg:Recipe, so no recipe was checked".to_owned());
        }
        self.checked(validation)
    }
}
