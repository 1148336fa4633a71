//! Refusing the shapes that the SHACL engine would pass over in silence.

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

/// Checks that there are shapes, and that each of their properties is known.
pub(super) fn check(quads: &Quads) -> Result<()> {
    let mut uses_shacl = !quads.subjects(rdf::TYPE, sh::NODE_SHAPE.into()).is_empty();
    for row in quads.rows() {
        match name(quads, row.predicate) {
            Some(name) if is_known(name) => uses_shacl = true,
            Some(name) if is_shape(quads, row.subject) => {
                return Err(Error::Shapes(format!(
                    "sh:{name} is misspelled, or is a feature that the engine lacks"
                )));
            }
            _ => {}
        }
    }
    match uses_shacl {
        true => Ok(()),
        false => Err(Error::Shapes("the file holds no SHACL shapes".to_owned())),
    }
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
