//! From the routes of a flow graph to a typed recipe.

use rustc_hash::{FxHashMap, FxHashSet};

use super::parse::{Entity, FlowGraph, Tag};
use crate::formats::reading::Reading;
use crate::formats::written::{self, Certainty, Link};
use crate::language::distinct::Distinct;
use crate::language::vocabulary;
use crate::model::names::{fold, listed};
use crate::model::{Amount, Conditions, Draft, Hierarchy, NodeId, Remark, Type};
use crate::vocab::rg;

/// A food of the graph, and what to call things that are made from it.
#[derive(Clone)]
struct Item {
    node: NodeId,
    /// The food that it is a form of, unless it is a mixture.
    food: Option<Type>,
    /// "onion", "onion mixture", "batter"
    noun: String,
    is_mixture: bool,
}

struct Builder<'a> {
    graph: &'a FlowGraph,
    hierarchy: &'a Hierarchy,
    /// For each entity, those with an arc to it.
    dependants: Vec<Vec<usize>>,
    distinct: Distinct<'a>,
    draft: Draft,
    foods: usize,
    /// What each ingredient is, and what each step makes.
    items: FxHashMap<usize, Item>,
    by_type: FxHashMap<Type, Item>,
    guesses: Vec<Link>,
}

impl FlowGraph {
    /// The recipe that the annotation draws.
    pub(crate) fn interpret(&self, iri: &str, hierarchy: &Hierarchy) -> Reading {
        let routes = self.routes();
        let mut builder = Builder::new(self, iri, hierarchy);
        let steps: FxHashSet<usize> = routes.steps.iter().map(|(step, _)| *step).collect();
        let sources = routes.steps.iter().flat_map(|(_, sources)| sources);
        let mut ingredients: Vec<usize> =
            sources.copied().filter(|id| !steps.contains(id)).collect();
        ingredients.sort_unstable();
        ingredients.dedup();
        ingredients
            .into_iter()
            .for_each(|id| builder.ingredient(id));
        for (number, (step, sources)) in (1..).zip(&routes.steps) {
            builder.step(number, *step, sources);
        }
        let told: FxHashSet<usize> = steps
            .iter()
            .map(|&step| self.entities[step].sentence)
            .collect();
        let untold = self
            .sentences
            .iter()
            .enumerate()
            .filter(|(place, _)| !told.contains(place));
        builder.draft.details.remarks = (untold.map(|(place, text)| Remark {
            mentions: Vec::new(),
            text: text.clone(),
            position: position(place),
        }))
        .collect();
        let joined = listed(
            routes
                .joined
                .iter()
                .map(|&id| format!("\"{}\"", self.entities[id].words)),
        );
        let warning =
            format!("the annotation leads nowhere from {joined}, so a step nearby takes it");
        Reading {
            warnings: Vec::from_iter((!routes.joined.is_empty()).then_some(warning)),
            guesses: builder.guesses,
            ..Reading::new(builder.draft)
        }
    }
}

fn position(place: usize) -> Option<u32> {
    u32::try_from(place + 1).ok()
}

impl<'a> Builder<'a> {
    fn new(graph: &'a FlowGraph, iri: &str, hierarchy: &'a Hierarchy) -> Self {
        let mut dependants = vec![Vec::new(); graph.entities.len()];
        for (id, entity) in graph.entities.iter().enumerate() {
            entity
                .heads
                .iter()
                .for_each(|(head, _)| dependants[*head].push(id));
        }
        let mut draft = Draft::new(iri);
        draft.title = Some(graph.title.clone());
        Self {
            graph,
            hierarchy,
            dependants,
            distinct: Distinct::new(hierarchy),
            draft,
            foods: 0,
            items: FxHashMap::default(),
            by_type: FxHashMap::default(),
            guesses: Vec::new(),
        }
    }

