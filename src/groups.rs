//! Items grouped by a small number in one allocation, or sorted.

#[derive(Clone, PartialEq)]
pub struct Groups<T> {
    ends: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { ends: Vec::new(), items: Vec::new() }
    }
}

impl<T: Copy> Groups<T> {
    /// Each group keeps its items in the order given.
    pub fn new(pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut ends: Vec<u32> = Vec::new();
        pairs.clone().for_each(|(key, _)| {
            if key >= ends.len() {
                ends.resize((key + 1).next_multiple_of(64), 0);
            }
            ends[key] += 1;
        });
        // Each entry becomes its group's start, and has moved to its end once the group is filled.
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let Some((_, filler)) = pairs.clone().next() else {
            return Self { ends, items: Vec::new() };
        };
        let mut items = vec![filler; total as usize];
        pairs.for_each(|(key, item)| {
            items[ends[key] as usize] = item;
            ends[key] += 1;
        });
        Self { ends, items }
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        let Some(&end) = self.ends.get(key) else { return &[] };
        let start = key.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.items[start as usize..end as usize]
    }
}

/// The items in order, each once.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// The rows of a sorted list that have the key.
pub fn equal_range<T, K: Ord>(rows: &[T], key: K, key_of: impl Fn(&T) -> K) -> &[T] {
    let rest = &rows[rows.partition_point(|row| key_of(row) < key)..];
    &rest[..rest.partition_point(|row| key_of(row) == key)]
}
