//! Steps with two outputs: a food and its cooking water, its fat, or the rest of the pot.

use super::bench::{Bench, Pick, Standing, State};
use super::clause::Clause;
use super::phrase::{Likeness, Target};
use super::roles::Role;
use crate::language::lists::method::LEAVINGS;
use crate::language::lists::verbs::LIFTING;
use crate::language::lists::{Words, kinds};
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;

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
        let holds = self.states[self.plan.steps[step].outputs[0]].holds.clone();
        Some(self.leave(step, holds, word, None))
    }

    fn leave(
        &mut self,
        step: usize,
        holds: Vec<usize>,
        word: &str,
        vessel: Option<&'static crate::language::vocabulary::Term>,
    ) -> ItemId {
        let state = State {
            holds,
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
        let is_drained = self
            .plan
            .steps
            .last()
            .is_some_and(|it| it.action.is_under("drain strain"));
        let word = said.unwrap_or_else(|| format!("reserved {noun}"));
        if let Some(item) = is_drained.then(|| self.left(&word, &[])).flatten() {
            self.plan.items[item].is_tentative = false;
        }
    }

    /// If the last step took `made` out of `source`, leaves the rest where it was.
    pub fn split_off(&mut self, clause: &Clause, picks: &[Pick<'_>], source: ItemId, made: ItemId) {
        let was = self.states[source].clone();
        let is_set = was.is_baked && !self.has(source, Kind::Protein);
        let is_other_thing = clause
            .in_role(Role::Object)
            .any(|it| it.target.tool().is_some() || it.says("half"))
            || (clause.does("remove")
                && picks.is_empty()
                && clause
                    .predicate
                    .get(1)
                    .is_some_and(|next| !"from to with and . , ;".has(next)));
        let is_plain = was.holds.len() < 2 && !was.is_cooked;
        if !clause.does(LIFTING) || is_plain || is_set || is_other_thing {
            return;
        }
        let is_drained = clause.does("drain strain");
        let is_wet = self.has(source, Kind::Liquid) || !was.is_cooked;
        let is_named = |it: &Pick<'_>| it.item == source && it.mention.role == Role::Object;
        let objects = clause
            .in_role(Role::Object)
            .filter(|_| picks.iter().any(is_named));
        let mut lifted: Vec<usize> = objects.flat_map(|it| it.target.foods()).copied().collect();
        lifted.retain(|&food| {
            was.holds.contains(&food) && self.kinds[food].weight() <= Weight::Ordinary
        });
        let is_fat_only = clause.says("fat grease excess oil drippings") && is_drained;
        let is_taken_out = match () {
            () if is_drained
                && clause.has("reserving leaving")
                && clause.has("grease drippings fat") =>
            {
                true
            }
            () if is_drained => !is_fat_only && (is_wet || clause.says("towel towels paper")),
            () if clause.does("remove") => {
                !clause.says("oven refrigerator fridge freezer")
                    && (was.is_in(kinds::ON_HEAT) || !lifted.is_empty())
            }
            () => {
                let is_put_by = clause.tools().any(|(tool, it)| {
                    it.role == Role::Place
                        && (tool.is_under(kinds::RESTING_PLACES)
                            || (tool.is_under("bowl") && !lifted.is_empty()))
                });
                was.is_cooked && (clause.says("slotted tongs") || is_put_by)
            }
        };
        if !is_taken_out {
            return;
        }
        let state = &mut self.states[made];
        state.standing = Standing::Lifted;
        state.vessel = state.vessel.filter(|_| {
            clause
                .vessel()
                .is_some_and(|(_, it)| it.role == Role::Place)
        });
        let step = self.plan.steps.len() - 1;
        let is_sorted = !lifted.is_empty() || clause.says("slotted");
        if lifted.is_empty() && !clause.does("strain") {
            let is_solid = |food: &usize| {
                !self.kinds[*food].has(Kind::Liquid) && !self.kinds[*food].has(Kind::Background)
            };
            let is_protein = |food: &usize| self.kinds[*food].has(Kind::Protein);
            let is_from_liquid = clause.says("marinade brine") && was.holds.iter().any(is_protein);
            lifted = was
                .holds
                .iter()
                .copied()
                .filter(|food| {
                    if is_from_liquid {
                        is_protein(food)
                    } else {
                        is_solid(food)
                    }
                })
                .collect();
        }
        let rest: Vec<usize> = was
            .holds
            .iter()
            .copied()
            .filter(|it| !lifted.contains(it))
            .collect();
        let is_food = |&food: &usize| {
            let kinds = self.kinds[food];
            kinds.is_substantial() || (kinds.has(Kind::Liquid) && !kinds.has(Kind::Water))
        };
        if lifted.is_empty() {
            self.states[made].standing = Standing::Working;
        } else if is_sorted && !is_drained && was.is_cooked && rest.iter().any(is_food) {
            let word = was
                .word
                .clone()
                .filter(|word| Likeness::of(word) == Some(Likeness::Sauce));
            let state = State {
                holds: rest,
                standing: Standing::Rest,
                next: None,
                ..was
            };
            let item = self.add_by_product(step, state);
            (
                self.plan.items[item].word,
                self.plan.items[item].is_tentative,
            ) = (word.or(Some("rest of the pan".to_owned())), true);
            self.only_keep(made, lifted);
        } else if is_wet || self.has(source, Kind::Fat) || self.has(source, Kind::Protein) {
            let word = match (was.is_cooked, is_wet) {
                (false, _) if !is_drained => "marinade",
                (_, true) => "cooking liquid",
                (_, false) => "drippings",
            };
            let vessel = was.vessel.filter(|_| !(is_drained && is_wet));
            self.leave(step, rest, word, vessel);
            self.only_keep(made, lifted);
        }
    }

    fn only_keep(&mut self, made: ItemId, foods: Vec<usize>) {
        if let [food] = foods[..] {
            (self.plan.items[made].chief, self.plan.items[made].is_single) = (Some(food), true);
        }
        let state = &mut self.states[made];
        (state.holds, state.word, state.words) = (foods, None, Vec::new());
    }
}
