//! The baselines on their own: against runs, and at their limits.

use std::collections::BTreeSet;
use std::time::Duration;

use flowlog::baseline::{Baseline, Exceeded, Limits};
use flowlog::compare::Relation;
use flowlog::ir::Program;
use flowlog::load;
use flowlog::relations::{ElementNames, Relations};

pub fn program(text: &str) -> Program {
    load::from_text("test.res", text, None).unwrap_or_else(|error| panic!("{error}"))
}

/// Every row as `relation,column,…`.
pub fn rows(program: &Program, found: &dyn Relations) -> BTreeSet<String> {
    let names = ElementNames::new(program);
    let mut rows = BTreeSet::new();
    for relation in Relation::ALL {
        for row in program.visible_points().flat_map(|point| relation.rows(found, point)) {
            rows.insert(format!("{},{}", relation.name(), row.text(program, &names)));
        }
    }
    rows
}

pub fn rows_of(baseline: Baseline, program: &Program) -> BTreeSet<String> {
    rows(program, &baseline.solve(program, Limits::NONE).expect("there are no limits"))
}

#[test]
fn a_variable_shares_a_class_with_each_location_that_it_may_hold() {
    let program = program(
        "(let a (ref 1)^1 (let b (ref 2)^2 (let c (case 0 (0, _) (a, b)) (let d (ref 3)^3 0))))",
    );
    for baseline in Baseline::ALL {
        let found = rows_of(baseline, &program);
        let class = |element: &str| {
            found.iter().find_map(|row| row.strip_prefix(&format!("alias,{element},"))).unwrap()
        };
        assert!(["b", "c", "nu:1", "nu:2"].iter().all(|element| class(element) == class("a")));
        assert_eq!(class("d"), class("nu:3"));
        assert_ne!(class("d"), class("a"));
    }
}

#[test]
fn a_baseline_says_which_limit_it_exceeded() {
    let program = program("(let a (ref 1) (let u (a := 2) (!a)))");
    for baseline in Baseline::ALL {
        let exceeded = |limits| baseline.solve(&program, limits).err();
        assert_eq!(exceeded(Limits { memory: 1, ..Limits::NONE }), Some(Exceeded::Memory));
        assert_eq!(exceeded(Limits { time: Duration::ZERO, ..Limits::NONE }), Some(Exceeded::Time));
    }
}
