//! Cutting, adding and rewording the clauses of a method.
//!
//! A sentence may be spread over several steps and remarks, so a [`Script`] holds the whole method
//! as one text, and knows which words belong to which.

mod clauses;
mod cue;
mod cut;
mod doneness;
mod phrases;
mod pieces;
mod times;

pub(crate) use cue::{Cue, Hit};
pub(crate) use phrases::{
    GO_TOGETHER, GOES_WITH_IT, LIFT_OUT, NEEDS_PREPARING, OTHER_TIME, about, counted_name, filled,
    left_over, made_label, making, name_in_method, new_line, not_done_to, purpose, says_dried,
    time_words, together, with_count, without_state,
};
pub(crate) use pieces::{Owner, Script};
pub(crate) use times::Timing;
