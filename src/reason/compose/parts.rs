//! Taking a recipe apart.

use rustc_hash::{FxHashMap, FxHashSet};

use super::method::remarks_by_step;
use super::{Breach, Refusal};
use crate::model::names::{fold, slug, unused};
use crate::model::{Derivation, Draft, Hierarchy, Kind, NameError, NodeId, Recipe, Remark};
use crate::reason::compare::shown;
use crate::vocab;

/// `Decompose(R)`: for each step, in a workable order, the atomic recipe of that step with all its
/// inputs and outputs. The part for the step `a1` of `soup` is called `soup-a1`. Takes linear time.
pub fn decompose(recipe: &Recipe) -> Vec<Recipe> {
    let remarks = remarks_by_step(recipe);
    let mut taken = FxHashSet::default();
    let part = |step: NodeId| {
        let mut draft = piece(recipe, &[step], &remarks);
        draft.iri = unused(&draft.iri, |iri| !taken.insert(iri.to_owned()));
        Recipe::from_valid(draft)
    };
    recipe.steps().into_iter().map(part).collect()
}

/// The untrimmed subrecipe that has exactly these steps (Definition 18), if they hang together.
pub fn subrecipe(recipe: &Recipe, steps: &[NodeId], types: &Hierarchy) -> Result<Recipe, Refusal> {
    let foods: Vec<NodeId> = (steps.iter().copied())
        .filter(|&id| recipe[id].kind != Kind::Action)
        .collect();
    if !foods.is_empty() {
        let message = format!("{} is no step", shown(recipe, &foods, types));
        return Err(Breach::new("bipartite", recipe, &foods, message).into());
    }
    Ok(induced(recipe, steps).build(types)?)
}

/// The subrecipe that makes `food`: every step that goes into it. None for an ingredient.
pub fn making(recipe: &Recipe, food: NodeId, types: &Hierarchy) -> Option<Recipe> {
    let mut steps = recipe.upstream(food);
    steps.retain(|&id| recipe[id].kind == Kind::Action);
    let draft = Draft {
        iri: piece_iri(recipe, &recipe[food].name),
        title: Some(format!(
            "{}: {}",
            recipe.title(),
            types.label(&recipe[food].ty)
        )),
        ..induced(recipe, &steps)
    };
    (!steps.is_empty()).then(|| Recipe::from_valid(draft))
}

/// The node of this kind that has this name, or else whose type has this label or IRI.
pub fn find_node(
    recipe: &Recipe,
    name: &str,
    kind: Kind,
    types: &Hierarchy,
) -> Result<NodeId, NameError> {
    let of_kind = || (0..recipe.nodes().len()).filter(|&id| recipe[id].kind == kind);
    if let Some(id) = of_kind().find(|&id| recipe[id].name == name || recipe[id].iri == name) {
        return Ok(id);
    }
    let key = fold(name);
    let is_called = |&id: &NodeId| {
        let ty = &recipe[id].ty;
        ty.iri() == name || fold(&types.label(ty)) == key || fold(ty.name()) == key
    };
    let what = if kind == Kind::Action {
        "step of the recipe"
    } else {
        "food of the recipe"
    };
    match of_kind().filter(is_called).collect::<Vec<_>>()[..] {
        [id] => Ok(id),
        [] => Err(NameError::Unknown {
            what,
            name: name.to_owned(),
            near: of_kind()
                .take(20)
                .map(|id| shown(recipe, &[id], types))
                .collect(),
        }),
        ref several => Err(NameError::Ambiguous {
            what,
            name: name.to_owned(),
            candidates: several.iter().map(|&id| recipe[id].iri.clone()).collect(),
        }),
    }
}

/// The inputs and outputs of some steps, in order.
pub(crate) fn foods_of(recipe: &Recipe, steps: &[NodeId]) -> Vec<NodeId> {
    let foods = steps
        .iter()
        .flat_map(|&step| recipe[step].before.iter().chain(&recipe[step].after));
    let mut foods: Vec<NodeId> = foods.copied().collect();
    foods.sort_unstable();
    foods.dedup();
    foods
}

/// The draft of some steps with their inputs and outputs.
fn induced(recipe: &Recipe, steps: &[NodeId]) -> Draft {
    piece(recipe, steps, &remarks_by_step(recipe))
}

fn piece(recipe: &Recipe, steps: &[NodeId], remarks: &FxHashMap<NodeId, Vec<&Remark>>) -> Draft {
    let mut steps = steps.to_vec();
    steps.sort_unstable();
    steps.dedup();
    let names: Vec<&str> = steps
        .iter()
        .map(|&step| recipe[step].name.as_str())
        .collect();
    let mut draft = Draft::new(piece_iri(recipe, &names.join("-")));
    draft.title = Some(format!("{}: {}", recipe.title(), names.join(", ")));
    draft.derive(Derivation::new("decompose", [recipe.iri()]));
    draft.details.credit(&[recipe.details()]);
    let mut ids = FxHashMap::default();
    for old in foods_of(recipe, &steps)
        .into_iter()
        .chain(steps.iter().copied())
    {
        let node = &recipe[old];
        let id = draft.node(&node.name, node.kind, vec![node.ty.clone()]);
        draft.nodes[id].details = node.details.clone();
        ids.insert(old, id);
    }
    for step in steps {
        draft.arcs.extend(
            recipe[step]
                .before
                .iter()
                .map(|food| (ids[food], ids[&step])),
        );
        draft.arcs.extend(
            recipe[step]
                .after
                .iter()
                .map(|food| (ids[&step], ids[food])),
        );
        let own = remarks.get(&step).into_iter().flatten();
        draft
            .details
            .remarks
            .extend(own.map(|&remark| remark.clone()));
    }
    draft
}

fn piece_iri(recipe: &Recipe, suffix: &str) -> String {
    // A name is kept as it is where that is safe, so that its parts are found under it.
    let plain = |name: &str| {
        let is_plain = name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
        if is_plain && name.len() <= 100 {
            name.to_owned()
        } else {
            slug(name)
        }
    };
    format!(
        "{}recipe/{}-{}",
        vocab::LOCAL,
        plain(recipe.name()),
        plain(suffix)
    )
}
