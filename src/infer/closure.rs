//! Closing direct edges: the members of all nodes that a node leads to.

use std::cell::{RefCell, RefMut};

use fixedbitset::FixedBitSet;

use super::sets::{Set, Sets};
use super::storage::{Numbering, Row};
use super::terms::Node;
use crate::groups::Groups;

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
    of_node: Vec<Set>,
    /// 0 before a node is met, then its height on the stack of open nodes, then `DONE`.
    marks: Vec<u32>,
    open: Vec<Node>,
    path: Vec<Visit>,
}

struct Visit {
    node: Node,
    height: u32,
    next_edge: u32,
}

const DONE: u32 = u32::MAX;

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

    /// Answers one of many questions, from sets that are built once.
    pub fn members(&self, starts: impl Iterator<Item = Node>) -> Vec<M> {
        let set = self.close(starts);
        let numbers = self.closed().sets.members(set);
        numbers.into_iter().map(|number| self.numbering.row(number as usize)).collect()
    }

    pub fn count(&self, starts: impl Iterator<Item = Node>) -> usize {
        let set = self.close(starts);
        self.closed().sets.len(set)
    }

    pub fn close(&self, starts: impl Iterator<Item = Node>) -> Set {
        let closed = &mut *self.closed();
        starts.fold(Set::EMPTY, |set, start| {
            if closed.marks[start.index()] != DONE {
                self.close_from(start, closed);
            }
            closed.sets.union(set, closed.of_node[start.index()])
        })
    }

    fn closed(&self) -> RefMut<'_, Closed> {
        RefMut::map(self.closed.borrow_mut(), |closed| {
            closed.get_or_insert_with(|| Closed {
                sets: Sets::new(self.universe()),
                of_node: vec![Set::EMPTY; self.node_count],
                marks: vec![0; self.node_count],
                open: Vec::new(),
                path: Vec::new(),
            })
        })
    }

    /// DeRemer and Pennello's traversal: the nodes of a cycle get one set, once its inputs have theirs.
    fn close_from(&self, start: Node, closed: &mut Closed) {
        closed.enter(start);
        while let Some(visit) = closed.path.last_mut() {
            let (node, height) = (visit.node.index(), visit.height);
            if let Some(&next) = self.edges.get(node).get(visit.next_edge as usize) {
                if closed.marks[next.index()] == 0 {
                    closed.enter(next);
                } else {
                    visit.next_edge += 1;
                    closed.marks[node] = closed.marks[node].min(closed.marks[next.index()]);
                    closed.of_node[node] =
                        closed.sets.union(closed.of_node[node], closed.of_node[next.index()]);
                }
                continue;
            }
            closed.path.pop();
            let own = self.members.get(node).iter();
            let set = own.fold(closed.of_node[node], |set, &number| closed.sets.with(set, number));
            closed.of_node[node] = set;
            if closed.marks[node] == height {
                for member in closed.open.drain(height as usize - 1..) {
                    closed.marks[member.index()] = DONE;
                    closed.of_node[member.index()] = set;
                }
            }
        }
    }
}

impl Closed {
    fn enter(&mut self, node: Node) {
        self.open.push(node);
        let height = self.open.len() as u32;
        self.marks[node.index()] = height;
        self.path.push(Visit { node, height, next_edge: 0 });
    }
}
