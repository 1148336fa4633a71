//! Bringing a store's copy of the kitchen up to this release.
//!
//! It is a three-way merge. The kitchen that the store was given is known, so whatever else the
//! store holds or lacks is the user's doing, and stays so.

mod kitchen;
mod plan;
mod recipes;
mod samples;
mod statements;
mod subjects;
mod successors;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::Cookbook;
use super::change::{Change, Checked};
use super::kitchen::{Edition, KITCHEN};
use crate::Result;
use crate::formats::rdf::Quads;
use crate::report::upgrade::{KitchenAge, UpgradeReport};
use kitchen::{Kitchen, description};
use plan::Plan;

impl Cookbook {
    /// How the store's copy of the kitchen stands to the built-in one. It takes a few look-ups.
    pub fn kitchen_age(&self) -> KitchenAge {
        match Edition::of(self.data.as_ref()) {
            None => KitchenAge::Absent,
            Some(edition) if edition.is_current() => KitchenAge::Current,
            Some(edition) if edition.is_newer() => KitchenAge::Newer,
            Some(_) => KitchenAge::Old,
        }
    }

    /// What to say beside a verdict on diets or allergens, until the store is [upgraded](Self::upgrade).
    pub fn kitchen_warning(&self) -> Option<String> {
        let warning = "this store's kitchen is old, and may miss an allergen that this release knows \
                       of; `mirepoix upgrade` brings it up to date";
        (self.kitchen_age() == KitchenAge::Old).then(|| warning.to_owned())
    }

    /// Replaces an old copy of the kitchen with the built-in one, in one write. All that the user
    /// added, corrected or removed stays so, and ingredients that are now known are linked.
    ///
    /// ```no_run
    /// use mirepoix::store::{Contents, Cookbook};
    ///
    /// let report = Cookbook::edit("cookbook.trig", Contents::Kitchen)?.upgrade()?;
    /// println!("{} new types", report.types.added.len());
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn upgrade(&mut self) -> Result<UpgradeReport> {
        let (report, change) = self.planned_upgrade()?;
        change.map(|change| self.write(change)).transpose()?;
        Ok(report)
    }

    /// What [`upgrade`](Self::upgrade) would report. The cookbook may be open for reading only.
    pub fn preview_upgrade(&self) -> Result<UpgradeReport> {
        Ok(UpgradeReport {
            dry_run: true,
            ..self.planned_upgrade()?.0
        })
    }

    fn planned_upgrade(&self) -> Result<(UpgradeReport, Option<Checked>)> {
        let (age, edition) = (self.kitchen_age(), Edition::of(self.data.as_ref()));
        let (mut report, mut change) = (UpgradeReport::default(), None);
        if let (KitchenAge::Old, Some(edition)) = (age, &edition) {
            let (old, is_sure) = edition.contents()?;
            let merged = self.merged(old, super::kitchen::packed().unpacked())?;
            (report, change) = (merged.0, Some(merged.1));
            report.warnings.extend((!is_sure).then(|| {
                "the store's kitchen is that of no release, so what it has beyond the nearest \
                 released one counts as your own"
                    .to_owned()
            }));
        }
        (report.kitchen, report.from) = (age, edition.map(|edition| edition.release));
        self.checked((report, change))
    }

    /// The change that takes the store from the kitchen `old` to the kitchen `new`.
    fn merged(&self, old: Quads, new: Quads) -> Result<(UpgradeReport, Checked)> {
        let edition = description(&new, &KITCHEN.into());
        let mut plan = Plan {
            cookbook: self,
            old: &Kitchen::new(old),
            new: &Kitchen::new(new),
            removed: FxHashSet::default(),
            added: FxHashSet::default(),
            report: UpgradeReport::default(),
        };
        plan.stamp(&edition);
        let dropped = plan.merge_subjects();
        plan.merge_samples()?;
        plan.drop_unused(&dropped);
        plan.mend_recipes()?;
        plan.note_namesakes();

        let change = self.check(Change {
            removed: plan.removed,
            replace: true,
            ..Change::adding(plan.added.into_iter().collect())
        })?;
        let mut report = plan.report;
        (report.inserted, report.deleted) =
            (change.outcome.added_quads, change.outcome.removed_quads);
        report.sort();
        Ok((report, change))
    }
}
