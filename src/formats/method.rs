//! A recipe as a cook follows it: lines of ingredients, and a method in a workable order.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::dialect::Dialect;
use crate::language::edit::capitalised;
use crate::language::labels::{bare, is_ended};
use crate::language::vocabulary::{says_done, verb};
use crate::model::names::{fold, listed, natural_order};
use crate::model::{Derivation, Hierarchy, NodeId, Recipe, Remark};

/// One instruction of the method.
pub(crate) struct Entry {
    /// The recipe's own words, or else a sentence made from the types.
    pub text: String,
    /// Whether the words are the recipe's own.
    pub is_quoted: bool,
    /// Whether the importer made it, as from the line "2 onions, chopped", and the author did not.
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

impl Line {
    /// Its words, and the note that its source gave apart from them.
    pub fn with_note(self, recipe: &Recipe) -> String {
        let note = self
            .foods
            .first()
            .and_then(|&food| recipe[food].details.note.as_ref());
        let said = fold(&self.text);
        match note.filter(|note| !fold(note).split(' ').all(|word| said.contains(word))) {
            Some(note) => format!("{} ({note})", self.text),
            None => self.text,
        }
    }
}

/// The steps in a workable order, with each remark in its place. The steps of one sentence are one
/// entry.
pub(crate) fn method(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for piece in pieces(recipe, hierarchy) {
        let is_open = |last: &&mut Entry| {
            let goes_on =
                piece.text.starts_with(char::is_lowercase) || last.text.ends_with([',', ';']);
            last.is_quoted
                && piece.is_quoted
                && last.section == piece.section
                && goes_on
                && !is_ended(&last.text)
        };
        // A step with no words may stand inside the author's sentence.
        let last = entries.iter_mut().rfind(|entry| !entry.is_implied);
        match last.filter(is_open) {
            Some(last) => {
                last.text.extend([" ", &piece.text]);
                last.actions.extend(piece.actions);
            }
            None => entries.push(piece),
        }
    }
    entries
}

/// As [`method`], but each implied step goes with the entry that takes its food, or else the last.
pub(crate) fn as_written(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Entry> {
    let (implied, mut entries): (Vec<Entry>, Vec<Entry>) = method(recipe, hierarchy)
        .into_iter()
        .partition(|it| it.is_implied);
    let mut places: FxHashMap<NodeId, usize> = FxHashMap::default();
    for (place, entry) in entries.iter().enumerate() {
        places.extend(entry.actions.iter().map(|&id| (id, place)));
    }
    let last = places.values().copied().max();
    for action in implied.iter().rev().flat_map(|it| &it.actions) {
        let takers = recipe[*action]
            .after
            .iter()
            .flat_map(|&food| &recipe[food].after);
        let first = takers.filter_map(|taker| places.get(taker)).min().copied();
        if let Some(place) = first.or(last) {
            let actions = &mut entries[place].actions;
            let is_due = |id: &NodeId| {
                recipe[*id]
                    .before
                    .iter()
                    .any(|food| recipe[*action].after.contains(food))
            };
            actions.insert(
                actions.iter().position(is_due).unwrap_or(actions.len()),
                *action,
            );
            places.insert(*action, place);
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
    let is_written = recipe.actions().any(|id| has_words(recipe, id));
    let is_as_read = (recipe.derivation()).is_none_or(keeps_steps)
        && recipe
            .inputs()
            .all(|id| has_words(recipe, id) || recipe[id].details.unlisted);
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
                is_implied: is_written
                    && details.text.is_none()
                    && ((is_as_read && details.position.is_none())
                        || goes_without_saying(recipe, action, hierarchy)),
                actions: vec![action],
                section: details.section.clone(),
            }),
        }
    }
    let section = entries.last().and_then(|last| last.section.clone());
    entries.extend(remarks.map(|left| remark(left, section.as_ref())));
    entries
}

/// Whether an operation has brought in no steps of another recipe.
fn keeps_steps(made: &Derivation) -> bool {
    made.operation == "scale" || (made.operation == "substitute" && made.sources.len() == 1)
}

fn has_words(recipe: &Recipe, id: NodeId) -> bool {
    recipe[id].details.text.is_some() && recipe[id].details.position.is_some()
}

/// Whether a step with no words only serves the dish, or does to an ingredient what its line or
/// the step that takes it already says: "2 onions, chopped", "add the chopped onion".
fn goes_without_saying(recipe: &Recipe, action: NodeId, hierarchy: &Hierarchy) -> bool {
    let label = hierarchy.label(&recipe[action].ty);
    let only = |ids: &[NodeId]| (ids.len() == 1).then(|| ids[0]);
    let is_wordless = |id: &NodeId| recipe[*id].details.text.is_none();
    let first_with_words = |next: &dyn Fn(NodeId) -> Option<NodeId>| {
        std::iter::successors(Some(action), |&id| next(id)).find(|id| !is_wordless(id))
    };
    let line = first_with_words(&|id| only(&recipe[id].before));
    let taker = first_with_words(&|id| recipe[id].after.first().copied());
    let texts = line.into_iter().chain(taker.filter(|_| line.is_some()));
    let mut texts = texts.filter_map(|id| recipe[id].details.text.as_deref());
    let is_last = recipe[action]
        .after
        .iter()
        .all(|&food| recipe[food].after.is_empty());
    (is_last && recipe[action].ty == verb("serve").action_in(hierarchy))
        || texts.any(|text| says_done(text, &label))
}

/// "Boil the chopped carrot and the water to make soup."
fn sentence(recipe: &Recipe, action: NodeId, hierarchy: &Hierarchy) -> String {
    let label = |id: &NodeId| hierarchy.label(&recipe[*id].ty);
    let (plain, conditions) = hierarchy.plain_action(&recipe[action].ty);
    let verb = capitalised(&hierarchy.label(&plain));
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

/// The author's lines of ingredients, in the order in which they were written.
pub(crate) fn ingredients(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Line> {
    let is_listed = |id: &NodeId| !recipe[*id].details.unlisted;
    lines(
        recipe.inputs().filter(is_listed).collect(),
        recipe,
        hierarchy,
    )
}

/// The author's lines, then under a heading that says so, the foods that only the method names.
pub(crate) fn all_ingredients(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Line> {
    let unlisted = recipe.inputs().filter(|&id| recipe[id].details.unlisted);
    let unlisted = lines(unlisted.collect(), recipe, hierarchy).into_iter();
    let section = Some("Not in the author's list".to_owned());
    let dialect = Dialect::of(recipe);
    let unlisted = unlisted.map(|line| Line {
        text: dialect.say(bare(&line.text)),
        section: section.clone(),
        ..line
    });
    ingredients(recipe, hierarchy)
        .into_iter()
        .chain(unlisted)
        .collect()
}

fn lines(mut foods: Vec<NodeId>, recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Line> {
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
