//! Everything in a recipe that must be judged: its ingredients, and what only its words name.

use std::ops::Range;

use indexmap::IndexMap;

use crate::language::named::{Listed, Named, Role, Scanner, Slot};
use crate::language::read::{Certainty, links};
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// A food that fills a place in a recipe.
#[derive(Debug, Clone)]
pub(super) struct Food {
    pub ty: Type,
    /// The words that name it, where it is not a node's own type.
    pub words: Option<Words>,
}

/// One of a recipe's texts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Text {
    /// A node's line or step.
    Of(NodeId),
    /// A node's note.
    Note(NodeId),
    /// A remark, by its place.
    Remark(usize),
}

/// Some words of a recipe that name a food.
#[derive(Debug, Clone)]
pub(crate) struct Words {
    pub text: Text,
    pub span: Range<usize>,
    pub written: String,
    /// Whether they are a verb that adds the food.
    pub is_verb: bool,
}

/// A place in a recipe, and what may fill it.
#[derive(Debug)]
pub(super) struct Item {
    pub node: NodeId,
    /// The author's first choice first. Each option is all the foods that go in if it is taken.
    pub options: Vec<Vec<Food>>,
    pub role: Role,
}

/// The items of the lines, and then those of the method.
pub(super) fn items(recipe: &Recipe, scanner: &Scanner<'_>) -> Vec<Item> {
    let types = scanner.foods.types;
    let mut lines: IndexMap<Option<&str>, Vec<NodeId>> = IndexMap::new();
    for id in recipe.inputs().filter(|&id| !recipe[id].details.unlisted) {
        let text = recipe[id].details.text.as_deref();
        lines.entry(text).or_default().push(id);
    }
    let mut items = Vec::new();
    let mut listed = listed(recipe, scanner);
    for (text, nodes) in lines {
        let text = text.unwrap_or_default();
        let slots = scanner.in_line(text);
        for named in slots.iter().flat_map(|slot| slot.options.iter().flatten()) {
            listed.add_name(&named.name);
        }
        let first = items.len();
        let is_explained = text.is_empty() || scanner.explains(text, &slots);
        let line = Line {
            recipe,
            text: (Text::Of(nodes[0]), text),
            slots,
            types,
            scanner,
        };
        line.items(&nodes, &mut items);
        if !is_explained {
            add_unexplained(recipe, &nodes, scanner, &mut items[first..]);
        }
        let foods = items[first..]
            .iter()
            .flat_map(|it| it.options.iter().flatten());
        (foods.filter(|food| food.words.is_some())).for_each(|food| listed.add(&food.ty, scanner));
    }
    // A note that stands apart from its line can add a food, but it excuses none.
    for node in recipe.inputs() {
        let details = &recipe[node].details;
        let is_apart = |note: &&str| {
            !details
                .text
                .as_ref()
                .is_some_and(|line| line.contains(note))
        };
        if let Some(note) = details.note.as_deref().filter(is_apart) {
            let slots = scanner.in_step(note, &mut listed);
            items.extend(
                slots
                    .iter()
                    .map(|slot| named_item(node, slot, (Text::Note(node), note))),
            );
        }
    }
    let of_lines = items.len();
    for (node, text) in method(recipe) {
        let slots = scanner.in_step(text.1, &mut listed);
        items.extend(slots.iter().map(|slot| named_item(node, slot, text)));
    }
    // The words say best what the method means by a food that the list lacks.
    for node in recipe.inputs().filter(|&id| recipe[id].details.unlisted) {
        let food = types.food_of(&recipe[node].ty);
        let mut named = items[of_lines..]
            .iter()
            .flat_map(|it| it.options.iter().flatten());
        if !named.any(|named| named.ty == food) {
            items.push(own_item(recipe, node));
        }
    }
    items
}

