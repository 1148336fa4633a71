//! The server's record of which part wrote which graph.
//!
//! The Graph Store Protocol has no transactions, and a `PUT` may be left half done. So nothing in
//! the record is ever replaced. Each part appends numbered pages to a log of its own, and each page
//! is one triple, which arrives whole and which no limit on rows can cut. The graph [`LEDGER`] says
//! where each log starts, and is only added to.

use std::collections::BTreeMap;

use oxigraph::model::{LiteralRef, NamedNodeRef, TermRef, TripleRef};

use super::claims::{Claims, Entry, LEDGER, Standing, entry, line};
use super::client::Remote;
use super::graph_store::turtle;
use crate::{Error, Result};

const TEXT: NamedNodeRef<'_> = NamedNodeRef::new_unchecked("urn:x-mirepoix:ledger:text");
const ENTRIES_PER_PAGE: usize = 4_000;
/// A log is written anew when it has this many pages more than twice what it needs.
const SPARE_PAGES: u64 = 16;

#[derive(Default)]
struct Log {
    start: u64,
    /// The first page that has not been read.
    end: u64,
    claims: Claims,
}

impl Log {
    fn apply(&mut self, (graph, claim): Entry) {
        match claim {
            Some(claim) => self.claims.insert(graph, claim),
            None => self.claims.remove(&graph),
        };
    }
}

pub(super) struct Ledger<'a> {
    remote: &'a Remote,
    part: &'a str,
    logs: BTreeMap<String, Log>,
    /// What this part has yet to write down.
    noted: Vec<Entry>,
}

fn page(part: &str, number: u64) -> String {
    format!("{LEDGER}:{part}:{number}")
}

fn saying(graph: &str, text: &str) -> String {
    let (graph, text) = (
        NamedNodeRef::new_unchecked(graph),
        LiteralRef::new_simple_literal(text),
    );
    turtle([TripleRef::new(graph, TEXT, text)])
}

impl<'a> Ledger<'a> {
    pub(super) fn read(remote: &'a Remote, part: &'a str) -> Result<Self> {
        let mut ledger = Self {
            remote,
            part,
            logs: BTreeMap::new(),
            noted: Vec::new(),
        };
        ledger.catch_up()?;
        Ok(ledger)
    }

    fn texts(&self, graph: &str) -> Result<Vec<String>> {
        let quads = self.remote.get(graph)?;
        let texts = quads.iter().map(|quad| match quad.object {
            TermRef::Literal(text) if quad.predicate == TEXT => Some(text.value().to_owned()),
            _ => None,
        });
        texts.collect::<Option<_>>().ok_or_else(|| {
            self.remote.fault(
                "it is no Graph Store, as it does not give the graph that it is asked for. \
                 That URL ends in /store on oxigraph, and in /sparql-graph-crud-auth on Virtuoso",
            )
        })
    }

    fn unreadable(&self, graph: &str) -> Error {
        self.remote.fault(format!(
            "its record of pushes, <{graph}>, is damaged or from a newer release of Mirepoix"
        ))
    }

    /// The first page of each part's log.
    fn starts(&self) -> Result<BTreeMap<String, u64>> {
        let mut starts = BTreeMap::new();
        for text in self.texts(LEDGER)? {
            let start = text.split_once(' ');
            let start = start.and_then(|(part, start)| Some((part, start.parse::<u64>().ok()?)));
            let (part, start) = start.ok_or_else(|| self.unreadable(LEDGER))?;
            let latest = starts.entry(part.to_owned()).or_default();
            *latest = start.max(*latest);
        }
        Ok(starts)
    }

