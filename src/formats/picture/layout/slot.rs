//! What is laid out: a box, or the place where an arc passes a row.

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::formats::picture) struct Point {
    pub x: f64,
    pub y: f64,
}

/// The room that a box, or an arc on its way past, takes in a row.
#[derive(Debug, Clone, Default)]
pub(super) struct Slot {
    pub(super) row: usize,
    pub(super) size: Point,
    pub(super) is_box: bool,
    pub(super) above: Vec<usize>,
    pub(super) below: Vec<usize>,
}
