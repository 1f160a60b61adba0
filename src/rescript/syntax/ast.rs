//! The syntax tree of a ReScript file.
//!
//! Every node lives in an arena and is `Copy`. Parentheses, and braces around one expression, leave no node,
//! and the span of what they hold excludes them. Exotic names (`\"a b"`) appear without their quotes.
//! Comments of every kind and the dots of uncurried functions are dropped.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// `A.B.name`. In the path of a module, `name` is the last module.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a> {
    pub modules: &'a [Name<'a>],
    pub name: Name<'a>,
}

impl Path<'_> {
    pub fn span(&self) -> Span {
        self.modules.first().unwrap_or(&self.name).span.to(self.name.span)
    }
}

/// `@name(payload)`. The name keeps its dots (`react.component`) and has no sigil.
#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    pub name: Name<'a>,
    pub payload: Payload<'a>,
}

pub type Attributes<'a> = &'a [Attribute<'a>];

/// `%name(payload)` has the same parts as an attribute.
pub type Extension<'a> = Attribute<'a>;

#[derive(Clone, Copy, Debug)]
pub enum Payload<'a> {
    /// Empty when there is no payload, and most often one [`ItemKind::Expr`].
    Items(&'a [Item<'a>]),
    /// `(:t)`
    Type(&'a Type<'a>),
    /// `(:let x: t)`
    Signature(&'a [SignatureItem<'a>]),
    /// `(?pattern if guard)`
    Pattern(&'a Pattern<'a>, Option<&'a Expr<'a>>),
}

impl<'a> Attribute<'a> {
    /// The payload, if it is one expression.
    pub fn expr(&self) -> Option<&'a Expr<'a>> {
        match self.payload {
            Payload::Items([Item { kind: ItemKind::Expr(expr), .. }]) => Some(expr),
            _ => None,
        }
    }

    /// The payload, if it is one string or a template with no holes.
    pub fn string(&self) -> Option<&'a str> {
        match self.expr()?.kind {
            ExprKind::Literal(Literal::String(text))
            | ExprKind::Template { texts: &[text], .. } => Some(text),
            _ => None,
        }
    }
}

/// Numbers keep their digits as written (`0xFF`, `1_000`, `1e3`), with a leading `-` if negative and no suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literal<'a> {
    Unit,
    Bool(bool),
    Int(&'a str),
    Float(&'a str),
    BigInt(&'a str),
    Char(char),
    /// Escapes are decoded; a lone surrogate becomes U+FFFD.
    String(&'a str),
}

// Items

/// A part of a file or a module, or a statement of a block.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub kind: ItemKind<'a>,
    /// Those written before the item. The first binding or declaration of the item carries them too.
    pub attributes: Attributes<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ItemKind<'a> {
    Expr(&'a Expr<'a>),
    /// `let a = 1 and b = 2`. `unwrap` is `let? Ok(x) = e`, whose block ends with `e`'s value if it does not match.
    Let {
        recursive: bool,
        unwrap: bool,
        bindings: &'a [Binding<'a>],
    },
    External(&'a External<'a>),
    Types {
        recursive: bool,
        declarations: &'a [TypeDeclaration<'a>],
    },
    TypeExtension(&'a TypeExtension<'a>),
    Exception(&'a ConstructorDeclaration<'a>),
    Module(&'a ModuleBinding<'a>),
    RecursiveModules(&'a [ModuleBinding<'a>]),
    ModuleType(Name<'a>, Option<&'a ModuleType<'a>>),
    Open(Path<'a>),
    Include(&'a Module<'a>),
    /// `@@name(payload)`
    Attribute(&'a Attribute<'a>),
    /// `%%name(payload)`. The payload of `%%private` is the items that it hides.
    Extension(&'a Extension<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Binding<'a> {
    pub attributes: Attributes<'a>,
    pub pattern: &'a Pattern<'a>,
    /// `let x: t = ...`
    pub annotation: Option<&'a Type<'a>>,
    pub value: &'a Expr<'a>,
    pub span: Span,
}

/// `external name: ty = "primitive"`
#[derive(Clone, Copy, Debug)]
pub struct External<'a> {
    pub attributes: Attributes<'a>,
    pub name: Name<'a>,
    pub ty: &'a Type<'a>,
    pub primitive: &'a str,
}

// Expressions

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

/// `() => e` has one parameter, a unit pattern. Parameters of the form `type a` are dropped.
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub is_async: bool,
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

// Patterns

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

// Types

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

// Modules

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
