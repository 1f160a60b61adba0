//! The nodes of an instance, and which of them can share a holder with an earlier node.
//!
//! Hundreds of components read the same field of the same context. In the top level's frame, where
//! they all meet, such reads are numbered as a compiler numbers values: one *lookup* does the work,
//! and each read copies it. This saves rows, and changes no result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Frame, Identity};
use crate::infer::summary::{Operation, Purpose, Slot, Summary};
use crate::infer::terms::{Access, Edge, Instance, Made, Node, Value};

/// The nodes that the instances of one frame share.
#[derive(Default)]
pub struct Numbered {
    lookups: FxHashMap<(Node, Access, bool), Node>,
    /// The lookup of each operation that has one.
    of_operation: FxHashMap<Node, Node>,
    unions: FxHashMap<Vec<Node>, Node>,
    /// The lookups of immutable members of what is direct.
    direct: FxHashSet<Node>,
}

/// When an instance runs, as far as its name tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Time {
    /// Where its call stands.
    InOrder,
    /// Once the top level has run.
    Late,
    Any,
}

impl Frame<'_> {
    /// Gives the first node. `known` has the slots that have just the values of another node.
    pub(super) fn add_slots(
        &self,
        instance: Instance,
        summary: &Summary,
        time: Time,
        mut known: Vec<(Slot, Node)>,
    ) -> Node {
        known.extend(
            summary.globals.iter().map(|(variable, slot)| (*slot, self.variable(variable))),
        );
        known.extend(
            summary.constants.iter().map(|&(it, slot)| (slot, self.node(Identity::Constant(it)))),
        );
        let first = Node::new(self.node_count());
        {
            let nodes = &mut *self.nodes.borrow_mut();
            for slot in (0..summary.slots.len()).map(Slot::new) {
                nodes.add(
                    Identity::Slot(instance, slot),
                    summary.allocation(slot).map_or(Made::Symbolic, |it| it.made),
                );
            }
            for (slot, node) in known {
                nodes.holders[first.index() + slot.index()] = nodes.holders[node.index()];
            }
        }
        if self.is_top_level() {
            let mut numbering = Numbering {
                frame: self,
                summary,
                first,
                time,
                states: vec![State::New; summary.slots.len()],
            };
            (0..summary.slots.len()).for_each(|slot| _ = numbering.holder(Slot::new(slot)));
        }
        let holders = &mut self.nodes.borrow_mut().holders[first.index()..];
        for (index, info) in summary.slots.iter().enumerate() {
            holders[index] = info.holder.map_or(Node::NOTHING, |it| holders[it.index()]);
        }
        first
    }

    /// Whether a holder has one allocation, a value of the top level's own text, or a fixed part of either.
    pub(super) fn is_direct(&self, holder: &Node) -> bool {
        match self.identity(holder) {
            Identity::Slot(..) => !self.is_symbolic(&Value::at(holder)),
            Identity::Lookup { .. } => self.numbered.borrow().direct.contains(holder),
            _ => true,
        }
    }

    /// How an operation depends on its lookup.
    pub fn edge_to_lookup(&self, operation: &Node) -> Edge {
        match self.operation(operation).map(|(it, _)| it.access) {
            Some(Access::Read(_)) => Edge::Copy,
            _ => Edge::Shares,
        }
    }

    /// The lookup that does the work of an operation, if one does.
    pub fn lookup(&self, operation: &Node) -> Option<Node> {
        self.numbered.borrow().of_operation.get(operation).copied()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    New,
    Open,
    /// It is among its own sources, and so keeps its own holder.
    Cyclic,
    Done,
}

struct Numbering<'a> {
    frame: &'a Frame<'a>,
    summary: &'a Summary,
    first: Node,
    time: Time,
    states: Vec<State>,
}

impl Numbering<'_> {
    fn holder(&mut self, slot: Slot) -> Node {
        let node = self.first.plus(slot.index());
        match self.states[slot.index()] {
            State::New => {
                self.states[slot.index()] = State::Open;
                crate::stack::grow(|| self.number(slot, node));
                self.states[slot.index()] = State::Done;
            }
            State::Open => self.states[slot.index()] = State::Cyclic,
            State::Cyclic | State::Done => {}
        }
        self.frame.holder(&node).unwrap_or(Node::NOTHING)
    }

    fn number(&mut self, slot: Slot, node: Node) {
        let (frame, summary) = (self.frame, self.summary);
        if let Purpose::Operation(index) = summary.slots[slot.index()].purpose {
            let operation = &summary.operations[index as usize];
            let Some((access, is_late)) = self.as_lookup(operation) else { return };
            let target = self.holder(operation.target);
            if self.states[slot.index()] == State::Open {
                let is_direct = frame.is_direct(&target)
                    && !matches!(access, Access::Read(it) if frame.layout.members.is_mutable(it));
                let numbered = &mut *frame.numbered.borrow_mut();
                let lookup = *(numbered.lookups.entry((target, access, is_late)))
                    .or_insert_with(|| frame.fresh(Identity::Lookup { is_late }));
                numbered.of_operation.insert(node, lookup);
                numbered.direct.extend(is_direct.then_some(lookup));
                frame.set_holder(node, lookup);
            }
            return;
        }
        if let Some(allocation) = summary.allocation(slot) {
            if self.time != Time::InOrder {
                frame.name_by_site(summary, allocation, node);
            }
            return;
        }
        let members = crate::groups::equal_range(&summary.unions, slot, |it| it.0);
        let holders = crate::groups::sorted(members.iter().map(|it| self.holder(it.1)));
        if !holders.is_empty() && self.states[slot.index()] == State::Open {
            let all = match holders[..] {
                [only] => only,
                _ => *frame.numbered.borrow_mut().unions.entry(holders).or_insert(node),
            };
            frame.set_holder(node, all);
        }
    }

    /// What a lookup must do in place of an operation whose own time tells nothing more.
    fn as_lookup(&self, operation: &Operation) -> Option<(Access, bool)> {
        let is_first =
            self.summary.sequence.is_none() || operation.steps.is_none_or(|it| it.0.index() == 0);
        let is_late =
            self.time == Time::Late && !operation.manners.has(crate::infer::terms::Manner::Anytime);
        match operation.access {
            access if access.is_keyed_by_parameter() => None,
            Access::Read(member) if self.frame.layout.members.is_mutable(member) => {
                // A write to a table hides nothing, so it does not matter which of the two comes first.
                let is_timeless = is_first || !member.is_field();
                (self.time != Time::InOrder && is_timeless).then_some((operation.access, is_late))
            }
            Access::Read(_) | Access::Scalar | Access::Contents => Some((operation.access, false)),
            Access::Inspect if self.time != Time::InOrder => Some((Access::Contents, false)),
            _ => None,
        }
    }
}
