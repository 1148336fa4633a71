//! Fetching what a server says of some types, and of all that they lead to.

use oxigraph::model::{GraphName, NamedNode, Quad, Term, TermRef};
use rustc_hash::FxHashSet;

use super::client::Remote;
use super::select::{TRIPLE, quads, values};
use crate::store::export::TYPE_LINKS;
use crate::vocab::{owl, rdf, rdfs, rg};
use crate::{Error, Result};

const TYPES_PER_QUERY: usize = 64;
/// The longest chain of blank nodes that is followed, as in the list of an `owl:intersectionOf`.
const DEEPEST: usize = 32;

/// The type, or other thing, that a statement about a type relies on.
fn needed(quad: &Quad) -> Option<NamedNode> {
    let links = [rdfs::SUB_CLASS_OF, owl::EQUIVALENT_CLASS, rdf::FIRST];
    let is_link = links.contains(&quad.predicate.as_ref())
        || quad.predicate.as_str().starts_with(rg::NAMESPACE);
    match &quad.object {
        Term::NamedNode(iri) if is_link => Some(iri.clone()),
        _ => None,
    }
}

impl Remote {
    /// What is said of the types that the graphs of `recipes` use.
    pub(super) fn types_of<'a>(
        &self,
        recipes: impl Iterator<Item = &'a Quad>,
    ) -> Result<Vec<Quad>> {
        let of_recipe = |quad: &&Quad| TYPE_LINKS.contains(&quad.predicate.as_ref());
        let mut pending: Vec<NamedNode> = recipes.filter(of_recipe).filter_map(needed).collect();
        let (mut seen, mut all) = (FxHashSet::default(), Vec::new());
        while !pending.is_empty() {
            pending.retain(|iri| seen.insert(iri.clone()));
            pending.sort();
            let mut found = Vec::new();
            for types in pending.chunks(TYPES_PER_QUERY) {
                let mut quads = self.describe(types, true)?;
                // A store that was loaded from a dump, or `serve`, has its types in the default graph.
                let is_missing = |ty: &&NamedNode| {
                    !quads
                        .iter()
                        .any(|quad| quad.subject.as_ref() == ty.as_ref().into())
                };
                let missing: Vec<NamedNode> = types.iter().filter(is_missing).cloned().collect();
                quads.extend(self.describe(&missing, false)?);
                found.append(&mut quads);
            }
            // A type may name a diet, but a diet's rules are the kitchen's, and a recipe is no type.
            let is_no_type = |quad: &&Quad| {
                quad.predicate == rdf::TYPE
                    && [rg::DIET.into(), rg::RECIPE.into()].contains(&quad.object.as_ref())
            };
            let others: FxHashSet<_> = found
                .iter()
                .filter(is_no_type)
                .map(|quad| quad.subject.clone())
                .collect();
            found.retain(|quad| !others.contains(&quad.subject));
            pending = found.iter().filter_map(needed).collect();
            all.append(&mut found);
        }
        Ok(all)
    }

    /// The statements about `types` and their blank nodes. A blank node cannot be asked for by name,
    /// so a type that has some is asked for again, with longer chains, until none is left open.
    fn describe(&self, types: &[NamedNode], is_named: bool) -> Result<Vec<Quad>> {
        let mut all = self.chains(types, is_named, 0)?;
        let mut with_blanks: Vec<NamedNode> = types.to_vec();
        with_blanks.retain(|ty| {
            (all.iter()).any(|quad| {
                quad.object.is_blank_node() && quad.subject.as_ref() == ty.as_ref().into()
            })
        });
        for ty in with_blanks {
            all.retain(|quad| quad.subject.as_ref() != ty.as_ref().into());
            let mut depth = 2;
            all.extend(loop {
                let quads = self.chains(std::slice::from_ref(&ty), is_named, depth)?;
                if !reaches_past(&quads, &ty, depth) {
                    break quads;
                } else if depth >= DEEPEST {
                    return Err(self.fault(format!(
                        "{ty} has a chain of more than {DEEPEST} blank nodes"
                    )));
                }
                depth *= 2;
            });
        }
        Ok(all)
    }

    /// The statements about `types`, and about the blank nodes up to `depth` steps from them.
    fn chains(&self, types: &[NamedNode], is_named: bool, depth: usize) -> Result<Vec<Quad>> {
        let graph = if is_named { "GRAPH ?g " } else { "" };
        let pattern = match (types, depth) {
            ([], _) => return Ok(Vec::new()),
            (_, 0) => format!("VALUES ?s {} {graph}{{ ?s ?p ?o }}", values(types)),
            ([ty, ..], _) => {
                let chain = |length: usize| {
                    let node = |step: usize| match step {
                        0 => ty.to_string(),
                        _ if step == length => "?s".to_owned(),
                        _ => format!("?b{step}"),
                    };
                    let link = |step| {
                        format!(
                            "{} ?p{step} {1} FILTER (isBlank({1})) ",
                            node(step - 1),
                            node(step)
                        )
                    };
                    let links: String = (1..=length).map(link).collect();
                    format!(" UNION {{ {graph}{{ {links} ?s ?p ?o }} }}")
                };
                let chains: String = (1..=depth).map(chain).collect();
                format!("{{ {graph}{{ {ty} ?p ?o }} BIND ({ty} AS ?s) }}{chains}")
            }
        };
        match self.select(&format!("SELECT {TRIPLE} WHERE {{ {pattern} }}")) {
            Err(Error::CutShort { .. }) if types.len() > 1 => {
                let (left, right) = types.split_at(types.len() / 2);
                Ok([
                    self.chains(left, is_named, depth)?,
                    self.chains(right, is_named, depth)?,
                ]
                .concat())
            }
            rows => quads(&rows?, &GraphName::DefaultGraph).map_err(|cause| self.fault(cause)),
        }
    }
}

/// Whether a blank node is more than `depth` steps from `start`.
fn reaches_past(quads: &[Quad], start: &NamedNode, depth: usize) -> bool {
    let mut seen: FxHashSet<TermRef<'_>> = FxHashSet::default();
    let mut reached: Vec<TermRef<'_>> = vec![start.as_ref().into()];
    for _ in 0..=depth {
        let from = quads
            .iter()
            .filter(|quad| reached.contains(&quad.subject.as_ref().into()));
        let next = from.map(|quad| quad.object.as_ref());
        reached = next
            .filter(|node| node.is_blank_node() && seen.insert(*node))
            .collect();
    }
    !reached.is_empty()
}
