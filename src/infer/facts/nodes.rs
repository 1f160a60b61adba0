//! Numbering the nodes: a run of them for each instance, and derived ones as rules ask for them.

use super::crowds::Likeness;
use super::places::Place;
use crate::infer::storage::{Numbering, Row};
use crate::infer::terms::{Cell, Guard, Instance, Member, Moment, Node, Value};
use crate::ir::Point;

/// A node that stands for no place in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Derived {
    Nothing,
    Cell(Value, Member),
    /// A cell itself and not what it stores, or the cells of a crowd's values.
    Location(Node),
    /// What an allocation or a write stores in a cell.
    Binding(Node, Cell),
    /// The values that a holder has no room for, named after the first such holder.
    Crowd(Node, Likeness),
    /// A member that a record spread copies, or that a crowd gathers.
    Inherited(Value, Member),
    /// The bindings made in a moment's own instance, or its callees, that may be the last by then.
    State(Cell, Moment),
    /// The bindings that may be the last when an instance starts.
    Incoming(Cell, Instance),
    /// The bindings that may be the last once the top level has run.
    Afterwards(Cell),
    /// The atoms of reading a crowd's cell at a point.
    Reading(Cell, Point),
    /// All that can be learned from a value.
    Contents(Value),
    /// All that unknown code may put into a value.
    Input(Value),
    /// The opaque value that unknown code writes into a value, passes to it, or throws to a handler.
    Stranger(Node),
    /// The opaque value that the outside passes to a closure.
    Outsider(Node),
    /// The immutable parts of a value, at any depth.
    Parts(Value),
    /// What a call of an observed function is given.
    Observation(Node),
    Guard(Instance, Guard),
    /// The decision to hand a value to the outside.
    Release(Value),
}

impl Derived {
    /// The node that it belongs to.
    pub fn owner(self) -> Node {
        match self {
            Self::Nothing | Self::Guard(..) => Node::NOTHING,
            Self::Binding(node, _)
            | Self::Crowd(node, _)
            | Self::Location(node)
            | Self::Stranger(node)
            | Self::Outsider(node)
            | Self::Observation(node) => node,
            Self::Cell(value, _)
            | Self::Inherited(value, _)
            | Self::Contents(value)
            | Self::Input(value)
            | Self::Parts(value)
            | Self::Release(value) => value.node(),
            Self::Reading(cell, _)
            | Self::State(cell, _)
            | Self::Incoming(cell, _)
            | Self::Afterwards(cell) => cell.node(),
        }
    }
}

impl Row for Derived {
    /// A cell has many states, so these are spread over the slots.
    fn leading(self) -> usize {
        match self {
            Self::State(cell, moment) => {
                cell.index() + moment.step.index() + moment.instance.index()
            }
            Self::Guard(instance, guard) => 8 * instance.index() + guard.index(),
            Self::Incoming(cell, instance) => cell.index() + instance.index(),
            _ => self.owner().index(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Identity {
    Place(Instance, Place),
    Derived(Derived),
}

/// Marks an entry whose second number is that of a [`Derived`].
const DERIVED: Instance = Instance::new(u32::MAX as usize);

pub struct Nodes {
    entries: Vec<(Instance, u32)>,
    derived: Numbering<Derived>,
    derived_nodes: Vec<Node>,
}

impl Nodes {
    pub fn new(top_level: &[Place]) -> Self {
        let mut nodes =
            Self { entries: Vec::new(), derived: Numbering::default(), derived_nodes: Vec::new() };
        nodes.derive(Derived::Nothing);
        nodes.add_instance(Instance::TOP_LEVEL, top_level);
        nodes
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// Gives the first of the new nodes.
    pub fn add_instance(&mut self, instance: Instance, places: &[Place]) -> Node {
        let first = Node::new(self.entries.len());
        self.entries.extend(places.iter().map(|place| (instance, place.index() as u32)));
        first
    }

    pub fn derive(&mut self, derived: Derived) -> Node {
        let (number, is_new) = self.derived.insert(derived);
        if is_new {
            self.derived_nodes.push(Node::new(self.entries.len()));
            self.entries.push((DERIVED, number as u32));
        }
        self.derived_nodes[number]
    }

    #[inline]
    pub fn identity(&self, node: Node) -> Identity {
        match self.entries[node.index()] {
            (DERIVED, number) => Identity::Derived(self.derived.row(number as usize)),
            (instance, place) => Identity::Place(instance, Place::new(place as usize)),
        }
    }

    /// The node's place, or that of the node it belongs to.
    #[inline]
    pub fn anchor(&self, mut node: Node) -> (Instance, Place) {
        loop {
            match self.identity(node) {
                Identity::Place(instance, place) => return (instance, place),
                Identity::Derived(Derived::Nothing) => node = Node::FIRST,
                Identity::Derived(derived) => node = derived.owner(),
            }
        }
    }
}
