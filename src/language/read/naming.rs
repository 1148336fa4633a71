//! A type for each food of a plan, such that none is above or below another.

use crate::language::lists::method::PASSING;
use rustc_hash::FxHashSet;

use super::Written;
use super::dish::kind_of_dish;
use super::plan::{Listed, Plan, Step};
use crate::language::distinct::Distinct;
use crate::language::foods::Foods;
use crate::language::lists::among;
use crate::model::Type;

/// The kitchen's foods in which others are cooked, or with which they are seasoned.
pub(super) const BACKGROUND: &str = "fat-or-oil water-or-ice seasoning pepper-spice";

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
    /// What was last added to it.
    added: Option<String>,
}

struct Namer<'a> {
    foods: &'a Foods<'a>,
    listed: &'a [Listed],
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
        dish: foods
            .is_under(&dish, "baked-good bread-of-any-grain")
            .then(|| foods.types.label(&dish)),
        foods,
        listed,
        distinct: Distinct::new(foods.types),
        labels: FxHashSet::default(),
    };
    let mut types: Vec<Type> = listed.iter().map(|food| namer.ingredient(food)).collect();
    let product = namer.product(title, &dish);
    let single = |chief| Summary {
        chief,
        is_single: true,
        ..Summary::default()
    };
    let mut summaries: Vec<Summary> = (0..listed.len()).map(single).collect();
    summaries.resize(plan.items.len(), Summary::default());
    types.resize(plan.items.len(), product);
    for step in &plan.steps {
        for (rank, &item) in step.outputs.iter().enumerate() {
            let word = plan.items[item].word.clone();
            let (summary, labels) = if let Some(form) = &plan.items[item].form {
                (single(summaries[step.inputs[0]].chief), vec![form.clone()])
            } else if rank == 0 {
                namer.describe(step, word, &summaries)
            } else {
                let labels = vec![word.clone().unwrap_or_default()];
                (
                    Summary {
                        word,
                        chief: summaries[step.outputs[0]].chief,
                        ..Summary::default()
                    },
                    labels,
                )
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
        self.distinct
            .take_new(food, free.map_or(&labels[..1], std::slice::from_ref))
    }

    fn is_under(&self, summary: &Summary, kinds: &str) -> bool {
        summary.word.is_none()
            && self
                .foods
                .is_under(&self.listed[summary.chief].named.link.food, kinds)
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
        self.is_under(input, BACKGROUND) && !(is_mixing(step) && self.is_under(input, "solid-fat"))
    }

    /// How little an input has to do with what the step's output is called.
    fn rank(&self, input: &Summary, step: &Step) -> (u8, bool) {
        let is_main = self.is_under(input, "protein-food pasta-or-noodle rice")
            && !self.is_under(input, "egg-or-egg-product cured-meat");
        let rank = match &input.word {
            Some(word) if !is_passing(word) && !among(word, "sauce gravy") => 0,
            _ if is_main => 1,
            _ if self.is_minor(input, step) => 5,
            _ if self.is_under(input, "flavouring raising-agent") => 4,
            _ if self.is_under(input, "condiment liquid-stock garlic") => 3,
            _ => 2,
        };
        (rank, input.is_single)
    }

    /// What a step makes, and labels for it, best first.
    fn describe(
        &self,
        step: &Step,
        word: Option<String>,
        summaries: &[Summary],
    ) -> (Summary, Vec<String>) {
        let mut inputs: Vec<&Summary> = step.inputs.iter().map(|&item| &summaries[item]).collect();
        inputs.sort_by_cached_key(|input| self.rank(input, step));
        let (chief, others) = (inputs[0], &inputs[1..]);
        let only_cooks = |input: &&Summary| input.is_single && self.is_minor(input, step);
        let is_single = chief.is_single
            && (others.is_empty()
                || (!is_mixing(step)
                    && !self.is_minor(chief, step)
                    && others.iter().all(only_cooks)));
        let word = word.filter(|_| !is_single);
        let has_flour = inputs
            .iter()
            .any(|input| input.has_flour || self.is_under(input, "flour-or-meal"));
        let is_baked = step.action.is("bake")
            && chief
                .word
                .as_deref()
                .map_or(has_flour && !is_single, |word| among(word, "batter dough"));
        let lasting = chief
            .word
            .clone()
            .filter(|word| others.is_empty() || !is_passing(word));
        let participle =
            step.action.participle.clone().filter(|_| {
                others.is_empty() || step.action.is_under("cook cut season coat separate")
            });
        let added = others
            .iter()
            .map(|other| self.noun(other))
            .find(|other| *other != self.noun(chief));
        let made = Summary {
            chief: chief.chief,
            is_single,
            has_flour,
            word: word
                .clone()
                .or(self.dish.clone().filter(|_| is_baked))
                .or(lasting),
            state: participle.clone().or(chief
                .state
                .clone()
                .filter(|_| others.is_empty() && word.is_none())),
            added: added.clone().or(chief.added.clone()),
        };
        let (noun, food) = (self.noun(&made), self.noun(chief));
        let is_first_meeting = chief.is_single && !is_single && made.word.is_none();
        let pair = added
            .as_ref()
            .filter(|_| is_first_meeting)
            .map(|added| match &participle {
                Some(done) if step.action.is_under("cook cut") => {
                    format!("{done} {food} and {added}")
                }
                _ if others.len() > 1 && !added.ends_with("mixture") => {
                    format!("{food} and {added} mixture")
                }
                _ => format!("{food} with {added}"),
            });
        let done = participle.as_ref().map(|done| {
            if done == "mixed" && noun.ends_with("mixture") {
                format!("stirred {noun}")
            } else {
                format!("{done} {noun}")
            }
        });
        let stated = made
            .state
            .as_ref()
            .filter(|state| *state != "mixed")
            .map_or(noun.clone(), |state| format!("{state} {noun}"));
        let labels = [
            word,
            pair,
            done.clone(),
            added.map(|added| format!("{noun} with {added}")),
            step.vessel
                .as_ref()
                .map(|vessel| format!("{stated} {} {vessel}", preposition(vessel))),
            done.as_ref()
                .zip(made.added.as_ref())
                .map(|(done, added)| format!("{done} with {added}")),
            done.as_ref().map(|done| format!("twice-{done}")),
            Some(done.unwrap_or_else(|| format!("{} {noun}", past(&step.action.label)))),
        ];
        (made, labels.into_iter().flatten().collect())
    }
}

fn is_mixing(step: &Step) -> bool {
    step.action.is_under("mix") && !step.action.is_under("stir toss")
}

fn is_passing(word: &str) -> bool {
    word.ends_with("ingredients") || among(word, PASSING)
}

fn preposition(vessel: &str) -> &'static str {
    let is_flat = [
        "tray", "rack", "plate", "board", "paper", "sheet", "grill", "barbecue",
    ];
    if is_flat.iter().any(|flat| vessel.ends_with(flat)) {
        "on"
    } else {
        "in"
    }
}

