//! flowlog against both baselines, for the same relations: [`measure`].

use std::fmt;
use std::path::Path;

use serde::Serialize;

use super::Bench;
use super::measurement::{Measurement, ratio, ratio_cell, short_name};
use crate::evidence::compare::engine_names;
use crate::load;
use crate::output::markdown::{Table, number};
use crate::source::Diagnostic;

/// The size at which a family's speed-up enters the mean, if a baseline finishes it.
const HEADLINE_SIZE: u32 = 100_000;

#[derive(Serialize)]
pub struct Engines {
    rows: Vec<Row>,
    projects: Vec<Project>,
    /// Of the speed-ups in the mean. `None` unless every family has one.
    geometric_mean: Option<f64>,
    /// The least of those speed-ups.
    least_speed_up: Option<f64>,
}

#[derive(Serialize)]
struct Row {
    family: &'static str,
    size: u32,
    points: usize,
    /// flowlog first.
    engines: Vec<Engine>,
    /// The time of the faster baseline over that of flowlog.
    speed_up: Option<f64>,
    in_mean: bool,
}

/// A project has one size, and is no part of the mean.
#[derive(Serialize)]
struct Project {
    name: String,
    points: usize,
    engines: Vec<Engine>,
    speed_up: Option<f64>,
}

#[derive(Serialize)]
struct Engine {
    name: &'static str,
    #[serde(flatten)]
    measurement: Measurement,
}

pub fn measure(bench: &Bench<'_>) -> Result<Engines, Diagnostic> {
    let mut families = Vec::new();
    for &family in &bench.plan.families {
        let mut rows: Vec<Row> = Vec::new();
        for &size in &bench.plan.sizes {
            let subject = bench.subject(family, size)?;
            let engines = engine_names().enumerate().map(|(index, name)| {
                let smaller = rows.last().map(|row| &row.engines[index].measurement);
                let measurement = match smaller.map(Measurement::seconds) {
                    Some(None) => Measurement::Skipped,
                    _ => bench.stopwatch.engine(name, &subject.file),
                };
                Engine { name, measurement }
            });
            rows.push(Row::new(family.name(), size, subject.points, engines.collect()));
        }
        families.push(rows);
    }
    let projects = bench.plan.projects.iter().map(|folder| measure_project(bench, folder));
    Ok(Engines { projects: projects.collect::<Result<_, _>>()?, ..Engines::new(families) })
}

fn measure_project(bench: &Bench<'_>, folder: &Path) -> Result<Project, Diagnostic> {
    let loaded = load::load(&[folder.into()], &load::Options::default())?;
    let points = loaded.program.visible_points().count();
    let engine = |name| Engine { name, measurement: bench.stopwatch.engine(name, folder) };
    let engines: Vec<_> = engine_names().map(engine).collect();
    Ok(Project { name: short_name(folder), points, speed_up: speed_up(&engines), engines })
}

impl Row {
    fn new(family: &'static str, size: u32, points: usize, engines: Vec<Engine>) -> Self {
        Self { family, size, points, speed_up: speed_up(&engines), engines, in_mean: false }
    }
}

fn speed_up(engines: &[Engine]) -> Option<f64> {
    ratio(faster_baseline(engines), engines[0].measurement.seconds())
}

fn faster_baseline(engines: &[Engine]) -> Option<f64> {
    engines[1..].iter().filter_map(|engine| engine.measurement.seconds()).reduce(f64::min)
}

impl Engines {
    /// Each family's rows are in rising order of size.
    fn new(mut families: Vec<Vec<Row>>) -> Self {
        let mut speed_ups = Vec::new();
        for rows in &mut families {
            let mut headline = rows
                .iter_mut()
                .rfind(|row| row.size <= HEADLINE_SIZE && faster_baseline(&row.engines).is_some());
            headline.iter_mut().for_each(|row| row.in_mean = true);
            speed_ups.push(headline.and_then(|row| row.speed_up));
        }
        let speed_ups: Vec<f64> = speed_ups.into_iter().collect::<Option<_>>().unwrap_or_default();
        let product = speed_ups.iter().copied().reduce(|product, next| product * next);
        Self {
            rows: families.into_iter().flatten().collect(),
            projects: Vec::new(),
            geometric_mean: product.map(|product| product.powf(1.0 / speed_ups.len() as f64)),
            least_speed_up: speed_ups.into_iter().reduce(f64::min),
        }
    }
}

impl fmt::Display for Engines {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let engines = engine_names().flat_map(|name| [name, "memory"]);
        let mut table =
            Table::new(["program", "points"].into_iter().chain(engines).chain(["speed-up"]));
        let mut add = |name: &str, points: usize, engines: &[Engine], mark: &str| {
            let mut cells = vec![name.to_owned(), number(points as u64)];
            for Engine { measurement, .. } in engines {
                cells.extend([measurement.time_cell(), measurement.memory_cell()]);
            }
            cells.push(format!("{mark}{}", ratio_cell(speed_up(engines))));
            table.add(cells);
        };
        for row in &self.rows {
            add(row.family, row.points, &row.engines, if row.in_mean { "† " } else { "" });
        }
        for project in &self.projects {
            add(&project.name, project.points, &project.engines, "");
        }
        let mean = self.geometric_mean.map_or_else(
            || "none, since a family has no speed-up".to_owned(),
            |mean| {
                format!("{}, the least {}", ratio_cell(Some(mean)), ratio_cell(self.least_speed_up))
            },
        );
        writeln!(out, "## Against the baselines\n\n{table}")?;
        writeln!(
            out,
            "Times run from the lowered program to all relations: Π, and δ and κ of every point."
        )?;
        writeln!(out, "The speed-up is over the faster baseline. † marks the largest size up to")?;
        writeln!(out, "{} points that a baseline finishes.\n", number(HEADLINE_SIZE.into()))?;
        writeln!(out, "Geometric mean of the marked speed-ups: {mean}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evidence::baseline::Exceeded;

    fn row(size: u32, seconds: [Option<f64>; 3]) -> Row {
        let engines = engine_names().zip(seconds).map(|(name, seconds)| Engine {
            name,
            measurement: seconds
                .map_or(Measurement::Exceeded { limit: Exceeded::Time }, |seconds| {
                    Measurement::Finished { seconds, peak_bytes: None }
                }),
        });
        Row::new("family", size, size as usize, engines.collect())
    }

    #[test]
    fn the_mean_takes_the_faster_baseline_at_the_largest_size_up_to_the_headline() {
        let engines = Engines::new(vec![
            vec![
                row(100_000, [Some(1.0), Some(3.0), Some(2.0)]),
                row(1_000_000, [Some(1.0), Some(50.0), None]),
            ],
            vec![row(10_000, [Some(1.0), None, Some(8.0)]), row(100_000, [Some(2.0), None, None])],
        ]);
        let marked: Vec<_> = engines.rows.iter().map(|row| row.in_mean).collect();
        assert_eq!(marked, [true, false, true, false]);
        assert!((engines.geometric_mean.unwrap() - 4.0).abs() < 1e-9);
        assert_eq!(engines.least_speed_up, Some(2.0));
    }

    #[test]
    fn there_is_no_mean_if_flowlog_fails_where_a_baseline_finishes() {
        let rows = vec![row(10, [Some(1.0); 3]), row(100, [None, Some(1.0), Some(1.0)])];
        assert_eq!(Engines::new(vec![rows]).geometric_mean, None);
    }
}
