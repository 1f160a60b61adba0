//! What declared types say about values. [`Lowering::resolve_type`] reads one.
//!
//! Nothing is inferred, so a type is either sure or [`Ty::Unknown`].

use rustc_hash::FxHashMap;

use super::constructors::{Constructor, Layout};
use super::meaning::{Meaning, Namespace, StructureId};
use super::{Lowering, attribute, units};
use crate::ir::{Kind, Point};
use crate::rescript::syntax::ast::{self, ConstructorPayload, Label, Path, TypeKind};

/// Aliases that go round in a circle are given up after this many steps.
const MAX_ALIAS_STEPS: usize = 32;

crate::ir::index! {
    /// A declared type.
    TypeId
}

#[derive(Clone, Copy, Default)]
pub enum Ty<'a> {
    #[default]
    Unknown,
    /// With no kind, unit.
    Scalar(Option<Kind>),
    Named(TypeId),
    Of(Container, &'a Ty<'a>),
    Tuple(&'a [Ty<'a>]),
    Function(&'a Signature<'a>),
    Package(StructureId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    /// Also a value that may be null.
    Option,
    Array,
    List,
    Dict,
    Promise,
}

pub struct Signature<'a> {
    pub parameters: &'a [ParameterType<'a>],
    pub result: Ty<'a>,
}

#[derive(Clone, Copy)]
pub struct ParameterType<'a> {
    pub label: Option<&'a str>,
    pub is_optional: bool,
    /// For an optional parameter, the type of its value when it is given.
    pub ty: Ty<'a>,
}

#[derive(Clone, Copy)]
pub enum Definition<'a> {
    Alias(Ty<'a>),
    /// `is_complete` is false if it spreads a type that is not known.
    Record {
        fields: &'a [FieldType<'a>],
        is_complete: bool,
    },
    /// `size` counts the constructors, and is `None` where that is not known.
    Variant {
        constructors: &'a [Constructor<'a>],
        size: Option<usize>,
        is_scalar: bool,
    },
    /// A polymorphic variant whose tags are all known.
    Tags {
        names: &'a [&'a str],
        is_scalar: bool,
    },
}

impl<'a> Definition<'a> {
    /// The names of its fields or constructors.
    pub fn member_names(self) -> impl Iterator<Item = &'a str> {
        let (fields, constructors) = match self {
            Self::Record { fields, .. } => (fields, &[][..]),
            Self::Variant { constructors, .. } => (&[][..], constructors),
            Self::Alias(_) | Self::Tags { .. } => Default::default(),
        };
        fields.iter().map(|it| it.name).chain(constructors.iter().map(|it| it.name))
    }

    /// Whether the two differ at most in the types of their parts.
    fn looks_like(self, other: Self) -> bool {
        match (self, other) {
            (
                Self::Record { fields, is_complete },
                Self::Record { fields: others, is_complete: is_other_complete },
            ) => {
                let look = |it: &FieldType<'a>| {
                    (it.name, it.javascript_name, it.is_mutable, it.is_optional)
                };
                (fields.len(), is_complete) == (others.len(), is_other_complete)
                    && fields.iter().map(look).eq(others.iter().map(look))
            }
            (
                Self::Variant { constructors, size, .. },
                Self::Variant { constructors: others, size: other_size, .. },
            ) => {
                let look = |it: &Constructor<'a>| (it.name, it.layout);
                size == other_size && constructors.iter().map(look).eq(others.iter().map(look))
            }
            _ => false,
        }
    }
}

#[derive(Clone, Copy)]
pub struct FieldType<'a> {
    pub name: &'a str,
    pub javascript_name: &'a str,
    pub is_mutable: bool,
    pub is_optional: bool,
    pub ty: Ty<'a>,
}

#[derive(Default)]
pub struct Types<'a> {
    definitions: Vec<Definition<'a>>,
    /// The types that have a field or a constructor of a name, in scope or not, oldest first.
    /// Of types that look alike only one is listed, since each guess goes through the list.
    owners: FxHashMap<&'a str, Vec<TypeId>>,
    /// The different layouts that constructors of a name have.
    layouts: FxHashMap<&'a str, Vec<Layout>>,
}

impl<'a> Types<'a> {
    pub fn reserve(&mut self) -> TypeId {
        self.definitions.push(Definition::Alias(Ty::Unknown));
        TypeId::new(self.definitions.len() - 1)
    }

    pub fn define(&mut self, id: TypeId, definition: Definition<'a>) {
        self.definitions[id.index()] = definition;
        if let Definition::Variant { constructors, .. } = definition {
            for Constructor { name, layout, .. } in constructors {
                let known = self.layouts.entry(name).or_default();
                if !known.contains(layout) {
                    known.push(*layout);
                }
            }
        }
        let owners = definition.member_names().map(|name| self.owners(name));
        let rivals = owners.min_by_key(|owners| owners.len()).unwrap_or_default();
        if !rivals.iter().any(|rival| self.definitions[rival.index()].looks_like(definition)) {
            for name in definition.member_names() {
                self.owners.entry(name).or_default().push(id);
            }
        }
    }

