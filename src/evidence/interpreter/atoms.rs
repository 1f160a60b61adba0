//! Sets of atoms that share their structure, so that a union takes constant time.

use std::cell::Cell;

use bumpalo::Bump;
use rustc_hash::FxHashSet;

use super::sets::SetId;
use crate::relations::Atom;

#[derive(Clone, Copy, Default)]
pub struct Atoms<'a>(pub(super) Option<&'a Node<'a>>);

pub(super) struct Node<'a> {
    pub content: Content<'a>,
    /// The number that [`Sets`](super::Sets) gave to this set, once it has.
    pub number: Cell<Option<SetId>>,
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

    /// The members, sorted.
    pub fn to_vec(self) -> Vec<Atom> {
        let (mut members, mut seen) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![self];
        while let Some(set) = pending.pop() {
            match set.0.filter(|&node| seen.insert(std::ptr::from_ref(node))).map(|it| it.content) {
                Some(Content::With(rest, atom)) => {
                    members.insert(atom);
                    pending.push(rest);
                }
                Some(Content::Union(left, right)) => pending.extend([left, right]),
                None => {}
            }
        }
        let mut members: Vec<_> = members.into_iter().collect();
        members.sort_unstable();
        members
    }

    fn of(content: Content<'a>, arena: &'a Bump) -> Self {
        Self(Some(arena.alloc(Node { content, number: Cell::new(None) })))
    }
}
