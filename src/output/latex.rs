//! Derivations as whole LaTeX documents, which need only `amsmath` and `geometry`: [`Latex`].

use std::io::{self, Write};

use super::derivation::{Explainer, marked};
use crate::calculus::plain_digit;
use crate::explain::{Derivation, Judgement, Subject};
use crate::ir::Point;
use crate::relations::{Atom, Element};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath}
\newcommand{\step}[3]{\dfrac{#2}{#3}\,\textsc{\scriptsize(#1)}}
\newcommand{\judge}[2]{\Gamma,\Pi\vdash[\texttt{#1}]^{#2}:T_{#2}}
\setlength{\parindent}{0pt}
\begin{document}
\small\raggedright";
const END: &str = r"\end{document}";

// Sizes in characters and in levels. A tree that would not fit a page is cut into named parts.
const PAGE_WIDTH: usize = 150;
const PAGE_HEIGHT: usize = 8;
const JUDGEMENT_WIDTH: usize = 16;
const RULE_WIDTH: usize = 10;
const NAME_WIDTH: usize = 8;

pub struct Latex<'a>(pub &'a Explainer<'a>);

impl Latex<'_> {
    pub fn write_steps(
        &self,
        derivation: &Derivation,
        accepted: &[bool],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        writeln!(out, "{PREAMBLE}")?;
        let (atom, mut premise) = (self.atom(derivation.atom), String::new());
        for (step, &is_accepted) in derivation.steps.iter().zip(accepted) {
            let claim = match step.subject {
                Subject::Occurrence(point) => format!(r"{atom}\in\delta({})", self.label(point)),
                Subject::Binding(binding) => format!(r"{atom}\in\Gamma({})", self.atom(binding)),
            };
            let (rule, source) =
                (marked(step.rule, is_accepted), escape(&self.0.source(step.subject.point())));
            writeln!(out, r"\[\step{{{rule}}}{{{premise}}}{{{claim}}}\qquad\texttt{{{source}}}\]")?;
            premise = claim;
        }
        writeln!(out, "{END}")
    }

    /// Each part of the tree is followed by the types and side conditions of its judgements.
    pub fn write_tree(&self, tree: &[Judgement], out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{PREAMBLE}")?;
        let stands_alone = self.cut(tree);
        for index in (0..tree.len()).filter(|&index| stands_alone[index]) {
            let mut shown = Vec::new();
            let part = self.inference(tree, index, &stands_alone, &mut shown);
            writeln!(out, r"\[{}={part}\]", self.name(&tree[index]))?;
            for index in shown {
                writeln!(out, "{}\n", self.definition(tree, &tree[index]))?;
            }
        }
        writeln!(out, "{END}")
    }

    /// Which judgements start a part of their own: the widest premises, until the rest fits.
    fn cut(&self, tree: &[Judgement]) -> Vec<bool> {
        let mut stands_alone = vec![false; tree.len()];
        let mut sizes = vec![(0, 0); tree.len()];
        for (index, judgement) in tree.iter().enumerate().rev() {
            let mut premises = judgement.premises.clone();
            premises.sort_by_key(|&it| std::cmp::Reverse(sizes[it]));
            let (mut width, mut height) =
                (premises.iter().map(|&it| sizes[it].0).sum::<usize>(), 0);
            for premise in premises {
                if width + RULE_WIDTH > PAGE_WIDTH || sizes[premise].1 == PAGE_HEIGHT {
                    stands_alone[premise] = true;
                    width -= sizes[premise].0 - NAME_WIDTH;
                } else {
                    height = height.max(sizes[premise].1);
                }
            }
            let own = self.0.source(judgement.point).chars().count() + JUDGEMENT_WIDTH;
            sizes[index] = (width.max(own) + RULE_WIDTH, height + 1);
        }
        stands_alone[0] = true;
        stands_alone
    }

    fn inference(
        &self,
        tree: &[Judgement],
        index: usize,
        stands_alone: &[bool],
        shown: &mut Vec<usize>,
    ) -> String {
        let Judgement { point, rule, ref premises, .. } = tree[index];
        shown.push(index);
        let premises: Vec<_> = (premises.iter())
            .map(|&it| match stands_alone[it] {
                true => self.name(&tree[it]),
                false => self.inference(tree, it, stands_alone, shown),
            })
            .collect();
        let rows: Vec<_> =
            premises.chunks(PAGE_WIDTH / NAME_WIDTH).map(|row| row.join("\\quad\n")).collect();
        let premises = match rows.len() {
            0 | 1 => rows.concat(),
            _ => format!(r"\begin{{gathered}}{}\end{{gathered}}", rows.join(r"\\")),
        };
        let (rule, source, label) = (rule.name(), escape(&self.0.source(point)), self.label(point));
        format!("\\step{{{rule}}}{{{premises}}}\n{{\\judge{{{source}}}{{{label}}}}}")
    }

    fn definition(&self, tree: &[Judgement], judgement: &Judgement) -> String {
        let atoms = |atoms| set(self.0.by_point(atoms).map(|it| self.atom(it)));
        let r#type = match self.0.arrow(tree, judgement) {
            Some((parameters, body)) => {
                let named = parameters.iter().map(|&it| format!(r"\Gamma({})", self.element(it)));
                let named = named.reduce(|all, next| format!(r"{all}\times{next}"));
                format!(r"{}\to T_{{{}}}", named.as_deref().unwrap_or(r"\_"), self.label(body))
            }
            None => {
                let kappa = set(judgement.kappa.iter().map(|&it| self.element(it)));
                format!("({},{kappa})", atoms(&judgement.depends))
            }
        };
        let mut line = format!("$T_{{{}}}={type}$", self.label(judgement.point));
        let conditions = [
            ("binds", atoms(&judgement.binds)),
            ("calls", set(judgement.calls.iter().map(|&it| self.label(it).to_string()))),
            ("reads", atoms(&judgement.reaches)),
        ];
        for (verb, members) in conditions.iter().filter(|it| it.1 != EMPTY) {
            line += &format!(", {verb} ${members}$");
        }
        line
    }

    fn name(&self, judgement: &Judgement) -> String {
        format!(r"\mathcal{{D}}_{{{}}}", self.label(judgement.point))
    }

    fn atom(&self, atom: Atom) -> String {
        format!("{}^{{{}}}", self.element(atom.element), self.label(atom.at))
    }

    fn element(&self, element: Element) -> String {
        let name = self.0.names.name(element);
        match name.strip_prefix("nu:") {
            Some(site) => format!(r"\nu_{{\texttt{{{}}}}}", escape(site)),
            None => format!(r"\texttt{{{}}}", escape(&name)),
        }
    }

    fn label(&self, point: Point) -> u32 {
        self.0.program.label(point)
    }
}

const EMPTY: &str = r"\emptyset";

/// A line may break after each member, on the page and in the file.
fn set(members: impl Iterator<Item = String>) -> String {
    let members: Vec<_> = members.collect();
    if members.is_empty() {
        return EMPTY.to_owned();
    }
    format!(r"\{{{}\}}", members.join(",\\allowbreak\n"))
}

/// Text for `\texttt`. pdfLaTeX's own fonts lack most of Unicode, which is shown by its number.
fn escape(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' => {
            format!(r"\symbol{{{}}}", u32::from(character))
        }
        ' '..='~' => character.to_string(),
        'λ' => r"$\lambda$".to_owned(),
        '…' => r"$\ldots$".to_owned(),
        _ if plain_digit(character) != character => format!("$^{}$", plain_digit(character)),
        _ => format!("<U+{:04X}>", u32::from(character)),
    };
    text.chars().map(escape).collect()
}
