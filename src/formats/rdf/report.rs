//! Violations as a [W3C validation report](https://www.w3.org/TR/shacl/#validation-report).

use oxigraph::model::{BlankNode, Literal, NamedNode};

use super::{DEFAULT_GRAPH, Quads, label_by_content};
use crate::model::{Rule, Violation};
use crate::vocab::{SHAPES, rdf, rg, sh};

/// An `sh:ValidationReport` with one result for each violation. Its focus node is the recipe, its
/// source shape the rule's shape in `shapes/recipe.ttl`, and `rg:node` gives each node at fault.
pub fn validation_report(violations: &[Violation]) -> Quads {
    let mut quads = Quads::default();
    let report = quads.intern(BlankNode::default());
    quads.add(DEFAULT_GRAPH, report, rdf::TYPE, sh::VALIDATION_REPORT);
    quads.add(
        DEFAULT_GRAPH,
        report,
        sh::CONFORMS,
        Literal::from(violations.is_empty()),
    );
    for violation in violations {
        let blank = BlankNode::default();
        quads.add(DEFAULT_GRAPH, report, sh::RESULT, blank.clone());
        let result = quads.intern(blank);
        let mut add =
            |property, object: NamedNode| quads.add(DEFAULT_GRAPH, result, property, object);
        let component = match violation.rule {
            Rule::Empty => sh::MIN_COUNT_CONSTRAINT_COMPONENT,
            Rule::ActionArcs => sh::NODE_CONSTRAINT_COMPONENT,
            _ => sh::SPARQL_CONSTRAINT_COMPONENT,
        };
        add(rdf::TYPE, sh::VALIDATION_RESULT.into());
        add(sh::FOCUS_NODE, NamedNode::new_unchecked(&violation.recipe));
        add(sh::RESULT_SEVERITY, sh::VIOLATION.into());
        add(
            sh::SOURCE_SHAPE,
            NamedNode::new_unchecked(format!("{SHAPES}{}", violation.rule)),
        );
        add(sh::SOURCE_CONSTRAINT_COMPONENT, component.into());
        violation
            .node_iris
            .iter()
            .take(1)
            .for_each(|iri| add(sh::VALUE, NamedNode::new_unchecked(iri)));
        violation
            .node_iris
            .iter()
            .for_each(|iri| add(rg::NODE, NamedNode::new_unchecked(iri)));
        let message = format!("{}. Mend: {}.", violation.message, violation.mend);
        quads.add(
            DEFAULT_GRAPH,
            result,
            sh::RESULT_MESSAGE,
            Literal::from(message),
        );
    }
    label_by_content(&mut quads);
    quads
}
