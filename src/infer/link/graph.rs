//! The direct edges of all frames as one graph, for the rules of `rules/search.rs` to walk.

use fixedbitset::FixedBitSet;

use super::Linked;
use crate::groups::Groups;
use crate::infer::summary::Port;
use crate::infer::terms::{Edge, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// From a node to those that it affects.
    Forward,
    Backward,
}

pub struct Graph {
    local: Groups<(Node, Edge)>,
    /// From a slot to its formal node, and from a formal node to its slots.
    callee: Groups<Node>,
    callers: Groups<Node>,
    globals: Groups<Node>,
}

/// A graph with only the edges that a question follows, and without the nodes that it may not pass.
pub struct View<'a> {
    graph: &'a Graph,
    follows: u16,
    closed: &'a FixedBitSet,
}

impl Linked<'_> {
    pub fn graph(&self, direction: Direction) -> &Graph {
        self.graphs[direction as usize].get_or_init(|| {
            let turned = move |(effect, cause): (Node, Node)| match direction {
                Direction::Forward => (cause.index(), effect),
                Direction::Backward => (effect.index(), cause),
            };
            let entrance = if direction == Direction::Forward { Port::In } else { Port::Out };
            let plain =
                self.crossings().filter(|it| it.is_only_call).map(|it| (it.edge(), Edge::Copy));
            let local = self.local_edges().map(|(effect, cause, edge)| ((effect, cause), edge));
            let local =
                local.chain(plain).map(|(pair, edge)| (turned(pair).0, (turned(pair).1, edge)));
            let crossing = |enters: bool| {
                let all = self
                    .crossings()
                    .filter(move |it| !it.is_only_call && (it.port == entrance) == enters);
                Groups::new(all.map(|it| turned(it.edge())))
            };
            Graph {
                local: Groups::new(local),
                callee: crossing(true),
                callers: crossing(false),
                globals: Groups::new(self.global_variables().map(turned)),
            }
        })
    }
}

impl Graph {
    pub fn view(&self, follows: impl Fn(Edge) -> bool) -> View<'_> {
        static NONE: FixedBitSet = FixedBitSet::new();
        let follows = Edge::ALL.into_iter().filter(|&edge| follows(edge));
        View { graph: self, follows: follows.map(|edge| 1 << edge as u16).sum(), closed: &NONE }
    }
}

impl<'a> View<'a> {
    pub fn without(self, closed: &'a FixedBitSet) -> Self {
        Self { closed, ..self }
    }

    #[inline]
    pub fn is_open(&self, node: &Node) -> bool {
        !self.closed.contains(node.index())
    }

    /// The nodes of the same call that a node leads to.
    #[inline]
    pub fn local(&self, node: &Node) -> impl Iterator<Item = (Node, Edge)> {
        let edges = self.graph.local.get(node.index()).iter().copied();
        edges.filter(|(next, edge)| self.follows >> *edge as u16 & 1 == 1 && self.is_open(next))
    }

    /// Where a path goes on inside the callee, from a slot.
    #[inline]
    pub fn callee(&self, slot: &Node) -> Option<Node> {
        self.graph.callee.get(slot.index()).first().copied()
    }

    /// Where it goes on in each caller, from a formal node.
    #[inline]
    pub fn callers(&self, formal: &Node) -> impl Iterator<Item = Node> {
        self.graph.callers.get(formal.index()).iter().copied().filter(|it| self.is_open(it))
    }

    #[inline]
    pub fn is_exit(&self, node: &Node) -> bool {
        !self.graph.callers.get(node.index()).is_empty()
    }

    #[inline]
    pub fn globals(&self, node: &Node) -> impl Iterator<Item = Node> {
        self.graph.globals.get(node.index()).iter().copied().filter(|it| self.is_open(it))
    }

    /// The node that lies to `node` as `other` lies to `twin`. Slots and formal nodes are in one order.
    #[inline]
    pub fn beside(&self, node: &Node, twin: &Node, other: &Node) -> Node {
        Node::new(node.index() + other.index() - twin.index())
    }
}

/// The starts, and all that `next` leads to from them.
pub fn reach<I: Iterator<Item = Node>>(
    mut pending: Vec<Node>,
    mut next: impl FnMut(Node) -> I,
) -> FixedBitSet {
    let mut seen = FixedBitSet::new();
    while let Some(node) = pending.pop() {
        if !seen.contains(node.index()) {
            seen.grow((node.index() + 1).next_power_of_two());
            seen.insert(node.index());
            pending.extend(next(node));
        }
    }
    seen
}
