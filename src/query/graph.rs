//! Shortest paths through what a search has found, for showing to a reader.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::groups::Groups;
use crate::infer::Search;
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

/// How a search came to a node.
#[derive(Clone, Copy)]
pub struct Arrival {
    /// A start has none.
    pub from: Option<Visit>,
    /// A summary edge has none.
    pub edge: Option<Edge>,
    pub distance: u32,
}

pub struct Paths {
    arrivals: FxHashMap<Visit, Arrival>,
}

impl Paths {
    /// `length` says how much an edge adds to a path.
    pub fn new(
        search: &Search,
        starts: &[Node],
        mut length: impl FnMut(Node, Node, Option<Edge>) -> u32,
    ) -> Self {
        let steps =
            Groups::new(search.step.iter().map(|&(from, to, edge)| (from.index(), (to, edge))));
        let mut queue: BinaryHeap<_> =
            starts.iter().map(|&node| Reverse((0_u32, None, Visit::free(node), None))).collect();
        let mut arrivals = FxHashMap::default();
        while let Some(Reverse((distance, from, visit, edge))) = queue.pop() {
            let std::collections::hash_map::Entry::Vacant(entry) = arrivals.entry(visit) else {
                continue;
            };
            entry.insert(Arrival { from, edge, distance });
            for &(next, edge) in
                steps.get(visit.index()).iter().filter(|it| !arrivals.contains_key(&it.0))
            {
                let distance = distance.saturating_add(length(visit.node(), next.node(), edge));
                queue.push(Reverse((distance, Some(visit), next, edge)));
            }
        }
        Self { arrivals }
    }

    pub fn arrival(&self, visit: Visit) -> Arrival {
        self.arrivals[&visit]
    }

    /// The nearer of the ways in which the search came to a node, with its distance.
    pub fn nearest(&self, node: Node) -> Option<(u32, Visit)> {
        let visits = [Visit::free(node), Visit::inside(node)].into_iter();
        visits.filter_map(|visit| Some((self.arrivals.get(&visit)?.distance, visit))).min()
    }

    pub fn distances(&self) -> impl Iterator<Item = (Node, u32)> {
        self.arrivals.iter().map(|(visit, arrival)| (visit.node(), arrival.distance))
    }
}
