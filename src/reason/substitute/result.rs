//! From an assignment to a whole recipe, with a reason for each change.

use rustc_hash::FxHashSet;

use super::analogue::Analogy;
use super::question::LEFT_OUT;
use super::solver::Assignment;
use super::space::{Candidate, Source, Task};
use super::tables::Tables;
use super::{
    Choice, Confidence, Obstacle, Solution, Way, mending, structure, totals, vetting, wording,
};
use crate::language::facts::is_claim;
use crate::model::names::recipe_iri;
use crate::model::{Binding, Derivation, Draft, Mend, MendKind, NodeId, Recipe, Type};
use crate::reason::accept::{Support, Verdict};
use crate::reason::mend::Plan;
use crate::vocab::rg;

pub(super) fn solution(
    tables: &Tables<'_>,
    analogy: &Analogy<'_>,
    assignment: &Assignment,
    optimal: bool,
) -> Result<Solution, Obstacle> {
    let (task, values) = (tables.task, &assignment.values);
    let chosen: Vec<&Candidate> = tables
        .domains
        .iter()
        .zip(values)
        .map(|(d, &v)| &d[v])
        .collect();
    let choices: Vec<(NodeId, &Choice)> = (task.question.primary.iter())
        .map(|primary| (primary.node, &primary.choices[values[primary.node]]))
        .collect();
    let is_changed =
        |triple: &&[NodeId; 3]| triple.iter().any(|&id| task.is_change(id, chosen[id]));
    let verdict = |&triple: &[NodeId; 3]| Verdict {
        triple,
        support: tables.weigh(triple, triple.map(|node| values[node])).0,
    };
    let evidence: Vec<Verdict> = task
        .triples
        .iter()
        .filter(is_changed)
        .map(verdict)
        .collect();

    let types = distinct_types(task, &chosen);
    let mut draft = task.recipe.to_draft();
    draft.iri = recipe_iri(&format!("{} substituted", task.recipe.name()));
    for (node, ty) in draft.nodes.iter_mut().zip(&types) {
        node.types = vec![ty.clone()];
    }
    let plan = plan(task, &choices, &types)?;
    plan.reword(&mut draft);
    let mut notes = wording::reword(task, &mut draft, &choices, &types);
    notes.extend(plan.doubts.iter().chain(&plan.cautions).cloned());
    let recipe = restructured(task, draft, &choices)?;
    let (recipe, mends) = match plan.is_empty() {
        true => (recipe, Vec::new()),
        false => {
            let (draft, mends) = plan.rebuild(task.recipe, &recipe, task.types);
            (built(task, draft)?, mends)
        }
    };
    let recipe = vetting::vetted(task, recipe, &mut notes)?;
    let recipe = totals::with_totals(task.recipe, recipe, task.types);
    let recipe = super::pointers::with_true_pointers(task.recipe, recipe);

    let [primary, secondary] = bindings(task, analogy, &chosen, &types, &evidence);
    let is_there = |binding: &Binding| recipe.node_named(&binding.node).is_some();
    let secondary = secondary.into_iter().filter(is_there).collect();
    let name = |node: &NodeId| task.recipe[*node].name.clone();
    // What was known of a step says nothing of it once it is mended.
    let is_mended = |verdict: &Verdict| {
        let step = &task.recipe[verdict.triple[1]].name;
        mends.iter().any(|mend| {
            mend.node == *step && (mend.kind == MendKind::Drop || !verdict.support.passes())
        })
    };
    let evidence: Vec<Verdict> = evidence.into_iter().filter(|it| !is_mended(it)).collect();
    let is_unproven = plan.is_unproven || evidence.iter().any(|verdict| !verdict.support.passes());
    let mut solution = Solution {
        cost: assignment.cost as f64 / 1e6,
        optimal,
        primary,
        secondary,
        confidence: confidence(task, &choices, &recipe).max(mended_confidence(
            &plan,
            &mends,
            is_unproven,
        )),
        mends,
        left_out: Vec::new(),
        made: Vec::new(),
        evidence: evidence
            .into_iter()
            .map(|v| (v.triple.each_ref().map(name), v.support))
            .collect(),
        notes: Vec::new(),
        recipe,
    };
    for (node, choice) in &choices {
        match &choice.way {
            Way::LeaveOut => solution.left_out.push(name(node)),
            Way::Make(maker, _) => solution.made.push((name(node), maker.iri().to_owned())),
            Way::Exactly | Way::Swap => {}
        }
    }
    let mut said = FxHashSet::default();
    notes.retain(|note| said.insert(note.clone()));
    solution.notes = notes;
    solution.recipe = with_provenance(task.recipe, &solution);
    Ok(solution)
}

