//! A type for each food of a plan, such that none is above or below another.
//!
//! A food that a step makes has the text's word for it ("batter"), or else that of its chief
//! ingredient ("onion mixture"). Since no two may be alike, it then takes the step's participle,
//! what was added, its vessel, or at last a number.

use rustc_hash::FxHashSet;

use super::dish::kind_of_dish;
use super::kinds::{Kind, Kinds, Weight, is_among, section_word};
use super::plan::{Item, Listed, Plan, Step};
use super::recipe::Written;
use crate::language::distinct::Distinct;
use crate::language::foods::Foods;
use crate::language::lists::among;
use crate::language::lists::kinds::BAKES;
use crate::language::lists::method::{FLAT_VESSELS, PASSING};
use crate::language::lists::verbs::STATELESS;
use crate::model::Type;

/// The most words in a label that has a choice.
const LONGEST: usize = 5;

/// What a label needs to know about a food.
#[derive(Debug, Clone, Default)]
struct Summary {
    /// The listed food that it is named after.
    chief: usize,
    /// Whether it is that food alone, apart from fat, water and seasoning.
    is_single: bool,
    /// The text's word for it or for what it was made from.
    word: Option<String>,
    /// Its latest participle.
    state: Option<String>,
    has_flour: bool,
    is_by_product: bool,
}

struct Namer<'a> {
    foods: &'a Foods<'a>,
    listed: &'a [Listed],
    kinds: Vec<Kinds>,
    distinct: Distinct<'a>,
    /// The kind of dish, which is what batter or dough is once it is baked.
    dish: Option<String>,
    /// The labels so far. Two types may have one label, but a reader could not tell them apart.
    labels: FxHashSet<String>,
}

/// The type of each item of `plan`.
pub(super) fn types_of(
    plan: &Plan,
    listed: &[Listed],
    written: &Written,
    title: &str,
    foods: &Foods<'_>,
) -> Vec<Type> {
    let dish = kind_of_dish(written, foods);
    let mut namer = Namer {
        dish: is_among(foods, &dish, BAKES).then(|| foods.types.label(&dish)),
        foods,
        listed,
        kinds: listed.iter().map(|food| Kinds::of(food, foods)).collect(),
        distinct: Distinct::new(foods.types),
        labels: FxHashSet::default(),
    };
    let mut types: Vec<Type> = listed.iter().map(|food| namer.ingredient(food)).collect();
    let product = namer.product(title, &dish);
    let mut summaries: Vec<Summary> = (0..listed.len()).map(|food| namer.single(food)).collect();
    summaries.resize(plan.items.len(), Summary::default());
    types.resize(plan.items.len(), product);
    for step in &plan.steps {
        for (rank, &item) in step.outputs.iter().enumerate() {
            let own = &plan.items[item];
            let (summary, labels) = match (&own.form, rank) {
                (Some(form), _) => (
                    namer.single(summaries[step.inputs[0]].chief),
                    vec![form.clone()],
                ),
                (None, 0) => namer.describe(step, own, &summaries),
                (None, _) => {
                    let summary = Summary {
                        word: own.word.clone(),
                        chief: summaries[step.outputs[0]].chief,
                        is_by_product: true,
                        ..Summary::default()
                    };
                    (summary, vec![own.word.clone().unwrap_or_default()])
                }
            };
            if item != plan.product {
                types[item] = namer.intermediate(&summary, &labels);
            }
            summaries[item] = summary;
        }
    }
    types
}

