//! The JavaScript names of a program's parts, by which policies can name them.

use rustc_hash::FxHashMap;

use super::{ForeignId, Literal, Point, Symbol, VariableId};
use crate::source::Site;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Named {
    Variable(VariableId),
    Point(Point),
}

/// Something that stands for a JavaScript value, such as `console.log`, or a method, such as `.query`.
#[derive(Clone, Copy)]
pub(crate) struct JsBinding {
    pub name: Symbol,
    pub named: Named,
    /// Whether to name it is to name that JavaScript, and so every other binding of it.
    pub is_whole: bool,
}

/// A declared parameter of an external, with its label.
#[derive(Clone, Copy)]
pub(crate) enum JsParameter {
    Receiver(Option<Symbol>),
    Passed(Option<Symbol>),
    /// The array that `@variadic` spreads.
    Rest(Option<Symbol>),
    /// `@as("constant") _`, which no call passes.
    Constant(Option<Literal>),
}

/// A record type, with the occurrences that are declared to be one or a collection of them.
pub(crate) struct DeclaredRecord {
    /// Those that every such record has, also in the records inside it.
    pub fields: Vec<Symbol>,
    pub points: Vec<Point>,
}

/// An external that is unknown code.
pub(crate) struct Unmodelled {
    pub foreign: ForeignId,
    /// The name that a model of it would have, such as `new pg.Pool`.
    pub model: Symbol,
    pub site: Option<Site>,
}

#[derive(Default)]
pub(crate) struct JsNames {
    pub unmodelled: Vec<Unmodelled>,
    pub parameters: FxHashMap<VariableId, Box<[JsParameter]>>,
    /// The occurrences that a declared type says are Booleans.
    pub booleans: Vec<Point>,
    /// The externals that give a client, a connection or the like.
    pub handle_makers: Vec<VariableId>,
    pub records: Vec<DeclaredRecord>,
    pub bindings: Vec<JsBinding>,
    /// Qualified names in the library, used or not, each with the JavaScript name that it binds.
    pub spellings: Vec<(Symbol, Symbol)>,
    /// The names of fields in ReScript, each with a name that `@as` gives it.
    pub fields: Vec<(Symbol, Symbol)>,
    /// The strings that are given to the library as keys.
    pub keys: Vec<Symbol>,
    /// The labels of parameters that have another name, as in `~password as text`.
    pub labels: Vec<(Symbol, VariableId)>,
}
