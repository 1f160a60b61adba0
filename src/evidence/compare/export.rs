//! Comparisons for other programs: [`to_json`] and [`write_csv`].

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{Comparison, Example, Findings, Relation, Sample, Total, Verdict, compared_names};
use crate::evidence::baseline::Exceeded;
use crate::output::csv;
use crate::source::Diagnostic;

pub fn to_json(comparisons: &[Comparison], samples: &[Sample], total: &Total) -> Value {
    let samples = samples.iter().map(|sample| {
        let mut object = comparison_json(&sample.comparison);
        object["source"] = json!(sample.source);
        object
    });
    json!({
        "programs": comparisons.iter().map(comparison_json).collect::<Value>(),
        "samples": samples.collect::<Value>(),
        "total": total_json(total),
    })
}

fn comparison_json(comparison: &Comparison) -> Value {
    let engines = compared_names().zip(&comparison.engines).map(|(name, findings)| {
        let mut object = json!({ "outcome": outcome(findings) });
        if let Ok(findings) = findings {
            add_findings(&mut object, findings);
            let examples = findings.examples.iter().map(|Example { kind, relation, row, place }| {
                json!({ "kind": kind.name(), "relation": relation, "row": row, "place": place })
            });
            object["rows"] = examples.collect();
        }
        (name.to_owned(), object)
    });
    json!({
        "name": comparison.name,
        "points": comparison.points,
        "compared_points": comparison.compared_points,
        "monomorphic": comparison.monomorphic,
        "fails": comparison.fails(),
        "engines": engines.collect::<Map<_, _>>(),
    })
}

fn total_json(total: &Total) -> Value {
    let engines = compared_names().zip(&total.engines).map(|(name, engine)| {
        let verdicts = Verdict::ALL.iter().zip(engine.verdicts);
        let verdicts = verdicts.map(|(verdict, count)| (verdict.name().to_owned(), json!(count)));
        let mut object = json!({
            "programs": verdicts.collect::<Map<_, _>>(),
            "over_a_limit": engine.over_a_limit,
            "share_only_baseline": engine.saving(),
            "share_only_flowlog": engine.excess(),
        });
        add_findings(&mut object, &engine.findings);
        (name.to_owned(), object)
    });
    json!({
        "programs": total.programs,
        "points": total.points,
        "monomorphic": total.monomorphic,
        "failures": total.failures,
        "engines": engines.collect::<Map<_, _>>(),
    })
}

fn add_findings(object: &mut Value, findings: &Findings) {
    object["seconds"] = json!(findings.time.as_secs_f64());
    object["missed"] = json!(findings.missed);
    object["verdict"] = json!(findings.count().verdict().name());
    for (relation, count) in Relation::ALL.iter().zip(findings.counts) {
        object["relations"][relation.name()] = json!({
            "rows": count.rows,
            "only_flowlog": count.only_flowlog,
            "only_baseline": count.only_baseline,
            "verdict": count.verdict().name(),
        });
    }
}

fn outcome(findings: &Result<Findings, Exceeded>) -> String {
    findings.as_ref().map_or_else(Exceeded::to_string, |_| "finished".to_owned())
}

/// Writes `engines.csv`, `relations.csv` and `rows.csv`.
pub fn write_csv(folder: &Path, comparisons: &[Comparison]) -> Result<(), Diagnostic> {
    let (mut engines, mut relations, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    for comparison in comparisons {
        for (engine, findings) in compared_names().zip(&comparison.engines) {
            let line = |cells: &[&dyn ToString]| -> Vec<String> {
                let key = [comparison.name.clone(), engine.to_owned()];
                key.into_iter().chain(cells.iter().map(|cell| cell.to_string())).collect()
            };
            let Comparison { points, compared_points, monomorphic, .. } = comparison;
            let outcome = outcome(findings);
            let Ok(findings) = findings else {
                engines.push(line(&[points, compared_points, monomorphic, &outcome, &"", &""]));
                continue;
            };
            let (seconds, missed) = (findings.time.as_secs_f64(), findings.missed);
            engines.push(line(&[
                points,
                compared_points,
                monomorphic,
                &outcome,
                &seconds,
                &missed,
            ]));
            relations.extend(Relation::ALL.iter().zip(findings.counts).map(|(relation, count)| {
                let (name, verdict) = (relation.name(), count.verdict().name());
                line(&[&name, &count.rows, &count.only_flowlog, &count.only_baseline, &verdict])
            }));
            rows.extend(findings.examples.iter().map(|example| {
                let place = example.place.as_deref().unwrap_or_default();
                line(&[&example.kind.name(), &example.relation, &example.row, &place])
            }));
        }
    }
    let files = [
        ("engines.csv", "points,compared_points,monomorphic,outcome,seconds,missed", engines),
        ("relations.csv", "relation,rows,only_flowlog,only_baseline,verdict", relations),
        ("rows.csv", "kind,relation,row,place", rows),
    ];
    let staged = files.into_iter().map(|(file, columns, lines)| {
        let header: Vec<_> = ["program", "engine"].into_iter().chain(columns.split(',')).collect();
        csv::stage(&folder.join(file), &header, |rows| lines.iter().try_for_each(|it| rows.add(it)))
    });
    staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|file| file.commit())
}
