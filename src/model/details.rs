//! The words and amounts of a written recipe. The theory ignores them; a cook cannot.

use super::{Amount, Mention, Type};

/// What a recipe says beside its graph.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct RecipeDetails {
    /// The author's introduction.
    pub description: Option<String>,
    /// Who wrote the recipe.
    pub author: Option<String>,
    /// Where it came from: an address or a citation.
    pub source: Option<String>,
    /// How much it makes, as written: "4 servings".
    pub makes: Option<String>,
    /// Preparation time, as an ISO 8601 duration where that is known.
    pub prep_time: Option<String>,
    /// Cooking time, likewise.
    pub cook_time: Option<String>,
    /// Total time, likewise.
    pub total_time: Option<String>,
    /// Instructions that make no food, such as "preheat the oven".
    pub remarks: Vec<Remark>,
    /// The kinds of dish that the source files it under.
    pub categories: Vec<String>,
    /// Equipment that is listed for the whole recipe, by name.
    pub equipment: Vec<String>,
    /// Tips, and whatever else the source says, one to a line.
    pub note: Option<String>,
    /// What the words of the title name.
    pub mentions: Vec<Mention>,
}

impl RecipeDetails {
    /// The times that are given, each after its name.
    pub(crate) fn times(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let times = [
            ("prep time", &self.prep_time),
            ("cook time", &self.cook_time),
            ("total time", &self.total_time),
        ];
        times
            .into_iter()
            .filter_map(|(name, time)| Some((name, time.as_deref()?)))
    }
}

/// An instruction that is no action node.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Remark {
    /// Its words.
    pub text: String,
    /// Its place in the method, counted with the steps.
    pub position: Option<u32>,
    /// What its words name.
    pub mentions: Vec<Mention>,
}

impl Remark {
    pub(crate) fn new(text: String, position: Option<u32>) -> Self {
        Self {
            text,
            position,
            mentions: Vec::new(),
        }
    }
}

/// What a recipe says about one ingredient or step.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct NodeDetails {
    /// The ingredient's line, or the step's own words.
    pub text: Option<String>,
    /// What those words name. Of a line with several foods, each has the mentions of its own part.
    pub mentions: Vec<Mention>,
    /// Its place in the list of ingredients, or in the method.
    pub position: Option<u32>,
    /// The heading that it stands under: "For the sauce".
    pub section: Option<String>,
    /// How much of an ingredient.
    pub amount: Option<Amount>,
    /// A note for the cook.
    pub note: Option<String>,
    /// Whether the ingredient may be left out.
    pub optional: bool,
    /// Whether only the method names the ingredient, and the author's list lacks it.
    pub unlisted: bool,
    /// The foods that the author offers in the ingredient's place, in IRI order.
    pub alternatives: Vec<Type>,
    /// The equipment that a step uses, by name.
    pub equipment: Vec<String>,
}
