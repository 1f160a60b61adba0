//! Why a run, or one task of it, cannot go on.

use std::io;

use crate::ir::Point;

#[derive(Debug)]
pub struct Stop {
    pub cause: Cause,
    /// A visible point.
    pub at: Point,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("no pattern matches the value {0}")]
    NoMatch(String),
    #[error("uncaught exception {0}")]
    Uncaught(String),
    /// The operation has no meaning for its operands.
    #[error("{0}")]
    Stuck(String),
    #[error("cannot run `{0}`, which is unknown code")]
    UnknownCode(String),
    #[error("cannot go on with a value that only unknown code could compute")]
    UnknownValue,
    #[error("the top level awaits a promise that never settles")]
    NeverSettles,
    #[error("stopped at the limit of {0} steps")]
    StepLimit(u64),
    #[error("stopped at the limit of {0} MiB of memory")]
    MemoryLimit(usize),
    #[error("cannot write the program's output: {0}")]
    Output(io::Error),
}

impl Cause {
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::StepLimit(_) | Self::MemoryLimit(_))
    }
}
