//! Tests of the `flowlog` command, as its users call it.

mod bad_input;
mod baselines;

mod calculus;
mod generate;
mod harness;
