//! Tests of the `flowlog` command, as its users call it.

mod bad_input;
mod baselines;
mod bench;
mod calculus;
mod check;
mod compare;
mod conjecture;
mod dependencies;
mod flows;
mod generate;
mod harness;
mod infer;
mod layering;
mod limits;
mod lowering;
mod noninterference;
mod projects;
mod questions;
mod rulebook;
mod rules;
mod run;
mod sarif;
mod triage;
mod typing;
mod workspaces;
