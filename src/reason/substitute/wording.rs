//! Making the words and amounts of a recipe follow its new types.

use rustc_hash::FxHashMap;

use super::amounts::{conversion, convert};
use super::lines::SharedLine;
use super::space::Task;
use super::{Choice, Way, vetting};
use crate::language::dialect::Dialect;
use crate::language::distinct::mixture;
use crate::language::edit::script::{name_in_method, together};
use crate::language::edit::strays::without_claims;
use crate::language::edit::{Fate, Lexicon, Wording, rewritten, with_action, with_time, with_tool};
use crate::language::edit::{seams, title};
use crate::language::labels;
use crate::model::{Draft, Kind, NodeId, Type};
use crate::reason::diet::{Diet, Fit};
use crate::reason::distance::Substitute;
use crate::reason::scale::factor_for;
use crate::vocab::rg;

/// Rewrites the title, lines, steps and remarks of a draft that has the new `types`, and gives
/// notes for the cook.
pub(super) fn reword(
    task: &Task<'_>,
    draft: &mut Draft,
    choices: &[(NodeId, &Choice)],
    types: &[Type],
) -> Vec<String> {
    let (recipe, hierarchy) = (task.recipe, task.types);
    let choices: FxHashMap<NodeId, &Choice> = choices.iter().copied().collect();
    let mut notes = Vec::new();
    let dialect = Dialect::of(recipe);
    let lines = SharedLine::all(recipe, hierarchy);
    let mut fates: FxHashMap<NodeId, Fate> = FxHashMap::default();
    for node in recipe.inputs() {
        let (old, choice) = (&recipe[node].ty, choices.get(&node));
        match choice.map(|choice| &choice.way) {
            Some(Way::LeaveOut) => drop(fates.insert(node, Fate::Goes)),
            Some(Way::Make(maker, _)) => {
                let needed = recipe[node].details.amount.as_ref();
                let made = maker.details().makes.as_ref();
                let unscaled = needed
                    .zip(made)
                    .filter(|(needed, made)| factor_for(needed, old, made, hierarchy).is_none());
                notes.extend(unscaled.map(|(needed, made)| {
                    format!(
                        "{} makes {made}, and {needed} is needed: scale it to suit.",
                        maker.title()
                    )
                }));
            }
            _ if types[node] == *old => {}
            _ => {
                let substitute = choice.and_then(|choice| choice.substitute.as_ref());
                let wording = Wording::new(
                    old,
                    &types[node],
                    conversion(substitute, [old, &types[node]], hierarchy),
                    hierarchy,
                )
                .in_dialect(dialect);
                let name = dialect.say(&hierarchy.label(&hierarchy.food_of(old)));
                let details = &mut draft.nodes[node].details;
                details.alternatives.clear();
                if let Some(line) = lines.iter().find(|line| line.nodes.contains(&node)) {
                    line.narrow(details, node);
                }
                notes.extend(convert(details, &name, &wording));
                let wording = wording.listed_as(details.amount.as_ref());
                let wording = as_made(task, old, substitute, dialect).unwrap_or(wording);
                fates.insert(node, Fate::Becomes(wording));
            }
        }
    }
    follow_foods(task, draft, &fates);
    lines.iter().for_each(|line| line.rejoin(draft, &fates));
    for step in recipe
        .actions()
        .filter(|&step| types[step] != recipe[step].ty)
    {
        follow_action(task, draft, step, &types[step]);
    }
    follow_equipment(task, draft, types);
    for primary in &task.question.primary {
        let entry = choices
            .get(&primary.node)
            .and_then(|choice| choice.substitute.as_ref());
        if let Some((entry, note)) = entry.and_then(|entry| Some((entry, entry.note.as_ref()?))) {
            notes.push(format!(
                "{}: {note}",
                dialect.say(&hierarchy.label(&entry.with))
            ));
        }
    }
    notes.extend(task.question.primary.iter().filter_map(|primary| {
        let choice = choices.get(&primary.node)?;
        let is_guess = choice.way == Way::Swap && !choice.is_declared() && !primary.is_asked_for();
        let [old, new] = [&recipe[primary.node].ty, &choice.ty]
            .map(|ty| dialect.say(&hierarchy.label(&hierarchy.food_of(ty))));
        is_guess.then(|| {
            format!("{new} is no declared substitute for {old}, only near it: use your judgement.")
        })
    }));
    notes
}

