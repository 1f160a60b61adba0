//! Calls, returns and promises. A function returns to all of its callers alike.

use super::domain::{State, Value, Watched};
use super::heap::Kind;
use super::{FULFILLED, Machine, REJECTED};
use crate::evidence::baseline::code::{Address, InstanceId, LATER, Register, TOP_LEVEL, TURN_OVER};
use crate::ir::{Argument, Form, Point};

/// How a function may be run. Its callees inherit all but `caller`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Usage {
    /// The first call that was found.
    caller: Option<Address>,
    /// Whether it may be entered more than once.
    pub repeatedly: bool,
    pub by_unknown_code: bool,
    pub by_event_loop: bool,
}

impl Usage {
    fn resumed(by_event_loop: bool) -> Self {
        Self { by_event_loop, ..Self::default() }
    }

    pub fn from_outside(by_unknown_code: bool) -> Self {
        Self { caller: None, repeatedly: true, by_unknown_code, by_event_loop: true }
    }

    fn join(self, other: Self) -> Self {
        let has_two_callers = self.caller.zip(other.caller).is_some_and(|(one, two)| one != two);
        Self {
            caller: self.caller.or(other.caller),
            repeatedly: self.repeatedly || other.repeatedly || has_two_callers,
            by_unknown_code: self.by_unknown_code || other.by_unknown_code,
            by_event_loop: self.by_event_loop || other.by_event_loop,
        }
    }
}

impl Machine<'_> {
    pub(super) fn usage(&mut self, instance: InstanceId) -> Usage {
        *self.usages[instance.index()].read(&self.tracker)
    }

    pub(super) fn add_usage(&mut self, instance: InstanceId, usage: Usage) {
        self.usages[instance.index()].update(&mut self.tracker, |known| {
            std::mem::replace(known, known.join(usage)) != *known
        });
    }

    /// The code that a call of `object` runs, if that is a closure.
    pub(super) fn callee(&mut self, object: u32, origin: Point) -> Option<InstanceId> {
        let birth = self.heap.birth(object);
        let Kind::Closure(function) = birth.kind else { return None };
        let callee = self.code.instance_for(function, birth.instance, origin);
        self.registers.resize_with(self.code.register_count, Watched::default);
        self.usages.resize_with(self.code.instances.len(), Watched::default);
        Some(callee)
    }

    pub(super) fn call(&mut self, state: &State) {
        let Form::Application { function, arguments } = self.program.form(self.point()) else {
            unreachable!("only an application is laid out as a call")
        };
        let function = self.operand(*function);
        for object in function.objects.iter() {
            if let Some(callee) = self.callee(object, self.shown(self.point())) {
                self.enter(callee, arguments);
            } else if self.heap.birth(object).kind.is_opaque() {
                let mut after = state.clone();
                let result = self.call_unknown(object, &function, arguments, &mut after);
                self.store(self.code.register(self.instance, self.point()), &result);
                self.side_exits.push((self.return_address(), after));
            }
        }
    }

    fn return_address(&self) -> Address {
        Address::new(self.address.index() + 1)
    }

    fn enter(&mut self, callee: InstanceId, arguments: &[Argument]) {
        let (call, instance) = (self.point(), self.code.instance(callee));
        let function = self.program.function(instance.function);
        for (index, parameter) in function.parameters.iter().enumerate() {
            let position = self.program.argument_for(instance.function, index, arguments);
            let argument = position.map(|position| arguments[position].value);
            let value = self.optional_operand(argument);
            self.bind(callee, parameter.variable, &value, self.shown(argument.unwrap_or(call)));
        }

        let mut usage = Usage { caller: Some(self.address), ..self.usage(self.instance) };
        usage.repeatedly |= self.code.at(self.address).in_loop;
        self.add_usage(callee, usage);

        if self.link(self.address, instance.entry) {
            self.link(instance.exit, self.return_address());
            if !self.program.is_hidden(instance.function) {
                self.rows.calls.push((self.shown(call), function.point));
            }
        }
        if !function.is_async {
            let (unwind, handler) = (self.code.handler(instance.unwind), self.handler());
            self.link(unwind.address, handler.address);
            let exception = self.load(unwind.exception);
            self.store(handler.exception, &exception);
        }
    }

    pub(super) fn result_of_call(&mut self, function: Point) -> Value {
        let function = self.operand(function);
        let mut result = Value::scalar(function.atoms.clone());
        for object in function.objects.iter() {
            let Some(callee) = self.callee(object, self.shown(self.point())) else { continue };
            let callee = self.code.instance(callee);
            let returned = self.load(callee.result);
            if self.program.function(callee.function).is_async {
                let promise = self.allocate(Kind::Promise);
                let thrown = self.load(self.code.handler(callee.unwind).exception);
                self.add_immutable(promise, FULFILLED, &returned);
                self.add_immutable(promise, REJECTED, &thrown);
                result.objects.insert(promise);
            } else {
                result.join(&returned);
            }
        }
        result
    }

    pub(super) fn suspend(&mut self, resume: Address, state: &State) {
        self.add_usage(self.instance, Usage::resumed(self.instance != TOP_LEVEL));
        self.link(LATER, resume);
        if self.instance != TOP_LEVEL {
            self.link(self.code.instance(self.instance).exit, TURN_OVER);
        }
        // Perhaps no other point finishes in between. The definitions come by the event loop.
        let last_finished = state.last_finished.clone();
        self.side_exits.push((resume, State { last_finished, ..State::default() }));
    }

    /// Gives an `await` its value. A promise's result may be a promise, which is awaited in turn.
    pub(super) fn resume(&mut self, operand: Register, state: &State) {
        let mut result = self.load(operand);
        let (mut exception, mut can_throw) = (Value::default(), false);
        let mut seen = result.objects.clone();
        let mut pending: Vec<u32> = seen.iter().collect();
        while let Some(object) = pending.pop() {
            let kind = self.heap.birth(object).kind;
            let [fulfilled, rejected] = if kind.is_opaque() {
                [self.opaque(), self.opaque()]
            } else if kind == Kind::Promise {
                [FULFILLED, REJECTED].map(|field| {
                    let slot = self.heap.slot(object, field, &mut self.tracker);
                    self.heap.slots[slot].immutable.read(&self.tracker).clone()
                })
            } else {
                continue;
            };
            pending.extend(fulfilled.objects.iter().filter(|&inner| seen.insert(inner)));
            result.join(&fulfilled);
            exception.join(&rejected);
            can_throw = true;
        }
        if can_throw {
            exception.atoms.union_with(&result.atoms);
            self.may_throw(&exception, state);
        }
        self.store(self.code.register(self.instance, self.point()), &result);
    }
}
