//! Whole projects, against the compiler's clean build: [`measure`].

use std::fmt;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell, short_name, time_program};
use crate::output::markdown::{Table, number};
use crate::source::Diagnostic;
use crate::{generate, load};

/// The generated application has a secret and a sink by these names.
const POLICY: [&str; 4] = ["--high", "Config.apiKey", "--low", "Console.log"];

#[derive(Serialize)]
pub struct Projects {
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    project: String,
    files: usize,
    lines: usize,
    points: usize,
    infer: Measurement,
    flows: Measurement,
    build: Measurement,
    flows_over_infer: Option<f64>,
    build_over_infer: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<Projects, Diagnostic> {
    let rescript = bench.plan.rescript.as_deref();
    let mut rows = Vec::new();
    for folder in &bench.plan.projects {
        rows.push(measure_project(bench, folder, rescript, None)?);
    }
    if let Some(folder) = &bench.plan.application {
        rows.push(measure_project(bench, folder, rescript, Some(&POLICY))?);
    } else if bench.plan.application_lines > 0 {
        rows.push(measure_project(bench, &write_application(bench)?, None, Some(&POLICY))?);
    }
    Ok(Projects { rows })
}

fn measure_project(
    bench: &Bench<'_>,
    folder: &Path,
    rescript: Option<&Path>,
    policy: Option<&[&str]>,
) -> Result<Row, Diagnostic> {
    let project = short_name(folder);
    let (files, lines, points) = size_of_project(folder)?;
    let infer = bench.stopwatch.command("infer", folder, &[]);
    let flows =
        policy.map_or(Measurement::Skipped, |it| bench.stopwatch.command("flows", folder, it));
    let build = rescript.map_or(Measurement::Skipped, |rescript| {
        bench.stopwatch.best(&format!("clean build of {project}"), || {
            time_program(rescript, &["clean"], folder)?;
            time_program(rescript, &["build"], folder)
        })
    });
    let flows_over_infer = ratio(flows.seconds(), infer.seconds());
    let build_over_infer = ratio(build.seconds(), infer.seconds());
    Ok(Row {
        project,
        files,
        lines,
        points,
        infer,
        flows,
        build,
        flows_over_infer,
        build_over_infer,
    })
}

/// The files that have a visible point, their lines, and those points.
fn size_of_project(folder: &Path) -> Result<(usize, usize, usize), Diagnostic> {
    let program = load::load(&[folder.into()], &load::Options::default())?.program;
    let sites = program.points().iter().filter_map(|&point| program.site(point));
    let files: FxHashSet<_> = sites.clone().map(|site| site.file).collect();
    let lines = files.iter().map(|&file| program.sources.file(file).text.lines().count());
    Ok((files.len(), lines.sum(), sites.count()))
}

fn write_application(bench: &Bench<'_>) -> Result<PathBuf, Diagnostic> {
    let folder = bench.folder.join("application");
    let lines = bench.plan.application_lines as usize;
    for (path, text) in generate::application(lines, bench.plan.seed) {
        bench.write(folder.join(path), &text)?;
    }
    Ok(folder)
}

impl fmt::Display for Projects {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new([
            "project",
            "files",
            "lines",
            "points",
            "infer",
            "memory",
            "clean build",
            "build / infer",
            "flows",
            "memory",
            "flows / infer",
        ]);
        for row in &self.rows {
            table.add([
                row.project.clone(),
                number(row.files as u64),
                number(row.lines as u64),
                number(row.points as u64),
                row.infer.time_cell(),
                row.infer.memory_cell(),
                row.build.time_cell(),
                ratio_cell(row.build_over_infer),
                row.flows.time_cell(),
                row.flows.memory_cell(),
                ratio_cell(row.flows_over_infer),
            ]);
        }
        writeln!(out, "## Projects\n\n{table}")?;
        writeln!(
            out,
            "A clean build is `rescript build` after `rescript clean`, with dependencies."
        )?;
        writeln!(out, "Files and lines are those of the files that have a point.")?;
        writeln!(out, "`flows` is run with `{}`.", POLICY.join(" "))
    }
}
