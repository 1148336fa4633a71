//! A type for each food of a plan, such that none is above or below another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Written;
use super::dish::{class, kind_of_dish};
use super::foods::Foods;
use super::plan::{Listed, Plan, Step};
use super::words::among;
use crate::model::Type;

/// The kitchen's foods in which others are cooked, or with which they are seasoned.
pub(super) const BACKGROUND: &str = "fat-or-oil water-or-ice seasoning pepper-spice";

/// Words that no longer fit a mixture once something else is in it.
const PASSING: &str =
    "marinade dressing glaze topping rub brine slurry vinaigrette paste roux frosting icing wash";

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
}

struct Namer<'a> {
    foods: &'a Foods<'a>,
    listed: &'a [Listed],
    mixture: Type,
    taken: FxHashSet<Type>,
    above_taken: FxHashSet<Type>,
    labels: FxHashSet<String>,
    /// The last number that was put after each label.
    numbers: FxHashMap<String, usize>,
}

/// The type of each item of `plan`.
pub(super) fn types_of(
    plan: &Plan,
    listed: &[Listed],
    written: &Written,
    title: &str,
    foods: &Foods<'_>,
) -> Vec<Type> {
    let mut namer = Namer {
        foods,
        listed,
        mixture: class("made-mixture", "made mixture", foods),
        taken: FxHashSet::default(),
        above_taken: FxHashSet::default(),
        labels: FxHashSet::default(),
        numbers: FxHashMap::default(),
    };
    let mut types: Vec<Type> = listed.iter().map(|food| namer.ingredient(food)).collect();
    let dish = kind_of_dish(written, foods);
    let product = namer.first_free(
        &[title.to_owned(), format!("{title} (finished)")],
        false,
        |label| {
            foods
                .types
                .create(label, std::slice::from_ref(&dish), |product| product)
        },
    );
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
            let (summary, labels) = if rank == 0 {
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
    fn take(&mut self, ty: &Type) -> bool {
        let above = self.foods.types.above(ty);
        let is_free =
            !self.above_taken.contains(ty) && !above.keys().any(|ty| self.taken.contains(ty));
        if is_free {
            self.taken.insert(ty.clone());
            self.above_taken.extend(above.keys().cloned());
        }
        is_free
    }

    /// The type for the first of `labels` that is free, or else for the first with a number.
    fn first_free(&mut self, labels: &[String], is_new: bool, make: impl Fn(&str) -> Type) -> Type {
        let mut given = labels.iter().cloned();
        let stem = labels.first().cloned().unwrap_or_default();
        loop {
            let label = given.next().unwrap_or_else(|| {
                let number = self.numbers.entry(stem.clone()).or_insert(1);
                *number += 1;
                format!("{stem} ({number})")
            });
            if self.labels.insert(label.to_lowercase()) || !is_new {
                let ty = make(&label);
                if self.take(&ty) {
                    return ty;
                }
            }
        }
    }

    /// The food as it is bought, or a sibling of that for a second portion.
    fn ingredient(&mut self, listed: &Listed) -> Type {
        let (types, link) = (self.foods.types, &listed.named.link);
        let bought = types.as_bought(&link.food);
        self.labels.insert(link.label.to_lowercase());
        if self.take(&bought) {
            return bought;
        }
        let food = types.food_of(&link.food);
        // A known form may be above another food of the recipe, so a portion of it is never one.
        let purpose = listed.details.section.as_deref().and_then(section_word);
        let labels = [format!(
            "{} ({})",
            link.label,
            purpose.as_deref().unwrap_or("second portion")
        )];
        let labels = if self.labels.contains(&labels[0].to_lowercase()) {
            [link.label.clone()]
        } else {
            labels
        };
        if labels[0] == link.label {
            self.numbers.entry(link.label.clone()).or_insert(2);
        }
        let parent = if self.taken.contains(&food) {
            self.mixture.clone()
        } else {
            food
        };
        self.first_free(&labels, true, |label| types.form(&parent, label))
    }

    fn intermediate(&mut self, summary: &Summary, labels: &[String]) -> Type {
        let types = self.foods.types;
        let food = &self.listed[summary.chief].named.link.food;
        if summary.is_single
            && summary.word.is_none()
            && !types.above(food).keys().any(|ty| self.taken.contains(ty))
        {
            return self.first_free(labels, true, |label| types.form(food, label));
        }
        let parent = [self.mixture.clone()];
        self.first_free(labels, true, |label| {
            types.create(label, &parent, |mixture| mixture)
        })
    }

    fn is_background(&self, summary: &Summary) -> bool {
        summary.is_single
            && self
                .foods
                .is_under(&self.listed[summary.chief].named.link.food, BACKGROUND)
    }

    fn food_label(&self, summary: &Summary) -> &str {
        &self.listed[summary.chief].named.link.label
    }

    /// What a step makes, and labels for it, best first.
    fn describe(
        &self,
        step: &Step,
        word: Option<String>,
        summaries: &[Summary],
    ) -> (Summary, Vec<String>) {
        let mut inputs: Vec<&Summary> = step.inputs.iter().map(|&item| &summaries[item]).collect();
        let is_flavouring = |input: &Summary| {
            input.is_single
                && self.foods.is_under(
                    &self.listed[input.chief].named.link.food,
                    "flavouring raising-agent",
                )
        };
        let is_mixing = step.action.is_under("mix") && !step.action.is_under("stir toss");
        let is_minor = |input: &Summary| {
            self.is_background(input)
                && !(is_mixing
                    && self
                        .foods
                        .is_under(&self.listed[input.chief].named.link.food, "solid-fat"))
        };
        inputs.sort_by_key(|input| (is_minor(input), is_flavouring(input), input.is_single));
        let chief = inputs.first().copied().cloned().unwrap_or_default();
        let added = inputs
            .iter()
            .skip(1)
            .find(|input| input.chief != chief.chief);
        let is_single = chief.is_single
            && inputs[1..]
                .iter()
                .all(|input| !is_mixing && is_minor(input) && !is_minor(&chief));
        let participle = step
            .action
            .participle
            .clone()
            .filter(|_| inputs.len() == 1 || !step.action.is_under("mix"));
        let lasts = |word: &String| {
            inputs.len() == 1 || !(word.ends_with("ingredients") || among(word, PASSING))
        };
        let inherited = chief.word.clone().filter(lasts);
        let summary = Summary {
            chief: chief.chief,
            is_single,
            word: word.clone().filter(|_| !is_single).or(inherited),
            state: participle
                .clone()
                .or(chief.state.clone().filter(|_| inputs.len() == 1)),
        };
        let food = self.food_label(&chief);
        let base = match &summary.word {
            Some(word) => word.clone(),
            None if is_single => food.to_owned(),
            None => format!("{food} mixture"),
        };
        let added = added.map(|added| match &added.word {
            Some(word) => word.clone(),
            None if added.is_single => self.food_label(added).to_owned(),
            None => format!("{} mixture", self.food_label(added)),
        });
        let stated = summary
            .state
            .as_ref()
            .map_or(base.clone(), |state| format!("{state} {base}"));
        let is_pair = chief.is_single && !is_single && summary.word.is_none();
        let labels = [
            word.filter(|_| !is_single),
            added
                .as_ref()
                .filter(|_| is_pair)
                .map(|added| match &participle {
                    Some(done) if step.action.is_under("cook cut") => {
                        format!("{done} {food} and {added}")
                    }
                    _ if inputs.len() > 2 && !added.ends_with("mixture") => {
                        format!("{food} and {added} mixture")
                    }
                    _ => format!("{food} with {added}"),
                }),
            participle
                .as_ref()
                .filter(|_| added.is_none() || is_single || step.action.is_under("cook season"))
                .map(|_| stated.clone()),
            added.map(|added| format!("{base} with {added}")),
            step.vessel
                .as_ref()
                .map(|vessel| format!("{stated} {} {vessel}", preposition(vessel))),
            participle
                .as_ref()
                .zip(chief.state.as_ref())
                .filter(|(now, before)| now != before)
                .map(|(now, before)| format!("{before} and {now} {base}")),
            Some(stated.clone()).filter(|stated| stated != food),
            Some(format!("{} {base}", past(&step.action.label))),
        ];
        (summary, labels.into_iter().flatten().collect())
    }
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
