//! What a diet rules out.

use crate::model::{Hierarchy, Type};
use crate::vocab::{rdf, rg};

/// Classes of food to avoid, also inside other foods.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diet {
    /// What it is called: "vegan".
    pub label: String,
    /// The classes that it rules out.
    pub excludes: Vec<Type>,
    /// The classes under those that it does not rule out: peanut, for tree-nut-free.
    pub allows: Vec<Type>,
    /// Whether a food of which too little is known is taken to fit, as when a cook merely lacks
    /// something.
    pub is_trusting: bool,
    /// The allergen that a recipe has if it breaks the diet: "milk".
    pub allergen: Option<String>,
    /// The IRI by which schema.org knows the diet.
    pub exported_as: Option<String>,
}

impl Diet {
    /// A diet that rules out these classes.
    pub fn new(label: impl Into<String>, excludes: Vec<Type>) -> Self {
        Self {
            label: label.into(),
            excludes,
            allows: Vec::new(),
            is_trusting: false,
            allergen: None,
            exported_as: None,
        }
    }

    /// The `rg:Diet` with this IRI, with all that the diets that it extends rule out.
    pub fn declared(iri: &Type, hierarchy: &Hierarchy) -> Self {
        let mut exclusion = hierarchy.exclusion(iri);
        exclusion.classes.retain(|class| class != iri);
        let exported_as = hierarchy.linked(iri, rg::EXPORTED_AS);
        Self {
            allows: exclusion.exceptions,
            allergen: hierarchy.texts(iri, rg::ALLERGEN).into_iter().next(),
            exported_as: exported_as.first().map(|term| term.iri().to_owned()),
            ..Self::new(hierarchy.label(iri), exclusion.classes)
        }
    }

    /// Every declared diet, in the order of their IRIs.
    pub(crate) fn all(hierarchy: &Hierarchy) -> Vec<Self> {
        let iris = hierarchy.linking(rdf::TYPE, &rg::DIET.into());
        (iris.iter().map(|iri| Self::declared(iri, hierarchy))).collect()
    }

    /// Whether a food that is a kind of all of these is itself ruled out.
    pub(super) fn rules_out(&self, kinds: &[Type], hierarchy: &Hierarchy) -> bool {
        let is_under = |classes: &[Type]| {
            kinds.iter().any(|kind| {
                let above = hierarchy.above(kind);
                classes.iter().any(|class| above.contains_key(class))
            })
        };
        is_under(&self.excludes) && !is_under(&self.allows)
    }
}
