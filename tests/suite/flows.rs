//! `flowlog flows`: policies, and the formats.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::harness::{Finished, flowlog, flowlog_in, folder_with};

pub const POLICY: [&str; 4] = ["--high", "secret", "--low", "Console.log"];

pub fn lines_of(findings: &Value) -> BTreeSet<u64> {
    findings["findings"].as_array().unwrap().iter().map(|it| it["line"].as_u64().unwrap()).collect()
}

pub fn marked(text: &str, mark: &str) -> BTreeSet<u64> {
    (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.ends_with(mark))
        .map(|(number, _)| number)
        .collect()
}

pub fn flows(text: &str, flags: &[&str]) -> Finished {
    let folder = folder_with(&[("Main.res", text)]);
    flowlog_in(folder.path(), ["flows", "Main.res"].iter().chain(flags))
}

/// The findings must be on the lines marked `// leak`, and on no others.
#[track_caller]
fn assert_leaks(text: &str, policy: &[&str]) {
    let expected = marked(text, "// leak");
    let found = flows(text, &[policy, &["--format", "json"]].concat());
    assert_eq!(lines_of(&found.expect_status(i32::from(!expected.is_empty())).json()), expected);
}

#[test]
fn follows_an_input_through_state_and_props() {
    let app = "
module Preview = {
  @react.component
  let make = (~text, ~count) => {
    Console.log(text) // leak
    Console.log(count)
    <p> {React.string(text)} </p>
  }
}

@react.component
let make = () => {
  let (text, setText) = React.useState(() => \"\")
  let (count, setCount) = React.useState(() => 0)
  <form>
    <input
      value=text
      onChange={event => {
        let typed = ReactEvent.Form.target(event)[\"value\"]
        setText(_ => typed)
      }}
    />
    <button onClick={_ => setCount(n => n + 1)}> {React.string(\"more\")} </button>
    <Preview text count />
  </form>
}
";
    assert_leaks(app, &["--high", "typed", "--low", "Console.log"]);
    assert_leaks(app, &["--high", "ReactEvent.Form.target", "--low", "Console.log"]);
}

#[test]
fn props_that_a_parent_adds_to_its_children_are_data() {
    let app = r#"
let secret = "s"
module Cloned = {
  @react.component
  let make = (~token="") => Console.log(token) // leak
}
module Untouched = {
  @react.component
  let make = (~token="") => Console.log(token)
}
module Parent = {
  @react.component
  let make = (~children) =>
    React.Children.map(children, child => React.cloneElement(child, {"token": secret}))
}
let page = <div> <Parent> <hr /> {React.array([<Cloned />])} </Parent> <Untouched /> </div>
"#;
    assert_leaks(app, &[&POLICY[..], &["--data-only"]].concat());
}

#[test]
fn names_fields_functions_and_qualified_values() {
    let text = "
module Config = { let apiKey = \"k\"; let region = \"eu\" }
module Alias = Config
module Out = Console
type user = {name: string, cardNumber: string}
let token = () => { Console.log(\"fetching\"); \"t\" }
let user = {name: \"n\", cardNumber: \"4\"}
let say = Out.error
open Alias
say(apiKey) // leak
say(region)
Console.log(user.name)
Console.log(user) // leak
let {cardNumber: digits} = user
Console.log2(1, digits) // leak
Console.log(token()) // leak
[apiKey]->Array.forEach(Console.log) // leak
";
    assert_leaks(
        text,
        &[
            "--high",
            "Config.api*",
            "--high",
            ".cardNumber",
            "--high",
            "token",
            "--low",
            "Console.*",
        ],
    );
}

#[test]
fn a_low_variable_or_field_observes_what_it_holds() {
    let text = "
type entry = {mutable shown: int, hidden: int}
let secret = 1
let low = ref(0) // leak
let lowest = 2
low := secret
let entry = {shown: 0, hidden: secret}
entry.shown = secret // leak
";
    assert_leaks(text, &["--high", "secret", "--low", "low*", "--low", ".shown"]);
}

#[test]
fn reads_the_calculus() {
    let text = "(let h 1 (let r (ref 0)\n(let u (case h (0, _) ((r := 1), ()))\n(let l (!r) // leak\nl))))";
    assert_leaks(text, &["--high", "h", "--low", "l"]);
}

#[test]
fn a_low_function_given_to_unknown_code_observes_what_that_knows() {
    let text = "
@val external later: ('a => unit, 'a) => unit = \"later\"
let secret = 1
later(Console.log, secret) // leak
";
    assert_leaks(text, &POLICY);
}

#[test]
fn a_sanitizer_declassifies_its_results_alone() {
    let text = "
@val external hash: int => {..} = \"hash\"
let secret = 1
let mask = x => {
  Console.log(x) // leak
  (x, ref(x))
}
let (part, cell) = mask(secret)
Console.log((part, cell))
Console.log(hash(secret))
Console.log([secret]->Array.map(hash))
cell := secret
Console.log(cell) // leak
";
    assert_leaks(text, &[&POLICY[..], &["--sanitizer", "mask", "--sanitizer", "hash"]].concat());
}

#[test]
fn data_only_leaves_out_decisions() {
    let text = "
let secret = 1
if secret > 0 { Console.log(1) }
Console.log(secret > 0 ? 1 : 2)
Console.log([1, 2][secret])
Console.log(switch secret { | 0 => 0 | other => other }) // leak
";
    assert_leaks(text, &[&POLICY[..], &["--data-only"]].concat());
    let all = flows(text, &[&POLICY[..], &["--format", "json"]].concat()).json();
    let kinds: Vec<_> =
        all["findings"].as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["control", "control", "control", "data"]);
}

#[test]
fn a_comment_suppresses_one_finding() {
    let text = "
let secret = \"s\"
Console.log(secret) // flowlog-ignore: a test key
Console.log(secret) // leak
// flowlog-ignore
Console.log(secret)
Console.log(\"// flowlog-ignore\" ++ secret) // leak
";
    assert_leaks(text, &POLICY);
    assert!(flows(text, &POLICY).stdout.contains("2 suppressed"));
}

#[test]
fn a_name_that_matches_nothing_is_an_error_with_near_names() {
    let text = "let secret = {\"cardNumber\": 1}\nConsole.log(secret)";
    for (high, low, near) in [
        ("secert", "Console.log", "`secret`"),
        (".cardnumber", "Console.log", "`.cardNumber`"),
        ("secret", "Consol.log", "`Console.log`"),
    ] {
        let finished = flows(text, &["--high", high, "--low", low]).expect_status(2);
        assert!(finished.stderr.contains(&format!("did you mean {near}")), "{}", finished.stderr);
    }
    assert!(flows(text, &["--high", "secret"]).expect_status(2).stderr.contains("--low"));
}

#[test]
fn reads_the_policy_from_a_file() {
    let program = (
        "src/Main.res",
        "let secret = 1\nlet mask = _ => 0\nConsole.log(secret)\nConsole.log(mask(secret))",
    );
    let policy =
        "high = [\"secret\"]\nlow = [\"Console.log\"]\nsanitizer = [\"mask\"]\ndata-only = true\n";
    let folder = folder_with(&[program, ("flowlog.toml", policy), ("typo.toml", "\nhihg = []")]);
    let found = flowlog(["flows", folder.path().join("src").to_str().unwrap(), "--format", "json"]);
    assert_eq!(lines_of(&found.expect_status(1).json()), [3].into());
    let refused =
        flowlog_in(folder.path(), ["flows", ".", "--config", "typo.toml"]).expect_status(2);
    assert!(
        refused.stderr.contains("typo.toml:2:1") && refused.stderr.contains("hihg"),
        "{}",
        refused.stderr
    );
}

#[test]
fn a_path_returns_to_its_own_caller() {
    let text = "let secret = 1\nlet id = x => x\nlet other = id(2)\nlet mine = id(secret)\nConsole.log(other + mine)";
    let found = flows(text, &[&POLICY[..], &["--format", "json"]].concat()).json();
    let steps = found["findings"][0]["path"].as_array().unwrap();
    let mut lines: Vec<_> = steps.iter().map(|step| step["line"].as_u64().unwrap()).collect();
    lines.dedup();
    assert_eq!(lines, [1, 4, 2, 4, 5]);
}

#[test]
fn sarif_has_relative_uris_code_flows_and_fingerprints_that_outlast_edits() {
    let results = |text: &str| {
        let folder = folder_with(&[
            ("rescript.json", r#"{"name": "a", "sources": "my src"}"#),
            ("my src/A.res", text),
        ]);
        let arguments = ["flows", folder.path().to_str().unwrap(), "--format", "sarif"];
        let sarif =
            flowlog_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments.iter().chain(&POLICY));
        sarif.expect_status(1).json()["runs"][0]["results"].take()
    };
    let text = "let secret = 1\nConsole.log(secret)\nConsole.log(secret)\n";
    let (first, moved) = (results(text), results(&format!("\n\n{text}")));
    assert_eq!(
        first[0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "my%20src/A.res"
    );
    let source = &first[0]["codeFlows"][0]["threadFlows"][0]["locations"][0]["location"];
    assert_eq!(source["physicalLocation"]["region"]["startLine"], 1);
    assert_eq!(first[1]["partialFingerprints"], moved[1]["partialFingerprints"]);
    assert_ne!(first[0]["partialFingerprints"], first[1]["partialFingerprints"]);
}

#[test]
fn a_finding_says_what_it_assumes_of_unknown_code() {
    let text = "let secret = 1
let box = ref(0)
Missing.fill(box, secret)
Console.log(box.contents)
Console.log(Missing.encode(secret))";
    let found = |flags: &[&str]| {
        let all = flows(text, &[&POLICY[..], &["--format", "json"], flags].concat()).json();
        let row = |it: &Value| format!("{} {} {}", it["line"], it["confidence"], it["assumes"]);
        all["findings"].as_array().unwrap().iter().map(row).collect::<Vec<_>>()
    };
    assert_eq!(found(&[]), [r#"5 "traced" []"#, r#"4 "assumed" ["Missing.fill"]"#]);
    assert_eq!(found(&["--traced-only"]), [r#"5 "traced" []"#]);
    assert!(flows(text, &POLICY).stdout.contains("assumed  that `Missing.fill`"));
}

#[test]
fn a_path_is_shortest_with_the_steps_inside_calls() {
    let steps = "  let text = text ++ \"!\"\n".repeat(10);
    let program = format!(
        "let secret = \"x\"\nlet long = text => {{\n{steps}  text\n}}\nlet _ = long(\"\")\n\
         let first = secret\nlet second = first\nConsole.log(long(secret) ++ second)\n"
    );
    let answer = flows(&program, &[&POLICY[..], &["--format", "json"]].concat()).json();
    let path = answer["findings"][0]["path"].as_array().unwrap().iter();
    let lines: BTreeSet<_> = path.map(|step| step["line"].as_u64().unwrap()).collect();
    assert_eq!(Vec::from_iter(lines), [1, 16, 17, 18]);
}
