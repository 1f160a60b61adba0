//! The escaping values and the deferred operations of a solved frame, as lists that can be merged.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::groups::{Groups, sorted};
use crate::infer::frame::{Event, Frame, Identity};
use crate::infer::stages::Found;
use crate::infer::terms::{Access, Made, Manner, Manners, Member, Node, Sharing, Value};
use crate::ir::{Point, VariableId};

/// An index of [`Draft::values`].
pub type ValueId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Parameter(usize),
    Captured(VariableId),
    Global(VariableId),
    Constant(VariableId),
    /// What the operation with this index gives.
    Result(usize),
    Exception(usize),
    Allocation(Made),
}

pub struct DraftValue {
    pub value: Value,
    pub kind: Kind,
    pub made_at: Option<Point>,
    pub origin: Option<Point>,
    pub call: Option<Point>,
    pub is_plain_data: bool,
    pub manners: Manners,
    /// Whether a caller could tell it from a value that it always comes with: by hiding a write to
    /// it, by completing it, or by calling it.
    pub has_identity: bool,
}

pub struct DraftOperation {
    pub node: Node,
    pub access: Access,
    pub targets: SmallVec<[ValueId; 2]>,
    pub origin: Option<Point>,
    pub application: Option<Point>,
    pub manners: Manners,
    /// Whether it runs before the function returns, at a time that can matter.
    pub is_timed: bool,
    pub is_weak: bool,
    /// The deferred changes that may come last before it, once the operations are put in order.
    pub follows: Vec<Event<Node>>,
}

impl DraftOperation {
    pub fn is_change(&self) -> bool {
        matches!(self.access, Access::Write(_) | Access::Call)
    }
}

pub struct DraftPart {
    pub value: ValueId,
    pub member: Member,
    pub mutable: bool,
    pub from: Node,
}

pub struct Draft<'a> {
    pub frame: &'a Frame<'a>,
    pub values: Vec<DraftValue>,
    pub operations: Vec<DraftOperation>,
    pub parts: Vec<DraftPart>,
    numbers: FxHashMap<Value, ValueId>,
    /// By holder.
    holds: Groups<u32>,
    /// The holders of some value that does not escape.
    private: FixedBitSet,
}

impl<'a> Draft<'a> {
    pub fn new(frame: &'a Frame<'a>, found: &Found) -> Self {
        let mut draft = Self {
            frame,
            values: Vec::new(),
            operations: Vec::new(),
            parts: Vec::new(),
            numbers: FxHashMap::default(),
            holds: Groups::default(),
            private: FixedBitSet::new(),
        };
        let manners = found.manners(frame);
        let defers = sorted(found.defers.iter().map(|&(node, value, how)| (node, how, value)));
        let operations: Vec<_> = defers.chunk_by(|a, b| a.0 == b.0).collect();
        draft.add_inputs(operations.iter().map(|rows| (rows[0].0, rows[0].1)));
        draft.add_escaping(found, &manners);
        let is_partial: FxHashMap<_, _> =
            found.has_local_target.iter().map(|&(it,)| (it, ())).collect();
        for rows in operations {
            draft.add_operation(rows, manners(rows[0].0), is_partial.contains_key(&rows[0].0));
        }
        draft.add_parts(found);

        let mut holds = Vec::new();
        for &(holder, value) in &found.holds {
            match draft.number(value) {
                Some(number) => holds.push((holder.index(), number as u32)),
                None => draft.private.grow_and_insert(holder.index()),
            }
        }
        draft.holds = Groups::new(holds.iter().copied());
        draft
    }

    /// The escaping values that a node may hold.
    pub fn values_of(&self, node: Node) -> impl Iterator<Item = ValueId> {
        let holder = self.frame.holder(&node).unwrap_or(Node::NOTHING);
        self.holds.get(holder.index()).iter().map(|&it| it as usize)
    }

    /// Whether a summary that gave this node to the caller would lose one of its values.
    pub fn is_private(&self, node: Node) -> bool {
        self.frame.holder(&node).is_some_and(|holder| self.private.contains(holder.index()))
    }

    pub fn number(&self, value: Value) -> Option<ValueId> {
        self.numbers.get(&value).copied()
    }

    fn add(&mut self, value: Value, kind: Kind) -> &mut DraftValue {
        self.numbers.insert(value, self.values.len());
        let (made_at, origin, call, is_plain_data, manners) = Default::default();
        self.values.push(DraftValue {
            value,
            kind,
            made_at,
            origin,
            call,
            is_plain_data,
            manners,
            has_identity: true,
        });
        self.values.last_mut().expect("it was just added")
    }

