//! Merging the default graph: types, diets, substitutes and tuples.

use oxigraph::model::{NamedOrBlankNode, Quad, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::kitchen::{Description, quads, resource, values};
use super::plan::{Plan, item};
use super::statements::Versions;
use super::successors::{families, topic};
use crate::formats::rdf::Lookup;
use crate::model::Type;
use crate::model::names::{fold, listed, name_of};
use crate::vocab::{obo, rdfs, rg};

type Subjects<'a> = FxHashSet<&'a NamedOrBlankNode>;

impl<'a> Plan<'a> {
    /// Merges each subject of the new kitchen. Gives those of the old kitchen that have no successor.
    pub(super) fn merge_subjects(&mut self) -> Vec<&'a NamedOrBlankNode> {
        let (old, new) = (self.old, self.new);
        let is_removed =
            |subject: &&NamedOrBlankNode| self.stored(subject).is_disjoint(&old.subjects[subject]);
        let removed: Subjects<'a> = old.subjects.keys().filter(is_removed).collect();
        let mut gone = removed.clone();
        let mut earlier: FxHashMap<&NamedOrBlankNode, &NamedOrBlankNode> = FxHashMap::default();
        for family in families(old, new) {
            // Whoever removed every substitute of one food for another wants no other.
            if !family.old.is_empty() && family.old.iter().all(|entry| removed.contains(entry)) {
                gone.extend(&family.new);
            }
            let pairs = family.pairs(old, new).into_iter();
            // A blank node that the user points at must keep its label.
            let pairs = pairs.filter(|[before, _]| {
                !self
                    .cookbook
                    .data
                    .has(None, None, Some(before.as_ref().into()))
            });
            earlier.extend(pairs.map(|[before, after]| (after, before)));
        }
        gone.extend(
            earlier
                .iter()
                .filter(|(_, before)| removed.contains(*before))
                .map(|(after, _)| *after),
        );
        self.leave_out_dependants(&mut gone);

        for (subject, description) in &new.subjects {
            let before = earlier.get(subject).copied().unwrap_or(subject);
            if !gone.contains(subject) {
                self.merge(before, subject, &gone);
            } else if old.subjects.get(before) != Some(description) {
                let reason = match removed.contains(before) {
                    true => "left out, since you removed it",
                    false => "left out, since you removed what it builds on",
                };
                self.keep(self.item(subject, description), reason);
            }
        }
        let succeeded: Subjects<'_> = earlier.into_values().collect();
        let is_dropped = |subject: &&NamedOrBlankNode| {
            !new.subjects.contains_key(subject)
                && !succeeded.contains(subject)
                && !removed.contains(subject)
        };
        old.subjects.keys().filter(is_dropped).collect()
    }

    /// Adds to `gone` each new subject that is under, or about, one that is gone. A food that lacked
    /// one of its parents might pass a diet that it breaks.
    fn leave_out_dependants(&self, gone: &mut Subjects<'a>) {
        let is_unknown =
            |subject: &NamedOrBlankNode| subject.is_blank_node() || self.stored(subject).is_empty();
        // A subject that the user described anew is still there to build on.
        let mut absent: Subjects<'a> = gone.iter().copied().filter(|s| is_unknown(s)).collect();
        let fresh = self.new.subjects.iter();
        let fresh: Vec<_> = fresh
            .filter(|(subject, _)| !self.old.subjects.contains_key(subject))
            .collect();
        loop {
            let depends = |description: &Description| {
                let about = topic(description).map(|(_, value)| value);
                let mut needed = values(description, rdfs::SUB_CLASS_OF)
                    .chain(about)
                    .filter_map(resource);
                needed.any(|needed| absent.contains(&needed))
            };
            let more = fresh.iter().filter(|(subject, description)| {
                !absent.contains(subject) && depends(description) && is_unknown(subject)
            });
            let more: Vec<_> = more.map(|(subject, _)| *subject).collect();
            if more.is_empty() {
                return gone.extend(absent);
            }
            absent.extend(more);
        }
    }

    /// Merges the subject that is `before` in the old kitchen and `after` in the new one.
    fn merge(&mut self, before: &NamedOrBlankNode, after: &NamedOrBlankNode, gone: &Subjects<'_>) {
        let nothing = Description::default();
        let old = self.old.subjects.get(before).unwrap_or(&nothing);
        let new = &self.new.subjects[after];
        if old == new && before == after {
            return;
        }
        let stored = &self.stored(before);
        let is_gone = |value: &Term| {
            resource(value)
                .is_some_and(|value| gone.contains(&value) && self.stored(&value).is_empty())
        };
        let merged = Versions { old, stored, new }.merged(&self.new.types, is_gone);
        if before == after {
            self.describe(after, stored, &merged.description);
        } else {
            // Under the new label, the next upgrade finds it again.
            self.describe(before, stored, &nothing);
            self.describe(after, &nothing, &merged.description);
        }
        let item = self.item(after, new);
        if !merged.overruled.is_empty() {
            let properties = listed(merged.overruled.iter().map(|p| name_of(p.as_str())));
            self.keep(
                item.clone(),
                format!("your {properties}, and not the new kitchen's"),
            );
        }
        match self.changes_of(after, new) {
            Some(changes) if stored.is_empty() => changes.added.push(item),
            Some(changes) if merged.description != *stored => changes.changed.push(item),
            _ => {}
        }
    }

    /// Removes the subjects that the kitchen has dropped, except those that the user has added to,
    /// and those that something which stays refers to.
    pub(super) fn drop_unused(&mut self, dropped: &[&'a NamedOrBlankNode]) {
        let overlay = self.overlay();
        let is_ours = |quad: &Quad| {
            let statement = (quad.predicate.clone(), quad.object.clone());
            quad.graph_name.is_default_graph()
                && self
                    .old
                    .subjects
                    .get(&quad.subject)
                    .is_some_and(|old| old.contains(&statement))
        };
        let mut unused: Subjects<'a> = dropped.iter().copied().collect();
        let is_used = |subject: &&NamedOrBlankNode| {
            let about = overlay.matching(Some(subject.as_ref()), None, None);
            let pointing = overlay.matching(None, None, Some(subject.as_ref().into()));
            !about.iter().all(is_ours)
                || pointing
                    .iter()
                    .any(|quad| !is_ours(quad) || !unused.contains(&quad.subject))
        };
        let mut pending: Vec<NamedOrBlankNode> =
            dropped.iter().copied().filter(is_used).cloned().collect();
        while let Some(subject) = pending.pop() {
            if unused.remove(&subject) {
                let stored = self.stored(&subject);
                pending.extend(stored.iter().filter_map(|(_, value)| resource(value)));
                let reason = "no longer in the kitchen, but you use it or have changed it";
                self.keep(self.item(&subject, &stored), reason);
            }
        }
        for subject in unused {
            let old = &self.old.subjects[subject];
            self.removed.extend(quads(subject, &self.stored(subject)));
            let item = self.item(subject, old);
            if let Some(changes) = self.changes_of(subject, old) {
                changes.removed.push(item);
            }
        }
    }

    /// Reports each type of the user's that has the name of a new one.
    pub(super) fn note_namesakes(&mut self) {
        let types = self.cookbook.hierarchy();
        let mut namesakes = Vec::new();
        for added in &self.report.types.added {
            let is_own = |ty: &Type| {
                !ty.is_built_in()
                    && !types.is_marked(ty, rg::CREATED_TYPE)
                    && !ty.iri().starts_with(obo::NAMESPACE)
                    && fold(&types.label(ty)) == fold(&added.label)
            };
            let own = types.called(&added.label).into_iter().filter(is_own);
            namesakes.extend(own.map(|ty| item(ty.iri(), types.label(&ty))));
        }
        namesakes.sort();
        namesakes.dedup();
        for namesake in namesakes {
            let reason = "your own type, beside the kitchen's new one of that name; \
                          `mirepoix link` says which an ingredient line means";
            self.keep(namesake, reason);
        }
    }
}
