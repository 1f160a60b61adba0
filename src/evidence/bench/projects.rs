//! Whole projects, against the compiler: [`measure`].

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell, short_name, time_program};
use crate::output::markdown::{Table, number};
use crate::source::Diagnostic;
use crate::{generate, load};

/// The generated application has a secret and a sink by these names.
const POLICY: [&str; 2] = ["--high=Config.apiKey", "--low=Console.log"];
const APPLICATION_LINES: u32 = 200_000;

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
    /// The flags of `flows`.
    policy: Vec<String>,
    build: Measurement,
    parse: Measurement,
    bytes_per_line: Option<f64>,
    flows_over_infer: Option<f64>,
    build_over_infer: Option<f64>,
    parse_over_infer: Option<f64>,
}

pub fn measure(bench: &Bench<'_>) -> Result<Projects, Diagnostic> {
    let plan = bench.plan;
    let rescript = plan.rescript.as_deref();
    let flags = |flag: &str, names: &[String]| {
        Vec::from_iter(names.iter().map(|it| format!("--{flag}={it}")))
    };
    let policy = [flags("high", &plan.high), flags("low", &plan.low)].concat();
    let policy: Vec<_> = policy.iter().map(String::as_str).collect();
    let mut rows = Vec::new();
    for folder in &plan.projects {
        rows.push(measure_project(bench, folder, rescript, &policy)?);
    }
    let lines = plan.application_lines.or(plan.projects.is_empty().then_some(APPLICATION_LINES));
    if let Some(folder) = &plan.application {
        rows.push(measure_project(bench, folder, rescript, &POLICY)?);
    } else if let Some(lines @ 1..) = lines {
        rows.push(measure_project(bench, &write_application(bench, lines)?, None, &POLICY)?);
    }
    Ok(Projects { rows })
}

fn measure_project(
    bench: &Bench<'_>,
    folder: &Path,
    rescript: Option<&Path>,
    policy: &[&str],
) -> Result<Row, Diagnostic> {
    let project = short_name(&folder.canonicalize().unwrap_or_else(|_| folder.into()));
    let (files, lines, points) = size_of_project(folder)?;
    let infer = bench.stopwatch.command("infer", folder, &[]);
    let flows = match policy {
        [] => Measurement::Skipped,
        _ => bench.stopwatch.command("flows", folder, policy),
    };
    let build = rescript.map_or(Measurement::Skipped, |rescript| {
        bench.stopwatch.best(&format!("clean build of {project}"), || {
            time_program(rescript, &["clean"], folder)?;
            time_program(rescript, &["build"], folder)
        })
    });
    let parse = bench.plan.bsc.as_ref().map_or(Measurement::Skipped, |bsc| {
        bench.stopwatch.best(&format!("parsing {project}"), || time_parsing(bsc, &files))
    });
    Ok(Row {
        project,
        files: files.len(),
        lines,
        points,
        policy: policy.iter().map(|&flag| flag.to_owned()).collect(),
        bytes_per_line: ratio(infer.peak_bytes(), Some(lines as f64)),
        flows_over_infer: ratio(flows.seconds(), infer.seconds()),
        build_over_infer: ratio(build.seconds(), infer.seconds()),
        parse_over_infer: ratio(parse.seconds(), infer.seconds()),
        infer,
        flows,
        build,
        parse,
    })
}

/// Unlike a build, this needs no dependencies. A file that the compiler refuses counts as parsed,
/// since the project may be written for another version.
fn time_parsing(bsc: &Path, files: &[String]) -> Result<Measurement, String> {
    let started = Instant::now();
    for file in files {
        Command::new(bsc).args(["-only-parse", file]).output().map_err(|it| it.to_string())?;
    }
    Ok(Measurement::Finished { seconds: started.elapsed().as_secs_f64(), peak_bytes: None })
}

/// The files that have a visible point, their lines, and those points.
fn size_of_project(folder: &Path) -> Result<(Vec<String>, usize, usize), Diagnostic> {
    let program = load::load(&[folder.into()], &load::Options::default())?.program;
    let sites = program.points().iter().filter_map(|&point| program.site(point));
    let files: FxHashSet<_> = sites.clone().map(|site| site.file).collect();
    let files = files.iter().map(|&file| program.sources.file(file));
    let lines = files.clone().map(|file| file.text.lines().count()).sum();
    Ok((files.map(|file| file.name.clone()).collect(), lines, sites.count()))
}

fn write_application(bench: &Bench<'_>, lines: u32) -> Result<PathBuf, Diagnostic> {
    let folder = bench.folder.join("application");
    for (path, text) in generate::application(lines as usize, bench.plan.seed) {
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
            "for each line",
            "parse",
            "parse / infer",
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
                row.bytes_per_line.map(|it| format!("{:.1} KB", it / 1024.0)).unwrap_or_default(),
                row.parse.time_cell(),
                ratio_cell(row.parse_over_infer),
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
        writeln!(out, "A parse is `bsc -only-parse` on each of these files in turn.")?;
        let mut with_policy = self.rows.iter().filter(|row| !row.policy.is_empty());
        with_policy.try_for_each(|row| {
            writeln!(out, "`flows` is run on {} with `{}`.", row.project, row.policy.join(" "))
        })
    }
}
