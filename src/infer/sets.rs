//! Sets of small numbers that share their common parts, as tries with bitmaps for leaves.
//!
//! Along a chain of dependencies each δ is the one before it and an atom more. Here that costs a
//! path in the trie, where a bitmap for each would cost the square of the chain.

const LEAF_BITS: u32 = 6;
const BRANCH_BITS: u32 = 3;
const FAN: usize = 1 << BRANCH_BITS;
const REMEMBERED_UNIONS: usize = 1 << 12;

/// A leaf or a branch, by its height. The first of either is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Set(u32);

pub struct Sets {
    height: u32,
    leaves: Vec<u64>,
    branches: Vec<[Set; FAN]>,
    /// The sizes of the first branches. A branch comes after its children.
    sizes: Vec<u32>,
    unions: Vec<[Set; 3]>,
}

impl Set {
    pub const EMPTY: Self = Self(0);
}

impl Sets {
    /// For the numbers below `limit`.
    pub fn new(limit: usize) -> Self {
        let bits = limit.next_power_of_two().trailing_zeros();
        Self {
            height: bits.saturating_sub(LEAF_BITS).div_ceil(BRANCH_BITS),
            leaves: vec![0],
            branches: vec![[Set::EMPTY; FAN]],
            sizes: Vec::new(),
            unions: vec![[Set::EMPTY; 3]; REMEMBERED_UNIONS],
        }
    }

    pub fn with(&mut self, set: Set, number: u32) -> Set {
        self.with_at(self.height, set, number)
    }

    fn with_at(&mut self, height: u32, set: Set, number: u32) -> Set {
        let Some(below) = height.checked_sub(1) else {
            let bits = self.leaves[set.0 as usize];
            let more = bits | 1 << (number % u64::BITS);
            return if more == bits { set } else { self.leaf(more) };
        };
        let slot = (number >> (LEAF_BITS + BRANCH_BITS * below)) as usize % FAN;
        let mut children = self.branches[set.0 as usize];
        let child = self.with_at(below, children[slot], number);
        if std::mem::replace(&mut children[slot], child) == child {
            set
        } else {
            self.branch(children)
        }
    }

    #[inline]
    pub fn union(&mut self, first: Set, second: Set) -> Set {
        self.union_at(self.height, first, second)
    }

    #[inline]
    fn union_at(&mut self, height: u32, first: Set, second: Set) -> Set {
        if first == second || second == Set::EMPTY {
            first
        } else if first == Set::EMPTY {
            second
        } else {
            // The older is kept where the two are equal, so that equal parts come to be shared.
            let (older, newer) = (first.0.min(second.0), first.0.max(second.0));
            self.merge(height, Set(older), Set(newer))
        }
    }

    fn merge(&mut self, height: u32, older: Set, newer: Set) -> Set {
        let Some(below) = height.checked_sub(1) else {
            let [a, b] = [older, newer].map(|set| self.leaves[set.0 as usize]);
            return match a | b {
                all if all == a => older,
                all if all == b => newer,
                all => self.leaf(all),
            };
        };
        let slot = (older.0.wrapping_mul(0x9e37_79b9) >> 16 ^ newer.0) as usize % REMEMBERED_UNIONS;
        if self.unions[slot][..2] == [older, newer] {
            return self.unions[slot][2];
        }
        let [a, b] = [older, newer].map(|set| self.branches[set.0 as usize]);
        let union = match std::array::from_fn(|at| self.union_at(below, a[at], b[at])) {
            all if all == a => older,
            all if all == b => newer,
            all => self.branch(all),
        };
        self.unions[slot] = [older, newer, union];
        union
    }

    fn leaf(&mut self, bits: u64) -> Set {
        self.leaves.push(bits);
        Set(self.leaves.len() as u32 - 1)
    }

    fn branch(&mut self, children: [Set; FAN]) -> Set {
        self.branches.push(children);
        Set(self.branches.len() as u32 - 1)
    }

    pub fn len(&mut self, set: Set) -> usize {
        self.sizes.resize(self.branches.len(), 0);
        self.len_at(self.height, set) as usize
    }

    fn len_at(&mut self, height: u32, set: Set) -> u32 {
        let index = set.0 as usize;
        if height == 0 {
            return self.leaves[index].count_ones();
        }
        if self.sizes[index] == 0 && set != Set::EMPTY {
            let children = self.branches[index].into_iter();
            self.sizes[index] = children.map(|child| self.len_at(height - 1, child)).sum();
        }
        self.sizes[index]
    }

    /// In increasing order.
    pub fn members(&self, set: Set) -> Vec<u32> {
        let mut members = Vec::new();
        self.collect(self.height, set, 0, &mut members);
        members
    }

    fn collect(&self, height: u32, set: Set, prefix: u32, members: &mut Vec<u32>) {
        if height == 0 {
            let mut bits = self.leaves[set.0 as usize];
            while bits != 0 {
                members.push(prefix << LEAF_BITS | bits.trailing_zeros());
                bits &= bits - 1;
            }
        } else if set != Set::EMPTY {
            for (slot, &child) in (0..).zip(&self.branches[set.0 as usize]) {
                self.collect(height - 1, child, prefix << BRANCH_BITS | slot, members);
            }
        }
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
