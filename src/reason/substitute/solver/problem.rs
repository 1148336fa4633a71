//! A problem for the solver: variables, their values and costs, and tables of what goes together.

/// A cost in millionths, then a count that only breaks ties.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::reason::substitute) struct Cost {
    pub millionths: u64,
    pub ties: u64,
}

impl Cost {
    /// The largest cost of one change. It keeps sums far from overflow.
    pub const LARGEST: f64 = 1e6;

    pub fn new(cost: f64, ties: u64) -> Self {
        let cost = if cost.is_nan() { Self::LARGEST } else { cost };
        Self {
            millionths: (cost.clamp(0.0, Self::LARGEST) * 1e6).round() as u64,
            ties,
        }
    }
}

impl std::ops::Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            millionths: self.millionths + other.millionths,
            ties: self.ties + other.ties,
        }
    }
}

/// One value of a variable.
#[derive(Debug, Clone, Default)]
pub(in crate::reason::substitute) struct Value {
    pub cost: Cost,
    /// Whether taking this value is a change. Solutions are minimal in their changes.
    pub is_change: bool,
    /// The value's own key, then the keys above it. No variable may take a value whose own key is
    /// among the keys of another variable's value.
    pub keys: Vec<usize>,
}

/// The pairs of values that two variables may take, each with its cost.
#[derive(Debug, Clone)]
pub(in crate::reason::substitute) struct Table {
    pub variables: [usize; 2],
    pub rows: Vec<([usize; 2], Cost)>,
}

/// Variables with their values, and tables. Earlier tables are preferred for the forest.
#[derive(Debug, Clone, Default)]
pub(in crate::reason::substitute) struct Problem {
    pub domains: Vec<Vec<Value>>,
    pub tables: Vec<Table>,
}

/// The aggregated cost, and then the sum.
pub(super) type Bound = (u64, Cost);
