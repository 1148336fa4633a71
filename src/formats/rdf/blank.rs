//! Labels for blank nodes that depend only on what is said about them.
//!
//! A parser labels blank nodes anew each time, so the same file would add its tuples and OWL
//! restrictions again at each import. Here each connected group of blank nodes is hashed, after a
//! few rounds of colour refinement have ordered its members. Equal groups in one file are
//! numbered, so no two nodes ever merge within a file. Time is O(n log n).

use std::hash::Hasher;

use oxigraph::model::{BlankNode, GraphName, Triple};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use siphasher::sip128::{Hasher128, SipHasher13};

use super::{Id, Quads, Row};
use crate::vocab::rg;

/// Members that still look alike after this many rounds keep the order of the file.
const ROUNDS: usize = 6;

fn hash(parts: &[u128]) -> u128 {
    let mut hasher = SipHasher13::new();
    parts
        .iter()
        .for_each(|part| hasher.write(&part.to_le_bytes()));
    hasher.finish128().as_u128()
}

/// Relabels every blank node of `quads`.
pub(crate) fn label_by_content(quads: &mut Quads) {
    // An import adds this statement, so it must not change what a tuple is called.
    let declared_in = quads.id(rg::DECLARED_IN);
    let blanks: Vec<Id> = (0..quads.term_count())
        .filter(|&id| quads.is_blank(id))
        .collect();
    if blanks.is_empty() {
        return;
    }
    let number: FxHashMap<Id, usize> = blanks.iter().copied().zip(0..).collect();
    let members =
        |row: &Row| [row.subject, row.object, row.graph].map(|id| number.get(&id).copied());
    let has_blank = |row: &&Row| {
        [row.subject, row.object, row.graph]
            .iter()
            .any(|&id| quads.is_blank(id))
    };
    let mut rows: Vec<Row> = quads.rows().iter().filter(has_blank).copied().collect();
    rows.retain(|row| Some(row.predicate) != declared_in);
    rows.sort_unstable();
    rows.dedup();

    // A named graph is left out, as a recipe's blank nodes move to the recipe's graph.
    let mut ground: FxHashMap<Id, u128> = FxHashMap::default();
    let mut ground_hash = |id: Id| {
        let text = || quads.term(id).to_string();
        *ground
            .entry(id)
            .or_insert_with(|| SipHasher13::new().hash(text().as_bytes()).as_u128())
    };
    let mut groups = UnionFind::<usize>::new(blanks.len());
    let statements: Vec<(u128, [Option<usize>; 3])> = rows
        .iter()
        .map(|row| {
            let members = members(row);
            let mut present = members.iter().flatten();
            if let Some(&first) = present.next() {
                present.for_each(|&other| _ = groups.union(first, other));
            }
            let terms = [row.subject, row.predicate, row.object];
            (
                hash(&terms.map(|id| {
                    if quads.is_blank(id) {
                        0
                    } else {
                        ground_hash(id)
                    }
                })),
                members,
            )
        })
        .collect();
    let statement_hash = |(ground, members): &(u128, [Option<usize>; 3]), colours: &[u128]| {
        let [subject, object, graph] = members.map(|member| member.map_or(0, |m| colours[m]));
        hash(&[*ground, subject, object, graph])
    };

    let group = groups.into_labeling();
    let mut sizes = vec![0_usize; blanks.len()];
    group.iter().for_each(|&leader| sizes[leader] += 1);
    // A node that is a group of its own, as most are, has no one to be told from.
    let in_company = |(_, members): &&(u128, [Option<usize>; 3])| {
        members
            .iter()
            .flatten()
            .any(|&member| sizes[group[member]] > 1)
    };
    let refining: Vec<_> = statements.iter().filter(in_company).collect();
    let mut colours = vec![1_u128; blanks.len()];
    for _ in 0..ROUNDS {
        let mut next = vec![0_u128; blanks.len()];
        for statement in &refining {
            let whole = statement_hash(statement, &colours);
            for (place, member) in (0..).zip(statement.1) {
                if let Some(member) = member {
                    next[member] = next[member].wrapping_add(hash(&[whole, place]));
                }
            }
        }
        colours = next;
    }

    let mut seen: FxHashMap<(usize, u128), u128> = FxHashMap::default();
    for (member, colour) in colours.iter_mut().enumerate() {
        let alike = seen.entry((group[member], *colour)).or_default();
        *alike += 1;
        *colour = hash(&[*colour, *alike]);
    }
    let mut group_hash = vec![0_u128; blanks.len()];
    for statement in &statements {
        if let Some(&member) = statement.1.iter().flatten().next() {
            let sum = &mut group_hash[group[member]];
            *sum = sum.wrapping_add(statement_hash(statement, &colours));
        }
    }
    let mut copies: FxHashMap<u128, u128> = FxHashMap::default();
    for leader in (0..blanks.len()).filter(|&member| group[member] == member) {
        let copy = copies.entry(group_hash[leader]).or_default();
        *copy += 1;
        group_hash[leader] = hash(&[group_hash[leader], *copy]);
    }

    let new: Vec<Id> = (0..blanks.len())
        .map(|member| {
            // Eighty bits, behind a letter so that every syntax takes the label.
            let bits = hash(&[group_hash[group[member]], colours[member]]) >> 48;
            quads.intern(BlankNode::new_unchecked(format!("b{bits:020x}")))
        })
        .collect();
    quads.rename(|id| number.get(&id).map(|&member| new[member]));
}

/// A graph with its blank nodes so labelled, which makes it print the same each time.
pub(crate) fn label_triples_by_content(triples: impl IntoIterator<Item = Triple>) -> Quads {
    let in_default = |triple: Triple| triple.in_graph(GraphName::DefaultGraph);
    let mut quads: Quads = triples.into_iter().map(in_default).collect();
    label_by_content(&mut quads);
    quads
}
