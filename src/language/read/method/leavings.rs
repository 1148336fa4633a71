//! Steps with two outputs: a food and its cooking water, its fat, or the rest of the pot.

use super::bench::Bench;
use super::clause::Clause;
use super::phrase::{Likeness, Target};
use super::roles::Role;
use super::state::{Pick, Standing, State};
use crate::language::lists::method::LEAVINGS;
use crate::language::lists::verbs::LIFTING;
use crate::language::lists::{among, kinds};
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

/// How many steps back a liquid may have been left.
const REACH: usize = 64;

impl Bench<'_> {
    /// Makes the yolks the output of the last step, and the whites its by-product.
    pub fn separate(&mut self, egg: usize, yolks: ItemId) {
        let whites = self.add_by_product(self.plan.steps.len() - 1, self.states[yolks].clone());
        for (part, item) in [("yolk", yolks), ("white", whites)] {
            let label = &self.listed[egg].named.link.label;
            self.plan.items[item].form = Some(format!("separated {label} {part}"));
            self.parts.insert((egg, part.to_owned()), item);
        }
    }

    /// Leaves the whites of boiled eggs, whose yolks the last step took.
    pub fn leave_whites(&mut self, egg: usize) {
        let state = State {
            holds: vec![egg],
            is_started: true,
            is_cooked: true,
            is_shaped: true,
            standing: Standing::Aside,
            ..State::default()
        };
        let whites = self.add_by_product(self.plan.steps.len() - 1, state);
        let item = &mut self.plan.items[whites];
        (item.word, item.is_tentative) = (Some("egg whites".to_owned()), true);
        self.parts.insert((egg, "white".to_owned()), whites);
    }

    /// The liquid or fat that an earlier step left, of one of `foods` if any is given.
    pub fn left(&mut self, word: &str, foods: &[usize]) -> Option<ItemId> {
        if let Some(&food) = foods.iter().find(|&&food| self.is_unused(food)) {
            return Some(food);
        }
        let is_fat = word
            .split(' ')
            .any(|word| ["fat", "grease", "drippings"].contains(&word));
        let has_food = |item: ItemId| {
            foods.is_empty() || foods.iter().any(|it| self.states[item].holds.contains(it))
        };
        let is_left = |&item: &ItemId| {
            let state = &self.states[item];
            let source = self.plan.items[item]
                .maker
                .map(|step| self.plan.steps[step].outputs[0]);
            let is_by_product =
                source.is_some_and(|source| source != item && (has_food(source) || has_food(item)));
            let is_suited =
                !is_fat || (!self.has(item, Kind::Water) && self.states[item].is_cooked);
            is_by_product && is_suited && (state.next.is_some() || self.open.contains(&item))
        };
        let candidates = self
            .recent()
            .into_iter()
            .chain(self.lately_spent())
            .filter(is_left);
        let is_water = word.ends_with("water");
        let found = candidates.min_by_key(|&item| {
            (
                is_water && !self.has(item, Kind::Water),
                self.states[item].next.is_some(),
                is_fat && self.states[item].vessel.is_none(),
            )
        });
        if let Some(item) = found {
            if self.plan.items[item].is_tentative {
                self.plan.items[item].word = Some(word.to_owned());
            }
            return Some(item);
        }
        let latest = |actions| {
            let steps = self.plan.steps.iter().enumerate().rev().take(REACH);
            let mut steps = steps
                .filter(|(_, step)| step.action.is_under(actions) && has_food(step.outputs[0]));
            steps.next().map(|(place, _)| place)
        };
        let lifted = || {
            latest("transfer remove")
                .filter(|&step| !is_water && self.states[self.plan.steps[step].outputs[0]].is_baked)
        };
        let boiled = || latest("cook-with-moist-heat soak").filter(|_| is_water);
        let step = latest("drain strain")
            .filter(|_| !is_fat)
            .or_else(boiled)
            .or_else(lifted)?;
        let mut holds = self.states[self.plan.steps[step].outputs[0]].holds.clone();
        holds.retain(|&food| !self.kinds[food].is_substantial());
        Some(self.leave(step, holds, word, None))
    }

    fn leave(
        &mut self,
        step: usize,
        holds: Vec<usize>,
        word: &str,
        vessel: Option<&'static Term>,
    ) -> ItemId {
        let state = State {
            holds,
            steeped: self.states[self.plan.steps[step].outputs[0]].holds.clone(),
            vessel,
            standing: Standing::Residue,
            is_started: true,
            is_cooked: self.states[self.plan.steps[step].outputs[0]].is_cooked,
            ..State::default()
        };
        let item = self.add_by_product(step, state);
        self.plan.items[item].word = Some(word.to_owned());
        self.plan.items[item].is_tentative = true;
        item
    }

    /// Keeps the by-product that a clause says to reserve.
    pub fn note_reserving(&mut self, clause: &Clause) {
        if !clause.has("reserve reserving keep keeping save saving retain retaining")
            || !clause.has("water liquid liquor juice juices")
        {
            return;
        }
        let said = clause.mentions.iter().find_map(|it| match &it.target {
            Target::Left(word, _) => Some(word.clone()),
            _ => None,
        });
        let noun = LEAVINGS
            .iter()
            .find(|word| clause.has(*word))
            .unwrap_or("liquid");
        let is_drained = self.plan.steps.last().is_some_and(|it| {
            it.action.is_under("drain")
                || (it.action.is_under("strain") && self.is_bulky(it.outputs[0]))
        });
        let word = said.unwrap_or_else(|| format!("reserved {noun}"));
        if let Some(item) = is_drained.then(|| self.left(&word, &[])).flatten() {
            self.plan.items[item].is_tentative = false;
        }
    }

    /// If the last step took `made` out of `source`, leaves the rest where it was.
    pub fn split_off(&mut self, clause: &Clause, picks: &[Pick<'_>], source: ItemId, made: ItemId) {
        let was = self.states[source].clone();
        let is_named = |it: &Pick<'_>| it.item == source && it.mention.role == Role::Object;
        let objects = clause
            .in_role(Role::Object)
            .filter(|_| picks.iter().any(is_named));
        let mut named: Vec<usize> = objects.flat_map(|it| it.target.foods()).copied().collect();
        named.retain(|&food| {
            was.holds.contains(&food) && self.kinds[food].weight() <= Weight::Ordinary
        });
        if !self.can_be_parted(source)
            || !is_about_food(clause, picks)
            || !self.takes_out(clause, source, !named.is_empty())
        {
            return;
        }
        let is_sorted =
            (!named.is_empty() || clause.says("slotted")) && !clause.does("drain strain");
        let lifted = if named.is_empty() {
            self.solids(clause, source)
        } else {
            named
        };
        let state = &mut self.states[made];
        state.vessel = state.vessel.filter(|_| {
            clause
                .vessel()
                .is_some_and(|(_, it)| it.role == Role::Place)
        });
        if lifted.is_empty() {
            return;
        }
        state.standing = Standing::Lifted;
        let holds: Vec<usize> = was
            .holds
            .iter()
            .copied()
            .filter(|it| !lifted.contains(it))
            .collect();
        let is_food = |&food: &usize| {
            let kinds = self.kinds[food];
            kinds.is_substantial() || (kinds.has(Kind::Liquid) && !kinds.has(Kind::Water))
        };
        if is_sorted && was.is_cooked && holds.iter().any(is_food) {
            let steeped = lifted.clone();
            self.leave_rest(State {
                holds,
                steeped,
                ..was
            });
        } else if !self.leave_residue(clause, source, holds) {
            return;
        }
        self.only_keep(made, lifted);
    }

    /// Whether an item has parts that come apart, as a cake does not.
    fn can_be_parted(&self, item: ItemId) -> bool {
        let state = &self.states[item];
        let is_set = state.is_baked && !self.has(item, Kind::Protein);
        !is_set && (state.holds.len() > 1 || state.is_cooked)
    }

    fn is_wet(&self, item: ItemId) -> bool {
        self.has(item, Kind::Liquid) || !self.states[item].is_cooked
    }

    /// Whether the clause takes food out of its pan or liquid, and does not move the whole.
    fn takes_out(&self, clause: &Clause, source: ItemId, is_named: bool) -> bool {
        let was = &self.states[source];
        if clause.does("drain strain") {
            let keeps_fat = clause.has("reserving leaving") && clause.has("grease drippings fat");
            let is_of_fat = clause.says("fat grease excess oil drippings");
            let is_dripped = self.is_wet(source) || clause.says("towel towels paper");
            (keeps_fat && clause.has("reserving")) || (!is_of_fat && (keeps_fat || is_dripped))
        } else if clause.does("remove") {
            !clause.says("oven refrigerator fridge freezer bones bone skin shells")
                && (was.is_in(kinds::ON_HEAT) || is_named)
        } else {
            let is_resting_place = |tool: &Term| {
                tool.is_under(kinds::RESTING_PLACES)
                    || (is_named
                        && (tool.is_under("bowl")
                            || (tool.is("baking-tray") && was.is_in(kinds::ON_HEAT))))
            };
            let is_put_by = clause
                .tools()
                .any(|(tool, it)| it.role == Role::Place && is_resting_place(tool));
            clause.does(LIFTING) && was.is_cooked && (is_put_by || clause.says("slotted tongs"))
        }
    }

    /// What is lifted out when the clause does not say. To strain is to keep the liquid.
    fn solids(&self, clause: &Clause, source: ItemId) -> Vec<usize> {
        let is_marinated = clause.says("marinade brine") && self.has(source, Kind::Protein);
        let is_lifted = |&food: &usize| match self.kinds[food] {
            _ if clause.does("strain") => false,
            kinds if is_marinated => kinds.has(Kind::Protein),
            kinds => !kinds.has(Kind::Liquid) && !kinds.has(Kind::Background),
        };
        self.states[source]
            .holds
            .iter()
            .copied()
            .filter(is_lifted)
            .collect()
    }

    /// Leaves the other foods of the last step in their pan.
    fn leave_rest(&mut self, rest: State) {
        let sauce = rest
            .word
            .clone()
            .filter(|word| Likeness::of(word) == Some(Likeness::Sauce));
        let state = State {
            standing: Standing::Rest,
            next: None,
            ..rest
        };
        let item = self.add_by_product(self.plan.steps.len() - 1, state);
        let item = &mut self.plan.items[item];
        (item.word, item.is_tentative) = (sauce.or(Some("rest of the pan".to_owned())), true);
    }

    /// Leaves the fat or liquid of `source` from the last step, and says whether it has any.
    fn leave_residue(&mut self, clause: &Clause, source: ItemId, holds: Vec<usize>) -> bool {
        let (was, is_drained) = (&self.states[source], clause.does("drain strain"));
        let (word, vessel) = match (self.is_wet(source), is_drained) {
            (true, true) => ("cooking liquid", None),
            (true, false) if was.is_cooked => ("cooking liquid", was.vessel),
            (true, false) => ("marinade", was.vessel),
            _ if self.has(source, Kind::Fat) || self.has(source, Kind::Protein) => {
                ("drippings", was.vessel)
            }
            _ => return false,
        };
        self.leave(self.plan.steps.len() - 1, holds, word, vessel);
        true
    }

    fn only_keep(&mut self, made: ItemId, foods: Vec<usize>) {
        if let [food] = foods[..] {
            (self.plan.items[made].chief, self.plan.items[made].is_single) = (Some(food), true);
        }
        let state = &mut self.states[made];
        (state.holds, state.word, state.words) = (foods, None, Vec::new());
    }
}

/// Whether it is the food that is moved, and not its pan, half of it, or its skin.
fn is_about_food(clause: &Clause, picks: &[Pick<'_>]) -> bool {
    let is_other = clause
        .in_role(Role::Object)
        .any(|it| it.target.tool().is_some() || it.says("half"));
    let has_unknown_object = picks.is_empty()
        && clause
            .predicate
            .get(1)
            .is_some_and(|next| !among(next, "from to with and . , ;"));
    !(is_other || (clause.does("remove") && has_unknown_object))
}
