//! Lowers calls, pipes, placeholders and partial application: see [`Lowering::call`].

use smallvec::SmallVec;

use super::emit::{application, construct, tuple};
use super::meaning::{Unit, Value};
use super::statements::Statement;
use super::types::{Container, ParameterType, Signature, Ty, label_of};
use super::{Lowering, Origin};
use crate::ir::{Argument, Field, Form, Literal, Pattern, Point, Shape};
use crate::rescript::syntax::ast::{self, Expr, ExprKind, Label};
use crate::source::Span;

/// How many more arguments without labels a partial application of an unknown signature takes.
const SPARE_PARAMETERS: usize = 6;

#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Source(&'a Expr<'a>),
    Lowered(Point),
}

impl<'a> Operand<'a> {
    pub fn all(first: Option<Point>, rest: &'a [Expr<'a>]) -> SmallVec<[Self; 4]> {
        first.map(Self::Lowered).into_iter().chain(rest.iter().map(Self::Source)).collect()
    }
}

/// The value on the left of `->` or `|>`.
#[derive(Clone, Copy)]
pub enum Piped {
    Nothing,
    First(Point),
    Last(Point),
}

type Operands<'a> = SmallVec<[(Label<'a>, Operand<'a>); 4]>;

/// Finds the parameter for each argument in turn.
pub struct Pairing<'a> {
    pub remaining: SmallVec<[ParameterType<'a>; 8]>,
}

impl<'a> Pairing<'a> {
    pub fn new(signature: Option<&Signature<'a>>) -> Self {
        Self { remaining: signature.map(|it| it.parameters.into()).unwrap_or_default() }
    }

    pub fn take(&mut self, label: Option<&str>) -> Option<ParameterType<'a>> {
        let index = self.remaining.iter().position(|parameter| parameter.label == label)?;
        Some(self.remaining.remove(index))
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn operand(&mut self, operand: Operand<'a>, expected: Ty<'a>) -> Point {
        match operand {
            Operand::Source(expr) => self.expr_as(expr, expected),
            Operand::Lowered(point) => point,
        }
    }

