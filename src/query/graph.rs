//! Dependency and control edges as one graph, to be walked in either direction.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::groups::Groups;
use crate::infer::Inference;
use crate::infer::terms::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Data,
    /// Through a decision: a branch, a loop, a throw, or the choice of a location or a callee.
    Control,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Control => "control",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// From a node to those that it affects.
    Forward,
    Backward,
}

pub struct Graph {
    direction: Direction,
    depends: Groups<Node>,
    /// Those of `depends` that are decisions, by the node decided.
    decides: Groups<Node>,
    controls: Groups<Node>,
    node_count: usize,
}

/// The nodes that a search came to, and how.
pub struct Paths {
    /// A start is its own predecessor.
    came_from: Vec<Option<(Node, Kind)>>,
    distances: Vec<u32>,
}

impl Graph {
    /// With `Kind::Data`, control edges are not even derived.
    pub fn new(inference: &Inference, direction: Direction, most: Kind) -> Self {
        let edges = |pairs: &[(Node, Node)], direction| {
            Groups::new(pairs.iter().map(|&(effect, cause)| match direction {
                Direction::Forward => (cause.index(), effect),
                Direction::Backward => (effect.index(), cause),
            }))
        };
        let controls = if most == Kind::Control { &inference.control().controls[..] } else { &[] };
        Self {
            direction,
            depends: edges(&inference.types.depends, direction),
            decides: edges(&inference.types.decides, Direction::Backward),
            controls: edges(controls, direction),
            node_count: inference.facts.node_count(),
        }
    }

    pub fn edges(&self, node: Node) -> impl Iterator<Item = (Node, Kind)> {
        let depends = self.depends.get(node.index()).iter().map(move |&next| {
            let (effect, cause) =
                if self.direction == Direction::Forward { (next, node) } else { (node, next) };
            let is_decision = self.decides.get(effect.index()).contains(&cause);
            (next, if is_decision { Kind::Control } else { Kind::Data })
        });
        depends.chain(self.controls.get(node.index()).iter().map(|&next| (next, Kind::Control)))
    }

    /// The starts, and all that they lead to.
    pub fn reach(&self, starts: Vec<Node>) -> FixedBitSet {
        reach(starts, |node| {
            [&self.depends, &self.controls]
                .into_iter()
                .flat_map(move |it| it.get(node.index()))
                .copied()
        })
    }

    /// Shortest paths over edges up to the kind `most`, counting the nodes for which `counts` holds.
    pub fn shortest_paths(
        &self,
        starts: impl Iterator<Item = Node>,
        most: Kind,
        blocked: &FixedBitSet,
        counts: impl Fn(Node) -> bool,
    ) -> Paths {
        let mut paths =
            Paths { came_from: vec![None; self.node_count], distances: vec![0; self.node_count] };
        let mut queue: VecDeque<_> =
            starts.filter(|start| !blocked.contains(start.index())).collect();
        queue.iter().for_each(|&start| paths.came_from[start.index()] = Some((start, Kind::Data)));
        // All edges into a node cost the same, so the first path to it is a shortest one.
        while let Some(node) = queue.pop_front() {
            for (next, kind) in self.edges(node) {
                if kind <= most
                    && paths.came_from[next.index()].is_none()
                    && !blocked.contains(next.index())
                {
                    let is_counted = counts(next);
                    paths.came_from[next.index()] = Some((node, kind));
                    paths.distances[next.index()] =
                        paths.distances[node.index()] + u32::from(is_counted);
                    if is_counted { queue.push_back(next) } else { queue.push_front(next) }
                }
            }
        }
        paths
    }
}

impl Paths {
    pub fn distance(&self, node: Node) -> Option<u32> {
        self.came_from.get(node.index())?.map(|_| self.distances[node.index()])
    }

    /// From a start to the node, each with the kind of the edge into it.
    pub fn path_to(&self, mut node: Node) -> Vec<(Node, Kind)> {
        let mut path = Vec::new();
        while let Some((before, kind)) = self.came_from[node.index()] {
            path.push((node, kind));
            if std::mem::replace(&mut node, before) == before {
                break;
            }
        }
        path.reverse();
        path
    }
}

/// The starts, and all that `next` leads to from them.
pub fn reach<I: Iterator<Item = Node>>(
    mut pending: Vec<Node>,
    next: impl Fn(Node) -> I,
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
