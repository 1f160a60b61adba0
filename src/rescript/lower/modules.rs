//! Lowers module expressions: see [`Lowering::module`].
//!
//! A plain module is flattened into variables. Functors are functions, and what they take and give
//! are records, as are first-class and recursive modules.

use super::emit::application;
use super::meaning::{Functor, Meaning, Module, Namespace, Place, Record, Structure, StructureId};
use super::statements::Statement;
use super::types::Ty;
use super::{Lowering, Setting};
use crate::ir::{Point, VariableId};
use crate::rescript::syntax::ast::{self, FunctorParameter, ModuleBinding, ModuleKind};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn module_binding(&mut self, binding: &ModuleBinding<'a>, out: &mut Vec<Statement>) {
        let module = self.inside(binding.name.text, |this| this.module(binding.body, out));
        self.bind_module(binding.name.text, module);
    }

    pub(super) fn bind_module(&mut self, name: &'a str, module: Module<'a>) {
        self.paths.modules.push((self.join(self.context.setting.path, name), module));
        self.bind((Namespace::Module, name), Meaning::Module(module));
    }

    /// Does `work` as part of the inner module of that name.
    pub(super) fn inside<T>(&mut self, name: &'a str, work: impl FnOnce(&mut Self) -> T) -> T {
        let path = self.join(self.context.setting.path, name);
        self.in_setting(Setting { path, ..self.context.setting }, work)
    }

    pub(super) fn module(
        &mut self,
        module: &'a ast::Module<'a>,
        out: &mut Vec<Statement>,
    ) -> Module<'a> {
        crate::stack::grow(|| match module.kind {
            ModuleKind::Path(path) => self.module_at(&path),
            ModuleKind::Structure(items) => Module::Structure(self.structure(items, out)),
            ModuleKind::Constraint(inner, ty) => {
                let inner = self.module(inner, out);
                self.constrain_to(inner, ty)
            }
            _ if !self.is_program() => Module::Unknown(self.context.setting.path),
            ModuleKind::Await(inner) => {
                let nothing = self.unit();
                out.push(Statement::effect(self.await_value(nothing, module.span)));
                self.module(inner, out)
            }
            ModuleKind::Functor(parameter, body) => self.functor(parameter, body, module.span, out),
            ModuleKind::Apply(functor, argument) => {
                let (functor, argument) = (self.module(functor, out), self.module(argument, out));
                match functor {
                    // These only give their argument a type of its own.
                    Module::Unknown(path) if path.starts_with("Belt.Id.Make") => argument,
                    _ => self.apply_functor(functor, argument, module.span, out),
                }
            }
            ModuleKind::Unpack(expr) => {
                let value = self.expr(expr);
                let shape = self.package_shape(self.type_of(value));
                self.bind_record(value, shape, out)
            }
            ModuleKind::Extension(extension) => {
                let value = self.extension(extension, module.span);
                self.bind_record(value, None, out)
            }
        })
    }

    pub(super) fn package_shape(&self, ty: Ty<'a>) -> Option<StructureId> {
        match self.types.expand(ty) {
            Ty::Package(shape) => Some(shape),
            _ => None,
        }
    }

    pub(super) fn shape_of(&mut self, module: Module<'a>) -> Option<StructureId> {
        match self.forced(module) {
            Module::Structure(id) => Some(id),
            Module::Record(record) => record.shape,
            _ => None,
        }
    }

    fn bind_record(
        &mut self,
        value: Point,
        shape: Option<StructureId>,
        out: &mut Vec<Statement>,
    ) -> Module<'a> {
        let variable = self.hidden_variable("module");
        out.push(Statement::glue(variable, value));
        self.record_in(variable, shape, Some(out))
    }

    /// The module that a variable holds. Members that are used get variables after `out`, if given.
    pub(super) fn record_in(
        &mut self,
        variable: VariableId,
        shape: Option<StructureId>,
        out: Option<&mut Vec<Statement>>,
    ) -> Module<'a> {
        let (place, path) = (Place::Variable(variable), self.context.setting.path);
        let projections = out.map(|out| self.add_projections(out));
        Module::Record(self.arena.alloc(Record { place, path, shape, projections }))
    }

    fn functor(
        &mut self,
        parameter: FunctorParameter<'a>,
        body: &'a ast::Module<'a>,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Module<'a> {
        let signature = parameter.ty.map(|ty| self.module_type(ty));
        let argument = self.hidden_parameter(None);
        let (body, result) = self.in_function(false, |this| {
            let (name, mut statements) = (parameter.name.text, Vec::new());
            let module = this.inside(name, |this| {
                this.record_in(argument.variable, signature, Some(&mut statements))
            });
            this.bind_module(name, module);
            let result = this.module(body, &mut statements);
            this.paths.modules.push((this.context.setting.path, result));
            let record = this.pack(result, None);
            (this.nest(statements, record, span), this.shape_of(result))
        });
        let function = self.abstraction(&[argument], body, span);
        let shape = self.functor_shape(Functor { parameter: signature, result });
        self.bind_record(function, Some(shape), out)
    }

    pub(super) fn functor_shape(&mut self, functor: Functor) -> StructureId {
        let path = self.context.setting.path;
        self.add_structure(Structure { path, functor: Some(functor), ..Structure::default() })
    }

    fn apply_functor(
        &mut self,
        functor: Module<'a>,
        mut argument: Module<'a>,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Module<'a> {
        let ty = self.shape_of(functor).and_then(|shape| self.structures[shape.index()].functor);
        if let Some(parameter) = ty.and_then(|ty| ty.parameter) {
            argument = self.constrain(argument, parameter);
        }
        let (function, argument) = (self.pack(functor, None), self.pack(argument, None));
        let value = self.add(application(function, [argument]), span);
        self.bind_record(value, ty.and_then(|ty| ty.result), out)
    }

    pub(super) fn recursive_modules(
        &mut self,
        bindings: &'a [ModuleBinding<'a>],
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        self.declare_unknown_modules(bindings.iter().map(|binding| binding.name.text));
        if !self.is_program() {
            return bindings.iter().for_each(|binding| self.module_binding(binding, out));
        }
        let mut modules = Vec::new();
        for &ModuleBinding { name, body, .. } in bindings {
            let (body, shape) = match body.kind {
                ModuleKind::Constraint(body, ty) => (body, Some(self.module_type(ty))),
                _ => (body, None),
            };
            let variable = self.hidden_variable(name.text);
            let module = self.inside(name.text, |this| this.record_in(variable, shape, None));
            self.bind_module(name.text, module);
            modules.push((name.text, variable, shape, body));
        }
        let define = |&(name, variable, shape, body): &(_, _, _, &'a ast::Module<'a>)| {
            let lower = |this: &mut Self| this.packed(body, shape, None);
            (variable, self.inside(name, lower))
        };
        let defined = modules.iter().map(define).collect();
        out.push(Statement::LetRec { bindings: defined, site: self.site(span) });
        for (name, variable, shape, _) in modules {
            let module = self.inside(name, |this| this.record_in(variable, shape, Some(out)));
            self.bind_module(name, module);
        }
    }

    /// Lets the signatures of recursive modules name each other.
    pub(super) fn declare_unknown_modules(&mut self, names: impl Iterator<Item = &'a str>) {
        for name in names {
            self.bind_module(name, Module::Unknown(self.join(self.context.setting.path, name)));
        }
    }

    /// A module expression as a value.
    pub(super) fn packed(
        &mut self,
        source: &'a ast::Module<'a>,
        signature: Option<StructureId>,
        visible_at: Option<Span>,
    ) -> Point {
        let mut statements = Vec::new();
        let mut module = self.module(source, &mut statements);
        if !matches!(source.kind, ModuleKind::Path(_)) {
            self.paths.modules.push((self.context.setting.path, module));
        }
        if let Some(signature) = signature {
            module = self.constrain(module, signature);
        }
        let record = self.pack(module, visible_at.and_then(|span| self.site(span)));
        self.nest(statements, record, source.span)
    }
}
