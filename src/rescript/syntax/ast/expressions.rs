//! Expressions.

use super::{Attributes, Extension, Item, Literal, Module, ModuleType, Name, Path, Pattern, Type};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub attributes: Attributes<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Literal(Literal<'a>),
    /// A value's name.
    Path(Path<'a>),
    /// `_` as a whole argument: the call around it is a function of that argument.
    Placeholder,
    /// `texts` has one more element than `holes`. Escapes are decoded.
    Template {
        tag: Option<&'a Path<'a>>,
        texts: &'a [&'a str],
        holes: &'a [Expr<'a>],
    },
    Regex {
        pattern: &'a str,
        flags: &'a str,
    },
    /// `C`, `C(a, b)`. `C()` has one unit argument, and `C((a, b))` one tuple.
    Constructor(&'a Path<'a>, &'a [Expr<'a>]),
    /// `#tag(a, b)`, with arguments as for a constructor.
    Variant(Name<'a>, &'a [Expr<'a>]),
    Tuple(&'a [Expr<'a>]),
    Array(&'a [Element<'a>]),
    List(&'a [Element<'a>]),
    Dict(&'a [Entry<'a>]),
    /// `{"key": value}`
    Object(&'a [Entry<'a>]),
    /// `{...spread, a: 1, b, c: ?d}`, and `{}`.
    Record {
        spread: Option<&'a Expr<'a>>,
        fields: &'a [Field<'a>],
    },
    /// `record.field`
    Field(&'a Expr<'a>, &'a Path<'a>),
    SetField {
        record: &'a Expr<'a>,
        field: &'a Path<'a>,
        value: &'a Expr<'a>,
    },
    /// `object["key"]`, with a literal key.
    Property(&'a Expr<'a>, Name<'a>),
    SetProperty {
        object: &'a Expr<'a>,
        key: Name<'a>,
        value: &'a Expr<'a>,
    },
    /// `array[index]`
    Index(&'a Expr<'a>, &'a Expr<'a>),
    SetIndex {
        array: &'a Expr<'a>,
        index: &'a Expr<'a>,
        value: &'a Expr<'a>,
    },
    Function(&'a Function<'a>),
    /// `f()` has one unit argument. `partial` is `f(a, ...)`.
    Call {
        callee: &'a Expr<'a>,
        arguments: &'a [Argument<'a>],
        partial: bool,
    },
    /// `a->f(b)` is `Pipe(a, Call(f, [b]))`. In `a->f(b).c` and `a->f(b)(c)` the whole of the right side is the target.
    Pipe(&'a Expr<'a>, &'a Expr<'a>),
    /// `a |> f(b)` of ReScript 11, which passes `a` last.
    PipeLast(&'a Expr<'a>, &'a Expr<'a>),
    Unary(UnaryOperator, &'a Expr<'a>),
    Binary {
        operator: BinaryOperator,
        operator_span: Span,
        left: &'a Expr<'a>,
        right: &'a Expr<'a>,
    },
    /// Never empty. The value is that of the last item if it is an expression, and unit otherwise.
    Block(&'a [Item<'a>]),
    /// `if` and the ternary.
    If {
        condition: &'a Expr<'a>,
        then: &'a Expr<'a>,
        otherwise: Option<&'a Expr<'a>>,
    },
    /// `if let` comes as a switch whose second case is a wildcard.
    Switch(&'a Expr<'a>, &'a [Case<'a>]),
    Try(&'a Expr<'a>, &'a [Case<'a>]),
    While {
        condition: &'a Expr<'a>,
        body: &'a Expr<'a>,
    },
    For {
        pattern: &'a Pattern<'a>,
        from: &'a Expr<'a>,
        to: &'a Expr<'a>,
        downward: bool,
        body: &'a Expr<'a>,
    },
    Assert(&'a Expr<'a>),
    /// `lazy e` of ReScript 11. The word is a plain name in 12, so `lazy(e)` comes as a call.
    Lazy(&'a Expr<'a>),
    Await(&'a Expr<'a>),
    /// `(e: t)`
    Constraint(&'a Expr<'a>, &'a Type<'a>),
    /// `e :> t`
    Coerce(&'a Expr<'a>, &'a Type<'a>),
    /// `module(M)` and `module(M: S)`
    Pack(&'a Module<'a>, Option<&'a ModuleType<'a>>),
    Jsx(&'a Jsx<'a>),
    Extension(&'a Extension<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    NegateFloat,
    Plus,
    PlusFloat,
    Not,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `:=`
    Assign,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `===`
    Identical,
    /// `!==`
    NotIdentical,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Add,
    AddFloat,
    Subtract,
    SubtractFloat,
    /// `++`
    Concat,
    Multiply,
    MultiplyFloat,
    Divide,
    DivideFloat,
    Remainder,
    Power,
}

/// An element of an array or a list; `spread` is `...value`.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    pub spread: bool,
    pub value: &'a Expr<'a>,
}

/// `"key": value`
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub key: Name<'a>,
    pub value: &'a Expr<'a>,
}

/// A punned field has its name as its value, with the same span; so have punned arguments, props and patterns.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub path: Path<'a>,
    /// `x: ?value` or `?x`: the value is an option.
    pub optional: bool,
    pub value: &'a Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Label<'a> {
    Positional,
    /// `~name`
    Named(Name<'a>),
    /// An argument `~name=?e` or `~name?`; a parameter `~name=?` or `~name=default`.
    Optional(Name<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Argument<'a> {
    pub label: Label<'a>,
    pub value: &'a Expr<'a>,
    pub span: Span,
}

/// `() => e` has one parameter, a unit pattern.
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub is_async: bool,
    /// What parameters of the form `type a` name.
    pub types: &'a [Name<'a>],
    pub parameters: &'a [Parameter<'a>],
    pub result: Option<&'a Type<'a>>,
    pub body: &'a Expr<'a>,
}

/// `~x` has the pattern `x`, `~x as p` the pattern `p`; an annotation is a [`PatternKind::Constraint`].
#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub attributes: Attributes<'a>,
    pub label: Label<'a>,
    pub pattern: &'a Pattern<'a>,
    pub default: Option<&'a Expr<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub pattern: &'a Pattern<'a>,
    pub guard: Option<&'a Expr<'a>>,
    pub body: &'a Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Jsx<'a> {
    pub tag: JsxTag<'a>,
    pub props: &'a [JsxProp<'a>],
    /// A spread child is `<A> ...children </A>` of ReScript 11.
    pub children: &'a [Element<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum JsxTag<'a> {
    /// `<>`
    Fragment,
    /// `<div>`, `<my-element>`
    Intrinsic(Name<'a>),
    /// `<A.B>`, which stands for `A.B.make`.
    Module(Path<'a>),
    /// `<A.b>`
    Value(Path<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum JsxProp<'a> {
    /// `a=e`, `a`; optional are `a=?e` and `?a`.
    Named { name: Name<'a>, optional: bool, value: &'a Expr<'a> },
    /// `{...e}`
    Spread(&'a Expr<'a>),
}
