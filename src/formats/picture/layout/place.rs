//! Placing the slots of each row, so that arcs are short and the main lines straight.

use super::slot::Slot;

const SWEEPS: usize = 4;

/// Where a slot would like its centre to be, and how much it cares.
#[derive(Clone, Copy)]
struct Wish {
    centre: f64,
    weight: f64,
}

/// The centre of each slot, in whole pixels from the left edge. O(n log n).
pub(super) fn centres(slots: &[Slot], rows: &[Vec<usize>]) -> Vec<f64> {
    let mut centres = vec![0.0; slots.len()];
    for _ in 0..SWEEPS {
        for row in rows {
            settle(row, slots, &mut centres, |slot| &slot.above);
        }
        for row in rows.iter().rev() {
            settle(row, slots, &mut centres, |slot| &slot.below);
        }
    }
    for row in rows {
        straighten(row, slots, &mut centres);
    }
    let edges = slots.iter().zip(&centres).map(|(s, c)| c - s.size.x / 2.0);
    let left = edges.fold(f64::INFINITY, f64::min);
    centres.iter().map(|c| (c - left).round()).collect()
}

/// The least distance between the centres of neighbours in a row.
fn separation(left: &Slot, right: &Slot) -> f64 {
    let gap = if left.is_box || right.is_box {
        14.0
    } else {
        9.0
    };
    (left.size.x + right.size.x) / 2.0 + gap
}

/// How much it matters that the arc between two slots is upright.
fn stiffness(a: &Slot, b: &Slot) -> f64 {
    let is_inner = |slot: &Slot| !slot.above.is_empty() && !slot.below.is_empty();
    match (a.is_box, b.is_box) {
        (true, true) if is_inner(a) && is_inner(b) => 10_000.0,
        (false, false) => 30.0,
        _ => 1.0,
    }
}

/// The median of the neighbours that a slot is most stiffly joined to.
fn wish(id: usize, neighbours: &[usize], slots: &[Slot], centres: &[f64]) -> Option<Wish> {
    let pull = |other: &usize| stiffness(&slots[id], &slots[*other]);
    let weight = neighbours.iter().map(pull).reduce(f64::max)?;
    let strongest = neighbours.iter().filter(|other| pull(other) == weight);
    let mut places: Vec<f64> = strongest.map(|&other| centres[other]).collect();
    places.sort_by(f64::total_cmp);
    let centre = (places[(places.len() - 1) / 2] + places[places.len() / 2]) / 2.0;
    Some(Wish { centre, weight })
}

/// Moves a row's slots as near to their wishes as their order allows, in the sense of least
/// squares, by pooling adjacent violators.
fn settle(row: &[usize], slots: &[Slot], centres: &mut [f64], side: fn(&Slot) -> &Vec<usize>) {
    let mut offsets = vec![0.0; row.len()];
    // Runs of slots that touch: the place of the first, and where the row would start for them.
    let mut runs: Vec<(usize, Wish)> = Vec::new();
    for (place, &id) in row.iter().enumerate() {
        if place > 0 {
            offsets[place] = offsets[place - 1] + separation(&slots[row[place - 1]], &slots[id]);
        }
        let mut own = wish(id, side(&slots[id]), slots, centres).unwrap_or(Wish {
            centre: centres[id],
            weight: 0.001,
        });
        own.centre -= offsets[place];
        let mut first = place;
        while let Some((start, run)) = runs.pop_if(|(_, run)| run.centre > own.centre) {
            let weight = run.weight + own.weight;
            let centre = (run.centre * run.weight + own.centre * own.weight) / weight;
            (first, own) = (start, Wish { centre, weight });
        }
        runs.push((first, own));
    }
    let mut end = row.len();
    for (first, run) in runs.into_iter().rev() {
        (first..end).for_each(|place| centres[row[place]] = run.centre + offsets[place]);
        end = first;
    }
}

/// Moves each end, and each passing arc, under what is above it as far as there is free room.
fn straighten(row: &[usize], slots: &[Slot], centres: &mut [f64]) {
    for place in (0..row.len()).chain((0..row.len()).rev()) {
        let (id, slot) = (row[place], &slots[row[place]]);
        let is_free = !slot.is_box || slot.below.is_empty();
        let Some(wish) = wish(id, &slot.above, slots, centres).filter(|_| is_free) else {
            continue;
        };
        let mut centre = wish.centre;
        if let Some(&right) = row.get(place + 1) {
            centre = centre.min(centres[right] - separation(slot, &slots[right]));
        }
        if let Some(&left) = row[..place].last() {
            centre = centre.max(centres[left] + separation(&slots[left], slot));
        }
        centres[id] = centre;
    }
}
