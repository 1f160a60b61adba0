//! Promises and the event loop. As in Node, awaits resume first in, first out, and a timer fires
//! only when none is ready.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::machine::{At, Control, Frame, Machine, Step};
use super::printing::excerpt;
use super::stop::{Cause, Stop};
use super::value::{Held, Promise, Value};
use crate::ir::Point;

/// A suspended computation, with a [`Frame::Await`] on top.
struct Task<'a> {
    frames: Vec<Frame<'a>>,
    fuel: u64,
}

#[derive(Default)]
pub(super) struct Tasks<'a> {
    ready: VecDeque<Task<'a>>,
    /// By the address of the promise that they await.
    waiting: FxHashMap<Option<usize>, Vec<Task<'a>>>,
    /// By the time at which they are due, in milliseconds that pass only while nothing runs.
    timers: BTreeMap<u64, VecDeque<&'a Promise<'a>>>,
    now: u64,
    /// The address of the record whose location was read last.
    pub polled: Option<usize>,
    /// The pauses that last until a write to the record at an address.
    polls: FxHashMap<Option<usize>, Vec<&'a Promise<'a>>>,
    rejected: Vec<(&'a Promise<'a>, Point)>,
    top_level_awaits: Option<Point>,
}

impl<'a> Machine<'a> {
    /// A promise that settles after `delay` milliseconds. With no delay it serves a loop that polls
    /// a reference, and settles at the next write to the one that was read last.
    pub(super) fn pause(&mut self, delay: Option<Value<'a>>) -> Value<'a> {
        let promise = &*self.arena.alloc(Promise::default());
        let tasks = &mut self.tasks;
        match delay.filter(|delay| !matches!(delay, Value::Unit)) {
            None => tasks.polls.entry(tasks.polled).or_default().push(promise),
            Some(delay) => {
                let delay = delay.as_number().map_or(0, |delay| delay as u64).max(1);
                tasks.timers.entry(tasks.now.saturating_add(delay)).or_default().push_back(promise);
            }
        }
        Value::Promise(promise)
    }

    pub(super) fn wake_polls(&mut self, written: Value<'a>) {
        for promise in self.tasks.polls.remove(&written.address()).unwrap_or_default() {
            self.settle(promise, Ok(Held::default()));
        }
    }

    /// Sets aside the innermost `async` call, whose caller gets its promise, or else the top level.
    pub(super) fn suspend(&mut self, at: At<'a>, operand: Held<'a>) -> Control<'a> {
        self.stack.push(Frame::Await { at, operand });
        self.last = None;
        let start = self.stack.iter().rposition(|frame| matches!(frame, Frame::Async(_)));
        let frames = match start {
            Some(start) => self.stack.split_off(start),
            None => std::mem::take(&mut self.stack),
        };
        let control = match frames[0] {
            Frame::Async(promise) => Control::Return(Held::plain(Value::Promise(promise))),
            _ => {
                self.tasks.top_level_awaits = Some(self.shown(at));
                Control::Rest
            }
        };
        let task = Task { frames, fuel: self.fuel };
        match operand.value.unboxed() {
            awaited @ Value::Promise(promise) if promise.outcome.get().is_none() => {
                self.tasks.waiting.entry(awaited.address()).or_default().push(task);
            }
            _ => self.tasks.ready.push_back(task),
        }
        control
    }

    pub(super) fn after_await(&mut self, at: At<'a>, operand: Held<'a>) -> Step<'a> {
        let awaited = operand.unboxed(self.arena);
        let outcome = match awaited.value {
            Value::Promise(promise) => {
                promise.awaited.set(true);
                promise.outcome.get().unwrap_or(Ok(Held::default()))
            }
            Value::Opaque(opaque) => {
                let part = self.read_through(opaque);
                if self.unknown_code_throws() { Err(part) } else { Ok(part) }
            }
            _ => return Ok(self.finish(at.point, operand)),
        };
        match outcome {
            Ok(held) => Ok(self.finish(at.point, held.adding(awaited.depends, self.arena))),
            Err(exception) => self.throw(at, exception.adding(awaited.depends, self.arena)),
        }
    }

    pub(super) fn leave_async(
        &mut self,
        promise: &'a Promise<'a>,
        outcome: Result<Held<'a>, Held<'a>>,
    ) -> Control<'a> {
        if outcome.is_err() {
            self.tasks.rejected.push((promise, self.thrown_at));
        }
        self.settle(promise, outcome);
        Control::Return(Held::plain(Value::Promise(promise)))
    }

    fn settle(&mut self, promise: &'a Promise<'a>, outcome: Result<Held<'a>, Held<'a>>) {
        let (Ok(held) | Err(held)) = outcome;
        promise.outcome.set(Some(outcome));
        promise.immutable_parts.set(held.reported(self.arena));
        let waiting = self.tasks.waiting.remove(&Value::Promise(promise).address());
        self.tasks.ready.extend(waiting.unwrap_or_default());
    }

    /// `None` when nothing is left to run.
    pub(super) fn next_task(&mut self) -> Option<Control<'a>> {
        (self.last, self.fuel) = (None, u64::MAX);
        if self.is_idle() {
            return None;
        }
        if self.chance(2)
            && let Some(call) = self.call_from_outside()
        {
            return Some(call);
        }
        while self.tasks.ready.is_empty() && self.fire_timer() {}
        let Some(task) = self.tasks.ready.pop_front() else { return self.call_from_outside() };
        (self.stack, self.fuel) = (task.frames, task.fuel);
        Some(Control::Return(Held::default()))
    }

    /// Says whether there was one.
    fn fire_timer(&mut self) -> bool {
        let Some(mut earliest) = self.tasks.timers.first_entry() else { return false };
        self.tasks.now = *earliest.key();
        match earliest.get_mut().pop_front() {
            Some(promise) => self.settle(promise, Ok(Held::default())),
            None => drop(earliest.remove()),
        }
        true
    }

    /// The top level's value, unless it is still waiting or a rejection was never awaited.
    pub(super) fn conclude(&self) -> Result<Held<'a>, Stop> {
        for &(promise, at) in &self.tasks.rejected {
            if let Some(Err(exception)) = promise.outcome.get()
                && !promise.awaited.get()
                && self.explorer.is_none()
            {
                let cause = Cause::Uncaught(excerpt(self.program, exception.value));
                return Err(Stop { cause, at });
            }
        }
        let at = self.tasks.top_level_awaits.unwrap_or(self.program.root());
        self.result.ok_or(Stop { cause: Cause::NeverSettles, at })
    }
}
