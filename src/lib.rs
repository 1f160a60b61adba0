//! Data-flow and alias analysis for ReScript, inferred in Datalog.

pub mod rescript;
pub mod source;
mod stack;
