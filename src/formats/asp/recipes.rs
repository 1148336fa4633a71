//! From facts to recipes.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::Facts;
use super::facts::{Graph, Node};
use super::types::Types;
use crate::model::names::{natural_order, recipe_iri, unused};
use crate::model::{Draft, Hierarchy, Kind, NodeId, TypeDef};

/// What some facts come to.
#[derive(Default)]
pub(crate) struct Found {
    pub drafts: Vec<Draft>,
    /// What the facts say about types.
    pub definitions: Vec<TypeDef>,
    pub warnings: Vec<String>,
}

impl Facts {
    /// A recipe for each graph and each typing function of it. The definitions are also added to
    /// `hierarchy`.
    pub(crate) fn interpret(&self, hierarchy: &Hierarchy) -> Found {
        let mut types = Types::new(self, hierarchy);
        let mut found = Found {
            definitions: types.definitions(),
            warnings: self.warnings.clone(),
            ..Found::default()
        };
        let graphs = self.whole_graphs();
        let mut iris = FxHashSet::default();
        for graph in &graphs {
            let typings = self.typings_of(&graph.id);
            if typings.is_empty() {
                let Graph { file, id, .. } = graph;
                (found.warnings).push(format!(
                    "{file}: no type_of facts were given for {id}; give its types file too"
                ));
            }
            for place in 0..typings.len().max(1) {
                let typing = typings.get(place).copied();
                let mut draft = self.draft(graph, typing, &mut types, hierarchy);
                if place > 0 {
                    draft.iri = recipe_iri(bare(typing.unwrap_or_default()));
                }
                draft.iri = unused(&draft.iri, |iri| !iris.insert(iri.to_owned()));
                found.drafts.push(draft);
            }
        }
        let given: FxHashSet<&str> = graphs.iter().map(|graph| graph.id.as_str()).collect();
        for (id, _) in self
            .recipes
            .iter()
            .filter(|(id, _)| !given.contains(id.as_str()))
        {
            (found.warnings).push(format!(
                "{id} has types but no arcs, so it is no recipe; give its graph file too"
            ));
        }
        (found.definitions.iter()).for_each(|definition| hierarchy.define(definition.clone()));
        let mut used = found
            .drafts
            .iter()
            .flat_map(|draft| &draft.nodes)
            .flat_map(|node| &node.types);
        if let Some(ty) = used.find(|ty| hierarchy.kind(ty).is_none()) {
            found.warnings.push(format!(
                "no child facts lead from \"{}\" to \"comestible\" or \"action\"; give the file that has \
                 the hierarchy too, such as universal_types.lp",
                hierarchy.label(ty)
            ));
        }
        found
    }

    /// Files that each declare a graph of one name give different graphs. Others add arcs to the first.
    fn whole_graphs(&self) -> Vec<Graph> {
        let mut by_id: IndexMap<&str, Vec<Graph>> = IndexMap::new();
        let (declared, others): (Vec<_>, Vec<_>) =
            (self.graphs.iter()).partition(|graph| graph.is_declared && !graph.arcs.is_empty());
        for graph in declared {
            let namesakes = by_id.entry(&graph.id).or_default();
            if namesakes.iter().all(|other| other.arcs != graph.arcs) {
                namesakes.push(graph.clone());
            }
        }
        for graph in others {
            let namesakes = by_id.entry(&graph.id).or_default();
            match namesakes.first_mut() {
                Some(first) => first.arcs.extend(graph.arcs.iter().cloned()),
                None => namesakes.push(graph.clone()),
            }
        }
        by_id.into_values().flatten().collect()
    }

    fn typings_of(&self, graph: &str) -> Vec<&str> {
        let declared = self.recipes.iter().filter(|(id, _)| id == graph);
        let mut typings: Vec<&str> = declared.map(|(_, typing)| typing.as_str()).collect();
        if typings.is_empty() {
            let alike = self
                .typings
                .keys()
                .filter(|typing| bare(typing) == bare(graph));
            typings.extend(alike.map(String::as_str));
        }
        typings.retain(|typing| self.typings.contains_key(*typing));
        typings
    }

    fn draft<'a>(
        &'a self,
        graph: &Graph,
        typing: Option<&str>,
        types: &mut Types<'a>,
        hierarchy: &Hierarchy,
    ) -> Draft {
        let name = bare(&graph.id);
        let mut draft = Draft::new(recipe_iri(name));
        draft.title =
            Some((self.titles.get(&graph.id).cloned()).unwrap_or_else(|| name.replace('_', " ")));
        let mut nodes: Vec<&Node> = graph
            .arcs
            .iter()
            .flat_map(|(from, to)| [from, to])
            .collect();
        nodes.sort_by(|a, b| natural_order(&a.1, &b.1));
        nodes.dedup();
        let ids: IndexMap<&Node, NodeId> = (nodes.into_iter())
            .map(|node| {
                (
                    node,
                    draft.node(
                        node.1.replace(|c: char| !c.is_alphanumeric(), "_"),
                        node.0,
                        Vec::new(),
                    ),
                )
            })
            .collect();
        draft.arcs = graph
            .arcs
            .iter()
            .map(|(from, to)| (ids[from], ids[to]))
            .collect();
        let made: FxHashSet<NodeId> = draft.arcs.iter().map(|&(_, to)| to).collect();
        for (node, name) in typing
            .and_then(|typing| self.typings.get(typing))
            .into_iter()
            .flatten()
        {
            if let Some(&id) = ids.get(node) {
                let ty = types.get(name, node.0);
                let is_bought = node.0 == Kind::Comestible && !made.contains(&id);
                (draft.nodes[id].types).push(
                    match is_bought && ty.is_built_in() && types.is_bare(name) {
                        true => hierarchy.as_bought(&ty),
                        false => ty,
                    },
                );
            }
        }
        draft
    }
}

/// The name of a graph or a typing function without its conventional prefix.
fn bare(id: &str) -> &str {
    id.strip_prefix("rg_")
        .or(id.strip_prefix("tf_"))
        .unwrap_or(id)
}
