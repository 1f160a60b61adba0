//! `flowlog explain`: its derivations, the checker, and the three formats.

use std::process::Command;

use flowlog::baseline::Limits;
use flowlog::checker::{Checker, Flaw};
use flowlog::explain::{Derivation, Prover, Rule, Step, Subject, trace};
use flowlog::generate::{Family, Fragment, random_program};
use flowlog::ir::{Point, Program};
use flowlog::relations::Relations;
use flowlog::{infer, typing};
use rayon::prelude::*;

use crate::baselines::program;
use crate::harness::{Finished, flowlog, flowlog_in, folder_with, programs_in};

const EXAMPLE: &str = "bench-programs/paper/write-then-read.res";
const TWO_CALLS: &str = r"(let id (\x. x) (let s 1 (let u (id s^1) (id 2)^2)))";

fn explain(source: &str, flags: &str) -> Finished {
    let folder = folder_with(&[("a.res", source)]);
    flowlog_in(folder.path(), ["explain", "a.res"].into_iter().chain(flags.split_whitespace()))
}

/// Each step as its rule and its point.
#[track_caller]
fn steps(source: &str, flags: &str) -> String {
    let answer = explain(source, &format!("{flags} --format=json")).expect_status(0).json();
    let step = |it: &serde_json::Value| format!("{} {}", it["rule"].as_str().unwrap(), it["point"]);
    answer["steps"].as_array().unwrap().iter().map(step).collect::<Vec<_>>().join(", ")
}

/// Every other program lies in the monomorphic fragment.
fn generated(seed: u64) -> Program {
    let fragment = if seed.is_multiple_of(2) { Fragment::Monomorphic } else { Fragment::Full };
    program(&random_program(seed, fragment).to_string())
}

fn checker(program: &Program) -> Checker<'_> {
    Checker::new(program, Limits::NONE).unwrap()
}

fn derivations(program: &Program, point: Point) -> Vec<Derivation> {
    let solution = typing::solve(program).unwrap();
    let prover = Prover::new(program, &solution);
    prover.derive(point, &solution.depends(point)).into_iter().map(Option::unwrap).collect()
}

/// The derivation with one step changed in a way that leaves it wrong: another rule, an occurrence
/// that lacks the atom, or no step at all.
fn with_one_step_changed(
    derivation: &Derivation,
    index: usize,
    lacking: Option<Step>,
) -> impl Iterator<Item = Derivation> {
    let step = derivation.steps[index];
    let other_rules = Rule::OF_THE_CALCULUS.into_iter().filter(move |&rule| rule != step.rule);
    let replacements = other_rules.map(move |rule| Step { rule, ..step }).chain(lacking).map(Some);
    replacements.chain([None]).map(move |replacement| {
        let mut changed = derivation.clone();
        changed.steps.splice(index..=index, replacement);
        changed
    })
}

#[test]
fn each_atom_of_the_root_has_a_derivation_that_is_accepted_until_a_step_is_changed() {
    let count = std::env::var("FLOWLOG_SEEDS").map_or(200, |it| it.parse().expect("a number"));
    let checked = (0..count).into_par_iter().map(|seed| {
        let program = generated(seed);
        let (root, checker) = (program.root(), checker(&program));
        let solution = typing::solve(&program).unwrap();
        let (prover, atoms) = (Prover::new(&program, &solution), solution.depends(root));
        let mut random = fastrand::Rng::with_seed(seed);
        for (&atom, derivation) in atoms.iter().zip(prover.derive(root, &atoms)) {
            let derivation = derivation.unwrap_or_else(|| panic!("seed {seed}"));
            assert_eq!(checker.check(root, &derivation), Ok(()), "seed {seed}: {derivation:?}");
            let lacking = (random.choice(program.points()).copied())
                .filter(|&it| !solution.depends(it).contains(&atom))
                .map(|it| Step { rule: Rule::of(&program, it), subject: Subject::Occurrence(it) });
            let index = random.usize(..derivation.steps.len());
            for changed in with_one_step_changed(&derivation, index, lacking) {
                assert!(checker.check(root, &changed).is_err(), "seed {seed}: {changed:?}");
            }
        }
        atoms.len() as u64
    });
    assert!(checked.sum::<u64>() > count);
}

