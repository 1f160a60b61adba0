//! What `flows` found, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Excerpt;
use super::style::{ALARM, FAINT, SOURCE, counted, paint};
use crate::ir::Program;
use crate::query::flows::{Answer, Finding};
use crate::query::graph::Kind;

/// The text leaves out the middle of a longer path.
const LONGEST_PATH: usize = 40;
const EXCERPT_WIDTH: usize = 44;

pub fn message(finding: &Finding) -> String {
    let Finding { high, low, kind, .. } = finding;
    match kind {
        Kind::Data => format!("`{high}` reaches `{low}` as data"),
        Kind::Control => format!("`{high}` reaches `{low}` through a decision"),
    }
}

pub fn write_text(program: &Program, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let sources = &program.sources;
    for finding in &answer.findings {
        writeln!(out, "{}: {}", sources.place(finding.site), paint(ALARM, message(finding)))?;
        let skipped = LONGEST_PATH / 2..finding.path.len().saturating_sub(LONGEST_PATH / 2);
        let shown = finding.path.iter().enumerate().filter(|(index, _)| !skipped.contains(index));
        let rows: Vec<_> = shown
            .map(|(index, it)| {
                (index, it, [sources.place(it.site), sources.excerpt(it.site, EXCERPT_WIDTH)])
            })
            .collect();
        let [a, b] =
            [0, 1].map(|at| rows.iter().map(|row| row.2[at].chars().count()).max().unwrap_or(0));
        for (index, step, [place, text]) in rows {
            if index == skipped.end && !skipped.is_empty() {
                writeln!(
                    out,
                    "  … {}; --format json has all",
                    counted(skipped.len(), "more step")
                )?;
            }
            let kind = if index == 0 { "source" } else { step.kind.name() };
            let (place, text) =
                (paint(FAINT, format!("{place:a$}")), paint(SOURCE, format!("{text:b$}")));
            writeln!(out, "  {kind:7}  {place}  {text}  {}", step.note)?;
        }
        writeln!(out)?;
    }
    let (flows, places) =
        (counted(answer.findings.len(), "flow"), counted(answer.observed, "observed place"));
    match answer.suppressed {
        0 => writeln!(out, "{flows} in {places}"),
        suppressed => writeln!(out, "{flows} in {places}, and {suppressed} suppressed"),
    }
}

pub fn to_json(program: &Program, answer: &Answer) -> Value {
    let findings = answer.findings.iter().map(|finding| {
        let steps = finding.path.iter().map(|step| {
            let mut row = json!(Excerpt::new(program, step.site));
            (row["kind"], row["note"]) = (json!(step.kind.name()), json!(step.note));
            row
        });
        let mut row = json!(Excerpt::new(program, finding.site));
        (row["high"], row["low"]) = (json!(finding.high), json!(finding.low));
        (row["kind"], row["path"]) = (json!(finding.kind.name()), steps.collect());
        row
    });
    json!({ "findings": findings.collect::<Value>(), "suppressed": answer.suppressed, "observed": answer.observed })
}
