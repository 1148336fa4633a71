//! `R1 ⊕ R2` (Definition 11), and the union of many recipes (Definition 10).

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::join::{Key, fill_general_inputs, share_steps};
use super::method::origin;
use super::{Assembly, Breach, Join, Refusal};
use crate::model::names::{listed, recipe_iri};
use crate::model::{Derivation, Hierarchy, Kind, Node, NodeId, Recipe, Role, Type};
use crate::reason::compare::{same_action, shown};
use crate::reason::scale::{factor_for, resize};

/// `first ⊕ second`: the recipe in which what `first` makes goes into `second`.
///
/// This checks the six conditions, then that shared nodes agree on type, then that the result is
/// a recipe. It takes time linear in the nodes and their ancestors. `first` is scaled to the amount
/// that `second` asks for, where its yield says how much it makes.
pub fn compose(
    first: &Recipe,
    second: &Recipe,
    join: Join,
    types: &Hierarchy,
) -> Result<Recipe, Refusal> {
    let parts = [first, second];
    let mut keys = keys_of(&parts, join, types);
    if join == Join::Subtype {
        fill_general_inputs(&parts, 1..2, &mut keys, types);
    }
    Refusal::unless_empty(six_conditions(parts, &keys, join, types))?;
    let joint = |made: NodeId| {
        Some((
            made,
            second.inputs().find(|&id| keys[1][id] == keys[0][made])?,
        ))
    };
    let joint = first.outputs().find_map(joint);
    let first = joint.and_then(|(made, input)| to_measure(first, made, &second[input], types));
    unite(
        &[first.as_ref().unwrap_or(parts[0]), second],
        &keys,
        join,
        types,
    )
}

/// The union of `parts`, in any order, if it is a recipe. Unlike repeated [`compose`], this always
/// rebuilds a recipe from the parts that [`decompose`](super::decompose) gives.
pub fn union(parts: &[Recipe], join: Join, types: &Hierarchy) -> Result<Recipe, Refusal> {
    let parts: Vec<&Recipe> = parts.iter().collect();
    let mut keys = keys_of(&parts, join, types);
    if join == Join::Subtype {
        fill_general_inputs(&parts, 0..parts.len(), &mut keys, types);
    }
    if join != Join::Name {
        (parts.iter().zip(&mut keys)).for_each(|(part, keys)| share_steps(part, keys, types));
    }
    unite(&parts, &keys, join, types)
}

/// `recipe`, with its ingredient `input` made by `maker` as the food `made`, whatever their types.
/// That node takes the type of `made`. Other foods join by type, and `recipe` keeps its node names.
pub fn supply(
    recipe: &Recipe,
    input: NodeId,
    maker: &Recipe,
    made: NodeId,
    types: &Hierarchy,
) -> Result<Recipe, Refusal> {
    let parts = [recipe, maker];
    let mut keys = keys_of(&parts, Join::Type, types);
    keys[0][input] = keys[1][made].clone();
    let scaled = to_measure(maker, made, &recipe[input], types);
    unite(
        &[recipe, scaled.as_ref().unwrap_or(maker)],
        &keys,
        Join::Type,
        types,
    )
}

/// `maker`, scaled to give as much of `made` as the ingredient `input` asks for. Its yield must be
/// that of `made` alone, and so it must be a whole recipe with one product.
fn to_measure(maker: &Recipe, made: NodeId, input: &Node, types: &Hierarchy) -> Option<Recipe> {
    let is_whole = origin(maker) == maker.iri() && maker.outputs().eq([made]);
    let makes = maker.details().makes.as_deref().filter(|_| is_whole)?;
    let factor = factor_for(input.details.amount.as_ref()?, &input.ty, makes, types)?;
    let mut draft = maker.to_draft();
    resize(&mut draft, factor, None, types);
    Some(Recipe::from_valid(draft))
}

