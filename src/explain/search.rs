//! The cheapest paths from one node, in a graph whose nodes are found as the search goes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashSet;

pub struct Paths<N> {
    /// Each node with the position of the one before it on its path, the cheapest first.
    settled: Vec<(N, Option<usize>)>,
}

impl<N: Clone + Ord + Hash> Paths<N> {
    /// Dijkstra's algorithm. `next` gives a node's neighbours, each with the cost of going there.
    pub fn from(start: N, mut next: impl FnMut(&N) -> Vec<(N, u64)>) -> Self {
        let (mut settled, mut seen) = (Vec::new(), FxHashSet::default());
        let mut queue = BinaryHeap::from([Reverse((0, None, start))]);
        while let Some(Reverse((cost, previous, node))) = queue.pop() {
            if seen.insert(node.clone()) {
                let here = Some(settled.len());
                queue.extend(
                    next(&node).into_iter().map(|(it, price)| Reverse((cost + price, here, it))),
                );
                settled.push((node, previous));
            }
        }
        Self { settled }
    }

    /// The path from the cheapest goal back to the start.
    pub fn back_from(&self, is_goal: impl Fn(&N) -> bool) -> Option<impl Iterator<Item = &N>> {
        let goal = self.settled.iter().position(|(node, _)| is_goal(node))?;
        Some(
            std::iter::successors(Some(goal), |&at| self.settled[at].1)
                .map(|at| &self.settled[at].0),
        )
    }
}
