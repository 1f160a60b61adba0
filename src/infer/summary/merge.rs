//! Making a summary small, by finding the values and the operations that can become one.
//!
//! Two reads of one field of the same values are one read, and two records that always come together
//! are one record. That loses nothing. A summary that is still out of proportion to its function is
//! *widened*: what comes from one place in the text becomes one.
//! Merging unites what the members hold and depend on, so it costs precision and never soundness.

use std::hash::{BuildHasher, Hash};

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::draft::{Draft, DraftOperation, Kind, ValueId};
use crate::groups::sorted;
use crate::infer::terms::{Access, Made, Node};

/// Each pass merges one more level of nested data.
const MAX_PASSES: usize = 6;
/// Up to this many operations, reads at different points stay apart, so that their atoms do.
const FEW_OPERATIONS: usize = 48;
/// A summary is widened past this size, plus so much for each point of its function.
const UNWIDENED_SIZE: usize = 300;
const UNWIDENED_SIZE_PER_POINT: usize = 3;

/// For each value and operation, the first of its class.
pub struct Classes {
    pub values: Vec<usize>,
    pub operations: Vec<usize>,
    pub is_ordered: bool,
    pub is_widened: bool,
}

struct Partition {
    sets: UnionFind<u32>,
    classes: Vec<usize>,
}

impl Partition {
    fn new(size: usize) -> Self {
        Self { sets: UnionFind::new(size), classes: (0..size).collect() }
    }

    /// Unites the items with equal keys, and says whether any were apart.
    fn unite<K: Eq + Hash>(&mut self, keys: impl Iterator<Item = (usize, K)>) -> bool {
        let (mut first, mut changed) = (FxHashMap::default(), false);
        for (item, key) in keys {
            changed |= self.sets.union(*first.entry(key).or_insert(item as u32), item as u32);
        }
        if changed {
            let mut least = vec![usize::MAX; self.classes.len()];
            for (item, class) in self.classes.iter_mut().enumerate() {
                let least = &mut least[self.sets.find_mut(item as u32) as usize];
                *least = item.min(*least);
                *class = *least;
            }
        }
        changed
    }

    fn count(&self) -> usize {
        self.classes.iter().enumerate().filter(|(item, class)| item == *class).count()
    }
}

struct Merger<'a> {
    draft: &'a Draft<'a>,
    values: Partition,
    operations: Partition,
    is_ordered: bool,
}

pub fn merge(draft: &Draft, is_ordered: bool) -> Classes {
    let (values, operations) =
        (Partition::new(draft.values.len()), Partition::new(draft.operations.len()));
    let mut merger = Merger { draft, values, operations, is_ordered };
    merger.simplify();
    let (extent, mut is_widened) =
        (draft.frame.layout.extents[draft.frame.function.index()], false);
    let limit = UNWIDENED_SIZE + UNWIDENED_SIZE_PER_POINT * extent;
    if draft.size() > limit && merger.size() > limit {
        (merger.is_ordered, is_widened) = (false, true);
        merger.widen();
        merger.simplify();
    }
    let Merger { values, operations, is_ordered, .. } = merger;
    Classes { values: values.classes, operations: operations.classes, is_ordered, is_widened }
}

