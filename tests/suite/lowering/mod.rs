//! Every form of ReScript reaches the core, in files that are valid, extreme or damaged.

mod expressions;
mod invariants;
mod mutation;

use std::path::PathBuf;

use flowlog::ir::{Form, Operator, Program, Syntax};
use flowlog::load;
use flowlog::rescript::{load_project, source_files};

use crate::harness::programs_in;
pub use invariants::assert_well_formed;

/// Too deep for plain recursion on the stack of a test's thread.
const DEPTH: usize = 5000;

fn samples() -> Vec<PathBuf> {
    let syntax = ["accepted", "rescript11", "experimental"].map(|it| format!("tests/syntax/{it}"));
    let programs = ["tests/programs", "tests/flows", "bench-programs/rescript", "models"];
    syntax.iter().map(String::as_str).chain(programs).flat_map(programs_in).collect()
}

/// The folder of packages that `FLOWLOG_CORPUS` names.
fn corpus() -> Option<PathBuf> {
    std::env::var_os("FLOWLOG_CORPUS").map(PathBuf::from)
}

fn corpus_files() -> Vec<PathBuf> {
    corpus().map(|folder| source_files(&folder).unwrap()).unwrap_or_default()
}

fn lowered(text: &str) -> Program {
    load::from_text("Main.res", text, Some(Syntax::Rescript)).unwrap()
}

fn count(program: &Program, is_wanted: impl Fn(&Form) -> bool) -> usize {
    program.points().iter().filter(|&&point| is_wanted(program.form(point))).count()
}

fn scalar_reads(text: &str) -> usize {
    count(&lowered(text), |form| matches!(form, Form::Operation { operator: Operator::Scalar, .. }))
}

#[test]
fn nothing_is_dropped_from_any_form() {
    for path in samples() {
        assert_well_formed(&load_project(&[path]).unwrap().program);
    }
}

#[test]
#[ignore = "needs a folder of packages in FLOWLOG_CORPUS"]
fn nothing_is_dropped_from_the_corpus() {
    let packages = corpus().expect("FLOWLOG_CORPUS is set").read_dir().unwrap();
    let packages = packages.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    for (kind, paths) in [("packages", packages.collect()), ("files", corpus_files())] {
        let results = paths.iter().map(|path| load_project(std::slice::from_ref(path)));
        let loaded = results.filter_map(|it| it.inspect_err(|error| println!("{error}")).ok());
        let count = loaded.map(|loaded| assert_well_formed(&loaded.program)).count();
        println!("{count} of {} {kind} are lowered whole", paths.len());
        assert!(count * 100 >= paths.len() * 99);
    }
}

#[test]
fn only_the_models_in_use_are_lowered() {
    assert!(lowered("let a = 1\na + 1").point_count() < 10);
    assert!(lowered("Array.map([1], Int.toString)").point_count() < 60);
}

#[test]
fn raw_code_and_unknown_extensions_are_unknown_code() {
    for text in ["%raw(`a`)", "%%raw(`a`)", "%other(1)", "module A = %query(`a`)", "missing"] {
        assert_eq!(count(&lowered(text), |form| matches!(form, Form::Foreign(_))), 1, "{text}");
    }
}

#[test]
fn an_external_says_which_of_its_parts_are_scalars() {
    let program = lowered(r#"@val external f: (string, ~items: array<int>) => option<int> = "f""#);
    let mut foreigns = program.points().iter().filter_map(|&point| match program.form(point) {
        &Form::Foreign(id) => Some(program.foreign(id)),
        _ => None,
    });
    let foreign = foreigns.next().unwrap();
    assert_eq!(*foreign.parameters, [(None, true), (program.symbol("items"), false)]);
    assert!(foreign.scalar_result);
}

#[test]
fn a_read_is_scalar_only_where_its_type_is_sure() {
    assert_eq!(scalar_reads("type t = int\nlet f = (a: t) => a"), 1);
    assert_eq!(scalar_reads("type t = {n: int}\nlet f = (a: t) => a.n"), 1);
    for doubt in [
        "type t = {n: int}\nlet f = a => a.n",
        "type t = int\nlet f = (type t, a: t) => a",
        "type t = int\nlet f: type t. t => t = a => (b: t) => (a, b)",
        "type t = int\nopen Missing\nlet f = (a: t) => a",
        "type t = A({n: int})\nlet f = a => switch a { | A({n}) => n }",
    ] {
        assert_eq!(scalar_reads(doubt), 0, "{doubt}");
    }
}

#[test]
fn aliases_and_opens_hide_no_name() {
    let cases = [
        ("module A = {let key = 1}\nmodule B = A", ["Main.A.key", "Main.B.key"]),
        ("module A = {let key = 1}\nmodule B = {include A}", ["Main.A.key", "Main.B.key"]),
        ("module C = Console\nopen C\nlog(1)", ["Console.log", "Main.C.log"]),
        ("open Belt.Range\nopen Logger\nrare(1)", ["Belt.Range.rare", "Logger.rare"]),
        ("module L = Logger\nL.send(1)", ["Logger.send", "L.send"]),
        ("open Logger\nopen Mailer\nsend(1)", ["Logger.send", "Mailer.send"]),
        ("let send = a => a\nopen Logger\nsend(1)", ["Logger.send", "Main.send"]),
    ];
    for (text, names) in cases {
        let program = lowered(text);
        let [first, second] = names.map(|name| {
            let mut paths = program.paths().iter();
            paths.find(|&&(path, _)| program.text(path) == name).map(|&(_, variable)| variable)
        });
        assert!(first.is_some() && first == second, "{text}");
    }
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    for (first, link, last) in [
        ("let a = ref(0)", "\nlet a = a", ""),
        ("let a = () => {", "f(1)\n", "}"),
        ("a", " + a", ""),
        ("a", "->f(a)", ""),
        ("a", ".b", ""),
        ("if a {b}", " else if a {b}", ""),
        ("list{", "1, ", "}"),
        ("switch a { | list{", "1, ", "} => 1 }"),
        ("switch a { | 0", " | 1", " => 1 }"),
        ("module A = {}", "\nmodule A = {module B = A}", "\nmodule(A: S)"),
    ] {
        let program = lowered(&[first, &link.repeat(DEPTH), last].concat());
        assert!(program.visible_points().next().is_some(), "{link}");
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    for (first, open, core, close, last) in [
        ("", "[", "1", "]", ""),
        ("", "{let a = ", "1", "}", ""),
        ("", "a => ", "1", "", ""),
        ("", "<b> ", "c", " </b>", ""),
        ("", "%%a(", "", ")", ""),
        ("switch a { | ", "A(", "b", ")", " => b }"),
        ("type t = ", "array<", "int", ">", ""),
        ("module A = ", "{module A = ", "B", "}", "\nmodule(A: S)"),
    ] {
        let [open, close] = [open, close].map(|part| part.repeat(DEPTH));
        let program = lowered(&[first, &open, core, &close, last].concat());
        assert!(program.visible_points().next().is_some(), "{first}{core}");
    }
}
