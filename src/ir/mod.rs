//! The core program: the paper's calculus plus the least that ReScript forces.
//!
//! Both front ends produce a [`Program`] through a [`Builder`]. The rules, the interpreter and the
//! baselines read it. The doc comments on [`Form`] are the semantics that all three follow.

mod builder;
mod form;
mod javascript;
mod pattern;
mod program;
mod renumber;

pub(crate) use crate::index::index;
pub use builder::Builder;
pub(crate) use form::Hint;
pub use form::{Argument, Arm, Field, Form, Literal, Operator, Part, Shape};
pub(crate) use javascript::{DeclaredRecord, JsBinding, JsNames, JsParameter, Named, Unmodelled};
pub use pattern::{Kind, PartPattern, Pattern, Test};
pub use program::{Foreign, Function, Parameter, Program, Syntax, Variable};
pub(crate) use renumber::InUse;

/// An interned name or string.
pub type Symbol = lasso::Spur;

index! {
    /// A program point `p`. Users know it by its [`Program::label`].
    Point
}
index! {
    /// One binder. Two binders of one name are two variables.
    VariableId
}
index! {
    /// An abstraction, or the top level.
    FunctionId
}
index! {
    /// An `external`, a `%raw` or an unresolved name.
    ForeignId
}

impl FunctionId {
    pub const TOP_LEVEL: Self = Self(0);
}
