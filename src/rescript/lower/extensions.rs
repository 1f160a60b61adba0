//! Lowers `%raw` and other extensions to calls of unknown code: see [`Lowering::extension`].

use super::Lowering;
use super::emit::application;
use super::meaning::{Meaning, Module, Namespace, Value};
use super::statements::Statement;
use super::types::Ty;
use crate::ir::{Form, Literal, Point};
use crate::rescript::syntax::ast::{Extension, Payload};
use crate::source::Span;

/// The identifiers in a text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|it| !it.is_empty())
}

impl<'a> Lowering<'a> {
    pub(super) fn extension(&mut self, extension: &'a Extension<'a>, span: Span) -> Point {
        let name = extension.name.text.strip_prefix("bs.").unwrap_or(extension.name.text);
        let text = extension.string();
        let literal = text.and_then(|text| text.trim().strip_prefix('/')?.rsplit_once('/'));
        let form = match (name, text.map(str::trim), literal) {
            ("re", _, Some((pattern, flags))) => self.regular_expression(pattern, flags),
            ("raw", Some("undefined"), _) | ("debugger", None, _) => Form::Constant(Literal::Unit),
            ("raw", Some("null"), _) => Form::Constant(Literal::Null),
            ("todo", ..) => self.throw_at("Todo", span),
            _ => {
                let operands = match (text, extension.payload) {
                    (Some(text), _) => self.mentioned(text),
                    (None, Payload::Items(items @ [_, ..])) => {
                        vec![self.block(items, Ty::Unknown, span)]
                    }
                    (None, _) => Vec::new(),
                };
                let unknown = self.foreign(&format!("%{name}"));
                if operands.is_empty() {
                    unknown
                } else {
                    application(self.glue(unknown), operands)
                }
            }
        };
        let is_script = name == "raw" && !matches!(form, Form::Constant(_));
        let point = self.add(form, span);
        if let Some(text) = text.filter(|_| is_script) {
            self.note_script(point, text);
        }
        point
    }

    /// Reads the values and inner modules of the program whose names are in the text.
    fn mentioned(&mut self, text: &'a str) -> Vec<Point> {
        let mut names: Vec<_> = words(text).collect();
        names.sort_unstable();
        names.dedup();
        let mut reads = Vec::new();
        for name in names {
            if let Some(value @ (Value::Variable(_) | Value::Member(..))) = self.known_value(name) {
                reads.push(self.read_value(value, None));
            } else if let Some(entry) = self.context.scope.get((Namespace::Module, name))
                && let Meaning::Module(module @ (Module::Structure(_) | Module::Record(_))) =
                    entry.meaning
            {
                reads.push(self.pack(module, None));
            }
        }
        reads
    }

    /// `%%name(…)`
    pub(super) fn extension_item(
        &mut self,
        extension: &'a Extension<'a>,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let name = extension.name.text;
        let mark = self.context.scope.mark();
        match extension.payload {
            Payload::Items(items) if !items.is_empty() && extension.expr().is_none() => {
                crate::stack::grow(|| items.iter().for_each(|item| self.item(item, out)));
            }
            _ if self.is_program() => out.push(Statement::effect(self.extension(extension, span))),
            _ => {}
        }
        match name {
            "private" => self.make_private(mark),
            "raw" | "bs.raw" => self.note_declarations(extension.string().unwrap_or_default()),
            // It may define anything.
            _ => self.include(Module::Unknown(self.context.setting.path)),
        }
    }
}
