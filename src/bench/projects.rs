//! Whole projects, against the compiler's clean build: [`measure`].

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell, short_name, time_program};
use crate::markdown::{Table, number};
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
    points: usize,
    infer: Measurement,
    flows: Measurement,
    build: Measurement,
    flows_over_infer: Option<f64>,
    build_over_infer: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<Projects, Diagnostic> {
    let mut rows = Vec::new();
    for folder in &bench.plan.projects {
        rows.push(measure_project(bench, short_name(folder), folder, Measurement::Skipped)?);
    }
    if bench.plan.application_lines > 0 {
        let (folder, name) = write_application(bench)?;
        let flows = bench.stopwatch.command("flows", &folder, &POLICY);
        rows.push(measure_project(bench, name, &folder, flows)?);
    }
    Ok(Projects { rows })
}

fn measure_project(
    bench: &Bench<'_>,
    project: String,
    folder: &Path,
    flows: Measurement,
) -> Result<Row, Diagnostic> {
    let loaded = load::load(&[folder.into()], &load::Options::default());
    let points = loaded?.program.visible_points().count();
    let infer = bench.stopwatch.command("infer", folder, &[]);
    let build = bench.plan.rescript.as_ref().map_or(Measurement::Skipped, |rescript| {
        bench.stopwatch.best(&format!("clean build of {project}"), || {
            time_program(rescript, &["clean"], folder)?;
            time_program(rescript, &["build"], folder)
        })
    });
    let flows_over_infer = ratio(flows.seconds(), infer.seconds());
    let build_over_infer = ratio(build.seconds(), infer.seconds());
    Ok(Row { project, points, infer, flows, build, flows_over_infer, build_over_infer })
}

/// Gives its folder, and a name that tells its size.
fn write_application(bench: &Bench<'_>) -> Result<(PathBuf, String), Diagnostic> {
    let folder = bench.folder.join("application");
    let mut lines = 0;
    let files = generate::application(bench.plan.application_lines as usize, bench.plan.seed);
    for (path, text) in files {
        let file = bench.write(folder.join(path), &text)?;
        if file.extension().is_some_and(|suffix| suffix == "res") {
            lines += text.lines().count() as u64;
        }
    }
    // The application needs React, and finds it where the compiler is installed.
    let installed = bench.plan.rescript.iter().flat_map(|command| command.ancestors());
    if let Some(packages) = installed.filter(|path| path.ends_with("node_modules")).last() {
        link_folder(packages, &folder.join("node_modules")).map_err(|error| {
            Diagnostic::new(format!("cannot link to {}: {error}", packages.display()))
        })?;
    }
    Ok((folder, format!("generated application, {} lines", number(lines))))
}

#[cfg(unix)]
use std::os::unix::fs::symlink as link_folder;
#[cfg(windows)]
use std::os::windows::fs::symlink_dir as link_folder;

impl fmt::Display for Projects {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new([
            "project",
            "points",
            "infer",
            "memory",
            "clean build",
            "build / infer",
            "flows",
            "flows / infer",
        ]);
        for row in &self.rows {
            table.add([
                row.project.clone(),
                number(row.points as u64),
                row.infer.time_cell(),
                row.infer.memory_cell(),
                row.build.time_cell(),
                ratio_cell(row.build_over_infer),
                row.flows.time_cell(),
                ratio_cell(row.flows_over_infer),
            ]);
        }
        writeln!(out, "## Projects\n\n{table}")?;
        writeln!(
            out,
            "A clean build is `rescript build` after `rescript clean`, with dependencies."
        )?;
        writeln!(out, "`flows` is run with `{}`.", POLICY.join(" "))
    }
}
