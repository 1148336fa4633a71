//! Every known food that the words of a line or a step name, and what they mean by it.
//!
//! This pass stands apart from [`read`](super::read), so that a diet's verdict does not rest on
//! how a recipe was read. Where the words leave a doubt, it takes the food to be in the dish.

mod listed;
mod scan;
mod slots;
mod step;

pub(crate) use listed::Listed;
pub(crate) use scan::{Named, Scanner};
pub(crate) use slots::{Role, Slot};
