//! The paper's operations, as pure functions of the [model](crate::model).

pub mod accept;
pub mod compare;
pub mod compose;
pub mod diet;
pub mod distance;
mod mend;
pub mod rewrite;
pub mod roles;
pub mod scale;
pub mod substitute;
