//! Policy files with named rules.

use crate::harness::{Finished, flowlog_in, folder_with};

const PROGRAM: &str = "let token = 1
let email = 2
let mask = _ => 0
let track = _ => ()
Console.log(token)
track(email)
track(mask(email))
track(token)
";
const RULES: &str = r#"
[lists]
trackers = ["track"]

[rules.token-in-log]
high = ["token"]
low = ["Console.*"]
cwe = 532

[rules.email-tracked]
high = ["email"]
low = ["{trackers}"]
sanitizer = ["mask"]
severity = "note"
message = "{high} is sent by {low}"
"#;

fn flows(policy: &str, flags: &[&str]) -> Finished {
    let folder = folder_with(&[("flowlog.toml", policy), ("src/Main.res", PROGRAM)]);
    flowlog_in(folder.path(), ["flows"].iter().chain(flags))
}

/// Each finding as `LINE RULE`.
fn found(policy: &str, flags: &[&str]) -> Vec<String> {
    let answer = flows(policy, &[flags, &["--format", "json"]].concat()).json();
    let findings = answer["findings"].as_array().unwrap().iter();
    findings.map(|it| format!("{} {}", it["line"], it["rule"].as_str().unwrap())).collect()
}

#[test]
fn each_rule_has_its_own_names_severity_and_message() {
    assert_eq!(found(RULES, &[]), ["5 token-in-log", "6 email-tracked"]);
    let shown = flows(RULES, &[]).expect_status(1).stdout;
    assert!(shown.contains("src/Main.res:6:1: note[email-tracked]: email is sent by track\n"));
    assert!(shown.contains("5:1: error[token-in-log]: `token` reaches `Console.log` as data\n"));
}

#[test]
fn names_outside_any_rule_make_one_more() {
    let policy = format!("high = [\"token\"]\n{RULES}");
    let expected = ["5 token-in-log", "6 email-tracked", "8 data-flow"];
    assert_eq!(found(&policy, &["--low", "{trackers}"]), expected);
}

#[test]
fn a_rule_can_be_switched_off_or_chosen() {
    assert_eq!(found(&format!("{RULES}enabled = false"), &[]), ["5 token-in-log"]);
    assert_eq!(found(RULES, &["--rule", "email-tracked"]), ["6 email-tracked"]);
    let refused = flows(RULES, &["--rule", "email-traked"]).expect_status(2);
    assert!(refused.stderr.contains("did you mean `email-tracked`"), "{}", refused.stderr);
}

#[test]
fn paths_can_be_excluded_for_one_rule_or_for_all() {
    assert_eq!(found(&format!("{RULES}exclude = [\"src/*.res\"]"), &[]), ["5 token-in-log"]);
    for (pattern, count) in
        [("src", 0), ("./src/", 0), ("M*.res", 0), ("**/Main.res", 0), ("/Main.res", 2), ("sr", 2)]
    {
        assert_eq!(
            found(&format!("exclude = [{pattern:?}]\n{RULES}"), &[]).len(),
            count,
            "{pattern}"
        );
        assert_eq!(found(RULES, &["--exclude", pattern]).len(), count, "{pattern}");
    }
}

#[test]
fn a_name_that_matches_nothing_is_a_warning_with_near_names() {
    let finished = flows(&RULES.replace("[\"email\"]", "[\"emial\"]"), &[]).expect_status(1);
    let expected = "warning: in `email-tracked`, the high name `emial` matches nothing";
    assert!(finished.stderr.contains(expected) && finished.stderr.contains("did you mean `email`"));
}

#[test]
fn a_damaged_policy_is_an_error_with_its_place() {
    for (right, wrong, place, cause) in [
        ("\"note\"", "\"grave\"", "14:12", "`warning`"),
        ("{trackers}", "{tracker}", "12:8", "did you mean `trackers`"),
        ("high = [\"token\"]", "", "5:8", "no `high` names"),
        ("cwe = 532", "exclude = [\"a**\"]", "8:12", "no pattern"),
        ("Console.*", "log($, x)", "7:8", "`x` in place of an argument"),
        ("[\"track\"]", "[\"{logs}\"]", "3:13", "another list"),
        ("cwe", "cew", "8:1", "`cew`"),
        ("token-in-log", "data-flow", "5:8", "without a name"),
        ("[lists]", "[lists", "2:7", "`]`"),
    ] {
        let errors = flows(&RULES.replace(right, wrong), &[]).expect_status(2).stderr;
        assert!(
            errors.contains(&format!("flowlog.toml:{place}")) && errors.contains(cause),
            "{errors}"
        );
    }
}

const LEAKS: &str = r#"module Logger = { let write = _ => () }
@val @scope("localStorage") external save: (string, string) => unit = "setItem"
let signIn = account => {
  Console.log(account["password"])
  save("key", account["apiKey"])
  Console.log(account["token"])
  Logger.write(account["password"])
}
"#;

/// The lines with a finding. No name may get a warning.
fn built_in(policy: &str) -> Vec<u64> {
    let folder = folder_with(&[("flowlog.toml", policy), ("Main.res", LEAKS)]);
    let finished = flowlog_in(folder.path(), ["flows", "--format", "json"]);
    assert_eq!(finished.stderr, "");
    crate::flows::lines_of(&finished.json()).into_iter().collect()
}

