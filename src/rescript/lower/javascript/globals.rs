//! Gives all bindings of one JavaScript value one value, and follows what is written to it.
//!
//! Most such values are opaque. The few that hold unrelated things, such as `window`, are records
//! with a field for each member that the program names, so that their members stay apart.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::emit::{application, construct, get, operation, set};
use super::super::externals::declared_parameters;
use super::super::statements::Statement;
use super::super::types::is_passed;
use super::super::{Lowering, Origin};
use super::Binding;
use super::names::{JsPath, Target, scope_of};
use crate::ir::{Argument, Field, Form, Literal, Named, Part, Pattern, Point, Shape, VariableId};
use crate::rescript::syntax::ast::External;

const NAMESPACES: [&str; 6] =
    ["window", "document", "navigator", "process", "process.env", "import.meta.env"];

/// What `window` leads to even where the text does not show it, as in `page => page["location"]`.
const STATE_OF_WINDOW: [&str; 4] = ["localStorage", "sessionStorage", "location", "history"];

/// The objects whose methods give back nothing of what earlier calls were given.
const FORGETFUL: [&str; 5] =
    ["console", "crypto", "crypto.subtle", "process.stdout", "process.stderr"];

#[derive(Default)]
struct Global<'a> {
    members: BTreeMap<&'a str, &'a JsPath<'a>>,
    /// How many externals bind it as a value, through which it can be written to.
    holders: usize,
    variable: Option<VariableId>,
}

#[derive(Default)]
pub struct Globals<'a> {
    by_name: FxHashMap<&'a str, Global<'a>>,
    /// The reads of externals. JavaScript looks the name up anew at each.
    uses: Vec<(Point, VariableId)>,
    /// The reads of a member of a global that the text shows, such as `window["location"]`.
    members: Vec<(Point, &'a JsPath<'a>)>,
    /// The callees of the calls by `@send` whose receiver the text shows to be a global.
    methods: Vec<(Point, Binding<'a>, &'a JsPath<'a>)>,
    written: FxHashSet<Field>,
}

impl<'a> Lowering<'a> {
    pub(super) fn add_global(&mut self, mut path: &'a JsPath<'a>, is_held: bool) {
        let globals = &mut self.javascript.globals.by_name;
        globals.entry(path.text).or_default().holders += usize::from(is_held);
        while let Some((parent, name)) = path.parent {
            globals.entry(parent.text).or_default().members.insert(name, path);
            path = parent;
        }
    }

    pub(in super::super) fn note_read(&mut self, read: Point, variable: VariableId) {
        if let Some(&path) = self.javascript.aliases.get(&variable) {
            self.javascript.points.insert(read, path);
            if self.facts(variable).binding.is_some() {
                self.javascript.globals.uses.push((read, variable));
            }
        }
    }

    pub(in super::super) fn note_alias(&mut self, variable: VariableId, bound: Point) {
        if let Some(&path) = self.javascript.points.get(&bound) {
            self.javascript.aliases.insert(variable, path);
        }
    }

    /// Notes the read of a field, whose target may be a global.
    pub(in super::super) fn note_field(&mut self, read: Point) {
        if let &Form::Get { target, field: Field::Named(name), .. } = self.builder.form(read)
            && self.javascript.points.contains_key(&target)
        {
            let name = self.arena.alloc_str(self.builder.text(name));
            if let Some(path) = self.note_member(read, target, [&*name]) {
                self.javascript.globals.members.push((read, path));
            }
        }
    }

    fn note_member(
        &mut self,
        read: Point,
        target: Point,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a JsPath<'a>> {
        let target = *self.javascript.points.get(&target)?;
        let path = names.into_iter().try_fold(target, |it, name| self.member_path(it, name))?;
        self.add_global(path, false);
        self.javascript.points.insert(read, path);
        self.add_javascript_name(path.text, Named::Point(read), false);
        Some(path)
    }

