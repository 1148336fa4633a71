//! Mending a recipe after a user has said what a name means.

use super::line::Line;
use crate::language::distinct::{Distinct, mixtures};
use crate::language::foods::Foods;
use crate::model::names::fold;
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// A correction that is about to be made.
pub(crate) struct Correction<'a> {
    before: Foods<'a>,
    after: Foods<'a>,
    name: String,
}

impl<'a> Correction<'a> {
    /// From now on `name` means `food`, or with none, whatever it means uncorrected.
    pub(crate) fn new(name: &str, food: Option<Type>, types: &'a Hierarchy) -> Self {
        let name = fold(name);
        Self {
            before: Foods::new(types),
            after: Foods::assuming(types, &name, food),
            name,
        }
    }

    /// The nodes of `recipe` that get another type: each ingredient that is now read as another
    /// food, its forms, and the mixtures that are named after it.
    pub(crate) fn changes(&self, recipe: &Recipe) -> Vec<(NodeId, Type)> {
        retyping(recipe, self.before.types, |input| {
            self.reread(recipe, input)
        })
    }

    /// The food that an ingredient has, and the other food that its words now mean.
    fn reread(&self, recipe: &Recipe, input: NodeId) -> Option<(Type, Type)> {
        let (types, node) = (self.before.types, &recipe[input]);
        let old = types.food_of(&node.ty);
        let is_created = types.is_marked(&old, crate::vocab::rg::UNLINKED_TYPE);
        let label = is_created.then(|| types.label(&old));
        // Reading is slow beside a search, so only lines that may have the name are read.
        let root: String = self.name.chars().take(3).collect();
        let mut texts = node
            .details
            .text
            .iter()
            .chain(&label)
            .filter(|text| self.name.split(' ').count() > 1 || fold(text).contains(&root));
        texts.find_map(|text| {
            let read = |foods| {
                let entries = Line::read(text, node.details.amount.as_ref(), foods, false).entries;
                Vec::from_iter(entries.into_iter().map(|entry| entry.named))
            };
            let (before, after) = (read(&self.before), read(&self.after));
            let place = before
                .iter()
                .position(|named| named.link.food == old)
                .or((is_created && before.len() == 1).then_some(0))?;
            let new = after.get(place)?;
            let is_about_it =
                new.link.food != before[place].link.food || fold(&new.link.name) == self.name;
            (is_about_it && new.link.food != old).then(|| (old.clone(), new.link.food.clone()))
        })
    }
}

/// The nodes of `recipe` that get another type, where `reread` gives an ingredient's old food and
/// its new one.
pub(crate) fn retyping(
    recipe: &Recipe,
    types: &Hierarchy,
    reread: impl Fn(NodeId) -> Option<(Type, Type)>,
) -> Vec<(NodeId, Type)> {
    let mut foods: Vec<Option<(Type, Type)>> = vec![None; recipe.nodes().len()];
    for input in recipe.inputs() {
        let Some((old, new)) = reread(input) else {
            continue;
        };
        for id in recipe.downstream(input).into_iter().chain([input]) {
            let ty = &recipe[id].ty;
            let is_named_after = types.parents(ty).contains(&mixtures(types))
                && renamed(&types.label(ty), &types.label(&old), "").is_some();
            if types.food_of(ty) == old || is_named_after {
                foods[id] = Some((old.clone(), new.clone()));
            }
        }
    }
    if foods.iter().all(Option::is_none) {
        return Vec::new();
    }
    let mut distinct = Distinct::new(types);
    for id in recipe.comestibles().filter(|&id| foods[id].is_none()) {
        distinct.take(&recipe[id].ty);
    }
    let retype = |(id, change): (NodeId, Option<(Type, Type)>)| {
        let ((old, new), ty) = (change?, &recipe[id].ty);
        let bought = recipe[id].before.is_empty().then(|| types.as_bought(&new));
        let label = renamed(&types.label(ty), &types.label(&old), &types.label(&new))
            .unwrap_or_else(|| types.label(&new));
        let food = (types.food_of(ty) == old).then_some(&new);
        Some((
            id,
            bought
                .filter(|bought| distinct.take(bought))
                .unwrap_or_else(|| distinct.take_new(food, &[label])),
        ))
    };
    foods.into_iter().enumerate().filter_map(retype).collect()
}

/// `label` with `new` for the whole words `old`, if it has them.
fn renamed(label: &str, old: &str, new: &str) -> Option<String> {
    let (padded, old) = (format!(" {label} "), format!(" {old} "));
    padded
        .contains(&old)
        .then(|| padded.replace(&old, &format!(" {new} ")).trim().to_owned())
}
