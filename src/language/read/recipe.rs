//! A recipe as people write it.

use crate::model::{Amount, RecipeDetails};

/// A title, a list of ingredients and a method, in plain text.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Written {
    /// The title.
    pub title: String,
    /// The source, yield, times and so on.
    pub details: RecipeDetails,
    /// The kinds of dish that the source files it under: "Dessert", "Soup".
    pub categories: Vec<String>,
    /// The ingredients, in order.
    pub ingredients: Vec<Ingredient>,
    /// The paragraphs of the method, in order.
    pub instructions: Vec<Instruction>,
}

/// One line of the list of ingredients. What the source does not mark up is read from `text`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Ingredient {
    /// The whole line: "2 onions, finely chopped".
    pub text: String,
    /// The heading that it stands under.
    pub section: Option<String>,
    /// The name of the food, where the source marks it.
    pub name: Option<String>,
    /// The amount, where the source marks it.
    pub amount: Option<Amount>,
    /// A note or preparation, where the source marks it.
    pub note: Option<String>,
    /// Whether the source marks it as optional.
    pub optional: bool,
}

/// One paragraph of the method.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Instruction {
    /// Its words.
    pub text: String,
    /// The heading that it stands under.
    pub section: Option<String>,
    /// Where the source marks an ingredient: its bytes in `text`, and its place in the list.
    pub mentions: Vec<(std::ops::Range<usize>, usize)>,
    /// The equipment that the source marks in it.
    pub equipment: Vec<String>,
}
