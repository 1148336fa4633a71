//! Hanging other ontologies under `rg:Comestible` and `rg:Action`.

use std::sync::Arc;

use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashSet;

use super::{Cookbook, ReadOptions};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{DEFAULT_GRAPH, Id, Lookup, Quads, parse_trusted};
use crate::model::names::listed;
use crate::model::{Kind, Type};
use crate::vocab::rdfs;

const FOODON: &str = include_str!("../../ontology/foodon.ttl");

impl Cookbook {
    /// Adds the roots that `options` names, and the alignment of each FoodOn root that `quads` mentions.
    pub(super) fn align(&self, quads: &mut Arc<Quads>, options: &ReadOptions<'_>) -> Result<()> {
        let mut links = Vec::new();
        parse_trusted(&Input::new("foodon.ttl", FOODON), &mut |quad| {
            if quad.predicate == rdfs::SUB_CLASS_OF {
                links.extend(quads.id(quad.subject).map(|root| (root, quad.object)));
            }
        })?;
        let hierarchy = self.hierarchy_with(quads);
        let mut named = Vec::new();
        for (names, kind) in [
            (&options.food_roots, Kind::Comestible),
            (&options.action_roots, Kind::Action),
        ] {
            for name in names {
                let name = self.prefixes.expand(&quads.prefixes.expand(name));
                named.push((hierarchy.resolve(&name, None)?, kind.root()));
            }
        }
        drop(hierarchy);
        if !links.is_empty() || !named.is_empty() {
            let quads = Arc::make_mut(quads);
            links.extend(
                named
                    .iter()
                    .map(|(ty, root)| (quads.intern(ty.as_node()), root.as_node().into())),
            );
            links
                .into_iter()
                .for_each(|(root, ours)| quads.add(DEFAULT_GRAPH, root, rdfs::SUB_CLASS_OF, ours));
        }
        Ok(())
    }

    /// A warning for each subclass cycle that `quads` has, or closes with the stored hierarchy.
    pub(super) fn cycle_warnings(&self, quads: &Arc<Quads>) -> Vec<String> {
        let mut types = indexmap::IndexSet::<Type>::new();
        let mut graph = DiGraphMap::<usize, ()>::new();
        let sub_class_of = quads.id(rdfs::SUB_CLASS_OF);
        for row in quads
            .rows()
            .iter()
            .filter(|row| Some(row.predicate) == sub_class_of)
        {
            let mut number = |id: Id| Some(types.insert_full(Type::new(quads.iri(id)?)).0);
            if let (Some(child), Some(parent)) = (number(row.subject), number(row.object)) {
                graph.add_edge(child, parent, ());
            }
        }
        let incoming: FxHashSet<(usize, usize)> =
            graph.all_edges().map(|(from, to, ())| (from, to)).collect();
        let mut child = 0;
        while let Some(ty) = types.get_index(child).cloned() {
            for parent in self.data.types(ty.as_node().into(), rdfs::SUB_CLASS_OF) {
                graph.add_edge(child, types.insert_full(parent).0, ());
            }
            child += 1;
        }
        let hierarchy = self.hierarchy_with(quads);
        let describe = |&member: &usize| {
            let ty = &types[member];
            format!(
                "\"{}\" ({})",
                hierarchy.label(ty),
                quads.prefixes.shorten(ty.iri())
            )
        };
        let mut warnings = Vec::new();
        for members in petgraph::algo::kosaraju_scc(&graph) {
            let inside: FxHashSet<usize> = members.iter().copied().collect();
            let closes = |&from: &usize| {
                graph
                    .neighbors(from)
                    .any(|to| inside.contains(&to) && incoming.contains(&(from, to)))
            };
            match members.as_slice() {
                _ if !members.iter().any(closes) => {}
                [only] => warnings.push(format!(
                    "{} is its own parent: a subclass cycle",
                    describe(only)
                )),
                _ => {
                    let more = (members.len() > 5).then(|| format!("{} more", members.len() - 5));
                    let names = listed(members.iter().take(5).map(describe).chain(more));
                    warnings.push(format!(
                        "{names} are in a subclass cycle, so they count as one type"
                    ));
                }
            }
        }
        warnings
    }
}
