//! The facts about one function that the rules see, and the names of what they derive.
//!
//! A [`Frame`] has a node for each point and variable of the function's body, and for each slot of
//! each summary that it instantiates. Its methods are lookups in the program's text or in a finished
//! summary, or they intern a term. None of them follows a value.

mod body;
mod exceptions;
mod guards;
mod instances;
mod marks;
mod members;
mod moments;
mod operations;
mod sites;
mod slots;
mod steps;
mod tree;

use std::cell::{OnceCell, RefCell};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::layout::{Layout, Marks, Schedule, Static};
use super::summary::{Slot, Summary};
use super::terms::{Cell, Instance, Made, Member, Moment, Node, Value};
use crate::ir::{Form, FunctionId, Point, Program, VariableId};
use body::Body;
pub use guards::Guards;
use instances::Instances;
pub use moments::Timeline;
use steps::Steps;
pub use steps::{Event, Exit};

/// What all frames of one inference share.
pub struct Shared<'a> {
    pub layout: Layout<'a>,
    pub schedule: Schedule,
    pub marks: Marks,
    /// By function.
    pub summaries: Vec<OnceLock<Summary>>,
}

impl Shared<'_> {
    pub fn summary(&self, function: FunctionId) -> &Summary {
        self.summaries[function.index()].get().expect("the schedule puts callees first")
    }
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// One of the nodes that every frame starts with.
    Fixed,
    Point(Point),
    Variable(VariableId),
    /// A variable of another function, as this one sees it.
    Free(VariableId),
    /// A part that a pattern takes at the first point, just before the second starts.
    Part(Point, Point),
    /// The exceptions that come to this `try`.
    Handler(Point),
    Slot(Instance, Slot),
    /// A slot of the function's own summary.
    Formal(Slot),
    /// The function that a global variable is, or the marker of any other variable.
    Constant(VariableId),
    /// A constant as one call of unknown code gets it.
    Handed(Node, VariableId),
    Cell(Value, Member),
    /// What an allocation or a write binds a cell to.
    Binding(Node, Cell),
    /// The bindings that may be a cell's last at a moment.
    State(Cell, Moment),
    /// The bindings that code which runs late may find.
    Afterwards(Cell),
    /// The work that several reads of the same values share. If it is not late, it is timeless.
    Lookup {
        is_late: bool,
    },
    /// The data that many instances make at one place, one of them at this slot.
    Site(Node),
    /// A member that a spread copies into a record, or that instances give to the value of a site.
    Inherited(Value, Member),
    /// A node's value taken for a scalar.
    Unboxed(Node),
    /// What a deferred call or `await` throws.
    Exception(Node),
    /// What a call of unknown code knows and gives.
    Unknown(Node),
    /// What such a call gives, if it is a sanitizer.
    Sanitized(Node),
    /// All the opaque values that come to one holder.
    Gathered(Node),
    /// What is read from a foreign value.
    Property(Value),
    /// What unknown code writes to a value, passes to a closure, or throws to a handler.
    Supplied(Node),
    /// What the outside passes to a closure.
    Outsider(Value),
    /// All that can be learned from a value.
    Contents(Value),
    /// All that unknown code may put into a value.
    Input(Value),
    /// All that an unknown component may pass to the functions in a value.
    Offer(Value),
    /// What a sink sees of a call.
    Observation(Node),
    /// What a sink sees of a variable or a field that holds a node's value.
    Holding(Node),
    /// The one member of a node's value that a sink observes.
    Selected(Node, Member),
    /// Whether an operation happens, and to what.
    Effect(Node),
    /// Whether an operation throws.
    Throws(Node),
    /// Whether a deferred `await` comes to an end.
    Settles(Node),
    /// Which arm of a `case` or `try` runs, or how often a loop does.
    Chooses(Point),
    /// Whether the outside gets a value.
    Release(Value),
    /// Whether some stretch of code runs.
    Guard,
}

#[derive(Default)]
pub struct Nodes {
    pub identities: Vec<Identity>,
    /// For each node, the one under which `holds` lists its values: itself, or the first in a chain
    /// of plain copies such as `let y = x`. A node that can only be a scalar has [`Node::NOTHING`].
    pub holders: Vec<Node>,
    /// What a value at each node is.
    pub made: Vec<Made>,
    interned: FxHashMap<Identity, Node>,
}

impl Nodes {
    fn add(&mut self, identity: Identity, made: Made) -> Node {
        let node = Node::new(self.identities.len());
        self.identities.push(identity);
        self.holders.push(node);
        self.made.push(made);
        node
    }
}

pub struct Frame<'a> {
    pub shared: &'a Shared<'a>,
    pub layout: &'a Layout<'a>,
    pub program: &'a Program,
    pub function: FunctionId,
    body: Body,
    nodes: RefCell<Nodes>,
    instances: RefCell<Instances>,
    numbered: RefCell<slots::Numbered>,
    sites: RefCell<sites::Sites>,
    steps: OnceCell<Steps>,
    awaits: OnceCell<bool>,
}

impl<'a> Frame<'a> {
    pub fn new(shared: &'a Shared<'a>, function: FunctionId) -> Self {
        let mut frame = Self {
            shared,
            layout: &shared.layout,
            program: shared.layout.program,
            function,
            body: Body::default(),
            nodes: RefCell::default(),
            instances: RefCell::default(),
            numbered: RefCell::default(),
            sites: RefCell::default(),
            steps: OnceCell::new(),
            awaits: OnceCell::new(),
        };
        frame.body = Body::new(&frame);
        frame
    }

    pub fn into_nodes(self) -> Nodes {
        Nodes { interned: FxHashMap::default(), ..self.nodes.into_inner() }
    }

    pub fn is_top_level(&self) -> bool {
        self.function == FunctionId::TOP_LEVEL
    }

