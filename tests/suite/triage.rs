//! Keeping `flows` in CI: baselines, suppressions, what fails, and output that stays short.

use std::path::Path;

use crate::flows::{POLICY, flows, lines_of};
use crate::harness::{Finished, flowlog_in, folder_with};

const MANIFEST: (&str, &str) = ("rescript.json", r#"{"name": "a", "sources": "src"}"#);
const RULE: (&str, &str) = ("flowlog.toml", "high = [\"secret\"]\nlow = [\"Console.*\"]\n");
const OLD: &str = "let secret = 1
let first = () => Console.log(secret)
let second = () => Console.log2(\"é\", secret)
";

/// A project whose two findings are in `base.json`.
fn adopted() -> tempfile::TempDir {
    let folder = folder_with(&[MANIFEST, RULE, ("src/A.res", OLD)]);
    flowlog_in(folder.path(), ["flows", "--write-baseline", "base.json"]).expect_status(0);
    folder
}

fn write(folder: &Path, name: &str, text: &str) {
    std::fs::write(folder.join(name), text).unwrap();
}

fn baseline_in(folder: &Path) -> String {
    std::fs::read_to_string(folder.join("base.json")).unwrap()
}

fn against_baseline(folder: &Path) -> Finished {
    flowlog_in(folder, ["flows", "--baseline", "base.json", "--format", "json"])
}

#[test]
fn a_baseline_has_a_version_and_a_line_for_each_finding() {
    let expected = r#"{
  "version": 1,
  "findings": [
    {"file":"src/A.res","under":"first","rule":"data-flow","high":"secret","low":"Console.log","code":"Console.log(secret)"},
    {"file":"src/A.res","under":"second","rule":"data-flow","high":"secret","low":"Console.log2","code":"Console.log2(\"é\", secret)"}
  ]
}
"#;
    assert_eq!(baseline_in(adopted().path()), expected);
}

#[test]
fn a_baseline_outlasts_moved_lines_and_formatting() {
    let folder = adopted();
    let edited = "// A comment.\nlet secret = 1\n\nlet renamed = () =>\n  Console.log2(\n    \"é\",\n    secret,\n  )\nlet first = () => Console.log(secret)\n";
    write(folder.path(), "src/A.res", edited);
    let finished = against_baseline(folder.path()).expect_status(0);
    assert_eq!(finished.json()["baseline"], serde_json::json!({ "matched": 2, "gone": [] }));
}

#[test]
fn a_baseline_outlasts_a_renamed_file_but_not_a_copy() {
    let folder = adopted();
    let source = folder.path().join("src");
    std::fs::rename(source.join("A.res"), source.join("B.res")).unwrap();
    assert_eq!(against_baseline(folder.path()).expect_status(0).stderr, "");
    write(&source, "A.res", OLD);
    let found = against_baseline(folder.path()).expect_status(1).json();
    let files: Vec<_> =
        found["findings"].as_array().unwrap().iter().map(|it| &it["file"]).collect();
    assert_eq!(files, ["src/B.res", "src/B.res"]);
}

#[test]
fn a_new_finding_fails_even_with_the_text_of_an_old_one() {
    let folder = adopted();
    let added = OLD.replace("let first", "let added = () => Console.log(secret)\nlet first");
    write(folder.path(), "src/A.res", &added);
    assert_eq!(lines_of(&against_baseline(folder.path()).expect_status(1).json()), [2].into());
}

#[test]
fn an_entry_that_is_gone_is_named() {
    let folder = adopted();
    write(folder.path(), "src/A.res", &OLD.replace("log(secret)", "log(0)"));
    let finished = against_baseline(folder.path()).expect_status(0);
    assert_eq!(finished.json()["baseline"]["gone"][0]["code"], "Console.log(secret)");
    assert!(finished.stderr.contains("src/A.res: an entry of the baseline is gone"));
}

#[test]
fn a_baseline_serves_from_any_folder() {
    let folder = adopted();
    let arguments = ["flows", "--baseline", "../base.json"];
    let finished = flowlog_in(&folder.path().join("src"), arguments).expect_status(0);
    assert_eq!(finished.stdout, "0 new flows in 2 observed places, and 2 in the baseline\n");
}

#[test]
fn a_baseline_and_a_policy_read_the_same_as_windows_saves_them() {
    let folder = adopted();
    let clean = against_baseline(folder.path()).stdout;
    let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    write(folder.path(), "base.json", &saved(&baseline_in(folder.path())));
    write(folder.path(), RULE.0, &saved(RULE.1));
    assert_eq!(against_baseline(folder.path()).expect_status(0).stdout, clean);
}

#[test]
fn a_damaged_baseline_is_an_error_with_its_place() {
    let folder = adopted();
    let whole = baseline_in(folder.path());
    for (text, place, cause) in [
        (whole.replace("    {\"file", "<<<<<<< HEAD\n{\"file"), "base.json:4:1", "damaged"),
        (whole.replace("\"low\"", "\"lo\""), "base.json:4:", "`lo`"),
        (whole.replace(": 1", ": 2"), "base.json:2:3", "version 2"),
        (whole[..40].to_owned(), "base.json:4:", "damaged"),
        (String::new(), "base.json:1:1", "damaged"),
    ] {
        write(folder.path(), "base.json", &text);
        let errors = against_baseline(folder.path()).expect_status(2).stderr;
        assert!(errors.contains(place) && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_run_that_cannot_read_every_file_leaves_the_old_baseline() {
    let folder = adopted();
    let before = baseline_in(folder.path());
    write(folder.path(), "src/Broken.res", "let = 1");
    write(folder.path(), "src/A.res", "let secret = 1\nConsole.log(0)");
    flowlog_in(folder.path(), ["flows", "--write-baseline", "base.json"]).expect_status(2);
    assert_eq!(baseline_in(folder.path()), before);
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_baseline_whole() {
    let folder = adopted();
    let before = baseline_in(folder.path());
    write(folder.path(), "src/A.res", &(OLD.to_owned() + &"Console.log(secret)\n".repeat(100)));
    // No file may grow past one block, as on a full disk.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" flows --write-baseline base.json";
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_flowlog")]).current_dir(folder.path());
    let output = command.output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write base.json"));
    assert_eq!((output.status.code(), baseline_in(folder.path())), (Some(2), before));
}

#[test]
fn fail_on_sets_the_least_severity_that_fails() {
    let decision = "let secret = 1\nif secret > 0 { Console.log(1) }";
    let data = "let secret = 1\nConsole.log(secret)";
    for (text, least, status) in
        [(decision, "warning", 1), (decision, "error", 0), (data, "error", 1), (data, "never", 0)]
    {
        let finished = flows(text, &[&POLICY[..], &["--fail-on", least]].concat());
        assert!(finished.expect_status(status).stdout.contains("1 flow"));
    }
}

#[test]
fn a_suppression_can_name_rules_and_an_unused_one_is_reported() {
    let text = "let secret = 1
Console.log(secret) // flowlog-ignore[other, data-flow]: a test key
Console.log(secret) // flowlog-ignore[control-flow]
// flowlog-ignore
Console.log(0)
Console.log(('\"', secret)) /* flowlog-ignore */
let help = `
// flowlog-ignore
`
";
    let finished = flows(text, &[&POLICY[..], &["--format", "json"]].concat()).expect_status(1);
    let found = finished.json();
    assert_eq!(lines_of(&found), [3].into());
    let unused = found["unused_suppressions"].as_array().unwrap();
    assert_eq!(unused.iter().map(|it| &it["line"]).collect::<Vec<_>>(), [3, 4]);
    assert!(finished.stderr.contains("Main.res:4:4: this `flowlog-ignore` is unused"));
}

#[test]
fn findings_with_one_source_and_one_sink_function_share_a_path() {
    let text =
        "let secret = 1\nConsole.log(secret)\nConsole.error(secret)\nConsole.log(secret + 1)";
    let shown = flows(text, &["--high", "secret", "--low", "Console.*"]).stdout;
    let starting = |word| shown.lines().filter(|it| it.trim_start().starts_with(word)).count();
    assert_eq!([starting("source"), starting("also     Main.res:4:1")], [2, 1], "{shown}");
    assert!(shown.ends_with("3 flows in 3 observed places\n"));
}

#[test]
fn a_long_path_loses_its_middle_unless_all_is_asked_for() {
    let chain: String = (0..60).map(|n| format!("let v{} = v{n} + 1\n", n + 1)).collect();
    let text = format!("let secret = 1\nlet v0 = secret\n{chain}Console.log(v60)");
    let run = |flags: &[&str]| flows(&text, &[&POLICY[..], flags].concat());
    let short = run(&["--format", "json"]).json()["findings"][0].take();
    let full = run(&["--format", "json", "--full-paths"]).json()["findings"][0].take();
    let (ends, all) = (short["path"].as_array().unwrap(), full["path"].as_array().unwrap());
    assert_eq!(*ends, [&all[..20], &all[all.len() - 20..]].concat());
    assert_eq!((&short["omitted"], &full["omitted"]), (&(all.len() - 40).into(), &0.into()));
    assert!(run(&[]).stdout.contains(&format!("… {} more steps", all.len() - 40)));
    assert!(
        run(&["--format", "sarif"]).stdout.contains(&format!("{} steps left out", all.len() - 40))
    );
}

#[test]
fn a_baseline_replaces_only_a_baseline() {
    let folder = adopted();
    let before = baseline_in(folder.path());
    let write_to = |name| flowlog_in(folder.path(), ["flows", "--write-baseline", name]);
    assert!(write_to(MANIFEST.0).expect_status(2).stderr.contains("a file of its own"));
    assert_eq!(std::fs::read_to_string(folder.path().join(MANIFEST.0)).unwrap(), MANIFEST.1);
    write(folder.path(), "base.json", &format!("<<<<<<< ours\n{before}"));
    write_to("base.json").expect_status(0);
    assert_eq!(baseline_in(folder.path()), before);
}
