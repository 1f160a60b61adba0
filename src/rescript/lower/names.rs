//! Resolves names: [`Lowering::value`], [`Lowering::module_at`] and [`Lowering::find`].
//!
//! A name that is known wins over a module with unknown members that is opened later. A name that
//! is not known may be a member of any such module.

use smallvec::SmallVec;

use super::emit::get;
use super::meaning::{Key, Meaning, Module, Namespace, Place, Record, StructureId, Unit, Value};
use super::statements::Statement;
use super::{Lowering, scope};
use crate::ir::{Form, Point, VariableId};
use crate::rescript::syntax::ast::{Name, Path};
use crate::source::Site;

/// Each unknown module that is opened may be a member of any before it. This bounds the guesses.
const MAX_GUESSES: usize = 16;

/// The modules with unknown members that a lookup passed, the latest first.
pub type OpenEnds<'a> = SmallVec<[Module<'a>; 4]>;

impl<'a> Lowering<'a> {
    pub(super) fn bind(&mut self, key: Key<'a>, meaning: Meaning<'a>) {
        if key.0 == Namespace::Value {
            self.has_own_operators |= key.1.starts_with(|it: char| "+-*/%<>=!&|^~:".contains(it));
        }
        self.context.scope.bind(key, meaning, true, self.arena);
    }

    pub(super) fn bind_value(&mut self, name: &'a str, value: Value<'a>) {
        self.bind((Namespace::Value, name), Meaning::Value(value));
    }

    pub(super) fn open(&mut self, module: Module<'a>) {
        let module = Meaning::Module(self.forced(module));
        self.context.scope.bind((Namespace::Opened, ""), module, false, self.arena);
    }