#[test]
fn each_atom_of_every_point_has_an_accepted_derivation_through_tuples_and_comparisons() {
    for source in [
        r"(let s 1 (case (s, (s, 0)) ((0, _), (_, rest)) (((s, s), s), (rest, 0))))",
        r"(let s 1 (let t (2, (ref (s, (ref s)))) (let _ (case t ((_, r)) ((r := (!r)))) (EQUAL t t))))",
        r"(let id (\x. x) (let s 1 (case (id ((id (id (s, 0))), 0)) (((a, _), _)) (a))))",
        r"(let rec f (\p. (case p ((0, b), (a, b)) (b, (f (b, a))))) (let s 1 (f (s, 0))))",
    ] {
        let program = program(source);
        let checker = checker(&program);
        for point in program.visible_points() {
            for derivation in derivations(&program, point) {
                assert_eq!(checker.check(point, &derivation), Ok(()), "{source}: {derivation:?}");
            }
        }
    }
}

/// The two programs have the same points, and the derivation is right only for the first.
#[test]
fn the_checker_rejects_the_wrong_part_a_hidden_write_and_the_wrong_callee() {
    for (right, wrong) in [
        ("(let s 1 (case (s, 0) ((a, _)) (a)))", "(let s 1 (case (s, 0) ((_, a)) (a)))"),
        ("(let s 1 (case (s, 0) ((0, _)) (1)))", "(let s 1 (case (s, 0) ((_, 0)) (1)))"),
        (
            "(let a (ref 1) (let b (ref 2) (let _ (b := 3) (!a))))",
            "(let a (ref 1) (let b (ref 2) (let _ (a := 3) (!a))))",
        ),
        (
            r"(let s 1 (let f (\_. s) (let g (\_. 0) (f 0))))",
            r"(let s 1 (let f (\_. s) (let g (\_. 0) (g 0))))",
        ),
    ] {
        let (right, wrong) = (program(right), program(wrong));
        let root = right.root();
        let earliest = derivations(&right, root).into_iter().min_by_key(|it| it.atom.at).unwrap();
        assert_eq!(checker(&right).check(root, &earliest), Ok(()));
        assert!(
            matches!(checker(&wrong).check(root, &earliest), Err(Flaw::Step(_))),
            "{earliest:?}"
        );
    }
}

#[test]
fn an_atom_goes_through_a_write_and_a_read() {
    let source = std::fs::read_to_string(EXAMPLE).unwrap();
    let expected = "T-Var 7, T-Ref-write 8, T-Ref-read 10, T-Let 11, T-Let 12";
    assert_eq!(steps(&source, "--atom z^7"), expected);
    for atom in ["ν2^8", "nu:2^8", "ν2⁸", "nu:2^{8}"] {
        assert_eq!(steps(&source, &format!("--at 10 --atom {atom}")), "T-Ref-read 10");
    }
}

#[test]
fn a_value_leaves_a_function_at_the_call_where_it_entered() {
    let source = r"(let id (\x. x^1) (let s 1 (let t s^2 (let u (id t^3) (id (PLUS t^4 0)^5)^6))))";
    let expected = "T-Var 2, T-Let 2, T-Var 4, T-Op 5, T-App 5, T-Var 1, T-App 6";
    assert_eq!(steps(source, "--at 6 --atom s^2"), expected);
}

#[test]
fn an_atom_that_is_not_in_delta_gives_status_1() {
    for atom in ["s^1", "nothing^1", "x^999"] {
        let output = explain(TWO_CALLS, &format!("--at 2 --atom {atom}")).expect_status(1);
        assert!(output.stderr.contains(&format!("{atom} is not in δ(2)")), "{}", output.stderr);
        assert_eq!(output.stdout, "");
    }
    let output = explain(TWO_CALLS, "--at 2 --atom s^1 --format json").expect_status(1);
    assert_eq!(output.json()["holds"], false);
}

#[test]
fn bad_usage_is_refused() {
    for flags in ["--atom s", "--atom ^1", "--atom s^", "--at 999", "--at a.res:1:6"] {
        assert!(explain(TWO_CALLS, flags).expect_status(2).stderr.starts_with("error"), "{flags}");
    }
    let output = explain(&Family::Writes.source(5000, 0), "").expect_status(2);
    assert!(output.stderr.contains("smaller occurrence"), "{}", output.stderr);
}

