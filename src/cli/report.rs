//! `flowlog report`: the results as one page.

use std::path::PathBuf;

use super::analysis::{Analysis, warn_of_merged_calls};
use super::flows::{PolicyArguments, ask};
use super::input::Input;
use super::{Outcome, note};
use crate::infer::Inference;
use crate::output::{Staged, page};
use crate::source::Diagnostic;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog report my-app -o report.html
  flowlog report my-app -o report.html --high .cardNumber --low 'Console.*'

With a policy, from flags or from flowlog.toml, the page also has the findings of `flows`.")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The page to write
    #[arg(short, long, value_name = "FILE.html")]
    output: PathBuf,
    #[command(flatten)]
    policy: PolicyArguments,
    #[command(flatten)]
    analysis: Analysis,
}

pub(super) fn run(arguments: Arguments) -> Outcome {
    let output = &arguments.output;
    if output.extension().is_some_and(|extension| extension == "res" || extension == "resi") {
        let message = format!(
            "{} would be a source file: name a page, such as report.html",
            output.display()
        );
        return Err(Diagnostic::new(message).into());
    }
    let policy = arguments.policy.read(&arguments.input)?;
    let has_policy = !(policy.high.is_empty() && policy.low.is_empty());
    if has_policy {
        policy.check_complete()?;
    }
    let (loaded, status, timings) = Analysis::load(&arguments.input)?;
    let program = &loaded.program;
    let question = has_policy.then(|| ask(program, &policy)).transpose()?;
    let observed = question.as_ref().map(|question| question.observed(program)).unwrap_or_default();
    let inference = Inference::new(program, &arguments.analysis.options, &observed, timings);
    arguments.analysis.answer(inference, |inference| {
        warn_of_merged_calls(inference);
        let findings = question.map(|question| question.answer(inference).findings);
        Staged::write(output, |out| page::write(&loaded.name, inference, findings.as_deref(), out))?
            .commit()
    })?;
    note(format_args!("wrote {}", output.display()));
    Ok(status)
}
