//! Sets of atoms that share their structure, so that a union takes constant time.

use std::cell::Cell;

use bumpalo::Bump;

use crate::relations::Atom;

#[derive(Clone, Copy, Default)]
pub struct Atoms<'a>(pub(super) Option<&'a Node<'a>>);

pub(super) struct Node<'a> {
    pub content: Content<'a>,
    /// The number that the recorder gave to this set, once it has.
    pub number: Cell<Option<u32>>,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    With(Atoms<'a>, Atom),
    Union(Atoms<'a>, Atoms<'a>),
}

impl<'a> Atoms<'a> {
    pub const EMPTY: Self = Self(None);

    pub fn with(self, atom: Atom, arena: &'a Bump) -> Self {
        Self::of(Content::With(self, atom), arena)
    }

    pub fn union(self, other: Self, arena: &'a Bump) -> Self {
        match (self.0, other.0) {
            (None, _) => other,
            (Some(left), Some(right)) if !std::ptr::eq(left, right) => {
                Self::of(Content::Union(self, other), arena)
            }
            _ => self,
        }
    }

    fn of(content: Content<'a>, arena: &'a Bump) -> Self {
        Self(Some(arena.alloc(Node { content, number: Cell::new(None) })))
    }
}
