//! Joining what the method leaves out: ingredients that it never names, and foods it never uses.

use super::bench::Bench;
use crate::language::read::plan::{ItemId, Plan};
use crate::model::names::listed;

impl Bench<'_> {
    /// The whole plan, in one piece, or none if the method gave no step.
    pub fn finish(mut self) -> Option<Plan> {
        let last = self.plan.steps.len().checked_sub(1)?;
        let product = self.plan.steps[last].outputs[0];
        for item in self
            .open
            .clone()
            .into_iter()
            .filter(|item| *item != product)
        {
            let step = self.step_for_made(item, last);
            self.plan.steps[step].inputs.push(item);
        }
        let unnamed: Vec<usize> = (0..self.listed.len())
            .filter(|&food| self.is_unused(food))
            .collect();
        let homes: Vec<usize> = unnamed
            .iter()
            .map(|&food| self.step_for_listed(food, last))
            .collect();
        let mut warned = Vec::new();
        for (&food, step) in unnamed.iter().zip(homes) {
            let item = self.prepare(food, None);
            self.plan.steps[step].inputs.push(item);
            if self.progress[food].hinted.is_none() && self.listed[food].goes_with.is_none() {
                warned.push(format!(
                    "{} (to \"{}\")",
                    self.listed[food].named.link.name, self.plan.steps[step].action.label
                ));
            }
        }
        if !warned.is_empty() {
            self.plan.warnings.push(format!(
                "no step names these ingredients, so each was given to the likeliest one: {}",
                listed(warned)
            ));
        }
        self.plan.product = product;
        self.plan.put_in_order();
        Some(self.plan)
    }

    /// Whether a food's line or heading says that it goes on at the end.
    pub fn is_for_serving(&self, food: usize) -> bool {
        let own = &self.listed[food].details;
        let says = |text: &String| {
            ["serve", "serving", "garnish", "topping", "decorat"]
                .iter()
                .any(|word| text.to_lowercase().contains(word))
        };
        own.text.iter().chain(&own.section).any(says)
    }

    /// The later step that a food which was made and never used most likely goes into.
    fn step_for_made(&self, item: ItemId, last: usize) -> usize {
        const HORIZON: usize = 100;
        let after = self.plan.items[item].maker.map_or(0, |step| step + 1);
        let mut later = (after..=last).take(HORIZON);
        let steps = &self.plan.steps;
        let found = if self.states[item].is_started {
            let takes_made = |step: &usize| {
                steps[*step]
                    .inputs
                    .iter()
                    .any(|&input| self.states[input].is_started)
            };
            let joins = |step: &usize| {
                steps[*step]
                    .action
                    .is_under("serve assemble top pour spread transfer place spoon divide bake")
            };
            later.find(|step| joins(step) && takes_made(step))
        } else {
            later.find(|&step| steps[step].inputs.len() > 1)
        };
        found.unwrap_or(last)
    }

    /// The step that an ingredient which no instruction names most likely goes into.
    fn step_for_listed(&self, food: usize, last: usize) -> usize {
        if let Some(first) = self.listed[food].goes_with {
            let step = self.progress[first].first_step;
            return step.unwrap_or_else(|| self.step_for_listed(first, last));
        }
        let steps = &self.plan.steps[..=last];
        let is_told = |step: &usize| steps[*step].verb.is_some();
        let own = &self.listed[food].details;
        let line = own.text.as_deref().unwrap_or_default().to_lowercase();
        let doing = |kinds: &str| {
            (0..=last)
                .filter(is_told)
                .find(|&step| steps[step].action.is_under(kinds))
        };
        let by_purpose = if self.is_for_serving(food) {
            Some(last)
        } else if line.contains("greas") || self.is_under(food, "cooking-spray baking-spray") {
            doing("bake roast cook-in-fat")
        } else if line.contains("frying") || self.is_under(food, "oil") {
            doing("cook-in-fat")
        } else if self.is_under(food, "seasoning pepper-spice") {
            doing("season")
        } else {
            None
        };
        let by_hint = self.progress[food]
            .hinted
            .map(|count| count.saturating_sub(1).min(last));
        let is_greasing = by_hint.is_some() && self.is_under(food, "fat-or-oil");
        let gathering = |other: usize| {
            let first = self.progress[other]
                .first_step
                .filter(|_| self.listed[other].details.section == own.section)?;
            (first..=last)
                .take(4)
                .find(|&step| steps[step].inputs.len() > 1)
        };
        let nearest = (1..self.listed.len().min(20)).flat_map(|gap| {
            [
                food.checked_sub(gap),
                Some(food + gap).filter(|other| *other < self.listed.len()),
            ]
        });
        let by_neighbour = || nearest.flatten().find_map(gathering);
        let by_use = by_purpose.or(doing("bake roast").filter(|_| is_greasing));
        by_use
            .or(by_hint.and_then(|step| (step..=last).find(is_told)))
            .or_else(by_neighbour)
            .or((0..=last).find(is_told))
            .unwrap_or(last)
    }
}
