//! How much of a food.

/// A quantity, or a range of quantities, with its unit.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Amount {
    /// The quantity, or the low end of a range.
    pub quantity: f64,
    /// The high end of a range.
    pub max_quantity: Option<f64>,
    /// The unit; none for things that are counted.
    pub unit: Option<String>,
    /// The weight or volume of each piece or container: 400 g in "2 x 400 g tins".
    pub size: Option<Box<Amount>>,
}
