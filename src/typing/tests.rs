//! The test that every typing rule is needed.
//!
//! Compiling the rules once for each of them would take minutes. So a test build wraps Ascent's
//! macro in one that adds a condition to each rule, and a test can then remove a rule as it runs.

use std::cell::Cell;

use super::rules::RULES;
use crate::baseline::{Baseline, Limits};
use crate::compare::Relation;
use crate::ir::Program;
use crate::load;

thread_local! {
    static REMOVED: Cell<&'static str> = const { Cell::new("") };
}

pub fn is_in_force(rule: &str) -> bool {
    REMOVED.get() != rule
}

/// Moves one item at a time into the first brackets, and each rule's text into the second.
macro_rules! with_removable_rules {
    ([$($done:tt)*] [$($rules:expr,)*]) => {
        ::ascent::ascent! { $($done)* }
        pub const RULES: &[&str] = &[$($rules),*];
    };
    ([$($done:tt)*] $rules:tt $(#[$doc:meta])* relation $name:ident $columns:tt; $($rest:tt)*) => {
        ascent! { [$($done)* relation $name $columns;] $rules $($rest)* }
    };
    ([$($done:tt)*] [$($rules:tt)*]
        $($head:ident $row:tt),+ <-- $($word:ident $next:tt $(!= $other:ident)? $(matches! $test:tt)?),+;
        $($rest:tt)*
    ) => {
        ascent! {
            [$($done)* $($head $row),+ <-- $($word $next $(!= $other)? $(matches! $test)?),+,
                if super::tests::is_in_force(stringify!($($head $row),+ <-- $($word $next),+));]
            [$($rules)* stringify!($($head $row),+ <-- $($word $next),+),]
            $($rest)*
        }
    };
    (pub struct $name:ident; $($rest:tt)*) => {
        ascent! { [pub struct $name;] [] $($rest)* }
    };
}
pub(super) use with_removable_rules as ascent;

const PROGRAMS: [&str; 5] = [
    r"(let a (ref 1) (let b a (let c (ref 2) (let _ (b := 3) (let _ (c := 4) (PLUS (!a) (!c)))))))",
    r"(let s 1 (case (s, (s, 0)) ((0, _), (_, rest)) (((s, s), s), (rest, 0))))",
    r"(let s 1 (let t (2, (ref s)) (EQUAL t t)))",
    r"(let new (\_. (ref 0)) (let f (\x. (new x)) (let a (f 0) (let _ ((f 1) := 1) (!a)))))",
    r"(let a (ref 0) (let b (ref 1) (let c (case 0 (0, _) (a, b)) c)))",
];

fn agrees_with_a_baseline(program: &Program) -> bool {
    let expected = Baseline::Kildall.solve(program, Limits::NONE).expect("there are no limits");
    let found = super::solve(program).expect("a small program of the calculus");
    Relation::ALL.into_iter().all(|relation| {
        program.visible_points().all(|at| relation.rows(&found, at) == relation.rows(&expected, at))
    })
}

#[test]
fn removing_any_one_rule_changes_a_result() {
    let programs = PROGRAMS.map(|text| load::from_text("test.res", text, None).expect("valid"));
    assert!(programs.iter().all(agrees_with_a_baseline));
    assert_eq!(RULES.len(), include_str!("../../rules/typing.rs").matches("<--").count());
    let unnoticed = RULES.iter().filter(|&&rule| {
        REMOVED.set(rule);
        programs.iter().all(agrees_with_a_baseline)
    });
    assert_eq!(unnoticed.collect::<Vec<_>>(), [&""; 0]);
}
