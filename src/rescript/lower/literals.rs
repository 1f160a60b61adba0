//! Lowers constants, templates, and literals of arrays, lists and dictionaries.

use super::emit::{application, array, construct, operation, tuple, variant};
use super::types::{Container, Ty};
use super::{Lowering, Origin};
use crate::ir::{Field, Form, Literal, Part, Point, Shape};
use crate::rescript::syntax::ast::{self, Element, Entry, Expr, Path};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn literal(&mut self, literal: ast::Literal) -> Literal {
        match literal {
            ast::Literal::Unit => Literal::Unit,
            ast::Literal::Bool(truth) => Literal::Bool(truth),
            ast::Literal::Int(digits) => Literal::Int(integer(digits) as i32),
            ast::Literal::Float(digits) => Literal::Float(float(digits).to_bits()),
            ast::Literal::BigInt(digits) => {
                Literal::BigInt(self.builder.intern(&digits.replace('_', "")))
            }
            ast::Literal::Char(character) => Literal::Int(character as i32),
            ast::Literal::String(text) => Literal::String(self.builder.intern(text)),
        }
    }

    /// `__LINE__` and its like.
    pub(super) fn source_constant(&mut self, name: &str, span: Span) -> Option<Form> {
        let ((file, line, first), (_, _, last)) =
            (self.place_of(span.start), self.place_of(span.end));
        let text = match name {
            "__LINE__" => return Some(Form::Constant(Literal::Int(line))),
            "__POS__" => {
                let numbers = [line, first, last].map(|number| self.constant(Literal::Int(number)));
                return Some(tuple(std::iter::once(self.string(file)).chain(numbers)));
            }
            "__FILE__" => file.to_owned(),
            "__MODULE__" => file.strip_suffix(".res").unwrap_or(file).to_owned(),
            "__LOC__" => format!("File \"{file}\", line {line}, characters {first}-{last}"),
            _ => return None,
        };
        Some(Form::Constant(Literal::String(self.builder.intern(&text))))
    }

    pub(super) fn template(
        &mut self,
        tag: Option<&Path<'a>>,
        texts: &[&str],
        holes: &'a [Expr<'a>],
    ) -> Form {
        let is_plain =
            |tag: &Path| tag.modules.is_empty() && matches!(tag.name.text, "j" | "js" | "json");
        if let Some(tag) = tag.filter(|tag| !is_plain(tag)) {
            let function = self.path_expr(tag, tag.span());
            let texts = array(texts.iter().map(|text| self.string(text)));
            let holes = array(holes.iter().map(|hole| self.expr(hole)));
            return application(function, [self.glue(texts), self.glue(holes)]);
        }
        if let [text] = texts {
            return Form::Constant(Literal::String(self.builder.intern(text)));
        }
        let mut pieces = Vec::new();
        for (index, text) in texts.iter().enumerate() {
            pieces.extend((!text.is_empty()).then(|| self.string(text)));
            pieces.extend(holes.get(index).map(|hole| self.expr(hole)));
        }
        operation(self.builtin("++"), pieces)
    }

    pub(super) fn regular_expression(&mut self, pattern: &str, flags: &str) -> Form {
        let operands = [self.string(pattern), self.string(flags)];
        let compiled = operation(self.builtin("RegExp.fromString"), operands);
        if !flags.contains(['g', 'y']) {
            return compiled;
        }
        application(self.model_function(&["RegExp"], "withCursor"), [self.glue(compiled)])
    }

    pub(super) fn array_literal(&mut self, elements: &'a [Element<'a>], expected: Ty<'a>) -> Form {
        let ty = self.types.content(expected, Container::Array);
        if elements.iter().all(|element| !element.spread) {
            return array(elements.iter().map(|element| self.expr_as(element.value, ty)));
        }
        let runs = elements.chunk_by(|first, second| !first.spread && !second.spread);
        let pieces = array(runs.map(|run| match run {
            [Element { spread: true, value }] => self.expr_as(value, expected),
            _ => {
                let piece = self.array_literal(run, expected);
                self.glue(piece)
            }
        }));
        application(self.model_function(&["Array"], "flat"), [self.glue(pieces)])
    }

    pub(super) fn list_literal(
        &mut self,
        elements: &'a [Element<'a>],
        expected: Ty<'a>,
        span: Span,
    ) -> Point {
        let ty = self.types.content(expected, Container::List);
        let mut values: Vec<_> = (elements.iter())
            .map(|it| (it.spread, self.expr_as(it.value, if it.spread { expected } else { ty })))
            .collect();
        let (cell, empty) = self.list_tags();
        let site = self.site(span);
        let tail = match values.pop_if(|&mut (spread, _)| spread) {
            Some((_, rest)) => rest,
            None => self
                .builder
                .add(Form::Constant(Literal::Tag(empty)), site.filter(|_| values.is_empty())),
        };
        values.into_iter().enumerate().rfold(tail, |tail, (index, (spread, value))| {
            let form = match spread {
                true => application(self.model_function(&["List"], "concat"), [value, tail]),
                false => variant(cell, [value, tail]),
            };
            self.builder.add(form, site.filter(|_| index == 0))
        })
    }

    /// No type says which of an object's fields JavaScript leaves alone, so all are mutable. The
    /// models use objects as records of their own.
    pub(super) fn object_literal(&mut self, entries: &'a [Entry<'a>]) -> Form {
        let mutable = self.context.setting.origin != Origin::Model;
        let part = |entry: &'a Entry<'a>| {
            let field = self.property(entry.key.text);
            Part {
                field,
                mutable: mutable || field == Field::Contents,
                value: self.expr(entry.value),
            }
        };
        Form::Construct {
            shape: Shape::Record,
            base: None,
            parts: entries.iter().map(part).collect(),
        }
    }

    pub(super) fn dict_literal(&mut self, entries: &'a [Entry<'a>], expected: Ty<'a>) -> Form {
        let ty = self.types.content(expected, Container::Dict);
        let parts = entries.iter().flat_map(|entry| {
            [
                (Field::Key, self.string(entry.key.text)),
                (Field::Element, self.expr_as(entry.value, ty)),
            ]
        });
        construct(Shape::Dict, parts)
    }
}

/// The sign, the radix and the digits of a number.
fn split_number(text: &str) -> (bool, u32, &str) {
    let digits = text.trim_start_matches(['-', '+']);
    let radix = match digits.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        Some("0b" | "0B") => 2,
        _ => 10,
    };
    (text.starts_with('-'), radix, if radix == 10 { digits } else { &digits[2..] })
}

/// Wraps, as the compiler does for `0xFFFFFFFF`.
fn integer(text: &str) -> u32 {
    let (is_negative, radix, digits) = split_number(text);
    let digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    let size = digits.fold(0_u32, |size, digit| size.wrapping_mul(radix).wrapping_add(digit));
    if is_negative { size.wrapping_neg() } else { size }
}

fn float(text: &str) -> f64 {
    let text = text.replace('_', "");
    let (is_negative, radix, digits) = split_number(&text);
    if radix == 10 {
        return text.parse().unwrap_or(f64::NAN);
    }
    let (mantissa, exponent) = digits.split_once(['p', 'P']).unwrap_or((digits, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let digits = mantissa.chars().filter_map(|digit| digit.to_digit(radix));
    let whole = digits.fold(0.0, |size, digit| size * f64::from(radix) + f64::from(digit));
    let size =
        whole / f64::from(radix).powi(places as i32) * 2_f64.powi(exponent.parse().unwrap_or(0));
    if is_negative { -size } else { size }
}
