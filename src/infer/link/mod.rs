//! The solved frames of a whole program, end to end. Here a [`Node`] counts across all frames.

mod calls;
mod graph;
mod heap;
mod origins;

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use super::frame::{Identity, Shared};
use super::solve::{Instantiation, Solution};
use super::summary::{Port, Slot};
use super::terms::{Cell, Edge, Made, Manner, Manners, Mention, Node, Value};
use crate::groups::{Groups, equal_range};
use crate::ir::{FunctionId, Point, Program};
pub use calls::{Callee, Calls, Run, Way};
pub use graph::{Direction, Graph, View, reach};

pub struct Linked<'a> {
    pub shared: Shared<'a>,
    /// By function.
    frames: Vec<Solution>,
    first_nodes: Vec<u32>,
    live: FixedBitSet,
    manners: Vec<Manners>,
    /// By function: the first node of each of its instances in a frame that may run.
    instances: Groups<Node>,
    origins: origins::Cache,
    heap: OnceCell<heap::Heap>,
    graphs: [OnceCell<Graph>; 2],
}

/// One function's frame, and where its nodes lie among all.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub function: FunctionId,
    pub solution: &'a Solution,
    first: usize,
}

impl<'a> Placed<'a> {
    pub fn global(self, local: Node) -> Node {
        local.plus(self.first)
    }

    pub fn global_value(self, local: Value) -> Value {
        Value::at(&self.global(local.node()))
    }

    pub fn identity(self, local: Node) -> Identity {
        self.solution.identities[local.index()]
    }

    /// The holder of a node of this frame, counted across all frames.
    pub fn holder(self, local: Node) -> Option<Node> {
        let holder = self.solution.holders[local.index()];
        (holder != Node::NOTHING).then(|| self.global(holder))
    }

    pub fn formal(self, slot: Slot) -> Node {
        Node::new(self.first + self.solution.interface.first_formal + slot.index())
    }

    pub fn instances(self) -> impl Iterator<Item = Instantiation> + Clone + use<'a> {
        self.solution.instances.iter().flatten().copied()
    }

    /// Each node of this frame with what it stands for.
    pub fn nodes(self) -> impl Iterator<Item = (Node, Identity)> + Clone + use<'a> {
        self.solution
            .identities
            .iter()
            .enumerate()
            .map(|(node, &identity)| (Node::new(node), identity))
    }

    /// The nodes that stand for bindings: those of cells, and the atoms of the models that it calls.
    pub fn bindings(self, shared: &'a Shared) -> impl Iterator<Item = Node> {
        let models = self.instances().filter_map(|it| {
            Some(it.first_node.plus(shared.summary(it.function).model_atom?.index()))
        });
        self.solution.bindings.iter().copied().chain(models)
    }

    /// The cells that a node reads, each with the state that it finds.
    pub fn reaches(self, read: Node) -> &'a [(Node, Cell, Node)] {
        let lookup = equal_range(&self.solution.lookups, read, |it| it.0).first();
        equal_range(&self.solution.reaches, lookup.map_or(read, |it| it.1), |it| it.0)
    }

    /// The slot that stands for a value in the function's callers, unless the value ends here.
    pub fn image(self, local: Value) -> Option<Slot> {
        let images = &self.solution.interface.images;
        images.binary_search_by_key(&local, |it| it.0).ok().map(|index| images[index].1)
    }
}

impl<'a> Linked<'a> {
    pub fn new(shared: Shared<'a>, frames: Vec<Solution>) -> Self {
        let mut first_nodes = vec![0];
        for frame in &frames {
            first_nodes.push(first_nodes[first_nodes.len() - 1] + frame.identities.len() as u32);
        }
        Self {
            live: FixedBitSet::with_capacity(frames.len()),
            manners: vec![Manners::default(); frames.len()],
            shared,
            frames,
            first_nodes,
            instances: Groups::default(),
            origins: origins::Cache::default(),
            heap: OnceCell::new(),
            graphs: Default::default(),
        }
    }

    /// From now on, only the frames of these functions count.
    pub fn keep_live(&mut self, live: &[(FunctionId,)], runs: &[(FunctionId, Manner)]) {
        self.live.extend(live.iter().map(|it| it.0.index()));
        for &(function, manner) in runs {
            self.manners[function.index()] = self.manners[function.index()].with(manner, true);
        }
        let instances = self.frames().flat_map(|frame| {
            frame.instances().map(move |it| (it.function.index(), frame.global(it.first_node)))
        });
        self.instances = Groups::new(instances);
    }

    pub fn parts_mut(&mut self) -> (&Shared<'a>, &mut [Solution]) {
        (&self.shared, &mut self.frames)
    }

