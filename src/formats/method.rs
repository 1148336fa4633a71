//! A recipe as a cook follows it: lines of ingredients, and a method in a workable order.

use rustc_hash::FxHashSet;

use crate::model::names::{listed, natural_order};
use crate::model::{Hierarchy, NodeId, Recipe, Remark};

/// One instruction of the method.
pub(crate) struct Entry {
    /// The recipe's own words, or else a sentence made from the types.
    pub text: String,
    /// Whether the words are the recipe's own.
    pub is_quoted: bool,
    /// Whether it only spells out what a line such as "2 onions, chopped" says.
    pub is_implied: bool,
    /// The steps that the words stand for. A remark has none.
    pub actions: Vec<NodeId>,
    /// The heading that it stands under.
    pub section: Option<String>,
}

/// One line of the list of ingredients.
pub(crate) struct Line {
    /// The recipe's own words, or else the amount and the label.
    pub text: String,
    /// The foods that it lists: one, or two for "salt and pepper".
    pub foods: Vec<NodeId>,
    pub section: Option<String>,
}

/// The steps in a workable order, with each remark in its place. The steps of one sentence are one
/// entry.
pub(crate) fn method(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for piece in pieces(recipe, hierarchy) {
        let is_open = |last: &&mut Entry| {
            let is_ended = last
                .text
                .trim_end_matches([')', '"'])
                .ends_with(['.', '!', '?']);
            let goes_on =
                piece.text.starts_with(char::is_lowercase) || last.text.ends_with([',', ';']);
            last.is_quoted
                && piece.is_quoted
                && last.section == piece.section
                && goes_on
                && !is_ended
        };
        match entries.last_mut().filter(is_open) {
            Some(last) => {
                last.text.extend([" ", &piece.text]);
                last.actions.extend(piece.actions);
            }
            None => entries.push(piece),
        }
    }
    entries
}

/// As [`method`], but only steps in a row that have the very same words are one entry.
pub(super) fn pieces(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Entry> {
    let mut remarks: Vec<&Remark> = recipe.details().remarks.iter().collect();
    remarks.sort_by_key(|remark| remark.position.unwrap_or(u32::MAX));
    let mut remarks = remarks.into_iter().peekable();
    let remark = |remark: &Remark, section: Option<&String>| Entry {
        text: remark.text.clone(),
        is_quoted: true,
        is_implied: false,
        actions: Vec::new(),
        section: section.cloned(),
    };
    let has_words =
        |id: NodeId| recipe[id].details.text.is_some() && recipe[id].details.position.is_some();
    let is_written = recipe.actions().any(has_words)
        && recipe.inputs().all(has_words)
        && (recipe.derivation()).is_none_or(|made| made.operation == "scale");
    let mut entries: Vec<Entry> = Vec::new();
    for action in recipe.steps() {
        let details = &recipe[action].details;
        let is_due = |next: &&Remark| next.position.is_some() && next.position <= details.position;
        while let Some(due) = remarks.next_if(is_due) {
            entries.push(remark(due, details.section.as_ref()));
        }
        let follows_on = |last: &&mut Entry| {
            let is_beside = |&id: &NodeId| recipe[id].details.position == details.position;
            Some(&last.text) == details.text.as_ref() && last.actions.first().is_some_and(is_beside)
        };
        match entries.last_mut().filter(follows_on) {
            Some(last) => last.actions.push(action),
            None => entries.push(Entry {
                text: (details.text.clone()).unwrap_or_else(|| sentence(recipe, action, hierarchy)),
                is_quoted: details.text.is_some(),
                is_implied: is_written && details.text.is_none() && details.position.is_none(),
                actions: vec![action],
                section: details.section.clone(),
            }),
        }
    }
    let section = entries.last().and_then(|last| last.section.clone());
    entries.extend(remarks.map(|left| remark(left, section.as_ref())));
    entries
}

/// "Boil the chopped carrot and the water to make soup."
fn sentence(recipe: &Recipe, action: NodeId, hierarchy: &Hierarchy) -> String {
    let label = |id: &NodeId| hierarchy.label(&recipe[*id].ty);
    let (plain, conditions) = hierarchy.plain_action(&recipe[action].ty);
    let verb = hierarchy.label(&plain);
    let mut letters = verb.chars();
    let verb: String = letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect();
    let takes = listed(
        recipe[action]
            .before
            .iter()
            .map(|id| format!("the {}", label(id))),
    );
    let makes = listed(recipe[action].after.iter().map(label));
    let doing = format!("{verb} {takes} {conditions}");
    format!("{} to make {makes}.", doing.trim_end())
}

/// The lines of the ingredients, in the order in which they were written.
pub(crate) fn ingredients(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Line> {
    let mut foods: Vec<NodeId> = recipe.inputs().collect();
    let place = |id: NodeId| recipe[id].details.position.unwrap_or(u32::MAX);
    foods.sort_by(|&a, &b| {
        (place(a).cmp(&place(b))).then_with(|| natural_order(&recipe[a].name, &recipe[b].name))
    });
    let mut lines: Vec<Line> = Vec::new();
    for food in foods {
        let details = &recipe[food].details;
        let text = details.text.clone().unwrap_or_else(|| {
            let amount = details.amount.iter().map(|amount| format!("{amount} "));
            let note = details.note.iter().map(|note| format!(", {note}"));
            let optional = details.optional.then(|| " (optional)".to_owned());
            let label = [hierarchy.label(&recipe[food].ty)];
            amount.chain(label).chain(note).chain(optional).collect()
        });
        let is_shared = |last: &&mut Line| {
            last.text == text && recipe[last.foods[0]].details.position == details.position
        };
        if let Some(last) = lines.last_mut().filter(is_shared) {
            last.foods.push(food);
            continue;
        }
        lines.extend(text.lines().map(|text| Line {
            text: text.to_owned(),
            foods: vec![food],
            section: details.section.clone(),
        }));
    }
    lines
}

/// The equipment of the recipe and of its steps, each once, in order of use.
pub(crate) fn equipment(recipe: &Recipe) -> Vec<&str> {
    let of_steps = recipe
        .steps()
        .into_iter()
        .flat_map(|id| &recipe[id].details.equipment);
    let mut seen = FxHashSet::default();
    let all = recipe.details().equipment.iter().chain(of_steps);
    all.filter(|tool| seen.insert(tool.to_lowercase()))
        .map(String::as_str)
        .collect()
}
