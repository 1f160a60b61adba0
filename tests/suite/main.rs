//! Tests of the `flowlog` command, as its users call it.

mod baselines;

mod generate;
mod harness;
