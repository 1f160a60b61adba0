//! A checker of derivations in the calculus, which shares no logic with the rules: [`Checker`].
//!
//! It holds each step against the program's syntax tree. Some rules have a side condition about the
//! whole program: that an application may call an abstraction, or that a write may reach a read. For
//! those it asks the Kildall baseline.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::evidence::baseline::{Baseline, Limits, Solution};
use crate::explain::Subject::{Binding, Occurrence};
use crate::explain::{Derivation, Rule, Step, Subject};
use crate::ir::{Form, Function, Pattern, Point, Program, Shape};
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

/// Where the atom lies in a value: its positions in nested tuples, the outermost last.
type Positions = Vec<usize>;

impl<'a> Checker<'a> {
    pub fn new(program: &'a Program) -> Self {
        let baseline = Baseline::Kildall.solve(program, Limits::NONE).expect("there are no limits");
        let operands =
            |&parent| program.form(parent).operands().into_iter().map(move |it| (it, parent));
        Self {
            program,
            parents: program.points().iter().flat_map(operands).collect(),
            finished: baseline.before().into_iter().map(|(_, next)| next).collect(),
            bindings: baseline.binds().into_iter().collect(),
            calls: baseline.calls(),
            baseline,
        }
    }

    /// Whether the derivation shows that its atom is in δ(point).
    pub fn check(&self, point: Point, derivation: &Derivation) -> Result<(), Flaw> {
        let (mut premise, mut positions) = (None, Positions::new());
        for (index, &Step { rule, subject }) in derivation.steps.iter().enumerate() {
            let exists = match subject {
                Occurrence(point) => self.finished.contains(&point),
                Binding(binding) => self.bindings.contains(&binding),
            };
            let follows = exists
                && match (premise, subject) {
                    (None, Occurrence(at)) => self.introduces(rule, at, derivation.atom),
                    (Some(from), Occurrence(at)) => self.passes(rule, from, at, &mut positions),
                    (Some(Occurrence(from)), Binding(it)) => {
                        self.binds(rule, from, it, &mut positions)
                    }
                    (_, Binding(_)) => false,
                };
            if !follows {
                return Err(Flaw::Step(index + 1));
            }
            premise = Some(subject);
        }
        if premise == Some(Occurrence(point)) { Ok(()) } else { Err(Flaw::Conclusion) }
    }

    fn introduces(&self, rule: Rule, at: Point, atom: Atom) -> bool {
        match (rule, self.program.form(at), atom.element) {
            (Rule::Var, &Form::Variable(used), Element::Variable(it)) => {
                used == it && atom.at == at
            }
            (Rule::RefRead, &Form::Get { target, .. }, Element::Location(_)) if atom.at == at => {
                self.baseline.kappa(target).contains(&atom.element)
            }
            _ => self.sees(rule, at, atom),
        }
    }

    /// Whether a read or an operation looks at this binding of a location.
    fn sees(&self, rule: Rule, at: Point, binding: Atom) -> bool {
        match (rule, self.program.form(at)) {
            (Rule::RefRead, Form::Get { .. }) => self.baseline.reaches(at).contains(&binding),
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
        match (rule, form) {
            (Rule::Op, Form::Operation { operands, .. }) => operands.contains(&from),
            (Rule::Let, &(Form::Let { body, .. } | Form::LetRec { body, .. })) => from == body,
            (Rule::App, &Form::Application { function, .. }) if from == function => {
                positions.is_empty()
            }
            (Rule::App, Form::Application { .. }) => self.callees(at).any(|it| it.body == from),
            (Rule::Case, Form::Case { scrutinee, arms }) if from == *scrutinee => {
                let is_test = |it: &Pattern| matches!(it, Pattern::Test(_));
                let part = std::mem::take(positions);
                part.is_empty()
                    || arms.iter().any(|arm| left_inside(&arm.pattern, &is_test, &part) == Some(0))
            }
            (Rule::Case, Form::Case { arms, .. }) => arms.iter().any(|arm| arm.body == from),
            (Rule::RefRead, &Form::Get { target, .. })
            | (Rule::RefWrite, &Form::Set { target, .. }) => from == target && positions.is_empty(),
            (Rule::Tuple, Form::Construct { shape: Shape::Tuple, parts, .. }) => {
                let position = parts.iter().position(|part| part.value == from);
                positions.extend(position);
                position.is_some()
            }
            _ => false,
        }
    }

    fn binds(&self, rule: Rule, from: Point, binding: Atom, positions: &mut Positions) -> bool {
        let Some(&parent) = self.parents.get(&from) else { return false };
        let form = self.program.form(parent);
        let variable = match binding.element {
            Element::Variable(variable) if binding.at == from => variable,
            Element::Variable(_) => return false,
            Element::Location(_) => {
                return binding.at == parent
                    && match (rule, form) {
                        (Rule::Ref, Form::Construct { shape: Shape::Record, .. }) => true,
                        (Rule::RefWrite, &Form::Set { value, .. }) => value == Some(from),
                        _ => false,
                    };
            }
        };
        let is_binder = |it: &Pattern| matches!(it, &Pattern::Bind(bound) if bound == variable);
        match (rule, form) {
            (Rule::Let, Form::Let { pattern, bound, .. }) => *bound == from && is_binder(pattern),
            (Rule::Let, Form::LetRec { bindings, .. }) => bindings.contains(&(variable, from)),
            (Rule::App, Form::Application { arguments, .. }) => {
                arguments[0].value == from
                    && self.callees(parent).any(|it| it.parameters[0].variable == variable)
            }
            (Rule::Case, Form::Case { scrutinee, arms }) if *scrutinee == from => {
                let left =
                    arms.iter().find_map(|arm| left_inside(&arm.pattern, &is_binder, positions));
                left.inspect(|&left| positions.truncate(left)).is_some()
            }
            _ => false,
        }
    }

    fn callees(&self, call: Point) -> impl Iterator<Item = &Function> {
        let of_call = self.calls.iter().filter(move |it| it.0 == call);
        of_call.filter_map(|&(_, callee)| match *self.program.form(callee) {
            Form::Abstraction(function) => Some(self.program.function(function)),
            _ => None,
        })
    }
}

/// How many of the positions are left at a leaf of the pattern that gets the atom. An atom that lies
/// in a tuple itself, and in no part of it, gets to every leaf below.
fn left_inside(
    pattern: &Pattern,
    is_leaf: &dyn Fn(&Pattern) -> bool,
    positions: &[usize],
) -> Option<usize> {
    let Pattern::Parts(parts) = pattern else { return is_leaf(pattern).then_some(positions.len()) };
    grow(|| match positions.split_last() {
        Some((&position, inner)) => left_inside(&parts.get(position)?.pattern, is_leaf, inner),
        None => parts.iter().find_map(|part| left_inside(&part.pattern, is_leaf, &[])),
    })
}
