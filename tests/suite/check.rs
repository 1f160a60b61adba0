//! `flowlog check`: that it passes the inference, and that it can fail.

use flowlog::check::{self, Violation};
use flowlog::compare::{Relation, Row};
use flowlog::infer;
use flowlog::ir::{Point, Program};
use flowlog::load;
use flowlog::relations::{Atom, Element, ElementNames, Relations};

use crate::harness::{flowlog, flowlog_in, folder_with, programs_in};

/// Relations without the rows that `lacks` picks.
struct Without<'a> {
    all: &'a dyn Relations,
    lacks: &'a dyn Fn(Violation) -> bool,
}

impl Without<'_> {
    fn keep<T: Copy>(&self, relation: Relation, all: Vec<T>, row: impl Fn(T) -> Row) -> Vec<T> {
        all.into_iter().filter(|&it| !(self.lacks)(Violation { relation, row: row(it) })).collect()
    }
}

impl Relations for Without<'_> {
    fn binds(&self) -> Vec<Atom> {
        self.keep(Relation::Binds, self.all.binds(), Row::Binds)
    }
    fn before(&self) -> Vec<(Point, Point)> {
        self.keep(Relation::Before, self.all.before(), |(p, q)| Row::Points(p, q))
    }
    fn calls(&self) -> Vec<(Point, Point)> {
        self.keep(Relation::Calls, self.all.calls(), |(p, q)| Row::Points(p, q))
    }
    fn alias(&self) -> Vec<(Element, Element)> {
        self.keep(Relation::Alias, self.all.alias(), |(it, class)| Row::Aliases(it, class))
    }
    fn reaches(&self, read: Point) -> Vec<Atom> {
        self.keep(Relation::Reaches, self.all.reaches(read), |it| Row::AtomAt(read, it))
    }
    fn kappa(&self, point: Point) -> Vec<Element> {
        self.keep(Relation::Kappa, self.all.kappa(point), |it| Row::ElementAt(point, it))
    }
    fn depends(&self, point: Point) -> Vec<Atom> {
        self.keep(Relation::Depends, self.all.depends(point), |it| Row::AtomAt(point, it))
    }
}

fn program(text: &str) -> Program {
    load::from_text("Main.res", text, None).unwrap_or_else(|error| panic!("{error}"))
}

/// What a check finds missing once the inferred rows that start with `removed` are gone.
fn missed_without(text: &str, removed: &str, runs: u32) -> Vec<String> {
    let program = program(text);
    let names = ElementNames::new(&program);
    let inference = infer::infer(&program, &infer::Options::default());
    let lacks = |row: Violation| row.missing_row(&program, &names).starts_with(removed);
    let found = Without { all: &inference.relations(), lacks: &lacks };
    let violations = check::violations(&program, &check::observe(&program, runs, 0), &found);
    let describe = |it: Violation| {
        format!("{}: {}", check::notion(it.relation), it.missing_row(&program, &names))
    };
    violations.into_iter().map(describe).collect()
}

#[test]
fn removing_a_row_of_any_relation_gives_the_violation_that_names_it() {
    let text = "(let x (ref 1^1)^2 ((\\u. (!x^3)^4)^5 (x^6 := 7^7)^8)^9)^10";
    for (notion, row) in [
        ("dependency", "depends(10,x,3)"),
        ("dependency", "depends(4,nu:2,8)"),
        ("alias", "kappa(6,x)"),
        ("alias", "kappa(3,nu:2)"),
        ("order", "before(8,3)"),
        ("environment", "binds(u,8)"),
        ("environment", "binds(nu:2,8)"),
        ("environment", "reaches(4,nu:2,8)"),
        ("call", "calls(9,5)"),
    ] {
        assert_eq!(missed_without(text, row, 1), [format!("{notion} agreement: {row}")]);
    }
    assert_eq!(missed_without(text, "alias(x,", 1), ["alias agreement: alias(x,nu:2)"]);
}

#[test]
fn further_runs_take_arms_that_the_values_do_not() {
    let text = "(let x 1 (case 0 (0, _) (5, x^1)))";
    assert_eq!(missed_without(text, "depends(1,x,1)", 1), [""; 0]);
    assert_eq!(missed_without(text, "depends(1,x,1)", 20).len(), 1);
}

#[test]
fn a_run_that_is_cut_off_still_counts() {
    let text = "(let rec f (\\n. (f n^1)) (f 0))";
    assert_eq!(missed_without(text, "depends(1,n,1)", 1).len(), 1);
}

/// Whether runs see the last occurrence of `sink` depend on the variable `secret`.
fn is_seen_to_flow(text: &str) -> bool {
    let program = program(text);
    let names = ElementNames::new(&program);
    let is_sink = |&point: &Point| program.sources.text(program.site(point).unwrap()) == "sink";
    let sink = program.visible_points().filter(is_sink).last().expect("a sink");
    let observations = check::observe(&program, 60, 0);
    assert!(observations.has_run(sink), "{text}");
    let inference = infer::infer(&program, &infer::Options::default());
    assert_eq!(check::violations(&program, &observations, &inference.relations()), [], "{text}");
    let rows = observations.rows(Relation::Depends, sink);
    rows.iter().any(|row| row.text(&program, &names).contains(",secret,"))
}

