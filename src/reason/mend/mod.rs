//! Mending a method: the steps and words that a new food makes wrong, put right by declared rules.
//!
//! | part | does |
//! | --- | --- |
//! | `rule` | reads the rules for a pair of foods |
//! | `case` | says where a food goes in its recipe, and whether a rule holds there |
//! | `words`, `times`, `preparing` | find the mends of each kind |
//! | `mender` | gathers them in a `plan`, or finds that none can save the method |
//! | `graph`, `rebuild` | carry a plan out on the graph |
//!
//! A plan is made from the source recipe, in the author's words, so that it can be costed before
//! the search. Its words go into the result before the foods are renamed, and its steps after.

mod case;
mod graph;
mod mender;
mod plan;
mod preparing;
mod rebuild;
mod rule;
mod times;
mod words;

pub(crate) use case::Swap;
pub(crate) use mender::Mender;
pub(crate) use plan::Plan;
