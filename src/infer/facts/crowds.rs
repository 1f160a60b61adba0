//! When a holder has had enough values, and which crowd takes the rest.

use petgraph::unionfind::UnionFind;

use super::{Derived, Facts, Identity};
use crate::infer::storage::Slots;
use crate::infer::terms::{Cell, Made, Node, Value};
use crate::ir::Shape;

/// How often values must have been carried in a round before opaque ones form crowds, and before
/// others do. A small program that gets near the second is better served by a smaller budget.
const WORK_BEFORE_OPAQUE_CROWDS: usize = 200_000;
const WORK_BEFORE_ALL_CROWDS: usize = 3_500_000;
/// How many closures, or data values, a holder keeps apart at first. It shrinks as the work grows.
const ROOM: usize = 32;

/// Values that the rules treat alike can share a crowd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Likeness {
    Opaque,
    Some,
    Data,
    Closure,
}

impl Likeness {
    const COUNT: usize = Self::Closure as usize + 1;
}

#[derive(Default)]
pub struct Admissions {
    /// Whether crowds form from the start, with room for one value.
    at_once: bool,
    /// Later rounds only narrow the first, so they need no crowds.
    is_later_round: bool,
    work: usize,
    /// Each holder's values, as a list whose links count from 1.
    last: Slots,
    links: Vec<(Value, (Likeness, bool), u32)>,
    shared: SharedCrowds,
}

impl Admissions {
    pub fn new(at_once: bool) -> Self {
        Self { at_once, ..Self::default() }
    }
}

/// Where all data refers to all other, each holder's own crowd would come to absorb every other's.
/// So holders that turn away the same value share a crowd. Crowds are numbered from 1.
struct SharedCrowds {
    crowds: Vec<Value>,
    merged: UnionFind<u32>,
    of_holder: Slots,
    of_value: Slots,
}

impl Default for SharedCrowds {
    fn default() -> Self {
        let (of_holder, of_value) = Default::default();
        Self { crowds: Vec::new(), merged: UnionFind::new(1), of_holder, of_value }
    }
}

impl SharedCrowds {
    fn take(&mut self, holder: usize, value: Value, new_crowd: impl FnOnce() -> Value) -> Value {
        let number = match (self.of_holder.get(holder), self.of_value.get(value.index())) {
            (0, 0) => {
                let (crowd, number) = (new_crowd(), self.merged.new_set());
                self.crowds.push(crowd);
                self.of_value.replace(crowd.index(), number);
                number
            }
            (0, number) | (number, 0) => number,
            (one, other) => {
                self.merged.union(one, other);
                one
            }
        };
        self.of_holder.replace(holder, number);
        self.of_value.replace(value.index(), number);
        self.crowds[self.merged.find_mut(number) as usize - 1]
    }
}

impl Facts<'_> {
    /// The value itself while the holder has room, and then a crowd.
    pub fn admit(&self, holder: &Node, value: &Value) -> Value {
        let Admissions { at_once, is_later_round, work, last, links, shared } =
            &mut *self.admissions.borrow_mut();
        *work += 1;
        if *is_later_round || (!*at_once && *work < WORK_BEFORE_OPAQUE_CROWDS) {
            return *value;
        }
        let Some(class @ (likeness, is_crowd)) = self.likeness(value) else { return *value };
        let room = match likeness {
            // A crowd of opaque values loses nothing and has no members, so it pays off at once.
            Likeness::Opaque => 1,
            _ if !*at_once && *work < WORK_BEFORE_ALL_CROWDS => return *value,
            _ if is_crowd => 0,
            _ if *at_once => 1,
            _ => (ROOM * WORK_BEFORE_ALL_CROWDS / *work).max(1),
        };
        let (mut link, mut count) = (last.get(holder.index()), 0);
        while let Some(&(held, its_class, earlier)) = links.get((link as usize).wrapping_sub(1)) {
            if held == *value {
                return held;
            }
            (link, count) = (earlier, count + usize::from(its_class == class));
        }
        if count < room {
            links.push((*value, class, last.replace(holder.index(), links.len() as u32 + 1)));
            return *value;
        }
        let own_crowd = || Value::made_at(&self.derive(Derived::Crowd(*holder, likeness)));
        match likeness {
            Likeness::Opaque => own_crowd(),
            _ => {
                shared.take(holder.index() * Likeness::COUNT + likeness as usize, *value, own_crowd)
            }
        }
    }

    pub fn start_round(&self) {
        self.admissions.replace(Admissions { is_later_round: true, ..Admissions::default() });
    }

    pub fn is_crowd(&self, value: &Value) -> bool {
        matches!(self.identity(&value.node()), Identity::Derived(Derived::Crowd(..)))
    }

    pub fn is_of_crowd(&self, cell: &Cell) -> bool {
        self.is_crowd(&self.cell_parts(cell).0)
    }

    /// What kind of crowd the value may join, if any, and whether it is a crowd itself.
    fn likeness(&self, value: &Value) -> Option<(Likeness, bool)> {
        if let Identity::Derived(Derived::Crowd(_, likeness)) = self.identity(&value.node()) {
            return Some((likeness, true));
        }
        let likeness = match self.made(value) {
            Made::Opaque => Likeness::Opaque,
            Made::Data(Shape::Some) => Likeness::Some,
            Made::Data(_) | Made::Crowd => Likeness::Data,
            Made::Closure(_) => Likeness::Closure,
            Made::Promise(_) | Made::Foreign(_) => return None,
        };
        Some((likeness, false))
    }
}
