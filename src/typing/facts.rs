//! The syntax of a program of the calculus, as the facts that the typing rules start from.

use rustc_hash::FxHashMap;

use super::rules::{Expression, Typing};
use crate::ir::{Form, FunctionId, Pattern, Point, Program, Shape, VariableId};
use crate::relations::{Atom, Element, Location};
use crate::stack::grow;

/// What has finished when the program begins. No occurrence has this number.
pub const START: Point = Point::new(u32::MAX as usize);

/// The numbers of the patterns, which follow those of the occurrences.
pub struct Terms {
    count: usize,
    binders: FxHashMap<VariableId, Point>,
    variables: FxHashMap<Point, VariableId>,
}

impl Terms {
    pub fn element(&self, term: Point) -> Element {
        match self.variables.get(&term) {
            Some(&variable) => Element::Variable(variable),
            None => Element::Location(Location { site: term, field: None }),
        }
    }

    pub fn atom(&self, element: Point, at: Point) -> Atom {
        Atom { element: self.element(element), at }
    }

    fn fresh(&mut self) -> Point {
        self.count += 1;
        Point::new(self.count - 1)
    }
}

pub fn of(program: &Program) -> (Typing, Terms) {
    let (binders, variables) = Default::default();
    let terms = Terms { count: program.point_count(), binders, variables };
    let mut facts = Facts { program, rows: Typing::default(), terms };
    facts.rows.begins.push((program.root(), START));
    for &point in program.points() {
        let expression = facts.expression(point);
        facts.rows.occurrence.push((point, expression));
        if program.owner(point) != FunctionId::TOP_LEVEL {
            facts.rows.within.push((point, program.function(program.owner(point)).point));
        }
    }
    (facts.rows, facts.terms)
}

struct Facts<'a> {
    program: &'a Program,
    rows: Typing,
    terms: Terms,
}

impl Facts<'_> {
    fn expression(&mut self, point: Point) -> Expression {
        let form = self.program.form(point);
        match (form, &form.operands()[..]) {
            (Form::Constant(_), []) => Expression::Const,
            (&Form::Variable(variable), []) => Expression::Var(self.binder(variable)),
            (&Form::Abstraction(function), []) => {
                let function = self.program.function(function);
                Expression::Abs(self.binder(function.parameters[0].variable), function.body)
            }
            (Form::Application { .. }, &[function, argument]) => {
                Expression::App(function, argument)
            }
            (Form::Operation { .. }, &[left, right]) => Expression::Op(left, right),
            (Form::Let { pattern, .. }, &[bound, body]) => {
                Expression::Let(self.pattern(pattern), bound, body)
            }
            (Form::LetRec { bindings, .. }, &[bound, body]) => {
                Expression::Let(self.binder(bindings[0].0), bound, body)
            }
            (Form::Case { scrutinee, arms }, _) => {
                for arm in arms {
                    let pattern = self.pattern(&arm.pattern);
                    self.rows.arm.push((point, pattern, arm.body));
                }
                Expression::Case(*scrutinee)
            }
            (Form::Construct { shape: Shape::Tuple, .. }, parts @ &[first, .., last]) => {
                self.rows.part.extend(parts.iter().enumerate().map(|(at, &it)| (point, at, it)));
                Expression::Tuple(first, last)
            }
            (Form::Construct { .. }, &[contents]) => Expression::Ref(contents),
            (Form::Get { .. }, &[target]) => Expression::Read(target),
            (Form::Set { .. }, &[target, value]) => Expression::Write(target, value),
            _ => unreachable!("the calculus has no {}", form.kind()),
        }
    }

    fn pattern(&mut self, pattern: &Pattern) -> Point {
        if let &Pattern::Bind(variable) = pattern {
            return self.binder(variable);
        }
        let term = self.terms.fresh();
        match pattern {
            Pattern::Test(_) => self.rows.literal.push((term,)),
            Pattern::Parts(parts) => {
                for (position, part) in parts.iter().enumerate() {
                    let inner = grow(|| self.pattern(&part.pattern));
                    self.rows.part.push((term, position, inner));
                }
            }
            _ => {}
        }
        term
    }

    fn binder(&mut self, variable: VariableId) -> Point {
        if let Some(&term) = self.terms.binders.get(&variable) {
            return term;
        }
        let term = self.terms.fresh();
        self.terms.binders.insert(variable, term);
        // The parameter `_` is a variable without a site.
        if self.program.variable(variable).site.is_some() {
            self.terms.variables.insert(term, variable);
            self.rows.variable.push((term,));
        }
        term
    }
}
