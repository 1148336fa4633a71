//! From a shapes graph to a [`Schema`].

use std::cmp::Ordering;

use oxigraph::model::{NamedNode, Term};

use super::graph::{Graph, Nodes, needs, sh};
use super::model::{Constraint, Expression, Head, Rule, Schema, Shape, ShapeId, Target};
use super::path::Path;
use super::read_sparql::{self, Component};
use super::recursion;
use super::values::{ValueTest, count, iri};
use crate::vocab::{self, owl, rdf, rdfs};
use crate::{Error, Result, limits};

/// The properties that make their subject a shape that is run for its own sake.
const STARTS: [&str; 6] = [
    "targetNode",
    "targetClass",
    "targetSubjectsOf",
    "targetObjectsOf",
    "target",
    "rule",
];

/// The constraints that mean nothing without a path.
const NEED_A_PATH: &str = "minCount maxCount uniqueLang lessThan lessThanOrEquals";

pub(super) fn compile(source: Graph) -> Result<Schema> {
    let mut classes = source.instances(&rdfs::CLASS.into());
    classes.extend(source.instances(&owl::CLASS.into()));
    let mut compiler = Compiler {
        graph: &source,
        nodes: Nodes::default(),
        components: Component::all_in(&source)?,
        classes,
        expression_parts: 0,
    };
    for name in STARTS.into_iter().chain(["property", "sparql"]) {
        let triples = source.with_property(sh(name).as_ref());
        (compiler.nodes).extend(triples.map(|[shape, ..]| shape.clone()));
    }
    for kind in ["NodeShape", "PropertyShape"] {
        compiler.nodes.extend(source.instances(&sh(kind).into()));
    }
    let (mut shapes, mut rules) = (Vec::new(), Vec::new());
    while let Some(node) = compiler.nodes.get_index(shapes.len()).cloned() {
        rules.extend(compiler.rules(&node, shapes.len())?);
        shapes.push(compiler.shape(node)?);
    }
    recursion::check(&shapes)?;
    rules.sort_by(|a, b| a.order.total_cmp(&b.order));
    Ok(Schema {
        functions: read_sparql::functions(&source)?,
        source,
        shapes,
        rules,
    })
}

struct Compiler<'a> {
    graph: &'a Graph,
    /// The shapes that have been met, each at its [`ShapeId`].
    nodes: Nodes,
    components: Vec<Component>,
    /// A shape that is one of these targets its own instances.
    classes: Nodes,
    expression_parts: usize,
}

