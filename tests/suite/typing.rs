//! The one-page typing rules: against expected rows, the baselines and the fast engine.

use std::fs::{read, read_to_string};

use flowlog::baseline::Baseline;
use flowlog::generate::{Family, Fragment, random_program};
use flowlog::typing;

use crate::baselines::{program, rows, rows_of};
use crate::harness::{flowlog, flowlog_in, folder_with, programs_in};

#[test]
fn the_rules_have_every_expected_row() {
    for path in programs_in("tests/calculus") {
        let program = program(&read_to_string(&path).unwrap());
        let found = rows(&program, &typing::solve(&program).unwrap());
        let expected = read_to_string(path.with_extension("expected")).unwrap();
        let is_compared =
            |row: &&str| !["match,", "value,", "alias,"].iter().any(|it| row.starts_with(it));
        for row in expected.lines().filter(is_compared) {
            assert!(found.contains(row), "{} lacks {row}", path.display());
        }
    }
}

#[test]
fn beyond_the_fragment_the_rules_have_no_row_that_a_baseline_lacks() {
    for seed in 0..40 {
        let program = program(&random_program(seed, Fragment::Full).to_string());
        let found = rows(&program, &typing::solve(&program).unwrap());
        assert!(found.is_subset(&rows_of(Baseline::Kildall, &program)), "seed {seed}");
    }
}

#[test]
fn in_the_fragment_both_engines_export_the_same_files() {
    for seed in 0..5 {
        let source = random_program(seed, Fragment::Monomorphic).to_string();
        let folder = folder_with(&[("a.res", &source)]);
        flowlog_in(folder.path(), ["infer", "a.res", "--csv", "fast"]).expect_status(0);
        flowlog_in(folder.path(), ["infer", "a.res", "--csv", "slow", "--typing-rules"])
            .expect_status(0);
        for file in std::fs::read_dir(folder.path().join("fast")).unwrap().flatten() {
            let other = read(folder.path().join("slow").join(file.file_name())).unwrap();
            assert!(read(file.path()).unwrap() == other, "{file:?} of {source}");
        }
    }
}

#[test]
fn the_rules_merge_calls_that_the_fast_engine_tells_apart() {
    let folder = folder_with(&[("a.res", r"(let id (\x. x) (let s 1 (let u (id s^1) (id 2)^2)))")]);
    let has_s = |flags: &[&str]| {
        let arguments = [&["infer", "a.res", "--at=2", "--format=json"], flags].concat();
        let answer = flowlog_in(folder.path(), arguments).expect_status(0).json();
        answer["at"]["depends"].as_array().unwrap().iter().any(|atom| atom["element"] == "s")
    };
    assert!(has_s(&["--typing-rules"]));
    assert!(!has_s(&[]));
}

#[test]
fn rescript_and_large_programs_are_refused() {
    let large = Family::Writes.source(2 * typing::MAX_POINTS, 0);
    let folder = folder_with(&[("large.res", &large), ("Main.res", "let x = 1")]);
    for (file, cause) in [("large.res", "at most 2000 points"), ("Main.res", "is ReScript")] {
        let output = flowlog_in(folder.path(), ["infer", file, "--typing-rules"]).expect_status(2);
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
}

/// A `.out` file is a transcript: each line that starts with `$ flowlog` is followed by its output.
#[test]
fn each_example_of_the_paper_gives_its_result() {
    for path in programs_in("bench-programs/paper") {
        let transcript = read_to_string(path.with_extension("out")).unwrap();
        let commands: Vec<_> = transcript.split("$ flowlog ").skip(1).collect();
        assert!(!commands.is_empty(), "{}", path.display());
        for (command, expected) in commands.iter().map(|it| it.split_once('\n').unwrap()) {
            assert_eq!(flowlog(command.split(' ')).expect_status(0).stdout, expected);
        }
    }
}

#[test]
fn every_pair_of_the_papers_third_example_is_in_the_inferred_order() {
    let file = "bench-programs/paper/write-then-read.res";
    let answer = flowlog(["infer", file, "--format=json"]).expect_status(0).json();
    let edges: Vec<(u32, u32)> = serde_json::from_value(answer["before"].clone()).unwrap();
    let next = |point: &u32| edges.iter().find(|edge| edge.0 == *point).map(|edge| edge.1);
    let order: Vec<u32> = std::iter::successors(Some(1), next).collect();
    let position = |point| order.iter().position(|&it| it == point).unwrap();
    for (earlier, later) in [(2, 4), (2, 9), (5, 9), (2, 8), (7, 8)] {
        assert!(position(earlier) < position(later), "{earlier} and {later} in {order:?}");
    }
}
