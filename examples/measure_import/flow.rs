//! Graphs read from text, against the graphs that people drew for the same text.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
use mirepoix::model::{Hierarchy, NodeId};

use crate::annotation::{self, Annotated};
use crate::{Result, share};

type Links = BTreeSet<(usize, usize)>;

#[derive(Default)]
struct Score {
    right: usize,
    given: usize,
    wanted: usize,
}

impl Score {
    fn add(&mut self, given: &Links, wanted: &Links) {
        self.right += given.intersection(wanted).count();
        self.given += given.len();
        self.wanted += wanted.len();
    }

    fn line(&self) -> String {
        let ratio = |part: usize, whole: usize| part as f64 / whole.max(1) as f64;
        let (precision, recall) = (
            ratio(self.right, self.given),
            ratio(self.right, self.wanted),
        );
        let f1 = ratio(2 * self.right, self.given + self.wanted);
        format!("precision {precision:.3}, recall {recall:.3}, F1 {f1:.3}")
    }
}

#[derive(Default)]
struct Totals {
    ingredients: usize,
    attached: usize,
    actions: usize,
    found: usize,
    /// The importer and the chain, among the actions that are steps, then among all.
    scores: [Score; 4],
}

pub fn report(file: &Path, types: &Hierarchy, shows_misses: bool) -> Result<()> {
    let recipes = annotation::read(&std::fs::read_to_string(file)?);
    let mut totals = Totals::default();
    for recipe in &recipes {
        totals.add(recipe, types, shows_misses)?;
    }
    println!("Text against annotation, on {} flow graphs", recipes.len());
    println!(
        "  ingredients at the same first action: {}",
        share(totals.attached, totals.ingredients)
    );
    println!(
        "  annotated actions that are steps: {}",
        share(totals.found, totals.actions)
    );
    let names = [
        "among those steps, importer",
        "among those steps, one chain",
        "among all actions, importer",
        "among all actions, one chain",
    ];
    for (name, score) in names.iter().zip(&totals.scores) {
        println!("  links {name}: {}", score.line());
    }
    Ok(())
}

/// All that the importer is given: the text, and the names of the foods in alphabetical order.
fn written(recipe: &Annotated, foods: &[(usize, usize)]) -> Written {
    let mut written = Written::default();
    for (food, _) in foods {
        let mut ingredient = Ingredient::default();
        recipe.words(*food).clone_into(&mut ingredient.text);
        written.ingredients.push(ingredient);
    }
    let mut method = Instruction::default();
    method.text.clone_from(&recipe.text);
    written.instructions.push(method);
    written
}

impl Totals {
    fn add(&mut self, recipe: &Annotated, types: &Hierarchy, shows_misses: bool) -> Result<()> {
        let mut foods = recipe.ingredients();
        foods.sort_by_key(|(food, _)| recipe.words(*food).to_lowercase());
        let read = interpret(
            &written(recipe, &foods),
            "https://example.org/measured",
            types,
        )?;
        let graph = read.draft.build(types)?;
        let annotated = |bytes: &std::ops::Range<usize>| {
            recipe.actions().find(|id| {
                recipe.entities[id].bytes.contains(&bytes.start)
                    || bytes.contains(&recipe.entities[id].bytes.start)
            })
        };
        // A step that the annotation lacks gets a number of its own, so that its links count as wrong.
        let number = |(node, _, bytes): &(NodeId, usize, _)| {
            (*node, annotated(bytes).unwrap_or(usize::MAX - node))
        };
        let steps: BTreeMap<NodeId, usize> = read.verbs.iter().map(number).collect();
        for ((food, wanted), nodes) in foods.iter().zip(&read.lines) {
            let first = nodes
                .first()
                .and_then(|&node| graph[node].after.iter().min());
            let given = first.and_then(|step| steps.get(step));
            self.attached += usize::from(given == Some(wanted));
            if shows_misses && given != Some(wanted) {
                let start = recipe.entities[wanted]
                    .bytes
                    .start
                    .min(recipe.entities[food].bytes.start);
                let around: String = recipe.text[start..].chars().take(90).collect();
                let given = first
                    .map(|&step| types.label(&graph[step].ty))
                    .unwrap_or_default();
                println!(
                    "{} -> {given}, not {}: {around}",
                    recipe.words(*food),
                    recipe.words(*wanted)
                );
            }
        }
        let onward = |node: &NodeId| {
            graph[*node]
                .after
                .iter()
                .flat_map(|&food| &graph[food].after)
        };
        let pairs = steps.iter().flat_map(|(node, from)| {
            onward(node).filter_map(|next| Some((*from, *steps.get(next)?)))
        });
        let given: Links = pairs.collect();
        let mut in_order = read.verbs.clone();
        in_order.sort_by_key(|(_, _, bytes)| bytes.start);
        in_order.dedup_by_key(|(_, _, bytes)| bytes.start);
        let chain: Links = in_order
            .windows(2)
            .map(|pair| (steps[&pair[0].0], steps[&pair[1].0]))
            .collect();
        let all: BTreeSet<usize> = recipe.actions().collect();
        let found: BTreeSet<usize> = steps
            .values()
            .copied()
            .filter(|id| all.contains(id))
            .collect();
        for (scores, actions) in self.scores.chunks_mut(2).zip([&found, &all]) {
            let wanted = recipe.links(actions);
            scores[0].add(&given, &wanted);
            scores[1].add(&chain, &wanted);
        }
        self.ingredients += foods.len();
        self.actions += all.len();
        self.found += found.len();
        Ok(())
    }
}
