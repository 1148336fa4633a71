//! What is to change in a method.

use crate::language::edit::script::{Owner, Script};
use crate::model::{Amount, Draft, Mend, MendKind, NodeId, Type};

/// An ingredient that the source lacks.
#[derive(Debug, Clone)]
pub(super) struct Extra {
    pub food: Type,
    pub amount: Option<Amount>,
    /// What it is for, where the list has that food already.
    pub note: Option<String>,
}

impl Extra {
    pub fn new(food: Type, amount: Option<Amount>) -> Self {
        let note = None;
        Self { food, amount, note }
    }
}

/// Where a new step goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// At the start of the method, on the ingredient as it is listed.
    First,
    /// On the ingredient as it is listed, before the words at this position.
    Before(Option<u32>),
    /// After the step `after`, with the food, which the step `from` took until now.
    Instead { from: NodeId, after: NodeId },
    /// After this step, from which it takes the food out.
    LiftOut(NodeId),
    /// After this step, with the food that was lifted out.
    Return(NodeId),
}

/// A step that the source lacks.
#[derive(Debug, Clone)]
pub(super) struct Addition {
    pub food: NodeId,
    pub place: Place,
    pub action: Type,
    pub seconds: Option<(u32, u32)>,
    /// Its words, with `{}` for what it takes.
    pub wording: String,
    pub extras: Vec<Extra>,
    /// What it makes, if that has a name of its own.
    pub makes: Option<Type>,
    pub reason: String,
}

/// The mends that some swaps need. Its ids are those of the source.
#[derive(Debug, Clone, Default)]
pub(crate) struct Plan {
    pub(super) script: Script,
    /// The mends of the nodes that the source has.
    pub(super) mends: Vec<Mend>,
    pub(super) dropped: Vec<NodeId>,
    /// Steps with a new plain action.
    pub(super) retyped: Vec<(NodeId, Type)>,
    /// Steps with a new time.
    pub(super) retimed: Vec<(NodeId, (u32, u32))>,
    pub(super) additions: Vec<Addition>,
    /// New ingredients, each after the one that it is listed beside, and before the steps that take it.
    pub(super) extras: Vec<(NodeId, Extra, Vec<NodeId>)>,
    /// Ingredients with a new line and amount.
    pub(super) lines: Vec<(NodeId, Option<String>, Option<Amount>)>,
    /// By how many seconds the cooking is longer.
    pub(super) longer: i64,
    /// Why the method cannot be saved, where the cook insists.
    pub doubts: Vec<String>,
    /// What to tell the cook of words that could not be mended.
    pub cautions: Vec<String>,
    /// Whether some step has no evidence for or against it.
    pub is_unproven: bool,
}

impl Plan {
    pub fn is_empty(&self) -> bool {
        self.mends.is_empty() && self.additions.is_empty() && self.longer == 0
    }

    /// How many mends it has. One of words alone counts a half.
    pub fn size(&self) -> f64 {
        let weight = |mend: &Mend| {
            if mend.kind == MendKind::Reword {
                0.5
            } else {
                1.0
            }
        };
        self.mends.iter().map(weight).sum::<f64>() + self.additions.len() as f64
    }

    /// Gives a draft of the source the new words, which still name the old foods.
    pub fn reword(&self, draft: &mut Draft) {
        for (owner, text) in self.script.changes() {
            match owner {
                Owner::Steps(steps) => steps.into_iter().for_each(|step| {
                    let details = &mut draft.nodes[step].details;
                    details.text = Some(text.clone()).filter(|text| !text.is_empty());
                    details.mentions.clear();
                }),
                Owner::Remark(index) => {
                    draft.details.remarks[index].text = text;
                    draft.details.remarks[index].mentions.clear();
                }
            }
        }
        draft
            .details
            .remarks
            .retain(|remark| !remark.text.is_empty());
        for (node, line, amount) in &self.lines {
            let details = &mut draft.nodes[*node].details;
            (details.text, details.amount) = (line.clone(), amount.clone());
            details.mentions.clear();
        }
    }
}
