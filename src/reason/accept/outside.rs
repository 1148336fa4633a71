//! Whether a step makes sense for what goes into it, by knowledge from outside its recipe.

use super::contents::Contents;
use super::evidence::Ground;
use super::suits::{ActionKind, Suit, Suits};
use crate::model::{Hierarchy, NodeId, Type};
use crate::vocab::rg;

/// A food that is cooked alone for this many times its usual time is spoilt.
const FAR_TOO_LONG: u32 = 8;

/// The steps of a recipe, in which some foods may have been swapped.
pub(crate) struct Outside<'a> {
    pub types: &'a Hierarchy,
    pub suits: &'a Suits<'a>,
    pub contents: &'a Contents<'a>,
    /// Pairs of an old food and a new one.
    pub swaps: &'a [(Type, Type)],
}

impl Outside<'_> {
    /// What speaks for or against doing `action` to `input`, which `step` takes.
    pub fn ground(&self, input: NodeId, step: NodeId, action: &Type) -> Ground {
        let alone = self.contents.alone(input).map(|food| self.now(food));
        let own = self.grounds(input, action, alone);
        match self.suits.kind(action) {
            Some(ActionKind::Selective)
                if alone.is_some_and(|food| !self.suits.carries(action, food)) =>
            {
                self.best(own, action)
            }
            Some(ActionKind::Selective) => self.selective(own, step, action),
            _ => {
                let against = own.iter().find(|it| it.suit == Suit::Unsuited).cloned();
                let overdone = || self.overdone(alone?, step, action);
                (against.or_else(overdone)).unwrap_or_else(|| self.best(own, action))
            }
        }
    }

    /// Whether `output` can come of what `step` takes: a carrot is never chopped into onion.
    pub fn can_make(&self, step: NodeId, output: &Type) -> bool {
        let types = self.types;
        let food = types.food_of(output);
        let is_mixture = food == *output
            && (types.is_marked(output, rg::CREATED_TYPE)
                || types.is_subtype(output, &Type::kitchen("dish")));
        let parts = types.linked(&food, rg::CONTAINS);
        let is_source = |held: &Type| {
            let mut named = [&food].into_iter().chain(&parts);
            named.any(|named| types.same_branch(named, held))
        };
        is_mixture || self.contents.held(step).iter().any(is_source)
    }

    fn now<'t>(&'t self, food: &'t Type) -> &'t Type {
        let swap = self.swaps.iter().find(|(old, _)| old == food);
        swap.map_or(food, |(_, new)| new)
    }

    fn of(&self, food: &Type, action: &Type) -> Ground {
        Ground::new(food, action, self.suits.of(food, action))
    }

    /// The grounds of the foods in a node. If some were swapped, those come first.
    fn grounds(&self, node: NodeId, action: &Type, alone: Option<&Type>) -> Vec<Ground> {
        if let Some(food) = alone {
            return vec![self.of(food, action)];
        }
        let mut held: Vec<&Type> = self.contents.held(node).iter().collect();
        held.sort_by_key(|&food| self.now(food) == food);
        let grounds = held.into_iter().map(|food| self.of(self.now(food), action));
        grounds.collect()
    }

    /// The most telling ground: that of a new food, and else the one that has been seen most.
    fn best(&self, grounds: Vec<Ground>, action: &Type) -> Ground {
        let rank = |ground: &Ground| {
            let is_new = self.swaps.iter().any(|(_, new)| *new == ground.food);
            match ground.suit {
                Suit::Seen(recipes) => (2, is_new, recipes),
                Suit::Neutral | Suit::Declared => (2, is_new, 0),
                Suit::Unknown => (1, is_new, 0),
                Suit::Unsuited => (0, is_new, 0),
            }
        };
        let best = grounds.into_iter().rev().max_by_key(rank);
        best.unwrap_or_else(|| self.of(&mixture(), action))
    }

    /// One food that the action suits carries the others that go in with it.
    fn selective(&self, own: Vec<Ground>, step: NodeId, action: &Type) -> Ground {
        let own = self.best(own, action);
        if own.suit.is_supported() {
            return own;
        }
        let mut all = vec![own];
        for &input in &self.contents.recipe()[step].before {
            let alone = self.contents.alone(input).map(|food| self.now(food));
            all.extend(self.grounds(input, action, alone));
            if alone.is_none() {
                all.push(self.of(&mixture(), action));
            }
        }
        self.best(all, action)
    }

    fn overdone(&self, food: &Type, step: NodeId, action: &Type) -> Option<Ground> {
        let recipe = self.contents.recipe();
        let is_alone =
            |&made: &NodeId| self.contents.alone(made).map(|it| self.now(it)) == Some(food);
        let (least, _) = self.types.plain_action(action).1.seconds?;
        let usual = self.suits.usual_time(food, action)?;
        let is_overdone = self.suits.kind(action) == Some(ActionKind::Cooking)
            && recipe[step].after.iter().all(is_alone)
            && least > usual.1.saturating_mul(FAR_TOO_LONG);
        is_overdone.then(|| Ground {
            usual_seconds: Some(usual),
            ..Ground::new(food, action, Suit::Unsuited)
        })
    }
}

/// The class that stands for whatever a recipe has made of several foods.
fn mixture() -> Type {
    Type::kitchen("made-mixture")
}
