//! Joining what the method leaves out: ingredients that it never names, and foods it never uses.

use super::bench::Bench;
use super::state::Standing;
use crate::language::inflect::stem;
use crate::language::lists::verbs::JOINING;
use crate::language::read::kinds::Kind;
use crate::language::read::plan::{ItemId, Plan, Step};
use crate::language::vocabulary::verb;
use crate::model::names::listed;

/// How many steps ahead, or lines away, to look.
const HORIZON: usize = 100;

/// The most steps of a part that is told after its use.
const PART: usize = 12;

impl Bench<'_> {
    /// The whole plan, in one piece, or none if the method gave no step.
    pub fn finish(mut self) -> Option<Plan> {
        let last = self.plan.steps.len().checked_sub(1)?;
        let mut product = self.plan.steps[last].outputs[0];
        let unnamed: Vec<usize> = (0..self.listed.len())
            .filter(|&it| self.is_unused(it))
            .collect();
        let is_loose = |&item: &ItemId| {
            let is_used =
                self.states[item].next.is_some() || self.states[item].standing == Standing::Residue;
            item != product && !is_used && !self.plan.items[item].is_tentative
        };
        let mut loose: Vec<ItemId> = self.open.iter().copied().filter(is_loose).collect();
        // The method may end with the glaze that it has already put on the cake.
        let mut last = last;
        let is_in_dish = |&(step, &dish): &(usize, &ItemId)| {
            let maker = self.plan.items[dish].maker;
            maker.is_some_and(|maker| self.plan.needs(maker, step)) && !self.plan.needs(last, step)
        };
        let wanting = self.step_that_wanted(product).zip(loose.last());
        if let Some((step, &dish)) = wanting.filter(is_in_dish) {
            self.plan.steps[step].inputs.push(product);
            (product, last) = (dish, self.plan.items[dish].maker.unwrap_or(last));
            loose.pop();
        }
        let mut homes: Vec<_> = loose
            .iter()
            .map(|&it| (it, self.step_for_made(it, last)))
            .collect();
        let steps: Vec<_> = unnamed
            .iter()
            .map(|&food| self.step_for_listed(food, last))
            .collect();
        let mut warned = Vec::new();
        for (&food, step) in unnamed.iter().zip(steps) {
            homes.push((self.prepare(food, None), step));
            let action = step.map_or("serve", |step| &self.plan.steps[step].action.label);
            let is_expected = self.is_for_serving(food) || self.listed[food].goes_with.is_some();
            if self.progress[food].hinted.is_none() && !is_expected {
                warned.push(format!(
                    "{} (to \"{action}\")",
                    self.listed[food].named.link.name
                ));
            }
        }
        // What has no step to go into is served with the dish, in a step that has no words.
        let mut served = vec![product];
        for (item, home) in homes {
            let is_serving = self.plan.steps[last].action.is_under("serve garnish");
            match home.or(is_serving.then_some(last)) {
                Some(step) => self.plan.steps[step].inputs.push(item),
                None => served.push(item),
            }
        }
        if served.len() > 1 {
            product = self.plan.add(Step {
                action: verb("serve"),
                inputs: served,
                ..Step::default()
            });
        }
        if !warned.is_empty() {
            self.plan.warnings.push(format!(
                "no step names these ingredients, so each was given to the likeliest one: {}",
                listed(warned)
            ));
        }
        self.plan.product = product;
        self.plan.drop_unused_by_products();
        self.plan.put_in_order();
        Some(self.plan)
    }

    /// The step that asked for an item by name, before anything in the item was begun.
    fn step_that_wanted(&self, item: ItemId) -> Option<usize> {
        let state = &self.states[item];
        let word = stem(state.word.as_deref()?);
        let mut begun = self.plan.items[item].maker?;
        let mut pending = vec![item];
        while let Some(item) = pending.pop() {
            // What a line asks for is done before all else, and so is no sign.
            let maker = self.plan.items[item]
                .maker
                .filter(|&it| self.plan.steps[it].verb.is_some());
            let Some(step) = maker else { continue };
            begun = begun.min(step);
            pending.extend(&self.plan.steps[step].inputs);
            if self.plan.steps.len() - begun > PART || pending.len() > HORIZON {
                return None;
            }
        }
        let mut wanted = self.wanted.iter().rev();
        wanted
            .find(|(step, said)| *step < begun && *said == word)
            .map(|(step, _)| *step)
    }

    /// The later step that a food which was made and never used most likely goes into.
    fn step_for_made(&self, item: ItemId, last: usize) -> Option<usize> {
        let after = self.plan.items[item].maker.map_or(0, |step| step + 1);
        let later = || (after..=last).take(HORIZON);
        let (steps, state) = (&self.plan.steps, &self.states[item]);
        let does = |actions| later().find(|&step| steps[step].action.is_under(actions));
        let takes_made = |step: &usize| {
            steps[*step]
                .inputs
                .iter()
                .any(|&it| self.states[it].is_started)
        };
        let is_medium = self.is_all(item, Kind::Background) && state.is_cooked;
        match () {
            () if state.standing == Standing::Lining => does("cook")
                .or(does("move"))
                .or(Some(last).filter(|_| after <= last)),
            () if is_medium => does("cook"),
            () if !state.is_started => later().find(|&step| steps[step].inputs.len() > 1),
            () if state.is_in("bakeware") && !state.is_baked => does("bake roast chill"),
            () => later().filter(takes_made).find(|&step| {
                steps[step].action.is_under(JOINING)
                    && (steps[step].vessel.is_none() || steps[step].action.is_under("serve"))
            }),
        }
    }

    /// The step that an ingredient which no instruction names most likely goes into.
    fn step_for_listed(&self, food: usize, last: usize) -> Option<usize> {
        if let Some(first) = self.listed[food].goes_with {
            let step = self.progress[first].first_step;
            return step.or_else(|| self.step_for_listed(first, last));
        }
        let steps = &self.plan.steps[..=last];
        let is_told = |step: &usize| steps[*step].verb.is_some();
        let doing = |actions: &str| {
            (0..=last)
                .filter(is_told)
                .find(|&step| steps[step].action.is_under(actions))
        };
        let line = self.line(food);
        let is_greasing =
            line.contains("greas") || self.is_under(food, "cooking-spray baking-spray");
        let by_purpose = match () {
            () if self.is_for_serving(food) && !self.is_part_of_something_made(food) => {
                return None;
            }
            () if is_greasing => doing("bake roast cook-in-fat"),
            () if line.contains("frying") => doing("cook-in-fat").or(doing("cook")),
            () if self.kinds[food].has(Kind::Seasoning) => {
                self.step_of_line(food).or(doing("season"))
            }
            () => None,
        };
        let hinted = self.progress[food]
            .hinted
            .map(|count| count.saturating_sub(1).min(last));
        let by_hint = hinted.and_then(|step| (step..=last).find(is_told));
        by_purpose
            .or(by_hint)
            .or_else(|| self.step_of_neighbour(food, last))
            .or((0..=last).find(is_told))
    }

    /// The step that takes another food of the same line: the salt of "salt and pepper".
    fn step_of_line(&self, food: usize) -> Option<usize> {
        let mut near = food.saturating_sub(1)..self.listed.len().min(food + 2);
        near.find_map(|other| {
            self.progress[other]
                .first_step
                .filter(|_| self.listed[other].line == self.listed[food].line)
        })
    }

    /// Whether other foods under the same heading are mixed, as those of a topping are.
    fn is_part_of_something_made(&self, food: usize) -> bool {
        let is_fellow = |other: usize| {
            self.sections[other].is_some() && self.sections[other] == self.sections[food]
        };
        let is_mixed = |other: usize| {
            self.progress[other]
                .first_step
                .is_some_and(|step| self.plan.steps[step].action.is_under("mix"))
        };
        (0..self.listed.len()).any(|other| is_fellow(other) && is_mixed(other))
    }

    /// The step that first mixes the nearest food of the list with another.
    fn step_of_neighbour(&self, food: usize, last: usize) -> Option<usize> {
        let gathering = |other: usize| {
            let first = self.progress.get(other)?.first_step?;
            let is_fellow =
                self.sections[other] == self.sections[food] && !self.listed[other].details.unlisted;
            let gathers = |step: &Step| step.inputs.len() > 1 || step.action.is("prepare");
            (first..=last)
                .take(4)
                .find(|&step| is_fellow && gathers(&self.plan.steps[step]))
        };
        let nearest = (1..self.listed.len().min(HORIZON))
            .flat_map(|gap| [food.checked_sub(gap), Some(food + gap)]);
        nearest.flatten().find_map(gathering)
    }
}
