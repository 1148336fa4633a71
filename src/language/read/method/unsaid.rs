//! What a clause leaves unsaid: the food in hand, the pan that something is added to.

use super::bench::{Bench, State};
use super::clauses::Clause;
use super::resolve::Pick;
use super::roles::{Mention, Role};
use super::targets::Target;
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

/// Actions that put their object into or onto something else.
pub(super) const ADDING: &str = "add stir-in fold swirl rub-in top season return deglaze pour tip spoon ladle drop nestle submerge lower layer spread brush dust serve";

/// What a clause does say.
#[derive(Clone, Copy)]
struct Said<'a> {
    clause: &'a Clause,
    action: &'a Term,
    picks: &'a [Pick<'a>],
    /// Whether it puts one thing into or onto another.
    is_adding: bool,
    vessel: Option<(&'static Term, &'a Mention)>,
}

impl Said<'_> {
    fn has(&self, role: Role) -> bool {
        self.picks.iter().any(|pick| pick.mention.role == role)
    }
}

impl Bench<'_> {
    /// Whether the clause gets equipment ready and makes no food.
    pub fn is_setting_up(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
        let object = clause
            .mentions
            .iter()
            .find(|mention| mention.role == Role::Object);
        let tool = object.and_then(|object| match object.target {
            Target::Tool(tool) => Some((tool, object.is_new)),
            _ => None,
        });
        let only_greases = picks.iter().all(|pick| {
            pick.fresh.is_some()
                && !pick.mention.is_marked
                && self.is_under(pick.item, "fat-or-oil flour")
                || self.states[pick.item].alone.is_some() && pick.fresh.is_none()
        });
        if action.is_under("set-up") {
            return picks.is_empty() || (only_greases && !action.is("preheat"));
        } else if tool.is_some_and(|(tool, _)| tool.is_under("bakeware work-surface"))
            && action.is_under("coat prepare")
            && !action.is("cover")
        {
            return only_greases;
        }
        let follows_remark = !clause.starts_sentence && self.was_setting_up;
        let is_unlisted = object.is_some_and(|object| matches!(object.target, Target::Unlisted));
        picks.is_empty()
            && match tool {
                Some((tool, is_new)) => {
                    (is_new
                        || tool.is_under("appliance")
                        || action.is("heat prepare wipe clean")
                        || (tool.is_under("pan")
                            && self.focus.is_some_and(|item| self.states[item].is_out)))
                        && !tool.is("lid")
                        && !action.is("cover")
                }
                None if is_unlisted => {
                    action.is_under("cook")
                        || clause.vessel().is_some_and(|(_, vessel)| vessel.is_new)
                }
                None => {
                    (follows_remark && object.is_none())
                        || (action.is("prepare") && clause.purpose.is_some())
                }
            }
    }

    /// What goes into the step without being named.
    pub fn understood(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> Vec<ItemId> {
        let mut others = self.recent();
        others.retain(|item| picks.iter().all(|pick| pick.item != *item));
        let has_particle = action.is_under("mix move cut sift separate")
            && clause.has_particle("in into over through");
        let is_adding =
            action.is_under(ADDING) || has_particle || clause.says_pair("on over the", "top");
        let vessel = clause
            .vessel()
            .filter(|(_, mention)| mention.role != Role::Object);
        let said = Said {
            clause,
            action,
            picks,
            is_adding,
            vessel,
        };
        if said.has(Role::Object) {
            Vec::from_iter(self.receiver(&said, &others))
        } else {
            self.in_hand(&said, others)
        }
    }

    fn is_fresh(&self, pick: &Pick<'_>) -> bool {
        !self.states[pick.item].is_started
    }

    /// What is already in the vessel that a clause names.
    fn in_vessel(&self, said: &Said<'_>, others: &[ItemId]) -> Option<ItemId> {
        let (vessel, _) = said.vessel.filter(|(_, mention)| !mention.is_new)?;
        let holds = |state: &State| {
            !state.is_out && state.vessel.is_some_and(|own| is_same_vessel(own, vessel))
        };
        others
            .iter()
            .copied()
            .find(|&item| holds(&self.states[item]))
    }

    /// For a verb with no object: what is in hand, and what that goes into.
    fn in_hand(&self, said: &Said<'_>, mut others: Vec<ItemId>) -> Vec<ItemId> {
        let Said {
            clause,
            action,
            picks,
            ..
        } = *said;
        let started = picks.iter().filter(|pick| !self.is_fresh(pick)).count();
        let fills_empty_vessel = clause.has_particle("in") && self.empty_vessel.is_some();
        let takes_new_vessel = clause
            .vessel()
            .is_some_and(|(_, vessel)| vessel.role == Role::Object && vessel.is_new);
        let starts_anew =
            !picks.is_empty() && started == 0 && (fills_empty_vessel || takes_new_vessel);
        let Some(mut subject) = self
            .focus
            .filter(|item| others.contains(item) && started < 2 && !starts_anew)
        else {
            return Vec::from_iter(
                self.in_vessel(said, &others)
                    .filter(|_| said.is_adding && !said.has(Role::Place)),
            );
        };
        // Nobody shapes or sears the fat that was just put on to heat.
        if action.is_under("shape cut brown sear")
            && self.states[subject].is_background
            && !said.has(Role::Place)
            && !clause.says("butter")
        {
            subject = others
                .iter()
                .copied()
                .find(|&item| !self.states[item].is_background)
                .unwrap_or(subject);
        }
        let also: Vec<ItemId> = self
            .also_in_hand
            .iter()
            .copied()
            .filter(|item| *item != subject && others.contains(item))
            .collect();
        others.retain(|item| *item != subject && !also.contains(item));
        let is_moved = (said.is_adding || action.is_under("move")) && !said.has(Role::Place);
        let is_mixed_in = picks.is_empty()
            && said.vessel.is_none()
            && action.is_under("mix")
            && clause.has_particle("in")
            && self.states[subject].alone.is_some();
        let is_fried = action.is_under("cook-in-fat") && !self.states[subject].is_in_fat;
        let into = self
            .in_vessel(said, &others)
            .filter(|_| is_moved)
            .or(self.hot_base(&others).filter(|_| is_fried))
            .or(self
                .destination(&others, None, false)
                .filter(|_| is_mixed_in));
        into.into_iter().chain(also).chain([subject]).collect()
    }

    /// For a verb with an object: what that goes into, unless the clause says so itself.
    fn receiver(&self, said: &Said<'_>, others: &[ItemId]) -> Option<ItemId> {
        let Said {
            clause,
            action,
            picks,
            ..
        } = *said;
        let any = |is: fn(&State) -> bool| picks.iter().any(|pick| is(&self.states[pick.item]));
        let is_served = action.is("serve") && !any(|state| state.is_started);
        let has_target = said.has(Role::Place)
            || (said.has(Role::With) && action.is_under("top season coat fill serve layer"));
        let is_new_vessel = said.vessel.is_some_and(|(_, mention)| mention.is_new);
        if !is_served && (has_target || is_new_vessel || clause.says("meanwhile separately")) {
            return None;
        }
        let vessel = said.vessel.map(|(vessel, _)| vessel);
        let is_lifted_out = action.is("transfer")
            && vessel.is_some_and(|vessel| !vessel.is_under("pan"))
            && !clause.says("with")
            && any(|state| state.is_in_fat);
        if let Some(item) = self
            .in_vessel(said, others)
            .filter(|_| !action.is_under("remove") && !is_lifted_out)
        {
            return Some(item);
        }
        let is_fresh = picks
            .iter()
            .all(|pick| pick.mention.role != Role::Object || self.is_fresh(pick));
        let goes_on = self
            .focus
            .filter(|item| others.contains(item) && is_fresh && !clause.starts_sentence);
        if said.is_adding {
            let is_elsewhere = vessel.is_some_and(|vessel| {
                !vessel.is_under("pan bowl") || !action.is_under("add stir-in return")
            });
            let needs_base = is_fresh
                || action.is_under("add stir-in fold return top spread")
                || clause.says("over top in");
            let is_seasoned = action.is_under("season") && any(|state| state.is_bulky);
            self.destination(others, vessel, is_fresh).filter(|_| {
                needs_base && !is_elsewhere && !is_seasoned && self.empty_vessel.is_none()
            })
        } else if (action.is_under("cook") && !action.is_under("cook-with-dry-heat heat microwave"))
            || action.is("place arrange")
        {
            self.hot_base(others)
                .or(goes_on
                    .filter(|&item| self.states[item].is_started && !self.states[item].is_out))
        } else {
            goes_on.filter(|&item| {
                action.is_under("mix") && !clause.says("together") && !self.states[item].is_aside
            })
        }
    }

    /// Fat or water that has been heated for something.
    fn hot_base(&self, others: &[ItemId]) -> Option<ItemId> {
        let is_hot = |item: &ItemId| {
            let was_heated = self.plan.items[*item]
                .maker
                .is_some_and(|step| self.plan.steps[step].action.is_under("cook add season"));
            self.states[*item].is_background
                && self.states[*item].is_started
                && !self.states[*item].is_aside
                && was_heated
        };
        others.iter().copied().take(3).find(is_hot)
    }

    /// What something is added to when the text does not say.
    fn destination(
        &self,
        others: &[ItemId],
        vessel: Option<&Term>,
        is_fresh: bool,
    ) -> Option<ItemId> {
        if is_fresh
            && self
                .focus
                .is_some_and(|item| others.contains(&item) && self.states[item].is_out)
        {
            return None;
        }
        let may_be = |item: &&ItemId| {
            let state = &self.states[**item];
            let is_elsewhere = vessel
                .zip(state.vessel)
                .is_some_and(|(said, own)| said.is_under("pan") != own.is_under("pan"));
            !is_elsewhere && (state.is_started || (Some(**item) == self.focus && vessel.is_none()))
        };
        let rank = |item: &&ItemId| {
            (
                !self.states[**item].is_started,
                self.states[**item].is_out,
                self.states[**item].is_aside && Some(**item) != self.focus,
            )
        };
        others.iter().filter(may_be).min_by_key(rank).copied()
    }
}

/// Whether two words may be for one vessel: "the pan" for a saucepan or a roasting tin.
fn is_same_vessel(own: &Term, said: &Term) -> bool {
    let both = |kind| own.is_under(kind) && said.is_under(kind);
    own.iri == said.iri
        || both("bowl")
        || (both("bakeware") && !said.is("wire-rack"))
        || (said.is("pan") && own.is_under("pan bakeware"))
        || (own.is("pan") && said.is_under("pan"))
        || (said.is("saucepan")
            && own.is_under("saucepan casserole-pot slow-cooker pressure-cooker"))
        || both("frying-pan")
}
