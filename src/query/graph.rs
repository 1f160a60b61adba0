//! Shortest paths through what a search has found, for showing to a reader.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use crate::groups::Groups;
use crate::infer::Search;
use crate::infer::storage::Slots;
use crate::infer::terms::{Edge, Node, Visit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Data,
    /// Through a decision: a branch, a loop, a throw, or the choice of a location or a callee.
    Control,
}

impl Kind {
    pub fn of(edge: Edge) -> Self {
        if edge.is_data() { Self::Data } else { Self::Control }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Control => "control",
        }
    }
}

/// How a search came to a node. Of two ways, the lesser is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrival {
    pub distance: u32,
    /// A start has none.
    pub from: Option<Visit>,
    /// A summary edge has none.
    pub edge: Option<Edge>,
}

struct Entry {
    visit: Visit,
    arrival: Arrival,
    is_shortest: bool,
}

#[derive(Default)]
pub struct Paths {
    /// By visit: the place of its entry, counting from 1.
    places: Slots,
    entries: Vec<Entry>,
}

impl Paths {
    /// `length` says how much an edge adds to a path. If there are `goals`, which the search must
    /// have reached, nothing that lies beyond the farthest of them gets a path.
    pub fn new(
        search: &Search,
        starts: &[Node],
        mut goals: Option<FixedBitSet>,
        mut length: impl FnMut(Node, Node, Option<Edge>) -> u32,
    ) -> Self {
        let steps =
            Groups::new(search.step.iter().map(|&(from, to, edge)| (from.index(), (to, edge))));
        let (mut paths, mut queue) = (Self::default(), BinaryHeap::new());
        for visit in starts.iter().copied().map(Visit::free) {
            paths.improve(visit, Arrival { distance: 0, from: None, edge: None });
            queue.push(Reverse((0_u32, None, visit)));
        }
        let mut missing = goals.as_ref().map_or(usize::MAX, |it| it.count_ones(..));
        let mut farthest = 0;
        while let Some(Reverse((distance, _, visit))) = queue.pop() {
            if missing == 0 && distance > farthest {
                break;
            }
            let place = paths.place(visit).expect("a visit is queued when it gets an entry");
            if std::mem::replace(&mut paths.entries[place].is_shortest, true) {
                continue;
            }
            if let Some(goals) = goals.as_mut().filter(|it| it.contains(visit.node().index())) {
                goals.remove(visit.node().index());
                (missing, farthest) = (missing - 1, distance);
            }
            for &(next, edge) in steps.get(visit.index()) {
                if paths.shortest(next).is_none() {
                    let distance = distance.saturating_add(length(visit.node(), next.node(), edge));
                    if paths.improve(next, Arrival { distance, from: Some(visit), edge }) {
                        queue.push(Reverse((distance, Some(visit), next)));
                    }
                }
            }
        }
        paths
    }

    fn place(&self, visit: Visit) -> Option<usize> {
        (self.places.get(visit.index()) as usize).checked_sub(1)
    }

    fn shortest(&self, visit: Visit) -> Option<Arrival> {
        let entry = &self.entries[self.place(visit)?];
        entry.is_shortest.then_some(entry.arrival)
    }

    /// Keeps the arrival if it is the best so far, and says so.
    fn improve(&mut self, visit: Visit, arrival: Arrival) -> bool {
        let Some(place) = self.place(visit) else {
            self.entries.push(Entry { visit, arrival, is_shortest: false });
            self.places.replace(visit.index(), self.entries.len() as u32);
            return true;
        };
        let best = &mut self.entries[place].arrival;
        let is_better = arrival < *best;
        *best = arrival.min(*best);
        is_better
    }

    pub fn arrival(&self, visit: Visit) -> Arrival {
        self.shortest(visit).expect("a path has only visits that have paths")
    }

    /// The nearer of the ways in which the search came to a node, with its distance.
    pub fn nearest(&self, node: Node) -> Option<(u32, Visit)> {
        let visits = [Visit::free(node), Visit::inside(node)].into_iter();
        visits.filter_map(|visit| Some((self.shortest(visit)?.distance, visit))).min()
    }

    pub fn distances(&self) -> impl Iterator<Item = (Node, u32)> {
        let entries = self.entries.iter().filter(|it| it.is_shortest);
        entries.map(|it| (it.visit.node(), it.arrival.distance))
    }
}
