//! A project's own models, which `flowlog.toml` lists.

use std::collections::BTreeSet;

use crate::flows::{POLICY, lines_of, marked};
use crate::harness::{Finished, flowlog_in, folder_with, programs_in};

const SETTINGS: (&str, &str) = ("flowlog.toml", "models = [\"models/Vault.res\"]\n");

const VAULT: &str = r#"
let kept = ref(0)
@js("vault.save") let save = value => kept := value
@js("vault.load") let load = () => kept.contents
@js("vault.count") let count = _ => 1
"#;

fn flows_with(model: &str, program: &str) -> Finished {
    let folder = folder_with(&[SETTINGS, ("models/Vault.res", model), ("Main.res", program)]);
    flowlog_in(folder.path(), ["flows", ".", "--format", "json"].iter().chain(&POLICY))
}

#[track_caller]
fn assert_leaks(model: &str, program: &str) {
    let found: BTreeSet<_> = lines_of(&flows_with(model, program).expect_status(1).json());
    assert_eq!(found, marked(program, "// leak"));
}

#[test]
fn a_model_attaches_to_any_binding_of_its_name() {
    let program = r#"let secret = 1
@module("vault") external put: (~value: int) => unit = "save"
@module("vault") @scope("default") external take: unit => int = "load"
@module("vault") external count: int => int = "count"
put(~value=secret)
Console.log(take()) // leak
Console.log(count(secret))"#;
    assert_leaks(VAULT, program);
    assert_leaks(&format!("\u{feff}{}", VAULT.replace('\n', "\r\n")), program);
}

#[test]
fn a_model_is_a_module_too() {
    let program = "let secret = 1\nVault.save(secret)\nConsole.log(Vault.load()) // leak";
    assert_leaks(VAULT, program);
}

#[test]
fn a_model_replaces_a_built_in_one() {
    let program = r#"let secret = 1
@val external fetch: int => int = "fetch"
Console.log(fetch(secret)) // leak"#;
    assert_leaks(r#"@js("fetch") let echo = request => request"#, program);
}

#[test]
fn a_model_that_would_drop_an_argument_is_not_used() {
    let program = r#"let secret = 1
@module("vault") external count: (int, int) => int = "count"
Console.log(count(0, secret)) // leak"#;
    assert_leaks(VAULT, program);
}

#[test]
fn a_wrong_model_is_refused_with_its_place() {
    for (model, place, cause) in [
        ("let a = (", "1:10", "expected"),
        ("let a = 1\nlet b = () => Aray.map(a)", "2:15", "`Aray.map` is not defined"),
        ("@jss(\"a\") let a = 1", "1:", "no attribute `@jss`"),
        ("@js(a) let a = 1", "1:", "takes a JavaScript name"),
        ("external a: int => int = \"#nothing\"", "1:1", "no primitive"),
        ("let (a, b) = (1, 2)", "1:5", "binds one name"),
        ("Console.log(1)", "1:1", "holds only"),
    ] {
        let stderr = flows_with(model, "let secret = 1\nConsole.log(1)").expect_status(2).stderr;
        assert!(stderr.contains(&format!("Vault.res:{place}")), "{stderr}");
        assert!(stderr.contains(cause), "{stderr}");
    }
}

#[test]
fn a_missing_model_is_refused_where_it_is_listed() {
    let folder = folder_with(&[SETTINGS, ("Main.res", "let a = 1")]);
    let stderr = flowlog_in(folder.path(), ["infer", "."]).expect_status(2).stderr;
    assert!(stderr.contains("flowlog.toml:1:11") && stderr.contains("cannot read"), "{stderr}");
}

#[test]
fn the_built_in_models_pass_the_same_checks() {
    let models = programs_in("models").into_iter().map(|path| path.canonicalize().unwrap());
    let copies = models.enumerate().map(|(index, path)| {
        let name = format!("Copy{index}_{}", path.file_name().unwrap().display());
        (name, std::fs::read_to_string(path).unwrap())
    });
    let copies: Vec<_> = copies.collect();
    let settings = format!("models = {:?}", copies.iter().map(|it| &it.0).collect::<Vec<_>>());
    let mut files = vec![("flowlog.toml", settings.as_str()), ("Main.res", "let a = 1")];
    files.extend(copies.iter().map(|(name, text)| (name.as_str(), text.as_str())));
    let folder = folder_with(&files);
    let loaded = flowlog::rescript::load_project(&[folder.path().join("Main.res")]);
    assert_eq!(loaded.err().map(|fault| fault.to_string()), None);
}
