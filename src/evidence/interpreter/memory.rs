//! Making records and tables, and reading and writing their parts.

use std::cell::Cell;

use smallvec::SmallVec;

use super::atoms::Atoms;
use super::machine::{At, Machine};
use super::printing::excerpt;
use super::stop::{Cause, Stop};
use super::value::{Held, Record, Slot, Table, Value};
use crate::ir::{Field, Part, Point, Shape};
use crate::relations::{Atom, Element, Location};

/// A field of a record that is being made.
struct NewField<'a> {
    field: Field,
    /// If it is mutable, the field that its location is named after.
    located_as: Option<Field>,
    held: Held<'a>,
}

impl<'a> Machine<'a> {
    pub(super) fn construct(
        &mut self,
        at: At<'a>,
        shape: Shape,
        base: Option<Held<'a>>,
        parts: &[Part],
        values: &[Held<'a>],
    ) -> Value<'a> {
        let made = match shape {
            Shape::Some => Value::Some(self.arena.alloc(values[0])),
            _ if shape.is_table() => Value::Table(self.make_table(at, shape, values)),
            _ => Value::Record(self.make_record(at, shape, base, parts, values)),
        };
        self.note_written(made);
        made
    }

    fn make_table(&mut self, at: At<'a>, shape: Shape, values: &[Held<'a>]) -> &'a Table<'a> {
        let site = self.shown(at);
        let location = Location::new(self.program, at.point, site, Field::Element);
        let table = self.arena.alloc(Table::new(shape, Some(location), self.arena));
        self.note_binding(Some(location), site, Held::default(), None);
        values.iter().for_each(|&held| self.note_binding(Some(location), site, held, None));
        if shape == Shape::Array {
            for (&element, index) in values.iter().zip(0..) {
                table.put(Held::plain(Value::Int(index)), element, Some(site));
            }
        } else {
            for entry in values.chunks_exact(2) {
                table.put(entry[0], entry[1], Some(site));
                self.change_keys(table, entry[0], site);
            }
        }
        table
    }

    fn make_record(
        &mut self,
        at: At<'a>,
        shape: Shape,
        base: Option<Held<'a>>,
        parts: &[Part],
        values: &[Held<'a>],
    ) -> &'a Record<'a> {
        let mut given: SmallVec<[NewField; 4]> = parts
            .iter()
            .zip(values)
            .map(|(&Part { field, mutable, .. }, &held)| NewField {
                field,
                located_as: mutable.then_some(field),
                held,
            })
            .collect();
        let base = base.map(|base| base.unboxed(self.arena));
        let opaque_rest = base.and_then(|base| self.copy_fields(at, base, &mut given));
        let site = self.shown(at);
        let mut immutable_parts = opaque_rest.map_or(Atoms::EMPTY, |rest| rest.depends);
        let arena = self.arena;
        let slots = arena.alloc_slice_fill_iter(given.iter().map(|new| {
            let &NewField { field, located_as, held } = new;
            let Some(located_as) = located_as else {
                immutable_parts = immutable_parts.union(held.reported(arena), arena);
                return Cell::new(Slot::immutable(field, held));
            };
            let location = Some(Location::new(self.program, at.point, site, located_as));
            self.note_binding(location, site, held, None);
            Cell::new(Slot { field, held, location, declared_mutable: true, bound_at: Some(site) })
        }));
        let (made, slots) = (Some((at.point, site)), Cell::new(&*slots));
        arena.alloc(Record { shape, made, slots, immutable_parts, opaque_rest })
    }

    /// Puts the fields of `base` first, in its order. An opaque one gives what any field would be.
    fn copy_fields(
        &mut self,
        at: At<'a>,
        base: Held<'a>,
        given: &mut SmallVec<[NewField<'a>; 4]>,
    ) -> Option<Held<'a>> {
        let (fields, rest): (Vec<_>, _) = match base.value {
            Value::Record(record) => {
                let slots = record.slots.get().iter().map(Cell::get);
                let located_as = |slot: Slot| {
                    let is_named = slot.location == self.location_in(record, slot.field);
                    slot.location.map(|_| if is_named { slot.field } else { Field::Element })
                };
                (slots.map(|slot| (slot.field, located_as(slot))).collect(), record.opaque_rest)
            }
            Value::Table(table) => {
                let fields = table.entries().filter_map(|(key, _)| self.field_under(key));
                (fields.map(|field| (field, Some(Field::Element))).collect(), None)
            }
            Value::Opaque(opaque) => (Vec::new(), Some(self.read_through(opaque))),
            _ => (Vec::new(), None),
        };
        for (position, (field, located_as)) in fields.into_iter().enumerate() {
            let part = match given.iter().position(|part| part.field == field) {
                Some(replacement) => given.remove(replacement),
                None => NewField { field, located_as, held: self.get(at, base, field, None) },
            };
            given.insert(position.min(given.len()), part);
        }
        rest.map(|rest| rest.adding(base.depends, self.arena))
    }

    pub(super) fn get(
        &mut self,
        at: At<'a>,
        target: Held<'a>,
        field: Field,
        key: Option<Held<'a>>,
    ) -> Held<'a> {
        if field == Field::Boxed {
            return match target.value {
                Value::Some(payload) => payload.adding(target.depends, self.arena),
                _ => target,
            };
        }
        let target = target.unboxed(self.arena);
        let key = key.unwrap_or_default().unboxed(self.arena);
        let part = match target.value {
            Value::Record(record) => self.get_from_record(at, record, field, key.value),
            Value::Table(table) => self.get_from_table(at, table, field, key.value),
            Value::Opaque(opaque) if matches!(field, Field::Size | Field::Has) => {
                Held::new(Value::OpaqueScalar, self.read_through(opaque).depends)
            }
            Value::Opaque(opaque) => self.read_through(opaque),
            Value::OpaqueScalar => Held::plain(Value::OpaqueScalar),
            Value::String(text) if self.asks_for_size(field) => {
                Held::plain(Value::Int(text.encode_utf16().count() as i32))
            }
            _ => Held::default(),
        };
        part.adding(target.depends.union(key.depends, self.arena), self.arena)
    }

    fn get_from_record(
        &mut self,
        at: At<'a>,
        record: &'a Record<'a>,
        field: Field,
        key: Value<'a>,
    ) -> Held<'a> {
        let slots = record.slots.get();
        let slot = match field {
            Field::Size => return Held::plain(Value::Int(slots.len() as i32)),
            Field::Has if key.is_opaque() => return Held::plain(Value::OpaqueScalar),
            Field::Has => return Held::plain(Value::Bool(self.slot_under(record, key).is_some())),
            Field::Key => {
                let slot = key.as_int().and_then(|position| slots.get(position as usize));
                let name = slot.and_then(|slot| self.key_for(slot.get().field));
                return Held::plain(name.unwrap_or_default());
            }
            Field::Element if key.is_opaque() => self.pick(slots.len()).map(|any| &slots[any]),
            Field::Element => self.slot_under(record, key),
            _ => record.slot(field),
        };
        let Some(slot) = slot.map(Cell::get) else { return record.opaque_rest.unwrap_or_default() };
        if slot.location.is_some() {
            self.tasks.polled = Value::Record(record).address();
        }
        self.read(at, slot.held, slot.location, slot.bound_at)
    }

    fn get_from_table(
        &mut self,
        at: At<'a>,
        table: &'a Table<'a>,
        field: Field,
        key: Value<'a>,
    ) -> Held<'a> {
        let of_keys = |value| (Held::new(value, table.keys.get().0), table.keys.get().1);
        let (held, bound_at) = match field {
            Field::Has if key.is_opaque() => of_keys(Value::OpaqueScalar),
            Field::Has => of_keys(Value::Bool(table.position(key).is_some())),
            _ if field == Field::Size
                || table.shape == Shape::Array && self.asks_for_size(field) =>
            {
                of_keys(Value::Int(table.size() as i32))
            }
            _ => {
                let position = match field {
                    _ if key.is_opaque() => self.pick(table.size()),
                    Field::Key => key.as_int().map(|position| position as usize),
                    _ => table.position(self.key_for(field).unwrap_or(key)),
                };
                match position.and_then(|position| table.entry(position)) {
                    Some(entry) if field == Field::Key => (entry.key, entry.bound_at),
                    Some(entry) => (entry.element, entry.bound_at),
                    None => (Held::default(), None),
                }
            }
        };
        self.read(at, held, table.location, bound_at)
    }

    /// What a read gives for what was kept in a part, which may be a location.
    fn read(
        &mut self,
        at: At<'a>,
        mut kept: Held<'a>,
        location: Option<Location>,
        bound_at: Option<Point>,
    ) -> Held<'a> {
        let Some(location) = location else { return kept };
        let read = self.shown(at);
        kept.depends = self.with_location(kept.depends, location, read);
        if let Some(write) = bound_at
            && let Some(observer) = &mut self.observer
        {
            observer.read(read, Atom { element: Element::Location(location), at: write });
            kept.depends = self.with_location(kept.depends, location, write);
        }
        kept
    }

    pub(super) fn set(
        &mut self,
        at: At<'a>,
        target: Held<'a>,
        field: Field,
        key: Option<Held<'a>>,
        value: Option<Held<'a>>,
    ) -> Result<Held<'a>, Stop> {
        let target = target.unboxed(self.arena);
        let key = key.map(|key| key.unboxed(self.arena));
        self.note_written(target.value);
        match target.value {
            Value::Record(record) => {
                let written =
                    key.map_or(Some(field), |key| self.field_for_write(record, key.value));
                let written = written.ok_or_else(|| self.cannot_write(at, target.value))?;
                // A field that a key adds has no name in the source, so it is one of the elements.
                let location = match record.slot(written) {
                    Some(slot) if key.is_some() => {
                        slot.get().location.or(self.location_in(record, written))
                    }
                    _ => self.location_in(record, field),
                };
                self.set_in_record(at, record, written, location, value.unwrap_or_default());
            }
            Value::Table(table) => {
                let key = key.unwrap_or(Held::plain(self.key_for(field).unwrap_or_default()));
                self.set_in_table(self.shown(at), table, key, value);
            }
            Value::Opaque(opaque) => {
                self.write_unknown(at, opaque, key.into_iter().chain(value))?
            }
            other => return Err(self.cannot_write(at, other)),
        }
        Ok(Held::new(Value::Unit, target.depends))
    }

    fn cannot_write(&self, at: At<'a>, target: Value<'a>) -> Stop {
        let message = format!("cannot write to this part of {}", excerpt(self.program, target));
        self.stop(at, Cause::Stuck(message))
    }

    fn location_in(&self, record: &Record, field: Field) -> Option<Location> {
        record.made.map(|(made_at, site)| Location::new(self.program, made_at, site, field))
    }

    fn set_in_record(
        &mut self,
        at: At<'a>,
        record: &'a Record<'a>,
        field: Field,
        location: Option<Location>,
        held: Held<'a>,
    ) {
        let slot = record.slot(field).unwrap_or_else(|| record.add_slot(field, self.arena));
        let (old, write) = (slot.get(), self.shown(at));
        slot.set(Slot { held, location, bound_at: Some(write), ..old });
        self.note_binding(location, write, held, old.bound_at);
        self.wake_polls(Value::Record(record));
    }

    fn set_in_table(
        &mut self,
        write: Point,
        table: &'a Table<'a>,
        mut key: Held<'a>,
        value: Option<Held<'a>>,
    ) {
        if table.shape == Shape::Array && key.value.is_opaque() {
            key.value = Value::Int(self.pick(table.size() + 1).unwrap_or(0) as i32);
        }
        let entry = table.position(key.value).and_then(|position| table.entry(position));
        let replaces = entry.map_or(table.keys.get().1, |entry| entry.bound_at);
        let keys_changed = match value {
            Some(element) => table.put(key, element, Some(write)),
            None => table.remove(key.value),
        };
        if keys_changed {
            self.change_keys(table, key, write);
        }
        let kept = value.unwrap_or_default().adding(key.depends, self.arena);
        self.note_binding(table.location, write, kept, replaces);
    }

    fn change_keys(&self, table: &Table<'a>, key: Held<'a>, write: Point) {
        table.keys.set((table.keys.get().0.union(key.depends, self.arena), Some(write)));
    }

    fn note_binding(
        &mut self,
        location: Option<Location>,
        at: Point,
        kept: Held<'a>,
        replaces: Option<Point>,
    ) {
        if let Some((observer, location)) = self.observer.as_mut().zip(location) {
            let binding = Atom { element: Element::Location(location), at };
            observer.bound(binding, kept.reported(self.arena), replaces);
        }
    }

    fn asks_for_size(&self, field: Field) -> bool {
        field == Field::Size || self.key_for(field).and_then(Value::as_str) == Some("length")
    }

    /// The key under which JavaScript keeps a field, for a cast between records and tables.
    fn key_for(&self, field: Field) -> Option<Value<'a>> {
        match field {
            Field::Contents => Some(Value::String("contents")),
            Field::Named(name) => Some(Value::String(self.program.text(name))),
            Field::Position(index) => Some(Value::Int(index as i32)),
            _ => None,
        }
    }

    /// `None` for a name that the program never spells.
    fn field_under(&self, key: Value<'a>) -> Option<Field> {
        match key.as_str() {
            Some("contents") => Some(Field::Contents),
            Some(name) => self.program.symbol(name).map(Field::Named),
            None => u32::try_from(key.as_int()?).ok().map(Field::Position),
        }
    }

    fn slot_under(&self, record: &'a Record<'a>, key: Value<'a>) -> Option<&'a Cell<Slot<'a>>> {
        record.slot(self.field_under(key)?)
    }

    fn field_for_write(&mut self, record: &'a Record<'a>, key: Value<'a>) -> Option<Field> {
        let slots = record.slots.get();
        match key.is_opaque() {
            true => self.pick(slots.len()).map(|any| slots[any].get().field),
            false => self.field_under(key),
        }
    }
}
