//! The names in scope: a stack with an index, whose every state can be kept and returned to.

use std::iter::successors;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::meaning::{Key, Meaning};

pub struct Entry<'a> {
    pub key: Key<'a>,
    pub meaning: Meaning<'a>,
    /// Whether it is a member of the module around it.
    pub is_public: bool,
    /// Larger for later entries.
    pub height: usize,
    previous: Mark<'a>,
    shadowed: Mark<'a>,
}

/// A state of a scope: its latest entry.
pub type Mark<'a> = Option<&'a Entry<'a>>;

#[derive(Default)]
pub struct Scope<'a> {
    latest: Mark<'a>,
    index: FxHashMap<Key<'a>, &'a Entry<'a>>,
}

impl<'a> Scope<'a> {
    pub fn at(mark: Mark<'a>) -> Self {
        let mut index = FxHashMap::default();
        for entry in successors(mark, |entry| entry.previous) {
            index.entry(entry.key).or_insert(entry);
        }
        Self { latest: mark, index }
    }

    pub fn mark(&self) -> Mark<'a> {
        self.latest
    }

    pub fn bind(&mut self, key: Key<'a>, meaning: Meaning<'a>, is_public: bool, arena: &'a Bump) {
        let (previous, shadowed) = (self.latest, self.get(key));
        let height = height(previous) + 1;
        let entry = &*arena.alloc(Entry { key, meaning, is_public, height, previous, shadowed });
        self.index.insert(key, entry);
        self.latest = Some(entry);
    }

    pub fn get(&self, key: Key<'a>) -> Mark<'a> {
        self.index.get(&key).copied()
    }

    /// Every entry under a key, the latest first.
    pub fn all(&self, key: Key<'a>) -> impl Iterator<Item = &'a Entry<'a>> + use<'a> {
        successors(self.get(key), |entry| entry.shadowed)
    }

    /// The entries made after a mark, the latest first.
    pub fn since(&self, mark: Mark<'a>) -> impl Iterator<Item = &'a Entry<'a>> + use<'a> {
        let count = height(self.latest) - height(mark);
        successors(self.latest, |entry| entry.previous).take(count)
    }

    pub fn leave(&mut self, mark: Mark<'a>) {
        for entry in self.since(mark) {
            match entry.shadowed {
                Some(shadowed) => self.index.insert(entry.key, shadowed),
                None => self.index.remove(&entry.key),
            };
        }
        self.latest = mark;
    }
}

pub fn height(mark: Mark) -> usize {
    mark.map_or(0, |entry| entry.height)
}
