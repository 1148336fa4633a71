//! What stands in the kitchen at one moment of the method.

use rustc_hash::FxHashMap;

use super::clauses::Clause;
use super::roles::Role;
use super::targets::Target;
use crate::language::foods::Foods;
use crate::language::read::naming::BACKGROUND;
use crate::language::read::plan::{ItemId, Listed, Plan, Step};
use crate::language::vocabulary::Term;
use crate::model::Temperature;

/// How many of the latest unfinished foods a clause may point to without naming an ingredient.
const REMEMBERED: usize = 16;

const DRY: &str = "flour-or-meal raising-agent starch cocoa-product flaked-grain seasoning spice sugar binding-gum milk-powder";
const WET: &str = "dairy egg-or-egg-product fat-or-oil water-or-ice plant-milk bottled-or-brewed-drink syrup honey vanilla extract fruit-puree liquid-stock";
const BULKY: &str = "protein-food pasta-or-noodle rice tuber bread-of-any-grain salad-leaf pastry";

/// What is known about a food of the graph.
#[derive(Debug, Clone, Default)]
pub(super) struct State {
    /// What it last went into.
    pub next: Option<ItemId>,
    /// The listed food, if it is that alone.
    pub alone: Option<usize>,
    pub vessel: Option<&'static Term>,
    pub has_dry: bool,
    pub has_wet: bool,
    /// Whether it has what a sauce goes on: meat, pasta, something baked.
    pub is_bulky: bool,
    /// Whether it is only fat, water and seasoning.
    pub is_background: bool,
    /// Whether it has been cooked, mixed or put in a vessel, and not only cut up.
    pub is_started: bool,
    pub is_in_fat: bool,
    pub is_aside: bool,
    /// Whether it was taken out of its pan, so that what is added next does not join it.
    pub is_out: bool,
    /// The text's word for it, or for what it was made from.
    pub word: Option<String>,
}

/// How far a listed food has got.
#[derive(Debug, Clone, Default)]
pub(super) struct Progress {
    /// The food by itself, as far as it has been prepared.
    pub ready: ItemId,
    /// The first step that the method gives it to.
    pub first_step: Option<usize>,
    /// Whether some of it was held back.
    pub is_divided: bool,
    /// The part of it that was last used.
    pub part: Option<String>,
    /// The last clause that tells the cook to use it.
    pub last_named: Option<usize>,
    /// How many steps there were when it was first named in passing.
    pub hinted: Option<usize>,
}

pub(super) struct Bench<'a> {
    pub listed: &'a [Listed],
    pub foods: &'a Foods<'a>,
    pub plan: Plan,
    /// One for each item of the plan.
    pub states: Vec<State>,
    /// One for each listed food.
    pub progress: Vec<Progress>,
    /// What has been made and not yet used, oldest first.
    pub open: Vec<ItemId>,
    /// What the cook has in hand.
    pub focus: Option<ItemId>,
    /// The other foods that the last clause prepared, each by itself.
    pub also_in_hand: Vec<ItemId>,
    /// A vessel that was just got ready, and is still empty.
    pub empty_vessel: Option<&'static Term>,
    /// What the text has called things, and whether some was held back.
    pub named: FxHashMap<String, (ItemId, bool)>,
    /// The yolks and the whites of separated eggs.
    pub parts: FxHashMap<(usize, String), ItemId>,
    pub purpose: Option<String>,
    pub oven: Option<Temperature>,
    /// Liquid that the cook was told to keep, and the by-product once a step has left it.
    pub kept: Option<(String, Option<ItemId>)>,
    /// Whether the last clause only got equipment ready.
    pub was_setting_up: bool,
    /// Whether the paragraph so far only tends the food.
    pub is_leading_in: bool,
    /// Whether the dish is made, and the text has turned to keeping it.
    pub is_over: bool,
    /// The place of the clause that is being read.
    pub now: usize,
}

impl<'a> Bench<'a> {
    pub fn new(listed: &'a [Listed], foods: &'a Foods<'a>, clauses: &[Clause]) -> Self {
        let state = |(place, food): (usize, &Listed)| {
            let is = |kinds| foods.is_under(&food.named.link.food, kinds);
            State {
                alone: Some(place),
                has_dry: is(DRY),
                has_wet: is(WET) && !is(DRY),
                is_bulky: is(BULKY),
                is_background: is(BACKGROUND),
                ..State::default()
            }
        };
        let mut progress: Vec<Progress> = (0..listed.len())
            .map(|ready| Progress {
                ready,
                ..Progress::default()
            })
            .collect();
        for (place, clause) in clauses
            .iter()
            .enumerate()
            .filter(|(_, clause)| clause.verb.is_some())
        {
            for mention in clause
                .mentions
                .iter()
                .filter(|m| matches!(m.role, Role::Object | Role::With) && !m.is_rest)
            {
                if !matches!(mention.target, Target::Class(_) | Target::Either(..)) {
                    mention
                        .target
                        .foods()
                        .iter()
                        .for_each(|&food| progress[food].last_named = Some(place));
                }
            }
        }
        Self {
            listed,
            foods,
            plan: Plan::new(listed),
            states: listed.iter().enumerate().map(state).collect(),
            progress,
            open: Vec::new(),
            focus: None,
            also_in_hand: Vec::new(),
            empty_vessel: None,
            named: FxHashMap::default(),
            parts: FxHashMap::default(),
            purpose: None,
            oven: None,
            kept: None,
            was_setting_up: false,
            is_leading_in: false,
            is_over: false,
            now: 0,
        }
    }