impl Namer<'_> {
    fn product(&mut self, title: &str, dish: &Type) -> Type {
        let product = self
            .foods
            .types
            .create(title, std::slice::from_ref(dish), |product| product);
        self.labels.insert(title.to_lowercase());
        if self.distinct.take(&product) {
            product
        } else {
            self.distinct.take_new(None, &[title.to_owned()])
        }
    }

    /// The food as it is bought, or a sibling of that for a second portion.
    fn ingredient(&mut self, listed: &Listed) -> Type {
        let link = &listed.named.link;
        let bought = link.bought(self.foods.types);
        self.labels.insert(link.label.to_lowercase());
        if self.distinct.take(&bought) {
            return bought;
        }
        let purpose = listed.details.section.as_deref().and_then(section_word);
        let portions = ["second", "third", "fourth"].map(|place| format!("{place} portion"));
        let labels = purpose
            .into_iter()
            .chain(portions)
            .map(|word| format!("{} ({word})", link.label));
        self.distinct
            .take_new(Some(&link.food), &Vec::from_iter(labels))
    }

    fn intermediate(&mut self, summary: &Summary, labels: &[String]) -> Type {
        let food = Some(&self.listed[summary.chief].named.link.food)
            .filter(|_| summary.is_single && summary.word.is_none());
        let free = labels
            .iter()
            .find(|label| self.labels.insert(label.to_lowercase()));
        let last = &labels[labels.len() - 1..];
        self.distinct
            .take_new(food, free.map_or(last, std::slice::from_ref))
    }

    fn single(&self, chief: usize) -> Summary {
        Summary {
            chief,
            is_single: true,
            has_flour: self.kinds[chief].has(Kind::Floury),
            ..Summary::default()
        }
    }

    /// "batter", "onion", "onion mixture"
    fn noun(&self, summary: &Summary) -> String {
        let food = &self.listed[summary.chief].named.link.label;
        match &summary.word {
            Some(word) => word.clone(),
            None if summary.is_single => food.clone(),
            None => format!("{food} mixture"),
        }
    }

    /// Whether an input only cooks or seasons the others. Butter that is mixed in does more.
    fn is_minor(&self, input: &Summary, step: &Step) -> bool {
        let food = &self.listed[input.chief].named.link.food;
        let is_worked_in = is_mixing(step) && self.foods.is_under(food, "solid-fat");
        let is_background = input.word.is_none() && self.kinds[input.chief].has(Kind::Background);
        input.is_by_product || (is_background && !is_worked_in)
    }

    /// How little an input has to do with what the step's output is called.
    fn rank(&self, input: &Summary, step: &Step) -> (bool, Weight, bool) {
        let is_called = |word: &String| !is_passing(word) && !among(word, "sauce gravy");
        let is_named = input.word.as_ref().is_some_and(is_called) && !input.is_by_product;
        let weight = match self.kinds[input.chief].weight() {
            _ if input.is_by_product => Weight::Seasoning,
            Weight::Medium if !self.is_minor(input, step) => Weight::Ordinary,
            weight => weight,
        };
        (!is_named, weight, input.is_single)
    }

    /// What a step makes, and labels for it, best first. The last may take a number.
    fn describe(&self, step: &Step, item: &Item, summaries: &[Summary]) -> (Summary, Vec<String>) {
        let mut inputs: Vec<&Summary> = step.inputs.iter().map(|&item| &summaries[item]).collect();
        inputs.sort_by_cached_key(|input| self.rank(input, step));
        let (chief, others) = (inputs[0], &inputs[1..]);
        let made = self.summary(step, item, &inputs);
        let noun = self.noun(&made);
        let says_state = others.is_empty() || step.action.is_under("cook cut season coat fill");
        let participle = step
            .action
            .participle
            .as_ref()
            .filter(|_| says_state && !step.action.is(STATELESS));
        let done = participle.map(|done| format!("{done} {noun}"));
        let made = Summary {
            state: participle
                .cloned()
                .or(chief.state.clone().filter(|_| others.is_empty())),
            ..made
        };
        let stated = made
            .state
            .as_ref()
            .map_or(noun.clone(), |state| format!("{state} {noun}"));
        let mut added = others.iter().map(|other| self.noun(other));
        let with = added
            .find(|other| *other != noun)
            .map(|added| format!("{noun} with {added}"));
        let placed = step
            .vessel
            .as_ref()
            .map(|vessel| format!("{noun} {} {vessel}", preposition(vessel)));
        let is_short = |label: &String| label.split(' ').count() <= LONGEST;
        let plain = Some(noun.clone()).filter(|_| !made.is_single);
        let labels = [
            item.word.clone().filter(|_| !made.is_single),
            done.clone(),
            plain,
            with.filter(is_short),
            placed.filter(is_short),
            Some(stated.clone()).filter(|label| *label != noun),
        ];
        let last = match done {
            Some(done) => done,
            None if made.is_single && stated == noun => format!("prepared {noun}"),
            None if made.is_single => stated,
            None => noun,
        };
        (made, labels.into_iter().flatten().chain([last]).collect())
    }

    /// What a step makes of its `inputs`, of which the chief is first.
    fn summary(&self, step: &Step, item: &Item, inputs: &[&Summary]) -> Summary {
        let (chief, others) = (inputs[0], &inputs[1..]);
        if let Some(food) = item.chief.filter(|_| item.is_single) {
            return self.single(food);
        }
        let only_cook = others
            .iter()
            .all(|it| (it.is_single || it.is_by_product) && self.is_minor(it, step));
        let stays_itself =
            others.is_empty() || (only_cook && !is_mixing(step) && !self.is_minor(chief, step));
        let is_single = chief.is_single && stays_itself;
        let has_flour = inputs.iter().any(|input| input.has_flour);
        let is_dough = match chief.word.as_deref() {
            Some(word) => among(word, "batter dough"),
            None => has_flour && !is_single,
        };
        let baked = self
            .dish
            .clone()
            .filter(|_| step.action.is("bake") && is_dough);
        let lasts = |word: &String| others.is_empty() || !(is_passing(word) || chief.is_by_product);
        let lasting = chief
            .word
            .clone()
            .filter(|word| lasts(word) && item.chief.is_none());
        Summary {
            chief: item.chief.unwrap_or(chief.chief),
            is_single,
            has_flour,
            word: (item.word.clone().filter(|_| !is_single))
                .or(baked)
                .or(lasting),
            ..Summary::default()
        }
    }
}

fn is_mixing(step: &Step) -> bool {
    step.action.is_under("mix") && !step.action.is_under("stir toss")
}

fn is_passing(word: &str) -> bool {
    word.ends_with("ingredients") || PASSING.has(word)
}

fn preposition(vessel: &str) -> &'static str {
    let is_flat = FLAT_VESSELS.iter().any(|flat| vessel.ends_with(flat));
    if is_flat { "on" } else { "in" }
}
