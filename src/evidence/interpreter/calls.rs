//! Calls, and the ways out of one other than returning: exceptions and failures.

use super::machine::{At, Control, Frame, Machine, Step};
use super::outside::Caller;
use super::printing::excerpt;
use super::stop::{Cause, Stop};
use super::value::{Closure, Held, Promise, Value};
use crate::ir::{Argument, Form, Point};

/// The steps that one call by unknown code or the outside may take. Its arms are chosen at random,
/// so it may never end.
const CALLBACK_FUEL: u64 = 20_000;
/// How many frames down to look for a handler.
const HANDLER_SEARCH: usize = 64;

impl<'a> Machine<'a> {
    pub(super) fn apply(
        &mut self,
        at: At<'a>,
        function: Held<'a>,
        arguments: &[Argument],
        values: &[Held<'a>],
    ) -> Step<'a> {
        let function = function.unboxed(self.arena);
        let closure = match function.value {
            Value::Closure(closure) => closure,
            Value::Opaque(callee) => {
                return self.call_unknown(at, callee, function.depends, arguments, values);
            }
            other => {
                let message = format!("{} is not a function", excerpt(self.program, other));
                return Err(self.stop(at, Cause::Stuck(message)));
            }
        };
        let (program, application) = (self.program, self.shown(at));
        if let Some(observer) = &mut self.observer
            && !program.is_hidden(closure.function)
        {
            observer.called(application, program.function(closure.function).point);
        }
        self.stack.push(Frame::Finish { point: at.point, adds: function.depends });
        Ok(self.enter(closure, application, |machine, index| {
            match program.argument_for(closure.function, index, arguments) {
                Some(given) => (machine.shown(at.with(arguments[given].value)), values[given]),
                None => (application, Held::default()),
            }
        }))
    }

    /// Calls a function with opaque arguments, as unknown code or the outside.
    pub(super) fn call_back(
        &mut self,
        closure: &'a Closure<'a>,
        caller: Caller<'a>,
    ) -> Control<'a> {
        let allowance = CALLBACK_FUEL.min(self.fuel / 2);
        let (last, fuel) = (self.last.take(), self.fuel - allowance);
        self.stack.push(Frame::Callback { caller, last, fuel });
        self.fuel = allowance;
        self.enter(closure, closure.shown_as, |machine, _| {
            let argument = match caller {
                Caller::Unknown(code) => code.held(),
                Caller::Outside => machine.new_opaque(None).held(),
                Caller::Internal => Held::plain(Value::OpaqueScalar),
            };
            (closure.shown_as, argument)
        })
    }

    /// `argument` gives the value of a parameter, and the point at which it is bound.
    fn enter(
        &mut self,
        closure: &'a Closure<'a>,
        origin: Point,
        argument: impl Fn(&Self, usize) -> (Point, Held<'a>),
    ) -> Control<'a> {
        let function = self.program.function(closure.function);
        let parent = Some(closure.scope);
        let scope = self.layout.call_scope(closure.function, parent, origin, self.arena);
        for (index, parameter) in function.parameters.iter().enumerate() {
            let (bound_at, held) = argument(self, index);
            self.bind(parameter.variable, scope, bound_at, held);
        }
        if function.is_async {
            self.stack.push(Frame::Async(self.arena.alloc(Promise::default())));
        }
        Control::Evaluate(At { point: function.body, scope })
    }

    pub(super) fn leave_callback(&mut self, last: Option<Point>, fuel: u64) -> Control<'a> {
        self.last = last;
        self.fuel += fuel;
        Control::Return(Held::default())
    }

    /// Whether the current callback is running out of steps, and had better head for its end.
    pub(super) fn is_short_of_fuel(&self) -> bool {
        self.fuel < CALLBACK_FUEL / 4 * 3
    }

    pub(super) fn throw(&mut self, at: At<'a>, exception: Held<'a>) -> Step<'a> {
        self.thrown_at = self.shown(at);
        Ok(Control::Throw(exception))
    }

    pub(super) fn has_handler_nearby(&self) -> bool {
        self.stack.iter().rev().take(HANDLER_SEARCH).any(|it| matches!(it, Frame::Handler(_)))
    }

    pub(super) fn unwind(&mut self, exception: Held<'a>) -> Step<'a> {
        let catcher = self.stack.iter().rposition(|frame| {
            matches!(frame, Frame::Handler(_) | Frame::Async(_) | Frame::Callback { .. })
        });
        let frame = catcher.and_then(|position| self.stack.drain(position..).next());
        match frame {
            Some(Frame::Handler(at)) => {
                let Form::Try { body, arms } = self.program.form(at.point) else {
                    unreachable!("a handler is a `try`")
                };
                self.select(at, *body, arms, exception)
            }
            Some(Frame::Async(promise)) => Ok(self.leave_async(promise, Err(exception))),
            Some(Frame::Callback { last, fuel, .. }) => {
                self.blame_choice();
                Ok(self.leave_callback(last, fuel))
            }
            _ => {
                let cause = Cause::Uncaught(excerpt(self.program, exception.value));
                Err(Stop { cause, at: self.thrown_at })
            }
        }
    }

    /// With stand-ins, a failure abandons only its own callback, task or definition.
    pub(super) fn recover(&mut self, stop: Stop) -> Step<'a> {
        if self.explorer.is_none() {
            return Err(stop);
        }
        self.blame_choice();
        if self.is_in_top_level() {
            return self.skip_definition(stop);
        }
        Ok(self.abandon_callback())
    }

    /// Gives up the innermost callback, or else the task.
    pub(super) fn abandon_callback(&mut self) -> Control<'a> {
        while let Some(frame) = self.stack.pop() {
            if let Frame::Callback { last, fuel, .. } = frame {
                return self.leave_callback(last, fuel);
            }
        }
        Control::Rest
    }

    fn blame_choice(&mut self) {
        if let Some(explorer) = &mut self.explorer {
            explorer.blame_last_choice();
        }
    }
}
