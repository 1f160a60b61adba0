//! The benchmarks: engines side by side, growth, whole projects and start-up. See [`run`].
//!
//! Each measurement runs in a child process ([`child`]), so that it has a peak memory of its own.

pub mod child;
mod engines;
mod growth;
mod measurement;
mod projects;
mod shapes;
mod start_up;

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use self::measurement::Stopwatch;
use self::shapes::Shape;
use crate::evidence::baseline::Limits;
use crate::evidence::generate::Family;
use crate::load;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Part {
    /// flowlog against both baselines, on each family and size
    Engines,
    /// How the cost grows from each size to the next, on each family and shape
    Growth,
    /// `infer` and `flows` on the projects, against the compiler
    Projects,
    /// `infer` on a file of 100 lines, against the compiler
    StartUp,
}

#[derive(Clone, Debug, clap::Args)]
pub struct Plan {
    /// Folders of ReScript projects to measure [default: a generated application]
    #[arg(value_name = "PROJECT")]
    projects: Vec<PathBuf>,
    /// The parts to run
    #[arg(long, value_delimiter = ',', default_value = "engines,growth,projects,start-up")]
    parts: Vec<Part>,
    /// The families of generated programs [default: all, unless --shapes is given]
    #[arg(long, value_delimiter = ',')]
    families: Vec<Family>,
    /// The shapes whose growth is measured too [default: all, unless --families is given]
    #[arg(long, value_delimiter = ',')]
    shapes: Vec<Shape>,
    /// A secret, for `flows` on the projects; without one, `flows` is not run on them
    #[arg(long, value_name = "NAME", requires = "low")]
    high: Vec<String>,
    /// An observer, for `flows` on the projects
    #[arg(long, value_name = "NAME", requires = "high")]
    low: Vec<String>,
    /// The sizes of those programs, in points
    #[arg(long, value_delimiter = ',', default_value = "1000,10000,100000,1000000")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=2_000_000))]
    sizes: Vec<u32>,
    /// A folder made by `flowlog generate application`, with its dependencies installed
    #[arg(long, value_name = "DIR")]
    application: Option<PathBuf>,
    /// Without such a folder, make an application of this size, which is not built; 0 for none
    /// [default: 200000 if no project is named]
    #[arg(long, value_name = "LINES", conflicts_with = "application")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=2_000_000))]
    application_lines: Option<u32>,
    /// The compiler's `rescript` command, to clean and build each project in its own folder
    #[arg(long, value_name = "PATH")]
    rescript: Option<PathBuf>,
    /// The compiler's native `bsc` binary, to parse each project's files and to compile the file of 100 lines
    #[arg(long, value_name = "PATH")]
    bsc: Option<PathBuf>,
    /// Take the best of this many runs; what takes over ten seconds runs once
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=1000))]
    runs: u32,
    /// The seed of the generated programs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Default, Serialize)]
pub struct Report {
    engines: Option<engines::Engines>,
    growth: Option<growth::Growth>,
    projects: Option<projects::Projects>,
    start_up: Option<start_up::StartUp>,
}

/// What the parts share.
struct Bench<'a> {
    plan: &'a Plan,
    /// A temporary folder for generated programs.
    folder: &'a Path,
    stopwatch: Stopwatch<'a>,
}

/// One size of one family, as a file.
struct Subject {
    file: PathBuf,
    points: usize,
    /// The label of the whole program's point.
    root: u32,
}

/// `announce` is told what is about to be measured.
pub fn run(plan: &Plan, announce: &dyn Fn(&str)) -> Result<Report, Diagnostic> {
    let plan = &plan.checked()?;
    let folder = tempfile::tempdir()
        .map_err(|error| Diagnostic::new(format!("cannot make a temporary folder: {error}")))?;
    let stopwatch = Stopwatch::new(plan.limits, plan.runs, announce)?;
    let bench = Bench { plan, folder: folder.path(), stopwatch };
    let mut report = Report::default();
    for part in &plan.parts {
        match part {
            Part::Engines => report.engines = Some(engines::measure(&bench)?),
            Part::Growth => report.growth = Some(growth::measure(&bench)?),
            Part::Projects => report.projects = Some(projects::measure(&bench)?),
            Part::StartUp => report.start_up = Some(start_up::measure(&bench)?),
        }
    }
    Ok(report)
}

impl Plan {
    /// Finds a mistyped path before anything is measured, and fills in what was left out.
    fn checked(&self) -> Result<Self, Diagnostic> {
        let mut plan = self.clone();
        if let Some(path) =
            plan.projects.iter().chain(&plan.application).find(|path| !path.is_dir())
        {
            return Err(Diagnostic::new(format!("{} is not a folder", path.display())));
        }
        for command in [&mut plan.rescript, &mut plan.bsc].into_iter().flatten() {
            // The commands run in other folders.
            *command =
                std::path::absolute(&command).ok().filter(|it| it.is_file()).ok_or_else(|| {
                    Diagnostic::new(format!("there is no command at {}", command.display()))
                })?;
        }
        if plan.families.is_empty() && plan.shapes.is_empty() {
            (plan.families, plan.shapes) = (Family::ALL.to_vec(), Shape::ALL.to_vec());
        }
        plan.sizes.sort_unstable();
        plan.sizes.dedup();
        Ok(plan)
    }
}

impl Bench<'_> {
    fn write(&self, name: impl AsRef<Path>, text: &str) -> Result<PathBuf, Diagnostic> {
        let path = self.folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(self.folder))
            .and_then(|()| std::fs::write(&path, text))
            .map_err(|error| {
                Diagnostic::new(format!("cannot write {}: {error}", path.display()))
            })?;
        Ok(path)
    }

    fn subject(&self, family: Family, size: u32) -> Result<Subject, Diagnostic> {
        self.subject_from(family.name(), size, &family.source(size as usize, self.plan.seed))
    }

    fn subject_from(&self, kind: &str, size: u32, text: &str) -> Result<Subject, Diagnostic> {
        let name = format!("{kind}-{size}.res");
        let program = load::from_text(&name, text, None)?;
        Ok(Subject {
            file: self.write(name, text)?,
            points: program.visible_points().count(),
            root: program.label(program.root()),
        })
    }
}

/// As Markdown.
impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.projects.as_ref().map(ToString::to_string),
            self.engines.as_ref().map(ToString::to_string),
            self.growth.as_ref().map(ToString::to_string),
            self.start_up.as_ref().map(ToString::to_string),
        ];
        out.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join("\n"))
    }
}
