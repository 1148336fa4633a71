//! Finding the recipes that contain a subrecipe.

use oxigraph::model::{GraphName, Quad};

use crate::model::names::{name_of, natural_order};
use crate::model::{Hierarchy, Recipe, Type};
use crate::reason::compare::{Budget, Finding, Relation};
use crate::store::sparql::Pattern;
use crate::vocab::rg;
use crate::{Cookbook, Result};

/// A stored recipe that contains a subrecipe.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The recipe.
    pub recipe: Recipe,
    /// The name of each node of the subrecipe, with its name in the recipe.
    pub mapping: Vec<(String, String)>,
    /// Whether the subrecipe has every input and output that its steps have in the recipe.
    pub is_untrimmed: bool,
}

impl Cookbook {
    /// The other recipes that have `part` as a subrecipe, whatever they call its nodes, in order of
    /// name. Only those that use the rarest of its foods are read.
    pub fn containing(&self, part: &Recipe) -> Result<Vec<Occurrence>> {
        let types = self.hierarchy();
        // Actions are left out, since they are common and may have other spellings.
        let wanted: Vec<&Type> = part.comestibles().map(|id| &part[id].ty).collect();
        let mut found = Vec::new();
        for recipe in self.using_rarest(&wanted, &types)? {
            let recipe = recipe?;
            let test = |relation: Relation| relation.test(part, &recipe, &types, Budget::default());
            if recipe.iri() != part.iri()
                && let Finding::Holds(mapping) = test(Relation::Subrecipe)
            {
                let is_untrimmed = test(Relation::UntrimmedSubrecipe).holds() == Some(true);
                found.push(Occurrence {
                    recipe,
                    mapping,
                    is_untrimmed,
                });
            }
        }
        self.checked(found)
    }

    /// The recipes with a node of whichever `wanted` type the fewest nodes have, in order of name.
    pub(super) fn using_rarest<'a>(
        &'a self,
        wanted: &[&Type],
        types: &'a Hierarchy,
    ) -> Result<impl Iterator<Item = Result<Recipe>> + use<'a>> {
        let mut iris = Vec::new();
        for quad in self.rarest_uses(wanted, types)? {
            if let GraphName::NamedNode(graph) = quad.graph_name {
                iris.push(graph.into_string());
            }
        }
        iris.sort_by(|a, b| natural_order(name_of(a), name_of(b)).then_with(|| a.cmp(b)));
        iris.dedup();
        let read = move |iri: String| {
            if !self.has_recipe(&iri)? {
                return Ok(None);
            }
            Ok(self.draft(&iri)?.build(types).ok())
        };
        Ok(iris.into_iter().map(read).filter_map(Result::transpose))
    }

    /// Reads each type's uses up to a limit that grows, so a common type is never read in full.
    fn rarest_uses(&self, wanted: &[&Type], types: &Hierarchy) -> Result<Vec<Quad>> {
        let mut limit = 4;
        while !wanted.is_empty() {
            for ty in wanted {
                let spellings = types.equivalents(ty);
                let uses = spellings.iter().flat_map(|ty| {
                    let ty = ty.as_node().into();
                    (self.data.source()).find(Pattern::of(None, Some(rg::TYPE), Some(ty)))
                });
                let uses: Vec<Quad> = uses.take(limit).collect::<Result<_, _>>()?;
                if uses.len() < limit {
                    return Ok(uses);
                }
            }
            limit *= 4;
        }
        Ok(Vec::new())
    }
}
