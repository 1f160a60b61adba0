//! The lattices, and the tables whose growth makes an instruction run again.

use fixedbitset::FixedBitSet;

use crate::evidence::baseline::code::Address;
use crate::evidence::baseline::set::Set;

/// What flows along the control flow. A variable never changes, so it is in a register instead.
#[derive(Clone, Default)]
pub struct State {
    /// The reaching definitions: the bindings of locations that may still hold.
    pub definitions: Set,
    /// The visible points that may have been the last to finish.
    pub last_finished: Set,
}

impl State {
    /// Says whether `kept` grew.
    pub fn merge_into(&self, kept: &mut Option<Self>) -> bool {
        let Some(kept) = kept else {
            *kept = Some(self.clone());
            return true;
        };
        kept.definitions.union_with(&self.definitions)
            | kept.last_finished.union_with(&self.last_finished)
    }
}

#[derive(Clone, Default)]
pub struct Value {
    /// What it may be, apart from values without parts.
    pub objects: Set,
    /// The variables of κ.
    pub holders: Set,
    /// `D`.
    pub atoms: Set,
}

impl Value {
    pub fn scalar(atoms: Set) -> Self {
        Self { atoms, ..Self::default() }
    }

    pub fn object(object: u32) -> Self {
        Self { objects: Set::of(object), ..Self::default() }
    }

    /// Says whether it grew.
    pub fn join(&mut self, other: &Self) -> bool {
        self.objects.union_with(&other.objects)
            | self.holders.union_with(&other.holders)
            | self.atoms.union_with(&other.atoms)
    }
}

/// Knows which instructions have read something that has grown since.
#[derive(Default)]
pub struct Tracker {
    running: u32,
    is_stale: FixedBitSet,
    stale: Vec<u32>,
}

impl Tracker {
    pub fn start(&mut self, address: Address) {
        self.running = address.index() as u32;
        self.is_stale.grow(address.index() + 1);
        self.is_stale.remove(address.index());
    }

    pub fn next_stale(&mut self) -> Option<Address> {
        let mut candidates = std::iter::from_fn(|| self.stale.pop());
        let stale = candidates.find(|&address| self.is_stale.contains(address as usize))?;
        Some(Address::new(stale as usize))
    }
}

/// A fact that only grows, with the instructions that have read it since it last did.
#[derive(Clone, Default)]
pub struct Watched<T> {
    fact: T,
    readers: Set,
}

impl<T> Watched<T> {
    pub fn read(&mut self, tracker: &Tracker) -> &T {
        self.readers.insert(tracker.running);
        &self.fact
    }

    /// For a reader that need not run again when the fact grows.
    pub fn peek(&self) -> &T {
        &self.fact
    }

    /// `grow` says whether it changed the fact, and so does this.
    pub fn update(&mut self, tracker: &mut Tracker, grow: impl FnOnce(&mut T) -> bool) -> bool {
        let grew = grow(&mut self.fact);
        if grew {
            for reader in std::mem::take(&mut self.readers).iter() {
                if !tracker.is_stale.put(reader as usize) {
                    tracker.stale.push(reader);
                }
            }
        }
        grew
    }
}

impl Watched<Value> {
    pub fn join(&mut self, tracker: &mut Tracker, value: &Value) {
        self.update(tracker, |known| known.join(value));
    }
}
