//! The primitives of the models (`"#name"`) and of the compiler (`"%name"`), as core forms.

use super::Lowering;
use super::emit::{application, construct, get, operation, set};
use super::externals::declared_parameters;
use super::types::{ParameterType, Ty, label_of};
use crate::ir::{Argument, Field, Form, Hint, Literal, Operator, Point, Shape, Symbol};
use crate::rescript::syntax::ast::{External, Label};

const IMPLICIT: &str = "implicit:";

#[derive(Clone, Copy)]
pub enum Primitive {
    Identity,
    Constant(Literal),
    Operator(Operator),
    /// Reads a table under a key.
    Get(Field),
    Size,
    /// Reads or writes an array under an index.
    Item,
    PutItem,
    Put,
    Remove,
    Empty(Shape),
    Throw,
    Export,
    Render,
    Retain,
    Seal,
    NoFunction,
    Unknown,
    /// What the method of that name makes of a value, if it has one.
    Implicit(Symbol),
}

impl Primitive {
    /// The compiler's primitives that programs commonly bind. The others are unknown code.
    pub fn of_compiler(name: &str) -> Option<Self> {
        Some(match name {
            "%identity" | "%component_identity" => Self::Identity,
            "%ignore" | "%undefined" | "#undefined" => Self::Constant(Literal::Unit),
            "%null" | "#null" => Self::Constant(Literal::Null),
            "%raise" => Self::Throw,
            "%array_length" => Self::Size,
            "%array_unsafe_get" => Self::Item,
            "%array_unsafe_set" => Self::PutItem,
            "%dict_has" => Self::Get(Field::Has),
            "%eq" => Self::Operator(Operator::Same),
            "%equal" => Self::Operator(Operator::Equal),
            "%notequal" => Self::Operator(Operator::NotEqual),
            _ => return None,
        })
    }
}

impl<'a> Lowering<'a> {
    fn primitive_of_model(&mut self, external: &External) -> Primitive {
        match external.primitive.trim_start_matches('#') {
            "identity" => Primitive::Identity,
            "null" => Primitive::Constant(Literal::Null),
            "scalar" => Primitive::Operator(Operator::Scalar),
            "same" => Primitive::Operator(Operator::Same),
            "element" => Primitive::Get(Field::Element),
            "item" => Primitive::Item,
            "putItem" => Primitive::PutItem,
            "keyAt" => Primitive::Get(Field::Key),
            "has" => Primitive::Get(Field::Has),
            "size" => Primitive::Size,
            "put" => Primitive::Put,
            "remove" => Primitive::Remove,
            "dict" => Primitive::Empty(Shape::Dict),
            "map" => Primitive::Empty(Shape::Map),
            "set" => Primitive::Empty(Shape::Set),
            "throw" => Primitive::Throw,
            "export" => Primitive::Export,
            "render" => Primitive::Render,
            "retain" => Primitive::Retain,
            "noFunction" => Primitive::NoFunction,
            "seal" => Primitive::Seal,
            "unknown" => Primitive::Unknown,
            name if name.starts_with(IMPLICIT) => {
                Primitive::Implicit(self.builder.intern(&name[IMPLICIT.len()..]))
            }
            name => Primitive::Operator(match name.strip_prefix("new:") {
                Some(name) => Operator::Decoder(self.builder.intern(name)),
                None => self.builtin(name),
            }),
        }
    }

    /// A model's external as a value.
    pub(super) fn model_primitive(&mut self, external: &'a External<'a>) -> Point {
        let primitive = self.primitive_of_model(external);
        let parameters: Vec<_> = (declared_parameters(external.ty).iter())
            .map(|parameter| ParameterType {
                label: label_of(parameter.label),
                is_optional: matches!(parameter.label, Label::Optional(_)),
                ty: Ty::Unknown,
            })
            .collect();
        if parameters.is_empty() {
            return self.primitive(primitive, Vec::new());
        }
        let function = self.hidden_function(&parameters, |this, it| this.primitive(primitive, it));
        self.typed(function, self.function_type(&parameters, Ty::Unknown))
    }

    /// A direct call of a model's external, with no function in between.
    pub(super) fn call_primitive(
        &mut self,
        external: &'a External<'a>,
        mut arguments: Vec<Argument>,
    ) -> Point {
        let mut operands = Vec::new();
        for parameter in declared_parameters(external.ty) {
            let label = label_of(parameter.label).map(|label| self.builder.intern(label));
            operands.push(match arguments.iter().position(|argument| argument.label == label) {
                Some(index) => arguments.remove(index).value,
                None => self.unit(),
            });
        }
        let primitive = self.primitive_of_model(external);
        self.primitive(primitive, operands)
    }

    fn hinted(&mut self, form: Form, hint: Hint) -> Point {
        let point = self.glue(form);
        self.builder.hint(point, hint)
    }

    /// A missing operand is unit.
    pub(super) fn primitive(&mut self, primitive: Primitive, operands: Vec<Point>) -> Point {
        let mut operand =
            |index: usize| operands.get(index).copied().unwrap_or_else(|| self.unit());
        let form = match primitive {
            Primitive::Identity => return operand(0),
            Primitive::Implicit(method) => {
                let value = operand(0);
                return self.conversion(method, value);
            }
            Primitive::Constant(literal) => Form::Constant(literal),
            Primitive::Operator(Operator::Scalar) => operation(Operator::Scalar, [operand(0)]),
            Primitive::Operator(operator @ (Operator::Builtin(_) | Operator::Decoder(_))) => {
                operation(operator, operands)
            }
            Primitive::Operator(operator) => operation(operator, [operand(0), operand(1)]),
            Primitive::Get(field) => Form::Get { target: operand(0), field, key: Some(operand(1)) },
            Primitive::Item | Primitive::PutItem => {
                let index = operand(1);
                self.builder.hint(index, Hint::Index);
                let is_read = matches!(primitive, Primitive::Item);
                let plain = if is_read { Primitive::Get(Field::Element) } else { Primitive::Put };
                return self.primitive(plain, operands);
            }
            Primitive::Size => get(operand(0), Field::Size),
            Primitive::Put => set(operand(0), Field::Element, Some(operand(1)), operand(2)),
            Primitive::Remove => Form::Set {
                target: operand(0),
                field: Field::Element,
                key: Some(operand(1)),
                value: None,
            },
            Primitive::Empty(shape) => construct(shape, []),
            Primitive::Throw => Form::Throw(operand(0)),
            Primitive::Export => Form::Export(operand(0)),
            Primitive::Render => {
                let call = application(operand(0), [operand(1)]);
                return self.hinted(call, Hint::Render);
            }
            Primitive::Retain => {
                let kept = operation(Operator::Scalar, [operand(0)]);
                return self.hinted(kept, Hint::Retain);
            }
            Primitive::NoFunction => {
                let boxed = construct(Shape::Some, [(Field::Boxed, operand(0))]);
                let unboxed = get(self.glue(boxed), Field::Boxed);
                return self.hinted(unboxed, Hint::NoFunction);
            }
            Primitive::Seal => {
                let record = operand(0);
                if let Form::Construct { shape, base, mut parts } =
                    self.builder.form(record).clone()
                {
                    parts.iter_mut().for_each(|part| part.mutable = false);
                    self.builder.replace(record, Form::Construct { shape, base, parts });
                }
                return self.builder.hint(record, Hint::Sealed);
            }
            Primitive::Unknown => {
                let unknown = self.foreign(self.context.setting.path);
                application(self.glue(unknown), [])
            }
        };
        self.glue(form)
    }
}
