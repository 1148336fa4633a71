//! Reading an English method as a graph.
//!
//! A paragraph is cut into clauses, one to a verb. Each clause names some foods and leaves others
//! understood, and a model of what stands in the kitchen at that moment supplies those.

mod bench;
mod clauses;
mod flow;
mod gather;
mod loose_ends;
mod mentions;
mod namings;
mod resolve;
mod roles;
mod targets;
mod unsaid;
mod verbs;

pub(super) use mentions::Names;

use super::Written;
use super::plan::{Listed, Plan};
use crate::language::foods::Foods;

/// The plan that the method tells of, or none if no step can be read in it.
///
/// Time is linear in the length of the method, for a given list of ingredients.
pub(super) fn read(written: &Written, listed: &[Listed], foods: &Foods<'_>) -> Option<Plan> {
    let names = Names::new(written, listed, foods);
    let paragraphs = written.instructions.iter().enumerate();
    let (clauses, namings): (Vec<_>, _) = paragraphs
        .map(|(place, instruction)| clauses::of(place, instruction, &names))
        .unzip();
    let clauses: Vec<clauses::Clause> = clauses.into_iter().flatten().collect();
    let mut bench = bench::Bench::new(listed, foods, &clauses);
    for (place, clause) in clauses.iter().enumerate() {
        bench.now = place;
        bench.follow(clause);
    }
    bench.plan.namings = namings;
    bench.finish()
}
