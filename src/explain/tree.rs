//! The derivation tree of a judgement `Γ, Π ⊢ e^p : T`: [`judgements`].
//!
//! Each form has one typing rule, so the tree has the shape of the occurrence. The types in it are
//! the inferred ones, in either syntax.

use rustc_hash::FxHashMap;

use super::Rule;
use crate::ir::{Form, Point, Program, VariableId};
use crate::relations::{Atom, Element, Relations};

pub struct Judgement {
    pub point: Point,
    pub rule: Rule,
    /// The positions of its premises among the judgements.
    pub premises: Vec<usize>,
    pub depends: Vec<Atom>,
    pub kappa: Vec<Element>,
    // The rule's side conditions: what it adds to Γ, the abstractions that it may call, and the
    // bindings that it may read.
    pub binds: Vec<Atom>,
    pub calls: Vec<Point>,
    pub reaches: Vec<Atom>,
}

/// The judgements of a visible point and of all in it, each before its premises. `None` if there
/// are more than `limit`.
pub fn judgements(
    program: &Program,
    found: &dyn Relations,
    root: Point,
    limit: usize,
) -> Option<Vec<Judgement>> {
    let mut nodes: Vec<(Point, Vec<usize>)> = Vec::new();
    let mut binders = FxHashMap::<VariableId, Point>::default();
    let mut pending = vec![(root, None::<usize>)];
    while let Some((point, mut conclusion)) = pending.pop() {
        // What lowering added has no judgement, and its operands belong to the one around it.
        if program.site(point).is_some() {
            let position = nodes.len();
            if let Some(conclusion) = conclusion.replace(position) {
                nodes[conclusion].1.push(position);
            }
            nodes.push((point, Vec::new()));
        }
        let mut operands = program.form(point).operands();
        if let &Form::Abstraction(function) = program.form(point) {
            operands.push(program.function(function).body);
        }
        pending.extend(operands.into_iter().rev().map(|operand| (operand, conclusion)));
        let shown = conclusion.map_or(root, |it| nodes[it].0);
        binders.extend(bound_by(program, point).into_iter().map(|variable| (variable, shown)));
    }
    if nodes.len() > limit {
        return None;
    }

    let mut binds = FxHashMap::<Point, Vec<Atom>>::default();
    for binding in found.binds() {
        let binder = match binding.element {
            Element::Variable(variable) => binders.get(&variable).copied(),
            Element::Location(_) => Some(binding.at),
        };
        binder.into_iter().for_each(|binder| binds.entry(binder).or_default().push(binding));
    }
    let mut calls = FxHashMap::<Point, Vec<Point>>::default();
    found.calls().into_iter().for_each(|(call, to)| calls.entry(call).or_default().push(to));
    let judgement = |(point, premises)| Judgement {
        point,
        rule: Rule::of(program, point),
        premises,
        depends: found.depends(point),
        kappa: found.kappa(point),
        binds: binds.remove(&point).unwrap_or_default(),
        calls: calls.remove(&point).unwrap_or_default(),
        reaches: found.reaches(point),
    };
    Some(nodes.into_iter().map(judgement).collect())
}

pub(super) fn bound_by(program: &Program, point: Point) -> Vec<VariableId> {
    let mut variables = Vec::new();
    match program.form(point) {
        Form::Let { pattern, .. } => pattern.for_each_variable(|it| variables.push(it)),
        Form::LetRec { bindings, .. } => variables.extend(bindings.iter().map(|it| it.0)),
        Form::Case { arms, .. } | Form::Try { arms, .. } => {
            arms.iter().for_each(|arm| arm.pattern.for_each_variable(|it| variables.push(it)));
        }
        &Form::Abstraction(function) => {
            variables.extend(program.function(function).parameters.iter().map(|it| it.variable));
        }
        &Form::For { counter, .. } => variables.push(counter),
        _ => {}
    }
    variables
}
