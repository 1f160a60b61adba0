//! `flowlog compare`: that the engines agree, and that the comparison can fail.

use std::fs::read_to_string;
use std::time::Duration;

use flowlog::baseline::{Baseline, Limits};
use flowlog::compare::{self, Comparison, Relation, Settings, Total, Verdict};
use flowlog::infer;
use flowlog::ir::Point;
use flowlog::relations::{Atom, Element, Relations};

use crate::baselines::program;
use crate::harness::{flowlog, flowlog_in, folder_with};

const MONOMORPHIC: &str = "(let s 1 (let r (ref s) ((\\x. (!x)) r)))";
/// The baselines merge the two calls, and so let the result depend on `s`.
const TWO_CALLS: &str = "(let id (\\x. x) (let s 1 (let u (id s^1) (id 2)^2)))";

#[test]
fn the_engines_are_equal_on_random_monomorphic_programs() {
    let arguments = ["compare", "--random", "150", "--fragment", "monomorphic", "--format", "json"];
    let total = &flowlog(arguments).expect_status(0).json()["total"];
    assert_eq!(total["monomorphic"], 150);
    for engine in ["kildall", "graph-free", "typing-rules"] {
        assert_eq!(total["engines"][engine]["programs"]["equal"], 150);
    }
}

#[test]
fn beyond_the_fragment_flowlog_is_more_precise_and_the_baselines_agree() {
    let output = flowlog(["compare", "--random", "100", "--format", "json"]).expect_status(0);
    let engines = &output.json()["total"]["engines"];
    assert_eq!(engines["kildall"]["relations"], engines["graph-free"]["relations"]);
    assert!(engines["kildall"]["programs"]["fewer"].as_u64() > Some(10));
}

#[test]
fn no_engine_lacks_a_row_of_a_run_of_rescript_and_the_baselines_agree() {
    let arguments = ["compare", "tests/programs/integers.res", "--runs=4", "--format=json"];
    let engines = &flowlog(arguments).expect_status(0).json()["total"]["engines"];
    assert_eq!(engines["kildall"]["relations"], engines["graph-free"]["relations"]);
}

#[test]
fn all_engines_join_the_turns_of_the_event_loop_through_the_root() {
    let source = "let next = async x => (await x) + 1\nlet same = x => x";
    let folder = folder_with(&[("turns.res", source)]);
    let output = flowlog_in(folder.path(), ["compare", "turns.res", "--format=json"]);
    let kildall = &output.expect_status(0).json()["total"]["engines"]["kildall"];
    assert_eq!(kildall["relations"]["before"]["only_flowlog"], 0);
}

#[test]
fn differing_rows_are_listed_on_request() {
    let folder = folder_with(&[("calls.res", TWO_CALLS), ("once.res", MONOMORPHIC)]);
    let row = "in kildall, not in flowlog: depends(2,s,1) at calls.res:1:";
    let compare = |more: &[&str]| {
        let arguments = [&["compare", "calls.res", "once.res"], more].concat();
        flowlog_in(folder.path(), arguments).expect_status(0).stdout
    };
    assert!(compare(&["--rows"]).contains(row));
    let plain = compare(&[]);
    assert!(!plain.contains(row));
    assert!(plain.contains(" fewer |") && plain.contains("Total: 2 programs"), "{plain}");
}

#[test]
fn the_export_has_each_engine_and_relation_and_starts_no_formula() {
    let folder = folder_with(&[("=calls.res", TWO_CALLS)]);
    flowlog_in(folder.path(), ["compare", "=calls.res", "--rows", "--csv", "out"]).expect_status(0);
    let read = |name: &str| read_to_string(folder.path().join("out").join(name)).unwrap();
    assert_eq!(read("engines.csv").lines().count(), 1 + 4);
    assert_eq!(read("relations.csv").lines().count(), 1 + 4 * Relation::ALL.len());
    assert!(read("rows.csv").contains("graph-free,only_baseline,depends,\"2,s,1\""));
    assert!(read("engines.csv").lines().all(|line| !line.starts_with('=')));
}

