//! A layered layout of an acyclic graph, after Sugiyama: boxes get rows, rows get an order with
//! few crossings, and then places.
//!
//! An arc that passes a row gets a narrow slot in it, and arcs bend only between rows, so none
//! crosses a box. All the arcs from one box share their slots.

mod order;
mod place;
mod rows;
mod slot;

use slot::Slot;

pub(super) use slot::Point;

/// The most slots for arcs. Arcs beyond that are drawn straight, behind the boxes.
const MOST_PASSES: usize = 200_000;

const ROW_GAP: f64 = 24.0;

/// Where a box is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub corner: Point,
    pub size: Point,
}

/// A piece of an arc: points to join, each no higher than the one before.
pub(super) struct Route {
    pub points: Vec<Point>,
    pub ends_at_box: bool,
}

pub(super) struct Layout {
    pub size: Point,
    pub frames: Vec<Frame>,
    pub routes: Vec<Route>,
}

/// Lays out boxes of these sizes, in O(n log n) time for n slots.
pub(super) fn lay_out(sizes: &[Point], arcs: &[(usize, usize)]) -> Layout {
    let slot = |&size: &Point| Slot {
        size,
        is_box: true,
        ..Slot::default()
    };
    let mut slots: Vec<Slot> = sizes.iter().map(slot).collect();
    arcs.iter().for_each(|&(a, b)| join(&mut slots, a, b));
    rows::assign(&mut slots);
    let unrouted = add_passes(&mut slots);
    let rows = order::rows_in_order(&slots);
    let centres = place::centres(&slots, &rows);
    let bands = bands(&slots, &rows, &centres);
    let frame = |(slot, centre): (&Slot, &f64)| Frame {
        corner: Point {
            x: centre - slot.size.x / 2.0,
            y: (bands[slot.row].0 + bands[slot.row].1 - slot.size.y) / 2.0,
        },
        size: slot.size,
    };
    let mut frames: Vec<Frame> = slots.iter().zip(&centres).map(frame).collect();
    let mut routes = routes(&slots, &frames, &bands);
    routes.extend(unrouted.into_iter().map(|(from, to)| Route {
        points: vec![frames[from].bottom(), frames[to].top()],
        ends_at_box: true,
    }));
    let size = Point {
        x: (frames.iter().map(|f| f.corner.x + f.size.x)).fold(0.0, f64::max),
        y: bands.last().map_or(0.0, |band| band.1),
    };
    frames.truncate(sizes.len());
    Layout {
        size,
        frames,
        routes,
    }
}

impl Frame {
    fn top(&self) -> Point {
        Point {
            x: self.corner.x + self.size.x / 2.0,
            y: self.corner.y,
        }
    }

    fn bottom(&self) -> Point {
        Point {
            y: self.corner.y + self.size.y,
            ..self.top()
        }
    }
}

fn join(slots: &mut [Slot], from: usize, to: usize) {
    slots[from].below.push(to);
    slots[to].above.push(from);
}

/// Adds slots until every arc joins neighbouring rows. Gives the arcs for which there was no room.
fn add_passes(slots: &mut Vec<Slot>) -> Vec<(usize, usize)> {
    let boxes = slots.len();
    let mut unrouted = Vec::new();
    slots.iter_mut().for_each(|slot| slot.above.clear());
    for from in 0..boxes {
        let mut targets = std::mem::take(&mut slots[from].below);
        targets.sort_by_key(|&to| slots[to].row);
        let mut end = from;
        for to in targets {
            let passed = slots[end].row + 1..slots[to].row;
            if !passed.is_empty() && slots.len() + passed.len() > boxes + MOST_PASSES {
                unrouted.push((from, to));
                continue;
            }
            for row in passed {
                let pass = slots.len();
                slots.push(Slot {
                    row,
                    ..Slot::default()
                });
                join(slots, end, pass);
                end = pass;
            }
            join(slots, end, to);
        }
    }
    unrouted
}

/// The top and bottom of each row. Rows stand further apart where arcs run far sideways.
fn bands(slots: &[Slot], rows: &[Vec<usize>], centres: &[f64]) -> Vec<(f64, f64)> {
    let mut top = 0.0;
    let band = |row: &Vec<usize>| {
        let height = row.iter().map(|&id| slots[id].size.y).fold(0.0, f64::max);
        let runs = row.iter().flat_map(|&id| {
            let below = slots[id].below.iter();
            below.map(move |&to| (centres[to] - centres[id]).abs())
        });
        let band = (top, top + height);
        top += height + ROW_GAP + (runs.fold(0.0, f64::max) / 9.0).min(48.0).round();
        band
    };
    rows.iter().map(band).collect()
}

/// One route for each pair of joined slots. Those into one box arrive side by side.
fn routes(slots: &[Slot], frames: &[Frame], bands: &[(f64, f64)]) -> Vec<Route> {
    let mut routes = Vec::new();
    for (slot, frame) in slots.iter().zip(frames) {
        let mut sources = slot.above.clone();
        sources.sort_by(|&a, &b| frames[a].top().x.total_cmp(&frames[b].top().x));
        let end = frame.top();
        // An arc from straight above stays straight, and the others make way for it.
        let straight = sources
            .iter()
            .position(|&from| (frames[from].top().x - end.x).abs() < 2.0);
        let last = sources.len().saturating_sub(1) as f64;
        let middle = straight.map_or(last / 2.0, |place| place as f64);
        let reach = (slot.size.x / 2.0 - 9.0).max(0.0);
        let spacing = (reach / middle.max(last - middle).max(0.5)).min(16.0);
        for (place, &from) in sources.iter().enumerate() {
            let start = frames[from].bottom();
            let x = (end.x + (place as f64 - middle) * spacing).round();
            let points = [
                (start.x, start.y),
                (start.x, bands[slots[from].row].1),
                (x, bands[slot.row].0),
                (x, end.y),
            ];
            routes.push(Route {
                points: points.map(|(x, y)| Point { x, y }).to_vec(),
                ends_at_box: slot.is_box,
            });
        }
    }
    routes
}
