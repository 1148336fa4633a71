//! From a written recipe to a valid draft.

use std::ops::Range;

use super::link::{Certainty, Link};
use super::listed::{List, Listed, node_name};
use super::mentions::Finder;
use super::plan::{Naming, Plan};
use super::{Written, chain, method, naming};
use crate::language::foods::Foods;
use crate::language::tokens::tokens;
use crate::model::names::name_of;
use crate::model::{Draft, Hierarchy, NodeId, Recipe, Remark};

/// A written recipe as a graph, with what had to be assumed.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Interpretation {
    /// The graph. It is a valid recipe in the hierarchy that it was made with.
    pub draft: Draft,
    /// What the text left open, and what was done about it.
    pub warnings: Vec<String>,
    /// The names that were guessed or left unlinked, each once.
    pub guesses: Vec<Link>,
    /// Whether the method could not be read, so that the graph is one chain.
    pub is_fallback: bool,
    /// The nodes of each of [`Written::ingredients`]. A heading, a note or equipment has none.
    pub lines: Vec<Vec<NodeId>>,
    /// Each action that the method names, with the paragraph and the bytes of its verb.
    pub verbs: Vec<(NodeId, usize, Range<usize>)>,
}

/// Why a written recipe has no graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Incomplete {
    /// It has no method.
    #[error("it has no steps")]
    NoSteps,
    /// It has no list of ingredients.
    #[error("it lists no ingredients")]
    NoIngredients,
}

/// Reads a recipe's lines and method as a graph with this IRI. The types that it needs are
/// [created](Hierarchy::create) in `types`.
///
/// ```
/// use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
///
/// let mut written = Written::default();
/// written.title = "Fried onions".to_owned();
/// for line in ["2 onions, sliced", "1 tbsp oil"] {
///     let mut ingredient = Ingredient::default();
///     ingredient.text = line.to_owned();
///     written.ingredients.push(ingredient);
/// }
/// let mut step = Instruction::default();
/// step.text = "Heat the oil and fry the onions for 10 minutes.".to_owned();
/// written.instructions.push(step);
///
/// let types = mirepoix::Cookbook::kitchen()?.hierarchy();
/// let recipe = interpret(&written, "https://example.org/onions", &types)?.draft.build(&types)?;
/// assert_eq!((recipe.inputs().count(), recipe.actions().count()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn interpret(
    written: &Written,
    iri: &str,
    types: &Hierarchy,
) -> Result<Interpretation, Incomplete> {
    if written
        .instructions
        .iter()
        .all(|step| step.text.trim().is_empty())
    {
        return Err(Incomplete::NoSteps);
    }
    let foods = Foods::new(types);
    let is_foreign = is_foreign(written);
    let List {
        foods: mut listed,
        equipment,
        notes,
    } = List::read(written, &foods, is_foreign);
    if listed.is_empty() {
        return Err(Incomplete::NoIngredients);
    }
    let read = (!is_foreign)
        .then(|| method::read(written, &mut listed, &foods))
        .flatten();
    let is_fallback = read.is_none();
    let plan = read.unwrap_or_else(|| chain::chain(written, &listed));
    let mut guesses: Vec<Link> = Vec::new();
    let mut seen = rustc_hash::FxHashSet::default();
    let links = listed.iter().map(|food| &food.named.link);
    guesses.extend(
        links
            .filter(|link| link.certainty != Certainty::Sure && seen.insert(&link.name))
            .cloned(),
    );
    let mut interpretation = Interpretation {
        draft: Draft::new(iri),
        warnings: plan.warnings.clone(),
        guesses,
        is_fallback,
        lines: vec![Vec::new(); written.ingredients.len()],
        verbs: Vec::new(),
    };
    interpretation.draw(&plan, &listed, written, &foods);
    let details = &mut interpretation.draft.details;
    details.equipment.extend(equipment);
    details.note =
        (details.note.take().into_iter().chain(notes)).reduce(|all, next| format!("{all}\n{next}"));
    Ok(interpretation)
}

