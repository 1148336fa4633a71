//! Putting each recipe in the named graph of its own IRI.

use oxigraph::model::{NamedNode, NamedNodeRef};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rdf::{DEFAULT_GRAPH, FoundRecipe, Id, Quads, RecipeReader, Row};
use crate::limits;
use crate::model::Draft;
use crate::model::names::{name_of, node_iri, unused};
use crate::vocab::{rdf, rg};
use crate::{Error, Result};

/// The properties that make up a recipe's graph. They are stored in that graph and nowhere else.
pub(super) const STRUCTURE: [NamedNodeRef<'static>; 4] =
    [rg::STEP, rg::TYPE, rg::INPUT, rg::OUTPUT];

/// Which other statements about a recipe and its nodes move to its graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Gather {
    /// Those of the graph where the recipe is declared, and those of the default graph unless the
    /// recipe is in its own graph already. So the export of a store comes back as it was.
    AsDeclared,
    /// Those of the default graph in any case.
    FromDefault,
}

/// Gives IRIs to blank recipes and nodes, and moves what is said of each recipe to its graph.
/// `each` is handed each recipe. Returns the recipes' graphs.
pub(super) fn place(
    quads: &mut Quads,
    gather: Gather,
    each: &mut dyn FnMut(Draft),
) -> Result<Vec<Id>> {
    let reader = RecipeReader::new(quads);
    let subjects = reader.subjects();
    let structure = STRUCTURE.map(|property| quads.id(property));
    let declaration = (quads.id(rdf::TYPE), quads.id(rg::RECIPE));
    let is_structural = |row: &Row| {
        structure.contains(&Some(row.predicate))
            || (Some(row.predicate), Some(row.object)) == declaration
    };
    let is_recipe: FxHashSet<Id> = subjects.iter().copied().collect();
    let mut iris: FxHashMap<Id, String> = FxHashMap::default();
    let mut minted: FxHashSet<String> = FxHashSet::default();
    // A blank node must not become something else that the triples speak of.
    let mut mint = |wanted: &str| {
        unused(wanted, |iri| {
            quads.id(NamedNodeRef::new_unchecked(iri)).is_some() || !minted.insert(iri.to_owned())
        })
    };
    let mut moved: Vec<Row> = Vec::new();
    // Each subject that belongs to a recipe, with a graph that its statements are gathered from.
    let mut gathered: FxHashSet<(Id, Id)> = FxHashSet::default();
    let mut member = vec![false; quads.term_count() as usize];
    let mut from_default = member.clone();

    for &subject in &subjects {
        let FoundRecipe { mut draft, nodes } = reader.read(subject);
        check_size(&draft)?;
        if quads.is_blank(subject) {
            draft.iri = mint(&draft.iri);
            iris.insert(subject, draft.iri.clone());
        }
        for (node, &id) in draft
            .nodes
            .iter_mut()
            .zip(&nodes)
            .filter(|(_, id)| quads.is_blank(**id))
        {
            node.iri = Some(
                iris.entry(id)
                    .or_insert_with(|| mint(&node_iri(&draft.iri, &node.name)))
                    .clone(),
            );
        }
        each(draft);

        let mut sources: Vec<Id> = quads
            .about(subject)
            .filter(|row| is_structural(row))
            .map(|row| row.graph)
            .collect();
        sources.dedup();
        if gather == Gather::FromDefault || !sources.contains(&subject) {
            sources.push(DEFAULT_GRAPH);
        }
        let mut members = nodes;
        members.push(subject);
        let mut seen: FxHashSet<Id> = FxHashSet::default();
        while let Some(id) = members.pop() {
            member[id as usize] = true;
            for &source in &sources {
                match source {
                    DEFAULT_GRAPH => from_default[id as usize] = true,
                    named if named != subject => _ = gathered.insert((id, named)),
                    _ => {}
                }
            }
            for row in quads
                .about(id)
                .filter(|row| is_structural(row) || sources.contains(&row.graph))
            {
                moved.push(Row {
                    graph: subject,
                    ..*row
                });
                let is_part = quads.is_blank(row.object)
                    && !is_structural(row)
                    && !is_recipe.contains(&row.object);
                if is_part && seen.insert(row.object) {
                    members.push(row.object);
                }
            }
        }
    }

    let rows = quads.rows_mut();
    rows.retain(|row| {
        let is_gathered = match row.graph {
            DEFAULT_GRAPH => from_default[row.subject as usize],
            named => gathered.contains(&(row.subject, named)),
        };
        !(member[row.subject as usize] && (is_gathered || is_structural(row)))
    });
    rows.append(&mut moved);
    subjects
        .iter()
        .for_each(|&subject| quads.add(subject, subject, rdf::TYPE, rg::RECIPE));
    let new: FxHashMap<Id, Id> = iris
        .into_iter()
        .map(|(id, iri)| (id, quads.intern(NamedNode::new_unchecked(iri))))
        .collect();
    if !new.is_empty() {
        quads.rename(|id| new.get(&id).copied());
    }
    quads.dedup();
    Ok(subjects
        .into_iter()
        .map(|id| new.get(&id).copied().unwrap_or(id))
        .collect())
}

pub(super) fn check_size(draft: &Draft) -> Result<()> {
    if draft.nodes.len() > limits::RECIPE_NODES {
        let (name, most) = (name_of(&draft.iri), limits::RECIPE_NODES);
        return Err(Error::Request(format!(
            "the recipe {name} has more than the limit of {most} nodes"
        )));
    }
    Ok(())
}
