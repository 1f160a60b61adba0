//! `flowlog schemes`: the polymorphic types of a program's functions.

use std::io::Write;

use super::analysis::Analysis;
use super::input::Input;
use super::{Failure, Format, Outcome, note, write_json};
use crate::infer::terms::Mention;
use crate::infer::{Inference, Watch};
use crate::ir::{FunctionId, Program};
use crate::output::{counted, schemes as output};
use crate::query::schemes::{self, Schemes};
use crate::query::selection::{Selection, Where};
use crate::source::Diagnostic;

/// How many functions are shown without `--all`, and how many atoms of each set.
const MOST_FUNCTIONS: usize = 200;
const MOST_ATOMS: usize = 16;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog schemes prog.res
  flowlog schemes my-app --at my-app/src/Cart.res:42")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Show the function that stands here, or else the one around it: FILE:LINE[:COL], or a point's number
    #[arg(long, value_name = "WHERE")]
    at: Option<Where>,
    /// Show every function and every atom, however many
    #[arg(long)]
    all: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    analysis: Analysis,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let program = &loaded.program;
    let selection = arguments.at.as_ref().map(|at| at.select(program)).transpose()?;
    let written = written_functions(program);
    if selection.is_none() && !arguments.all && written.len() > MOST_FUNCTIONS {
        return Err(Diagnostic::new(format!(
            "the program has {}: choose one with --at FILE:LINE, or see all with --all",
            counted(written.len(), "function")
        ))
        .into());
    }
    let mut inference = Inference::new(program, Watch::default(), timings);
    schemes::link_every_function(&mut inference);
    arguments.analysis.answer(inference, |inference| {
        let schemes = Schemes::new(inference);
        let functions = selection.map_or(Ok(written), |it| selected(&schemes, inference, &it))?;
        let found: Vec<_> = functions.into_iter().map(|it| schemes.of(it)).collect();
        if found.is_empty() {
            note("the program has no function");
        }
        let limit = if arguments.all { usize::MAX } else { MOST_ATOMS };
        match arguments.format {
            Format::Text => output::Text { program, limit }.write(&found, out)?,
            Format::Json => write_json(out, &output::to_json(program, &found))?,
        }
        Ok::<_, Failure>(status)
    })
}

/// In the order of the text.
fn written_functions(program: &Program) -> Vec<FunctionId> {
    let functions = (0..program.function_count()).map(FunctionId::new);
    let mut functions: Vec<_> = functions.filter(|&it| is_written(program, it)).collect();
    functions.sort_by_key(|&it| program.site(program.function(it).point));
    functions
}

fn is_written(program: &Program, function: FunctionId) -> bool {
    function != FunctionId::TOP_LEVEL && !program.is_hidden(function)
}

fn selected(
    schemes: &Schemes,
    inference: &Inference,
    selection: &Selection,
) -> Result<Vec<FunctionId>, Diagnostic> {
    let program = inference.program();
    let mut functions = schemes.typing.functions(selection.main);
    if functions.is_empty() {
        let around = match selection.main {
            Mention::Point(point) => program.owner(point),
            Mention::Variable(variable) => inference.linked.shared.layout.binder(variable).owner,
        };
        functions.extend(Some(around).filter(|&it| is_written(program, it)));
    }
    if functions.is_empty() {
        let place = program.sources.place(selection.site);
        return Err(Diagnostic::new(format!("{place} is no function, and lies in none")));
    }
    Ok(functions)
}
