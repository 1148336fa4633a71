//! Reading one line of a list of ingredients.

use std::ops::Range;

use super::link::{Certainty, Found, Link, Phrase};
use super::modifiers::{harmless, is_changing, is_piece, opens_note, varieties};
use super::notes::{note, preparation};
use crate::language::foods::{Foods, Scope};
use crate::language::lists::among;
use crate::language::tokens::{Token, joined, tokens};
use crate::language::vocabulary::Term;
use crate::model::{Amount, Hierarchy};

/// How many tokens of a line are read. No name is longer, and the rest is kept as text.
const MOST_TOKENS: usize = 60;

/// One food of a line.
#[derive(Debug, Clone)]
pub(super) struct Named {
    pub link: Link,
    /// The bytes that name it.
    pub span: Range<usize>,
    /// The stems of the words by which a method may call it.
    pub stems: Vec<String>,
}

/// What a line says.
#[derive(Debug, Clone, Default)]
pub(super) struct Line {
    pub amount: Option<Amount>,
    /// At least one.
    pub foods: Vec<Named>,
    /// What is done to the food before the method starts.
    pub preparation: Vec<Term>,
    pub note: Option<String>,
    pub optional: bool,
}

/// The food that a name or a whole ingredient line means, or the first if it names several.
///
/// ```
/// use mirepoix::formats::written::{Certainty, link};
///
/// let types = mirepoix::Cookbook::kitchen()?.hierarchy();
/// assert_eq!(link("2 large eggplants, diced", &types).label, "aubergine");
/// assert_eq!(link("pistachio cheese", &types).certainty, Certainty::Unlinked);
/// # Ok::<(), mirepoix::Error>(())
/// ```
pub fn link(name: &str, types: &Hierarchy) -> Link {
    Line::read(name, None, &Foods::new(types), false)
        .foods
        .swap_remove(0)
        .link
}

/// The heading that a line is, if it is one: "For the sauce:".
pub(super) fn heading(line: &str) -> Option<&str> {
    let line = line.trim();
    let name = line.trim_end_matches(':').trim_end();
    let lower = line.to_lowercase();
    let is_one =
        line.ends_with(':') || lower.starts_with("for the ") || lower.starts_with("to make ");
    (is_one && !name.contains(':') && !name.contains(',') && !name.contains(char::is_numeric))
        .then_some(name)
}

/// The runs of tokens between commas and dashes outside brackets, then those inside brackets.
fn segments(all: &[Token]) -> (Vec<Vec<Token>>, Vec<Vec<Token>>) {
    let split = |tokens: Vec<&Token>| -> Vec<Vec<Token>> {
        let runs = tokens.split(|token| token.is(", ; : - – — ( ) [ ] |"));
        runs.filter(|run| !run.is_empty())
            .map(|run| run.iter().copied().cloned().collect())
            .collect()
    };
    let (outside, inside) = all.iter().partition(|token| token.depth == 0);
    (split(outside), split(inside))
}

struct Reader<'a> {
    text: &'a str,
    foods: &'a Foods<'a>,
    scopes: &'a [Scope],
    amount: Option<&'a Amount>,
    asides: Vec<Vec<Token>>,
    all: &'a [Token],
}

impl Line {
    /// Reads `text`. `amount` is given where the source marks it apart.
    pub fn read(text: &str, amount: Option<&Amount>, foods: &Foods<'_>, is_foreign: bool) -> Self {
        let mut all = tokens(text);
        all.truncate(MOST_TOKENS);
        let amount = amount.cloned().or_else(|| Some(Amount::find(text)?.0));
        let (mut outside, inside) = segments(&all);
        let is_label = |run: &Vec<Token>| {
            let is_before_colon = run
                .last()
                .is_some_and(|last| text[last.span.end..].starts_with(':'));
            is_before_colon
                && run
                    .iter()
                    .any(|t| t.is("for to optional garnish topping toppings following"))
        };
        if outside.len() > 1 && is_label(&outside[0]) {
            outside.remove(0);
        }
        let top_level = outside.len();
        let runs = [outside, inside].concat();
        let names_something = |run: &Vec<Token>| {
            let is_food = run.last().is_some_and(|last| last.is("cloves clove ribs"))
                && top_level < 3
                && !all.iter().any(|t| t.is("garlic celery"));
            is_food
                || harmless(run).contains(&false)
                || (run.len() > 2
                    && foods
                        .called(&joined(&run[run.len() - 3..]), Scope::Everyday)
                        .is_some())
        };
        let is_variety = |run: &Vec<Token>| {
            harmless(run)
                .iter()
                .zip(varieties(run))
                .all(|(harmless, variety)| *harmless || variety)
                && !run.iter().any(|word| word.is("orange oranges milk"))
        };
        let outside = &runs[..top_level];
        let main = outside
            .iter()
            .position(|run| names_something(run) && !is_variety(run));
        let main = main.or(runs.iter().position(names_something)).unwrap_or(0);
        let reader = Reader {
            text,
            foods,
            scopes: if is_foreign {
                &[Scope::Foreign]
            } else {
                &[Scope::Everyday, Scope::Reference]
            },
            amount: amount.as_ref(),
            asides: runs
                .iter()
                .filter(|run| run.len() <= 2 || (run[1].is("or") && run[0].depth > 0))
                .cloned()
                .collect(),
            all: &all,
        };
        let following = runs.get(main + 1..top_level).unwrap_or_default();
        let named = reader.foods_of(runs.get(main).map_or(&[], Vec::as_slice), following);
        let end = named.iter().map(|named| named.span.end).max().unwrap_or(0);
        Self {
            preparation: if is_foreign || named.len() > 1 {
                Vec::new()
            } else {
                preparation(&all, &named[0], foods)
            },
            note: note(&text[end..]),
            optional: all.iter().any(|token| token.is("optional optionally")),
            foods: named,
            amount,
        }
    }
}

