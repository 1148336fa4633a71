//! The candidates of each node.

use rustc_hash::FxHashMap;

use super::mending::Mending;
use super::solver::Cost;
use super::{Primary, Question, Way};
use crate::model::{Hierarchy, NodeId, Recipe, Type};
use crate::reason::accept::{Contents, Evidence, Judge};
use crate::reason::distance::{Distance, Setting};

/// The cost of making an ingredient, before its steps are counted.
const MAKING: f64 = 0.1;
const MAKING_STEP: f64 = 0.03;
/// The cost of leaving out an ingredient that the recipe calls optional, and any other garnish.
const LEAVING_OUT: [f64; 2] = [0.25, 0.35];

/// How a candidate came to be one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// It is the node's own type, with the primary swaps followed through if they touch it.
    Own,
    /// It is the primary choice with this index.
    Chosen(usize),
    /// A known tuple has it.
    Known,
}

/// A type that a node may get.
#[derive(Debug, Clone)]
pub(super) struct Candidate {
    pub ty: Type,
    pub source: Source,
    pub cost: Cost,
    /// The choice that it takes for granted at each of some primary nodes.
    pub assumes: Vec<(NodeId, usize)>,
}

impl Candidate {
    /// The type of a node that may not keep it, and has no other. It serves to explain a failure.
    pub fn stuck(ty: Type) -> Self {
        Self {
            ty,
            source: Source::Known,
            cost: Cost::default(),
            assumes: Vec::new(),
        }
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        let differs = |a: &(NodeId, usize)| other.assumes.iter().any(|b| a.0 == b.0 && a.1 != b.1);
        !self.assumes.iter().any(differs)
    }
}

/// All that stays the same during a search.
pub(super) struct Task<'a> {
    pub recipe: &'a Recipe,
    pub question: &'a Question,
    pub types: &'a Hierarchy,
    pub mending: Option<Mending<'a>>,
    pub judge: Judge<'a>,
    pub contents: Contents<'a>,
    pub distance: &'a dyn Distance,
    pub settings: Vec<Setting>,
    pub primaries: FxHashMap<NodeId, &'a Primary>,
    pub triples: Vec<[NodeId; 3]>,
}

impl Task<'_> {
    pub fn by_analogy(&self) -> bool {
        self.question.evidence == Evidence::Analogy
    }

    /// Whether the solver may pick the node's type from known tuples.
    pub fn is_free(&self, node: NodeId) -> bool {
        !self.primaries.contains_key(&node) && !self.question.pinned.contains(&node)
    }

    /// The cost of one change. A change outweighs any evidence in a tie.
    pub fn change(cost: f64) -> Cost {
        Cost::new(cost, 1 << 20)
    }

    pub fn cost_of(&self, node: NodeId, ty: &Type) -> Cost {
        let old = &self.recipe[node].ty;
        if self.judge.same(old, ty) {
            return Cost::default();
        }
        Self::change(self.distance.between(old, ty, &self.settings[node]))
    }

    pub fn chosen(&self, primary: &Primary) -> Vec<Candidate> {
        let structural = |cost: f64| Self::change(cost.max(self.distance.renaming()));
        let node = primary.node;
        let candidates = primary.choices.iter().enumerate().map(|(index, choice)| {
            let mut cost = match &choice.way {
                Way::Make(maker, _) => {
                    structural(MAKING + MAKING_STEP * maker.actions().count() as f64)
                }
                Way::LeaveOut => {
                    let is_required = !self.recipe[node].details.optional;
                    structural(LEAVING_OUT[usize::from(is_required)] + choice.surcharge)
                }
                Way::Swap if choice.surcharge != 0.0 => {
                    let (old, setting) = (&self.recipe[node].ty, &self.settings[node]);
                    let far = self.distance.between(old, &choice.ty, setting);
                    structural(far + choice.surcharge)
                }
                Way::Exactly | Way::Swap => self.cost_of(node, &choice.ty),
            };
            let mends = self.mending.as_ref().map_or(0.0, |it| it.size(node, index));
            cost.millionths += Cost::new(mends * self.distance.mending(), 0).millionths;
            // Choices come best first, which settles a tie.
            cost.ties += index.min(15) as u64;
            Candidate {
                ty: choice.ty.clone(),
                source: Source::Chosen(index),
                cost,
                assumes: vec![(node, index)],
            }
        });
        candidates.collect()
    }

    /// Whether a candidate differs from what the node has now.
    pub fn is_change(&self, node: NodeId, candidate: &Candidate) -> bool {
        matches!(candidate.source, Source::Chosen(_)) || candidate.ty != self.recipe[node].ty
    }

    pub fn way(&self, node: NodeId, candidate: &Candidate) -> Option<&Way> {
        match candidate.source {
            Source::Chosen(index) => Some(&self.primaries.get(&node)?.choices[index].way),
            _ => None,
        }
    }

    /// Whether a sibling form may stand for a candidate that clashes with another node's type.
    pub fn may_give_way(&self, node: NodeId, candidate: &Candidate) -> bool {
        let is_analogue = candidate.source == Source::Own && self.is_change(node, candidate);
        is_analogue || (self.by_analogy() && self.way(node, candidate) == Some(&Way::Swap))
    }
}
