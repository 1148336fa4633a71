//! [SHACL](https://www.w3.org/TR/shacl/): Core, SHACL-SPARQL, and the targets, expressions,
//! functions and rules of the [Advanced Features](https://www.w3.org/TR/shacl-af/).

mod check;
mod compile;
mod graph;
mod model;
mod path;
mod prebinding;
mod queries;
mod read_sparql;
mod recursion;
mod report;
mod rules;
mod syntax;
mod validation;
mod values;
mod vocabulary;

pub use report::{ShapeReport, ShapeResult};
pub use validation::{RECIPE_SHAPES, Shapes};
