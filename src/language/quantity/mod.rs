//! Amounts, times, temperatures and sizes as cooks write them.
//!
//! Each layer reads tokens with the one before it: a number ("1½", "2-3"), a quantity ("1½ cups"),
//! a phrase ("1½ cups (190 g)"), and the measures of a whole text.

mod amount;
mod cursor;
mod measurable;
mod measures;
mod number;
mod phrase;
mod portion;
mod single;
mod time;
pub(crate) mod units;

pub(crate) use amount::amount_before;
pub(crate) use measurable::{Measurable, Units, measurable};
pub(crate) use measures::{Measure, every_phrase, in_text, phrases};
pub(crate) use phrase::{Phrase, Role, Term};
pub(crate) use portion::{Measured, Portion};
pub(crate) use single::Quantity;
