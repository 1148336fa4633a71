//! Checking recipes against the eight rules.

use super::parallel::in_parallel;
use super::placement::check_size;
use super::staged::Purpose;
use super::{Cookbook, ReadOptions};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::RecipeReader;
use crate::report::validation::Validation;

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
        let violations = in_parallel(&iris, |iris| {
            let hierarchy = self.hierarchy();
            let each = iris
                .iter()
                .map(|iri| Ok(self.draft(iri)?.violations(&hierarchy)));
            Ok(each.collect::<Result<Vec<_>>>()?.concat())
        })?;
        self.checked(Validation {
            recipes: iris.len(),
            violations,
            warnings: Vec::new(),
        })
    }

    fn validate_inputs(&self, inputs: &[Input], options: &ReadOptions<'_>) -> Result<Validation> {
        let staged = self.stage(inputs, options, Purpose::Check)?;
        let subjects = RecipeReader::new(&staged.quads).subjects();
        let violations = in_parallel(&subjects, |subjects| {
            let (reader, hierarchy) = (
                RecipeReader::new(&staged.quads),
                self.hierarchy_with(&staged.quads),
            );
            let mut violations = Vec::new();
            for &subject in subjects {
                let draft = reader.read(subject).draft;
                check_size(&draft)?;
                let placed = staged.invalid.get(&draft.iri).cloned();
                violations.extend(placed.unwrap_or_else(|| draft.violations(&hierarchy)));
            }
            Ok(violations)
        })?;
        let mut validation = Validation {
            recipes: subjects.len(),
            violations,
            warnings: staged.warnings,
        };
        if validation.recipes == 0 {
            validation
                .warnings
                .push("nothing there is an rg:Recipe, so no recipe was checked".to_owned());
        }
        self.checked(validation)
    }
}
