//! Ordering each row so that few arcs cross.

use super::slot::Slot;

const SWEEPS: usize = 12;

/// The slots of each row, from left to right: the best order that some sweeps of the barycentre
/// heuristic find. O(n log n).
pub(super) fn rows_in_order(slots: &[Slot]) -> Vec<Vec<usize>> {
    let mut rows = depth_first(slots);
    let mut places = vec![0; slots.len()];
    rows.iter().for_each(|row| number(row, &mut places));
    let mut best = (crossings(slots, &rows, &places), rows.clone());
    for sweep in 0..SWEEPS {
        if best.0 == 0 {
            break;
        }
        let downwards = sweep % 2 == 0;
        for step in 0..rows.len() {
            let row = if downwards {
                step
            } else {
                rows.len() - 1 - step
            };
            // Every other pair of sweeps breaks ties the other way, to get out of a dead end.
            sort_row(&mut rows[row], slots, &places, downwards, sweep % 4 >= 2);
            number(&rows[row], &mut places);
        }
        let count = crossings(slots, &rows, &places);
        if count < best.0 {
            best = (count, rows.clone());
        }
    }
    best.1
}

fn number(row: &[usize], places: &mut [usize]) {
    (0..).zip(row).for_each(|(place, &id)| places[id] = place);
}

/// An order in which a tree has no crossings, and the main line runs down the middle.
fn depth_first(slots: &[Slot]) -> Vec<Vec<usize>> {
    let mut by_row: Vec<usize> = (0..slots.len()).collect();
    by_row.sort_by_key(|&id| slots[id].row);
    // The most boxes on a path down to each slot.
    let mut depths = vec![0; slots.len()];
    for &id in &by_row {
        let above = slots[id].above.iter().map(|&upper| depths[upper]).max();
        depths[id] = above.unwrap_or(0) + usize::from(slots[id].is_box);
    }
    let mut rows = vec![Vec::new(); by_row.last().map_or(0, |&id| slots[id].row + 1)];
    let mut seen = vec![false; slots.len()];
    let mut pending = by_row;
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut seen[id], true) {
            continue;
        }
        rows[slots[id].row].push(id);
        let mut above = slots[id].above.clone();
        above.sort_by_key(|&upper| (depths[upper], slots[upper].is_box));
        let (left, right) = (above.iter().step_by(2), above.iter().skip(1).step_by(2));
        pending.extend(slots[id].below.iter().rev());
        pending.extend(right.chain(left.rev()));
    }
    rows
}

/// Sorts slots by the mean place of their neighbours. Those with none keep their places.
fn sort_row(row: &mut [usize], slots: &[Slot], places: &[usize], by_above: bool, flip: bool) {
    let neighbours = |id: usize| match by_above {
        true => &slots[id].above,
        false => &slots[id].below,
    };
    let mean = |id: usize| {
        let sum: usize = neighbours(id).iter().map(|&other| places[other]).sum();
        (sum as f64 / neighbours(id).len() as f64, id)
    };
    let is_joined = |id: usize| !neighbours(id).is_empty();
    let joined = row.iter().copied().filter(|&id| is_joined(id));
    let mut sorted: Vec<(f64, usize)> = joined.map(mean).collect();
    if flip {
        sorted.reverse();
    }
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (place, (_, id)) in row.iter_mut().filter(|id| is_joined(**id)).zip(sorted) {
        *place = id;
    }
}

/// The number of pairs of arcs that cross, counted as inversions with a Fenwick tree.
fn crossings(slots: &[Slot], rows: &[Vec<usize>], places: &[usize]) -> usize {
    let mut count = 0;
    for (upper, lower) in rows.iter().zip(rows.iter().skip(1)) {
        let mut tree = vec![0; lower.len() + 1];
        // Counted from the right, the earlier arcs that an arc crosses are a prefix.
        let from_right = |to: &usize| lower.len() - places[*to];
        for &id in upper {
            for mut at in slots[id].below.iter().map(|to| from_right(to) - 1) {
                while at > 0 {
                    count += tree[at];
                    at &= at - 1;
                }
            }
            for mut at in slots[id].below.iter().map(from_right) {
                while at < tree.len() {
                    tree[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
    }
    count
}
