//! Phrases that name several foods at once: "the vegetables", "the dry ingredients".

use super::bench::Bench;
use super::clauses::Clause;
use super::resolve::Pick;
use super::roles::{Mention, Role};
use super::targets::Group;
use crate::language::inflect::stem;
use crate::language::lists::method::MADE;
use crate::language::read::naming::section_word;
use crate::language::read::plan::ItemId;

impl Bench<'_> {
    /// What the heading of a listed food says that it is for.
    pub fn part_of(&self, food: usize) -> Option<String> {
        section_word(self.listed[food].details.section.as_deref()?)
    }

    /// Whether nothing has used the food, and no later instruction names it.
    pub fn is_spare(&self, food: usize) -> bool {
        self.is_unused(food)
            && self.progress[food]
                .last_named
                .is_none_or(|clause| clause <= self.now)
    }

    pub fn class(&mut self, foods: &[usize], mention: &Mention) -> Vec<ItemId> {
        let mut spare: Vec<usize> = foods
            .iter()
            .copied()
            .filter(|&food| self.is_spare(food) && !mention.is_echo)
            .collect();
        let used: Vec<usize> = foods
            .iter()
            .copied()
            .filter(|&food| !self.is_unused(food))
            .collect();
        let mut made: Vec<ItemId> = used.into_iter().map(|food| self.latest(food)).collect();
        if spare.is_empty() && made.is_empty() && !mention.is_echo {
            return foods.to_vec();
        } else if mention.role != Role::Object
            && made.iter().any(|&item| self.states[item].is_started)
        {
            spare.clear();
        }
        if !spare.is_empty()
            || (mention.role == Role::Object
                && made.iter().any(|&item| !self.states[item].is_started))
        {
            made.retain(|&item| !self.states[item].is_started);
        } else if made.iter().any(|&item| self.states[item].is_started) {
            let chief = made
                .iter()
                .copied()
                .max_by_key(|item| made.iter().filter(|other| *other == item).count());
            made.retain(|&item| Some(item) == chief || !self.states[item].is_started);
        }
        [made, spare].concat()
    }

    /// The listed foods under a heading that has this word.
    pub fn for_part(&self, word: &str) -> Vec<usize> {
        let word = stem(word);
        let is_for = |food: &usize| {
            self.part_of(*food)
                .is_some_and(|part| part.split(' ').any(|own| stem(own) == word))
        };
        (0..self.listed.len()).filter(is_for).collect()
    }

    pub fn group(
        &mut self,
        group: &Group,
        mention: &Mention,
        clause: &Clause,
        picks: &[Pick<'_>],
    ) -> (Vec<ItemId>, Option<String>) {
        let is_excluded = |food: &usize| {
            let excluded = clause
                .mentions
                .iter()
                .filter(|mention| mention.role == Role::Excluded);
            excluded
                .into_iter()
                .any(|m| m.target.foods().contains(food))
        };
        let unused: Vec<usize> = (0..self.listed.len())
            .filter(|food| self.is_unused(*food) && !is_excluded(food))
            .collect();
        let mut spare: Vec<usize> = unused
            .iter()
            .copied()
            .filter(|&food| self.is_spare(food))
            .collect();
        if self.purpose.is_some() && spare.iter().any(|&food| self.part_of(food) == self.purpose) {
            spare.retain(|&food| self.part_of(food) == self.purpose);
        }
        let items = match group {
            Group::Dry | Group::Wet => {
                let is_dry = *group == Group::Dry;
                let fits = |item: &ItemId| {
                    if is_dry {
                        self.states[*item].has_dry && !self.states[*item].has_wet
                    } else {
                        self.states[*item].has_wet
                    }
                };
                let word = Some(format!(
                    "{} ingredients",
                    if is_dry { "dry" } else { "wet" }
                ));
                let mut made = self
                    .recent()
                    .into_iter()
                    .filter(|item| picks.iter().all(|pick| pick.item != *item));
                if let Some(item) = made.find(|item| fits(item) && self.states[*item].is_started) {
                    return (vec![item], word);
                }
                let flours = unused.iter().filter(|&&food| {
                    is_dry && self.is_under(food, "flour") && !self.is_spare(food)
                });
                spare.extend(flours.take(1));
                spare.retain(fits);
                return (spare, word);
            }
            Group::Next(count) => unused.into_iter().take(*count).collect(),
            Group::Part(word) => {
                let part = self.for_part(word);
                let fresh: Vec<usize> = part
                    .iter()
                    .copied()
                    .filter(|food| unused.contains(food))
                    .collect();
                let items = match part.last() {
                    Some(&food) if fresh.is_empty() => vec![self.latest(food)],
                    Some(_) => fresh,
                    None => spare,
                };
                return (items, MADE.has(word).then(|| word.clone()));
            }
            Group::All if self.plan.steps.is_empty() && spare.len() < 2 => unused,
            Group::All => {
                let is_new_start = self.focus.is_none()
                    || clause.vessel().is_some_and(|(_, vessel)| vessel.is_new);
                let is_gathering = mention.is_rest
                    || clause.says("else")
                    || clause.says_pair("all", "ingredients the of")
                    || is_new_start;
                let waiting = self
                    .recent()
                    .into_iter()
                    .filter(|&item| !self.states[item].is_started);
                if is_gathering {
                    waiting.chain(spare).collect()
                } else {
                    Vec::new()
                }
            }
        };
        (items, None)
    }
}
