//! `GRAPH ?g { … }`, evaluated once for each graph.
//!
//! oxigraph puts `?g` into each triple pattern of the group. That is the same thing for most
//! groups, but not for one with a subquery, `MINUS` or `VALUES`.

use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, Variable};

use super::algebra::{Part, walk};

/// Rewrites such a group as a loop over the graphs. `fresh` counts the variables that have been made up.
pub(super) fn mend(pattern: &mut GraphPattern, fresh: &mut usize) {
    let GraphPattern::Graph {
        name: NamedNodePattern::Variable(name),
        inner,
    } = pattern
    else {
        return;
    };
    // No query can spell this name.
    let current = Variable::new_unchecked(format!("graph-{fresh}"));
    let mut needs_loop = false;
    walk(inner, &mut |part| {
        if let Part::Pattern(part) = part {
            needs_loop |= let_in(part, &current);
        }
    });
    if !needs_loop {
        return;
    }
    *fresh += 1;
    let within_current = |inner| {
        Box::new(GraphPattern::Graph {
            name: current.clone().into(),
            inner,
        })
    };
    let named = GraphPattern::Extend {
        inner: Box::default(),
        variable: name.clone(),
        expression: Expression::Variable(current.clone()),
    };
    *pattern = GraphPattern::Lateral {
        left: within_current(Box::default()),
        right: Box::new(GraphPattern::Join {
            left: within_current(std::mem::take(inner)),
            right: Box::new(named),
        }),
    };
}

/// Makes a part ready for the graph to be bound from outside. Gives whether it needs that.
fn let_in(part: &mut GraphPattern, graph: &Variable) -> bool {
    match part {
        GraphPattern::Project { variables, .. } => variables.push(graph.clone()),
        // Sides that share no variable remove nothing, and the graph must not count as one.
        GraphPattern::Minus { left, right } if !share_a_variable(left, right) => {
            *part = std::mem::take(left);
        }
        GraphPattern::Minus { .. } | GraphPattern::Values { .. } => {}
        _ => return false,
    }
    true
}

fn share_a_variable(left: &GraphPattern, right: &GraphPattern) -> bool {
    let (mut of_left, mut is_shared) = (Vec::new(), false);
    left.on_in_scope_variable(|variable| of_left.push(variable));
    right.on_in_scope_variable(|variable| {
        is_shared |= of_left.contains(&variable) && !variable.as_str().contains('-');
    });
    is_shared
}
