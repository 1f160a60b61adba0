//! `flowlog run`: the value of a program, `w`, its order and `(L, V)`.

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use super::input::Input;
use super::watchdog::Timeout;
use super::{Format, Outcome, Status, note, write_json};
use crate::evidence::interpreter::{self, Answer, Cause, Limits, Observer, Stop, Stream, Trace};
use crate::ir::Program;
use crate::load;
use crate::output::set;
use crate::progress;
use crate::relations::{Atom, Element, ElementNames, on_screen};
use crate::source::{Diagnostic, Fault};

/// How many members of a set the text shows.
const SHOWN_MEMBERS: usize = 60;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  flowlog run tests/calculus/paper-write-then-read.res")]
pub(super) struct Arguments {
    /// A file, a project's folder, or `-` for standard input
    #[arg(value_name = "FILE")]
    path: PathBuf,
    #[command(flatten)]
    load: load::Options,
    /// Print only what the program prints
    #[arg(short, long, conflicts_with = "format")]
    quiet: bool,
    /// Show this many bindings of w, the first that ran
    #[arg(long, value_name = "N", default_value_t = 100)]
    bindings: usize,
    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value_t = 200_000_000)]
    max_steps: u64,
    /// Stop at this much memory. A run frees none before it ends
    #[arg(long, value_name = "MIB", default_value_t = 1024)]
    max_memory: usize,
    #[command(flatten)]
    timeout: Timeout,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    arguments.timeout.start();
    let (loaded, status) = Input { paths: vec![arguments.path], options: arguments.load }.load()?;
    let program = &loaded.program;
    let limits = Limits { steps: arguments.max_steps, mebibytes: arguments.max_memory };
    let mut trace = Trace::keeping(arguments.bindings);
    progress::phase("running", 0);
    let mut output = Vec::new();
    let mut console = |stream, line: &str| {
        match (stream, arguments.format) {
            (Stream::Errors, _) => note(line),
            (Stream::Output, Format::Json) => output.push(line.to_owned()),
            (Stream::Output, Format::Text) => writeln!(out, "{line}").and_then(|()| out.flush())?,
        }
        Ok(())
    };
    let observer = (!arguments.quiet).then_some(&mut trace as &mut dyn Observer);
    let ending = match interpreter::run(program, limits, observer, &mut console) {
        Err(Stop { cause: Cause::Output(error), .. }) => return Err(error.into()),
        ending => ending,
    };
    let results = Results { program, names: ElementNames::new(program), trace };
    match (&ending, arguments.format) {
        (_, Format::Json) => write_json(out, &results.json(&ending, &output))?,
        (Ok(answer), Format::Text) if !arguments.quiet => results.write_text(answer, out)?,
        _ => {}
    }
    let Err(stop) = ending else { return Ok(status) };
    note(diagnose(program, &stop));
    Ok(status.max(Status::Found))
}

fn diagnose(program: &Program, stop: &Stop) -> Diagnostic {
    let advice = match stop.cause {
        Cause::StepLimit(_) => "; the program may never end, or needs a larger --max-steps",
        Cause::MemoryLimit(_) => "; the program may never end, or needs a larger --max-memory",
        Cause::UnknownCode(_) | Cause::UnknownValue => "; `flowlog check` runs it with stand-ins",
        _ => "",
    };
    let message = format!("{}{advice}", stop.cause);
    match program.site(stop.at) {
        Some(site) => {
            Diagnostic::at(program.sources.file(site.file), &Fault::new(site.span, message))
        }
        None => Diagnostic::new(message),
    }
}

struct Results<'a> {
    program: &'a Program,
    names: ElementNames<'a>,
    trace: Trace,
}

impl Results<'_> {
    fn write_text(&self, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "value   {}", answer.value)?;
        let mut heading = "w";
        let mut shown = 0;
        for (binding, depends) in self.trace.bindings() {
            let (binding, pair) = (self.atom_text(binding), self.pair_text(&depends));
            writeln!(out, "{:8}{binding} ↦ {pair}", std::mem::take(&mut heading))?;
            shown += 1;
        }
        match self.trace.binding_count() - shown {
            0 if shown == 0 => writeln!(out, "w       ∅")?,
            0 => {}
            more => writeln!(out, "{heading:8}… and {more} more bindings (see --bindings)")?,
        }
        let order =
            self.order().into_iter().map(|(earlier, later)| format!("({earlier}, {later})"));
        writeln!(out, "order   {}", set(order, SHOWN_MEMBERS))?;
        writeln!(out, "(L, V)  {}", self.pair_text(&answer.depends))
    }

    fn atom_text(&self, atom: Atom) -> String {
        format!("{}^{}", on_screen(&self.names.name(atom.element)), self.program.label(atom.at))
    }

    fn pair_text(&self, atoms: &[Atom]) -> String {
        let [locations, variables] = self
            .split(atoms)
            .map(|half| set(half.into_iter().map(|it| self.atom_text(it)), SHOWN_MEMBERS));
        format!("({locations}, {variables})")
    }

    fn json(&self, ending: &Result<Answer, Stop>, output: &[String]) -> serde_json::Value {
        let bindings = self.trace.bindings().map(|(binding, depends)| {
            let mut entry = self.atom_json(binding);
            [entry["L"], entry["V"]] = self.pair_json(&depends);
            entry
        });
        let answer = ending.as_ref().ok();
        let [locations, variables] = self.pair_json(answer.map_or(&[], |answer| &answer.depends));
        json!({
            "value": answer.map(|answer| &answer.value),
            "output": output,
            "error": ending.as_ref().err().map(|stop| json!({
                "message": stop.cause.to_string(),
                "place": self.program.site(stop.at).map(|site| self.program.sources.place(site)),
            })),
            "bindings": self.trace.binding_count(),
            "w": bindings.collect::<Vec<_>>(),
            "order": self.order(),
            "L": locations,
            "V": variables,
        })
    }

    fn atom_json(&self, atom: Atom) -> serde_json::Value {
        json!({ "element": self.names.name(atom.element), "at": self.program.label(atom.at) })
    }

    fn pair_json(&self, atoms: &[Atom]) -> [serde_json::Value; 2] {
        self.split(atoms).map(|half| half.into_iter().map(|atom| self.atom_json(atom)).collect())
    }

    /// The paper's `L` and `V`, each in the order of the labels.
    fn split(&self, atoms: &[Atom]) -> [Vec<Atom>; 2] {
        let mut atoms = atoms.to_vec();
        atoms.sort_by_key(|atom| self.program.label(atom.at));
        atoms.into_iter().partition(|atom| matches!(atom.element, Element::Location(_))).into()
    }

    fn order(&self) -> Vec<(u32, u32)> {
        let label = |point| self.program.label(point);
        let mut order: Vec<_> = self.trace.order().map(|(q, p)| (label(q), label(p))).collect();
        order.sort_unstable();
        order.dedup();
        order
    }
}
