//! With stand-ins, the top level of a ReScript program goes on past a definition that fails.
//!
//! No real run gets there, and the rules may know what the rest of the definition would have
//! overwritten. So the run forgets all that is in mutable data, and witnesses nothing through it.

use super::machine::{At, Frame, Machine, Step};
use super::stop::Stop;
use super::value::{Held, Slot, Value};
use crate::ir::{Form, FunctionId, Syntax, VariableId};

#[derive(Default)]
pub(super) struct TopLevel<'a> {
    /// The records and tables that were made or written since the last failure.
    written: Vec<Value<'a>>,
    /// The first failure, which would have ended a real run.
    pub failure: Option<Stop>,
}

impl<'a> Machine<'a> {
    fn goes_on_past_failures(&self) -> bool {
        self.explorer.is_some() && self.result.is_none() && self.program.syntax == Syntax::Rescript
    }

    pub(super) fn note_written(&mut self, value: Value<'a>) {
        if self.goes_on_past_failures() {
            self.top_level.written.push(value);
        }
    }

    /// Whether a failure in the running task would be one of the top level.
    pub(super) fn is_in_top_level(&self) -> bool {
        matches!(self.stack.first(), Some(Frame::TopLevel))
            && !self.stack.iter().rev().any(|frame| matches!(frame, Frame::Callback { .. }))
    }

    /// Gives up the running definition, whose variables are then unknown, and goes on after it.
    pub(super) fn skip_definition(&mut self, stop: Stop) -> Step<'a> {
        let Some(position) = self.running_definition() else { return Err(stop) };
        self.top_level.failure.get_or_insert(stop);
        self.forget_mutable_data();
        self.last = None;
        self.stack.truncate(position + 1);
        match self.stack.pop() {
            Some(Frame::LetRec { at, bindings, body }) => {
                self.leave_unknown_variable(at, bindings[0].0);
                self.bind_next(at, &bindings[1..], body)
            }
            Some(Frame::Operands { at, .. }) => {
                let Form::Let { pattern, body, .. } = self.program.form(at.point) else {
                    unreachable!("a definition is a `let`")
                };
                pattern.for_each_variable(|variable| self.leave_unknown_variable(at, variable));
                self.finish_with(at.point, Default::default(), at.with(*body))
            }
            _ => unreachable!("a definition has one of these frames"),
        }
    }

    /// The position in the stack of the innermost `let` outside any function and any loop.
    fn running_definition(&self) -> Option<usize> {
        let is_loop = |frame: &Frame| {
            matches!(frame, Frame::Condition { .. } | Frame::WhileBody(_) | Frame::ForBody(..))
        };
        let end = self.stack.iter().position(is_loop).unwrap_or(self.stack.len());
        let position = self.stack[..end].iter().rposition(|frame| match *frame {
            Frame::Operands { at, .. } | Frame::LetRec { at, .. } => {
                self.program.owner(at.point) == FunctionId::TOP_LEVEL
                    && matches!(self.program.form(at.point), Form::Let { .. } | Form::LetRec { .. })
            }
            _ => false,
        });
        position.filter(|_| self.goes_on_past_failures())
    }

    /// This is no binding that the rules need know of.
    fn leave_unknown_variable(&self, at: At<'a>, variable: VariableId) {
        if let Some(slot) = self.layout.slot(variable, at.scope) {
            slot.set(Held::plain(Value::OpaqueScalar));
        }
    }

    fn forget_mutable_data(&mut self) {
        for value in self.top_level.written.drain(..) {
            match value {
                Value::Table(table) => table.forget(),
                Value::Record(record) => {
                    for slot in record.slots.get().iter().filter(|it| it.get().location.is_some()) {
                        let held = Held::plain(Value::OpaqueScalar);
                        slot.set(Slot { held, bound_at: None, ..slot.get() });
                    }
                }
                _ => {}
            }
        }
    }
}
