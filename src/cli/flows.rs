//! `flowlog flows`: whether a secret can reach an observer.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::analysis::Analysis;
use super::input::Input;
use super::policy::{PolicyArguments, ask};
use super::{Outcome, Status, note, write_json};
use crate::infer::Inference;
use crate::output::{Staged, counted, findings, sarif};
use crate::query::rulebook::{FILE_NAME, Severity};
use crate::query::triage::{Baseline, Triage};
use crate::source::Diagnostic;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Sarif,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Threshold {
    Note,
    Warning,
    Error,
    Never,
}

impl Threshold {
    fn least_severity(self) -> Option<Severity> {
        match self {
            Self::Note => Some(Severity::Note),
            Self::Warning => Some(Severity::Warning),
            Self::Error => Some(Severity::Error),
            Self::Never => None,
        }
    }
}

#[derive(clap::Args)]
#[command(mut_arg("paths", |paths| paths.required(false).default_value(".")))]
#[command(after_help = "Examples:
  flowlog flows    (with flowlog.toml, or else the built-in rules)
  flowlog flows --high .cardNumber --low 'Console.*' --sanitizer mask
  flowlog flows --write-baseline flowlog-baseline.json
  flowlog flows --baseline flowlog-baseline.json --format sarif > flows.sarif

A comment `// flowlog-ignore` on a finding's line, or on the line above, suppresses it.")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// End with status 1 if a finding is at least this severe
    #[arg(long, value_enum, value_name = "SEVERITY", default_value = "note")]
    fail_on: Threshold,
    /// Report only the findings that this file does not record
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record the present findings in this file, and end with status 0
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    write_baseline: Option<PathBuf>,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    policy: PolicyArguments,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let rulebook = arguments.policy.read(&arguments.input)?;
    if rulebook.rules.is_empty() {
        let advice = format!("give --high NAME and --low NAME, or put a rule in {FILE_NAME}");
        return Err(Diagnostic::new(format!("there is no rule to check: {advice}")).into());
    }
    let mut baseline = arguments.baseline.as_deref().map(Baseline::read).transpose()?;
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let program = &loaded.program;
    let searches = timings.phase("policy", || ask(program, &rulebook))?;
    let inference = Inference::new(program, searches.watch(), timings);
    let mut triage = arguments.analysis.answer(inference, |inference| {
        Triage::new(program, &rulebook, searches.answers(inference))
    });
    if let Some(path) = &arguments.write_baseline {
        baseline = Some(write_baseline(&triage, path, status)?);
    }
    if let Some(baseline) = baseline {
        baseline.apply(&mut triage);
    }
    findings::warnings(&triage).iter().for_each(|it| note(format_args!("warning: {it}")));

    let fails = arguments.fail_on.least_severity().is_some_and(|least| triage.fails_at(least));
    let written = match arguments.format {
        Format::Text => findings::write_text(&triage, arguments.policy.full_paths, out),
        Format::Json => write_json(out, &findings::to_json(&triage)),
        Format::Sarif => write_sarif(&triage, &loaded.problems, out),
    };
    match written.and_then(|()| out.flush()) {
        // A reader that leaves early must not turn a finding into success.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(if fails { status.max(Status::Found) } else { status }),
    }
}

fn write_sarif(triage: &Triage, problems: &[Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    let log = sarif::Log::new(triage, problems)?;
    log.shortfall().inspect(|it| note(format_args!("warning: {it}")));
    log.write(out)
}

fn write_baseline(triage: &Triage, path: &Path, loading: Status) -> Result<Baseline, Diagnostic> {
    let refuse = |cause| Diagnostic::new(format!("{} is not written: {cause}", path.display()));
    if loading != Status::Clean {
        return Err(refuse("it would lack the findings of the files that could not be read"));
    }
    if path.extension().is_some_and(|it| it == "res" || it == "resi") || path.ends_with(FILE_NAME) {
        return Err(refuse("a baseline needs a file of its own, such as flowlog-baseline.json"));
    }
    let baseline = Baseline::of(triage);
    Staged::write(path, |out| baseline.write(out))?.commit()?;
    note(format_args!("wrote {} to {}", counted(baseline.len(), "finding"), path.display()));
    Ok(baseline)
}
