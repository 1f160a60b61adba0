//! Works out which JavaScript class a declared type stands for, so that `@send` finds its model.
//!
//! ```rescript
//! type params
//! @new external parse: string => params = "URLSearchParams"
//! @send external get: (params, string) => string = "get" // URLSearchParams.prototype.get
//! ```

use rustc_hash::FxHashMap;

use super::super::types::{Container, Ty, TypeId};
use super::super::{Lowering, units};
use super::Binding;
use super::names::Target;
use crate::ir::Kind;
use crate::rescript::syntax::ast::{self, TypeKind};

/// The library's modules whose type `t` is the class of the same name.
const LIBRARY_CLASSES: [&str; 7] = ["Map", "Set", "WeakMap", "WeakSet", "Date", "RegExp", "String"];

#[derive(Clone, Copy)]
pub enum Class<'a> {
    Builtin(&'a str),
    /// A type of the program's, whose class the other externals tell.
    Declared(TypeId),
}

/// `None` for a type that stands for several classes.
pub type Classes<'a> = FxHashMap<TypeId, Option<&'a str>>;

impl<'a> Lowering<'a> {
    /// The classes of a function's first parameter and of its result.
    pub(super) fn declared_classes(
        &mut self,
        ty: &'a ast::Type<'a>,
    ) -> (Option<Class<'a>>, Option<Class<'a>>) {
        let TypeKind::Arrow(parameters, result) = ty.kind else { return (None, None) };
        (parameters.first().and_then(|first| self.class_of(first.ty)), self.class_of(result))
    }

    fn class_of(&mut self, written: &'a ast::Type<'a>) -> Option<Class<'a>> {
        let TypeKind::Constructor(path, _) = written.kind else { return None };
        if let ([outermost, ..], [.., module], "t") = (path.modules, path.modules, path.name.text)
            && LIBRARY_CLASSES.contains(&module.text)
            && units::is_model(self.module_named(outermost.text))
        {
            return Some(Class::Builtin(module.text));
        }
        let ty = self.resolve_type(written);
        Some(Class::Builtin(match self.types.expand(ty) {
            Ty::Of(Container::Array, _) => "Array",
            Ty::Of(Container::Promise, _) => "Promise",
            Ty::Scalar(Some(Kind::String)) => "String",
            Ty::Scalar(Some(Kind::Number)) => "Number",
            _ if self.types.fields(ty).is_some() => return None,
            _ => return self.types.last_name(ty).map(Class::Declared),
        }))
    }

    pub(super) fn learn_classes(&mut self, binding: &Binding<'a>) {
        let (ty, class) = match binding.target {
            Target::Constructor(path) => {
                let model = self.javascript_model(&format!("new {}", path.text));
                (binding.result, model.and_then(|model| model.class).or(Some(path.text)))
            }
            Target::Function(path) => {
                (binding.receiver, self.javascript_model(path.text).and_then(|model| model.class))
            }
            _ => return,
        };
        if let (Some(Class::Declared(ty)), Some(_)) = (ty, class) {
            let known = self.javascript.classes.entry(ty).or_insert(class);
            *known = known.filter(|_| *known == class);
        }
    }

    pub(super) fn class_name(&self, class: Option<Class<'a>>) -> Option<&'a str> {
        match class? {
            Class::Builtin(name) => Some(name),
            Class::Declared(ty) => *self.javascript.classes.get(&ty)?,
        }
    }
}
