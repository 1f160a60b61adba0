//! The JavaScript name of an external, and the names that policies get from it.

use super::super::externals::declared_parameters;
use super::super::types::{constant_of, is_passed, label_of};
use super::super::{Lowering, attribute};
use super::Binding;
use super::classes::Class;
use crate::ir::{Form, JsBinding, JsParameter, Named, Point, Unmodelled};
use crate::rescript::syntax::ast::{self, Expr, ExprKind, External};

/// The names by which the global object is a member of itself.
pub const GLOBAL_OBJECT: [&str; 4] = ["window", "globalThis", "self", "global"];

/// Node's modules that are also globals.
const GLOBAL_MODULES: [&str; 2] = ["process", "console"];

/// A module, the global object, or a member of either at any depth.
pub struct JsPath<'a> {
    pub text: &'a str,
    /// The object that it is a member of, and its name there.
    pub parent: Option<(&'a JsPath<'a>, &'a str)>,
}

pub const WINDOW: &JsPath = &JsPath { text: GLOBAL_OBJECT[0], parent: None };

impl JsPath<'_> {
    pub fn is_window(&self) -> bool {
        self.parent.is_none() && self.text == WINDOW.text
    }

    pub fn is_global(&self) -> bool {
        self.parent.map_or(self.is_window(), |(parent, _)| parent.is_global())
    }
}

