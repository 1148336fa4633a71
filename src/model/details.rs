//! The words and amounts of a written recipe. The theory ignores them; a cook cannot.

use std::collections::BTreeMap;

use super::{Amount, Mention, Type};

/// What a recipe says beside its graph.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct RecipeDetails {
    /// The author's introduction.
    pub description: Option<String>,
    /// Who wrote the recipe: all the names, with commas between them.
    pub author: Option<String>,
    /// Each of those, in order. [`add_author`](Self::add_author) keeps the two in step; where they
    /// differ, `author` counts.
    pub authors: Vec<Author>,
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
    /// The address of its picture.
    pub image: Option<String>,
    /// The source's tags or keywords.
    pub tags: Vec<String>,
    /// The cuisines that the source files it under.
    pub cuisines: Vec<String>,
    /// The diets that the source claims for it, by schema.org's IRI or by name. No check trusts them.
    pub diets: Vec<String>,
    /// The source's figures, by the properties of schema.org's `NutritionInformation`: `calories`,
    /// `fatContent`. `description` holds whatever else it says.
    pub nutrition: BTreeMap<String, String>,
    /// Its licence: an address or a name.
    pub licence: Option<String>,
    /// The date on which the source published it.
    pub published: Option<String>,
    /// The language that the source says it is in.
    pub language: Option<String>,
}

/// Someone who wrote a recipe.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Author {
    /// Their name.
    pub name: String,
    /// Whether the source says that this is an organization.
    pub is_organization: bool,
    /// The address of their page.
    pub address: Option<String>,
}

impl Author {
    /// A person of whom only the name is known.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }
}

impl RecipeDetails {
    /// Credits one more author, unless one has that name already.
    pub fn add_author(&mut self, author: Author) {
        self.authors = self.credited();
        if !author.name.is_empty() && self.authors.iter().all(|it| it.name != author.name) {
            self.authors.push(author);
            self.author = byline(&self.authors);
        }
    }

    /// The authors, also where only `author` was set.
    pub(crate) fn credited(&self) -> Vec<Author> {
        match byline(&self.authors) == self.author {
            true => self.authors.clone(),
            false => self.author.iter().map(Author::new).collect(),
        }
    }

    /// Takes the authors of the recipes that this one is made of, and their licence if it is one.
    pub(crate) fn credit(&mut self, sources: &[&Self]) {
        let authors = sources.iter().flat_map(|source| source.credited());
        authors.for_each(|author| self.add_author(author));
        let first = sources.first().and_then(|source| source.licence.clone());
        self.licence = first.filter(|it| sources.iter().all(|s| s.licence.as_ref() == Some(it)));
    }

    /// Drops what the source said of a dish that has since been given other foods or steps.
    pub(crate) fn forget_claims(&mut self) {
        self.nutrition.clear();
        self.diets.clear();
        self.published = None;
    }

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

fn byline(authors: &[Author]) -> Option<String> {
    let names = authors.iter().map(|author| author.name.clone());
    names.reduce(|all, next| format!("{all}, {next}"))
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
