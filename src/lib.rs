//! Data-flow and alias analysis for ReScript, inferred in Datalog.

pub mod baseline;

pub mod bench;

pub mod calculus;

pub mod check;

pub mod cli;

pub mod compare;

pub mod generate;

mod groups;

pub mod infer;

pub mod interpreter;

pub mod ir;

pub mod load;

mod output;

mod query;

pub mod relations;

pub mod rescript;

#[path = "../rules/mod.rs"]
mod rules;

pub mod source;

mod stack;

mod timings;
