//! A graph whose nodes have no types yet: what reading a method gives.

use std::ops::Range;

pub(super) use super::listed::Listed;
use crate::language::vocabulary::Term;
use crate::model::Conditions;

/// A place in [`Plan::items`]. The listed foods come first, in their order.
pub(super) type ItemId = usize;

/// A food of the graph.
#[derive(Debug, Clone, Default)]
pub(super) struct Item {
    /// The step that makes it.
    pub maker: Option<usize>,
    /// What the text calls it: "batter", "dry ingredients", "cooking water".
    pub word: Option<String>,
    /// Its whole label, where it is a part of one food: "separated egg yolk".
    pub form: Option<String>,
    /// The listed food that the text calls it after: "the *flour* mixture".
    pub chief: Option<usize>,
    /// Whether it is that food alone, lifted out of what it was cooked in.
    pub is_single: bool,
    /// Whether it is a by-product that is no node unless a step takes it.
    pub is_tentative: bool,
}

/// An action of the graph.
#[derive(Debug, Clone, Default)]
pub(super) struct Step {
    pub action: Term,
    pub conditions: Conditions,
    pub inputs: Vec<ItemId>,
    /// What it makes, then any by-product.
    pub outputs: Vec<ItemId>,
    /// The paragraph and the bytes of its verb.
    pub verb: Option<(usize, Range<usize>)>,
    /// Where it leaves the food.
    pub vessel: Option<String>,
    pub equipment: Vec<String>,
}

/// A run of the method's text, and the step that it tells of. Without one, it is a remark.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    pub paragraph: usize,
    pub span: Range<usize>,
    pub step: Option<usize>,
}

/// Some words of the method that name a food.
#[derive(Debug, Clone)]
pub(super) struct Naming {
    /// Their bytes in the paragraph.
    pub span: Range<usize>,
    pub meant: Meant,
}

/// What some words name. Numbers are places in the list of foods, the likeliest first.
#[derive(Debug, Clone)]
pub(super) enum Meant {
    OneOf(Vec<usize>),
    /// "The vegetables".
    AllOf(Vec<usize>),
    /// Something that a step made, or else one of these: "the sauce".
    MadeOr(Vec<usize>),
    /// A food that is no ingredient.
    Other,
}

/// Steps in a workable order, of which the last makes the dish.
#[derive(Debug, Default)]
pub(super) struct Plan {
    pub items: Vec<Item>,
    pub steps: Vec<Step>,
    /// The whole method, in order.
    pub pieces: Vec<Piece>,
    /// What each paragraph names. Empty if the method was not read as English.
    pub namings: Vec<Vec<Naming>>,
    pub warnings: Vec<String>,
    /// The dish.
    pub product: ItemId,
}

impl Plan {
    pub fn new(listed: &[Listed]) -> Self {
        Self {
            items: vec![Item::default(); listed.len()],
            ..Self::default()
        }
    }

    /// Adds a step, and gives what it makes.
    pub fn add(&mut self, step: Step) -> ItemId {
        self.steps.push(step);
        self.add_output(self.steps.len() - 1)
    }

    /// Moves each step that was added late to just before the first step that needs it.
    pub fn put_in_order(&mut self) {
        self.cut_cycles();
        let mut order = Vec::with_capacity(self.steps.len());
        let mut places: Vec<Option<usize>> = vec![None; self.steps.len()];
        let mut pending: Vec<usize> = (0..self.steps.len()).rev().collect();
        while let Some(&step) = pending.last() {
            let mut makers = self.steps[step]
                .inputs
                .iter()
                .filter_map(|&item| self.items[item].maker);
            if let Some(maker) = makers.find(|&maker| places[maker].is_none()) {
                pending.push(maker);
                continue;
            }
            if places[step].is_none() {
                places[step] = Some(order.len());
                order.push(step);
            }
            pending.pop();
        }
        self.steps = order
            .into_iter()
            .map(|step| std::mem::take(&mut self.steps[step]))
            .collect();
        let makers = self.items.iter_mut().map(|item| &mut item.maker);
        for step in makers.chain(self.pieces.iter_mut().map(|piece| &mut piece.step)) {
            *step = step.and_then(|step| places[step]);
        }
    }

    /// Takes from each step the inputs that are made later, out of what the step itself makes.
    /// Every cycle has such an input.
    fn cut_cycles(&mut self) {
        for step in 0..self.steps.len() {
            let mut inputs = self.steps[step].inputs.clone();
            inputs.retain(|&item| {
                let later = self.items[item].maker.filter(|&maker| maker >= step);
                !later.is_some_and(|maker| self.needs(maker, step))
            });
            self.steps[step].inputs = inputs;
        }
    }

    /// Whether `step` is `other`, or cannot be done before it.
    pub fn needs(&self, step: usize, other: usize) -> bool {
        let (mut is_seen, mut pending) = (vec![false; self.steps.len()], vec![step]);
        while let Some(step) = pending.pop() {
            if !std::mem::replace(&mut is_seen[step], true) {
                let inputs = self.steps[step].inputs.iter();
                pending.extend(inputs.filter_map(|&item| self.items[item].maker));
            }
        }
        is_seen[other]
    }

    /// Takes out each tentative item that no step takes.
    pub fn drop_unused_by_products(&mut self) {
        let mut stays: Vec<bool> = self.items.iter().map(|item| !item.is_tentative).collect();
        for &input in self.steps.iter().flat_map(|step| &step.inputs) {
            stays[input] = true;
        }
        let count_up = |count: &mut usize, &stays: &bool| {
            Some(std::mem::replace(count, *count + usize::from(stays)))
        };
        let places: Vec<ItemId> = stays.iter().scan(0, count_up).collect();
        for step in &mut self.steps {
            step.outputs.retain(|&item| stays[item]);
            for item in step.inputs.iter_mut().chain(&mut step.outputs) {
                *item = places[*item];
            }
        }
        self.product = places[self.product];
        let mut stays = stays.into_iter();
        self.items.retain(|_| stays.next().unwrap_or(true));
    }

    pub fn add_output(&mut self, step: usize) -> ItemId {
        self.items.push(Item {
            maker: Some(step),
            ..Item::default()
        });
        self.steps[step].outputs.push(self.items.len() - 1);
        self.items.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_does_not_wait_for_what_is_made_from_it() {
        let mut plan = Plan {
            items: vec![Item::default()],
            ..Plan::default()
        };
        let taking = |item| Step {
            inputs: vec![item],
            ..Step::default()
        };
        let first = plan.add(taking(0));
        let second = plan.add(taking(first));
        plan.steps[0].inputs.push(second);
        plan.put_in_order();
        let inputs = Vec::from_iter(plan.steps.iter().map(|step| step.inputs.clone()));
        assert_eq!(inputs, [[0], [first]]);
    }
}
