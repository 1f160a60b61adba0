//! The syntax tree of a ReScript file.
//!
//! Every node lives in an arena and is `Copy`. Parentheses, and braces around one expression, leave no node,
//! and the span of what they hold excludes them. Exotic names (`\"a b"`) appear without their quotes.
//! Comments of every kind and the dots of uncurried functions are dropped.

mod expressions;
mod modules;
mod patterns;
mod types;

pub use expressions::*;
pub use modules::*;
pub use patterns::*;
pub use types::*;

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