fn keys_of(parts: &[&Recipe], join: Join, types: &Hierarchy) -> Vec<Vec<Key>> {
    let parts = parts.iter().enumerate();
    parts
        .map(|(place, part)| join.keys(place, part, types))
        .collect()
}

fn six_conditions(
    parts: [&Recipe; 2],
    keys: &[Vec<Key>],
    join: Join,
    types: &Hierarchy,
) -> Vec<Breach> {
    use Role::{Input, Intermediate, Output};
    let [first, second] = parts;
    let (one, two) = (first.name(), second.name());
    let in_first: FxHashMap<&Key, NodeId> = keys[0].iter().zip(0..).collect();
    let shared = |roles: [Option<Role>; 2]| -> Vec<(NodeId, NodeId)> {
        let pairs =
            (keys[1].iter().zip(0..)).filter_map(|(key, id)| Some((*in_first.get(key)?, id)));
        pairs
            .filter(|&(a, b)| [first[a].role(), second[b].role()] == roles)
            .collect()
    };
    let mut breaches = Vec::new();
    let mut joints = shared([Some(Output), Some(Input)]);
    if joints.is_empty() {
        let (made, taken): (Vec<_>, Vec<_>) =
            (first.outputs().collect(), second.inputs().collect());
        let message = format!(
            "nothing that {one} makes is an ingredient of {two}: it makes {}, and {two} takes {}",
            shown(first, &made, types),
            shown(second, &taken, types)
        );
        breaches.push(Breach::new("1", first, &made, message).and(second, &taken));
    }
    let mut forbid =
        |condition, pairs: Vec<(NodeId, NodeId)>, say: &dyn Fn(String, String) -> String| {
            let (ours, theirs): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            if !ours.is_empty() {
                let message = say(shown(first, &ours, types), shown(second, &theirs, types));
                breaches.push(Breach::new(condition, first, &ours, message).and(second, &theirs));
            }
        };
    forbid("2", shared([Some(Intermediate); 2]), &|a, _| {
        format!("both recipes make and use {a}")
    });
    forbid("3", shared([None; 2]), &|a, _| {
        format!("both recipes have the step {a}")
    });
    forbid("4", shared([Some(Input), Some(Output)]), &|a, _| {
        format!("{two} makes {a}, which {one} starts from")
    });
    joints.retain(|&(a, b)| join == Join::Name && !types.same(&first[a].ty, &second[b].ty));
    forbid("5", joints, &|a, b| {
        format!("{one} makes {a}, but {two} takes {b}")
    });
    let used: Vec<NodeId> = first.inputs().chain(first.intermediates()).collect();
    let made: Vec<NodeId> = second.intermediates().chain(second.outputs()).collect();
    forbid(
        "6",
        clashes((first, &used), (second, &made), types),
        &|a, b| {
            format!(
                "{one} uses {a} and {two} makes {b}, of the same type or one a kind of the other"
            )
        },
    );
    breaches
}

