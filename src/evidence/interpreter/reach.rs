//! Inspection: going through all that can be reached from a value.

use rustc_hash::FxHashSet;

use super::atoms::Atoms;
use super::machine::Machine;
use super::value::{Held, Value};
use crate::ir::{Hint, Point};
use crate::relations::Location;

impl<'a> Machine<'a> {
    /// The `D` of everything reachable from the value.
    pub(super) fn inspect(&mut self, held: Held<'a>) -> Atoms<'a> {
        match self.observer {
            Some(_) => self.reach(held, usize::MAX, |_| {}),
            None => Atoms::EMPTY,
        }
    }

    /// Inspects at most `limit` values that have an identity, and shows to `visit` each that is
    /// not sealed or inside a sealed record.
    pub(super) fn reach(
        &mut self,
        start: Held<'a>,
        limit: usize,
        mut visit: impl FnMut(Value<'a>),
    ) -> Atoms<'a> {
        let mut depends = Atoms::EMPTY;
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        let mut next = Some(start);
        // What lies on `pending` from this height on is inside a sealed record.
        let mut sealed_from = None;
        while let Some(held) = next {
            sealed_from.take_if(|height| pending.len() < *height);
            let held = held.unboxed(self.arena);
            depends = depends.union(held.depends, self.arena);
            if held.value.address().is_some_and(|it| seen.len() < limit && seen.insert(it)) {
                let earlier = pending.len();
                if sealed_from.is_none() && self.is_sealed(held.value) {
                    sealed_from = Some(earlier);
                } else if sealed_from.is_none() {
                    visit(held.value);
                }
                depends = self.open(held.value, limit, depends, &mut pending);
                self.steps += (pending.len() - earlier) as u64;
            }
            next = pending.pop();
        }
        depends
    }

    fn is_sealed(&self, value: Value<'a>) -> bool {
        match value {
            Value::Record(record) => record
                .made
                .is_some_and(|(made_at, _)| self.program.hint(made_at) == Some(Hint::Sealed)),
            Value::Opaque(opaque) => opaque.is_component,
            _ => false,
        }
    }

    /// Leaves at most `limit` of a value's parts in `parts`, and adds the bindings that they had.
    fn open(
        &self,
        value: Value<'a>,
        limit: usize,
        mut depends: Atoms<'a>,
        parts: &mut Vec<Held<'a>>,
    ) -> Atoms<'a> {
        let mut previous = None;
        let mut with_binding = |depends, location: Option<Location>, bound_at: Option<Point>| {
            match location.zip(bound_at) {
                // A table's entries mostly share one binding.
                Some(binding) if previous.replace(binding) != Some(binding) => {
                    self.with_location(depends, binding.0, binding.1)
                }
                _ => depends,
            }
        };
        match value {
            Value::Record(record) => {
                for slot in record.slots.get().iter().take(limit).map(|slot| slot.get()) {
                    depends = with_binding(depends, slot.location, slot.bound_at);
                    parts.push(slot.held);
                }
                parts.extend(record.opaque_rest);
            }
            Value::Table(table) => {
                let (keys, bound_at) = table.keys.get();
                depends = with_binding(depends.union(keys, self.arena), table.location, bound_at);
                for entry in (0..limit).map_while(|position| table.entry(position)) {
                    depends = with_binding(depends, table.location, entry.bound_at);
                    parts.extend([entry.key, entry.element]);
                }
            }
            Value::Promise(promise) => {
                parts.extend(promise.outcome.get().map(|(Ok(held) | Err(held))| held));
            }
            Value::Opaque(opaque) => {
                depends = depends.union(opaque.depends.get(), self.arena);
                parts.extend(opaque.pool.borrow().last());
            }
            _ => {}
        }
        depends
    }
}
