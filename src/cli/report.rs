//! `flowlog report`: the results as one page.

use std::path::PathBuf;

use super::analysis::Analysis;
use super::input::Input;
use super::policy::{PolicyArguments, ask};
use super::{Outcome, note};
use crate::infer::{Inference, Watch};
use crate::output::{Staged, page};
use crate::query::triage::Triage;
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
    analysis: Analysis,
    #[command(flatten)]
    policy: PolicyArguments,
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
    let mut rulebook = arguments.policy.read(&arguments.input)?;
    if rulebook.is_default {
        rulebook.rules.clear();
    }
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let program = &loaded.program;
    let searches = ask(program, &rulebook)?;
    let inference = Inference::new(program, Watch { control: true, ..searches.watch() }, timings);
    arguments.analysis.answer(inference, |inference| {
        let triage = Triage::new(program, &rulebook, searches.answers(inference));
        let findings = (!rulebook.rules.is_empty()).then(|| triage.into_open_findings());
        let title = crate::output::omissions::unread(program)
            .map_or(loaded.name.clone(), |unread| format!("{} ({unread})", loaded.name));
        Staged::write(output, |out| page::write(&title, inference, findings.as_deref(), out))?
            .commit()
    })?;
    note(format_args!("wrote {}", output.display()));
    Ok(status)
}
