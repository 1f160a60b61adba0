//! Finds the model of a JavaScript name: see [`Lowering::javascript_model`].
//!
//! `@js("fetch")` makes a definition the model of that name, with JavaScript's order of arguments.
//! A name with `*` in it is a pattern, which serves the functions that have no model of their own.
//! `@binds("console.log")` only says which JavaScript a function of the library is, for policies.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use wildmatch::WildMatch;

use super::super::deferred::DeferredId;
use super::super::meaning::{Unit, Value};
use super::super::units::MODELS;
use super::super::{Lowering, attribute};
use super::names::strings_of;
use crate::ir::{Named, VariableId};
use crate::rescript::syntax::ast::Attributes;

/// The built-in models that mention each name, found without parsing them.
static MENTIONS: LazyLock<FxHashMap<&str, Vec<usize>>> = LazyLock::new(|| {
    let mut mentions: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (index, (_, text)) in MODELS.iter().enumerate() {
        let payloads = ["@js(", "@binds("].into_iter().flat_map(|start| text.split(start).skip(1));
        let payloads = payloads.filter_map(|rest| rest.split(')').next());
        for name in payloads.flat_map(|payload| payload.split('"').skip(1).step_by(2)) {
            mentions.entry(name).or_default().push(index);
        }
    }
    mentions
});

static PATTERNS: LazyLock<Vec<(&str, WildMatch)>> = LazyLock::new(|| {
    let patterns = MENTIONS.keys().filter(|name| name.contains('*'));
    patterns.map(|&pattern| (pattern, WildMatch::new(pattern))).collect()
});

#[derive(Clone, Copy, PartialEq)]
pub struct Model<'a> {
    definition: DeferredId,
    /// Whether its last parameter is an array of the remaining arguments.
    pub is_variadic: bool,
    /// From `@class`: what a constructor makes, or what a function takes as its first argument.
    pub class: Option<&'a str>,
    /// From `@makes`: the class of a function's result.
    pub makes: Option<&'a str>,
}

#[derive(Default)]
pub struct Models<'a> {
    by_name: FxHashMap<&'a str, Model<'a>>,
    /// Those of the project's own models.
    patterns: Vec<(&'a str, WildMatch)>,
    /// Each function of the library that is a binding: its JavaScript name and its qualified name.
    library: Vec<(&'a str, &'a str, DeferredId)>,
}

impl<'a> Lowering<'a> {
    /// Reads the attributes of a model's definition.
    pub(in super::super) fn register_model(
        &mut self,
        name: &'a str,
        attributes: Attributes<'a>,
        value: Value<'a>,
    ) {
        let Value::Deferred(definition) = value else { return };
        let is_variadic = attribute(attributes, "variadic").is_some();
        let class = strings_of(attribute(attributes, "class")).next();
        let makes = strings_of(attribute(attributes, "makes")).next();
        let is_own = self.project_model(self.context.setting.unit).is_some();
        for name in strings_of(attribute(attributes, "js")) {
            if is_own && name.contains('*') {
                self.javascript.models.patterns.push((name, WildMatch::new(name)));
            }
            let model = Model { definition, is_variadic, class, makes };
            self.javascript.models.by_name.entry(name).or_insert(model);
        }
        for bound in strings_of(attribute(attributes, "binds")) {
            let path = self.join(self.context.setting.path, name);
            self.javascript.models.library.push((bound, path, definition));
        }
    }

    pub(super) fn javascript_model(&mut self, name: &str) -> Option<Model<'a>> {
        self.read_models_of(name);
        self.javascript.models.by_name.get(name).copied()
    }

    /// The model of the name itself, or else of the longest pattern that fits it. Most patterns
    /// stand for functions that call nothing back, so only one with `**` fits one that `takes_callback`.
    pub(super) fn function_model(&mut self, name: &str, takes_callback: bool) -> Option<Model<'a>> {
        self.javascript_model(name).or_else(|| {
            let longest = |patterns: &[(&'a str, WildMatch)]| {
                (patterns.iter())
                    .filter(|(text, it)| {
                        it.matches(name) && (text.contains("**") || !takes_callback)
                    })
                    .map(|it| it.0)
                    .max_by_key(|&text| (text.len(), text))
            };
            let pattern =
                longest(&self.javascript.models.patterns).or_else(|| longest(&PATTERNS))?;
            self.javascript_model(pattern)
        })
    }

    pub(super) fn model_variable(&mut self, model: Model<'a>) -> VariableId {
        self.force_deferred(model.definition)
    }

    fn read_models_of(&mut self, name: &str) {
        for &index in MENTIONS.get(name).into_iter().flatten() {
            self.force_unit(Unit::Model(index));
        }
    }

    /// Gives the library's functions their JavaScript names. A function that is not used is listed
    /// too if another binding of its name is, so that `Console.log` can stand for `Js.log`.
    pub(super) fn name_library(&mut self) {
        for (name, _, definition) in self.javascript.models.library.clone() {
            if let Some(variable) = self.deferred[definition.index()].variable {
                self.add_javascript_name(name, Named::Variable(variable), true);
            }
        }
        let used = self.builder.javascript().bindings.iter().map(|binding| binding.name);
        let used = crate::groups::sorted(used);
        for &name in &used {
            let name = self.builder.text(name).to_owned();
            self.read_models_of(&name);
        }
        for (name, path, _) in std::mem::take(&mut self.javascript.models.library) {
            let name = self.builder.intern(name);
            if used.binary_search(&name).is_ok() {
                let path = self.builder.intern(path);
                self.builder.javascript().spellings.push((path, name));
            }
        }
    }
}
