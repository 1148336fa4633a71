//! Sending a cookbook.
//!
//! Graphs go in batches. A batch is claimed in the ledger, the other parts' claims are read again,
//! and only then is it written. So of two parts that want one name, at least one sees the other,
//! and a push that stops at any point leaves nothing that the next cannot tell for its own.

use std::time::{Duration, Instant};

use oxigraph::model::vocab::xsd;
use oxigraph::model::{NamedOrBlankNodeRef, TermRef};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::claims::{Claim, Move, State};
use super::client::Remote;
use super::graphs::{self, Graph, is_piece};
use super::jobs::at_once;
use super::ledger::Ledger;
use crate::formats::rdf::Quads;
use crate::vocab::rg;
use crate::web::Base;
use crate::{Cookbook, Error, Result};

const BATCH: usize = 256;
/// How long another part gets to finish a graph that this one has too.
const PATIENCE: Duration = Duration::from_secs(15);
/// To remove more named graphs than this, if they are most of a part's, needs leave.
const FEW_REMOVALS: usize = 10;

/// How to push.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PushOptions {
    /// Where the IRIs that the store minted move to.
    pub base: Base,
    /// The name under which the server records what this store wrote: up to 64 ASCII letters, digits,
    /// `-`, `_` and `.`. Each store needs its own, and must keep it.
    pub part: String,
    /// Say what would be done, and write nothing.
    pub dry_run: bool,
    /// Send this part's graphs even if they have not changed.
    pub again: bool,
    /// Remove what the store no longer has, even if that is most of the part.
    pub prune: bool,
    /// How many requests are made at once.
    pub jobs: usize,
    /// Is told how many graphs are dealt with, of how many.
    pub progress: fn(usize, usize),
}

impl PushOptions {
    /// The usual options.
    pub fn new(base: Base, part: impl Into<String>) -> Self {
        Self {
            base,
            part: part.into(),
            dry_run: false,
            again: false,
            prune: false,
            jobs: 4,
            progress: |_, _| {},
        }
    }
}

/// What a push did, or in a dry run would do. Graphs are given by their IRIs on the server.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct PushReport {
    /// The graphs that were written.
    pub sent: Vec<String>,
    /// The number of triples in them.
    pub triples: usize,
    /// The number of graphs that were there already, from this part or another.
    pub unchanged: usize,
    /// The graphs that were removed, because the store no longer has them.
    pub removed: Vec<String>,
    /// The graphs that were not sent, because the server has another's under their names.
    pub taken: Vec<Taken>,
}

/// A graph on the server that a push must leave alone.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Taken {
    /// Its IRI.
    pub graph: String,
    /// The part that has it, if a push wrote it.
    pub part: Option<String>,
}

impl Remote {
    /// Brings this part of the server up to date with the cookbook. After an error, or after being
    /// killed, the same call goes on from where it stopped.
    pub fn push(&self, cookbook: &Cookbook, options: &PushOptions) -> Result<PushReport> {
        let part = options.part.as_str();
        let is_fit = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.');
        if !(1..=64).contains(&part.len()) || !part.chars().all(is_fit) {
            let rule = "a part's name is 1 to 64 ASCII letters, digits, '-', '_' and '.'";
            return Err(Error::Request(rule.to_owned()));
        } else if self.address.has("graph")
            || self.address.has("graph-uri")
            || self.address.has("default")
        {
            let advice = "give the URL of the Graph Store, and not that of one graph in it";
            return Err(Error::Request(advice.to_owned()));
        }
        let mut push = Push {
            remote: self,
            cookbook,
            options,
            ledger: Ledger::read(self, part)?,
            report: PushReport::default(),
            has_joined: false,
        };
        let graphs = graphs::of(cookbook, &options.base)?;
        let stale = push.stale(&graphs)?;
        let (pieces, named) = graphs.split_at(graphs.partition_point(|graph| is_piece(&graph.iri)));
        push.send_all(pieces, 0, graphs.len())?;
        push.send_all(named, pieces.len(), graphs.len())?;
        stale
            .chunks(BATCH)
            .try_for_each(|batch| push.remove(batch))?;
        if push.has_joined {
            push.ledger.shorten()?;
        }
        Ok(push.report)
    }
}

struct Push<'a> {
    remote: &'a Remote,
    cookbook: &'a Cookbook,
    options: &'a PushOptions,
    ledger: Ledger<'a>,
    report: PushReport,
    has_joined: bool,
}

