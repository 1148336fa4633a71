//! Recipes and types to RDF.

use oxigraph::model::{BlankNode, Literal, NamedNode, NamedNodeRef, Term};
use rustc_hash::FxHashMap;

use super::mentions::{self, number};
use super::{DEFAULT_GRAPH, Id, Quads, catalogue};
use crate::model::names::node_iri;
use crate::model::{Derivation, Draft, Kind, Mention, NodeDetails, Recipe, RecipeDetails, TypeDef};
use crate::vocab::{dct, prov, rdf, rdfs, rg, schema};

pub(super) const RECIPE_CATEGORY: NamedNodeRef<'static> =
    NamedNodeRef::new_unchecked("https://schema.org/recipeCategory");

/// Adds a recipe, in the graph of its own IRI.
pub(crate) fn add_recipe(quads: &mut Quads, recipe: &Recipe) {
    let mut draft = recipe.to_draft();
    for (new, old) in draft.nodes.iter_mut().zip(recipe.nodes()) {
        new.iri = Some(old.iri.clone());
    }
    add_draft(quads, &draft);
}

/// Adds a draft, valid or not, in the graph of its own IRI. Its nodes' names must differ.
pub(crate) fn add_draft(quads: &mut Quads, draft: &Draft) {
    let graph = quads.intern(iri(&draft.iri));
    let nodes: Vec<NamedNode> = (draft.nodes.iter())
        .map(|node| {
            iri(&node
                .iri
                .clone()
                .unwrap_or_else(|| node_iri(&draft.iri, &node.name)))
        })
        .collect();
    let names = draft.nodes.iter().map(|node| node.name.as_str());
    let mut writer = Writer {
        quads,
        graph,
        nodes: names.zip(&nodes).collect(),
    };
    writer.add(graph, rdf::TYPE, rg::RECIPE);
    writer.text(graph, rdfs::LABEL, &draft.title);
    writer.mentions(graph, draft.title.as_deref(), &draft.details.mentions);
    writer.details(&draft.details);
    let ids: Vec<Id> = nodes
        .iter()
        .map(|node| writer.quads.intern(node.clone()))
        .collect();
    for (place, node) in draft.nodes.iter().enumerate() {
        if node.kind == Kind::Action {
            writer.add(graph, rg::STEP, nodes[place].clone());
        }
        node.types
            .iter()
            .for_each(|ty| writer.add(ids[place], rg::TYPE, ty.as_node()));
        writer.node_details(ids[place], &node.details);
    }
    for &(from, to) in &draft.arcs {
        match draft.nodes[to].kind {
            Kind::Action => writer.add(ids[to], rg::INPUT, nodes[from].clone()),
            Kind::Comestible => writer.add(ids[from], rg::OUTPUT, nodes[to].clone()),
        }
    }
    if let Some(derivation) = &draft.derivation {
        writer.derivation(derivation, &draft.iri);
    }
}

/// Adds a type's definition to the default graph.
pub(crate) fn add_type(quads: &mut Quads, definition: &TypeDef) {
    let subject = quads.intern(definition.ty.as_node());
    for (property, ty) in &definition.links {
        quads.add(DEFAULT_GRAPH, subject, *property, ty.as_node());
    }
    for (property, text) in &definition.texts {
        quads.add(
            DEFAULT_GRAPH,
            subject,
            *property,
            Literal::from(text.as_str()),
        );
    }
}

fn iri(text: &str) -> NamedNode {
    NamedNode::new_unchecked(text)
}

struct Writer<'a> {
    quads: &'a mut Quads,
    /// The recipe's IRI.
    graph: Id,
    /// The IRI of each node, by its name.
    nodes: FxHashMap<&'a str, &'a NamedNode>,
}

