//! Giving each box a row.

use super::slot::Slot;

/// The width, in pixels, beyond which a row hands boxes to its neighbours.
const COMFORTABLE_WIDTH: f64 = 560.0;

/// The most rows that the boxes of one crowded row spread over.
const MOST_TIERS: usize = 5;

/// Puts each box as low as its arcs allow, so that an ingredient stands just above the first step
/// that takes it, and then each end just below what makes it. O(n log n).
pub(super) fn assign(slots: &mut [Slot]) {
    let mut waiting: Vec<usize> = slots.iter().map(|slot| slot.below.len()).collect();
    let mut ready: Vec<usize> = (0..slots.len()).filter(|&id| waiting[id] == 0).collect();
    let mut heights = vec![0; slots.len()];
    while let Some(id) = ready.pop() {
        for &upper in &slots[id].above {
            heights[upper] = heights[upper].max(heights[id] + 1);
            waiting[upper] -= 1;
            ready.extend((waiting[upper] == 0).then_some(upper));
        }
    }
    let tallest = heights.iter().copied().max().unwrap_or(0);
    for (slot, height) in slots.iter_mut().zip(heights) {
        slot.row = MOST_TIERS + tallest - height;
    }
    for id in 0..slots.len() {
        let lowest = slots[id].above.iter().map(|&upper| slots[upper].row).max();
        if let (true, Some(lowest)) = (slots[id].below.is_empty(), lowest) {
            slots[id].row = lowest + 1;
        }
    }
    spread(slots, tallest + 2 * MOST_TIERS + 1);
    let first = slots.iter().map(|slot| slot.row).min().unwrap_or(0);
    slots.iter_mut().for_each(|slot| slot.row -= first);
}

/// Moves starts up, and ends down, out of rows that are too wide.
fn spread(slots: &mut [Slot], rows: usize) {
    let room = |slot: &Slot| slot.size.x + 14.0;
    let is_loose = |slot: &Slot| slot.above.is_empty() != slot.below.is_empty();
    let mut widths = vec![0.0; rows];
    for slot in slots.iter().filter(|slot| !is_loose(slot)) {
        widths[slot.row] += room(slot);
    }
    let mut loose: Vec<&mut Slot> = slots.iter_mut().filter(|slot| is_loose(slot)).collect();
    loose.sort_by_key(|slot| slot.row);
    for slot in loose {
        let tiers = (0..MOST_TIERS).map(|tier| match slot.above.is_empty() {
            true => slot.row - tier,
            false => slot.row + tier,
        });
        let fits = |&row: &usize| widths[row] + room(slot) <= COMFORTABLE_WIDTH;
        let emptiest = || {
            tiers
                .clone()
                .min_by(|&a, &b| widths[a].total_cmp(&widths[b]))
        };
        let row = tiers.clone().find(fits).or_else(emptiest);
        slot.row = row.unwrap_or(slot.row);
        widths[slot.row] += room(slot);
    }
}
