//! Starting a child process and reading what it measured: [`Stopwatch`].

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::evidence::baseline::{Exceeded, Limits, MEGABYTE};
use crate::output::markdown::{duration, number};
use crate::source::Diagnostic;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "outcome", rename_all = "snake_case")]
pub enum Measurement {
    Finished {
        seconds: f64,
        /// The largest resident size of the process, where the system tells.
        peak_bytes: Option<u64>,
    },
    Exceeded {
        limit: Exceeded,
    },
    Failed {
        message: String,
    },
    /// It was not asked for, or a smaller size did not finish.
    Skipped,
}

impl Measurement {
    pub fn seconds(&self) -> Option<f64> {
        match *self {
            Self::Finished { seconds, .. } => Some(seconds),
            _ => None,
        }
    }

    pub fn peak_bytes(&self) -> Option<f64> {
        match *self {
            Self::Finished { peak_bytes, .. } => peak_bytes.map(|bytes| bytes as f64),
            _ => None,
        }
    }

    pub fn time_cell(&self) -> String {
        match self {
            Self::Finished { seconds, .. } => duration(*seconds),
            Self::Exceeded { limit } => limit.to_string(),
            Self::Failed { .. } => "failed".to_owned(),
            Self::Skipped => "not run".to_owned(),
        }
    }

    pub fn memory_cell(&self) -> String {
        let megabytes = self.peak_bytes().map(|bytes| (bytes / MEGABYTE as f64).round() as u64);
        megabytes.map(|megabytes| format!("{} MB", number(megabytes))).unwrap_or_default()
    }
}

pub fn ratio(above: Option<f64>, below: Option<f64>) -> Option<f64> {
    Some(above? / below?)
}

pub fn ratio_cell(ratio: Option<f64>) -> String {
    ratio.map(|ratio| format!("{ratio:.2}×")).unwrap_or_default()
}

/// Noise matters little in a run as long as this.
const SECONDS_NOT_WORTH_REPEATING: f64 = 10.0;

#[derive(Clone)]
pub struct Stopwatch<'a> {
    /// This binary.
    flowlog: PathBuf,
    pub runs: u32,
    limits: Limits,
    announce: &'a dyn Fn(&str),
}

impl<'a> Stopwatch<'a> {
    pub fn new(limits: Limits, runs: u32, announce: &'a dyn Fn(&str)) -> Result<Self, Diagnostic> {
        let flowlog = std::env::current_exe()
            .map_err(|error| Diagnostic::new(format!("cannot find this binary: {error}")))?;
        Ok(Self { flowlog, runs, limits, announce })
    }

    /// One engine on one file, from the loaded program to all relations.
    pub fn engine(&self, engine: &str, file: &Path) -> Measurement {
        let mut child = self.child();
        child.args(["--engine", engine]).arg(file);
        self.best(&format!("{engine} on {}", short_name(file)), || read(run(&mut child)?.0))
    }

    /// `flowlog COMMAND PATH FLAGS…`, from the start of its process to the end.
    pub fn command(&self, command: &str, path: &Path, flags: &[&str]) -> Measurement {
        let mut child = self.child();
        child.args(["--", command]).arg(path).args(flags);
        self.best(&format!("{command} on {}", short_name(path)), || {
            let (output, seconds) = run(&mut child)?;
            Ok(match read(output)? {
                Measurement::Finished { peak_bytes, .. } => {
                    Measurement::Finished { seconds, peak_bytes }
                }
                unfinished => unfinished,
            })
        })
    }

    /// The fastest of the runs, or the first that does not finish.
    pub fn best(
        &self,
        title: &str,
        mut once: impl FnMut() -> Result<Measurement, String>,
    ) -> Measurement {
        (self.announce)(title);
        let mut best = Measurement::Skipped;
        for _ in 0..self.runs {
            let next = once().unwrap_or_else(|message| {
                (self.announce)(&format!("{title} failed: {message}"));
                Measurement::Failed { message }
            });
            let Some(seconds) = next.seconds() else { return next };
            if best.seconds().is_none_or(|best| seconds < best) {
                best = next;
            }
            if seconds > SECONDS_NOT_WORTH_REPEATING {
                break;
            }
        }
        best
    }

    fn child(&self) -> Command {
        let mut child = Command::new(&self.flowlog);
        child.arg("measure");
        child.arg(format!("--time-limit={}", self.limits.time.as_secs_f64()));
        child.arg(format!("--memory-limit={}", self.limits.memory / MEGABYTE));
        child
    }
}

/// Times any program from outside, which tells nothing of its memory and sets it no limit.
pub fn time_program(
    program: &Path,
    arguments: &[impl AsRef<OsStr>],
    folder: &Path,
) -> Result<Measurement, String> {
    let (_, seconds) = run(Command::new(program).args(arguments).current_dir(folder))?;
    Ok(Measurement::Finished { seconds, peak_bytes: None })
}

pub fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).display().to_string()
}

/// Gives the output and the seconds of a process that succeeds, or else the start of its errors.
fn run(command: &mut Command) -> Result<(Output, f64), String> {
    let started = Instant::now();
    let output = command.stdin(Stdio::null()).output().map_err(|error| error.to_string())?;
    let seconds = started.elapsed().as_secs_f64();
    if output.status.success() {
        return Ok((output, seconds));
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    let words = errors.split_whitespace().collect::<Vec<_>>().join(" ");
    Err(format!("{}: {words:.300}", output.status))
}

fn read(output: Output) -> Result<Measurement, String> {
    serde_json::from_slice(&output.stdout).map_err(|error| error.to_string())
}
