//! Installed ReScript packages are read as far as the project reaches them.

use std::collections::BTreeSet;

use flowlog::load;

use crate::flows::{POLICY, lines_of, marked};
use crate::harness::{flowlog_in, folder_with};
use crate::lowering::assert_well_formed;

const KIT: &str = r#"
@val @scope("console") external print: 'a => unit = "log"
let last = ref("")
let info = text => Console.log(Text.decorate(text))
let shout = text => print(text)
let first = (text, _) => text
let remember = text => last := text
let recall = () => last.contents
let rec countdown = (n, text) => n == 0 ? text : countdown(n - 1, text)
let each = (items, visit) => items->Array.forEach(visit)
let token = () => "t"
module Quiet = {
  let ignored = ["debug"]
  let info = text => ignored->Array.includes(text)->ignore
}
module Logger = (Format: {let show: string => string}) => {
  let prefix = "> "
  let log = text => Console.log(prefix ++ Format.show(text))
}
"#;

fn project(main: &str) -> tempfile::TempDir {
    folder_with(&[
        ("rescript.json", r#"{"sources": "src", "dependencies": ["kit"]}"#),
        ("src/Main.res", main),
        ("node_modules/kit/rescript.json", r#"{"sources": "src", "dependencies": ["text"]}"#),
        ("node_modules/kit/src/Kit.res", KIT),
        ("node_modules/kit/src/Broken.res", "let send = ("),
        ("node_modules/text/bsconfig.json", r#"{"sources": "src"}"#),
        ("node_modules/text/src/Text.res", "let open_ = \"[\"\nlet decorate = it => open_ ++ it"),
        ("node_modules/text/src/Text.resi", "let decorate: string => string"),
    ])
}

/// The findings are on the marked lines of the project's own file, and runs agree with the rules.
#[track_caller]
fn assert_leaks(main: &str, policy: &[&str]) {
    let folder = project(main);
    assert_well_formed(&load::load(&[folder.path().into()], &Default::default()).unwrap().program);
    let found = flowlog_in(folder.path(), ["flows", ".", "--format=json"].iter().chain(policy));
    let found = found.expect_status(1).json();
    let files = found["findings"].as_array().unwrap().iter().map(|it| it["file"].as_str().unwrap());
    assert_eq!(BTreeSet::from_iter(files), ["src/Main.res"].into());
    assert_eq!(lines_of(&found), marked(main, "// leak"));
    flowlog_in(folder.path(), ["check", "."]).expect_status(0);
}

#[test]
fn a_finding_inside_a_dependency_is_at_the_project_s_call() {
    let main = r#"
let secret = "s"
Kit.info(secret) // leak
Kit.info("public")
Kit.shout(secret) // leak
Kit.Quiet.info(secret)
"#;
    assert_leaks(main, &POLICY);
}

#[test]
fn data_goes_through_a_dependency_as_its_source_says() {
    let main = r#"
let secret = "s"
Console.log(Kit.first(secret, "public")) // leak
Console.log(Kit.first("public", secret))
Kit.remember(secret)
Console.log(Kit.recall()) // leak
Console.log(Kit.countdown(3, secret)) // leak
Kit.each([secret], item => Console.log(item)) // leak
"#;
    assert_leaks(main, &POLICY);
}

#[test]
fn a_functor_of_a_dependency_is_applied() {
    let main = r#"
let secret = "s"
module Plain = Kit.Logger({let show = text => text})
module Masked = Kit.Logger({let show = _ => "***"})
Plain.log(secret) // leak
Masked.log("public")
"#;
    assert_leaks(main, &POLICY);
}

#[test]
fn a_policy_names_the_values_of_a_dependency() {
    let main = "\nKit.Quiet.info(Kit.token()) // leak\nKit.Quiet.info(\"public\")";
    assert_leaks(main, &["--high", "Kit.token", "--low", "Kit.Quiet.info"]);
}

#[test]
fn a_dependency_runs_and_only_what_is_used_is_lowered() {
    let folder = project("Kit.info(\"a\")");
    let finished = flowlog_in(folder.path(), ["run", "--quiet", "."]).expect_status(0);
    assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), ("[a\n", ""));
    let program = load::load(&[folder.path().into()], &Default::default()).unwrap().program;
    assert!(program.symbol("decorate").is_some() && program.symbol("countdown").is_none());
}

#[test]
fn a_file_of_a_dependency_that_does_not_parse_is_unknown_code_with_a_warning() {
    let folder = project("let secret = 1\nConsole.log(Broken.send(secret))");
    let finished = flowlog_in(folder.path(), ["flows", "."].iter().chain(&POLICY)).expect_status(1);
    assert!(finished.stderr.contains("kit/src/Broken.res"), "{}", finished.stderr);
}
