//! [Property paths](https://www.w3.org/TR/shacl/#property-paths).

use std::fmt;

use oxigraph::model::{NamedNode, Term};

use super::graph::{Graph, Nodes, closure, needs};
use crate::vocab::rdf;
use crate::{Error, Result, limits};

/// Parts of a path may be shared, so a few triples can describe a vast one.
const MOST_PARTS: usize = limits::SPARQL_OPERATORS;

pub(super) enum Path {
    Property(NamedNode),
    Inverse(Box<Path>),
    Sequence(Vec<Path>),
    Alternative(Vec<Path>),
    ZeroOrMore(Box<Path>),
    OneOrMore(Box<Path>),
    ZeroOrOne(Box<Path>),
}

impl Path {
    pub(super) fn read(shapes: &Graph, node: &Term) -> Result<Self> {
        Self::read_part(shapes, node, &mut 0)
    }

    fn read_part(shapes: &Graph, node: &Term, parts: &mut usize) -> Result<Self> {
        type Wrap = fn(Box<Path>) -> Path;
        const UNARY: [(&str, Wrap); 4] = [
            ("inversePath", Path::Inverse),
            ("zeroOrMorePath", Path::ZeroOrMore),
            ("oneOrMorePath", Path::OneOrMore),
            ("zeroOrOnePath", Path::ZeroOrOne),
        ];
        *parts += 1;
        if *parts > MOST_PARTS {
            return Err(Error::Shapes(format!(
                "a path contains itself, or has more than {MOST_PARTS} parts"
            )));
        }
        let mut members = |list, name| -> Result<Vec<Self>> {
            let members = shapes.list(list, name)?;
            if members.is_empty() {
                return Err(needs(name, "a list of paths", list));
            }
            let each = members.into_iter();
            each.map(|member| Self::read_part(shapes, member, parts))
                .collect()
        };
        if let Term::NamedNode(property) = node {
            return Ok(Self::Property(property.clone()));
        } else if shapes.objects(node, rdf::FIRST).next().is_some() {
            return members(node, "path").map(Self::Sequence);
        } else if let Some(list) = shapes.one(node, "alternativePath")? {
            return members(list, "alternativePath").map(Self::Alternative);
        }
        for (name, wrap) in UNARY {
            if let Some(inner) = shapes.one(node, name)? {
                return Ok(wrap(Box::new(Self::read_part(shapes, inner, parts)?)));
            }
        }
        Err(needs("path", "a property or a path", node))
    }

    /// The nodes that the path leads to from `start`.
    pub(super) fn values(&self, data: &Graph, start: &Term) -> Nodes {
        self.follow(data, start, true)
    }

    fn follow(&self, data: &Graph, start: &Term, forward: bool) -> Nodes {
        let step = |path: &Self, from: &Term| path.follow(data, from, forward);
        let itself = || Nodes::from_iter([start.clone()]);
        match self {
            Self::Property(p) if forward => data.objects(start, p.as_ref()).cloned().collect(),
            Self::Property(p) => data.subjects(p.as_ref(), start).cloned().collect(),
            Self::Inverse(path) => path.follow(data, start, !forward),
            Self::Sequence(paths) => {
                let onward =
                    |nodes: Nodes, path| nodes.iter().flat_map(|node| step(path, node)).collect();
                match forward {
                    true => paths.iter().fold(itself(), onward),
                    false => paths.iter().rev().fold(itself(), onward),
                }
            }
            Self::Alternative(paths) => paths.iter().flat_map(|path| step(path, start)).collect(),
            Self::ZeroOrMore(path) => closure(itself(), |node| step(path, node)),
            Self::OneOrMore(path) => closure(step(path, start), |node| step(path, node)),
            Self::ZeroOrOne(path) => itself().into_iter().chain(step(path, start)).collect(),
        }
    }
}

/// The path in SPARQL.
impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |paths: &[Self], mark| {
            let each: Vec<String> = paths.iter().map(Self::to_string).collect();
            each.join(mark)
        };
        match self {
            Self::Property(property) => write!(f, "{property}"),
            Self::Inverse(path) => write!(f, "(^{path})"),
            Self::Sequence(paths) => write!(f, "({})", joined(paths, "/")),
            Self::Alternative(paths) => write!(f, "({})", joined(paths, "|")),
            Self::ZeroOrMore(path) => write!(f, "({path}*)"),
            Self::OneOrMore(path) => write!(f, "({path}+)"),
            Self::ZeroOrOne(path) => write!(f, "({path}?)"),
        }
    }
}
