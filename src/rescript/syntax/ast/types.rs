//! Types and their declarations.

use super::{Attributes, Label, ModuleType, Name, Path};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Type<'a> {
    pub kind: TypeKind<'a>,
    pub attributes: Attributes<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeKind<'a> {
    /// `'a`, without the quote.
    Variable(Name<'a>),
    /// `M.t<a, b>`; `()` is `unit`.
    Constructor(Path<'a>, &'a [Type<'a>]),
    /// `(a, ~b: c) => result`. `() => t` has one parameter, of type `unit`.
    Arrow(&'a [TypeParameter<'a>], &'a Type<'a>),
    Tuple(&'a [Type<'a>]),
    /// `{"a": t, ...u}`; `open` is `{.. }`.
    Object {
        fields: &'a [FieldDeclaration<'a>],
        spreads: &'a [Type<'a>],
        open: bool,
    },
    /// `[#a(t) | u]`; `open` is `[> ]`.
    Variants {
        tags: &'a [ConstructorDeclaration<'a>],
        spreads: &'a [Type<'a>],
        open: bool,
    },
    /// A record written in place, such as the type of another's field. Also braces that hold only spreads, or nothing.
    Record(&'a RecordDeclaration<'a>),
    /// `module(S)`
    Package(&'a ModuleType<'a>),
    Quantified(&'a [Name<'a>], &'a Type<'a>),
    Alias(&'a Type<'a>, Name<'a>),
    /// `_`, or an extension.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeParameter<'a> {
    /// Those written before the parameter, such as `@as(1)` or `@unwrap`.
    pub attributes: Attributes<'a>,
    pub label: Label<'a>,
    pub ty: &'a Type<'a>,
}

/// `type name<'a> = manifest = definition`
#[derive(Clone, Copy, Debug)]
pub struct TypeDeclaration<'a> {
    pub attributes: Attributes<'a>,
    pub name: Name<'a>,
    /// Without quotes; `_` for an unnamed one.
    pub parameters: &'a [Name<'a>],
    pub manifest: Option<&'a Type<'a>>,
    pub definition: TypeDefinition<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeDefinition<'a> {
    /// An abstract type, or a mere alias of the manifest.
    None,
    Record(&'a RecordDeclaration<'a>),
    Variant {
        constructors: &'a [ConstructorDeclaration<'a>],
        spreads: &'a [Type<'a>],
    },
    /// `..`
    Extensible,
}

#[derive(Clone, Copy, Debug)]
pub struct RecordDeclaration<'a> {
    pub fields: &'a [FieldDeclaration<'a>],
    pub spreads: &'a [Type<'a>],
}

/// A field of a record type or an object type.
#[derive(Clone, Copy, Debug)]
pub struct FieldDeclaration<'a> {
    pub attributes: Attributes<'a>,
    pub name: Name<'a>,
    pub mutable: bool,
    pub optional: bool,
    pub ty: &'a Type<'a>,
}

/// A constructor, an exception, or a tag of a polymorphic variant.
#[derive(Clone, Copy, Debug)]
pub struct ConstructorDeclaration<'a> {
    pub attributes: Attributes<'a>,
    pub name: Name<'a>,
    pub payload: ConstructorPayload<'a>,
    /// `C(a): result`
    pub result: Option<&'a Type<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum ConstructorPayload<'a> {
    /// Empty for a constant constructor.
    Tuple(&'a [Type<'a>]),
    Record(&'a RecordDeclaration<'a>),
    /// `exception E = M.F`
    Rebind(Path<'a>),
}

/// `type M.t += A | B`
#[derive(Clone, Copy, Debug)]
pub struct TypeExtension<'a> {
    pub path: Path<'a>,
    pub constructors: &'a [ConstructorDeclaration<'a>],
}
