//! What stands in the kitchen at one moment of the method.

use rustc_hash::FxHashMap;

use super::clause::Clause;
use super::foresight::progress;
use super::state::{Progress, Standing, State};
use crate::language::foods::Foods;

use crate::language::lists::method::FOR_SERVING;

use crate::language::read::kinds::{Kind, Kinds, section_word};
use crate::language::read::plan::{ItemId, Listed, Plan, Step};
use crate::language::vocabulary::{EQUIPMENT, Term};
use crate::model::Temperature;

/// How many of the latest unfinished foods a clause may point to.
const REMEMBERED: usize = 24;

pub(super) struct Bench<'a> {
    pub listed: &'a [Listed],
    pub foods: &'a Foods<'a>,
    /// One for each listed food, as are the next two.
    pub kinds: Vec<Kinds>,
    pub progress: Vec<Progress>,
    /// What the food's heading says that it is for.
    pub sections: Vec<Option<String>>,
    pub plan: Plan,
    /// One for each item of the plan.
    pub states: Vec<State>,
    /// What has been made and not used up, oldest first.
    pub open: Vec<ItemId>,
    /// What has gone into something else, and may yet prove to have been only some of it.
    pub spent: Vec<ItemId>,
    /// What the cook has in hand.
    pub focus: Option<ItemId>,
    /// The other foods that the last clause prepared, each by itself.
    pub also_in_hand: Vec<ItemId>,
    /// A vessel that was just got ready, and is still empty.
    pub empty_vessel: Option<&'static Term>,
    /// The vessel that this sentence has got ready.
    pub last_vessel: Option<&'static Term>,
    /// Whether what is in hand has been set aside since its last step.
    pub is_put_by: bool,
    /// Whether a heading has turned to another part of the dish, of which nothing is made yet.
    pub is_new_part: bool,
    /// Whether this sentence has made a step yet.
    pub is_under_way: bool,
    /// What the text has said to hold some of back, or has divided.
    pub reserved: Vec<ItemId>,
    /// The steps that ask for a sauce or the like by a word that nothing has yet, with its stem.
    pub wanted: Vec<(usize, String)>,
    /// The yolks and the whites of separated eggs.
    pub parts: FxHashMap<(usize, String), ItemId>,
    /// The listed foods that each mention brought in, by its paragraph and first byte.
    pub taken: FxHashMap<(usize, usize), Vec<usize>>,
    pub purpose: Option<String>,
    pub oven: Option<Temperature>,
    /// Whether the last clause only got equipment ready.
    pub was_setting_up: bool,
    /// Whether the dish is made, and the text has turned to keeping it.
    pub is_over: bool,
    /// How many clauses have been begun.
    pub now: usize,
}

impl<'a> Bench<'a> {
    pub fn new(listed: &'a [Listed], foods: &'a Foods<'a>, clauses: &[Clause]) -> Self {
        let state = |food| State {
            holds: vec![food],
            ..State::default()
        };
        let section = |food: &Listed| section_word(food.details.section.as_deref()?);
        Self {
            listed,
            foods,
            kinds: listed.iter().map(|food| Kinds::of(food, foods)).collect(),
            progress: progress(listed, clauses),
            sections: listed.iter().map(section).collect(),
            plan: Plan::new(listed),
            states: (0..listed.len()).map(state).collect(),
            open: Vec::new(),
            spent: Vec::new(),
            focus: None,
            also_in_hand: Vec::new(),
            empty_vessel: None,
            last_vessel: None,
            is_put_by: false,
            is_new_part: false,
            is_under_way: false,
            reserved: Vec::new(),
            wanted: Vec::new(),
            parts: FxHashMap::default(),
            taken: FxHashMap::default(),
            purpose: None,
            oven: None,
            was_setting_up: false,
            is_over: false,
            now: 0,
        }
    }

    pub fn is_unused(&self, food: usize) -> bool {
        self.progress[food].first_step.is_none()
    }

    /// Whether nothing has used the food, and no later instruction names it.
    pub fn is_spare(&self, food: usize) -> bool {
        self.is_unused(food) && self.progress[food].last_named <= Some(self.now)
    }

    pub fn is_under(&self, food: usize, classes: &str) -> bool {
        (self.foods).is_under(&self.listed[food].named.link.food, classes)
    }

    /// A food's line, in lower case.
    pub fn line(&self, food: usize) -> String {
        let text = self.listed[food].details.text.as_deref();
        text.unwrap_or_default().to_lowercase()
    }

    /// Whether a food's line or heading says that it goes on at the end.
    pub fn is_for_serving(&self, food: usize) -> bool {
        let heading = self.sections[food].as_deref().unwrap_or_default();
        let line = self.line(food);
        let is_said = |word: &str| {
            let leads = ["for ", "to ", "as "].map(|lead| format!("{lead}{word}"));
            heading.contains(word)
                || line.starts_with(word)
                || leads.iter().any(|it| line.contains(it))
        };
        FOR_SERVING.iter().any(is_said)
    }

    /// Whether some food in an item is of this kind.
    pub fn has(&self, item: ItemId, kind: Kind) -> bool {
        (self.states[item].holds.iter()).any(|&food| self.kinds[food].has(kind))
    }

    /// Whether every food in an item is.
    pub fn is_all(&self, item: ItemId, kind: Kind) -> bool {
        (self.states[item].holds.iter()).all(|&food| self.kinds[food].has(kind))
    }

    /// Whether `food` is the first of the weightiest foods in an item.
    pub fn is_chief(&self, food: usize, item: ItemId) -> bool {
        let holds = self.states[item].holds.iter();
        holds.min_by_key(|&&it| self.kinds[it].weight()) == Some(&food)
    }

