//! What a cook needs to know of a solution: the changes that matter, and the method to follow.

use rustc_hash::FxHashSet;

use crate::formats::method::{self, Entry};
use crate::language::dialect::Dialect;
use crate::language::edit::capitalised;
use crate::language::labels::bare;
use crate::model::names::{fold, listed, name_of};
use crate::model::{Binding, Hierarchy, Kind, MendKind, Recipe, Type};
use crate::reason::substitute::{AS_ASKED, Confidence, LEFT_OUT, Outcome, Solution};
use crate::vocab::rg;

/// One thing that is different, and why.
#[derive(PartialEq)]
pub(crate) struct Change {
    pub what: String,
    pub why: Option<String>,
}

/// The changes to the ingredients and the dish, and those that were asked for.
pub(crate) fn swaps(source: &Recipe, solution: &Solution, types: &Hierarchy) -> Vec<Change> {
    let is_outer = |binding: &&Binding| {
        let node = source.node_named(&binding.node).map(|id| &source[id]);
        node.is_some_and(|node| {
            node.before.is_empty() || (node.after.is_empty() && !is_renaming(binding, types))
        })
    };
    let change = |binding: &Binding, verb: &str| {
        let [from, to] = names(source, solution, binding, types);
        let maker = solution.made.iter().find(|(node, _)| *node == binding.node);
        let what = match maker {
            Some((_, maker)) => format!("Make {from} yourself, as in {}", name_of(maker)),
            None if solution.left_out.contains(&binding.node) => format!("Leave out {from}"),
            None => format!("{verb} {from} with {to}"),
        };
        let why = binding.reason.as_ref().filter(|why| *why != AS_ASKED);
        let why = why.map(|why| why.trim_end_matches(LEFT_OUT).to_owned());
        Change { what, why }
    };
    let asked = solution.primary.iter().map(|it| change(it, "Replace"));
    let others = solution.secondary.iter().filter(is_outer);
    once_each(asked.chain(others.map(|it| change(it, "Also replace"))))
}

/// The mends, and the other steps that have a new action or time, in the order of the method.
pub(crate) fn mends(source: &Recipe, solution: &Solution, types: &Hierarchy) -> Vec<Change> {
    let entries = followed(source, &solution.recipe, types);
    let number = |node: &str| {
        let id = solution.recipe.node_named(node)?;
        Some(entries.iter().position(|it| it.actions.contains(&id))? + 1)
    };
    let mut changes = Vec::new();
    for mend in &solution.mends {
        let step = number(&mend.node).filter(|_| mend.kind != MendKind::Drop);
        let done = match mend.kind {
            MendKind::Drop => "dropped",
            MendKind::Add => "added",
            MendKind::Move => "moved",
            MendKind::Retime => "new time",
            MendKind::Retype => "new action",
            MendKind::Reword => "reworded",
        };
        let what = step.map_or_else(|| capitalised(done), |step| format!("Step {step}, {done}"));
        let why = Some(mend.reason.clone());
        changes.push((step, Change { what, why }));
    }
    for binding in &solution.secondary {
        let is_step = source.actions().any(|id| source[id].name == binding.node);
        let is_mended = solution.mends.iter().any(|mend| mend.node == binding.node);
        if is_step && !is_mended && !is_renaming(binding, types) {
            let ([from, to], step) = (
                names(source, solution, binding, types),
                number(&binding.node),
            );
            let what = match step {
                Some(step) => format!("Step {step}, {to} in place of {from}"),
                None => capitalised(&format!("{to} in place of {from}")),
            };
            let why = binding.reason.clone();
            changes.push((step, Change { what, why }));
        }
    }
    changes.sort_by_key(|(step, _)| *step);
    once_each(changes.into_iter().map(|(_, change)| change))
}

/// What a confidence means for the cook.
pub(crate) fn confidence(confidence: Confidence) -> &'static str {
    match confidence {
        Confidence::Sure => "each substitute is declared for this use",
        Confidence::Check => "it should work, but watch what has changed",
        Confidence::Guess => "some replacement is only like what it replaces",
    }
}

