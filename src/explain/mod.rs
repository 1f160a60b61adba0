//! Derivations: why an atom is in δ, and how a whole judgement follows from the typing rules.
//!
//! In `(let x 5^1 (PLUS x^2 1)^3)`, the atom `x^2` is in δ(3) by two steps: T-Var puts it into δ(2),
//! and T-Op hands it on. Such a chain is a [`Derivation`], and a [`Prover`] finds one by the one-page
//! rules. Where they do not take the program, [`trace()`] reads one off the fast engine.
//! [`judgements`] gives the whole tree for an occurrence. `evidence::checker` verifies the steps.

mod prover;
mod search;
mod trace;
mod tree;

pub use prover::Prover;
pub use trace::trace;
pub use tree::{Judgement, judgements};

use crate::ir::{Form, Operator, Point, Program};
use crate::relations::Atom;

/// Why an atom is in a type. The first step introduces the atom, and each later step has the one
/// before it as its premise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub atom: Atom,
    pub steps: Vec<Step>,
}

/// The rule concludes that the atom is in the type of the subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: Rule,
    pub subject: Subject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// δ(p).
    Occurrence(Point),
    /// Γ(u^p).
    Binding(Atom),
}

impl Subject {
    pub fn point(self) -> Point {
        match self {
            Self::Occurrence(point) | Self::Binding(Atom { at: point, .. }) => point,
        }
    }
}

/// The occurrence that gives a point its value, past the glue that lowering puts around ReScript.
pub fn written(program: &Program, mut point: Point) -> Point {
    while program.site(point).is_none() {
        point = match program.form(point) {
            &(Form::Let { body, .. } | Form::LetRec { body, .. }) => body,
            Form::Operation { operator: Operator::Scalar, operands } => operands[0],
            _ => break,
        };
    }
    point
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Const,
    Var,
    Abs,
    App,
    Op,
    Let,
    Case,
    Ref,
    RefWrite,
    RefRead,
    Tuple,
    // The rules from here on are for forms that only ReScript has.
    Data,
    Field,
    Loop,
    Throw,
    Try,
    Await,
    External,
    Export,
}

impl Rule {
    pub const OF_THE_CALCULUS: [Self; 11] = [
        Self::Const,
        Self::Var,
        Self::Abs,
        Self::App,
        Self::Op,
        Self::Let,
        Self::Case,
        Self::Ref,
        Self::RefWrite,
        Self::RefRead,
        Self::Tuple,
    ];

    /// There is one rule for each form of occurrence.
    pub fn of(program: &Program, point: Point) -> Self {
        let form = program.form(point);
        match form {
            Form::Constant(_) => Self::Const,
            Form::Variable(_) => Self::Var,
            Form::Abstraction(_) => Self::Abs,
            Form::Application { .. } => Self::App,
            Form::Operation { .. } => Self::Op,
            Form::Let { .. } | Form::LetRec { .. } => Self::Let,
            Form::Case { .. } => Self::Case,
            Form::Construct { .. } if form.kind() == "ref" => Self::Ref,
            Form::Construct { .. } if form.kind() == "tuple" => Self::Tuple,
            Form::Construct { .. } => Self::Data,
            Form::Get { .. } if form.kind() == "read" => Self::RefRead,
            Form::Get { .. } => Self::Field,
            Form::Set { .. } => Self::RefWrite,
            Form::While { .. } | Form::For { .. } => Self::Loop,
            Form::Throw(_) => Self::Throw,
            Form::Try { .. } => Self::Try,
            Form::Await(_) => Self::Await,
            Form::Foreign(_) => Self::External,
            Form::Export(_) => Self::Export,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::RefWrite => "T-Ref-write".to_owned(),
            Self::RefRead => "T-Ref-read".to_owned(),
            rule => format!("T-{rule:?}"),
        }
    }
}
