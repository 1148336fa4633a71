//! Judging a result by the diets that were asked for, words and all, and mending what only its
//! words call for.

use super::Obstacle;
use super::space::Task;
use crate::language::dialect::Dialect;
use crate::language::edit::strays::{
    is_at_hand, is_second_choice, name_for, renamed, with_plain_verb, without, without_claims,
};
use crate::model::{Draft, Recipe, Type};
use crate::reason::diet::{Assay, Concern, Fit, Stray, Text};

/// The result once its words are within the diets, or else the food that it still calls for.
/// Each caveat becomes a note.
pub(super) fn vetted(
    task: &Task<'_>,
    recipe: Recipe,
    notes: &mut Vec<String>,
) -> Result<Recipe, Obstacle> {
    let (types, diets) = (task.types, &task.question.diets);
    if diets.is_empty() {
        return Ok(recipe);
    }
    let assay = Assay::new(types);
    // Once a line no longer offers a food, a step that names it is a stray too.
    let recipe = follow_strays(task, &assay, &recipe, notes);
    let recipe = follow_strays(task, &assay, &recipe, notes);
    let mut is_unknown = false;
    for (diet, check) in diets.iter().zip(assay.check_all(&recipe, diets)) {
        for finding in &check.findings {
            let (label, said) = (&diet.label, finding.describe(&recipe, types));
            let plain = said.replace(&format!(" ({})", recipe[finding.node].name), "");
            match finding.concern {
                Concern::Breach if !diet.is_trusting => {
                    return Err(Obstacle {
                        nodes: vec![recipe[finding.node].name.clone()],
                        message: format!("the result would not be {label}: {said}"),
                    });
                }
                Concern::Breach => notes.push(format!("It is still not {label}: {plain}.")),
                Concern::Unknown => is_unknown = true,
                _ => notes.push(format!("It is {label} only if {plain}.")),
            }
        }
    }
    let plain = without_claims(recipe.title());
    if !is_unknown || plain == recipe.title() {
        return Ok(recipe);
    }
    // "Vegan chicken pie" must not become "Chicken pie".
    Ok(Recipe::from_valid(Draft {
        title: Some(format!("{plain}, adapted")),
        ..recipe.to_draft()
    }))
}

/// The names of the nodes of a result that a diet cannot judge.
pub(super) fn unknown(task: &Task<'_>, recipe: &Recipe) -> Vec<String> {
    if task.question.diets.is_empty() {
        return Vec::new();
    }
    let checks = Assay::new(task.types).check_all(recipe, &task.question.diets);
    let is_unknown = |id: &usize| checks.iter().any(|check| check.unknown.contains(id));
    let ids = (0..recipe.nodes().len()).filter(is_unknown);
    ids.map(|id| recipe[id].name.clone()).collect()
}

/// Mends the foods that only the words name, where a diet rules them out: "serve with cream".
fn follow_strays(
    task: &Task<'_>,
    assay: &Assay<'_>,
    recipe: &Recipe,
    notes: &mut Vec<String>,
) -> Recipe {
    let (types, diets) = (task.types, &task.question.diets);
    let mut strays = assay.strays(recipe, diets);
    // From the end of each text, so that the spans before stay true.
    strays.sort_by_key(|it| (it.words.text, std::cmp::Reverse(it.words.span.start)));
    strays.dedup_by_key(|it| (it.words.text, it.words.span.start));
    let (mut draft, dialect) = (recipe.to_draft(), Dialect::of(task.recipe));
    for stray in &strays {
        let (span, old) = (&stray.words.span, dialect.say(&types.label(&stray.food)));
        let Some(text) = text_of(&mut draft, stray.words.text).cloned() else {
            continue;
        };
        if text.get(span.clone()) != Some(&stray.words.written) {
            continue;
        }
        let is_of_line = matches!(stray.words.text, Text::Of(id) if recipe[id].before.is_empty());
        let cut = || without(&text, span).filter(|_| stray.is_spare);
        let (successor, stand_in) = (successor(task, recipe, stray), stand_in(task, assay, stray));
        let name = successor.as_ref().or(stand_in.as_ref());
        let name = name.map(|new| name_for(new, &stray.words.written, dialect, types));
        let swapped = name.as_ref().and_then(|name| match stray.words.is_verb {
            true => with_plain_verb(&text, span, name),
            false => Some(renamed(&text, span, name)),
        });
        let (new, advice) = match (cut(), swapped, name) {
            (Some(new), ..) if is_of_line || is_second_choice(&text, span) => (new, None),
            (_, Some(new), Some(name)) => {
                let is_news =
                    successor.is_none() && (stray.words.is_verb || !is_at_hand(&text, span));
                (new, is_news.then(|| format!("use {name}")))
            }
            (Some(new), ..) => (new, Some("leave it out".to_owned())),
            _ => continue,
        };
        notes.extend(advice.map(|advice| match is_of_line {
            true => format!("A line also names {old}: {advice}."),
            false => format!("The method also names {old}, which the list does not: {advice}."),
        }));
        // The nodes of one line each have the whole of it.
        let lines = draft.nodes.iter_mut().filter(|_| is_of_line);
        for line in lines.filter_map(|node| node.details.text.as_mut()) {
            if *line == text {
                line.clone_from(&new);
            }
        }
        if let Some(own) = text_of(&mut draft, stray.words.text) {
            *own = new;
        }
    }
    let breaks = |food: &Type| {
        diets
            .iter()
            .any(|it| matches!(it.judge(food, types), Fit::Breaks(_)))
    };
    for node in &mut draft.nodes {
        node.details.alternatives.retain(|food| !breaks(food));
    }
    Recipe::from_valid(draft)
}

fn text_of(draft: &mut Draft, text: Text) -> Option<&mut String> {
    match text {
        Text::Of(node) => draft.nodes[node].details.text.as_mut(),
        Text::Note(node) => draft.nodes[node].details.note.as_mut(),
        Text::Remark(place) => Some(&mut draft.details.remarks[place].text),
    }
}

/// What took the place of the ingredient that the words meant: tofu, for "the meat".
fn successor(task: &Task<'_>, recipe: &Recipe, stray: &Stray) -> Option<Type> {
    let types = task.types;
    task.question.primary.iter().find_map(|primary| {
        let old = &task.recipe[primary.node];
        let new = &recipe[recipe.node_named(&old.name)?];
        let is_meant = types.is_subtype(&types.food_of(&old.ty), &stray.food);
        (is_meant && new.before.is_empty()).then(|| types.food_of(&new.ty))
    })
}

/// The nearest declared substitute that the request allows, if possible with no caveat.
fn stand_in(task: &Task<'_>, assay: &Assay<'_>, stray: &Stray) -> Option<Type> {
    let (types, diets) = (task.types, &task.question.diets);
    let product = task.recipe.outputs().last();
    let setting = product
        .map(|it| task.settings[it].clone())
        .unwrap_or_default();
    let mut others = task.distance.stand_ins(&stray.food, &setting);
    others.retain(|new| {
        diets.iter().all(|diet| diet.judge(new, types) == Fit::Fits)
            && task.question.is_at_hand(new, types)
    });
    let is_clear = |new: &&Type| diets.iter().all(|diet| assay.is_clear(new, diet));
    others.iter().find(is_clear).or(others.first()).cloned()
}
