//! What tests the analysis, and is no part of it: an interpreter, two iterative baselines, the
//! comparisons with both, generated programs and the benchmark.

pub mod baseline;
pub(crate) mod bench;
pub mod check;
pub mod checker;
pub mod compare;
pub mod generate;
pub mod interpreter;
pub(crate) mod rows;
pub(crate) mod volpano_smith;
