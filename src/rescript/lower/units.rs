//! Lowers whole files and models when they are first needed: see [`Lowering::force_unit`].

use std::path::Path;

use super::javascript::strings_of;
use super::meaning::{Meaning, Module, Namespace, Place, Record, Unit, Value};
use super::statements::Statement;
use super::{Context, Lowering, Origin, Parsed, Setting};
use crate::ir::{Form, Pattern, Point, VariableId};
use crate::rescript::project::{Global, ModuleFileId};
use crate::rescript::syntax::{
    self,
    ast::{ItemKind, SignatureItem},
};
use crate::source::{Site, Span};

include!("../../../models/index.rs");

/// The model that is open in every file.
pub const PERVASIVES: &str = "Pervasives";

/// The models that only other models name. So are those of JavaScript, which have a prefix.
const HELPERS: [&str; 3] = ["Primitives", "Table", "Timers"];

pub enum UnitState<'a> {
    /// With the variable for the module as a whole, if a cycle asked for it.
    InProgress(Option<VariableId>),
    Done(Module<'a>),
}

pub struct LoweredFile {
    pub statements: Vec<Statement>,
    value: Point,
    site: Site,
}

pub fn model<'a>(name: &str) -> Option<Module<'a>> {
    let index = MODELS.iter().position(|&(model, _)| model == name)?;
    Some(Module::Unit(Unit::Model(index)))
}

/// As [`model`], for a name in a program. The models' own helpers are not part of the library.
fn public_model<'a>(name: &str) -> Option<Module<'a>> {
    let is_javascript = ["Ecma_", "Web_", "Nodejs_", "Npm_"].iter().any(|it| name.starts_with(it));
    let is_typed_array = name.strip_suffix("Array").is_some_and(|it| {
        ["Int", "Uint", "Float", "BigInt", "BigUint"].iter().any(|kind| it.starts_with(kind))
            && it.contains(['8', '6', '3'])
    });
    model(if is_typed_array { "TypedArray" } else { name })
        .filter(|_| !HELPERS.contains(&name) && !is_javascript)
}

pub fn is_model(module: Module) -> bool {
    matches!(module, Module::Unit(Unit::Model(_)))
}

impl<'a> Lowering<'a> {
    /// What a module's name means when nothing in scope has it.
    pub(super) fn global(&mut self, name: &'a str) -> Option<Module<'a>> {
        let own = self.project_model_named(name);
        *self.context.globals.entry(name).or_insert_with(|| {
            let Unit::File(from) = self.context.setting.unit else { return own.or(model(name)) };
            let is_legacy = self.workspace.manifest(from).has_ocaml_library;
            let legacy = is_legacy.then(|| model(&format!("OCaml_{name}"))).flatten();
            let model = legacy.or_else(|| public_model(name));
            match self.workspace.find(from, name, model.is_some()) {
                // A project's model replaces all but a file that is analysed.
                Some(Global::File(file))
                    if own.is_none()
                        || self.files.get(file.index()).is_some_and(Option::is_some) =>
                {
                    Some(Module::Unit(Unit::File(file)))
                }
                Some(Global::Namespace(package)) if own.is_none() => {
                    Some(Module::Namespace(package))
                }
                _ => own.or(model),
            }
        })
    }

    /// The module, which is then no [`Module::Unit`].
    pub(super) fn forced(&mut self, module: Module<'a>) -> Module<'a> {
        match module {
            Module::Unit(unit) => self.force_unit(unit),
            _ => module,
        }
    }

    pub(super) fn if_loaded(&self, module: Module<'a>) -> Option<Module<'a>> {
        let Module::Unit(unit) = module else { return Some(module) };
        match self.units.get(&unit)? {
            UnitState::Done(module) => Some(*module),
            UnitState::InProgress(_) => None,
        }
    }

    /// A hidden read of a model's function, whatever the program calls by these names.
    pub(super) fn model_function(&mut self, modules: &[&'a str], name: &'a str) -> Point {
        let outermost = model(modules[0]).unwrap_or(Module::Unknown(modules[0]));
        let module = modules[1..].iter().fold(outermost, |it, name| self.inner_module(it, name));
        let value = self.inner_value(module, name);
        self.read_value(value, None)
    }

    pub(super) fn force_unit(&mut self, unit: Unit) -> Module<'a> {
        match self.units.get(&unit) {
            Some(&UnitState::Done(module)) => return module,
            Some(&UnitState::InProgress(variable)) => return self.unfinished(unit, variable),
            None => self.units.insert(unit, UnitState::InProgress(None)),
        };
        let path = self.unit_path(unit);
        let origin = match (unit, self.parsed(unit)) {
            (Unit::Model(_), _) => Origin::Model,
            (Unit::File(_), Some(parsed)) => Origin::Analysed(parsed.file),
            (Unit::File(file), None) if self.workspace.is_dependency(file) => Origin::Dependency,
            (Unit::File(_), None) => Origin::Declared,
        };
        let module = self.in_context(Context::new(Setting { unit, origin, path }), |this| {
            this.apply_manifest();
            match (unit, this.parsed(unit)) {
                (Unit::Model(index), _) => Some(this.lower_model(index)),
                (Unit::File(_), Some(parsed)) => Some(this.lower_file(parsed)),
                (Unit::File(file), None) => this.read_other_file(file),
            }
        });
        let module = module.unwrap_or(Module::Unknown(path));
        self.units.insert(unit, UnitState::Done(module));
        self.paths.modules.push((path, module));
        module
    }

    fn parsed(&self, unit: Unit) -> Option<Parsed<'a>> {
        let Unit::File(file) = unit else { return None };
        *self.files.get(file.index())?
    }

    /// The selected files that could not be read or parsed.
    pub(super) fn unread_files(&self) -> Vec<String> {
        let is_model = |path: &Path| {
            let real = path.canonicalize().unwrap_or_default();
            self.project_models.iter().any(|model| model.real_path == real)
        };
        let unparsed = (0..self.files.len()).filter(|&index| self.files[index].is_none());
        let paths = unparsed.map(|index| self.workspace.path(ModuleFileId::new(index)));
        paths.filter(|path| !is_model(path)).map(|path| path.display().to_string()).collect()
    }

    fn unit_path(&self, unit: Unit) -> &'a str {
        match unit {
            Unit::File(file) => self.arena.alloc_str(&self.workspace.qualified_name(file)),
            Unit::Model(index) => {
                self.project_model(unit).map_or_else(|| MODELS[index].0, |it| it.name)
            }
        }
    }

    /// The compiler allows no cycle, but a module that is not installed can hide the name that
    /// seems to close one. Flows must survive that, so the file is reached through a record.
    fn unfinished(&mut self, unit: Unit, variable: Option<VariableId>) -> Module<'a> {
        let path = self.unit_path(unit);
        if self.parsed(unit).is_none() {
            return Module::Unknown(path);
        }
        let variable = variable.unwrap_or_else(|| self.hidden_variable(path));
        self.units.insert(unit, UnitState::InProgress(Some(variable)));
        let place = Place::Variable(variable);
        Module::Record(self.arena.alloc(Record { place, path, shape: None, projections: None }))
    }

