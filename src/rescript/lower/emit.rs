//! Short ways to make occurrences, variables and patterns. Those that take no span make glue.

use super::javascript::BindingId;
use super::types::Ty;
use super::{Lowering, Origin};
use crate::ir::{
    Argument, Arm, Field, Foreign, Form, Literal, Operator, Parameter, Part, PartPattern, Pattern,
    Point, Shape, Symbol, Test, VariableId,
};
use crate::rescript::syntax::ast::Name;
use crate::source::{Site, Span};

#[derive(Clone, Copy, Default)]
pub struct VariableFacts<'a> {
    pub ty: Ty<'a>,
    /// Whether reads are wrapped in [`Operator::Scalar`].
    pub is_declared_scalar: bool,
    /// Whether exporting it would offer the outside nothing of the program's.
    pub is_inert: bool,
    /// Whether it is bound to unknown code.
    pub is_unknown: bool,
    /// Whether it is the library's `Object.assign`, by any name.
    pub is_merge: bool,
    /// Whether it is a function of the library whose second argument is a key of its first.
    pub takes_key: bool,
    /// Whether it is `ReactDOM.querySelector`.
    pub takes_selector: bool,
    /// The external that binds it.
    pub binding: Option<BindingId>,
}

impl<'a> Lowering<'a> {
    pub(super) fn site(&self, span: Span) -> Option<Site> {
        match self.context.setting.origin {
            Origin::Analysed(file) => Some(Site { file, span }),
            Origin::Dependency | Origin::Declared | Origin::Model => None,
        }
    }

    pub(super) fn add(&mut self, form: Form, span: Span) -> Point {
        self.builder.add(form, self.site(span))
    }

    pub(super) fn glue(&mut self, form: Form) -> Point {
        self.builder.add(form, None)
    }

    pub(super) fn constant(&mut self, literal: Literal) -> Point {
        self.glue(Form::Constant(literal))
    }

    pub(super) fn unit(&mut self) -> Point {
        self.constant(Literal::Unit)
    }

    pub(super) fn string(&mut self, text: &str) -> Point {
        let text = self.builder.intern(text);
        self.constant(Literal::String(text))
    }

    pub(super) fn read(&mut self, variable: VariableId) -> Point {
        self.glue(Form::Variable(variable))
    }

    pub(super) fn scalar(&mut self, value: Point) -> Point {
        self.glue(operation(Operator::Scalar, [value]))
    }

    pub(super) fn builtin(&mut self, name: &str) -> Operator {
        Operator::Builtin(self.builder.intern(name))
    }

    pub(super) fn variable(&mut self, name: Name) -> VariableId {
        self.new_variable(name.text, self.site(name.span))
    }

    pub(super) fn hidden_variable(&mut self, name: &str) -> VariableId {
        self.new_variable(name, None)
    }

    fn new_variable(&mut self, name: &str, site: Option<Site>) -> VariableId {
        self.variables.push(VariableFacts::default());
        let name = self.builder.intern(name);
        self.builder.variable(name, site)
    }

    pub(super) fn facts(&mut self, variable: VariableId) -> &mut VariableFacts<'a> {
        &mut self.variables[variable.index()]
    }

    /// A parameter with a hidden variable.
    pub(super) fn hidden_parameter(&mut self, label: Option<&str>) -> Parameter {
        let variable = self.hidden_variable(label.unwrap_or("argument"));
        Parameter { label: label.map(|label| self.builder.intern(label)), variable }
    }

    pub(super) fn abstraction(
        &mut self,
        parameters: &[Parameter],
        body: Point,
        span: Span,
    ) -> Point {
        self.builder.abstraction(parameters.into(), body, false, self.site(span))
    }

    /// Unknown code of which no type is known.
    pub(super) fn foreign(&mut self, name: &str) -> Form {
        let name = self.builder.intern(name);
        let foreign = Foreign { name, parameters: [].into(), scalar_result: false };
        Form::Foreign(self.builder.foreign(foreign))
    }

    /// Any one of the occurrences, of which there is at least one.
    pub(super) fn choice(&mut self, options: Vec<Point>) -> Form {
        let mut arms: Box<_> =
            options.into_iter().map(|option| arm(Pattern::Test(Test::Unknown), option)).collect();
        arms.last_mut().expect("there is an option").pattern = Pattern::Any;
        Form::Case { scrutinee: self.unit(), arms }
    }
}

pub fn operation(operator: Operator, operands: impl Into<Box<[Point]>>) -> Form {
    Form::Operation { operator, operands: operands.into() }
}

pub fn application(function: Point, values: impl IntoIterator<Item = Point>) -> Form {
    let arguments = values.into_iter().map(|value| Argument { label: None, value });
    Form::Application { function, arguments: arguments.collect() }
}

pub fn get(target: Point, field: Field) -> Form {
    Form::Get { target, field, key: None }
}

pub fn set(target: Point, field: Field, key: Option<Point>, value: Point) -> Form {
    Form::Set { target, field, key, value: Some(value) }
}

/// The parts of a table and the field of a reference are mutable, and no others.
pub fn construct(shape: Shape, parts: impl IntoIterator<Item = (Field, Point)>) -> Form {
    let part = |(field, value)| Part {
        field,
        mutable: shape.is_table() || field == Field::Contents,
        value,
    };
    Form::Construct { shape, base: None, parts: parts.into_iter().map(part).collect() }
}

pub fn tuple(values: impl IntoIterator<Item = Point>) -> Form {
    construct(Shape::Tuple, (0..).map(Field::Position).zip(values))
}

pub fn array(values: impl IntoIterator<Item = Point>) -> Form {
    construct(Shape::Array, values.into_iter().map(|value| (Field::Element, value)))
}

pub fn variant(tag: Symbol, values: impl IntoIterator<Item = Point>) -> Form {
    construct(Shape::Variant(tag), (0..).map(|index| Field::Payload(tag, index)).zip(values))
}

pub fn arm(pattern: Pattern, body: Point) -> Arm {
    Arm { pattern, guard: None, body }
}

pub fn branch(condition: Point, then: Point, otherwise: Point) -> Form {
    let arms = [arm(equals(Literal::Bool(true)), then), arm(Pattern::Any, otherwise)];
    Form::Case { scrutinee: condition, arms: arms.into() }
}

pub fn equals(literal: Literal) -> Pattern {
    Pattern::Test(Test::Literal(literal))
}

/// Leaves out the parts that are neither tested nor bound.
pub fn parts(parts: impl IntoIterator<Item = (Field, Pattern)>) -> Pattern {
    let wanted = parts.into_iter().filter(|(_, pattern)| !matches!(pattern, Pattern::Any));
    let parts: Box<_> =
        wanted.map(|(field, pattern)| PartPattern { field, key: None, pattern }).collect();
    if parts.is_empty() { Pattern::Any } else { Pattern::Parts(parts) }
}

pub fn both(first: Pattern, second: Pattern) -> Pattern {
    match (first, second) {
        (Pattern::Any, only) | (only, Pattern::Any) => only,
        (first, second) => Pattern::All([first, second].into()),
    }
}

/// Matches a constructor and its payloads.
pub fn tagged(tag: Symbol, payloads: impl IntoIterator<Item = Pattern>) -> Pattern {
    let fields = (0..).map(|index| Field::Payload(tag, index));
    both(Pattern::Test(Test::Tag(tag)), parts(fields.zip(payloads)))
}

/// Matches `Some(payload)`.
pub fn present(payload: Pattern) -> Pattern {
    both(Pattern::Test(Test::Present), parts([(Field::Boxed, payload)]))
}
