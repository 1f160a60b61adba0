//! `flowlog unknowns`: the unknown code that is most worth a model.

use std::io::Write;

use super::analysis::Analysis;
use super::input::Input;
use super::policy::{PolicyArguments, ask};
use super::{Format, Outcome, write_json};
use crate::infer::Inference;
use crate::output::{omissions, unknowns};
use crate::query::triage::Triage;
use crate::query::unknowns::Unknowns;

#[derive(clap::Args)]
#[command(mut_arg("paths", |paths| paths.required(false).default_value(".")))]
#[command(after_help = "Examples:
  flowlog unknowns    (with flowlog.toml, or else the built-in rules)
  flowlog unknowns --high .cardNumber --low 'Console.*' --top 5

To model a name, write `@js(\"NAME\") let f = …` in a file that flowlog.toml lists under `models`.")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// How many names the text lists. JSON has all
    #[arg(long, value_name = "N", default_value = "20")]
    top: usize,
    #[command(flatten)]
    analysis: Analysis,
    #[command(flatten)]
    policy: PolicyArguments,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let rulebook = arguments.policy.read(&arguments.input)?;
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let program = &loaded.program;
    let searches = timings.phase("policy", || ask(program, &rulebook))?;
    let inference = Inference::new(program, searches.watch(), timings);
    let found = arguments.analysis.answer(inference, |inference| {
        Unknowns::new(inference, &Triage::new(program, &rulebook, searches.answers(inference)))
    });
    match arguments.format {
        Format::Text => {
            unknowns::write_text(program, &found, arguments.top, out)?;
            omissions::write_text(program, out)?;
        }
        Format::Json => {
            write_json(out, &omissions::added_to(unknowns::to_json(program, &found), program))?
        }
    }
    Ok(status)
}
