//! Findings as SARIF 2.1.0, for GitHub code scanning.

use std::hash::Hasher;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::findings::message;
use super::occurrence::Excerpt;
use crate::ir::Program;
use crate::query::flows::Finding;
use crate::query::graph::Kind;
use crate::source::{Diagnostic, Site};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
/// GitHub refuses a result with more than 10,000 steps, and shows 1,000.
const MAX_STEPS: usize = 1_000;

/// In the order of [`Kind`]: the id, the level, and what it means.
const RULES: [[&str; 3]; 2] = [
    ["data-flow", "error", "A high value reaches a low observer"],
    ["control-flow", "warning", "A high value decides what a low observer sees"],
];
const ADVICE: &str = "Follow the steps from the source. Remove the flow, pass the value through a \
    sanitizer, or put `// flowlog-ignore` on the line if the flow is intended.";

/// `problems` are the files that could not be analysed.
pub fn to_sarif(program: &Program, findings: &[Finding], problems: &[Diagnostic]) -> Value {
    let uris = uris(program);
    let location = |site: Site| {
        let Excerpt { place, text } = Excerpt::new(program, site);
        json!({ "physicalLocation": {
            "artifactLocation": { "uri": uris[site.file.index()], "uriBaseId": "%SRCROOT%" },
            "region": {
                "startLine": place.line, "startColumn": place.col,
                "endLine": place.end_line, "endColumn": place.end_col,
                "snippet": { "text": text },
            },
        }})
    };
    let mut repeats = FxHashMap::<u64, usize>::default();
    let results = findings.iter().map(|finding| {
        let [id, level, _] = RULES[finding.kind as usize];
        let (earlier, last) = finding.path.split_at(finding.path.len() - 1);
        let steps = earlier.iter().take(MAX_STEPS - 1).chain(last).map(|step| {
            let mut location = location(step.site);
            location["message"] = json!({ "text": format!("{}: {}", step.kind.name(), step.note) });
            json!({ "location": location, "kinds": [if step.kind == Kind::Data { "value" } else { "branch" }] })
        });
        let hash = fingerprint(&uris[finding.site.file.index()], finding, program);
        let repeat = repeats.entry(hash).and_modify(|count| *count += 1).or_insert(1);
        json!({
            "ruleId": id,
            "ruleIndex": finding.kind as usize,
            "level": level,
            "message": { "text": message(finding) },
            "locations": [location(finding.site)],
            "codeFlows": [{ "threadFlows": [{ "locations": steps.collect::<Value>() }] }],
            "partialFingerprints": { "flowlog/v1": format!("{hash:016x}:{repeat}") },
        })
    });
    let rules = RULES.map(|[id, level, meaning]| {
        json!({
            "id": id,
            "shortDescription": { "text": meaning },
            "fullDescription": { "text": format!("{meaning}, which breaks non-interference.") },
            "help": { "text": ADVICE },
            "defaultConfiguration": { "level": level },
            "properties": { "tags": ["security"] },
        })
    });
    let notifications = problems
        .iter()
        .map(|it| json!({ "level": "error", "message": { "text": it.to_string() } }));
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "flowlog", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{
                "executionSuccessful": problems.is_empty(),
                "toolExecutionNotifications": notifications.collect::<Value>(),
            }],
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Value>(),
        }],
    })
}

/// It has no line number, so it outlasts edits elsewhere in the file, and formatting.
fn fingerprint(uri: &str, finding: &Finding, program: &Program) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(format!("{uri}\0{}\0", finding.low).as_bytes());
    program
        .sources
        .text(finding.site)
        .split_whitespace()
        .for_each(|word| hasher.write(word.as_bytes()));
    hasher.finish()
}

/// Relative to the working folder if all files lie in it; or else to their repository or project.
fn uris(program: &Program) -> Vec<String> {
    let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
    let real = |name: &str| Path::new(name).canonicalize().unwrap_or_else(|_| here.join(name));
    let paths: Vec<PathBuf> = program.sources.iter().map(|(_, file)| real(&file.name)).collect();
    let has_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let above = || paths.iter().take(1).flat_map(|path| path.ancestors().skip(1)).filter(has_all);
    let root = (Some(here.as_path()).filter(has_all))
        .or_else(|| above().find(|folder| folder.join(".git").exists()))
        .or_else(|| above().find(|folder| crate::rescript::has_manifest(folder)))
        .or_else(|| above().next());
    let uri = |path: &PathBuf| {
        let relative = root.and_then(|root| path.strip_prefix(root).ok()).unwrap_or(path);
        let parts = relative.components().filter_map(|part| match part {
            Component::Normal(name) => {
                Some(utf8_percent_encode(&name.to_string_lossy(), ESCAPED).to_string())
            }
            _ => None,
        });
        parts.collect::<Vec<_>>().join("/")
    };
    paths.iter().map(uri).collect()
}
