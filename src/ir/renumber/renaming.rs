//! Replacing every id in a part of a program. Each struct lists all its fields, so a new field
//! cannot be forgotten here.

use std::hash::Hash;

use lasso::Key;
use rustc_hash::FxHashMap;

use crate::ir::javascript::*;
use crate::ir::program::Placement;
use crate::ir::*;

/// From index to index.
pub trait Renaming {
    fn point(&self, index: usize) -> usize;
    fn variable(&self, index: usize) -> usize;
    fn function(&self, index: usize) -> usize;
    fn foreign(&self, index: usize) -> usize;
    fn symbol(&self, index: usize) -> usize;
}

pub trait Ids {
    fn rename(&mut self, to: &impl Renaming);
}

macro_rules! ids {
    ($($type:ty: $this:ident, $to:ident => $body:expr;)*) => {$(
        impl Ids for $type {
            fn rename(&mut self, $to: &impl Renaming) {
                let $this = self;
                $body
            }
        }
    )*};
}

/// The fields after the semicolon hold no id.
macro_rules! structs {
    ($($type:ident { $($field:ident),* $(; $($plain:ident),*)? })*) => {$(
        impl Ids for $type {
            fn rename(&mut self, to: &impl Renaming) {
                let Self { $($field,)* $($($plain: _),*)? } = self;
                $($field.rename(to);)*
            }
        }
    )*};
}

structs! {
    Argument { label, value }
    Arm { pattern, guard, body }
    Part { field, value; mutable }
    PartPattern { field, key, pattern }
    Variable { name; site }
    Function { parameters, body, point; is_async }
    Parameter { label, variable }
    Foreign { name, parameters; scalar_result }
    Placement { owner, shown_as; unordered }
    JsBinding { name, named; is_whole }
    DeclaredRecord { fields, points }
    Unmodelled { foreign, model; site }
    JsNames { unmodelled, parameters, booleans, handle_makers, records, bindings, spellings, fields, keys, labels }
}

ids! {
    Point: it, to => *it = Self::new(to.point(it.index()));
    VariableId: it, to => *it = Self::new(to.variable(it.index()));
    FunctionId: it, to => *it = Self::new(to.function(it.index()));
    ForeignId: it, to => *it = Self::new(to.foreign(it.index()));
    Symbol: it, to => *it = super::symbol(to.symbol(it.into_usize()));
    bool: _it, _to => ();
    Hint: _it, _to => ();

    Form: it, to => match it {
        Self::Constant(literal) => literal.rename(to),
        Self::Variable(variable) => variable.rename(to),
        Self::Operation { operator, operands } => (operator, operands).rename(to),
        Self::Abstraction(function) => function.rename(to),
        Self::Application { function, arguments } => (function, arguments).rename(to),
        Self::Let { pattern, bound, body } => (pattern, bound, body).rename(to),
        Self::LetRec { bindings, body } => (bindings, body).rename(to),
        Self::Case { scrutinee: first, arms } | Self::Try { body: first, arms } => {
            (first, arms).rename(to);
        }
        Self::Construct { shape, base, parts } => (shape, base, parts).rename(to),
        Self::Get { target, field, key } => (target, field, key).rename(to),
        Self::Set { target, field, key, value } => ((target, field, key), value).rename(to),
        Self::While { condition, body } => (condition, body).rename(to),
        Self::For { counter, from, to: last, downward: _, body } => {
            ((counter, from, last), body).rename(to);
        }
        Self::Throw(operand) | Self::Await(operand) | Self::Export(operand) => operand.rename(to),
        Self::Foreign(foreign) => foreign.rename(to),
    };
    Pattern: it, to => match it {
        Self::Any => {}
        Self::Bind(variable) => variable.rename(to),
        Self::Test(test) => test.rename(to),
        Self::Parts(parts) => crate::stack::grow(|| parts.rename(to)),
        Self::All(inner) | Self::Either(inner) => crate::stack::grow(|| inner.rename(to)),
    };
    Test: it, to => match it {
        Self::Literal(literal) => literal.rename(to),
        Self::Tag(tag) => tag.rename(to),
        Self::Range(..) | Self::Present | Self::Kind(_) | Self::Unknown => {}
    };
    Literal: it, to => match it {
        Self::BigInt(text) | Self::String(text) | Self::Tag(text) => text.rename(to),
        Self::Unit | Self::Null | Self::Bool(_) | Self::Int(_) | Self::Float(_) => {}
    };
    Operator: it, to => if let Self::Builtin(name) | Self::Decoder(name) = it {
        name.rename(to);
    };
    Shape: it, to => if let Self::Variant(tag) = it {
        tag.rename(to);
    };
    Field: it, to => if let Self::Named(name) | Self::Payload(name, _) = it {
        name.rename(to);
    };
    Named: it, to => match it {
        Self::Variable(variable) => variable.rename(to),
        Self::Point(point) => point.rename(to),
    };
    JsParameter: it, to => match it {
        Self::Receiver(label) | Self::Passed(label) | Self::Rest(label) => label.rename(to),
        Self::Constant(literal) => literal.rename(to),
    };
}

impl<T: Ids> Ids for &mut T {
    fn rename(&mut self, to: &impl Renaming) {
        T::rename(self, to);
    }
}

impl<T: Ids> Ids for Option<T> {
    fn rename(&mut self, to: &impl Renaming) {
        self.iter_mut().for_each(|it| it.rename(to));
    }
}

impl<T: Ids> Ids for Vec<T> {
    fn rename(&mut self, to: &impl Renaming) {
        self.iter_mut().for_each(|it| it.rename(to));
    }
}

impl<T: Ids> Ids for Box<[T]> {
    fn rename(&mut self, to: &impl Renaming) {
        self.iter_mut().for_each(|it| it.rename(to));
    }
}

impl<A: Ids, B: Ids> Ids for (A, B) {
    fn rename(&mut self, to: &impl Renaming) {
        self.0.rename(to);
        self.1.rename(to);
    }
}

impl<A: Ids, B: Ids, C: Ids> Ids for (A, B, C) {
    fn rename(&mut self, to: &impl Renaming) {
        (&mut self.0, &mut self.1).rename(to);
        self.2.rename(to);
    }
}

impl<K: Ids + Hash + Eq, V: Ids> Ids for FxHashMap<K, V> {
    fn rename(&mut self, to: &impl Renaming) {
        let mut entries = Vec::from_iter(self.drain());
        entries.rename(to);
        self.extend(entries);
    }
}
