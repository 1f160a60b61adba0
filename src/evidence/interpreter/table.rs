//! Arrays, dicts, maps and sets: entries in the order of insertion, found by key.

use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;
use rustc_hash::FxBuildHasher;

use super::atoms::Atoms;
use super::value::{Held, Value};
use crate::ir::{Point, Shape};
use crate::relations::Location;

/// Up to this many entries, a scan is faster than hashing.
const SCAN_LIMIT: usize = 8;
/// How far past its end an array can be written to.
const GAP_LIMIT: usize = 1 << 20;
const VACANT: u32 = u32::MAX;

pub struct Table<'a> {
    pub shape: Shape,
    /// `None` if a builtin made the table.
    pub(super) location: Option<Location>,
    /// The `D` kept with the keys, and the last binding that changed them.
    pub(super) keys: Cell<(Atoms<'a>, Option<Point>)>,
    entries: RefCell<ArenaVec<'a, Entry<'a>>>,
    /// Positions by the hash of their key, with linear probing. Empty until it is needed.
    index: RefCell<ArenaVec<'a, u32>>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub key: Held<'a>,
    pub element: Held<'a>,
    /// The last binding, unless unknown code made it.
    pub bound_at: Option<Point>,
}

impl<'a> Table<'a> {
    pub(super) fn new(shape: Shape, location: Option<Location>, arena: &'a Bump) -> Self {
        Self {
            shape,
            location,
            keys: Cell::new((Atoms::EMPTY, location.map(|location| location.site))),
            entries: RefCell::new(ArenaVec::new_in(arena)),
            index: RefCell::new(ArenaVec::new_in(arena)),
        }
    }

    pub fn size(&self) -> usize {
        self.entries.borrow().len()
    }

    /// Each key with its element. An array's keys are its indices.
    pub fn entries(&self) -> impl Iterator<Item = (Value<'a>, Value<'a>)> + use<'a, '_> {
        (0..).map_while(|at| self.entry(at)).map(|entry| (entry.key.value, entry.element.value))
    }

    pub fn elements(&self) -> impl Iterator<Item = Value<'a>> + use<'a, '_> {
        self.entries().map(|(_, element)| element)
    }

    pub fn element(&self, key: Value<'a>) -> Option<Value<'a>> {
        Some(self.entry(self.position(key)?)?.element.value)
    }

    pub(super) fn entry(&self, position: usize) -> Option<Entry<'a>> {
        self.entries.borrow().get(position).copied()
    }

    pub(super) fn position(&self, key: Value<'a>) -> Option<usize> {
        let entries = self.entries.borrow();
        if self.shape == Shape::Array {
            return array_index(key).filter(|&position| position < entries.len());
        }
        if entries.len() <= SCAN_LIMIT {
            return entries.iter().position(|entry| is_same_key(entry.key.value, key));
        }
        let mut index = self.index.borrow_mut();
        if index.len() < 2 * entries.len() {
            index.clear();
            index.resize((4 * entries.len()).next_power_of_two(), VACANT);
            for (position, entry) in entries.iter().enumerate() {
                enter(&mut index, entry.key.value, position);
            }
        }
        probes(index.len(), key)
            .map(|bucket| index[bucket])
            .take_while(|&position| position != VACANT)
            .map(|position| position as usize)
            .find(|&position| is_same_key(entries[position].key.value, key))
    }

    /// Says whether the keys changed. An array ignores a key that is no index.
    pub(super) fn put(&self, key: Held<'a>, element: Held<'a>, bound_at: Option<Point>) -> bool {
        let existing = self.position(key.value);
        let mut entries = self.entries.borrow_mut();
        if let Some(position) = existing {
            entries[position] = Entry { element, bound_at, ..entries[position] };
            return false;
        }
        if self.shape == Shape::Array {
            let end = entries.len();
            let Some(position) = array_index(key.value).filter(|&at| at < end + GAP_LIMIT) else {
                return false;
            };
            entries.extend((end..position).map(|gap| Entry {
                key: Held::plain(Value::Int(gap as i32)),
                element: Held::default(),
                bound_at: None,
            }));
        }
        let mut index = self.index.borrow_mut();
        if index.len() >= 2 * entries.len() && !index.is_empty() {
            enter(&mut index, key.value, entries.len());
        }
        entries.push(Entry { key, element, bound_at });
        true
    }

    /// Leaves no entry and no binding.
    pub(super) fn forget(&self) {
        self.keys.set((Atoms::EMPTY, None));
        self.entries.borrow_mut().clear();
        self.index.borrow_mut().clear();
    }

    /// Says whether the keys changed. Inside an array it leaves a hole.
    pub(super) fn remove(&self, key: Value<'a>) -> bool {
        let Some(position) = self.position(key) else { return false };
        let mut entries = self.entries.borrow_mut();
        if self.shape == Shape::Array && position + 1 < entries.len() {
            entries[position] =
                Entry { element: Held::default(), bound_at: None, ..entries[position] };
            return false;
        }
        entries.remove(position);
        self.index.borrow_mut().clear();
        true
    }
}

fn array_index(key: Value) -> Option<usize> {
    usize::try_from(key.as_int()?).ok()
}

/// As `===`, but NaN is a key like any other.
fn is_same_key<'a>(left: Value<'a>, right: Value<'a>) -> bool {
    left.is_same(right) || [left, right].iter().all(|key| key.as_number().is_some_and(f64::is_nan))
}

fn enter(index: &mut [u32], key: Value, position: usize) {
    if let Some(bucket) = probes(index.len(), key).find(|&bucket| index[bucket] == VACANT) {
        index[bucket] = position as u32;
    }
}

fn probes(buckets: usize, key: Value) -> impl Iterator<Item = usize> + use<> {
    let hash = match key.unboxed() {
        Value::String(text) => FxBuildHasher.hash_one(text),
        Value::BigInt(number) => FxBuildHasher.hash_one(number),
        Value::Tag(tag) => FxBuildHasher.hash_one(tag),
        other => FxBuildHasher.hash_one((other.as_number().map(|it| it as i64), other.address())),
    };
    (0..buckets).map(move |offset| (hash as usize).wrapping_add(offset) % buckets)
}
