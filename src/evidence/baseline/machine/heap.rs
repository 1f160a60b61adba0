//! The abstract objects, one for each site, with their fields and the definitions of those.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::domain::{Tracker, Value, Watched};
use crate::evidence::baseline::code::{Address, InstanceId, TOP_LEVEL};
use crate::evidence::baseline::set::Set;
use crate::ir::{Field, ForeignId, FunctionId, Point};
use crate::relations::Location;

/// The one object that stands for all that unknown code makes.
pub const OPAQUE: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Opaque,
    Foreign(ForeignId),
    Closure(FunctionId),
    Promise,
    Table,
    /// A tuple, a record or a variant.
    Fields,
}

impl Kind {
    pub fn is_opaque(self) -> bool {
        matches!(self, Self::Opaque | Self::Foreign(_))
    }
}

/// What never changes about an object.
#[derive(Clone, Copy)]
pub struct Birth {
    pub kind: Kind,
    pub instance: InstanceId,
    pub point: Point,
    pub in_loop: bool,
}

pub type Slots = SmallVec<[(Field, usize); 2]>;

/// What an object can gain, through a spread, a cast or unknown code.
#[derive(Default)]
pub struct Layout {
    pub slots: Slots,
    pub is_exposed: bool,
}

pub struct Object {
    pub birth: Birth,
    pub layout: Watched<Layout>,
}

/// One field of one object. A cast can make it both an immutable part and a location.
#[derive(Default)]
pub struct Slot {
    pub immutable: Watched<Value>,
    pub location: Option<Location>,
    /// Also the kill set of a write that hides earlier ones.
    pub definitions: Watched<Set>,
}

/// One instruction's binding of one slot.
pub struct Definition {
    /// `ℓ^q`.
    pub atom: u32,
    pub value: Watched<Value>,
}

pub struct Heap {
    pub objects: Vec<Object>,
    pub slots: Vec<Slot>,
    pub definitions: Vec<Definition>,
    made_at: FxHashMap<Address, u32>,
    defined_at: FxHashMap<(Address, usize), u32>,
    with_locations: Set,
    /// The objects that were asked about while they had no location, and who asked.
    without_locations: Watched<Set>,
}

impl Heap {
    pub fn new(root: Point) -> Self {
        let birth = Birth { kind: Kind::Opaque, instance: TOP_LEVEL, point: root, in_loop: true };
        Self {
            objects: vec![Object { birth, layout: Watched::default() }],
            slots: Vec::new(),
            definitions: Vec::new(),
            made_at: FxHashMap::default(),
            defined_at: FxHashMap::default(),
            with_locations: Set::default(),
            without_locations: Watched::default(),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.objects)
            + size_of_val(&*self.slots)
            + size_of_val(&*self.definitions)
            + self.made_at.capacity() * size_of::<(Address, u32)>()
            + self.defined_at.capacity() * size_of::<((Address, usize), u32)>()
    }

    pub fn object_made_at(&mut self, address: Address, birth: Birth) -> u32 {
        *self.made_at.entry(address).or_insert_with(|| {
            self.objects.push(Object { birth, layout: Watched::default() });
            self.objects.len() as u32 - 1
        })
    }

    pub fn birth(&self, object: u32) -> Birth {
        self.objects[object as usize].birth
    }

    pub fn layout(&mut self, object: u32, tracker: &Tracker) -> &Layout {
        self.objects[object as usize].layout.read(tracker)
    }

    /// The slot of exactly this field, which is added if it is missing.
    pub fn slot(&mut self, object: u32, field: Field, tracker: &mut Tracker) -> usize {
        let layout = &mut self.objects[object as usize].layout;
        if let Some(&(_, slot)) = layout.peek().slots.iter().find(|&&(known, _)| known == field) {
            return slot;
        }
        let slot = self.slots.len();
        self.slots.push(Slot::default());
        layout.update(tracker, |layout| {
            layout.slots.push((field, slot));
            true
        });
        slot
    }

    /// The definition that `address` makes of a slot, which is a location from then on.
    pub fn definition(
        &mut self,
        address: Address,
        (object, slot): (u32, usize),
        (location, atom): (Location, u32),
        tracker: &mut Tracker,
    ) -> u32 {
        let next = self.definitions.len() as u32;
        let definition = *self.defined_at.entry((address, slot)).or_insert(next);
        if definition == next {
            self.definitions.push(Definition { atom, value: Watched::default() });
            self.slots[slot].definitions.update(tracker, |known| known.insert(definition));
            if self.slots[slot].location.replace(location).is_none() {
                self.objects[object as usize].layout.update(tracker, |_| true);
            }
            if self.with_locations.insert(object) {
                self.without_locations.update(tracker, |asked| asked.contains(object));
            }
        }
        definition
    }

    pub fn has_location(&mut self, objects: &Set, tracker: &mut Tracker) -> bool {
        if objects.is_empty() {
            return false;
        }
        let found = !objects.intersection(&self.with_locations).is_empty();
        if !found {
            self.without_locations.read(tracker);
            self.without_locations.update(tracker, |asked| {
                asked.union_with(objects);
                false
            });
        }
        found
    }

    pub fn slots_of(&self, object: u32) -> impl Iterator<Item = &Slot> {
        self.objects[object as usize].layout.peek().slots.iter().map(|&(_, slot)| &self.slots[slot])
    }
}
