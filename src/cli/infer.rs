//! `flowlog infer`: the types of a program, on the screen or as CSV.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::analysis::Analysis;
use super::input::Input;
use super::{Failure, Outcome, note, write_json};
use crate::infer::Inference;
use crate::infer::terms::Mention;
use crate::ir::Point;
use crate::output::export::{self, Relation};
use crate::output::inferred::{Details, Occurrence, Overview, Text};
use crate::output::{counted, dot};
use crate::query::selection::{Selection, Where};
use crate::query::summary::{Sizes, Summary};
use crate::source::Diagnostic;

/// A program with more occurrences gets a summary.
const SMALL_PROGRAM: usize = 500;
/// How many members of a set the text shows: in the table, and for one occurrence.
const MEMBERS_IN_TABLE: usize = 16;
const MEMBERS_AT: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    /// A picture of a small program, for Graphviz
    Dot,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog infer prog.res
  flowlog infer my-app --at my-app/src/Cart.res:42:7
  flowlog infer prog.res --csv out --relations depends,alias")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Show one occurrence: FILE:LINE[:COL], or a point's number. Narrows --csv too
    #[arg(long, value_name = "WHERE")]
    at: Option<Where>,
    /// Show every occurrence and every member of its sets, however many
    #[arg(long)]
    all: bool,
    /// Add the median and the largest size of δ
    #[arg(long)]
    sizes: bool,
    /// Write each relation to a file in this folder
    #[arg(long, value_name = "DIR")]
    csv: Option<PathBuf>,
    /// Export only these
    #[arg(long, value_name = "A,B", value_enum, value_delimiter = ',', requires = "csv")]
    relations: Vec<Relation>,
    /// Refuse --csv or --all if it would have more rows
    #[arg(long, value_name = "N", default_value_t = 20_000_000)]
    max_rows: usize,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Run the paper's typing rules as they stand on one page: slow, and for the calculus only
    #[arg(long, conflicts_with_all = ["sizes", "timings"])]
    typing_rules: bool,
    #[command(flatten)]
    analysis: Analysis,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let (loaded, status, timings) = arguments.analysis.load(&arguments.input)?;
    let selection = arguments.at.as_ref().map(|at| at.select(&loaded.program)).transpose()?;
    if arguments.typing_rules {
        return arguments.run_typing_rules(loaded, selection.as_ref(), out).map(|()| status);
    }
    let inference = Inference::whole(&loaded.program, timings);
    arguments.analysis.answer(inference, |inference| {
        arguments.export(inference, selection.as_ref())?;
        arguments.show(&loaded.name, inference, selection.as_ref(), out)
    })?;
    Ok(status)
}

impl Arguments {
    fn run_typing_rules(
        &self,
        loaded: &crate::load::Loaded,
        selection: Option<&Selection>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        if self.format == Format::Dot {
            return Err(Diagnostic::new("--typing-rules prints text or JSON, not dot").into());
        }
        let only = selection.map(exported_point).transpose()?;
        if self.relations.contains(&Relation::Edges) {
            return Err(
                Diagnostic::new("--typing-rules has no `edges`: it derives δ itself").into()
            );
        }
        let export = self.csv.as_ref().map(|folder| self.request(folder, only));
        let members = if self.all || only.is_some() { usize::MAX } else { MEMBERS_IN_TABLE };
        let json = self.format == Format::Json;
        super::typing::infer(loaded, &super::typing::Wanted { only, export, json, members }, out)
    }

    fn request<'a>(&'a self, folder: &'a Path, only: Option<Point>) -> export::Request<'a> {
        let paths: Vec<_> = self.input.paths.iter().map(|path| shell_word(path)).collect();
        let command = format!("flowlog infer {} --csv {}", paths.join(" "), shell_word(folder));
        export::Request {
            folder,
            relations: &self.relations,
            command,
            only,
            max_rows: self.max_rows,
        }
    }

    fn export(
        &self,
        inference: &Inference,
        selection: Option<&Selection>,
    ) -> Result<(), Diagnostic> {
        let Some(folder) = &self.csv else { return Ok(()) };
        let only = selection.map(exported_point).transpose()?;
        let rows = export::export(inference, &self.request(folder, only))?;
        note(format_args!("wrote {} to {}", counted(rows, "row"), folder.display()));
        Ok(())
    }

    fn show(
        &self,
        name: &str,
        inference: &Inference,
        selection: Option<&Selection>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let summary = Summary::new(inference);
        let is_small = summary.occurrences <= SMALL_PROGRAM;
        if self.format == Format::Dot {
            if !(is_small || self.all) {
                let size = counted(summary.occurrences, "occurrence");
                let message = format!(
                    "{size} are too many to draw: the limit is {SMALL_PROGRAM}, and --all lifts it"
                );
                return Err(Diagnostic::new(message).into());
            }
            return Ok(dot::write(inference, out)?);
        }
        let has_details = selection.is_none() && (self.all || is_small && self.csv.is_none());
        if has_details && !is_small {
            self.check_size(inference)?;
        }
        let overview = Overview {
            program: name,
            summary,
            delta_sizes: self.sizes.then(|| Sizes::new(inference)),
            details: has_details.then(|| Details::new(inference)),
            at: selection.map(|selection| Occurrence::selected(inference, selection)),
        };
        if self.format == Format::Json {
            return Ok(write_json(
                out,
                &crate::output::omissions::added_to(overview, inference.program()),
            )?);
        }
        let limit = match selection {
            _ if self.all => usize::MAX,
            Some(_) => MEMBERS_AT,
            None => MEMBERS_IN_TABLE,
        };
        Text { program: inference.program(), limit, out }.write(&overview)?;
        if !has_details && selection.is_none() && self.csv.is_none() {
            writeln!(
                out,
                "\nAsk about one expression with --at FILE:LINE[:COL], or see all with --all or --csv DIR."
            )?;
        }
        Ok(())
    }

    fn check_size(&self, inference: &Inference) -> Result<(), Diagnostic> {
        let (results, limit) = (inference.results(), self.max_rows);
        let sizes = inference
            .program()
            .visible_points()
            .map(|it| results.delta_size(it) + results.kappa_size(it));
        match results.delta_rows_past(limit).unwrap_or_else(|| sizes.sum()) {
            rows if rows > limit => Err(Diagnostic::new(format!(
                "--all would show at least {rows} members of δ and κ, and the limit is {limit}\n\
                 Ask about one point with --at, or raise --max-rows."
            ))),
            _ => Ok(()),
        }
    }
}

fn shell_word(path: &Path) -> String {
    let text = path.display().to_string();
    let is_plain = text.chars().all(|it| it.is_alphanumeric() || "./_-@+".contains(it));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

fn exported_point(selection: &Selection) -> Result<Point, Diagnostic> {
    match selection.main {
        Mention::Point(point) => Ok(point),
        Mention::Variable(_) => Err(Diagnostic::new(
            "--at names a binder, which has no rows: name the expression after it",
        )),
    }
}
