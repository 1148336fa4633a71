//! Where the search meets the mends: what each choice would need, and which cannot be saved.

use std::time::Instant;

use rustc_hash::FxHashMap;

use super::{Choice, Question, Way};
use crate::model::{Hierarchy, NodeId, Recipe};
use crate::reason::accept::Evidence;
use crate::reason::mend::{Mender, Swap};

/// How many choices are still tried when the time is up, so that a short recipe gets an answer.
const OVERTIME: usize = 8;

/// How the choices fared with the budget.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    InTime,
    /// Some nodes kept only the first choice that works.
    Hurried,
    /// Some have none that was tried.
    TooLate,
}

/// The mender of a recipe, and how many mends each choice needs by itself.
pub(super) struct Mending<'a> {
    pub mender: Mender<'a>,
    pub pace: Pace,
    sizes: FxHashMap<NodeId, Vec<f64>>,
}

/// The swap that a choice is, if it gives an ingredient another type.
pub(super) fn swap<'a>(recipe: &Recipe, node: NodeId, choice: &'a Choice) -> Option<Swap<'a>> {
    let is_swap = matches!(choice.way, Way::Swap | Way::Exactly) && choice.ty != recipe[node].ty;
    (is_swap && recipe[node].before.is_empty()).then(|| Swap {
        node,
        new: &choice.ty,
        substitute: choice.substitute.as_ref(),
        is_insisted: choice.way == Way::Exactly,
    })
}

impl<'a> Mending<'a> {
    /// Takes from `question` the choices that no mend can save. There is no mending unless
    /// ingredients change by analogy.
    pub fn new(
        recipe: &Recipe,
        question: &mut Question,
        types: &'a Hierarchy,
        deadline: Option<Instant>,
    ) -> Option<Self> {
        let changing: Vec<NodeId> = question
            .primary
            .iter()
            .map(|primary| primary.node)
            .collect();
        let has_food = changing.iter().any(|&node| recipe[node].before.is_empty());
        if question.evidence != Evidence::Analogy || !has_food {
            return None;
        }
        let mender = Mender::new(recipe, &changing, types);
        let mut sizes: FxHashMap<NodeId, Vec<f64>> = FxHashMap::default();
        let (mut pace, mut overtime) = (Pace::InTime, 0);
        for primary in &mut question.primary {
            let (node, mut refusal) = (primary.node, None);
            primary.choices.retain(|choice| {
                if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                    let has_one = sizes.contains_key(&node);
                    overtime += usize::from(!has_one);
                    if overtime > OVERTIME {
                        pace = Pace::TooLate;
                        return false;
                    } else if has_one {
                        pace = Pace::Hurried;
                        return false;
                    }
                }
                let plan = swap(recipe, node, choice).map(|swap| mender.plan(&[swap], &[]));
                match plan.transpose() {
                    Ok(plan) => sizes
                        .entry(node)
                        .or_default()
                        .push(plan.map_or(0.0, |plan| plan.size())),
                    Err(reason) => {
                        refusal.get_or_insert(reason);
                        return false;
                    }
                }
                true
            });
            if let Some(reason) = refusal.filter(|_| primary.choices.is_empty()) {
                let name = &recipe[node].name;
                primary.advice = Some(format!(
                    "no mend saves the method. {reason} To insist, replace the node {name} by name"
                ));
            }
        }
        Some(Self {
            mender,
            pace,
            sizes,
        })
    }

    /// How many mends the choice with this index needs.
    pub fn size(&self, node: NodeId, index: usize) -> f64 {
        self.sizes
            .get(&node)
            .and_then(|sizes| sizes.get(index))
            .copied()
            .unwrap_or(0.0)
    }
}
