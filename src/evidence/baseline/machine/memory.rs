//! Making, reading, writing and inspecting data: reaching definitions, with gen and kill sets.

use super::Machine;
use super::domain::{State, Value};
use super::heap::{Birth, Kind, Slots};
use crate::evidence::baseline::set::Set;
use crate::ir::{Field, Part, Point, Shape, Syntax};
use crate::relations::{Element, Location};

impl Machine<'_> {
    /// The object of the running instruction.
    pub(super) fn allocate(&mut self, kind: Kind) -> u32 {
        let in_loop = self.code.at(self.address).in_loop;
        let birth = Birth { kind, instance: self.instance, point: self.point(), in_loop };
        self.heap.object_made_at(self.address, birth)
    }

    pub(super) fn construct(
        &mut self,
        shape: Shape,
        base: Option<Point>,
        parts: &[Part],
        state: &mut State,
    ) -> Value {
        let object = self.allocate(if shape.is_table() { Kind::Table } else { Kind::Fields });
        if let Some(base) = base {
            let base = self.operand(base);
            self.spread(&base, object, parts, state);
        }
        if shape.is_table() {
            for field in [Field::Element, Field::Key] {
                self.define(object, field, &Value::default(), state);
            }
        }
        for part in parts {
            let value = self.operand(part.value);
            if part.mutable {
                self.define(object, part.field, &value, state);
            } else {
                self.add_immutable(object, part.field, &value);
            }
        }
        Value::object(object)
    }

    fn spread(&mut self, base: &Value, copy: u32, replaced: &[Part], state: &mut State) {
        let at = self.shown(self.point());
        for object in base.objects.iter() {
            if self.heap.birth(object).kind.is_opaque() {
                let mut any_field = self.opaque();
                any_field.atoms.union_with(&base.atoms);
                self.add_immutable(copy, Field::Element, &any_field);
            }
            for (field, slot) in self.heap.layout(object, &self.tracker).slots.clone() {
                if replaced.iter().any(|part| part.field == field) {
                    continue;
                }
                let mut value = Value::scalar(base.atoms.clone());
                self.read_slot(object, slot, Some(at), state, &mut value);
                if self.heap.slots[slot].location.is_some() {
                    self.define(copy, field, &value, state);
                    value = self.immutable_part(slot, base);
                }
                self.add_immutable(copy, field, &value);
            }
        }
    }

    /// What a slot that a cast made a location held before, with the `D` of the whole.
    fn immutable_part(&mut self, slot: usize, whole: &Value) -> Value {
        let mut part = self.heap.slots[slot].immutable.read(&self.tracker).clone();
        part.atoms.union_with(&whole.atoms);
        part
    }

    pub(super) fn add_immutable(&mut self, object: u32, field: Field, value: &Value) {
        let slot = self.heap.slot(object, field, &mut self.tracker);
        self.heap.slots[slot].immutable.join(&mut self.tracker, value);
    }

    /// Generates the running instruction's definition of a field.
    fn define(&mut self, object: u32, field: Field, value: &Value, state: &mut State) {
        let slot = self.heap.slot(object, field, &mut self.tracker);
        let Birth { instance, point, .. } = self.heap.birth(object);
        let location = Location::new(self.program, point, self.code.shown(instance, point), field);
        let atom = self.rows.atom(Element::Location(location), self.shown(self.point()));
        self.rows.binds.insert(atom);
        let definition =
            self.heap.definition(self.address, (object, slot), (location, atom), &mut self.tracker);
        self.heap.definitions[definition as usize].value.join(&mut self.tracker, value);
        state.definitions.insert(definition);
        self.note_definition(definition);
    }

    /// Gives `None` if there is nothing to write to.
    pub(super) fn write(
        &mut self,
        target: &Value,
        field: Field,
        key: Option<&Value>,
        value: &Value,
        state: &mut State,
    ) -> Option<()> {
        let mut is_opaque = false;
        for object in target.objects.iter() {
            let kind = self.heap.birth(object).kind;
            if kind.is_opaque() {
                is_opaque = true;
                continue;
            }
            let field = if kind == Kind::Table { Field::Element } else { field };
            if field == Field::Element {
                for (other, _) in self.slots_read_as(object, field) {
                    self.define(object, other, value, state);
                }
            } else if target.objects.len() == 1 && self.is_made_once(object) {
                let slot = self.heap.slot(object, field, &mut self.tracker);
                state.definitions.subtract(self.heap.slots[slot].definitions.peek());
            }
            self.define(object, field, value, state);
            if key.is_some() || kind == Kind::Table {
                self.define(object, Field::Key, key.unwrap_or(&Value::default()), state);
            }
        }
        if is_opaque {
            [target, value].into_iter().chain(key).for_each(|operand| self.expose(operand));
            self.enter_unknown_code(state);
        }
        (!target.objects.is_empty()).then_some(())
    }

    fn is_made_once(&mut self, object: u32) -> bool {
        let birth = self.heap.birth(object);
        !birth.in_loop && !self.usage(birth.instance).repeatedly
    }

    /// The slots that a field may mean, given that casts turn fields and elements into each other.
    fn slots_read_as(&mut self, object: u32, field: Field) -> Slots {
        let slots = self.heap.layout(object, &self.tracker).slots.iter().copied();
        slots
            .filter(|&(known, _)| match field {
                Field::Key | Field::Size | Field::Has => known == Field::Key,
                Field::Element => known != Field::Key,
                _ => known == field || known == Field::Element,
            })
            .collect()
    }

    pub(super) fn take_part(
        &mut self,
        whole: &Value,
        field: Field,
        at: Point,
        state: &State,
    ) -> Value {
        if field == Field::Boxed {
            return whole.clone();
        }
        let mut part = Value::scalar(whole.atoms.clone());
        for object in whole.objects.iter() {
            if self.heap.birth(object).kind.is_opaque() {
                part.join(&self.opaque());
            }
            for (_, slot) in self.slots_read_as(object, field) {
                self.read_slot(object, slot, Some(at), state, &mut part);
            }
        }
        if matches!(field, Field::Size | Field::Has) { Value::scalar(part.atoms) } else { part }
    }

    /// Adds what a slot holds to `found`. An inspection has no `read` point.
    fn read_slot(
        &mut self,
        object: u32,
        slot: usize,
        read: Option<Point>,
        state: &State,
        found: &mut Value,
    ) {
        let slot = &mut self.heap.slots[slot];
        found.join(slot.immutable.read(&self.tracker));
        let Some(location) = slot.location else { return };
        let mut bindings = Set::default();
        for definition in state.definitions.intersection(slot.definitions.peek()).iter() {
            let definition = &mut self.heap.definitions[definition as usize];
            found.join(definition.value.read(&self.tracker));
            bindings.insert(definition.atom);
        }
        found.atoms.union_with(&bindings);
        if let Some(read) = read {
            found.atoms.insert(self.rows.atom(Element::Location(location), read));
            self.rows.reaches.entry(read).or_default().union_with(&bindings);
        } else if self.program.syntax == Syntax::Calculus {
            self.rows.inspected.entry(self.point()).or_default().union_with(&bindings);
        }
        if self.heap.layout(object, &self.tracker).is_exposed {
            found.join(&self.opaque());
        }
    }

    /// The `D` of everything that is reachable from the objects.
    pub(super) fn inspect(&mut self, objects: &Set, state: &State) -> Set {
        let (mut atoms, mut seen) = (Set::default(), objects.clone());
        let mut pending: Vec<u32> = objects.iter().collect();
        while let Some(object) = pending.pop() {
            let mut found = Value::scalar(atoms);
            if self.heap.birth(object).kind.is_opaque() {
                found.join(&self.opaque());
            }
            for (_, slot) in self.heap.layout(object, &self.tracker).slots.clone() {
                self.read_slot(object, slot, None, state, &mut found);
            }
            pending.extend(found.objects.iter().filter(|&inner| seen.insert(inner)));
            atoms = found.atoms;
        }
        atoms
    }
}
