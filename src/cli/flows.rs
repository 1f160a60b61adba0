//! `flowlog flows`: whether a secret can reach an observer.

use std::io::Write;
use std::path::PathBuf;

use super::analysis::{Analysis, warn_of_merged_calls};
use super::input::Input;
use super::{Outcome, Status, note, write_json};
use crate::infer::Inference;
use crate::ir::Program;
use crate::output::{findings, sarif};
use crate::query::flows::{Policy, Question};
use crate::source::Diagnostic;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Sarif,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog flows . --high .cardNumber --low 'Console.*' --sanitizer mask
  flowlog flows . --format sarif > flows.sarif    (with the policy in flowlog.toml)

A comment `// flowlog-ignore` on a finding's line, or on the line above, suppresses it.")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    policy: PolicyArguments,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    analysis: Analysis,
}

#[derive(clap::Args)]
pub(super) struct PolicyArguments {
    #[command(flatten)]
    flags: Policy,
    /// The policy that the flags add to [default: the nearest flowlog.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl PolicyArguments {
    pub fn read(&self, input: &Input) -> Result<Policy, Diagnostic> {
        let mut policy = self.flags.clone();
        if let Some(file) = self.config.clone().or_else(|| Policy::find_file(&input.paths[0])) {
            policy.extend_from(&file)?;
        }
        Ok(policy)
    }
}

pub(super) fn ask<'a>(program: &'a Program, policy: &Policy) -> Result<Question<'a>, Diagnostic> {
    let question = Question::new(program, policy)?;
    question.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    Ok(question)
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let policy = arguments.policy.read(&arguments.input)?;
    policy.check_complete()?;
    let (loaded, status, timings) = Analysis::load(&arguments.input)?;
    let program = &loaded.program;
    let question = timings.phase("policy", || ask(program, &policy))?;
    let inference =
        Inference::new(program, &arguments.analysis.options, &question.observed(program), timings);
    let answer = arguments.analysis.answer(inference, |inference| {
        warn_of_merged_calls(inference);
        question.answer(inference)
    });
    let status = if answer.findings.is_empty() { status } else { status.max(Status::Found) };
    let written = match arguments.format {
        Format::Text => findings::write_text(program, &answer, out),
        Format::Json => write_json(out, &findings::to_json(program, &answer)),
        Format::Sarif => {
            write_json(out, &sarif::to_sarif(program, &answer.findings, &loaded.problems))
        }
    };
    match written.and_then(|()| out.flush()) {
        // A reader that leaves early must not turn a finding into success.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}