    /// Notes a call of an external or of the library, whose first argument may be a global.
    pub(in super::super) fn note_call(&mut self, call: Point) {
        let Form::Application { function, arguments } = self.builder.form(call).clone() else {
            return;
        };
        let (&Form::Variable(callee), Some(receiver)) =
            (self.builder.form(function), arguments.first().map(|it| it.value))
        else {
            return;
        };
        let is_merge = self.facts(callee).is_merge || self.binds_merge(callee);
        if is_merge && arguments.len() > 1 && arguments.iter().all(|it| it.label.is_none()) {
            self.javascript.merges.push(call);
        }
        let key = arguments.get(1).and_then(|key| self.constant_text(key.value));
        let Some(binding) = self.facts(callee).binding else {
            if self.facts(callee).takes_selector {
                let mut arguments = arguments;
                self.narrow_selector("querySelector", arguments.first_mut());
                return self.builder.replace(call, Form::Application { function, arguments });
            }
            if let Some(key) = key.filter(|_| self.facts(callee).takes_key) {
                self.javascript.keys.insert(key);
                if arguments.len() == 2 {
                    self.note_member(call, receiver, [key]);
                }
            }
            return;
        };
        let binding = self.javascript.bindings[binding.index()];
        let scope = scope_of(binding.external);
        match binding.target {
            Target::Getter(name) => _ = self.note_member(call, receiver, scope.chain([name])),
            Target::Method(name) => {
                if let Some(path) = self.note_member(function, receiver, scope.chain([name])) {
                    self.note_listener(path, key);
                    self.javascript.globals.methods.push((function, binding, path));
                }
                let mut arguments = arguments;
                self.detach_namespace(&mut arguments[0], binding.external);
                self.narrow_selector(name, arguments.get_mut(1));
                self.builder.replace(call, Form::Application { function, arguments });
            }
            Target::Function(path @ &JsPath { parent: Some((_, name)), .. }) => {
                self.note_listener(path, self.constant_text(receiver));
                let mut arguments = arguments;
                self.narrow_selector(name, arguments.first_mut());
                self.builder.replace(call, Form::Application { function, arguments });
            }
            _ => {}
        }
    }

    /// Whether a variable is an external of `Object.assign` whose first argument is the target. It
    /// is not where a constant comes before it.
    fn binds_merge(&mut self, variable: VariableId) -> bool {
        let Some(binding) = self.facts(variable).binding else { return false };
        let binding = self.javascript.bindings[binding.index()];
        matches!(binding.target, Target::Function(path) if path.text == "Object.assign")
            && declared_parameters(binding.external.ty).iter().all(is_passed)
    }

    fn note_listener(&mut self, function: &JsPath, kind: Option<&str>) {
        self.javascript.listens_for_errors |=
            (function.text, kind) == ("addEventListener", Some("error"));
    }