/// Sets are compared by their hashes. If two collide, the merge is still sound.
fn hash(of: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(of);
    (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

impl Merger<'_> {
    fn size(&self) -> usize {
        let parts = self.draft.parts.iter().map(|it| (self.values.classes[it.value], it.member));
        self.values.count() + self.operations.count() + parts.collect::<FxHashSet<_>>().len()
    }

    fn simplify(&mut self) {
        for _ in 0..MAX_PASSES {
            if !(self.unite_like_operations() | self.unite_companions()) {
                break;
            }
        }
    }

    /// For each class of items, a hash of the set of things that are paired with its members.
    fn signatures(size: usize, pairs: impl Iterator<Item = (usize, u64)>) -> Vec<u64> {
        let mut signatures = vec![0u64; size];
        for (class, item) in sorted(pairs) {
            signatures[class] = signatures[class].wrapping_add(item);
        }
        signatures
    }

    fn class_of_spread(&self, operation: &DraftOperation) -> Option<ValueId> {
        let into = (operation.access == Access::Spread)
            .then(|| self.draft.frame.spread_into(&operation.node));
        Some(self.values.classes[self.draft.number(into?)?])
    }

    /// Operations that do the same to the same values. Each call stays apart.
    fn unite_like_operations(&mut self) -> bool {
        let all = &self.draft.operations;
        if all.len() < 2 {
            return false;
        }
        let targets = all.iter().zip(&self.operations.classes).flat_map(|(operation, &class)| {
            operation.targets.iter().map(move |&target| (class, target))
        });
        let targets = targets.map(|(class, target)| (class, hash(self.values.classes[target] + 1)));
        let targets = Self::signatures(all.len(), targets);
        let keys = all.iter().enumerate().filter_map(|(index, it)| {
            let is_in_order = self.is_ordered && it.is_timed;
            let has_atoms =
                it.is_timed && it.access != Access::Inspect && all.len() <= FEW_OPERATIONS;
            let place = (it.origin.filter(|_| has_atoms), is_in_order.then_some(&it.follows));
            let key = (it.access, targets[self.operations.classes[index]], it.manners, place);
            (it.access != Access::Call && !(is_in_order && it.is_change()))
                .then(|| (index, (key, self.class_of_spread(it))))
        });
        let keys: Vec<_> = keys.collect();
        self.operations.unite(keys.into_iter()) && self.unite_results()
    }

    fn unite_results(&mut self) -> bool {
        let classes = &self.operations.classes;
        let keys = self.draft.values.iter().enumerate().filter_map(|(index, it)| match it.kind {
            Kind::Result(operation) => Some((index, Kind::Result(classes[operation]))),
            Kind::Exception(operation) => Some((index, Kind::Exception(classes[operation]))),
            _ => None,
        });
        self.values.unite(keys);
        true
    }

    /// Values of one kind that a caller finds in just the same places.
    fn unite_companions(&mut self) -> bool {
        let (draft, frame) = (self.draft, self.draft.frame);
        if draft.values.iter().filter(|it| !it.has_identity).count() < 2 {
            return false;
        }
        let mut places = Vec::new();
        let mut add = |values: &mut dyn Iterator<Item = ValueId>, place: u64| {
            let values = values.filter(|&it| !draft.values[it].has_identity);
            places.extend(values.map(|it| (self.values.classes[it], place)));
        };
        add(&mut draft.values_of(frame.result()), hash(1));
        add(&mut draft.values_of(Node::THROWN), hash(2));
        for part in &draft.parts {
            add(
                &mut draft.values_of(part.from),
                hash((3, self.values.classes[part.value], part.member)),
            );
        }
        for (operation, class) in draft.operations.iter().zip(&self.operations.classes) {
            if !matches!(operation.access, Access::Write(_)) {
                add(&mut operation.targets.iter().copied(), hash((4, class)));
            }
            if operation.is_change() {
                let node = &operation.node;
                let operands = frame.arguments(node).into_iter().chain(frame.key(node));
                for (position, operand) in operands.chain(frame.stored(node)).enumerate() {
                    add(&mut draft.values_of(operand), hash((5, class, position)));
                }
            }
        }
        let places = Self::signatures(draft.values.len(), places.into_iter());
        let values = draft.values.iter().enumerate().filter(|(_, it)| !it.has_identity);
        let keys: Vec<_> =
            values.map(|(at, it)| (at, (it.kind, places[self.values.classes[at]]))).collect();
        self.values.unite(keys.into_iter())
    }

    /// Unites what comes from one place in the text.
    fn widen(&mut self) {
        let values = self.draft.values.iter().enumerate().filter_map(|(index, it)| {
            let Kind::Allocation(made) = it.kind else { return None };
            (made != Made::Opaque).then_some((index, (made, it.made_at?, it.origin)))
        });
        self.values.unite(values);
        let operations = self.draft.operations.iter().enumerate().filter_map(|(index, it)| {
            Some((index, (it.access, it.origin?, it.application, self.class_of_spread(it))))
        });
        let operations: Vec<_> = operations.collect();
        self.operations.unite(operations.into_iter());
        self.unite_results();
    }
}
