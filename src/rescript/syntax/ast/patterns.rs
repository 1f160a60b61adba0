//! Patterns.

use super::{Extension, Literal, ModuleType, Name, Path, Type};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    pub kind: PatternKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'a> {
    Wildcard,
    Variable(Name<'a>),
    Literal(Literal<'a>),
    /// `'a' .. 'z'`
    Range(Literal<'a>, Literal<'a>),
    /// Arguments are as in [`ExprKind::Constructor`].
    Constructor(Path<'a>, &'a [Pattern<'a>]),
    Variant(Name<'a>, &'a [Pattern<'a>]),
    /// `#...t`
    VariantSpread(Path<'a>),
    /// `...t`
    ConstructorSpread(Path<'a>),
    Tuple(&'a [Pattern<'a>]),
    Array(&'a [Pattern<'a>]),
    /// `list{a, b, ...rest}`
    List(&'a [Pattern<'a>], Option<&'a Pattern<'a>>),
    Record(&'a [FieldPattern<'a>]),
    /// `dict{"key": p}`, with each key as a field's name.
    Dict(&'a [FieldPattern<'a>]),
    /// Two alternatives or more.
    Or(&'a [Pattern<'a>]),
    Alias(&'a Pattern<'a>, Name<'a>),
    Constraint(&'a Pattern<'a>, &'a Type<'a>),
    Exception(&'a Pattern<'a>),
    /// `lazy p` of ReScript 11.
    Lazy(&'a Pattern<'a>),
    /// `module(M)` and `module(M: S)`; the name may be `_`.
    Unpack(Name<'a>, Option<&'a ModuleType<'a>>),
    Extension(&'a Extension<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct FieldPattern<'a> {
    pub path: Path<'a>,
    /// `x: ?p` or `?x`: the pattern matches an option.
    pub optional: bool,
    pub pattern: &'a Pattern<'a>,
}
