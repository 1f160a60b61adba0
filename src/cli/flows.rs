//! `flowlog flows`: whether a secret can reach an observer.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::analysis::Analysis;
use super::input::{Input, print_problems};
use super::policy::{PolicyArguments, ask};
use super::{Failure, Outcome, Status, note, write_json};
use crate::infer::Inference;
use crate::output::{Staged, counted, findings, sarif};
use crate::progress;
use crate::query::rulebook::{FILE_NAME, Rulebook, Severity};
use crate::query::triage::{Baseline, Triage};
use crate::session::{Purpose, Session, Stamps, Stop};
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
  flowlog flows --watch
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
    /// Check again whenever a source, a manifest or the policy changes, until Ctrl-C
    #[arg(long, conflicts_with_all = ["write_baseline", "timings"])]
    watch: bool,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    policy: PolicyArguments,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    if arguments.watch {
        return watch(&arguments, out);
    }
    let rulebook = read_rules(&arguments)?;
    let mut baseline = arguments.baseline.as_deref().map(Baseline::read).transpose()?;
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let program = &loaded.program;
    let searches = timings.phase("policy", || ask(program, &rulebook))?;
    let inference = Inference::new(program, searches.watch(), timings);
    let triage = arguments.analysis.answer(inference, |inference| {
        Triage::new(program, &rulebook, searches.answers(inference))
    });
    if let Some(path) = &arguments.write_baseline {
        baseline = Some(write_baseline(&triage, path, status)?);
    }
    let (found, written) = report(&arguments, triage, baseline, &loaded.problems, out);
    match written {
        // A reader that leaves early must not turn a finding into success.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status.max(found)),
    }
}

/// Ends only if the results cannot be written. A fault is shown, and waits to be mended.
fn watch(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let Input { paths, options } = &arguments.input;
    if let Some(path) = paths.iter().find(|path| !path.is_dir() && !path.is_file()) {
        let message = format!("cannot watch {}: it is no file or folder", path.display());
        return Err(Diagnostic::new(message).into());
    }
    let others = arguments.policy.config.iter().chain(&arguments.baseline).cloned();
    let mut stamps = Stamps::new(paths.clone(), others.collect());
    let mut session = Session::new(paths.clone(), *options, Purpose::Flows);
    loop {
        match check_again(arguments, &mut session, out) {
            Err(Failure::Input(fault)) => note(fault),
            outcome => outcome?,
        }
        progress::rest();
        note("waiting for a change");
        while !stamps.have_changed() {
            std::thread::sleep(stamps.pause());
        }
        note("");
    }
}

fn check_again(
    arguments: &Arguments,
    session: &mut Session,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let rulebook = read_rules(arguments)?;
    let baseline = arguments.baseline.as_deref().map(Baseline::read).transpose()?;
    let loaded = session.reload(Vec::new())?;
    print_problems(loaded);
    let problems = loaded.problems.clone();
    for (name, _) in problems.iter().filter_map(Diagnostic::place) {
        if session.broken_text(name).is_some() {
            note(format_args!("warning: the last text of {name} that parsed stands in for it"));
        }
    }
    match session.check(&rulebook, &|| false) {
        Ok((triage, warnings)) => {
            warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
            Ok(report(arguments, triage, baseline, &problems, out).1?)
        }
        Err(Stop::Fault(fault)) => Err(fault.into()),
        Err(Stop::Outdated) => Ok(()),
    }
}

fn read_rules(arguments: &Arguments) -> Result<Rulebook, Diagnostic> {
    let rulebook = arguments.policy.read(&arguments.input)?;
    if rulebook.rules.is_empty() {
        let advice = format!("give --high NAME and --low NAME, or put a rule in {FILE_NAME}");
        return Err(Diagnostic::new(format!("there is no rule to check: {advice}")));
    }
    Ok(rulebook)
}

fn report(
    arguments: &Arguments,
    mut triage: Triage,
    baseline: Option<Baseline>,
    problems: &[Diagnostic],
    out: &mut dyn Write,
) -> (Status, io::Result<()>) {
    if let Some(baseline) = baseline {
        baseline.apply(&mut triage);
    }
    findings::warnings(&triage).iter().for_each(|it| note(format_args!("warning: {it}")));
    findings::left_out(&triage).inspect(|it| note(format_args!("note: {it}")));

    let fails = arguments.fail_on.least_severity().is_some_and(|least| triage.fails_at(least));
    let written = match arguments.format {
        Format::Text => findings::write_text(&triage, arguments.policy.full_paths, out),
        Format::Json => write_json(out, &findings::to_json(&triage)),
        Format::Sarif => write_sarif(&triage, problems, out),
    };
    (if fails { Status::Found } else { Status::Clean }, written.and_then(|()| out.flush()))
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
    let is_source = path.extension().is_some_and(|it| it == "res" || it == "resi");
    if is_source || path.ends_with(FILE_NAME) || !Baseline::may_replace(path) {
        return Err(refuse("a baseline needs a file of its own, such as flowlog-baseline.json"));
    }
    let baseline = Baseline::of(triage);
    Staged::write(path, |out| baseline.write(out))?.commit()?;
    note(format_args!("wrote {} to {}", counted(baseline.len(), "finding"), path.display()));
    Ok(baseline)
}
