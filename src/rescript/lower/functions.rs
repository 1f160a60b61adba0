//! Lowers functions and React components: see [`Lowering::function`].

use super::calls::Pairing;
use super::emit::{arm, present};
use super::items::bound_name;
use super::meaning::Value;
use super::patterns::Matcher;
use super::statements::Statement;
use super::types::{Container, ParameterType, Ty, label_of};
use super::{Lowering, attribute};
use crate::ir::{Form, Parameter, Pattern, Point};
use crate::rescript::syntax::ast::{
    self, Binding, Expr, ExprKind, Function, ItemKind, Label, PatternKind,
};
use crate::source::Span;

pub fn is_component(attributes: ast::Attributes) -> bool {
    ["react.component", "jsx.component"].iter().any(|name| attribute(attributes, name).is_some())
}

/// The function whose labelled parameters are a component's props. It may be wrapped, as in
/// `React.memo(…)`, or end a block.
pub fn component_function<'a>(mut value: &'a Expr<'a>) -> Option<&'a Function<'a>> {
    loop {
        value = match value.kind {
            ExprKind::Function(function) => return Some(function),
            ExprKind::Call { arguments: [first, ..], .. } => first.value,
            ExprKind::Constraint(inner, _) | ExprKind::Pipe(inner, _) => inner,
            ExprKind::Block([.., ast::Item { kind: ItemKind::Expr(last), .. }]) => last,
            _ => return None,
        };
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn function(
        &mut self,
        function: &'a Function<'a>,
        expected: Ty<'a>,
        span: Span,
    ) -> Point {
        let is_component =
            self.context.component.take_if(|it| std::ptr::eq(*it, function)).is_some();
        let declared = self.types.signature(expected).filter(|_| !is_component);
        let (parameters, body, ty) = self.in_function(function.is_async, |this| {
            let mut statements = Vec::new();
            this.declare_abstract(function.types);
            let types = this.parameter_types(function, &mut Pairing::new(declared));
            let parameters = if is_component {
                this.props_parameters(function, &types, &mut statements)
            } else {
                let pairs = function.parameters.iter().zip(&types);
                pairs.map(|(source, ty)| this.parameter(source, ty, &mut statements)).collect()
            };
            function.parameters.iter().for_each(|source| this.note_label(source));
            let result = match function.result {
                Some(ty) => this.resolve_type(ty),
                None => declared.map_or(Ty::Unknown, |signature| signature.result),
            };
            let (value, result) = this.body(function, result);
            let ty = if is_component { Ty::Unknown } else { this.function_type(&types, result) };
            (parameters, this.nest(statements, value, span), ty)
        });
        let point = self.builder.abstraction(parameters, body, function.is_async, self.site(span));
        self.typed(point, ty)
    }

    /// The body, and the type of a call.
    fn body(&mut self, function: &'a Function<'a>, result: Ty<'a>) -> (Point, Ty<'a>) {
        let expected = match function.is_async {
            true => self.types.content(result, Container::Promise),
            false => result,
        };
        let value = self.expr_as(function.body, expected);
        let ty = if matches!(expected, Ty::Unknown) { self.type_of(value) } else { expected };
        (value, if function.is_async { self.container(Container::Promise, ty) } else { ty })
    }

    /// What is declared of a recursive definition before its body is read.
    pub(super) fn recursive_type(&mut self, binding: &'a Binding<'a>) -> Ty<'a> {
        match (binding.annotation, binding.value.kind) {
            _ if is_component(binding.attributes) => Ty::Unknown,
            (Some(ty), _) => self.resolve_type(ty),
            (None, ExprKind::Function(function)) => self.scoped(|this| {
                this.declare_abstract(function.types);
                let parameters = this.parameter_types(function, &mut Pairing::new(None));
                this.function_type(&parameters, Ty::Unknown)
            }),
            _ => Ty::Unknown,
        }
    }

    fn parameter_types(
        &mut self,
        function: &'a Function<'a>,
        declared: &mut Pairing<'a>,
    ) -> Vec<ParameterType<'a>> {
        let resolve = |parameter: &'a ast::Parameter<'a>| {
            let label = label_of(parameter.label);
            let is_optional = matches!(parameter.label, Label::Optional(_));
            let mut ty = declared.take(label).map_or(Ty::Unknown, |declared| declared.ty);
            if let PatternKind::Constraint(_, annotation) = parameter.pattern.kind {
                ty = self.resolve_type(annotation);
                if is_optional && parameter.default.is_none() {
                    ty = self.types.content(ty, Container::Option);
                }
            }
            ParameterType { label, is_optional, ty }
        };
        function.parameters.iter().map(resolve).collect()
    }

    fn parameter(
        &mut self,
        source: &'a ast::Parameter<'a>,
        declared: &ParameterType<'a>,
        out: &mut Vec<Statement>,
    ) -> Parameter {
        if source.default.is_none() && bound_name(source.pattern).is_some() {
            let mut matcher = Matcher::default();
            let ty = self.type_inside(source, declared);
            if let Pattern::Bind(variable) = self.pattern(source.pattern, ty, &mut matcher) {
                self.enter(&mut matcher, out);
                return Parameter {
                    label: declared.label.map(|it| self.builder.intern(it)),
                    variable,
                };
            }
        }
        let parameter = self.hidden_parameter(declared.label);
        let is_unused = matches!(
            source.pattern.kind,
            PatternKind::Wildcard | PatternKind::Literal(ast::Literal::Unit)
        );
        if !is_unused || source.default.is_some() {
            let argument = self.read(parameter.variable);
            self.bind_argument(source, declared, argument, out);
        }
        parameter
    }

    /// A policy can name `~password as text` by its label too.
    fn note_label(&mut self, source: &ast::Parameter<'a>) {
        if let (Some(label), Some(name)) = (label_of(source.label), bound_name(source.pattern))
            && label != name.text
            && self.is_analysed()
            && let Some(Value::Variable(variable)) = self.known_value(name.text)
        {
            let label = self.builder.intern(label);
            self.builder.javascript().labels.push((label, variable));
        }
    }

    /// The type that a parameter has in the body.
    fn type_inside(&self, source: &ast::Parameter, declared: &ParameterType<'a>) -> Ty<'a> {
        match declared.is_optional && source.default.is_none() {
            true => self.container(Container::Option, declared.ty),
            false => declared.ty,
        }
    }

    fn bind_argument(
        &mut self,
        source: &'a ast::Parameter<'a>,
        declared: &ParameterType<'a>,
        mut argument: Point,
        out: &mut Vec<Statement>,
    ) {
        if let Some(default) = source.default {
            let given = self.hidden_variable("given");
            let arms = [
                arm(present(Pattern::Bind(given)), self.read(given)),
                arm(Pattern::Any, self.expr_as(default, declared.ty)),
            ];
            argument = self.add(Form::Case { scrutinee: argument, arms: arms.into() }, source.span);
        }
        self.typed(argument, self.type_inside(source, declared));
        self.bind_pattern(source.pattern, argument, None, out);
    }

    /// A component takes one record of its labelled parameters, and then a forwarded `ref`.
    fn props_parameters(
        &mut self,
        function: &'a Function<'a>,
        types: &[ParameterType<'a>],
        out: &mut Vec<Statement>,
    ) -> Box<[Parameter]> {
        let props = self.hidden_parameter(None);
        let mut parameters = vec![props];
        for (source, declared) in function.parameters.iter().zip(types) {
            let Some(label) = declared.label else {
                parameters.push(self.parameter(source, declared, out));
                continue;
            };
            let record = self.read(props.variable);
            let prop = self.get_field(record, label, None);
            let prop = self.add(prop, source.span);
            self.bind_argument(source, declared, prop, out);
        }
        parameters.into()
    }
}
