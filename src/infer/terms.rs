//! The columns of the rules' relations.

use super::storage::Dense;
use crate::ir::{ForeignId, FunctionId, Point, Shape, Symbol, VariableId, index};

index! {
    /// One analysis of a function's body. Calls that are told apart have different instances.
    Instance
}
index! {
    /// Something with a type `(δ, κ)`: a point or a variable in one instance, or a
    /// [`Derived`](super::facts::Derived) thing such as a binding.
    Node
}
index! {
    /// The values made at one node. Numbers, strings and constructors without a payload have none.
    Value
}
index! {
    /// An internal variable `ν`: one mutable member of a value. Its node has all its bindings.
    Cell
}
index! {
    /// Which part of a value.
    Member
}
index! {
    /// A place in a function's control flow at which memory may change, or paths meet.
    Step
}
index! {
    /// A decision on whether some of a function's code runs.
    Guard
}

impl Instance {
    pub const TOP_LEVEL: Self = Self::new(0);
}

impl Node {
    /// Holds no value and depends on nothing.
    pub const NOTHING: Self = Self::new(0);
    /// Of the top level's nodes.
    pub const FIRST: Self = Self::new(1);
}

impl Value {
    pub fn made_at(node: &Node) -> Self {
        Self::new(node.index())
    }

    pub fn node(self) -> Node {
        Node::new(self.index())
    }
}

impl Cell {
    pub fn node(self) -> Node {
        Node::new(self.index())
    }
}

impl Member {
    /// All elements of a table.
    pub const ELEMENTS: Self = Self::new(0);
    /// All keys of a table, and so its size.
    pub const KEYS: Self = Self::new(1);
    /// The payload of `Some`.
    pub const BOXED: Self = Self::new(2);
    /// What a promise is fulfilled with.
    pub const RESULT: Self = Self::new(3);
    /// What a promise is rejected with.
    pub const REASON: Self = Self::new(4);
    /// The members of an opaque value, whose names are not known.
    pub const REST: Self = Self::new(5);
    pub const FIRST_FIELD: usize = 6;

    /// Whether it is a field of a record, a tuple or a constructor.
    pub fn is_field(self) -> bool {
        self.index() >= Self::FIRST_FIELD
    }

    /// Whether a value that lacks this member stands for it.
    pub fn is_optional_wrapper(self) -> bool {
        self == Self::BOXED || self == Self::RESULT
    }
}

/// What a [`Value`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Made {
    Closure(FunctionId),
    Data(Shape),
    Promise(Instance),
    /// Many closures or data as one. A crowd of `Some`s is a `Some`, and one of opaque values opaque.
    Crowd,
    /// An `external` or an unresolved name itself.
    Foreign(ForeignId),
    /// Anything else that unknown code made.
    Opaque,
}

/// What an occurrence does with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Read(Member),
    Write(Member),
    Call,
    /// Copies its members into a new record.
    Spread,
}

/// Who calls a function, other than the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Caller {
    /// At any time from when it gets the function.
    Unknown,
    /// Once the top level has run.
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exception {
    Constructor(Symbol),
    /// Thrown by the program, which does not say there what it is.
    Any,
    /// Thrown by unknown code or a primitive.
    Foreign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Catcher {
    Try,
    Promise,
    Caller(Caller),
}

/// The time just after a step, in one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment {
    pub instance: Instance,
    pub step: Step,
}

/// What may happen at a moment that bears on reaching bindings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    Of(Cell),
    /// Unknown code runs.
    Disturbance,
    /// Other code runs, at an `await`.
    Suspension,
}

impl Dense for Change {
    fn slot(self) -> usize {
        match self {
            Self::Disturbance => 0,
            Self::Suspension => 1,
            Self::Of(cell) => 2 + cell.index(),
        }
    }
}

/// Why the state of a cell at some moment is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    Read,
    /// For the state at the next step.
    Step,
    /// For the state after the call at this moment, whose callee ends here.
    Exit(Moment),
    /// For the state at the start of a function that this instance calls.
    Caller(Instance),
}

/// The `u` of an atom `u^p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    Variable(VariableId),
    Cell(Cell),
}

/// Something in the program's text that has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mention {
    Point(Point),
    Variable(VariableId),
}

impl From<Point> for Mention {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

impl From<VariableId> for Mention {
    fn from(variable: VariableId) -> Self {
        Self::Variable(variable)
    }
}

/// How far the evaluation of a node has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Progress {
    /// The arm that starts with this node is about to be matched.
    Matching(Node),
    Begun(Node),
    /// Its operands are done.
    Ready(Node),
    Finished(Node),
    /// An exception has come to this scope.
    Unwound(Node),
}

impl Dense for Progress {
    fn slot(self) -> usize {
        match self {
            Self::Matching(node) | Self::Unwound(node) => 4 * node.index(),
            Self::Begun(node) => 4 * node.index() + 1,
            Self::Ready(node) => 4 * node.index() + 2,
            Self::Finished(node) => 4 * node.index() + 3,
        }
    }
}

macro_rules! dense {
    ($($column:ty)*) => {$(
        impl Dense for $column {
            fn slot(self) -> usize {
                self.index()
            }
        }
    )*};
}
dense!(Instance Node Value Cell Point);
