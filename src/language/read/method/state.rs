//! What is known about each food, as the method is followed.

use super::mention::Mention;
use crate::language::lists::{Words, kinds};
use crate::language::read::plan::ItemId;
use crate::language::vocabulary::Term;

/// Where a food that has been made stands, from the likeliest to be added to.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    #[default]
    Working,
    /// It stayed in the pan when another food was lifted out.
    Rest,
    Aside,
    /// It was taken out of its pan.
    Lifted,
    /// Some of it has been used.
    Remainder,
    /// It is the fat on a vessel that was got ready.
    Lining,
    /// It is fat or liquid that a step left.
    Residue,
}

/// What is known about a food of the graph.
#[derive(Debug, Clone, Default)]
pub(super) struct State {
    /// What it last went into.
    pub next: Option<ItemId>,
    /// The listed foods that are in it, the earliest first.
    pub holds: Vec<usize>,
    /// Those that were cooked in it and taken out, after which it may still be called.
    pub steeped: Vec<usize>,
    pub vessel: Option<&'static Term>,
    pub standing: Standing,
    /// Whether it has been cooked, mixed or put in a vessel, and not only cut up.
    pub is_started: bool,
    pub is_cooked: bool,
    pub is_baked: bool,
    pub is_shaped: bool,
    /// The text's word for it.
    pub word: Option<String>,
    /// The stems of the text's words for it, and for what went into it.
    pub words: Vec<String>,
}

impl State {
    pub fn is_in(&self, vessels: impl Words) -> bool {
        self.vessel.is_some_and(|vessel| vessel.is_under(vessels))
    }

    /// Whether its vessel may be the one that the text calls `said`.
    pub fn is_in_same(&self, said: &Term) -> bool {
        self.vessel.is_some_and(|own| is_same_vessel(own, said))
    }

    /// Whether it is a food in its own right, and not what a step left or got ready.
    pub fn is_proper(&self) -> bool {
        self.standing < Standing::Remainder
    }
}

/// How far a listed food has got.
#[derive(Debug, Clone, Default)]
pub(super) struct Progress {
    /// The food by itself, as far as it has been prepared.
    pub ready: ItemId,
    /// The food as its line has it, before the method does anything to it.
    pub prepared: ItemId,
    /// The first step that the method gives it to.
    pub first_step: Option<usize>,
    /// Whether some of it was held back.
    pub is_divided: bool,
    /// The part of it that was last used.
    pub part: Option<String>,
    /// The last clause that may tell the cook to use it.
    pub last_named: Option<usize>,
    /// The last that can mean no other food.
    pub last_singled_out: Option<usize>,
    /// How many steps there were when it was first named in passing.
    pub hinted: Option<usize>,
}

/// A food that a clause points to.
#[derive(Debug, Clone)]
pub(super) struct Pick<'c> {
    pub mention: &'c Mention,
    pub item: ItemId,
    /// The listed food, if this is its first use.
    pub fresh: Option<usize>,
    /// The text's word for it.
    pub word: Option<String>,
}

/// Whether two words may be for one vessel: "the pan" for a saucepan or a roasting tin.
pub(super) fn is_same_vessel(own: &Term, said: &Term) -> bool {
    let both = |kind| own.is_under(kind) && said.is_under(kind);
    let is_pan_for = |pan: &Term, other: &Term| pan.is("pan") && other.is_under("pan bakeware");
    let is_pot = |it: &Term| it.is_under("saucepan casserole-pot slow-cooker pressure-cooker");
    let is_machine = |it: &Term| it.is_under(kinds::MACHINES);
    let fits = [
        own.iri == said.iri,
        [
            "bowl",
            "bakeware",
            "frying-pan",
            "grill barbecue griddle-pan",
        ]
        .into_iter()
        .any(both),
        is_pan_for(said, own) || is_pan_for(own, said),
        is_pot(own) && is_pot(said),
        is_machine(own) && (is_machine(said) || said.is("bowl")),
    ];
    fits.contains(&true) && own.is("wire-rack") == said.is("wire-rack")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::vocabulary::EQUIPMENT;

    #[test]
    fn a_vessel_has_several_names() {
        let same = |own, said| {
            is_same_vessel(
                EQUIPMENT.called(own).unwrap(),
                EQUIPMENT.called(said).unwrap(),
            )
        };
        assert!(same("loaf tin", "pan") && same("dutch oven", "pot") && same("blender", "bowl"));
        assert!(!same("skillet", "pot") && !same("baking sheet", "wire rack"));
    }
}
