//! Reading an English method as a graph.
//!
//! A paragraph is cut into clauses, one to a verb. Each clause names some foods and leaves others
//! understood, and a model of what stands in the kitchen at that moment supplies those.

// The words. Each of these uses only those above it.
mod phrase;

mod fixed;
mod own;

mod names;
mod repeats;
mod roles;
mod senses;
mod sentences;
mod surroundings;

mod mention;
mod verbs;

mod clause;

mod attach;
mod pieces;
mod refine;
mod unlisted;

mod parse;

mod namings;

// The kitchen. Each of these too.
mod state;

mod foresight;

mod bench;
mod said;

mod leavings;
mod places;
mod stock;

mod made;

mod gather;

mod resolve;

mod receiver;
mod setting_up;
mod slight;
mod subject;

mod steps;

mod flow;
mod loose_ends;

pub(super) use names::Names;

use super::plan::{Listed, Plan};
use super::recipe::Written;
use crate::language::foods::Foods;

/// The plan that the method tells of, or none if no step can be read in it. The foods that only
/// the method puts into the dish are added to `listed`.
///
/// Time is linear in the length of the method, for a given list of ingredients.
pub(super) fn read(written: &Written, listed: &mut Vec<Listed>, foods: &Foods<'_>) -> Option<Plan> {
    let names = Names::new(written, listed, foods);
    let mut moods = sentences::Moods::default();
    let repeats = repeats::repeats(&written.instructions);
    let mut clauses = Vec::new();
    for (place, instruction) in written.instructions.iter().enumerate() {
        if !repeats[place] {
            clauses.extend(parse::clauses(place, instruction, &names, &mut moods));
        }
    }
    let count = listed.len();
    foresight::narrow_classes(&mut clauses, listed);
    foresight::load_skewers(&mut clauses);
    foresight::rescue(&mut clauses, count);
    unlisted::add(written, &mut clauses, listed, foods);
    let plan = follow(written, &clauses, listed, foods);
    if plan.is_none() {
        listed.truncate(count);
    }
    plan
}

fn follow(
    written: &Written,
    clauses: &[clause::Clause],
    listed: &[Listed],
    foods: &Foods<'_>,
) -> Option<Plan> {
    let mut bench = bench::Bench::new(listed, foods, clauses);
    let outcomes: Vec<_> = clauses.iter().map(|clause| bench.follow(clause)).collect();
    bench.plan.pieces = pieces::pieces(clauses, &outcomes);
    bench.plan.namings = vec![Vec::new(); written.instructions.len()];
    for paragraph in clauses.chunk_by(|one, next| one.paragraph == next.paragraph) {
        bench.plan.namings[paragraph[0].paragraph] = namings::of(paragraph, |clause, mention| {
            bench.taken.get(&(clause.paragraph, mention.span().start))
        });
    }
    bench.finish()
}