/// The pairs of a food from each side whose types are on one branch of the hierarchy.
pub(crate) fn clashes(
    ours: (&Recipe, &[NodeId]),
    theirs: (&Recipe, &[NodeId]),
    types: &Hierarchy,
) -> Vec<(NodeId, NodeId)> {
    let under = |(lower, low): (&Recipe, &[NodeId]), (upper, high): (&Recipe, &[NodeId])| {
        let general: FxHashMap<&Type, NodeId> =
            high.iter().map(|&id| (&upper[id].ty, id)).collect();
        let mut pairs = Vec::new();
        for &id in low {
            let above = types.above(&lower[id].ty);
            pairs.extend(above.keys().filter_map(|ty| Some((id, *general.get(ty)?))));
        }
        pairs
    };
    let mut pairs = under(ours, theirs);
    pairs.extend(under(theirs, ours).into_iter().map(|(b, a)| (a, b)));
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn unite(
    parts: &[&Recipe],
    keys: &[Vec<Key>],
    join: Join,
    types: &Hierarchy,
) -> Result<Recipe, Refusal> {
    let mut groups: IndexMap<&Key, Vec<(usize, NodeId)>> = IndexMap::new();
    for (place, keys) in keys.iter().enumerate() {
        (keys.iter().zip(0..))
            .for_each(|(key, id)| groups.entry(key).or_default().push((place, id)));
    }
    if join == Join::Name {
        let breaches = groups
            .values()
            .filter_map(|group| disagreement(parts, group, types));
        Refusal::unless_empty(breaches.collect())?;
    }
    let mut assembly = Assembly::new(parts);
    for group in groups.into_values() {
        // A food is what its maker says it is.
        let maker = group
            .iter()
            .find(|&&(place, id)| !parts[place][id].before.is_empty());
        let (place, id) = *maker.unwrap_or(&group[0]);
        assembly.add(
            &parts[group[0].0][group[0].1].name,
            &parts[place][id].ty,
            group,
        );
    }
    let mut draft = assembly.draft(None);
    let sources: indexmap::IndexSet<&str> = parts.iter().map(|part| part.iri()).collect();
    draft.derive(Derivation::new("compose", sources));
    (draft.details).credit(&Vec::from_iter(parts.iter().map(|part| part.details())));
    if let Some((title, dish)) = title(parts, keys, types) {
        draft.iri = recipe_iri(&format!("{title} composed"));
        draft.title = Some(title);
        draft.details.makes.clone_from(&dish.details().makes);
    }
    Ok(draft.build(types)?)
}

/// The breach of nodes that have one name but not one type.
fn disagreement(parts: &[&Recipe], group: &[(usize, NodeId)], types: &Hierarchy) -> Option<Breach> {
    let mut nodes = group.iter().map(|&(place, id)| (parts[place], id));
    let (first, a) = nodes.next()?;
    let (other, b) = nodes.find(|&(other, b)| {
        let (t, u) = (&first[a].ty, &other[b].ty);
        match (first[a].kind, other[b].kind) {
            (Kind::Action, Kind::Action) => !same_action(t, u, types),
            (ours, theirs) => ours != theirs || !types.same(t, u),
        }
    })?;
    let is = |recipe: &Recipe, id: NodeId| {
        let node = &recipe[id];
        format!(
            "the {} {} in {}",
            node.kind.noun(),
            types.label(&node.ty),
            recipe.name()
        )
    };
    let message = format!(
        "{} is {}, but {}",
        first[a].name,
        is(first, a),
        is(other, b)
    );
    Some(Breach::new("shared-types", first, &[a], message))
}

/// The dish is the last part that no other takes from. The title is its own "with" those of a few
/// other recipes, or the name of its product where the parts are pieces of recipes.
fn title<'a>(
    parts: &[&'a Recipe],
    keys: &[Vec<Key>],
    types: &Hierarchy,
) -> Option<(String, &'a Recipe)> {
    const MOST_NAMED: usize = 4;
    let inputs =
        (parts.iter().zip(keys)).flat_map(|(part, keys)| part.inputs().map(|id| &keys[id]));
    let taken: rustc_hash::FxHashSet<&Key> = inputs.collect();
    let is_last = |&place: &usize| {
        !parts[place]
            .outputs()
            .any(|id| taken.contains(&keys[place][id]))
    };
    let dish = parts[(0..parts.len())
        .rfind(is_last)
        .or(parts.len().checked_sub(1))?];
    let is_piece = |part: &&Recipe| {
        origin(part) != part.iri() || part.derivation().is_some_and(|d| d.operation == "compose")
    };
    let others: Vec<&str> = (parts.iter().filter(|part| part.iri() != dish.iri()))
        .map(|part| part.title())
        .collect();
    let title = if parts.len() > MOST_NAMED || parts.iter().any(is_piece) {
        let product = &dish[*dish[*dish.steps().last()?].after.last()?];
        types.label(&product.ty)
    } else if others.is_empty() {
        dish.title().to_owned()
    } else {
        format!("{} with {}", dish.title(), listed(others))
    };
    Some((title, dish))
}
