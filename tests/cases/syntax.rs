//! These checks only parse a case.
//!
//! ReScript 12.2 parses each file in `accepted` and none in `rejected`, and ReScript 11.1 parses
//! those in `rescript11`. The forms in `experimental` are off by default in both.

use std::fs::read_to_string;
use std::path::Path;

use bumpalo::Bump;
use flowlog::ir::Syntax;
use flowlog::load;
use flowlog::rescript::syntax::{parse_implementation, parse_interface};
use flowlog::source::Fault;

fn fault_in(case: &Path) -> Option<Fault> {
    let (text, arena) = (read_to_string(case).unwrap(), Bump::new());
    if case.extension().is_some_and(|suffix| suffix == "resi") {
        parse_interface(&text, &arena).err()
    } else {
        parse_implementation(&text, &arena).err()
    }
}

pub fn is_accepted(case: &Path) {
    assert_eq!(fault_in(case), None);
}

pub fn is_refused_as_its_first_line_says(case: &Path) {
    let comment = fault_in(case).map(|fault| format!("// {}", fault.message));
    assert_eq!(comment.as_deref(), read_to_string(case).unwrap().lines().next());
}

pub fn is_read_as_the_calculus(case: &Path) {
    let loaded = load::load(&[case.into()], &load::Options::default()).unwrap();
    assert_eq!(loaded.program.syntax, Syntax::Calculus);
}
