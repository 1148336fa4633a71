//! A recipe as `.steps`.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::parse::{Mention, Outline, Step, has_arrow};
use super::types::Typed;
use crate::formats::{duration, method};
use crate::model::names::fold;
use crate::model::{Hierarchy, Kind, NodeId, Recipe};

/// The recipe as text that imports to an equivalent recipe. `fresh` gives the store's hierarchy anew
/// each time, because trying a spelling may create types.
pub(crate) fn write(recipe: &Recipe, fresh: &dyn Fn() -> Hierarchy) -> String {
    let hierarchy = fresh();
    let mentions = mentions(recipe, &hierarchy, fresh);
    let mut writer = Writer::default();
    writer.head(recipe);
    for line in method::ingredients(recipe, &hierarchy) {
        let food = &recipe[line.foods[0]];
        if food.details.text.is_some() || line.text != hierarchy.label(&food.ty) {
            writer.enter(&line.section);
            for &food in &line.foods {
                writer.field(
                    "ingredient",
                    [&format!("{} = {}", mentions[food], line.text)],
                );
            }
        }
    }
    writer.text.push('\n');
    let joined = |ids: &[NodeId]| {
        ids.iter()
            .map(|&id| mentions[id].to_string())
            .collect::<Vec<_>>()
            .join(" + ")
    };
    for entry in method::pieces(recipe, &hierarchy) {
        writer.enter(&entry.section);
        writer.field("remark", entry.actions.is_empty().then_some(&entry.text));
        for id in entry.actions {
            let step = &recipe[id];
            let (takes, makes) = (joined(&step.before), joined(&step.after));
            let _ = writeln!(writer.text, "{takes} -> {} -> {makes}", mentions[id]);
            for words in step.details.text.iter().flat_map(|text| text.lines()) {
                let _ = writeln!(writer.text, "  > {words}");
            }
            writer.field("  uses", &step.details.equipment);
        }
    }
    writer.text
}

#[derive(Default)]
struct Writer {
    text: String,
    section: Option<String>,
}

impl Writer {
    fn field<'a>(&mut self, key: &str, values: impl IntoIterator<Item = &'a String>) {
        for line in values.into_iter().flat_map(|value| value.lines()) {
            let _ = writeln!(self.text, "{key}: {line}");
        }
    }

    fn enter(&mut self, section: &Option<String>) {
        if self.section != *section {
            let line = format!("section: {}", section.as_deref().unwrap_or_default());
            let _ = writeln!(self.text, "{}", line.trim_end().replace('\n', " "));
            self.section.clone_from(section);
        }
    }

    fn head(&mut self, recipe: &Recipe) {
        let title = recipe.title().replace(['\n', '\r'], " ");
        let is_plain =
            title.starts_with(char::is_alphanumeric) && !title.contains(':') && !has_arrow(&title);
        let _ = writeln!(
            self.text,
            "{}{title}",
            if is_plain { "" } else { "title: " }
        );
        let details = recipe.details();
        self.field("description", &details.description);
        self.field("author", details.credited().iter().map(|it| &it.name));
        self.field("source", &details.source);
        self.field("category", &details.categories);
        self.field("makes", &details.makes);
        for (key, time) in details.times() {
            self.field(key, [&duration::in_words(time)]);
        }
        for (key, value) in crate::formats::facts::catalogued(details) {
            self.field(key, [&value]);
        }
        self.field("equipment", &details.equipment);
        self.field("note", &details.note);
    }
}

/// The plainest spelling of each node that reads back as its type: the label, the label in angle
/// brackets, or the label and the IRI.
fn mentions(recipe: &Recipe, hierarchy: &Hierarchy, fresh: &dyn Fn() -> Hierarchy) -> Vec<Mention> {
    const BY_IRI: u8 = 2;
    const TRIES: usize = 6;
    let labels: Vec<String> = recipe
        .nodes()
        .iter()
        .map(|node| hierarchy.label(&node.ty))
        .collect();
    let spelled = |levels: &[u8]| -> Vec<Mention> {
        let spell = |(id, level): (NodeId, &u8)| {
            let (words, exact) = match level {
                0 => (
                    labels[id].split_whitespace().collect::<Vec<_>>().join(" "),
                    None,
                ),
                1 => (String::new(), Some(labels[id].clone())),
                _ => (labels[id].clone(), Some(recipe[id].ty.iri().to_owned())),
            };
            Mention { words, exact }
        };
        levels.iter().enumerate().map(spell).collect()
    };
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    recipe
        .comestibles()
        .for_each(|id| *uses.entry(fold(&labels[id])).or_default() += 1);
    let is_unclear = |id: NodeId| {
        let key = fold(&labels[id]);
        key.is_empty() || (recipe[id].kind == Kind::Comestible && uses[&key] > 1)
    };
    let mut levels: Vec<u8> = (0..labels.len())
        .map(|id| if is_unclear(id) { BY_IRI } else { 0 })
        .collect();
    for _ in 0..TRIES {
        let mentions = spelled(&levels);
        let wrong = misread(recipe, &mentions, &fresh());
        if wrong.is_empty() {
            return mentions;
        }
        wrong.into_iter().for_each(|id| levels[id] += 1);
    }
    spelled(&vec![BY_IRI; labels.len()])
}

/// The nodes whose mentions an import would take for another type, or could not take.
fn misread(recipe: &Recipe, mentions: &[Mention], hierarchy: &Hierarchy) -> Vec<NodeId> {
    let each = |ids: &[NodeId]| ids.iter().map(|&id| mentions[id].clone()).collect();
    let step = |id: NodeId| Step {
        inputs: each(&recipe[id].before),
        action: mentions[id].clone(),
        outputs: each(&recipe[id].after),
        ..Step::default()
    };
    let outline = Outline {
        steps: recipe.steps().into_iter().map(step).collect(),
        ..Outline::default()
    };
    let typed = Typed::new(&outline, hierarchy);
    let is_wrong =
        |&id: &NodeId| typed.get(recipe[id].kind, &mentions[id]).as_ref() != Ok(&recipe[id].ty);
    (0..mentions.len()).filter(is_wrong).collect()
}
