//! The comparisons as their definitions read, by trying every function.

use std::collections::BTreeSet;

use mirepoix::model::{Hierarchy, NodeId, Recipe, Role};
use mirepoix::reason::compare::Relation;

pub struct Naive<'a> {
    pub a: &'a Recipe,
    pub b: &'a Recipe,
    pub types: &'a Hierarchy,
}

impl Naive<'_> {
    pub fn holds(&self, relation: Relation) -> bool {
        match relation {
            Relation::InOutAligned => self.aligned(),
            Relation::FinerGrained => self.aligned() && self.extends(relation, &mut Vec::new()),
            _ => self.extends(relation, &mut Vec::new()),
        }
    }

    pub fn is_witness(&self, relation: Relation, images: &[NodeId]) -> bool {
        images.len() == self.a.nodes().len()
            && (1..=images.len()).all(|count| self.last_fits(relation, &images[..count]))
            && self.covers(relation, images)
    }

    fn aligned(&self) -> bool {
        let ends = |recipe: &Recipe| {
            let types =
                |ids: Vec<NodeId>| BTreeSet::from_iter(ids.iter().map(|&id| recipe[id].ty.clone()));
            [
                types(recipe.inputs().collect()),
                types(recipe.outputs().collect()),
            ]
        };
        ends(self.a) == ends(self.b)
    }

    fn extends(&self, relation: Relation, images: &mut Vec<NodeId>) -> bool {
        if images.len() == self.a.nodes().len() {
            return self.covers(relation, images);
        }
        (0..self.b.nodes().len()).any(|image| {
            images.push(image);
            let found = self.last_fits(relation, images) && self.extends(relation, images);
            images.pop();
            found
        })
    }

    fn covers(&self, relation: Relation, images: &[NodeId]) -> bool {
        let (a, b) = (self.a, self.b);
        match relation {
            Relation::Subrecipe => true,
            Relation::UntrimmedSubrecipe => a.actions().all(|step| {
                let step = &b[images[step]];
                step.before
                    .iter()
                    .chain(&step.after)
                    .all(|food| images.contains(food))
            }),
            _ => (0..b.nodes().len()).all(|node| images.contains(&node)),
        }
    }

    /// Whether the image of the last node agrees with the node, and with the earlier images.
    fn last_fits(&self, relation: Relation, images: &[NodeId]) -> bool {
        let (a, b) = (self.a, self.b);
        let (node, image) = (images.len() - 1, images[images.len() - 1]);
        let mut earlier = images[..node].iter().copied().enumerate();
        if relation == Relation::FinerGrained {
            let is_end = matches!(a[node].role(), Some(Role::Input | Role::Output));
            let keeps = |[n, m]: [NodeId; 2], [g, h]: [NodeId; 2]| {
                !a.downstream(n).contains(&m) || b.downstream(g).contains(&h)
            };
            return (!is_end || a[node].ty == b[image].ty)
                && earlier
                    .all(|(n, g)| keeps([n, node], [g, image]) && keeps([node, n], [image, g]));
        }
        let types_fit = match relation {
            Relation::Isomorphic => true,
            Relation::MoreSpecific => self.types.is_subtype(&a[node].ty, &b[image].ty),
            _ => a[node].ty == b[image].ty,
        };
        types_fit
            && earlier.all(|(n, g)| {
                g != image
                    && a[n].after.contains(&node) == b[g].after.contains(&image)
                    && a[n].before.contains(&node) == b[g].before.contains(&image)
            })
    }
}
