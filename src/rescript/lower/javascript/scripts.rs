//! Follows the state that raw JavaScript keeps.
//!
//! ```rescript
//! %%raw(`let kept; function remember(x) { kept = x }; function recall() { return kept }`)
//! @val external remember: int => unit = "remember"
//! @val external recall: unit => int = "recall"
//! ```
//!
//! A file's `%%raw` blocks are one opaque value, its *script*. An external or a `%raw` that uses a
//! name which they declare is a part of that value, so what one call is given, another may give.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::Lowering;
use super::super::emit::{application, set};
use super::super::extensions::words;
use super::super::meaning::Unit;
use super::super::statements::Statement;
use super::Binding;
use super::names::{GLOBAL_OBJECT, JsPath, Target, WINDOW};
use crate::ir::{Field, Form, Pattern, Point, VariableId};

const DECLARING_WORDS: [&str; 5] = ["let", "var", "const", "function", "class"];

/// The globals that hold state, and that raw code reaches by their bare names.
const STORES: [&str; 2] = ["localStorage", "sessionStorage"];

#[derive(Default)]
pub struct Scripts<'a> {
    /// Each piece of raw code, with its file.
    pieces: Vec<(Point, Unit, &'a str)>,
    declared: FxHashSet<(Unit, &'a str)>,
    /// The members of the global object that raw code assigns.
    assigned: FxHashSet<&'a str>,
    variables: FxHashMap<Unit, VariableId>,
}

impl Scripts<'_> {
    pub fn assigns(&self, global: &str) -> bool {
        self.assigned.contains(global)
    }
}

/// The names that follow `window.` or its like, and the stores.
fn globals_in(text: &str) -> Vec<&str> {
    let after = |object| text.split(object).skip(1).filter_map(|rest| rest.strip_prefix('.'));
    let members = GLOBAL_OBJECT.into_iter().flat_map(after).filter_map(|rest| words(rest).next());
    crate::groups::sorted(members.chain(words(text).filter(|word| STORES.contains(word))))
}

fn is_assigned(name: &str, text: &str) -> bool {
    let mut rests = text.split(name).skip(1).map(|rest| rest.trim_start_matches([' ', '?', '|']));
    rests.any(|rest| rest.starts_with('=') && !rest.starts_with("=="))
}

/// The names that are declared outside all braces.
fn declared_in(text: &str) -> Vec<&str> {
    let (mut depth, mut names) = (0_usize, Vec::new());
    for piece in text.split_inclusive(['{', '}']) {
        if depth == 0 {
            let pairs = words(piece).zip(words(piece).skip(1));
            names.extend(pairs.filter(|(word, _)| DECLARING_WORDS.contains(word)).map(|it| it.1));
        }
        depth = if piece.ends_with('{') { depth + 1 } else { depth.saturating_sub(1) };
    }
    names
}

impl<'a> Lowering<'a> {
    pub(in super::super) fn note_script(&mut self, point: Point, text: &'a str) {
        let (scripts, unit) = (&mut self.javascript.scripts, self.context.setting.unit);
        scripts.pieces.push((point, unit, text));
        scripts.assigned.extend(globals_in(text).into_iter().filter(|it| is_assigned(it, text)));
    }

    /// Notes what a `%%raw` declares for the rest of its file.
    pub(in super::super) fn note_declarations(&mut self, text: &'a str) {
        let unit = self.context.setting.unit;
        let names = declared_in(text).into_iter().map(|name| (unit, name));
        self.javascript.scripts.declared.extend(names);
    }

    fn script(&mut self, unit: Unit) -> VariableId {
        if let Some(&variable) = self.javascript.scripts.variables.get(&unit) {
            return variable;
        }
        let (variable, unknown) = (self.hidden_variable("script"), self.foreign("%raw"));
        let made = application(self.glue(unknown), []);
        let made = self.glue(made);
        self.prelude.push(Statement::glue(variable, made));
        self.javascript.scripts.variables.insert(unit, variable);
        variable
    }

    /// The script that declares what the external binds.
    pub(super) fn script_of(&mut self, binding: &Binding<'a>) -> Option<VariableId> {
        let (Target::Value(mut path) | Target::Function(mut path) | Target::Constructor(mut path)) =
            binding.target
        else {
            return None;
        };
        while let Some((parent, _)) = path.parent.filter(|(parent, _)| !parent.is_window()) {
            path = parent;
        }
        let is_declared = self.javascript.scripts.declared.contains(&(binding.unit, path.text));
        (is_declared && path.is_global()).then(|| self.script(binding.unit))
    }

    pub(super) fn script_member(&mut self, binding: &Binding<'a>) -> Option<Point> {
        let script = self.script_of(binding)?;
        let member = self.adapter(binding, |this, arguments| {
            let script = this.read(script);
            this.glue(application(script, arguments))
        });
        Some(member.unwrap_or_else(|| self.read(script)))
    }

    /// Makes each piece of raw code a part of the script and of the globals that it names.
    pub(super) fn link_scripts(&mut self) {
        for (point, unit, text) in std::mem::take(&mut self.javascript.scripts.pieces) {
            let mut shared = Vec::new();
            if words(text).any(|word| self.javascript.scripts.declared.contains(&(unit, word))) {
                let script = self.script(unit);
                shared.push(self.read(script));
            }
            for name in globals_in(text) {
                let path = self.member_path(WINDOW, name).filter(|it| self.is_state(it));
                shared.extend(path.map(|path| self.current_value(path)));
            }
            if !shared.is_empty() {
                self.join_script(point, shared);
            }
        }
    }

    /// Whether the program or its raw code may keep something in the global.
    fn is_state(&mut self, path: &'a JsPath<'a>) -> bool {
        STORES.contains(&path.text)
            || self.javascript.scripts.assigns(path.text)
            || self.may_change(path, true)
    }

    /// The raw code gets the shared values, may write to them, and may itself be any of them.
    fn join_script(&mut self, point: Point, shared: Vec<Point>) {
        let (own, state) = (self.hidden_variable("raw"), self.hidden_variable("state"));
        let (raw, shared) = (self.glue(self.builder.form(point).clone()), self.choice(shared));
        let shared = self.glue(shared);
        let call = application(self.read(own), [self.read(state)]);
        let (call, result) = (self.glue(call), self.hidden_variable("result"));
        let options = vec![self.read(result), self.read(state)];
        let either = self.choice(options);
        let write = set(self.read(state), Field::Element, Some(self.read(own)), self.read(result));
        let (write, either) = (self.glue(write), self.glue(either));
        let body = self.glue(Form::Let { pattern: Pattern::Any, bound: write, body: either });
        let body = self.glue(Form::Let { pattern: Pattern::Bind(result), bound: call, body });
        let body = self.glue(Form::Let { pattern: Pattern::Bind(state), bound: shared, body });
        self.builder.replace(point, Form::Let { pattern: Pattern::Bind(own), bound: raw, body });
    }
}
