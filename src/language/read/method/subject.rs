//! What a verb with no object is done to, and what that goes into.

use super::bench::Bench;
use super::phrase::Target;
use super::roles::Role;
use super::said::Said;
use super::state::{Pick, Standing};
use crate::language::lists::kinds;
use crate::language::lists::verbs::COVERING;
use crate::language::read::kinds::Kind;
use crate::language::read::plan::ItemId;

impl Bench<'_> {
    /// What goes into a step that has no object, without being named.
    pub fn in_hand(&self, said: &Said<'_>) -> Vec<ItemId> {
        let is_done_to_vessel = said.has_vessel_as(Role::Object);
        if self.says_all(said) {
            return Vec::new();
        } else if is_done_to_vessel && !said.picks.is_empty() {
            let is_empty = said.clause.does("line") || self.empty_vessel.is_some();
            let is_the_food = said.clause.does("top")
                && said
                    .vessel
                    .is_some_and(|(_, it)| it.says("the") && it.words[0].is("dish"));
            let held = self.in_vessel(said).or(self
                .unnamed_focus(said)
                .filter(|&it| is_the_food && self.states[it].is_cooked));
            return Vec::from_iter(held.filter(|_| !is_empty));
        }
        let held = self
            .in_vessel(said)
            .filter(|&it| is_done_to_vessel && self.states[it].is_proper());
        let Some(subject) = held
            .or_else(|| self.unnamed_start(said))
            .or_else(|| self.subject(said))
        else {
            return Vec::new();
        };
        let is_also = |item: &ItemId| *item != subject && said.others.contains(item);
        let also: Vec<ItemId> = self.also_in_hand.iter().copied().filter(is_also).collect();
        let mut others = said.others.clone();
        others.retain(|item| *item != subject && !also.contains(item));
        let into = self.place_of(subject, &Said { others, ..*said });
        into.into_iter().chain([subject]).chain(also).collect()
    }

    /// Whether the foods that a clause names are all that it takes, though none is its object.
    fn says_all(&self, said: &Said<'_>) -> bool {
        let clause = said.clause;
        let is_begun = |it: &Pick<'_>| self.states[it.item].is_started;
        let are_fresh = !said.picks.is_empty() && !said.picks.iter().any(is_begun);
        let is_led_by_vessel =
            said.has_new_vessel() && clause.opening.iter().any(|key| key == "in");
        let cases = [
            clause.is("make-a-well") && !said.picks.is_empty(),
            // "Pull the legs from the prawns".
            said.has(Role::Source),
            // "Cut slits into the lamb".
            clause.does("cut prick")
                && !said.moves()
                && said.in_role(Role::Place).any(|it| it.fresh.is_some()),
            // "In a bowl, crush to a paste the garlic and the salt".
            are_fresh && is_led_by_vessel && !said.has(Role::With),
            // "Heat a pan and brush with oil".
            are_fresh
                && self.empty_vessel.is_some()
                && self.last_vessel.is_some()
                && !clause.starts_sentence,
        ];
        cases.contains(&true)
    }

    /// In "fold the whites into the batter", what is at hand, if both names found the same thing.
    pub fn other_party(&self, said: &Said<'_>) -> Option<ItemId> {
        let names = |role| {
            said.clause.in_role(role).any(|it| {
                matches!(
                    it.target,
                    Target::Made(..)
                        | Target::Either(..)
                        | Target::Food(_)
                        | Target::Class(_)
                        | Target::Group(_)
                ) && !it.is_attribute
            })
        };
        let has_both = names(Role::Object) && (names(Role::Place) || names(Role::With));
        let is_joined =
            said.clause.adds() || said.clause.does(COVERING) || said.clause.mixes_into();
        let is_ready = |&item: &ItemId| {
            self.states[item].is_proper()
                && !self.plan.items[item].is_tentative
                && (self.states[item].is_started || Some(item) == self.focus)
        };
        let is_short = matches!(said.picks, [only] if only.fresh.is_none());
        said.others()
            .take(2)
            .find(is_ready)
            .filter(|_| has_both && is_joined && is_short)
    }

    /// The meat or fish that a method starts on without naming it: "Season with salt".
    fn unnamed_start(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let has_nothing = said.others().all(|it| self.is_all(it, Kind::Background));
        let is_worked = (clause.does("season rub") && said.has(Role::With))
            || (clause.does("trim rinse pat-dry") && said.picks.is_empty());
        let is_main = |&food: &usize| self.is_unused(food) && self.kinds[food].has(Kind::Protein);
        let is_due =
            has_nothing && is_worked && clause.starts_sentence && clause.vessel().is_none();
        (0..self.listed.len())
            .find(is_main)
            .filter(|_| is_due && (self.focus.is_none() || clause.does("trim")))
    }

    fn subject(&self, said: &Said<'_>) -> Option<ItemId> {
        let Some(focus) = self.unnamed_focus(said) else {
            return self.other_than_focus(said);
        };
        self.likelier_than(focus, said).or(Some(focus))
    }

    /// What is meant when what is in hand is named, as in "top with the sauce".
    fn other_than_focus(&self, said: &Said<'_>) -> Option<ItemId> {
        let begun = said
            .picks
            .iter()
            .filter(|it| self.states[it.item].is_started);
        let is_about_focus = said
            .in_role(Role::Place)
            .any(|it| Some(it.item) == self.focus && self.is_bulky(it.item));
        let is_complete =
            begun.count() > 1 || (is_about_focus && !said.clause.does("pour spoon top"));
        let is_made = |&item: &ItemId| {
            let state = &self.states[item];
            state.is_proper() && state.is_started && !self.plan.items[item].is_tentative
        };
        // It is the main thing that is topped with another, and a sauce that is poured over one.
        let best = said
            .others()
            .filter(is_made)
            .min_by_key(|&it| self.is_bulky(it) != said.has(Role::With));
        best.filter(|_| said.joins() && !is_complete)
    }

    /// Something that the verb suits better than it does what is in hand.
    fn likelier_than(&self, focus: ItemId, said: &Said<'_>) -> Option<ItemId> {
        let (clause, state) = (said.clause, &self.states[focus]);
        let mut proper = said.others().filter(|&it| self.states[it].is_proper());
        let is_hot_fat =
            self.is_all(focus, Kind::Background) && state.is_started && !clause.says("butter");
        let is_bare = said.picks.is_empty() && said.vessel.is_none();
        let is_small = is_bare && !self.is_bulky(focus);
        if is_hot_fat
            && (clause.does("shape cut sear dip dredge") || (is_bare && clause.does("fry")))
        {
            proper.find(|&item| !self.is_all(item, Kind::Background))
        } else if state.standing == Standing::Lifted
            && (clause.does("deglaze")
                || (is_bare && clause.does("boil simmer reduce skim strain")))
        {
            self.left_in_pan(said)
        } else if is_small && clause.does("bake") && state.is_in("bowl pan") {
            proper.find(|&item| self.states[item].is_in("bakeware") && !self.states[item].is_baked)
        } else if is_small && clause.does("serve garnish") && state.is_in("bowl") {
            proper.find(|&item| self.states[item].is_baked)
        } else {
            None
        }
    }

    /// What the unnamed `subject` of a verb goes into.
    fn place_of(&self, subject: ItemId, said: &Said<'_>) -> Option<ItemId> {
        let (clause, state) = (said.clause, &self.states[subject]);
        let is_moved = clause.adds() || said.moves() || clause.does("top") || clause.mixes_into();
        // "Add the butter, and rub in" adds nothing more.
        let was_added = !clause.starts_sentence
            && self
                .plan
                .steps
                .last()
                .is_some_and(|it| it.action.is_under("add top") && it.inputs.len() > 1);
        let is_added =
            clause.adds() && !clause.does("return") && said.picks.is_empty() && !was_added;
        let is_own_bowl = clause.says("back") && said.has_vessel_under("bowl");
        let takes_more = |&item: &ItemId| {
            !self.states[item].is_in(kinds::RESTING_PLACES)
                && self.states[item].standing != Standing::Remainder
        };
        if said.has(Role::Place) || said.has_new_vessel() || is_own_bowl {
            None
        } else if clause.does("cook")
            && clause.says("continue")
            && !state.is_cooked
            && state.vessel.is_none()
        {
            said.others().next().filter(|&it| {
                self.states[it].is_cooked && self.states[it].standing == Standing::Working
            })
        } else if clause.does("cook") {
            self.hot_base(said)
                .filter(|_| !state.is_cooked && !state.is_in(kinds::ON_HEAT))
        } else if !is_moved || clause.does("serve remove turn-out") {
            None
        } else if clause.mixes_into() && said.picks.is_empty() {
            self.in_vessel(said)
                .or_else(|| self.destination(said, false))
        } else if said.has_vessel_as(Role::Place) {
            self.in_vessel(said).filter(takes_more)
        } else if !said.has(Role::With) && (is_added || clause.has_blank_place()) {
            self.destination(said, false)
        } else {
            None
        }
    }
}
