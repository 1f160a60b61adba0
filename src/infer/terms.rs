//! The columns of the rules' relations.

use super::storage::Dense;
use crate::ir::{ForeignId, FunctionId, Point, Program, Symbol, VariableId, index};

index! {
    /// One copy of a function's summary, made for a call. [`Instance::BODY`] is the function that
    /// is being inferred.
    Instance
}
index! {
    /// Something with a type `(δ, κ)`: a point, a variable, a slot of an instance, a binding, and
    /// so on. Each frame numbers its own, and linking puts the frames end to end.
    Node
}
index! {
    /// The values made at one node, or those that a caller brings to it. Numbers, strings and
    /// constructors without a payload have none.
    Value
}
index! {
    /// An internal variable `ν`: one mutable member of a value. Its node has all its bindings.
    Cell
}
index! {
    /// A place in a function's control flow at which memory may change, or paths meet.
    Step
}
index! {
    /// The time just after a step, in one instance.
    Moment
}
index! {
    /// One name of a policy, in one role.
    Mark
}

impl Instance {
    pub const BODY: Self = Self::new(0);
}

/// The nodes that every frame starts with.
impl Node {
    /// Holds no value and depends on nothing.
    pub const NOTHING: Self = Self::new(0);
    /// The exceptions that leave the function.
    pub const THROWN: Self = Self::new(1);
    /// What a call of an `async` function gives.
    pub const PROMISE: Self = Self::new(2);
    /// Whether the function is called.
    pub const CALLED: Self = Self::new(3);
    /// Whether an exception leaves it.
    pub const UNWINDS: Self = Self::new(4);
    /// Whether its `await`s come to an end.
    pub const RESUMES: Self = Self::new(5);
    /// The atom of a model's own locations, which are named after the user's call.
    pub const MODEL_ATOM: Self = Self::new(6);
    pub const FIXED: usize = 7;

    pub fn plus(self, offset: usize) -> Self {
        Self::new(self.index() + offset)
    }
}

impl Value {
    pub fn at(node: &Node) -> Self {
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

/// Which part of a value. The low bits tell the class, and the others which one of that class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Member(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberClass {
    Special,
    /// A field of a record or an object, by its name.
    Named,
    /// A part of a tuple or a constructor, or the field of a reference.
    Numbered,
    /// A table's element under a constant string.
    Keyed,
    /// A table's element under the key that a parameter brings.
    KeyedByParameter,
    /// A variable that a closure uses.
    Captured,
}

impl Member {
    /// A table's element under any key.
    pub const ELEMENTS: Self = Self::new(MemberClass::Special, 0);
    /// All keys of a table, and so its size.
    pub const KEYS: Self = Self::new(MemberClass::Special, 1);
    /// The payload of `Some`.
    pub const BOXED: Self = Self::new(MemberClass::Special, 2);
    /// What a promise is fulfilled with.
    pub const RESULT: Self = Self::new(MemberClass::Special, 3);
    /// What a promise is rejected with.
    pub const REASON: Self = Self::new(MemberClass::Special, 4);
    /// Whether a promise is rejected.
    pub const REJECTS: Self = Self::new(MemberClass::Special, 5);
    /// Whether a promise is settled.
    pub const SETTLES: Self = Self::new(MemberClass::Special, 6);
    /// The members of an opaque value, whose names are not known.
    pub const REST: Self = Self::new(MemberClass::Special, 7);
    /// The value itself, if it is no function.
    pub const DATA: Self = Self::new(MemberClass::Special, 8);
    /// The elements under integer keys. Only an access names it: it finds no field of a record.
    pub const ITEMS: Self = Self::new(MemberClass::Special, 9);
    /// The field of a reference.
    pub const CONTENTS: Self = Self::new(MemberClass::Numbered, 0);

    pub const fn new(class: MemberClass, number: usize) -> Self {
        Self((number as u32) << 3 | class as u32)
    }

    pub fn captured(variable: VariableId) -> Self {
        Self::new(MemberClass::Captured, variable.index())
    }

