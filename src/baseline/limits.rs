//! Bounds on time and memory, which a solver checks as it goes.

use std::time::{Duration, Instant};

use super::set;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// In bytes, of the sets and the tables.
    pub memory: usize,
}

impl Limits {
    pub const NONE: Self = Self { time: Duration::MAX, memory: usize::MAX };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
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
