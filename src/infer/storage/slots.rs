//! A number for each of some small keys: in an array where they are dense, and hashed where not.

use rustc_hash::FxHashMap;

/// The array grows as long as one entry in this many is in use.
const SPARSEST: usize = 16;

#[derive(Clone, Default)]
pub struct Slots {
    dense: Vec<u32>,
    /// For the keys past the array's end.
    sparse: FxHashMap<u32, u32>,
    used: usize,
}

impl Slots {
    /// 0 until it is set.
    #[inline]
    pub fn get(&self, key: usize) -> u32 {
        match self.dense.get(key) {
            Some(&number) => number,
            None if self.sparse.is_empty() => 0,
            None => self.sparse.get(&(key as u32)).copied().unwrap_or(0),
        }
    }

    /// Gives what the key had. `number` must not be 0.
    #[inline]
    pub fn replace(&mut self, key: usize, number: u32) -> u32 {
        let earlier = match self.dense.get_mut(key) {
            Some(entry) => std::mem::replace(entry, number),
            None => self.replace_beyond(key, number),
        };
        self.used += usize::from(earlier == 0);
        earlier
    }

    #[inline(never)]
    fn replace_beyond(&mut self, key: usize, number: u32) -> u32 {
        let length = (key + 1).max(self.dense.len() + self.dense.len() / 4).next_multiple_of(64);
        if length > SPARSEST * (self.used + 16) {
            return self.sparse.insert(key as u32, number).unwrap_or(0);
        }
        self.dense.resize(length, 0);
        let moved = self.sparse.extract_if(|&key, _| (key as usize) < length);
        moved.for_each(|(key, number)| self.dense[key as usize] = number);
        self.sparse.shrink_to_fit();
        std::mem::replace(&mut self.dense[key], number)
    }
}