/// A participle for an action that the kitchen gives none: "stirred", "set-aside".
fn past(action: &str) -> String {
    match action.split(' ').next().unwrap_or_default() {
        "set" | "stand" | "wait" | "store" => "rested".to_owned(),
        "spread" => "spread".to_owned(),
        "slide" | "add" | "return" | "remove" => "moved".to_owned(),
        "keep" | "reduce" | "increase" => "heated".to_owned(),
        "make" => "shaped".to_owned(),
        verb @ ("stir" | "transfer" | "tip" | "drop" | "dot" | "pat" | "rub" | "top") => {
            format!("{verb}{}ed", &verb[verb.len() - 1..])
        }
        verb => format!("{}ed", verb.trim_end_matches('e')),
    }
}

/// What a heading says that its part makes: "sauce" for "For the sauce:".
pub(super) fn section_word(heading: &str) -> Option<String> {
    let heading = heading.to_lowercase();
    let words = heading
        .split(|c: char| !c.is_alphanumeric() && c != '-')
        .filter(|word| !word.is_empty());
    let is_filler = |word: &&str| among(word, "for the to make making prepare ingredients a");
    let words: Vec<&str> = words.filter(|word| !is_filler(word)).collect();
    (1..=3).contains(&words.len()).then(|| words.join(" "))
}
