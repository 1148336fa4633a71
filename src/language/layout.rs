//! What a line of a note or a page is: the name of a part, a fact, an ingredient or a step.

use super::facts::Fact;
use super::lists::layout::{
    ASIDES, CLAUSE_OPENERS, FIELD_AMOUNTS, FIELD_INGREDIENTS, FIELD_OTHERS, FIELD_STEPS,
    FOOD_VERBS, KITCHEN_VERBS, LIST_NAMES, MEAL_MASTER_UNITS, METHOD_HINTS, METHOD_NAMES,
    METHOD_OPENERS, PLAIN_VERBS, STEP_LABELS, STEP_OPENERS, STEP_SIGNS, TAILS,
};
use super::lists::lines::NOTE_LABELS;
use super::tokens::{Token, tokens};
use super::vocabulary::ACTIONS;
use crate::model::Amount;
use crate::model::names::fold;

/// The most words in a heading that names a part.
const LONGEST_LABEL: usize = 7;

/// The most words in a line of ingredients that does not start with its amount.
const LONGEST_LINE: usize = 12;

/// How many characters at the start of a line tell what it is.
const TELLING: usize = 300;

/// The headings under which a recipe is written.
pub(crate) const HEADINGS: [&str; 4] = ["Ingredients", "Equipment", "Method", "Notes"];

/// A part of a written recipe.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Ingredients,
    Method,
    Fact(Fact),
    /// Tips, variations, readers' comments.
    Aside,
}

/// The part that a heading names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Label {
    pub part: Part,
    /// Whether it says no more than that, unlike "Sauce ingredients", and can mean nothing else,
    /// unlike "Preparation".
    pub is_plain: bool,
    /// Whether it also names a part of the dish.
    pub says_more: bool,
}

/// The part that these words name, if they are a heading.
pub(crate) fn label(heading: &str) -> Option<Label> {
    let heading = start_of(heading);
    let name = fold(heading.split('(').next().unwrap_or_default());
    let words: Vec<&str> = name.split(' ').collect();
    let (&first, &last) = (words.first()?, words.last()?);
    let plain = |part| {
        Some(Label {
            part,
            is_plain: true,
            says_more: false,
        })
    };
    let loose = |part| {
        Some(Label {
            part,
            is_plain: false,
            says_more: !METHOD_HINTS.has(&name) && !name.contains(char::is_numeric),
        })
    };
    let opens = |opener: &str| {
        name.strip_prefix(opener)
            .is_some_and(|it| it.starts_with(' '))
    };
    let is_for = words
        .get(1)
        .is_some_and(|it| ["for", "to", "of"].contains(it));
    if LIST_NAMES.has(&name) {
        plain(Part::Ingredients)
    } else if METHOD_NAMES.has(&name) || METHOD_OPENERS.iter().any(opens) {
        plain(Part::Method)
    } else if METHOD_HINTS.has(&name) {
        loose(Part::Method)
    } else if let Some(fact) = Fact::named(&name) {
        plain(Part::Fact(fact))
    } else if words.len() > LONGEST_LABEL
        || is_verb(first) && !FOOD_VERBS.has(first) && words.len() > 2
    {
        None
    } else if words.iter().any(|word| ASIDES.has(word)) {
        loose(Part::Aside)
    } else if LIST_NAMES.has(last)
        || is_for && LIST_NAMES.iter().any(opens)
        || LIST_NAMES.has(first)
    {
        loose(Part::Ingredients)
    } else if METHOD_NAMES.has(last) || METHOD_NAMES.has(first) {
        loose(Part::Method)
    } else {
        None
    }
}

