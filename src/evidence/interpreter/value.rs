//! Run-time values. All of them live in the arena of one run.

use std::cell::{Cell, RefCell};

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use super::atoms::Atoms;
use super::layout::Scope;
pub use super::table::Table;
use crate::ir::{Field, ForeignId, FunctionId, Point, Shape, Symbol};
use crate::relations::Location;

#[derive(Clone, Copy, Default)]
pub enum Value<'a> {
    /// Also `None` and `undefined`.
    #[default]
    Unit,
    Null,
    Bool(bool),
    Int(i32),
    Float(f64),
    BigInt(&'a i128),
    String(&'a str),
    /// A constructor without a payload.
    Tag(Symbol),
    /// See [`Value::unboxed`].
    Some(&'a Held<'a>),
    /// A tuple, a record or a constructor with a payload.
    Record(&'a Record<'a>),
    Table(&'a Table<'a>),
    Closure(&'a Closure<'a>),
    Promise(&'a Promise<'a>),
    /// A value of unknown code.
    Opaque(&'a Opaque<'a>),
    /// An unknown value without parts.
    OpaqueScalar,
}

impl<'a> Value<'a> {
    pub fn string(text: &str, arena: &'a Bump) -> Self {
        Self::String(arena.alloc_str(text))
    }

    pub fn big_int(number: i128, arena: &'a Bump) -> Self {
        Self::BigInt(arena.alloc(number))
    }

    /// A tuple, record or variant whose parts are immutable and depend on nothing.
    pub fn record(shape: Shape, parts: &[(Field, Self)], arena: &'a Bump) -> Self {
        let slots = parts.iter().map(|&(field, value)| Slot::immutable(field, Held::plain(value)));
        Self::Record(arena.alloc(Record {
            shape,
            made: None,
            slots: Cell::new(arena.alloc_slice_fill_iter(slots.map(Cell::new))),
            immutable_parts: Atoms::EMPTY,
            opaque_rest: None,
        }))
    }

    pub fn array(elements: impl IntoIterator<Item = Self>, arena: &'a Bump) -> Self {
        let keyed = elements.into_iter().zip(0..).map(|(element, at)| (Self::Int(at), element));
        Self::table(Shape::Array, keyed, arena)
    }

    /// A table of the given keys and elements, which depend on nothing.
    pub fn table(
        shape: Shape,
        entries: impl IntoIterator<Item = (Self, Self)>,
        arena: &'a Bump,
    ) -> Self {
        let table = arena.alloc(Table::new(shape, None, arena));
        for (key, element) in entries {
            table.put(Held::plain(key), Held::plain(element), None);
        }
        Self::Table(table)
    }

    /// The value inside any `Some` boxes.
    pub fn unboxed(mut self) -> Self {
        while let Self::Some(payload) = self {
            self = payload.value;
        }
        self
    }

    /// An int or a float, which JavaScript does not tell apart.
    pub fn as_number(self) -> Option<f64> {
        match self.unboxed() {
            Self::Int(number) => Some(number.into()),
            Self::Float(number) => Some(number),
            _ => None,
        }
    }

    /// An int, or a float that equals one.
    pub fn as_int(self) -> Option<i32> {
        self.as_number().filter(|&number| f64::from(number as i32) == number).map(|it| it as i32)
    }

    pub fn as_str(self) -> Option<&'a str> {
        match self.unboxed() {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_opaque(self) -> bool {
        matches!(self.unboxed(), Self::Opaque(_) | Self::OpaqueScalar)
    }

    /// The locations in the value's own mutable fields.
    pub fn locations(self) -> impl Iterator<Item = Location> + use<'a> {
        let (slots, of_table) = match self {
            Self::Record(record) => (record.slots.get(), None),
            Self::Table(table) => (&[][..], table.location),
            _ => (&[][..], None),
        };
        let mutable = slots.iter().map(Cell::get).filter(|slot| slot.declared_mutable);
        mutable.filter_map(|slot| slot.location).chain(of_table)
    }

    /// What tells a value with an identity from all others, as when looking for cycles.
    pub fn address(self) -> Option<usize> {
        match self {
            Self::Record(record) => Some(std::ptr::from_ref(record).addr()),
            Self::Table(table) => Some(std::ptr::from_ref(table).addr()),
            Self::Closure(closure) => Some(std::ptr::from_ref(closure).addr()),
            Self::Promise(promise) => Some(std::ptr::from_ref(promise).addr()),
            Self::Opaque(opaque) => Some(std::ptr::from_ref(opaque).addr()),
            _ => None,
        }
    }

    /// JavaScript's `===`.
    pub fn is_same(self, other: Self) -> bool {
        match (self.unboxed(), other.unboxed()) {
            (Self::Unit, Self::Unit) | (Self::Null, Self::Null) => true,
            (Self::Bool(left), Self::Bool(right)) => left == right,
            (Self::BigInt(left), Self::BigInt(right)) => left == right,
            (Self::String(left), Self::String(right)) => left == right,
            (Self::Tag(left), Self::Tag(right)) => left == right,
            (left, right) => match left.as_number() {
                Some(number) => Some(number) == right.as_number(),
                None => left.address().is_some() && left.address() == right.address(),
            },
        }
    }
}

/// A value with what a run knows of its past.
#[derive(Clone, Copy, Default)]
pub struct Held<'a> {
    pub value: Value<'a>,
    /// `D`.
    pub depends: Atoms<'a>,
    /// The bindings of variables that a value with locations went through.
    pub aliases: Atoms<'a>,
}

