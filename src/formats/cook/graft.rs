//! Composing a recipe into the one that takes its product as an ingredient.

use crate::language::distinct::Distinct;
use crate::model::{Draft, Hierarchy, Kind, NodeId};

/// Makes the ingredient `joint` of `whole` the product of `part`, whose steps come first, under its
/// title. The nodes of `whole` keep their ids. A type that both have gets a sibling in `part`, so
/// that each keeps its own portion: "salt for pesto".
pub(super) fn graft(whole: &mut Draft, joint: NodeId, mut part: Draft, hierarchy: &Hierarchy) {
    let Some(product) = product(&part) else {
        return;
    };
    let title = part.title.take().unwrap_or_default();
    // The nodes of `part` get other names.
    part.each_text(|mentions, _| mentions.clear());
    let mut distinct = Distinct::new(hierarchy);
    let foods = whole
        .nodes
        .iter()
        .filter(|node| node.kind == Kind::Comestible);
    foods
        .flat_map(|node| &node.types)
        .for_each(|ty| _ = distinct.take(ty));
    make_room(whole, &part);

    let mut counts = [Kind::Comestible, Kind::Action]
        .map(|kind| whole.nodes.iter().filter(|node| node.kind == kind).count());
    let mut ids = Vec::with_capacity(part.nodes.len());
    for (id, mut node) in part.nodes.into_iter().enumerate() {
        if id == product {
            ids.push(joint);
            continue;
        }
        let is_food = node.kind == Kind::Comestible;
        for ty in node.types.iter_mut().filter(|_| is_food) {
            if !distinct.take(ty) {
                let label = format!("{} for {}", hierarchy.label(ty), title.to_lowercase());
                let food = Some(hierarchy.food_of(ty)).filter(|food| food != ty);
                *ty = distinct.take_new(food.as_ref(), &[label]);
            }
        }
        counts[node.kind as usize] += 1;
        node.name = format!(
            "{}{}",
            if is_food { 'c' } else { 'a' },
            counts[node.kind as usize]
        );
        if node.details.text.is_some() {
            let own = node
                .details
                .section
                .take()
                .map(|own| format!("{title}: {own}"));
            node.details.section = own.or_else(|| Some(title.clone()));
        }
        ids.push(whole.nodes.len());
        whole.nodes.push(node);
    }
    whole
        .arcs
        .extend(part.arcs.iter().map(|&(from, to)| (ids[from], ids[to])));
    whole.details.remarks.extend(part.details.remarks);
    if let Some(makes) = part.details.makes {
        let note = whole.details.note.get_or_insert_default();
        note.extend([
            if note.is_empty() { "" } else { "\n" },
            &title,
            ", as given here, makes ",
            &makes,
        ]);
    }
}

/// The first output of the last step.
fn product(draft: &Draft) -> Option<NodeId> {
    let last = draft
        .nodes
        .iter()
        .rposition(|node| node.kind == Kind::Action)?;
    draft
        .arcs
        .iter()
        .find(|(from, _)| *from == last)
        .map(|(_, to)| *to)
}

/// Moves the lines and the method of `whole` to after those of `part`.
fn make_room(whole: &mut Draft, part: &Draft) {
    let of_nodes = part.nodes.iter().map(|node| node.details.position);
    let of_remarks = part.details.remarks.iter().map(|remark| remark.position);
    let room = of_nodes.chain(of_remarks).flatten().max().unwrap_or(0) + 1;
    let of_nodes = whole
        .nodes
        .iter_mut()
        .map(|node| &mut node.details.position);
    let of_remarks = whole
        .details
        .remarks
        .iter_mut()
        .map(|remark| &mut remark.position);
    of_nodes
        .chain(of_remarks)
        .flatten()
        .for_each(|position| *position += room);
}
