//! Instructions that are no steps: they tend the food, or give advice.

use super::bench::Bench;
use super::clause::Clause;
use super::phrase::Target;
use super::roles::Role;
use super::sentences::Mood;
use super::state::{Pick, Standing};
use crate::language::lists::kinds;
use crate::language::lists::method::{GRAMMAR, LONG_TIMES, THINGS};
use crate::language::lists::verbs::{FETCHING, NEVER_JOINING, TENDING};
use crate::language::read::kinds::Weight;
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

impl Bench<'_> {
    /// Whether the clause only names unused foods, to put them by or to measure them.
    pub fn only_fetches(&self, clause: &Clause, picks: &[Pick<'_>]) -> bool {
        let is_fetched = match () {
            () if clause.is("remove") => clause.says("refrigerator fridge freezer"),
            () if clause.is("discard") => clause.in_role(Role::Source).next().is_none(),
            () if clause.is("measure weigh") => clause.vessel().is_none(),
            () => clause.is(FETCHING),
        };
        let is_unused = |pick: &Pick<'_>| pick.fresh.is_some() && !pick.mention.is_marked;
        is_fetched && !picks.is_empty() && picks.iter().all(is_unused)
    }

    /// Whether doing this to `inputs` is too slight to be a step.
    pub fn only_tends(
        &self,
        clause: &Clause,
        action: &Term,
        picks: &[Pick<'_>],
        inputs: &[ItemId],
    ) -> bool {
        let &[input] = inputs else {
            return action.is(NEVER_JOINING) && picks.iter().all(|pick| pick.fresh.is_none());
        };
        if picks.iter().any(|pick| pick.fresh.is_some()) {
            false
        } else if (clause.mood == Mood::Conditional && !clause.has("desired"))
            || is_about_other(clause, picks)
        {
            true
        } else if action.is("serve") {
            !self.has_loose_ends()
        } else if action.is_under("drain") {
            // "Pour off the fat", from the pan that the food has left.
            let is_of_fat = clause
                .mentions
                .iter()
                .any(|it| matches!(it.target, Target::Left(..)));
            is_of_fat && self.states[input].standing == Standing::Lifted
        } else if action.is("cover wait") {
            clause.conditions.seconds.is_none()
        } else if action.is("remove") {
            self.is_idle_removal(clause, input)
        } else if action.is("add return prepare") {
            picks.is_empty()
                && clause
                    .vessel()
                    .is_none_or(|(_, it)| it.role == Role::Object)
        } else {
            action.is(TENDING) || (action.iri.is_empty() && picks.is_empty())
        }
    }

    /// "Remove from the oven", "remove the bay leaf".
    fn is_idle_removal(&self, clause: &Clause, input: ItemId) -> bool {
        let objects = clause
            .in_role(Role::Object)
            .flat_map(|it| it.target.foods());
        let is_flavouring =
            objects.map(|&food| self.kinds[food].weight()).min() > Some(Weight::Ordinary);
        let is_moved = clause.tools().any(|(_, it)| it.role == Role::Place);
        let is_from_appliance = clause
            .tools()
            .any(|(tool, _)| tool.is_under(kinds::CABINETS))
            && !is_moved;
        let is_bare = clause.predicate.len() == 1 && !self.states[input].is_in("pan");
        [
            is_flavouring,
            is_from_appliance,
            is_bare,
            clause.says("cover lid"),
        ]
        .contains(&true)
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
        let goes_on = clause.says("serving serve") || (is_raw && clause.does("cook shape cut"));
        self.is_over &= !goes_on;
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

/// Whether the clause is done to something that is no food of the graph: a lid, a water bath.
fn is_about_other(clause: &Clause, picks: &[Pick<'_>]) -> bool {
    let is_tool = clause
        .tool_as_object()
        .is_some_and(|(tool, _)| !tool.is_under(kinds::VESSELS));
    let is_other = clause
        .in_role(Role::Object)
        .any(|it| matches!(it.target, Target::Other(_) | Target::Left(..)));
    let mut object = clause
        .predicate
        .iter()
        .skip(clause.verb_length)
        .take(3)
        .take_while(|key| !GRAMMAR.has(key) || key.as_str() == "the");
    let is_thing = picks.is_empty() && object.any(|key| THINGS.has(key));
    let is_wrapped = clause
        .tools()
        .any(|(tool, it)| it.role == Role::With && tool.is_under("wrapping"));
    match () {
        () if is_tool || is_thing => true,
        () if clause.is("remove") && clause.has("fat grease drippings") && clause.has("but") => {
            picks.is_empty()
        }
        () if clause.does("add place pour") => {
            is_other || (picks.is_empty() && clause.says("water"))
        }
        () => {
            clause.does("top fill line")
                && (is_wrapped || (picks.is_empty() && clause.says("weights lid lids")))
        }
    }
}
