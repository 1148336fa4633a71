//! A list of ingredients: its foods under their headings, and what else stands among them.

use super::headings;
use super::line::{Entry, Line};
use super::link::{Certainty, Named};
use super::recipe::{Ingredient, Written};
use super::signs;
use crate::language::foods::Foods;
use crate::language::tokens::tokens;
use crate::language::vocabulary::Term;
use crate::model::{Mention, NodeDetails, Referent, Type};

/// The most bytes of an unlinked name that steps may use. A longer one is a remark.
const LONGEST_NAME: usize = 80;

/// One food of the list of ingredients.
#[derive(Debug)]
pub(super) struct Listed {
    /// Its line's place in [`Written::ingredients`].
    pub line: usize,
    pub named: Named,
    pub preparation: Vec<Term>,
    /// The food of its line that it goes wherever with, as milk with the saffron that is soaked in it.
    pub goes_with: Option<usize>,
    pub details: NodeDetails,
}

/// All that the lines say.
#[derive(Default)]
pub(super) struct List {
    pub foods: Vec<Listed>,
    pub equipment: Vec<String>,
    pub notes: Vec<String>,
}

impl List {
    pub fn read(written: &Written, foods: &Foods<'_>, is_foreign: bool) -> Self {
        let texts: Vec<&str> = written.ingredients.iter().map(text_of).collect();
        let is_heading = |place: usize| {
            headings::marked(texts[place]).is_some()
                || headings::is_bare(texts[place], &texts[place + 1..], false, foods)
        };
        let has_headings = (0..texts.len()).any(is_heading);
        let mut list = Self::default();
        let mut section: Option<String> = None;
        // Whether nothing stands under the heading yet.
        let mut is_empty = false;
        for (place, (given, &text)) in written.ingredients.iter().zip(&texts).enumerate() {
            if place > 0 && given.section != written.ingredients[place - 1].section {
                list.notes.extend(section.take().filter(|_| is_empty));
            }
            if text.is_empty() {
                continue;
            }
            let is_plain = given.name.is_none();
            let below = &texts[place + 1..];
            let is_last = below
                .iter()
                .all(|next| next.is_empty() || headings::marked(next).is_some());
            let heading = headings::marked(text)
                .or_else(|| headings::is_bare(text, below, has_headings, foods).then_some(text));
            if let Some(name) = heading.filter(|_| is_plain && !is_last) {
                // A heading straight after another is a part of it.
                let above = section.take().filter(|_| is_empty);
                section = Some(above.map_or(name.to_owned(), |above| format!("{above}: {name}")));
                is_empty = true;
                continue;
            }
            section = headings::leading(text).map(str::to_owned).or(section);
            is_empty = false;
            let section = section.clone().or(given.section.clone());
            if !is_plain || !list.take_other(text) {
                list.take_line(place, given, section, foods, is_foreign);
            }
        }
        list
    }

    /// Takes a line that its label marks as equipment or a note, and says whether it is one.
    fn take_other(&mut self, text: &str) -> bool {
        if let Some(tools) = headings::equipment(text) {
            let tools = tools
                .split(';')
                .map(str::trim)
                .filter(|tool| !tool.is_empty());
            self.equipment.extend(tools.map(str::to_owned));
        } else if headings::is_note(text) {
            self.notes.push(text.to_owned());
        } else {
            return false;
        }
        true
    }

    fn take_line(
        &mut self,
        place: usize,
        given: &Ingredient,
        section: Option<String>,
        foods: &Foods<'_>,
        is_foreign: bool,
    ) {
        let text = text_of(given);
        let read = match (&given.name, &given.note) {
            (Some(name), Some(note)) => format!("{name} ({note})"),
            (name, _) => name.as_deref().unwrap_or(text).to_owned(),
        };
        let line = Line::read(&read, given.amount.as_ref(), foods, is_foreign);
        let is_unlinked = line
            .entries
            .iter()
            .all(|entry| entry.named.link.certainty == Certainty::Unlinked);
        let is_under_equipment = section.as_deref().is_some_and(headings::is_about_equipment);
        if given.name.is_none() && (line.is_equipment || (is_under_equipment && is_unlinked)) {
            return self.equipment.push(text.to_owned());
        }
        let position = self
            .foods
            .last()
            .and_then(|last| last.details.position)
            .unwrap_or(0)
            + 1;
        let first = self.foods.len();
        for mut entry in line.entries {
            let mut alternatives: Vec<Type> = entry
                .alternatives
                .iter()
                .map(|other| other.link.kind.clone().unwrap_or(other.link.food.clone()))
                .collect();
            alternatives.sort();
            alternatives.dedup();
            let mentions = line_mentions(&entry, &node_name(self.foods.len()), &read, text);
            if entry.named.span.len() > LONGEST_NAME {
                entry.named.stems.clear();
            }
            self.foods.push(Listed {
                line: place,
                details: NodeDetails {
                    text: Some(text.to_owned()),
                    mentions,
                    position: Some(position),
                    section: section.clone(),
                    amount: entry.amount,
                    note: given.note.clone().or(line.note.clone()),
                    optional: given.optional || entry.optional,
                    alternatives,
                    ..NodeDetails::default()
                },
                named: entry.named,
                preparation: entry.preparation,
                goes_with: entry.is_attached.then_some(first),
            });
        }
    }
}

fn text_of(given: &Ingredient) -> &str {
    let text = Some(given.text.trim()).filter(|text| !text.is_empty());
    text.or(given.name.as_deref()).unwrap_or_default().trim()
}

/// The name of the node for the food at this place of the list, or for a later item of the plan.
pub(super) fn node_name(place: usize) -> String {
    format!("c{}", place + 1)
}

/// The mentions in an entry's part of the line `text`, where `node` is the entry's node. It was
/// read from `read`, which differs from `text` if the source marks the name apart.
pub(super) fn line_mentions(entry: &Entry, node: &str, read: &str, text: &str) -> Vec<Mention> {
    let alternatives = entry
        .alternatives
        .iter()
        .map(|other| (&other.span, &other.link.food));
    let others = alternatives.chain(entry.others.iter().map(|(span, food)| (span, food)));
    let foods = others.map(|(span, food)| (span, Referent::Food(food.clone())));
    let own = (&entry.named.span, Referent::Node(node.to_owned()));
    let placed = [own]
        .into_iter()
        .chain(foods)
        .filter_map(|(span, referent)| {
            let start = if read == text {
                span.start
            } else {
                text.find(read.get(span.clone())?)?
            };
            Some(Mention::new(text, start..start + span.len(), referent))
        });
    let is_own = |sign: &Mention| {
        if read == text {
            entry.part.contains(&sign.start)
        } else {
            entry.part.start == 0
        }
    };
    placed
        .chain(signs::of(text, &tokens(text)).into_iter().filter(is_own))
        .collect()
}
