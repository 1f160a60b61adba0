//! Finding a relation's rows by some of its columns.

use std::hash::Hash;
use std::iter::{Map, Once, once};
use std::ops::Range;
use std::rc::Rc;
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
#[derive(Clone)]
struct Linked<K, V> {
    rows: Vec<(K, V)>,
    earlier: Vec<u32>,
    last_by_slot: Slots,
    last_by_hash: FxHashMap<K, u32>,
}

impl<K: Key, V> Linked<K, V> {
    #[inline]
    fn link_new_rows(&mut self) {
        if K::IS_EMPTY {
            return;
        }
        self.earlier.reserve(self.rows.len() - self.earlier.len());
        for row in self.earlier.len()..self.rows.len() {
            let (key, link) = (self.rows[row].0, row as u32 + 1);
            self.earlier.push(match key.slot() {
                Some(slot) => self.last_by_slot.replace(slot, link),
                None => self.last_by_hash.insert(key, link).unwrap_or(0),
            });
        }
    }
}

/// A run of a relation's rows. The runs of all iterations share one list, so a row is linked once.
pub struct Index<K, V> {
    /// Most indexes of a small function never get a row, and so allocate nothing.
    all: Option<Rc<Linked<K, V>>>,
    run: Range<usize>,
    /// Nothing reads the rows of the running iteration, so they are linked when it ends.
    staged: Vec<(K, V)>,
    is_staging: bool,
}

impl<K, V> Default for Linked<K, V> {
    fn default() -> Self {
        Self {
            rows: Vec::new(),
            earlier: Vec::new(),
            last_by_slot: Slots::default(),
            last_by_hash: FxHashMap::default(),
        }
    }
}

impl<K, V> Default for Index<K, V> {
    fn default() -> Self {
        Self { all: None, run: 0..0, staged: Vec::new(), is_staging: false }
    }
}

impl<K: Key, V: Clone> Index<K, V> {
    #[inline(never)]
    fn advance(new: &mut Self, delta: &mut Self, total: &mut Self) {
        total.run.end = delta.run.end;
        delta.run.start = delta.run.end;
        if !new.staged.is_empty() {
            // The list can grow in place only while one run has it.
            total.all = None;
            Self::move_index_contents(new, delta);
            total.all = delta.all.clone();
        }
    }

    #[inline(never)]
    fn add_given(&mut self, row: (K, V)) {
        let all = Rc::make_mut(self.all.get_or_insert_default());
        all.rows.push(row);
        all.link_new_rows();
        self.run.end += 1;
    }
}

impl<K: Key, V: Clone> RelIndexWrite for Index<K, V> {
    type Key = K;
    type Value = V;

    #[inline]
    fn index_insert(&mut self, key: K, value: V) {
        if self.is_staging { self.staged.push((key, value)) } else { self.add_given((key, value)) }
    }
}

impl<K: Key, V: Clone> RelIndexMerge for Index<K, V> {
    fn move_index_contents(from: &mut Self, to: &mut Self) {
        let all = Rc::make_mut(to.all.get_or_insert_default());
        if all.rows.is_empty() {
            std::mem::swap(&mut all.rows, &mut from.staged);
        } else {
            all.rows.append(&mut from.staged);
        }
        all.link_new_rows();
        to.run.end = all.rows.len();
    }

    #[inline]
    fn merge_delta_to_total_new_to_delta(new: &mut Self, delta: &mut Self, total: &mut Self) {
        if !(new.staged.is_empty() && delta.run.is_empty()) {
            Self::advance(new, delta, total);
        }
    }

    fn init(new: &mut Self, delta: &mut Self, total: &mut Self) {
        new.is_staging = true;
        total.all = delta.all.clone();
    }
}

/// The rows of a run with one key: the latest first, or all in their order.
pub struct Matches<'a, K, V> {
    all: &'a Linked<K, V>,
    link: u32,
    /// The nearest link outside the run.
    stop: u32,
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
        let is_done = if K::IS_EMPTY { self.link >= self.stop } else { self.link <= self.stop };
        if is_done {
            return None;
        }
        let row = self.link as usize - 1;
        self.link = if K::IS_EMPTY { self.link + 1 } else { self.all.earlier[row] };
        Some(&self.all.rows[row].1)
    }
}

impl<'a, K: Key + 'a, V: 'a> RelIndexRead<'a> for Index<K, V> {
    type Key = K;
    type Value = &'a V;
    type IteratorType = Matches<'a, K, V>;

    #[inline]
    fn index_get(&'a self, key: &K) -> Option<Self::IteratorType> {
        let (all, start, end) = (self.all.as_deref()?, self.run.start as u32, self.run.end as u32);
        let mut link = match key.slot() {
            _ if start == end => return None,
            _ if K::IS_EMPTY => return Some(Matches { all, link: start + 1, stop: end + 1 }),
            Some(slot) => all.last_by_slot.get(slot),
            None => *all.last_by_hash.get(key)?,
        };
        while link > end {
            link = all.earlier[link as usize - 1];
        }
        (link > start).then_some(Matches { all, link, stop: start })
    }

    #[inline]
    fn len_estimate(&self) -> usize {
        self.run.len()
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.run.is_empty()
    }
}

impl<'a, K: 'a, V: 'a> RelIndexReadAll<'a> for Index<K, V> {
    type Key = &'a K;
    type Value = &'a V;
    type ValueIteratorType = Once<&'a V>;
    type AllIteratorType = Map<slice::Iter<'a, (K, V)>, fn(&'a (K, V)) -> (&'a K, Once<&'a V>)>;

    #[inline]
    fn iter_all(&'a self) -> Self::AllIteratorType {
        let rows = self.all.as_ref().map_or(&[][..], |all| &all.rows[self.run.clone()]);
        rows.iter().map(|(key, value)| (key, once(value)))
    }
}
