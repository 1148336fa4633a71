//! Instructions that are no steps: they get equipment ready, tend the food, or give advice.

use super::bench::{Bench, Pick, Standing, is_same_vessel};
use super::clause::Clause;
use super::phrase::Target;
use super::roles::Role;
use super::sentences::Mood;
use crate::language::lists::kinds;
use crate::language::lists::method::LONG_TIMES;
use crate::language::lists::verbs::{FETCHING, READYING, TENDING};
use crate::language::read::kinds::{Kind, Weight};
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

impl Bench<'_> {
    /// Whether the clause gets equipment ready, with no food but what it is greased with.
    pub fn is_setting_up(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
        let is_grease = |pick: &Pick<'_>| {
            self.is_all(pick.item, Kind::Greasing) && self.states[pick.item].holds.len() == 1
        };
        let only_greases = picks.iter().all(is_grease);
        let goes_on = !clause.starts_sentence
            && self.was_setting_up
            && clause.in_role(Role::Object).all(|it| it.is_verb);
        let is_on_vessel = clause
            .in_role(Role::Place)
            .all(|it| it.target.tool().is_some());
        let is_dusting = action.is_under("sprinkle dust")
            && picks.iter().all(|it| it.fresh.is_some())
            && is_on_vessel;
        if is_dusting
            && self.was_setting_up
            && !clause.starts_sentence
            && self.last_vessel.is_some()
        {
            return true;
        }
        let Some((tool, mention)) = clause.tool_as_object() else {
            let is_greasing = action.is_under("set-up coat sprinkle") && !action.is("preheat");
            let is_on_food = clause.in_role(Role::Object).any(|it| !it.is_verb);
            return match picks {
                [] => {
                    action.is_under("set-up")
                        || goes_on
                        || (action.is("prepare") && clause.purpose.is_some())
                }
                _ => {
                    only_greases
                        && is_greasing
                        && !is_on_food
                        && (goes_on || action.is_under("set-up"))
                }
            };
        };
        if action.is_under("set-up coat sprinkle") || (action.is("prepare") && !picks.is_empty()) {
            return only_greases && !(action.is("preheat") && !picks.is_empty());
        }
        let is_idle = mention.is_new()
            || (tool.is("wire-rack") && clause.says("oven"))
            || !tool.is_under(kinds::VESSELS)
            || self.focus.is_none();
        let is_emptied = self
            .focus
            .is_some_and(|item| self.states[item].standing == Standing::Lifted)
            && tool.is_under("pan");
        let is_filled = action.is_under("fill") && self.focus.is_some();
        let is_readied = action.is("prepare wipe clean rinse wash")
            || action.is_under(READYING) && !action.is("cover")
            || action.is("return") && is_emptied;
        let is_held = self.recent().iter().any(|&item| {
            self.states[item].is_proper()
                && self.states[item]
                    .vessel
                    .is_some_and(|own| is_same_vessel(own, tool))
        }) && !is_idle
            && !is_emptied
            && !action.is("prepare wipe clean rinse wash");
        let takes_food = tool.is("lid foil cling-film") || is_filled || is_held;
        picks.is_empty()
            && !takes_food
            && (is_readied || is_idle && !action.is_under("remove cover turn"))
    }

    /// Whether the clause only names unused foods, to put them by or to measure them.
    pub fn only_fetches(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
        let is_fetched = action.is(FETCHING)
            || (action.is("remove") && clause.says("refrigerator fridge freezer"));
        let is_unused = |pick: &Pick<'_>| pick.fresh.is_some() && !pick.mention.is_marked;
        let is_trimmed = action.is("discard") && clause.in_role(Role::Source).next().is_some();
        let is_put_in = action.is("measure weigh") && clause.vessel().is_some();
        is_fetched && !is_trimmed && !is_put_in && !picks.is_empty() && picks.iter().all(is_unused)
    }

    /// Whether doing this to `inputs` is too slight to be a step.
    pub fn only_tends(
        &self,
        clause: &Clause,
        action: &Term,
        picks: &[Pick<'_>],
        inputs: &[ItemId],
    ) -> bool {
        let has_new_food = picks.iter().any(|pick| pick.fresh.is_some());
        let is_about_tool = clause
            .tool_as_object()
            .is_some_and(|(tool, _)| !tool.is_under(kinds::VESSELS));
        let is_about_other = clause
            .in_role(Role::Object)
            .any(|it| matches!(it.target, Target::Other(_) | Target::Left(..)));
        match () {
            () if has_new_food => false,
            () if action.is("repeat") || action.iri.is_empty() && picks.is_empty() => true,
            () if clause.mood == Mood::Conditional
                && inputs.len() == 1
                && !clause.has("desired") =>
            {
                true
            }
            () if inputs.len() > 1 => action.is("set-aside store discard check keep-warm"),
            () if action.is("serve") => !self.has_loose_ends(),
            () if action.is_under("drain")
                && clause
                    .mentions
                    .iter()
                    .any(|it| matches!(it.target, Target::Left(..)))
                && self.states[inputs[0]].standing == Standing::Lifted =>
            {
                true
            }
            () if is_about_tool || (is_about_other && action.is_under("add place")) => true,
            () if action.is("cover wait") => clause.conditions.seconds.is_none(),
            () if action.is("remove") => self.is_idle_removal(clause, inputs),
            () if action.is("add") && clause.says("water") && picks.is_empty() => true,
            () if action.is("add return prepare") => {
                clause
                    .vessel()
                    .is_none_or(|(_, it)| it.role == Role::Object)
                    && picks.is_empty()
            }
            () => action.is(TENDING),
        }
    }

    /// "Remove from the oven", "remove the bay leaf".
    fn is_idle_removal(&self, clause: &Clause, inputs: &[ItemId]) -> bool {
        let objects = clause
            .in_role(Role::Object)
            .flat_map(|it| it.target.foods());
        let is_flavouring =
            objects.map(|&food| self.kinds[food].weight()).min() > Some(Weight::Ordinary);
        let is_moved = clause.tools().any(|(_, it)| it.role == Role::Place);
        let is_from_appliance = clause.says("oven refrigerator fridge freezer microwave stove")
            && !clause.says("dutch");
        let is_cover = clause.says("cover lid")
            || (clause.predicate.len() == 1
                && inputs.iter().all(|&it| !self.states[it].is_in("pan")));
        is_flavouring || is_cover || (is_from_appliance && !is_moved)
    }

    /// Whether something has yet to be put with what is in hand.
    fn has_loose_ends(&self) -> bool {
        let is_loose = |&item: &ItemId| {
            Some(item) != self.focus
                && self.states[item].is_proper()
                && !self.plan.items[item].is_tentative
        };
        let is_garnish = |food: usize| self.is_spare(food) && self.is_for_serving(food);
        self.recent().iter().any(is_loose) || (0..self.listed.len()).any(is_garnish)
    }

    /// Whether the clause is advice on keeping the finished dish, or follows such advice.
    pub fn is_afterword(&mut self, clause: &Clause, picks: &[Pick<'_>]) -> bool {
        let is_raw = self.focus.is_some_and(|item| !self.states[item].is_cooked);
        self.is_over &= !(is_raw && clause.does("cook shape cut")) && !clause.says("serving serve");
        self.is_over && picks.iter().all(|pick| pick.fresh.is_none())
    }

    /// Notes whether the dish is made, and the clause turns to keeping it.
    pub fn note_keeping(&mut self, clause: &Clause) {
        let is_for_long = clause.has("up") && clause.has(LONG_TIMES) && !clause.has("least");
        let is_keeping = clause.says("leftover leftovers airtight store")
            || (is_for_long && clause.does("store freeze"));
        let is_done =
            |food: usize| !self.is_unused(food) || self.progress[food].last_named.is_none();
        self.is_over |= is_keeping && !self.has_loose_ends() && (0..self.listed.len()).all(is_done);
    }
}
