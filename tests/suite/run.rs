//! `flowlog run`.

use crate::harness::{Finished, flowlog, flowlog_in, folder_with};

fn run(source: &str, flags: &[&str]) -> Finished {
    let folder = folder_with(&[("Main.res", source)]);
    flowlog_in(folder.path(), ["run", "Main.res"].iter().chain(flags))
}

#[track_caller]
fn printed(source: &str) -> String {
    run(source, &["--quiet"]).expect_status(0).stdout.replace('\n', " ").trim_end().to_owned()
}

#[track_caller]
fn assert_fails(source: &str, flags: &[&str], expected: &[&str]) {
    let errors = run(source, flags).expect_status(1).stderr;
    assert!(expected.iter().all(|part| errors.contains(part)), "{errors}");
}

#[test]
fn the_papers_first_example_gives_the_dependency_function_of_its_second() {
    let finished = flowlog(["run", "tests/calculus/paper-write-then-read.res"]).expect_status(0);
    let expected = "\
value   5
w       ν2^2 ↦ (∅, ∅)
        x^2 ↦ (∅, ∅)
        z^4 ↦ (∅, ∅)
        ν2^8 ↦ (∅, {z^7})
        y^9 ↦ (∅, {x^5})
order   {(2, 8), (5, 9), (7, 8)}
(L, V)  ({ν2^8, ν2^10}, {z^7, x^13})
";
    assert_eq!(finished.stdout, expected);
}

#[test]
fn values_of_the_calculus_are_printed_in_its_notation() {
    let source = "((TIMES 65536 32768), true, (), (ref 1)^7, (\\x. x)^9)";
    let answer = run(source, &["--format", "json"]).expect_status(0).json();
    assert_eq!(answer["value"], "(-2147483648, true, (), ν7, λ9)");
}

#[test]
fn a_case_depends_on_the_parts_that_any_pattern_tests_and_no_others() {
    let source = "(let a 1 (let b 2 (let c 3 (case (a, b, c) ((1, _, _), (_, 0, _)) (7, 8)))))";
    let answer = run(source, &["--format", "json"]).expect_status(0).json();
    let elements: Vec<_> =
        answer["V"].as_array().unwrap().iter().map(|it| &it["element"]).collect();
    assert_eq!(elements, ["a", "b"]);
}

#[test]
fn deep_recursion_needs_no_native_stack() {
    let source = "(let rec f (\\n. (case n (0, _) (0, (PLUS 1 (f (MINUS n 1)))))) (f 50000))";
    assert_eq!(run(source, &["--format", "json"]).expect_status(0).json()["value"], "50000");
}

#[test]
fn limits_end_a_diverging_program() {
    let source = "(let rec f (\\n. (f n)) (f 0))";
    assert_fails(source, &["--max-steps", "999"], &["limit of 999 steps", "Main.res:1:"]);
    assert_fails(source, &["--max-memory", "2"], &["limit of 2 MiB", "--max-memory"]);
}

#[test]
fn a_failed_match_is_reported_with_its_place() {
    let source = "(let x 3\n  (case x (0, 1) (5, 6)))";
    assert_fails(source, &[], &["no pattern matches the value 3", "Main.res:2:3"]);
    let answer = run(source, &["--format", "json"]).expect_status(1).json();
    assert!(answer["value"].is_null());
    assert_eq!(answer["error"]["place"], "Main.res:2:3");
}

#[test]
fn only_the_first_bindings_are_shown() {
    let shown =
        run("(let a 1 (let b 2 (let c 3 c)))", &["--bindings", "1"]).expect_status(0).stdout;
    assert!(shown.contains("a^1 ↦") && !shown.contains("b^2 ↦"), "{shown}");
    assert!(shown.contains("2 more bindings"), "{shown}");
}

#[test]
fn output_comes_before_the_results_and_alone_when_quiet() {
    let source = "let x = 6\nConsole.log2(\"x is\", x)\nConsole.error(\"aside\")";
    let finished = run(source, &[]).expect_status(0);
    assert!(finished.stdout.starts_with("x is 6\nvalue "), "{}", finished.stdout);
    assert_eq!(finished.stderr, "aside\n");
    assert_eq!(printed(source), "x is 6");
    assert_eq!(run(source, &["--format", "json"]).json()["output"], serde_json::json!(["x is 6"]));
}

#[test]
fn an_uncaught_exception_is_reported_where_it_was_thrown() {
    let expected = ["uncaught exception", "Not_found", "Main.res:2:3"];
    assert_fails("let f = () =>\n  throw(Not_found)\nf()", &[], &expected);
    assert_fails("let f = async () =>\n  throw(Not_found)\nlet _ = f()", &[], &expected);
}

#[test]
fn unknown_code_stops_a_run_only_when_it_is_used() {
    let source = "@val external now: unit => int = \"now\"\nConsole.log(1)\n";
    assert_eq!(printed(source), "1");
    assert_fails(&format!("{source}now()"), &[], &["now`, which is unknown code", "Main.res:3:1"]);
}

#[test]
fn a_closure_keeps_the_variables_of_its_own_turn_of_a_loop() {
    let source = "let all = []
        for i in 2 downto 0 { let twice = 2 * i; all->Array.push(() => i + twice) }
        all->Array.forEach(f => Console.log(f()))";
    assert_eq!(printed(source), "6 3 0");
}

#[test]
fn awaits_resume_in_order_and_timers_after_them_by_delay() {
    let source = r#"let task = async name => {
          Console.log(name ++ "1"); await Promise.resolve()
          Console.log(name ++ "2"); await Promise.resolve()
          Console.log(name ++ "3")
        }
        let sleep = delay => Promise.make((resolve, _) => setTimeout(() => resolve(), delay)->ignore)
        let late = async (name, delay) => { await sleep(delay); Console.log(name) }
        let _ = late("slow", 60000)
        let _ = late("fast", 5)
        let _ = Promise.make((_, _) => ())
        let _ = task("a")
        let _ = task("b")
        Console.log("end")"#;
    assert_eq!(printed(source), "a1 b1 end a2 b2 a3 b3 fast slow");
}