/// The listed ingredients of a recipe, and its headings.
fn listed(recipe: &Recipe, scanner: &Scanner<'_>) -> Listed {
    let mut listed = Listed::default();
    for id in recipe.inputs().filter(|&id| !recipe[id].details.unlisted) {
        let own = [&recipe[id].ty].into_iter();
        (own.chain(&recipe[id].details.alternatives)).for_each(|food| listed.add(food, scanner));
    }
    let mut sections: Vec<&str> = (recipe.nodes().iter())
        .filter_map(|node| node.details.section.as_deref())
        .collect();
    sections.dedup();
    sections.push(recipe.title());
    sections.iter().for_each(|text| listed.add_heading(text));
    listed
}

/// The words of the steps and remarks in order, each with the nearest step.
fn method(recipe: &Recipe) -> Vec<(NodeId, (Text, &str))> {
    let steps = recipe.steps();
    let position = |id: &NodeId| recipe[*id].details.position;
    let mut texts = Vec::new();
    for id in &steps {
        let details = &recipe[*id].details;
        for (which, text) in [
            (Text::Of(*id), &details.text),
            (Text::Note(*id), &details.note),
        ] {
            texts.extend(
                text.as_deref()
                    .map(|text| (position(id), *id, (which, text))),
            );
        }
    }
    for (place, remark) in recipe.details().remarks.iter().enumerate() {
        let text = (Text::Remark(place), remark.text.as_str());
        let next = steps.iter().find(|id| position(id) > remark.position);
        let nearest = next.or(steps.last());
        texts.extend(nearest.map(|id| (remark.position, *id, text)));
    }
    texts.sort_by_key(|(position, ..)| *position);
    texts.into_iter().map(|(_, id, text)| (id, text)).collect()
}

fn foods<'a>(named: impl IntoIterator<Item = &'a Named>, text: (Text, &str)) -> Vec<Food> {
    let food = |named: &Named| Food {
        ty: named.food.clone(),
        words: Some(Words {
            text: text.0,
            span: named.span.clone(),
            written: text.1[named.span.clone()].to_owned(),
            is_verb: named.is_verb,
        }),
    };
    named.into_iter().map(food).collect()
}

fn named_item(node: NodeId, slot: &Slot, text: (Text, &str)) -> Item {
    Item {
        node,
        options: slot.options.iter().map(|it| foods(it, text)).collect(),
        role: slot.role,
    }
}

/// An ingredient as the graph alone has it.
fn own_item(recipe: &Recipe, node: NodeId) -> Item {
    let details = &recipe[node].details;
    let option = |ty: &Type| {
        let (ty, words) = (ty.clone(), None);
        vec![Food { ty, words }]
    };
    let types = [&recipe[node].ty].into_iter().chain(&details.alternatives);
    Item {
        node,
        options: types.map(option).collect(),
        role: if details.optional {
            Role::Optional
        } else {
            Role::Ingredient
        },
    }
}

/// Adds to the items of a line's nodes the unknown kinds and foods that its words have today, and
/// that an earlier release passed over.
fn add_unexplained(recipe: &Recipe, nodes: &[NodeId], scanner: &Scanner<'_>, items: &mut [Item]) {
    let (types, details) = (scanner.foods.types, &recipe[nodes[0]].details);
    let text = details.text.as_deref().unwrap_or_default();
    let links = links(text, details.amount.as_ref(), &scanner.foods);
    let food = |ty| Food { ty, words: None };
    for (place, link) in links.into_iter().enumerate() {
        let is_its = |id: &NodeId| types.food_of(&recipe[*id].ty) == link.food;
        match (link.kind, nodes.iter().position(is_its)) {
            (Some(kind), Some(node)) if items[node].options[0][0].words.is_none() => {
                items[node].options[0].push(food(kind));
            }
            (kind, None) if place >= nodes.len() && link.certainty != Certainty::Sure => {
                let ty = kind.unwrap_or(link.food);
                (items[0].options.iter_mut()).for_each(|it| it.push(food(ty.clone())));
            }
            _ => {}
        }
    }
}

