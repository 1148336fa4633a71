//! Checking nodes against shapes.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use oxigraph::model::{Literal, NamedNode, Term, Variable};
use oxigraph::sparql::QuerySolution;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use spargebra::Query;

use super::graph::{Graph, Nodes};
use super::model::{Bindings, Constraint, Expression, Shape, ShapeId, SparqlConstraint, Target};
use super::queries::{Graphs, SHAPES_GRAPH};
use crate::store::sparql::with_deep_stack;
use crate::store::xsd::compare;
use crate::vocab::rdf;
use crate::{Error, Result};

/// One `sh:ValidationResult`.
pub(super) struct Finding<'a> {
    pub shape: &'a Shape,
    pub component: &'a NamedNode,
    pub focus: Term,
    pub fault: Fault,
}

/// What a constraint says of its finding. The shape supplies a path and messages that it leaves out.
#[derive(Default)]
pub(super) struct Fault {
    pub value: Option<Term>,
    pub path: Option<Term>,
    pub messages: Vec<Term>,
    pub constraint: Option<Term>,
}

impl Fault {
    fn of(value: &Term) -> Self {
        Self {
            value: Some(value.clone()),
            ..Self::default()
        }
    }
}

pub(super) struct Checker<'a> {
    graphs: &'a Graphs,
    data: &'a Graph,
    /// What conforms, if all that is still being checked does.
    assumed: IndexSet<(ShapeId, Term), FxBuildHasher>,
    refuted: FxHashSet<(ShapeId, Term)>,
    /// The shapes and nodes whose findings are being gathered.
    open: FxHashSet<(ShapeId, Term)>,
    subclasses: FxHashMap<&'a Term, Nodes>,
    /// How many targets have been checked.
    pub focus_nodes: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn new(graphs: &'a Graphs) -> Self {
        Self {
            graphs,
            data: &graphs.data,
            assumed: IndexSet::default(),
            refuted: FxHashSet::default(),
            open: FxHashSet::default(),
            subclasses: FxHashMap::default(),
            focus_nodes: 0,
        }
    }

    /// The findings for the targets of every shape.
    pub(super) fn findings(&mut self) -> Result<Vec<Finding<'a>>> {
        let mut findings = Vec::new();
        for shape in 0..self.graphs.schema.shapes.len() {
            for focus in self.targets(shape)? {
                self.focus_nodes += 1;
                self.gather(shape, &focus, &mut findings)?;
            }
        }
        Ok(findings)
    }

    fn shape(&self, id: ShapeId) -> &'a Shape {
        &self.graphs.schema.shapes[id]
    }

    pub(super) fn targets(&self, shape: ShapeId) -> Result<Nodes> {
        let mut nodes = Nodes::default();
        let with = |property: &NamedNode| self.data.with_property(property.as_ref());
        for target in &self.shape(shape).targets {
            match target {
                Target::Node(node) => nodes.extend([node.clone()]),
                Target::Class(class) => nodes.extend(self.data.instances(class)),
                Target::SubjectsOf(p) => nodes.extend(with(p).map(|[subject, ..]| subject.clone())),
                Target::ObjectsOf(p) => nodes.extend(with(p).map(|[.., object]| object.clone())),
                Target::Select(query) => {
                    let rows = self.graphs.rows(query, &[])?;
                    nodes.extend(rows.iter().filter_map(|row| row.get("this").cloned()));
                }
            }
        }
        Ok(nodes)
    }

    fn values(&self, shape: &Shape, focus: &Term) -> Nodes {
        match &shape.path {
            Some((path, _)) => path.values(self.data, focus),
            None => Nodes::from_iter([focus.clone()]),
        }
    }

    fn gather(&mut self, id: ShapeId, focus: &Term, findings: &mut Vec<Finding<'a>>) -> Result<()> {
        let (shape, key) = (self.shape(id), (id, focus.clone()));
        if !self.open.insert(key.clone()) {
            return Ok(());
        }
        let values = self.values(shape, focus);
        for (component, constraint) in &shape.constraints {
            if let Constraint::Property(inner) = constraint {
                for value in &values {
                    with_deep_stack(|| self.gather(*inner, value, findings))?;
                }
                continue;
            }
            let faults = self.faults(shape, constraint, focus, &values)?;
            findings.extend(faults.into_iter().map(|fault| Finding {
                shape,
                component,
                focus: focus.clone(),
                fault,
            }));
        }
        self.open.remove(&key);
        Ok(())
    }

    /// A node that is met again while it is being checked is taken to conform.
    pub(super) fn conforms(&mut self, id: ShapeId, focus: &Term) -> Result<bool> {
        let (shape, key, before) = (self.shape(id), (id, focus.clone()), self.assumed.len());
        if self.refuted.contains(&key) {
            return Ok(false);
        } else if !self.assumed.insert(key.clone()) {
            return Ok(true);
        }
        let values = self.values(shape, focus);
        for (_, constraint) in &shape.constraints {
            if !with_deep_stack(|| self.faults(shape, constraint, focus, &values))?.is_empty() {
                self.assumed.truncate(before);
                self.refuted.insert(key);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How many of `shapes` a node conforms to.
    fn count(&mut self, shapes: &[ShapeId], node: &Term) -> Result<usize> {
        let each = shapes.iter().map(|&shape| self.conforms(shape, node));
        each.map(|conforms| conforms.map(usize::from)).sum()
    }

    fn faults(
        &mut self,
        shape: &Shape,
        constraint: &'a Constraint,
        focus: &Term,
        values: &Nodes,
    ) -> Result<Vec<Fault>> {
        let data = self.data;
        let unless = |holds: bool| Ok(Vec::from_iter((!holds).then(Fault::default)));
        let of = |property: &NamedNode| -> Nodes {
            data.objects(focus, property.as_ref()).cloned().collect()
        };
        match constraint {
            Constraint::Value(test) => each(values, |value| Ok(test.holds(value))),
            Constraint::Class(class) => {
                let classes = self.subclasses.entry(class);
                let classes = classes.or_insert_with(|| data.subclasses(class));
                each(values, |value| {
                    Ok((data.objects(value, rdf::TYPE)).any(|own| classes.contains(own)))
                })
            }
            Constraint::MinCount(least) => unless(values.len() >= *least),
            Constraint::MaxCount(most) => unless(values.len() <= *most),
            Constraint::HasValue(value) => unless(values.contains(value)),
            Constraint::UniqueLang => Ok(repeated_languages(values)),
            Constraint::Equals(p) => {
                Ok(values.symmetric_difference(&of(p)).map(Fault::of).collect())
            }
            Constraint::Disjoint(p) => Ok(values.intersection(&of(p)).map(Fault::of).collect()),
            Constraint::Before(property, holds) => {
                let others = of(property);
                let pairs = values
                    .iter()
                    .flat_map(|a| others.iter().map(move |b| (a, b)));
                let wrong = pairs.filter(|(a, b)| !compare(a, b).is_some_and(holds));
                Ok(wrong.map(|(value, _)| Fault::of(value)).collect())
            }
            Constraint::Closed(allowed) => {
                let about = |value: &Term| data.triples([Some(value.as_ref()), None, None]);
                let others =
                    (values.iter().flat_map(about)).filter(|[_, p, _]| !allowed.contains(*p));
                let fault = |[_, property, value]: [&Term; 3]| Fault {
                    path: Some(property.clone()),
                    ..Fault::of(value)
                };
                Ok(others.map(fault).collect())
            }
            Constraint::Property(inner) => each(values, |value| self.conforms(*inner, value)),
            Constraint::Conforms(shapes, bounds) => each(values, |value| {
                Ok(bounds.contains(&self.count(shapes, value)?))
            }),
            Constraint::Qualified(own, siblings, bounds) => {
                let others = each(values, |value| {
                    Ok(self.conforms(*own, value)? && self.count(siblings, value)? == 0)
                })?;
                unless(bounds.contains(&(values.len() - others.len())))
            }
            Constraint::Sparql(constraint) => self.ask_sparql(shape, constraint, focus, values),
            Constraint::Expression(expression) => each(values, |value| {
                let results = self.evaluate(expression, value)?;
                Ok(results.iter().eq([&Literal::from(true).into()]))
            }),
        }
    }

    fn ask_sparql(
        &self,
        shape: &Shape,
        constraint: &SparqlConstraint,
        focus: &Term,
        values: &Nodes,
    ) -> Result<Vec<Fault>> {
        let mut bindings = [prebound(shape, focus), constraint.parameters.clone()].concat();
        let fault = |row: &QuerySolution| {
            let own = row.get("message").map(|message| vec![message.clone()]);
            let filled = || constraint.messages.iter().map(|m| fill(m, row)).collect();
            let itself = shape.path.is_none().then_some(focus);
            Fault {
                value: row.get("value").or(itself).cloned(),
                path: row.get("path").filter(|path| path.is_named_node()).cloned(),
                messages: own.unwrap_or_else(filled),
                constraint: constraint.node.clone(),
            }
        };
        let yes = Term::from(Literal::from(true));
        if !matches!(constraint.query, Query::Ask { .. }) {
            let rows = self.graphs.rows(&constraint.query, &bindings)?;
            return match rows.iter().any(|row| row.get("failure") == Some(&yes)) {
                true => Err(Error::Shapes(format!(
                    "a query reports a ?failure for {focus}"
                ))),
                false => Ok(rows.iter().map(fault).collect()),
            };
        }
        let says_yes = |bindings: &Bindings| {
            let rows = self.graphs.rows(&constraint.query, bindings)?;
            Ok::<_, Error>(rows.iter().any(|row| row.get(0) == Some(&yes)))
        };
        let as_row = |bindings: &Bindings| {
            let pairs = bindings.iter().cloned().map(|(v, term)| (v, Some(term)));
            QuerySolution::from(pairs.unzip::<_, _, Vec<_>, Vec<_>>())
        };
        // Under `sh:sparql`, an ASK looks for a fault as a SELECT does. A validator's approves a value.
        if constraint.node.is_some() {
            return Ok(Vec::from_iter(
                says_yes(&bindings)?.then(|| fault(&as_row(&bindings))),
            ));
        }
        let mut faults = Vec::new();
        for value in values {
            bindings.push((Variable::new_unchecked("value"), value.clone()));
            if !says_yes(&bindings)? {
                faults.push(fault(&as_row(&bindings)));
            }
            bindings.pop();
        }
        Ok(faults)
    }

    /// The nodes that an expression gives for a focus node.
    pub(super) fn evaluate(&mut self, expression: &Expression, focus: &Term) -> Result<Nodes> {
        let mut all = |operands: &[Expression]| -> Result<Vec<Nodes>> {
            operands.iter().map(|e| self.evaluate(e, focus)).collect()
        };
        Ok(match expression {
            Expression::This => Nodes::from_iter([focus.clone()]),
            Expression::Constant(term) => Nodes::from_iter([term.clone()]),
            Expression::Union(operands) => all(operands)?.into_iter().flatten().collect(),
            Expression::Intersection(operands) => {
                let common = all(operands)?.into_iter().reduce(|a, b| &a & &b);
                common.unwrap_or_default()
            }
            Expression::Path(path, input) => {
                let starts = self.evaluate(input, focus)?;
                (starts.iter().flat_map(|node| path.values(self.data, node))).collect()
            }
            Expression::Filter(shape, input) => {
                let mut kept = Nodes::default();
                for node in self.evaluate(input, focus)? {
                    kept.extend(self.conforms(*shape, &node)?.then_some(node));
                }
                kept
            }
            Expression::Call(iri, operands) => {
                let arguments = all(operands)?;
                self.call(iri, &arguments)?
            }
        })
    }

    /// The values of a function for every choice of its arguments.
    fn call(&self, iri: &NamedNode, arguments: &[Nodes]) -> Result<Nodes> {
        let function = self.graphs.schema.functions.iter().find(|f| f.iri == *iri);
        let unknown = || Error::Shapes(format!("{iri} is no sh:SPARQLFunction of the shapes"));
        let function = function.ok_or_else(unknown)?;
        let mut choices: Vec<Vec<Option<&Term>>> = vec![Vec::new()];
        for nodes in arguments {
            let options = || {
                nodes
                    .iter()
                    .map(Some)
                    .chain(nodes.is_empty().then_some(None))
            };
            let longer = |chosen: Vec<_>| options().map(move |o| [&chosen[..], &[o]].concat());
            choices = choices.into_iter().flat_map(longer).collect();
        }
        let values = choices
            .iter()
            .map(|chosen| self.graphs.call(function, chosen));
        values.filter_map(Result::transpose).collect()
    }
}

/// The variables that every query of a shape may use.
pub(super) fn prebound(shape: &Shape, focus: &Term) -> Bindings {
    let values = [
        ("this", focus.clone()),
        ("currentShape", shape.node.clone()),
        ("shapesGraph", SHAPES_GRAPH.into()),
    ];
    (values.map(|(name, value)| (Variable::new_unchecked(name), value))).into()
}

/// A fault for each value that does not pass.
fn each(values: &Nodes, mut passes: impl FnMut(&Term) -> Result<bool>) -> Result<Vec<Fault>> {
    let mut faults = Vec::new();
    for value in values {
        faults.extend((!passes(value)?).then(|| Fault::of(value)));
    }
    Ok(faults)
}

fn repeated_languages(values: &Nodes) -> Vec<Fault> {
    let mut uses = BTreeMap::<&str, usize>::new();
    for value in values {
        if let Term::Literal(text) = value
            && let Some(language) = text.language()
        {
            *uses.entry(language).or_default() += 1;
        }
    }
    let repeated = uses.into_values().filter(|&uses| uses > 1);
    repeated.map(|_| Fault::default()).collect()
}

/// A message with values in the place of `{?name}` and `{$name}`.
fn fill(message: &Term, row: &QuerySolution) -> Term {
    let Term::Literal(template) = message else {
        return message.clone();
    };
    let mut text = template.value().to_owned();
    for (variable, value) in row {
        let value = match value {
            Term::Literal(literal) => literal.value().to_owned(),
            other => other.to_string(),
        };
        for mark in ['?', '$'] {
            text = text.replace(&format!("{{{mark}{}}}", variable.as_str()), &value);
        }
    }
    match template.language() {
        Some(language) => Literal::new_language_tagged_literal_unchecked(text, language).into(),
        None => Literal::from(text).into(),
    }
}
