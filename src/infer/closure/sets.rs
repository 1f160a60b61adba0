//! Sets of small numbers that share their common parts: a trie of bitmaps, and the highest apart.
//!
//! Along a chain of dependencies each δ is the one before it and an atom more. Here that mostly
//! costs a bit in the highest bitmap, where a whole bitmap for each δ would cost the chain's square.

use super::tries::{Leaf, Trie, Tries};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Set {
    lower: Trie,
    block: u32,
    highest: Leaf,
}

impl Set {
    pub const EMPTY: Self = Self { lower: Trie::EMPTY, block: 0, highest: 0 };
}

pub struct Sets(Tries);

impl Sets {
    /// For the numbers below `limit`.
    pub fn new(limit: usize) -> Self {
        Self(Tries::new(limit.div_ceil(Leaf::BITS as usize)))
    }

    #[inline]
    pub fn with(&mut self, set: Set, number: u32) -> Set {
        let (block, highest) = (number / Leaf::BITS, 1 << (number % Leaf::BITS));
        self.union(set, Set { lower: Trie::EMPTY, block, highest })
    }

    #[inline]
    pub fn union(&mut self, first: Set, second: Set) -> Set {
        let (low, high) =
            if first.block <= second.block { (first, second) } else { (second, first) };
        let lower = self.0.union(low.lower, high.lower);
        if low.block == high.block || low.highest == 0 {
            Set { lower, block: high.block, highest: low.highest | high.highest }
        } else {
            Set { lower: self.0.with(lower, low.block, low.highest), ..high }
        }
    }

    pub fn len(&mut self, set: Set) -> usize {
        self.0.len(set.lower) + set.highest.count_ones() as usize
    }

    /// In increasing order.
    pub fn members(&self, set: Set) -> Vec<u32> {
        let mut members = Vec::new();
        let mut add = |block: u32, mut leaf: Leaf| {
            while leaf != 0 {
                members.push(block * Leaf::BITS + leaf.trailing_zeros());
                leaf &= leaf - 1;
            }
        };
        self.0.for_each_leaf(set.lower, &mut add);
        add(set.block, set.highest);
        members
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Set, Sets};

    #[test]
    fn agrees_with_the_standard_set() {
        let mut random = fastrand::Rng::with_seed(1);
        for limit in [1, 64, 65, 5_000, 300_000] {
            let mut sets = Sets::new(limit as usize);
            let mut all = vec![(Set::EMPTY, BTreeSet::new())];
            for _ in 0..500 {
                let [first, second] = [(); 2].map(|()| &all[random.usize(..all.len())]);
                let number = random.u32(..limit);
                let union = sets.union(first.0, second.0);
                let set = sets.with(union, number);
                let expected = &(&first.1 | &second.1) | &BTreeSet::from([number]);
                assert_eq!(sets.members(set), Vec::from_iter(expected.iter().copied()));
                assert_eq!(sets.len(set), expected.len());
                all.push((set, expected));
            }
        }
    }
}
