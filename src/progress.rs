//! Long work says here how far it has come, from any thread, and a listener takes [`snapshot`]s.
//!
//! Nothing is recorded until [`listen`] is called, so a user of the library pays nothing.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use crate::ir::FunctionId;

pub const RESTING: &str = "resting";

static IS_RECORDING: AtomicBool = AtomicBool::new(false);
static STEPS_DONE: AtomicU64 = AtomicU64::new(0);
static PHASE: Mutex<(&str, u64)> = Mutex::new(("reading", 0));
static COSTS: Mutex<Costs> = Mutex::new(Costs::new());

/// Begins a phase. `total_steps` is 0 if the phase cannot count its work in advance.
pub fn phase(name: &'static str, total_steps: u64) {
    if IS_RECORDING.load(Relaxed) {
        let mut phase = lock(&PHASE);
        *phase = (name, total_steps);
        STEPS_DONE.store(0, Relaxed);
    }
}

/// Says that there is no work until the next phase begins.
pub fn rest() {
    phase(RESTING, 0);
}

pub fn advance(steps: u64) {
    if IS_RECORDING.load(Relaxed) {
        STEPS_DONE.fetch_add(steps, Relaxed);
    }
}

/// Charges a function with the time until the guard is dropped.
pub fn working_on(function: FunctionId) -> Working {
    let task = IS_RECORDING.load(Relaxed).then(|| Task { function, since: Instant::now() });
    Working(task.inspect(|&task| lock(&COSTS).running.push(task)))
}

#[must_use]
pub struct Working(Option<Task>);

impl Drop for Working {
    fn drop(&mut self) {
        if let Some(task) = self.0 {
            lock(&COSTS).finish(task, Instant::now());
        }
    }
}

/// Begins a phase whose steps are whole programs. Their own phases go unrecorded while it lasts.
pub fn batch(name: &'static str, programs: u64) -> Batch {
    phase(name, programs);
    Batch { was_recording: IS_RECORDING.swap(false, Relaxed) }
}

pub struct Batch {
    was_recording: bool,
}

impl Batch {
    pub fn advance(&self) {
        STEPS_DONE.fetch_add(1, Relaxed);
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        IS_RECORDING.store(self.was_recording, Relaxed);
    }
}

pub fn listen() {
    IS_RECORDING.store(true, Relaxed);
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    pub phase: &'static str,
    pub steps_done: u64,
    /// 0 if it is not known.
    pub total_steps: u64,
}

pub fn snapshot() -> Snapshot {
    let (phase, total_steps) = *lock(&PHASE);
    Snapshot { phase, steps_done: STEPS_DONE.load(Relaxed).min(total_steps), total_steps }
}

/// What a function has cost so far, over all phases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    pub function: FunctionId,
    pub time: Duration,
    pub is_running: bool,
}

/// At most `count` functions, the costliest first.
pub fn costliest(count: usize) -> Vec<Cost> {
    lock(&COSTS).costliest(count, Instant::now())
}

/// Forgets the costs, since the functions of the next program have the same numbers.
pub fn forget_costs() {
    *lock(&COSTS) = Costs::new();
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Task {
    function: FunctionId,
    since: Instant,
}

#[derive(Clone)]
struct Costs {
    /// By function.
    spent: Vec<Duration>,
    running: Vec<Task>,
}

impl Costs {
    const fn new() -> Self {
        Self { spent: Vec::new(), running: Vec::new() }
    }

    fn finish(&mut self, task: Task, now: Instant) {
        let Some(position) = self.running.iter().rposition(|&it| it == task) else { return };
        self.running.swap_remove(position);
        let index = task.function.index();
        self.spent.resize(self.spent.len().max(index + 1), Duration::ZERO);
        self.spent[index] += now - task.since;
    }

    fn costliest(&self, count: usize, now: Instant) -> Vec<Cost> {
        let mut all = self.clone();
        self.running.iter().for_each(|&task| all.finish(task, now));
        let mut times: Vec<_> = all.spent.into_iter().enumerate().collect();
        times.retain(|(_, time)| !time.is_zero());
        times.sort_by_key(|&(_, time)| std::cmp::Reverse(time));
        let costs = times.into_iter().take(count).map(|(index, time)| {
            let function = FunctionId::new(index);
            let is_running = self.running.iter().any(|task| task.function == function);
            Cost { function, time, is_running }
        });
        costs.collect()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("nothing panics while it records progress")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_function_costs_its_finished_and_its_unfinished_work() {
        let (start, seconds) = (Instant::now(), Duration::from_secs);
        let task =
            |index, at| Task { function: FunctionId::new(index), since: start + seconds(at) };
        let mut costs = Costs::new();
        costs.running.extend([task(7, 0), task(2, 0), task(4, 0), task(2, 6)]);
        costs.finish(task(7, 0), start + seconds(5));
        costs.finish(task(2, 0), start + seconds(3));
        costs.finish(task(4, 0), start + seconds(1));
        let found = costs.costliest(2, start + seconds(10));
        let found = found.iter().map(|it| (it.function.index(), it.time.as_secs(), it.is_running));
        assert_eq!(Vec::from_iter(found), [(2, 7, true), (7, 5, false)]);
    }
}
