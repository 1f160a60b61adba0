//! Manifests, interfaces, dependencies and names across files.

use std::path::Path;

use flowlog::ir::{Form, Program};
use flowlog::rescript::{load_project, project_root};

use crate::harness::{Finished, flowlog_in, folder_with};

type Files<'a> = &'a [(&'a str, &'a str)];

const PLAIN: (&str, &str) = ("rescript.json", r#"{"name": "app", "sources": "src"}"#);

fn run(files: Files) -> Finished {
    flowlog_in(folder_with(files).path(), ["run", "--quiet", "."])
}

#[track_caller]
fn printed(files: Files) -> String {
    run(files).expect_status(0).stdout
}

fn loaded(files: Files, path: &str) -> Program {
    load_project(&[folder_with(files).path().join(path)]).unwrap().program
}

/// The names of the analysed files, without folders or suffixes.
fn analysed(files: Files) -> Vec<String> {
    let stem = |name| Path::new(name).file_stem().unwrap().to_string_lossy().into_owned();
    let program = loaded(files, "");
    let mut names: Vec<_> = program.sources.iter().map(|(_, file)| stem(&file.name)).collect();
    names.sort();
    names
}

fn forms(program: &Program) -> impl Iterator<Item = &Form> {
    program.points().iter().map(|&point| program.form(point))
}

/// The names of the unknown code, each with whether it is known to give a scalar.
fn unknown_code(program: &Program) -> Vec<(&str, bool)> {
    let foreigns = forms(program).filter_map(|form| match *form {
        Form::Foreign(id) => Some(program.foreign(id)),
        _ => None,
    });
    foreigns.map(|foreign| (program.text(foreign.name), foreign.scalar_result)).collect()
}

fn exported(program: &Program) -> Vec<&str> {
    let operands = forms(program).filter_map(|form| match *form {
        Form::Export(operand) => Some(program.form(operand)),
        _ => None,
    });
    let name = |operand: &Form| match *operand {
        Form::Variable(variable) => program.text(program.variable(variable).name),
        _ => panic!("only variables are exported"),
    };
    operands.map(name).collect()
}

#[test]
fn files_run_after_those_that_they_use() {
    let output = printed(&[
        PLAIN,
        ("src/A.res", "Console.log(B.number + 1)"),
        ("src/b.res", "let number = C.number + 1\nConsole.log(number)"),
        ("src/C.res", "let number = 1\nConsole.log(number)"),
    ]);
    assert_eq!(output, "1\n2\n3\n");
}

#[test]
fn every_form_of_sources_in_version_11_is_read() {
    let cases: [(&str, &[&str]); 7] = [
        (r#""src""#, &["A", "B"]),
        (r#"["src", "test", "absent"]"#, &["A", "B", "T"]),
        (r#"{"dir": "src", "subdirs": true}"#, &["A", "B", "C", "D"]),
        (r#"{"dir": "src", "subdirs": ["inner"]}"#, &["A", "B", "C"]),
        (r#"[{"dir": "src", "files": ["A.res"]}, {"dir": "test", "type": "dev"}]"#, &["A", "T"]),
        (r#"{"dir": "src", "files": {"excludes": ["A.res"]}}"#, &["B"]),
        (r#"{"dir": "src", "subdirs": true}, "ignored-dirs": ["deep"]"#, &["A", "B", "C"]),
    ];
    let names = ["src/A", "src/B", "src/inner/C", "src/inner/deep/D", "test/T"];
    let paths = names.map(|name| format!("{name}.res"));
    for name in ["rescript.json", "bsconfig.json"] {
        for (sources, expected) in cases {
            let manifest = format!("{{\n  // A comment.\n  \"sources\": {sources},\n}}");
            let mut files: Vec<_> = paths.iter().map(|path| (path.as_str(), "")).collect();
            files.push((name, &manifest));
            files.push(("package.json", r#"{"dependencies": {"rescript": "11.1.4"}}"#));
            assert_eq!(analysed(&files), expected, "{sources}");
        }
    }
}

#[test]
fn a_folder_without_a_manifest_means_its_own_sources() {
    let paths = ["A.res", "a/B.res", "node_modules/x/C.res", "lib/bs/D.res", "lib/ocaml/A.res"];
    assert_eq!(analysed(&paths.map(|path| (path, ""))), ["A", "B"]);
}

#[test]
fn of_two_modules_with_one_name_the_nearer_is_meant() {
    let output = printed(&[
        ("one/Name.res", "let text = \"one\""),
        ("two/Name.res", "let text = \"two\""),
        ("two/Main.res", "Console.log(Name.text)"),
    ]);
    assert_eq!(output, "two\n");
}

#[test]
fn open_flags_have_two_keys() {
    for flags in [r#""bsc-flags": ["-open Base"]"#, r#""compiler-flags": ["-open", "Base"]"#] {
        let output = printed(&[
            ("rescript.json", &format!(r#"{{"sources": "src", {flags}}}"#)),
            ("src/Base.res", "let greeting = \"hello\""),
            ("src/A.res", "Console.log(greeting)"),
        ]);
        assert_eq!(output, "hello\n");
    }
}

#[test]
fn packages_meet_through_their_namespaces() {
    let output = printed(&[
        PLAIN,
        ("app/rescript.json", r#"{"sources": "src", "bs-dependencies": ["@my/kit", "tools"]}"#),
        ("app/src/Main.res", "Console.log2(MyKit.Text.word, Box.Text.word)"),
        ("kit/rescript.json", r#"{"name": "@my/kit", "sources": "src", "namespace": true}"#),
        ("kit/src/Text.res", "let word = \"kit\""),
        ("tools/bsconfig.json", r#"{"name": "tools", "sources": "src", "namespace": "Box"}"#),
        ("tools/src/Text.res", "let word = \"box\""),
    ]);
    assert_eq!(output, "kit box\n");
}

#[test]
fn an_interface_hides_names_from_opens_and_from_the_outside() {
    let files = [
        PLAIN,
        ("src/A.res", "let shown = () => 1\nlet hidden = () => 2"),
        ("src/A.resi", "let shown: unit => int"),
        ("src/B.res", "%%private(let hidden = () => 3)\nopen A\nConsole.log(hidden())"),
    ];
    assert_eq!(printed(&files), "3\n");
    assert_eq!(exported(&loaded(&files, "")), ["shown"]);
}

#[test]
fn an_installed_dependency_gives_names_and_types_and_a_missing_one_is_unknown() {
    let files = [
        ("rescript.json", r#"{"sources": "src", "dependencies": ["kit", "absent"]}"#),
        ("src/A.res", "let size = a => a\nopen Kit\nAbsent.send(size(cast(1)))"),
        ("node_modules/kit/rescript.json", r#"{"name": "kit", "sources": "src"}"#),
        (
            "node_modules/kit/src/Kit.res",
            "@val external size: 'a => int = \"size\"\nexternal cast: 'a => 'b = \"%identity\"",
        ),
    ];
    assert_eq!(analysed(&files), ["A"]);
    assert_eq!(unknown_code(&loaded(&files, "")), [("Absent.send", false), ("Kit.size", true)]);
}

#[test]
fn a_project_hides_a_model_which_hides_the_installed_library() {
    let output = printed(&[
        ("rescript.json", r#"{"sources": "src", "dependencies": ["@rescript/react"]}"#),
        ("src/Option.res", "let getOr = (_, _) => \"own\""),
        ("src/A.res", "Console.log2(Option.getOr(None, 1), React.string(\"model\"))"),
        (
            "node_modules/@rescript/react/rescript.json",
            r#"{"name": "@rescript/react", "sources": "src"}"#,
        ),
        ("node_modules/@rescript/react/src/React.res", "let string = _ => %raw(`1`)"),
    ]);
    assert_eq!(output, "own model\n");
}

#[test]
fn the_compiler_version_decides_on_currying_and_the_library() {
    let output = printed(&[
        PLAIN,
        ("package.json", r#"{"devDependencies": {"rescript": "^10.1.4"}}"#),
        ("src/A.res", "let add = (a, b) => a + b\nJs.log([1, 2] |> Array.map(add(1)))"),
    ]);
    assert_eq!(output, "[ 2, 3 ]\n");
}

#[test]
fn the_compiler_version_decides_on_await_and_lazy() {
    let run = |version: &str, main| {
        let package = format!(r#"{{"dependencies": {{"rescript": "{version}"}}}}"#);
        let tasks = ("src/Tasks.res", "let await = (a, b) => a + b");
        printed(&[PLAIN, ("package.json", &package), tasks, ("src/Main.res", main)])
    };
    assert_eq!(run("9.1.4", "open Tasks\nJs.log(await(1, 2))"), "3\n");
    assert_eq!(run("11.1.4", "Js.log(Lazy.force(lazy [1]))"), "[ 1 ]\n");
    assert_eq!(run("12.2.0", "let lazy = [5, 6]\nJs.log(lazy [1])"), "6\n");
}

#[test]
fn jsx_calls_the_configured_module() {
    let html = "module Elements = {let jsx = (tag, _) => `<${tag}>`}";
    for (setting, attribute) in
        [(r#", "jsx": {"module": "Html"}"#, ""), ("", "@@jsxConfig({module_: \"Html\"})")]
    {
        let output = printed(&[
            ("rescript.json", &format!(r#"{{"sources": "src"{setting}}}"#)),
            ("src/Html.res", html),
            ("src/A.res", &format!("{attribute}\nConsole.log(<br />)")),
        ]);
        assert_eq!(output, "<br>\n");
    }
}

#[test]
fn a_piped_constructor_is_that_of_the_function_s_file() {
    let output = printed(&[
        PLAIN,
        ("src/A.res", "Console.log(Span(1, 5)->B.width)"),
        ("src/B.res", "type t = Span(int, int)\nlet width = (Span(from, to_)) => to_ - from"),
    ]);
    assert_eq!(output, "4\n");
}

#[test]
fn one_file_alone_takes_its_neighbours_as_unknown_code() {
    let files = [PLAIN, ("src/A.res", "B.f(1)"), ("src/B.res", "let f: int => int = a => a")];
    assert_eq!(unknown_code(&loaded(&files, "src/A.res")), [("B.f", true)]);
}

#[test]
fn a_file_that_does_not_parse_is_reported_and_the_rest_goes_on() {
    let files = [PLAIN, ("src/A.res", "let f = () => B.f()\nConsole.log(1)"), ("src/B.res", "let")];
    let Finished { stdout, stderr, .. } = run(&files).expect_status(2);
    assert_eq!(stdout, "1\n");
    assert!(stderr.contains("B.res:1:4"), "{stderr}");
    assert_eq!(unknown_code(&loaded(&files, "")), [("B.f", false)]);
}

#[test]
fn a_faulty_interface_is_reported_and_its_file_is_still_read() {
    let files = [PLAIN, ("src/A.res", "Console.log(1)"), ("src/A.resi", "let a = 1")];
    let Finished { stdout, stderr, .. } = run(&files).expect_status(2);
    assert_eq!(stdout, "1\n");
    assert!(stderr.contains("A.resi:1:7"), "{stderr}");
}

#[test]
fn a_faulty_manifest_or_an_empty_folder_is_refused() {
    let faulty = run(&[("rescript.json", "{\n  \"sources\" 1\n}"), ("src/A.res", "")]);
    let message = faulty.expect_status(2).stderr;
    assert!(message.contains("rescript.json:2:13"), "{message}");
    assert!(run(&[PLAIN, ("Src2/A.res", "")]).expect_status(2).stderr.contains("such as `src`"));
    assert!(run(&[PLAIN]).expect_status(2).stderr.contains("there are no .res files"));
}

#[test]
fn files_that_seem_to_use_each_other_stay_connected() {
    let output = printed(&[
        ("A.res", "let one = () => 1\nConsole.log(B.two())"),
        ("B.res", "let two = () => 2\nlet later = () => A.one()"),
    ]);
    assert_eq!(output, "2\n");
}

#[test]
fn many_files_are_read_in_parallel_and_in_order() {
    let files: Vec<_> =
        (10..50).map(|index| (format!("M{index}.res"), format!("Console.log({index})"))).collect();
    let files: Vec<_> = files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
    let Finished { stdout, stderr, .. } = run(&files).expect_status(0);
    assert!(stdout.lines().map(|line| line.parse::<u32>().unwrap()).eq(10..50));
    assert_eq!(stderr, "", "no progress is drawn into a pipe");
}

#[test]
fn a_file_belongs_to_the_project_that_lists_it() {
    let folder = folder_with(&[PLAIN, ("src/A.res", ""), ("scratch/B.res", "")]);
    assert_eq!(project_root(&folder.path().join("src/A.res")).as_deref(), Some(folder.path()));
    assert_eq!(project_root(&folder.path().join("scratch/B.res")), None);
}