/// One line: the foods that its words name, beside the nodes that were made of it.
struct Line<'a> {
    recipe: &'a Recipe,
    text: (Text, &'a str),
    slots: Vec<Slot>,
    types: &'a Hierarchy,
    scanner: &'a Scanner<'a>,
}

impl<'a> Line<'a> {
    fn items(mut self, nodes: &[NodeId], items: &mut Vec<Item>) {
        let whole = self.slots.clone();
        let places: Vec<_> = nodes.iter().map(|&id| self.claim(id, &whole)).collect();
        for (&node, place) in nodes.iter().zip(&places) {
            let mut item = own_item(self.recipe, node);
            if let Some((slot, option, named)) = place {
                self.merge(&mut item, &self.slots[*slot], *option, named);
            }
            items.push(item);
        }
        let first = nodes[0];
        let is_optional = nodes.iter().all(|&id| self.recipe[id].details.optional);
        for (place, slot) in self.slots.iter().enumerate() {
            let is_told = |it: &&Named| it.is_extra || !self.types.is_vague(&it.food);
            let options = slot
                .options
                .iter()
                .map(|it| foods(it.iter().filter(is_told), self.text));
            let options: Vec<Vec<Food>> = options.filter(|it| !it.is_empty()).collect();
            let is_taken = places.iter().flatten().any(|(slot, ..)| *slot == place);
            if !is_taken && !options.is_empty() {
                let is_left = is_optional && !Scanner::speaks_of_options(self.text.1);
                items.push(Item {
                    node: first,
                    options,
                    role: if is_left { Role::Optional } else { slot.role },
                });
            }
        }
    }

    /// Takes the names of a node's food out of the slots, and gives the slot and the option of the
    /// best, with that name.
    fn claim(&mut self, node: NodeId, whole: &[Slot]) -> Option<(usize, usize, Named)> {
        let food = self.types.food_of(&self.recipe[node].ty);
        let mut own = Listed::default();
        own.add(&self.recipe[node].ty, self.scanner);
        let is_exact = |named: &Named| named.food == food || named.plain == food;
        let is_loose = |named: &Named| own.has(&named.food) || own.has_words_of(named);
        let find = |is_it: &dyn Fn(&Named) -> bool| {
            whole.iter().enumerate().find_map(|(place, slot)| {
                let mut options = slot.options.iter().enumerate();
                options.find_map(|(option, foods)| {
                    Some((place, option, foods.iter().rfind(|it| is_it(it))?.clone()))
                })
            })
        };
        let exact = find(&is_exact);
        let is_whole = exact.is_some();
        let (slot, option, named) = exact.or_else(|| find(&is_loose))?;
        for (place, each) in self.slots.iter_mut().enumerate() {
            for (rank, foods) in each.options.iter_mut().enumerate() {
                let is_own = (place, rank) == (slot, option);
                foods.retain(|it| {
                    // "Peanut butter plus butter" names two foods.
                    let may_repeat = is_own || (place != slot && (!is_whole || it.is_definite));
                    !(may_repeat && (is_loose(it) || it.span == named.span))
                });
            }
        }
        Some((slot, option, named))
    }

    /// Adds to a node's item what the words say of its place.
    fn merge(&self, item: &mut Item, slot: &Slot, option: usize, named: &Named) {
        let food = self.types.food_of(&self.recipe[item.node].ty);
        if named.plain == food && named.food != food {
            // The reader passed over a claim.
            item.options[0] = foods([named], self.text);
        }
        item.options[0].extend(foods(&slot.options[option], self.text));
        let others = slot
            .options
            .iter()
            .enumerate()
            .filter(|(rank, _)| *rank != option);
        let others = others.filter(|(_, it)| !it.is_empty());
        item.options
            .extend(others.map(|(_, it)| foods(it, self.text)));
        if slot.role == Role::Optional {
            item.role = Role::Optional;
        } else if Scanner::speaks_of_options(self.text.1) {
            item.role = Role::Ingredient;
        }
    }
}
