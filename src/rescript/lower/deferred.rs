//! Definitions that are lowered only if they are used: see [`Lowering::force_deferred`].

use super::meaning::{Meaning, Module, Namespace, Record, Unit, Value};
use super::names::OpenEnds;
use super::scope::{Mark, Scope};
use super::statements::Statement;
use super::types::Ty;
use super::{Context, Lowering, Origin, Setting, attribute, units};
use crate::ir::{Form, VariableId};
use crate::rescript::syntax::ast;

const KEYED_FUNCTIONS: [&str; 4] = ["get", "getUnsafe", "unsafeGet", "set"];

crate::ir::index! {
    /// A [`Deferred`].
    DeferredId
}

#[derive(Clone, Copy)]
pub struct Deferred<'a> {
    name: &'a str,
    definition: Definition<'a>,
    setting: Setting<'a>,
    scope: Mark<'a>,
    pub variable: Option<VariableId>,
    /// Whether it is a helper that the library does not have, which `@@internal` lists in its model.
    pub is_internal: bool,
}

#[derive(Clone, Copy)]
pub enum Definition<'a> {
    /// A `let` of a model, or a function of a dependency.
    Let(&'a ast::Item<'a>),
    External(&'a ast::External<'a>),
    /// Unknown code, of which at most the type is known.
    Declared(Option<&'a ast::Type<'a>>),
}

