//! Which nodes of different recipes are the same node.

use rustc_hash::FxHashMap;

use crate::model::{Hierarchy, Kind, NodeId, Recipe, Type};
use crate::reason::compare::{Meaning, meaning};
use crate::vocab::rg;

/// How the nodes of two recipes are recognised as one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Join {
    /// Foods of one type meet. Other nodes stay apart, and are renamed if their names clash.
    #[default]
    Type,
    /// Nodes of one name meet, as in the paper.
    Name,
    /// As [`Type`](Self::Type), and an output may also fill an input of a more general type.
    Subtype,
}

impl std::str::FromStr for Join {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "type" => Ok(Self::Type),
            "name" => Ok(Self::Name),
            "subtype" => Ok(Self::Subtype),
            _ => Err("nodes join by type, name or subtype".to_owned()),
        }
    }
}

/// Nodes with equal keys meet.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Key {
    Name(String),
    Food(Type),
    /// A step of one part, which meets no other.
    Own(usize, NodeId),
    /// A step that meets those with its type, inputs and outputs.
    Step(Meaning, [Vec<Key>; 2]),
}

impl Join {
    /// The key of each node of one part, before any input is filled by a subtype.
    pub(super) fn keys(self, place: usize, part: &Recipe, types: &Hierarchy) -> Vec<Key> {
        let key = |(id, node): (NodeId, &crate::model::Node)| match (self, node.kind) {
            (Self::Name, _) => Key::Name(node.name.clone()),
            (_, Kind::Comestible) => Key::Food(types.canonical(&node.ty)),
            (_, Kind::Action) => Key::Own(place, id),
        };
        part.nodes().iter().enumerate().map(key).collect()
    }
}

/// Gives each input of `parts[takers]` the key of the nearest output of another part that is of
/// its type or under it. Takes time linear in the outputs' ancestors.
///
/// An as-bought input stands for a bare food, so any kind of that food fills it, though no form
/// does: *quick pesto* will do for *pesto*, but *fried onion* not for *raw onion*.
pub(super) fn fill_general_inputs(
    parts: &[&Recipe],
    takers: std::ops::Range<usize>,
    keys: &mut [Vec<Key>],
    types: &Hierarchy,
) {
    let mut offers: FxHashMap<Type, Vec<(u32, usize, NodeId)>> = FxHashMap::default();
    for (place, part) in parts.iter().enumerate() {
        for output in part.outputs() {
            for (general, &links) in types.above(&part[output].ty).iter() {
                offers
                    .entry(general.clone())
                    .or_default()
                    .push((links, place, output));
            }
        }
    }
    let is_bare = |ty: &Type| types.is_marked(ty, rg::AS_BOUGHT_FORM);
    for taker in takers {
        for input in parts[taker].inputs() {
            let ty = &parts[taker][input].ty;
            let under = |ty: &Type| {
                offers
                    .get(ty)
                    .into_iter()
                    .flatten()
                    .filter(|offer| offer.1 != taker)
            };
            let is_unworked = |&&(_, maker, output): &&(u32, usize, NodeId)| {
                let made = &parts[maker][output].ty;
                is_bare(made) || types.food_of(made) == *made
            };
            let of_its_food = || {
                under(&types.food_of(ty))
                    .filter(is_unworked)
                    .min()
                    .filter(|_| is_bare(ty))
            };
            if let Some(&(_, maker, output)) = under(ty).min().or_else(of_its_food) {
                keys[taker][input] = keys[maker][output].clone();
            }
        }
    }
}

/// Lets a step that is in several parts meet itself, so that `G ⊎ G = G`.
pub(super) fn share_steps(part: &Recipe, keys: &mut [Key], types: &Hierarchy) {
    for step in part.actions() {
        let foods = [&part[step].before, &part[step].after].map(|foods| {
            let mut foods: Vec<Key> = foods.iter().map(|&food| keys[food].clone()).collect();
            foods.sort();
            foods
        });
        keys[step] = Key::Step(meaning(&part[step].ty, types), foods);
    }
}
