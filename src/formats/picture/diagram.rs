//! The boxes and arcs of a picture, before they are laid out.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::style::{Mark, Style};
use crate::model::{Hierarchy, Kind, Recipe, Role, Type};

/// Labelled boxes and the arcs between them, which run downwards and form no cycle.
#[derive(Debug, Clone)]
pub struct Picture {
    pub(super) title: String,
    pub(super) shapes: Vec<Shape>,
    pub(super) arcs: Vec<(usize, usize)>,
    pub(super) has_arrows: bool,
}

/// One box.
#[derive(Debug, Clone)]
pub(super) struct Shape {
    pub(super) label: String,
    /// What a pointer that rests on it shows.
    pub(super) hint: String,
    pub(super) style: Style,
    pub(super) is_square: bool,
    /// How it changed, and what it was before.
    pub(super) change: Option<(Mark, String)>,
    pub(super) ty: Option<Type>,
}

impl Picture {
    /// A recipe as the paper draws it: foods rounded and actions square. Ingredients,
    /// intermediates and products differ in colour, and a derived recipe's changes are marked.
    pub fn of_recipe(recipe: &Recipe, hierarchy: &Hierarchy) -> Self {
        let mut changes = FxHashMap::default();
        if let Some(made) = recipe.derivation() {
            let secondary = made.secondary.iter().map(|b| (Mark::Secondary, b));
            for (mark, binding) in secondary.chain(made.primary.iter().map(|b| (Mark::Primary, b)))
            {
                let was = match binding.from == binding.to {
                    true => "was bought".to_owned(),
                    false => format!("was {}", hierarchy.label(&binding.from)),
                };
                changes.insert(binding.node.as_str(), (mark, was));
            }
        }
        let shapes = recipe.nodes().iter().map(|node| {
            let label = hierarchy.label(&node.ty);
            Shape {
                hint: format!("{}: {label}", node.name),
                label,
                style: match node.role() {
                    Some(Role::Input) => Style::Ingredient,
                    Some(Role::Intermediate) => Style::Intermediate,
                    Some(Role::Output) => Style::Product,
                    None => Style::Step,
                },
                is_square: node.kind == Kind::Action,
                change: changes.remove(node.name.as_str()),
                ty: Some(node.ty.clone()),
            }
        });
        Self {
            title: recipe.title().to_owned(),
            shapes: shapes.collect(),
            arcs: recipe.arcs().collect(),
            has_arrows: true,
        }
    }

    /// A type below its nearest 40 ancestors and above its first 12 children. Equivalent types
    /// share a box, and a link that other links imply is left out.
    pub fn of_type(ty: &Type, hierarchy: &Hierarchy) -> Self {
        const MOST_ANCESTORS: usize = 40;
        const MOST_CHILDREN: usize = 12;
        let mut line = IndexSet::from([ty.clone()]);
        for ancestor in hierarchy.ancestors(ty) {
            if line.len() > MOST_ANCESTORS {
                break;
            } else if !line.iter().any(|drawn| hierarchy.same(drawn, &ancestor)) {
                line.insert(ancestor);
            }
        }
        let mut children = hierarchy.children(ty).to_vec();
        children.retain(|child| !hierarchy.is_subtype(ty, child));
        children.sort_by_cached_key(|child| hierarchy.label(child).to_lowercase());
        let hidden = children.split_off(children.len().min(MOST_CHILDREN)).len();

        let is_square = hierarchy.kind(ty) == Some(Kind::Action);
        let shape = |ty: &Type, style| Shape {
            label: hierarchy.label(ty),
            hint: hierarchy.label(ty),
            style,
            is_square,
            change: None,
            ty: Some(ty.clone()),
        };
        let mut shapes = vec![shape(ty, Style::Subject)];
        shapes.extend(line.iter().skip(1).map(|t| shape(t, Style::Broader)));
        shapes.extend(children.iter().map(|t| shape(t, Style::Narrower)));
        shapes.extend((hidden > 0).then(|| Shape {
            label: format!("and {hidden} more"),
            ty: None,
            ..shape(ty, Style::Narrower)
        }));
        let mut arcs = covering_pairs(&line, hierarchy);
        arcs.extend((line.len()..shapes.len()).map(|child| (0, child)));
        Self {
            title: hierarchy.label(ty),
            shapes,
            arcs,
            has_arrows: false,
        }
    }
}

/// The places of each type and subtype that have none of `types` between them. O(n³).
fn covering_pairs(types: &IndexSet<Type>, hierarchy: &Hierarchy) -> Vec<(usize, usize)> {
    let places = || 0..types.len();
    let is_above = |a: usize, b: usize| a != b && hierarchy.is_subtype(&types[b], &types[a]);
    let above: Vec<Vec<bool>> = places()
        .map(|a| places().map(|b| is_above(a, b)).collect())
        .collect();
    places()
        .flat_map(|a| places().map(move |b| (a, b)))
        .filter(|&(a, b)| above[a][b] && !places().any(|c| above[a][c] && above[c][b]))
        .collect()
}
