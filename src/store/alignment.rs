//! Fitting incoming types into the hierarchy: the roots of other ontologies, and the spellings of actions.

use std::sync::Arc;

use oxigraph::model::{NamedNodeRef, Quad};
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashSet;

use super::{Cookbook, ReadOptions};
use crate::Result;
use crate::formats::Input;
use crate::formats::rdf::{DEFAULT_GRAPH, Id, Lookup, Quads, parse_trusted, ranked_text};
use crate::model::names::{listed, namespace_of};
use crate::model::{Conditions, Hierarchy, Kind, Type};
use crate::vocab::{owl, rdfs};

const FOODON: &str = include_str!("../../ontology/foodon.ttl");

impl Cookbook {
    /// Adds the roots that `options` names, the alignment of each FoodOn root that `quads`
    /// mentions, and the links between the spellings of actions.
    pub(super) fn align(&self, quads: &mut Arc<Quads>, options: &ReadOptions<'_>) -> Result<()> {
        let alignment = parse_trusted(&Input::new("foodon.ttl", FOODON))?.matching(
            None,
            Some(rdfs::SUB_CLASS_OF),
            None,
        );
        let mentioned = |quad: Quad| Some((quads.id(&quad.subject)?, quad.object));
        let mut links: Vec<_> = alignment.into_iter().filter_map(mentioned).collect();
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
        let links = action_links(quads, &self.hierarchy_with(quads));
        for (action, property, other) in links {
            let quads = Arc::make_mut(quads);
            let action = quads.intern(action.as_node());
            quads.add(DEFAULT_GRAPH, action, property, other.as_node());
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

/// The statements that put each action with a time or temperature under its plain action, and make
/// it one type with its other spellings. They are stored, so SPARQL and SHACL see them too.
fn action_links(quads: &Quads, hierarchy: &Hierarchy) -> Vec<(Type, NamedNodeRef<'static>, Type)> {
    let [label, sub_class_of] =
        [rdfs::LABEL, rdfs::SUB_CLASS_OF].map(|property| quads.id(property));
    let with = |property: Option<Id>| {
        quads
            .rows()
            .iter()
            .filter(move |row| Some(row.predicate) == property)
    };
    let classes: FxHashSet<Id> = with(sub_class_of).map(|row| row.subject).collect();
    let mut links = Vec::new();
    let mut spelled: Vec<(Option<Type>, String, Conditions, Type)> = Vec::new();
    for row in with(label).filter(|row| classes.contains(&row.subject)) {
        let (Some(iri), Some((_, label))) =
            (quads.iri(row.subject), ranked_text(quads.term(row.object)))
        else {
            continue;
        };
        let (action, (words, conditions)) = (Type::new(iri), Conditions::split(label));
        if conditions.is_empty() || !hierarchy.is_a(&action, Kind::Action) {
            continue;
        }
        let above = Some(hierarchy.plain_action(&action).0).filter(|plain| *plain != action);
        let plain = above.or_else(|| {
            let named = hierarchy.find(&words, Some(Kind::Action));
            let is_own = |plain: &&Type| namespace_of(plain.iri()) == namespace_of(iri);
            let plain = named
                .iter()
                .find(is_own)
                .or(named.first().filter(|_| named.len() == 1))?;
            hierarchy.is_a(plain, Kind::Action).then(|| plain.clone())
        });
        if let Some(plain) = plain
            .as_ref()
            .filter(|plain| !hierarchy.same_branch(&action, plain))
        {
            links.push((action.clone(), rdfs::SUB_CLASS_OF, plain.clone()));
        }
        let earlier = spelled
            .iter()
            .find(|(p, w, c, _)| (p, w, c) == (&plain, &words, &conditions));
        let first = earlier.map(|(.., first)| first.clone()).unwrap_or_else(|| {
            let known = plain
                .iter()
                .flat_map(|plain| hierarchy.spellings(plain, conditions))
                .min();
            let first = known.unwrap_or_else(|| action.clone());
            spelled.push((plain, words, conditions, first.clone()));
            first
        });
        if !hierarchy.same(&action, &first) {
            links.push((action, owl::EQUIVALENT_CLASS, first));
        }
    }
    links
}