/// Mends the sentences that lost a part with an ingredient that was left out.
pub(super) fn close_seams(draft: &mut Draft) {
    let steps = draft
        .nodes
        .iter_mut()
        .filter(|node| node.kind == Kind::Action);
    let steps =
        steps.filter_map(|step| Some((step.details.position?, step.details.text.as_mut()?)));
    let remarks = draft.details.remarks.iter_mut();
    let remarks = remarks.filter_map(|remark| Some((remark.position?, &mut remark.text)));
    let mut texts: Vec<(u32, &mut String)> = remarks.chain(steps).collect();
    texts.sort_by_key(|(position, _)| *position);
    // Steps in a row may have the very same words, and must keep them.
    let mut said: Vec<(u32, String)> = texts
        .iter()
        .map(|(at, text)| (*at, (**text).clone()))
        .collect();
    said.dedup();
    let mut closed: Vec<String> = said.iter().map(|(_, text)| text.clone()).collect();
    seams::close(&mut closed);
    for (position, text) in texts {
        if let Some(place) = said
            .iter()
            .position(|(at, old)| *at == position && old == text)
        {
            text.clone_from(&closed[place]);
        }
    }
}

/// What the method calls a substitute that has several ingredients, or a name for what they make.
fn as_made(
    task: &Task<'_>,
    old: &Type,
    substitute: Option<&Substitute>,
    dialect: Dialect,
) -> Option<Wording> {
    let (entry, types) = (substitute.filter(|_| task.by_analogy())?, task.types);
    let made = match &entry.makes {
        Some(made) => made.clone(),
        None if entry.also.is_empty() => return None,
        None => {
            let names: Vec<String> = entry
                .foods()
                .map(|food| name_in_method(food, dialect, types))
                .collect();
            mixture(&together(&names, !entry.steps.is_empty()), types)
        }
    };
    let one_for_one = Substitute {
        ratio: Some(1.0),
        ..Substitute::new(old.clone(), made.clone())
    };
    Some(
        Wording::new(
            old,
            &made,
            conversion(Some(&one_for_one), [old, &made], types),
            types,
        )
        .in_dialect(dialect)
        .made_up(),
    )
}

fn follow_foods(task: &Task<'_>, draft: &mut Draft, fates: &FxHashMap<NodeId, Fate>) {
    let lexicon = Lexicon::new(task.recipe, task.types, fates.keys().copied().collect());
    let follow = |text: &str, at: Option<NodeId>, is_prose: bool| {
        let mentions = lexicon.mentions(text, at, is_prose);
        let new = rewritten(
            text,
            &mentions,
            |node| fates.get(&node).unwrap_or(&Fate::Stays),
            is_prose,
        );
        Some(new).filter(|text| !text.is_empty())
    };
    follow_title(task, draft, &lexicon, fates);
    follow_steps(task, draft, &lexicon, fates);
    for (id, node) in draft.nodes.iter_mut().enumerate() {
        let details = &mut node.details;
        details.section = details
            .section
            .take()
            .and_then(|text| follow(&text, None, false));
        if node.kind == Kind::Action {
            details.note = details
                .note
                .take()
                .and_then(|text| follow(&text, Some(id), true));
        } else if !fates.contains_key(&id)
            && let (Some(line), Some(note)) = (&mut details.text, &mut details.note)
            && let Some(new) = follow(note, Some(id), true).filter(|new| new != note)
        {
            // "1 tbsp oil, for frying the chicken"
            *line = line.replacen(note.as_str(), &new, 1);
            *note = new;
        }
    }
    let details = &mut draft.details;
    details.description = details
        .description
        .take()
        .and_then(|text| follow(&text, None, true));
    // A tag that names a food goes with it.
    (details.tags).retain(|tag| follow(tag, None, false).as_ref() == Some(tag));
    details.remarks.retain_mut(|remark| {
        follow(&remark.text, None, true)
            .map(|text| remark.text = text)
            .is_some()
    });
}

/// Puts the diets that were asked for at the front, and drops a claim that a new food breaks.
fn follow_title(
    task: &Task<'_>,
    draft: &mut Draft,
    lexicon: &Lexicon<'_>,
    fates: &FxHashMap<NodeId, Fate>,
) {
    let (Some(old), types) = (draft.title.take(), task.types) else {
        return;
    };
    let is_kept = |name: &String| {
        let node = task.recipe.node_named(name);
        node.is_some_and(|node| task.recipe[node].before.is_empty() && !fates.contains_key(&node))
    };
    let can_claim = !fates.is_empty() && !vetting::unknown(task, task.recipe).iter().any(is_kept);
    let diets = task.question.diets.iter();
    let diets = diets.filter(|diet| !diet.is_trusting && can_claim);
    let diets: Vec<&str> = diets.map(|diet| diet.label.as_str()).collect();
    let in_title = |(&node, fate): (&NodeId, &Fate)| match fate {
        Fate::Becomes(wording) => (node, wording.for_title(!diets.is_empty())),
        other => (node, other.clone()),
    };
    let fates: FxHashMap<NodeId, Fate> = fates.iter().map(in_title).collect();
    let mentions = lexicon.mentions(&old, task.recipe.outputs().last(), false);
    let mut new = rewritten(
        &old,
        &mentions,
        |node| fates.get(&node).unwrap_or(&Fate::Stays),
        false,
    );
    let is_broken = |diet: &Type| {
        let diet = Diet::declared(diet, types);
        let mut foods = fates.keys().flat_map(|&node| &draft.nodes[node].types);
        foods.any(|food| matches!(diet.judge(food, types), Fit::Breaks(_)))
    };
    if title::claimed(&new, types).iter().any(is_broken) {
        new = without_claims(&new);
    }
    draft.title = Some(title::for_diets(&new, &diets)).filter(|title| !title.is_empty());
}

