//! Findings as SARIF 2.1.0, for GitHub code scanning. [`Log`] is the way in.

mod fingerprints;
mod limits;

use std::io::{self, Write};
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::findings::{alert_message, warnings};
use super::occurrence::Excerpt;
use super::rows::Rows;
use super::style::counted;
use crate::query::flows::Finding;
use crate::query::graph::Kind;
use crate::query::rulebook::{Description, Severity};
use crate::query::triage::{Locations, State, Triage};
use crate::source::{Diagnostic, Site};
use fingerprints::Fingerprints;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');
/// A log with more results is not indented, which would make it three times as long.
const MOST_INDENTED_RESULTS: usize = 500;

pub struct Log<'a> {
    triage: &'a Triage<'a>,
    /// The files that could not be analysed.
    problems: &'a [Diagnostic],
    uris: Vec<String>,
    fingerprints: Fingerprints,
    /// The indices of the alerts that fit in the log.
    kept: Vec<usize>,
}

impl<'a> Log<'a> {
    /// A log within GitHub's limits.
    pub fn new(triage: &'a Triage, problems: &'a [Diagnostic]) -> io::Result<Self> {
        let at = &triage.locations;
        let uris = uris(at, at.root([at.repository(), at.working_folder(), at.project()]));
        let fingerprints = Fingerprints::new(triage);
        let mut log = Self { triage, problems, uris, fingerprints, kept: Vec::new() };
        limits::fit(&mut log)?;
        Ok(log)
    }

    /// Says what had to be left out, if anything.
    pub fn shortfall(&self) -> Option<String> {
        let left_out = self.triage.alerts.len() - self.kept.len();
        (left_out > 0).then(|| {
            format!(
                "the SARIF leaves out the {} of least severity, since GitHub takes at most 25,000 \
                 results and 10 MB compressed; --format json has every finding",
                counted(left_out, "result")
            )
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Document<Results> {
            #[serde(rename = "$schema")]
            schema: &'static str,
            version: &'static str,
            runs: [Run<Results>; 1],
        }
        #[derive(Serialize)]
        struct Run<Results> {
            #[serde(flatten)]
            head: Value,
            results: Results,
        }
        let results = Rows(|| self.kept.iter().map(|&index| self.result(index)));
        let runs = [Run { head: self.head(), results }];
        let document = Document { schema: SCHEMA, version: "2.1.0", runs };
        if self.kept.len() <= MOST_INDENTED_RESULTS {
            super::json::write_indented(out, &document)
        } else {
            super::json::write_compact(out, &document)
        }
    }

    fn head(&self) -> Value {
        let notification = |level, text| json!({ "level": level, "message": { "text": text } });
        let errors = self.problems.iter().map(|it| notification("error", it.to_string()));
        let warnings = self.shortfall().into_iter().chain(warnings(self.triage));
        let program = self.triage.program;
        let warnings =
            warnings.chain(super::omissions::unread(program)).chain(program.warnings.clone());
        let notifications = errors.chain(warnings.map(|text| notification("warning", text)));
        let rules: Value = self.triage.rulebook.descriptions().map(rule).collect();
        json!({
            "tool": { "driver": { "name": "flowlog", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{
                "executionSuccessful": self.problems.is_empty(),
                "toolExecutionNotifications": notifications.collect::<Value>(),
            }],
            "columnKind": "unicodeCodePoints",
        })
    }

    fn result(&self, index: usize) -> Value {
        let alert = &self.triage.alerts[index];
        let suppressions = match alert.state {
            State::Open => json!([]),
            State::Suppressed { reason: "" } => json!([{ "kind": "inSource" }]),
            State::Suppressed { reason } => {
                json!([{ "kind": "inSource", "justification": reason }])
            }
            State::InBaseline => {
                json!([{ "kind": "external", "justification": "in the baseline" }])
            }
        };
        let mut result = json!({
            "ruleId": alert.rule.id,
            "ruleIndex": self.triage.rulebook.descriptions().position(|it| it.id == alert.rule.id),
            "level": alert.rule.severity.name(),
            "message": { "text": alert_message(alert) },
            "locations": [self.location(alert.finding.site)],
            "codeFlows": [{ "threadFlows": [{}] }],
            "partialFingerprints": self.fingerprints.of(index),
            "suppressions": suppressions,
        });
        result["codeFlows"][0]["threadFlows"][0]["locations"] = self.steps(&alert.finding);
        if self.triage.gone.is_some() {
            result["baselineState"] =
                json!(if alert.state == State::Open { "new" } else { "unchanged" });
        }
        result
    }

    fn steps(&self, finding: &Finding) -> Value {
        let last = finding.path.len() - 1;
        let shown = finding.path.iter().enumerate();
        let shown = shown.filter(|&(index, _)| index + 1 < limits::MAX_STEPS || index == last);
        shown
            .map(|(index, step)| {
                let mut text = format!("{}: {}", step.kind.name(), step.note);
                if finding.gap() == Some(index) {
                    text += &format!(", after {} left out", counted(finding.omitted, "step"));
                }
                let kind = if step.kind == Kind::Data { "value" } else { "branch" };
                let mut row = json!({ "location": null, "kinds": [kind] });
                row["location"] = self.location(step.site);
                row["location"]["message"] = json!({ "text": text });
                row
            })
            .collect()
    }

    fn location(&self, site: Site) -> Value {
        let Excerpt { place, text } = Excerpt::new(self.triage.program, site);
        json!({ "physicalLocation": {
            "artifactLocation": { "uri": self.uris[site.file.index()], "uriBaseId": "%SRCROOT%" },
            "region": {
                "startLine": place.line, "startColumn": place.col,
                "endLine": place.end_line, "endColumn": place.end_col,
                "snippet": { "text": text },
            },
        }})
    }
}

fn rule(description: &Description) -> Value {
    let Description { id, severity, summary, help, cwe, .. } = description;
    // GitHub shows these scores as high, medium and low.
    let score = match severity {
        Severity::Error => "8.0",
        Severity::Warning => "5.0",
        Severity::Note => "2.0",
    };
    let weakness = cwe.map(|number| format!("external/cwe/cwe-{number:03}"));
    let tags: Vec<_> = ["security".to_owned()].into_iter().chain(weakness).collect();
    let first_paragraph = help.split("\n\n").next().unwrap_or_default().replace('\n', " ");
    let full = format!("{}. {first_paragraph}", summary.trim_end_matches('.'));
    let cut = |text: &str| text.chars().take(limits::MAX_DESCRIPTION).collect::<String>();
    json!({
        "id": id,
        "shortDescription": { "text": cut(summary) },
        "fullDescription": { "text": cut(&full) },
        "help": { "text": help, "markdown": help },
        "defaultConfiguration": { "level": severity.name() },
        "properties": { "tags": tags, "security-severity": score },
    })
}

fn uris(locations: &Locations, root: &Path) -> Vec<String> {
    let names = locations.names_from(root);
    names.iter().map(|name| utf8_percent_encode(name, ESCAPED).to_string()).collect()
}
