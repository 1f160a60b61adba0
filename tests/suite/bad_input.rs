//! Bad input gets status 2 and a short diagnostic with its place. Untidy input gets the right result.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use flowlog::calculus::{MAX_NESTING, MAX_PATTERN_NESTING};
use flowlog::generate::Family;
use flowlog::source::MAX_FILE_BYTES;

use crate::harness::{Finished, flowlog, flowlog_in, folder_with};

fn infer(bytes: impl AsRef<[u8]>, options: &[&str]) -> Finished {
    let folder = folder_with(&[]);
    std::fs::write(folder.path().join("a.res"), bytes).unwrap();
    flowlog_in(folder.path(), ["infer", "a.res"].iter().chain(options))
}

#[track_caller]
fn assert_refused(finished: Finished, expected: &[&str]) {
    let Finished { stdout, stderr, .. } = finished.expect_status(2);
    assert_eq!(stdout, "");
    assert!(stderr.len() < 1000, "the diagnostic has {} bytes", stderr.len());
    for part in expected {
        assert!(stderr.contains(part), "{part:?} is not in:\n{stderr}");
    }
}

#[track_caller]
fn assert_each_refused(cases: &[(&str, &str, &str)]) {
    for (text, place, cause) in cases {
        assert_refused(infer(text, &[]), &[&format!("a.res:{place}\n"), cause]);
    }
}

fn spawn(arguments: &[&str], input: &str) -> std::process::Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flowlog"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

#[test]
fn a_diagnostic_shows_the_line_and_marks_the_fault() {
    let expected = "\
error: unbound variable `y`
 --> a.res:2:11
  |
2 |   (PLUS é y))
  |           ^
";
    assert_eq!(infer("(let é 1\n  (PLUS é y))", &[]).expect_status(2).stderr, expected);
}

#[test]
fn syntax_errors() {
    assert_each_refused(&[
        ("(let x 1 x\n\n", "1:11", "expected `)`, found the end of the file"),
        ("(let x 1 x))", "1:12", "expected the end of the program"),
        ("(let x 1)", "1:9", "expected an occurrence"),
        ("(let x 1 (λ y y))", "1:15", "expected `.` after the parameter"),
        ("(let f 1 (f 1 2))", "1:15", "an application has one argument"),
        ("(let x 1^ x)", "1:11", "a label's number"),
        ("(let x 1 (case x () (1)))", "1:19", "expected a pattern"),
        ("(let x 1 @)", "1:10", "found `@`"),
        ("let x = 1\nlet = 2\n", "2:5", "expected"),
    ]);
}

#[test]
fn faults_of_scope_labels_and_arms() {
    assert_each_refused(&[
        ("(let x x 1)", "1:8", "unbound variable `x`"),
        ("(PLUS (let x 1 x) x)", "1:19", "unbound variable `x`"),
        ("(case 1 (x, _) (x, x))", "1:20", "unbound variable `x`"),
        ("(PLUS 1^4 2^4)", "1:13", "repeated label"),
        ("(case 1 (0, _) (1))", "1:1", "patterns and arms: 2 and 1"),
        ("(case 1 (_) (1, 2))", "1:1", "patterns and arms: 1 and 2"),
        ("(case (1, 2) ((x, x)) (x))", "1:19", "bound twice"),
        ("(let rec x 1 x)", "1:1", "must bind an abstraction"),
        ("(PLUS 1 2147483648)", "1:9", "integer is too large"),
        ("(PLUS 1 2^2147483648)", "1:11", "label is too large"),
    ]);
}

#[test]
fn ill_typed_use() {
    assert_each_refused(&[
        ("(!5)", "1:3", "only a reference can be read: expected ref<_>, found int"),
        ("((ref 1) 2)", "1:2", "only a function can be called"),
        ("(1 := 2)", "1:2", "only a reference can be written"),
        ("((ref 1) := true)", "1:13", "expected int, found bool"),
        ("(PLUS 1 (ref 2))", "1:9", "expected int, found ref<int>"),
        (r"((\r. (!r)) 1)", "1:13", "the argument does not fit"),
        ("(case 1 ((a, b)) (a))", "1:7", "a pattern does not fit"),
        ("(case 1 (0, _) (1, (ref 1)))", "1:20", "the arms of a `case` differ"),
        (r"(\f. (f f))", "1:9", "would contain itself"),
        // A reference is not polymorphic, or this would add to a Boolean.
        (
            r"(let r (ref (\x. x)) (let _ (r := (\y. (PLUS y 1))) ((!r) true)))",
            "1:59",
            "found bool",
        ),
    ]);
}

#[test]
fn the_syntax_that_got_further_is_reported() {
    assert_each_refused(&[
        ("(x => x)(1)\nlet = 2\n", "2:5", "expected"),
        ("(let x 1 (x => x))", "1:13", "expected an occurrence"),
    ]);
    infer("(1 + 2)->Console.log\n", &[]).expect_status(0);
}

#[test]
fn the_guess_can_be_overridden() {
    assert_refused(infer("(let x 1 x)", &["--syntax", "rescript"]), &["a.res:1:2"]);
    assert_refused(infer("let x = 1", &["--syntax", "calculus"]), &["a.res:1:1"]);
    assert_refused(infer("", &["--syntax", "calculus"]), &["a.res:1:1", "the end of the file"]);
}

#[test]
fn a_long_line_or_token_is_cut() {
    let (gap, name) = (" ".repeat(100_000), "n".repeat(100_000));
    assert_refused(infer(format!("(let x 1{gap}{name}{gap})"), &[]), &["a.res:1:100009", "…"]);
    assert_refused(infer(format!("let x = 1{gap}{name}{gap}"), &[]), &["a.res:1:100010", "…"]);
}

