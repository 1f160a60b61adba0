//! The paper's dependency function `w`, and its order, as one run builds them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::Atoms;
use super::observer::Observer;
use super::sets::{SetId, Sets};
use crate::ir::Point;
use crate::relations::Atom;

/// Keeps the first bindings of a run and counts the others, since all of `w` can be quadratic.
pub struct Trace {
    limit: usize,
    sets: Sets,
    /// Each binding's position in the order in which they first ran.
    positions: FxHashMap<Atom, usize>,
    kept: Vec<(Atom, FxHashSet<SetId>)>,
    rebindings: FxHashSet<(Point, Point)>,
}

impl Trace {
    pub fn keeping(limit: usize) -> Self {
        Self {
            limit,
            sets: Sets::default(),
            positions: FxHashMap::default(),
            kept: Vec::new(),
            rebindings: FxHashSet::default(),
        }
    }

    /// The size of dom `w`.
    pub fn binding_count(&self) -> usize {
        self.positions.len()
    }

    /// The kept part of `w`. A binding that ran several times has the atoms of all of them.
    pub fn bindings(&self) -> impl Iterator<Item = (Atom, Vec<Atom>)> {
        self.kept.iter().map(|(binding, sets)| (*binding, self.sets.atoms_of(sets.iter().copied())))
    }

    /// `(q, p)` where a kept binding at `p` depends on an atom at `q`, or replaces one at `q`.
    pub fn order(&self) -> impl Iterator<Item = (Point, Point)> {
        let induced = self.bindings().flat_map(|(binding, depends)| {
            depends.into_iter().map(move |atom| (atom.at, binding.at))
        });
        induced.chain(self.rebindings.iter().copied())
    }
}

impl Observer for Trace {
    fn bound(&mut self, binding: Atom, depends: Atoms, replaces: Option<Point>) {
        let next = self.positions.len();
        let position = *self.positions.entry(binding).or_insert(next);
        if position >= self.limit {
            return;
        }
        if position == next {
            self.kept.push((binding, FxHashSet::default()));
        }
        self.kept[position].1.insert(self.sets.intern(depends));
        self.rebindings.extend(replaces.map(|earlier| (earlier, binding.at)));
    }

    fn bytes(&self) -> usize {
        self.sets.bytes()
    }
}