    /// Whether an item has what a sauce goes on: meat, pasta, something baked.
    pub fn is_bulky(&self, item: ItemId) -> bool {
        self.has(item, Kind::Protein) || self.has(item, Kind::Starch) || self.states[item].is_baked
    }

    /// What `item` has become. Shortens the path, so that a long method takes linear time.
    pub fn latest(&mut self, item: ItemId) -> ItemId {
        let mut path: Vec<ItemId> =
            std::iter::successors(Some(item), |&item| self.states[item].next).collect();
        let last = path.pop().unwrap_or(item);
        for item in path {
            self.states[item].next = Some(last);
        }
        last
    }

    /// What has been made and not used up, latest first, with what is in hand before all.
    pub fn recent(&self) -> Vec<ItemId> {
        let latest = self.open.iter().rev().take(REMEMBERED).copied();
        let others = latest.filter(|item| Some(*item) != self.focus);
        self.focus.into_iter().chain(others).collect()
    }

    pub fn lately_spent(&self) -> impl Iterator<Item = ItemId> {
        self.spent.iter().rev().take(REMEMBERED).copied()
    }

    pub fn close(&mut self, item: ItemId) {
        let latest = self
            .open
            .iter()
            .rev()
            .take(4 * REMEMBERED)
            .position(|it| *it == item);
        let place = latest.map(|back| self.open.len() - 1 - back);
        if let Some(place) = place.or_else(|| self.open.iter().position(|it| *it == item)) {
            self.open.remove(place);
        }
    }

    /// Adds a step, and gives what it makes.
    pub fn add(&mut self, mut step: Step, vessel: Option<&'static Term>) -> ItemId {
        let state = self.state_after(&step, vessel);
        step.vessel = vessel.map(|vessel| vessel.label.clone());
        let inputs = step.inputs.clone();
        let made = self.plan.add(step);
        for &input in &inputs {
            self.states[input].next = Some(made);
            if input >= self.listed.len() {
                self.close(input);
            }
            if inputs.len() > 1 && self.states[input].is_started {
                self.spent.push(input);
            }
        }
        if let ([input], [food]) = (&inputs[..], &state.holds[..]) {
            let progress = &mut self.progress[*food];
            if progress.ready == *input && !progress.is_divided {
                progress.ready = made;
            }
        }
        self.states.push(state);
        self.open.push(made);
        made
    }

    fn state_after(&self, step: &Step, vessel: Option<&'static Term>) -> State {
        let inputs: Vec<&State> = step.inputs.iter().map(|&item| &self.states[item]).collect();
        let any = |has: fn(&State) -> bool| inputs.iter().any(|input| has(input));
        let (mut holds, mut words, mut steeped) = (Vec::new(), Vec::new(), Vec::new());
        for input in &inputs {
            add_new(&mut holds, &input.holds);
            add_new(&mut words, &input.words);
            add_new(&mut steeped, &input.steeped);
        }
        words.drain(..words.len().saturating_sub(REMEMBERED));
        let does = |actions: &str| step.action.is_under(actions);
        let mut started = inputs
            .iter()
            .filter(|input| input.is_started && input.standing < Standing::Lining);
        let only = started.next().filter(|_| started.next().is_none());
        let is_remade =
            does("blend process puree mash grind beat whisk") || (does("mix") && inputs.len() > 2);
        let stays_out = only.is_some_and(|it| it.standing == Standing::Lifted)
            && vessel.is_none()
            && !does("cook return");
        State {
            next: None,
            vessel: vessel
                .or(inputs
                    .iter()
                    .find(|it| it.is_started && !does("grind chop dice mince peel"))
                    .and_then(|it| it.vessel))
                .or_else(|| {
                    EQUIPMENT
                        .called("frying pan")
                        .filter(|_| does("cook-in-fat"))
                }),
            standing: if stays_out {
                Standing::Lifted
            } else {
                Standing::Working
            },
            is_started: any(|it| it.is_started)
                || inputs.len() > 1
                || vessel.is_some()
                || does("cook mix flatten roll knead"),
            is_cooked: any(|it| it.is_cooked) || does("cook"),
            is_baked: (any(|it| it.is_baked) && !is_remade) || does("bake roast"),
            is_shaped: !is_remade && (any(|it| it.is_shaped) || does("shape cut divide drop")),
            word: only.and_then(|input| input.word.clone()),
            holds,
            steeped,
            words,
        }
    }

    /// Gives a step a second output, which stays at hand.
    pub fn add_by_product(&mut self, step: usize, state: State) -> ItemId {
        let item = self.plan.add_output(step);
        self.states.push(state);
        self.open.insert(self.open.len().saturating_sub(1), item);
        item
    }

    /// Adds the steps that a food's line asks for, but for one that `doing` does anyway.
    pub fn prepare(&mut self, food: usize, doing: Option<&Term>) -> ItemId {
        for action in &self.listed[food].preparation {
            let is_same = |doing: &Term| {
                doing.iri == action.iri || (doing.is_under("cut") && action.is_under("cut"))
            };
            if !doing.is_some_and(is_same) {
                let action = action.clone();
                self.prepare_by(
                    food,
                    Step {
                        action,
                        ..Step::default()
                    },
                );
            }
        }
        self.progress[food].ready
    }

    pub fn prepare_by(&mut self, food: usize, step: Step) {
        let inputs = vec![self.progress[food].ready];
        let made = self.add(Step { inputs, ..step }, None);
        self.states[made] = State {
            holds: vec![food],
            ..State::default()
        };
        (self.progress[food].ready, self.progress[food].prepared) = (made, made);
    }
}

fn add_new<T: PartialEq + Clone>(all: &mut Vec<T>, more: &[T]) {
    for each in more {
        all.extend((!all.contains(each)).then(|| each.clone()));
    }
}
