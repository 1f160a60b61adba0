//! Each file or folder of a test folder is a test for each check that [`CASES`] gives it.
//!
//! A test is named `FOLDER::CASE::CHECK`, so `cargo test --test cases flows::closures` runs one
//! case and `cargo test --test cases ::leaks` runs one check.

mod expected;
#[path = "../suite/harness.rs"]
#[expect(dead_code, reason = "the suite uses the rest")]
mod harness;
mod marks;
mod runs;
mod syntax;

use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Trial};

/// A name, and a function that panics if the case at the path fails.
type Check = (&'static str, fn(&Path));

const LEAKS: Check = ("leaks", marks::are_reported);
const RUNS: Check = ("runs", runs::agree_with_the_rules);
const ENGINES: Check = ("engines", runs::agree_with_every_engine);
const OUTPUT: Check = ("output", runs::print_as_under_node);
const PARSES: Check = ("parses", syntax::is_accepted);
const GUESS: Check = ("guess", syntax::is_read_as_the_calculus);

const CASES: &[(&str, &[Check])] = &[
    (
        "tests/calculus",
        &[
            GUESS,
            RUNS,
            ("rows", expected::rows_are_exported),
            ("baselines", expected::rows_are_found_by_the_baselines),
            ("value", expected::value_is_computed),
        ],
    ),
    ("tests/flows", &[LEAKS, RUNS, ENGINES]),
    ("tests/javascript", &[LEAKS, RUNS]),
    ("tests/policies", &[LEAKS]),
    ("tests/presets", &[LEAKS]),
    ("tests/patterns", &[LEAKS]),
    ("tests/rules", &[LEAKS, RUNS]),
    ("tests/projects", &[LEAKS]),
    ("tests/programs", &[OUTPUT, RUNS]),
    ("tests/syntax/accepted", &[PARSES]),
    ("tests/syntax/rescript11", &[PARSES]),
    ("tests/syntax/experimental", &[PARSES]),
    ("tests/syntax/rejected", &[("message", syntax::is_refused_as_its_first_line_says)]),
    ("bench-programs/paper", &[GUESS, RUNS]),
    ("bench-programs/families", &[GUESS, RUNS]),
    ("bench-programs/rescript", &[OUTPUT, RUNS, ENGINES]),
];

fn main() -> std::process::ExitCode {
    let mut trials = Vec::new();
    for &(folder, checks) in CASES {
        let group = folder.trim_start_matches("tests/").replace('/', "::");
        for case in cases_in(folder) {
            let name = case.file_name().unwrap().to_str().unwrap().trim_end_matches(".res");
            trials.extend(checks.iter().map(|&(check, run)| {
                let case = case.clone();
                Trial::test(format!("{group}::{name}::{check}"), move || {
                    run(&case);
                    Ok(())
                })
            }));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// The source files and the folders in a folder, sorted. There is at least one.
fn cases_in(folder: &str) -> Vec<PathBuf> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let mut cases: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    cases.retain(|it| it.is_dir() || it.extension().is_some_and(|it| it == "res" || it == "resi"));
    cases.sort();
    assert!(!cases.is_empty(), "no cases in {folder}");
    cases
}
