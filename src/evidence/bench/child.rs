//! The child's side of a measurement: [`measure`] does some work and prints what it cost.

use std::io::Write;
use std::time::{Duration, Instant};

use super::measurement::Measurement;
use crate::evidence::baseline::{Baseline, Exceeded, Limits};
use crate::evidence::compare::{complete, infer_completely};
use crate::infer;
use crate::ir::Program;

const WATCH_EVERY: Duration = Duration::from_millis(50);

/// Prints one [`Measurement`] as JSON, and ends the process: at once if the work passes a limit.
/// What the work gives is never dropped, since freeing it is no part of the cost.
pub fn measure<T>(limits: Limits, work: impl FnOnce() -> Result<T, Exceeded>) -> ! {
    let started = Instant::now();
    let exceeded = move || {
        let memory = peak_bytes().is_some_and(|bytes| bytes > limits.memory as u64);
        let time = started.elapsed() > limits.time;
        memory.then_some(Exceeded::Memory).or(time.then_some(Exceeded::Time))
    };
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(WATCH_EVERY);
            if let Some(limit) = exceeded() {
                finish(&Measurement::Exceeded { limit });
            }
        }
    });
    let result = work();
    let seconds = started.elapsed().as_secs_f64();
    finish(&match result.as_ref().err().copied().or_else(exceeded) {
        Some(limit) => Measurement::Exceeded { limit },
        None => Measurement::Finished { seconds, peak_bytes: peak_bytes() },
    })
}

/// Measures a baseline, or else flowlog, from the lowered program to every relation, Π included.
pub fn measure_engine(baseline: Option<Baseline>, program: &Program, limits: Limits) -> ! {
    match baseline {
        Some(it) => measure(limits, || Ok(complete(program, it.solve(program, limits)?))),
        None => measure(limits, || Ok(infer_completely(program, &infer::Options::default()))),
    }
}

fn finish(measurement: &Measurement) -> ! {
    // The lock is kept to the end, so that the work and its watcher cannot both report.
    let mut out = std::io::stdout().lock();
    let written = serde_json::to_writer(&mut out, measurement).is_ok() && out.flush().is_ok();
    std::process::exit(if written { 0 } else { 2 })
}

fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}