/// The fact that a line states, with its key and its value: "Prep time: 10 min", "Serves 4".
pub(crate) fn stated(line: &str) -> Option<(Fact, &str, &str)> {
    let line = line.trim_start_matches(|c: char| !c.is_alphanumeric());
    let keyed = line
        .split_once([':', '：'])
        .filter(|(key, _)| key.len() < 40);
    if let Some((key, value)) = keyed {
        let (key, value) = (key.trim(), value.trim_start_matches(':').trim());
        let is_note = || {
            fold(key)
                .rsplit(' ')
                .next()
                .is_some_and(|it| NOTE_LABELS.has(it))
        };
        let fact = Fact::named(key).or_else(|| is_note().then_some(Fact::Note));
        if let Some(fact) = fact.filter(|_| !value.is_empty() && !value.starts_with("//")) {
            // "Cook: until the onions are soft" is a step.
            return (!is_time(fact) || is_brief(value)).then_some((fact, key, value));
        }
    }
    let (key, value) = line.split_at(line.find(char::is_numeric).filter(|at| *at < 40)?);
    let fact = Fact::named(key).filter(|fact| is_time(*fact) || is_yield(*fact))?;
    let is_step = is_time(fact) && is_verb(&fold(key));
    (is_brief(value) && !is_step).then(|| (fact, key.trim(), value.trim_end_matches('.')))
}

/// Whether a fact is a time.
pub(crate) fn is_time(fact: Fact) -> bool {
    matches!(fact, Fact::PrepTime | Fact::CookTime | Fact::TotalTime)
}

/// Whether a fact is how much the recipe makes.
pub(crate) fn is_yield(fact: Fact) -> bool {
    matches!(fact, Fact::Serves | Fact::Makes)
}

fn is_brief(value: &str) -> bool {
    let words = value
        .split('(')
        .next()
        .unwrap_or_default()
        .split_whitespace();
    words.count() <= 6 && !value.contains(" until ") && !value.contains(" the ")
}

fn start_of(line: &str) -> &str {
    line.char_indices()
        .nth(TELLING)
        .map_or(line, |(at, _)| &line[..at])
}

fn is_verb(word: &str) -> bool {
    PLAIN_VERBS.has(word) || FOOD_VERBS.has(word) || ACTIONS.called(word).is_some()
}

/// Whether a line gives an amount of something: "2 onions", "Flour, 200 g".
pub(crate) fn is_measured(line: &str) -> bool {
    let line = start_of(line).trim_start_matches(['~', '.', '(']);
    let all = tokens(line);
    let words: Vec<&Token> = all.iter().filter(|token| token.is_word()).collect();
    let Some(first) = words.first() else {
        return false;
    };
    if all[0].is_number() {
        let is_other = first.is("min mins minute minutes hour hours hr hrs h servings serving people comments reviews votes shares");
        let is_step =
            is_instruction(&line[first.span.start..]) && first.is_capital && words.len() > 3;
        return !is_other && !is_step && words.iter().any(|word| word.key.len() > 1);
    }
    words.len() <= LONGEST_LINE
        && !is_instruction(line)
        && Amount::find(line).is_some_and(|(amount, _)| amount.unit.is_some())
}

/// Whether a line is only an amount, whose food must be elsewhere: "2", "200 g".
pub(crate) fn is_amount(line: &str) -> bool {
    line.len() < 20
        && line.starts_with(char::is_numeric)
        && Amount::parse(line).is_some_and(|it| it.unit.is_none() || it.known_unit().is_some())
}

/// The words of an amount that are neither number nor unit: "generous", "large".
pub(crate) fn qualifiers(amount: &str) -> Vec<&str> {
    let is_other = |word: &&Token| {
        let is_unit = [&word.key, &word.stem]
            .into_iter()
            .any(|it| Amount::unit_called(it).is_some());
        word.is_word()
            && word.key.len() > 3
            && !is_unit
            && !word.is("plus fluid")
            && Amount::parse(&word.key).is_none()
    };
    tokens(amount)
        .iter()
        .filter(is_other)
        .map(|word| &amount[word.span.clone()])
        .collect()
}

/// Whether a line tells the cook to do something.
pub(crate) fn is_instruction(line: &str) -> bool {
    verb_of(line).is_some()
}

/// Whether a line tells the cook to do something that is done to food.
pub(crate) fn is_cooking(line: &str) -> bool {
    verb_of(line).is_some_and(|verb| ACTIONS.called(&verb).is_some())
}

