//! Putting steps into a graph and taking them out, so that it stays a recipe.

use crate::language::distinct::Distinct;
use crate::model::{Draft, Hierarchy, Kind, NodeId, Recipe, Type};

/// A draft that is being mended. Its nodes keep their ids until it is finished.
pub(super) struct Graph<'a> {
    pub draft: Draft,
    distinct: Distinct<'a>,
    gone: Vec<NodeId>,
    /// The highest number in a name, of a food and of a step.
    numbers: [usize; 2],
}

impl<'a> Graph<'a> {
    /// New nodes get names that neither `recipe` nor its `source` has.
    pub fn new(recipe: &Recipe, source: &Recipe, types: &'a Hierarchy) -> Self {
        let mut distinct = Distinct::new(types);
        for id in recipe.comestibles() {
            distinct.take(&recipe[id].ty);
        }
        let highest = |letter: char| {
            let names = recipe.nodes().iter().chain(source.nodes());
            names
                .filter_map(|node| node.name.strip_prefix(letter)?.parse::<u32>().ok())
                .max()
                .unwrap_or(0) as usize
        };
        Self {
            draft: recipe.to_draft(),
            distinct,
            gone: Vec::new(),
            numbers: ['c', 'a'].map(highest),
        }
    }

    /// The node with this name, unless it has gone.
    pub fn named(&self, name: &str) -> Option<NodeId> {
        let id = self.draft.nodes.iter().position(|node| node.name == name);
        id.filter(|id| !self.gone.contains(id))
    }

    pub fn before(&self, node: NodeId) -> Vec<NodeId> {
        self.draft
            .arcs
            .iter()
            .filter(|arc| arc.1 == node)
            .map(|arc| arc.0)
            .collect()
    }

    pub fn after(&self, node: NodeId) -> Vec<NodeId> {
        self.draft
            .arcs
            .iter()
            .filter(|arc| arc.0 == node)
            .map(|arc| arc.1)
            .collect()
    }

    pub fn add(&mut self, kind: Kind, ty: Type) -> NodeId {
        self.numbers[kind as usize] += 1;
        let name = format!(
            "{}{}",
            ['c', 'a'][kind as usize],
            self.numbers[kind as usize]
        );
        self.draft.node(name, kind, vec![ty])
    }

    /// Adds a form of `food` with this label, or with no food a mixture.
    pub fn add_food(&mut self, food: Option<&Type>, label: String) -> NodeId {
        let ty = self.distinct.take_new(food, &[label]);
        self.add(Kind::Comestible, ty)
    }

    /// Has the arcs that left `old` leave `new`.
    pub fn hand_over(&mut self, old: NodeId, new: NodeId) {
        self.draft
            .arcs
            .iter_mut()
            .filter(|arc| arc.0 == old)
            .for_each(|arc| arc.0 = new);
    }

    /// Takes a step out. What it took goes straight to the steps that took what it made, or else to
    /// the step before it, which then makes the product. A recipe's only step stays.
    pub fn bypass(&mut self, step: NodeId) -> bool {
        let (inputs, outputs) = (self.before(step), self.after(step));
        let takers: Vec<NodeId> = outputs
            .iter()
            .flat_map(|&output| self.after(output))
            .collect();
        if takers.is_empty() {
            let made = |&input: &NodeId| {
                Some((input, *self.before(input).first()?)).filter(|_| self.after(input) == [step])
            };
            let Some((last, maker)) = inputs.iter().rev().find_map(made) else {
                return false;
            };
            let others = inputs
                .iter()
                .filter(|&&input| input != last && self.before(input) != [maker]);
            let others: Vec<_> = others.map(|&input| (input, maker)).collect();
            self.draft.arcs.extend(others);
            self.draft
                .arcs
                .extend(outputs.iter().map(|&output| (maker, output)));
            self.gone.push(last);
        } else {
            let joins = inputs
                .iter()
                .flat_map(|&input| takers.iter().map(move |&taker| (input, taker)));
            self.draft.arcs.extend(joins);
            self.gone.extend(outputs);
        }
        self.gone.push(step);
        let gone = &self.gone;
        self.draft
            .arcs
            .retain(|(from, to)| !gone.contains(from) && !gone.contains(to));
        self.draft.arcs.sort_unstable();
        self.draft.arcs.dedup();
        true
    }

    /// Visits the position of each step and remark that has one.
    pub fn each_position(&mut self, visit: impl FnMut(&mut u32)) {
        let steps = self
            .draft
            .nodes
            .iter_mut()
            .filter(|node| node.kind == Kind::Action);
        let of_remarks = self
            .draft
            .details
            .remarks
            .iter_mut()
            .map(|remark| &mut remark.position);
        steps
            .map(|step| &mut step.details.position)
            .chain(of_remarks)
            .flatten()
            .for_each(visit);
    }

    /// The draft without the nodes that have gone.
    pub fn finish(self) -> Draft {
        let mut draft = self.draft;
        let goes: Vec<bool> = (0..draft.nodes.len())
            .map(|id| self.gone.contains(&id))
            .collect();
        draft.remove(&goes);
        draft
    }
}
