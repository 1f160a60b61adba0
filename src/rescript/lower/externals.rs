//! Lowers `external` declarations: see [`Lowering::external`].
//!
//! One that only reads, writes or makes an object becomes a hidden function. The others are unknown
//! code, with what their types say about scalars, until [`super::javascript`] links them.

use super::emit::{application, arm, construct, get, operation, set};
use super::javascript::scope_of;
use super::primitives::Primitive;
use super::types::{ParameterType, Ty, constant_of, is_passed, label_of};
use super::{Lowering, Origin, attribute, functions};
use crate::ir::{Field, Foreign, Form, Kind, Literal, Pattern, Point, Shape, Test};
use crate::rescript::syntax::ast::{self, External, TypeKind};
use crate::source::Site;

/// The parameters that a type declares, passed or not.
pub fn declared_parameters<'a>(mut ty: &'a ast::Type<'a>) -> &'a [ast::TypeParameter<'a>] {
    loop {
        match ty.kind {
            TypeKind::Arrow(parameters, _) => return parameters,
            TypeKind::Quantified(_, inner) => ty = inner,
            _ => return &[],
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn external(&mut self, external: &'a External<'a>) -> Point {
        if self.context.setting.origin == Origin::Model {
            if external.primitive.starts_with('#') {
                return self.model_primitive(external);
            }
            if let Some(global) = self.global_of_model(external) {
                return global;
            }
        }
        let ty = self.external_type(external);
        let has = |name| attribute(external.attributes, name).is_some();
        let signature = self.types.signature(ty);
        let parameters = signature.map_or(&[][..], |signature| signature.parameters);
        let is_scalar = signature.is_some_and(|signature| self.types.is_scalar(signature.result));
        let function = match (Primitive::of_compiler(external.primitive), parameters.len()) {
            (Some(constant @ Primitive::Constant(_)), 0) => self.primitive(constant, Vec::new()),
            (Some(Primitive::Identity), 0) => {
                let only = ParameterType { label: None, is_optional: false, ty: Ty::Unknown };
                self.hidden_function(&[only], |_, operands| operands[0])
            }
            // What is thrown may be any value, which a handler then gets inside `JsExn`.
            (Some(Primitive::Throw), 1) => self.hidden_function(parameters, |this, operands| {
                let throw = application(this.model_function(&["JsExn"], "throw"), operands);
                this.glue(throw)
            }),
            (Some(primitive), 1..) => {
                self.hidden_function(parameters, |this, it| this.primitive(primitive, it))
            }
            (None, 1..) if has("obj") => {
                self.hidden_function(parameters, |this, it| this.object(external, it))
            }
            (None, 1..) if has("get") || has("get_index") => {
                self.hidden_function(parameters, |this, operands| {
                    let value = this.accessor(external, operands);
                    if is_scalar { this.scalar(value) } else { value }
                })
            }
            (None, 2..) if has("set") || has("set_index") => {
                self.hidden_function(parameters, |this, operands| this.accessor(external, operands))
            }
            _ => {
                return self.declared_foreign(
                    external.name.text,
                    ty,
                    self.site(external.name.span),
                );
            }
        };
        self.typed(function, ty)
    }

    /// The type as calls see it, unless an attribute changes its parameters.
    fn external_type(&mut self, external: &'a External<'a>) -> Ty<'a> {
        if functions::is_component(external.attributes)
            || attribute(external.attributes, "send.pipe").is_some()
        {
            return Ty::Unknown;
        }
        self.resolve_type(external.ty)
    }

    /// Unknown code of a declared type.
    pub(super) fn declared_foreign(
        &mut self,
        name: &'a str,
        ty: Ty<'a>,
        site: Option<Site>,
    ) -> Point {
        let signature = self.types.signature(ty);
        let parameters = (signature.iter().flat_map(|signature| signature.parameters))
            .map(|it| {
                (it.label.map(|label| self.builder.intern(label)), self.types.has_no_parts(it.ty))
            })
            .collect();
        let scalar_result = signature.is_some_and(|it| self.types.has_no_parts(it.result));
        let name = self.builder.intern(self.join(self.context.setting.path, name));
        let foreign = self.builder.foreign(Foreign { name, parameters, scalar_result });
        let mut value = self.builder.add(Form::Foreign(foreign), site);
        if self.types.is_scalar(ty) {
            value = self.scalar(value);
        }
        self.typed(value, ty)
    }

    pub(super) fn hidden_function(
        &mut self,
        parameters: &[ParameterType<'a>],
        body: impl FnOnce(&mut Self, Vec<Point>) -> Point,
    ) -> Point {
        let parameters: Box<_> =
            parameters.iter().map(|it| self.hidden_parameter(it.label)).collect();
        let operands = parameters.iter().map(|parameter| self.read(parameter.variable)).collect();
        let body = body(self, operands);
        self.builder.abstraction(parameters, body, false, None)
    }

    /// `@obj`: an object of the labelled arguments.
    fn object(&mut self, external: &'a External<'a>, operands: Vec<Point>) -> Point {
        let mut operands = operands.into_iter();
        let mut parts = Vec::new();
        for parameter in declared_parameters(external.ty) {
            let value = if is_passed(parameter) {
                operands.next()
            } else {
                let constant = constant_of(parameter).and_then(|it| self.attribute_constant(it));
                Some(self.constant(constant.unwrap_or(Literal::Unit)))
            };
            if let (Some(label), Some(value)) = (label_of(parameter.label), value) {
                parts.push((self.property(label), value));
            }
        }
        self.glue(construct(Shape::Record, parts))
    }

    /// `@get`, `@set`, `@get_index` and `@set_index`, below any `@scope`.
    fn accessor(&mut self, external: &'a External<'a>, operands: Vec<Point>) -> Point {
        let has = |name| attribute(external.attributes, name).is_some();
        let mut target = operands[0];
        for name in scope_of(external) {
            let field = self.property(name);
            target = self.glue(get(target, field));
        }
        let name =
            if external.primitive.is_empty() { external.name.text } else { external.primitive };
        let (field, key) = match operands[..] {
            _ if has("get") || has("set") => (self.property(name), None),
            [_, key] if has("get_index") => (Field::Element, Some(key)),
            [_, key, _, ..] => (Field::Element, Some(key)),
            // The key is a constant, which is no operand.
            _ => (Field::Element, Some(self.constant_key(external))),
        };
        let form = match operands[..] {
            [_, .., value] if has("set") => self.assignment(target, name, value),
            [_, .., value] if has("set_index") => set(target, field, key, value),
            _ if matches!(name, "length" | "size") && key.is_none() => self.length(target, field),
            _ => Form::Get { target, field, key },
        };
        self.glue(form)
    }

    fn constant_key(&mut self, external: &'a External<'a>) -> Point {
        let constant = declared_parameters(external.ty).iter().find_map(constant_of);
        let key = constant.and_then(|constant| self.attribute_constant(constant));
        self.constant(key.unwrap_or(Literal::Unit))
    }

    /// Strings and tables have a `length` or a `size` that is no field. Analyses follow every arm,
    /// so that for arrays serves maps and sets too.
    fn length(&mut self, target: Point, field: Field) -> Form {
        let value = self.hidden_variable("value");
        let [text, array, object] = [(); 3].map(|()| self.read(value));
        let of_text = operation(self.builtin("String.length"), [text]);
        let arms = [
            arm(Pattern::Test(Test::Kind(Kind::String)), self.glue(of_text)),
            arm(Pattern::Test(Test::Kind(Kind::Array)), self.glue(get(array, Field::Size))),
            arm(Pattern::Any, self.glue(get(object, field))),
        ];
        let scrutinee = self.read(value);
        let body = self.glue(Form::Case { scrutinee, arms: arms.into() });
        Form::Let { pattern: Pattern::Bind(value), bound: target, body }
    }
}