    /// What an unqualified name means in the scope and in the open modules.
    pub(super) fn look_up(&mut self, key: Key<'a>, ends: &mut OpenEnds<'a>) -> Option<Meaning<'a>> {
        let bound = self.context.scope.get(key);
        let opened = self.context.scope.all((Namespace::Opened, ""));
        let mut later = opened.take_while(|entry| entry.height > scope::height(bound));
        later
            .find_map(|entry| match entry.meaning {
                Meaning::Module(module) => {
                    self.member(module, key, ends).filter(|&it| !self.is_hidden_from_open(it))
                }
                _ => None,
            })
            .or(bound.map(|entry| entry.meaning))
    }

    /// A model's helper must not hide the program's own definition of that name.
    fn is_hidden_from_open(&self, meaning: Meaning<'a>) -> bool {
        matches!(meaning, Meaning::Value(Value::Deferred(id))
            if self.is_program() && self.deferred[id.index()].is_internal)
    }

    pub(super) fn member(
        &mut self,
        module: Module<'a>,
        key: Key<'a>,
        ends: &mut OpenEnds<'a>,
    ) -> Option<Meaning<'a>> {
        match self.forced(module) {
            Module::Structure(id) => {
                let structure = &self.structures[id.index()];
                // In Belt, `mapU` is `map` for an uncurried callback.
                let curried = key.1.strip_suffix('U').filter(|_| structure.is_belt);
                let found = structure.members.get(&(key.0, curried.unwrap_or(key.1))).copied();
                if found.is_none() {
                    ends.extend_from_slice(&structure.open_ends);
                }
                found
            }
            Module::Namespace(package) => {
                let file = self.workspace.member(package, key.1, None);
                let file = file.filter(|_| key.0 == Namespace::Module)?;
                Some(Meaning::Module(Module::Unit(Unit::File(file))))
            }
            Module::Record(record) => {
                let shape = record.shape.map(|shape| &self.structures[shape.index()]);
                if let Some(&meaning) = shape.and_then(|shape| shape.members.get(&key)) {
                    return Some(self.record_member(record, key.1, meaning));
                }
                if shape.is_none_or(|shape| !shape.open_ends.is_empty()) {
                    ends.push(Module::Record(record));
                }
                None
            }
            Module::Either(modules) => {
                ends.extend_from_slice(modules);
                None
            }
            unknown @ (Module::Unknown(_) | Module::Unit(_)) => {
                ends.push(unknown);
                None
            }
        }
    }

    /// A member of a module at run time, given what its shape has under that name.
    pub(super) fn record_member(
        &mut self,
        record: &'a Record<'a>,
        name: &'a str,
        declared: Meaning<'a>,
    ) -> Meaning<'a> {
        match declared {
            Meaning::Value(Value::Deferred(id)) if self.is_external(id) => declared,
            Meaning::Value(_) => Meaning::Value(Value::Member(record, name)),
            Meaning::Module(Module::Unit(_) | Module::Namespace(_)) => declared,
            Meaning::Module(module) => {
                let shape = self.shape_of(module);
                Meaning::Module(self.inner_record(record, name, shape))
            }
            Meaning::Signature(_) | Meaning::Type(_) => declared,
        }
    }

    fn inner_record(
        &self,
        outer: &'a Record<'a>,
        name: &'a str,
        shape: Option<StructureId>,
    ) -> Module<'a> {
        let (place, path) = (Place::Member(outer, name), self.join(outer.path, name));
        Module::Record(self.arena.alloc(Record { place, path, shape, ..*outer }))
    }

    /// What a path means among types, constructors, fields or module types.
    pub(super) fn find(&mut self, namespace: Namespace, path: &Path<'a>) -> Option<Meaning<'a>> {
        let key = (namespace, path.name.text);
        match self.qualifier(path.modules) {
            Some(module) => self.member(module, key, &mut OpenEnds::new()),
            None => self.look_up(key, &mut OpenEnds::new()),
        }
    }

    /// Whether a module with unknown members was opened after the type of that name was declared.
    pub(super) fn may_hide_type(&mut self, name: &'a str) -> bool {
        let mut ends = OpenEnds::new();
        self.look_up((Namespace::Type, name), &mut ends);
        !ends.is_empty()
    }

    pub(super) fn module_at(&mut self, path: &Path<'a>) -> Module<'a> {
        match self.qualifier(path.modules) {
            Some(outer) => self.inner_module(outer, path.name.text),
            None => self.module_named(path.name.text),
        }
    }

    fn qualifier(&mut self, names: &[Name<'a>]) -> Option<Module<'a>> {
        let (first, rest) = names.split_first()?;
        let first = self.module_named(first.text);
        Some(rest.iter().fold(first, |outer, name| self.inner_module(outer, name.text)))
    }

    pub(super) fn module_named(&mut self, name: &'a str) -> Module<'a> {
        let mut ends = OpenEnds::new();
        if let Some(Meaning::Module(module)) = self.look_up((Namespace::Module, name), &mut ends) {
            return module;
        }
        self.global(name).or_else(|| self.flattened_module(name)).unwrap_or_else(|| {
            ends.insert(0, Module::Unknown(""));
            self.guess_module(&ends, name)
        })
    }

    /// The library's modules also have names without dots: `Js_array2` is `Js.Array2`, and
    /// `Belt_MapString` is `Belt.Map.String`.
    fn flattened_module(&mut self, name: &'a str) -> Option<Module<'a>> {
        let (library, rest) = name.split_once('_')?;
        let library = match library {
            "Core" => "Stdlib",
            "Js" | "Belt" | "Stdlib" | "Dom" => library,
            _ => return None,
        };
        let rest = rest.trim_start_matches('_');
        let (first, others) = rest.split_at_checked(1)?;
        let rest = &*self.arena.alloc_str(&(first.to_uppercase() + others));
        let keyed = ["Int", "String"].into_iter().find_map(|key| {
            let outer = rest.strip_suffix(key).filter(|it| library == "Belt" && !it.is_empty())?;
            Some(vec![outer, key])
        });
        let names = match rest {
            "Global" if library == "Stdlib" => Vec::new(),
            "Null_undefined" | "Typed_array" | "Typed_array2" => vec![rest],
            _ => keyed.unwrap_or_else(|| rest.split('_').collect()),
        };
        names.into_iter().try_fold(super::units::model(library)?, |outer, name| {
            match self.member(outer, (Namespace::Module, name), &mut OpenEnds::new())? {
                Meaning::Module(inner) => Some(inner),
                _ => None,
            }
        })
    }

    pub(super) fn inner_module(&mut self, outer: Module<'a>, name: &'a str) -> Module<'a> {
        match self.member_or_ends(outer, (Namespace::Module, name)) {
            Ok(Meaning::Module(module)) => module,
            other => self.guess_module(&other.err().unwrap_or_default(), name),
        }
    }

    /// A qualified name surely exists, so one that is not found was made by a preprocessor or is
    /// missing from a model.
    fn member_or_ends(
        &mut self,
        module: Module<'a>,
        key: Key<'a>,
    ) -> Result<Meaning<'a>, OpenEnds<'a>> {
        let mut ends = OpenEnds::new();
        self.member(module, key, &mut ends).ok_or_else(|| {
            if ends.is_empty() {
                ends.push(Module::Unknown(self.path_of(module)));
            }
            ends
        })
    }

    pub(super) fn path_of(&mut self, module: Module<'a>) -> &'a str {
        match self.forced(module) {
            Module::Structure(id) => self.structures[id.index()].path,
            Module::Namespace(package) => self.arena.alloc_str(self.workspace.namespace(package)),
            Module::Record(record) => record.path,
            Module::Unknown(path) => path,
            Module::Either(&[first, ..]) => self.path_of(first),
            Module::Either([]) | Module::Unit(_) => "",
        }
    }

    fn guess_module(&mut self, ends: &[Module<'a>], name: &'a str) -> Module<'a> {
        let mut ends = OpenEnds::from(ends);
        ends.sort_by_cached_key(|&end| match end {
            Module::Unknown(path) => path.matches('.').count(),
            _ => 0,
        });
        ends.truncate(MAX_GUESSES);
        let guesses: OpenEnds = (ends.into_iter())
            .map(|end| match end {
                Module::Record(record) => self.inner_record(record, name, None),
                _ => {
                    let outer = self.path_of(end);
                    Module::Unknown(self.join(outer, name))
                }
            })
            .collect();
        match *guesses {
            [only] => only,
            _ => Module::Either(self.arena.alloc_slice_copy(&guesses)),
        }
    }

    pub(super) fn value(&mut self, path: &Path<'a>) -> Value<'a> {
        let name = path.name.text;
        if let Some(module) = self.qualifier(path.modules) {
            return self.inner_value(module, name);
        }
        let mut ends = OpenEnds::new();
        match self.look_up((Namespace::Value, name), &mut ends) {
            Some(Meaning::Value(value)) => {
                self.add_rival_paths(value, &ends, name);
                value
            }
            _ => self.guess_value(&ends, name),
        }
    }

    /// After `open Logger`, a known `log` may be `Logger.log`, and a policy must find it so.
    fn add_rival_paths(&mut self, value: Value<'a>, ends: &[Module<'a>], name: &'a str) {
        for &end in ends {
            if let Module::Unknown(outer) = end
                && outer.split('.').next().and_then(super::units::model).is_none()
                && let Some(variable) = self.variable_of(value)
            {
                self.add_path(&[outer, name].join("."), variable);
            }
        }
    }

    /// The value of an unqualified name, if it is known.
    pub(super) fn known_value(&mut self, name: &'a str) -> Option<Value<'a>> {
        match self.look_up((Namespace::Value, name), &mut OpenEnds::new())? {
            Meaning::Value(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn inner_value(&mut self, module: Module<'a>, name: &'a str) -> Value<'a> {
        let key = (Namespace::Value, name);
        let ends = match self.member_or_ends(module, key) {
            Ok(Meaning::Value(value)) => return value,
            other => other.err().unwrap_or_default(),
        };
        let value = self.guess_value(&ends, name);
        // As a member, it gets a path under each of the module's aliases.
        if let (Module::Structure(id), Value::Variable(_)) = (self.forced(module), value) {
            self.structures[id.index()].members.insert(key, Meaning::Value(value));
        }
        value
    }

    fn guess_value(&mut self, ends: &[Module<'a>], name: &'a str) -> Value<'a> {
        let mut guesses = SmallVec::<[_; 2]>::new();
        let mut paths = SmallVec::<[_; 4]>::new();
        for &end in ends {
            match end {
                Module::Record(record) => guesses.push(Value::Member(record, name)),
                _ => {
                    let outer = self.path_of(end);
                    paths.push(self.join(outer, name));
                }
            }
        }
        if ends.is_empty() {
            paths.push(name);
        }
        if !paths.is_empty() {
            guesses.push(Value::Variable(self.unknown_name(&paths)));
        }
        match *guesses {
            [only] => only,
            _ => Value::Either(self.arena.alloc_slice_copy(&guesses)),
        }
    }

    /// The one variable for unknown code that has one of these qualified names.
    pub(super) fn unknown_name(&mut self, paths: &[&'a str]) -> VariableId {
        let known = paths.iter().find_map(|path| self.unknown_names.get(path).copied());
        let variable = known.unwrap_or_else(|| {
            let variable = self.hidden_variable(paths[0].rsplit('.').next().unwrap_or_default());
            self.facts(variable).is_inert = true;
            self.facts(variable).is_unknown = true;
            let foreign = self.foreign(paths[0]);
            let bound = self.glue(foreign);
            self.prelude.push(Statement::glue(variable, bound));
            variable
        });
        for &path in paths {
            self.unknown_names.entry(path).or_insert(variable);
            self.add_path(path, variable);
        }
        variable
    }

    /// The variable that holds a value, unless it has to be computed at each use.
    pub(super) fn variable_of(&mut self, value: Value<'a>) -> Option<VariableId> {
        match value {
            Value::Variable(variable) => Some(variable),
            Value::Deferred(id) => Some(self.force_deferred(id)),
            Value::Member(record, name) => self.project(record, name),
            Value::Either(_) => None,
        }
    }

    fn project(&mut self, record: &'a Record<'a>, name: &'a str) -> Option<VariableId> {
        let (id, path) = (record.projections?.index(), self.join(record.path, name));
        if let Some(&variable) = self.projections[id].variables.get(path) {
            return Some(variable);
        }
        let variable = self.hidden_variable(name);
        self.add_path(path, variable);
        self.facts(variable).ty = self.member_type(record, name);
        let bound = self.read_place(Place::Member(record, name), None);
        self.projections[id].variables.insert(path, variable);
        self.projections[id].statements.push(Statement::glue(variable, bound));
        Some(variable)
    }

    pub(super) fn read_value(&mut self, value: Value<'a>, site: Option<Site>) -> Point {
        if let Some(variable) = self.variable_of(value) {
            let facts = *self.facts(variable);
            let read = self.builder.add(Form::Variable(variable), site);
            self.note_read(read, variable);
            return if facts.is_declared_scalar {
                self.scalar(read)
            } else {
                self.typed(read, facts.ty)
            };
        }
        match value {
            Value::Member(record, name) => {
                let read = self.read_place(Place::Member(record, name), site);
                let ty = self.member_type(record, name);
                self.typed(read, ty)
            }
            Value::Either(values) => {
                let options = values.iter().map(|&value| self.read_value(value, None)).collect();
                let choice = self.choice(options);
                self.builder.add(choice, site)
            }
            Value::Variable(_) | Value::Deferred(_) => unreachable!("these have variables"),
        }
    }

    pub(super) fn read_place(&mut self, place: Place<'a>, site: Option<Site>) -> Point {
        let form = match place {
            Place::Variable(variable) => Form::Variable(variable),
            Place::Member(outer, name) => {
                let target = crate::stack::grow(|| self.read_place(outer.place, None));
                get(target, self.member_field(name))
            }
        };
        self.builder.add(form, site)
    }
}