    pub fn is_unused(&self, food: usize) -> bool {
        self.progress[food].first_step.is_none()
    }

    pub fn is_under(&self, food: usize, kinds: &str) -> bool {
        self.foods
            .is_under(&self.listed[food].named.link.food, kinds)
    }

    /// What `item` has become. Shortens the path, so that a long method takes linear time.
    pub fn latest(&mut self, item: ItemId) -> ItemId {
        let path: Vec<ItemId> =
            std::iter::successors(Some(item), |&item| self.states[item].next).collect();
        let last = path.last().copied().unwrap_or(item);
        path[..path.len() - 1]
            .iter()
            .for_each(|&item| self.states[item].next = Some(last));
        last
    }

    /// What has been made and not yet used, latest first, with what is in hand before all.
    pub fn recent(&self) -> Vec<ItemId> {
        let others = self
            .open
            .iter()
            .rev()
            .take(REMEMBERED)
            .copied()
            .filter(|item| Some(*item) != self.focus);
        self.focus.into_iter().chain(others).collect()
    }

    /// Adds a step, and gives what it makes.
    pub fn add(&mut self, mut step: Step, vessel: Option<&'static Term>) -> ItemId {
        let inputs: Vec<&State> = step.inputs.iter().map(|&item| &self.states[item]).collect();
        let any = |has: fn(&State) -> bool| inputs.iter().any(|input| has(input));
        let action = &step.action;
        let alone = inputs
            .first()
            .and_then(|first| first.alone)
            .filter(|_| inputs.len() == 1);
        let held_in = inputs
            .iter()
            .rev()
            .filter(|input| !input.is_out)
            .find_map(|input| input.vessel);
        let state = State {
            next: None,
            alone,
            vessel: vessel.or(held_in),
            has_dry: any(|input| input.has_dry),
            has_wet: any(|input| input.has_wet),
            is_bulky: any(|input| input.is_bulky) || action.is_under("bake"),
            is_background: !any(|input| !input.is_background),
            is_started: any(|input| input.is_started)
                || alone.is_none()
                || vessel.is_some()
                || action.is_under("cook mix"),
            is_in_fat: any(|input| input.is_in_fat)
                || action.is_under("cook-in-fat")
                || (action.is("cook heat") && any(|i| i.is_background)),
            is_aside: false,
            is_out: false,
            word: inputs
                .iter()
                .find_map(|input| input.word.clone())
                .filter(|_| inputs.iter().filter(|input| input.is_started).count() < 2),
        };
        step.vessel = vessel.map(|vessel| vessel.label.clone());
        let inputs = step.inputs.clone();
        let made = self.plan.add(step);
        self.states.push(state);
        for &input in &inputs {
            self.states[input].next = Some(made);
            if let Some(place) = self.open.iter().rposition(|open| *open == input) {
                self.open.remove(place);
            }
        }
        if let Some(food) = alone.filter(|&food| {
            self.progress[food].ready == inputs[0] && !self.progress[food].is_divided
        }) {
            self.progress[food].ready = made;
        }
        self.open.push(made);
        made
    }

    /// Adds the steps that a food's line asks for, but for one that `doing` does anyway.
    pub fn prepare(&mut self, food: usize, doing: Option<&Term>) -> ItemId {
        let listed = self.listed;
        for action in &listed[food].preparation {
            let is_done = doing.is_some_and(|doing| {
                doing.iri == action.iri || (doing.is_under("cut") && action.is_under("cut"))
            });
            if !is_done {
                self.prepare_by(
                    food,
                    Step {
                        action: action.clone(),
                        ..Step::default()
                    },
                );
            }
        }
        self.progress[food].ready
    }

    pub fn prepare_by(&mut self, food: usize, step: Step) {
        let made = self.add(
            Step {
                inputs: vec![self.progress[food].ready],
                ..step
            },
            None,
        );
        self.states[made].is_started = false;
        self.progress[food].ready = made;
    }

    /// Makes the yolks the output of the last step, and the whites its by-product.
    pub fn separate(&mut self, egg: usize, yolks: ItemId) {
        let whites = self.plan.add_output(self.plan.steps.len() - 1);
        self.states.push(self.states[yolks].clone());
        for (part, item) in [("yolk", yolks), ("white", whites)] {
            self.plan.items[item].form = Some(format!(
                "separated {} {part}",
                self.listed[egg].named.link.label
            ));
            self.parts.insert((egg, part.to_owned()), item);
        }
    }

    /// The liquid that the latest draining or boiling left, which becomes a by-product of it.
    pub fn kept_liquid(&mut self, word: &str) -> Option<ItemId> {
        if let Some((_, Some(item))) = self.kept {
            return Some(item);
        }
        let latest = |kinds| {
            let steps = self
                .plan
                .steps
                .iter()
                .enumerate()
                .rev()
                .take(4 * REMEMBERED);
            steps
                .into_iter()
                .find(|(_, step)| step.action.is_under(kinds))
                .map(|(place, _)| place)
        };
        let step = latest("drain strain").or_else(|| latest("cook-with-moist-heat soak"))?;
        let word = self.kept.take().map_or(word.to_owned(), |(word, _)| word);
        let item = self.plan.add_output(step);
        self.plan.items[item].word = Some(word.clone());
        self.states.push(State {
            is_background: true,
            ..State::default()
        });
        self.kept = Some((word, Some(item)));
        Some(item)
    }
}
