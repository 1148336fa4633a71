//! Merging the sample recipes. Each is the kitchen's or the user's as a whole, since half of one
//! graph and half of another make no recipe.

use oxigraph::model::Quad;
use rustc_hash::FxHashSet;

use super::plan::{Plan, recipe_item};
use crate::Result;
use crate::store::data::draft_of;

impl Plan<'_> {
    pub(super) fn merge_samples(&mut self) -> Result<()> {
        let types = self.hierarchy();
        let (old, new) = (&self.old.samples, &self.new.samples);
        let fresh = new.keys().filter(|iri| !old.contains_key(*iri));
        let nothing = FxHashSet::default();
        for iri in old.keys().chain(fresh) {
            let [old, new] = [old, new].map(|samples| samples.get(iri).unwrap_or(&nothing));
            let stored: FxHashSet<Quad> = self.cookbook.data.graph(iri)?.into_iter().collect();
            if old == new || stored == *new {
                continue;
            }
            let draft = draft_of(iri, new.iter().cloned().collect());
            let objection = if stored.is_empty() && !old.is_empty() {
                Some("left out, since you removed it")
            } else if stored != *old {
                Some("your version of the sample recipe, and not the new kitchen's")
            } else if draft.is_some_and(|draft| !draft.violations(&types).is_empty()) {
                Some("the new kitchen's version is left out, since it is invalid with your types")
            } else {
                None
            };
            if let Some(reason) = objection {
                self.keep(recipe_item(iri), reason);
                continue;
            }
            self.removed.extend(stored.difference(new).cloned());
            self.added.extend(new.iter().cloned());
            let samples = &mut self.report.samples;
            let list = match (old.is_empty(), new.is_empty()) {
                (true, _) => &mut samples.added,
                (_, true) => &mut samples.removed,
                _ => &mut samples.changed,
            };
            list.push(recipe_item(iri));
        }
        Ok(())
    }
}
