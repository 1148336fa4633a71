//! What each part says of each graph, and what a part may therefore do.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

/// The graph that lists the parts. The graphs of their logs have names that start with this.
pub(super) const LEDGER: &str = "urn:x-mirepoix:ledger";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// The part is about to create the graph, and may have.
    Wanted,
    /// The graph is the part's, and is being replaced or removed.
    Changing,
    /// The part wrote the graph, whole.
    Written,
    /// Another part wrote the very content that this one has.
    Shared,
}

const STATES: [(State, &str); 4] = [
    (State::Wanted, "wanted"),
    (State::Changing, "changing"),
    (State::Written, "written"),
    (State::Shared, "shared"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Claim {
    pub state: State,
    pub digest: u128,
}

impl Claim {
    /// Whether the part has written the graph at some time.
    pub(super) fn owns(self) -> bool {
        matches!(self.state, State::Changing | State::Written)
    }
}

/// One part's claims, by graph.
pub(super) type Claims = FxHashMap<String, Claim>;

/// A line of a log: a graph, and the part's claim on it from now on.
pub(super) type Entry = (String, Option<Claim>);

pub(super) fn line((graph, claim): &Entry) -> String {
    let named = |claim: Claim| STATES.iter().find(|(state, _)| *state == claim.state);
    match claim.zip(claim.and_then(named)) {
        Some((claim, (_, word))) => format!("{word} {:032x} {graph}\n", claim.digest),
        None => format!("gone - {graph}\n"),
    }
}

pub(super) fn entry(line: &str) -> Option<Entry> {
    let (word, rest) = line.split_once(' ')?;
    let (digest, graph) = rest.split_once(' ')?;
    if word == "gone" {
        return Some((graph.to_owned(), None));
    }
    let &(state, _) = STATES.iter().find(|(_, known)| *known == word)?;
    let digest = u128::from_str_radix(digest, 16).ok()?;
    Some((graph.to_owned(), Some(Claim { state, digest })))
}

/// What a part does with a graph that its store has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Move<'a> {
    /// Nothing: the part wrote this content.
    Keep,
    /// Nothing: another part wrote this content.
    Share,
    /// Write the graph, which is this part's.
    Replace,
    /// Write the graph, unless someone outside the ledger has.
    Create,
    /// Another part is writing this content.
    Await,
    /// That part has other content under the name.
    Yield(&'a str),
}

/// Every claim on one graph.
pub(super) struct Standing<'a> {
    pub own: Option<Claim>,
    pub others: BTreeMap<&'a str, Claim>,
}

impl<'a> Standing<'a> {
    fn other(&self, fits: impl Fn(Claim) -> bool) -> Option<&'a str> {
        let found = self.others.iter().find(|(_, claim)| fits(**claim));
        found.map(|(part, _)| *part)
    }

    /// Whether another part has, or is about to have, the content that this one last sent.
    pub(super) fn is_needed(&self) -> bool {
        let own = self.own.map(|claim| claim.digest);
        self.other(|claim| Some(claim.digest) == own || claim.owns())
            .is_some()
    }

    /// A part that wants the graph just as this one does, if it is no one's yet.
    pub(super) fn rival(&self) -> Option<&'a str> {
        let is_wanted = |claim: Claim| claim.state == State::Wanted;
        let is_open = self.own.is_some_and(is_wanted) && self.other(Claim::owns).is_none();
        self.other(is_wanted).filter(|_| is_open)
    }

    /// The move for content with this digest.
    pub(super) fn next(&self, digest: u128) -> Move<'a> {
        let is_whole = |claim: Claim| claim.state == State::Written && claim.digest == digest;
        let is_active = |claim: Claim| claim.state != State::Shared;
        if self.own.is_some_and(is_whole) {
            Move::Keep
        } else if self.own.is_some_and(Claim::owns) {
            Move::Replace
        } else if self.other(is_whole).is_some() {
            Move::Share
        } else if let Some(part) = self.other(|c| is_active(c) && c.digest != digest) {
            Move::Yield(part)
        } else if self.other(is_active).is_some() {
            Move::Await
        } else if self.own.is_some_and(|claim| claim.state == State::Shared) {
            // Its writer has let it go, and may have removed it.
            Move::Replace
        } else if let Some(part) = self.other(|claim| claim.digest != digest) {
            Move::Yield(part)
        } else if self.others.is_empty() {
            Move::Create
        } else {
            Move::Replace
        }
    }
}

#[cfg(test)]
mod tests {
    use super::State::{Changing, Shared, Wanted, Written};
    use super::*;

    #[test]
    fn a_part_writes_only_what_is_its_own_or_no_ones() {
        let claim = |(state, digest)| Claim { state, digest };
        for (own, other, expected) in [
            (None, None, Move::Create),
            (Some((Wanted, 1)), None, Move::Create),
            (Some((Written, 1)), Some((Wanted, 2)), Move::Keep),
            (Some((Changing, 1)), None, Move::Replace),
            (Some((Written, 2)), Some((Shared, 2)), Move::Replace),
            (Some((Shared, 1)), None, Move::Replace),
            (None, Some((Written, 1)), Move::Share),
            (None, Some((Wanted, 1)), Move::Await),
            (None, Some((Shared, 2)), Move::Yield("b")),
            (Some((Shared, 1)), Some((Written, 2)), Move::Yield("b")),
            (Some((Wanted, 1)), Some((Wanted, 2)), Move::Yield("b")),
        ] {
            let standing = Standing {
                own: own.map(claim),
                others: other.map(|other| ("b", claim(other))).into_iter().collect(),
            };
            assert_eq!(standing.next(1), expected, "{own:?} {other:?}");
            let written = ("urn:g".to_owned(), standing.own);
            assert_eq!(entry(line(&written).trim_end()), Some(written));
        }
    }
}
