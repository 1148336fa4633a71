//! schema.org's recipes in Turtle or any other RDF.

use indexmap::IndexMap;
use oxigraph::model::{QuadRef, TermRef};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::read::recipes;
use crate::formats::written::Written;
use crate::vocab::{rdf, rg};

/// The recipes that have both lines and steps. A file with graphs of its own has none: what it says
/// in schema.org describes those.
pub(crate) fn described<'a>(quads: impl Iterator<Item = QuadRef<'a>>) -> Vec<Written> {
    let mut statements = Vec::new();
    let (mut firsts, mut rests) = (FxHashMap::default(), FxHashMap::default());
    for quad in quads {
        let (subject, predicate) = (TermRef::from(quad.subject), quad.predicate.as_str());
        let property = (predicate.strip_prefix("https://schema.org/"))
            .or(predicate.strip_prefix("http://schema.org/"));
        match quad.predicate {
            rg::STEP => return Vec::new(),
            rdf::TYPE => statements.push((subject, "@type", quad.object)),
            rdf::FIRST => _ = firsts.insert(subject, quad.object),
            rdf::REST => _ = rests.insert(subject, quad.object),
            _ => statements.extend(property.map(|property| (subject, property, quad.object))),
        }
    }
    let mut nodes: IndexMap<TermRef<'_>, Map<String, Value>> = IndexMap::new();
    for (subject, property, object) in statements {
        // A cell is taken once, so that a list cannot go round in a circle.
        let cells = std::iter::successors(Some(object), |cell| rests.remove(cell));
        let mut items: Vec<Value> = cells
            .filter_map(|it| firsts.get(&it))
            .map(|it| value(*it))
            .collect();
        if items.is_empty() {
            items.push(if property == "@type" {
                id(object).into()
            } else {
                value(object)
            });
        }
        let node = nodes.entry(subject).or_default();
        node.entry("@id").or_insert_with(|| id(subject).into());
        if let Value::Array(values) = node.entry(property).or_insert(json!([])) {
            values.append(&mut items);
        }
    }
    let mut found = recipes(&Vec::from_iter(nodes.into_values().map(Value::from)));
    found.retain(|recipe| !recipe.ingredients.is_empty() && !recipe.instructions.is_empty());
    found
}

fn id(term: TermRef<'_>) -> String {
    match term {
        TermRef::NamedNode(node) => node.as_str().to_owned(),
        other => other.to_string(),
    }
}

fn value(term: TermRef<'_>) -> Value {
    match term {
        TermRef::Literal(literal) => match literal.language() {
            Some(language) => json!({"@value": literal.value(), "@language": language}),
            None => literal.value().into(),
        },
        other => json!({"@id": id(other)}),
    }
}
