//! A lower bound: arc consistency on all tables, then dynamic programming on a spanning forest.
//!
//! A table outside the forest adds, to each value of its first variable, the least cost of a row
//! with that value. One pass is linear in the number of rows, and nothing recurses.

use petgraph::unionfind::UnionFind;

use super::Aggregate;
use super::problem::{Bound, Cost, Problem, Table, Value};

/// The optimum of a relaxed subproblem.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Relaxed {
    pub bound: Bound,
    pub values: Vec<usize>,
    /// A variable to split on, if the values break a table or cost more in it than was assumed.
    pub unsettled: Option<usize>,
}

/// For each value of each variable, a cost, or none if the value is impossible.
type Costs = Vec<Vec<Option<Cost>>>;

pub(super) struct Forest<'a> {
    problem: &'a Problem,
    /// The tables of each variable.
    touching: Vec<Vec<usize>>,
    /// Each variable after its parent, with the table between them and its own side of that.
    order: Vec<(usize, Option<(usize, usize)>)>,
    outside: Vec<usize>,
}

impl<'a> Forest<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let count = problem.domains.len();
        let mut sets = UnionFind::<usize>::new(count);
        let mut touching = vec![Vec::new(); count];
        let mut inside = Vec::with_capacity(problem.tables.len());
        for (index, table) in problem.tables.iter().enumerate() {
            let [a, b] = table.variables;
            touching[a].push(index);
            touching[b].push(index);
            // A variable with one value passes nothing on, so it need not use up a link.
            let is_free = |variable: usize| problem.domains[variable].len() > 1;
            inside.push(is_free(a) && is_free(b) && sets.union(a, b));
        }
        let mut order = Vec::with_capacity(count);
        let mut seen = vec![false; count];
        for root in 0..count {
            let mut pending = vec![(root, None)];
            while let Some((variable, link)) = pending.pop() {
                if std::mem::replace(&mut seen[variable], true) {
                    continue;
                }
                order.push((variable, link));
                for &index in touching[variable].iter().filter(|&&index| inside[index]) {
                    let variables = problem.tables[index].variables;
                    let side = usize::from(variables[0] == variable);
                    pending.push((variables[side], Some((index, side))));
                }
            }
        }
        Self {
            problem,
            touching,
            order,
            outside: (0..inside.len()).filter(|&index| !inside[index]).collect(),
        }
    }

    /// The optimum among the `allowed` values, or none if they hold no solution.
    pub fn relax(&self, mut allowed: Vec<Vec<bool>>, aggregate: Aggregate) -> Option<Relaxed> {
        self.make_consistent(&mut allowed)?;
        // Under a maximum, ties go to the fewest changes, so that no change is needless.
        let (ceiling, surcharge) = match aggregate {
            Aggregate::Sum => (u64::MAX, Cost::default()),
            Aggregate::Max => {
                let (largest, _) = self.optimum(&allowed, u64::MAX, Cost::default(), Cost::max)?;
                (largest.millionths, Cost::new(Cost::LARGEST, 0))
            }
        };
        let (sum, values) = self.optimum(&allowed, ceiling, surcharge, |a, b| a + b)?;
        let unsettled = self.outside.iter().find_map(|&index| {
            let table = &self.problem.tables[index];
            let (side, least) = self.least_rows(table, &allowed, ceiling);
            let chosen = table.variables.map(|variable| values[variable]);
            let row = table.rows.iter().find(|(pair, _)| *pair == chosen);
            let is_settled = row.is_some_and(|(_, cost)| Some(*cost) == least[chosen[side]]);
            (!is_settled).then_some(table.variables[1 - side])
        });
        let cost = match aggregate {
            Aggregate::Sum => sum.millionths,
            Aggregate::Max => ceiling,
        };
        Some(Relaxed {
            bound: (cost, sum),
            values,
            unsettled,
        })
    }

    /// Removes each value that some table has no row for.
    fn make_consistent(&self, allowed: &mut [Vec<bool>]) -> Option<()> {
        let tables = &self.problem.tables;
        let mut pending: Vec<usize> = (0..tables.len()).collect();
        let mut is_pending = vec![true; tables.len()];
        while let Some(index) = pending.pop() {
            let table = &tables[index];
            let mut supported = table.variables.map(|v| vec![false; allowed[v].len()]);
            for (pair, _) in live_rows(table, allowed, u64::MAX) {
                supported[0][pair[0]] = true;
                supported[1][pair[1]] = true;
            }
            for (variable, supported) in table.variables.into_iter().zip(supported) {
                supported.contains(&true).then_some(())?;
                if supported != allowed[variable] {
                    allowed[variable] = supported;
                    let others = self.touching[variable].iter();
                    pending
                        .extend(others.filter(|&&t| !std::mem::replace(&mut is_pending[t], true)));
                }
            }
            is_pending[index] = false;
        }
        Some(())
    }

    /// One side of a table outside the forest, and the least cost of a row for each of its values.
    /// Where a variable has one value left, it is the other side, and those costs are exact.
    fn least_rows(
        &self,
        table: &Table,
        allowed: &[Vec<bool>],
        ceiling: u64,
    ) -> (usize, Vec<Option<Cost>>) {
        let left = allowed[table.variables[0]].iter().filter(|&&is| is).count();
        let side = usize::from(left == 1);
        let mut least = vec![None; allowed[table.variables[side]].len()];
        for (pair, cost) in live_rows(table, allowed, ceiling) {
            lower(&mut least[pair[side]], *cost);
        }
        (side, least)
    }

    /// The least combined cost with no single cost above `ceiling`, and values that reach it.
    /// Each change costs `surcharge` more.
    fn optimum(
        &self,
        allowed: &[Vec<bool>],
        ceiling: u64,
        surcharge: Cost,
        combine: fn(Cost, Cost) -> Cost,
    ) -> Option<(Cost, Vec<usize>)> {
        let Problem { domains, tables } = self.problem;
        let mut costs: Costs = Vec::with_capacity(domains.len());
        for (domain, allowed) in domains.iter().zip(allowed) {
            let own = domain.iter().zip(allowed);
            let charged = |v: &Value| {
                if v.is_change {
                    v.cost + surcharge
                } else {
                    v.cost
                }
            };
            let own = own.map(|(v, &is)| (is && v.cost.millionths <= ceiling).then(|| charged(v)));
            costs.push(own.collect());
        }
        let absorb = |costs: &mut Vec<Option<Cost>>, more: Vec<Option<Cost>>| {
            for (cost, more) in costs.iter_mut().zip(more) {
                *cost = cost.zip(more).map(|(cost, more)| combine(cost, more));
            }
        };
        for table in self.outside.iter().map(|&index| &tables[index]) {
            let (side, least) = self.least_rows(table, allowed, ceiling);
            absorb(&mut costs[table.variables[side]], least);
        }
        // For each variable, its best value under each value of its parent.
        let mut best: Vec<Vec<Option<(Cost, usize)>>> = vec![Vec::new(); domains.len()];
        for &(variable, link) in self.order.iter().rev() {
            let Some((index, side)) = link else { continue };
            let parent = tables[index].variables[1 - side];
            best[variable] = vec![None; domains[parent].len()];
            for (pair, cost) in live_rows(&tables[index], allowed, ceiling) {
                if let Some(below) = costs[variable][pair[side]] {
                    let offer = (combine(below, *cost), pair[side]);
                    lower(&mut best[variable][pair[1 - side]], offer);
                }
            }
            let message = best[variable].iter().map(|best| best.map(|(cost, _)| cost));
            absorb(&mut costs[parent], message.collect());
        }
        let mut total = Cost::default();
        let mut values = vec![0; domains.len()];
        for &(variable, link) in &self.order {
            values[variable] = if let Some((index, side)) = link {
                best[variable][values[tables[index].variables[1 - side]]]?.1
            } else {
                let own = costs[variable].iter().zip(0..);
                let (cost, value) = own
                    .filter_map(|(cost, value)| Some(((*cost)?, value)))
                    .min()?;
                total = combine(total, cost);
                value
            };
        }
        Some((total, values))
    }
}

fn live_rows<'t>(
    table: &'t Table,
    allowed: &'t [Vec<bool>],
    ceiling: u64,
) -> impl Iterator<Item = &'t ([usize; 2], Cost)> {
    let [a, b] = table.variables.map(|variable| &allowed[variable]);
    let rows = table.rows.iter();
    rows.filter(move |(pair, cost)| a[pair[0]] && b[pair[1]] && cost.millionths <= ceiling)
}

fn lower<T: Ord + Copy>(least: &mut Option<T>, offer: T) {
    *least = Some(least.map_or(offer, |least| least.min(offer)));
}
