//! Recipes as facts, with the hierarchy above their types.

use std::fmt::Write;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::types::root_name;
use crate::model::names::{slug, unused};
use crate::model::{Hierarchy, Kind, NodeId, Recipe, Type};

/// The facts of the recipes. `recipe_title` and `type_iri` are beyond the authors' format: their
/// program ignores them, and with them an import gives the same recipes back.
pub(crate) fn write(recipes: &[Recipe], hierarchy: &Hierarchy) -> String {
    let names = type_names(recipes, hierarchy);
    let mut text = String::new();
    let mut ids = FxHashSet::default();
    for recipe in recipes {
        let id = slug(recipe.name()).replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let id = unused(&id, |id| !ids.insert(id.to_owned())).replace('-', "_");
        let nodes = node_terms(recipe);
        let _ = writeln!(text, "recipe_graph(rg_{id}).\nrecipe(rg_{id},tf_{id}).");
        let _ = writeln!(text, "recipe_title(rg_{id},{}).", quoted(recipe.title()));
        for step in recipe.steps() {
            let inputs = recipe[step].before.iter().map(|&food| (food, step));
            for (from, to) in inputs.chain(recipe[step].after.iter().map(|&food| (step, food))) {
                let _ = writeln!(
                    text,
                    "in(arcs(rg_{id}),arc({},{})).",
                    nodes[from], nodes[to]
                );
            }
        }
        for (node, term) in recipe.nodes().iter().zip(&nodes) {
            let _ = writeln!(
                text,
                "type_of(tf_{id},{term},{}).",
                quoted(&names[&node.ty])
            );
        }
        text.push('\n');
    }
    let own = || names.iter().filter(|(ty, _)| !ty.is_root());
    for (ty, name) in own() {
        for parent in hierarchy
            .parents(ty)
            .iter()
            .filter_map(|parent| names.get(parent))
        {
            let _ = writeln!(text, "child({},{}).", quoted(name), quoted(parent));
        }
    }
    text.push('\n');
    for (ty, name) in own() {
        let [name, iri, label] = [name, ty.iri(), &hierarchy.label(ty)].map(quoted);
        let _ = writeln!(text, "type_iri({name},{iri},{label}).");
    }
    text
}

/// A name of its own for each type of the recipes, and for each above them that is under a root.
fn type_names(recipes: &[Recipe], hierarchy: &Hierarchy) -> IndexMap<Type, String> {
    let roots =
        [Kind::Comestible, Kind::Action].map(|kind| (kind.root(), root_name(kind).to_owned()));
    let mut names = IndexMap::from(roots);
    let mut taken: FxHashSet<String> = names.values().cloned().collect();
    let used = recipes
        .iter()
        .flat_map(|recipe| recipe.nodes())
        .map(|node| &node.ty);
    let above = used.clone().flat_map(|ty| hierarchy.ancestors(ty));
    for ty in used.cloned().chain(above) {
        if !names.contains_key(&ty) && hierarchy.kind(&ty).is_some() {
            let label = hierarchy.label(&ty);
            let wanted = if taken.contains(&label) {
                format!("any {label}")
            } else {
                label
            };
            names.insert(ty, unused(&wanted, |name| !taken.insert(name.to_owned())));
        }
    }
    names
}

/// `c(3)` for the food `c3`. Nodes are numbered anew unless all are named in that way.
fn node_terms(recipe: &Recipe) -> Vec<String> {
    let side = |id: NodeId| {
        if recipe[id].kind == Kind::Action {
            'a'
        } else {
            'c'
        }
    };
    let number = |id: NodeId| {
        let digits = recipe[id].name.strip_prefix(side(id))?;
        digits
            .parse::<usize>()
            .ok()
            .filter(|n| n.to_string() == digits && *n < 1 << 30)
    };
    let ids = 0..recipe.nodes().len();
    let numbers: Option<Vec<usize>> = ids.clone().map(number).collect();
    ids.map(|id| {
        format!(
            "{}({})",
            side(id),
            numbers.as_ref().map_or(id, |own| own[id])
        )
    })
    .collect()
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}
