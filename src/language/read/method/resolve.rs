//! Which foods of the graph the phrases of a clause point to.

use super::bench::Bench;
use super::clauses::Clause;
use super::roles::{Mention, Role};
use super::targets::Target;
use super::unsaid::ADDING;
use crate::language::lists::method::ACCESSORIES;
use crate::language::lists::method::MADE;

use crate::language::inflect::stem;
use crate::language::lists::among;
use crate::language::read::plan::{ItemId, Step};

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
                if let Some(&item) = foods
                    .iter()
                    .find_map(|&food| self.parts.get(&(food, part.clone())))
                {
                    return (vec![self.latest(item)], None);
                }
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
        // "Beat the butter and sugar" only recalls what was just put in the bowl.
        let is_added = clause
            .verb
            .as_ref()
            .is_some_and(|(action, _)| action.is_under(ADDING) || clause.has_particle("in"));
        let is_recalled = Some(now) == self.focus
            && mention.role == Role::Object
            && !mention.is_portion
            && (!is_added || clause.says("with"));
        let is_more = mention.is_rest
            || (!is_worked_on
                && mention.role != Role::Place
                && !mention.is_echo
                && ((self.progress[used].is_divided && !is_recalled)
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
                    Step {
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
