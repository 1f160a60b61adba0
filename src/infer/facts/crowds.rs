//! When a holder has had enough values, and which crowd takes the rest.

use super::{Derived, Facts, Identity};
use crate::infer::storage::Slots;
use crate::infer::terms::{Cell, Made, Node, Value};
use crate::ir::Shape;

/// How often values must have been carried in a round before opaque ones form crowds, and before
/// others do. A small program that gets near the second is better served by a smaller budget.
const WORK_BEFORE_OPAQUE_CROWDS: usize = 200_000;
const WORK_BEFORE_ALL_CROWDS: usize = 3_500_000;
/// The members of crowds form crowds of their own down to this depth, and then share those.
const MAX_DEPTH: usize = 3;

/// Values that the rules treat alike can share a crowd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Likeness {
    Opaque,
    Some,
    Other,
}

impl Likeness {
    /// How many single values, or crowds of others, a holder takes. A crowd of opaque values loses
    /// nothing and has no members to gather, so it pays off at once.
    fn room(self, for_crowds: bool) -> usize {
        match self {
            Self::Opaque => 1,
            _ if for_crowds => 8,
            _ => 32,
        }
    }
}

#[derive(Default)]
pub struct Admissions {
    /// Whether crowds form from the start, with room for one value.
    at_once: bool,
    /// Later rounds only narrow the first, so they need no crowds.
    is_later_round: bool,
    work: usize,
    /// Where all data refers to all other, each holder's crowd comes to absorb every other's. So
    /// past this much work they all overflow into the same.
    work_before_common_crowd: usize,
    /// Each holder's values, as a list whose links count from 1.
    last: Slots,
    links: Vec<(Value, (Likeness, bool), u32)>,
}

impl Admissions {
    pub fn new(at_once: bool, work_before_common_crowd: usize) -> Self {
        Self { at_once, work_before_common_crowd, ..Self::default() }
    }
}

impl Facts<'_> {
    /// The value itself while the holder has room, and then one of the holder's crowds.
    pub fn admit(&self, holder: &Node, value: &Value) -> Value {
        let Admissions { at_once, is_later_round, work, work_before_common_crowd, last, links } =
            &mut *self.admissions.borrow_mut();
        *work += 1;
        if *is_later_round || (!*at_once && *work < WORK_BEFORE_OPAQUE_CROWDS) {
            return *value;
        }
        let likeness = match self.made(value) {
            Made::Opaque => Likeness::Opaque,
            _ if !*at_once && *work < WORK_BEFORE_ALL_CROWDS => return *value,
            Made::Data(Shape::Some) => Likeness::Some,
            Made::Data(_) | Made::Closure(_) | Made::Crowd => Likeness::Other,
            Made::Promise(_) | Made::Foreign(_) => return *value,
        };
        let class = (likeness, self.is_crowd(value));
        let (mut link, mut count) = (last.get(holder.index()), 0);
        while let Some(&(held, its_class, earlier)) = links.get((link as usize).wrapping_sub(1)) {
            if held == *value {
                return held;
            }
            (link, count) = (earlier, count + usize::from(its_class == class));
        }
        let room = if *at_once { 1 } else { likeness.room(class.1) };
        if count >= room {
            let is_common = likeness != Likeness::Opaque && work > work_before_common_crowd;
            let place = if is_common { Node::NOTHING } else { self.gathering_place(*holder) };
            return Value::made_at(&self.derive(Derived::Crowd(place, likeness)));
        }
        links.push((*value, class, last.replace(holder.index(), links.len() as u32 + 1)));
        *value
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

    fn gathering_place(&self, holder: Node) -> Node {
        let outer = |node: &Node| match self.identity(node) {
            Identity::Derived(Derived::Cell(value, _) | Derived::Inherited(value, _)) => {
                let Identity::Derived(Derived::Crowd(place, _)) = self.identity(&value.node())
                else {
                    return None;
                };
                Some(place)
            }
            _ => None,
        };
        let is_too_deep = std::iter::successors(Some(holder), outer).nth(MAX_DEPTH).is_some();
        outer(&holder).filter(|_| is_too_deep).unwrap_or(holder)
    }
}
