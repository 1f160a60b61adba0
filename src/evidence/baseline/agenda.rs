//! The order in which a solver takes its pending work.
//!
//! The call graph is found while solving, so no reverse post-order of the whole program is known in
//! advance. Code that was never visited goes first, a callee before the rest of its caller and each
//! function in its own reverse post-order. That ranks the code, and all later visits are sweeps by
//! rank.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::code::InstanceId;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// From 1, or 0 before the first visit.
    rank: u32,
    is_pending: bool,
}

/// Within one instance, items must be numbered in reverse post-order.
#[derive(Default)]
pub struct Agenda {
    entries: Vec<Entry>,
    unvisited: BinaryHeap<(InstanceId, Reverse<usize>)>,
    this_sweep: BinaryHeap<Reverse<(u32, usize)>>,
    next_sweep: BinaryHeap<Reverse<(u32, usize)>>,
    swept_up_to: u32,
    highest_rank: u32,
}

impl Agenda {
    pub fn push(&mut self, item: usize, instance: InstanceId) {
        if self.entries.len() <= item {
            self.entries.resize(item + 1, Entry::default());
        }
        let entry = &mut self.entries[item];
        if std::mem::replace(&mut entry.is_pending, true) {
            return;
        }
        match entry.rank {
            0 => self.unvisited.push((instance, Reverse(item))),
            rank if rank > self.swept_up_to => self.this_sweep.push(Reverse((rank, item))),
            rank => self.next_sweep.push(Reverse((rank, item))),
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let item = if let Some((_, Reverse(item))) = self.unvisited.pop() {
            self.highest_rank += 1;
            self.entries[item].rank = self.highest_rank;
            item
        } else {
            if self.this_sweep.is_empty() {
                std::mem::swap(&mut self.this_sweep, &mut self.next_sweep);
            }
            let Reverse((rank, item)) = self.this_sweep.pop()?;
            self.swept_up_to = rank;
            item
        };
        self.entries[item].is_pending = false;
        Some(item)
    }
}