    pub fn program(&self) -> &'a Program {
        self.shared.layout.program
    }

    pub fn node_count(&self) -> usize {
        self.first_nodes[self.frames.len()] as usize
    }

    pub fn frame(&self, function: FunctionId) -> Placed<'_> {
        let index = function.index();
        Placed { function, solution: &self.frames[index], first: self.first_nodes[index] as usize }
    }

    /// The frames of the functions that may run.
    pub fn frames(&self) -> impl Iterator<Item = Placed<'_>> + Clone {
        let functions = (0..self.frames.len()).filter(|&it| self.live.contains(it));
        functions.map(|function| self.frame(FunctionId::new(function)))
    }

    /// Those of them that the user wrote.
    pub fn visible_frames(&self) -> impl Iterator<Item = Placed<'_>> + Clone {
        self.frames().filter(|frame| !self.program().is_hidden(frame.function))
    }

    /// How many of those have a summary that was widened.
    pub fn widened_count(&self) -> usize {
        let summaries =
            self.visible_frames().filter_map(|it| self.shared.summaries[it.function.index()].get());
        summaries.filter(|summary| summary.is_widened).count()
    }

    /// The points of those frames.
    pub fn live_points(&self) -> Vec<Point> {
        let points = |frame: Placed| self.shared.layout.points.get(frame.function.index());
        self.visible_frames().flat_map(points).copied().collect()
    }

    /// The frame that a node is in, and its number there.
    pub fn locate(&self, node: Node) -> (Placed<'_>, Node) {
        let function =
            self.first_nodes.partition_point(|&first| first as usize <= node.index()) - 1;
        let frame = self.frame(FunctionId::new(function));
        (frame, Node::new(node.index() - frame.first))
    }

    pub fn node(&self, mention: Mention) -> Option<Node> {
        let (function, node) = self.shared.layout.node(mention);
        self.live.contains(function.index()).then(|| self.frame(function).global(node))
    }

    pub fn identity(&self, node: Node) -> Identity {
        let (frame, local) = self.locate(node);
        frame.identity(local)
    }

    pub fn holder(&self, node: Node) -> Option<Node> {
        let (frame, local) = self.locate(node);
        frame.holder(local)
    }

    pub fn made(&self, value: Value) -> Made {
        let (frame, local) = self.locate(value.node());
        frame.solution.made[local.index()]
    }

    /// The copies of a slot, one in each instance of its function.
    pub fn copies(&self, function: FunctionId, slot: Slot) -> impl Iterator<Item = Node> + Clone {
        self.instances.get(function.index()).iter().map(move |first| first.plus(slot.index()))
    }

    /// Each frame with the function and the manners of each of its instances.
    pub fn instantiations(&self) -> impl Iterator<Item = (FunctionId, FunctionId, Manners)> {
        let frames = (0..self.frames.len()).map(|function| self.frame(FunctionId::new(function)));
        frames.flat_map(|frame| {
            frame.instances().map(move |it| (frame.function, it.function, it.manners))
        })
    }

    /// The edges within frames.
    pub fn local_edges(&self) -> impl Iterator<Item = (Node, Node, Edge)> + Clone {
        self.frames().flat_map(|frame| {
            let manners = self.manners[frame.function.index()];
            let holding = frame.solution.depends_if.iter().filter(move |it| manners.has(it.3));
            let all =
                frame.solution.depends.iter().copied().chain(holding.map(|it| (it.0, it.1, it.2)));
            all.map(move |(node, cause, edge)| (frame.global(node), frame.global(cause), edge))
        })
    }

    /// Each slot of each instance that dependencies cross.
    pub fn crossings(&self) -> impl Iterator<Item = Crossing> + Clone {
        self.frames().filter(|frame| frame.function != FunctionId::TOP_LEVEL).flat_map(
            move |frame| {
                let slots = self.shared.summary(frame.function).slots.iter().enumerate();
                let is_only_call = self.instances.get(frame.function.index()).len() == 1;
                slots.filter(|(_, info)| info.port != Port::Closed).flat_map(move |(slot, info)| {
                    let (formal, port, shares) =
                        (frame.formal(Slot::new(slot)), info.port, info.shares);
                    let copies = self.copies(frame.function, Slot::new(slot));
                    copies.map(move |slot| Crossing { slot, formal, port, shares, is_only_call })
                })
            },
        )
    }

    /// Each function's node for a global variable, with the top level's.
    pub fn global_variables(&self) -> impl Iterator<Item = (Node, Node)> + Clone {
        self.frames().flat_map(move |frame| {
            frame.nodes().filter_map(move |(node, identity)| match identity {
                Identity::Free(variable) if self.shared.layout.binder(variable).is_global => {
                    Some((frame.global(node), self.node(variable.into())?))
                }
                _ => None,
            })
        })
    }
}

/// Where dependencies go between a caller and a callee.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub slot: Node,
    pub formal: Node,
    pub port: Port,
    pub shares: bool,
    /// Whether the callee has no other instance, so that there is nothing to tell apart.
    pub is_only_call: bool,
}

impl Crossing {
    /// The node that depends on the other, and that other.
    pub fn edge(self) -> (Node, Node) {
        if self.port == Port::In { (self.formal, self.slot) } else { (self.slot, self.formal) }
    }
}
