//! Walking the algebra of a query.

use spargebra::Query;
use spargebra::algebra::{AggregateExpression, Expression, GraphPattern, OrderExpression};

/// A node of the algebra.
pub(in crate::store) enum Part<'a> {
    Pattern(&'a mut GraphPattern),
    Expression(&'a mut Expression),
}

pub(in crate::store) fn pattern_mut(query: &mut Query) -> &mut GraphPattern {
    let (Query::Select { pattern, .. }
    | Query::Construct { pattern, .. }
    | Query::Describe { pattern, .. }
    | Query::Ask { pattern, .. }) = query;
    pattern
}

/// Visits `pattern` and all that is in it, each part after its own parts.
pub(in crate::store) fn walk(pattern: &mut GraphPattern, visit: &mut dyn FnMut(Part<'_>)) {
    walk_part(Part::Pattern(pattern), visit);
}

pub(super) fn walk_expression(expression: &mut Expression, visit: &mut dyn FnMut(Part<'_>)) {
    walk_part(Part::Expression(expression), visit);
}

fn walk_part(mut part: Part<'_>, visit: &mut dyn FnMut(Part<'_>)) {
    let inner = match &mut part {
        Part::Pattern(pattern) => parts_mut(pattern),
        Part::Expression(expression) => operands_mut(expression),
    };
    inner.into_iter().for_each(|part| walk_part(part, visit));
    visit(part);
}

/// The parts that a pattern is directly made of.
fn parts_mut(pattern: &mut GraphPattern) -> Vec<Part<'_>> {
    use GraphPattern as P;
    let (patterns, expressions): (Vec<&mut P>, Vec<&mut Expression>) = match pattern {
        P::Bgp { .. } | P::Path { .. } | P::Values { .. } => (vec![], vec![]),
        P::Join { left, right }
        | P::Lateral { left, right }
        | P::Union { left, right }
        | P::Minus { left, right } => (vec![left, right], vec![]),
        P::LeftJoin {
            left,
            right,
            expression,
        } => (vec![left, right], expression.iter_mut().collect()),
        P::Filter { inner, expr } => (vec![inner], vec![expr]),
        P::Extend {
            inner, expression, ..
        } => (vec![inner], vec![expression]),
        P::OrderBy { inner, expression } => {
            let keys = expression.iter_mut();
            let keys = keys.map(|(OrderExpression::Asc(key) | OrderExpression::Desc(key))| key);
            (vec![inner], keys.collect())
        }
        P::Group {
            inner, aggregates, ..
        } => {
            let operands = aggregates.iter_mut().filter_map(|(_, call)| match call {
                AggregateExpression::FunctionCall { expr, .. } => Some(expr),
                AggregateExpression::CountSolutions { .. } => None,
            });
            (vec![inner], operands.collect())
        }
        P::Graph { inner, .. }
        | P::Project { inner, .. }
        | P::Distinct { inner }
        | P::Reduced { inner }
        | P::Slice { inner, .. }
        | P::Service { inner, .. } => (vec![inner], vec![]),
    };
    let patterns = patterns.into_iter().map(Part::Pattern);
    (patterns.chain(expressions.into_iter().map(Part::Expression))).collect()
}

fn operands_mut(expression: &mut Expression) -> Vec<Part<'_>> {
    use Expression as E;
    let operands: Vec<&mut E> = match expression {
        E::Exists(pattern) => return vec![Part::Pattern(pattern)],
        E::NamedNode(_) | E::Literal(_) | E::Variable(_) | E::Bound(_) => vec![],
        E::UnaryPlus(a) | E::UnaryMinus(a) | E::Not(a) => vec![a],
        E::Or(a, b)
        | E::And(a, b)
        | E::Equal(a, b)
        | E::SameTerm(a, b)
        | E::Greater(a, b)
        | E::GreaterOrEqual(a, b)
        | E::Less(a, b)
        | E::LessOrEqual(a, b)
        | E::Add(a, b)
        | E::Subtract(a, b)
        | E::Multiply(a, b)
        | E::Divide(a, b) => vec![a, b],
        E::If(a, b, c) => vec![a, b, c],
        E::In(a, list) => list.iter_mut().chain([&mut **a]).collect(),
        E::Coalesce(list) | E::FunctionCall(_, list) => list.iter_mut().collect(),
    };
    operands.into_iter().map(Part::Expression).collect()
}
