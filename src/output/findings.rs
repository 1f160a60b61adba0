//! What `flows` found, as text and as JSON.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use super::occurrence::{Excerpt, Place};
use super::rows::Rows;
use super::style::{ALARM, FAINT, SOURCE, counted, paint};
use crate::ir::Program;
use crate::query::flows::{Confidence, Finding};
use crate::query::graph::Kind;
use crate::query::triage::{Alert, Triage};
use crate::source::{Site, Sources};

const EXCERPT_WIDTH: usize = 44;

pub fn message(finding: &Finding) -> String {
    let Finding { high, low, kind, .. } = finding;
    match kind {
        Kind::Data => format!("`{high}` reaches `{low}` as data"),
        Kind::Control => format!("`{high}` reaches `{low}` through a decision"),
    }
}

/// What an assumed finding takes for granted.
pub fn assumption(finding: &Finding) -> String {
    let names: Vec<_> =
        finding.assumes.iter().map(|name| format!("`{}`", name.escape_debug())).collect();
    let code = if names.is_empty() { "unknown code".to_owned() } else { names.join(" or ") };
    format!("that {code} writes to an argument, remembers one, calls back or throws")
}

/// In the rule's own words, if it has any.
pub fn alert_message(Alert { rule, finding, .. }: &Alert) -> String {
    match &rule.message {
        Some(text) => text.replace("{high}", &finding.high).replace("{low}", &finding.low),
        None => message(finding),
    }
}

/// The comments and the baseline's entries that no longer serve.
pub fn warnings(triage: &Triage) -> Vec<String> {
    let unused = triage.unused_suppressions.iter().map(|&site| {
        format!(
            "{}: this `flowlog-ignore` is unused: it suppresses nothing",
            triage.program.sources.place(site)
        )
    });
    let gone = triage.gone.iter().flatten().map(|it| {
        format!(
            "{}: an entry of the baseline is gone: `{}` no longer reaches `{}` ({})",
            it.file, it.high, it.code, it.rule
        )
        .replace(crate::source::is_obeyed, "\u{fffd}")
    });
    unused.chain(gone).collect()
}

/// What the rules' limits on paths have left out.
pub fn left_out(triage: &Triage) -> Option<String> {
    let count = triage.distant + triage.narrowed;
    let flows = counted(count, "more flow");
    let fault = if triage.narrowed > 0 { "long or doubtful" } else { "long" };
    (count > 0).then(|| {
        format!("left out {flows} whose paths are {fault}; --max-steps 0 shows every flow")
    })
}

/// Unless `every_path` is set, findings with one source and one sink function share the first's path.
pub fn write_text(triage: &Triage, every_path: bool, out: &mut dyn Write) -> io::Result<()> {
    let sources = &triage.program.sources;
    for group in groups(triage, every_path) {
        let (first, others) = (group[0], &group[1..]);
        let label = match first.rule {
            rule if rule.is_named() => format!("{}[{}]: ", rule.severity.name(), rule.id),
            _ => String::new(),
        };
        let title = paint(ALARM, label + &alert_message(first));
        writeln!(out, "{}: {title}", sources.place(first.finding.site))?;
        write_path(sources, &first.finding, others, out)?;
        if first.finding.confidence == Confidence::Assumed {
            writeln!(out, "  assumed  {}", assumption(&first.finding))?;
        }
        writeln!(out)?;
    }
    let (flows, places) = (triage.open().count(), counted(triage.observed, "observed place"));
    let noun = if triage.gone.is_some() { "new flow" } else { "flow" };
    write!(out, "{} in {places}", counted(flows, noun))?;
    for (count, state) in
        [(triage.suppressed_count(), "suppressed"), (triage.baseline_count(), "in the baseline")]
    {
        if count > 0 {
            write!(out, ", and {count} {state}")?;
        }
    }
    writeln!(out)?;
    super::omissions::write_text(triage.program, out)
}

