//! Patterns.

use super::{Field, Literal, Symbol, VariableId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Any,
    Bind(VariableId),
    Test(Test),
    /// Takes parts as [`Form::Get`](super::Form::Get) does, at the point where the pattern binds.
    Parts(Box<[PartPattern]>),
    /// Each of them, in order, on the same value: a test and then parts, or an alias.
    All(Box<[Pattern]>),
    /// The first that matches. All bind the same variables.
    Either(Box<[Pattern]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PartPattern {
    pub field: Field,
    pub key: Option<Literal>,
    pub pattern: Pattern,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Literal(Literal),
    /// An inclusive range of characters.
    Range(i32, i32),
    /// A constructor, with or without a payload.
    Tag(Symbol),
    /// `Some`, or any other value but unit.
    Present,
    /// What tells the cases of an unboxed variant apart.
    Kind(Kind),
    /// A test that names cannot decide, such as `#...type` for a type that is not installed.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Bool,
    Number,
    BigInt,
    String,
    Array,
    Function,
    Object,
}

/// A pattern can be nested too deeply for the drop that the compiler derives.
impl Drop for Pattern {
    fn drop(&mut self) {
        match self {
            Self::Any | Self::Bind(_) | Self::Test(_) => {}
            Self::Parts(parts) => crate::stack::grow(|| *parts = [].into()),
            Self::All(inner) | Self::Either(inner) => crate::stack::grow(|| *inner = [].into()),
        }
    }
}

impl Pattern {
    /// Visits this pattern and all below it, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Pattern)) {
        visit(self);
        crate::stack::grow(|| match self {
            Self::Any | Self::Bind(_) | Self::Test(_) => {}
            Self::Parts(parts) => parts.iter().for_each(|part| part.pattern.walk(visit)),
            Self::All(patterns) | Self::Either(patterns) => {
                patterns.iter().for_each(|pattern| pattern.walk(visit));
            }
        });
    }

    /// Visits the variables that the pattern binds, once for each alternative that has them.
    pub fn for_each_variable(&self, mut visit: impl FnMut(VariableId)) {
        self.walk(&mut |pattern| {
            if let Self::Bind(variable) = pattern {
                visit(*variable);
            }
        });
    }
}
