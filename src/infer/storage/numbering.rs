//! Numbering rows, mostly without hashing.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Dense, Slots};

/// Something that most often is the only one with its leading column.
pub trait Row: Copy + Eq + Hash {
    fn leading(self) -> usize;
}

macro_rules! rows_of {
    ($($column:ident)*) => {
        impl<A: Dense, $($column: Copy + Eq + Hash),*> Row for (A, $($column),*) {
            fn leading(self) -> usize {
                self.0.slot()
            }
        }
    };
}
rows_of!();
rows_of!(B);
rows_of!(B C);

/// How many rows with one leading column are found by a list, before the rest are hashed.
const LONGEST_LIST: usize = 6;

/// Numbers rows from 0 as they come. The first few with each leading column need no hashing.
pub struct Numbering<R> {
    /// Each with the link to an earlier one. Links count from 1, and 0 is none.
    rows: Vec<(R, u32)>,
    last: Slots,
    others: FxHashMap<R, u32>,
}

impl<R> Default for Numbering<R> {
    fn default() -> Self {
        Self { rows: Vec::new(), last: Slots::default(), others: FxHashMap::default() }
    }
}

impl<R: Row> Numbering<R> {
    /// The row's number, and whether it is new.
    #[inline(never)]
    pub fn insert(&mut self, row: R) -> (usize, bool) {
        let next = self.rows.len();
        let earlier = match self.listed(row) {
            Ok(number) => return (number, false),
            Err(LONGEST_LIST) => match *self.others.entry(row).or_insert(next as u32) as usize {
                number if number == next => 0,
                number => return (number, false),
            },
            Err(_) => self.last.replace(row.leading(), next as u32 + 1),
        };
        self.rows.push((row, earlier));
        (next, true)
    }

    #[inline(never)]
    pub fn number(&self, row: R) -> Option<usize> {
        match self.listed(row) {
            Err(LONGEST_LIST) => self.others.get(&row).map(|&number| number as usize),
            listed => listed.ok(),
        }
    }

    /// The row's number, or else the length of its list.
    #[inline]
    fn listed(&self, row: R) -> Result<usize, usize> {
        let (mut link, mut length) = (self.last.get(row.leading()), 0);
        while let Some(&(other, earlier)) = self.rows.get((link as usize).wrapping_sub(1)) {
            if other == row {
                return Ok(link as usize - 1);
            }
            (link, length) = (earlier, length + 1);
        }
        Err(length)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn row(&self, number: usize) -> R {
        self.rows[number].0
    }
}