    pub fn class(self) -> MemberClass {
        use MemberClass::{Captured, Keyed, KeyedByParameter, Named, Numbered, Special};
        [Special, Named, Numbered, Keyed, KeyedByParameter, Captured, Special, Special]
            [self.0 as usize & 7]
    }

    pub fn number(self) -> usize {
        self.0 as usize >> 3
    }

    /// Whether it is a field of a record, a tuple or a constructor.
    pub fn is_field(self) -> bool {
        matches!(self.class(), MemberClass::Named | MemberClass::Numbered)
    }

    pub fn is_captured(self) -> bool {
        self.class() == MemberClass::Captured
    }
}

/// What a [`Value`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Made {
    /// Whatever a caller brings: a parameter, a free variable, or what a deferred operation gives.
    Symbolic,
    Closure(FunctionId),
    Record,
    /// A tuple, or a constructor whose payload is all in its text and cannot change.
    Tuple,
    Some,
    /// A table whose computed keys are integers.
    Array,
    /// A dictionary, a map or a set.
    Table,
    Promise,
    /// A record that unknown code can read, but whose parts it neither changes nor calls.
    Sealed,
    /// An `external` function, which keeps nothing from one call to the next.
    External(ForeignId),
    /// Any other `external`, `%raw` or unresolved name.
    Foreign(ForeignId),
    /// Anything else that unknown code made.
    Opaque,
    /// No value, but a policy's name that travels with the values of a variable.
    Marker,
}

impl Made {
    /// Whether it is a record, a tuple or a table.
    pub fn is_data(self) -> bool {
        matches!(self, Self::Record | Self::Sealed | Self::Tuple) || self.is_table()
    }

    /// Whether unknown code can get through it to other values that it may change or call.
    pub fn is_container(self) -> bool {
        matches!(self, Self::Record | Self::Tuple | Self::Some | Self::Promise) || self.is_table()
    }

    pub fn is_table(self) -> bool {
        matches!(self, Self::Array | Self::Table)
    }

    pub fn is_opaque(self) -> bool {
        matches!(self, Self::External(_) | Self::Foreign(_) | Self::Opaque)
    }
}

/// What an operation does with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Access {
    Read(Member),
    Write(Member),
    Call,
    Await,
    /// Copies its members into a new record.
    Spread,
    /// Looks at all that is reachable from it now.
    Inspect,
    /// Takes it for a number, a string or the like.
    Scalar,
    /// Looks at all that is reachable from it at any time.
    Contents,
    /// Gives it to unknown code.
    Expose,
    /// Gives it to an unknown component, which changes nothing but refs.
    Show,
    /// Hands it to the outside.
    Export,
    /// Keeps it for later runs of the same code, as React keeps a component's state.
    Retain,
}

/// Who calls a function, other than the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Caller {
    /// At any time from when it gets the function.
    Unknown,
    /// Once the top level has run.
    Outside,
}

/// Whom a value is exported for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Audience {
    /// Code that is not analysed, which may call it with anything.
    World,
    /// The other modules of an application. It is run even so, in case none of them does.
    Program,
}

/// Why code that a function cannot see may know more of one of its values than it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sharing {
    /// A caller's code can get at the value while the function runs.
    Lent,
    /// Another run of the function may have changed it.
    Retained,
    /// It copies the members of a record that a caller brings.
    Incomplete,
}

/// When and how something runs, as seen from the function that is being inferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Manner {
    /// Before the function hands back to its caller.
    During,
    /// After one of the function's own `await`s.
    Resumed,
    /// When the function is not waiting for it.
    Late,
    /// Whenever unknown code runs.
    Anytime,
    /// In one of the function's own loops.
    Looped,
    /// More than once for another reason.
    Repeated,
    /// Where its exception does not just end the run.
    Caught,
    /// Where something can look at its exception.
    Watched,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Manners(u8);

