//! Bounds on time and memory, which a solver checks as it goes.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::set;

pub const MEGABYTE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Limits {
    /// Give up on a baseline after this many seconds; in `bench`, on flowlog too
    #[arg(long = "time-limit", value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub time: Duration,
    /// Give up on a baseline that needs more megabytes than this; in `bench`, on flowlog too
    // The field counts bytes.
    #[arg(long = "memory-limit", value_name = "MB", default_value = "4096", value_parser = bytes)]
    pub memory: usize,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above zero")
}

fn bytes(megabytes: &str) -> Result<usize, &'static str> {
    let megabytes = megabytes.parse::<usize>().ok().filter(|&megabytes| megabytes > 0);
    Ok(megabytes.ok_or("expected a whole number of megabytes above zero")?.saturating_mul(MEGABYTE))
}

impl Limits {
    pub const NONE: Self = Self { time: Duration::MAX, memory: usize::MAX };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Exceeded {
    #[error("over the time limit")]
    Time,
    #[error("over the memory limit")]
    Memory,
}

pub struct Meter {
    limits: Limits,
    started: Instant,
    /// What the sets of earlier solutions on this thread hold.
    bytes_of_others: usize,
    steps: usize,
}

/// Reading the clock costs as much as a simple step.
const STEPS_BETWEEN_CHECKS: usize = 32;

impl Meter {
    pub fn start(limits: Limits) -> Self {
        Self { limits, started: Instant::now(), bytes_of_others: set::live_bytes(), steps: 0 }
    }

    /// Counts one step, and says whether the limits are due for a [`Meter::check`].
    pub fn step(&mut self) -> bool {
        self.steps += 1;
        self.steps % STEPS_BETWEEN_CHECKS == 1
    }

    pub fn check(&self, bytes_of_tables: usize) -> Result<(), Exceeded> {
        let bytes_of_sets = set::live_bytes().saturating_sub(self.bytes_of_others);
        if bytes_of_sets + bytes_of_tables > self.limits.memory {
            Err(Exceeded::Memory)
        } else if self.started.elapsed() >= self.limits.time {
            Err(Exceeded::Time)
        } else {
            Ok(())
        }
    }
}
