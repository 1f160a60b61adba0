//! Modules as values: [`Lowering::pack`] makes a record.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::meaning::{Meaning, Module, StructureId};
use super::statements::Statement;
use crate::ir::{Field, Form, Part, Point, Shape, VariableId};
use crate::source::{Site, Span};

/// The inner modules of one record, each made once however often it occurs.
#[derive(Default)]
struct Packed {
    variables: FxHashMap<StructureId, VariableId>,
    statements: Vec<Statement>,
}

impl<'a> Lowering<'a> {
    pub(super) fn member_field(&mut self, name: &str) -> Field {
        Field::Named(self.builder.intern(name))
    }

    pub(super) fn pack(&mut self, module: Module<'a>, site: Option<Site>) -> Point {
        let mut packed = Packed::default();
        let record = self.pack_with(module, site, &mut packed);
        self.nest(packed.statements, record, Span::default())
    }

    fn pack_with(&mut self, module: Module<'a>, site: Option<Site>, packed: &mut Packed) -> Point {
        let form = match self.forced(module) {
            Module::Record(record) => return self.read_place(record.place, site),
            Module::Structure(id) if self.structures[id.index()].functor.is_none() => {
                crate::stack::grow(|| self.record_of(id, packed))
            }
            Module::Either(modules) => self.pack_any(modules, packed),
            unknown => {
                let path = self.path_of(unknown);
                Form::Variable(self.unknown_name(&[path]))
            }
        };
        self.builder.add(form, site)
    }

    fn pack_any(&mut self, modules: &[Module<'a>], packed: &mut Packed) -> Form {
        let options = modules.iter().map(|&module| self.pack_with(module, None, packed)).collect();
        self.choice(options)
    }

    fn record_of(&mut self, id: StructureId, packed: &mut Packed) -> Form {
        let mut parts = Vec::new();
        for ((_, name), meaning) in self.structures[id.index()].sorted_members() {
            let value = match meaning {
                Meaning::Value(value) => self.read_value(value, None),
                Meaning::Module(inner) => self.pack_inner(inner, packed),
                Meaning::Signature(_) | Meaning::Type(_) => continue,
            };
            parts.push(Part { field: self.member_field(name), mutable: false, value });
        }
        let ends = self.structures[id.index()].open_ends.clone();
        let base = (!ends.is_empty()).then(|| self.pack_any(&ends, packed));
        let base = base.map(|form| self.glue(form));
        Form::Construct { shape: Shape::Record, base, parts: parts.into() }
    }

    fn pack_inner(&mut self, module: Module<'a>, packed: &mut Packed) -> Point {
        let Module::Structure(id) = self.forced(module) else {
            return self.pack_with(module, None, packed);
        };
        let variable = packed.variables.get(&id).copied().unwrap_or_else(|| {
            let variable = self.hidden_variable("module");
            packed.variables.insert(id, variable);
            let record = self.pack_with(module, None, packed);
            packed.statements.push(Statement::glue(variable, record));
            variable
        });
        self.read(variable)
    }
}
