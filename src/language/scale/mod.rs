//! Making the amounts in lines, steps and yields follow a factor and a system of units.

mod edit;
mod foods;
mod line;
mod makes;
mod method;
mod nouns;
mod resize;

pub(crate) use foods::Larder;
pub(crate) use line::{has_cups, scaled_line, scaled_note};
pub(crate) use makes::{Makes, is_servings};
pub(crate) use method::{has_fixed_measures, scaled_method};
pub(crate) use resize::Resize;
