//! Type substitution (Definitions 12 to 16): given the changes that were asked for, the cheapest
//! further changes that leave an acceptable recipe.
//!
//! | part | does |
//! | --- | --- |
//! | `request`, `posing` | turn the names that a cook gives into a question |
//! | `choices`, `versions` | find what may stand in for an ingredient or action |
//! | `preference`, `refusal` | say what a cook would sooner do, and why nothing will do |
//! | `analogue`, `timing` | follow a swap through the names and times of other nodes |
//! | `mending` | costs the mends of each choice, and rules out those that cannot be mended |
//! | `space`, `spread` | gather each node's candidates, outward from the primary nodes |
//! | `tables`, `solver` | find the cheapest combination that has evidence |
//! | `result`, `wording`, `structure` | write out the whole new recipe |

mod amounts;
mod analogue;
mod choices;
mod lines;
mod mending;
mod outcome;
mod pointers;
pub(crate) mod posing;
mod preference;
mod question;
mod refusal;
mod request;
mod result;
mod search;
mod solver;
mod space;
mod spread;
mod structure;
mod tables;
mod timing;
mod totals;
mod versions;
mod vetting;
mod wording;

pub use outcome::{Confidence, Obstacle, Outcome, Solution};
pub(crate) use question::{AS_ASKED, LEFT_OUT};
pub use question::{Aggregate, Choice, Primary, Question, Way};
pub use request::{Measure, Request};
pub use search::substitute;
pub(crate) use tables::INFERRED;
