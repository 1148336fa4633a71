//! What a clause does say, from which the rest is understood.

use super::clause::Clause;
use super::mention::Mention;
use super::roles::Role;
use super::state::Pick;
use crate::language::lists::Words;
use crate::language::lists::verbs::{COVERING, MOVING};
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

pub(super) struct Said<'a> {
    pub clause: &'a Clause,
    pub picks: &'a [Pick<'a>],
    pub vessel: Option<(&'static Term, &'a Mention)>,
    /// What is at hand and is not named, the likeliest first.
    pub others: Vec<ItemId>,
}

impl Said<'_> {
    pub fn has(&self, role: Role) -> bool {
        self.in_role(role).next().is_some()
    }

    pub fn in_role(&self, role: Role) -> impl Iterator<Item = &Pick<'_>> {
        self.picks.iter().filter(move |it| it.mention.role == role)
    }

    pub fn others(&self) -> impl DoubleEndedIterator<Item = ItemId> {
        self.others.iter().copied()
    }

    pub fn has_new_vessel(&self) -> bool {
        self.vessel.is_some_and(|(_, mention)| mention.is_new())
    }

    pub fn has_vessel_as(&self, role: Role) -> bool {
        self.vessel.is_some_and(|(_, mention)| mention.role == role)
    }

    pub fn has_vessel_under(&self, kinds: impl Words) -> bool {
        self.vessel
            .is_some_and(|(vessel, _)| vessel.is_under(kinds))
    }

    /// Whether it says "with" some food, known or not.
    pub fn has_with(&self) -> bool {
        (self.clause.in_role(Role::With)).any(|it| it.target.tool().is_none())
    }

    /// Whether its verb brings two things together.
    pub fn joins(&self) -> bool {
        let clause = self.clause;
        clause.adds() || clause.does(COVERING) || self.moves() || clause.does("toss")
    }

    /// Whether its verb takes a food somewhere, as "turn over" does not.
    pub fn moves(&self) -> bool {
        self.clause.does(MOVING) && !self.clause.does("turn")
    }

    /// Whether its verb mixes its objects, and adds them to nothing.
    pub fn mixes(&self) -> bool {
        self.clause.does("combine") && !self.clause.adds() && !self.clause.does(COVERING)
    }
}