fn traced_first<'a>(triage: &'a Triage) -> impl Iterator<Item = &'a Alert<'a>> {
    let of = move |confidence| triage.open().filter(move |it| it.finding.confidence == confidence);
    of(Confidence::Traced).chain(of(Confidence::Assumed))
}

fn groups<'a>(triage: &'a Triage, every_path: bool) -> Vec<Vec<&'a Alert<'a>>> {
    let mut groups: Vec<Vec<&Alert>> = Vec::new();
    let mut group_of = FxHashMap::default();
    for alert in traced_first(triage) {
        let Finding { low, kind, confidence, path, site, .. } = &alert.finding;
        let key = (
            &alert.rule.id,
            path[0].site,
            low,
            (*kind as u8, *confidence as u8),
            every_path.then_some(site),
        );
        let group = *group_of.entry(key).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(alert);
    }
    groups
}

/// The steps of a finding, and then the places of the `others` in its group.
fn write_path(
    sources: &Sources,
    finding: &Finding,
    others: &[&Alert],
    out: &mut dyn Write,
) -> io::Result<()> {
    let row = |label, site: Site, note| {
        (label, [sources.place(site), sources.excerpt(site, EXCERPT_WIDTH)], note)
    };
    let steps = finding.path.iter().enumerate().map(|(index, step)| {
        row(if index == 0 { "source" } else { step.kind.name() }, step.site, step.note.as_str())
    });
    let others = others.iter().map(|it| row("also", it.finding.site, "from the same source"));
    let rows: Vec<_> = steps.chain(others).collect();
    let [a, b] =
        [0, 1].map(|at| rows.iter().map(|row| row.1[at].chars().count()).max().unwrap_or(0));
    for (index, (label, [place, text], note)) in rows.into_iter().enumerate() {
        if finding.gap() == Some(index) {
            writeln!(out, "  … {}; --full-paths shows all", counted(finding.omitted, "more step"))?;
        }
        let (place, text) =
            (paint(FAINT, format!("{place:a$}")), paint(SOURCE, format!("{text:b$}")));
        writeln!(out, "  {label:7}  {place}  {text}  {note}")?;
    }
    Ok(())
}

pub fn to_json(triage: &Triage) -> impl Serialize {
    #[derive(Serialize)]
    struct Document<Findings> {
        findings: Findings,
        #[serde(flatten)]
        rest: Value,
    }
    let program = triage.program;
    let unused = triage.unused_suppressions.iter().map(|&site| Place::new(program, site));
    let mut rest = json!({
        "suppressed": triage.suppressed_count(),
        "observed": triage.observed,
        "too_long": triage.distant,
        "narrowed": triage.narrowed,
        "unused_suppressions": unused.collect::<Vec<_>>(),
    });
    if let Some(gone) = &triage.gone {
        rest["baseline"] = json!({ "matched": triage.baseline_count(), "gone": gone });
    }
    let findings = Rows(move || traced_first(triage).map(move |it| alert_json(program, it)));
    super::omissions::added_to(Document { findings, rest }, program)
}

fn alert_json(program: &Program, alert: &Alert) -> Value {
    let Alert { rule, finding, .. } = alert;
    let steps = finding.path.iter().map(|step| {
        let mut row = json!(Excerpt::new(program, step.site));
        (row["kind"], row["note"]) = (json!(step.kind.name()), json!(step.note));
        row
    });
    let mut row = json!(Excerpt::new(program, finding.site));
    (row["rule"], row["severity"]) = (json!(rule.id), json!(rule.severity.name()));
    row["message"] = json!(alert_message(alert));
    (row["high"], row["low"]) = (json!(finding.high), json!(finding.low));
    (row["confidence"], row["assumes"]) =
        (json!(finding.confidence.name()), json!(finding.assumes));
    (row["kind"], row["path"]) = (json!(finding.kind.name()), steps.collect());
    row["omitted"] = json!(finding.omitted);
    row
}
