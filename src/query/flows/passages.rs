//! The shortest ways through calls, which are what a search's summary edges stand for.
//!
//! A way through one function may pass calls of others, so their lengths are found together, shortest
//! first. This is Knuth's extension of Dijkstra's algorithm to grammars.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::infer::link::View;
use crate::infer::terms::{Edge, Node};

/// One edge of a path. A summary edge has no kind.
pub type Hop = (Node, Node, Option<Edge>);

/// A path within one call, from the formal node at which it enters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    length: u32,
    entrance: Node,
    end: Node,
    /// The node before the end, and the edge from there.
    last: Option<(Node, Option<Edge>)>,
}

/// What is known so far of one entrance.
#[derive(Default)]
struct Entrance {
    /// The ways from it that end where a path can leave the function.
    to_exits: Vec<Way>,
    /// The ways in its callers that end at one of its slots.
    to_calls: Vec<Way>,
}

pub struct Passages<'a> {
    graph: &'a View<'a>,
    /// A path is as long as the number of its nodes that are among these.
    steps: &'a FixedBitSet,
    /// By their entrance and their end.
    shortest: FxHashMap<(Node, Node), Way>,
    entrances: FxHashMap<Node, Entrance>,
    pending: BinaryHeap<Reverse<Way>>,
}

impl<'a> Passages<'a> {
    pub fn new(graph: &'a View<'a>, steps: &'a FixedBitSet) -> Self {
        let (shortest, entrances, pending) = Default::default();
        Self { graph, steps, shortest, entrances, pending }
    }

    /// How much an edge of the search adds to a path.
    pub fn length(&mut self, (from, to, edge): Hop) -> u32 {
        let own = u32::from(self.steps.contains(to.index()));
        if edge.is_some() {
            return own;
        }
        let (entrance, exit) = self.ends(from, to);
        self.enter(entrance);
        self.settle();
        self.shortest[&(entrance, exit)].length.saturating_add(own)
    }

    /// The formal nodes at which a summary edge enters and leaves its callee.
    pub fn ends(&self, slot: Node, other: Node) -> (Node, Node) {
        let entrance =
            self.graph.callee(&slot).expect("a summary edge starts where a path enters a call");
        (entrance, self.graph.beside(&entrance, &slot, &other))
    }

    /// The path between the ends of a summary edge whose length has been asked for.
    pub fn path(&self, (entrance, exit): (Node, Node)) -> Vec<Hop> {
        let into = |node| {
            let (from, edge) = self.shortest[&(entrance, node)].last?;
            Some((from, node, edge))
        };
        let mut path: Vec<_> = std::iter::successors(into(exit), |hop| into(hop.0)).collect();
        path.reverse();
        path
    }

    fn enter(&mut self, entrance: Node) -> &mut Entrance {
        self.entrances.entry(entrance).or_insert_with(|| {
            self.pending.push(Reverse(Way { length: 0, entrance, end: entrance, last: None }));
            Entrance::default()
        })
    }

    fn settle(&mut self) {
        let graph = self.graph;
        while let Some(Reverse(way)) = self.pending.pop() {
            let Entry::Vacant(entry) = self.shortest.entry((way.entrance, way.end)) else {
                continue;
            };
            entry.insert(way);
            graph.local(&way.end).for_each(|(next, edge)| self.extend(way, next, Some(edge), 0));
            if let Some(callee) = graph.callee(&way.end) {
                let callee = self.enter(callee);
                callee.to_calls.push(way);
                callee.to_exits.clone().into_iter().for_each(|inner| self.pass_call(way, inner));
            }
            if graph.is_exit(&way.end) {
                let own = self.enter(way.entrance);
                own.to_exits.push(way);
                own.to_calls.clone().into_iter().for_each(|outer| self.pass_call(outer, way));
            }
        }
    }

    fn pass_call(&mut self, outer: Way, inner: Way) {
        let other = self.graph.beside(&outer.end, &inner.entrance, &inner.end);
        if self.graph.is_open(&other) {
            self.extend(outer, other, None, inner.length);
        }
    }

    fn extend(&mut self, way: Way, end: Node, edge: Option<Edge>, inside: u32) {
        if !self.shortest.contains_key(&(way.entrance, end)) {
            let own = u32::from(self.steps.contains(end.index()));
            let length = way.length.saturating_add(inside).saturating_add(own);
            self.pending.push(Reverse(Way { length, end, last: Some((way.end, edge)), ..way }));
        }
    }
}