/// The mends that the choices need together.
fn plan(task: &Task<'_>, choices: &[(NodeId, &Choice)], types: &[Type]) -> Result<Plan, Obstacle> {
    let Some(mending) = &task.mending else {
        return Ok(Plan::default());
    };
    let swaps = choices
        .iter()
        .filter_map(|&(node, choice)| mending::swap(task.recipe, node, choice));
    let steps = task
        .recipe
        .actions()
        .filter(|&step| types[step] != task.recipe[step].ty);
    let steps: Vec<(NodeId, Type)> = steps.map(|step| (step, types[step].clone())).collect();
    let plan = mending.mender.plan(&swaps.collect::<Vec<_>>(), &steps);
    plan.map_err(|message| Obstacle {
        nodes: Vec::new(),
        message,
    })
}

/// A new time or action is an estimate, and so is to be checked.
fn mended_confidence(plan: &Plan, mends: &[Mend], is_unproven: bool) -> Confidence {
    let is_estimate = |mend: &Mend| {
        matches!(
            mend.kind,
            MendKind::Retime | MendKind::Move | MendKind::Retype
        )
    };
    if !plan.doubts.is_empty() {
        Confidence::Guess
    } else if is_unproven || !plan.cautions.is_empty() || mends.iter().any(is_estimate) {
        Confidence::Check
    } else {
        Confidence::Sure
    }
}

/// The confidence of the least sure choice.
fn confidence(task: &Task<'_>, choices: &[(NodeId, &Choice)], result: &Recipe) -> Confidence {
    let of_choice = |&(node, choice): &(NodeId, &Choice)| {
        let own = &task.recipe[node];
        let now = result.node_named(&own.name).map(|id| &result[id].details);
        let has_lost_amount =
            own.details.amount.is_some() && now.is_some_and(|now| now.amount.is_none());
        match choice.way {
            Way::LeaveOut => Confidence::Sure,
            Way::Make(..) => Confidence::Check,
            _ if !choice.is_declared() && task.by_analogy() => Confidence::Guess,
            _ if has_lost_amount => Confidence::Check,
            _ => Confidence::Sure,
        }
    };
    let least = choices.iter().map(of_choice).max();
    least.unwrap_or(Confidence::Sure)
}

fn with_provenance(source: &Recipe, solution: &Solution) -> Recipe {
    let makers = solution.made.iter().map(|(_, maker)| maker.as_str());
    let mut draft = solution.recipe.to_draft();
    if !(solution.primary.is_empty() && solution.left_out.is_empty() && solution.made.is_empty()) {
        draft.details.forget_claims();
        draft.details.tags.retain(|tag| !is_claim(tag));
    }
    draft.iri = recipe_iri(&format!("{} substituted", source.name()));
    draft.derive(Derivation {
        cost: Some(solution.cost),
        primary: solution.primary.clone(),
        secondary: solution.secondary.clone(),
        mends: solution.mends.clone(),
        ..Derivation::new("substitute", [source.iri()].into_iter().chain(makers))
    });
    Recipe::from_valid(draft)
}

fn built(task: &Task<'_>, draft: Draft) -> Result<Recipe, Obstacle> {
    draft.build(task.types).map_err(|invalid| Obstacle {
        nodes: invalid
            .violations
            .iter()
            .flat_map(|v| v.nodes.clone())
            .collect(),
        message: format!("the result would not be a recipe: {invalid}"),
    })
}

/// Leaves out and makes what was chosen, and checks that the result is a recipe.
fn restructured(
    task: &Task<'_>,
    mut draft: Draft,
    choices: &[(NodeId, &Choice)],
) -> Result<Recipe, Obstacle> {
    let left_out = choices
        .iter()
        .filter(|(_, choice)| choice.way == Way::LeaveOut);
    let left_out: Vec<NodeId> = left_out.map(|(node, _)| *node).collect();
    if !left_out.is_empty() {
        structure::leave_out(&mut draft, task.recipe, &left_out);
        wording::close_seams(&mut draft);
    }
    let mut recipe = built(task, draft)?;
    let title = recipe.to_draft().title;
    for (node, choice) in choices {
        if let Way::Make(maker, made) = &choice.way {
            let name = &task.recipe[*node].name;
            let with_made = |id| structure::with_made(&recipe, id, maker, *made, task.types);
            recipe = recipe
                .node_named(name)
                .and_then(with_made)
                .ok_or_else(|| Obstacle {
                    nodes: vec![name.clone()],
                    message: format!("{} does not fit with the other changes", maker.title()),
                })?;
        }
    }
    // A dish is not named after an ingredient that was made for it.
    Ok(Recipe::from_valid(Draft {
        title,
        ..recipe.to_draft()
    }))
}