/// Whether a text has a word that is seldom met outside a kitchen.
pub(crate) fn is_of_the_kitchen(text: &str) -> bool {
    fold(text).split(' ').any(|word| KITCHEN_VERBS.has(word))
}

/// Whether a line has an amount in a unit that cooks use.
pub(crate) fn has_unit(line: &str) -> bool {
    Amount::find(start_of(line)).is_some_and(|(amount, _)| amount.known_unit().is_some())
}

/// Whether any sentence of a paragraph tells the cook to do something.
pub(crate) fn has_instruction(paragraph: &str) -> bool {
    paragraph
        .split_inclusive(". ")
        .take(20)
        .any(|it| is_instruction(it.trim_end()))
}

fn verb_of(line: &str) -> Option<String> {
    let all = tokens(start_of(line));
    let mut rest = &all[all.iter().position(|token| !token.is_mark())?..];
    if rest[0].is(CLAUSE_OPENERS) {
        let is_doing = |token: &&Token| is_verb(&token.key) && !token.is(FOOD_VERBS);
        let after_comma = rest
            .windows(2)
            .find(|two| two[0].is(",") && is_verb(&two[1].key));
        let verb = after_comma
            .map(|two| &two[1])
            .or_else(|| rest.iter().find(is_doing));
        return verb.filter(|_| rest.len() > 6).map(|verb| verb.key.clone());
    }
    while rest.first()?.is(STEP_OPENERS) || rest.first()?.is(",") {
        rest = &rest[1..];
    }
    let (verb, after) = rest.split_first().filter(|(verb, _)| is_verb(&verb.key))?;
    let names_food = after
        .first()
        .is_some_and(|next| next.is("of for to or , ( :"))
        && !after
            .iter()
            .any(|token| token.is("minutes minute hours hour until"));
    let is_sentence = line.ends_with(['.', '!']) && after.len() > 2 || after.len() > LONGEST_LINE;
    let is_sure = !verb.is(FOOD_VERBS)
        || !names_food && (is_sentence || after.iter().any(|token| token.is(STEP_SIGNS)));
    is_sure.then(|| verb.key.clone())
}

/// What follows the number of a step, if the line starts with one: "2. Stir", "Step 2: Stir".
pub(crate) fn after_number(line: &str) -> Option<&str> {
    let word = line.trim_start_matches(char::is_alphabetic);
    let is_worded = STEP_LABELS.has(&line[..line.len() - word.len()].to_lowercase());
    let number = if is_worded {
        word.trim_start()
    } else {
        line.strip_prefix('(').unwrap_or(line)
    };
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after.trim_start_matches(['.', ')', ':', '、']);
    let is_marked = rest.len() < after.len() && !rest.starts_with(char::is_numeric);
    let is_number = (1..=2).contains(&(number.len() - after.len()));
    (is_number && (is_marked || is_worded && !rest.starts_with(char::is_alphanumeric)))
        .then(|| rest.trim_start_matches([' ', '-', '–', '—', ':']))
}

/// The name in a line that is a heading among the steps: "For the sauce:", "## Sauce", "[Sauce]".
pub(crate) fn step_heading(line: &str) -> Option<&str> {
    let name = line.trim_matches(|c: char| c.is_whitespace() || "#*_[]:".contains(c));
    let words = name.split(' ').count();
    let is_wrapped = |open, close| line.starts_with(open) && line.ends_with(close);
    let is_dressed = line.starts_with("# ")
        || line.starts_with("##")
        || is_wrapped("[", "]")
        || is_wrapped("**", "**");
    let is_marked =
        (is_dressed && words <= 8 && !name.ends_with(['.', '!']) && !name.contains([']', '*']))
            || (line.ends_with(':') && words <= 5)
            || (words <= 6 && fold(line).starts_with("for the ") && !line.contains([':', ',']));
    (is_marked && line.len() <= 60 && !line.starts_with(char::is_numeric) && !name.is_empty())
        .then_some(name)
}

