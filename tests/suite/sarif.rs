//! What GitHub needs of `flows --format sarif`. `scripts/check-sarif` validates whole logs.

use serde_json::{Value, json};

use crate::flows::{POLICY, flows};
use crate::harness::{flowlog_in, folder_with};

const TEXT: &str = "let secret = 1
Console.log(secret) // flowlog-ignore: a test key
Console.log(secret)
";

fn run_of(text: &str) -> Value {
    flows(text, &[&POLICY[..], &["--format", "sarif"]].concat()).json()["runs"][0].take()
}

#[test]
fn paths_start_at_the_repository_and_fingerprints_stay_as_released() {
    let folder = folder_with(&[(".git/HEAD", ""), ("packages/app/src/A.res", TEXT)]);
    let arguments = ["flows", "--format", "sarif"].iter().chain(&POLICY);
    let log = flowlog_in(&folder.path().join("packages/app"), arguments).json();
    let result = &log["runs"][0]["results"][1];
    let file = &result["locations"][0]["physicalLocation"]["artifactLocation"];
    assert_eq!(file["uri"], "packages/app/src/A.res");
    assert_eq!(result["ruleId"], "data-flow");
    assert_eq!(result["partialFingerprints"]["flowlog/v1"], "6d656195a3240f86:1");
    assert!(result["partialFingerprints"]["primaryLocationLineHash"].is_string());
}

#[test]
fn a_suppressed_finding_is_kept_with_its_reason() {
    let results = &run_of(TEXT)["results"];
    let expected = json!([{ "kind": "inSource", "justification": "a test key" }]);
    assert_eq!((&results[0]["suppressions"], &results[1]["suppressions"]), (&expected, &json!([])));
}

#[test]
fn a_baseline_marks_results_as_new_or_unchanged() {
    let folder = folder_with(&[("A.res", "let secret = 1\nConsole.log(secret)\n")]);
    let run =
        |flags: &[&str]| flowlog_in(folder.path(), ["flows"].iter().chain(flags).chain(&POLICY));
    run(&["--write-baseline", "base.json"]).expect_status(0);
    std::fs::write(folder.path().join("B.res"), "Console.log(A.secret)").unwrap();
    let log = run(&["--baseline", "base.json", "--format", "sarif"]).expect_status(1).json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!(
        results.iter().map(|it| &it["baselineState"]).collect::<Vec<_>>(),
        ["unchanged", "new"]
    );
}

#[test]
fn a_rule_has_a_security_severity_tags_and_help() {
    let policy = "builtin = false\n[rules.mine]\nhigh = [\"secret\"]\nlow = [\"Console.log\"]\nseverity = \"warning\"\ncwe = 79\nhelp = \"Do *not*.\"";
    let folder = folder_with(&[("A.res", TEXT), ("flowlog.toml", policy)]);
    let run = flowlog_in(folder.path(), ["flows", "--format", "sarif"]).json()["runs"][0].take();
    let result = &run["results"][0];
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!([&rule["id"], &result["ruleId"], &result["level"]], ["mine", "mine", "warning"]);
    let expected =
        json!({ "tags": ["security", "external/cwe/cwe-079"], "security-severity": "5.0" });
    assert_eq!((&rule["properties"], &rule["help"]["markdown"]), (&expected, &json!("Do *not*.")));
}
