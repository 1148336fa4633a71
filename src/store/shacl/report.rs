//! Findings as a [validation report](https://www.w3.org/TR/shacl/#validation-report).

use oxigraph::model::{BlankNode, Literal, NamedNodeRef, Term, Triple};
use rustc_hash::FxHashMap;

use super::check::Finding;
use super::graph::{Graph, closure, sh};
use crate::formats::rdf::{self, Quads, RecipeReader, label_triples_by_content};
use crate::model::names::name_of;
use crate::vocab::{self, sh};

/// The result of [`Cookbook::validate_with`](crate::Cookbook::validate_with).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ShapeReport {
    /// Whether there are no results, of any severity.
    pub conforms: bool,
    /// The results.
    pub results: Vec<ShapeResult>,
    /// The same, as an `sh:ValidationReport`.
    pub graph: Quads,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// One result of running shapes. Terms are IRIs, or else in N-Triples form.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[non_exhaustive]
pub struct ShapeResult {
    /// The IRI of the recipe that the focus node is, or is a node of.
    pub recipe: Option<String>,
    /// The name of the shape, or of the constraint component if the shape has none.
    pub rule: String,
    /// The name of the focus node, or of the value if that is a node of the recipe in focus.
    pub nodes: Vec<String>,
    /// The shape's message, or else a description of the constraint.
    pub message: String,
    /// The focus node.
    pub focus: String,
    /// The path, if it is a single property.
    pub path: Option<String>,
    /// The value at fault.
    pub value: Option<String>,
    /// The constraint component.
    pub component: String,
    /// `Violation`, `Warning` or `Info`.
    pub severity: String,
}

impl ShapeReport {
    pub(super) fn new(
        findings: &[Finding<'_>],
        shapes: &Graph,
        data: &Graph,
        warnings: Vec<String>,
    ) -> Self {
        let owners = match findings {
            [] => FxHashMap::default(),
            _ => owners(data.quads()),
        };
        let mut results: Vec<_> = findings.iter().map(|f| describe(f, &owners)).collect();
        results.sort();
        let mut graph = label_triples_by_content(triples(findings, shapes));
        graph.prefixes = data.quads().prefixes.clone();
        Self {
            conforms: findings.is_empty(),
            results,
            graph,
            warnings,
        }
    }
}

fn path_of<'a>(finding: &'a Finding<'_>) -> Option<&'a Term> {
    let of_shape = finding.shape.path.as_ref().map(|(_, node)| node);
    finding.fault.path.as_ref().or(of_shape)
}

fn messages_of<'a>(finding: &'a Finding<'_>) -> &'a [Term] {
    match &finding.fault.messages[..] {
        [] => &finding.shape.messages,
        own => own,
    }
}

fn triples(findings: &[Finding<'_>], shapes: &Graph) -> Vec<Triple> {
    let report = BlankNode::default();
    let mut triples = vec![
        Triple::new(report.clone(), vocab::rdf::TYPE, sh::VALIDATION_REPORT),
        Triple::new(
            report.clone(),
            sh::CONFORMS,
            Literal::from(findings.is_empty()),
        ),
    ];
    for finding in findings {
        let result = BlankNode::default();
        triples.push(Triple::new(report.clone(), sh::RESULT, result.clone()));
        let mut add = |property: NamedNodeRef<'_>, value: Option<&Term>| {
            triples.extend(value.map(|value| Triple::new(result.clone(), property, value.clone())));
        };
        add(vocab::rdf::TYPE, Some(&sh::VALIDATION_RESULT.into()));
        add(sh::FOCUS_NODE, Some(&finding.focus));
        add(sh("resultPath").as_ref(), path_of(finding));
        add(sh::VALUE, finding.fault.value.as_ref());
        add(
            sh::RESULT_SEVERITY,
            Some(&finding.shape.severity.clone().into()),
        );
        add(sh::SOURCE_SHAPE, Some(&finding.shape.node));
        add(
            sh("sourceConstraint").as_ref(),
            finding.fault.constraint.as_ref(),
        );
        add(
            sh::SOURCE_CONSTRAINT_COMPONENT,
            Some(&finding.component.clone().into()),
        );
        for message in messages_of(finding) {
            add(sh::RESULT_MESSAGE, Some(message));
        }
    }
    // A report carries each complex path that it mentions.
    let about = |node: &Term| shapes.triples([Some(node.as_ref()), None, None]);
    let is_blank = |node: &&Term| node.is_blank_node();
    let paths = findings
        .iter()
        .filter_map(path_of)
        .filter(is_blank)
        .cloned();
    let inner = |node: &Term| {
        about(node)
            .map(|[.., o]| o)
            .filter(is_blank)
            .cloned()
            .collect()
    };
    for [s, p, o] in closure(paths.collect(), inner).iter().flat_map(about) {
        triples.extend(Triple::from_terms(s.clone(), p.clone(), o.clone()));
    }
    triples
}

/// For each recipe and node, the recipe's IRI and its own name.
fn owners(quads: &Quads) -> FxHashMap<Term, (String, String)> {
    let reader = RecipeReader::new(quads);
    let mut owners = FxHashMap::default();
    for subject in reader.subjects() {
        let found = reader.read(subject);
        let names = found.draft.nodes.iter().map(|node| node.name.as_str());
        for (id, name) in found
            .nodes
            .iter()
            .copied()
            .zip(names)
            .chain([(subject, name_of(&found.draft.iri))])
        {
            owners.insert(
                quads.term(id).into_owned(),
                (found.draft.iri.clone(), name.to_owned()),
            );
        }
    }
    owners
}

fn describe(result: &Finding<'_>, owners: &FxHashMap<Term, (String, String)>) -> ShapeResult {
    let text = |term: &Term| match term {
        Term::NamedNode(node) => node.as_str().to_owned(),
        other => other.to_string(),
    };
    let component = name_of(result.component.as_str()).trim_end_matches("ConstraintComponent");
    let path = path_of(result).filter(|path| path.is_named_node());
    let message = messages_of(result)
        .iter()
        .filter_map(rdf::ranked_text)
        .min()
        .map(|(_, text)| text.to_owned());
    let message = message.unwrap_or_else(|| format!("the {component} constraint is not met"));
    let owner = owners.get(&result.focus);
    let is_recipe = |(recipe, _): &&(String, String)| *recipe == text(&result.focus);
    let node = owner
        .filter(is_recipe)
        .and_then(|_| owners.get(result.fault.value.as_ref()?))
        .or(owner);
    ShapeResult {
        recipe: owner.map(|(recipe, _)| recipe.clone()),
        rule: match &result.shape.node {
            Term::NamedNode(shape) => name_of(shape.as_str()).to_owned(),
            _ => component.to_owned(),
        },
        nodes: vec![node.map_or_else(
            || name_of(&text(&result.focus)).to_owned(),
            |(_, name)| name.clone(),
        )],
        message,
        focus: text(&result.focus),
        path: path.map(text),
        value: result.fault.value.as_ref().map(text),
        component: result.component.as_str().to_owned(),
        severity: name_of(result.shape.severity.as_str()).to_owned(),
    }
}
