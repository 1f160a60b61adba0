//! Tests of the `flowlog` command, as its users call it.

mod bad_input;
mod baselines;
mod bench;
mod calculus;
mod check;
mod compare;
mod conjecture;
mod generate;
mod harness;
mod lowering;
mod projects;
mod run;
