//! Treats an `external` as the JavaScript that it binds. [`Lowering::link_javascript`] is the way in.
//!
//! These are one function, whose name is `localStorage.getItem`:
//!
//! ```rescript
//! @val external load: string => string = "window.localStorage.getItem"
//! @scope("localStorage") external getItem: (~key: string) => string = "getItem"
//! ```
//!
//! An external is first lowered as unknown code. Once all files are read, it is known which class
//! each abstract type stands for and which globals are written, and the external is linked: to a
//! model of its name, or to the value that all its bindings share.

mod adapters;
mod classes;
mod conversions;
mod globals;
mod merges;
mod models;
mod names;
mod page_reads;
mod scripts;
mod uncaught;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::meaning::Unit;
use super::statements::Statement;
use super::types::Ty;
use crate::ir::{Form, Pattern, Point, VariableId};
use crate::rescript::syntax::ast::External;
use classes::Class;
use names::{JsPath, Target};
pub use names::{scope_of, strings_of};

crate::ir::index! {
    /// A [`Binding`].
    BindingId
}

/// An external of the program or of a dependency.
#[derive(Clone, Copy)]
struct Binding<'a> {
    external: &'a External<'a>,
    target: Target<'a>,
    ty: Ty<'a>,
    variable: VariableId,
    unit: Unit,
    /// The unknown code that stands for it until it is linked. An accessor has none.
    placeholder: Option<Point>,
    /// What the declared types say of its first parameter and of its result.
    receiver: Option<Class<'a>>,
    result: Option<Class<'a>>,
    /// Whether JavaScript gets the arguments of one call, in a way that an adapter can follow.
    is_plain: bool,
}

#[derive(Default)]
pub struct JavaScript<'a> {
    bindings: Vec<Binding<'a>>,
    /// The statements that bind the externals of dependencies. They run after the models.
    pub declarations: Vec<Statement>,
    /// The occurrences and variables that the text shows to be a global or a part of one.
    points: FxHashMap<Point, &'a JsPath<'a>>,
    aliases: FxHashMap<VariableId, &'a JsPath<'a>>,
    /// The strings that are given to the library as keys.
    keys: FxHashSet<&'a str>,
    classes: classes::Classes<'a>,
    conversions: conversions::Conversions,
    globals: globals::Globals<'a>,
    /// Whether the text adds a listener for `error` to the global object.
    listens_for_errors: bool,
    /// The calls of `Object.assign`, by any name.
    merges: Vec<Point>,
    models: models::Models<'a>,
    scripts: scripts::Scripts<'a>,
}

impl<'a> Lowering<'a> {
    /// Records that `variable` is bound by an external, whose occurrence is `bound`.
    pub(super) fn declare_binding(
        &mut self,
        external: &'a External<'a>,
        variable: VariableId,
        bound: Point,
    ) {
        let Some(target) = self.target_of(external) else { return };
        let placeholder = match self.builder.form(bound) {
            Form::Foreign(_) => Some(bound),
            Form::Operation { operands, .. } => operands.first().copied(),
            _ => None,
        };
        let (receiver, result) = self.declared_classes(external.ty);
        // A method with a scope is called on a member of its first argument.
        let is_scoped = matches!(target, Target::Method(_)) && scope_of(external).next().is_some();
        let receiver = receiver.filter(|_| !is_scoped);
        let (ty, is_plain) = (self.type_of(bound), self.is_plain(external));
        let unit = self.context.setting.unit;
        let binding = Binding {
            external,
            target,
            ty,
            variable,
            unit,
            placeholder,
            receiver,
            result,
            is_plain,
        };
        self.facts(variable).binding = Some(BindingId::new(self.javascript.bindings.len()));
        self.javascript.bindings.push(binding);
        if let Target::Value(path) | Target::Function(path) = target {
            self.add_global(path, matches!(target, Target::Value(_)));
            self.javascript.aliases.insert(variable, path);
        }
    }

    pub(super) fn link_javascript(&mut self) {
        let bindings = self.javascript.bindings.clone();
        bindings.iter().for_each(|binding| self.learn_classes(binding));
        self.link_merges();
        self.find_written_fields();
        for binding in &bindings {
            self.name_binding(binding);
            self.name_parameters(binding);
            if let Some(placeholder) = binding.placeholder
                && let Some(body) = self.linked_value(binding, placeholder)
            {
                let bound = self.unit();
                self.builder.replace(placeholder, Form::Let { pattern: Pattern::Any, bound, body });
            } else {
                binding.placeholder.into_iter().for_each(|it| self.name_unmodelled(binding, it));
                self.name_handle_maker(binding);
            }
        }
        self.link_uses();
        self.link_scripts();
        let reads_page = self.link_page_reads();
        self.link_conversions(reads_page);
        self.link_uncaught();
        self.name_library();
        let keys = crate::groups::sorted(self.javascript.keys.iter().copied());
        self.builder.javascript().keys = keys.iter().map(|key| self.builder.intern(key)).collect();
        self.prelude.append(&mut self.javascript.declarations);
    }

    /// What the binding stands for, if that is more than unknown code of its own.
    fn linked_value(&mut self, binding: &Binding<'a>, placeholder: Point) -> Option<Point> {
        if let Some(value) = self.script_member(binding) {
            return Some(value);
        }
        match binding.target {
            Target::Value(path) => self.shared_value(path),
            _ if !binding.is_plain => None,
            _ => self
                .modelled(binding, placeholder)
                .or_else(|| self.adopted(binding, placeholder))
                .or_else(|| self.method_of_object(binding)),
        }
    }
}
