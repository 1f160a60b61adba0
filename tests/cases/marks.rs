//! `flows` must report each line that ends in `// leak`, and none that ends in `// safe`.
//!
//! A file's policy is [`POLICY`], or what follows `// flows:` on its first line. A case that is a
//! folder has `command.txt`, with the working folder, a colon and the arguments.

use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use crate::harness::flowlog_in;

const POLICY: &str = "--high secret --low Console.log";

pub fn are_reported(case: &Path) {
    let (folder, command) = command_of(case);
    let arguments = shlex::split(&format!("{} --format json", command.trim())).unwrap();
    let finished = flowlog_in(&folder, arguments);
    assert!(finished.status < 2, "{}", finished.stderr);
    let place = |finding: &serde_json::Value| {
        let file = folder.join(finding["file"].as_str().unwrap()).canonicalize().unwrap();
        (file, finding["line"].as_u64().unwrap())
    };
    let found = finished.json()["findings"].as_array().unwrap().iter().map(place).collect();
    let (leaks, safe) = (marked(case, "// leak"), marked(case, "// safe"));
    let (missed, false_alarms) = (&leaks - &found, &safe & &found);
    assert!(
        missed.is_empty() && false_alarms.is_empty(),
        "missed {missed:?}, false alarms {false_alarms:?}"
    );
}

fn command_of(case: &Path) -> (PathBuf, String) {
    if case.is_dir() {
        let text = read_to_string(case.join("command.txt")).unwrap();
        let (folder, command) = text.split_once(':').expect("a folder and a command");
        return (case.join(folder), command.to_owned());
    }
    let text = read_to_string(case).unwrap();
    let policy = text.lines().next().and_then(|it| it.strip_prefix("// flows:")).unwrap_or(POLICY);
    let name = case.file_name().unwrap().display();
    (case.parent().unwrap().into(), format!("flows {name} {policy}"))
}

/// The marked lines of a source file, or of all those below a folder.
fn marked(path: &Path, mark: &str) -> BTreeSet<(PathBuf, u64)> {
    if path.is_dir() {
        return path.read_dir().unwrap().flat_map(|it| marked(&it.unwrap().path(), mark)).collect();
    }
    if path.extension().is_none_or(|suffix| suffix != "res") {
        return BTreeSet::new();
    }
    let (file, text) = (path.canonicalize().unwrap(), read_to_string(path).unwrap());
    let lines = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with(mark));
    lines.map(|(number, _)| (file.clone(), number)).collect()
}
