//! Which food an amount is of.

use std::ops::Range;

use super::edit::Text;
use crate::language::foods::{Foods, Scope};
use crate::language::lists::quantities::{HEDGES, PHRASE_ENDERS, RESHAPING};
use crate::language::quantity::units::Dimension;
use crate::language::quantity::{Phrase, Portion, Role, phrases};
use crate::language::tokens::{Token, joined, words};
use crate::model::{Amount, Hierarchy, Type};

/// How many words after an amount may name its food.
const MOST_WORDS: usize = 6;

/// The grams in a millilitre of any food, from leaves to syrup.
const DENSITIES: Range<f64> = 0.05..1.6;

/// An ingredient of the recipe.
pub(super) struct Listed {
    food: Type,
    /// The stems of the words of its line and its label.
    stems: Vec<String>,
    /// The stems of the last words of its names.
    pub heads: Vec<String>,
    /// Whether its line counts it.
    pub is_counted: bool,
    pub portion: Portion,
}

/// The ingredients of a recipe, and the kitchen behind them.
pub(crate) struct Larder<'a> {
    pub(super) foods: Foods<'a>,
    listed: Vec<Listed>,
}

/// The words after an amount that may name its food, without any "of the".
pub(super) fn name_after(tokens: &[Token]) -> &[Token] {
    let start = tokens.iter().take_while(|t| t.is("of the")).count();
    let is_in = |token: &&Token| token.is_word() && !token.is(PHRASE_ENDERS);
    let length = tokens[start..]
        .iter()
        .take(MOST_WORDS)
        .take_while(is_in)
        .count();
    &tokens[start..start + length]
}

/// `portion`, without its density if `words` give the food another bulk: "cooked rice".
fn as_described(mut portion: Portion, words: &[Token], label: &str) -> Portion {
    if words
        .iter()
        .any(|word| word.is(RESHAPING) && !label.contains(&word.key))
    {
        portion.density = None;
    }
    portion
}

/// The density that a line gives by saying its amount twice: "1 cup oats (about 3 oz)".
fn stated_density(line: &str) -> Option<f64> {
    let text = Text::new(line);
    let all = phrases(line, &text.tokens);
    let (own, later) = all.split_first()?;
    let aside = later.first().filter(|aside| is_restatement(&text, aside));
    let mut amounts = vec![own.amount()];
    amounts.extend(own.measure(Role::Equivalent).or(aside.map(Phrase::amount)));
    let of = |dimension| {
        let amount = amounts.iter().find(|amount| amount.has(dimension))?;
        Some(amount.quantity * amount.known_unit()?.size)
    };
    let density = of(Dimension::Mass)? / of(Dimension::Volume)?;
    DENSITIES.contains(&density).then_some(density)
}

/// Whether a measure stands alone after a line's food, and so says its amount again: "(about 2 cups)".
pub(super) fn is_restatement(text: &Text<'_>, phrase: &Phrase) -> bool {
    let before = text
        .before(phrase.span.start)
        .iter()
        .rfind(|word| !word.is(HEDGES));
    let after = text
        .after(phrase.span.end)
        .iter()
        .find(|word| !word.is("total"));
    phrase.main.first.is_measure()
        && before.is_none_or(|mark| mark.is("( , ;"))
        && after.is_none_or(Token::is_mark)
}

impl<'a> Larder<'a> {
    pub fn new(types: &'a Hierarchy) -> Self {
        let (foods, listed) = (Foods::new(types), Vec::new());
        Self { foods, listed }
    }

    /// Adds an ingredient, and gives its place.
    pub fn add(&mut self, ty: &Type, line: &str, amount: Option<&Amount>) -> usize {
        let types = self.foods.types;
        let food = types.food_of(ty);
        let label = types.label(&food);
        let names = [label.clone()].into_iter().chain(types.synonyms(&food));
        let mut said = words(line);
        said.retain(Token::is_word);
        let own = said
            .split(|word| word.is("or plus for"))
            .next()
            .unwrap_or_default();
        let mut portion = as_described(Portion::of(ty, types), own, &label);
        portion.density = stated_density(line).or(portion.density);
        self.listed.push(Listed {
            portion,
            heads: names
                .filter_map(|name| Some(words(&name).pop()?.stem))
                .collect(),
            stems: said
                .into_iter()
                .chain(words(&label))
                .map(|word| word.stem)
                .collect(),
            is_counted: amount.is_some_and(|a| !a.known_unit().is_some_and(|u| u.is_measure())),
            food,
        });
        self.listed.len() - 1
    }

    pub(super) fn at(&self, place: usize) -> &Listed {
        &self.listed[place]
    }

    /// The ingredient that `name` calls by its head noun, and in most of its other words.
    pub(super) fn listed(&self, name: &[Token]) -> Option<&Listed> {
        let last = name.iter().rfind(|word| !word.key.ends_with("ly"))?;
        let is_named = |listed: &&Listed| {
            listed.stems.contains(&last.stem) && name.iter().any(|w| listed.heads.contains(&w.stem))
        };
        let shared = |listed: &&Listed| {
            name.iter()
                .filter(|w| listed.stems.contains(&w.stem))
                .count()
        };
        self.listed.iter().rev().filter(is_named).max_by_key(shared)
    }

    /// The measures of the food that `name` ends with, which may be an ingredient or any other.
    pub(super) fn portion(&self, name: &[Token]) -> Option<Portion> {
        let types = self.foods.types;
        let called = |start| self.foods.called(&joined(&name[start..]), Scope::Everyday);
        let known = (0..name.len()).find_map(called);
        let is_meant = |listed: &&Listed| {
            known
                .as_ref()
                .is_none_or(|known| types.is_subtype(&listed.food, known))
        };
        let (portion, food) = match self.listed(name).filter(is_meant) {
            Some(listed) => (listed.portion, &listed.food),
            None => (Portion::of(known.as_ref()?, types), known.as_ref()?),
        };
        Some(as_described(portion, name, &types.label(food)))
    }
}
