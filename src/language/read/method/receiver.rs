//! What the object of a verb goes into, when the clause does not say.

use super::bench::Bench;
use super::roles::Role;
use super::said::Said;
use super::state::{Pick, Standing};
use crate::language::lists::kinds;
use crate::language::lists::verbs::{BATHING, COVERING, FINISHING, LAYING, SOLITARY};
use crate::language::read::kinds::Kind;
use crate::language::read::plan::ItemId;

impl Bench<'_> {
    /// What goes into a step that has an object, without being named.
    pub fn receiver(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let is_fresh = self.are_fresh(said.in_role(Role::Object));
        let is_solitary = clause.does(SOLITARY) && !said.moves() && !clause.says("into");
        if self.only_seasons(said) {
            self.destination(said, false)
        } else if clause.does(BATHING)
            && clause.is_done_in_it()
            && !said.has(Role::Place)
            && said.vessel.is_none()
        {
            self.unnamed_focus(said).or(self.hot_base(said))
        } else if said.has_new_vessel() || clause.says("separately") || is_solitary {
            None
        } else if said.has(Role::Place) && !self.only_go_along(said) {
            self.place_for_all(said)
        } else if let Some(item) = self.in_vessel(said) {
            Some(item).filter(|&item| self.shares_vessel(item, said, is_fresh))
        } else if self.has_partner(said)
            || (self.is_new_part
                && is_fresh
                && !clause.does(COVERING)
                && !clause.has_particle("in"))
        {
            None
        } else if clause.does("cook") {
            self.cooked_with(said, is_fresh)
        } else {
            self.put_with(said, is_fresh)
        }
    }

    /// Whether no step has begun on any of these, beyond cutting them up.
    fn are_fresh<'p>(&self, mut picks: impl Iterator<Item = &'p Pick<'p>>) -> bool {
        picks.all(|pick| !self.states[pick.item].is_started)
    }

    /// "Put the chicken back in the pot with the lime juice", of juice that is not yet there.
    fn only_go_along(&self, said: &Said<'_>) -> bool {
        let are_unused = said
            .in_role(Role::Place)
            .all(|it| it.fresh.is_some() && !it.mention.is_content);
        are_unused
            && said.has_vessel_as(Role::Place)
            && said.clause.says("with")
            && !said.clause.does("cook")
    }

    /// "Salt and pepper to taste", "adjust the seasoning".
    fn only_seasons(&self, said: &Said<'_>) -> bool {
        let are_minor = said.picks.iter().all(|it| self.is_all_minor(it.item));
        let are_spices = are_minor && self.are_fresh(said.picks.iter());
        said.clause.does("season") && !said.has(Role::Place) && are_spices
    }

    /// Whether "with" names what the object is put with, and not more that goes along with it.
    fn has_partner(&self, said: &Said<'_>) -> bool {
        let clause = said.clause;
        if (clause.adds() && clause.says("alternately alternating"))
            || (said.joins() && clause.says("along"))
        {
            false
        } else if clause.adds() || clause.does("cook") {
            let is_food = |it: &&Pick<'_>| {
                !clause.adds() || self.states[it.item].standing != Standing::Residue
            };
            !self.are_fresh(said.in_role(Role::With).filter(is_food))
        } else {
            said.has(Role::With) || (said.has_with() && clause.does(COVERING))
        }
    }

    /// The pan for "in the same pan, cook the onion in the butter".
    fn place_for_all(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        if !self.are_fresh(said.picks.iter()) {
            None
        } else if clause.does("cook") && clause.says("same") {
            self.in_vessel(said)
        } else if (clause.has_particle("in") || clause.has_blank_place()) && said.vessel.is_none() {
            self.destination(said, true)
        } else {
            None
        }
    }

    /// Whether the object joins `item`, which is in a vessel of the name that the clause gives.
    fn shares_vessel(&self, item: ItemId, said: &Said<'_>, is_fresh: bool) -> bool {
        let (clause, state) = (said.clause, &self.states[item]);
        let is_lifted_out = clause.does("transfer") && !is_fresh && said.has_vessel_under("bowl");
        // "Beat the whites in the bowl" is the bowl that they are in.
        let is_there = |it: &Pick<'_>| {
            said.vessel
                .is_some_and(|(vessel, _)| self.states[it.item].is_in_same(vessel))
        };
        let stays =
            !said.joins() && !clause.says("into") && said.in_role(Role::Object).any(is_there);
        if clause.says("same") {
            true
        } else if stays || is_lifted_out || said.has_vessel_under(kinds::RESTING_PLACES) {
            false
        } else if clause.adds() {
            true
        } else if said.mixes()
            && is_fresh
            && state.is_proper()
            && !self.is_all(item, Kind::Background)
        {
            // With no article, "in bowl" is another bowl.
            state.standing != Standing::Aside && said.vessel.is_some_and(|(_, it)| it.says("the"))
        } else {
            match state.standing {
                Standing::Remainder => false,
                Standing::Aside => state.is_in("bakeware"),
                _ => true,
            }
        }
    }

    /// What is in hand, if the sentence goes on with it.
    fn carried_on(&self, said: &Said<'_>) -> Option<ItemId> {
        self.working(said).filter(|_| !said.clause.starts_sentence)
    }

    fn working(&self, said: &Said<'_>) -> Option<ItemId> {
        (self.unnamed_focus(said)).filter(|&item| self.states[item].standing == Standing::Working)
    }

    /// The hot fat or water that the object is cooked in, or the pan that it joins.
    fn cooked_with(&self, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let clause = said.clause;
        let is_by_itself = clause.does("cook-with-dry-heat heat microwave");
        let base = self
            .hot_base(said)
            .filter(|_| !is_by_itself || clause.does("toast"));
        let is_fried_next = is_fresh && clause.does("cook-in-fat") && !clause.says("meanwhile");
        let pan = self
            .carried_on(said)
            .or(self.working(said).filter(|_| is_fried_next));
        let is_on_heat = |&item: &ItemId| {
            let is_other_pan = self.empty_vessel.is_some() || self.is_in_other_vessel(item, said);
            self.states[item].is_cooked && self.states[item].is_in(kinds::ON_HEAT) && !is_other_pan
        };
        base.or(pan
            .filter(is_on_heat)
            .filter(|_| !is_by_itself || clause.does("melt")))
    }

    /// What the object is added to, laid on or finished with.
    fn put_with(&self, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let clause = said.clause;
        let may_hold_it = said.has_vessel_under(kinds::ON_HEAT) || said.has_vessel_under("bowl");
        let is_added =
            clause.adds() && (is_fresh || !clause.does("swirl") || clause.has_particle("in"));
        let is_set_down = clause.does("place") && !clause.says("in into on onto out");
        if said.vessel.is_some() && !(is_added && may_hold_it) {
            None
        } else if is_added
            || self.is_laid(said, is_fresh)
            || (said.joins() && clause.has_blank_place())
        {
            // Nothing is whisked in a baking dish, when the bowl in hand is named too.
            let is_in_dish = |&item: &ItemId| {
                self.states[item].is_in("bakeware")
                    && clause.does("whisk beat")
                    && self.unnamed_focus(said).is_none()
            };
            self.destination(said, is_fresh)
                .filter(|item| !is_in_dish(item))
        } else if is_fresh && (is_set_down || clause.does("serve")) {
            self.destination(said, is_set_down)
        } else if clause.does(FINISHING) {
            (self.unnamed_focus(said))
                .filter(|&it| self.states[it].is_started && !self.states[it].is_baked)
        } else {
            self.carried_on(said)
                .filter(|_| said.mixes() && is_fresh && !clause.says("together"))
        }
    }

    /// Whether the object is put on something: "spread the sauce evenly".
    fn is_laid(&self, said: &Said<'_>, is_fresh: bool) -> bool {
        let clause = said.clause;
        let is_on_tool = clause.has_tool_as_place();
        let is_topping = |it: &Pick<'_>| !self.is_bulky(it.item) && Some(it.item) != self.focus;
        let goes_on_top =
            is_fresh || clause.does("top") || said.in_role(Role::Object).all(is_topping);
        clause.does(LAYING) && goes_on_top && !said.has_with() && !is_on_tool
    }
}
