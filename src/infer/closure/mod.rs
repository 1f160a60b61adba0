//! Closing direct edges: the members of all nodes that a node leads to.

mod sets;
mod tries;

use std::cell::{RefCell, RefMut};

use fixedbitset::FixedBitSet;

use super::link::reach;
use super::storage::{Numbering, Row};
use super::terms::Node;
use crate::groups::Groups;
use sets::{Set, Sets};

/// A graph whose nodes have members of type `M`.
pub struct Closure<M> {
    edges: Groups<Node>,
    members: Groups<u32>,
    numbering: Numbering<M>,
    node_count: usize,
    closed: RefCell<Option<Closed>>,
}

/// The sets built so far, and the state of the search for cycles.
struct Closed {
    sets: Sets,
    /// Sets hold ranks, which members get as they are met, so that new ones lie side by side.
    rank_of: Vec<u32>,
    ranked: Vec<u32>,
    /// 0 before a node is met, then its height among the open nodes, then `DONE` and its set's index.
    marks: Vec<u32>,
    finished: Vec<Set>,
    open: Vec<Node>,
    path: Vec<Visit>,
}

#[derive(Clone, Copy)]
struct Visit {
    node: Node,
    next_edge: u32,
    /// The least height of an open node that it leads to.
    lowest: u32,
    set: Set,
}

const DONE: u32 = 1 << 31;
const UNRANKED: u32 = u32::MAX;
const SAMPLES: usize = 64;

impl<M: Row> Closure<M> {
    pub fn new(
        node_count: usize,
        edges: impl Iterator<Item = (Node, Node)> + Clone,
        members: impl Iterator<Item = (Node, M)>,
    ) -> Self {
        let mut numbering = Numbering::default();
        let numbered =
            members.map(|(node, member)| (node.index(), numbering.insert(member).0 as u32));
        let members = Groups::new(numbered.collect::<Vec<_>>().iter().copied());
        let edges = Groups::new(edges.map(|(from, to)| (from.index(), to)));
        Self { edges, members, numbering, node_count, closed: RefCell::default() }
    }

    pub fn edges(&self, node: Node) -> &[Node] {
        self.edges.get(node.index())
    }

    pub fn own_members(&self, node: Node) -> impl Iterator<Item = M> {
        self.members.get(node.index()).iter().map(|&number| self.numbering.row(number as usize))
    }

    /// How many different members the nodes have.
    pub fn universe(&self) -> usize {
        self.numbering.len()
    }

    /// Answers one question by a search, and keeps nothing.
    pub fn search(&self, starts: impl Iterator<Item = Node>) -> Vec<M> {
        let mut seen = FixedBitSet::with_capacity(self.node_count);
        let mut found = FixedBitSet::with_capacity(self.universe());
        let mut pending: Vec<_> = starts.collect();
        while let Some(node) = pending.pop() {
            if !seen.put(node.index()) {
                found.extend(self.members.get(node.index()).iter().map(|&number| number as usize));
                pending.extend(self.edges.get(node.index()));
            }
        }
        found.ones().map(|number| self.numbering.row(number)).collect()
    }

    /// Shows, if a few searches can, that the roots have more than `limit` members in all, and
    /// gives how many they have at least. A root has all the members of a root that it leads to.
    pub fn total_past(&self, roots: &[Node], limit: usize) -> Option<usize> {
        if roots.len().saturating_mul(self.universe()) <= limit {
            return None;
        }
        let turned = (0..self.node_count).flat_map(|from| {
            self.edges.get(from).iter().map(move |to| (to.index(), Node::new(from)))
        });
        let turned = Groups::new(turned);
        let samples = roots.iter().step_by(roots.len().div_ceil(SAMPLES));
        let mut totals = samples.map(|&sample| {
            let above = reach(vec![sample], |node| turned.get(node.index()).iter().copied());
            let count = roots.iter().filter(|it| above.contains(it.index())).count();
            count.saturating_mul(self.search(std::iter::once(sample)).len())
        });
        totals.find(|&total| total > limit)
    }

    /// Answers one of many questions, from sets that are built once.
    pub fn members(&self, starts: impl Iterator<Item = Node>) -> Vec<M> {
        let set = self.close(starts);
        let closed = &mut *self.closed();
        let ranks = closed.sets.members(set).into_iter();
        ranks.map(|rank| self.numbering.row(closed.ranked[rank as usize] as usize)).collect()
    }

    pub fn count(&self, starts: impl Iterator<Item = Node>) -> usize {
        let set = self.close(starts);
        self.closed().sets.len(set)
    }

