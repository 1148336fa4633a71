//! An exact solver for weighted constraint problems on graphs that are nearly trees.
//!
//! It is best-first branch and bound. A subproblem's bound is the optimum of a spanning forest of
//! the constraints (see [`relax`]). Where that optimum breaks a constraint outside the forest, the
//! subproblem is split on a variable of that constraint. A tree needs no split, and is solved in
//! time linear in the size of its tables. In general the problem is NP-hard.

mod problem;
mod relax;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::Aggregate;
use problem::Bound;
use relax::{Forest, Relaxed};

pub(super) use problem::{Cost, Problem, Table, Value};

/// A value for each variable.
#[derive(Debug, Clone)]
pub(super) struct Assignment {
    pub values: Vec<usize>,
    /// The sum or the maximum of the costs, in millionths.
    pub cost: u64,
}

/// What a search found, best first.
#[derive(Debug, Default)]
pub(super) struct Found {
    pub assignments: Vec<Assignment>,
    /// Whether the deadline ended the search.
    pub timed_out: bool,
}

/// `variable = value` or `variable ≠ value`, on top of an earlier decision.
#[derive(Debug, Clone, Copy)]
struct Decision {
    earlier: Option<usize>,
    variable: usize,
    value: usize,
    equal: bool,
}

/// A subproblem: its bound, then later ones first, then its last decision and its relaxation.
type Entry = Reverse<(Bound, Reverse<usize>, Option<usize>, Option<Relaxed>)>;

struct Search<'a> {
    problem: &'a Problem,
    decisions: Vec<Decision>,
    open: BinaryHeap<Entry>,
    opened: usize,
}

impl Problem {
    /// The `top` cheapest assignments, without any whose changes include all those of a cheaper one.
    pub fn solve(&self, aggregate: Aggregate, top: usize, deadline: Option<Instant>) -> Found {
        /// A search gets this many steps even after its deadline, so that easy ones have an answer.
        const GRACE: usize = 64;
        let forest = Forest::new(self);
        let mut search = Search {
            problem: self,
            decisions: Vec::new(),
            open: BinaryHeap::new(),
            opened: 0,
        };
        search.push(Bound::default(), None, None);
        let mut found = Found::default();
        let mut steps = 0;
        while found.assignments.len() < top
            && let Some(Reverse((bound, _, last, relaxed))) = search.open.pop()
        {
            steps += 1;
            let is_owed_time = steps <= GRACE && found.assignments.is_empty();
            if !is_owed_time && deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                found.timed_out = true;
                break;
            }
            let Some(relaxed) = relaxed else {
                if let Some(relaxed) = forest.relax(search.allowed(last), aggregate) {
                    search.push(bound.max(relaxed.bound), last, Some(relaxed));
                }
                continue;
            };
            if let Some(assignment) = search.split(bound, last, relaxed) {
                let includes = |cheaper: &Assignment| {
                    self.changes(&cheaper.values)
                        .all(|variable| assignment.values[variable] == cheaper.values[variable])
                };
                if !found.assignments.iter().any(includes) {
                    found.assignments.push(assignment);
                }
            }
        }
        found
    }

    fn changes<'a>(&'a self, values: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
        (0..values.len()).filter(|&variable| self.domains[variable][values[variable]].is_change)
    }

    /// Two variables whose values may not stand together.
    fn clash(&self, values: &[usize]) -> Option<[usize; 2]> {
        let keys = |variable: usize| &self.domains[variable][values[variable]].keys;
        let owners: FxHashMap<usize, usize> = (0..values.len())
            .filter_map(|variable| Some((*keys(variable).first()?, variable)))
            .collect();
        (0..values.len()).find_map(|variable| {
            let mut owners = keys(variable).iter().filter_map(|key| owners.get(key));
            Some([variable, *owners.find(|&&owner| owner != variable)?])
        })
    }
}

impl Search<'_> {
    fn push(&mut self, bound: Bound, last: Option<usize>, relaxed: Option<Relaxed>) {
        self.opened += 1;
        self.open
            .push(Reverse((bound, Reverse(self.opened), last, relaxed)));
    }

    fn decide(&mut self, earlier: Option<usize>, choice: (usize, usize), equal: bool) -> usize {
        self.decisions.push(Decision {
            earlier,
            variable: choice.0,
            value: choice.1,
            equal,
        });
        self.decisions.len() - 1
    }

    /// The values that the decisions up to `last` leave to each variable.
    fn allowed(&self, mut last: Option<usize>) -> Vec<Vec<bool>> {
        let domains = self.problem.domains.iter();
        let mut allowed: Vec<Vec<bool>> = domains.map(|domain| vec![true; domain.len()]).collect();
        while let Some(decision) = last.map(|index| self.decisions[index]) {
            for (value, allowed) in allowed[decision.variable].iter_mut().enumerate() {
                *allowed &= (value == decision.value) == decision.equal;
            }
            last = decision.earlier;
        }
        allowed
    }

    /// Opens the parts of a subproblem in which some of `variables` differs from `values`, and
    /// gives the last decision of the part in which none does.
    fn exclude(
        &mut self,
        bound: Bound,
        mut last: Option<usize>,
        variables: impl IntoIterator<Item = usize>,
        values: &[usize],
    ) -> Option<usize> {
        for variable in variables {
            if self.problem.domains[variable].len() > 1 {
                let choice = (variable, values[variable]);
                let differs = self.decide(last, choice, false);
                self.push(bound, Some(differs), None);
                last = Some(self.decide(last, choice, true));
            }
        }
        last
    }

    /// Splits a subproblem around the optimum of its relaxation, and gives that if it is a solution.
    fn split(&mut self, bound: Bound, last: Option<usize>, relaxed: Relaxed) -> Option<Assignment> {
        let values = relaxed.values;
        if let Some(variable) = relaxed.unsettled {
            let same = self.exclude(bound, last, [variable], &values);
            self.push(bound, same, None);
            None
        } else if let Some(pair) = self.problem.clash(&values) {
            self.exclude(bound, last, pair, &values);
            None
        } else {
            self.exclude(bound, last, self.problem.changes(&values), &values);
            Some(Assignment {
                values,
                cost: bound.0,
            })
        }
    }
}
