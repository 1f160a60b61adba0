//! `flowlog infer`: the export, and what is shown.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use serde_json::{Value, json};

use crate::harness::{Finished, flowlog, flowlog_in, folder_with};

const EXAMPLE: &str = "tests/calculus/paper-write-then-read.res";

fn infer(text: &str, flags: &[&str]) -> Finished {
    let folder = folder_with(&[("Main.res", text)]);
    flowlog_in(folder.path(), ["infer", "Main.res"].iter().chain(flags))
}

pub fn rows(folder: &Path, relation: &str) -> Vec<Vec<String>> {
    let mut reader = csv::Reader::from_path(folder.join(format!("{relation}.csv"))).unwrap();
    reader.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

fn export(program: &Path, folder: &Path, flags: &[&str]) -> Finished {
    flowlog(
        ["infer", program.to_str().unwrap(), "--csv", folder.to_str().unwrap()].iter().chain(flags),
    )
}

fn elements(atoms: &Value) -> BTreeSet<&str> {
    atoms.as_array().unwrap().iter().map(|atom| atom["element"].as_str().unwrap()).collect()
}

#[test]
fn tells_the_allocations_of_two_calls_apart() {
    let folder = tempfile::tempdir().unwrap();
    export(Path::new("tests/calculus/factory.res"), folder.path(), &["--relations", "alias"])
        .expect_status(0);
    let mut locations = rows(folder.path(), "alias");
    locations.retain(|row| row[0].starts_with("nu:"));
    assert_eq!(locations, [["nu:2/6", "a"], ["nu:2/9", "b"]]);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_budget_is_accepted_and_merges_no_calls() {
    let text = "(let id (\\x. x) (let a 1 (let b 2 (let u (id a) (id b)))))";
    let found = infer(text, &["--budget", "0", "--format", "json"]).expect_status(0).json();
    assert_eq!(elements(&found["type"]["depends"]), ["b", "id", "x"].into());
    assert_eq!(found["summary"]["budget"]["merged_calls"], 0);
}

#[test]
fn shows_a_small_program_in_full_without_colour() {
    let shown = flowlog(["infer", EXAMPLE]).expect_status(0).stdout;
    for wanted in [
        "({z^7, ν2^8, ν2^10, x^13}, ∅)",
        "inside the paper's",
        "{x, ν2}",
        "1 → 2 → 4 → 5 → 7 → 8",
        "(!x)",
    ] {
        assert!(shown.contains(wanted), "{wanted} is not in\n{shown}");
    }
    assert!(!shown.contains('\x1b'));
    let arrow = infer("(let f (\\x. x) (let a 1 (let u (f a) f)))", &[]).stdout;
    assert!(arrow.contains("({a^5}, ∅) → ({x^1, a^5}, ∅)"), "{arrow}");
}

#[test]
fn follows_a_long_chain_of_writes() {
    const LENGTH: usize = 20_000;
    let mut text = "(let r (ref 0)\n".to_owned();
    (0..LENGTH).for_each(|_| writeln!(text, "(let _ (r := (PLUS (!r) 1))").unwrap());
    text += &format!("(!r)\n{})", ")".repeat(LENGTH));
    assert!(infer(&text, &[]).expect_status(0).stdout.contains("--at"));
    let last =
        infer(&text, &["--at", &format!("Main.res:{}", LENGTH + 2), "--format", "json"]).json();
    assert_eq!(last["at"]["depends"].as_array().unwrap().len(), 3 * (LENGTH + 1));
    assert_eq!(last["at"]["reaches"].as_array().unwrap().len(), 1);
}

#[test]
fn chooses_by_number_line_and_column() {
    let text = "let cell = ref(1)\nlet sum = cell.contents + 2\n\n";
    let at = |place: &str| infer(text, &["--at", place, "--format", "json"]);
    assert_eq!(at("Main.res:2").json()["at"]["text"], "cell.contents + 2");
    assert_eq!(at("Main.res:2:12").json()["at"]["kappa"][0], "cell");
    assert_eq!(at("Main.res:2:5").json()["at"]["kind"], "binder");
    assert_eq!(at("1").json()["at"]["text"], "1");
    for (place, cause) in [
        ("Main.res:3", "no expression"),
        ("Main.res:9", "no line 9"),
        ("Main.res:1:99", "no column 99"),
        ("Other.res:1", "not among"),
        ("999", "no point 999"),
    ] {
        assert!(at(place).expect_status(2).stderr.contains(cause), "{place}");
    }
}

#[test]
fn a_refused_or_failed_export_leaves_the_earlier_one_whole() {
    let (folder, other) = (tempfile::tempdir().unwrap(), Path::new("tests/calculus/setter.res"));
    export(Path::new(EXAMPLE), folder.path(), &[]).expect_status(0);
    let earlier = rows(folder.path(), "depends");
    let refused = export(other, folder.path(), &["--max-rows", "10"]).expect_status(2);
    assert!(refused.stderr.contains("--relations"), "{}", refused.stderr);
    let last = folder.path().join("calls.csv");
    std::fs::remove_file(&last).and_then(|()| std::fs::create_dir(&last)).unwrap();
    assert!(export(other, folder.path(), &[]).expect_status(2).stderr.contains("calls.csv"));
    assert_eq!(rows(folder.path(), "depends"), earlier);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 8);
}

#[test]
fn no_cell_starts_a_formula() {
    let folder =
        folder_with(&[("=A.res", "let \\\"=1+1\" = ref(1 + 2)\nlet \\\"@b\" = \\\"=1+1\"")]);
    flowlog_in(folder.path(), ["infer", "=A.res", "--csv", "."]).expect_status(0);
    let cells: Vec<_> = ["occurrence", "alias", "depends"]
        .iter()
        .flat_map(|it| rows(folder.path(), it))
        .flatten()
        .collect();
    assert!(cells.iter().any(|cell| cell == "'=1+1"), "{cells:?}");
    assert!(!cells.iter().any(|cell| cell.starts_with(['=', '+', '-', '@'])), "{cells:?}");
}

#[test]
fn a_row_is_one_line() {
    let folder = folder_with(&[("A.res", r#"Missing.object["a\r\nb"]"#)]);
    flowlog_in(folder.path(), ["infer", "A.res", "--csv", "."]).expect_status(0);
    let names: Vec<_> =
        rows(folder.path(), "occurrence").iter().map(|row| row[2].clone()).collect();
    assert!(names.iter().any(|name| name == r"a\r\nb"), "{names:?}");
}

#[test]
fn counts_calls_and_names_unknown_code() {
    let text = "let f = x => x\nlet a = f(1)\nlet b = [a]->Array.map(Missing.g)\nMissing.h(b)\nMissing.h(a)";
    let summary = infer(text, &["--format", "json"]).json()["summary"].take();
    assert_eq!(
        summary["calls"],
        json!({"resolved": 1, "modelled": 1, "unknown": 2, "unreached": 0})
    );
    assert_eq!(summary["unknown_names"], json!([{"name": "Missing.h", "calls": 2}]));
}

#[test]
fn draws_order_dependencies_and_classes() {
    let picture = flowlog(["infer", EXAMPLE, "--format", "dot"]).expect_status(0).stdout;
    for wanted in ["digraph", "p13 -> p10;", "p10 -> p8 [", "subgraph cluster_0", "\"ν2\""] {
        assert!(picture.contains(wanted), "{wanted} is not in\n{picture}");
    }
}