    pub fn add(&mut self, definition: Definition<'a>) -> Ty<'a> {
        let id = self.reserve();
        self.define(id, definition);
        Ty::Named(id)
    }

    pub fn owners(&self, name: &str) -> &[TypeId] {
        self.owners.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn layouts(&self, name: &str) -> &[Layout] {
        self.layouts.get(name).map_or(&[], Vec::as_slice)
    }

    /// The type behind any aliases.
    pub fn expand(&self, mut ty: Ty<'a>) -> Ty<'a> {
        for _ in 0..MAX_ALIAS_STEPS {
            let Ty::Named(id) = ty else { return ty };
            let Definition::Alias(aliased) = self.definitions[id.index()] else { return ty };
            ty = aliased;
        }
        Ty::Unknown
    }

    /// The declared type that any aliases lead to, which may be abstract.
    pub fn last_name(&self, ty: Ty<'a>) -> Option<TypeId> {
        let next = |id: &TypeId| match self.definitions[id.index()] {
            Definition::Alias(Ty::Named(aliased)) => Some(aliased),
            _ => None,
        };
        let Ty::Named(first) = ty else { return None };
        std::iter::successors(Some(first), next).take(MAX_ALIAS_STEPS).last()
    }

    pub fn definition(&self, ty: Ty<'a>) -> Option<Definition<'a>> {
        match self.expand(ty) {
            Ty::Named(id) => Some(self.definitions[id.index()]),
            _ => None,
        }
    }

    pub fn fields(&self, ty: Ty<'a>) -> Option<&'a [FieldType<'a>]> {
        match self.definition(ty)? {
            Definition::Record { fields, .. } => Some(fields),
            _ => None,
        }
    }

    pub fn signature(&self, ty: Ty<'a>) -> Option<&'a Signature<'a>> {
        match self.expand(ty) {
            Ty::Function(signature) => Some(signature),
            _ => None,
        }
    }

    /// The type of what a container of that kind holds.
    pub fn content(&self, ty: Ty<'a>, container: Container) -> Ty<'a> {
        match self.expand(ty) {
            Ty::Of(kind, content) if kind == container => *content,
            _ => Ty::Unknown,
        }
    }

    pub fn position(&self, ty: Ty<'a>, index: usize) -> Ty<'a> {
        match self.expand(ty) {
            Ty::Tuple(parts) => parts.get(index).copied().unwrap_or_default(),
            _ => Ty::Unknown,
        }
    }

    pub fn is_scalar(&self, ty: Ty<'a>) -> bool {
        match self.definition(ty) {
            Some(Definition::Variant { is_scalar, .. } | Definition::Tags { is_scalar, .. }) => {
                is_scalar
            }
            _ => matches!(self.expand(ty), Ty::Scalar(_)),
        }
    }

    /// Whether JavaScript sees no parts in its values, which holds for an optional scalar too.
    pub fn has_no_parts(&self, ty: Ty<'a>) -> bool {
        self.is_scalar(ty) || self.is_scalar(self.content(ty, Container::Option))
    }
}

pub fn label_of(label: Label<'_>) -> Option<&str> {
    match label {
        Label::Positional => None,
        Label::Named(name) | Label::Optional(name) => Some(name.text),
    }
}

/// Whether calls of an external pass this parameter, which they do not for `@as("constant") _`.
pub fn is_passed(parameter: &ast::TypeParameter) -> bool {
    !matches!(parameter.ty.kind, TypeKind::Other) || constant_of(parameter).is_none()
}

pub fn constant_of<'a>(parameter: &ast::TypeParameter<'a>) -> Option<&'a ast::Attribute<'a>> {
    attribute(parameter.attributes, "as").or_else(|| attribute(parameter.ty.attributes, "as"))
}

impl<'a> Lowering<'a> {
    pub(super) fn type_of(&self, point: Point) -> Ty<'a> {
        self.point_types.get(point.index()).copied().unwrap_or_default()
    }

    pub(super) fn typed(&mut self, point: Point, ty: Ty<'a>) -> Point {
        if !matches!(ty, Ty::Unknown) {
            self.retype(point, ty);
        }
        point
    }

    /// As [`Self::typed`], but an unknown type too replaces a known one.
    pub(super) fn retype(&mut self, point: Point, ty: Ty<'a>) {
        if self.point_types.len() <= point.index() {
            self.point_types.resize(point.index() + 1, Ty::Unknown);
        }
        self.point_types[point.index()] = ty;
    }

    pub(super) fn container(&self, container: Container, content: Ty<'a>) -> Ty<'a> {
        Ty::Of(container, self.arena.alloc(content))
    }

    pub(super) fn function_type(&self, parameters: &[ParameterType<'a>], result: Ty<'a>) -> Ty<'a> {
        let parameters = self.arena.alloc_slice_copy(parameters);
        Ty::Function(self.arena.alloc(Signature { parameters, result }))
    }

    pub(super) fn resolve_types(&mut self, types: &'a [ast::Type<'a>]) -> &'a [Ty<'a>] {
        let resolved: Vec<_> = types.iter().map(|ty| self.resolve_type(ty)).collect();
        self.arena.alloc_slice_copy(&resolved)
    }

    pub(super) fn resolve_type(&mut self, ty: &'a ast::Type<'a>) -> Ty<'a> {
        crate::stack::grow(|| match ty.kind {
            TypeKind::Constructor(path, arguments) => self.named_type(&path, arguments),
            TypeKind::Arrow(parameters, result) => {
                let resolve = |parameter: &ast::TypeParameter<'a>| ParameterType {
                    label: label_of(parameter.label),
                    is_optional: matches!(parameter.label, Label::Optional(_)),
                    ty: self.resolve_type(parameter.ty),
                };
                let passed: Vec<_> =
                    parameters.iter().filter(|it| is_passed(it)).map(resolve).collect();
                let result = self.resolve_type(result);
                self.function_type(&passed, result)
            }
            TypeKind::Tuple(parts) => Ty::Tuple(self.resolve_types(parts)),
            TypeKind::Variants { tags, spreads, open: false } => self.tags_type(tags, spreads),
            TypeKind::Record(record) if !record.fields.is_empty() => {
                let definition = self.record_definition(record);
                self.types.add(definition)
            }
            TypeKind::Package(ty) => Ty::Package(self.module_type(ty)),
            TypeKind::Quantified(names, ty) => self.scoped(|this| {
                this.declare_abstract(names);
                this.resolve_type(ty)
            }),
            TypeKind::Alias(ty, _) => self.resolve_type(ty),
            _ => Ty::Unknown,
        })
    }

    pub(super) fn named_type(&mut self, path: &Path<'a>, arguments: &'a [ast::Type<'a>]) -> Ty<'a> {
        let declared = match self.find(Namespace::Type, path) {
            Some(_) if path.modules.is_empty() && self.may_hide_type(path.name.text) => {
                return Ty::Unknown;
            }
            Some(Meaning::Type(id)) => Ty::Named(id),
            _ => Ty::Unknown,
        };
        let is_own = match path.modules.first() {
            Some(outermost) => !units::is_model(self.module_named(outermost.text)),
            None => matches!(declared, Ty::Named(_)),
        };
        let container = match (path.modules.last().map_or("", |it| it.text), path.name.text) {
            _ if is_own => return declared,
            ("", "int" | "float" | "char") => return Ty::Scalar(Some(Kind::Number)),
            ("", "string") => return Ty::Scalar(Some(Kind::String)),
            ("", "bool") => return Ty::Scalar(Some(Kind::Bool)),
            ("", "bigint") => return Ty::Scalar(Some(Kind::BigInt)),
            ("", "unit") => return Ty::Scalar(None),
            ("", "option")
            | ("" | "Js", "null" | "nullable" | "undefined")
            | ("Null" | "Nullable" | "Undefined", "t") => Container::Option,
            ("", "array") => Container::Array,
            ("", "list") => Container::List,
            ("" | "Js", "dict") | ("Dict", "t") => Container::Dict,
            ("", "promise") | ("Promise" | "Promise2", "t") => Container::Promise,
            _ => return declared,
        };
        let content = arguments.first().map_or(Ty::Unknown, |ty| self.resolve_type(ty));
        self.container(container, content)
    }

    fn tags_type(
        &mut self,
        tags: &'a [ast::ConstructorDeclaration<'a>],
        spreads: &'a [ast::Type<'a>],
    ) -> Ty<'a> {
        let mut names: Vec<_> = tags.iter().map(|tag| tag.name.text).collect();
        let mut is_scalar =
            tags.iter().all(|it| matches!(it.payload, ConstructorPayload::Tuple([])));
        for spread in spreads {
            let ty = self.resolve_type(spread);
            let Some(Definition::Tags { names: more, is_scalar: are_scalar }) =
                self.types.definition(ty)
            else {
                return Ty::Unknown;
            };
            names.extend(more);
            is_scalar &= are_scalar;
        }
        names.sort_unstable();
        names.dedup();
        self.types.add(Definition::Tags { names: self.arena.alloc_slice_copy(&names), is_scalar })
    }
}
