//! Data-flow and alias analysis for ReScript, inferred in Datalog.

pub mod cli;

pub mod interpreter;

pub mod ir;

pub mod relations;

pub mod rescript;

pub mod source;

mod stack;
