//! A recipe that is read from a file, and not stored.

use super::staged::Purpose;
use super::{Cookbook, ReadOptions};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::RecipeReader;
use crate::model::{Hierarchy, Recipe};

/// A file's recipe, over a cookbook's types.
#[non_exhaustive]
pub struct Unstored {
    /// The recipe.
    pub recipe: Recipe,
    /// The cookbook's types and the recipe's own. Give it to whatever is asked about the recipe.
    pub hierarchy: Hierarchy,
    /// What the user should know of how it was read.
    pub warnings: Vec<String>,
}

impl Cookbook {
    /// Reads the one recipe of an input as an import would, and stores nothing.
    ///
    /// ```
    /// use mirepoix::{Cookbook, formats::Input};
    ///
    /// let cookbook = Cookbook::kitchen()?;
    /// let text = "Toast\n\n2 slices bread\n10 g butter\n\nToast the bread, then spread it with the butter.";
    /// let toast = cookbook.read_recipe(&Input::new("toast.txt", text))?;
    /// let vegan = cookbook.diet("vegan", &toast.hierarchy)?;
    /// assert!(!vegan.check(&toast.recipe, &toast.hierarchy).is_safe());
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn read_recipe(&self, input: &Input) -> Result<Unstored> {
        let mut staged = self.stage([input], &ReadOptions::default(), Purpose::Check)?;
        let reader = RecipeReader::new(&staged.quads);
        let draft = match reader.subjects().as_slice() {
            [subject] => reader.read(*subject).draft,
            [] => return Err(input.error("it holds no recipe with steps").into()),
            all => {
                let cause = format!("it holds {} recipes; import it, and name one", all.len());
                return Err(input.error(cause).into());
            }
        };
        let hierarchy = self.hierarchy_with(&staged.quads);
        let assumed = staged.assumptions.into_iter().flat_map(|it| it.warnings);
        staged.warnings.extend(assumed);
        self.checked(Unstored {
            recipe: draft.build(&hierarchy)?,
            hierarchy,
            warnings: staged.warnings,
        })
    }
}