impl<'a> Held<'a> {
    pub fn plain(value: Value<'a>) -> Self {
        Self::new(value, Atoms::EMPTY)
    }

    pub(super) fn new(value: Value<'a>, depends: Atoms<'a>) -> Self {
        Self { value, depends, aliases: Atoms::EMPTY }
    }

    pub(super) fn adding(self, atoms: Atoms<'a>, arena: &'a Bump) -> Self {
        Self { depends: self.depends.union(atoms, arena), ..self }
    }

    /// The value inside any `Some` boxes, with their `D` and its own.
    pub(super) fn unboxed(mut self, arena: &'a Bump) -> Self {
        while let Value::Some(payload) = self.value {
            self = payload.adding(self.depends, arena);
        }
        self
    }

    /// `D` with that of all immutable parts.
    pub(super) fn reported(self, arena: &'a Bump) -> Atoms<'a> {
        let Self { value, depends, .. } = self.unboxed(arena);
        match value {
            Value::Record(record) => depends.union(record.immutable_parts, arena),
            Value::Promise(promise) => depends.union(promise.immutable_parts.get(), arena),
            _ => depends,
        }
    }
}

pub struct Record<'a> {
    pub shape: Shape,
    /// The point that made it, and the point that results name for that.
    pub(super) made: Option<(Point, Point)>,
    pub(super) slots: Cell<&'a [Cell<Slot<'a>>]>,
    /// The `D` of all immutable parts, however deep.
    pub(super) immutable_parts: Atoms<'a>,
    /// What each absent field is, in a copy of an opaque value.
    pub(super) opaque_rest: Option<Held<'a>>,
}

impl<'a> Record<'a> {
    /// The fields, in the order in which they were written.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = (Field, Value<'a>)> + use<'a> {
        self.slots.get().iter().map(|slot| (slot.get().field, slot.get().held.value))
    }

    pub fn part(&self, field: Field) -> Option<Value<'a>> {
        self.slot(field).map(|slot| slot.get().held.value)
    }

    pub(super) fn slot(&self, field: Field) -> Option<&'a Cell<Slot<'a>>> {
        self.slots.get().iter().find(|slot| slot.get().field == field)
    }

    pub(super) fn add_slot(&self, field: Field, arena: &'a Bump) -> &'a Cell<Slot<'a>> {
        let old = self.slots.get();
        let added = Cell::new(Slot::immutable(field, Held::default()));
        let slots = arena.alloc_slice_fill_with(old.len() + 1, |position| {
            old.get(position).unwrap_or(&added).clone()
        });
        self.slots.set(slots);
        &slots[old.len()]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub field: Field,
    pub held: Held<'a>,
    /// `None` for an immutable field.
    pub location: Option<Location>,
    pub declared_mutable: bool,
    /// The last binding, unless unknown code made it.
    pub bound_at: Option<Point>,
}

impl<'a> Slot<'a> {
    pub fn immutable(field: Field, held: Held<'a>) -> Self {
        Self { field, held, location: None, declared_mutable: false, bound_at: None }
    }
}

pub struct Closure<'a> {
    pub function: FunctionId,
    pub(super) scope: &'a Scope<'a>,
    /// The point that results named for the abstraction when it was evaluated.
    pub(super) shown_as: Point,
}

#[derive(Default)]
pub struct Promise<'a> {
    /// The value or the exception, once there is one.
    pub outcome: Cell<Option<Result<Held<'a>, Held<'a>>>>,
    /// The outcome's `D`, with that of its own immutable parts.
    pub(super) immutable_parts: Cell<Atoms<'a>>,
    pub(super) awaited: Cell<bool>,
}

/// A proxy for what unknown code was given.
pub struct Opaque<'a> {
    /// It renders a component, and so writes to nothing in its props but refs.
    pub(super) is_component: bool,
    /// Set for the value of a `Form::Foreign` itself.
    pub(super) foreign: Option<ForeignId>,
    pub(super) pool: RefCell<ArenaVec<'a, Held<'a>>>,
    /// The `D` of all that the code has seen of the pool.
    pub(super) depends: Cell<Atoms<'a>>,
}

impl<'a> Opaque<'a> {
    pub(super) fn new(foreign: Option<ForeignId>, arena: &'a Bump) -> Self {
        Self {
            is_component: false,
            foreign,
            pool: RefCell::new(ArenaVec::new_in(arena)),
            depends: Cell::default(),
        }
    }

    pub(super) fn held(&'a self) -> Held<'a> {
        Held::new(Value::Opaque(self), self.depends.get())
    }

    pub(super) fn learn(&self, atoms: Atoms<'a>, arena: &'a Bump) {
        self.depends.set(self.depends.get().union(atoms, arena));
    }
}