/// Gives each new food its full name in the first step that has it, and a short one after that.
fn follow_steps(
    task: &Task<'_>,
    draft: &mut Draft,
    lexicon: &Lexicon<'_>,
    fates: &FxHashMap<NodeId, Fate>,
) {
    let (recipe, types) = (task.recipe, task.types);
    let heads = |id: NodeId, ty: &Type| (id, labels::head(&types.label(&types.food_of(ty))));
    let old = recipe
        .inputs()
        .map(|id| heads(usize::MAX, &recipe[id].ty))
        .filter(|_| !fates.is_empty());
    let new = fates
        .keys()
        .flat_map(|&id| draft.nodes[id].types.iter().map(move |ty| heads(id, ty)));
    let heads: Vec<(NodeId, String)> = old.chain(new).collect();
    let mut fates = fates.clone();
    for step in recipe.steps() {
        let Some(text) = draft.nodes[step].details.text.take() else {
            continue;
        };
        let mentions = lexicon.mentions(&text, Some(step), true);
        let new = rewritten(
            &text,
            &mentions,
            |node| fates.get(&node).unwrap_or(&Fate::Stays),
            true,
        );
        let details = &mut draft.nodes[step].details;
        details.text = Some(new).filter(|text| !text.is_empty());
        details.position = details.position.filter(|_| details.text.is_some());
        for mention in mentions.iter().filter(|mention| mention.is_noun()) {
            if let Some(Fate::Becomes(wording)) = fates.get_mut(&mention.node) {
                let is_taken = |noun: &str| {
                    heads
                        .iter()
                        .any(|(id, head)| *id != mention.node && head == noun)
                };
                *wording = wording.brief(is_taken);
            }
        }
    }
}

fn follow_action(task: &Task<'_>, draft: &mut Draft, step: NodeId, new: &Type) {
    let types = task.types;
    let [(old, before), (new, after)] =
        [&task.recipe[step].ty, new].map(|ty| types.plain_action(ty));
    // An action that was only renamed for its food has had its words mended already.
    let is_other = old != new && !types.is_marked(&new, rg::CREATED_TYPE);
    if let Some(text) = &mut draft.nodes[step].details.text {
        if is_other {
            *text = with_action(text, [&old, &new], true, types);
        }
        *text = with_time(text, before, after);
    }
    if is_other {
        draft.title = draft
            .title
            .take()
            .map(|title| with_action(&title, [&old, &new], false, types));
    }
}

/// Replaces equipment that the old actions needed, or that is lacking, by what the new ones need.
fn follow_equipment(task: &Task<'_>, draft: &mut Draft, new: &[Type]) {
    let (recipe, types) = (task.recipe, task.types);
    let tool_of = |action: &Type| {
        let mut wider = [action.clone()].into_iter().chain(types.ancestors(action));
        wider.find_map(|action| types.linked(&action, rg::NEEDS).into_iter().next())
    };
    let still_needed: Vec<Type> = recipe
        .actions()
        .filter_map(|step| tool_of(&new[step]))
        .collect();
    let is_tool = |ty: &&Type| types.kind(ty).is_none();
    let mut done: Vec<Type> = Vec::new();
    for step in recipe
        .actions()
        .filter(|&step| new[step] != recipe[step].ty)
    {
        let lacking = task.question.lacking.iter().find(is_tool).cloned();
        let lacking = lacking.filter(|_| task.primaries.contains_key(&step));
        let Some(old) = tool_of(&recipe[step].ty).or(lacking) else {
            continue;
        };
        if still_needed.contains(&old) || done.contains(&old) {
            continue;
        }
        let tool = tool_of(&new[step]).map(|tool| types.label(&tool));
        let follow = |text: &str| with_tool(text, &old, tool.as_deref().unwrap_or("pan"), types);
        for node in draft
            .nodes
            .iter_mut()
            .filter(|node| node.kind == Kind::Action)
        {
            node.details.text = node.details.text.as_deref().map(follow);
            node.details
                .equipment
                .iter_mut()
                .for_each(|name| *name = follow(name));
        }
        // With no appliance in its place, there is nothing to preheat.
        draft.details.remarks.retain_mut(|remark| {
            let text = follow(&remark.text);
            let is_kept = tool.is_some() || text == remark.text;
            remark.text = text;
            is_kept
        });
        done.push(old);
    }
}
