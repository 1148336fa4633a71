//! Where things are in packed quads.
//!
//! First come the start and the length of each section, as two little-endian `u64`. Each section
//! starts at a multiple of 16 bytes. Numbers are `u32` unless it says otherwise.

/// Raise this with any change to the layout, or to what is derived: names, tuples and ingredients.
pub const VERSION: u32 = 2;

/// The place of the first of the three sections of some terms: their text, their ends as `u64`, and
/// their slots as `u64`.
#[derive(Clone, Copy)]
pub struct TermsAt(pub usize);

/// The place of the first of the two sections of some lists: their starts, and their members.
#[derive(Clone, Copy)]
pub struct ListsAt(pub usize);

pub const TERMS: TermsAt = TermsAt(0);
/// The graph, subject, predicate and object of each row, sorted.
pub const ROWS: usize = 3;
/// The rows of each term.
pub const BY_SUBJECT: ListsAt = ListsAt(4);
pub const BY_PREDICATE: ListsAt = ListsAt(6);
pub const BY_OBJECT: ListsAt = ListsAt(8);
/// The keys of names, as literals.
pub const KEYS: TermsAt = TermsAt(10);
/// The terms that each key names.
pub const TYPES_BY_KEY: ListsAt = ListsAt(13);
pub const RECIPES_BY_KEY: ListsAt = ListsAt(15);
/// For each position, the learned tuples turned so that they start there, sorted. Each is followed
/// by two recipes that teach it, of which the second may be [`NO_RECIPE`].
pub const TUPLES: usize = 17;
/// A line for each declared prefix: the prefix, a space and its namespace.
pub const PREFIXES: usize = 20;
/// Each imported recipe, the number of its ingredients, and their types.
pub const INGREDIENTS: usize = 21;
pub const SECTIONS: usize = 22;

pub const NO_RECIPE: u32 = u32::MAX;
