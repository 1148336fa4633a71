//! The nodes, arcs and types of `R[R1/R2]`.

use rustc_hash::FxHashMap;

use super::conditions::Site;
use crate::language::facts::is_claim;
use crate::model::{Draft, Hierarchy, NodeDetails, NodeId, RecipeDetails};
use crate::reason::compare::foods_by_type;
use crate::reason::compose::{Assembly, Join};

/// The draft for a site whose conditions hold.
pub(super) fn splice(site: &Site<'_>, types: &Hierarchy) -> Draft {
    let (recipe, with) = (site.recipe, &site.rewrite.with);
    let parts = [recipe, with];
    let joints: FxHashMap<NodeId, NodeId> =
        site.joints().chain(site.shared.iter().copied()).collect();
    let stays = |id: &NodeId| !site.inside.contains(id) || joints.contains_key(id);
    let kept: Vec<NodeId> = (0..recipe.nodes().len()).filter(stays).collect();
    let mut assembly = Assembly::new(&parts);
    for &id in &kept {
        let theirs = joints.get(&id).copied();
        let typed = theirs
            .filter(|_| !site.specific.contains(&id))
            .map_or(&recipe[id], |theirs| &with[theirs]);
        let sources = [(0, id)]
            .into_iter()
            .chain(theirs.map(|theirs| (1, theirs)));
        assembly.add(&recipe[id].name, &typed.ty, sources.collect());
    }
    for (theirs, name) in new_nodes(site, &joints, types) {
        assembly.add(name, &with[theirs].ty, vec![(1, theirs)]);
    }
    let mut draft = assembly.draft(
        recipe
            .steps()
            .into_iter()
            .find(|step| site.inside.contains(step)),
    );
    for (node, id) in draft.nodes.iter_mut().zip(kept) {
        // The front's amounts were for the whole recipe, and its words for the type that it had.
        if let Some(&theirs) = joints.get(&id).filter(|_| site.inside.contains(&id)) {
            let is_same = types.same(&node.types[0], &recipe[id].ty);
            node.details = NodeDetails {
                position: node.details.position,
                ..if is_same { &recipe[id] } else { &with[theirs] }
                    .details
                    .clone()
            };
        }
    }
    draft.iri = recipe.iri().to_owned();
    // Times are left out, since other steps take other times.
    draft.details = RecipeDetails {
        remarks: draft.details.remarks,
        prep_time: None,
        cook_time: None,
        total_time: None,
        ..recipe.details().clone()
    };
    draft.details.forget_claims();
    draft.details.tags.retain(|tag| !is_claim(tag));
    draft
}

/// The nodes that `R2` brings, each with the name that it would like. A food that `R1` also had
/// comes first, and asks for the name that it had there.
fn new_nodes<'a>(
    site: &Site<'a>,
    joints: &FxHashMap<NodeId, NodeId>,
    types: &Hierarchy,
) -> Vec<(NodeId, &'a str)> {
    let (recipe, with) = (site.recipe, &site.rewrite.with);
    let mut is_new = vec![true; with.nodes().len()];
    joints.values().for_each(|&theirs| is_new[theirs] = false);
    let foods = foods_by_type(recipe, types);
    let old = |theirs: NodeId| {
        let old = foods.get(&types.canonical(&with[theirs].ty));
        old.filter(|old| site.rewrite.join != Join::Name && !joints.contains_key(old))
    };
    let mut new: Vec<NodeId> = (0..is_new.len()).filter(|&theirs| is_new[theirs]).collect();
    new.sort_by_cached_key(|&theirs| old(theirs).is_none());
    let named = |theirs| {
        (
            theirs,
            &*old(theirs).map_or(&with[theirs], |&old| &recipe[old]).name,
        )
    };
    new.into_iter().map(named).collect()
}