impl Reader<'_> {
    fn find(&self, tokens: &[Token]) -> Option<Found> {
        let is_small = |token: &Token| token.is_word() && !token.is_capital;
        let phrase = Phrase {
            foods: self.foods,
            tokens,
            asides: &self.asides,
            capitals_count: tokens
                .iter()
                .rev()
                .find(|t| t.is_word())
                .is_some_and(is_small),
        };
        self.scopes.iter().find_map(|scope| phrase.food(*scope))
    }

    /// The foods of the run that names one, and of those that go on as a list after it.
    fn foods_of(&self, main: &[Token], following: &[Vec<Token>]) -> Vec<Named> {
        let mut named = self.joined_foods(main, following);
        let has_choice = self.all.iter().any(|token| token.is("or like such eg e"));
        if self.amount.is_none() && !has_choice {
            for run in following {
                let run = &run[usize::from(run[0].is("and"))..];
                let is_note = run
                    .first()
                    .is_none_or(|first| first.is("for to plus as if with"));
                if is_note {
                    break;
                } else if self.find(run).is_none_or(|found| found.is_guess) {
                    continue;
                }
                named.extend(self.joined_foods(run, &[]));
            }
        }
        let mut seen = Vec::new();
        named.retain(|named| {
            seen.push(named.link.food.clone());
            !seen[..seen.len() - 1].contains(&named.link.food)
        });
        named
    }

    /// The foods of one run: two in "salt and pepper", one in "chicken or beef stock".
    fn joined_foods(&self, mut run: &[Token], following: &[Vec<Token>]) -> Vec<Named> {
        let mut named = Vec::new();
        loop {
            let found = self.find(run);
            let shared = self.with_shared_head(run, found.as_ref(), following);
            let (food, end) = self.name(run, shared.or(found));
            named.push(food);
            let rest = &run[end..];
            let rest = &rest[rest.iter().take_while(|token| is_piece(token)).count()..];
            match rest.split_first() {
                Some((and, other))
                    if and.is("and +")
                        && other.first().is_some_and(|next| {
                            next.span.start > and.span.end || next.key.len() > 2
                        })
                        && self.is_another_food(other) =>
                {
                    run = other
                }
                _ => return named,
            }
        }
    }

    fn is_another_food(&self, run: &[Token]) -> bool {
        self.find(run).is_some()
            || run
                .first()
                .is_some_and(|first| !opens_note(first) && !first.is("juice zest"))
    }

    /// "Chicken or vegetable stock" means chicken stock.
    fn with_shared_head(
        &self,
        run: &[Token],
        found: Option<&Found>,
        following: &[Vec<Token>],
    ) -> Option<Found> {
        let is_joint =
            |place: &usize| run[*place].is("or / and") && *place > 0 && run[place - 1].is_word();
        let last = following
            .iter()
            .find(|run| run.iter().any(|token| token.is("or")));
        let (end, other) = match (0..run.len()).find(is_joint) {
            Some(joint) => (joint, &run[joint + 1..]),
            None => (
                run.len(),
                last.filter(|run| !opens_note(&run[0]) || following.len() > 1)?
                    .as_slice(),
            ),
        };
        let is_and = run.get(end).is_some_and(|joint| joint.is("and"));
        if found.is_some_and(|found| found.words.end != end && found.words.start < end)
            || (is_and
                && found.is_some_and(|found| found.words.end == end)
                && !other.last()?.is("juice zest seeds powder"))
        {
            return None;
        }
        let other = &other[usize::from(other.first()?.is("or"))..];
        let other = &other[..other
            .iter()
            .skip(1)
            .position(opens_note)
            .map_or(other.len(), |at| at + 1)];
        (1..other.len()).find_map(|head| {
            let whole = [&run[..end], &other[head..]].concat();
            let found = self.find(&whole).filter(|found| {
                found.words.start < end && found.words.end > end && !found.is_guess
            })?;
            Some(Found {
                words: found.words.start..end,
                ..found
            })
        })
    }

    /// The link for what was found in `run`, and the token after its name.
    fn name(&self, run: &[Token], found: Option<Found>) -> (Named, usize) {
        let found = found.and_then(|found| self.by_amount(run, found));
        let words = found
            .as_ref()
            .map_or_else(|| unknown_name(run), |found| found.words.clone());
        let span = match &run[words.clone()] {
            [] => 0..self.text.len(),
            [first, .., last] => first.span.start..last.span.end,
            [only] => only.span.clone(),
        };
        let written: Vec<&str> = self.text[span.clone()].split_whitespace().collect();
        let mut name = written.join(" ").to_lowercase();
        let diet = self
            .asides
            .iter()
            .find(|aside| aside.iter().all(is_changing) && aside[0].span.start >= span.end);
        if let (None, Some(diet)) = (&found, diet) {
            name = format!("{} {name}", joined(diet));
        }
        let (food, certainty) = match (
            self.foods.corrected(&crate::model::names::fold(&name)),
            found,
        ) {
            (Some(food), _) => (food, Certainty::Sure),
            (_, Some(found)) if found.is_guess => (found.food, Certainty::Guessed),
            (_, Some(found)) => (found.food, Certainty::Sure),
            _ => (self.foods.unlinked(&name), Certainty::Unlinked),
        };
        let pieces = run[words.end..]
            .iter()
            .take_while(|token| is_piece(token))
            .count();
        let start = words.start
            - varieties(&run[..words.start])
                .iter()
                .rev()
                .take_while(|is| **is)
                .count();
        let stems = run[start..words.end + pieces]
            .iter()
            .filter(|t| t.is_word())
            .map(|t| t.stem.clone());
        // A remark that a page lists among its ingredients is named by no step.
        let is_prose =
            certainty == Certainty::Unlinked && self.amount.is_none() && self.all.len() > 20;
        let stems = stems.filter(|_| !is_prose);
        let label = self.foods.types.label(&food);
        let link = Link {
            name,
            food,
            label,
            certainty,
        };
        (
            Named {
                link,
                span,
                stems: stems.collect(),
            },
            words.end,
        )
    }

    /// Settles names that mean two foods by how they are measured: "2 peppers", "1 tsp pepper".
    fn by_amount(&self, run: &[Token], found: Found) -> Option<Found> {
        let name = joined(&run[found.words.clone()]);
        let unit = self.amount.and_then(|amount| amount.unit.as_deref());
        let is_counted = self.amount.is_some()
            && unit.is_none_or(|unit| among(unit, "cup lb"))
            && found.words.start < 4;
        let says = |words: &str| self.all.iter().any(|token| token.is(words));
        let is_fresh = says("fresh chopped diced sliced minced leaves deseeded seeded strips");
        let is_spice = unit.is_some_and(|unit| among(unit, "tsp pinch dash")) && !is_fresh;
        let meant = match name.as_str() {
            _ if !found.food.is_built_in() || self.foods.corrected(&name).is_some() => {
                return Some(found);
            }
            // These say nothing of what they are made from.
            _ if among(
                found.food.name(),
                "topping filling sauce dish marinade glaze batter dough dip",
            ) =>
            {
                return None;
            }
            "peppers" if says("hot spicy") => "chilli",
            "peppers" => "sweet pepper",
            "pepper"
                if !says("salt ground cracked taste grind grinds")
                    && (is_counted || says("diced sliced chopped deseeded")) =>
            {
                "sweet pepper"
            }
            "red pepper" if is_spice || says("crushed") => "chilli flakes",
            "coriander" if is_spice => "ground coriander",
            "chili" | "chilli" if is_spice => "chilli powder",
            "chips" | "chip" if !says("oven frozen") => return None,
            "clove" | "cloves"
                if says("minced chopped crushed peeled sliced") && unit.is_none() =>
            {
                "garlic"
            }
            _ => return Some(found),
        };
        let food = self.foods.called(meant, Scope::Everyday)?;
        Some(Found {
            food,
            is_guess: true,
            ..found
        })
    }
}

/// The tokens that name a food which nothing is known about.
fn unknown_name(run: &[Token]) -> Range<usize> {
    let harmless = harmless(run);
    let first_word = || run.iter().rposition(Token::is_word);
    let start = harmless
        .iter()
        .position(|is| !is)
        .or_else(first_word)
        .unwrap_or(0);
    let is_end = |place: &usize| {
        let token = &run[*place];
        opens_note(token)
            && !token.is("of a e i in")
            && !is_changing(&run[place - 1])
            && !varieties(&run[place - 1..*place])[0]
    };
    start..(start + 1..run.len()).find(is_end).unwrap_or(run.len())
}
