//! How many web recipes have every ingredient linked to the kitchen, and how many links are right.

use std::path::Path;

use mirepoix::formats::written::{Written, interpret};
use mirepoix::model::{DraftNode, Hierarchy, Referent};
use mirepoix::vocab::rg;

use crate::web::{self, Part};
use crate::{Result, share};

const LABELS: &str = include_str!("../../docs/labels/links.tsv");

/// One food of one line.
struct Link {
    /// The recipe's place in its part of the corpus, and the line's in the recipe, from 1.
    place: (usize, usize),
    line: String,
    /// The words of the line that name the food.
    words: String,
    /// The name of the food in the kitchen, unless it is unlinked.
    food: Option<String>,
    /// The food's label and what it stands under, for a judge.
    described: String,
}

fn link(place: (usize, usize), node: &DraftNode, types: &Hierarchy) -> Link {
    let food = types.food_of(&node.types[0]);
    let own = Referent::Node(node.name.clone());
    let mention = node
        .details
        .mentions
        .iter()
        .find(|mention| mention.referent == own);
    let is_kind = !types.texts(&node.types[0], rg::UNEXPLAINED).is_empty();
    let above = types
        .ancestors(&food)
        .into_iter()
        .filter(|ty| types.kind(ty).is_some() && !ty.is_root());
    let above: Vec<String> = above.take(2).map(|ty| types.label(&ty)).collect();
    let lead = if is_kind { "some kind of " } else { "" };
    Link {
        place,
        line: node
            .details
            .text
            .clone()
            .unwrap_or_default()
            .replace(['\n', '\t'], " "),
        words: mention
            .map(|mention| mention.words.replace(['\n', '\t'], " "))
            .unwrap_or_default(),
        described: format!("{lead}{} (under {})", types.label(&food), above.join(", ")),
        food: (!types.is_marked(&food, rg::UNLINKED_TYPE)).then(|| food.name().to_owned()),
    }
}

/// The links of a recipe's lines, or none if it makes no graph.
fn links(number: usize, recipe: &Written, types: &Hierarchy) -> Option<Vec<Link>> {
    let read = interpret(recipe, "urn:recipe", types).ok()?;
    let lines = read.lines.iter().zip(1..).take(recipe.ingredients.len());
    let nodes = lines.flat_map(|(nodes, line)| nodes.iter().map(move |&node| (line, node)));
    let listed = nodes.filter(|&(_, node)| !read.draft.nodes[node].details.unlisted);
    Some(
        listed
            .map(|(line, node)| link((number, line), &read.draft.nodes[node], types))
            .collect(),
    )
}

pub fn report(corpora: &Path, types: &Hierarchy) -> Result<()> {
    let recipes = web::recipes(corpora, Part::HeldOut)?;
    let read: Vec<Vec<Link>> = (recipes.iter().zip(1..))
        .filter_map(|(recipe, number)| links(number, recipe, types))
        .collect();
    let is_linked = |link: &&Link| link.food.is_some();
    let whole = read
        .iter()
        .filter(|links| links.iter().all(|link| is_linked(&link)))
        .count();
    let all: Vec<&Link> = read.iter().flatten().collect();
    let (mut labelled, mut right, mut changed) = (0, 0, 0);
    for row in LABELS.lines().filter(|row| !row.starts_with('#')).skip(1) {
        let [recipe, line, food, verdict] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("a label has not four columns: {row}").into());
        };
        let place = (recipe.parse()?, line.parse()?);
        let is_current = all
            .iter()
            .any(|link| link.place == place && link.food.as_deref() == Some(food));
        labelled += 1;
        changed += usize::from(!is_current);
        right += usize::from(is_current && verdict == "right");
    }
    println!("Links of the held-out web recipes");
    println!(
        "  recipes that make a graph: {}",
        share(read.len(), recipes.len())
    );
    println!(
        "  recipes with every ingredient linked: {}",
        share(whole, recipes.len())
    );
    println!(
        "  ingredients linked: {}",
        share(all.iter().filter(|link| is_linked(link)).count(), all.len())
    );
    println!(
        "  right, in the model-labelled sample: {}",
        share(right, labelled)
    );
    println!("  changed since they were labelled, and so counted as wrong: {changed}");
    Ok(())
}

/// Prints `count` links, each of them as likely to be drawn as any other.
pub fn sample(
    corpora: &Path,
    part: Part,
    seed: u64,
    count: usize,
    types: &Hierarchy,
) -> Result<()> {
    let mut recipes: Vec<(Written, usize)> =
        web::recipes(corpora, part)?.into_iter().zip(1..).collect();
    let mut random = fastrand::Rng::with_seed(seed);
    random.shuffle(&mut recipes);
    // The links of these many recipes are some twenty times as many as are wanted.
    let some = recipes.iter().take(2 * count);
    let mut all: Vec<Link> = some
        .filter_map(|(recipe, number)| links(*number, recipe, types))
        .flatten()
        .collect();
    random.shuffle(&mut all);
    let linked = all
        .iter()
        .filter_map(|link| Some((link, link.food.as_ref()?)));
    for (link, food) in linked.take(count) {
        let Link {
            place: (recipe, number),
            line,
            words,
            described,
            ..
        } = link;
        println!("{recipe}\t{number}\t{food}\t{line}\t{words}\t{described}");
    }
    Ok(())
}
