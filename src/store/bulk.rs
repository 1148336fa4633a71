//! Importing more documents than memory should hold, into a RocksDB store.
//!
//! Each share is checked as any change is, and put aside on disk. All then go in as one write.

use std::borrow::Borrow;

use rustc_hash::FxHashSet;

use super::Cookbook;
use super::backlog::Backlog;
use super::change::{Change, Outcome};
use super::intake::Share;
use super::spool::{Added, Spool};
use super::staged::{Progress, Purpose, ReadOptions, Staged, count_types};
use crate::Result;
use crate::formats::Input;

/// Fewer documents are held in memory.
const WORTH_SPOOLING: usize = 500;

impl Cookbook {
    /// A spool for the documents, if they can be checked share by share: nothing else comes with
    /// them, and nothing is taken away.
    pub(super) fn spool_for(
        &self,
        staged: &Staged,
        documents: usize,
        purpose: Purpose,
    ) -> Result<Option<Spool>> {
        let suits = documents >= WORTH_SPOOLING && staged.quads.is_empty() && !purpose.replaces();
        let folder = self.folder_for_spools().filter(|_| suits);
        folder.map(Spool::new).transpose()
    }

    /// Gives what the write did, and the number of types that it defined.
    pub(super) fn import_spooled(
        &mut self,
        staged: &mut Staged,
        backlog: Backlog<impl Borrow<Input>>,
        (options, purpose): (&ReadOptions<'_>, Purpose),
        mut spool: Spool,
    ) -> Result<(Outcome, usize)> {
        let check = |Share { quads, repeated }| {
            let checked = self.check(Change {
                keep_going: purpose.keeps_going(),
                ..Change::adding(quads)
            })?;
            let quads = checked.added;
            Ok((Share { quads, repeated }.without_repeats(), checked.outcome))
        };
        let (mut all, mut types) = (Outcome::default(), 0);
        self.read_documents(
            staged,
            backlog,
            (options, purpose),
            check,
            |(quads, one)| {
                all.new.extend(one.new);
                all.unchanged.extend(one.unchanged);
                all.taken.extend(one.taken);
                all.violations.extend(one.violations);
                all.added_quads += quads.len();
                types += count_types(&quads);
                spool.push(&quads)
            },
        )?;
        staged.verdict(purpose)?;
        options.report(Progress::Storing {
            triples: staged.triples,
        });
        let prefixes = &staged.quads.prefixes;
        self.commit_to_directory(&FxHashSet::default(), Added::Spooled(&spool), prefixes)?;
        Ok((all, types))
    }
}
