//! The written recipes of an input, whatever its format.

use super::collection::Collection;
use super::found::{Found, Recipes};
use super::written::Written;
use super::{Format, Input, ReadError, cook, data_set, meal_master, prose, schema_org};

/// The recipes of an input in a format that has lines and steps in words, each read or refused.
pub(super) fn found_in(input: &Input, format: Format) -> Recipes<'_> {
    let all = match format {
        Format::Records => return data_set::read(input),
        Format::Zip => return in_archive(input),
        Format::Markdown => prose::read(input),
        Format::MealMaster => meal_master::read(input),
        Format::SchemaOrg => schema_org::read(input).unwrap_or_else(|error| vec![Err(error)]),
        Format::Cooklang => {
            vec![cook::read(input, &mut Vec::new()).map(|file| Found::new(file.written))]
        }
        _ => vec![Err(input.error(format!(
            "it is {format}, which holds graphs, not written recipes"
        )))],
    };
    Box::new(all.into_iter())
}

fn in_archive(archive: &Input) -> Recipes<'_> {
    let mut collection = Collection::default();
    collection.add(archive.clone());
    let each = |input: Input| match input.format() {
        Ok(format) => found_in(&input, format).collect(),
        Err(error) => vec![Err(error)],
    };
    let refused = collection.unreadable.into_iter().map(Err);
    Box::new(refused.chain(collection.inputs.into_iter().flat_map(each)))
}

impl Input {
    /// Its recipes as they are written, each read or refused. A data set that was
    /// [opened](Self::open) is read only as far as it is asked for.
    ///
    /// ```
    /// let text = "Toast\n\n2 slices bread\n10 g butter\n\nToast the bread, then butter it.";
    /// let input = mirepoix::formats::Input::new("toast.txt", text);
    /// let toast = input.written().next().unwrap()?;
    /// assert_eq!((toast.ingredients.len(), toast.instructions.len()), (2, 1));
    /// # Ok::<(), mirepoix::formats::ReadError>(())
    /// ```
    pub fn written(&self) -> impl Iterator<Item = Result<Written, ReadError>> + Send {
        let found = match self.format() {
            Ok(format) => found_in(self, format),
            Err(error) => Box::new([Err(error)].into_iter()),
        };
        found.map(|found| found.map(|found| found.written))
    }
}
