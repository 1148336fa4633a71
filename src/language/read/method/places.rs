//! Where a food goes, when the text names only a vessel or nothing.

use super::bench::Bench;
use super::roles::Role;
use super::said::Said;
use super::state::{Standing, is_same_vessel};
use crate::language::lists::kinds;
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;

impl Bench<'_> {
    /// What is in hand, unless the clause names it.
    pub fn unnamed_focus(&self, said: &Said<'_>) -> Option<ItemId> {
        self.focus.filter(|item| said.others.contains(item))
    }

    /// The fat on the vessel that the food goes into.
    pub fn lining(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let linings = || {
            said.others()
                .filter(|&it| self.states[it].standing == Standing::Lining)
        };
        let is_prepared = clause.says("prepared") && said.moves();
        let Some((vessel, mention)) = said.vessel else {
            let is_baked = clause.does("bake roast grill barbecue");
            let follows_greasing =
                clause.adds() && !clause.starts_sentence && self.last_vessel.is_some();
            let is_put_in = (is_prepared || follows_greasing) && !said.has(Role::Place);
            return linings()
                .rfind(|&it| is_put_in || (is_baked && !self.states[it].is_in("bowl")));
        };
        // Nothing is fried in a greased tin, though both are called "pan".
        let is_for_hob = clause.does("cook combine") && vessel.is_under("pan");
        let is_it = |&item: &ItemId| {
            let state = &self.states[item];
            state.is_in_same(vessel) && (state.is_in("pan") || !is_for_hob)
        };
        let any = linings().next_back().filter(|_| is_prepared);
        linings()
            .rfind(is_it)
            .or(any)
            .filter(|_| !mention.says("another separate"))
    }

    /// What is already in the vessel that a clause names. Foods on a grill stay apart.
    pub fn in_vessel(&self, said: &Said<'_>) -> Option<ItemId> {
        let (vessel, mention) = said.vessel.filter(|(_, mention)| !mention.is_new())?;
        let is_there = |&item: &ItemId| {
            let state = &self.states[item];
            let counts = match state.standing {
                Standing::Residue | Standing::Rest => !mention.says("prepared"),
                standing => standing != Standing::Lining,
            };
            counts && state.is_in_same(vessel) && !state.is_in("grill barbecue")
        };
        let rank = |&item: &ItemId| {
            let state = &self.states[item];
            let is_called_so =
                vessel.is("pan") || state.vessel.is_some_and(|it| it.iri == vessel.iri);
            (state.standing >= Standing::Aside, !is_called_so)
        };
        said.others().filter(is_there).min_by_key(rank)
    }

    /// Whether an item has only what others are cooked in or seasoned with.
    pub fn is_all_minor(&self, item: ItemId) -> bool {
        (self.states[item].holds.iter()).all(|&food| self.kinds[food].weight() > Weight::Ordinary)
    }

    /// Fat or water that has been heated for something.
    pub fn hot_base(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let is_hot = |&item: &ItemId| {
            let state = &self.states[item];
            let is_water = self.has(item, Kind::Water);
            let is_suited = !clause.does(if is_water {
                "cook-in-fat"
            } else {
                "cook-with-moist-heat"
            });
            let is_ready = match state.standing {
                Standing::Working => state.is_cooked || state.is_in(kinds::ON_HEAT),
                Standing::Residue => state.is_in("pan") && !is_water,
                _ => false,
            };
            is_ready && is_suited && self.has(item, Kind::Background) && self.is_all_minor(item)
        };
        let is_dry = clause.does("bake roast grill barbecue microwave") || said.has_new_vessel();
        said.others().take(4).find(is_hot).filter(|_| !is_dry)
    }

    /// What stayed in the pan when a food was lifted out.
    pub fn left_in_pan(&self, said: &Said<'_>) -> Option<ItemId> {
        said.others().find(|&item| {
            let state = &self.states[item];
            matches!(state.standing, Standing::Rest | Standing::Residue) && state.vessel.is_some()
        })
    }

    /// What something is added to when the text does not say. It `is_fresh` if no step has begun
    /// on it.
    pub fn destination(&self, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let clause = said.clause;
        let focus = self.unnamed_focus(said);
        if let Some(vessel) = self.empty_vessel.filter(|_| !clause.has_blank_place()) {
            return self
                .left_in_pan(said)
                .filter(|&it| self.states[it].is_in_same(vessel));
        } else if let Some(lifted) =
            focus.filter(|&it| self.states[it].standing == Standing::Lifted)
        {
            return self.after_lifting(lifted, said, is_fresh);
        }
        let may_be = |&item: &ItemId| {
            let state = &self.states[item];
            let is_in_hand = Some(item) == focus && said.vessel.is_none();
            let is_begun = state.is_started || is_in_hand || !is_fresh;
            state.is_proper() && is_begun && !self.is_elsewhere(item, said)
        };
        let is_laid = !clause.adds();
        let rank = |&item: &ItemId| {
            let state = &self.states[item];
            let goes_on = state.is_started || !clause.starts_sentence || is_laid;
            let is_in_hand = Some(item) == focus && goes_on;
            let is_bed = state.is_in("bakeware plate") || self.is_bulky(item);
            (
                !is_in_hand,
                !state.is_started,
                is_laid && !is_bed,
                state.standing,
            )
        };
        said.others().filter(may_be).min_by_key(rank)
    }

    /// Whether an item is in a vessel, and the clause names another.
    pub fn is_in_other_vessel(&self, item: ItemId, said: &Said<'_>) -> bool {
        let both = said.vessel.zip(self.states[item].vessel);
        both.is_some_and(|((vessel, _), own)| !is_same_vessel(own, vessel))
    }

    /// Whether an item cannot be in the vessel that the clause names.
    fn is_elsewhere(&self, item: ItemId, said: &Said<'_>) -> bool {
        let Some(((vessel, _), own)) = said.vessel.zip(self.states[item].vessel) else {
            return false;
        };
        let is_other_sort = vessel.is_under(kinds::ON_HEAT) != own.is_under(kinds::ON_HEAT);
        !is_same_vessel(own, vessel) && (is_other_sort || said.clause.says("return same"))
    }

    /// Whether what is added goes to the `lifted` food, or into the pan that it came from.
    fn after_lifting(&self, lifted: ItemId, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let state = &self.states[lifted];
        let left = self.left_in_pan(said);
        let is_worked_on = state.is_in("bowl") || state.is_in(kinds::MACHINES);
        let is_done_with = self.is_put_by || (left.is_some() && !is_worked_on);
        let starts_anew = said.clause.adds() && is_fresh && !self.is_under_way;
        if !(said.has_vessel_under(kinds::ON_HEAT) || (starts_anew && is_done_with)) {
            return Some(lifted);
        }
        let is_on_heat = |&item: &ItemId| {
            self.states[item].standing == Standing::Working
                && self.states[item].is_in(kinds::ON_HEAT)
        };
        left.or(said.others().find(is_on_heat))
    }
}