/// Whether the method lacks the small words that English cannot do without.
fn is_foreign(written: &Written) -> bool {
    let words = written
        .instructions
        .iter()
        .take(100)
        .flat_map(|step| tokens(&step.text));
    let (mut all, mut english, mut in_lists) = (0, 0, 0);
    for word in words.filter(crate::language::tokens::Token::is_word) {
        all += 1;
        in_lists += usize::from(!word.is_joined && !word.starts_sentence && english > 0);
        let is_verb = word.key.len() > 2
            && crate::language::vocabulary::ACTIONS
                .called(&word.key)
                .is_some();
        english += usize::from(is_verb || word.is("the and with until into then it them your"));
    }
    // A long list of ingredients leaves little room for them.
    english * 12 < all - in_lists
}

impl Interpretation {
    fn draw(&mut self, plan: &Plan, listed: &[Listed], written: &Written, foods: &Foods<'_>) {
        let draft = &mut self.draft;
        let title = Some(written.title.trim()).filter(|title| !title.is_empty());
        draft.title = title.map(str::to_owned);
        draft.details = written.details.clone();
        let types = naming::types_of(
            plan,
            listed,
            written,
            title.unwrap_or(name_of(&draft.iri)),
            foods,
        );
        for (place, ty) in types.into_iter().enumerate() {
            draft.comestible(node_name(place), ty);
        }
        for (node, food) in listed.iter().enumerate() {
            draft.nodes[node].details = food.details.clone();
            if !food.details.unlisted {
                self.lines[food.line].push(node);
            }
        }

        for (place, step) in plan.steps.iter().enumerate() {
            let action = foods
                .types
                .action_with(&step.action.action_in(foods.types), step.conditions);
            let node = draft.step(
                format!("a{}", place + 1),
                action,
                &step.inputs,
                &step.outputs,
            );
            draft.nodes[node].details.equipment = step.equipment.clone();
            self.verbs.extend(
                step.verb
                    .clone()
                    .map(|(paragraph, span)| (node, paragraph, span)),
            );
        }
        add_words(draft, plan, listed, written, foods);
    }
}

/// Gives the steps their words and adds the remarks, each with its mentions, and the title's too.
fn add_words(
    draft: &mut Draft,
    plan: &Plan,
    listed: &[Listed],
    written: &Written,
    foods: &Foods<'_>,
) {
    let finder = Finder {
        recipe: &Recipe::from_valid(draft.clone()),
        foods,
        names: method::Names::new(written, listed, foods),
        listed,
        nodes: &Vec::from_iter(0..listed.len()),
    };
    let mut remarks = Vec::new();
    for (piece, position) in plan.pieces.iter().zip(1..) {
        let instruction = &written.instructions[piece.paragraph];
        let untrimmed = &instruction.text[piece.span.clone()];
        let text = untrimmed.trim().to_owned();
        let start = piece.span.end - untrimmed.trim_start().len();
        let step = piece.step.map(|step| plan.items.len() + step);
        let namings = plan.namings.get(piece.paragraph);
        let read =
            |all: &Vec<Naming>| finder.resolve(&text, within(all, start..start + text.len()), step);
        let (mentions, position) = (namings.map(read).unwrap_or_default(), Some(position));
        match step {
            Some(step) => {
                let details = &mut draft.nodes[step].details;
                (details.text, details.position, details.mentions) =
                    (Some(text), position, mentions);
                details.section.clone_from(&instruction.section);
            }
            None => remarks.push(Remark {
                text,
                position,
                mentions,
            }),
        }
    }
    draft.details.remarks.splice(..0, remarks);
    if let Some(title) = draft.title.as_ref().filter(|_| !plan.namings.is_empty()) {
        draft.details.mentions = finder.read(title, None);
    }
}

/// The namings of a paragraph that lie within some of its bytes, counted from the first of those.
fn within(all: &[Naming], bytes: Range<usize>) -> Vec<Naming> {
    let later = &all[all.partition_point(|naming| naming.span.start < bytes.start)..];
    let inside = later
        .iter()
        .take_while(|naming| naming.span.end <= bytes.end);
    let moved = |naming: &Naming| Naming {
        span: naming.span.start.saturating_sub(bytes.start)
            ..naming.span.end.saturating_sub(bytes.start),
        meant: naming.meant.clone(),
    };
    inside.map(moved).collect()
}
