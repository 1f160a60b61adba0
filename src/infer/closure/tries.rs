//! Persistent tries from the number of a block to a bitmap.

const BRANCH_BITS: u32 = 3;
const FAN: usize = 1 << BRANCH_BITS;
const REMEMBERED_UNIONS: usize = 1 << 12;

pub type Leaf = u64;

/// A leaf or a branch, by its height. The first of either is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Trie(u32);

impl Trie {
    pub const EMPTY: Self = Self(0);
}

pub struct Tries {
    height: u32,
    leaves: Vec<Leaf>,
    branches: Vec<[Trie; FAN]>,
    /// The sizes of the first branches. A branch comes after its children.
    sizes: Vec<u32>,
    unions: Vec<[Trie; 3]>,
}

impl Tries {
    pub fn new(blocks: usize) -> Self {
        Self {
            height: blocks.next_power_of_two().trailing_zeros().div_ceil(BRANCH_BITS),
            leaves: vec![0],
            branches: vec![[Trie::EMPTY; FAN]],
            sizes: Vec::new(),
            unions: vec![[Trie::EMPTY; 3]; REMEMBERED_UNIONS],
        }
    }

    pub fn with(&mut self, trie: Trie, block: u32, leaf: Leaf) -> Trie {
        self.with_at(self.height, trie, block, leaf)
    }

    fn with_at(&mut self, height: u32, trie: Trie, block: u32, leaf: Leaf) -> Trie {
        let Some(below) = height.checked_sub(1) else {
            let had = self.leaves[trie.0 as usize];
            return if had | leaf == had { trie } else { self.leaf(had | leaf) };
        };
        let slot = (block >> (BRANCH_BITS * below)) as usize % FAN;
        let child = self.branches[trie.0 as usize][slot];
        let grown = self.with_at(below, child, block, leaf);
        if grown == child {
            return trie;
        }
        let mut children = self.branches[trie.0 as usize];
        children[slot] = grown;
        self.branch(children)
    }

    #[inline]
    pub fn union(&mut self, first: Trie, second: Trie) -> Trie {
        self.union_at(self.height, first, second)
    }

    #[inline]
    fn union_at(&mut self, height: u32, first: Trie, second: Trie) -> Trie {
        if first == second || second == Trie::EMPTY {
            first
        } else if first == Trie::EMPTY {
            second
        } else {
            // The older is kept where the two are equal, so that equal parts come to be shared.
            let (older, newer) = (first.0.min(second.0), first.0.max(second.0));
            self.merge(height, Trie(older), Trie(newer))
        }
    }

    fn merge(&mut self, height: u32, older: Trie, newer: Trie) -> Trie {
        let Some(below) = height.checked_sub(1) else {
            let [a, b] = [older, newer].map(|trie| self.leaves[trie.0 as usize]);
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
        let [a, b] = [older, newer].map(|trie| self.branches[trie.0 as usize]);
        // Most children are shared, and a mask finds the others without a branch for each.
        let adds = |at: usize| u32::from(a[at] != b[at] && b[at] != Trie::EMPTY);
        let mut differing = (0..FAN).fold(0, |mask, at| mask | adds(at) << at);
        let mut all = a;
        while differing != 0 {
            let at = differing.trailing_zeros() as usize % FAN;
            all[at] = self.union_at(below, a[at], b[at]);
            differing &= differing - 1;
        }
        let union = match all {
            all if all == a => older,
            all if all == b => newer,
            all => self.branch(all),
        };
        self.unions[slot] = [older, newer, union];
        union
    }

    fn leaf(&mut self, leaf: Leaf) -> Trie {
        self.leaves.push(leaf);
        Trie(self.leaves.len() as u32 - 1)
    }

    fn branch(&mut self, children: [Trie; FAN]) -> Trie {
        self.branches.push(children);
        Trie(self.branches.len() as u32 - 1)
    }

    pub fn len(&mut self, trie: Trie) -> usize {
        self.sizes.resize(self.branches.len(), 0);
        self.len_at(self.height, trie) as usize
    }

    fn len_at(&mut self, height: u32, trie: Trie) -> u32 {
        let index = trie.0 as usize;
        if height == 0 {
            return self.leaves[index].count_ones();
        }
        if self.sizes[index] == 0 && trie != Trie::EMPTY {
            let children = self.branches[index].into_iter();
            self.sizes[index] = children.map(|child| self.len_at(height - 1, child)).sum();
        }
        self.sizes[index]
    }

    /// In the order of their blocks.
    pub fn for_each_leaf(&self, trie: Trie, visit: &mut impl FnMut(u32, Leaf)) {
        self.walk(self.height, trie, 0, visit);
    }

    fn walk(&self, height: u32, trie: Trie, prefix: u32, visit: &mut impl FnMut(u32, Leaf)) {
        if height == 0 {
            visit(prefix, self.leaves[trie.0 as usize]);
        } else if trie != Trie::EMPTY {
            for (slot, &child) in (0..).zip(&self.branches[trie.0 as usize]) {
                self.walk(height - 1, child, prefix << BRANCH_BITS | slot, visit);
            }
        }
    }
}
