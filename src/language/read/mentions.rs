//! From the words that name foods to the nodes that they mean, which the graph decides.

use std::ops::Range;

use super::listed::Listed;
use super::method::Names;
use super::plan::{Meant, Naming};
use super::signs;
use crate::language::foods::{Foods, Scope};
use crate::language::labels::head;
use crate::language::lists::lines::{FROM_IT, FRUIT_PARTS};
use crate::language::tokens::{joined, stemmed, tokens, words};
use crate::language::vocabulary::ACTIONS;
use crate::model::{Mention, NodeId, Recipe, Referent, Type};

/// How many steps back a food is looked for.
const FURTHEST: usize = 200;

/// Finds the mentions in the texts of one recipe.
pub(super) struct Finder<'a> {
    pub recipe: &'a Recipe,
    pub foods: &'a Foods<'a>,
    pub names: Names<'a>,
    pub listed: &'a [Listed],
    /// The node of each listed food.
    pub nodes: &'a [NodeId],
}

impl Finder<'_> {
    /// The mentions in a text that stands at the node `at`, or with none, at the recipe.
    pub fn read(&self, text: &str, at: Option<NodeId>) -> Vec<Mention> {
        self.resolve(text, self.names.namings(text), at)
    }

    /// As [`read`](Self::read), where it is known already which words name foods.
    pub fn resolve(&self, text: &str, namings: Vec<Naming>, at: Option<NodeId>) -> Vec<Mention> {
        let tokens = tokens(text);
        let mut mentions = signs::of(text, &tokens);
        let done = tokens.iter().filter_map(|token| {
            let food = token
                .key
                .strip_suffix("ed")
                .filter(|_| token.is("buttered floured honeyed oiled"))?;
            let is_free = namings
                .iter()
                .all(|naming| !naming.span.contains(&token.span.start));
            let naming = self.names.namings(food).pop().filter(|_| is_free)?;
            Some(Naming {
                span: token.span.clone(),
                ..naming
            })
        });
        let done: Vec<Naming> = done.collect();
        for naming in namings.into_iter().chain(done) {
            self.add(&mut mentions, text, naming, at);
        }
        mentions
    }

    fn add(&self, mentions: &mut Vec<Mention>, text: &str, naming: Naming, at: Option<NodeId>) {
        let Naming { span, meant } = naming;
        let Some(said) = text.get(span.clone()) else {
            return;
        };
        if let Some((span, food)) = self.longer_name(text, &span, &meant) {
            return mentions.push(Mention::new(text, span, Referent::Food(food)));
        }
        let node = |id: NodeId| Referent::Node(self.recipe[id].name.clone());
        let (referents, has_parts) = match &meant {
            Meant::OneOf(foods) => (Vec::from_iter(self.nearest(foods, at).map(node)), false),
            Meant::AllOf(foods) => (
                Vec::from_iter(self.gathered(foods, at).into_iter().map(node)),
                false,
            ),
            Meant::MadeOr(foods) => match self
                .taken(foods, at)
                .or_else(|| self.still_itself(said, foods, at))
            {
                Some(listed) => (vec![node(listed)], false),
                None => (Vec::from_iter(self.made(said, at).map(node)), true),
            },
            Meant::Other => {
                let words = words(said);
                let food = self.foods.called(&joined(&words), Scope::Everyday);
                let is_made_here = |food: &Type| {
                    self.recipe
                        .comestibles()
                        .any(|id| self.recipe[id].ty == *food && !self.recipe[id].before.is_empty())
                };
                let is_dish = food
                    .as_ref()
                    .is_some_and(|food| self.foods.is_under(food, "dish") || is_made_here(food));
                let is_from_it = words.last().is_some_and(|last| FROM_IT.has(&last.stem));
                // "Roasted red peppers" may be the listed ones, once they are roasted.
                if let [done, next, ..] = &words[..]
                    && ACTIONS
                        .done(&done.key)
                        .is_some_and(|action| action.is_under("cook"))
                {
                    let start = span.start + next.span.start;
                    let whole = |inner: &Naming| {
                        inner.span.len() == span.end - start
                            && matches!(inner.meant, Meant::OneOf(_))
                    };
                    if let Some(inner) = self
                        .names
                        .namings(&text[start..span.end])
                        .pop()
                        .filter(whole)
                    {
                        return self.add(
                            mentions,
                            text,
                            Naming {
                                span: start..span.end,
                                ..inner
                            },
                            at,
                        );
                    }
                }
                (
                    Vec::from_iter(food.map(Referent::Food)),
                    is_dish || is_from_it,
                )
            }
        };
        mentions.extend(
            referents
                .into_iter()
                .map(|referent| Mention::new(text, span.clone(), referent)),
        );
        if has_parts {
            self.add_parts(mentions, text, span, at);
        }
    }

    /// The other food that a listed one makes with the next word: "chicken broth", where chicken is listed.
    fn longer_name(
        &self,
        text: &str,
        span: &Range<usize>,
        meant: &Meant,
    ) -> Option<(Range<usize>, Type)> {
        let Meant::OneOf(listed) = meant else {
            return None;
        };
        let next = text[span.end..]
            .strip_prefix(' ')?
            .split(|c: char| !c.is_alphabetic())
            .next()?;
        let span = span.start..span.end + 1 + next.len();
        let words = words(&text[span.clone()]);
        let food = self.foods.called(&joined(&words), Scope::Everyday)?;
        let is_its_own = |&place: &usize| {
            self.foods
                .types
                .same_branch(&self.listed[place].named.link.food, &food)
        };
        let is_bought = self
            .foods
            .is_under(&food, "stock-or-stock-base flavouring fat-or-oil");
        let is_from_it = words
            .last()
            .is_none_or(|last| FROM_IT.has(&last.stem) || last.is(FRUIT_PARTS));
        (is_bought && !is_from_it && !listed.iter().any(is_its_own)).then_some((span, food))
    }

    /// Adds the ingredients that a longer name is called after: "*carrot* soup", "roast *chicken*".
    fn add_parts(
        &self,
        mentions: &mut Vec<Mention>,
        text: &str,
        span: Range<usize>,
        at: Option<NodeId>,
    ) {
        let words = words(&text[span.clone()]);
        let [_, .., last] = &words[..] else { return };
        let cut = span.start + last.span.start;
        for part in [span.start..cut, cut..span.end] {
            for mut naming in self.names.namings(&text[part.clone()]) {
                naming.span = naming.span.start + part.start..naming.span.end + part.start;
                if matches!(naming.meant, Meant::OneOf(_))
                    || (part.end == cut && !matches!(naming.meant, Meant::AllOf(_)))
                {
                    self.add(mentions, text, naming, at);
                }
            }
        }
    }

    /// How many steps lead from a listed food to `at`, if any do.
    fn steps_to(&self, food: usize, at: NodeId) -> Option<usize> {
        let mut front = vec![self.nodes[food]];
        for distance in 0..2 * FURTHEST {
            if front.contains(&at) {
                return Some(distance / 2);
            }
            front = front
                .iter()
                .flat_map(|&id| self.recipe[id].after.iter().copied())
                .collect();
            front.sort_unstable();
            front.dedup();
            front.first()?;
        }
        None
    }

    /// Of several foods with one name, the one that went in last before `at`.
    fn nearest(&self, foods: &[usize], at: Option<NodeId>) -> Option<NodeId> {
        let distance = |food: &&usize| {
            let steps = at
                .filter(|_| foods.len() > 1)
                .and_then(|at| self.steps_to(**food, at));
            steps.map_or(usize::MAX, |steps| {
                steps.saturating_sub(self.listed[**food].preparation.len())
            })
        };
        foods
            .iter()
            .min_by_key(distance)
            .map(|&food| self.nodes[food])
    }

    /// Those of some foods that have gone in by `at`, or all if none has.
    fn gathered(&self, foods: &[usize], at: Option<NodeId>) -> Vec<NodeId> {
        let has_gone_in = |food: usize| at.is_some_and(|at| self.steps_to(food, at).is_some());
        let (gone_in, others): (Vec<usize>, _) = foods.iter().partition(|&&food| has_gone_in(food));
        let foods = if gone_in.is_empty() { others } else { gone_in };
        foods.into_iter().map(|food| self.nodes[food]).collect()
    }

    /// The one of some foods that `at` takes as it is bought.
    fn taken(&self, foods: &[usize], at: Option<NodeId>) -> Option<NodeId> {
        let mut nodes = foods.iter().map(|&food| self.nodes[food]);
        let is_step = |at: &NodeId| self.recipe[*at].role().is_none();
        nodes.find(|id| {
            at.filter(is_step)
                .is_none_or(|at| self.recipe[*id].after.contains(&at))
        })
    }

    /// The one of some foods that keeps its name as it is cooked, though a heading has it too:
    /// "the scallops".
    fn still_itself(&self, said: &str, foods: &[usize], at: Option<NodeId>) -> Option<NodeId> {
        let noun = words(said).pop()?.stem;
        let is_raw = |&food: &usize| {
            let link = &self.listed[food].named.link;
            head(&link.label) == noun && self.foods.is_under(&link.food, "meat seafood produce")
        };
        self.nearest(&Vec::from_iter(foods.iter().copied().filter(is_raw)), at)
    }

    /// The intermediate that some words at a step mean: the one that is called so, or the only one.
    fn made(&self, said: &str, at: Option<NodeId>) -> Option<NodeId> {
        let step = &self.recipe[at.filter(|&at| self.recipe[at].role().is_none())?];
        let noun = words(said).pop()?.stem;
        let made = || {
            step.before
                .iter()
                .copied()
                .filter(|&id| !self.recipe[id].before.is_empty())
        };
        let is_called_so = |id: &NodeId| {
            stemmed(&words(&self.foods.types.label(&self.recipe[*id].ty))).ends_with(&noun)
        };
        let only = || made().next().filter(|_| made().count() == 1);
        made()
            .chain(step.after.iter().copied())
            .find(is_called_so)
            .or_else(only)
    }
}
