//! Two classic iterative analyses to hold the rules against. [`Baseline::solve`] is the way in.
//!
//! Both are flow-sensitive and context-insensitive. They read the program as a list of
//! instructions ([`code`]) and use the same transfer functions ([`machine`]). They differ in how
//! they reach the fixpoint: [`kildall`] over a graph of basic blocks, [`graph_free`] without one.
//! Neither knows anything of the rules or the interpreter.

mod agenda;
mod code;
mod graph_free;
mod kildall;
mod layout;
mod limits;
mod machine;
mod set;
mod solution;

pub use limits::{Exceeded, Limits, MEGABYTE};
pub use solution::Solution;

use crate::ir::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Baseline {
    Kildall,
    GraphFree,
}

impl Baseline {
    pub const ALL: [Self; 2] = [Self::Kildall, Self::GraphFree];

    pub fn name(self) -> &'static str {
        match self {
            Self::Kildall => "kildall",
            Self::GraphFree => "graph-free",
        }
    }

    /// Works out every relation, δ of every point included.
    pub fn solve(self, program: &Program, limits: Limits) -> Result<Solution<'_>, Exceeded> {
        let mut machine = machine::Machine::new(program, limits);
        match self {
            Self::Kildall => kildall::solve(&mut machine)?,
            Self::GraphFree => graph_free::solve(&mut machine)?,
        }
        Solution::new(machine)
    }
}