    fn catch_up(&mut self) -> Result<()> {
        let mut starts = self.starts()?;
        loop {
            for (part, &start) in &starts {
                let known = self.logs.remove(part).filter(|log| log.start == start);
                let mut log = known.unwrap_or(Log {
                    start,
                    end: start,
                    ..Log::default()
                });
                while let Some(text) = self.texts(&page(part, log.end))?.pop() {
                    for line in text.lines() {
                        log.apply(
                            entry(line).ok_or_else(|| self.unreadable(&page(part, log.end)))?,
                        );
                    }
                    log.end += 1;
                }
                self.logs.insert(part.clone(), log);
            }
            // A log that was written anew meanwhile may have seemed to end early.
            let now = self.starts()?;
            if now == starts {
                return Ok(());
            }
            starts = now;
        }
    }

    fn own_end(&self) -> Option<u64> {
        self.logs.get(self.part).map(|log| log.end)
    }

    /// Reads what the other parts have written since.
    pub(super) fn refresh(&mut self) -> Result<()> {
        let before = self.own_end();
        self.catch_up()?;
        if before.is_some() && before != self.own_end() {
            return Err(self.remote.fault(format!(
                "another process is pushing as the part {}; give each store a part of its own",
                self.part
            )));
        }
        Ok(())
    }

    /// Lists this part, if it is not listed. The write is made in any case: it is small, so the
    /// server asks for a login before anything large is sent, and before it is asked what it has.
    pub(super) fn join(&mut self) -> Result<()> {
        self.start_at(self.logs.get(self.part).map_or(0, |log| log.start))?;
        self.catch_up()
    }

    fn start_at(&self, start: u64) -> Result<()> {
        let text = format!("{} {start}", self.part);
        self.remote.post(LEDGER, &saying(LEDGER, &text))?;
        if self.starts()?.get(self.part) != Some(&start) {
            return Err(self.remote.fault(format!(
                "it took a write to <{LEDGER}>, but does not give it back; check that the URL is that of a Graph Store"
            )));
        }
        Ok(())
    }

    pub(super) fn standing(&self, graph: &str) -> Standing<'_> {
        let claims = self.logs.iter();
        let claims =
            claims.filter_map(|(part, log)| Some((part.as_str(), *log.claims.get(graph)?)));
        let mut others: BTreeMap<_, _> = claims.collect();
        Standing {
            own: others.remove(self.part),
            others,
        }
    }

    /// The graphs that this part has a claim on.
    pub(super) fn own(&self) -> impl Iterator<Item = &str> {
        let own = self.logs.get(self.part).into_iter();
        own.flat_map(|log| log.claims.keys().map(String::as_str))
    }

    /// Changes a claim of this part. The server learns of it at the next [`save`](Self::save).
    pub(super) fn note(&mut self, entry: Entry) {
        let log = self.logs.entry(self.part.to_owned()).or_default();
        if log.claims.get(&entry.0) != entry.1.as_ref() {
            log.apply(entry.clone());
            self.noted.push(entry);
        }
    }

    pub(super) fn save(&mut self) -> Result<()> {
        let noted = std::mem::take(&mut self.noted);
        for entries in noted.chunks(ENTRIES_PER_PAGE) {
            let log = self.logs.entry(self.part.to_owned()).or_default();
            let (graph, text) = (
                page(self.part, log.end),
                String::from_iter(entries.iter().map(line)),
            );
            self.remote.put(&graph, &saying(&graph, &text))?;
            log.end += 1;
        }
        Ok(())
    }

    /// Keeps a long log from slowing every push: appends all claims, and lets the log start there.
    pub(super) fn shorten(&mut self) -> Result<()> {
        let log = self.logs.entry(self.part.to_owned()).or_default();
        let old = log.start..log.end;
        if old.end - old.start < 2 * (log.claims.len() / ENTRIES_PER_PAGE) as u64 + SPARE_PAGES {
            return Ok(());
        }
        let all = log
            .claims
            .iter()
            .map(|(graph, claim)| (graph.clone(), Some(*claim)));
        self.noted = all.collect();
        log.start = old.end;
        self.save()?;
        self.start_at(old.end)?;
        old.into_iter()
            .try_for_each(|number| self.remote.delete(&page(self.part, number)))
    }
}
