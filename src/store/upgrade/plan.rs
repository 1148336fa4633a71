//! An upgrade in the making: what it will remove and add, and what it will report.

use std::sync::Arc;

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode, Quad, Term};
use rustc_hash::FxHashSet;

use super::kitchen::{Description, Kitchen, description, quads, values};
use crate::Cookbook;
use crate::formats::rdf::{Quads, TypesIn};
use crate::model::names::name_of;
use crate::model::{Hierarchy, Type};
use crate::report::upgrade::{Changes, Item, UpgradeReport};
use crate::store::data::Overlay;
use crate::store::kitchen::KITCHEN;
use crate::vocab::{rdf, rg};

pub(super) struct Plan<'a> {
    pub cookbook: &'a Cookbook,
    /// The kitchen that the store was given.
    pub old: &'a Kitchen,
    pub new: &'a Kitchen,
    pub removed: FxHashSet<Quad>,
    /// Each recipe in it is whole.
    pub added: FxHashSet<Quad>,
    pub report: UpgradeReport,
}

impl Plan<'_> {
    /// What the store says about `subject` now.
    pub(super) fn stored(&self, subject: &NamedOrBlankNode) -> Description {
        description(self.cookbook.data.as_ref(), subject)
    }

    /// Plans to make `to` the description of `subject`, in the place of `from`.
    pub(super) fn describe(
        &mut self,
        subject: &NamedOrBlankNode,
        from: &Description,
        to: &Description,
    ) {
        self.removed.extend(quads(subject, from.difference(to)));
        self.added.extend(quads(subject, to.difference(from)));
    }

    /// Plans to record the new kitchen's edition in the place of the old one's.
    pub(super) fn stamp(&mut self, edition: &Description) {
        let mut stored = self.stored(&KITCHEN.into());
        stored.retain(|(property, _)| [rg::RELEASE, rg::EDITION].contains(&property.as_ref()));
        self.describe(&KITCHEN.into(), &stored, edition);
    }

    /// The store as the plan so far would leave it.
    pub(super) fn overlay(&self) -> Arc<Overlay> {
        Arc::new(Overlay {
            stored: Arc::clone(&self.cookbook.data),
            removed: Arc::new(self.removed.clone()),
            added: Arc::new(self.added.iter().cloned().collect::<Quads>()),
        })
    }

    pub(super) fn hierarchy(&self) -> Hierarchy {
        Hierarchy::new(TypesIn::new(self.overlay()))
    }

    /// The part of the report for a subject. A blank node of no such class is part of a type.
    pub(super) fn changes_of(
        &mut self,
        subject: &NamedOrBlankNode,
        description: &Description,
    ) -> Option<&mut Changes> {
        let is = |class: NamedNodeRef<'_>| {
            values(description, rdf::TYPE).any(|own| *own == class.into())
        };
        if is(rg::SUBSTITUTE) {
            Some(&mut self.report.substitutes)
        } else if is(rg::TUPLE) || is(rg::FORBIDDEN_TUPLE) {
            Some(&mut self.report.tuples)
        } else if is(rg::DIET) {
            Some(&mut self.report.diets)
        } else {
            subject.is_named_node().then_some(&mut self.report.types)
        }
    }

    /// What to call a subject of either kitchen. A blank node goes by the types that it joins.
    pub(super) fn item(&self, subject: &NamedOrBlankNode, description: &Description) -> Item {
        let label = |ty: Type| {
            let is_new = self.new.subjects.contains_key(&ty.as_node().into());
            (if is_new { self.new } else { self.old }).types.label(&ty)
        };
        if let NamedOrBlankNode::NamedNode(node) = subject {
            return item(node.as_str(), label(node.as_ref().into()));
        }
        let side = |property| {
            let named = values(description, property).filter_map(|value| match value {
                Term::NamedNode(node) => Some(label(node.as_ref().into())),
                _ => None,
            });
            let mut labels: Vec<String> = named.collect();
            labels.sort();
            (!labels.is_empty()).then(|| labels.join(", "))
        };
        let properties = [
            rg::REPLACES,
            rg::WITH,
            rg::INPUT_TYPE,
            rg::ACTION_TYPE,
            rg::OUTPUT_TYPE,
        ];
        let sides: Vec<String> = properties.into_iter().filter_map(side).collect();
        Item {
            label: sides.join(" → "),
            iri: None,
            reason: None,
        }
    }

    /// Reports that the store will differ from the new kitchen.
    pub(super) fn keep(&mut self, item: Item, reason: impl Into<String>) {
        self.report.kept.push(Item {
            reason: Some(reason.into()),
            ..item
        });
    }
}

pub(super) fn item(iri: &str, label: String) -> Item {
    Item {
        label,
        iri: Some(iri.to_owned()),
        reason: None,
    }
}

pub(super) fn recipe_item(iri: &str) -> Item {
    item(iri, name_of(iri).to_owned())
}
