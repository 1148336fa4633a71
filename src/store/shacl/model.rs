//! Shapes, ready to run.

use std::cmp::Ordering;

use oxigraph::model::{NamedNode, Term, Variable};
use spargebra::Query;

use super::graph::{Graph, Nodes};
use super::path::Path;
use super::values::ValueTest;

/// A shape's place in [`Schema::shapes`].
pub(super) type ShapeId = usize;

/// Values of the variables of a query.
pub(super) type Bindings = Vec<(Variable, Term)>;

/// All that a shapes graph states.
pub(super) struct Schema {
    pub source: Graph,
    pub shapes: Vec<Shape>,
    pub functions: Vec<Function>,
    /// In the order in which they run.
    pub rules: Vec<Rule>,
}

pub(super) struct Shape {
    pub node: Term,
    /// The path of a property shape, and the node that describes it.
    pub path: Option<(Path, Term)>,
    pub targets: Vec<Target>,
    /// Each with the IRI of its component. A deactivated shape has none.
    pub constraints: Vec<(NamedNode, Constraint)>,
    pub severity: NamedNode,
    pub messages: Vec<Term>,
}

pub(super) enum Target {
    Node(Term),
    Class(Term),
    SubjectsOf(NamedNode),
    ObjectsOf(NamedNode),
    Select(Box<Query>),
}

pub(super) enum Constraint {
    Value(ValueTest),
    Class(Term),
    MinCount(usize),
    MaxCount(usize),
    UniqueLang,
    HasValue(Term),
    Equals(NamedNode),
    Disjoint(NamedNode),
    /// A property, and how each value must compare with each of its values.
    Before(NamedNode, fn(Ordering) -> bool),
    /// The properties that are allowed.
    Closed(Nodes),
    Property(ShapeId),
    /// Each value conforms to a number of these shapes that is within the bounds.
    Conforms(Vec<ShapeId>, Bounds),
    /// The number of values that conform to the shape, and to none of its siblings, is within the bounds.
    Qualified(ShapeId, Vec<ShapeId>, Bounds),
    Sparql(Box<SparqlConstraint>),
    Expression(Expression),
}

pub(super) type Bounds = std::ops::RangeInclusive<usize>;

/// A value of `sh:sparql`, or the validator of a constraint component with its parameters.
pub(super) struct SparqlConstraint {
    /// The value of `sh:sparql`.
    pub node: Option<Term>,
    pub query: Query,
    pub parameters: Bindings,
    pub messages: Vec<Term>,
}

/// A [node expression](https://www.w3.org/TR/shacl-af/#node-expressions).
pub(super) enum Expression {
    This,
    Constant(Term),
    Path(Path, Box<Expression>),
    Filter(ShapeId, Box<Expression>),
    Union(Vec<Expression>),
    Intersection(Vec<Expression>),
    Call(NamedNode, Vec<Expression>),
}

pub(super) struct Function {
    pub iri: NamedNode,
    pub parameters: Vec<Parameter>,
    pub query: Query,
}

pub(super) struct Parameter {
    pub property: NamedNode,
    pub variable: Variable,
    pub is_optional: bool,
}

pub(super) struct Rule {
    pub order: f64,
    pub shape: ShapeId,
    pub conditions: Vec<ShapeId>,
    pub head: Head,
}

pub(super) enum Head {
    Triple(Box<[Expression; 3]>),
    Construct(Box<Query>),
}
