//! Refusing the shapes that the SHACL engine would pass over in silence.

use oxigraph::model::Term;

use super::sparql_guard;
use crate::formats::rdf::{Id, Lookup, Quads};
use crate::vocab::{rdf, sh};
use crate::{Error, Result};

/// Every property of SHACL 1.0, and of the Advanced Features that the engine has. It passes over
/// any other in silence, so a shape that uses one is refused.
const KNOWN_PROPERTIES: &str = "alternativePath and annotationProperty annotationValue annotationVarName ask class \
    closed condition conforms construct datatype deactivated declare defaultValue description detail disjoint equals \
    expression filterShape flags focusNode group hasValue ignoredProperties in intersection inversePath labelTemplate \
    languageIn lessThan lessThanOrEquals maxCount maxExclusive maxInclusive maxLength message minCount minExclusive \
    minInclusive minLength name namespace node nodeKind nodeValidator nodes not object oneOrMorePath optional or order \
    parameter path pattern predicate prefix prefixes property propertyValidator qualifiedMaxCount qualifiedMinCount \
    qualifiedValueShape qualifiedValueShapesDisjoint result resultAnnotation resultMessage resultPath resultSeverity \
    returnType rule select severity shapesGraph shapesGraphWellFormed sourceConstraint sourceConstraintComponent \
    sourceShape sparql subject suggestedShapesGraph target targetClass targetNode targetObjectsOf targetSubjectsOf \
    union uniqueLang validator value xone zeroOrMorePath zeroOrOnePath";

/// Checks the properties of shapes, and the values that the engine does not check itself.
pub(super) fn check(quads: &mut Quads) -> Result<()> {
    let mut uses_shacl = false;
    for row in quads.rows() {
        let Some(name) = name(quads, row.predicate) else {
            continue;
        };
        let value = quads.term(row.object);
        let text = match value {
            Term::Literal(literal) => Some(literal.value()),
            _ => None,
        };
        let fault = match (name, text) {
            _ if !is_known(name) && !is_shape(quads, row.subject) => continue,
            _ if !is_known(name) => {
                Some("is misspelled, or is a feature that the engine lacks".to_owned())
            }
            ("select" | "ask" | "construct", Some(query)) => sparql_guard::check(query)
                .err()
                .map(|error| format!("is refused: {error}")),
            ("pattern", Some(pattern)) => regex::Regex::new(pattern)
                .err()
                .map(|error| format!("{value} cannot be run: {error}")),
            ("flags", Some(flags)) if !flags.chars().all(|flag| "ismx".contains(flag)) => Some(
                format!("{value} has a flag that the engine lacks; it has i, s, m and x"),
            ),
            (
                "minCount" | "maxCount" | "minLength" | "maxLength" | "qualifiedMinCount"
                | "qualifiedMaxCount",
                _,
            ) => text
                .is_none_or(|text| text.parse::<u64>().is_err())
                .then(|| format!("needs a whole number, not {value}")),
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(Error::Shapes(format!("sh:{name} {fault}")));
        }
        uses_shacl = true;
    }
    if !uses_shacl && quads.subjects(rdf::TYPE, sh::NODE_SHAPE.into()).is_empty() {
        return Err(Error::Shapes("the file holds no SHACL shapes".to_owned()));
    }
    // In the standard only the literal `true` turns this constraint on. The engine takes "1" too.
    let turned_on = (
        quads.id(sh::UNIQUE_LANG),
        quads.id(&oxigraph::model::Literal::from(true)),
    );
    quads
        .rows_mut()
        .retain(|row| Some(row.predicate) != turned_on.0 || Some(row.object) == turned_on.1);
    Ok(())
}

fn name(quads: &Quads, term: Id) -> Option<&str> {
    quads.iri(term)?.strip_prefix(sh::NAMESPACE)
}

fn is_known(name: &str) -> bool {
    KNOWN_PROPERTIES.split(' ').any(|known| known == name)
}

/// Whether a node is part of a shape, and not data that shares the file.
fn is_shape(quads: &Quads, node: Id) -> bool {
    let is_described = quads.about(node).any(|row| {
        let is_stated =
            name(quads, row.predicate).is_some_and(|name| is_known(name) || name == "entailment");
        is_stated || name(quads, row.object).is_some()
    });
    let is_used = quads.pointing_at(node).any(|row| {
        let holds_data =
            |name: &str| ["targetNode", "focusNode", "value", "hasValue"].contains(&name);
        name(quads, row.predicate).is_some_and(|name| !holds_data(name))
            || quads.iri(row.predicate) == Some(rdf::FIRST.as_str())
    });
    is_described || is_used
}
