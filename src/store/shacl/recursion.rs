//! Refusing shapes that depend on their own negation.
//!
//! The standard leaves recursion open. Here a node conforms unless something shows that it does
//! not, which has one answer so long as no cycle of shapes passes through a negation.

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::model::{Constraint, Expression, Shape, ShapeId};
use crate::{Error, Result};

pub(super) fn check(shapes: &[Shape]) -> Result<()> {
    let (mut uses, mut negations) = (DiGraphMap::<ShapeId, ()>::new(), Vec::new());
    for (id, shape) in shapes.iter().enumerate() {
        for (other, is_negated) in shape.constraints.iter().flat_map(|(_, c)| used_by(c)) {
            uses.add_edge(id, other, ());
            negations.extend(is_negated.then_some((id, other)));
        }
    }
    let mut cycle_of = vec![0; shapes.len()];
    for (cycle, members) in kosaraju_scc(&uses).into_iter().enumerate() {
        members.into_iter().for_each(|id| cycle_of[id] = cycle);
    }
    match negations.iter().find(|&&(a, b)| cycle_of[a] == cycle_of[b]) {
        Some(&(id, _)) => Err(Error::Shapes(format!(
            "the shape {} depends on its own negation, so it has no one meaning",
            shapes[id].node
        ))),
        None => Ok(()),
    }
}

/// The shapes that a constraint asks about, each with whether conforming to it can break the constraint.
fn used_by(constraint: &Constraint) -> Vec<(ShapeId, bool)> {
    match constraint {
        Constraint::Property(shape) => vec![(*shape, false)],
        Constraint::Conforms(shapes, bounds) => {
            let is_capped = *bounds.end() < shapes.len();
            shapes.iter().map(|&shape| (shape, is_capped)).collect()
        }
        Constraint::Qualified(shape, siblings, bounds) => {
            let siblings = siblings.iter().map(|&sibling| (sibling, true));
            (siblings.chain([(*shape, *bounds.end() < usize::MAX)])).collect()
        }
        Constraint::Expression(expression) => filters(expression),
        _ => Vec::new(),
    }
}

fn filters(expression: &Expression) -> Vec<(ShapeId, bool)> {
    match expression {
        Expression::This | Expression::Constant(_) => Vec::new(),
        Expression::Path(_, input) => filters(input),
        Expression::Filter(shape, input) => [filters(input), vec![(*shape, true)]].concat(),
        Expression::Union(operands)
        | Expression::Intersection(operands)
        | Expression::Call(_, operands) => operands.iter().flat_map(filters).collect(),
    }
}
