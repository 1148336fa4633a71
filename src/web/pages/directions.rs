//! A recipe's ingredients and method, and what a derivation changed.

use maud::{Markup, html};
use rustc_hash::{FxHashMap, FxHashSet};

use super::page::{Page, commas};
use crate::formats::method::{self, Entry};
use crate::model::{Derivation, Node, NodeId, Recipe, Role};

/// What was replaced and what also changed, with the reasons.
pub(super) fn changes(page: &Page<'_>, recipe: &Recipe, derivation: &Derivation) -> Markup {
    let nodes = recipe.nodes().iter();
    let nodes: FxHashMap<&str, &Node> = nodes.map(|node| (node.name.as_str(), node)).collect();
    let has_parts = derivation.sources.len() > 1;
    let primary = derivation.primary.iter().map(|binding| (true, binding));
    let secondary = derivation.secondary.iter().map(|binding| (false, binding));
    html! {
        ul.changes {
            @for (is_primary, binding) in primary.chain(secondary) {
                @let [from, to] = [&binding.from, &binding.to].map(|ty| page.type_link(ty));
                li class=(if is_primary { "primary" } else { "secondary" }) {
                    @match nodes.get(binding.node.as_str()).map(|node| node.role()) {
                        None => { "Leave out " strong { (from) } },
                        Some(_) if !is_primary => { "Also change " (from) " to " (to) },
                        Some(Some(Role::Intermediate)) if has_parts => { "Make " strong { (from) } " yourself" },
                        Some(_) => { "Replace " (from) " with " strong { (to) } },
                    }
                    @if let Some(reason) = &binding.reason { small { (reason) } }
                }
            }
        }
    }
}

/// The ingredients and the method. What a derivation changed is marked.
pub(super) fn directions(page: &Page<'_>, recipe: &Recipe) -> Markup {
    let made = recipe.derivation().into_iter();
    let bindings = made.flat_map(|made| made.primary.iter().chain(&made.secondary));
    let directions = Directions {
        page,
        recipe,
        changed: bindings.map(|binding| binding.node.as_str()).collect(),
    };
    let equipment = method::equipment(recipe);
    html! {
        h2 { "Ingredients" }
        (directions.ingredients())
        @if !equipment.is_empty() { p.quiet { "Equipment: " (equipment.join(", ")) } }
        h2 { "Method" }
        (directions.method())
    }
}

struct Directions<'a> {
    page: &'a Page<'a>,
    recipe: &'a Recipe,
    changed: FxHashSet<&'a str>,
}

impl Directions<'_> {
    fn marked(&self, ids: &[NodeId], words: Markup) -> Markup {
        let is_changed = |&id: &NodeId| self.changed.contains(self.recipe[id].name.as_str());
        match ids.iter().any(is_changed) {
            true => html! { mark { (words) } },
            false => words,
        }
    }

    fn types(&self, ids: impl IntoIterator<Item = NodeId>) -> Markup {
        let link = |id| self.marked(&[id], self.page.type_link(&self.recipe[id].ty));
        commas(ids.into_iter().map(link))
    }

    fn ingredients(&self) -> Markup {
        let hierarchy = &self.page.view.hierarchy;
        let lines = method::all_ingredients(self.recipe, hierarchy);
        html! {
            @for section in lines.chunk_by(|a, b| a.section == b.section) {
                @if let Some(heading) = &section[0].section { h3 { (heading) } }
                ul.ingredients {
                    @for line in section {
                        @let types = self.types(line.foods.iter().copied());
                        @let is_label = |&id: &NodeId| line.text == hierarchy.label(&self.recipe[id].ty);
                        li {
                            @if line.foods.iter().any(is_label) {
                                span { (types) }
                            } @else {
                                span { (self.marked(&line.foods, html! { (line.text) })) }
                                " " small { (types) }
                            }
                        }
                    }
                }
            }
        }
    }

    fn method(&self) -> Markup {
        let mut entries = method::method(self.recipe, &self.page.view.hierarchy);
        entries.retain(|entry| !entry.is_implied);
        let sections = entries.chunk_by(|a, b| a.section == b.section);
        let numbered = sections.scan(1, |next, section| {
            Some((std::mem::replace(next, *next + section.len()), section))
        });
        html! {
            @for (start, section) in numbered {
                @if let Some(heading) = &section[0].section { h3 { (heading) } }
                ol.method start=(start) { @for entry in section { li { (self.instruction(entry)) } } }
            }
        }
    }

    /// One numbered instruction: its words, then its actions and what they make.
    fn instruction(&self, entry: &Entry) -> Markup {
        let actions: FxHashSet<&NodeId> = entry.actions.iter().collect();
        let is_handed_on = |food: &NodeId| {
            let takers = &self.recipe[*food].after;
            takers.is_empty() || takers.iter().any(|taker| !actions.contains(taker))
        };
        let nodes = || entry.actions.iter().map(|&id| &self.recipe[id]);
        let made = nodes().flat_map(|node| &node.after).copied();
        html! {
            (entry.text)
            @if !actions.is_empty() {
                " " small { (self.types(entry.actions.clone())) " → " (self.types(made.filter(is_handed_on))) }
            }
            @for note in nodes().filter_map(|node| node.details.note.as_ref()) { span.note { (note) } }
        }
    }
}
