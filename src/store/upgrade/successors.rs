//! Which substitute or tuple of the new kitchen is a later version of which old one.
//!
//! These are blank nodes, labelled by their content, so any change gives one a new label.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode};
use rustc_hash::FxHashSet;

use super::kitchen::{Description, Kitchen, Statement};
use crate::vocab::{rdf, rg};

/// What a substitute or a tuple is about. Its other properties may change from release to release.
const TOPIC: [NamedNodeRef<'static>; 4] = [rg::REPLACES, rg::WITH, rg::INPUT_TYPE, rg::OUTPUT_TYPE];

pub(super) fn topic(description: &Description) -> impl Iterator<Item = &Statement> {
    (description.iter()).filter(|(property, _)| TOPIC.contains(&property.as_ref()))
}

/// The entries of two kitchens that are of one class and have one topic.
#[derive(Default)]
pub(super) struct Family<'a> {
    pub old: Vec<&'a NamedOrBlankNode>,
    pub new: Vec<&'a NamedOrBlankNode>,
}

pub(super) fn families<'a>(old: &'a Kitchen, new: &'a Kitchen) -> Vec<Family<'a>> {
    let mut families: BTreeMap<Vec<String>, Family<'a>> = BTreeMap::new();
    for (kitchen, is_old) in [(old, true), (new, false)] {
        for (subject, description) in &kitchen.subjects {
            if !subject.is_blank_node() || topic(description).next().is_none() {
                continue;
            }
            let classes = description
                .iter()
                .filter(|(property, _)| *property == rdf::TYPE);
            let key = topic(description).chain(classes);
            let mut key: Vec<String> = key
                .map(|(property, value)| format!("{property}{value}"))
                .collect();
            key.sort();
            let family = families.entry(key).or_default();
            (if is_old {
                &mut family.old
            } else {
                &mut family.new
            })
            .push(subject);
        }
    }
    families.into_values().collect()
}

impl<'a> Family<'a> {
    /// Pairs of an entry that the new kitchen lacks and one that the old kitchen lacks. Those that
    /// share the most statements are paired first.
    pub(super) fn pairs(&self, old: &Kitchen, new: &Kitchen) -> Vec<[&'a NamedOrBlankNode; 2]> {
        let dropped = self
            .old
            .iter()
            .filter(|entry| !new.subjects.contains_key(entry));
        let gained = || {
            self.new
                .iter()
                .filter(|entry| !old.subjects.contains_key(entry))
        };
        let mut pairs: Vec<_> = dropped
            .flat_map(|&a| gained().map(move |&b| [a, b]))
            .collect();
        pairs.sort_by_cached_key(|&[a, b]| {
            let shared = old.subjects[a].intersection(&new.subjects[b]).count();
            (Reverse(shared), a.to_string(), b.to_string())
        });
        let mut taken = FxHashSet::default();
        pairs.retain(|pair| {
            let is_free = pair.iter().all(|entry| !taken.contains(entry));
            taken.extend(pair.iter().copied().filter(|_| is_free));
            is_free
        });
        pairs
    }
}