impl Writer<'_> {
    fn add(&mut self, subject: Id, property: NamedNodeRef<'_>, object: impl Into<Term>) {
        self.quads.add(self.graph, subject, property, object);
    }

    fn text(&mut self, subject: Id, property: NamedNodeRef<'_>, text: &Option<String>) {
        text.iter()
            .for_each(|text| self.add(subject, property, Literal::from(text.as_str())));
    }

    fn number(&mut self, subject: Id, property: NamedNodeRef<'_>, value: Option<impl Into<f64>>) {
        if let Some(value) = value.map(Into::into).filter(|value| value.is_finite()) {
            self.add(subject, property, number(value));
        }
    }

    fn mentions(&mut self, owner: Id, text: Option<&str>, mentions: &[Mention]) {
        let node = |name: &str| self.nodes.get(name).copied().cloned();
        if let Some(text) = text {
            mentions::add(self.quads, [self.graph, owner], text, mentions, node);
        }
    }

    /// A new blank node that the recipe has for `property`.
    fn part(&mut self, property: NamedNodeRef<'_>) -> Id {
        let part = BlankNode::default();
        self.add(self.graph, property, part.clone());
        self.quads.intern(part)
    }

    fn details(&mut self, details: &RecipeDetails) {
        let recipe = self.graph;
        self.text(recipe, dct::DESCRIPTION, &details.description);
        catalogue::add(self.quads, recipe, details);
        if let Some(source) = &details.source {
            self.add(recipe, dct::SOURCE, catalogue::address_or_text(source));
        }
        self.text(recipe, schema::RECIPE_YIELD, &details.makes);
        self.text(recipe, schema::PREP_TIME, &details.prep_time);
        self.text(recipe, schema::COOK_TIME, &details.cook_time);
        self.text(recipe, schema::TOTAL_TIME, &details.total_time);
        self.text(recipe, rg::NOTE, &details.note);
        for (property, names) in [
            (RECIPE_CATEGORY, &details.categories),
            (rg::USES, &details.equipment),
        ] {
            (names.iter())
                .for_each(|name| self.add(recipe, property, Literal::from(name.as_str())));
        }
        for remark in &details.remarks {
            let id = self.part(rg::REMARK);
            self.add(id, rg::TEXT, Literal::from(remark.text.as_str()));
            self.number(id, rg::POSITION, remark.position);
            self.mentions(id, Some(&remark.text), &remark.mentions);
        }
    }

    fn node_details(&mut self, node: Id, details: &NodeDetails) {
        self.text(node, rg::TEXT, &details.text);
        self.mentions(node, details.text.as_deref(), &details.mentions);
        self.number(node, rg::POSITION, details.position);
        self.text(node, rg::SECTION, &details.section);
        self.text(node, rg::NOTE, &details.note);
        if let Some(amount) = &details.amount {
            self.number(node, rg::QUANTITY, Some(amount.quantity));
            self.number(node, rg::MAX_QUANTITY, amount.max_quantity);
            self.text(node, rg::UNIT, &amount.unit);
            if let Some(size) = &amount.size {
                self.number(node, rg::SIZE_QUANTITY, Some(size.quantity));
                self.number(node, rg::SIZE_MAX_QUANTITY, size.max_quantity);
                self.text(node, rg::SIZE_UNIT, &size.unit);
            }
        }
        for (property, is_so) in [
            (rg::OPTIONAL, details.optional),
            (rg::UNLISTED, details.unlisted),
        ] {
            if is_so {
                self.add(node, property, Literal::from(true));
            }
        }
        for food in &details.alternatives {
            self.add(node, rg::ALTERNATIVE, food.as_node());
        }
        details
            .equipment
            .iter()
            .for_each(|tool| self.add(node, rg::USES, Literal::from(tool.as_str())));
    }

    fn derivation(&mut self, derivation: &Derivation, recipe_iri: &str) {
        let recipe = self.graph;
        self.add(
            recipe,
            rg::OPERATION,
            Literal::from(derivation.operation.as_str()),
        );
        derivation
            .sources
            .iter()
            .for_each(|source| self.add(recipe, prov::WAS_DERIVED_FROM, iri(source)));
        self.number(recipe, rg::COST, derivation.cost);
        self.number(recipe, rg::FACTOR, derivation.factor);
        for (property, bindings) in [
            (rg::PRIMARY, &derivation.primary),
            (rg::SECONDARY, &derivation.secondary),
        ] {
            for binding in bindings {
                let id = self.part(property);
                self.add(id, rdf::TYPE, rg::BINDING);
                self.add(id, rg::NODE, iri(&node_iri(recipe_iri, &binding.node)));
                self.add(id, rg::FROM, binding.from.as_node());
                self.add(id, rg::TO, binding.to.as_node());
                self.text(id, rg::REASON, &binding.reason);
            }
        }
        for mend in &derivation.mends {
            let id = self.part(rg::MEND);
            self.add(id, rdf::TYPE, rg::MEND_CLASS);
            self.add(id, rg::MEND_KIND, Literal::from(mend.kind.name()));
            self.add(id, rg::NODE, iri(&node_iri(recipe_iri, &mend.node)));
            self.add(id, rg::REASON, Literal::from(mend.reason.as_str()));
        }
    }
}
