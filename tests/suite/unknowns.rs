//! `flowlog unknowns`.

use serde_json::{Value, json};

use crate::flows::POLICY;
use crate::harness::{Finished, flowlog_in, folder_with};

const MAIN: &str = r#"let secret = 1
@module("kit") external fill: (array<int>, int) => unit = "fill"
@module("kit") external load: (array<int>, int) => unit = "fill"
@module("kit") external twice: int => int = "twice"
type pool
@module("pg") @new external connect: unit => pool = "Pool"
@send external keep: (pool, int) => unit = "keep"
let (first, second, pool) = ([], [], connect())
fill(first, secret)
load(second, secret)
pool->keep(secret)
Console.log(first)
Console.log(second)
Console.log(pool)
Console.log(twice(twice(twice(secret))))"#;

fn unknowns(more_files: &[(&str, &str)], flags: &[&str]) -> Finished {
    let folder = folder_with(&[&[("Main.res", MAIN)], more_files].concat());
    flowlog_in(folder.path(), ["unknowns"].iter().chain(flags)).expect_status(0)
}

fn ranking(more_files: &[(&str, &str)]) -> Value {
    let found = unknowns(more_files, &[&POLICY[..], &["--format", "json"]].concat()).json();
    let rows = found["unknowns"].as_array().unwrap().iter();
    rows.map(|it| json!([it["name"], it["findings"], it["calls"]])).collect()
}

#[test]
fn names_are_ranked_by_assumed_findings_and_then_by_calls() {
    let expected = json!([
        ["kit.fill", 2, 2],
        ["pg.Pool.prototype.keep", 1, 1],
        ["kit.twice", 0, 3],
        ["new pg.Pool", 0, 1]
    ]);
    assert_eq!(ranking(&[]), expected);
}

#[test]
fn a_model_of_a_listed_name_takes_it_off_the_list() {
    let model = r#"
@js("kit.*") let compute = (a, b) => Primitives.uncomputed(a, b)
@js("pg.Pool.prototype.keep") let keep = (_, _) => ()"#;
    let files = [("flowlog.toml", "models = [\"Kit.res\"]"), ("Kit.res", model)];
    assert_eq!(ranking(&files), json!([["new pg.Pool", 0, 1]]));
}

#[test]
fn the_text_gives_the_first_names_with_their_places() {
    let expected = "\
findings  calls  name      place
       2      2  kit.fill  Main.res:2:25

3 other names; --top shows more
3 assumed findings; 7 of 11 calls may go to unknown code
";
    assert_eq!(unknowns(&[], &[&POLICY[..], &["--top", "1"]].concat()).stdout, expected);
}
