//! Bipartite matching by augmenting paths.

use super::budget::{Budget, Exhausted};

/// Pairs of a left item and a right item, with no item in two.
pub(super) struct Matching {
    /// The right item of each left item.
    pub right_of: Vec<Option<usize>>,
    /// The left item of each right item.
    pub left_of: Vec<Option<usize>>,
}

impl Matching {
    pub fn new(left: usize, right: usize) -> Self {
        Self {
            right_of: vec![None; left],
            left_of: vec![None; right],
        }
    }

    pub fn unmatch(&mut self, left: usize) {
        if let Some(right) = self.right_of[left].take() {
            self.left_of[right] = None;
        }
    }

    /// Finds a partner for the unmatched left item `start`, moving others if it must. Free
    /// partners are tried first. At worst it asks whether every pair `fits`.
    pub fn augment(
        &mut self,
        start: usize,
        budget: &mut Budget,
        mut fits: impl FnMut(usize, usize, &mut Budget) -> Result<bool, Exhausted>,
    ) -> Result<bool, Exhausted> {
        let count = self.left_of.len();
        let (free, mut taken): (Vec<usize>, Vec<usize>) =
            (0..count).partition(|&right| self.left_of[right].is_none());
        let mut reached_from = vec![start; count];
        let mut queue = std::collections::VecDeque::from([start]);
        budget.spend(count)?;
        while let Some(left) = queue.pop_front() {
            budget.spend(free.len() + taken.len())?;
            for &right in &free {
                if fits(left, right, budget)? {
                    reached_from[right] = left;
                    self.shift(right, &reached_from);
                    return Ok(true);
                }
            }
            let mut place = 0;
            while let Some(&right) = taken.get(place) {
                if fits(left, right, budget)? {
                    reached_from[taken.swap_remove(place)] = left;
                    queue.extend(self.left_of[right]);
                } else {
                    place += 1;
                }
            }
        }
        Ok(false)
    }

    fn shift(&mut self, end: usize, reached_from: &[usize]) {
        let mut next = Some(end);
        while let Some(right) = next {
            let left = reached_from[right];
            self.left_of[right] = Some(left);
            next = self.right_of[left].replace(right);
        }
    }
}
