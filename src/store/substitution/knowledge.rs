//! What a cookbook knows of distances, diets and ways to make an ingredient. All is looked up
//! when it is needed.

use oxigraph::model::{GraphName, Term};

use crate::Result;
use crate::formats::rdf::Lookup;
use crate::model::names::fold;
use crate::model::{Hierarchy, NameError, NodeId, Recipe, Type};
use crate::reason::diet::Diet;
use crate::reason::distance::{Distance, HierarchyDistance, KitchenDistance, Unit, VectorDistance};
use crate::reason::substitute::Measure;
use crate::reason::substitute::posing::{Knowledge, RequestError};
use crate::report::upgrade::KitchenAge;
use crate::store::Cookbook;
use crate::vocab::{rdf, rg};

/// How many recipes that make one ingredient are weighed.
const MOST_MAKERS: usize = 3;

impl Cookbook {
    /// A distance over this cookbook's substitutes and `hierarchy`.
    pub fn distance<'a>(
        &'a self,
        measure: &'a Measure,
        hierarchy: &'a Hierarchy,
    ) -> Box<dyn Distance + 'a> {
        match measure {
            Measure::Kitchen => Box::new(KitchenDistance::new(hierarchy, self)),
            Measure::Hierarchy => Box::new(HierarchyDistance::new(hierarchy)),
            Measure::Unit => Box::new(Unit),
            Measure::Vectors(vectors) => Box::new(VectorDistance::new(hierarchy, vectors)),
        }
    }

    /// The declared diets, in the order of their IRIs.
    pub fn diets(&self, hierarchy: &Hierarchy) -> Vec<Diet> {
        Diet::all(hierarchy)
    }

    /// The diet with this name, label, synonym, prefixed name or IRI. A cook's own comes before a
    /// built-in one.
    pub fn diet(&self, name: &str, hierarchy: &Hierarchy) -> Result<Diet> {
        Ok(self.diet_named(name, hierarchy)?)
    }
}

impl Knowledge for Cookbook {
    fn expand(&self, name: &str) -> String {
        self.prefixes.expand(name)
    }

    fn diet_named(&self, name: &str, hierarchy: &Hierarchy) -> Result<Diet, RequestError> {
        let iris = hierarchy.linking(rdf::TYPE, &rg::DIET.into());
        let is_called = |iri: &&Type| {
            let names = [iri.name().to_owned(), hierarchy.label(iri)].into_iter();
            iri.iri() == self.prefixes.expand(name)
                || names
                    .chain(hierarchy.synonyms(iri))
                    .any(|own| fold(&own) == fold(name))
        };
        let labels = || iris.iter().map(|iri| hierarchy.label(iri));
        let is_built_in =
            || Self::kitchen().is_ok_and(|new| new.diet(name, &new.hierarchy()).is_ok());
        match iris
            .iter()
            .filter(is_called)
            .min_by_key(|iri| iri.is_built_in())
        {
            Some(iri) => Ok(Diet::declared(iri, hierarchy)),
            None if self.kitchen_age() == KitchenAge::Old && is_built_in() => {
                Err(RequestError::Unmet(format!(
                    "this store's kitchen is old, and has no diet called \"{name}\"; `mirepoix upgrade` brings it"
                )))
            }
            None if iris.is_empty() => Err(RequestError::Unmet(format!(
                "no diet is called \"{name}\": this store declares none. Those of the built-in \
                 kitchen come with `mirepoix init`"
            ))),
            None => Err(NameError::Unknown {
                what: "diet",
                name: name.to_owned(),
                near: labels().collect(),
            }
            .into()),
        }
    }

    fn makers(&self, food: &Type, user: &Recipe, types: &Hierarchy) -> Vec<(Recipe, NodeId)> {
        let twin = types.kitchen_twin(food);
        let mut kinds: Vec<Type> = [food]
            .into_iter()
            .chain(&twin)
            .flat_map(|f| types.equivalents(f))
            .collect();
        let is_same_food = |ty: &Type| {
            let label = fold(&types.label(ty));
            let made = label
                .strip_prefix("homemade ")
                .or(label.strip_prefix("home made "));
            [food]
                .into_iter()
                .chain(&twin)
                .any(|f| fold(&types.label(f)) == made.unwrap_or(&label))
        };
        let namesakes = |food: &Type| {
            let called = |lead| types.called(&format!("{lead}{}", types.label(food)));
            ["", "homemade ", "home made "].map(called).concat()
        };
        let mut named = namesakes(food);
        let is_child = |ty: &Type| types.parents(ty).iter().any(|it| kinds.contains(it));
        named.extend(twin.iter().flat_map(namesakes).filter(is_child));
        // An ingredient's own form is in very many recipes, and is the product of none that is imported.
        let is_bought = |ty: &Type| {
            types.is_marked(ty, rg::AS_BOUGHT_FORM) && types.is_marked(ty, rg::CREATED_TYPE)
        };
        kinds.extend(
            named
                .into_iter()
                .filter(|ty| is_same_food(ty) && !is_bought(ty)),
        );
        kinds.sort();
        kinds.dedup();
        let mut makers: Vec<(Recipe, NodeId)> = Vec::new();
        for kind in &kinds {
            for quad in self
                .data
                .matching(None, Some(rg::TYPE), Some(kind.as_node().into()))
            {
                let node = Term::from(quad.subject);
                let is = |property| !self.data.subjects(property, node.as_ref()).is_empty();
                if let GraphName::NamedNode(graph) = quad.graph_name
                    && graph.as_str() != user.iri()
                    && is(rg::OUTPUT)
                    && !is(rg::INPUT)
                    && let Ok(maker) = self.recipe(graph.as_str())
                    && maker.derivation().is_none()
                {
                    let made = maker.outputs().find(|&id| maker[id].ty == *kind);
                    makers.extend(made.map(|made| (maker, made)));
                }
            }
        }
        makers.sort_by_cached_key(|(maker, _)| (maker.nodes().len(), maker.iri().to_owned()));
        makers.truncate(MOST_MAKERS);
        makers
    }
}
