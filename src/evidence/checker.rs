//! A checker of derivations, which shares no logic with the rules: [`Checker`].
//!
//! It holds each step against the program's syntax tree. Some rules have a side condition about the
//! whole program: that an application may call an abstraction, or that a write may reach a read. For
//! those it asks the Kildall baseline. It knows every rule of the calculus. In ReScript it knows the
//! same forms and records, but nothing of exceptions, library models or unknown code.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::evidence::baseline::{Baseline, Exceeded, Limits, Solution};
use crate::explain::Subject::{Binding, Occurrence};
use crate::explain::{Derivation, Rule, Step, Subject, written};
use crate::ir::{Field, Form, FunctionId, Pattern, Point, Program};
use crate::relations::{Atom, Element, Relations};
use crate::stack::grow;

/// Steps count from 1.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error("step {0} does not follow by its rule")]
    Step(usize),
    #[error("the derivation does not end at the point that was asked about")]
    Conclusion,
}

pub struct Checker<'a> {
    program: &'a Program,
    baseline: Solution<'a>,
    parents: FxHashMap<Point, Point>,
    finished: FxHashSet<Point>,
    bindings: FxHashSet<Atom>,
    calls: Vec<(Point, Point)>,
}

/// Where the atom lies in a value: its positions in nested tuples or records, the outermost last.
type Positions = Vec<Field>;

impl<'a> Checker<'a> {
    /// The limits are for the baseline.
    pub fn new(program: &'a Program, limits: Limits) -> Result<Self, Exceeded> {
        let baseline = Baseline::Kildall.solve(program, limits)?;
        let mut parents = FxHashMap::default();
        // Of several around one occurrence, the outermost comes last and holds.
        for &parent in program.points() {
            parents.extend(
                program
                    .form(parent)
                    .operands()
                    .into_iter()
                    .map(|it| (written(program, it), parent)),
            );
        }
        Ok(Self {
            program,
            parents,
            finished: baseline.before().into_iter().map(|(_, next)| next).collect(),
            bindings: baseline.binds().into_iter().collect(),
            calls: baseline.calls(),
            baseline,
        })
    }

    /// Whether the derivation shows that its atom is in δ(point).
    pub fn check(&self, point: Point, derivation: &Derivation) -> Result<(), Flaw> {
        match self.verdicts(derivation).iter().position(|follows| !follows) {
            Some(index) => Err(Flaw::Step(index + 1)),
            None if derivation.steps.last().is_some_and(|it| it.subject == Occurrence(point)) => {
                Ok(())
            }
            None => Err(Flaw::Conclusion),
        }
    }

    /// For each step, whether it follows from the one before by its rule.
    pub fn verdicts(&self, derivation: &Derivation) -> Vec<bool> {
        let (mut premise, mut positions) = (None, Positions::new());
        let verdict = |&Step { rule, subject }| {
            let exists = match subject {
                Occurrence(point) => self.finished.contains(&point),
                Binding(binding) => self.bindings.contains(&binding),
            };
            // Of the rules for one kind of form, only that of the form itself will do.
            let is_named_rightly =
                matches!(subject, Binding(Atom { element: Element::Variable(_), .. }))
                    || rule == Rule::of(self.program, subject.point());
            let follows = match (premise.replace(subject), subject) {
                _ if !(exists && is_named_rightly) => false,
                (None, Occurrence(at)) => self.introduces(rule, at, derivation.atom),
                (Some(from), Occurrence(at)) => self.passes(rule, from, at, &mut positions),
                (Some(Occurrence(from)), Binding(it)) => self.binds(rule, from, it, &mut positions),
                (_, Binding(_)) => false,
            };
            if !follows {
                positions.clear();
            }
            follows
        };
        derivation.steps.iter().map(verdict).collect()
    }

    fn introduces(&self, rule: Rule, at: Point, atom: Atom) -> bool {
        match (rule, self.program.form(at), atom.element) {
            (Rule::Var, &Form::Variable(used), Element::Variable(it)) => {
                used == it && atom.at == at
            }
            (Rule::RefRead | Rule::Field, &Form::Get { target, .. }, Element::Location(_))
                if atom.at == at =>
            {
                self.baseline.kappa(target).contains(&atom.element)
            }
            _ => self.sees(rule, at, atom),
        }
    }

    /// Whether a read or an operation looks at this binding of a location.
    fn sees(&self, rule: Rule, at: Point, binding: Atom) -> bool {
        match (rule, self.program.form(at)) {
            (Rule::RefRead | Rule::Field, Form::Get { .. }) => {
                self.baseline.reaches(at).contains(&binding)
            }
            (Rule::Op, Form::Operation { .. }) => self.baseline.inspected(at).contains(&binding),
            _ => false,
        }
    }

