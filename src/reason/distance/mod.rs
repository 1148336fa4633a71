//! How far one type is from another (section 7 of the paper). The smaller the distance, the better
//! the second stands in for the first. A distance need not be symmetric.

mod hierarchy;
mod kitchen;
mod larder;
mod measure;
mod setting;
mod substitutes;
mod vectors;

pub use hierarchy::HierarchyDistance;
pub use kitchen::KitchenDistance;
pub(crate) use larder::scarcity;
pub use measure::{Distance, Unit};
pub use setting::Setting;
pub(crate) use substitutes::Advice;
pub use substitutes::{Part, Preparation, Substitute, SubstituteIndex};
pub use vectors::{VectorDistance, Vectors};
