//! Naming data by the place that makes it, where many late instances make the same.
//!
//! Copies of copies of data multiply in state that much code shares. So in the top level's frame,
//! the data that a sizeable function gives away is one value for each place that makes it and each
//! call of that place's function. Unlike a lookup, this costs precision.

use rustc_hash::FxHashMap;

use super::{Frame, Identity};
use crate::infer::summary::{Allocation, Summary};
use crate::infer::terms::{Made, Node, Value};
use crate::ir::Point;

/// An instance of a larger summary shares its plain data with the other instances that make the same.
const MAX_SIZE_WITH_OWN_DATA: usize = 40;

/// The value for each kind, form that makes it, point that results name, and first call.
pub type Sites = FxHashMap<(Made, Point, Point, Option<Point>), Node>;

impl Frame<'_> {
    /// Lets the slot of a late instance's allocation hold the value of its site, if it has to.
    pub(super) fn name_by_site(&self, summary: &Summary, allocation: &Allocation, slot: Node) {
        let Allocation { made, made_at: Some(made_at), origin: Some(origin), call, .. } =
            *allocation
        else {
            return;
        };
        if allocation.is_plain_data && summary.size() > MAX_SIZE_WITH_OWN_DATA {
            let new = || self.nodes.borrow_mut().add(Identity::Site(slot), made);
            let value =
                *self.sites.borrow_mut().entry((made, made_at, origin, call)).or_insert_with(new);
            self.set_holder(slot, value);
        }
    }

    pub fn is_site(&self, value: &Value) -> bool {
        matches!(self.identity(&value.node()), Identity::Site(_))
    }
}