impl Push<'_> {
    /// The part's graphs that the store no longer has: recipes before the types that they need.
    fn stale(&self, graphs: &[Graph]) -> Result<Vec<String>> {
        let current: FxHashSet<&str> = graphs.iter().map(|graph| graph.iri.as_str()).collect();
        let mut stale: Vec<&str> = self
            .ledger
            .own()
            .filter(|iri| !current.contains(iri))
            .collect();
        stale.sort_by_key(|iri| (is_piece(iri), *iri));
        let is_alone = |iri: &&str| !is_piece(iri) && !iri.starts_with(crate::vocab::KITCHEN);
        let going = stale.iter().copied().filter(is_alone).count();
        let all = self.ledger.own().filter(is_alone).count();
        if going > FEW_REMOVALS && going * 2 > all && !self.options.prune {
            return Err(Error::Request(format!(
                "this would remove {going} of the {all} recipes and other graphs that the part {} pushed, so \
                 nothing was changed. If this is another store, give it its own --part; else add --prune",
                self.options.part
            )));
        }
        Ok(stale.into_iter().map(str::to_owned).collect())
    }

    /// Gets ready to write, with the latest claims of the others.
    fn prepare(&mut self) -> Result<()> {
        if self.options.dry_run {
            Ok(())
        } else if std::mem::replace(&mut self.has_joined, true) {
            self.ledger.refresh()
        } else {
            self.ledger.join()
        }
    }

    fn claim(&mut self, graph: &Graph, state: State) {
        let digest = graph.digest;
        self.ledger
            .note((graph.iri.clone(), Some(Claim { state, digest })));
    }

    fn is_up_to_date(&self, graph: &Graph) -> bool {
        let standing = self.ledger.standing(&graph.iri);
        let shared = Claim {
            state: State::Shared,
            digest: graph.digest,
        };
        match standing.next(graph.digest) {
            Move::Keep => !self.options.again,
            Move::Share => standing.own == Some(shared),
            _ => false,
        }
    }

    fn send_all(&mut self, graphs: &[Graph], before: usize, total: usize) -> Result<()> {
        let due: Vec<&Graph> = graphs
            .iter()
            .filter(|graph| !self.is_up_to_date(graph))
            .collect();
        self.report.unchanged += graphs.len() - due.len();
        let mut done = before + graphs.len() - due.len();
        let mut awaited = Vec::new();
        for batch in due.chunks(BATCH) {
            awaited.extend(self.send(batch, self.options.dry_run)?);
            done += batch.len();
            (self.options.progress)(done - awaited.len(), total);
        }
        // A part that gave up its claim may have taken it up again, so the second wait is the last.
        for insists in [false, true] {
            self.wait_for(&awaited)?;
            for batch in std::mem::take(&mut awaited).chunks(BATCH) {
                awaited.extend(self.send(batch, insists)?);
            }
        }
        Ok(())
    }

    /// Whether another part should finish with the graph, or give it up, before this one goes on.
    /// Of two that claimed it at once, the one whose name is first keeps its claim.
    fn must_wait(&self, graph: &Graph) -> bool {
        let standing = self.ledger.standing(&graph.iri);
        match standing.next(graph.digest) {
            // Two writes at once would make two owners, and on Virtuoso double the blank nodes.
            Move::Await => graph.has_blanks || !is_piece(&graph.iri),
            Move::Yield(_) => (standing.rival()).is_some_and(|rival| *self.options.part < *rival),
            _ => false,
        }
    }

    /// Waits while other parts are busy with these graphs, but not for one that has died.
    fn wait_for(&mut self, graphs: &[&Graph]) -> Result<()> {
        let (mut since, mut fewest) = (Instant::now(), usize::MAX);
        loop {
            let left = graphs.iter().filter(|graph| self.must_wait(graph)).count();
            if left < fewest {
                (since, fewest) = (Instant::now(), left);
            }
            if left == 0 || since.elapsed() > PATIENCE {
                return Ok(());
            }
            std::thread::sleep(Duration::from_millis(500));
            self.ledger.refresh()?;
        }
    }

    /// Sends a batch, and gives back the graphs that another part is writing, unless it `insists`.
    fn send<'g>(&mut self, batch: &[&'g Graph], insists: bool) -> Result<Vec<&'g Graph>> {
        self.prepare()?;
        let foreign = self.foreign(batch)?;
        if !foreign.is_empty() {
            // A part claims a graph before it writes it, so any claim on these shows by now.
            self.prepare()?;
        }
        let mut awaited = Vec::new();
        let mut writing = self.sort_out(batch, &foreign, insists, &mut awaited);
        if !self.options.dry_run {
            self.ledger.save()?;
            if !writing.is_empty() {
                self.ledger.refresh()?;
                writing = self.sort_out(&writing, &foreign, insists, &mut awaited);
            }
            let text =
                |graph: &&'g Graph| Ok((*graph, graph.turtle(self.cookbook, &self.options.base)?));
            let texts: Vec<_> = writing.iter().map(text).collect::<Result<_>>()?;
            let remote = self.remote;
            at_once(&texts, self.options.jobs, |(graph, text)| {
                remote.put(&graph.iri, text)
            })?;
            writing
                .iter()
                .for_each(|graph| self.claim(graph, State::Written));
            self.ledger.save()?;
        }
        self.report.triples += writing.iter().map(|graph| graph.triples).sum::<usize>();
        self.report
            .sent
            .extend(writing.iter().map(|graph| graph.iri.clone()));
        Ok(awaited)
    }

    /// Claims and returns the graphs to write, and accounts for the others.
    fn sort_out<'g>(
        &mut self,
        batch: &[&'g Graph],
        foreign: &FxHashSet<&str>,
        insists: bool,
        awaited: &mut Vec<&'g Graph>,
    ) -> Vec<&'g Graph> {
        let mut writing = Vec::new();
        for &graph in batch {
            if !insists && self.must_wait(graph) {
                let rival = self.ledger.standing(&graph.iri).rival();
                if rival.is_some_and(|rival| *rival < *self.options.part) {
                    self.ledger.note((graph.iri.clone(), None));
                }
                awaited.push(graph);
                continue;
            }
            let (state, holder) = match self.ledger.standing(&graph.iri).next(graph.digest) {
                Move::Yield(part) => (None, Some(part.to_owned())),
                Move::Create if foreign.contains(graph.iri.as_str()) => (None, None),
                Move::Share => (Some(State::Shared), None),
                Move::Keep | Move::Replace => (Some(State::Changing), None),
                Move::Create | Move::Await => (Some(State::Wanted), None),
            };
            let Some(state) = state else {
                self.ledger.note((graph.iri.clone(), None));
                self.report.taken.push(Taken {
                    graph: graph.iri.clone(),
                    part: holder,
                });
                continue;
            };
            self.claim(graph, state);
            match state {
                State::Shared => self.report.unchanged += 1,
                _ => writing.push(graph),
            }
        }
        writing
    }

    /// The graphs that no part has written, and that the server has all the same.
    fn foreign<'g>(&self, batch: &[&'g Graph]) -> Result<FxHashSet<&'g str>> {
        let mut unsure = Vec::new();
        for &graph in batch.iter().filter(|graph| !is_piece(&graph.iri)) {
            let standing = self.ledger.standing(&graph.iri);
            if standing.next(graph.digest) == Move::Create {
                unsure.push((graph, standing.own));
            }
        }
        let remote = self.remote;
        let found = at_once(&unsure, self.options.jobs, |(graph, _)| {
            remote.get(&graph.iri)
        })?;
        let mut foreign = FxHashSet::default();
        for ((graph, own), found) in unsure.into_iter().zip(found) {
            // A push that was interrupted may or may not have written what it wanted.
            let is_ours = match own {
                _ if found.is_empty() => true,
                None => false,
                Some(own) if own.digest != graph.digest => is_recipe(&graph.iri, &found),
                Some(_) => is_within(&found, &graph.turtle(self.cookbook, &self.options.base)?),
            };
            foreign.extend((!is_ours).then_some(graph.iri.as_str()));
        }
        Ok(foreign)
    }

    fn remove(&mut self, batch: &[String]) -> Result<()> {
        self.prepare()?;
        let mut going = Vec::new();
        for iri in batch {
            let standing = self.ledger.standing(iri);
            let Some(own) = standing.own.filter(|_| !standing.is_needed()) else {
                continue;
            };
            let is_sure = own.state != State::Wanted || is_piece(iri);
            if is_sure || is_recipe(iri, &self.remote.get(iri)?) {
                let state = State::Changing;
                self.ledger
                    .note((iri.clone(), Some(Claim { state, ..own })));
                going.push(iri.clone());
            }
        }
        if !self.options.dry_run {
            self.ledger.save()?;
            self.ledger.refresh()?;
            going.retain(|iri| !self.ledger.standing(iri).is_needed());
            let remote = self.remote;
            at_once(&going, self.options.jobs, |iri| remote.delete(iri))?;
            batch
                .iter()
                .for_each(|iri| self.ledger.note((iri.clone(), None)));
            self.ledger.save()?;
        }
        self.report.removed.append(&mut going);
        Ok(())
    }
}

fn is_recipe(graph: &str, found: &Quads) -> bool {
    found.iter().any(|quad| {
        matches!(quad.subject, NamedOrBlankNodeRef::NamedNode(iri) if iri.as_str() == graph)
            && quad.object == rg::RECIPE.into()
    })
}

/// Whether our Turtle has all that was found, but for blank nodes and how values are spelled.
fn is_within(found: &Quads, turtle: &str) -> bool {
    found.iter().all(|quad| {
        let subject = Some(quad.subject).filter(|subject| subject.is_named_node());
        let subject = subject.map(|iri| iri.to_string()).unwrap_or_default();
        let object = match quad.object {
            TermRef::NamedNode(iri) => iri.to_string(),
            TermRef::Literal(text) if text.datatype() == xsd::STRING => {
                text.to_string().replace('<', "\\u003C")
            }
            _ => String::new(),
        };
        turtle.contains(&format!("{subject} {} {object}", quad.predicate))
    })
}
