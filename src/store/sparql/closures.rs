//! Starting a join from a closure such as `?type rdfs:subClassOf* k:tofu`.
//!
//! oxigraph takes such a closure to be larger than any triple pattern, and so starts from a pattern
//! that fits every node of every recipe. Here it is made to start from the closure, unless something
//! else may narrow the query.

use spargebra::algebra::{GraphPattern, PropertyPathExpression as Path};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::algebra::{Part, walk};
use super::departures::may_be_empty;
use crate::vocab::rdf;

/// Rewrites the joins that are evaluated once, and with nothing bound.
pub(super) fn start_from_closures(pattern: &mut GraphPattern) {
    use GraphPattern as P;
    match pattern {
        P::Project { inner, .. }
        | P::Distinct { inner }
        | P::Reduced { inner }
        | P::Slice { inner, .. }
        | P::OrderBy { inner, .. }
        | P::Group { inner, .. }
        | P::Extend { inner, .. }
        | P::Filter { inner, .. }
        | P::LeftJoin { left: inner, .. }
        | P::Minus { left: inner, .. } => start_from_closures(inner),
        P::Union { left, right } => {
            start_from_closures(left);
            start_from_closures(right);
        }
        P::Join { .. } => {
            if let Some(quicker) = from_closure(pattern) {
                *pattern = quicker;
            }
        }
        _ => {}
    }
}

fn from_closure(join: &GraphPattern) -> Option<GraphPattern> {
    let (mut pending, mut rest) = (vec![join], Vec::new());
    while let Some(pattern) = pending.pop() {
        match pattern {
            GraphPattern::Join { left, right } => pending.extend([&**right, &**left]),
            operand => rest.push(operand),
        }
    }
    let found = |(place, operand): (usize, &&GraphPattern)| Some((place, closure(operand)?));
    let (place, bound) = rest.iter().enumerate().find_map(found)?;
    let first = rest.remove(place);
    let ends: Vec<_> = rest.iter().map(|it| open_ends(it)).collect::<Option<_>>()?;
    ends.concat().into_iter().find(|end| bound.contains(end))?;
    let join = |left, right| GraphPattern::Join {
        left: Box::new(left),
        right: Box::new(right),
    };
    Some(GraphPattern::Lateral {
        left: Box::new(first.clone()),
        right: Box::new(rest.into_iter().cloned().reduce(join)?),
    })
}

fn is_open(term: &TermPattern) -> bool {
    matches!(term, TermPattern::Variable(_) | TermPattern::BlankNode(_))
}

/// What a pattern binds, if it is a closure from a constant, or a subquery that has one.
fn closure(pattern: &GraphPattern) -> Option<Vec<TermPattern>> {
    match pattern {
        GraphPattern::Path {
            subject,
            path: Path::ZeroOrMore(_) | Path::OneOrMore(_),
            object,
        } if is_open(subject) != is_open(object) => Some(vec![
            if is_open(subject) { subject } else { object }.clone(),
        ]),
        GraphPattern::Distinct { inner } => closure(inner),
        GraphPattern::Project { inner, variables } => {
            let mut has_one = false;
            walk(&mut inner.clone(), &mut |part| {
                if let Part::Pattern(path @ GraphPattern::Path { .. }) = part {
                    has_one |= closure(path).is_some();
                }
            });
            has_one.then(|| variables.iter().cloned().map(Into::into).collect())
        }
        _ => None,
    }
}

/// The subjects and objects of plain patterns that have no constant there, other than a class.
fn open_ends(pattern: &GraphPattern) -> Option<Vec<&TermPattern>> {
    let mut ends = Vec::new();
    match pattern {
        GraphPattern::Bgp { patterns } => {
            for triple in patterns {
                let is_a = matches!(&triple.predicate, NamedNodePattern::NamedNode(it) if *it == rdf::TYPE);
                ends.push(&triple.subject);
                ends.extend((!is_a || is_open(&triple.object)).then_some(&triple.object));
            }
        }
        GraphPattern::Path {
            subject,
            path,
            object,
        } if !may_be_empty(path) => ends.extend([subject, object]),
        _ => return None,
    }
    ends.iter().all(|end| is_open(end)).then_some(ends)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::rdf::Prefixes;
    use crate::store::sparql::{parse_query, pattern_mut};

    fn is_rewritten(text: &str) -> bool {
        let mut query = parse_query(text, &Prefixes::default()).unwrap();
        start_from_closures(pattern_mut(&mut query));
        query.to_string().contains("LATERAL")
    }

    #[test]
    fn a_closure_comes_first_unless_something_else_narrows_the_query() {
        for named in [
            include_str!("../../../queries/recipes-using.rq"),
            include_str!("../../../queries/derivations.rq"),
        ] {
            assert!(is_rewritten(&named.replace('$', "k:")));
        }
        for (group, expected) in [
            ("?r rg:step/rg:input/rg:type/rdfs:subClassOf* k:tofu", true),
            ("?n rg:type ?t . ?t rdfs:subClassOf+ k:tofu", true),
            ("k:soup rg:step/rg:type/rdfs:subClassOf* act:cook", false),
            (
                "VALUES ?n { k:n } ?n rg:type/rdfs:subClassOf* k:tofu",
                false,
            ),
            (
                "?n rg:text ?x FILTER EXISTS { ?n rg:type/rdfs:subClassOf* k:tofu }",
                false,
            ),
            ("?n rg:type ?t . ?other rdfs:subClassOf+ k:tofu", false),
        ] {
            assert_eq!(
                is_rewritten(&format!("SELECT * {{ {group} }}")),
                expected,
                "{group}"
            );
        }
    }
}