#[test]
fn a_baseline_over_a_limit_is_reported_and_is_no_failure() {
    let source = flowlog::generate::Family::Writes.source(8000, 0);
    let folder = folder_with(&[("writes.res", &source)]);
    let arguments = ["compare", "writes.res", "--runs=0", "--memory-limit=1", "--time-limit=1"];
    let output = flowlog_in(folder.path(), arguments).expect_status(0);
    assert_eq!(output.stdout.matches("over the memory limit").count(), 2, "{}", output.stdout);
}

#[test]
fn bad_usage_is_refused() {
    let mistakes: [&[&str]; 5] = [
        &[],
        &["missing.res"],
        &["--random", "0"],
        &["--random", "1", "--time-limit=-1"],
        &["tests/calculus", "--random", "1"],
    ];
    for arguments in mistakes {
        let output = flowlog([&["compare"], arguments].concat()).expect_status(2);
        assert!(output.stderr.starts_with("error"), "{}", output.stderr);
    }
}

/// An engine that has lost one relation.
struct Without<'a>(Relation, &'a dyn Relations);

impl Without<'_> {
    fn keep<T>(&self, relation: Relation, rows: Vec<T>) -> Vec<T> {
        if relation == self.0 { Vec::new() } else { rows }
    }
}

impl Relations for Without<'_> {
    fn binds(&self) -> Vec<Atom> {
        self.keep(Relation::Binds, self.1.binds())
    }
    fn before(&self) -> Vec<(Point, Point)> {
        self.keep(Relation::Before, self.1.before())
    }
    fn calls(&self) -> Vec<(Point, Point)> {
        self.keep(Relation::Calls, self.1.calls())
    }
    fn alias(&self) -> Vec<(Element, Element)> {
        self.keep(Relation::Alias, self.1.alias())
    }
    fn reaches(&self, read: Point) -> Vec<Atom> {
        self.keep(Relation::Reaches, self.1.reaches(read))
    }
    fn kappa(&self, point: Point) -> Vec<Element> {
        self.keep(Relation::Kappa, self.1.kappa(point))
    }
    fn depends(&self, point: Point) -> Vec<Atom> {
        self.keep(Relation::Depends, self.1.depends(point))
    }
}

/// Compares a sound result with one that has lost `relation`, as flowlog's or as a baseline's.
fn with_loss(relation: Relation, of_flowlog: bool) -> Comparison {
    let program = program(MONOMORPHIC);
    let sound = Baseline::Kildall.solve(&program, Limits::NONE).unwrap();
    let faulty = Without(relation, &sound);
    let mut engines: [&dyn Relations; 2] = [&sound, &faulty];
    engines.rotate_left(usize::from(of_flowlog));
    let [ours, theirs] = engines.map(|found| (found, Duration::ZERO));
    let inference = infer::Options::default();
    let settings = Settings { inference, limits: Limits::NONE, runs: 1, seed: 0, examples: 1 };
    compare::hold_against("loss".into(), &program, ours, &[Ok(theirs); 2], &settings)
}

#[test]
fn the_loss_of_any_relation_in_any_engine_is_a_failure() {
    for relation in Relation::ALL {
        for (of_flowlog, verdict) in [(true, Verdict::Fewer), (false, Verdict::More)] {
            let comparison = with_loss(relation, of_flowlog);
            assert!(comparison.differs_in_the_fragment(), "{relation:?}");
            let engines: Vec<_> = comparison.engines.iter().flatten().collect();
            assert_eq!(engines[1].counts[relation as usize].verdict(), verdict);
            let misses: Vec<_> = engines.iter().map(|engine| engine.missed > 0).collect();
            assert_eq!(misses, [of_flowlog, !of_flowlog, !of_flowlog], "{relation:?}");
            assert_eq!(Total::of(&[comparison]).failures, 1);
        }
    }
}
