//! One line for each food that a swap has put into several.

use std::ops::Range;

use crate::language::dialect::Dialect;
use crate::language::edit::merge::{
    places_of, total, unmeasured, with_amount, with_total, without_repeats,
};
use crate::language::edit::script::name_in_method;
use crate::language::quantity::Portion;
use crate::model::{Draft, Hierarchy, NodeId, Recipe, Referent, Type};

/// The result of a substitution in `source`, with its lines merged and its steps made to match.
pub(super) fn with_totals(source: &Recipe, result: Recipe, types: &Hierarchy) -> Recipe {
    let groups = twins(source, &result, types);
    let result = if groups.is_empty() {
        result
    } else {
        merged(source, result, &groups, types)
    };
    let (mut draft, dialect) = (result.to_draft(), Dialect::of(source));
    for food in result.inputs().filter(|&id| is_new(source, &result, id)) {
        let name = name_in_method(&result[food].ty, dialect, types);
        for step in result.actions() {
            if let Some(text) = &mut draft.nodes[step].details.text {
                *text = without_repeats(text, &places_of(text, &name));
            }
        }
    }
    Recipe::from_valid(draft)
}

fn is_new(source: &Recipe, result: &Recipe, id: NodeId) -> bool {
    let old = source.node_named(&result[id].name);
    old.is_none_or(|old| source[old].ty != result[id].ty)
}

fn merged(source: &Recipe, result: Recipe, groups: &[Vec<NodeId>], types: &Hierarchy) -> Recipe {
    let mut draft = result.to_draft();
    draft.each_text(|mentions, _| mentions.clear());
    let read = Recipe::from_valid(draft.clone()).with_mentions(types);
    let dialect = Dialect::of(source);
    let mut shares: Vec<(NodeId, NodeId)> = Vec::new();
    for group in groups {
        let steps: Vec<Option<NodeId>> = group.iter().map(|&id| first_told(&read, id)).collect();
        let is_divided = steps.iter().any(|step| *step != steps[0]);
        if merge(&mut draft, &read, group, (is_divided, dialect), types) && is_divided {
            shares.extend(
                group
                    .iter()
                    .zip(steps)
                    .filter_map(|(&id, step)| Some((id, step?))),
            );
        }
    }
    for step in read.actions() {
        let Some(text) = draft.nodes[step].details.text.as_mut() else {
            continue;
        };
        let own = shares.iter().filter(|(_, at)| *at == step);
        let mut own: Vec<_> = own
            .filter_map(|&(id, _)| {
                Some((
                    unmeasured(text, names(&read, step, &[id]))?,
                    read[id].details.amount.as_ref()?,
                ))
            })
            .collect();
        own.sort_by_key(|(name, _)| std::cmp::Reverse(name.start));
        if own.is_empty() {
            let named = groups.iter().map(|group| names(&read, step, group));
            let repeated = named.max_by_key(Vec::len).unwrap_or_default();
            *text = without_repeats(text, &repeated);
        }
        for (name, amount) in own {
            *text = with_amount(text, &name, &dialect.amount(amount));
        }
    }
    Recipe::from_valid(draft)
}

/// The ingredients of one food under one heading, each with a line to itself, of which one is new.
fn twins(source: &Recipe, result: &Recipe, types: &Hierarchy) -> Vec<Vec<NodeId>> {
    let line = |id: NodeId| {
        (
            result[id].details.position,
            result[id].details.text.as_ref(),
        )
    };
    let is_alone = |id: &NodeId| {
        line(*id).1.is_some()
            && result
                .inputs()
                .all(|other| other == *id || line(other) != line(*id))
    };
    let key = |id: &NodeId| {
        (
            types.food_of(&result[*id].ty),
            &result[*id].details.section,
            result[*id].details.optional,
        )
    };
    let old_food = |id: &NodeId| {
        let old = source.node_named(&result[*id].name)?;
        Some(types.food_of(&source[old].ty))
    };
    // What the author kept apart stays so, and so does a line that says which substitute it is for.
    let is_joined = |group: &&[NodeId]| group.iter().any(|id| old_food(id) != old_food(&group[0]));
    let is_for_other = |id: &NodeId| old_food(id).is_none() && result[*id].details.note.is_some();
    let mut listed: Vec<NodeId> = result.inputs().filter(is_alone).collect();
    listed.retain(|id| !is_for_other(id));
    listed.retain(|id| !types.is_subtype(&key(id).0, &Type::kitchen("water")));
    listed.sort_by_cached_key(|id| (key(id), result[*id].details.position));
    let groups = listed.chunk_by(|a, b| key(a) == key(b));
    groups
        .filter(|group| group.iter().any(|&id| is_new(source, result, id)))
        .filter(is_joined)
        .map(<[_]>::to_vec)
        .collect()
}

/// The first step with words of its own that an ingredient reaches.
fn first_told(recipe: &Recipe, id: NodeId) -> Option<NodeId> {
    let mut later = recipe.downstream(id).into_iter();
    later.find(|&step| recipe[step].role().is_none() && recipe[step].details.text.is_some())
}

/// The bytes of a step that name any of some ingredients, in order.
fn names(recipe: &Recipe, step: NodeId, foods: &[NodeId]) -> Vec<Range<usize>> {
    let is_one = |referent: &Referent| {
        foods
            .iter()
            .any(|&id| *referent == Referent::Node(recipe[id].name.clone()))
    };
    let mentions = recipe[step].details.mentions.iter();
    let mut names: Vec<_> = mentions
        .filter(|mention| is_one(&mention.referent))
        .map(|mention| mention.span())
        .collect();
    names.dedup();
    names
}

/// Gives a group one line, and says whether their amounts could be added.
fn merge(
    draft: &mut Draft,
    recipe: &Recipe,
    group: &[NodeId],
    (is_divided, dialect): (bool, Dialect),
    types: &Hierarchy,
) -> bool {
    let first = &recipe[group[0]];
    let amounts: Option<Vec<_>> = group
        .iter()
        .map(|&id| recipe[id].details.amount.as_ref())
        .collect();
    let sum = amounts.and_then(|amounts| {
        total(
            &amounts,
            &Portion::of(&first.ty, types),
            dialect.is_american,
        )
    });
    let line = sum
        .zip(first.details.text.as_ref())
        .and_then(|(sum, line)| with_total(line, &sum, is_divided, dialect));
    for &id in group.iter().filter(|_| line.is_some()) {
        let details = &mut draft.nodes[id].details;
        (details.text, details.position) = (line.clone(), first.details.position);
    }
    line.is_some()
}
