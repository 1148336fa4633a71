//! Finding recipes and types on a server by what people call them.

use std::collections::BTreeSet;

use oxigraph::model::{Literal, NamedNode, Term};

use super::client::Remote;
use super::select::iri;
use crate::model::NameError;
use crate::model::names::{name_of, slug};
use crate::vocab::{KITCHEN, LOCAL};
use crate::{Cookbook, Result};

const RECIPES_PER_PAGE: usize = 10_000;

/// The name as an IRI, if it is one.
fn as_iri(name: &str) -> Option<NamedNode> {
    let name = name.trim().trim_start_matches('<').trim_end_matches('>');
    let is_iri = name.contains("://") || name.starts_with("urn:");
    NamedNode::new(name).ok().filter(|_| is_iri)
}

/// A filter for the IRIs in `?it` whose name is `name`, as it is given or as a title would be named.
fn is_named(name: &str) -> String {
    let names = BTreeSet::from([name.to_owned(), slug(name)]);
    let ends = names
        .iter()
        .flat_map(|name| ['/', '#', ':'].map(|mark| format!("{mark}{name}")));
    let tests = ends.map(|end| format!("STRENDS(STR(?it), {})", Literal::from(end)));
    tests.collect::<Vec<_>>().join(" || ")
}

fn is_labelled(name: &str) -> String {
    let name = Literal::from(name.trim());
    format!("STR(?label) = {name} || LCASE(STR(?label)) = LCASE({name})")
}

impl Remote {
    /// The one thing that the first pattern to match anything finds. A cook's own comes before a built-in one.
    fn only(&self, what: &'static str, name: &str, patterns: &[String]) -> Result<NamedNode> {
        for pattern in patterns {
            let rows = self.select(&format!("SELECT DISTINCT ?it WHERE {{ {pattern} }}"))?;
            let mut found: Vec<NamedNode> = rows.iter().filter_map(|row| iri(row, "it")).collect();
            let mut prefer = |is_better: &dyn Fn(&str) -> bool| {
                if found.iter().any(|iri| is_better(iri.as_str())) {
                    found.retain(|iri| is_better(iri.as_str()));
                }
            };
            prefer(&|iri| name_of(iri) == name);
            prefer(&|iri| !iri.starts_with(KITCHEN));
            if what == "type" {
                // The forms of a minted food are below it in the path, and one has its very label.
                let all = found.clone();
                found.retain(|form| {
                    !all.iter()
                        .any(|food| form.as_str().starts_with(&format!("{}/", food.as_str())))
                });
            }
            found.sort();
            if found.len() > 1 {
                let candidates = found.into_iter().map(NamedNode::into_string).collect();
                let name = name.to_owned();
                return Err(NameError::Ambiguous {
                    what,
                    name,
                    candidates,
                }
                .into());
            } else if let Some(iri) = found.pop() {
                return Ok(iri);
            }
        }
        Err(self.fault(format!("it has no {what} called \"{name}\"")))
    }

    /// The recipe with this name, title or IRI.
    pub(super) fn find_recipe(&self, name: &str) -> Result<NamedNode> {
        let recipe = "GRAPH ?it { ?it a rg:Recipe }";
        let patterns = match as_iri(name) {
            Some(iri) => vec![format!(
                "GRAPH {iri} {{ ?it a rg:Recipe }} FILTER (?it = {iri})"
            )],
            None => vec![
                format!("{recipe} FILTER ({})", is_named(name)),
                format!(
                    "GRAPH ?it {{ ?it a rg:Recipe ; rdfs:label ?label }} FILTER ({})",
                    is_labelled(name)
                ),
            ],
        };
        self.only("recipe", name, &patterns)
    }

    /// The type that `cookbook` knows by this name, unless it was minted there; else the server's.
    pub(super) fn find_type(&self, name: &str, cookbook: &Cookbook) -> Result<NamedNode> {
        if let Some(iri) = as_iri(&cookbook.prefixes().expand(name)) {
            return Ok(iri);
        } else if let Ok(ty) = cookbook.find_type(name, None)
            && !ty.iri().starts_with(LOCAL)
        {
            return Ok(ty.as_node().into());
        }
        let anywhere =
            |pattern: String| format!("{{ GRAPH ?g {{ {pattern} }} }} UNION {{ {pattern} }}");
        let class = "?it rdfs:subClassOf ?above";
        let labelled = |property| {
            anywhere(format!(
                "{class} ; {property} ?label FILTER ({})",
                is_labelled(name)
            ))
        };
        let patterns = [
            labelled("rdfs:label"),
            anywhere(format!("{class} FILTER ({})", is_named(name))),
            labelled("skos:altLabel"),
        ];
        self.only("type", name, &patterns)
    }

    /// The IRIs of all the server's recipes, in order.
    pub fn recipes(&self) -> Result<Vec<String>> {
        let recipes = "SELECT DISTINCT ?it WHERE { GRAPH ?it { ?it a rg:Recipe } }";
        let counted = self.select(&format!(
            "SELECT (COUNT(*) AS ?n) WHERE {{ {{ {recipes} }} }}"
        ))?;
        let count: usize = match counted.first().and_then(|row| row.get("n")) {
            Some(Term::Literal(count)) => count.value().parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.fault("it did not count its recipes"))?;
        let mut all = BTreeSet::new();
        while all.len() < count {
            // A page that a limit on rows cut loses nothing, as the next starts where it stopped.
            // Virtuoso sorts only so many rows unless the order is that of a subquery, and it cannot
            // be asked for the IRIs after a given one: it miscompares those that are not ASCII.
            let before = all.len();
            let reply = self.ask_for_rows(&format!(
                "SELECT ?it WHERE {{ {{ {recipes} ORDER BY ?it }} }} OFFSET {before} LIMIT {RECIPES_PER_PAGE}"
            ))?;
            reply.check_whole(Some(0))?;
            let rows = self.rows(&reply)?;
            all.extend(
                rows.iter()
                    .filter_map(|row| iri(row, "it"))
                    .map(NamedNode::into_string),
            );
            if all.len() == before {
                return Err(reply.cut_short(format!("it listed {before} of its {count} recipes")));
            }
        }
        Ok(all.into_iter().collect())
    }
}
