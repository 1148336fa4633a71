//! The three-way merge of what is said about one subject.

use oxigraph::model::{NamedNode, Term};

use super::kitchen::{Description, Statement, values};
use crate::model::{Hierarchy, SYNONYMS, Type};
use crate::vocab::{rdfs, rg};

/// The descriptions that one subject has in the old kitchen, the store and the new kitchen.
pub(super) struct Versions<'a> {
    pub old: &'a Description,
    pub stored: &'a Description,
    pub new: &'a Description,
}

pub(super) struct Merged {
    pub description: Description,
    /// The properties of which the kitchen's change gave way to the user's.
    pub overruled: Vec<NamedNode>,
}

impl Versions<'_> {
    /// The stored description, less what the kitchen dropped and with what it gained. Where a change
    /// of the kitchen's would undo one of the user's, the property keeps its old values instead.
    pub(super) fn merged(&self, types: &Hierarchy, is_gone: impl Fn(&Term) -> bool) -> Merged {
        let gained = self
            .new
            .difference(self.old)
            .filter(|s| !self.stored.contains(s));
        let is_orphaning =
            |(property, value): &Statement| *property == rdfs::SUB_CLASS_OF && is_gone(value);
        let (refused, gained): (Vec<&Statement>, Vec<&Statement>) = gained.partition(|statement| {
            self.is_corrected(statement)
                || self.is_denied(statement, types)
                || is_orphaning(statement)
        });
        let mut overruled: Vec<NamedNode> = refused
            .iter()
            .map(|(property, _)| property.clone())
            .collect();
        overruled.sort();
        overruled.dedup();
        let is_dropped = |statement: &&Statement| {
            self.old.contains(statement)
                && !self.new.contains(statement)
                && !overruled.contains(&statement.0)
        };
        let kept = self
            .stored
            .iter()
            .filter(|statement| !is_dropped(statement));
        Merged {
            description: kept.chain(gained).cloned().collect(),
            overruled,
        }
    }

    /// Whether the statement gives a property its only value, and the user has changed that value.
    fn is_corrected(&self, statement: &Statement) -> bool {
        let mut changed = self.stored.symmetric_difference(self.old);
        slot(statement).is_some_and(|own| changed.any(|other| slot(other) == Some(own)))
    }

    /// Whether the statement says again what the user removed: *contains durum wheat* after
    /// *contains wheat*.
    fn is_denied(&self, (property, value): &Statement, types: &Hierarchy) -> bool {
        let named = |term: &Term| match term {
            Term::NamedNode(node) => Some(Type::from(node.as_ref())),
            _ => None,
        };
        let is_removed = |old: &&Term| !self.stored.contains(&(property.clone(), (*old).clone()));
        let mut removed = values(self.old, property.as_ref())
            .filter(is_removed)
            .filter_map(named);
        named(value).is_some_and(|value| removed.any(|old| types.is_subtype(&value, &old)))
    }
}

/// For a property that has one value in each language, such as a label or a weight, that property
/// and the language.
fn slot((property, value): &Statement) -> Option<(&NamedNode, Option<&str>)> {
    match value {
        Term::Literal(_) if SYNONYMS.contains(&property.as_ref()) => None,
        Term::Literal(literal) => Some((property, literal.language())),
        _ => (*property == rg::FOOD).then_some((property, None)),
    }
}
