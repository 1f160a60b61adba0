//! Modules and signatures.

use super::{
    Attribute, Attributes, ConstructorDeclaration, Expr, Extension, External, Item, Name, Path,
    Type, TypeDeclaration, TypeExtension,
};
use crate::source::Span;

/// `module M: S = body` has a [`ModuleKind::Constraint`] as its body.
#[derive(Clone, Copy, Debug)]
pub struct ModuleBinding<'a> {
    pub attributes: Attributes<'a>,
    pub name: Name<'a>,
    pub body: &'a Module<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    pub kind: ModuleKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleKind<'a> {
    Path(Path<'a>),
    Structure(&'a [Item<'a>]),
    /// One parameter each: `(A: S, B: T) => body` is two nested functors.
    Functor(FunctorParameter<'a>, &'a Module<'a>),
    /// One argument each: `F(A, B)` is `F(A)(B)`, and `F()` passes an empty structure.
    Apply(&'a Module<'a>, &'a Module<'a>),
    Constraint(&'a Module<'a>, &'a ModuleType<'a>),
    /// `unpack(e)`; `unpack(e: S)` is a constraint around it.
    Unpack(&'a Expr<'a>),
    /// `await M`, a dynamic import.
    Await(&'a Module<'a>),
    Extension(&'a Extension<'a>),
}

/// The name is `_` if there is none; `()` has no type either.
#[derive(Clone, Copy, Debug)]
pub struct FunctorParameter<'a> {
    pub name: Name<'a>,
    pub ty: Option<&'a ModuleType<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleType<'a> {
    pub kind: ModuleTypeKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleTypeKind<'a> {
    Path(Path<'a>),
    Signature(&'a [SignatureItem<'a>]),
    Functor(FunctorParameter<'a>, &'a ModuleType<'a>),
    With(&'a ModuleType<'a>, &'a [WithConstraint<'a>]),
    /// `module type of M`
    Of(&'a Module<'a>),
    /// The right side of `module A = B` in a signature.
    Alias(Path<'a>),
    Extension(&'a Extension<'a>),
}

/// `removes` is `:=`, which takes the name out of the signature.
#[derive(Clone, Copy, Debug)]
pub enum WithConstraint<'a> {
    Type { path: Path<'a>, ty: &'a Type<'a>, removes: bool },
    Module { path: Path<'a>, target: Path<'a>, removes: bool },
}

#[derive(Clone, Copy, Debug)]
pub struct SignatureItem<'a> {
    pub kind: SignatureItemKind<'a>,
    pub attributes: Attributes<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum SignatureItemKind<'a> {
    /// `let name: t`
    Value(Name<'a>, &'a Type<'a>),
    External(&'a External<'a>),
    Types {
        recursive: bool,
        declarations: &'a [TypeDeclaration<'a>],
    },
    TypeExtension(&'a TypeExtension<'a>),
    Exception(&'a ConstructorDeclaration<'a>),
    Module(ModuleDeclaration<'a>),
    RecursiveModules(&'a [ModuleDeclaration<'a>]),
    ModuleType(Name<'a>, Option<&'a ModuleType<'a>>),
    Open(Path<'a>),
    Include(&'a ModuleType<'a>),
    Attribute(&'a Attribute<'a>),
    Extension(&'a Extension<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleDeclaration<'a> {
    pub name: Name<'a>,
    pub ty: &'a ModuleType<'a>,
}