    fn add_inputs(&mut self, operations: impl Iterator<Item = (Node, Access)>) {
        let frame = self.frame;
        let parameters = frame.program.function(frame.function).parameters.iter();
        for (index, parameter) in parameters.enumerate() {
            self.add(Value::at(&frame.variable(&parameter.variable)), Kind::Parameter(index));
        }
        for &(node, variable) in frame.free_variables() {
            if !frame.layout.binder(variable).is_global {
                self.add(Value::at(&node), Kind::Captured(variable));
            }
        }
        for (index, (node, access)) in operations.enumerate() {
            let may_throw = matches!(access, Access::Call | Access::Await);
            if (may_throw || matches!(access, Access::Read(_))) && frame.holder(&node).is_some() {
                self.add(Value::at(&node), Kind::Result(index));
            }
            if may_throw && !frame.is_render(&node) {
                self.add(Value::at(&frame.deferred_exception(&node)), Kind::Exception(index));
            }
        }
    }

    fn add_escaping(&mut self, found: &Found, manners: &impl Fn(Node) -> Manners) {
        let frame = self.frame;
        for &(value,) in &found.escapes {
            match (frame.identity(&value.node()), frame.made(&value)) {
                _ if self.numbers.contains_key(&value) => {}
                (Identity::Constant(variable), _) => _ = self.add(value, Kind::Constant(variable)),
                (Identity::Free(variable), _) => _ = self.add(value, Kind::Global(variable)),
                (_, made) => {
                    let added = self.add(value, Kind::Allocation(made));
                    added.made_at = frame.maker(&value);
                    added.origin = frame.origin(&value.node());
                    added.call = frame.first_call(&value);
                    added.is_plain_data = !(made.is_opaque() || matches!(made, Made::Closure(_)));
                    added.manners = manners(value.node());
                    added.has_identity = matches!(made, Made::Closure(_) | Made::Foreign(_));
                }
            }
        }
        let with_fields =
            found.cell.iter().filter(|(_, _, member)| member.is_field()).map(|it| it.1);
        let incomplete =
            found.shared.iter().filter(|it| it.1 == Sharing::Incomplete).map(|it| it.0);
        // State is what a model retains. Any other record may share its name, at the price of its order.
        for &(value, _) in found
            .shared
            .iter()
            .filter(|it| it.1 == Sharing::Retained && frame.made(&it.0) == Made::Record)
        {
            if let Some(number) = self.number(value) {
                self.values[number].is_plain_data = false;
            }
        }
        for value in with_fields.chain(incomplete) {
            if let Some(number) = self.number(value) {
                self.values[number].has_identity = true;
            }
        }
    }

    /// A node has several accesses only if it has several keys, or is both opened and exposed.
    fn add_operation(
        &mut self,
        rows: &[(Node, Access, Value)],
        manners: Manners,
        is_partial: bool,
    ) {
        let (frame, node) = (self.frame, rows[0].0);
        let access = match (rows[0].1, rows[rows.len() - 1].1) {
            (Access::Read(first), Access::Read(last)) if first != last => {
                Access::Read(Member::ELEMENTS)
            }
            (Access::Write(first), Access::Write(last)) if first != last => {
                Access::Write(Member::ELEMENTS)
            }
            (_, last) => last,
        };
        let depends_on_time = match access {
            Access::Read(member) => frame.layout.members.is_mutable(member),
            _ => matches!(access, Access::Write(_) | Access::Call | Access::Inspect),
        };
        let matters = depends_on_time || access == Access::Await;
        self.operations.push(DraftOperation {
            node,
            access,
            targets: sorted(rows.iter().map(|row| self.numbers[&row.2])).into(),
            origin: frame.origin(&node),
            application: frame.application(&node).filter(|_| access == Access::Call),
            manners: if matters { manners } else { Manners::default() },
            is_timed: depends_on_time && manners.has(Manner::During),
            is_weak: is_partial || frame.is_weak(&node),
            follows: Vec::new(),
        });
    }

    fn add_parts(&mut self, found: &Found) {
        let parts = found.part.iter().map(|&(from, value, member)| (value, member, false, from));
        let stores = found.stores.iter().filter(|(at, value, ..)| *at == value.node());
        let stores = stores.map(|&(_, value, member, from)| (value, member, true, from));
        for (value, member, mutable, from) in parts.chain(stores) {
            if let Some(value) = self.number(value) {
                self.parts.push(DraftPart { value, member, mutable, from });
            }
        }
    }

    pub fn size(&self) -> usize {
        self.values.len() + self.operations.len() + self.parts.len()
    }
}