/// The chosen types, with a sibling form for each that may give way and would clash with another.
fn distinct_types(task: &Task<'_>, chosen: &[&Candidate]) -> Vec<Type> {
    let hierarchy = task.types;
    let mut types: Vec<Type> = chosen
        .iter()
        .map(|candidate| candidate.ty.clone())
        .collect();
    let mut foods: Vec<NodeId> = task.recipe.comestibles().collect();
    foods.sort_by_key(|&node| task.may_give_way(node, chosen[node]));
    let (mut taken, mut above_taken) = (FxHashSet::default(), FxHashSet::default());
    for node in foods {
        let is_under_taken = |ty: &Type| hierarchy.above(ty).keys().any(|ty| taken.contains(ty));
        let wanted = types[node].clone();
        let mut attempt = 0;
        while task.may_give_way(node, chosen[node])
            && (above_taken.contains(&types[node]) || is_under_taken(&types[node]))
        {
            let food = hierarchy.food_of(&wanted);
            let is_ingredient = task.recipe[node].before.is_empty();
            let start = if is_ingredient {
                vec![food.clone()]
            } else {
                hierarchy.parents(&wanted).to_vec()
            };
            let wider = start.into_iter().chain(hierarchy.ancestors(&wanted));
            let mut free = wider.filter(|ty| hierarchy.kind(ty).is_some() && !is_under_taken(ty));
            let Some(parent) = free.next() else { break };
            attempt += 1;
            let label = hierarchy.label(&wanted);
            types[node] = match attempt {
                1 if wanted == food && parent == food => hierarchy.as_bought(&food),
                1 if !hierarchy.is_subtype(&parent, &food)
                    && is_under_taken(&food)
                    && !taken.contains(&wanted) =>
                {
                    hierarchy.create(&label, &[parent], |ty| ty.link(rg::FOOD, &food))
                }
                _ => hierarchy.create(&format!("{label} ({})", attempt + 1), &[parent], |ty| {
                    if is_ingredient || food != wanted {
                        ty.link(rg::FOOD, &food)
                    } else {
                        ty
                    }
                }),
            };
        }
        taken.insert(types[node].clone());
        above_taken.extend(hierarchy.above(&types[node]).keys().cloned());
    }
    types
}

/// The primary and the secondary bindings, in the order of the nodes.
fn bindings(
    task: &Task<'_>,
    analogy: &Analogy<'_>,
    chosen: &[&Candidate],
    types: &[Type],
    evidence: &[Verdict],
) -> [Vec<Binding>; 2] {
    let mut supports: Vec<Option<&Verdict>> = vec![None; chosen.len()];
    // A node's best account is a triple that makes it from a food that changed.
    let rank = |verdict: &Verdict, node| {
        let input = verdict.triple[0];
        (input == node, !task.is_change(input, chosen[input]))
    };
    for verdict in evidence {
        for node in verdict.triple {
            if supports[node].is_none_or(|best| rank(verdict, node) < rank(best, node)) {
                supports[node] = Some(verdict);
            }
        }
    }
    let mut bindings = [Vec::new(), Vec::new()];
    for (node, candidate) in chosen
        .iter()
        .enumerate()
        .filter(|(node, c)| task.is_change(*node, c))
    {
        let own = &task.recipe[node];
        let mut binding = Binding::new(&own.name, own.ty.clone(), types[node].clone());
        let support = supports[node].map(|verdict| &verdict.support);
        let retiming = analogy.retiming(node, &candidate.assumes);
        binding.reason = match (candidate.source, retiming) {
            (Source::Chosen(index), _) => Some(primary_reason(task, node, index)),
            (_, Some(retiming)) if !matches!(support, Some(Support::Seen(_))) => Some(format!(
                "its time is {}",
                Support::Inferred(retiming.cited.clone()).describe(task.types)
            )),
            _ => support.map(|support| support.describe(task.types)),
        };
        bindings[usize::from(!task.primaries.contains_key(&node))].push(binding);
    }
    bindings
}

fn primary_reason(task: &Task<'_>, node: NodeId, index: usize) -> String {
    let Some(primary) = task.primaries.get(&node) else {
        return String::new();
    };
    match &primary.choices[index].way {
        Way::LeaveOut => format!("{}{LEFT_OUT}", primary.reason),
        Way::Make(maker, _) => format!("{}; made as in {}", primary.reason, maker.name()),
        Way::Exactly | Way::Swap => primary.reason.clone(),
    }
}
