//! How the cost of a whole command grows with the program: [`measure`].

use std::fmt;

use serde::Serialize;

use super::measurement::{Measurement, ratio, ratio_cell};
use super::{Bench, Subject};
use crate::output::markdown::{Table, number};
use crate::source::Diagnostic;

#[derive(Serialize)]
pub struct Growth {
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    /// Or a shape.
    family: &'static str,
    points: usize,
    command: &'static str,
    #[serde(rename = "infer")]
    cost: Measurement,
    /// Over the size before.
    time_growth: Option<f64>,
    memory_growth: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<Growth, Diagnostic> {
    let mut rows = Vec::new();
    for &family in &bench.plan.families {
        rows.extend(series(bench, family.name(), None, |size| bench.subject(family, size))?);
    }
    for &shape in &bench.plan.shapes {
        let subject = |size| bench.subject_from(shape.name(), size, &shape.source(size as usize));
        rows.extend(series(bench, shape.name(), shape.flows_flags(), subject)?);
    }
    Ok(Growth { rows })
}

/// A row for each size, up to the first that does not finish.
fn series(
    bench: &Bench<'_>,
    family: &'static str,
    flows_flags: Option<[&str; 3]>,
    subject: impl Fn(u32) -> Result<Subject, Diagnostic>,
) -> Result<Vec<Row>, Diagnostic> {
    let mut rows = Vec::new();
    let mut smaller = Measurement::Skipped;
    for &size in &bench.plan.sizes {
        let Subject { file, points, root } = subject(size)?;
        let root = root.to_string();
        let (command, flags) =
            flows_flags.map_or(("infer", vec!["--at", &root]), |it| ("flows", it.into()));
        let cost = bench.stopwatch.command(command, &file, &flags);
        let time_growth = ratio(cost.seconds(), smaller.seconds());
        let memory_growth = ratio(cost.peak_bytes(), smaller.peak_bytes());
        smaller = cost.clone();
        rows.push(Row { family, points, command, cost, time_growth, memory_growth });
        if smaller.seconds().is_none() {
            break;
        }
    }
    Ok(rows)
}

impl fmt::Display for Growth {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table =
            Table::new(["program", "command", "points", "time", "growth", "memory", "growth"]);
        for row in &self.rows {
            table.add([
                row.family.to_owned(),
                row.command.to_owned(),
                number(row.points as u64),
                row.cost.time_cell(),
                ratio_cell(row.time_growth),
                row.cost.memory_cell(),
                ratio_cell(row.memory_growth),
            ]);
        }
        writeln!(out, "## Growth\n\n{table}")?;
        writeln!(
            out,
            "Each row is one process of `flowlog infer FILE --at ROOT` or `flowlog flows FILE`."
        )?;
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