    /// The words of the entities with this tag and an arc to `head`.
    fn words(&self, head: usize, tag: Tag) -> Vec<&'a str> {
        let entities = self.dependants[head]
            .iter()
            .map(|&id| &self.graph.entities[id]);
        entities
            .filter(|entity| entity.tag == tag)
            .map(|entity| entity.words.as_str())
            .collect()
    }

    fn food(&mut self, ty: Type) -> NodeId {
        self.foods += 1;
        self.draft.comestible(format!("c{}", self.foods), ty)
    }

    /// Mentions of one food are one node, with a line for each that says something new.
    fn ingredient(&mut self, id: usize) {
        let name = &self.graph.entities[id].words;
        let link = written::link(name, self.hierarchy);
        let quantity = self.words(id, Tag::Quantity).join(" ");
        let line = format!("{quantity} {name}").trim_start().to_owned();
        let bought = link.bought(self.hierarchy);
        if let Some(item) = self.by_type.get(&bought) {
            let text = self.draft.nodes[item.node]
                .details
                .text
                .get_or_insert_default();
            if !quantity.is_empty() || text.lines().all(|known| !known.ends_with(name)) {
                text.extend(["\n", &line]);
            }
            self.items.insert(id, item.clone());
            return;
        }
        let ty = match self.distinct.take(&bought) {
            true => bought.clone(),
            false => self
                .distinct
                .take_new(Some(&link.food), &[format!("plain {}", link.label)]),
        };
        let node = self.food(ty);
        let details = &mut self.draft.nodes[node].details;
        (details.text, details.amount, details.position) =
            (Some(line), Amount::parse(&quantity), position(node));
        let item = Item {
            node,
            food: Some(link.food.clone()),
            noun: link.label.clone(),
            is_mixture: false,
        };
        self.by_type.insert(bought, item.clone());
        self.items.insert(id, item);
        self.guesses
            .extend((link.certainty != Certainty::Sure).then_some(link));
    }

    fn step(&mut self, number: usize, id: usize, sources: &[usize]) {
        let entity = &self.graph.entities[id];
        let plain = vocabulary::action(&self.verb(id), self.hierarchy);
        let inputs: Vec<Item> = sources
            .iter()
            .filter_map(|source| self.items.get(source))
            .cloned()
            .collect();
        let item = self.product(entity, number, &plain, &inputs);
        let settings = self.words(id, Tag::Setting).join(", ");
        let action = self
            .hierarchy
            .action_with(&plain, Conditions::split(&settings).1);
        let inputs: Vec<NodeId> = inputs.iter().map(|input| input.node).collect();
        let node = self
            .draft
            .step(format!("a{number}"), action, &inputs, &[item.node]);
        let equipment = self.equipment(id);
        let details = &mut self.draft.nodes[node].details;
        details.text = self.graph.sentences.get(entity.sentence).cloned();
        (details.position, details.equipment) = (position(entity.sentence), equipment);
        self.items.insert(id, item);
    }

    /// The tools that a step is the first to name. The annotation also counts heat and hands as tools.
    fn equipment(&self, step: usize) -> Vec<String> {
        const NO_TOOLS: [&str; 12] = [
            "heat", "high", "medium", "low", "it", "them", "hand", "hands", "fingers", "bottom",
            "top", "place",
        ];
        let entities = &self.graph.entities;
        let is_again = |id: usize| {
            (self.dependants[id].iter())
                .any(|&from| matches!(entities[from].tag, Tag::Action | Tag::Food))
        };
        let tools = (self.dependants[step].iter())
            .filter(|&&id| entities[id].tag == Tag::Tool && !is_again(id));
        let names = tools.map(|&id| entities[id].words.to_lowercase());
        names
            .filter(|name| !NO_TOOLS.contains(&name.rsplit(' ').next().unwrap_or(name)))
            .collect()
    }

    /// "Bring … to the boil" is one verb, and "allow to cool" is to cool.
    fn verb(&self, id: usize) -> String {
        let entities = &self.graph.entities;
        let heads = || {
            entities[id]
                .heads
                .iter()
                .map(|(head, arc)| (&entities[*head], arc))
        };
        let is_light =
            ["let", "allow", "leave"].contains(&entities[id].words.to_lowercase().as_str());
        let around = heads()
            .map(|(head, _)| head)
            .chain(self.dependants[id].iter().map(|&other| &entities[other]));
        let mut events = around
            .filter(|other| other.tag == Tag::Event && other.sentence == entities[id].sentence);
        let event = events.next().filter(|_| is_light);
        let ends = heads()
            .filter(|(head, _)| head.tag == Tag::ActionEnd)
            .map(|(head, _)| head.words.as_str());
        let words = [entities[id].words.as_str()]
            .into_iter()
            .chain(ends)
            .chain(self.words(id, Tag::ActionEnd));
        event.map_or_else(
            || words.collect::<Vec<_>>().join(" "),
            |event| event.words.clone(),
        )
    }

    /// What a step makes, named by the text's later word for it or else by what went in.
    fn product(&mut self, step: &Entity, number: usize, action: &Type, inputs: &[Item]) -> Item {
        let chief = inputs
            .iter()
            .find(|input| input.is_mixture)
            .or(inputs.first());
        let is_alone = inputs
            .iter()
            .all(|input| chief.is_some_and(|chief| input.noun == chief.noun));
        let is_mixture = !is_alone || chief.is_none_or(|chief| chief.is_mixture);
        let food = chief
            .and_then(|chief| chief.food.clone())
            .filter(|_| !is_mixture);
        let before = chief.map_or("", |chief| chief.noun.as_str());
        let called = self.later_name(step).filter(|_| is_mixture);
        let noun = called.clone().unwrap_or_else(|| {
            match is_mixture && chief.is_some_and(|chief| !chief.is_mixture) {
                true => format!("{before} mixture"),
                false => before.to_owned(),
            }
        });
        let is_new = noun != before;
        let participle = self
            .hierarchy
            .texts(action, rg::PARTICIPLE)
            .into_iter()
            .next();
        let added = inputs.iter().find(|input| input.noun != before);
        let labels = [
            Some(noun.clone()).filter(|_| is_new),
            participle
                .as_ref()
                .filter(|_| added.is_none())
                .map(|done| format!("{done} {noun}")),
            added.map(|added| format!("{noun} with {}", added.noun)),
            Some(format!("{noun} after step {number}")),
        ];
        let ty = self
            .distinct
            .take_new(food.as_ref(), &Vec::from_iter(labels.into_iter().flatten()));
        Item {
            node: self.food(ty),
            food,
            noun,
            is_mixture,
        }
    }

    /// The word by which the text takes up what a step made, unless that is only a pronoun.
    fn later_name(&self, step: &Entity) -> Option<String> {
        let heads = step.heads.iter().filter(|(_, arc)| arc == "f-eq");
        let mut names = heads
            .map(|(head, _)| &self.graph.entities[*head])
            .filter(|head| head.tag == Tag::Food);
        let name = names.next()?.words.to_lowercase();
        let is_vague = [
            "it",
            "them",
            "they",
            "this",
            "these",
            "mixture",
            "everything",
        ]
        .contains(&fold(&name).as_str());
        let is_listed = self
            .by_type
            .values()
            .any(|item| fold(&name).starts_with(&fold(&item.noun)));
        (!is_vague && !is_listed).then_some(name)
    }
}
