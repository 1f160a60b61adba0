//! Looking up what the rules found about values.

use fixedbitset::FixedBitSet;

use super::graph::reach;
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::terms::{Node, Value};

pub struct Heap<'a> {
    inference: &'a Inference<'a>,
    /// By holder.
    values: Groups<Value>,
}

impl<'a> Heap<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        let values =
            Groups::new(inference.found.holds.iter().map(|&(holder, v)| (holder.index(), v)));
        Self { inference, values }
    }

    /// The values that a node may hold. Some may be crowds.
    pub fn values(&self, node: Node) -> &[Value] {
        self.inference.facts.holder(&node).map_or(&[], |holder| self.values.get(holder.index()))
    }

    /// The same for several nodes, with no crowds among them.
    pub fn individuals(&self, nodes: impl Iterator<Item = Node>) -> Vec<Value> {
        self.inference.individuals(&sorted(nodes.flat_map(|node| self.values(node)).copied()))
    }

    /// The values of the nodes, and all that can be reached from those.
    pub fn reachable(&self, nodes: impl Iterator<Item = Node>) -> FixedBitSet {
        let keeps =
            Groups::new(self.inference.found.keeps.iter().map(|(v, w)| (v.index(), w.node())));
        let values = nodes.flat_map(|node| self.values(node)).map(|value| value.node());
        reach(values.collect(), |value| keeps.get(value.index()).iter().copied())
    }

    /// The nodes of the parts and the cells of the values.
    pub fn members(&self, values: &FixedBitSet) -> impl Iterator<Item = Node> {
        let found = &self.inference.found;
        let parts = found.part.iter().map(|&(node, value, _)| (node, value));
        let cells = found.cell.iter().map(|&(cell, value, _)| (cell.node(), value));
        parts.chain(cells).filter(|(_, value)| values.contains(value.index())).map(|(node, _)| node)
    }
}
