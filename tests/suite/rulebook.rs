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