impl<'a> Lowering<'a> {
    pub(super) fn defer(&mut self, name: &'a str, definition: Definition<'a>) -> Value<'a> {
        let mut setting = self.context.setting;
        if self.is_program() && !matches!(definition, Definition::Let(_)) {
            setting.origin = Origin::Declared;
        }
        let scope = self.context.scope.mark();
        self.deferred.push(Deferred {
            name,
            definition,
            setting,
            scope,
            variable: None,
            is_internal: false,
        });
        Value::Deferred(DeferredId::new(self.deferred.len() - 1))
    }

    pub(super) fn bind_deferred(&mut self, name: &'a str, definition: Definition<'a>) {
        let value = self.defer(name, definition);
        self.bind_value(name, value);
    }

    pub(super) fn is_external(&self, id: DeferredId) -> bool {
        matches!(self.deferred[id.index()].definition, Definition::External(_))
    }

    /// The declaration of a primitive in a model.
    pub(super) fn model_external(&self, value: Value<'a>) -> Option<&'a ast::External<'a>> {
        match self.in_model(value)?.definition {
            Definition::External(external) if external.primitive.starts_with('#') => Some(external),
            _ => None,
        }
    }

    /// The name of a value that every file sees.
    pub(super) fn pervasive(&self, value: Value<'a>) -> Option<&'a str> {
        self.in_model(value).filter(|it| it.setting.path == units::PERVASIVES).map(|it| it.name)
    }

    /// The callee for a call with these labels. A model that lacks one of them would drop the
    /// argument, so the call goes to the model's `nameWithLabel`, or else to unknown code.
    pub(super) fn fitting_model(
        &mut self,
        callee: Value<'a>,
        labels: impl Iterator<Item = Option<&'a str>>,
    ) -> Value<'a> {
        let mut labels = labels.flatten().peekable();
        let is_checked = self.is_program() && labels.peek().is_some();
        let Some(&Deferred { name, setting, .. }) = self.in_model(callee).filter(|_| is_checked)
        else {
            return callee;
        };
        let ty = self.variable_of(callee).map_or(Ty::Unknown, |variable| self.facts(variable).ty);
        let Some(signature) = self.types.signature(ty) else { return callee };
        let is_lacking =
            |&label: &&str| signature.parameters.iter().all(|it| it.label != Some(label));
        let Some(label) = labels.find(is_lacking) else { return callee };
        let (first, rest) = label.split_at_checked(1).unwrap_or_default();
        let wider = self.arena.alloc_str(&format!("{name}With{}{rest}", first.to_uppercase()));
        match self.member(
            Module::Unit(setting.unit),
            (Namespace::Value, wider),
            &mut OpenEnds::new(),
        ) {
            Some(Meaning::Value(wider)) => wider,
            _ => Value::Variable(self.unknown_name(&[self.join(setting.path, name)])),
        }
    }

    pub(super) fn makes_object(&self, value: Value<'a>) -> bool {
        self.in_model(value).is_some_and(|it| {
            matches!(it.definition, Definition::Let(item) if attribute(item.attributes, "obj").is_some())
        })
    }

    /// A model with `@obj` serves only direct calls. Elsewhere its name is unknown code.
    pub(super) fn unless_object_maker(&mut self, value: Value<'a>) -> Value<'a> {
        match self.in_model(value).filter(|_| self.makes_object(value)) {
            Some(&Deferred { name, setting, .. }) => {
                Value::Variable(self.unknown_name(&[self.join(setting.path, name)]))
            }
            None => value,
        }
    }

    pub(super) fn is_modelled(&self, value: Value<'a>) -> bool {
        self.in_model(value).is_some()
    }

    fn in_model(&self, value: Value<'a>) -> Option<&Deferred<'a>> {
        let Value::Deferred(id) = value else { return None };
        Some(&self.deferred[id.index()]).filter(|it| matches!(it.setting.unit, Unit::Model(_)))
    }

    /// Binds the definition in the prelude, once.
    pub(super) fn force_deferred(&mut self, id: DeferredId) -> VariableId {
        let deferred = self.deferred[id.index()];
        deferred.variable.unwrap_or_else(|| {
            let mut statements = Vec::new();
            let variable = self.where_defined(deferred, |it| it.define(deferred, &mut statements));
            match self.facts(variable).binding {
                _ if deferred.setting.origin == Origin::Dependency => {
                    self.of_dependencies.append(&mut statements);
                }
                Some(_) => self.javascript.declarations.append(&mut statements),
                None => self.prelude.append(&mut statements),
            }
            self.facts(variable).is_inert = true;
            self.facts(variable).takes_selector =
                deferred.setting.origin == Origin::Model && deferred.name == "querySelector";
            self.facts(variable).takes_key = deferred.setting.origin == Origin::Model
                && KEYED_FUNCTIONS.contains(&deferred.name);
            self.facts(variable).is_merge = matches!(
                (deferred.setting.origin, deferred.setting.path, deferred.name),
                (Origin::Model, "Object" | "Js.Obj", "assign" | "assignMany")
            );
            self.deferred[id.index()].variable = Some(variable);
            variable
        })
    }

    pub(super) fn force_deferred_where(&mut self, is_wanted: impl Fn(Unit) -> bool) {
        for index in 0..self.deferred.len() {
            if is_wanted(self.deferred[index].setting.unit) {
                self.force_deferred(DeferredId::new(index));
            }
        }
    }

    fn where_defined<T>(&mut self, deferred: Deferred<'a>, work: impl FnOnce(&mut Self) -> T) -> T {
        let scope = Scope::at(deferred.scope);
        self.in_context(
            Context { scope, in_expression: true, ..Context::new(deferred.setting) },
            work,
        )
    }

    fn define(&mut self, deferred: Deferred<'a>, out: &mut Vec<Statement>) -> VariableId {
        let name = deferred.name;
        let bound = match deferred.definition {
            Definition::Let(item) => {
                self.let_item(item, out);
                let Some(Value::Variable(variable)) = self.known_value(name) else {
                    unreachable!("a `let` binds the names that were deferred for it")
                };
                return variable;
            }
            Definition::External(external) => self.external(external),
            Definition::Declared(ty) => {
                let ty = ty.map_or(Ty::Unknown, |ty| self.resolve_type(ty));
                self.declared_foreign(name, ty, None)
            }
        };
        let variable = self.hidden_variable(name);
        self.facts(variable).ty = self.type_of(bound);
        self.facts(variable).is_unknown = matches!(self.builder.form(bound), Form::Foreign(_));
        if let Definition::External(external) = deferred.definition
            && (deferred.setting.origin == Origin::Declared
                || deferred.setting.path == units::PERVASIVES)
        {
            self.declare_binding(external, variable, bound);
        }
        out.push(Statement::glue(variable, bound));
        variable
    }

    /// The type that the shape of a module at run time gives to a member.
    pub(super) fn member_type(&mut self, record: &Record<'a>, name: &'a str) -> Ty<'a> {
        let members = record.shape.map(|shape| &self.structures[shape.index()].members);
        match members.and_then(|members| members.get(&(Namespace::Value, name))) {
            Some(&Meaning::Value(Value::Variable(variable))) => self.facts(variable).ty,
            Some(&Meaning::Value(Value::Deferred(id))) => match self.deferred[id.index()] {
                deferred @ Deferred { definition: Definition::Declared(Some(ty)), .. } => {
                    self.where_defined(deferred, |this| this.resolve_type(ty))
                }
                _ => Ty::Unknown,
            },
            _ => Ty::Unknown,
        }
    }
}
