//! Diets, allergens, and other lists of foods to avoid.
//!
//! A recipe fits only if every food that its graph has, or that its lines and steps name, has been
//! judged. [`Diet::check`] judges one recipe; an [`Assay`] judges many, or one by many diets.
//!
//! ```
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let (types, recipe) = (cookbook.hierarchy(), cookbook.recipe("buttered-spaghetti")?);
//! assert!(cookbook.diet("nut-free", &types)?.check(&recipe, &types).is_safe());
//! assert!(!cookbook.diet("vegan", &types)?.check(&recipe, &types).is_safe());
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod allergens;
mod assay;
mod holdings;
mod items;
mod rule;
mod verdict;

pub use allergens::{Allergen, Presence};
pub use assay::Assay;
pub(crate) use assay::Stray;
pub(crate) use items::Text;
pub use rule::Diet;
pub use verdict::{Concern, DietCheck, Finding, Fit};
