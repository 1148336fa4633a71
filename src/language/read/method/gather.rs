//! Phrases that name several foods at once: "the vegetables", "the dry ingredients".

use super::bench::Bench;
use super::phrase::{Group, Likeness};
use super::roles::Role;
use super::state::Standing;
use super::stock::Asked;
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;

impl Bench<'_> {
    /// What a word for several of `foods` points to.
    pub fn class(&mut self, foods: &[usize], asked: Asked<'_>) -> Vec<ItemId> {
        let mention = asked.mention;
        let is_free = |&food: &usize| {
            self.is_spare(food) && !mention.is_echo && !self.is_excluded(food, asked)
        };
        let mut spare: Vec<usize> = foods.iter().copied().filter(is_free).collect();
        if spare.iter().any(|&food| !self.is_for_serving(food)) {
            spare.retain(|&food| !self.is_for_serving(food));
        }
        let used: Vec<usize> = foods
            .iter()
            .copied()
            .filter(|&it| !self.is_unused(it))
            .collect();
        let made: Vec<ItemId> = used
            .iter()
            .map(|&food| self.whereabouts(food, asked))
            .collect();
        let (started, waiting): (Vec<ItemId>, Vec<ItemId>) = made
            .into_iter()
            .partition(|&item| self.states[item].is_started);
        let is_back = mention.role != Role::Object && !asked.is_added() || mention.is_finished();
        let fresh = [waiting, spare].concat();
        let times = |item: &&ItemId| {
            let is_in_hand =
                Some(**item) == self.focus && mention.role == Role::Object && !asked.is_added();
            (
                is_in_hand && self.is_bulky(**item) && mention.words[0].is("meat"),
                started.iter().filter(|other| other == item).count(),
            )
        };
        match started.iter().rev().max_by_key(times) {
            Some(&chief) if fresh.is_empty() || is_back => {
                // Those that were cooked apart, with nothing else, are meant too.
                let is_meant =
                    |food: &usize| foods.contains(food) || self.kinds[*food].has(Kind::Background);
                let is_fellow = |item: &ItemId| {
                    mention.role == Role::Object
                        && (asked.is_added() || Some(chief) != self.focus)
                        && self.open.contains(item)
                        && self.states[*item].holds.iter().all(is_meant)
                };
                started
                    .iter()
                    .copied()
                    .filter(|item| *item == chief || is_fellow(item))
                    .collect()
            }
            None if fresh.is_empty() && !mention.is_echo => foods.to_vec(),
            _ => fresh,
        }
    }

    fn is_excluded(&self, food: usize, asked: Asked<'_>) -> bool {
        let mut excluded = asked.clause.in_role(Role::Excluded);
        excluded.any(|mention| mention.target.foods().contains(&food))
    }

    /// What "the … ingredients" point to, and the word for that.
    pub fn group(&mut self, group: &Group, asked: Asked<'_>) -> (Vec<ItemId>, Option<String>) {
        let is_free = |&food: &usize| self.is_unused(food) && !self.listed[food].details.unlisted;
        let mut unused: Vec<usize> = (0..self.listed.len()).filter(is_free).collect();
        unused.retain(|&food| !self.is_excluded(food, asked) && !asked.is_picked(food));
        let items = match group {
            Group::Dry => {
                return (
                    self.dry_or_wet(true, &unused, asked),
                    Some("dry ingredients".to_owned()),
                );
            }
            Group::Wet => {
                return (
                    self.dry_or_wet(false, &unused, asked),
                    Some("wet ingredients".to_owned()),
                );
            }
            Group::First(count) => self.first_lines(unused.into_iter(), *count),
            Group::Last(count) => self.first_lines(unused.into_iter().rev(), *count),
            Group::Next(count) => self.next_lines(*count, asked),
            Group::Part(word) => {
                let part = self.for_part(word);
                let fresh: Vec<usize> = part
                    .iter()
                    .copied()
                    .filter(|it| {
                        unused.contains(it)
                            && (self.is_spare(*it) || self.kinds[*it].weight() > Weight::Main)
                    })
                    .collect();
                let items = match part.last() {
                    Some(&food) if fresh.is_empty() => vec![self.latest(food)],
                    Some(_) => fresh,
                    None => self
                        .made(word, &[], asked)
                        .filter(|_| self.spare_of(&unused).is_empty())
                        .map_or(self.spare_of(&unused), |item| vec![item]),
                };
                return (items, Likeness::of(word).map(|_| word.clone()));
            }
            Group::All => self.all(unused, asked),
        };
        (items, None)
    }

    /// The foods of the first `count` lines among `foods`.
    fn first_lines(&self, foods: impl Iterator<Item = usize>, count: usize) -> Vec<ItemId> {
        let foods: Vec<usize> = foods.collect();
        let lines = foods.chunk_by(|&one, &next| self.listed[one].line == self.listed[next].line);
        lines.take(count).flatten().copied().collect()
    }

    /// The lines after the food that was last named.
    fn next_lines(&self, count: usize, asked: Asked<'_>) -> Vec<ItemId> {
        let is_listed = |&food: &usize| !self.listed[food].details.unlisted;
        let named = asked
            .picks
            .iter()
            .filter(|pick| pick.mention.span().start < asked.mention.span().start);
        let named = named
            .filter_map(|pick| {
                pick.fresh.or(self.states[pick.item]
                    .holds
                    .first()
                    .copied()
                    .filter(|_| !self.states[pick.item].is_started))
            })
            .next_back();
        let used = (0..self.listed.len()).filter(|food| is_listed(food) && !self.is_unused(*food));
        let last = named.or(used.max_by_key(|&food| self.progress[food].first_step));
        let after = (last.map_or(0, |last| last + 1)..self.listed.len()).filter(is_listed);
        self.first_lines(
            after.skip_while(|&food| named.is_none() && !self.is_unused(food)),
            count,
        )
    }

    /// Those of `unused` that nothing else names, of the part of the dish that is being made.
    fn spare_of(&self, unused: &[usize]) -> Vec<usize> {
        let mut spare: Vec<usize> = unused
            .iter()
            .copied()
            .filter(|&it| self.is_spare(it))
            .collect();
        let mut prefer = |is: &dyn Fn(usize) -> bool| {
            if spare.iter().any(|&food| is(food)) {
                spare.retain(|&food| is(food));
            }
        };
        prefer(&|food| self.purpose.is_some() && self.sections[food] == self.purpose);
        prefer(&|food| !self.is_for_serving(food));
        // Where a page has lost its headings, a run of foods that are named later starts the next part.
        let is_for_later =
            |food: usize| food < self.listed.len() && self.is_unused(food) && !self.is_spare(food);
        let next_part = spare.first().and_then(|&first| {
            (first..self.listed.len()).find(|&it| (it..it + 4).all(is_for_later))
        });
        spare.retain(|&food| next_part.is_none_or(|start| food < start));
        let section = spare.first().map(|&first| &self.sections[first]);
        let is_sectioned = self.sections.iter().any(Option::is_some);
        spare
            .iter()
            .copied()
            .filter(|&it| !is_sectioned || Some(&self.sections[it]) == section)
            .collect()
    }

    fn dry_or_wet(&self, is_dry: bool, unused: &[usize], asked: Asked<'_>) -> Vec<ItemId> {
        let is_wet =
            |food: &usize| self.kinds[*food].has(Kind::Wet) && !self.kinds[*food].has(Kind::Dry);
        let fits = |item: &ItemId| {
            let has_wet = self.states[*item].holds.iter().any(is_wet);
            if is_dry {
                self.has(*item, Kind::Dry) && !has_wet
            } else {
                has_wet
            }
        };
        let is_made = |item: &ItemId| {
            self.states[*item].is_started
                && self.states[*item].standing < Standing::Lining
                && !asked.is_picked(*item)
        };
        let made = self.recent().into_iter().filter(is_made).filter(fits);
        if let Some(item) = made.min_by_key(|&item| is_dry && !self.has(item, Kind::Floury)) {
            return vec![item];
        }
        let mut foods = self.spare_of(unused);
        let has_flour = foods.iter().any(|&food| self.is_under(food, "flour"));
        let flour = unused
            .iter()
            .find(|&&food| is_dry && !has_flour && self.is_under(food, "flour"));
        foods.retain(fits);
        foods.extend(flour);
        if foods.is_empty() && is_dry {
            let with_flour = self
                .recent()
                .into_iter()
                .filter(is_made)
                .find(|&item| self.has(item, Kind::Floury));
            foods.extend(with_flour);
        }
        foods
    }

    /// "All the ingredients", "the remaining ingredients", "everything".
    fn all(&self, unused: Vec<usize>, asked: Asked<'_>) -> Vec<ItemId> {
        let (mention, clause) = (asked.mention, asked.clause);
        let spare = self.spare_of(&unused);
        if self.focus.is_none() && spare.len() < 2 && asked.picks.is_empty() {
            return unused;
        }
        let is_new_start =
            self.focus.is_none() || clause.vessel().is_some_and(|(_, it)| it.is_new());
        let is_gathering =
            mention.is_rest() || mention.says("all") || clause.says("else") || is_new_start;
        let is_whole =
            mention.says("all") && !mention.is_rest() && self.sections.iter().all(Option::is_none);
        let is_meant = |&item: &ItemId| {
            let state = &self.states[item];
            let is_for_later = state
                .holds
                .iter()
                .any(|&food| self.progress[food].last_named > Some(self.now));
            match state.is_started {
                true => {
                    is_whole
                        && state.is_proper()
                        && !is_for_later
                        && !state.is_baked
                        && !self.is_all(item, Kind::Background)
                        && !self.has(item, Kind::Floury)
                }
                false => {
                    !mention.is_rest()
                        || (Some(item) == self.focus && !is_for_later && clause.vessel().is_none())
                }
            }
        };
        let waiting = self.recent().into_iter().filter(is_meant);
        waiting
            .chain(spare)
            .filter(|_| is_gathering && (mention.role != Role::Place || mention.is_rest()))
            .collect()
    }
}
