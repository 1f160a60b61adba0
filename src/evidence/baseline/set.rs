//! Sets of small numbers: inline while tiny, then a compressed bit set that is copied on write.

use std::cell::Cell;
use std::rc::Rc;

use roaring::RoaringBitmap;

const INLINE: usize = 3;

#[derive(Clone, Debug)]
pub enum Set {
    Few { count: u8, members: [u32; INLINE] },
    Many(Rc<Bits>),
}

impl Default for Set {
    fn default() -> Self {
        Self::Few { count: 0, members: [0; INLINE] }
    }
}

impl Set {
    pub fn of(member: u32) -> Self {
        Self::Few { count: 1, members: [member; INLINE] }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Few { count, .. } => usize::from(*count),
            Self::Many(many) => many.bits.len() as usize,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn contains(&self, member: u32) -> bool {
        match self {
            Self::Few { .. } => self.inline().contains(&member),
            Self::Many(many) => many.bits.contains(member),
        }
    }

    /// The members, in no promised order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        let many = match self {
            Self::Few { .. } => None,
            Self::Many(many) => Some(many.bits.iter()),
        };
        self.inline().iter().copied().chain(many.into_iter().flatten())
    }

    fn inline(&self) -> &[u32] {
        match self {
            Self::Few { count, members } => &members[..usize::from(*count)],
            Self::Many(_) => &[],
        }
    }

    /// Says whether the set grew.
    pub fn insert(&mut self, member: u32) -> bool {
        if self.contains(member) {
            return false;
        }
        match self {
            Self::Few { count, members } if usize::from(*count) < INLINE => {
                members[usize::from(*count)] = member;
                *count += 1;
            }
            Self::Few { members, .. } => {
                *self = Self::from_bits(members.iter().copied().chain([member]).collect());
            }
            Self::Many(many) => Bits::change(many, |bits| {
                bits.insert(member);
            }),
        }
        true
    }

    /// Says whether the set grew. If the result equals `other`, the two share their storage.
    pub fn union_with(&mut self, other: &Self) -> bool {
        match (&mut *self, other) {
            (_, Self::Few { .. }) => {
                other.inline().iter().fold(false, |grew, &member| self.insert(member) | grew)
            }
            (Self::Few { .. }, Self::Many(_)) => {
                let few = std::mem::replace(self, other.clone());
                self.union_with(&few);
                self.len() > few.len()
            }
            (Self::Many(ours), Self::Many(theirs)) => {
                if Rc::ptr_eq(ours, theirs) {
                    return false;
                }
                let (our_count, their_count) = (ours.bits.len(), theirs.bits.len());
                if our_count >= their_count && theirs.bits.is_subset(&ours.bits) {
                    return false;
                }
                if our_count < their_count && ours.bits.is_subset(&theirs.bits) {
                    *ours = Rc::clone(theirs);
                } else {
                    Bits::change(ours, |bits| *bits |= &theirs.bits);
                }
                true
            }
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Few { .. }, _) => *self = self.filtered(|member| !other.contains(member)),
            (Self::Many(ours), Self::Many(theirs)) => {
                Bits::change(ours, |bits| *bits -= &theirs.bits);
            }
            (Self::Many(ours), Self::Few { .. }) => Bits::change(ours, |bits| {
                for &member in other.inline() {
                    bits.remove(member);
                }
            }),
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Many(ours), Self::Many(theirs)) => Self::from_bits(&ours.bits & &theirs.bits),
            (few @ Self::Few { .. }, rest) | (rest, few) => {
                few.filtered(|member| rest.contains(member))
            }
        }
    }

    fn filtered(&self, keep: impl Fn(u32) -> bool) -> Self {
        let mut kept = Self::default();
        for member in self.iter().filter(|&member| keep(member)) {
            kept.insert(member);
        }
        kept
    }

    fn from_bits(bits: RoaringBitmap) -> Self {
        Self::Many(Rc::new(Bits::new(bits)))
    }
}

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// About how much memory the sets of this thread hold. A set never leaves its thread.
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// A bit set that is counted in [`live_bytes`].
#[derive(Debug)]
pub struct Bits {
    bits: RoaringBitmap,
    bytes: usize,
}

impl Bits {
    /// The reference counts and the headers of a bit set's vectors.
    const OVERHEAD: usize = 128;

    fn new(bits: RoaringBitmap) -> Self {
        let mut counted = Self { bits, bytes: 0 };
        counted.recount();
        counted
    }

    fn change(shared: &mut Rc<Self>, change: impl FnOnce(&mut RoaringBitmap)) {
        let owned = Rc::make_mut(shared);
        change(&mut owned.bits);
        owned.recount();
    }

    fn recount(&mut self) {
        let bytes = self.bits.serialized_size() + Self::OVERHEAD;
        LIVE_BYTES.set(LIVE_BYTES.get() - self.bytes + bytes);
        self.bytes = bytes;
    }
}

impl Clone for Bits {
    fn clone(&self) -> Self {
        Self::new(self.bits.clone())
    }
}

impl Drop for Bits {
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get() - self.bytes);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn random_pair(random: &mut fastrand::Rng) -> (Set, BTreeSet<u32>) {
        let model: BTreeSet<u32> = (0..random.usize(..9)).map(|_| random.u32(..10)).collect();
        let mut set = Set::default();
        model.iter().for_each(|&member| assert!(set.insert(member)));
        (set, model)
    }

    #[test]
    fn sets_agree_with_a_model_and_give_their_memory_back() {
        let members = |set: &Set| set.iter().collect::<BTreeSet<_>>();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (left, left_model) = random_pair(&mut random);
            let (right, right_model) = random_pair(&mut random);
            assert_eq!(members(&left.intersection(&right)), &left_model & &right_model);
            let mut changed = left.clone();
            changed.subtract(&right);
            assert_eq!(members(&changed), &left_model - &right_model);
            assert_eq!(changed.union_with(&left), !left_model.is_disjoint(&right_model));
            assert_eq!(changed.union_with(&right), !right_model.is_subset(&left_model));
            assert_eq!(members(&changed), &left_model | &right_model);
            assert_eq!(members(&left), left_model);
        }
        assert_eq!(live_bytes(), 0);
    }
}