/// The warning about ingredients that a diet could not judge, if there are any.
pub(crate) fn unknown(source: &Recipe, outcome: &Outcome, types: &Hierarchy) -> Option<String> {
    let best = outcome.solutions.first().map(|best| &best.recipe);
    let label = |name: &String| {
        let mut recipes = best.into_iter().chain([source]);
        let node = recipes.find_map(|recipe| Some(&recipe[recipe.node_named(name)?]));
        node.map_or_else(|| name.clone(), |node| types.label(&node.ty))
    };
    (!outcome.unknown.is_empty()).then(|| {
        let names = listed(outcome.unknown.iter().map(label));
        format!("Not known to be safe, as these ingredients are unknown: {names}.")
    })
}

/// The method of `result`, without the steps that only spell out a line such as "2 onions, chopped".
pub(crate) fn followed(source: &Recipe, result: &Recipe, types: &Hierarchy) -> Vec<Entry> {
    let implied = method::method(source, types).into_iter();
    let implied = implied.filter(|it| it.is_implied).flat_map(|it| it.actions);
    let implied: FxHashSet<_> = implied
        .map(|id| (&source[id].name, &source[id].ty))
        .collect();
    let mut entries = method::method(result, types);
    entries.retain(|entry| {
        let is_implied = |&id: &usize| implied.contains(&(&result[id].name, &result[id].ty));
        !entry.is_implied && (entry.is_quoted || !entry.actions.iter().all(is_implied))
    });
    entries
}

/// Whether only a name follows a swap, as from *carrot soup* to *parsnip soup*.
fn is_renaming(binding: &Binding, types: &Hierarchy) -> bool {
    let conditions = |ty: &Type| types.plain_action(ty).1;
    let [from, to] = [&binding.from, &binding.to];
    let is_alike =
        types.is_marked(to, rg::CREATED_TYPE) || types.parents(from) == types.parents(to);
    match types.kind(from) {
        Some(Kind::Action) => {
            is_alike
                && !types.plain_action(to).0.is_built_in()
                && conditions(from) == conditions(to)
        }
        _ => is_alike || types.food_of(to) != *to,
    }
}

/// The old and the new as the recipes' lines call them, or else as a cook does: "carrot" for *raw carrot*.
pub(crate) fn names(
    source: &Recipe,
    solution: &Solution,
    binding: &Binding,
    types: &Hierarchy,
) -> [String; 2] {
    let name = |ty: &Type| {
        let (food, label) = (types.food_of(ty), types.label(ty));
        match types.is_as_bought(ty, &food)
            && types.food_of(&binding.from) != types.food_of(&binding.to)
        {
            true => types.label(&food),
            false => bare(&label).to_owned(),
        }
    };
    let dialect = Dialect::of(source);
    let written = |recipe: &Recipe| {
        let node = &recipe[recipe.node_named(&binding.node)?];
        let line = node
            .details
            .text
            .as_ref()
            .filter(|_| node.before.is_empty())?;
        let (line, food) = (format!(" {}", fold(line)), types.food_of(&node.ty));
        let label = types.label(&food);
        let names = [dialect.say(&label), label]
            .into_iter()
            .chain(types.synonyms(&food));
        let names = names.filter(|name| line.contains(&format!(" {}", fold(name))));
        names.min_by_key(|name| std::cmp::Reverse(name.split(' ').count()))
    };
    match [written(source), written(&solution.recipe)] {
        [Some(from), Some(to)] if from != to => [from, to],
        [Some(from), _] if solution.left_out.contains(&binding.node) => [from.clone(), from],
        _ => [&binding.from, &binding.to].map(|ty| dialect.say(&name(ty))),
    }
}

fn once_each(changes: impl Iterator<Item = Change>) -> Vec<Change> {
    let mut kept = Vec::new();
    for change in changes {
        if !kept.contains(&change) {
            kept.push(change);
        }
    }
    kept
}