impl Compiler<'_> {
    fn id(&mut self, name: &str, node: &Term) -> Result<ShapeId> {
        match node {
            Term::Literal(_) => Err(needs(name, "a shape", node)),
            _ => Ok(self.nodes.insert_full(node.clone()).0),
        }
    }

    fn shape(&mut self, node: Term) -> Result<Shape> {
        let graph = self.graph;
        let path = graph.one(&node, "path")?;
        let path = path.map(|path| Ok::<_, Error>((Path::read(graph, path)?, path.clone())));
        let severity = graph.one(&node, "severity")?;
        let mut shape = Shape {
            path: path.transpose()?,
            targets: Vec::new(),
            constraints: Vec::new(),
            severity: severity.map_or(Ok(sh("Violation")), |s| iri("severity", s))?,
            messages: graph.all(&node, "message").into_iter().cloned().collect(),
            node,
        };
        if graph.is_on(&shape.node, "deactivated") {
            return Ok(shape);
        }
        let (node, path) = (&shape.node, shape.path.as_ref().map(|(path, _)| path));
        if self.classes.contains(node) {
            shape.targets.push(Target::Class(node.clone()));
        }
        for [_, property, value] in graph.triples([Some(node.as_ref()), None, None]) {
            let Some(name) = shacl_name(property) else {
                continue;
            };
            if path.is_none() && NEED_A_PATH.split(' ').any(|known| known == name) {
                return Err(Error::Shapes(format!(
                    "sh:{name} needs a sh:path beside it"
                )));
            }
            shape.targets.extend(self.target(name, value)?);
            if let Some(constraint) = self.constraint(node, path, name, value)? {
                shape.constraints.push((component_of(name), constraint));
            }
        }
        for component in &self.components {
            for constraint in component.constraints(graph, node, path)? {
                let constraint = Constraint::Sparql(Box::new(constraint));
                shape.constraints.push((component.iri.clone(), constraint));
            }
        }
        Ok(shape)
    }

    fn target(&self, name: &str, value: &Term) -> Result<Option<Target>> {
        Ok(Some(match name {
            "targetNode" => Target::Node(value.clone()),
            "targetClass" => Target::Class(resource(name, value)?),
            "targetSubjectsOf" => Target::SubjectsOf(iri(name, value)?),
            "targetObjectsOf" => Target::ObjectsOf(iri(name, value)?),
            "target" => {
                let query = read_sparql::query(self.graph, value, &["select"], None)?;
                Target::Select(Box::new(query))
            }
            _ => return Ok(None),
        }))
    }

    /// The constraint that `shape sh:{name} value` states, if it states one.
    fn constraint(
        &mut self,
        shape: &Term,
        path: Option<&Path>,
        name: &str,
        value: &Term,
    ) -> Result<Option<Constraint>> {
        let graph = self.graph;
        Ok(Some(match name {
            "class" => Constraint::Class(resource(name, value)?),
            "minCount" => Constraint::MinCount(count(name, value)?),
            "maxCount" => Constraint::MaxCount(count(name, value)?),
            "uniqueLang" if graph.is_on(shape, name) => Constraint::UniqueLang,
            "hasValue" => Constraint::HasValue(value.clone()),
            "equals" => Constraint::Equals(iri(name, value)?),
            "disjoint" => Constraint::Disjoint(iri(name, value)?),
            "lessThan" => Constraint::Before(iri(name, value)?, Ordering::is_lt),
            "lessThanOrEquals" => Constraint::Before(iri(name, value)?, Ordering::is_le),
            "closed" if graph.is_on(shape, name) => Constraint::Closed(self.allowed(shape)?),
            "property" if graph.one(value, "path")?.is_none() => {
                return Err(needs(name, "a shape with sh:path", value));
            }
            "property" => Constraint::Property(self.id(name, value)?),
            "node" => Constraint::Conforms(vec![self.id(name, value)?], 1..=usize::MAX),
            "not" => Constraint::Conforms(vec![self.id(name, value)?], 0..=0),
            "and" | "or" | "xone" => {
                let members = graph.list(value, name)?.into_iter();
                let members = members.map(|member| self.id(name, member));
                let members = members.collect::<Result<Vec<_>>>()?;
                let bounds = match name {
                    "and" => members.len()..=usize::MAX,
                    "or" => 1..=usize::MAX,
                    _ => 1..=1,
                };
                Constraint::Conforms(members, bounds)
            }
            "qualifiedMinCount" => return self.qualified(shape, count(name, value)?, usize::MAX),
            "qualifiedMaxCount" => return self.qualified(shape, 0, count(name, value)?),
            "sparql" if !graph.is_on(value, "deactivated") => {
                let mut constraint = read_sparql::constraint(graph, value, path, Vec::new())?;
                constraint.node = Some(value.clone());
                Constraint::Sparql(Box::new(constraint))
            }
            "expression" => Constraint::Expression(self.whole_expression(value)?),
            _ => return Ok(ValueTest::read(graph, shape, name, value)?.map(Constraint::Value)),
        }))
    }

    /// The properties that a closed shape allows.
    fn allowed(&self, shape: &Term) -> Result<Nodes> {
        let properties = self.graph.all(shape, "property").into_iter();
        let mut allowed: Vec<&Term> = properties.flat_map(|p| self.graph.all(p, "path")).collect();
        for list in self.graph.all(shape, "ignoredProperties") {
            allowed.extend(self.graph.list(list, "ignoredProperties")?);
        }
        Ok(allowed.into_iter().cloned().collect())
    }

    fn qualified(&mut self, shape: &Term, least: usize, most: usize) -> Result<Option<Constraint>> {
        const NAME: &str = "qualifiedValueShape";
        let graph = self.graph;
        let Some(own) = graph.one(shape, NAME)? else {
            return Ok(None);
        };
        let mut siblings = Vec::new();
        if graph.is_on(shape, "qualifiedValueShapesDisjoint") {
            let parents = graph.subjects(sh("property").as_ref(), shape);
            let properties = parents.flat_map(|parent| graph.all(parent, "property"));
            for other in properties.flat_map(|property| graph.all(property, NAME)) {
                siblings.extend((other != own).then_some(self.id(NAME, other)?));
            }
        }
        let own = self.id(NAME, own)?;
        Ok(Some(Constraint::Qualified(own, siblings, least..=most)))
    }

    fn rules(&mut self, node: &Term, shape: ShapeId) -> Result<Vec<Rule>> {
        let (graph, mut rules) = (self.graph, Vec::new());
        for rule in graph.all(node, "rule") {
            if graph.is_on(rule, "deactivated") {
                continue;
            }
            let mut place = |name| match graph.one(rule, name)? {
                Some(value) => self.whole_expression(value),
                None => Err(Error::Shapes(format!(
                    "a rule needs sh:construct, or else sh:{name}"
                ))),
            };
            let head = match graph.one(rule, "construct")? {
                Some(_) => {
                    let query = read_sparql::query(graph, rule, &["construct"], None)?;
                    Head::Construct(Box::new(query))
                }
                None => {
                    let triple = [place("subject")?, place("predicate")?, place("object")?];
                    Head::Triple(Box::new(triple))
                }
            };
            let conditions = graph.all(rule, "condition").into_iter();
            let conditions = conditions.map(|condition| self.id("condition", condition));
            rules.push(Rule {
                order: graph.order(rule)?,
                shape,
                conditions: conditions.collect::<Result<_>>()?,
                head,
            });
        }
        Ok(rules)
    }

    fn whole_expression(&mut self, node: &Term) -> Result<Expression> {
        self.expression_parts = 0;
        self.expression(node)
    }

    fn expression(&mut self, node: &Term) -> Result<Expression> {
        const MOST: usize = limits::SPARQL_OPERATORS;
        let graph = self.graph;
        self.expression_parts += 1;
        if self.expression_parts > MOST {
            return Err(Error::Shapes(format!(
                "a node expression contains itself, or has more than {MOST} parts"
            )));
        } else if *node == sh("this").into() {
            return Ok(Expression::This);
        } else if !node.is_blank_node() {
            return Ok(Expression::Constant(node.clone()));
        }
        let input = graph
            .one(node, "nodes")?
            .map(|nodes| self.expression(nodes));
        let input = Box::new(input.transpose()?.unwrap_or(Expression::This));
        if let Some(path) = graph.one(node, "path")? {
            return Ok(Expression::Path(Path::read(graph, path)?, input));
        } else if let Some(shape) = graph.one(node, "filterShape")? {
            return Ok(Expression::Filter(self.id("filterShape", shape)?, input));
        }
        let triples = graph.triples([Some(node.as_ref()), None, None]);
        let mut lists = triples.filter(|[.., value]| {
            value.as_ref() == rdf::NIL.into() || graph.objects(value, rdf::FIRST).next().is_some()
        });
        let Some([_, operator, list]) = lists.next() else {
            return Err(needs("expression", "a node expression", node));
        };
        let operands = graph.list(list, "expression")?.into_iter();
        let operands = operands.map(|operand| self.expression(operand));
        let operands = operands.collect::<Result<_>>()?;
        Ok(match shacl_name(operator) {
            Some("union") => Expression::Union(operands),
            Some("intersection") => Expression::Intersection(operands),
            _ => Expression::Call(iri("expression", operator)?, operands),
        })
    }
}

fn shacl_name(term: &Term) -> Option<&str> {
    match term {
        Term::NamedNode(node) => node.as_str().strip_prefix(vocab::sh::NAMESPACE),
        _ => None,
    }
}

fn resource(name: &str, value: &Term) -> Result<Term> {
    match value {
        Term::Literal(_) => Err(needs(name, "a class", value)),
        _ => Ok(value.clone()),
    }
}

/// The built-in component that has the parameter with this name.
fn component_of(name: &str) -> NamedNode {
    let (first, rest) = match name {
        "sparql" => ("SPARQL", ""),
        _ => name.split_at(1),
    };
    sh(&format!(
        "{}{rest}ConstraintComponent",
        first.to_uppercase()
    ))
}
