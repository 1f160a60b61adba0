//! Stand-ins for unknown code, within the assumptions on [`Form::Foreign`](crate::ir::Form).
//!
//! An opaque value is a proxy for a pool of what was exposed to one call. It never gives a member
//! of the pool back, only its `D`. A stand-in does a random few of the things that it may do.

use super::atoms::Atoms;
use super::machine::{At, Control, Frame, Machine, Step};
use super::outside::Caller;
use super::stop::{Cause, Stop};
use super::value::{Closure, Held, Opaque, Slot, Value};
use crate::ir::{Argument, Field, ForeignId, Hint};

/// How many values a stand-in looks at in what it is given.
const EXPOSURE_LIMIT: usize = 128;
/// How many it looks at again when it is read or acts.
const GLANCE_LIMIT: usize = 8;
/// One call in so many writes, calls back, or throws towards a handler.
const WRITE_ODDS: usize = 4;
const CALLBACK_ODDS: usize = 2;
const THROW_ODDS: usize = 4;

impl<'a> Machine<'a> {
    pub(super) fn new_opaque(&self, foreign: Option<ForeignId>) -> &'a Opaque<'a> {
        self.arena.alloc(Opaque::new(foreign, self.arena))
    }

    /// What remembers a use of the value. A foreign value itself keeps nothing.
    fn keeper(&self, opaque: &'a Opaque<'a>) -> &'a Opaque<'a> {
        if opaque.foreign.is_some() { self.new_opaque(None) } else { opaque }
    }

    /// Any part of an opaque value.
    pub(super) fn read_through(&mut self, opaque: &'a Opaque<'a>) -> Held<'a> {
        self.glance(opaque);
        self.keeper(opaque).held()
    }

    pub(super) fn call_unknown(
        &mut self,
        at: At<'a>,
        callee: &'a Opaque<'a>,
        function: Atoms<'a>,
        arguments: &[Argument],
        values: &[Held<'a>],
    ) -> Step<'a> {
        let (program, mut code) = (self.program, self.stand_in_for(at, callee)?);
        if program.hint(at.point) == Some(Hint::Render) {
            code = self.arena.alloc(Opaque { is_component: true, ..Opaque::new(None, self.arena) });
        }
        for (index, &held) in values.iter().enumerate() {
            if callee.foreign.is_some_and(|it| program.is_scalar_argument(it, index, arguments)) {
                code.learn(held.unboxed(self.arena).depends, self.arena);
            } else {
                self.expose(code, held);
            }
        }
        let scalar_result = callee.foreign.is_some_and(|it| program.foreign(it).scalar_result);
        self.stack.push(Frame::UnknownCall { at, code, function, scalar_result });
        Ok(match self.meddle(code) {
            Some(closure) if self.chance(CALLBACK_ODDS) => {
                self.call_back(closure, Caller::Unknown(code))
            }
            _ => Control::Return(Held::default()),
        })
    }

    pub(super) fn leave_unknown(
        &mut self,
        at: At<'a>,
        code: &'a Opaque<'a>,
        function: Atoms<'a>,
        scalar_result: bool,
    ) -> Step<'a> {
        let mut result = self.read_through(code).adding(function, self.arena);
        if self.unknown_code_throws() {
            // An exception tells what the call knows, but is no way back to its arguments.
            let exception = self.new_opaque(None);
            exception.learn(result.depends, self.arena);
            return self.throw(at, exception.held());
        }
        if scalar_result {
            result.value = Value::OpaqueScalar;
        }
        Ok(self.finish(at.point, result))
    }

    pub(super) fn unknown_code_throws(&mut self) -> bool {
        self.chance(THROW_ODDS) && self.has_handler_nearby()
    }

    pub(super) fn write_unknown(
        &mut self,
        at: At<'a>,
        target: &'a Opaque<'a>,
        operands: impl Iterator<Item = Held<'a>>,
    ) -> Result<(), Stop> {
        let code = self.stand_in_for(at, target)?;
        operands.for_each(|operand| self.expose(code, operand));
        self.meddle(code);
        Ok(())
    }

    fn stand_in_for(&self, at: At<'a>, opaque: &'a Opaque<'a>) -> Result<&'a Opaque<'a>, Stop> {
        let name = |foreign| self.program.text(self.program.foreign(foreign).name).to_owned();
        match (&self.explorer, opaque.foreign) {
            (Some(_), _) => Ok(self.keeper(opaque)),
            (None, Some(foreign)) => Err(self.stop(at, Cause::UnknownCode(name(foreign)))),
            (None, None) => Err(self.stop(at, Cause::UnknownValue)),
        }
    }

    pub(super) fn expose(&mut self, code: &'a Opaque<'a>, held: Held<'a>) {
        let mut reached = Vec::new();
        let depends = self.reach(held, EXPOSURE_LIMIT, |value| reached.push(value));
        code.learn(depends, self.arena);
        if !reached.is_empty() && !held.value.is_same(Value::Opaque(code)) {
            code.pool.borrow_mut().push(held);
        }
        for value in reached {
            match value {
                Value::Closure(closure) => self.offer(closure, Caller::Unknown(code)),
                _ if value.locations().next().is_some() => self.outside.writers.push(code),
                _ => {}
            }
        }
    }

    /// Inspects a little of one member of the pool as it is now, and gives what it saw.
    fn glance(&mut self, code: &'a Opaque<'a>) -> Vec<Value<'a>> {
        let mut reached = Vec::new();
        let size = code.pool.borrow().len();
        if let Some(member) = self.pick(size).map(|any| code.pool.borrow()[any]) {
            let depends = self.reach(member, GLANCE_LIMIT, |value| reached.push(value));
            code.learn(depends, self.arena);
        }
        reached
    }

    /// May write to some of the pool's mutable data. Gives a function that it came across.
    pub(super) fn meddle(&mut self, code: &'a Opaque<'a>) -> Option<&'a Closure<'a>> {
        let mut reached = self.glance(code);
        self.explorer.as_mut()?.rng.shuffle(&mut reached);
        if self.chance(WRITE_ODDS) {
            reached.iter().take(2).for_each(|&target| self.overwrite(target, code));
        }
        reached.into_iter().find_map(|value| match value {
            Value::Closure(closure) => Some(closure),
            _ => None,
        })
    }

    /// Writes to one of the target's locations, if it has any. This makes no binding.
    fn overwrite(&mut self, target: Value<'a>, code: &'a Opaque<'a>) {
        let (held, current) = (code.held(), self.program.symbol("current").map(Field::Named));
        let may_write = |slot: Slot| {
            slot.declared_mutable && (!code.is_component || Some(slot.field) == current)
        };
        match target {
            Value::Record(record) => {
                let slots = record.slots.get().iter();
                let mutable: Vec<_> = slots.filter(|slot| may_write(slot.get())).collect();
                if let Some(slot) = self.pick(mutable.len()).map(|any| mutable[any]) {
                    slot.set(Slot { held, bound_at: None, ..slot.get() });
                }
            }
            Value::Table(table) if !code.is_component => {
                if let Some(entry) = self.pick(table.size()).and_then(|any| table.entry(any)) {
                    table.put(entry.key, held, None);
                }
            }
            Value::Opaque(opaque) if opaque.foreign.is_none() => {
                opaque.learn(held.depends, self.arena);
                opaque.pool.borrow_mut().push(held);
            }
            _ => {}
        }
    }
}
