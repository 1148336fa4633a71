//! What a word such as "batter", "sauce" or "flour mixture" points to.

use super::bench::Bench;
use super::clause::Clause;
use super::phrase::{Likeness, Target};
use super::roles::Role;
use super::state::{Pick, Standing};
use super::stock::Asked;
use crate::language::inflect::stem;
use crate::language::lists::method::{LEAVING_SAUCES, NAMELESS};
use crate::language::read::kinds::Kind;
use crate::language::read::plan::ItemId;

/// The misfit from which a word can hardly be for an item.
const POOR: u8 = 3;

impl Bench<'_> {
    /// The listed foods under a heading that has this word.
    pub fn for_part(&self, word: &str) -> Vec<usize> {
        let word = stem(word);
        let is_for = |food: &usize| {
            let part = self.sections[*food].as_deref().unwrap_or_default();
            part.split(' ').any(|own| stem(own) == word)
        };
        (0..self.listed.len()).filter(is_for).collect()
    }

    /// The item that is called `word`, and that has one of `foods` in it if any is used.
    pub fn made(&self, word: &str, foods: &[usize], asked: Asked<'_>) -> Option<ItemId> {
        let mention = asked.mention;
        let likeness = Likeness::of(word).unwrap_or(Likeness::Whole);
        let used: Vec<usize> = foods
            .iter()
            .copied()
            .filter(|&it| !self.is_unused(it))
            .collect();
        let (own, part) = (stem(word), self.for_part(word));
        let is_again = mention.is_rest() || mention.says("reserved");
        let reserved = || self.reserved.iter().rev().take(4).copied();
        let spent = reserved()
            .chain(self.lately_spent())
            .filter(|_| is_again && likeness != Likeness::Shape);
        let is_candidate = |&item: &ItemId| {
            let state = &self.states[item];
            let is_in_it = |food: &usize| {
                state.holds.contains(food)
                    || (likeness == Likeness::Sauce && state.steeped.contains(food))
            };
            let has_food = used.is_empty() || used.iter().any(is_in_it);
            let is_left = state.standing == Standing::Residue && LEAVING_SAUCES.has(word);
            let is_spare = state.standing == Standing::Remainder
                && !is_again
                && matches!(likeness, Likeness::Whole | Likeness::Shape)
                && !asked.is_added();
            has_food && !is_spare && (state.standing < Standing::Lining || is_left)
        };
        let has_subject = asked.clause.in_role(Role::Object).next().is_some();
        let rank = |&item: &ItemId| {
            let state = &self.states[item];
            let is_called = state.word.as_deref().is_some_and(|it| stem(it) == own);
            let held = part
                .iter()
                .filter(|food| state.holds.contains(food))
                .count();
            let is_of_part = held > 0 && held >= part.len().min(2);
            let is_after_food = self.plan.items[item]
                .chief
                .is_some_and(|it| used.contains(&it));
            let is_liquor = LEAVING_SAUCES.has(word)
                && !state.steeped.is_empty()
                && self.has(item, Kind::Liquid)
                && state.is_cooked;
            let is_held_back =
                is_again && reserved().any(|it| it == item) && self.misfit(item, likeness) < 2;
            let is_known = is_called || is_of_part || is_held_back || (is_again && is_after_food);
            // "The butter mixture" may be no more than butter and oil.
            let is_medium = likeness == Likeness::Any
                && !used.is_empty()
                && state.holds.len() > 1
                && self.is_all(item, Kind::Background);
            let is_used = state.standing == Standing::Remainder || state.next.is_some();
            let is_out_of_place = match is_used {
                true => !is_again && !asked.is_added() && !asked.clause.does("dip dredge"),
                false => is_again && !is_held_back,
            };
            let misfit = match () {
                () if is_known || is_liquor => 0,
                () if is_medium => 1,
                () if state.words.contains(&own) && !NAMELESS.has(word) => 1,
                () => {
                    1 + self.misfit(item, likeness)
                        + u8::from(!state.is_started && likeness != Likeness::Shape) * 2
                }
            };
            let is_subject = !has_subject && Some(item) == self.focus;
            let is_into_itself = is_subject
                && mention.role == Role::Place
                && !asked.clause.does("cook fold-over roll wrap tuck");
            let is_taken = asked.is_picked(item);
            let size = if !is_again && asked.is_added() && used.len() == 1 {
                state.holds.len()
            } else {
                0
            };
            let is_residue = state.standing == Standing::Residue;
            (
                misfit
                    + 2 * u8::from(is_taken)
                    + u8::from(is_out_of_place)
                    + u8::from(is_residue)
                    + 2 * u8::from(is_into_itself),
                is_taken,
                !is_held_back,
                is_subject,
                !used.is_empty() && !used.iter().any(|&food| self.is_chief(food, item)),
                size,
            )
        };
        let candidates = self.recent().into_iter().chain(spent).filter(is_candidate);
        let best = candidates.min_by_key(rank)?;
        // A crust that has not been made is no word for the filling.
        let is_hopeless =
            used.is_empty() && likeness == Likeness::Base && self.misfit(best, likeness) >= POOR;
        (!is_hopeless).then_some(best)
    }

    /// Whether an item is flour and the like, with nothing to wet it.
    fn is_all_dry(&self, item: ItemId) -> bool {
        let mut foods = self.states[item].holds.iter();
        let has_flour = foods.any(|&food| self.is_under(food, "flour"));
        has_flour
            && !self.has(item, Kind::Wet)
            && !self.has(item, Kind::Starch)
            && !self.states[item].is_shaped
    }

    /// How badly a word of this likeness fits an item, from 0.
    fn misfit(&self, item: ItemId, likeness: Likeness) -> u8 {
        let state = &self.states[item];
        let has = |kind| self.has(item, kind);
        let called = state.word.as_deref().and_then(Likeness::of);
        let is_in_dish = state.is_in("bakeware");
        let is_bare = self.is_all(item, Kind::Background);
        let faults: &[(bool, u8)] = match likeness {
            Likeness::Any => &[(state.holds.len() == 1, 1), (is_bare, 1)],
            Likeness::Dough => &[
                (!has(Kind::Floury), 2),
                (!has(Kind::Wet) && !has(Kind::Starch), 1),
                (self.is_all_dry(item), 2),
                (state.is_baked, 1),
                (called == Some(Likeness::Sauce), 2),
            ],
            Likeness::Base => &[
                (!has(Kind::Floury) && !has(Kind::Starch), 2),
                (!is_in_dish && !state.is_shaped, 1),
                (called == Some(Likeness::Sauce), 2),
            ],
            Likeness::Sauce => &[
                (state.is_baked, 2),
                (has(Kind::Starch), 1),
                (has(Kind::Protein), 1),
                (is_in_dish, 1),
                (state.standing == Standing::Rest && !has(Kind::Liquid), 1),
                (state.holds.len() == 1 || is_bare, 1),
                (state.holds.len() == 1 && has(Kind::Solid), 1),
                (called.is_some(), 2),
            ],
            Likeness::Whole => &[
                (!self.is_bulky(item) && !has(Kind::Floury), 1),
                (!self.is_bulky(item) && !has(Kind::Solid), 1),
                (!state.is_baked && !is_in_dish && !state.is_shaped, 1),
                (called == Some(Likeness::Sauce), 2),
                (is_bare, 2),
            ],
            Likeness::Soup => &[
                (!has(Kind::Liquid), 2),
                (!has(Kind::Solid) && !has(Kind::Protein), 1),
                (!state.is_cooked || state.is_baked, 1),
                (called == Some(Likeness::Sauce), 2),
                (is_bare, 2),
            ],
            Likeness::Shape => &[
                (!state.is_shaped, 1),
                (
                    !self.is_bulky(item) && !has(Kind::Floury) && !has(Kind::Solid),
                    1,
                ),
                (is_bare, 2),
            ],
        };
        faults
            .iter()
            .filter(|(is, _)| *is)
            .map(|(_, cost)| cost)
            .sum()
    }

    /// Keeps the text's word for something made.
    pub fn call(&mut self, pick: &Pick<'_>, clause: &Clause) {
        let (item, Some(word)) = (pick.item, &pick.word) else {
            return;
        };
        let is_one = self.states[item].holds.len() == 1;
        if let Target::Made(_, foods) = &pick.mention.target {
            let held = foods
                .iter()
                .find(|food| self.states[item].holds.contains(food));
            let chief = &mut self.plan.items[item].chief;
            *chief = chief.or(held.copied());
        }
        let likeness = Likeness::of(word);
        let is_bulky = self.is_bulky(item);
        let state = &mut self.states[item];
        let is_inside =
            likeness == Some(Likeness::Sauce) && is_bulky && state.words.contains(&stem(word));
        let is_of_it = pick.mention.role == Role::Place
            && clause.does("add stir-in")
            && is_bulky
            && likeness == Some(Likeness::Sauce);
        if NAMELESS.has(word) || is_inside || is_of_it || self.plan.items[item].maker.is_none() {
            return;
        }
        state
            .words
            .extend((!state.words.contains(&stem(word))).then(|| stem(word)));
        if state.word.as_ref() != Some(word) {
            state.word = Some(word.clone());
            if !is_one {
                self.plan.items[item].word.get_or_insert(word.clone());
            }
        }
    }
}
