//! Lowers expressions: see [`Lowering::expr_as`].

use super::calls::{Operand, Piped};
use super::emit::{application, branch, get, operation, set, tuple};
use super::meaning::{Meaning, Namespace, Value};
use super::names::OpenEnds;
use super::types::{Container, Ty};
use super::{Lowering, units};
use crate::ir::{Field, Form, Literal, Operator, Point, Shape};
use crate::rescript::syntax::ast::{BinaryOperator, Expr, ExprKind, Path, UnaryOperator};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr<'a>) -> Point {
        self.expr_as(expr, Ty::Unknown)
    }

    /// `expected` is the type that a declaration gives to the expression.
    pub(super) fn expr_as(&mut self, expr: &'a Expr<'a>, expected: Ty<'a>) -> Point {
        crate::stack::grow(|| self.lower_expr(expr, expected))
    }

    fn lower_expr(&mut self, expr: &'a Expr<'a>, expected: Ty<'a>) -> Point {
        let span = expr.span;
        let form = match expr.kind {
            ExprKind::Literal(literal) => Form::Constant(self.literal(literal)),
            ExprKind::Path(ref path) => return self.path_expr(path, span),
            // Calls take their own placeholders, so this is one that the compiler refuses.
            ExprKind::Placeholder => self.foreign("_"),
            ExprKind::Template { tag, texts, holes } => self.template(tag, texts, holes),
            ExprKind::Regex { pattern, flags } => self.regular_expression(pattern, flags),
            ExprKind::Constructor(path, arguments) => {
                return self.constructor_expr(path, &Operand::all(None, arguments), expected, span);
            }
            ExprKind::Variant(name, arguments) => {
                return self.variant_expr(name, &Operand::all(None, arguments), span);
            }
            ExprKind::Tuple(parts) => return self.tuple_expr(parts, expected, span),
            ExprKind::Array(elements) => self.array_literal(elements, expected),
            ExprKind::List(elements) => return self.list_literal(elements, expected, span),
            ExprKind::Dict(entries) => self.dict_literal(entries, expected),
            ExprKind::Object(entries) => self.object_literal(entries),
            ExprKind::Record { spread, fields } => {
                let (form, ty) = self.record_form(Shape::Record, spread, fields, expected);
                let record = self.add(form, span);
                return self.typed(record, ty);
            }
            ExprKind::Field(record, field) => {
                let record = self.expr(record);
                return self.read_field(record, field, span);
            }
            ExprKind::SetField { record, field, value } => {
                let record = self.expr(record);
                let declared = self.sure_field(record, field);
                let ty = declared.filter(|it| !it.is_optional);
                let value = self.expr_as(value, ty.map_or(Ty::Unknown, |field| field.ty));
                match self.is_global(record) {
                    true => self.assignment(record, field.name.text, value),
                    false => self.set_field(record, field.name.text, declared, value),
                }
            }
            ExprKind::Property(object, key) => {
                let form = get(self.expr(object), self.property(key.text));
                let read = self.add(form, span);
                self.note_field(read);
                return read;
            }
            ExprKind::SetProperty { object, key, value } => {
                let (object, value) = (self.expr(object), self.expr(value));
                self.assignment(object, key.text, value)
            }
            ExprKind::Index(array, index) => self.indexing(array, index, None),
            ExprKind::SetIndex { array, index, value } => self.indexing(array, index, Some(value)),
            ExprKind::Function(function) => return self.function(function, expected, span),
            ExprKind::Call { callee, arguments, partial } => {
                return self.call(callee, arguments, partial, Piped::Nothing, span);
            }
            ExprKind::Pipe(value, target) => {
                let piped_type = self.piped_type(value, target);
                let value = Piped::First(self.expr_as(value, piped_type));
                return self.pipe(value, target, expected, span);
            }
            ExprKind::PipeLast(value, target) => {
                let value = Piped::Last(self.expr(value));
                return self.pipe(value, target, expected, span);
            }
            ExprKind::Unary(operator, operand) => self.unary(operator, operand),
            ExprKind::Binary { operator, operator_span, left, right } => {
                self.binary(operator, operator_span, left, right)
            }
            ExprKind::Block(items) => return self.block(items, expected, span),
            ExprKind::If { condition, then, otherwise } => {
                let (condition, then) = (self.expr(condition), self.expr_as(then, expected));
                let otherwise = match otherwise {
                    Some(otherwise) => self.expr_as(otherwise, expected),
                    None => self.unit(),
                };
                branch(condition, then, otherwise)
            }
            ExprKind::Switch(scrutinee, cases) => {
                return self.switch(scrutinee, cases, expected, span);
            }
            ExprKind::Try(body, cases) => self.try_catch(body, cases, expected),
            ExprKind::While { condition, body } => {
                Form::While { condition: self.expr(condition), body: self.expr(body) }
            }
            ExprKind::For { pattern, from, to, downward, body } => {
                self.for_loop(pattern, [from, to, body], downward)
            }
            ExprKind::Assert(condition) => self.assertion(condition, span),
            ExprKind::Lazy(delayed) => self.lazy(Operand::Source(delayed), span),
            ExprKind::Await(promise) => {
                let promise = self.expr(promise);
                return self.await_value(promise, span);
            }
            ExprKind::Constraint(inner, ty) | ExprKind::Coerce(inner, ty) => {
                let ty = self.resolve_type(ty);
                let is_coercion = matches!(expr.kind, ExprKind::Coerce(..));
                let value = self.expr_as(inner, if is_coercion { Ty::Unknown } else { ty });
                self.retype(value, ty);
                return value;
            }
            ExprKind::Pack(module, ty) => {
                let shape = ty.map(|ty| self.module_type(ty)).or(self.package_shape(expected));
                let record = self.packed(module, shape, Some(span));
                return self.typed(record, shape.map_or(Ty::Unknown, Ty::Package));
            }
            ExprKind::Jsx(element) => self.jsx(element),
            ExprKind::Extension(extension) => return self.extension(extension, span),
        };
        self.add(form, span)
    }

    pub(super) fn path_expr(&mut self, path: &Path<'a>, span: Span) -> Point {
        if path.name.text.starts_with("__")
            && let Some(constant) = self.source_constant(path.name.text, span)
        {
            return self.add(constant, span);
        }
        let value = self.value(path);
        let value = self.unless_object_maker(value);
        self.read_path(path, value, span)
    }

    pub(super) fn read_path(&mut self, path: &Path<'a>, value: Value<'a>, span: Span) -> Point {
        self.check_model_name(path, value);
        if !path.modules.is_empty()
            && self.is_analysed()
            && let Some(variable) = self.variable_of(value)
        {
            self.add_written_path(path, variable);
        }
        self.read_value(value, self.site(span))
    }

    fn tuple_expr(&mut self, parts: &'a [Expr<'a>], expected: Ty<'a>, span: Span) -> Point {
        let lower = |(at, part)| self.expr_as(part, self.types.position(expected, at));
        let parts: Vec<_> = parts.iter().enumerate().map(lower).collect();
        let types = self.arena.alloc_slice_fill_iter(parts.iter().map(|&part| self.type_of(part)));
        let tuple = self.add(tuple(parts), span);
        self.typed(tuple, Ty::Tuple(types))
    }

    /// `a[i]` means `Array.get`, and `a[i] = v` means `Array.set`, of whatever `Array` is in scope.
    fn indexing(
        &mut self,
        array: &'a Expr<'a>,
        index: &'a Expr<'a>,
        value: Option<&'a Expr<'a>>,
    ) -> Form {
        let (target, index) = (self.expr(array), self.expr(index));
        let element = self.types.content(self.type_of(target), Container::Array);
        let value = value.map(|value| self.expr_as(value, element));
        let module = self.module_named("Array");
        let key = (Namespace::Value, if value.is_some() { "set" } else { "get" });
        if !units::is_model(module)
            && let Some(Meaning::Value(own @ (Value::Variable(_) | Value::Member(..)))) =
                self.member(module, key, &mut OpenEnds::new())
        {
            return application(
                self.read_value(own, None),
                [target, index].into_iter().chain(value),
            );
        }
        self.builder.hint(index, crate::ir::Hint::Index);
        match value {
            Some(value) => set(target, Field::Element, Some(index), value),
            None => Form::Get { target, field: Field::Element, key: Some(index) },
        }
    }

    /// The function that the program itself has bound to an operator.
    fn own_operator(&mut self, spelling: &'a str) -> Option<Value<'a>> {
        self.has_own_operators.then(|| self.known_value(spelling)).flatten()
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &'a Expr<'a>) -> Form {
        let operand = self.expr(operand);
        let spelling = match operator {
            UnaryOperator::Negate => "~-",
            UnaryOperator::NegateFloat => "~-.",
            UnaryOperator::Not => "!",
            UnaryOperator::BitNot => "~~~",
            UnaryOperator::Plus | UnaryOperator::PlusFloat => {
                return operation(Operator::Scalar, [operand]);
            }
        };
        match self.own_operator(spelling) {
            Some(own) => application(self.read_value(own, None), [operand]),
            None => operation(self.builtin(spelling), [operand]),
        }
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        at: Span,
        left: &'a Expr<'a>,
        right: &'a Expr<'a>,
    ) -> Form {
        let left = self.expr(left);
        let spelling = spelling(operator);
        if let Some(own) = self.own_operator(spelling) {
            return application(self.read_value(own, self.site(at)), [left, self.expr(right)]);
        }
        let is_comparison = matches!(spelling, "==" | "!=" | "===" | "!==");
        let right =
            self.expr_as(right, if is_comparison { self.type_of(left) } else { Ty::Unknown });
        let operator = match operator {
            BinaryOperator::Assign => return set(left, Field::Contents, None, right),
            BinaryOperator::And => return branch(left, right, self.constant(Literal::Bool(false))),
            BinaryOperator::Or => return branch(left, self.constant(Literal::Bool(true)), right),
            BinaryOperator::NotIdentical => {
                let same = self.glue(operation(Operator::Same, [left, right]));
                return operation(self.builtin("!"), [same]);
            }
            BinaryOperator::Identical => Operator::Same,
            BinaryOperator::Equal => Operator::Equal,
            BinaryOperator::NotEqual => Operator::NotEqual,
            BinaryOperator::Less => Operator::Less,
            BinaryOperator::LessOrEqual => Operator::LessOrEqual,
            BinaryOperator::Greater => Operator::Greater,
            BinaryOperator::GreaterOrEqual => Operator::GreaterOrEqual,
            BinaryOperator::Add => Operator::Plus,
            BinaryOperator::Subtract => Operator::Minus,
            BinaryOperator::Multiply => Operator::Times,
            _ => self.builtin(spelling),
        };
        operation(operator, [left, right])
    }
}

fn spelling(operator: BinaryOperator) -> &'static str {
    use BinaryOperator::*;
    match operator {
        Assign => ":=",
        Or => "||",
        And => "&&",
        BitOr => "|||",
        BitXor => "^^^",
        BitAnd => "&&&",
        Equal => "==",
        NotEqual => "!=",
        Identical => "===",
        NotIdentical => "!==",
        Less => "<",
        LessOrEqual => "<=",
        Greater => ">",
        GreaterOrEqual => ">=",
        ShiftLeft => "<<",
        ShiftRight => ">>",
        ShiftRightUnsigned => ">>>",
        Add => "+",
        AddFloat => "+.",
        Subtract => "-",
        SubtractFloat => "-.",
        Concat => "++",
        Multiply => "*",
        MultiplyFloat => "*.",
        Divide => "/",
        DivideFloat => "/.",
        Remainder => "%",
        Power => "**",
    }
}
