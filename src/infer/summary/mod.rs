//! A function's summary: its polymorphic type, with all solved that needs no knowledge of a caller.
//!
//! Take `let set = (r, v) => r := v`. Which cell it writes depends on the caller, so the write is
//! *deferred*. The summary has a *slot* for `r`, one for `v`, one for the result, and the operation
//! "write the second slot to the first". A call copies the slots, fills those of the parameters, and
//! carries out the operation on the caller's own values, or defers it again. A call thus costs the
//! size of the summary and not of the body, and two calls share nothing.
//!
//! The rules decide what a summary has (`rules/summaries.rs`). [`summarise`] puts that in order.

mod build;
mod draft;
mod merge;

pub use build::{Interface, summarise};

use super::frame::Event;
use super::terms::{Access, Exception, Made, Manners, Mark, Member, Step};
use crate::groups::Groups;
use crate::ir::{Point, VariableId, index};

/// A summary with more values, members and operations is not copied for each call.
const MAX_COPIED_SIZE: usize = 100;

index! {
    /// One node of a summary. Each instance has a copy, and the function's own frame has one more,
    /// the *formal* node, at which dependencies enter or leave it.
    Slot
}

impl Slot {
    pub const RESULT: Self = Self::new(0);
    pub const THROWN: Self = Self::new(1);
}

/// Which way dependencies cross a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    /// The slot only stands for values.
    Closed,
    In,
    Out,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Other,
    /// The result of the operation with this index.
    Operation(u32),
    /// The allocation with this index.
    Allocation(u32),
}

#[derive(Clone, Copy, PartialEq)]
pub struct SlotInfo {
    /// The slot that has this one's values. A slot that can only be a scalar has none.
    pub holder: Option<Slot>,
    pub port: Port,
    /// Whether the dependencies are the contents of values.
    pub shares: bool,
    pub purpose: Purpose,
}

/// A value that the function makes and that its caller can get at.
#[derive(Clone, Copy, PartialEq)]
pub struct Allocation {
    pub slot: Slot,
    pub made: Made,
    /// The form that makes it, unless it stands for the values of several.
    pub made_at: Option<Point>,
    /// The point that results name for it, unless that is the caller's or there are several.
    pub origin: Option<Point>,
    /// The first call that it came out of, unless there is none or there are several.
    pub call: Option<Point>,
    /// Whether it is no closure, is not opaque, and is no record that is kept as state.
    pub is_plain_data: bool,
    pub manners: Manners,
    /// For an opaque value: what can be learned from it, and what it is told.
    pub channel: Option<(Slot, Slot)>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Part {
    pub value: Slot,
    pub member: Member,
    pub mutable: bool,
    /// A table's first binding stores nothing.
    pub from: Option<Slot>,
}

/// Something that the function does to a value, and that only its caller can carry out.
#[derive(Clone, PartialEq)]
pub struct Operation {
    pub access: Access,
    pub result: Slot,
    pub target: Slot,
    /// What it writes, spreads or tells unknown code.
    pub value: Option<Slot>,
    pub key: Option<Slot>,
    /// The record that a spread fills.
    pub into: Option<Slot>,
    pub arguments: Box<[Slot]>,
    /// Where a call was written, for its labels.
    pub application: Option<Point>,
    pub origin: Option<Point>,
    pub thrown: Option<Slot>,
    /// Whether it happens, whether it throws, and whether an `await` ends.
    pub effect: Option<Slot>,
    pub throws: Option<Slot>,
    pub resumes: Option<Slot>,
    /// The steps just before and just after it. An operation has none if its time cannot matter, or
    /// if it only runs late.
    pub steps: Option<(Step, Step)>,
    pub manners: Manners,
    /// Whether a write may leave its target as it was.
    pub is_weak: bool,
}

/// The order of the operations. Step 0 is the entry.
#[derive(Clone, PartialEq)]
pub struct Sequence {
    pub events: Vec<Event<Slot>>,
    pub predecessors: Groups<Step>,
    pub returns: Step,
    pub throws: Step,
}

#[derive(Default, Clone, PartialEq)]
pub struct Summary {
    pub slots: Vec<SlotInfo>,
    pub parameters: Vec<Slot>,
    /// Sorted by variable.
    pub captured: Vec<(VariableId, Slot)>,
    pub globals: Vec<(VariableId, Slot)>,
    pub constants: Vec<(VariableId, Slot)>,
    /// The first slot has the values of the second. Sorted.
    pub unions: Vec<(Slot, Slot)>,
    pub allocations: Vec<Allocation>,
    /// Sorted by value and member.
    pub parts: Vec<Part>,
    /// How many of them only say whether a promise is rejected or settled.
    control_parts: usize,
    pub operations: Vec<Operation>,
    /// Without one, the operations may run in any order and any number of times.
    pub sequence: Option<Sequence>,
    pub raises: Vec<Exception>,
    /// Whether it may run unknown code.
    pub disturbs: bool,
    pub called: Option<Slot>,
    pub unwinds: Option<Slot>,
    pub model_atom: Option<Slot>,
    /// In a model: where a policy's secrets arise, and where they are observed.
    pub sources: Vec<(Slot, Mark)>,
    pub sinks: Vec<(Slot, Mark)>,
    /// The result, and the members of what the function made for it alone.
    pub products: Vec<Slot>,
    /// Whether it grew too large, so that values and operations of different calls became one.
    pub is_widened: bool,
}

impl Summary {
    /// How many values, members and operations it has. Control edges do not count, so that every
    /// question sees the same instances.
    pub fn size(&self) -> usize {
        let parts = self.parts.len() - self.control_parts;
        self.allocations.len() + parts + self.operations.len()
    }

    /// Whether copying it for each call would cost too much. All calls of one closure of such a
    /// function share one instance, in the top level's frame.
    pub fn is_large(&self) -> bool {
        self.size() > MAX_COPIED_SIZE
    }

    /// Whether it leaves a call to its caller.
    pub fn has_calls(&self) -> bool {
        self.operations.iter().any(|it| it.access == Access::Call)
    }

    pub fn allocation(&self, slot: Slot) -> Option<&Allocation> {
        let Purpose::Allocation(index) = self.slots[slot.index()].purpose else { return None };
        Some(&self.allocations[index as usize])
    }

    pub fn sequence(&self) -> &Sequence {
        self.sequence.as_ref().unwrap_or_else(|| Sequence::unordered())
    }
}

impl Sequence {
    pub const ANY_ORDER: Step = Step::new(1);

    fn unordered() -> &'static Self {
        static UNORDERED: std::sync::LazyLock<Sequence> = std::sync::LazyLock::new(|| Sequence {
            events: vec![Event::Entry, Event::Unordered],
            predecessors: Groups::new([(1, Step::new(0))].into_iter()),
            returns: Sequence::ANY_ORDER,
            throws: Sequence::ANY_ORDER,
        });
        &UNORDERED
    }
}
