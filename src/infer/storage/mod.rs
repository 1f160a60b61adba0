//! How Ascent stores our relations: as a [`set`] or, where a repeated row does no harm, a [`bag`].
//!
//! Ascent's own indexes are hash maps that it drains on every iteration, and a long chain of calls
//! takes an iteration for each link. These are arrays, and an iteration costs what it derives.

mod distinct;
mod index;
mod numbering;
mod slots;

pub use distinct::{Distinct, Unchecked};
pub use index::Index;
pub use numbering::{Numbering, Row};
pub use slots::Slots;

/// A column whose values are small numbers.
pub trait Dense: Copy + Eq + std::hash::Hash {
    fn slot(self) -> usize;
}

macro_rules! nothing {
    ($($input:tt)*) => {};
}
macro_rules! unit {
    ($($input:tt)*) => {
        ()
    };
}
macro_rules! rows {
    ($name:ident, $row:ty, $($rest:tt)*) => { Vec<$row> };
}
macro_rules! linked_rows {
    ($name:ident, $row:ty, $all:expr, ser, (), $columns:expr, $key:ty, $rest:ty) => {
        $crate::infer::storage::Index<$key, $rest>
    };
}
macro_rules! distinct_rows {
    ($name:ident, $row:ty, $($rest:tt)*) => { $crate::infer::storage::Distinct<$row> };
}
macro_rules! unchecked_rows {
    ($name:ident, $row:ty, $($rest:tt)*) => { $crate::infer::storage::Unchecked<$row> };
}
pub(crate) use {distinct_rows, linked_rows, nothing, rows, unchecked_rows, unit};

/// Keeps each row once. Fastest when few rows share their first column.
pub mod set {
    pub(crate) use super::{
        distinct_rows as rel_full_ind, linked_rows as rel_ind, nothing as rel_codegen, rows as rel,
        unit as rel_ind_common,
    };
}

/// Keeps a row as often as it is derived. Every cycle of rules must pass through a set.
pub mod bag {
    pub(crate) use super::{
        linked_rows as rel_ind, nothing as rel_codegen, rows as rel,
        unchecked_rows as rel_full_ind, unit as rel_ind_common,
    };
}

/// Lets Ascent read and write a store as it is.
macro_rules! is_its_own_index {
    ($store:ident<$($parameter:ident),*>) => {
        impl<$($parameter,)* Common> ascent::internal::ToRelIndex<Common> for $store<$($parameter),*> {
            type RelIndex<'a> = &'a Self where Self: 'a, Common: 'a;
            type RelIndexWrite<'a> = &'a mut Self where Self: 'a, Common: 'a;

            #[inline]
            fn to_rel_index<'a>(&'a self, _: &'a Common) -> &'a Self {
                self
            }

            #[inline]
            fn to_rel_index_write<'a>(&'a mut self, _: &'a mut Common) -> &'a mut Self {
                self
            }
        }
    };
}
is_its_own_index!(Index<K, V>);
is_its_own_index!(Distinct<R>);
is_its_own_index!(Unchecked<R>);
