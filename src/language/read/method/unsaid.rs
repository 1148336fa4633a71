//! What a clause leaves unsaid: the food in hand, the pan that something is added to.

use super::bench::{Bench, Pick, Standing, is_same_vessel};
use super::clause::Clause;
use super::mention::Mention;
use super::roles::Role;
use crate::language::lists::kinds;
use crate::language::lists::verbs::{COVERING, FINISHING, LAYING, MOVING};
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

/// What a clause does say.
struct Said<'a> {
    clause: &'a Clause,
    picks: &'a [Pick<'a>],
    vessel: Option<(&'static Term, &'a Mention)>,
    /// What is at hand and is not named, the likeliest first.
    others: Vec<ItemId>,
}

impl Said<'_> {
    fn has(&self, role: Role) -> bool {
        self.picks.iter().any(|pick| pick.mention.role == role)
    }

    fn has_new_vessel(&self) -> bool {
        self.vessel.is_some_and(|(_, mention)| mention.is_new())
    }

    /// Whether it puts its object into something else.
    fn is_adding(&self) -> bool {
        self.clause.adds()
    }
}

impl Bench<'_> {
    /// What goes into the step without being named.
    pub fn understood(&self, clause: &Clause, picks: &[Pick<'_>]) -> Vec<ItemId> {
        let mut others = self.recent();
        others.retain(|item| picks.iter().all(|pick| pick.item != *item));
        let vessel = clause.vessel();
        let said = Said {
            clause,
            picks,
            vessel,
            others,
        };
        let mut items = match said.has(Role::Object) {
            true => Vec::from_iter(self.receiver(&said)),
            false => self.in_hand(&said),
        };
        let lining = self.lining(&said).filter(|item| !items.contains(item));
        items.extend(lining.filter(|_| !items.is_empty() || !picks.is_empty()));
        items
    }

    /// The fat on the vessel that the food goes into.
    fn lining(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let linings = || {
            said.others
                .iter()
                .copied()
                .filter(|&it| self.states[it].standing == Standing::Lining)
        };
        let Some((vessel, mention)) = said.vessel else {
            let is_baked_on = |item: &ItemId| {
                clause.does("bake roast grill barbecue") && !self.states[*item].is_in("bowl")
            };
            let is_put_in =
                clause.says("prepared") && clause.does(MOVING) && !said.has(Role::Place);
            return linings().rfind(|item| is_baked_on(item) || is_put_in);
        };
        let is_it = |item: &ItemId| {
            let own = self.states[*item]
                .vessel
                .filter(|own| is_same_vessel(own, vessel));
            own.is_some_and(|own| {
                own.is_under("pan") == vessel.is_under("pan") || !clause.does("cook combine")
            })
        };
        let is_prepared = mention.says("prepared") && clause.does(MOVING);
        let found = linings()
            .rfind(is_it)
            .or(linings().next_back().filter(|_| is_prepared));
        found.filter(|_| !mention.says("another separate"))
    }

    /// What is already in the vessel that a clause names.
    fn in_vessel(&self, said: &Said<'_>) -> Option<ItemId> {
        let (vessel, mention) = said.vessel.filter(|(_, mention)| !mention.is_new())?;
        let holds = |&item: &ItemId| {
            let state = &self.states[item];
            let is_left = matches!(state.standing, Standing::Residue | Standing::Rest)
                && !mention.says("prepared");
            let is_there = is_left || state.is_proper() || state.standing == Standing::Remainder;
            is_there
                && !state.is_in("grill barbecue")
                && state.vessel.is_some_and(|own| is_same_vessel(own, vessel))
        };
        let holders = said.others.iter().copied().filter(holds);
        holders.min_by_key(|&item| {
            (
                self.states[item].standing >= Standing::Aside,
                self.states[item]
                    .vessel
                    .is_some_and(|own| own.iri != vessel.iri)
                    && !vessel.is("pan"),
            )
        })
    }

    /// For a verb with no object: what is in hand, and what that goes into.
    fn in_hand(&self, said: &Said<'_>) -> Vec<ItemId> {
        let clause = said.clause;
        let is_led_by_new_vessel = said.has_new_vessel()
            && clause.opening.iter().any(|key| key == "in")
            && said.picks.len() > 1
            && said
                .picks
                .iter()
                .all(|it| it.fresh.is_some() && it.mention.role != Role::With);
        if said.has(Role::Source) || is_led_by_new_vessel {
            return Vec::new();
        }
        let is_done_to_vessel = said.vessel.is_some_and(|(_, it)| it.role == Role::Object);
        let is_all_fresh = said.picks.iter().all(|it| !self.states[it.item].is_started);
        if is_done_to_vessel && !said.picks.is_empty() {
            let is_empty =
                said.has_new_vessel() || clause.does("line") || self.empty_vessel.is_some();
            return Vec::from_iter(self.in_vessel(said).filter(|_| !is_empty));
        } else if !said.picks.is_empty()
            && is_all_fresh
            && (self.empty_vessel.is_some() && !clause.starts_sentence)
        {
            return Vec::new();
        }
        let held = self
            .in_vessel(said)
            .filter(|&item| is_done_to_vessel && self.states[item].is_proper());
        let Some(subject) = held.or_else(|| self.subject(said)) else {
            return Vec::new();
        };
        let is_also = |item: &ItemId| *item != subject && said.others.contains(item);
        let also: Vec<ItemId> = self.also_in_hand.iter().copied().filter(is_also).collect();
        let mut others = said.others.clone();
        others.retain(|item| *item != subject && !also.contains(item));
        let into = self.place_of(subject, &Said { others, ..*said });
        into.into_iter().chain([subject]).chain(also).collect()
    }

    /// What a verb with no object is done to.
    fn subject(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let mut proper = said
            .others
            .iter()
            .copied()
            .filter(|&it| self.states[it].is_proper());
        let Some(focus) = self.focus.filter(|item| said.others.contains(item)) else {
            // What is in hand is named, as in "top with the sauce", and so it is the other.
            let is_one_sided = said
                .picks
                .iter()
                .filter(|it| self.states[it.item].is_started)
                .count()
                < 2;
            let is_laid = clause.adds()
                || clause.does(COVERING)
                || clause.does(MOVING)
                || clause.does("toss");
            let is_for_focus = said.picks.iter().any(|it| {
                Some(it.item) == self.focus
                    && it.mention.role == Role::Place
                    && self.is_bulky(it.item)
                    && !clause.does("pour spoon top")
            });
            let proper = proper
                .filter(|&it| self.states[it].is_started && !self.plan.items[it].is_tentative);
            return proper
                .min_by_key(|&it| !self.is_bulky(it) == said.has(Role::With))
                .filter(|_| is_laid && is_one_sided && !is_for_focus);
        };
        let state = &self.states[focus];
        // Nobody shapes or sears the fat that was just put on to heat.
        let is_medium =
            self.is_all(focus, Kind::Background) && state.is_started && !clause.says("butter");
        let is_for_solids =
            clause.does("shape cut sear dip dredge") || clause.does("fry") && said.picks.is_empty();
        if is_medium && is_for_solids {
            return proper
                .find(|&item| !self.is_all(item, Kind::Background))
                .or(Some(focus));
        }
        let is_in_dish =
            |&item: &ItemId| self.states[item].is_in("bakeware") && !self.states[item].is_baked;
        let is_for_oven = clause.does("bake")
            && state.is_in("bowl pan")
            && said.vessel.is_none()
            && !self.is_bulky(focus);
        let is_for_plate = clause.does("serve garnish")
            && !self.is_bulky(focus)
            && state.is_in("bowl")
            && said.picks.is_empty();
        let other = proper.find(|item| {
            is_for_oven && is_in_dish(item) || is_for_plate && self.states[*item].is_baked
        });
        other.or(Some(focus))
    }

    /// What the unnamed `subject` of a verb goes into.
    fn place_of(&self, subject: ItemId, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        if said.has(Role::Place) || said.has_new_vessel() {
            return None;
        }
        let is_moved = said.is_adding() || clause.does(MOVING) || clause.does("top");
        let is_served = clause.does("serve remove turn-out") || !is_moved;
        match () {
            () if clause.does("cook")
                && !self.states[subject].is_cooked
                && !self.states[subject].is_in(kinds::ON_HEAT) =>
            {
                self.hot_base(said)
            }
            () if is_served => None,
            () if said.vessel.is_some_and(|(_, it)| it.role == Role::Place) => {
                self.in_vessel(said).filter(|&it| {
                    !self.states[it].is_in(kinds::RESTING_PLACES)
                        && self.states[it].standing != Standing::Remainder
                })
            }
            () if said.has(Role::With) => None,
            () if clause.has_blank_place()
                || said.is_adding() && !clause.does("return") && said.picks.is_empty() =>
            {
                self.destination(said, false)
            }
            () => None,
        }
    }

    /// For a verb with an object: what that goes into, unless the clause says so itself.
    fn receiver(&self, said: &Said<'_>) -> Option<ItemId> {
        let clause = said.clause;
        let objects = || {
            said.picks
                .iter()
                .filter(|it| it.mention.role == Role::Object)
        };
        let is_fresh = objects().all(|pick| !self.states[pick.item].is_started);
        let has_with = clause
            .in_role(Role::With)
            .any(|it| it.target.tool().is_none());
        let is_partner = |it: &Pick<'_>| {
            it.mention.role == Role::With && (!said.is_adding() || self.states[it.item].is_started)
        };
        let has_partner = said.picks.iter().any(is_partner)
            && !(said.is_adding() && clause.says("alternately alternating along"));
        let is_apart = said.has_new_vessel() || clause.says("separately");
        let is_minor = |it: &Pick<'_>| {
            self.states[it.item]
                .holds
                .iter()
                .all(|&food| self.kinds[food].weight() > Weight::Ordinary)
        };
        if clause.does("season")
            && !said.has(Role::Place)
            && said
                .picks
                .iter()
                .all(|it| is_minor(it) && !self.states[it.item].is_started)
        {
            return self.destination(said, false);
        } else if said.has(Role::Place) || is_apart {
            return self.place_for_all(said, is_fresh).filter(|_| !is_apart);
        } else if clause.does("remove drain turn wait cool cut separate")
            && !clause.does(MOVING)
            && !clause.says("into")
        {
            return None;
        }
        let is_lifted_out = said
            .vessel
            .is_some_and(|(it, _)| it.is_under(kinds::RESTING_PLACES))
            || clause.does("transfer")
                && !is_fresh
                && said.vessel.is_some_and(|(it, _)| it.is_under("bowl"))
                && !clause.says("same");
        let is_mixed_anew =
            clause.does("mix combine") && !said.is_adding() && !clause.does(COVERING) && is_fresh;
        if let Some(item) = self.in_vessel(said) {
            let state = &self.states[item];
            let is_taken = is_mixed_anew
                && state.is_proper()
                && !self.is_all(item, Kind::Background)
                && (state.standing == Standing::Aside
                    || said.vessel.is_some_and(|(_, it)| !it.says("same the")));
            let is_other_sheet = !said.is_adding()
                && !clause.says("same")
                && (state.standing == Standing::Remainder
                    || state.standing == Standing::Aside && !state.is_in("bakeware"));
            return Some(item).filter(|_| {
                !(is_lifted_out
                    && (self.states[item].standing != Standing::Lifted || !clause.says("same"))
                    || is_taken
                    || is_other_sheet)
            });
        }
        let is_elsewhere = said.vessel.is_some_and(|(it, _)| {
            !it.is_under(kinds::ON_HEAT) && !it.is_under("bowl") || !said.is_adding()
        });
        let goes_on = self.focus.filter(|item| {
            said.others.contains(item)
                && !clause.starts_sentence
                && self.states[*item].standing == Standing::Working
        });
        let is_on_tool = clause.tools().any(|(_, it)| it.role == Role::Place);
        let is_laid = clause.does(LAYING)
            && !has_with
            && !is_on_tool
            && (is_fresh
                || clause.does("top")
                || objects().all(|it| !self.is_bulky(it.item) && Some(it.item) != self.focus));
        match () {
            () if has_partner || (has_with && clause.does(COVERING)) => None,
            () if clause.does("cook") => {
                let is_fried = !clause.does("cook-with-dry-heat heat microwave");
                let in_pan = goes_on.or(self.focus.filter(|item| {
                    said.others.contains(item)
                        && is_fresh
                        && clause.does("cook-in-fat")
                        && self.states[*item].standing == Standing::Working
                }));
                let in_pan = in_pan.filter(|&item| {
                    self.states[item].is_cooked
                        && self.states[item].is_in(kinds::ON_HEAT)
                        && !clause.says("meanwhile")
                });
                self.hot_base(said)
                    .filter(|_| is_fried || clause.does("toast"))
                    .or(in_pan.filter(|_| is_fried || clause.does("melt")))
            }
            () if is_elsewhere
                || (clause.does("swirl") && !is_fresh && !clause.has_particle("in")) =>
            {
                None
            }
            () if said.is_adding() || is_laid || clause.has_blank_place() => {
                self.destination(said, is_fresh)
            }
            () if clause.does("serve") => self.destination(said, false).filter(|_| is_fresh),
            () if clause.does(FINISHING) => {
                let just_made = self.focus.filter(|item| said.others.contains(item));
                just_made
                    .filter(|&item| self.states[item].is_started && !self.states[item].is_baked)
            }
            () if clause.does("place") && is_fresh && !clause.says("in into on onto") => {
                self.destination(said, true)
            }
            () if is_mixed_anew && !clause.says("together") => goes_on,
            () => None,
        }
    }

    /// The pan for "cook the onion in the butter", or the dish for "lay the ham on the lettuce".
    fn place_for_all(&self, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let is_all_fresh = is_fresh && said.picks.iter().all(|it| !self.states[it.item].is_started);
        let is_same =
            said.vessel.is_some_and(|(_, it)| it.says("same")) && said.clause.does("cook");
        let is_dissolved = said.clause.does("add stir-in")
            && said.vessel.is_none()
            && said.picks.iter().all(|it| it.fresh.is_some());
        match () {
            () if is_all_fresh && is_same => self.in_vessel(said),
            () if is_dissolved && said.clause.has_particle("in") => self.destination(said, true),
            () => None,
        }
    }

    /// Fat or water that has been heated for something.
    fn hot_base(&self, said: &Said<'_>) -> Option<ItemId> {
        let is_hot = |&item: &ItemId| {
            let state = &self.states[item];
            let is_heated = state.standing == Standing::Working
                && state.is_started
                && (state.is_cooked || state.is_in(kinds::ON_HEAT));
            let is_left = state.standing == Standing::Residue
                && state.is_in("pan")
                && said.clause.does("cook-in-fat");
            let is_suited = match self.has(item, Kind::Water) {
                true => !said.clause.does("cook-in-fat"),
                false => !said.clause.does("cook-with-moist-heat"),
            };
            let is_medium = self.has(item, Kind::Background)
                && state
                    .holds
                    .iter()
                    .all(|&food| self.kinds[food].weight() > Weight::Ordinary);
            (is_heated || is_left) && is_medium && is_suited
        };
        let is_dry = said.clause.does("bake roast grill barbecue microwave");
        said.others
            .iter()
            .copied()
            .take(4)
            .find(is_hot)
            .filter(|_| !is_dry)
    }

    /// What something is added to when the text does not say.
    fn destination(&self, said: &Said<'_>, is_fresh: bool) -> Option<ItemId> {
        let clause = said.clause;
        if let Some(vessel) = self.empty_vessel.filter(|_| !clause.has_blank_place()) {
            let is_left = |item: &ItemId| {
                self.states[*item].standing == Standing::Residue
                    && self.states[*item]
                        .vessel
                        .is_some_and(|own| is_same_vessel(own, vessel))
            };
            return said.others.iter().copied().find(is_left);
        }
        let focus = self.focus.filter(|item| said.others.contains(item));
        let is_poured_in = said.is_adding() && is_fresh;
        if let Some(focus) = focus.filter(|&item| self.states[item].standing == Standing::Lifted) {
            let state = &self.states[focus];
            let is_to_pan = said
                .vessel
                .is_some_and(|(it, _)| it.is_under(kinds::ON_HEAT));
            let is_put_by = !state.is_in("bowl") && !state.is_in(kinds::MACHINES) || self.is_put_by;
            let left = said.others.iter().copied().find(|&item| {
                matches!(
                    self.states[item].standing,
                    Standing::Rest | Standing::Residue
                ) && self.states[item].vessel.is_some()
            });
            let is_for_pan = is_to_pan
                || (is_poured_in
                    && is_put_by
                    && clause.starts_sentence
                    && (left.is_some() || self.is_put_by));
            let on_heat = said.others.iter().copied().find(|&item| {
                self.states[item].standing == Standing::Working
                    && self.states[item].is_in(kinds::ON_HEAT)
            });
            return if is_for_pan {
                left.or(on_heat)
            } else {
                Some(focus)
            };
        }
        let may_be = |&item: &ItemId| {
            let state = &self.states[item];
            let is_elsewhere = said
                .vessel
                .zip(state.vessel)
                .is_some_and(|((said, _), own)| {
                    !is_same_vessel(own, said)
                        && (said.is_under(kinds::ON_HEAT) != own.is_under(kinds::ON_HEAT)
                            || clause.says("return same"))
                });
            let is_in_hand = Some(item) == focus && said.vessel.is_none();
            state.is_proper() && !is_elsewhere && (state.is_started || is_in_hand || !is_fresh)
        };
        let is_laid = !said.is_adding();
        let rank = |&item: &ItemId| {
            let state = &self.states[item];
            let is_in_hand =
                Some(item) == focus && (state.is_started || !clause.starts_sentence || is_laid);
            let is_bed = state.is_in("bakeware plate") || self.is_bulky(item);
            (
                !is_in_hand,
                !state.is_started,
                is_laid && !is_bed,
                state.standing,
            )
        };
        said.others.iter().copied().filter(may_be).min_by_key(rank)
    }
}