/// The ingredients that one line runs together: "2 onions, sliced, salt, 1 tbsp oil".
pub(crate) fn items(line: &str) -> Vec<String> {
    let outside = |marks: &[char]| {
        let mut depth = 0_usize;
        let mut pieces: Vec<&str> = Vec::new();
        let mut start = 0;
        for (at, c) in line.char_indices() {
            depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
            let is_decimal = c == ','
                && line[..at].ends_with(char::is_numeric)
                && line[at + 1..].starts_with(char::is_numeric);
            if depth == 0 && marks.contains(&c) && !is_decimal {
                pieces.push(line[start..at].trim());
                start = at + c.len_utf8();
            }
        }
        pieces.push(line[start..].trim());
        pieces.retain(|piece| !piece.is_empty());
        pieces
    };
    let firm = outside(&['|', ';', '•']);
    if firm.len() > 1 {
        return firm.into_iter().map(str::to_owned).collect();
    }
    let mut items: Vec<String> = Vec::new();
    for piece in outside(&[',']) {
        let words = tokens(piece);
        let is_tail = !piece.starts_with(char::is_numeric)
            && (words.first().is_some_and(|first| first.is(TAILS))
                || (words.last()).is_some_and(|last| ACTIONS.done(&last.key).is_some()));
        match items.last_mut().filter(|_| is_tail) {
            Some(last) => last.extend([", ", piece]),
            None => items.push(piece.to_owned()),
        }
    }
    items
}

/// What a column of a data set, or a key of front matter, holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Ingredients,
    /// The amount of each ingredient, in order.
    Amounts,
    Steps,
    Fact(Fact),
    /// Nothing about the dish.
    Other,
}

impl Field {
    /// The field with this folded name, and the name's rank: of two columns, the lower is the fuller.
    pub(crate) fn named(name: &str) -> Option<(Self, usize)> {
        let lists = [
            (Self::Ingredients, FIELD_INGREDIENTS),
            (Self::Steps, FIELD_STEPS),
            (Self::Amounts, FIELD_AMOUNTS),
            (Self::Other, FIELD_OTHERS),
        ];
        let listed = lists.into_iter().find(|(_, names)| names.has(name));
        match listed {
            Some((field, names)) => Some((field, 1 + names.iter().position(|it| it == name)?)),
            None if LIST_NAMES.has(name) => Some((Self::Ingredients, usize::MAX)),
            None if METHOD_NAMES.has(name) => Some((Self::Steps, usize::MAX)),
            None if name == "recipe" => Some((Self::Fact(Fact::Title), usize::MAX)),
            None => Some((Self::Fact(Fact::named(name)?), 1)),
        }
    }
}

/// The word for one of Meal-Master's codes for a unit. Those that only count have none.
pub(crate) fn meal_master_unit(code: &str) -> Option<&'static str> {
    (MEAL_MASTER_UNITS.get(code)).or_else(|| MEAL_MASTER_UNITS.get(&code.to_lowercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_food_that_is_also_a_verb_starts_no_step() {
        for line in [
            "Salt and pepper",
            "Butter for the tin",
            "Juice of the lemon",
            "Brown sugar",
        ] {
            assert!(!is_instruction(line), "{line}");
        }
        for line in [
            "Butter the tin",
            "chop onions",
            "In a wide pan, melt the fat.",
            "Then stir",
        ] {
            assert!(is_instruction(line), "{line}");
        }
    }

    #[test]
    fn a_number_of_a_step_is_no_amount() {
        assert_eq!(after_number("Step 2 – Stir"), Some("Stir"));
        assert_eq!(after_number("2) Stir"), Some("Stir"));
        assert_eq!(after_number("1.5 l of stock"), None);
        assert_eq!(after_number("2 eggs"), None);
    }

    #[test]
    fn a_run_of_ingredients_is_cut_between_foods() {
        let cut = items("2 leeks, sliced, 0,5 l stock (hot, weak), salt, to taste, chopped dill");
        assert_eq!(
            cut,
            [
                "2 leeks, sliced",
                "0,5 l stock (hot, weak)",
                "salt, to taste",
                "chopped dill"
            ]
        );
    }
}
