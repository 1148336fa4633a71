//! Mentions for a recipe that has none: one written as a graph, derived, or edited since it was read.

use super::line::Line;
use super::link::{Certainty, Link, Named};
use super::listed::{Listed, line_mentions};
use super::mentions::Finder;
use super::method::Names;
use super::recipe::Written;
use crate::language::foods::Foods;
use crate::language::labels;
use crate::language::tokens::words;
use crate::model::{Hierarchy, Mention, NodeId, Recipe};
use crate::vocab::rg;

/// A recipe's ingredients, as the reader of its method needs them.
pub(crate) struct Roll<'a> {
    recipe: &'a Recipe,
    foods: Foods<'a>,
    listed: Vec<Listed>,
    nodes: Vec<NodeId>,
}

impl<'a> Roll<'a> {
    pub fn new(recipe: &'a Recipe, types: &'a Hierarchy) -> Self {
        let foods = Foods::new(types);
        let nodes: Vec<NodeId> = recipe.inputs().collect();
        let listed = nodes
            .iter()
            .enumerate()
            .map(|(line, &id)| listed(recipe, id, line, &foods));
        Self {
            listed: listed.collect(),
            recipe,
            foods,
            nodes,
        }
    }

    fn finder(&self) -> Finder<'_> {
        let written = Written {
            title: self.recipe.title().to_owned(),
            ..Written::default()
        };
        Finder {
            recipe: self.recipe,
            foods: &self.foods,
            names: Names::new(&written, &self.listed, &self.foods),
            listed: &self.listed,
            nodes: &self.nodes,
        }
    }

    /// The mentions in any text that stands at the node `at`, or with none, at the recipe.
    pub fn read(&self, text: &str, at: Option<NodeId>) -> Vec<Mention> {
        self.finder().read(text, at)
    }
}

/// An ingredient, with the words of its line that name it. Its type stands, whatever they say.
fn listed(recipe: &Recipe, id: NodeId, line: usize, foods: &Foods<'_>) -> Listed {
    let (node, types) = (&recipe[id], foods.types);
    let food = types.food_of(&node.ty);
    let label = labels::bare(&types.label(&food)).to_owned();
    let text = node.details.text.as_deref().unwrap_or_default();
    let mut read =
        (!text.is_empty()).then(|| Line::read(text, node.details.amount.as_ref(), foods, false));
    let entries = read
        .as_mut()
        .map(|read| std::mem::take(&mut read.entries))
        .unwrap_or_default();
    let place = entries
        .iter()
        .position(|entry| types.same_branch(&entry.named.link.food, &food));
    let place = place.or((entries.len() == 1).then_some(0));
    let entry = place.and_then(|place| entries.into_iter().nth(place));
    let twin = types
        .kitchen_twin(&food)
        .filter(|_| !types.is_marked(&food, rg::UNLINKED_TYPE));
    let mut named = Named {
        stems: words(&label).into_iter().map(|word| word.stem).collect(),
        span: 0..0,
        link: Link {
            name: label.clone(),
            food: twin.unwrap_or(food),
            label,
            certainty: Certainty::Sure,
            kind: None,
        },
    };
    let mut details = node.details.clone();
    let mut preparation = Vec::new();
    if let Some(entry) = entry {
        if details.mentions.is_empty() {
            details.mentions = line_mentions(&entry, &node.name, text, text);
        }
        (named.stems, named.span, preparation) =
            (entry.named.stems, entry.named.span, entry.preparation);
    }
    Listed {
        line,
        named,
        preparation,
        goes_with: None,
        details,
    }
}

impl Recipe {
    /// The same recipe, with mentions for each of its texts that has none. They come from the
    /// reader that imports written recipes, and follow the graph as it stands.
    ///
    /// ```
    /// use mirepoix::model::Referent;
    ///
    /// let cookbook = mirepoix::Cookbook::kitchen()?;
    /// let soup = cookbook.recipe("carrot soup")?.with_mentions(&cookbook.hierarchy());
    /// let carrot = Referent::Node(soup[soup.inputs().next().unwrap()].name.clone());
    /// let in_title = &soup.details().mentions;
    /// assert!(in_title.iter().any(|own| own.words == "Carrot" && own.referent == carrot));
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    #[must_use]
    pub fn with_mentions(&self, hierarchy: &Hierarchy) -> Self {
        let roll = Roll::new(self, hierarchy);
        let finder = roll.finder();
        let fill = |mentions: &mut Vec<Mention>, text: Option<&String>, at| {
            if let Some(text) = text.filter(|_| mentions.is_empty()) {
                *mentions = finder.read(text, at);
            }
        };
        let mut draft = self.to_draft();
        for (node, own) in draft.nodes.iter_mut().zip(self.nodes()) {
            node.iri = Some(own.iri.clone());
        }
        fill(&mut draft.details.mentions, draft.title.as_ref(), None);
        for remark in &mut draft.details.remarks {
            fill(&mut remark.mentions, Some(&remark.text), None);
        }
        for id in self.actions() {
            let details = &mut draft.nodes[id].details;
            fill(&mut details.mentions, details.text.as_ref(), Some(id));
        }
        for (listed, &id) in roll.listed.iter().zip(&roll.nodes) {
            draft.nodes[id]
                .details
                .mentions
                .clone_from(&listed.details.mentions);
        }
        Self::from_valid(draft)
    }
}
