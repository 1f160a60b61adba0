//! `flowlog run` prints what Node prints for the compiled program.
//!
//! `scripts/regenerate-expected` writes the `.out` file beside each program.

use std::path::Path;

use rayon::prelude::*;

use crate::harness::{flowlog, programs_in};

/// How the run differs from Node's, if it does.
fn difference(program: &Path) -> Option<String> {
    let expected = std::fs::read_to_string(program.with_extension("out")).expect("a .out file");
    let run = flowlog([Path::new("run"), Path::new("--quiet"), program]);
    (run.status != 0 || run.stdout != expected).then(|| {
        let name = program.display();
        format!("{name}\n-- Node:\n{expected}-- flowlog:\n{}{}", run.stdout, run.stderr)
    })
}

fn assert_all_print_as_under_node(folder: &str) {
    let differences: Vec<_> =
        programs_in(folder).par_iter().filter_map(|program| difference(program)).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn each_form_prints_as_under_node() {
    assert_all_print_as_under_node("tests/programs");
}

#[test]
fn realistic_programs_print_as_under_node() {
    assert_all_print_as_under_node("bench-programs/rescript");
}