#[test]
fn a_policy_extends_or_switches_off_the_built_in_rules() {
    assert_eq!(built_in(""), [4, 5]);
    assert_eq!(built_in("[lists]\nsecrets = [\".token\", \"!.apiKey\"]"), [4, 6]);
    assert_eq!(built_in("[rules.secret-in-log]\nlow = [\"Logger.write\"]"), [4, 5, 7]);
    assert_eq!(built_in("[rules.secret-in-log]\nenabled = false"), [5]);
    assert_eq!(built_in("builtin = false\n[rules.secret-in-log]"), [4]);
}

#[test]
fn names_outside_any_rule_run_alone_unless_the_file_asks_for_more() {
    let policy = "high = [\".token\"]\nlow = [\"{logs}\"]\ndata-only = true\n";
    assert_eq!(built_in(policy), [6]);
    assert_eq!(built_in(&format!("{policy}builtin = true")), [4, 5, 6]);
}

#[test]
fn a_copy_of_the_built_in_policy_holds_as_it_is_changed() {
    let copy = crate::harness::flowlog(["rules", "--builtin"]).expect_status(0).stdout;
    assert_eq!(built_in(&copy), [4, 5]);
    assert_eq!(built_in(&copy.replace("\".apiKey\",", "")), [4]);
}

#[test]
fn each_built_in_rule_has_a_weakness_an_example_and_a_remedy() {
    let listed = crate::harness::flowlog(["rules"]).expect_status(0).stdout;
    assert_eq!(listed.lines().count(), 12);
    for id in listed.lines().filter_map(|line| line.split(' ').next()) {
        let help = crate::harness::flowlog(["rules", id]).expect_status(0).stdout;
        assert!(help.contains("(CWE-") && help.matches("```rescript").count() == 2, "{help}");
    }
}

#[test]
fn init_writes_a_policy_from_what_the_project_uses() {
    let test = ("tests/Try.res", "let password = \"x\"\nConsole.log(password)");
    let folder = folder_with(&[("Main.res", LEAKS), test]);
    flowlog_in(folder.path(), ["init"]).expect_status(0);
    let written = std::fs::read_to_string(folder.path().join("flowlog.toml")).unwrap();
    assert!(written.contains("exclude = [\"tests\"]") && written.contains(".apiKey, .password"));
    assert_eq!(built_in(&written), [4, 5]);
    let adopted = written.replace("# secrets =", "secrets =").replace("# logs =", "logs =");
    assert_eq!(built_in(&adopted), [4, 5, 6, 7]);
    assert!(flowlog_in(folder.path(), ["init"]).expect_status(2).stderr.contains("--force"));
}

#[test]
fn a_flow_that_a_rule_gives_up_is_counted() {
    let run = |key: &str, flags: &[&str]| {
        let policy = format!("[rules.own]\nhigh = [\"row\"]\nlow = [\"Console.log\"]\n{key}");
        let program = "let row = {\"size\": 1}\nConsole.log(row[\"size\"])\nConsole.log(row)";
        let folder = folder_with(&[("flowlog.toml", &policy), ("Main.res", program)]);
        let finished = flowlog_in(folder.path(), [&["flows", "--format", "json"], flags].concat());
        let answer = finished.json();
        assert_eq!(finished.stderr.contains("--max-steps 0"), answer["narrowed"] != 0);
        (Vec::from_iter(crate::flows::lines_of(&answer)), answer["narrowed"].as_u64().unwrap())
    };
    assert_eq!(run("", &[]), (vec![2, 3], 0));
    assert_eq!(run("whole-only = true", &[]), (vec![3], 1));
    assert_eq!(run("whole-only = true", &["--max-steps", "0"]), (vec![2, 3], 0));
}

#[test]
fn a_flow_with_too_long_a_path_is_counted_and_left_out() {
    let steps = "let text = text ++ \"!\"\n".repeat(30);
    let program = format!(
        "let password = \"x\"\nConsole.log(password)\nlet text = password\n{steps}Console.log(text)\n"
    );
    let run = |policy: &str, flags: &[&str]| {
        let folder = folder_with(&[("flowlog.toml", policy), ("Main.res", &program)]);
        let finished = flowlog_in(folder.path(), [&["flows", "--format", "json"], flags].concat());
        let answer = finished.json();
        assert_eq!(finished.stderr.contains("--max-steps 0"), answer["too_long"] != 0);
        (Vec::from_iter(crate::flows::lines_of(&answer)), answer["too_long"].as_u64().unwrap())
    };
    assert_eq!(run("", &[]), (vec![2], 1));
    assert_eq!(run("", &["--max-steps", "0"]), (vec![2, 34], 0));
    assert_eq!(run("max-steps = 1", &[]), (vec![], 2));
    assert_eq!(run("[rules.secret-in-log]\nmax-steps = 500", &[]), (vec![2, 34], 0));
    assert_eq!(run("", &["--high", "password", "--low", "Console.log"]), (vec![2, 34], 0));
}
