//! What happens once the top level has run: the outside calls exported functions, and unknown code
//! calls the functions that it was given.

use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashMap;

use super::machine::{Control, Machine};
use super::value::{Closure, Held, Opaque, Value};
use crate::ir::{FunctionId, Point};

/// How many calls in a row may reach no new point before a function is left alone: one whose own
/// body has all run, and one with points left.
const PATIENCE: u32 = 3;
const PATIENCE_FOR_UNRUN: u32 = 12;
/// After so many steps that reach no new point, a run of a large program has done what it can.
const IDLE_STEPS: u64 = 300_000;
/// How many values the outside looks at in what it gets after the top level's own exports.
const RESULT_LIMIT: usize = 256;
/// One call in so many follows a late write by unknown code.
const LATE_WRITE_ODDS: usize = 4;

/// Who calls a function, other than the program.
#[derive(Clone, Copy)]
pub(super) enum Caller<'a> {
    Unknown(&'a Opaque<'a>),
    Outside,
    /// The outside, for what an application uses itself. It passes nothing that has parts.
    Internal,
}

/// A function that may be called from now on, and one of its closures.
struct Target<'a> {
    closure: &'a Closure<'a>,
    caller: Caller<'a>,
    fruitless_calls: u32,
}

#[derive(Default)]
pub(super) struct Outside<'a> {
    /// What the outside was given, each with how much of it to look at.
    exported: Vec<(Held<'a>, Caller<'a>, usize)>,
    /// How many of those it has looked at.
    scanned: usize,
    /// Whether it has looked at all of them again, for what was stored in them since.
    rescanned: bool,
    targets: Vec<Target<'a>>,
    /// A model's function counts as another for each origin, since it leads to other user code.
    by_function: FxHashMap<(FunctionId, Point, Discriminant<Caller<'a>>), usize>,
    /// The targets that are still worth calling.
    live: Vec<usize>,
    /// The position in `live` of the last one called, and the explorer's progress before that.
    last_call: Option<(usize, usize)>,
    /// The explorer's progress, and the step at which it was first seen.
    last_progress: Option<(usize, u64)>,
    /// Unknown code that was given mutable data.
    pub writers: Vec<&'a Opaque<'a>>,
}

impl<'a> Machine<'a> {
    pub(super) fn export(&mut self, held: Held<'a>, to: Caller<'a>) {
        if self.explorer.is_some() && held.value.unboxed().address().is_some() {
            let limit = if self.result.is_some() { RESULT_LIMIT } else { usize::MAX };
            self.outside.exported.push((held, to, limit));
        }
    }

    /// Gives a callback's result to whoever called it.
    pub(super) fn receive(&mut self, caller: Caller<'a>, result: Held<'a>) {
        match caller {
            Caller::Unknown(code) => self.expose(code, result),
            _ => self.export(result, caller),
        }
    }

    pub(super) fn offer(&mut self, closure: &'a Closure<'a>, caller: Caller<'a>) {
        let replaces = self.chance(2);
        let outside = &mut self.outside;
        let key = (closure.function, closure.shown_as, discriminant(&caller));
        let index = *outside.by_function.entry(key).or_insert(outside.targets.len());
        match outside.targets.get_mut(index) {
            Some(target) if replaces => (target.closure, target.caller) = (closure, caller),
            Some(_) => {}
            None => {
                outside.targets.push(Target { closure, caller, fruitless_calls: 0 });
                outside.live.push(index);
            }
        }
    }

    /// Whether the tasks after the top level have long found nothing new. Timers can go on for ever.
    pub(super) fn is_idle(&mut self) -> bool {
        let Some(explorer) = self.result.and(self.explorer.as_ref()) else { return false };
        let last = &mut self.outside.last_progress;
        last.take_if(|&mut (progress, _)| progress < explorer.progress());
        self.steps - last.get_or_insert((explorer.progress(), self.steps)).1 > IDLE_STEPS
    }

    /// Starts a call, unless the top level is still running or no call promises anything new.
    pub(super) fn call_from_outside(&mut self) -> Option<Control<'a>> {
        self.result?;
        let progress = self.judge_last_call()?;
        self.scan_exports();
        if self.outside.live.is_empty() && !self.outside.rescanned {
            (self.outside.scanned, self.outside.rescanned) = (0, true);
            self.scan_exports();
        }
        if self.chance(LATE_WRITE_ODDS)
            && let Some(any) = self.pick(self.outside.writers.len())
        {
            self.meddle(self.outside.writers[any]);
        }
        let position = self.pick(self.outside.live.len())?;
        self.outside.last_call = Some((position, progress));
        let Target { closure, caller, .. } = self.outside.targets[self.outside.live[position]];
        Some(self.call_back(closure, caller))
    }

    /// Retires the function that was called last if it has long led nowhere. Gives the progress.
    fn judge_last_call(&mut self) -> Option<usize> {
        let explorer = self.explorer.as_ref()?;
        if let Some((position, before)) = self.outside.last_call.take() {
            let target = &mut self.outside.targets[self.outside.live[position]];
            target.fruitless_calls =
                if explorer.progress() > before { 0 } else { target.fruitless_calls + 1 };
            let has_unrun = explorer.has_unrun(target.closure.shown_as);
            if target.fruitless_calls >= if has_unrun { PATIENCE_FOR_UNRUN } else { PATIENCE } {
                self.outside.live.swap_remove(position);
            }
        }
        Some(explorer.progress())
    }

    fn scan_exports(&mut self) {
        while let Some(&(held, to, limit)) = self.outside.exported.get(self.outside.scanned) {
            self.outside.scanned += 1;
            let mut closures = Vec::new();
            self.reach(held, limit, |value| {
                if let Value::Closure(closure) = value {
                    closures.push(closure);
                }
            });
            closures.into_iter().for_each(|closure| self.offer(closure, to));
        }
    }
}