    fn constant_text(&self, point: Point) -> Option<&'a str> {
        let &Form::Constant(Literal::String(text)) = self.builder.form(point) else { return None };
        Some(self.arena.alloc_str(self.builder.text(text)))
    }

    /// A method of `window` is a global function, which gets no other global by being called.
    /// One with a scope gets only the member that the scope starts with.
    fn detach_namespace(&mut self, receiver: &mut Argument, method: &External<'a>) {
        let Some(&path) = self.javascript.points.get(&receiver.value) else { return };
        if !NAMESPACES.contains(&path.text) {
            return;
        }
        let scope: Vec<&str> = scope_of(method).collect();
        let is_of_namespace = scope.iter().all(|name| NAMESPACES.contains(name));
        let form = if is_of_namespace {
            Form::Let { pattern: Pattern::Any, bound: receiver.value, body: self.receiver(path) }
        } else {
            let field = self.property(scope[0]);
            let member = self.glue(get(receiver.value, field));
            construct(Shape::Record, [(field, member)])
        };
        receiver.value = self.glue(form);
    }

    /// The page's model keeps elements apart by id, so the selector `#id` becomes that id. Any other
    /// selector may find any element, so it is computed, which makes it no constant key.
    fn narrow_selector(&mut self, function: &str, selector: Option<&mut Argument>) {
        let Some(selector) = selector else { return };
        let Some(text) = self.constant_text(selector.value) else { return };
        let is_id = |id: &str| id.chars().all(|it| it.is_alphanumeric() || "-_".contains(it));
        match (function, text.strip_prefix('#')) {
            ("querySelector", Some(id)) if is_id(id) => {
                let id = Literal::String(self.builder.intern(id));
                self.builder.replace(selector.value, Form::Constant(id));
            }
            ("querySelector", _) => {
                let concatenate = self.builtin("++");
                selector.value = self.glue(operation(concatenate, [selector.value]));
            }
            _ => {}
        }
    }

    /// A write to a field, through the model named `set .NAME` if there is one.
    pub(in super::super) fn assignment(&mut self, target: Point, name: &str, value: Point) -> Form {
        let is_model = self.context.setting.origin == Origin::Model;
        let is_window = self.javascript.points.get(&target).is_some_and(|it| it.is_window());
        self.javascript.listens_for_errors |= is_window && name == "onerror";
        match self.javascript_model(&format!("set .{name}")).filter(|_| !is_model) {
            Some(model) => {
                let setter = self.model_variable(model);
                application(self.read(setter), [target, value])
            }
            None => set(target, self.property(name), None, value),
        }
    }

    pub(in super::super) fn is_global(&self, point: Point) -> bool {
        self.javascript.points.contains_key(&point)
    }

    /// A model's own binding of a global value, such as `location`. A namespace has to wait for
    /// its members, so it is linked as the program's bindings are.
    pub(in super::super) fn global_of_model(
        &mut self,
        external: &'a External<'a>,
    ) -> Option<Point> {
        let Target::Value(path) = self.target_of(external)? else { return None };
        if NAMESPACES.contains(&path.text) {
            return None;
        }
        self.add_global(path, true);
        let variable = self.global_variable(path);
        Some(self.read(variable))
    }

    /// What the method of a global gets as its receiver.
    pub(super) fn receiver(&mut self, path: &'a JsPath<'a>) -> Point {
        if NAMESPACES.contains(&path.text) {
            let unknown = self.foreign(path.text);
            return self.glue(unknown);
        }
        self.current_value(path)
    }

    /// Unknown code that also gets the object whose method it is, as `performance.mark` gets
    /// `performance`. By convention a name with a capital is a class, whose functions keep nothing.
    pub(super) fn method_of_object(&mut self, binding: &Binding<'a>) -> Option<Point> {
        let Target::Function(path @ &JsPath { parent: Some((object, _)), .. }) = binding.target
        else {
            return None;
        };
        let has_state = object.is_global()
            && object.parent?.1.starts_with(char::is_lowercase)
            && !NAMESPACES.contains(&object.text)
            && !FORGETFUL.contains(&object.text);
        has_state.then_some(())?;
        self.adapter(binding, |this, arguments| {
            let (unknown, object) = (this.foreign(path.text), this.current_value(object));
            let unknown = this.glue(unknown);
            this.glue(application(unknown, std::iter::once(object).chain(arguments)))
        })
    }

    /// The value that a binding starts with, unless nothing else can get at it.
    pub(super) fn shared_value(&mut self, path: &'a JsPath<'a>) -> Option<Point> {
        let global = &self.javascript.globals.by_name[path.text];
        let is_shared = global.holders > 1
            || !global.members.is_empty()
            || NAMESPACES.contains(&path.text)
            || path.parent.is_some_and(|(parent, _)| self.is_held(parent))
            || self.javascript.scripts.assigns(path.text)
            || self.javascript_model(path.text).is_some();
        is_shared.then(|| {
            let variable = self.global_variable(path);
            self.read(variable)
        })
    }

    fn global_variable(&mut self, path: &'a JsPath<'a>) -> VariableId {
        let global = self.javascript.globals.by_name.entry(path.text).or_default();
        if let Some(variable) = global.variable {
            return variable;
        }
        let variable = match self.javascript_model(path.text) {
            Some(model) if !model.is_variadic => self.model_variable(model),
            _ => self.define_global(path),
        };
        self.javascript.globals.by_name.entry(path.text).or_default().variable = Some(variable);
        variable
    }

    fn define_global(&mut self, path: &'a JsPath<'a>) -> VariableId {
        let (variable, unknown) = (self.hidden_variable(path.text), self.foreign(path.text));
        let unknown = self.glue(unknown);
        if !NAMESPACES.contains(&path.text) {
            self.prelude.push(Statement::glue(variable, unknown));
            return variable;
        }
        for name in STATE_OF_WINDOW.into_iter().filter(|_| path.is_window()) {
            self.member_path(path, name).into_iter().for_each(|it| self.add_global(it, false));
        }
        let members = self.javascript.globals.by_name[path.text].members.clone();
        let part = |(name, member): (&'a str, &'a JsPath<'a>)| {
            let (field, member) = (self.property(name), self.global_variable(member));
            Part { field, mutable: self.is_written(name), value: self.read(member) }
        };
        let parts = members.into_iter().map(part).collect();
        let record =
            self.glue(Form::Construct { shape: Shape::Record, base: Some(unknown), parts });
        // The outside calls what is stored here, such as `window.onload`.
        let export = Form::Export(self.read(variable));
        let export = self.glue(export);
        self.prelude.extend([Statement::glue(variable, record), Statement::effect(export)]);
        variable
    }

    pub(super) fn find_written_fields(&mut self) {
        let mut written = FxHashSet::default();
        for form in self.builder.forms() {
            if let &Form::Set { field, key, .. } = form {
                written.insert(match key.map(|key| self.builder.form(key)) {
                    Some(&Form::Constant(Literal::String(name))) => Field::Named(name),
                    _ => field,
                });
            }
        }
        self.javascript.globals.written = written;
    }

    fn is_written(&mut self, name: &str) -> bool {
        let field = self.property(name);
        self.javascript.globals.written.contains(&field) || self.javascript.keys.contains(name)
    }

    /// Whether the program can get at the object, and so write to it.
    fn is_held(&self, path: &JsPath) -> bool {
        self.javascript.globals.by_name.get(path.text).is_some_and(|it| it.holders > 0)
            || path.parent.is_some_and(|(parent, _)| self.is_held(parent))
    }

    /// Whether a write by the program may change what the path gives.
    pub(super) fn may_change(&mut self, path: &'a JsPath<'a>, is_function: bool) -> bool {
        let Some((parent, name)) = path.parent else { return false };
        self.is_held(parent)
            && (is_function || self.javascript_model(path.text).is_none())
            && (self.is_written(name)
                || (!is_function && !parent.is_window() && parent.is_global())
                || self.may_change(parent, true))
    }

    pub(super) fn current_value(&mut self, path: &'a JsPath<'a>) -> Point {
        match path.parent {
            Some((parent, name)) if self.may_change(path, false) => {
                let form = get(self.current_value(parent), self.property(name));
                self.glue(form)
            }
            _ => {
                let variable = self.global_variable(path);
                self.read(variable)
            }
        }
    }

    pub(super) fn link_uses(&mut self) {
        for (read, variable) in std::mem::take(&mut self.javascript.globals.uses) {
            let Some(binding) = self.facts(variable).binding else { continue };
            let binding = self.javascript.bindings[binding.index()];
            let path = self.javascript.aliases[&variable];
            let is_function = matches!(binding.target, Target::Function(_));
            let mut current = match self.script_of(&binding) {
                Some(script) if !is_function => {
                    let script = self.read(script);
                    self.contents(script)
                }
                None if self.may_change(path, is_function) => self.current_value(path),
                None if self.javascript.scripts.assigns(path.text) => {
                    let global = self.current_value(path);
                    self.contents(global)
                }
                _ => continue,
            };
            if is_function {
                let call = |this: &mut Self, it| this.glue(application(current, it));
                current = self.adapter(&binding, call).unwrap_or(current);
            } else if self.types.is_scalar(binding.ty) {
                current = self.scalar(current);
            }
            let declared = self.read(variable);
            let either = self.choice(vec![declared, current]);
            self.builder.replace(read, either);
        }
        for (callee, binding, path) in std::mem::take(&mut self.javascript.globals.methods) {
            // The declared method stays a callee, since policies name it.
            if binding.is_plain
                && let Some(modelled) = self.modelled_member(&binding, path)
            {
                let declared = self.glue(self.builder.form(callee).clone());
                let either = self.choice(vec![declared, modelled]);
                self.builder.replace(callee, either);
            }
        }
        for (read, path) in std::mem::take(&mut self.javascript.globals.members) {
            if let Some(method) = self.method_of_global(path) {
                let bound = self.glue(self.builder.form(read).clone());
                self.builder
                    .replace(read, Form::Let { pattern: Pattern::Any, bound, body: method });
            }
        }
    }

    /// A part of an opaque value, which depends on all that the value has been given.
    fn contents(&mut self, opaque: Point) -> Point {
        let read = get(opaque, self.property("[[contents]]"));
        self.glue(read)
    }

    /// The model of a function that is read as a field, as in `window["localStorage"]["getItem"]`.
    fn method_of_global(&mut self, path: &'a JsPath<'a>) -> Option<Point> {
        if let Some(model) = self.javascript_model(path.text) {
            let variable = self.model_variable(model);
            return (!model.is_variadic).then(|| self.read(variable));
        }
        let (parent, name) = path.parent.filter(|(parent, _)| parent.is_global())?;
        let model = self.javascript_model(&format!(".{name}")).filter(|it| !it.is_variadic)?;
        let method = self.model_variable(model);
        let ty = self.facts(method).ty;
        let parameters = self.types.signature(ty)?.parameters.get(1..)?;
        Some(self.hidden_function(parameters, |this, operands| {
            let (method, receiver) = (this.read(method), this.receiver(parent));
            this.glue(application(method, std::iter::once(receiver).chain(operands)))
        }))
    }
}
