//! Rewrites for three places where oxigraph's evaluator departs from the standard.

use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
    PropertyPathExpression as Path,
};
use spargebra::term::{GroundTerm, TermPattern, Variable};

use super::algebra::{Part, walk_expression};
use super::spelling;

/// `fresh` counts the variables that have been made up.
pub(super) fn mend(pattern: &mut GraphPattern, fresh: &mut usize) {
    match pattern {
        GraphPattern::Group { aggregates, .. } => {
            (aggregates.iter_mut()).for_each(|(_, call)| concatenate_plain_text(call));
        }
        GraphPattern::Extend {
            inner, expression, ..
        } => scope_blank_nodes(inner, expression, fresh),
        GraphPattern::Path { .. } => match_zero_steps(pattern),
        _ => {}
    }
}

/// `GROUP_CONCAT` gives a string with no language, whatever its values have.
fn concatenate_plain_text(call: &mut AggregateExpression) {
    if let AggregateExpression::FunctionCall {
        name: AggregateFunction::GroupConcat { .. },
        expr,
        ..
    } = call
    {
        *expr = Expression::FunctionCall(Function::Str, vec![expr.clone()]);
        spelling::mend(expr);
    }
}

/// `BNODE("a")` is one node within a solution and another in the next, where oxigraph takes the
/// string for the label. So the label is made from the string and a key of the solution.
fn scope_blank_nodes(inner: &mut GraphPattern, expression: &mut Expression, fresh: &mut usize) {
    walk_expression(expression, &mut |part| {
        if let Part::Expression(Expression::FunctionCall(Function::BNode, arguments)) = part
            && !arguments.is_empty()
        {
            arguments.insert(0, solution_key(inner, fresh).into());
            let name = Expression::FunctionCall(Function::Concat, std::mem::take(arguments));
            arguments.push(Expression::FunctionCall(Function::Md5, vec![name]));
        }
    });
}

/// A variable with a new string for each solution, bound under a run of `BIND`s.
fn solution_key(pattern: &mut GraphPattern, fresh: &mut usize) -> Variable {
    const NAME: &str = "solution-";
    match pattern {
        GraphPattern::Extend { variable, .. } if variable.as_str().starts_with(NAME) => {
            variable.clone()
        }
        GraphPattern::Extend { inner, .. } => solution_key(inner, fresh),
        _ => {
            *fresh += 1;
            let key = Variable::new_unchecked(format!("{NAME}{fresh}"));
            *pattern = GraphPattern::Extend {
                inner: Box::new(std::mem::take(pattern)),
                variable: key.clone(),
                expression: Expression::FunctionCall(Function::StrUuid, Vec::new()),
            };
            key
        }
    }
}

/// A path of no steps leads from a constant to itself, even if the graph does not have that term.
fn match_zero_steps(pattern: &mut GraphPattern) {
    let GraphPattern::Path {
        subject,
        path,
        object,
    } = &*pattern
    else {
        return;
    };
    let ends = [(subject, object), (object, subject)];
    let from_constant = ends.into_iter().find_map(|(end, other)| match end {
        TermPattern::NamedNode(node) => Some((GroundTerm::from(node.clone()), end, other)),
        TermPattern::Literal(literal) => Some((literal.clone().into(), end, other)),
        _ => None,
    });
    let Some((constant, end, other)) = from_constant.filter(|_| may_be_empty(path)) else {
        return;
    };
    let itself = match other {
        TermPattern::Variable(variable) => GraphPattern::Values {
            variables: vec![variable.clone()],
            bindings: vec![vec![Some(constant)]],
        },
        _ if other == end => GraphPattern::default(),
        _ => return,
    };
    let is_found_already = Expression::Exists(Box::new(GraphPattern::Path {
        subject: end.clone(),
        path: path.clone(),
        object: end.clone(),
    }));
    *pattern = GraphPattern::Union {
        left: Box::new(std::mem::take(pattern)),
        right: Box::new(GraphPattern::Filter {
            expr: Expression::Not(Box::new(is_found_already)),
            inner: Box::new(itself),
        }),
    };
}

pub(super) fn may_be_empty(path: &Path) -> bool {
    match path {
        Path::ZeroOrMore(_) | Path::ZeroOrOne(_) => true,
        Path::Reverse(inner) | Path::OneOrMore(inner) => may_be_empty(inner),
        Path::Alternative(a, b) => may_be_empty(a) || may_be_empty(b),
        Path::Sequence(..) | Path::NamedNode(_) | Path::NegatedPropertySet(_) => false,
    }
}
