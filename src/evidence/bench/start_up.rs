//! `flowlog infer` on a file of 100 lines, against the compiler: [`measure`].

use std::fmt;

use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell, time_program};
use crate::output::markdown::Table;
use crate::source::Diagnostic;

/// It calls several modules of the library, so that loading their models is part of the time.
const SOURCE: &str = include_str!("Library.res");
const FILE: &str = "Library.res";

/// A run takes milliseconds, and so varies more than the others do.
const MORE_RUNS: u32 = 10;

#[derive(Serialize)]
pub struct StartUp {
    lines: usize,
    runs: u32,
    infer: Measurement,
    bsc: Measurement,
    bsc_over_infer: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<StartUp, Diagnostic> {
    let folder = bench.folder.join("start-up");
    let file = bench.write(folder.join(FILE), SOURCE)?;
    let mut stopwatch = bench.stopwatch.clone();
    stopwatch.runs *= MORE_RUNS;
    let infer = stopwatch.command("infer", &file, &[]);
    let bsc = bench.plan.bsc.as_ref().map_or(Measurement::Skipped, |bsc| {
        stopwatch.best(&format!("bsc on {FILE}"), || time_program(bsc, &[FILE], &folder))
    });
    let bsc_over_infer = ratio(bsc.seconds(), infer.seconds());
    Ok(StartUp { lines: SOURCE.lines().count(), runs: stopwatch.runs, infer, bsc, bsc_over_infer })
}

impl fmt::Display for StartUp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(["file", "infer", "memory", "bsc", "bsc / infer"]);
        table.add([
            format!("{} lines", self.lines),
            self.infer.time_cell(),
            self.infer.memory_cell(),
            self.bsc.time_cell(),
            ratio_cell(self.bsc_over_infer),
        ]);
        writeln!(out, "## Start-up\n\n{table}")?;
        writeln!(out, "Each time is that of a whole process, and the best of {}.", self.runs)
    }
}
