//! `flowlog explain`: why an atom is in δ, or the derivation tree of a whole judgement.

use std::io::Write;
use std::str::FromStr;

use serde_json::json;

use super::input::Input;
use super::{Outcome, Status, note, write_json};
use crate::calculus::plain_digit;
use crate::evidence::checker::Checker;
use crate::explain::{Derivation, Prover, judgements};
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
    let question = Question { program, point, format: arguments.format };
    let answered = match &arguments.atom {
        Some(name) => question.explain_atom(&inference.relations(), name, out)?,
        None => question.explain_judgement(&inference.relations(), out)?,
    };
    Ok(status.max(answered))
}

struct Question<'a> {
    program: &'a Program,
    point: Point,
    format: Format,
}

impl Question<'_> {
    fn explain_atom(&self, found: &dyn Relations, name: &AtomName, out: &mut dyn Write) -> Outcome {
        let (names, explainer) = (ElementNames::new(self.program), Explainer::new(self.program));
        let (delta, label) = (found.depends(self.point), self.program.label(self.point));
        let is_it = |it: &&Atom| {
            self.program.label(it.at) == name.at && names.name(it.element) == name.element
        };
        let derivation = delta.iter().find(is_it).map(|&it| self.derive(it)).transpose()?;
        match (derivation.as_ref(), self.format) {
            (derivation, Format::Json) => {
                let atom = json!({ "element": name.element, "at": name.at });
                let steps = derivation.map_or(json!([]), |it| explainer.steps_json(it));
                let holds = derivation.is_some();
                write_json(
                    out,
                    &json!({ "point": label, "atom": atom, "holds": holds, "steps": steps }),
                )?;
            }
            (Some(derivation), Format::Text) => explainer.write_steps(derivation, out)?,
            (Some(derivation), Format::Latex) => Latex(&explainer).write_steps(derivation, out)?,
            (None, _) => {}
        }
        out.flush()?;
        let Some(derivation) = derivation else {
            let (element, at) = (on_screen(&name.element), name.at);
            let others = set(delta.iter().map(|&it| explainer.atom(it)), SUGGESTED_ATOMS);
            note(format_args!(
                "{}^{at} is not in δ({label}), which is {others}",
                element.escape_debug()
            ));
            return Ok(Status::Found);
        };
        note(format_args!("The checker accepts {}.", counted(derivation.steps.len(), "step")));
        Ok(Status::Clean)
    }

    fn explain_judgement(&self, found: &dyn Relations, out: &mut dyn Write) -> Outcome {
        let tree =
            judgements(self.program, found, self.point, MAX_JUDGEMENTS).ok_or_else(|| {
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

    /// A derivation that the checker accepts.
    fn derive(&self, atom: Atom) -> Result<Derivation, Diagnostic> {
        let solution = typing::solve(self.program).map_err(|refusal| {
            Diagnostic::new(format!("the atom is in δ, but has no derivation here: {refusal}"))
        })?;
        let derivation = Prover::new(self.program, &solution)
            .derive(self.point, &[atom])
            .remove(0)
            .ok_or_else(|| {
                Diagnostic::new(
                    "`infer` over-approximates here: the typing rules do not derive the atom",
                )
            })?;
        Checker::new(self.program).check(self.point, &derivation).map_err(|flaw| {
            Diagnostic::new(format!("a fault in flowlog: the checker finds that {flaw}"))
        })?;
        Ok(derivation)
    }

    /// Checks a derivation of each atom of a conclusion, where the typing rules take the program.
    fn check_all(&self, atoms: &[Atom]) {
        let Ok(solution) = typing::solve(self.program) else { return };
        let (prover, checker) = (Prover::new(self.program, &solution), Checker::new(self.program));
        let derivations = prover.derive(self.point, atoms).into_iter().flatten();
        let accepted = derivations.filter(|it| checker.check(self.point, it).is_ok()).count();
        let all = counted(atoms.len(), "atom");
        note(format_args!(
            "The checker accepts a derivation for {accepted} of the conclusion's {all}."
        ));
    }
}
