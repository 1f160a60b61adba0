//! Finding a relation's rows by some of its columns.

use std::hash::Hash;
use std::iter::{Map, Once, once};
use std::slice;

use ascent::internal::{RelIndexMerge, RelIndexRead, RelIndexReadAll, RelIndexWrite};
use rustc_hash::FxHashMap;

use super::{Dense, Slots};

/// The columns that an index is asked for.
pub trait Key: Copy + Eq + Hash {
    /// With no columns every row matches, and rows need no links.
    const IS_EMPTY: bool = false;

    fn slot(self) -> Option<usize> {
        None
    }
}

impl Key for () {
    const IS_EMPTY: bool = true;
}

impl<A: Dense> Key for (A,) {
    fn slot(self) -> Option<usize> {
        Some(self.0.slot())
    }
}

impl<A: Copy + Eq + Hash, B: Copy + Eq + Hash> Key for (A, B) {}

/// Rows, each linked to the one before it with the same key. Links count from 1, and 0 is none.
pub struct Index<K, V> {
    rows: Vec<(K, V)>,
    earlier: Vec<u32>,
    last_by_slot: Slots,
    last_by_hash: FxHashMap<K, u32>,
    /// Nothing reads the rows of the running iteration, so they are linked when it ends.
    is_staging: bool,
}

impl<K, V> Default for Index<K, V> {
    fn default() -> Self {
        Self {
            rows: Vec::new(),
            earlier: Vec::new(),
            last_by_slot: Slots::default(),
            last_by_hash: FxHashMap::default(),
            is_staging: false,
        }
    }
}

impl<K: Key, V> Index<K, V> {
    #[inline(never)]
    fn link_new_rows(&mut self) {
        if K::IS_EMPTY {
            return;
        }
        for row in self.earlier.len()..self.rows.len() {
            let (key, link) = (self.rows[row].0, row as u32 + 1);
            self.earlier.push(match key.slot() {
                Some(slot) => self.last_by_slot.replace(slot, link),
                None => self.last_by_hash.insert(key, link).unwrap_or(0),
            });
        }
    }

    fn unlink(&mut self) {
        let keys = self.rows[..self.earlier.len()].iter().map(|(key, _)| key);
        self.last_by_slot.clear(keys.clone().filter_map(|key| key.slot()));
        for key in keys.filter(|key| key.slot().is_none()) {
            self.last_by_hash.remove(key);
        }
        self.earlier.clear();
    }

    #[inline(never)]
    fn advance(new: &mut Self, delta: &mut Self, total: &mut Self) {
        Self::move_index_contents(delta, total);
        std::mem::swap(&mut new.rows, &mut delta.rows);
        delta.link_new_rows();
    }
}

impl<K: Key, V> RelIndexWrite for Index<K, V> {
    type Key = K;
    type Value = V;

    #[inline]
    fn index_insert(&mut self, key: K, value: V) {
        self.rows.push((key, value));
        if !(self.is_staging || K::IS_EMPTY) {
            self.link_new_rows();
        }
    }
}

impl<K: Key, V> RelIndexMerge for Index<K, V> {
    fn move_index_contents(from: &mut Self, to: &mut Self) {
        if to.rows.is_empty() {
            std::mem::swap(from, to);
        } else {
            from.unlink();
            to.rows.append(&mut from.rows);
            to.link_new_rows();
        }
    }

    #[inline]
    fn merge_delta_to_total_new_to_delta(new: &mut Self, delta: &mut Self, total: &mut Self) {
        if !(new.rows.is_empty() && delta.rows.is_empty()) {
            Self::advance(new, delta, total);
        }
    }

    fn init(new: &mut Self, _: &mut Self, _: &mut Self) {
        new.is_staging = true;
    }
}

/// The rows with one key.
pub struct Matches<'a, K, V> {
    index: &'a Index<K, V>,
    link: u32,
}

impl<K, V> Clone for Matches<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, K: Key, V> Iterator for Matches<'a, K, V> {
    type Item = &'a V;

    #[inline]
    fn next(&mut self) -> Option<&'a V> {
        let row = (self.link as usize).wrapping_sub(1);
        let (_, value) = self.index.rows.get(row)?;
        self.link = if K::IS_EMPTY { self.link + 1 } else { self.index.earlier[row] };
        Some(value)
    }
}

impl<'a, K: Key + 'a, V: 'a> RelIndexRead<'a> for Index<K, V> {
    type Key = K;
    type Value = &'a V;
    type IteratorType = Matches<'a, K, V>;

    #[inline]
    fn index_get(&'a self, key: &K) -> Option<Self::IteratorType> {
        let link = match key.slot() {
            _ if K::IS_EMPTY => u32::from(!self.rows.is_empty()),
            Some(slot) => self.last_by_slot.get(slot),
            None => *self.last_by_hash.get(key)?,
        };
        (link != 0).then_some(Matches { index: self, link })
    }

    #[inline]
    fn len_estimate(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl<'a, K: 'a, V: 'a> RelIndexReadAll<'a> for Index<K, V> {
    type Key = &'a K;
    type Value = &'a V;
    type ValueIteratorType = Once<&'a V>;
    type AllIteratorType = Map<slice::Iter<'a, (K, V)>, fn(&'a (K, V)) -> (&'a K, Once<&'a V>)>;

    #[inline]
    fn iter_all(&'a self) -> Self::AllIteratorType {
        self.rows.iter().map(|(key, value)| (key, once(value)))
    }
}
