//! `flowlog explain`: why an atom is in δ, or the derivation tree of a whole judgement.

use std::io::Write;
use std::str::FromStr;
use std::time::Duration;

use serde_json::json;

use super::input::Input;
use super::{Outcome, Status, note, write_json};
use crate::calculus::plain_digit;
use crate::evidence::baseline::{Limits, MEGABYTE};
use crate::evidence::checker::Checker;
use crate::explain::{Derivation, Prover, judgements, trace};
use crate::infer::Inference;
use crate::infer::terms::Mention;
use crate::ir::{Point, Program};
use crate::output::derivation::Explainer;
use crate::output::latex::Latex;
use crate::output::{counted, set};
use crate::query::selection::Where;
use crate::relations::{Atom, ElementNames, Relations, on_screen};
use crate::source::Diagnostic;
use crate::{infer, typing};

/// A tree lists δ for each of its judgements, so its size grows with the square of their number.
const MAX_JUDGEMENTS: usize = 2_000;
/// How many atoms are suggested in place of one that is not in δ.
const SUGGESTED_ATOMS: usize = 16;
/// The baseline does not finish on a large project, where a derivation is shown unchecked.
const CHECKER_LIMITS: Limits = Limits { time: Duration::from_secs(5), memory: 1024 * MEGABYTE };

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    /// A whole document for pdfLaTeX
    Latex,
}

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if the atom is not in δ.

Examples:
  flowlog explain prog.res --at 10 --atom z^7
  flowlog explain prog.res --format latex > derivation.tex")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The occurrence: FILE:LINE[:COL], or a point's number [default: the whole program]
    #[arg(long, value_name = "WHERE")]
    at: Option<Where>,
    /// The atom to derive, as `infer` prints it: z^7, ν2^8 or nu:2^8 [default: the whole judgement]
    #[arg(long, value_name = "U^P")]
    atom: Option<AtomName>,
    /// How to print the derivation
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone)]
struct AtomName {
    /// As in CSV files, and without calling points.
    element: String,
    at: u32,
}

impl FromStr for AtomName {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let raised = text.trim_end_matches(|it| plain_digit(it) != it).len();
        let (element, at) = text.rsplit_once('^').unwrap_or(text.split_at(raised));
        let at = at.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(at);
        let at = at.chars().map(plain_digit).collect::<String>().parse().ok();
        let at = at.filter(|_| !element.is_empty());
        let site = ["nu:", "ν"].into_iter().find_map(|prefix| element.strip_prefix(prefix));
        let element = match site.filter(|it| it.starts_with(|first: char| first.is_ascii_digit())) {
            Some(site) => format!("nu:{}", site.split('/').next().unwrap_or(site)),
            None => element.to_owned(),
        };
        Ok(Self {
            element,
            at: at.ok_or("expected an element and a point, such as z^7 or nu:2^8")?,
        })
    }
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let (loaded, status) = arguments.input.load()?;
    let program = &loaded.program;
    let point =
        match arguments.at.as_ref().map(|at| at.select(program)).transpose()?.map(|it| it.main) {
            None => program.root(),
            Some(Mention::Point(point)) => point,
            Some(Mention::Variable(_)) => {
                let message =
                    "--at names a binder, which has no judgement: name the expression after it";
                return Err(Diagnostic::new(message).into());
            }
        };
    let inference = infer::infer(program, &infer::Options::default());
    let question = Question { program, inference: &inference, point, format: arguments.format };
    let answered = match &arguments.atom {
        Some(name) => question.explain_atom(name, out)?,
        None => question.explain_judgement(out)?,
    };
    Ok(status.max(answered))
}

struct Question<'a> {
    program: &'a Program,
    inference: &'a Inference<'a>,
    point: Point,
    format: Format,
}

/// A derivation, with whether the checker accepts each step, and a sentence that sums that up.
struct Checked {
    derivation: Derivation,
    accepted: Vec<bool>,
    summary: String,
}

