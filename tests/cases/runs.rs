//! These checks run a case in the interpreter.

use std::path::Path;

use crate::harness::{Finished, flowlog};

#[track_caller]
fn succeed(command: &[&str], case: &Path) -> Finished {
    flowlog(command.iter().map(Path::new).chain([case])).expect_status(0)
}

pub fn agree_with_the_rules(case: &Path) {
    let total = succeed(&["check", "--runs=5", "--format=json"], case).json();
    let count = |key: &str| total["points"][key].as_u64().unwrap();
    assert!(2 * count("ran") >= count("total"), "too little ran: {}", total["points"]);
}

/// No engine lacks a row of a run, and the two baselines find the same.
pub fn agree_with_every_engine(case: &Path) {
    let engines =
        &succeed(&["compare", "--runs=4", "--format=json"], case).json()["total"]["engines"];
    assert_eq!(engines["kildall"]["relations"], engines["graph-free"]["relations"]);
}

/// `scripts/regenerate-expected` writes the `.out` file beside each program.
pub fn print_as_under_node(case: &Path) {
    let expected = std::fs::read_to_string(case.with_extension("out")).expect("a .out file");
    assert_eq!(succeed(&["run", "--quiet"], case).stdout, expected);
}