    /// The type that `value->target` gives to the value. The compiler reads the function first, and
    /// picks constructors and fields by it, so its file has to be read first here too.
    pub(super) fn piped_type(&mut self, value: &Expr, target: &'a Expr<'a>) -> Ty<'a> {
        use ExprKind::{Call, Field, Path, Pipe, Placeholder};
        let (callee, arguments) = match (value.kind, target.kind) {
            (Path(_) | Field(..) | Call { .. } | Pipe(..), _) => return Ty::Unknown,
            (_, Call { callee, arguments, .. }) => (callee, arguments),
            _ => (target, &[][..]),
        };
        let Path(path) = callee.kind else { return Ty::Unknown };
        let Value::Variable(function) = self.value(&path) else { return Ty::Unknown };
        let ty = self.facts(function).ty;
        let first = Pairing::new(self.types.signature(ty)).take(None);
        let has_hole = arguments.iter().any(|it| matches!(it.value.kind, Placeholder));
        first.filter(|_| !has_hole).map_or(Ty::Unknown, |parameter| parameter.ty)
    }

    pub(super) fn pipe(
        &mut self,
        piped: Piped,
        target: &'a Expr<'a>,
        expected: Ty<'a>,
        span: Span,
    ) -> Point {
        match (target.kind, piped) {
            (ExprKind::Call { callee, arguments, partial }, _) => {
                self.call(callee, arguments, partial, piped, span)
            }
            (ExprKind::Constructor(path, rest), Piped::First(value)) => {
                self.constructor_expr(path, &Operand::all(Some(value), rest), expected, span)
            }
            (ExprKind::Variant(name, rest), Piped::First(value)) => {
                self.variant_expr(name, &Operand::all(Some(value), rest), span)
            }
            (ExprKind::Tuple(targets), Piped::First(value)) => {
                let shared = self.hidden_variable("piped");
                let results = tuple(targets.iter().map(|target| {
                    let piped = Piped::First(self.read(shared));
                    crate::stack::grow(|| self.pipe(piped, target, Ty::Unknown, target.span))
                }));
                let results = self.add(results, span);
                self.nest(vec![Statement::glue(shared, value)], results, span)
            }
            _ => self.call(target, &[], false, piped, span),
        }
    }

    pub(super) fn call(
        &mut self,
        callee: &'a Expr<'a>,
        arguments: &'a [ast::Argument<'a>],
        partial: bool,
        piped: Piped,
        span: Span,
    ) -> Point {
        let mut operands: Operands =
            arguments.iter().map(|it| (it.label, Operand::Source(it.value))).collect();
        let holes: SmallVec<[_; 1]> = (0..arguments.len())
            .filter(|&index| matches!(arguments[index].value.kind, ExprKind::Placeholder))
            .collect();
        match (piped, &*holes) {
            (Piped::Nothing, []) => {}
            (Piped::First(value), []) => {
                operands.insert(0, (Label::Positional, Operand::Lowered(value)))
            }
            (Piped::Last(value), []) => operands.push((Label::Positional, Operand::Lowered(value))),
            (Piped::First(value) | Piped::Last(value), &[hole]) => {
                operands[hole].1 = Operand::Lowered(value)
            }
            _ => {
                let parameter = self.hidden_parameter(None);
                for hole in holes {
                    let read =
                        self.add(Form::Variable(parameter.variable), arguments[hole].value.span);
                    operands[hole].1 = Operand::Lowered(read);
                }
                if let Piped::First(value) | Piped::Last(value) = piped {
                    let call = self.apply(callee, &operands, partial, span);
                    return self.nest(vec![Statement::glue(parameter.variable, value)], call, span);
                }
                let call =
                    self.in_function(false, |this| this.apply(callee, &operands, partial, span));
                let function = self.abstraction(&[parameter], call, span);
                let hole = ParameterType { label: None, is_optional: false, ty: Ty::Unknown };
                return self.typed(function, self.function_type(&[hole], self.type_of(call)));
            }
        }
        self.apply(callee, &operands, partial, span)
    }

    fn apply(
        &mut self,
        callee: &'a Expr<'a>,
        operands: &Operands<'a>,
        partial: bool,
        span: Span,
    ) -> Point {
        let mut is_modelled = false;
        let function = match &callee.kind {
            ExprKind::Path(path) => {
                if let (&[(Label::Positional, delayed)], [], "lazy") =
                    (&**operands, path.modules, path.name.text)
                    && self.known_value("lazy").is_none()
                {
                    let lazy = self.lazy(delayed, span);
                    return self.add(lazy, span);
                }
                let value = self.value(path);
                if !partial && self.makes_object(value) {
                    return self.object_of_labels(path, value, operands, span);
                }
                let declared = value;
                let value = self.fitting_model(value, operands.iter().map(|it| label_of(it.0)));
                if !partial && let Some(point) = self.apply_in_place(value, operands, span) {
                    return point;
                }
                is_modelled = self.is_modelled(value);
                let function = self.read_path(path, value, callee.span);
                // A model that lacks a label is called beside the unknown code, since it has the state.
                if !partial
                    && !is_modelled
                    && self.is_modelled(declared)
                    && let Some(model) = self.variable_of(declared)
                {
                    let model = self.read(model);
                    let either = self.choice(vec![model, function]);
                    self.add(either, callee.span)
                } else {
                    function
                }
            }
            _ => self.expr(callee),
        };
        if !partial {
            return self.apply_function(
                function,
                operands,
                self.is_curried() && !is_modelled,
                span,
            );
        }
        // The compiler evaluates the given arguments anew for each call.
        let mut pairing = Pairing::new(self.types.signature(self.type_of(function)));
        let given = self.in_function(false, |this| this.arguments(operands, &mut pairing));
        self.partial_application(function, given, pairing, span)
    }

    /// A call of a model with `@obj`, which gets one object of whatever labels the call has.
    fn object_of_labels(
        &mut self,
        path: &ast::Path<'a>,
        callee: Value<'a>,
        operands: &Operands<'a>,
        span: Span,
    ) -> Point {
        let callee = self.read_path(path, callee, path.span());
        let arguments = self.arguments(operands, &mut Pairing::new(None));
        let field = |(it, index): (&Argument, u32)| {
            (it.label.map_or(Field::Position(index), Field::Named), it.value)
        };
        let object = construct(Shape::Record, arguments.iter().zip(0..).map(field));
        let arguments = [Argument { label: None, value: self.glue(object) }].into();
        self.add(Form::Application { function: callee, arguments }, span)
    }

    fn is_curried(&self) -> bool {
        matches!(self.context.setting.unit, Unit::File(file) if self.workspace.manifest(file).curried)
    }

    fn apply_in_place(
        &mut self,
        callee: Value<'a>,
        operands: &Operands<'a>,
        span: Span,
    ) -> Option<Point> {
        if let (
            Some(name @ ("ref" | "throw" | "raise" | "ignore")),
            &[(Label::Positional, operand)],
        ) = (self.pervasive(callee), &**operands)
        {
            let operand = self.operand(operand, Ty::Unknown);
            let form = match name {
                "ref" => construct(Shape::Record, [(Field::Contents, operand)]),
                "ignore" => Form::Let { pattern: Pattern::Any, bound: operand, body: self.unit() },
                _ => Form::Throw(operand),
            };
            return Some(self.add(form, span));
        }
        let external =
            self.model_external(callee).filter(|_| self.context.setting.origin == Origin::Model)?;
        let arguments = self.arguments(operands, &mut Pairing::new(None));
        Some(self.call_primitive(external, arguments))
    }

    fn arguments(
        &mut self,
        operands: &[(Label<'a>, Operand<'a>)],
        pairing: &mut Pairing<'a>,
    ) -> Vec<Argument> {
        let argument = |&(label, operand): &(Label<'a>, Operand<'a>)| {
            let parameter = pairing.take(label_of(label));
            let expected = match (parameter, label) {
                (Some(parameter), Label::Optional(_)) => {
                    self.container(Container::Option, parameter.ty)
                }
                (parameter, _) => parameter.map_or(Ty::Unknown, |parameter| parameter.ty),
            };
            let mut value = self.operand(operand, expected);
            // The box keeps the argument's presence apart from its value. A constant can stand for
            // its own `Some`, except for `None`, which would mean that none is given.
            if matches!((parameter, label), (Some(it), Label::Named(_)) if it.is_optional)
                && !matches!(self.builder.form(value), &Form::Constant(it) if it != Literal::Unit)
            {
                value = self.glue(construct(Shape::Some, [(Field::Boxed, value)]));
            }
            Argument { label: label_of(label).map(|label| self.builder.intern(label)), value }
        };
        operands.iter().map(argument).collect()
    }

    /// A curried call of a known signature may have too few arguments, or too many.
    fn apply_function(
        &mut self,
        function: Point,
        operands: &[(Label<'a>, Operand<'a>)],
        is_curried: bool,
        span: Span,
    ) -> Point {
        let signature = self.types.signature(self.type_of(function));
        let (mut own, mut surplus) = (Operands::from(operands), Operands::new());
        if is_curried && let Some(signature) = signature {
            let mut pairing = Pairing::new(Some(signature));
            (own, surplus) = operands
                .iter()
                .copied()
                .partition(|(label, _)| pairing.take(label_of(*label)).is_some());
            if own.is_empty() {
                own = std::mem::take(&mut surplus);
            }
        }
        let mut pairing = Pairing::new(signature);
        let mut arguments = self.arguments(&own, &mut pairing);
        if is_curried && pairing.remaining.iter().any(|parameter| !parameter.is_optional) {
            arguments.extend(self.arguments(&surplus, &mut pairing));
            return self.curried_application(function, arguments, pairing, span);
        }
        let call = self.add(Form::Application { function, arguments: arguments.into() }, span);
        if self.is_program() {
            self.note_call(call);
        }
        self.typed(call, signature.map_or(Ty::Unknown, |signature| signature.result));
        match *surplus {
            [] => call,
            _ => crate::stack::grow(|| self.apply_function(call, &surplus, true, span)),
        }
    }

    /// As a partial application, but the function and the arguments are evaluated once.
    fn curried_application(
        &mut self,
        mut function: Point,
        mut given: Vec<Argument>,
        pairing: Pairing<'a>,
        span: Span,
    ) -> Point {
        let mut statements = Vec::new();
        for value in std::iter::once(&mut function).chain(given.iter_mut().map(|it| &mut it.value))
        {
            let (variable, ty) = (self.hidden_variable("argument"), self.type_of(*value));
            statements.push(Statement::glue(variable, *value));
            *value = self.read(variable);
            self.typed(*value, ty);
        }
        let closure = self.partial_application(function, given, pairing, span);
        let whole = self.nest(statements, closure, span);
        self.typed(whole, self.type_of(closure))
    }

    fn partial_application(
        &mut self,
        function: Point,
        mut arguments: Vec<Argument>,
        Pairing { mut remaining }: Pairing<'a>,
        span: Span,
    ) -> Point {
        let signature = self.types.signature(self.type_of(function));
        if signature.is_none() {
            // What unknown code gives keeps its arguments, and takes any others.
            if self.is_unknown_name(function) {
                return self.add(Form::Application { function, arguments: arguments.into() }, span);
            }
            let given = |label| {
                arguments.iter().any(|it| it.label.is_some_and(|it| self.builder.text(it) == label))
            };
            let labels = self.labels_in_file().into_iter().filter(|&label| !given(label)).map(Some);
            let spare = |label| ParameterType { label, is_optional: true, ty: Ty::Unknown };
            remaining = [None; SPARE_PARAMETERS].into_iter().chain(labels).map(spare).collect();
        }
        let parameters: Vec<_> =
            remaining.iter().map(|it| self.hidden_parameter(it.label)).collect();
        arguments.extend(
            parameters.iter().map(|it| Argument { label: it.label, value: self.read(it.variable) }),
        );
        let call = self.add(Form::Application { function, arguments: arguments.into() }, span);
        let closure = self.abstraction(&parameters, call, span);
        self.typed(
            closure,
            signature.map_or(Ty::Unknown, |it| self.function_type(&remaining, it.result)),
        )
    }

    fn is_unknown_name(&self, point: Point) -> bool {
        matches!(self.builder.form(point), Form::Variable(it) if self.variables[it.index()].is_unknown)
    }

    /// Each word after a `~`. A function that has no declared type here gets its labels from them.
    fn labels_in_file(&self) -> Vec<&'a str> {
        let text = match self.context.setting.origin {
            Origin::Analysed(file) => &self.sources.file(file).text,
            _ => self.other_texts.get(&self.context.setting.unit).copied().unwrap_or_default(),
        };
        let after_tildes = text.split('~').skip(1);
        let mut labels: Vec<_> =
            after_tildes.filter_map(|it| super::extensions::words(it).next()).collect();
        labels.sort_unstable();
        labels.dedup();
        labels
    }

    pub(super) fn lazy(&mut self, delayed: Operand<'a>, span: Span) -> Form {
        let body = self.in_function(false, |this| this.operand(delayed, Ty::Unknown));
        let compute = self.abstraction(&[], body, span);
        application(self.model_function(&["Lazy"], "make"), [compute])
    }
}
