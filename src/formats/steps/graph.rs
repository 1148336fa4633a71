//! From the lines of `.steps` to a graph.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::parse::{Mention, Outline};
use super::types::Typed;
use crate::formats::ReadError;
use crate::formats::reading::Reading;
use crate::model::{Amount, Draft, Hierarchy, Kind, NodeId, Rule, Type, Violation};

impl Outline {
    /// The graph, with each rule that it breaks placed on a line.
    pub(crate) fn interpret(&self, iri: &str, hierarchy: &Hierarchy) -> Result<Reading, ReadError> {
        let typed = Typed::new(self, hierarchy);
        let mut graph = Graph {
            file: &self.file,
            typed: &typed,
            draft: Draft::new(iri),
            foods: IndexMap::new(),
            lines: Vec::new(),
        };
        for (number, step) in (1..).zip(&self.steps) {
            let inputs = graph.foods(&step.inputs, step.line)?;
            let outputs = graph.foods(&step.outputs, step.line)?;
            let action = graph.type_of(Kind::Action, &step.action, step.line)?;
            let id = graph
                .draft
                .step(format!("a{number}"), action, &inputs, &outputs);
            graph.draft.nodes[id].details = step.details.clone();
            graph.lines.push(step.line);
        }
        self.list_ingredients(&mut graph)?;
        let Graph {
            mut draft, lines, ..
        } = graph;
        draft.title = Some(self.title.clone());
        draft.details = self.details.clone();
        Ok(Reading {
            violations: self.placed(draft.violations(hierarchy), &draft, &lines),
            warnings: typed.warnings,
            guesses: typed.guesses,
            ..Reading::new(draft)
        })
    }

    fn list_ingredients(&self, graph: &mut Graph<'_>) -> Result<(), ReadError> {
        let mut seen = FxHashSet::default();
        let mut position = 0;
        for (place, listed) in self.ingredients.iter().enumerate() {
            let ty = graph
                .type_of(Kind::Comestible, &listed.food, listed.line)
                .ok();
            let Some(&id) = ty.and_then(|ty| graph.foods.get(&ty)) else {
                let cause = format!("no step has the ingredient {}", listed.food);
                return Err(ReadError::new(&self.file, cause).on_line(listed.line));
            };
            // "Salt and pepper" is one line for two foods.
            position += u32::from(place == 0 || self.ingredients[place - 1].text != listed.text);
            let details = &mut graph.draft.nodes[id].details;
            if seen.insert(id) {
                details.text = Some(listed.text.clone());
                details.amount = Amount::find(&listed.text).map(|(amount, _)| amount);
                details.position = Some(position);
                details.section.clone_from(&listed.section);
            } else {
                details
                    .text
                    .get_or_insert_default()
                    .extend(["\n", &listed.text]);
            }
        }
        Ok(())
    }

    fn placed(
        &self,
        mut violations: Vec<Violation>,
        draft: &Draft,
        lines: &[u64],
    ) -> Vec<Violation> {
        let names = draft.nodes.iter().map(|node| node.name.as_str());
        let line_of: FxHashMap<&str, u64> = names.zip(lines.iter().copied()).collect();
        for violation in &mut violations {
            let lines = violation
                .nodes
                .iter()
                .filter_map(|name| line_of.get(name.as_str()));
            let line = if violation.rule == Rule::Connected {
                lines.min()
            } else {
                lines.max()
            };
            let place = line.map(|line| format!("{}, line {line}: ", self.file));
            violation.message.insert_str(0, &place.unwrap_or_default());
        }
        violations
    }
}

struct Graph<'a> {
    file: &'a str,
    typed: &'a Typed<'a>,
    draft: Draft,
    foods: IndexMap<Type, NodeId>,
    /// The line on which each node first stands.
    lines: Vec<u64>,
}

impl Graph<'_> {
    fn type_of(&self, kind: Kind, mention: &Mention, line: u64) -> Result<Type, ReadError> {
        (self.typed.get(kind, mention))
            .map_err(|cause| ReadError::new(self.file, cause).on_line(line))
    }

    fn foods(&mut self, mentions: &[Mention], line: u64) -> Result<Vec<NodeId>, ReadError> {
        let mut ids = Vec::new();
        for mention in mentions {
            let ty = self.type_of(Kind::Comestible, mention, line)?;
            let name = format!("c{}", self.foods.len() + 1);
            let id = *self.foods.entry(ty).or_insert_with_key(|ty| {
                self.lines.push(line);
                self.draft.comestible(name, ty.clone())
            });
            if let Some(amount) = self.typed.amounts.get(mention) {
                let details = &mut self.draft.nodes[id].details;
                details.amount.get_or_insert_with(|| amount.clone());
                match &mut details.text {
                    Some(text) => text.extend(["\n", &mention.words]),
                    none => *none = Some(mention.words.clone()),
                }
            }
            ids.push(id);
        }
        Ok(ids)
    }
}
