//! Unknown code and the outside, as a compiler sees them: all that escapes is one pool.
//!
//! A function that they call may stop anywhere, so what it defines is added to the state without
//! regard to how it returns.

use super::Machine;
use super::calls::Usage;
use super::domain::{State, Value, Watched};
use super::heap::{Kind, OPAQUE};
use crate::evidence::baseline::code::{Address, CALL_BACK, LATER, TURN_OVER, UNKNOWN_CODE};
use crate::evidence::baseline::set::Set;
use crate::ir::Argument;

#[derive(Default)]
pub struct Outside {
    exposed: Watched<Set>,
    exported: Watched<Set>,
    /// The `D` of all that is exposed.
    atoms: Watched<Set>,
    defined_by_callbacks: Watched<Set>,
    defined_later: Watched<Set>,
}

impl Machine<'_> {
    /// Any value that unknown code may give.
    pub(super) fn opaque(&mut self) -> Value {
        Value { atoms: self.outside.atoms.read(&self.tracker).clone(), ..Value::object(OPAQUE) }
    }

    pub(super) fn expose(&mut self, value: &Value) {
        self.outside.exposed.update(&mut self.tracker, |known| known.union_with(&value.objects));
        self.outside.atoms.update(&mut self.tracker, |known| known.union_with(&value.atoms));
    }

    pub(super) fn export(&mut self, value: &Value) {
        self.outside.exported.update(&mut self.tracker, |known| known.union_with(&value.objects));
    }

    pub(super) fn note_definition(&mut self, definition: u32) {
        let usage = self.usage(self.instance);
        let add = |known: &mut Set| known.insert(definition);
        if usage.by_unknown_code {
            self.outside.defined_by_callbacks.update(&mut self.tracker, add);
        }
        if usage.by_event_loop {
            self.outside.defined_later.update(&mut self.tracker, add);
        }
    }

    pub(super) fn call_unknown(
        &mut self,
        callee: u32,
        function: &Value,
        arguments: &[Argument],
        state: &mut State,
    ) -> Value {
        let foreign = match self.heap.birth(callee).kind {
            Kind::Foreign(foreign) => Some(foreign),
            _ => None,
        };
        let mut given = Value::scalar(function.atoms.clone());
        for (index, argument) in arguments.iter().enumerate() {
            let value = self.operand(argument.value);
            given.atoms.union_with(&value.atoms);
            if !foreign.is_some_and(|it| self.program.is_scalar_argument(it, index, arguments)) {
                given.objects.union_with(&value.objects);
            }
        }
        let mut result = Value { atoms: given.atoms.clone(), ..Value::object(OPAQUE) };
        // A foreign function keeps nothing, so with no object in hand it can reach nothing.
        if foreign.is_some() && given.objects.is_empty() {
            self.may_throw(&result, state);
        } else {
            self.expose(&given);
            self.enter_unknown_code(state);
            result = self.opaque();
        }
        if foreign.is_some_and(|foreign| self.program.foreign(foreign).scalar_result) {
            result.objects = Set::default();
        }
        result
    }

    pub(super) fn enter_unknown_code(&mut self, state: &mut State) {
        let inside = State { definitions: state.definitions.clone(), ..State::default() };
        self.side_exits.push((UNKNOWN_CODE, inside));
        state.definitions.union_with(self.outside.defined_by_callbacks.read(&self.tracker));
        let exception = self.opaque();
        self.may_throw(&exception, state);
    }

    pub(super) fn run_unknown_code(&mut self, state: &mut State) {
        state.definitions.union_with(self.outside.defined_by_callbacks.read(&self.tracker));
        let (exposed, argument) = (self.outside.exposed.read(&self.tracker).clone(), self.opaque());
        let reached = self.explore(exposed, CALL_BACK, &argument);
        for object in reached.objects.iter() {
            let layout = &mut self.heap.objects[object as usize].layout;
            layout.update(&mut self.tracker, |it| !std::mem::replace(&mut it.is_exposed, true));
        }
        self.expose(&reached);
    }

    /// In Π the root stands for the event loop, so that no edge joins each turn to each other.
    fn root_if_visible(&self) -> Set {
        let root = self.program.root();
        self.program.site(root).map(|_| Set::of(root.index() as u32)).unwrap_or_default()
    }

    pub(super) fn end_turn(&mut self, state: &State) {
        for root in self.root_if_visible().iter() {
            self.rows.previous[root as usize].union_with(&state.last_finished);
        }
    }

    pub(super) fn run_event_loop(&mut self, state: &mut State) {
        // What is left is where the top level waits.
        let root = self.root_if_visible();
        state.last_finished.subtract(&root);
        self.end_turn(state);
        state.last_finished = root;
        state.definitions.union_with(self.outside.defined_later.read(&self.tracker));
        let exported = self.outside.exported.read(&self.tracker).clone();
        self.explore(exported, LATER, &Value::object(OPAQUE));
    }

    /// Gives all that is ever reachable from `objects`, and calls the functions in it from `caller`.
    fn explore(&mut self, objects: Set, caller: Address, argument: &Value) -> Value {
        let mut pending: Vec<u32> = objects.iter().collect();
        let mut reached = Value { objects, ..Value::default() };
        while let Some(object) = pending.pop() {
            let mut found = Value::scalar(std::mem::take(&mut reached.atoms));
            self.call_from_outside(object, caller, argument, &mut found);
            for (_, slot) in self.heap.layout(object, &self.tracker).slots.clone() {
                let slot = &mut self.heap.slots[slot];
                found.join(slot.immutable.read(&self.tracker));
                for definition in slot.definitions.read(&self.tracker).iter() {
                    let definition = &mut self.heap.definitions[definition as usize];
                    found.join(definition.value.read(&self.tracker));
                    found.atoms.insert(definition.atom);
                }
            }
            pending.extend(found.objects.iter().filter(|&inner| reached.objects.insert(inner)));
            reached.atoms = found.atoms;
        }
        reached
    }

    /// If `object` is a closure, calls it and adds what it returns or throws to `outcome`.
    fn call_from_outside(
        &mut self,
        object: u32,
        caller: Address,
        argument: &Value,
        outcome: &mut Value,
    ) {
        let birth = self.heap.birth(object);
        let abstraction = self.code.shown(birth.instance, birth.point);
        let Some(callee) = self.callee(object, abstraction) else { return };
        let instance = self.code.instance(callee);
        for parameter in &self.program.function(instance.function).parameters {
            self.bind(callee, parameter.variable, argument, abstraction);
        }
        self.add_usage(callee, Usage::from_outside(caller == CALL_BACK));
        self.link(caller, instance.entry);
        self.link(instance.exit, TURN_OVER);
        outcome.join(&self.load(instance.result));
        outcome.join(&self.load(self.code.handler(instance.unwind).exception));
    }
}
