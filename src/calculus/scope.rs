//! Which binder each name refers to.

use rustc_hash::FxHashMap;

use crate::ir::{Symbol, VariableId};

pub type Binder = (Symbol, VariableId);

#[derive(Default)]
pub struct Scope {
    visible: FxHashMap<Symbol, VariableId>,
    /// For each binder in scope, what its name meant before.
    shadowed: Vec<(Symbol, Option<VariableId>)>,
}

impl Scope {
    pub fn look_up(&self, name: Symbol) -> Option<VariableId> {
        self.visible.get(&name).copied()
    }

    pub fn bind(&mut self, (name, variable): Binder) {
        self.shadowed.push((name, self.visible.insert(name, variable)));
    }

    pub fn depth(&self) -> usize {
        self.shadowed.len()
    }

    /// Drops the binders added since the scope had this depth.
    pub fn restore(&mut self, depth: usize) {
        for (name, earlier) in self.shadowed.drain(depth..).rev() {
            match earlier {
                Some(variable) => self.visible.insert(name, variable),
                None => self.visible.remove(&name),
            };
        }
    }
}
