//! Pictures of a recipe, or of a type's place in the hierarchy, as SVG, DOT or Mermaid.
//!
//! ```
//! use mirepoix::formats::picture::{Picture, PictureFormat};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let picture = Picture::of_recipe(&cookbook.recipe("carrot soup")?, &cookbook.hierarchy());
//! assert!(picture.render(PictureFormat::Svg).contains(">chopped carrot<"));
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod dot;
mod label;
mod layout;
mod mermaid;
mod style;
mod svg;

use std::str::FromStr;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::model::{Hierarchy, Kind, Recipe, Role, Type};
use style::{Mark, Style};

/// A language for a [`Picture`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// A finished drawing, which needs no other program.
    Svg,
    /// Source for [Graphviz](https://graphviz.org).
    Dot,
    /// Source for a [Mermaid](https://mermaid.js.org) flowchart.
    Mermaid,
}

impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "dot" | "gv" | "graphviz" => Ok(Self::Dot),
            "mermaid" | "mmd" => Ok(Self::Mermaid),
            _ => Err("the formats for pictures are svg, dot, mermaid".to_owned()),
        }
    }
}

/// Labelled boxes and the arcs between them, which run downwards and form no cycle.
#[derive(Debug, Clone)]
pub struct Picture {
    title: String,
    shapes: Vec<Shape>,
    arcs: Vec<(usize, usize)>,
    has_arrows: bool,
}

/// One box.
#[derive(Debug, Clone)]
struct Shape {
    label: String,
    /// What a pointer that rests on it shows.
    hint: String,
    style: Style,
    is_square: bool,
    /// How it changed, and what it was before.
    change: Option<(Mark, String)>,
    ty: Option<Type>,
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

    /// The picture's text. Laying out SVG takes O(n log n) time in the boxes and the rows that
    /// arcs pass.
    pub fn render(&self, format: PictureFormat) -> String {
        match format {
            PictureFormat::Svg => self.linked_svg(&|_| None),
            PictureFormat::Dot => dot::write(self),
            PictureFormat::Mermaid => mermaid::write(self),
        }
    }

    /// SVG in which each box links to the address that `link` gives for its type.
    pub(crate) fn linked_svg(&self, link: &dyn Fn(&Type) -> Option<String>) -> String {
        svg::write(self, link)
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
