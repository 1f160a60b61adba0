//! The command line: one file for each command. [`main`] is the way in.

mod analysis;
mod bench;
mod check;
mod compare;
mod explain;
mod flows;
mod generate;
mod infer;
mod init;
mod input;
mod lsp;
mod options;
mod policy;
mod questions;
mod report;
mod rules;
mod run;
mod schemes;
mod typing;
mod unknowns;
mod volpano_smith;
mod watchdog;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::output::json::write_indented as write_json;
use crate::source::Diagnostic;
use watchdog::Watched;

/// Data-flow and alias analysis for ReScript and for Lund and Hüttel's calculus.
#[derive(Parser)]
#[command(name = "flowlog", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Infer Π, κ⁰ and each occurrence's type (δ, κ), and show or export them
    Infer(Watched<infer::Arguments>),
    /// Find where a secret can reach an observer, such as a log
    Flows(Watched<flows::Arguments>),
    /// List the rules that `flows` checks, or explain one
    Rules(rules::Arguments),
    /// List the unknown code that most assumed findings rest on, which is what to model first
    Unknowns(Watched<unknowns::Arguments>),
    /// Write a first flowlog.toml, from what the project uses
    Init(init::Arguments),
    /// Print the lines that can affect an expression, or that it can affect
    Slice(Watched<questions::Slice>),
    /// Print where a value is allocated, its other names, and each write and read
    Aliases(Watched<questions::Aliases>),
    /// Derive why an atom is in δ, or a whole judgement, by the typing rules
    Explain(Watched<explain::Arguments>),
    /// Print the polymorphic type of each function, as a type scheme
    Schemes(Watched<schemes::Arguments>),
    /// Write the results as one page that works offline
    Report(Watched<report::Arguments>),
    /// Serve an editor: findings, hovers and slices while typing
    Lsp(Watched<lsp::Arguments>),
    /// Interpret a program: its value, the dependency function w, and (L, V)
    Run(run::Arguments),
    /// Hold the inferred relations against two iterative baselines and the one-page typing rules
    Compare(Watched<compare::Arguments>),
    /// Compare the paper's types with Volpano and Smith's system for secure flow
    VolpanoSmith(volpano_smith::Arguments),
    /// Measure time and memory, against the baselines and the compiler
    Bench(bench::Arguments),
    #[command(hide = true)]
    Measure(bench::Measured),
    /// Hold the inferred relations against runs of the program
    Check(Watched<check::Arguments>),
    /// Make a seeded program for tests and benchmarks
    Generate(generate::Arguments),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  flowlog completions bash > ~/.local/share/bash-completion/completions/flowlog"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

/// How a command that ran to its end went, as its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    /// A finding, a violation, or a failure of the program that was run.
    Found = 1,
    BadInput = 2,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Input(#[from] Diagnostic),
    #[error("error: cannot write the results: {0}")]
    Output(#[from] io::Error),
}

type Outcome = Result<Status, Failure>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = BufWriter::new(watchdog::AroundBar(anstream::stdout()));
    let outcome = dispatch(command, &mut out);
    // A reader that leaves early must not turn a finding into success.
    let flushed = out
        .flush()
        .or_else(|it| if it.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(it) });
    watchdog::stand_down();
    let status = match outcome.and_then(|status| Ok(flushed.map(|()| status)?)) {
        Ok(status) => status,
        // The reader has all it wanted, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Clean,
        Err(failure) => {
            note(failure);
            Status::BadInput
        }
    };
    ExitCode::from(status as u8)
}

fn dispatch(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Infer(arguments) => infer::run(arguments.start(), out),
        Command::Check(arguments) => check::run(arguments.start(), out),
        Command::Flows(arguments) => flows::run(arguments.start(), out),
        Command::Rules(arguments) => rules::run(arguments, out),
        Command::Unknowns(arguments) => unknowns::run(arguments.start(), out),
        Command::Init(arguments) => init::run(arguments),
        Command::Slice(arguments) => questions::slice(arguments.start(), out),
        Command::Aliases(arguments) => questions::aliases(arguments.start(), out),
        Command::Explain(arguments) => explain::run(arguments.start(), out),
        Command::Schemes(arguments) => schemes::run(arguments.start(), out),
        Command::Report(arguments) => report::run(arguments.start()),
        Command::Lsp(arguments) => lsp::run(arguments.start()),
        Command::Run(arguments) => run::run(arguments, out),
        Command::Compare(arguments) => compare::run(arguments.start(), out),
        Command::VolpanoSmith(arguments) => volpano_smith::run(arguments, out),
        Command::Bench(arguments) => bench::run(arguments, out),
        Command::Measure(arguments) => bench::measure(arguments),
        Command::Generate(arguments) => generate::run(arguments, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "flowlog", &mut script);
            out.write_all(&script)?;
            Ok(Status::Clean)
        }
    }
}

/// Writes a line to standard error, where a failure has nowhere to be reported.
fn note(message: impl std::fmt::Display) {
    let _ = writeln!(watchdog::AroundBar(anstream::stderr()), "{message}");
}
