//! The sets of atoms of a run, as numbers. Equal sets share a number, so a long loop adds none.

use std::hash::{Hash, Hasher};

use roaring::RoaringBitmap;
use rustc_hash::{FxHashMap, FxHasher};

use super::atoms::{Atoms, Content};
use crate::relations::Atom;

/// A set in [`Sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SetId(u32);

impl SetId {
    pub const EMPTY: Self = Self(0);
}

/// A union of sets that outlives their run.
#[derive(Default)]
pub struct Kept(RoaringBitmap);

/// About what the tables below spend on one set or one remembered union, besides its members.
const ENTRY_BYTES: usize = 64;

pub struct Sets {
    atoms: Vec<Atom>,
    positions: FxHashMap<Atom, u32>,
    /// By position in `atoms`.
    singletons: Vec<Option<SetId>>,
    /// Positions in `atoms`, for each set.
    members: Vec<RoaringBitmap>,
    by_digest: FxHashMap<u64, SetId>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    bytes: usize,
}

impl Default for Sets {
    fn default() -> Self {
        Self {
            atoms: Vec::new(),
            positions: FxHashMap::default(),
            singletons: Vec::new(),
            members: vec![RoaringBitmap::new()],
            by_digest: FxHashMap::default(),
            unions: FxHashMap::default(),
            bytes: 0,
        }
    }
}

impl Sets {
    /// The number of a run's set. One run's sets must all go to the same `Sets`.
    pub fn intern(&mut self, atoms: Atoms) -> SetId {
        let mut waiting = Vec::new();
        let mut current = atoms;
        loop {
            match self.number_from_parts(current) {
                Ok(set) => match waiting.pop() {
                    Some(whole) => current = whole,
                    None => return set,
                },
                Err(part) => waiting.push(std::mem::replace(&mut current, part)),
            }
        }
    }

    /// The atoms of all the sets, sorted.
    pub fn atoms_of(&self, sets: impl IntoIterator<Item = SetId>) -> Vec<Atom> {
        let mut all = Kept::default();
        self.keep(sets, &mut all);
        self.kept_atoms(&all)
    }

    pub fn keep(&self, sets: impl IntoIterator<Item = SetId>, kept: &mut Kept) {
        for set in sets {
            kept.0 |= &self.members[set.0 as usize];
        }
    }

    /// Sorted.
    pub fn kept_atoms(&self, kept: &Kept) -> Vec<Atom> {
        let mut atoms: Vec<_> = kept.0.iter().map(|at| self.atoms[at as usize]).collect();
        atoms.sort_unstable();
        atoms
    }

    /// Frees every set, for the next run. What is [`Kept`] keeps its meaning.
    pub fn clear(&mut self) {
        let Self { atoms, positions, .. } = std::mem::take(self);
        *self = Self { singletons: vec![None; atoms.len()], atoms, positions, ..Self::default() };
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Fails with a part that has to be numbered first.
    fn number_from_parts<'a>(&mut self, atoms: Atoms<'a>) -> Result<SetId, Atoms<'a>> {
        let Some(node) = atoms.0.filter(|node| node.number.get().is_none()) else {
            return known_number(atoms);
        };
        let (left, right) = match node.content {
            Content::With(rest, atom) => (known_number(rest)?, self.singleton(atom)),
            Content::Union(left, right) => (known_number(left)?, known_number(right)?),
        };
        let set = self.union(left, right);
        node.number.set(Some(set));
        Ok(set)
    }

    fn singleton(&mut self, atom: Atom) -> SetId {
        let position = *self.positions.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            self.singletons.push(None);
            self.atoms.len() as u32 - 1
        });
        self.singletons[position as usize].unwrap_or_else(|| {
            let set = self.add(RoaringBitmap::from([position]));
            *self.singletons[position as usize].insert(set)
        })
    }

    fn union(&mut self, left: SetId, right: SetId) -> SetId {
        if left == SetId::EMPTY || left == right {
            return right;
        }
        if let Some(&set) = self.unions.get(&(left, right)) {
            return set;
        }
        // Most unions add nothing to one side, and finding that takes no copy and no digest.
        let set = match [left, right].map(|set| &self.members[set.0 as usize]) {
            [first, second] if second.is_subset(first) => left,
            [first, second] if first.is_subset(second) => right,
            [first, second] => self.add(first | second),
        };
        self.unions.insert((left, right), set);
        self.bytes += ENTRY_BYTES;
        set
    }

    fn add(&mut self, mut members: RoaringBitmap) -> SetId {
        members.optimize();
        let digest = digest(&members);
        if let Some(&set) = self.by_digest.get(&digest)
            && self.members[set.0 as usize] == members
        {
            return set;
        }
        let set = SetId(self.members.len() as u32);
        self.bytes += 2 * ENTRY_BYTES + members.serialized_size();
        self.members.push(members);
        self.by_digest.insert(digest, set);
        set
    }
}

fn known_number(atoms: Atoms) -> Result<SetId, Atoms> {
    atoms.0.map_or(Ok(SetId::EMPTY), |node| node.number.get().ok_or(atoms))
}

/// Hashes the compressed form, which is far shorter than a long run of members.
fn digest(members: &RoaringBitmap) -> u64 {
    let mut bytes = Vec::with_capacity(members.serialized_size());
    members.serialize_into(&mut bytes).expect("a vector takes all bytes");
    let mut hasher = FxHasher::default();
    bytes.hash(&mut hasher);
    hasher.finish()
}
