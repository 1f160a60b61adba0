//! Declares types, their fields and their constructors: see [`Lowering::declare_types`].

use super::calls::Operand;
use super::constructors::{Constructor, Layout, Untagged};
use super::meaning::{Meaning, Namespace, Value};
use super::statements::Statement;
use super::types::{Container, Definition, FieldType, Ty, TypeId};
use super::{Lowering, attribute, renames};
use crate::ir::{Kind, Literal, Point};
use crate::rescript::syntax::ast::{
    self, ConstructorDeclaration, ConstructorPayload, ExprKind, TypeDeclaration, TypeDefinition,
    TypeKind,
};

pub fn derives_values(declaration: &TypeDeclaration) -> bool {
    attribute(declaration.attributes, "deriving").is_some()
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_types(
        &mut self,
        recursive: bool,
        declarations: &'a [TypeDeclaration<'a>],
    ) {
        let ids: Vec<_> = declarations.iter().map(|_| self.types.reserve()).collect();
        let bind_names = |this: &mut Self| {
            for (declaration, &id) in declarations.iter().zip(&ids) {
                this.bind((Namespace::Type, declaration.name.text), Meaning::Type(id));
            }
        };
        if recursive {
            bind_names(self);
        }
        for (declaration, &id) in declarations.iter().zip(&ids) {
            let definition = self.definition(declaration);
            self.define_type(id, definition);
        }
        if !recursive {
            bind_names(self);
        }
    }

    /// Declares exceptions, or more constructors of a type that stays open.
    pub(super) fn declare_extensible(&mut self, declarations: &'a [ConstructorDeclaration<'a>]) {
        let constructors: Vec<_> =
            declarations.iter().map(|it| self.constructor(it, None)).collect();
        let constructors = self.arena.alloc_slice_copy(&constructors);
        let id = self.types.reserve();
        let size = Some(usize::MAX);
        self.define_type(id, Definition::Variant { constructors, size, is_scalar: false });
    }

    fn define_type(&mut self, id: TypeId, definition: Definition<'a>) {
        self.types.define(id, definition);
        let namespace = match definition {
            Definition::Record { .. } => Namespace::Field,
            _ => Namespace::Constructor,
        };
        definition.member_names().for_each(|name| self.bind((namespace, name), Meaning::Type(id)));
    }

    /// Hides outer types behind those of `type a`, of which nothing is known.
    pub(super) fn declare_abstract(&mut self, names: &[ast::Name<'a>]) {
        for name in names {
            let id = self.types.reserve();
            self.bind((Namespace::Type, name.text), Meaning::Type(id));
        }
    }

    fn definition(&mut self, declaration: &'a TypeDeclaration<'a>) -> Definition<'a> {
        match (declaration.definition, declaration.manifest) {
            (TypeDefinition::Record(record), _)
            | (TypeDefinition::None, Some(&ast::Type { kind: TypeKind::Record(record), .. })) => {
                self.record_definition(record)
            }
            (TypeDefinition::Variant { constructors, spreads }, _) => {
                let is_unboxed = attribute(declaration.attributes, "unboxed").is_some();
                self.variant_definition(constructors, spreads, is_unboxed)
            }
            (TypeDefinition::None, Some(ty)) => Definition::Alias(self.resolve_type(ty)),
            (TypeDefinition::None | TypeDefinition::Extensible, _) => {
                Definition::Alias(Ty::Unknown)
            }
        }
    }

    pub(super) fn record_definition(
        &mut self,
        record: &'a ast::RecordDeclaration<'a>,
    ) -> Definition<'a> {
        let (mut fields, mut is_complete) = (Vec::new(), true);
        for spread in record.spreads {
            let ty = self.resolve_type(spread);
            let known = self.types.fields(ty);
            is_complete &= known.is_some();
            fields.extend(known.into_iter().flatten().map(|&field| (spread.span, field)));
        }
        for field in record.fields {
            let (is_mutable, is_optional) = (field.mutable, field.optional);
            let ty = self.resolve_type(field.ty);
            let ast::Name { text: name, span } = field.name;
            let javascript_name = renames::javascript_name(record, field);
            fields.push((span, FieldType { name, javascript_name, is_mutable, is_optional, ty }));
        }
        fields.sort_by_key(|&(span, _)| span);
        let fields = self.arena.alloc_slice_fill_iter(fields.into_iter().map(|(_, field)| field));
        Definition::Record { fields, is_complete }
    }

    fn variant_definition(
        &mut self,
        declarations: &'a [ConstructorDeclaration<'a>],
        spreads: &'a [ast::Type<'a>],
        is_unboxed: bool,
    ) -> Definition<'a> {
        let (mut constructors, mut is_complete) = (Vec::new(), true);
        for spread in spreads {
            let ty = self.resolve_type(spread);
            match self.types.definition(ty) {
                Some(Definition::Variant { constructors: more, size, .. }) => {
                    is_complete &= size.is_some();
                    constructors.extend(more);
                }
                _ => is_complete = false,
            }
        }
        let unboxed_among = is_unboxed.then_some(declarations.len() + spreads.len());
        constructors.extend(declarations.iter().map(|it| self.constructor(it, unboxed_among)));
        let is_scalar = |constructor: &Constructor<'a>| match constructor.layout {
            Layout::Constant(_) => true,
            Layout::Unboxed(_) => constructor.payload.iter().all(|&ty| self.types.is_scalar(ty)),
            _ => false,
        };
        Definition::Variant {
            is_scalar: is_complete && constructors.iter().all(is_scalar),
            // One unboxed constructor can stand for several tests.
            size: (is_complete && !is_unboxed).then_some(constructors.len()),
            constructors: self.arena.alloc_slice_copy(&constructors),
        }
    }

    /// `unboxed_among` counts the constructors of an unboxed type.
    fn constructor(
        &mut self,
        declaration: &'a ConstructorDeclaration<'a>,
        unboxed_among: Option<usize>,
    ) -> Constructor<'a> {
        let name = declaration.name.text;
        let payload = match declaration.payload {
            ConstructorPayload::Tuple(types) => self.resolve_types(types),
            ConstructorPayload::Record(record) => {
                let definition = self.record_definition(record);
                self.arena.alloc([self.types.add(definition)])
            }
            ConstructorPayload::Rebind(path) => {
                let original = self.constructor_in_scope(&path);
                let unknown = Layout::Single(self.builder.intern(path.name.text));
                return Constructor {
                    name,
                    ..original.unwrap_or(Constructor { name, layout: unknown, payload: &[] })
                };
            }
        };
        let tag = self.builder.intern(name);
        let layout = match (payload, unboxed_among) {
            ([], _) => Layout::Constant(self.renamed_constant(declaration).unwrap_or(
                if unboxed_among.is_some() { Literal::String(tag) } else { Literal::Tag(tag) },
            )),
            ([_], Some(1)) => Layout::Unboxed(Untagged::Always),
            (&[ty], Some(_)) => Layout::Unboxed(self.untagged(ty)),
            _ if matches!(declaration.payload, ConstructorPayload::Record(_)) => {
                Layout::Inline(tag)
            }
            ([_], None) => Layout::Single(tag),
            _ => Layout::Separate(tag, payload.len()),
        };
        Constructor { name, layout, payload }
    }

    fn renamed_constant(&mut self, declaration: &ConstructorDeclaration<'a>) -> Option<Literal> {
        self.attribute_constant(attribute(declaration.attributes, "as")?)
    }

    /// The value in `@as(…)`.
    pub(super) fn attribute_constant(&mut self, attribute: &ast::Attribute<'a>) -> Option<Literal> {
        match attribute.expr()?.kind {
            ExprKind::Literal(literal) => Some(self.literal(literal)),
            ExprKind::Path(path) if path.name.text == "null" => Some(Literal::Null),
            ExprKind::Path(path) if path.name.text == "undefined" => Some(Literal::Unit),
            _ => Some(Literal::String(self.builder.intern(attribute.string()?))),
        }
    }

    fn untagged(&self, payload: Ty<'a>) -> Untagged {
        match self.types.expand(payload) {
            Ty::Scalar(Some(kind)) => Untagged::Kind(kind),
            Ty::Of(Container::Array, _) | Ty::Tuple(_) => Untagged::Kind(Kind::Array),
            Ty::Of(Container::Dict | Container::Promise, _) => Untagged::Kind(Kind::Object),
            Ty::Function(_) => Untagged::Kind(Kind::Function),
            _ if self.types.fields(payload).is_some() => Untagged::Kind(Kind::Object),
            _ => Untagged::AnyKind,
        }
    }

    /// Binds what `@deriving(accessors)` defines. What else is derived stays unknown code.
    pub(super) fn derive_accessors(
        &mut self,
        declaration: &TypeDeclaration<'a>,
        out: &mut Vec<Statement>,
    ) {
        let derived = attribute(declaration.attributes, "deriving").and_then(ast::Attribute::expr);
        if !derived
            .is_some_and(|it| matches!(it.kind, ExprKind::Path(it) if it.name.text == "accessors"))
        {
            return;
        }
        let ty = self.named_type(&ast::Path { modules: &[], name: declaration.name }, &[]);
        match self.types.definition(ty) {
            Some(Definition::Record { fields, .. }) => fields.iter().for_each(|field| {
                let record = self.hidden_parameter(None);
                let target = self.read(record.variable);
                let body = self.get_field(target, field.name, Some(field));
                let body = self.glue(body);
                let accessor = self.builder.abstraction([record].into(), body, false, None);
                self.bind_derived(field.name, accessor, out);
            }),
            Some(Definition::Variant { constructors, .. }) => constructors.iter().for_each(|&it| {
                let function = self.constructor_function(it);
                let (first, rest) = it.name.split_at_checked(1).unwrap_or((it.name, ""));
                let name = self.arena.alloc_str(&(first.to_lowercase() + rest));
                self.bind_derived(name, function, out);
            }),
            _ => {}
        }
    }

    fn constructor_function(&mut self, constructor: Constructor<'a>) -> Point {
        let parameters: Box<_> =
            constructor.payload.iter().map(|_| self.hidden_parameter(None)).collect();
        let operands: Vec<_> =
            parameters.iter().map(|it| Operand::Lowered(self.read(it.variable))).collect();
        let value = self.build_constructor(constructor, &operands, None);
        match *parameters {
            [] => value,
            _ => self.builder.abstraction(parameters, value, false, None),
        }
    }

    fn bind_derived(&mut self, name: &'a str, value: Point, out: &mut Vec<Statement>) {
        let variable = self.hidden_variable(name);
        self.facts(variable).is_inert = true;
        self.bind_value(name, Value::Variable(variable));
        out.push(Statement::glue(variable, value));
    }
}