/// What an external binds.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    Value(&'a JsPath<'a>),
    Function(&'a JsPath<'a>),
    Constructor(&'a JsPath<'a>),
    /// `@send`
    Method(&'a str),
    /// `@get`
    Getter(&'a str),
}

/// Longer paths are cut here, so that a chain of field reads costs no more than its length.
const MAX_PATH_BYTES: usize = 200;

impl<'a> Lowering<'a> {
    /// `None` for an external that is not a name, such as a cast or `@obj`.
    pub(super) fn target_of(&mut self, external: &'a External<'a>) -> Option<Target<'a>> {
        let has = |name| attribute(external.attributes, name).is_some();
        let is_nameless = ["obj", "set", "get_index", "set_index"].into_iter().any(has);
        if is_nameless || external.primitive.starts_with(['%', '#', '?']) {
            return None;
        }
        let name =
            if external.primitive.is_empty() { external.name.text } else { external.primitive };
        if has("get") {
            return Some(Target::Getter(name));
        }
        if has("send") || has("send.pipe") {
            return Some(Target::Method(name));
        }
        let (root, name) = match attribute(external.attributes, "module") {
            None => (WINDOW, Some(name)),
            Some(module) => match imported_from(module) {
                Some(module) => (self.module_path(module), Some(name)),
                None => (self.module_path(name), None),
            },
        };
        let mut names = scope_of(external).chain(name).flat_map(|names| names.split('.'));
        let path = names.try_fold(root, |parent, name| self.member_path(parent, name))?;
        Some(match declared_parameters(external.ty) {
            _ if has("new") => Target::Constructor(path),
            [] => Target::Value(path),
            _ => Target::Function(path),
        })
    }

    fn module_path(&self, module: &'a str) -> &'a JsPath<'a> {
        let text = module.strip_prefix("node:").unwrap_or(module);
        let parent = GLOBAL_MODULES.contains(&text).then_some((WINDOW, text));
        self.arena.alloc(JsPath { text, parent })
    }

    /// A module's default export counts as the module, since that is what CommonJS makes it.
    pub(super) fn member_path(
        &self,
        parent: &'a JsPath<'a>,
        name: &'a str,
    ) -> Option<&'a JsPath<'a>> {
        let is_module = parent.parent.is_none() || GLOBAL_MODULES.contains(&parent.text);
        match (parent.text, name) {
            ("document", "location") | ("buffer", "Buffer") | ("perf_hooks", "performance") => {
                return self.member_path(WINDOW, name);
            }
            ("document", "URL" | "documentURI") => {
                return self.member_path(self.member_path(WINDOW, "location")?, "href");
            }
            _ => {}
        }
        let text = match parent.is_window() {
            true if GLOBAL_OBJECT.contains(&name) => return Some(parent),
            true => name,
            false if is_module && name == "default" => return Some(parent),
            false if parent.text.len() > MAX_PATH_BYTES => return None,
            false => self.join(parent.text, name),
        };
        Some(self.arena.alloc(JsPath { text, parent: Some((parent, name)) }))
    }

    pub(super) fn name_binding(&mut self, binding: &Binding<'a>) {
        // With a constant argument it is one use of the function, and not the function itself.
        let is_whole = declared_parameters(binding.external.ty).iter().all(is_passed);
        let named = Named::Variable(binding.variable);
        match binding.target {
            Target::Value(path) | Target::Function(path) | Target::Constructor(path) => {
                self.add_javascript_name(path.text, named, is_whole);
            }
            Target::Method(name) => {
                self.add_javascript_name(&format!(".{name}"), named, false);
                for class in self.class_names(binding.receiver) {
                    let name = format!("{class}.prototype.{name}");
                    self.add_javascript_name(&name, named, is_whole);
                }
            }
            Target::Getter(_) => {}
        }
    }

    /// Records the order in which JavaScript gets the arguments, by which a policy picks one.
    pub(super) fn name_parameters(&mut self, binding: &Binding<'a>) {
        let declared = declared_parameters(binding.external.ty);
        let is_variadic = attribute(binding.external.attributes, "variadic").is_some();
        let parameters = declared.iter().enumerate().map(|(index, parameter)| {
            let label = label_of(parameter.label).map(|label| self.builder.intern(label));
            match binding.target {
                _ if !is_passed(parameter) => JsParameter::Constant(
                    constant_of(parameter).and_then(|it| self.attribute_constant(it)),
                ),
                Target::Method(_) if index == 0 => JsParameter::Receiver(label),
                _ if is_variadic && index + 1 == declared.len() => JsParameter::Rest(label),
                _ => JsParameter::Passed(label),
            }
        });
        let parameters: Box<_> = parameters.collect();
        if !parameters.is_empty() {
            self.builder.javascript().parameters.insert(binding.variable, parameters);
        }
    }

    /// Notes under which name an external that is unknown code could be modelled.
    pub(super) fn name_unmodelled(&mut self, binding: &Binding<'a>, placeholder: Point) {
        let Form::Foreign(foreign) = *self.builder.form(placeholder) else { return };
        let model = match (binding.target, &self.class_names(binding.receiver)[..]) {
            (Target::Value(path) | Target::Function(path), _) => path.text.to_owned(),
            (Target::Constructor(path), _) => format!("new {}", path.text),
            (Target::Method(name), [class]) => format!("{class}.prototype.{name}"),
            (Target::Method(name) | Target::Getter(name), _) => format!(".{name}"),
        };
        let (model, site) = (self.builder.intern(&model), self.builder.site(placeholder));
        self.builder.javascript().unmodelled.push(Unmodelled { foreign, model, site });
    }

    /// Notes an external with no model if it gives a record that is mostly methods, or if it is a
    /// package's and gives a value of an abstract type.
    pub(super) fn name_handle_maker(&mut self, binding: &Binding<'a>) {
        let is_of_package = match binding.target {
            Target::Function(path) | Target::Constructor(path) => !path.is_global(),
            target => matches!(target, Target::Method(_)),
        };
        let result = self.types.signature(binding.ty).map(|it| it.result).unwrap_or_default();
        let fields = self.types.fields(result).unwrap_or_default();
        let methods = fields.iter().filter(|it| self.types.signature(it.ty).is_some()).count();
        let is_abstract = matches!(binding.result, Some(Class::Declared(_)));
        if 2 * methods > fields.len() || is_of_package && is_abstract {
            self.builder.javascript().handle_makers.push(binding.variable);
        }
    }

    pub(super) fn add_javascript_name(&mut self, name: &str, named: Named, is_whole: bool) {
        let name = self.builder.intern(name);
        self.builder.javascript().bindings.push(JsBinding { name, named, is_whole });
    }
}

/// The module in `@module("name")` or `@module({from: "name"})`.
fn imported_from<'a>(module: &ast::Attribute<'a>) -> Option<&'a str> {
    let ExprKind::Record { fields, .. } = module.expr()?.kind else { return module.string() };
    string_of(fields.iter().find(|field| field.path.name.text == "from")?.value)
}

pub fn scope_of<'a>(external: &External<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    strings_of(attribute(external.attributes, "scope"))
}

/// The payload of an attribute that takes a string, or a tuple of them.
pub fn strings_of<'a>(
    attribute: Option<&ast::Attribute<'a>>,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let names = match attribute.and_then(ast::Attribute::expr) {
        Some(&Expr { kind: ExprKind::Tuple(names), .. }) => names,
        Some(name) => std::slice::from_ref(name),
        None => &[],
    };
    names.iter().filter_map(string_of)
}

fn string_of<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    match expr.kind {
        ExprKind::Literal(ast::Literal::String(text))
        | ExprKind::Template { texts: &[text], .. } => Some(text),
        _ => None,
    }
}