impl Manners {
    pub fn with(self, manner: Manner, holds: bool) -> Self {
        Self(self.0 | u8::from(holds) << manner as u8)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, manner: Manner) -> bool {
        self.0 >> manner as u8 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Manner> + Clone {
        use Manner::{Anytime, Caught, During, Late, Looped, Repeated, Resumed, Watched};
        let all = [During, Resumed, Late, Anytime, Looped, Repeated, Caught, Watched];
        all.into_iter().filter(move |&manner| self.has(manner))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Exception {
    Constructor(Symbol),
    /// Thrown by the program, which does not say there what it is.
    Any,
    /// Thrown by unknown code or a primitive.
    Foreign,
    /// Whatever a deferred call or `await` throws.
    Deferred,
}

impl Exception {
    /// How code must run for it to count that the exception skips some of that code.
    pub fn needs(self) -> Manner {
        if self == Self::Foreign { Manner::Watched } else { Manner::Caught }
    }
}

/// How one node depends on another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edge {
    /// It may be the other's value.
    Copy,
    /// It is computed from the other.
    Data,
    /// It has all the contents that the other has.
    Shares,
    /// As `Shares`, if unknown code writes to an argument, remembers it, or calls back.
    AssumedShares,
    /// As `Data`, if unknown code throws or calls back.
    AssumedData,
    /// The other is the container that it reads, or the function that it calls.
    Base,
    /// The other chooses its arm or its element. This is the last kind that δ has.
    Decision,
    /// The other has a say in whether it happens.
    Control,
    /// As `Control`, if unknown code throws.
    AssumedControl,
}

impl Edge {
    pub const ALL: [Self; 9] = [
        Self::Copy,
        Self::Data,
        Self::Shares,
        Self::AssumedShares,
        Self::AssumedData,
        Self::Base,
        Self::Decision,
        Self::Control,
        Self::AssumedControl,
    ];

    /// How a read depends on its target. A value that is no `Some` is its own payload.
    pub fn of_read(member: Member) -> Self {
        if matches!(member, Member::BOXED | Member::DATA) { Self::Copy } else { Self::Base }
    }

    pub fn is_in_delta(self) -> bool {
        self <= Self::Decision
    }

    pub fn is_data(self) -> bool {
        self < Self::Decision
    }

    /// Whether it makes, copies or computes the value.
    pub fn is_thin(self) -> bool {
        self < Self::Base
    }

    pub fn is_assumed(self) -> bool {
        matches!(self, Self::AssumedShares | Self::AssumedData | Self::AssumedControl)
    }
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

/// How far the evaluation of a point has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Progress {
    /// The arm that starts with this point is about to be matched.
    Matching(Point),
    Begun(Point),
    /// Its operands are done.
    Ready(Point),
    Finished(Point),
    /// An exception has come out of this body of a `try` or a function.
    Unwound(Point),
}

impl Progress {
    /// The visible point that has just finished, if one has.
    pub fn finishing(self, program: &Program) -> Option<Point> {
        let Self::Finished(point) = self else { return None };
        program.site(point).map(|_| point)
    }
}

impl Dense for Progress {
    fn slot(self) -> usize {
        match self {
            Self::Matching(point) | Self::Unwound(point) => 4 * point.index(),
            Self::Begun(point) => 4 * point.index() + 1,
            Self::Ready(point) => 4 * point.index() + 2,
            Self::Finished(point) => 4 * point.index() + 3,
        }
    }
}

/// A node as a search comes to it: still free to go out to any caller, or inside a call that the
/// search has entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Visit(u32);

impl Visit {
    pub fn free(node: Node) -> Self {
        Self(2 * node.index() as u32)
    }

    pub fn inside(node: Node) -> Self {
        Self(2 * node.index() as u32 + 1)
    }

    pub fn moved_to(self, node: Node) -> Self {
        Self(Self::free(node).0 | self.0 & 1)
    }

    pub fn is_free(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn node(self) -> Node {
        Node::new(self.0 as usize / 2)
    }

    pub fn index(self) -> usize {
        self.0 as usize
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
dense!(Instance Node Value Cell Moment Step Visit Point FunctionId VariableId);
