//! How the cost of `flowlog infer FILE --at ROOT` grows with the program: [`measure`].

use std::fmt;

use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell};
use crate::output::markdown::{Table, number};
use crate::source::Diagnostic;

#[derive(Serialize)]
pub struct Growth {
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    family: &'static str,
    points: usize,
    infer: Measurement,
    /// Over the size before.
    time_growth: Option<f64>,
    memory_growth: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<Growth, Diagnostic> {
    let mut rows = Vec::new();
    for &family in &bench.plan.families {
        let mut smaller = Measurement::Skipped;
        for &size in &bench.plan.sizes {
            let subject = bench.subject(family, size)?;
            let root = subject.root.to_string();
            let infer = bench.stopwatch.command("infer", &subject.file, &["--at", &root]);
            rows.push(Row {
                family: family.name(),
                points: subject.points,
                time_growth: ratio(infer.seconds(), smaller.seconds()),
                memory_growth: ratio(infer.peak_bytes(), smaller.peak_bytes()),
                infer: infer.clone(),
            });
            if infer.seconds().is_none() {
                break;
            }
            smaller = infer;
        }
    }
    Ok(Growth { rows })
}

impl fmt::Display for Growth {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(["family", "points", "time", "growth", "memory", "growth"]);
        for row in &self.rows {
            table.add([
                row.family.to_owned(),
                number(row.points as u64),
                row.infer.time_cell(),
                ratio_cell(row.time_growth),
                row.infer.memory_cell(),
                ratio_cell(row.memory_growth),
            ]);
        }
        writeln!(out, "## Growth\n\n{table}")?;
        writeln!(out, "Each row is one process of `flowlog infer FILE --at ROOT`.")?;
        writeln!(out, "Growth is over the size before.")?;
        let largest =
            |growth: fn(&Row) -> Option<f64>| self.rows.iter().filter_map(growth).reduce(f64::max);
        let growths =
            [("time", largest(|it| it.time_growth)), ("memory", largest(|it| it.memory_growth))];
        for (cost, growth) in growths.into_iter().filter(|(_, growth)| growth.is_some()) {
            writeln!(
                out,
                "The largest growth of {cost} among the runs that finished is {}.",
                ratio_cell(growth)
            )?;
        }
        Ok(())
    }
}