    pub fn close(&self, starts: impl Iterator<Item = Node>) -> Set {
        let closed = &mut *self.closed();
        starts.fold(Set::EMPTY, |set, start| {
            let own = closed.set_of(start).unwrap_or_else(|| self.close_from(start, closed));
            closed.sets.union(set, own)
        })
    }

    fn closed(&self) -> RefMut<'_, Closed> {
        RefMut::map(self.closed.borrow_mut(), |closed| {
            closed.get_or_insert_with(|| Closed {
                sets: Sets::new(self.universe()),
                rank_of: vec![UNRANKED; self.universe()],
                ranked: Vec::with_capacity(self.universe()),
                marks: vec![0; self.node_count],
                finished: vec![Set::EMPTY],
                open: Vec::new(),
                path: Vec::new(),
            })
        })
    }

    /// DeRemer and Pennello's traversal: the nodes of a cycle get one set, once its inputs have theirs.
    fn close_from(&self, start: Node, closed: &mut Closed) -> Set {
        let mut visit = closed.enter(start);
        'path: loop {
            for &next in &self.edges(visit.node)[visit.next_edge as usize..] {
                visit.next_edge += 1;
                match (closed.set_of(next), closed.marks[next.index()]) {
                    (Some(set), _) => visit.set = closed.sets.union(visit.set, set),
                    (None, 0) => {
                        closed.path.push(visit);
                        visit = closed.enter(next);
                        continue 'path;
                    }
                    (None, height) => visit.lowest = visit.lowest.min(height),
                }
            }
            let own = self.members.get(visit.node.index()).iter();
            let set = own.fold(visit.set, |set, &number| closed.with(set, number));
            if visit.lowest == closed.marks[visit.node.index()] {
                closed.finish(visit.lowest, set);
            }
            let Some(outer) = closed.path.pop() else { return set };
            let (lowest, set) = (outer.lowest.min(visit.lowest), closed.sets.union(outer.set, set));
            visit = Visit { lowest, set, ..outer };
        }
    }
}

impl Closed {
    #[inline]
    fn set_of(&self, node: Node) -> Option<Set> {
        let index = self.marks[node.index()].checked_sub(DONE)?;
        Some(self.finished[index as usize])
    }

    #[inline]
    fn with(&mut self, set: Set, number: u32) -> Set {
        let rank = &mut self.rank_of[number as usize];
        if *rank == UNRANKED {
            *rank = self.ranked.len() as u32;
            self.ranked.push(number);
        }
        self.sets.with(set, *rank)
    }

    #[inline]
    fn enter(&mut self, node: Node) -> Visit {
        self.open.push(node);
        let height = self.open.len() as u32;
        self.marks[node.index()] = height;
        Visit { node, next_edge: 0, lowest: height, set: Set::EMPTY }
    }

    /// Gives the set to the open nodes from this height on.
    #[inline]
    fn finish(&mut self, height: u32, set: Set) {
        if self.finished.last() != Some(&set) {
            self.finished.push(set);
        }
        let mark = DONE + self.finished.len() as u32 - 1;
        self.open[height as usize - 1..].iter().for_each(|node| self.marks[node.index()] = mark);
        self.open.truncate(height as usize - 1);
    }
}

#[cfg(test)]
mod tests {
    use std::iter::once;

    use super::{Closure, Node};
    use crate::groups::sorted;

    #[test]
    fn a_total_is_bounded_from_below() {
        let nodes: Vec<_> = (0..10).map(Node::new).collect();
        let chain = nodes.windows(2).map(|it| (it[0], it[1]));
        let closure = Closure::new(nodes.len(), chain, nodes.iter().map(|&it| (it, (it,))));
        // The total is 55, and the best bound is that of the middle: 5 roots with 6 members.
        assert_eq!(closure.total_past(&nodes, 29), Some(30));
        assert_eq!(closure.total_past(&nodes, 55), None);
    }

    #[test]
    fn shared_sets_agree_with_a_search() {
        const NODES: usize = 200;
        let mut random = fastrand::Rng::with_seed(1);
        for edges in [100, 200, 250, 400] {
            let mut node = || Node::new(random.usize(..NODES));
            let edges: Vec<_> = (0..edges).map(|_| (node(), node())).collect();
            let members: Vec<_> = (0..NODES).map(|_| (node(), (node(),))).collect();
            let closure = Closure::new(NODES, edges.into_iter(), members.into_iter());
            for start in (0..NODES).map(Node::new) {
                let expected = sorted(closure.search(once(start)));
                assert_eq!(sorted(closure.members(once(start))), expected);
                assert_eq!(closure.count(once(start)), expected.len());
            }
        }
    }
}
