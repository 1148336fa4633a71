//! Reading the parts of a shapes graph that hold SPARQL.

use std::sync::LazyLock;

use oxigraph::model::{NamedNode, Term, Variable};
use regex::{NoExpand, Regex};
use spargebra::Query;

use super::graph::{Graph, closure, needs, sh};
use super::model::{Bindings, Function, Parameter, SparqlConstraint};
use super::path::Path;
use super::prebinding;
use super::values::iri;
use crate::store::sparql::parse_query_with;
use crate::vocab::{self, owl};
use crate::{Error, Result};

/// The query of `owner`, under the first of these properties that it has.
pub(super) fn query(
    shapes: &Graph,
    owner: &Term,
    names: &[&str],
    path: Option<&Path>,
) -> Result<Query> {
    static PATH: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"[$?]PATH\b").ok());
    for &name in names {
        let Some(text) = shapes.text(owner, name)? else {
            continue;
        };
        let refused = |cause: String| Error::Shapes(format!("sh:{name} is refused: {cause}"));
        let text = match (path, &*PATH) {
            (Some(path), Some(place)) => place.replace_all(text, NoExpand(&path.to_string())),
            _ => text.into(),
        };
        let query = parse_query_with(&text, prefixes(shapes, owner)?);
        let query = query.map_err(|error| refused(error.to_string()))?;
        return match (name, &query) {
            ("select", Query::Select { .. })
            | ("ask", Query::Ask { .. })
            | ("construct", Query::Construct { .. }) => Ok(query),
            _ => Err(refused("it holds another kind of query".to_owned())),
        };
    }
    let names = names.join(" or sh:");
    Err(Error::Shapes(format!("{owner} needs sh:{names}")))
}

/// The prefixes of the file, and then those that `owner` declares.
fn prefixes<'a>(shapes: &'a Graph, owner: &Term) -> Result<Vec<(&'a str, &'a str)>> {
    let mut prefixes: Vec<(&str, &str)> = shapes.quads().prefixes.iter().collect();
    prefixes.extend(shapes.quads().prefixes.overruled());
    let sources = shapes.all(owner, "prefixes").into_iter().cloned().collect();
    let imports = |source: &Term| shapes.objects(source, owl::IMPORTS).cloned().collect();
    for source in closure(sources, imports) {
        for declaration in shapes.all(&source, "declare") {
            let prefix = shapes.text(declaration, "prefix")?;
            prefixes.extend(prefix.zip(shapes.text(declaration, "namespace")?));
        }
    }
    Ok(prefixes)
}

/// The constraint whose query `owner` holds.
pub(super) fn constraint(
    shapes: &Graph,
    owner: &Term,
    path: Option<&Path>,
    parameters: Bindings,
) -> Result<SparqlConstraint> {
    let mut query = query(shapes, owner, &["select", "ask"], path)?;
    let is_validator = !parameters.is_empty();
    let value = (is_validator && matches!(query, Query::Ask { .. })).then_some("value");
    let names = ["this"].into_iter().chain(value);
    let mut bound: Vec<Variable> = names.map(Variable::new_unchecked).collect();
    bound.extend(parameters.iter().map(|(variable, _)| variable.clone()));
    if let Some(fault) = prebinding::fault(&mut query, &bound) {
        return Err(Error::Shapes(format!(
            "SHACL forbids a constraint whose query {fault}"
        )));
    }
    Ok(SparqlConstraint {
        node: None,
        query,
        parameters,
        messages: shapes.all(owner, "message").into_iter().cloned().collect(),
    })
}

/// A constraint component that the shapes graph defines.
pub(super) struct Component {
    pub iri: NamedNode,
    pub parameters: Vec<Parameter>,
}

impl Component {
    pub(super) fn all_in(shapes: &Graph) -> Result<Vec<Self>> {
        let mut components = Vec::new();
        for node in shapes.instances(&sh("ConstraintComponent").into()) {
            let Term::NamedNode(iri) = node.clone() else {
                return Err(needs("ConstraintComponent", "an IRI", &node));
            };
            // A copy of SHACL's own vocabulary describes the components that are built in.
            if !iri.as_str().starts_with(vocab::sh::NAMESPACE) {
                let parameters = parameters(shapes, &node)?;
                components.push(Self { iri, parameters });
            }
        }
        Ok(components)
    }

    /// One constraint for each choice of values that `shape` has for the parameters.
    pub(super) fn constraints(
        &self,
        shapes: &Graph,
        shape: &Term,
        path: Option<&Path>,
    ) -> Result<Vec<SparqlConstraint>> {
        let mut choices = vec![Bindings::new()];
        for parameter in &self.parameters {
            let values: Vec<&Term> = shapes.objects(shape, parameter.property.as_ref()).collect();
            if !values.is_empty() || !parameter.is_optional {
                let with = |chosen: &Bindings, value: &Term| {
                    [&chosen[..], &[(parameter.variable.clone(), value.clone())]].concat()
                };
                let each = choices.iter();
                choices = (each.flat_map(|c| values.iter().map(|value| with(c, value)))).collect();
            }
        }
        choices.retain(|chosen| !chosen.is_empty());
        if choices.is_empty() {
            return Ok(Vec::new());
        }
        let node = Term::from(self.iri.clone());
        let own = path.map_or("nodeValidator", |_| "propertyValidator");
        let validators = [own, "validator"].map(|name| shapes.all(&node, name));
        let Some(validator) = validators.iter().flatten().next() else {
            let kinds = ["nodeValidator", "propertyValidator"];
            // The standard passes over a component that is only for the other kind of shape.
            return match kinds.iter().any(|kind| !shapes.all(&node, kind).is_empty()) {
                true => Ok(Vec::new()),
                false => Err(Error::Shapes(format!("{node} has no SPARQL validator"))),
            };
        };
        let with_messages = |chosen| {
            let mut constraint = constraint(shapes, validator, path, chosen)?;
            if constraint.messages.is_empty() {
                constraint.messages = shapes.all(&node, "message").into_iter().cloned().collect();
            }
            Ok(constraint)
        };
        choices.into_iter().map(with_messages).collect()
    }
}

pub(super) fn functions(shapes: &Graph) -> Result<Vec<Function>> {
    let function = |node: Term| {
        Ok(Function {
            iri: iri("SPARQLFunction", &node)?,
            parameters: parameters(shapes, &node)?,
            query: query(shapes, &node, &["select", "ask"], None)?,
        })
    };
    let nodes = shapes.instances(&sh("SPARQLFunction").into());
    nodes.into_iter().map(function).collect()
}

/// The parameters of a component or a function, by `sh:order` and then by name.
fn parameters(shapes: &Graph, owner: &Term) -> Result<Vec<Parameter>> {
    let mut parameters = Vec::new();
    for node in shapes.all(owner, "parameter") {
        let property = match (shapes.one(node, "path")?, shapes.text(node, "name")?) {
            (Some(path), _) => iri("path", path)?,
            (None, Some(name)) => NamedNode::new_unchecked(name),
            (None, None) => return Err(needs("parameter", "a node with sh:path", node)),
        };
        let name = property.as_str().rsplit(['#', '/', ':']).next();
        let parameter = Parameter {
            variable: Variable::new_unchecked(name.unwrap_or_default()),
            is_optional: shapes.is_on(node, "optional"),
            property,
        };
        parameters.push((shapes.order(node)?, parameter));
    }
    parameters.sort_by(|(a, p), (b, q)| a.total_cmp(b).then(p.variable.cmp(&q.variable)));
    Ok(parameters.into_iter().map(|(_, p)| p).collect())
}