    /// Opens the modules that every file sees, and sets the one for JSX.
    fn apply_manifest(&mut self) {
        let Setting { unit, origin, path } = self.context.setting;
        if (origin, path) != (Origin::Model, PERVASIVES) || self.project_model(unit).is_some() {
            self.open(model(PERVASIVES).expect("it is a model"));
        }
        let Unit::File(file) = unit else { return };
        if let Some(module) = &self.workspace.manifest(file).jsx_module {
            self.context.jsx_module = self.arena.alloc_str(module);
        }
        for flag in self.workspace.manifest(file).opens.clone() {
            let mut names = self.arena.alloc_str(&flag).split('.');
            let outermost = self.module_named(names.next().unwrap_or_default());
            // The files that such a module is made from cannot use it.
            let is_unfinished = matches!(outermost, Module::Unit(unit)
                if matches!(self.units.get(&unit), Some(UnitState::InProgress(_))));
            if !is_unfinished {
                let module = names.fold(outermost, |outer, name| self.inner_module(outer, name));
                self.open(module);
            }
        }
    }

    fn lower_model(&mut self, index: usize) -> Module<'a> {
        let items = self.project_model(Unit::Model(index)).map_or_else(
            || syntax::parse_implementation(MODELS[index].1, self.arena).expect("the models parse"),
            |model| model.items,
        );
        let structure = self.structure(items, &mut Vec::new());
        let lists = items.iter().filter_map(|item| match &item.kind {
            ItemKind::Attribute(attribute) if attribute.name.text == "internal" => Some(attribute),
            _ => None,
        });
        for name in lists.flat_map(|list| strings_of(Some(list))) {
            let member = self.structures[structure.index()].members.get(&(Namespace::Value, name));
            if let Some(&Meaning::Value(Value::Deferred(id))) = member {
                self.deferred[id.index()].is_internal = true;
            }
        }
        Module::Structure(structure)
    }

    /// A policy can still name what the interface hides.
    pub(super) fn constrain_to_interface(
        &mut self,
        module: Module<'a>,
        interface: &'a [SignatureItem<'a>],
    ) -> Module<'a> {
        self.paths.modules.push((self.context.setting.path, module));
        let signature = self.signature(interface);
        self.constrain(module, signature)
    }

    fn lower_file(&mut self, parsed: Parsed<'a>) -> Module<'a> {
        let mut statements = Vec::new();
        let items =
            self.as_its_version_reads(&self.sources.file(parsed.file).text).unwrap_or(parsed.items);
        let mut module = Module::Structure(self.structure(items, &mut statements));
        let ends_in_value = matches!(items.last().map(|it| it.kind), Some(ItemKind::Expr(_)));
        let value = match statements.pop_if(|_| ends_in_value) {
            Some(Statement::Let { bound, .. }) => bound,
            _ => self.unit(),
        };
        if let Some(interface) = parsed.interface {
            module = self.constrain_to_interface(module, interface);
        }
        self.export(module, &mut statements);
        if let Some(&UnitState::InProgress(Some(whole))) =
            self.units.get(&self.context.setting.unit)
        {
            let record = self.pack(module, None);
            statements.push(Statement::glue(whole, record));
        }
        let span = Span::new(0, self.sources.file(parsed.file).text.trim_end().len());
        let site = Site { file: parsed.file, span };
        self.lowered_files.push(LoweredFile { statements, value, site });
        crate::progress::advance(1);
        module
    }

    /// Runs the prelude, the dependencies and then the files. The program's value is that of the last.
    pub(super) fn join_files(&mut self) -> Point {
        let mut statements = std::mem::take(&mut self.prelude);
        statements.append(&mut self.of_dependencies);
        let mut last = None;
        for LoweredFile { statements: own, value, site } in std::mem::take(&mut self.lowered_files)
        {
            let file = self.nest(own, value, site.span);
            statements.extend(last.replace((file, site)).map(|(it, _)| Statement::effect(it)));
        }
        let (file, site) = last.expect("a file was lowered");
        let body = self.nest(statements, file, site.span);
        if self.builder.site(body).is_some() {
            return body;
        }
        let bound = self.unit();
        self.builder.add(Form::Let { pattern: Pattern::Any, bound, body }, Some(site))
    }
}
