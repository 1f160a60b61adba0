//! What `explain` shows, as text and as JSON: [`Explainer`].

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Excerpt;
use super::set;
use super::style::{FAINT, HEADING, SOURCE, paint};
use crate::explain::{Derivation, Judgement, Rule, Step, Subject, written};
use crate::groups::sorted;
use crate::ir::{Form, Point, Program};
use crate::relations::{Atom, Element, ElementNames, on_screen};

const EXCERPT_WIDTH: usize = 40;

pub struct Explainer<'a> {
    pub(super) program: &'a Program,
    pub(super) names: ElementNames<'a>,
}

impl<'a> Explainer<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, names: ElementNames::new(program) }
    }

    /// One line for each step, from the one that introduces the atom to the conclusion. `accepted`
    /// has the checker's verdict on each.
    pub fn write_steps(
        &self,
        derivation: &Derivation,
        accepted: &[bool],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let rows: Vec<_> = (derivation.steps.iter().enumerate())
            .map(|(index, step)| {
                let point = step.subject.point();
                let claim =
                    format!("{} ∈ {}", self.atom(derivation.atom), self.subject(step.subject));
                let place = self.program.site(point).map(|it| self.program.sources.place(it));
                let reason = self.reason(derivation, index, accepted[index]);
                [
                    marked(step.rule, accepted[index]),
                    claim,
                    reason,
                    place.unwrap_or_default(),
                    self.source(point),
                ]
            })
            .collect();
        let [a, b, c, d] = [0, 1, 2, 3]
            .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        rows.iter().try_for_each(|[rule, claim, reason, place, source]| {
            let rule = paint(HEADING, format_args!("{rule:a$}"));
            let place = paint(FAINT, format_args!("{place:d$}"));
            writeln!(out, "{rule}  {claim:b$}  {reason:c$}  {place}  {}", paint(SOURCE, source))
        })
    }

    pub fn steps_json(&self, derivation: &Derivation, accepted: &[bool]) -> Value {
        let steps = derivation.steps.iter().enumerate().map(|(index, step)| {
            let mut object = self.occurrence_json(step.rule, step.subject.point());
            if let Subject::Binding(binding) = step.subject {
                object["binding"] = self.atom_json(binding);
            }
            object["reason"] = json!(self.reason(derivation, index, accepted[index]));
            object["checked"] = json!(accepted[index]);
            object
        });
        steps.collect()
    }

    /// The conclusion comes first, and each premise is indented below what it supports.
    pub fn write_tree(&self, tree: &[Judgement], out: &mut dyn Write) -> io::Result<()> {
        let mut pending = vec![(0, String::new(), String::new())];
        while let Some((index, branch, margin)) = pending.pop() {
            let judgement = &tree[index];
            let (rule, point) = (paint(HEADING, judgement.rule.name()), judgement.point);
            let (source, label) = (paint(SOURCE, self.source(point)), self.program.label(point));
            let r#type = self.type_text(tree, judgement);
            write!(out, "{branch}{rule}  Γ, Π ⊢ [{source}]^{label} : {type}")?;
            let callees = judgement.calls.iter().map(|&it| self.program.label(it).to_string());
            let conditions = [
                ("binds", self.atoms(&judgement.binds)),
                ("calls", set(callees, usize::MAX)),
                ("reads", self.atoms(&judgement.reaches)),
            ];
            for (verb, members) in conditions.iter().filter(|it| it.1 != "∅") {
                write!(out, "  {} {members}", paint(FAINT, verb))?;
            }
            writeln!(out)?;
            for (from_last, &premise) in judgement.premises.iter().rev().enumerate() {
                let (branch, below) =
                    if from_last == 0 { ("└ ", "  ") } else { ("├ ", "│ ") };
                pending.push((premise, format!("{margin}{branch}"), format!("{margin}{below}")));
            }
        }
        Ok(())
    }

    pub fn tree_json(&self, tree: &[Judgement]) -> Value {
        let atoms = |atoms: &[Atom]| atoms.iter().map(|&it| self.atom_json(it)).collect();
        let label = |point| self.program.label(point);
        let judgements = tree.iter().map(|it| {
            let mut object = self.occurrence_json(it.rule, it.point);
            object["premises"] =
                it.premises.iter().map(|&index| label(tree[index].point)).collect();
            object["depends"] = atoms(&it.depends);
            object["kappa"] = it.kappa.iter().map(|&element| self.names.name(element)).collect();
            object["binds"] = atoms(&it.binds);
            object["calls"] = it.calls.iter().map(|&callee| label(callee)).collect();
            object["reaches"] = atoms(&it.reaches);
            object
        });
        judgements.collect()
    }

    pub fn atom(&self, atom: Atom) -> String {
        format!("{}^{}", self.element(atom.element), self.program.label(atom.at))
    }

    pub fn atom_json(&self, atom: Atom) -> Value {
        json!({ "element": self.names.name(atom.element), "at": self.program.label(atom.at) })
    }

    /// Which premise of its rule a step uses.
    fn reason(&self, derivation: &Derivation, index: usize, is_accepted: bool) -> String {
        let Step { rule, subject } = derivation.steps[index];
        let premise = index.checked_sub(1).map(|index| derivation.steps[index].subject);
        let point = match (premise, subject) {
            (None, _) => return introduction(derivation.atom, rule, subject.point()).into(),
            (_, Subject::Binding(Atom { element: element @ Element::Variable(_), .. })) => {
                return format!("bound to {}", self.element(element));
            }
            (_, Subject::Binding(binding)) => {
                return format!("stored in {}", self.element(binding.element));
            }
            (Some(Subject::Binding(_)), _) if rule == Rule::Var => {
                return "from its binding".into();
            }
            (Some(Subject::Binding(_)), _) => return "that binding may be the last".into(),
            (Some(Subject::Occurrence(premise)), _) => premise,
        };
        let operands = self.program.form(subject.point()).operands();
        let role = match (rule, operands.iter().position(|&it| written(self.program, it) == point))
        {
            (_, None) if !is_accepted => return "through data, an exception or a library".into(),
            (Rule::App, Some(0)) => "the function",
            (Rule::App, Some(_)) => "an argument",
            (Rule::App, None) => "the callee's body",
            (Rule::Let, _) | (Rule::Try, Some(0)) => "the body",
            (Rule::Case, Some(0)) => "the scrutinee",
            (Rule::Case | Rule::Try, _) => "an arm",
            (Rule::RefRead | Rule::RefWrite, _) => "the reference",
            (Rule::Field, Some(0)) => "the container",
            (Rule::Tuple | Rule::Data, _) => "a part",
            _ => "an operand",
        };
        format!("from {role}")
    }

    /// An abstraction has the arrow from the types of its parameters in Γ to that of its body.
    fn type_text(&self, tree: &[Judgement], judgement: &Judgement) -> String {
        let base = |it: &Judgement| {
            let kappa = set(it.kappa.iter().map(|&element| self.element(element)), usize::MAX);
            format!("({}, {kappa})", self.atoms(&it.depends))
        };
        let Some((parameters, body)) = self.arrow(tree, judgement) else { return base(judgement) };
        let parameters: Vec<_> =
            parameters.iter().map(|&it| format!("Γ({})", self.element(it))).collect();
        let parameters =
            if parameters.is_empty() { "_".to_owned() } else { parameters.join(" × ") };
        format!("{parameters} → T({})", self.program.label(body))
    }

    /// The named parameters of an abstraction, and its body.
    pub(super) fn arrow(
        &self,
        tree: &[Judgement],
        of: &Judgement,
    ) -> Option<(Vec<Element>, Point)> {
        let &Form::Abstraction(function) = self.program.form(of.point) else { return None };
        let parameters = self.program.function(function).parameters.iter().map(|it| it.variable);
        let named = parameters.filter(|&it| self.program.variable(it).site.is_some());
        Some((named.map(Element::Variable).collect(), tree[*of.premises.last()?].point))
    }

    pub(super) fn by_point(&self, atoms: &[Atom]) -> impl ExactSizeIterator<Item = Atom> + use<> {
        sorted(atoms.iter().map(|&it| (self.program.label(it.at), it))).into_iter().map(|it| it.1)
    }

    pub(super) fn source(&self, point: Point) -> String {
        let site = self.program.site(point);
        site.map(|it| self.program.sources.excerpt(it, EXCERPT_WIDTH)).unwrap_or_default()
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        set(self.by_point(atoms).map(|it| self.atom(it)), usize::MAX)
    }

    fn element(&self, element: Element) -> String {
        on_screen(&self.names.name(element))
    }

    fn subject(&self, subject: Subject) -> String {
        match subject {
            Subject::Occurrence(point) => format!("δ({})", self.program.label(point)),
            Subject::Binding(binding) => format!("Γ({})", self.atom(binding)),
        }
    }

    fn occurrence_json(&self, rule: Rule, point: Point) -> Value {
        let excerpt = self.program.site(point).map(|site| Excerpt::new(self.program, site));
        json!({ "rule": rule.name(), "point": self.program.label(point), "source": excerpt })
    }
}

/// A star marks a step that the checker has not confirmed.
pub(super) fn marked(rule: Rule, is_accepted: bool) -> String {
    rule.name() + if is_accepted { "" } else { "*" }
}

fn introduction(atom: Atom, rule: Rule, point: Point) -> &'static str {
    match (atom.element, rule) {
        (Element::Variable(_), Rule::Var) if atom.at == point => "the variable is used here",
        (Element::Variable(_), _) | (_, Rule::Var) => "through a pattern, a module or a library",
        _ if atom.at == point => "the location is read here",
        _ => "this binding may be the last",
    }
}