#[test]
fn stand_ins_do_what_unknown_code_may_and_no_more() {
    for (flows, body) in [
        (true, "let sink = Unknown.f(secret)"),
        (true, "let r = ref(0); Unknown.f(r, secret); let sink = r.contents"),
        (true, "let r = ref(0); let o = Unknown.f(r); r := secret; let sink = o[\"x\"]"),
        (true, "let sink = Unknown.f(() => secret)"),
        (true, "let o = Unknown.make(); o[\"put\"](secret); let sink = o[\"get\"]()"),
        (true, "let o = Unknown.make(); Unknown.put(o, secret); let sink = Unknown.get(o)"),
        (true, "let sink = try { Unknown.f(secret); 0 } catch { | error => Obj.magic(error) }"),
        (true, "let order = ref(0); let (_, sink) = (order := secret, order.contents)"),
        (true, "let order = ref(0); let (sink, _) = (order.contents, order := secret)"),
        (false, "Unknown.f(secret); let sink = Unknown.f(0)"),
        (false, "let r = ref(0); Unknown.f(secret); let sink = r.contents"),
    ] {
        let text = format!("let secret = 1\n{body}\nlet _ = sink");
        assert_eq!(is_seen_to_flow(&text), flows, "{body}");
    }
    assert!(is_seen_to_flow("let secret = 1\nUnknown.f(secret, sink => sink)"));
}

#[test]
fn the_outside_calls_exported_functions_and_their_results_after_the_top_level() {
    let text = "let state = ref(0)
        let put = () => secret => state := secret
        let get = mode => switch mode { | #a => 0 | _ => { let sink = state.contents; sink } }";
    assert!(is_seen_to_flow(text));
}

#[test]
fn a_stuck_call_abandons_only_its_own_task() {
    let text =
        "let stuck = () => Obj.magic(1)()\nlet other = secret => { let sink = secret; sink }";
    assert!(is_seen_to_flow(text));
}

#[test]
fn a_cast_makes_locations_of_the_fields_that_it_writes_and_of_their_copies() {
    for body in [
        r#"let sink = Object.assign({"a": 1}, {"b": secret})["b"]"#,
        r#"let r: t = Obj.magic({"a": 1}); r.b = secret; let sink = {...r, a: 2}.b"#,
        r#"let r: t = Obj.magic(dict{"b": secret}); let sink = {...r, a: 2}.b"#,
    ] {
        let text = format!("type t = {{a: int, mutable b: int}}\nlet secret = 1\n{body}\nsink");
        assert!(is_seen_to_flow(&text), "{body}");
    }
}

#[test]
fn each_path_is_a_program_and_the_runs_reach_nearly_all_points() {
    let paths = programs_in("tests/flows");
    let files = paths.iter().map(|path| path.to_str().unwrap());
    let arguments = ["check", "--runs", "5", "--format", "json"].into_iter().chain(files);
    let total = flowlog(arguments).expect_status(0).json();
    assert_eq!(total["programs"], paths.len());
    let count = |key: &str| total["points"][key].as_u64().unwrap();
    assert!(10 * count("ran") >= 9 * count("total"), "{}", total["points"]);
}

#[test]
fn the_json_counts_the_points_that_ran_in_function_bodies() {
    let folder = folder_with(&[("Main.res", "(let f (\\x. x) (let g (\\y. (PLUS y 1)) (f 0)))")]);
    let finished = flowlog_in(folder.path(), ["check", "Main.res", "--format", "json"]);
    let counts = &finished.expect_status(0).json()["points_in_functions"];
    assert_eq!(*counts, serde_json::json!({ "ran": 1, "total": 4 }));
}

#[test]
fn success_shows_the_points_that_ran_and_the_rows_witnessed() {
    let shown =
        flowlog(["check", "tests/calculus/paper-write-then-read.res"]).expect_status(0).stdout;
    assert!(shown.contains("no violation; 11 of 11 (100%) points ran"), "{shown}");
    assert!(shown.contains("dependency agreement   depends   17 of 17 (100%)"), "{shown}");
}

#[test]
fn generated_programs_agree_with_their_runs_alike_every_time() {
    let check = || flowlog(["check", "--random", "100", "--seed", "5", "--format", "json"]);
    let total = check().expect_status(0).json();
    assert_eq!((&total["programs"], &total["violations"]), (&100.into(), &0.into()));
    assert_eq!(check().json(), total);
}

#[test]
fn a_failing_program_is_shrunk() {
    let forgetful = |program: &Program, _, seen: &_| {
        let inference = infer::infer(program, &infer::Options::default());
        let lacks = |row: Violation| row.relation == Relation::Reaches;
        check::hold(program, seen, &Without { all: &inference.relations(), lacks: &lacks })
    };
    let campaign = check::campaign(2, 0, 2, &forgetful, || ());
    assert_eq!(campaign.failures, 2);
    for found in campaign.counterexamples {
        assert!(found.program.point_count() <= 6 && found.source.contains('!'), "{}", found.source);
        assert!(found.violations.iter().all(|it| it.relation == Relation::Reaches));
    }
}

#[test]
fn the_top_level_goes_on_past_a_definition_that_fails() {
    for failure in ["throw(Not_found)", "Option.getOrThrow(None)", "Obj.magic(1)()"] {
        let text = format!("let broken = {failure}\nlet later = x => (x, broken)");
        let folder = folder_with(&[("Main.res", &text)]);
        let arguments = ["check", "Main.res", "--runs=1", "--format=json"];
        let total = flowlog_in(folder.path(), arguments).expect_status(0).json();
        assert_eq!(total["failed"], 1, "{failure}");
        assert_eq!(total["points_in_functions"], serde_json::json!({ "ran": 3, "total": 3 }));
    }
}

#[test]
fn nothing_is_witnessed_that_a_failed_definition_would_have_overwritten() {
    let text = "
let secret = () => 1
let cell = ref(secret)
let reset = {
  let check = () => Option.getOrThrow(None)
  (() => { check(); cell := (() => 0) })()
}
let after = cell.contents
let later = () => cell.contents()";
    let folder = folder_with(&[("Main.res", text)]);
    flowlog_in(folder.path(), ["check", "Main.res"]).expect_status(0);
}