#[test]
fn a_tree_has_a_judgement_for_each_occurrence_with_its_side_conditions() {
    let output = flowlog(["explain", EXAMPLE, "--format=json"]).expect_status(0);
    assert!(output.stderr.contains("4 of the conclusion's 4 atoms"), "{}", output.stderr);
    let tree = &output.json()["judgements"];
    assert_eq!(tree.as_array().unwrap().len(), 11);
    assert_eq!(tree[0]["premises"], serde_json::json!([2, 11]));
    assert_eq!(tree[0]["binds"], serde_json::json!([{ "element": "x", "at": 2 }]));
    assert_eq!(tree[9]["rule"], "T-Ref-read");
    assert_eq!(tree[9]["reaches"], serde_json::json!([{ "element": "nu:2", "at": 8 }]));
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles() {
    let wide = format!("(let é_' 1 ({}))", ["é_'"; 600].join(", "));
    let symbols = "let a_b = \"$&#^_%~{}\\\\ 日本 ²\"\nlet f = (x, y) => [a_b ++ x, `${y}`]";
    for (source, flags) in [
        (std::fs::read_to_string(EXAMPLE).unwrap(), "--atom z^7"),
        (std::fs::read_to_string(EXAMPLE).unwrap(), ""),
        (Family::Closures.source(400, 0), ""),
        (wide, ""),
        (symbols.to_owned(), ""),
    ] {
        let latex = explain(&source, &format!("--format latex {flags}")).expect_status(0).stdout;
        let folder = folder_with(&[("a.tex", &latex)]);
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "a.tex"]);
        let output = pdflatex.current_dir(folder.path()).output().expect("pdflatex is installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

/// The text of each step of the derivation from the first use of `secret` to the last line.
#[track_caller]
fn rescript_steps(source: &str) -> Vec<String> {
    let source = format!("let secret = 1\n{source}");
    let at = format!("--at a.res:{} --format=json", source.lines().count());
    let tree = explain(&source, &at).expect_status(0).json();
    let mut delta = tree["judgements"][0]["depends"].as_array().unwrap().iter();
    let atom = delta.find(|atom| atom["element"] == "secret").unwrap();
    let answer = explain(&source, &format!("{at} --atom secret^{}", atom["at"])).expect_status(0);
    let step = |it: &serde_json::Value| {
        let (rule, text) = (it["rule"].as_str().unwrap(), it["source"]["text"].as_str().unwrap());
        format!("{rule}{} {text}", if it["checked"] == true { "" } else { "*" })
    };
    answer.json()["steps"].as_array().unwrap().iter().map(step).collect()
}

#[test]
fn in_rescript_a_derivation_goes_through_calls_and_references_and_is_checked() {
    let source = "let r = ref(0)\nlet set = (~by, v) => r := v + by\nset(secret, ~by=2)\nlet out = r.contents";
    let expected = [
        "T-Var secret",
        "T-App secret",
        "T-Var v",
        "T-Op v + by",
        "T-Ref-write r := v + by",
        "T-Ref-read r.contents",
    ];
    assert_eq!(rescript_steps(source), expected);
}

#[test]
fn a_step_out_of_a_record_or_through_a_library_is_marked_as_unconfirmed() {
    let source = "type t = {a: int}\nlet r = {a: secret}\nlet out = Int.toString(r.a)";
    let expected =
        ["T-Var secret", "T-Data {a: secret}", "T-Field* r.a", "T-App* Int.toString(r.a)"];
    assert_eq!(rescript_steps(source), expected);
}

#[test]
fn the_fast_engine_derives_each_of_its_atoms_by_steps_that_hold() {
    let files = ["tests/calculus", "bench-programs/rescript"].into_iter().flat_map(programs_in);
    for file in files {
        let program = program(&std::fs::read_to_string(&file).unwrap());
        let inference = infer::infer(&program, &infer::Options::default());
        let found = inference.relations();
        let point = program.visible_points().max_by_key(|&it| found.depends(it).len()).unwrap();
        for atom in found.depends(point).into_iter().step_by(3) {
            let derivation = trace(&inference, point, atom).unwrap_or_else(|| panic!("{file:?}"));
            for step in &derivation.steps {
                if let Subject::Occurrence(at) = step.subject {
                    assert!(
                        found.depends(at).contains(&atom),
                        "{file:?}: {step:?} of {derivation:?}"
                    );
                }
            }
        }
    }
}
