//! Which foods of the graph the phrases of a clause point to.

use super::bench::Bench;
use super::clauses::Clause;
use super::mentions::{Group, MADE, Target};
use super::roles::{Mention, Role};
use crate::formats::written::naming::section_word;
use crate::formats::written::plan::ItemId;
use crate::formats::written::words::{among, stem};

/// Words for what goes on or with the main thing.
const ACCESSORIES: &str = "sauce dressing marinade filling topping frosting icing glaze syrup rub brine slurry gravy vinaigrette salsa ganache buttercream streusel crumble paste puree caramel pesto dip wash";

/// A food that a clause points to.
#[derive(Debug, Clone)]
pub(super) struct Pick<'c> {
    pub mention: &'c Mention,
    pub item: ItemId,
    /// The listed food, if this is its first use.
    pub fresh: Option<usize>,
    /// The text's word for it.
    pub word: Option<String>,
}

impl Bench<'_> {
    /// What the clause's phrases point to, ingredients first. Nothing is used up yet.
    pub fn picks<'c>(&mut self, clause: &'c Clause) -> Vec<Pick<'c>> {
        let has_object = clause
            .mentions
            .iter()
            .any(|mention| mention.role == Role::Object);
        let mut mentions: Vec<&Mention> = clause
            .mentions
            .iter()
            .filter(|m| m.role.is_input() || (m.role == Role::Source && !has_object))
            .collect();
        mentions.sort_by_key(|mention| match &mention.target {
            Target::Made(word, foods) if foods.is_empty() => {
                2 + u8::from(!among(word, ACCESSORIES))
            }
            Target::Either(..) => 2,
            Target::Group(_) | Target::Class(_) | Target::Kind(_) => 1,
            _ => 0,
        });
        let mut picks: Vec<Pick<'c>> = Vec::new();
        for mention in mentions {
            let (items, word) = self.pointed_to(mention, clause, &picks);
            for item in items {
                let fresh = (item < self.listed.len() && self.is_unused(item)).then_some(item);
                if picks.iter().all(|pick| pick.item != item) {
                    picks.push(Pick {
                        mention,
                        item,
                        fresh,
                        word: word.clone(),
                    });
                }
            }
        }
        picks
    }

    fn pointed_to(
        &mut self,
        mention: &Mention,
        clause: &Clause,
        picks: &[Pick<'_>],
    ) -> (Vec<ItemId>, Option<String>) {
        let items = match &mention.target {
            Target::Food(foods) => self
                .food(foods, mention, clause, picks)
                .into_iter()
                .collect(),
            Target::Part(foods, part) => {
                let other = foods.iter().find(|&&food| {
                    self.progress[food]
                        .part
                        .as_ref()
                        .is_some_and(|used| used != part)
                });
                let other = other.map(|&food| self.progress[food].ready);
                other
                    .or_else(|| self.food(foods, mention, clause, picks))
                    .into_iter()
                    .collect()
            }
            Target::Class(foods) => self.class(foods, mention),
            Target::Kind(foods) => {
                let first = self.food(foods, mention, clause, picks);
                let fresh = first.filter(|item| {
                    foods.contains(item) && self.is_unused(*item) && mention.quantity.is_none()
                });
                let goes_too = |food: &usize| {
                    fresh.is_some_and(|first| {
                        self.is_spare(*food) && self.part_of(*food) == self.part_of(first)
                    })
                };
                first
                    .into_iter()
                    .chain(foods.iter().copied().filter(goes_too))
                    .collect()
            }
            Target::Either(word, foods) => {
                let is_listed = !self.named.contains_key(word)
                    && foods.iter().any(|&food| {
                        self.is_spare(food) || self.progress[food].is_divided && mention.is_rest
                    });
                let made = if is_listed {
                    Vec::new()
                } else {
                    self.made(word, &[], mention, picks)
                };
                if !made.is_empty() {
                    return (made, Some(word.clone()));
                }
                self.food(foods, mention, clause, picks)
                    .into_iter()
                    .collect()
            }
            Target::Made(word, foods) => {
                return (self.made(word, foods, mention, picks), Some(word.clone()));
            }
            Target::Group(group) => return self.group(group, mention, clause, picks),
            Target::Kept(_)
                if clause.verb.as_ref().is_some_and(|(action, _)| {
                    action.is_under("drain strain set-aside store discard")
                }) =>
            {
                Vec::new()
            }
            Target::Kept(word) => self.kept_liquid(word).into_iter().collect(),
            Target::Unlisted | Target::Tool(_) => Vec::new(),
        };
        (items, None)
    }

    /// One of `foods`: an unused one, more of a used one, or else whatever that is now in.
    fn food(
        &mut self,
        foods: &[usize],
        mention: &Mention,
        clause: &Clause,
        picks: &[Pick<'_>],
    ) -> Option<ItemId> {
        let is_poured_off = clause
            .verb
            .as_ref()
            .is_some_and(|(action, _)| action.is("drain"));
        let is_free = |food: &usize| {
            self.is_unused(*food)
                && !(is_poured_off && self.states[*food].is_background)
                && picks.iter().all(|pick| pick.item != *food)
        };
        let used = foods
            .iter()
            .copied()
            .filter(|&food| !self.is_unused(food))
            .max_by_key(|&food| self.progress[food].first_step);
        let has_amount = |food: &usize| {
            mention.quantity.is_some()
                && self.listed[*food]
                    .details
                    .amount
                    .as_ref()
                    .map(|a| a.quantity)
                    == mention.quantity
        };
        let is_for_now =
            |food: &usize| self.purpose.is_some() && self.part_of(*food) == self.purpose;
        let mut free = foods
            .iter()
            .copied()
            .filter(is_free)
            .filter(|_| !mention.is_echo);
        let free = free
            .clone()
            .find(is_for_now)
            .or(free.clone().find(has_amount))
            .or(free.next());
        let Some(used) = used else { return free };
        let is_worked_on = clause.verb.as_ref().is_some_and(|(action, _)| {
            action.is_under("separate remove return turn wait cool transfer")
        });
        let is_waiting = self.states[self.progress[used].ready].next.is_none();
        if free.is_some()
            && (mention.is_rest
                || !(is_worked_on
                    || is_waiting
                    || mention.role == Role::Place
                    || !mention.done.is_empty()))
        {
            return free;
        }
        let now = self.latest(used);
        let is_seasoning = self.states[used].is_background || self.is_under(used, "flavouring");
        if mention.role == Role::With
            && !is_seasoning
            && !mention.is_rest
            && clause
                .verb
                .as_ref()
                .is_some_and(|(action, _)| action.is("season"))
            && clause.says("salt")
        {
            return None;
        }
        let is_more = mention.is_rest
            || (!is_worked_on
                && mention.role != Role::Place
                && !mention.is_echo
                && (self.progress[used].is_divided
                    || (is_seasoning
                        && mention.done.is_empty()
                        && self.states[now].alone.is_none())))
            || (mention.role == Role::With
                && Some(now) == self.focus
                && !self.states[used].is_bulky
                && picks.is_empty());
        Some(if is_more {
            self.progress[used].ready
        } else {
            now
        })
    }

    /// What the heading of a listed food says that it is for.
    fn part_of(&self, food: usize) -> Option<String> {
        section_word(self.listed[food].details.section.as_deref()?)
    }

    /// Whether nothing has used the food, and no later instruction names it.
    fn is_spare(&self, food: usize) -> bool {
        self.is_unused(food)
            && self.progress[food]
                .last_named
                .is_none_or(|clause| clause <= self.now)
    }

    fn class(&mut self, foods: &[usize], mention: &Mention) -> Vec<ItemId> {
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
    fn for_part(&self, word: &str) -> Vec<usize> {
        let word = stem(word);
        let is_for = |food: &usize| {
            self.part_of(*food)
                .is_some_and(|part| part.split(' ').any(|own| stem(own) == word))
        };
        (0..self.listed.len()).filter(is_for).collect()
    }

    fn made(
        &mut self,
        word: &str,
        foods: &[usize],
        mention: &Mention,
        picks: &[Pick<'_>],
    ) -> Vec<ItemId> {
        let is_free = |item: &ItemId| picks.iter().all(|pick| pick.item != *item);
        let used = foods
            .iter()
            .copied()
            .filter(|&food| !self.is_unused(food))
            .max_by_key(|&food| self.progress[food].first_step);
        let key = used.map_or(stem(word), |food| format!("{food}"));
        if let Some(&(item, is_divided)) = self
            .named
            .get(&key)
            .filter(|_| used.is_some() || word != "mixture")
        {
            let is_more =
                (is_divided || mention.is_rest) && mention.role != Role::Place && MADE.has(word);
            let now = if is_more { item } else { self.latest(item) };
            if is_free(&now) {
                return vec![now];
            }
        }
        if let Some(food) = used {
            return vec![self.latest(food)];
        } else if let (Some(&food), false) = (foods.first(), word == "mixture" || mention.is_echo) {
            return vec![food];
        }
        let part = self.for_part(word);
        if let Some(&food) = part.iter().rfind(|&&food| !self.is_unused(food)) {
            return vec![self.latest(food)];
        }
        let is_accessory = among(word, ACCESSORIES);
        let mut candidates = self.recent();
        candidates.retain(|item| is_free(item) && self.states[*item].is_started);
        if mention.role == Role::With && !picks.iter().any(|pick| pick.mention.role == Role::Object)
        {
            candidates.retain(|item| Some(*item) != self.focus && MADE.has(word));
        }
        let misfit = |item: &ItemId| {
            let state = &self.states[*item];
            let is_other = state
                .word
                .as_ref()
                .is_some_and(|own| own != word && (is_accessory || among(own, ACCESSORIES)));
            match word {
                "mixture" | "mix" => (false, false, false),
                "dough" | "batter" | "crust" | "pastry" => {
                    (is_other, !state.has_dry, !state.has_wet)
                }
                _ if is_accessory => (is_other, state.is_bulky, state.alone.is_some()),
                _ => (is_other, false, false),
            }
        };
        let best = candidates.into_iter().min_by_key(misfit);
        best.map_or_else(
            || {
                part.into_iter()
                    .filter(|&food| self.is_spare(food))
                    .collect()
            },
            |item| vec![item],
        )
    }

    fn group(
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

    /// Notes that a step takes `pick`, and gives the item that goes in.
    pub fn take(&mut self, pick: &Pick<'_>, clause: &Clause) -> ItemId {
        let mention = pick.mention;
        let Some(food) = pick.fresh else {
            self.call(pick);
            return pick.item;
        };
        let listed = &self.listed[food];
        self.prepare(food, clause.verb.as_ref().map(|(action, _)| action));
        let line = listed
            .details
            .text
            .as_deref()
            .unwrap_or_default()
            .to_lowercase();
        for (action, bytes) in mention
            .done
            .iter()
            .filter(|_| listed.preparation.is_empty())
        {
            let is_bought_so = action
                .participle
                .as_ref()
                .and_then(|done| done.rsplit(' ').next())
                .is_some_and(|done| line.contains(done));
            if !is_bought_so {
                let verb = Some((clause.paragraph, bytes.clone()));
                self.prepare_by(
                    food,
                    crate::formats::written::plan::Step {
                        action: (*action).clone(),
                        verb,
                        ..Default::default()
                    },
                );
            }
        }
        let whole = listed.details.amount.as_ref().map(|amount| amount.quantity);
        let progress = &mut self.progress[food];
        progress.first_step = Some(self.plan.steps.len());
        let is_all = mention.quantity.is_some() && (whole.is_none() || whole == mention.quantity);
        progress.is_divided = (mention.is_portion && !is_all && !self.states[food].is_bulky)
            || line.contains("divided");
        if let Target::Part(_, part) = &mention.target {
            (progress.part, progress.is_divided) = (Some(part.clone()), true);
        }
        progress.ready
    }

    /// Keeps the text's word for something made.
    fn call(&mut self, pick: &Pick<'_>) {
        let Some(word) = pick
            .word
            .as_ref()
            .filter(|_| self.plan.items[pick.item].maker.is_some())
        else {
            return;
        };
        let foods = match &pick.mention.target {
            Target::Made(_, foods) => foods.as_slice(),
            _ => &[],
        };
        let is_divided = pick.mention.is_portion || pick.mention.is_rest;
        for key in foods.iter().map(usize::to_string).chain([stem(word)]) {
            self.named.insert(key, (pick.item, is_divided));
        }
        let state = &mut self.states[pick.item];
        let is_passed_on = among(word, ACCESSORIES) && state.is_bulky && state.word.is_some();
        let is_early = !MADE.has(word) && !word.ends_with("ingredients") && !state.is_bulky;
        if !among(word, "mixture mix liquid base")
            && !is_early
            && state.word.as_ref() != Some(word)
            && !is_passed_on
        {
            state.word = Some(word.clone());
            self.plan.items[pick.item].word.get_or_insert(word.clone());
        }
    }
}
