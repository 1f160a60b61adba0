//! Lowers a project's own models, and finds their faults: see [`Lowering::read_project_models`].
//!
//! Types are not checked in a model, and a name that is misspelt would be unknown code. So each
//! definition is lowered at once, and must use only names that exist.

use super::items::bound_name;
use super::meaning::{Module, Unit, Value};
use super::units::MODELS;
use super::{Lowering, javascript};
use crate::rescript::project_models::ProjectModel;
use crate::rescript::syntax::ast::{Attributes, Item, ItemKind, ModuleKind, Path};
use crate::source::{Diagnostic, Fault};

const NAMING_ATTRIBUTES: [&str; 4] = ["js", "binds", "class", "makes"];
const OTHER_ATTRIBUTES: [&str; 3] = ["variadic", "obj", "react.component"];

impl<'a> Lowering<'a> {
    /// They come before the built-in models, so that they have the first claim to a name.
    pub(super) fn read_project_models(&mut self) -> Result<(), Diagnostic> {
        for (index, model) in self.project_models.iter().enumerate() {
            check_items(model.items).map_err(|fault| Diagnostic::at(model.source, &fault))?;
            self.force_unit(Unit::Model(MODELS.len() + index));
        }
        self.force_deferred_where(|unit| matches!(unit, Unit::Model(it) if it >= MODELS.len()));
        self.model_fault.take().map_or(Ok(()), Err)
    }

    pub(super) fn project_model(&self, unit: Unit) -> Option<&'a ProjectModel<'a>> {
        let Unit::Model(index) = unit else { return None };
        self.project_models.get(index.checked_sub(MODELS.len())?)
    }

    /// The project's model of a module. The built-in models do not see it, nor does it itself.
    pub(super) fn project_model_named(&self, name: &str) -> Option<Module<'a>> {
        let index = self.project_models.iter().position(|model| model.name == name)?;
        let (unit, from) = (Unit::Model(MODELS.len() + index), self.context.setting.unit);
        let is_seen = matches!(from, Unit::File(_)) || self.project_model(from).is_some();
        (is_seen && unit != from).then_some(Module::Unit(unit))
    }

    pub(super) fn check_model_name(&mut self, path: &Path<'a>, value: Value<'a>) {
        if let (Some(model), Value::Variable(variable)) =
            (self.project_model(self.context.setting.unit), value)
            && self.facts(variable).is_unknown
        {
            let message = format!(
                "`{}` is not defined: a model can use its own definitions, the standard library and `Primitives`",
                &model.source.text[path.span().start as usize..path.span().end as usize]
            );
            let fault = Diagnostic::at(model.source, &Fault::new(path.span(), message));
            self.model_fault.get_or_insert(fault);
        }
    }
}

fn check_items(items: &[Item]) -> Result<(), Fault> {
    let refuse = |span, message: &str| Err(Fault::new(span, message));
    items.iter().try_for_each(|item| match item.kind {
        ItemKind::Let { bindings, .. } => {
            bindings.iter().try_for_each(|binding| match bound_name(binding.pattern) {
                Some(_) => check_attributes(binding.attributes),
                None => {
                    refuse(binding.pattern.span, "at the top of a model, a `let` binds one name")
                }
            })
        }
        ItemKind::External(external) if external.primitive.starts_with('#') => {
            let quoted = format!("\"{}\"", external.primitive);
            match MODELS.iter().any(|(_, text)| text.contains(&quoted)) {
                true => check_attributes(external.attributes),
                false => refuse(item.span, &format!("there is no primitive {quoted}")),
            }
        }
        ItemKind::Module(binding) => match binding.body.kind {
            ModuleKind::Structure(items) => crate::stack::grow(|| check_items(items)),
            ModuleKind::Path(_) => Ok(()),
            _ => refuse(binding.body.span, "in a model, a module is a structure or an alias"),
        },
        ItemKind::Expr(_) | ItemKind::Extension(_) | ItemKind::RecursiveModules(_) => {
            refuse(item.span, "a model holds only `let`s, externals, types and plain modules")
        }
        _ => Ok(()),
    })
}

fn check_attributes(attributes: Attributes) -> Result<(), Fault> {
    attributes.iter().try_for_each(|attribute| {
        let name = attribute.name.text;
        let message = if NAMING_ATTRIBUTES.contains(&name) {
            if javascript::strings_of(Some(attribute)).next().is_some() {
                return Ok(());
            }
            format!("`@{name}` takes a JavaScript name, as in `@{name}(\"package.function\")`")
        } else if OTHER_ATTRIBUTES.contains(&name) {
            return Ok(());
        } else {
            format!("a model has no attribute `@{name}`; it has `@js`, `@binds`, `@class`, `@makes`, `@obj` and `@variadic`")
        };
        Err(Fault::new(attribute.name.span, message))
    })
}