impl Question<'_> {
    fn explain_atom(&self, name: &AtomName, out: &mut dyn Write) -> Outcome {
        let (names, explainer) = (ElementNames::new(self.program), Explainer::new(self.program));
        let (delta, label) = (
            self.inference.results().for_one_question().depends(self.point),
            self.program.label(self.point),
        );
        let is_it = |it: &&Atom| {
            self.program.label(it.at) == name.at && names.name(it.element) == name.element
        };
        let checked = delta.iter().find(is_it).map(|&it| self.derive(it)).transpose()?;
        match (checked.as_ref().map(|it| (&it.derivation, &it.accepted)), self.format) {
            (found, Format::Json) => {
                let mut answer = json!({ "point": label, "holds": found.is_some() });
                answer["atom"] = json!({ "element": name.element, "at": name.at });
                answer["steps"] = found.map_or(json!([]), |it| explainer.steps_json(it.0, it.1));
                write_json(out, &answer)?;
            }
            (Some((steps, accepted)), Format::Text) => {
                explainer.write_steps(steps, accepted, out)?
            }
            (Some((steps, accepted)), Format::Latex) => {
                Latex(&explainer).write_steps(steps, accepted, out)?
            }
            (None, _) => {}
        }
        out.flush()?;
        if let Some(Checked { summary, .. }) = checked {
            note(summary);
            return Ok(Status::Clean);
        }
        let (element, at) = (on_screen(&name.element).escape_debug().to_string(), name.at);
        let others = set(delta.iter().map(|&it| explainer.atom(it)), SUGGESTED_ATOMS);
        note(format_args!("{element}^{at} is not in δ({label}), which is {others}"));
        Ok(Status::Found)
    }

    fn explain_judgement(&self, out: &mut dyn Write) -> Outcome {
        let tree =
            judgements(self.program, &self.inference.relations(), self.point, MAX_JUDGEMENTS)
                .ok_or_else(|| {
                    let limit = counted(MAX_JUDGEMENTS, "judgement");
                    Diagnostic::new(format!(
                        "the tree has more than {limit}: name a smaller occurrence with --at"
                    ))
                })?;
        let explainer = Explainer::new(self.program);
        match self.format {
            Format::Text => explainer.write_tree(&tree, out)?,
            Format::Json => write_json(out, &json!({ "judgements": explainer.tree_json(&tree) }))?,
            Format::Latex => Latex(&explainer).write_tree(&tree, out)?,
        }
        out.flush()?;
        self.check_all(&tree[0].depends);
        Ok(Status::Clean)
    }

    /// The one-page rules give a derivation without gaps, where they take the program.
    fn derive(&self, atom: Atom) -> Result<Checked, Diagnostic> {
        let solution = typing::solve(self.program).ok();
        let derivation = solution
            .and_then(|it| Prover::new(self.program, &it).derive(self.point, &[atom]).remove(0));
        let derivation =
            derivation.or_else(|| trace(self.inference, self.point, atom)).ok_or_else(|| {
                Diagnostic::new("a fault in flowlog: the atom is in δ, but no path leads to it")
            })?;
        let checker = Checker::new(self.program, CHECKER_LIMITS);
        let count = derivation.steps.len();
        let accepted = checker.as_ref().map_or(vec![false; count], |it| it.verdicts(&derivation));
        let steps = counted(count, "step");
        let summary = match (checker, accepted.iter().filter(|&&it| it).count()) {
            (Err(exceeded), _) => {
                format!("No step was checked: the checker's baseline is {exceeded}.")
            }
            (Ok(_), good) if good == count => format!("The checker accepts {steps}."),
            (Ok(_), good) => format!(
                "The checker accepts {good} of {steps}, and cannot confirm those with a star."
            ),
        };
        Ok(Checked { derivation, accepted, summary })
    }

    /// Checks a derivation of each atom of a conclusion, where the typing rules take the program.
    fn check_all(&self, atoms: &[Atom]) {
        let Ok(solution) = typing::solve(self.program) else { return };
        let Ok(checker) = Checker::new(self.program, CHECKER_LIMITS) else { return };
        let derivations = Prover::new(self.program, &solution).derive(self.point, atoms);
        let accepted =
            derivations.iter().flatten().filter(|it| checker.check(self.point, it).is_ok()).count();
        let all = counted(atoms.len(), "atom");
        note(format_args!(
            "The checker accepts a derivation for {accepted} of the conclusion's {all}."
        ));
    }
}
