//! A thread watches each long command. It draws the progress bar, and it ends the process cleanly
//! at `--timeout`, at `--max-memory` and on Ctrl-C. [`Watched::start`] is the way in.

mod bar;
mod memory;
mod message;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::{Status, note};
use crate::ir::Program;
use crate::output::Staged;
use crate::progress;
pub(super) use bar::AroundBar;
use memory::{Gauge, MemoryLimit};
use message::Exceeded;

/// In this time a process can fill some tens of megabytes.
const TICK: Duration = Duration::from_millis(10);
const RESTING_TICK: Duration = Duration::from_millis(100);
const FUNCTIONS_NAMED: usize = 5;

static PROGRAM: Mutex<Option<&Program>> = Mutex::new(None);
/// Whichever of the command and the watchdog sets this first decides how the process ends.
static IS_ENDING: AtomicBool = AtomicBool::new(false);

// A command's arguments, and the limits of its run. A doc comment here would become its help.
#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Watched<T: clap::Args> {
    #[command(flatten)]
    arguments: T,
    #[command(flatten)]
    timeout: Timeout,
    /// Stop with status 2 at this much memory: a number of MiB, or a size such as 4G
    /// [default: less than the process may use]
    #[arg(long, value_name = "MIB", value_parser = size)]
    max_memory: Option<u64>,
}

#[derive(clap::Args)]
pub(super) struct Timeout {
    /// Stop with status 2 after this long: a number of seconds, or a time such as 5m
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,
}

impl<T: clap::Args> Watched<T> {
    /// Starts the watchdog, and gives the command's own arguments.
    pub fn start(self) -> T {
        let chosen = self.max_memory.map(MemoryLimit::chosen);
        start(self.timeout.timeout, move || chosen.or_else(MemoryLimit::of_process));
        self.arguments
    }
}

impl Timeout {
    /// Starts the watchdog for a command that bounds its own memory.
    pub fn start(&self) {
        start(self.timeout, || None);
    }
}

/// Names the program whose functions are worked on from now.
pub(super) fn turn_to(program: &'static Program) {
    let mut current = PROGRAM.lock().expect("nothing panics while it holds the program");
    progress::forget_costs();
    *current = Some(program);
}

/// Lets a command that has done its work end with its own status.
pub(super) fn stand_down() {
    while IS_ENDING.swap(true, Relaxed) {
        std::thread::park();
    }
    bar::remove();
}

/// The memory limit is worked out on the new thread, so that a short command does not wait for it.
fn start(timeout: Option<Duration>, memory: impl FnOnce() -> Option<MemoryLimit> + Send + 'static) {
    progress::listen();
    let (started, signal) = (Instant::now(), Arc::new(AtomicUsize::new(0)));
    let received = Arc::clone(&signal);
    let spawned = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(TICK);
        watch(started, timeout, memory(), &received);
    });
    let listening = spawned.and_then(|_| {
        [SIGINT, SIGTERM].into_iter().try_for_each(|number| {
            signal_hook::flag::register_usize(number, signal.clone(), number as usize).map(drop)
        })
    });
    if let Err(error) = listening {
        note(format_args!("warning: cannot watch the time and memory of this run: {error}"));
    }
}

fn watch(
    started: Instant,
    timeout: Option<Duration>,
    memory: Option<MemoryLimit>,
    signal: &AtomicUsize,
) {
    let (mut gauge, mut working_since) = (Gauge::default(), started);
    loop {
        if let number @ 1.. = signal.load(Relaxed) {
            return end(|| {
                // Dying of the signal tells a calling script to stop too.
                let _ = signal_hook::low_level::emulate_default_handler(number as i32);
            });
        }
        let time = timeout.filter(|&limit| started.elapsed() >= limit).map(Exceeded::Time);
        let memory = memory.filter(|limit| gauge.resident() >= limit.bytes).map(Exceeded::Memory);
        if let Some(exceeded) = memory.or(time) {
            return end(|| report(exceeded));
        }
        let snapshot = progress::snapshot();
        if snapshot.phase == progress::RESTING {
            std::thread::sleep(RESTING_TICK);
            working_since = Instant::now();
        } else {
            bar::draw(working_since, snapshot);
            std::thread::sleep(TICK);
        }
    }
}

fn end(last_act: impl FnOnce()) {
    if !IS_ENDING.swap(true, Relaxed) {
        Staged::abandon_all();
        bar::remove();
        last_act();
        std::process::exit(Status::BadInput as i32);
    }
}

fn report(exceeded: Exceeded) {
    let program = PROGRAM.lock().expect("nothing panics while it holds the program");
    let costs = progress::costliest(FUNCTIONS_NAMED);
    note(message::describe(exceeded, progress::snapshot(), *program, &costs));
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("", 1.0), ("ms", 0.001), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0)];
    let time = quantity(text, &units).and_then(|it| Duration::try_from_secs_f64(it).ok());
    time.ok_or("expected a number of seconds above zero, or a time such as 90s or 5m")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let gibibytes = ["g", "gb", "gib"].map(|unit| (unit, 1024.0));
    let units = [&["", "m", "mb", "mib"].map(|unit| (unit, 1.0))[..], &gibibytes].concat();
    let bytes = quantity(text, &units).map(|mebibytes| (mebibytes * memory::MIB as f64) as u64);
    bytes.ok_or("expected a number of MiB above zero, or a size such as 512M or 4G")
}

/// A positive number, times the unit that follows it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let (_, factor) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    Some(number.trim().parse::<f64>().ok()? * factor).filter(|&quantity| quantity > 0.0)
}