    fn passes(&self, rule: Rule, from: Subject, at: Point, positions: &mut Positions) -> bool {
        let form = self.program.form(at);
        if rule == Rule::Op {
            positions.clear();
        }
        let from = match (from, rule, form) {
            (Occurrence(from), ..) => from,
            (Binding(binding), Rule::Var, &Form::Variable(used)) => {
                return binding.element == Element::Variable(used);
            }
            (Binding(binding), ..) => return self.sees(rule, at, binding),
        };
        let is_premise = |point: Point| written(self.program, point) == from;
        match (rule, form) {
            (Rule::Op, Form::Operation { operands, .. }) => {
                operands.iter().any(|&it| is_premise(it))
            }
            (Rule::Let, &(Form::Let { body, .. } | Form::LetRec { body, .. })) => is_premise(body),
            (Rule::App, &Form::Application { function, .. }) if is_premise(function) => {
                positions.is_empty()
            }
            (Rule::App, Form::Application { .. }) => {
                self.callees(at).any(|it| is_premise(self.program.function(it).body))
            }
            (Rule::Case, Form::Case { scrutinee, arms }) if is_premise(*scrutinee) => {
                let is_test = |it: &Pattern| matches!(it, Pattern::Test(_));
                let part = std::mem::take(positions);
                part.is_empty()
                    || arms.iter().any(|arm| left_inside(&arm.pattern, &is_test, &part) == Some(0))
            }
            (Rule::Case, Form::Case { arms, .. }) => arms.iter().any(|arm| is_premise(arm.body)),
            (Rule::RefRead | Rule::Field, &Form::Get { target, .. })
            | (Rule::RefWrite, &Form::Set { target, .. }) => {
                is_premise(target) && positions.is_empty()
            }
            (Rule::Tuple | Rule::Data, Form::Construct { parts, .. }) => {
                let part = parts.iter().find(|part| !part.mutable && is_premise(part.value));
                positions.extend(part.map(|part| part.field));
                part.is_some()
            }
            _ => false,
        }
    }

    fn binds(&self, rule: Rule, from: Point, binding: Atom, positions: &mut Positions) -> bool {
        let Some(&parent) = self.parents.get(&from) else { return false };
        let form = self.program.form(parent);
        let is_premise = |point: Point| written(self.program, point) == from;
        let variable = match binding.element {
            Element::Variable(variable) if binding.at == from => variable,
            Element::Variable(_) => return false,
            Element::Location(_) => {
                return binding.at == parent
                    && match (rule, form) {
                        (Rule::Ref | Rule::Data, Form::Construct { parts, .. }) => {
                            parts.iter().any(|part| part.mutable && is_premise(part.value))
                        }
                        (Rule::RefWrite, &Form::Set { value, .. }) => value.is_some_and(is_premise),
                        _ => false,
                    };
            }
        };
        let is_binder = |it: &Pattern| matches!(it, &Pattern::Bind(bound) if bound == variable);
        let mut takes = |pattern| {
            let left = left_inside(pattern, &is_binder, positions);
            left.inspect(|&left| positions.truncate(left)).is_some()
        };
        match (rule, form) {
            (Rule::Let, Form::Let { pattern, bound, .. }) => is_premise(*bound) && takes(pattern),
            (Rule::Let, Form::LetRec { bindings, .. }) => bindings.contains(&(variable, from)),
            (Rule::App, Form::Application { arguments, .. }) => {
                self.callees(parent).any(|callee| {
                    let mut parameters = self.program.function(callee).parameters.iter();
                    let index = parameters.position(|it| it.variable == variable);
                    let argument =
                        index.and_then(|it| self.program.argument_for(callee, it, arguments));
                    argument.is_some_and(|it| is_premise(arguments[it].value))
                })
            }
            (Rule::Case, Form::Case { scrutinee, arms }) => {
                is_premise(*scrutinee) && arms.iter().any(|arm| takes(&arm.pattern))
            }
            _ => false,
        }
    }

    fn callees(&self, call: Point) -> impl Iterator<Item = FunctionId> {
        let of_call = self.calls.iter().filter(move |it| it.0 == call);
        of_call.filter_map(|&(_, callee)| match *self.program.form(callee) {
            Form::Abstraction(function) => Some(function),
            _ => None,
        })
    }
}

/// How many of the positions are left at a leaf of the pattern that gets the atom. An atom that lies
/// in a tuple itself, and in no part of it, gets to every leaf below.
fn left_inside(
    pattern: &Pattern,
    is_leaf: &dyn Fn(&Pattern) -> bool,
    positions: &[Field],
) -> Option<usize> {
    grow(|| match (pattern, positions.split_last()) {
        (Pattern::Parts(parts), Some((&field, inner))) => {
            left_inside(&parts.iter().find(|part| part.field == field)?.pattern, is_leaf, inner)
        }
        (Pattern::Parts(parts), None) => {
            parts.iter().find_map(|part| left_inside(&part.pattern, is_leaf, &[]))
        }
        (Pattern::All(patterns) | Pattern::Either(patterns), _) => {
            patterns.iter().find_map(|it| left_inside(it, is_leaf, positions))
        }
        _ => is_leaf(pattern).then_some(positions.len()),
    })
}
