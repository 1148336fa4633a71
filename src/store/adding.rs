//! Adding quads that come from no file.

use super::change::{Change, Outcome};
use super::{Cookbook, ImportReport};
use crate::Result;
use crate::formats::rdf::Quads;

impl Cookbook {
    /// Adds quads in one write. Each recipe in them is whole.
    pub(crate) fn add(&mut self, quads: Quads, replace: bool) -> Result<ImportReport> {
        self.apply(change(quads, replace)).map(report)
    }

    /// What [`add`](Self::add) would do.
    pub(crate) fn preview_add(&self, quads: Quads, replace: bool) -> Result<ImportReport> {
        Ok(report(self.check(change(quads, replace))?.outcome))
    }
}

fn change(quads: Quads, replace: bool) -> Change {
    Change {
        replace,
        ..Change::adding(quads)
    }
}

fn report(outcome: Outcome) -> ImportReport {
    ImportReport {
        recipes: outcome.new,
        replaced: outcome.replaced,
        unchanged: outcome.unchanged,
        new_triples: outcome.added_quads,
        ..ImportReport::default()
    }
}