    pub fn is_async(&self) -> bool {
        self.program.function(self.function).is_async
    }

    pub fn is_model(&self) -> bool {
        self.program.is_hidden(self.function)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.borrow().identities.len()
    }

    #[inline]
    pub fn identity(&self, node: &Node) -> Identity {
        self.nodes.borrow().identities[node.index()]
    }

    #[inline]
    pub fn holder(&self, node: &Node) -> Option<Node> {
        Some(self.nodes.borrow().holders[node.index()]).filter(|&it| it != Node::NOTHING)
    }

    #[inline]
    pub fn made(&self, value: &Value) -> Made {
        self.nodes.borrow().made[value.index()]
    }

    #[inline]
    pub fn is_symbolic(&self, value: &Value) -> bool {
        self.made(value) == Made::Symbolic
    }

    #[inline]
    pub fn is_opaque(&self, value: &Value) -> bool {
        self.made(value).is_opaque()
    }

    #[inline]
    pub fn form(&self, point: &Point) -> &'a Form {
        self.program.form(*point)
    }

    /// The node of a point of the function's own body.
    #[inline]
    pub fn at(&self, point: &Point) -> Node {
        self.layout.point_node(*point)
    }

    /// A new node that nothing else names.
    pub fn fresh(&self, identity: Identity) -> Node {
        self.nodes.borrow_mut().add(identity, Made::Symbolic)
    }

    /// The node with this identity.
    pub fn node(&self, identity: Identity) -> Node {
        let nodes = &mut *self.nodes.borrow_mut();
        if let Some(&node) = nodes.interned.get(&identity) {
            return node;
        }
        let made = match identity {
            Identity::Constant(variable) | Identity::Handed(_, variable) => {
                match self.layout.static_value(variable) {
                    Some(Static::Function(function)) => Made::Closure(function),
                    Some(Static::Foreign(foreign)) => Made::External(foreign),
                    None => Made::Marker,
                }
            }
            Identity::Unknown(_)
            | Identity::Sanitized(_)
            | Identity::Gathered(_)
            | Identity::Property(_)
            | Identity::Supplied(_)
            | Identity::Outsider(_) => Made::Opaque,
            _ => Made::Symbolic,
        };
        let node = nodes.add(identity, made);
        nodes.interned.insert(identity, node);
        node
    }

    /// The node with this identity, if there is one already.
    pub fn existing(&self, identity: Identity) -> Option<Node> {
        self.nodes.borrow().interned.get(&identity).copied()
    }

    /// The value with this identity.
    pub fn value(&self, identity: Identity) -> Value {
        Value::at(&self.node(identity))
    }

    pub fn contents(&self, value: &Value) -> Node {
        self.node(Identity::Contents(*value))
    }

    /// What the call of unknown code at a node knows.
    pub fn unknown(&self, call: &Node) -> Value {
        self.value(Identity::Unknown(*call))
    }

    /// What a read of an opaque value gives.
    pub fn part_of_opaque(&self, value: &Value, member: &Member) -> Value {
        let is_property = matches!(self.made(value), Made::Foreign(_))
            && !matches!(*member, Member::BOXED | Member::DATA);
        if is_property { self.value(Identity::Property(*value)) } else { *value }
    }

    /// Whether an opaque value keeps what it is told.
    pub fn has_state(&self, value: &Value) -> bool {
        matches!(self.made(value), Made::Foreign(_) | Made::Opaque)
    }

    pub fn is_callable(&self, value: &Value) -> bool {
        matches!(self.made(value), Made::Closure(_) | Made::External(_) | Made::Foreign(_))
    }

    /// Whether the outside can get from the value to the program's own functions and data.
    pub fn leads_to_code(&self, value: &Value) -> bool {
        !(self.is_opaque(value) || matches!(self.made(value), Made::Sealed | Made::Marker))
    }

    pub fn release(&self, value: &Value) -> Node {
        self.node(Identity::Release(*value))
    }

    pub fn input(&self, value: &Value) -> Node {
        self.node(Identity::Input(*value))
    }

    pub fn offer(&self, value: &Value) -> Node {
        self.node(Identity::Offer(*value))
    }

    pub fn cell(&self, value: &Value, member: &Member) -> Cell {
        Cell::new(self.node(Identity::Cell(*value, *member)).index())
    }

    /// The value and the member that a cell is.
    pub fn cell_parts(&self, cell: &Cell) -> (Value, Member) {
        match self.identity(&cell.node()) {
            Identity::Cell(value, member) => (value, member),
            _ => unreachable!("only `Frame::cell` makes cells"),
        }
    }

    pub fn owner(&self, cell: &Cell) -> Value {
        self.cell_parts(cell).0
    }

    pub fn binding(&self, write: &Node, cell: &Cell) -> Node {
        self.node(Identity::Binding(*write, *cell))
    }

    /// The node for a value that is taken for a scalar. Only a cast `Some` makes it another.
    pub fn unboxed(&self, node: &Node) -> Node {
        self.holder(node).map_or(*node, |_| self.node(Identity::Unboxed(*node)))
    }

    /// A global function has no state, so each call of unknown code gets a copy of its own.
    pub fn handed(&self, value: &Value, receiver: &Node) -> Value {
        match self.identity(&value.node()) {
            Identity::Constant(variable)
                if !self.is_large(value) && !self.is_left_to_caller(value) =>
            {
                self.value(Identity::Handed(*receiver, variable))
            }
            _ => *value,
        }
    }

    /// The variable that names a constant.
    pub fn constant(&self, value: &Value) -> Option<VariableId> {
        match self.identity(&value.node()) {
            Identity::Constant(variable) | Identity::Handed(_, variable) => Some(variable),
            _ => None,
        }
    }
}
