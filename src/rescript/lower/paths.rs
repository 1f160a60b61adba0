//! Records the qualified names by which policies can name variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::meaning::{Meaning, Module, StructureId, Value};
use crate::ir::{Symbol, VariableId};
use crate::rescript::syntax::ast::Path;

/// Aliases of aliases can multiply without bound. A name that is written out is always recorded.
const MAX_NAMES_OF_A_MODULE: usize = 64;
/// Names match by their ends, so a longer one can lose its start.
const MAX_PATH_BYTES: usize = 400;

#[derive(Default)]
pub struct Paths<'a> {
    /// Every module that was given a name, with that name in full.
    pub modules: Vec<(&'a str, Module<'a>)>,
    added: FxHashSet<(Symbol, VariableId)>,
}

impl<'a> Lowering<'a> {
    pub(super) fn join(&self, outer: &'a str, name: &'a str) -> &'a str {
        if outer.is_empty() {
            return name;
        }
        let mut outer = outer;
        while outer.len() > MAX_PATH_BYTES
            && let Some((_, rest)) = outer.split_once('.')
        {
            outer = rest;
        }
        bumpalo::format!(in self.arena, "{}.{}", outer, name).into_bump_str()
    }

    pub(super) fn add_path(&mut self, path: &str, variable: VariableId) {
        let path = self.builder.intern(path);
        if self.paths.added.insert((path, variable)) {
            self.builder.add_path(path, variable);
        }
    }

    pub(super) fn add_written_path(&mut self, path: &Path, variable: VariableId) {
        let names = path.modules.iter().flat_map(|module| [module.text, "."]);
        self.add_path(&names.chain([path.name.text]).collect::<String>(), variable);
    }

    /// Names the members of each named module. It comes last, as the models fill in on demand.
    pub(super) fn add_member_paths(&mut self) {
        let mut names: FxHashMap<StructureId, Vec<&str>> = FxHashMap::default();
        let mut pending = std::collections::VecDeque::from(std::mem::take(&mut self.paths.modules));
        while let Some((path, module)) = pending.pop_front() {
            let Some(Module::Structure(id)) = self.if_loaded(module) else { continue };
            let known = names.entry(id).or_default();
            if known.len() == MAX_NAMES_OF_A_MODULE || known.contains(&path) {
                continue;
            }
            known.push(path);
            for ((_, name), meaning) in self.structures[id.index()].sorted_members() {
                let variable = match meaning {
                    Meaning::Value(Value::Variable(variable)) => Some(variable),
                    Meaning::Value(Value::Deferred(id)) => self.deferred[id.index()].variable,
                    Meaning::Module(inner) => {
                        pending.push_back((self.join(path, name), inner));
                        None
                    }
                    _ => None,
                };
                if let Some(variable) = variable {
                    self.add_path(self.join(path, name), variable);
                }
            }
        }
    }
}
