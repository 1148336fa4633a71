//! Instructions that only get equipment ready.

use super::bench::Bench;
use super::clause::Clause;
use super::mention::Mention;
use super::roles::Role;
use super::state::{Pick, Standing};
use crate::language::lists::kinds;
use crate::language::lists::verbs::{CLEANING, READYING};
use crate::language::read::kinds::Kind;
use crate::language::vocabulary::Term;

impl Bench<'_> {
    /// Whether the clause gets equipment ready, with no food but what it is greased with.
    pub fn is_setting_up(&self, clause: &Clause, action: &Term, picks: &[Pick<'_>]) -> bool {
        match (clause.tool_as_object(), picks) {
            (Some((tool, mention)), []) => self.readies(clause, action, tool, mention),
            (None, []) => {
                let is_heading = action.is("prepare") && clause.purpose.is_some();
                action.is_under("set-up")
                    || is_heading
                    || (self.goes_on_setting_up(clause)
                        && !has_object(clause)
                        && !self.cooks_on(clause))
            }
            (tool, _) => {
                self.greases(clause, action, picks, tool.is_some()) || self.dusts(clause, picks)
            }
        }
    }

    /// "Turn up the oven and bake for 10 minutes".
    fn cooks_on(&self, clause: &Clause) -> bool {
        let is_cooking = clause.is("cook") || clause.does("bake roast grill smoke");
        is_cooking && self.focus.is_some() && self.empty_vessel.is_none()
    }

    fn goes_on_setting_up(&self, clause: &Clause) -> bool {
        self.was_setting_up && !clause.starts_sentence
    }

    /// "Butter the tin", "heat a pan. Brush with oil".
    fn greases(
        &self,
        clause: &Clause,
        action: &Term,
        picks: &[Pick<'_>],
        is_on_tool: bool,
    ) -> bool {
        let is_grease = |it: &Pick<'_>| {
            self.is_all(it.item, Kind::Greasing) && self.states[it.item].holds.len() == 1
        };
        let is_greasing =
            action.is_under("grease line coat sprinkle") || (is_on_tool && action.is("prepare"));
        let goes_on =
            self.goes_on_setting_up(clause) || (self.was_setting_up && self.empty_vessel.is_some());
        let is_on_vessel =
            is_on_tool || (!has_object(clause) && (goes_on || action.is_under("set-up")));
        is_greasing && is_on_vessel && picks.iter().all(is_grease)
    }

    /// "Grease the tin and sprinkle cornmeal inside".
    fn dusts(&self, clause: &Clause, picks: &[Pick<'_>]) -> bool {
        let is_on_vessel = self.last_vessel.is_some()
            && clause
                .in_role(Role::Place)
                .all(|it| it.target.tool().is_some());
        let is_dusting = clause.does("sprinkle dust") && picks.iter().all(|it| it.fresh.is_some());
        is_dusting && is_on_vessel && self.goes_on_setting_up(clause)
    }

    /// Whether doing this to a tool, with no food named, leaves the food alone.
    fn readies(&self, clause: &Clause, action: &Term, tool: &Term, mention: &Mention) -> bool {
        let is_apart = mention.is_new() || (tool.is("wire-rack") && clause.says("oven"));
        let is_idle = is_apart || !tool.is_under(kinds::VESSELS) || self.focus.is_none();
        let is_lifted = self
            .focus
            .is_some_and(|item| self.states[item].standing == Standing::Lifted);
        let is_emptied = is_lifted && tool.is_under("pan");
        let is_held = |&item: &usize| {
            let state = &self.states[item];
            let may_be_there = state.vessel.is_none()
                && state.is_cooked
                && Some(item) == self.focus
                && (state.is_baked || clause.says("back"));
            state.is_proper() && (state.is_in_same(tool) || may_be_there)
        };
        if action.is_under("set-up coat sprinkle") || action.is(CLEANING) {
            true
        } else if tool.is("lid foil cling-film")
            || (action.is_under("fill") && self.focus.is_some())
        {
            false
        } else if is_idle {
            !action.is_under("remove cover turn")
        } else if is_emptied {
            action.is_under(READYING) || action.is("return")
        } else {
            action.is_under(READYING) && !self.recent().iter().any(is_held)
        }
    }
}

fn has_object(clause: &Clause) -> bool {
    clause.in_role(Role::Object).any(|it| !it.is_verb)
}
