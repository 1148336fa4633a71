//! Which key of a record holds which part of a recipe.

use crate::language::layout::Field;
use crate::model::names::fold;

/// What a data set calls the parts of a recipe, where those are not the usual names.
///
/// ```
/// use mirepoix::formats::{Fields, Input};
///
/// let fields = Fields::default().with("ingredients", "Stuff")?.with("steps", "Doing")?;
/// let table = Input::new("a.csv", "Name,Stuff,Doing\nToast,1 slice bread,Toast the bread.");
/// let table = table.with_fields(fields);
/// assert_eq!(table.written().next().unwrap()?.ingredients[0].text, "1 slice bread");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Fields {
    /// Each name as it was given, and what it holds.
    named: Vec<(String, Field)>,
}

/// A name that is that of no part of a recipe.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "a recipe has no part called \"{0}\"; it has title, ingredients, steps, description, author, \
     source, yield, prep-time, cook-time, total-time, category, tags, cuisine, image, license, \
     nutrition and notes"
)]
pub struct UnknownPart(String);

impl Fields {
    /// Takes a `part` such as `title`, `ingredients`, `steps` or `tags` from the column or key `name`.
    pub fn with(mut self, part: &str, name: &str) -> Result<Self, UnknownPart> {
        let field = Field::named(&spaced(part)).filter(|(field, _)| *field != Field::Other);
        let (field, _) = field.ok_or_else(|| UnknownPart(part.to_owned()))?;
        self.named.push((name.to_owned(), field));
        Ok(self)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.named.is_empty()
    }

    /// What a key holds, and its rank among the keys that may hold that.
    pub(crate) fn of(&self, key: &str) -> Option<(Field, usize)> {
        let key = spaced(key);
        match self.named.iter().find(|(name, _)| spaced(name) == key) {
            Some((_, field)) => Some((*field, 0)),
            None => Field::named(&key)
                .filter(|(usual, _)| self.named.iter().all(|(_, field)| field != usual)),
        }
    }

    /// Whether one of the keys holds this field.
    pub(crate) fn has(&self, keys: &[&str], field: Field) -> bool {
        (keys.iter()).any(|key| self.of(key).is_some_and(|(held, _)| held == field))
    }

    /// A name that was given, and is none of these keys.
    pub(crate) fn missing(&self, keys: &[&str]) -> Option<&str> {
        let mut names = self.named.iter().map(|(name, _)| name.as_str());
        names.find(|name| keys.iter().all(|key| spaced(key) != spaced(name)))
    }
}

/// `prepTime`, `prep_time` and `Prep Time` as "prep time".
pub(super) fn spaced(key: &str) -> String {
    let mut words = String::new();
    for c in key.chars() {
        if c.is_uppercase() && words.ends_with(char::is_lowercase) {
            words.push(' ');
        }
        words.push(c);
    }
    fold(&words)
}
