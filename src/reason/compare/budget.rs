//! A limit on the work of a search.

/// How many steps one search may take before it answers "undecided". A step is about one
/// operation on a machine word, so an answer does not depend on the machine or its load.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Budget {
    steps: u64,
}

/// The budget has run out.
#[derive(Debug)]
pub(super) struct Exhausted;

impl Budget {
    /// The steps of the default budget.
    pub const DEFAULT_STEPS: u64 = 200_000_000;

    /// A budget of this many steps.
    pub fn steps(steps: u64) -> Self {
        Self { steps }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.steps = self.steps.checked_sub(steps as u64).ok_or(Exhausted)?;
        Ok(())
    }

    /// Pays for operations that hash, sort or allocate.
    pub(super) fn spend_on_nodes(&mut self, nodes: usize) -> Result<(), Exhausted> {
        const STEPS_PER_NODE: usize = 20;
        self.spend(nodes.saturating_mul(STEPS_PER_NODE))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::steps(Self::DEFAULT_STEPS)
    }
}
