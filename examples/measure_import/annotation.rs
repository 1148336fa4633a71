//! The flow graph corpus, read apart from the importer that is being measured.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub struct Entity {
    /// `F` for a food, `Ac` for the cook's action.
    pub tag: String,
    pub bytes: Range<usize>,
    /// The first token of each entity that it has an arc to, with the relation.
    heads: Vec<(usize, String)>,
}

/// One recipe: its text, and its entities by their first token.
#[derive(Default)]
pub struct Annotated {
    pub text: String,
    pub entities: BTreeMap<usize, Entity>,
}

pub fn read(conllu: &str) -> Vec<Annotated> {
    let recipes = conllu.split("\n\n").map(Annotated::read);
    recipes.filter(|recipe| !recipe.text.is_empty()).collect()
}

impl Annotated {
    fn read(block: &str) -> Self {
        let mut recipe = Self::default();
        for line in block.lines() {
            let cells: Vec<&str> = line.split('\t').collect();
            let [id, word, _, _, tag, _, head, relation, further, ..] = cells[..] else {
                continue;
            };
            let start = recipe.text.len();
            recipe.text += word;
            let end = recipe.text.len();
            recipe.text.push(' ');
            if let Some(tag) = tag.strip_prefix("B-") {
                let further: Vec<&str> = further
                    .split(|c| "[]()', ".contains(c))
                    .filter(|part| !part.is_empty())
                    .collect();
                let pairs = further.chunks_exact(2).map(|pair| (pair[0], pair[1]));
                let heads = [(head, relation)].into_iter().chain(pairs);
                let heads = heads
                    .filter_map(|(head, relation)| Some((head.parse().ok()?, relation.to_owned())));
                let entity = Entity {
                    tag: tag.to_owned(),
                    bytes: start..end,
                    heads: heads.collect(),
                };
                recipe
                    .entities
                    .insert(id.parse().unwrap_or_default(), entity);
            } else if let (true, Some(mut last)) =
                (tag.starts_with("I-"), recipe.entities.last_entry())
            {
                last.get_mut().bytes.end = end;
            }
        }
        recipe
    }

    pub fn words(&self, id: usize) -> &str {
        &self.text[self.entities[&id].bytes.clone()]
    }

    fn is(&self, id: usize, tag: &str) -> bool {
        self.entities
            .get(&id)
            .is_some_and(|entity| entity.tag == tag)
    }

    pub fn actions(&self) -> impl Iterator<Item = usize> {
        self.entities
            .keys()
            .copied()
            .filter(|&id| self.is(id, "Ac"))
    }

    /// Each ingredient's first mention, and the first action that takes it. An ingredient is a
    /// food that no action makes and that is no part or other name of another food.
    pub fn ingredients(&self) -> Vec<(usize, usize)> {
        let arcs = self.entities.values().flat_map(|entity| &entity.heads);
        let made: BTreeSet<usize> = arcs
            .filter(|(_, relation)| relation.starts_with("f-") || relation.ends_with("-eq"))
            .map(|(head, _)| *head)
            .collect();
        let mut names = BTreeSet::new();
        let foods = self
            .entities
            .keys()
            .copied()
            .filter(|&id| self.is(id, "F") && !made.contains(&id));
        let first_action = |food: usize| {
            let (head, relation) = self.entities[&food].heads.first()?;
            let is_alternative = relation == "o" && self.is(*head, "F");
            let head = if is_alternative {
                self.entities[head].heads.first()?.0
            } else {
                *head
            };
            self.is(head, "Ac").then_some((food, head))
        };
        foods
            .filter_map(first_action)
            .filter(|(food, _)| names.insert(self.words(*food).to_lowercase()))
            .collect()
    }

    /// The pairs of `actions` such that arcs lead from one to the other through none of them.
    pub fn links(&self, actions: &BTreeSet<usize>) -> BTreeSet<(usize, usize)> {
        let mut links = BTreeSet::new();
        for &from in actions {
            let (mut pending, mut seen) = (vec![from], BTreeSet::from([from]));
            while let Some(id) = pending.pop() {
                for &(head, _) in self
                    .entities
                    .get(&id)
                    .into_iter()
                    .flat_map(|entity| &entity.heads)
                {
                    if seen.insert(head) && !(actions.contains(&head) && links.insert((from, head)))
                    {
                        pending.push(head);
                    }
                }
            }
        }
        links
    }
}
