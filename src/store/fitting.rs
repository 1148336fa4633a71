//! The stored recipes that fit some diets.

use super::Cookbook;
use crate::Result;
use crate::reason::diet::{Assay, Diet, DietCheck};
use crate::report::diet::Fitting;

/// How many recipes one hierarchy serves, so that its caches stay small.
const RECIPES_PER_HIERARCHY: usize = 20_000;

impl Cookbook {
    /// The recipes that are known to fit all of these diets, in order of name, each with its
    /// caveats. Every recipe is read once.
    ///
    /// ```
    /// let fitting = mirepoix::Cookbook::kitchen()?.fitting(&["vegan"])?;
    /// assert!(fitting.iter().any(|it| it.recipe.name == "carrot-soup"));
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn fitting(&self, diets: &[impl AsRef<str>]) -> Result<Vec<Fitting>> {
        let types = self.hierarchy();
        let diets = diets.iter().map(|name| self.diet(name.as_ref(), &types));
        let diets: Vec<Diet> = diets.collect::<Result<_>>()?;
        let (mut recipes, mut fitting) = (self.recipes()?.peekable(), Vec::new());
        while recipes.peek().is_some() {
            let types = self.hierarchy();
            let assay = Assay::new(&types);
            for recipe in recipes.by_ref().take(RECIPES_PER_HIERARCHY) {
                let recipe = recipe?;
                let checks = assay.check_all(&recipe, &diets);
                if checks.iter().all(DietCheck::is_safe) {
                    let caveats = checks.iter().flat_map(DietCheck::caveats);
                    fitting.push(Fitting::new(&recipe, caveats, &types));
                }
            }
        }
        self.checked(fitting)
    }
}