#[test]
fn control_codes_do_not_reach_the_terminal() {
    let stderr = infer("(let x 1 \u{7}\u{1b}[2J)", &[]).expect_status(2).stderr;
    assert!(!stderr.contains(['\u{7}', '\u{1b}']), "{stderr:?}");
}

#[test]
fn missing_and_binary_files() {
    assert_refused(flowlog(["infer", "absent.res"]), &["absent.res", "no such file"]);
    assert_refused(infer(b"\x7fELF\x02\x01\x01\0\0\0\0\0", &[]), &["a.res", "binary"]);
}

#[test]
fn a_program_of_the_calculus_is_one_file() {
    let folder = folder_with(&[("a.res", "(ref 1)"), ("b.res", "let b = 1")]);
    assert_refused(flowlog_in(folder.path(), ["infer", "a.res", "b.res"]), &["a.res", "one file"]);
}

#[test]
fn a_file_past_the_size_limit() {
    let folder = folder_with(&[]);
    let file = std::fs::File::create(folder.path().join("a.res")).unwrap();
    file.set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_refused(flowlog_in(folder.path(), ["infer", "a.res"]), &["a.res", "limit of 64 MiB"]);
}

#[test]
fn nesting_past_the_limits() {
    let place = format!("a.res:1:{}", MAX_NESTING + 1);
    assert_refused(
        infer("(".repeat(MAX_NESTING + 1), &[]),
        &[&place, "nest deeper than the limit"],
    );
    let pattern = format!("(case 1 ({}", "(".repeat(MAX_PATTERN_NESTING + 1));
    assert_refused(infer(pattern, &[]), &["a.res:1:", "patterns nest deeper than the limit"]);
    let rescript = format!("let x = {}1{}", "[".repeat(20_000), "]".repeat(20_000));
    assert_refused(infer(rescript, &[]), &["a.res:1:", "nest"]);
}

#[test]
fn types_past_the_limit() {
    let double = |n| format!(r"(let f{n} (\x. (f{0} (f{0} x))) ", n - 1);
    let chain: String = (1..=40).map(double).collect();
    let text = format!(r"(let f0 (\x. (x, x)) {chain} 1{})", ")".repeat(40));
    assert_refused(infer(text, &[]), &["a.res:1:", "the types grow past the limit"]);
}

#[test]
fn other_encodings_give_the_clean_result() {
    let programs =
        ["// café\n(let é (ref 1)\n  (!é))\n", "// café\nlet r = ref(\"é\")\nr := \"è\"\n"];
    for clean in programs {
        let expected = infer(clean, &[]).expect_status(0).stdout;
        let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 4] = [
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        ];
        for bytes in variants {
            assert_eq!(infer(bytes, &[]).expect_status(0).stdout, expected);
        }
    }
}

#[test]
fn standard_input_is_read_and_named() {
    assert!(spawn(&["infer", "-"], "(ref 1)").wait_with_output().unwrap().status.success());
    let output = spawn(&["infer", "-"], "(!1)").wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("<stdin>:1:3"));
}

#[test]
fn a_closed_pipe_does_not_hide_a_finding() {
    let program = format!("let secret = 1\n{}", "Console.log(secret)\n".repeat(3000));
    for format in ["text", "json", "sarif"] {
        let command = ["flows", "-", "--high=secret", "--low=Console.log", "--format", format];
        let mut child = spawn(&command, &program);
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(1), "{format}");
    }
}

#[test]
fn nothing_turns_the_direction_of_the_terminal_s_text() {
    let text = "let secret = 1\nlet \\\"x\u{202e}\" = ref((\"a\u{202e}b\u{2066}\", secret))\nConsole.log(\\\"x\u{202e}\")";
    let folder = folder_with(&[("A.res", text), ("Broken.res", "let a = (\"\u{202e}\",")]);
    for command in [
        "flows A.res --high secret --low Console.log",
        "infer A.res",
        "infer Broken.res",
        "slice A.res:3",
        "aliases A.res:2:5",
    ] {
        for format in ["text", "json"] {
            let finished =
                flowlog_in(folder.path(), command.split(' ').chain(["--format", format]));
            let printed = finished.stdout + &finished.stderr;
            assert!(!printed.contains(['\u{202e}', '\u{2066}']), "{command}: {printed}");
            assert!(
                printed.contains('\u{fffd}') || printed.contains("\\u202e"),
                "{command}: {printed}"
            );
        }
    }
}

#[test]
fn a_file_that_does_not_parse_is_named_in_every_format() {
    let folder = folder_with(&[
        ("rescript.json", r#"{"sources": "."}"#),
        ("A.res", "let secret = 1\nConsole.log(Broken.pass(secret))"),
        ("Broken.res", "let pass = ("),
    ]);
    for (command, formats, status) in [
        ("flows --high secret --low Console.log", "text json sarif", 1),
        ("unknowns", "text json", 0),
        ("infer .", "text json", 0),
        ("slice A.res:2", "text json", 0),
        ("aliases A.res:1:5", "text json", 0),
    ] {
        for format in formats.split(' ') {
            let words = || command.split(' ').chain(["--format", format]);
            let refused = flowlog_in(folder.path(), words()).expect_status(2);
            assert!(refused.stderr.contains("--keep-going"), "{}", refused.stderr);
            let accepted = flowlog_in(folder.path(), words().chain(["--keep-going"]));
            let stdout = accepted.expect_status(status).stdout;
            assert!(
                stdout.contains("Broken.res") && stdout == refused.stdout,
                "{command}: {stdout}"
            );
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    // The results are far larger than a pipe's buffer.
    let program = Family::Writes.source(1500, 0);
    for format in ["text", "json"] {
        let mut child = spawn(&["infer", "-", "--all", "--format", format], &program);
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(output.status.code(), Some(0));
    }
}
