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
use super::models::Model;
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

/// One type may stand for several classes.
pub type Classes<'a> = FxHashMap<TypeId, Vec<&'a str>>;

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
        match binding.target {
            Target::Constructor(path) => {
                let model = self.javascript_model(&format!("new {}", path.text));
                self.learn(binding.result, model.and_then(|model| model.class).or(Some(path.text)));
            }
            Target::Function(path) => {
                if let Some(model) = self.function_model(path.text, false) {
                    self.learn(binding.receiver, model.class);
                    self.learn(binding.result, model.makes);
                }
            }
            Target::Getter("searchParams") => self.learn(binding.result, Some("URLSearchParams")),
            _ => {}
        }
    }

    fn learn(&mut self, ty: Option<Class<'a>>, class: Option<&'a str>) {
        if let (Some(Class::Declared(ty)), Some(class)) = (ty, class) {
            let known = self.javascript.classes.entry(ty).or_default();
            if !known.contains(&class) {
                known.push(class);
            }
        }
    }

    pub(super) fn class_names(&self, class: Option<Class<'a>>) -> Vec<&'a str> {
        match class {
            Some(Class::Builtin(name)) => vec![name],
            Some(Class::Declared(ty)) => {
                self.javascript.classes.get(&ty).cloned().unwrap_or_default()
            }
            None => Vec::new(),
        }
    }

    /// The model that `find` gives for each class that the type stands for, if that is one model.
    pub(super) fn common_model(
        &mut self,
        class: Option<Class<'a>>,
        mut find: impl FnMut(&mut Self, &str) -> Option<Model<'a>>,
    ) -> Option<Model<'a>> {
        let mut models = self.class_names(class).into_iter().map(|class| find(self, class));
        let first = models.next()?;
        first.filter(|_| models.all(|other| other == first))
    }
}
