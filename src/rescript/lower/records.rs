//! Makes, reads and matches records. [`Lowering::resolve_record`] finds their type.

use super::Lowering;
use super::emit::{both, construct, parts, present};
use super::meaning::Namespace;
use super::patterns::Matcher;
use super::types::{Container, Definition, FieldType, Ty};
use crate::ir::{Field, Form, Part, Pattern, Point, Shape};
use crate::rescript::syntax::ast::{self, Expr, Path};
use crate::source::Span;

/// The record types that some fields may belong to, the likeliest first.
struct Candidates<'a> {
    all: Vec<&'a [FieldType<'a>]>,
    /// The one type, if it is sure.
    ty: Ty<'a>,
}

fn field_in<'a>(fields: &'a [FieldType<'a>], name: &str) -> Option<&'a FieldType<'a>> {
    fields.iter().find(|field| field.name == name)
}

impl<'a> Candidates<'a> {
    fn likeliest(&self, name: &str) -> Option<&'a FieldType<'a>> {
        field_in(self.all.first()?, name)
    }

    fn sure_type(&self, name: &str) -> Ty<'a> {
        let sure = self.likeliest(name).filter(|_| !matches!(self.ty, Ty::Unknown));
        sure.map_or(Ty::Unknown, |field| field.ty)
    }

    fn declarations(&self, name: &str) -> Vec<&'a FieldType<'a>> {
        self.all.iter().filter_map(|fields| field_in(fields, name)).collect()
    }

    fn is_surely_optional(&self, name: &str) -> bool {
        !self.all.is_empty()
            && self.all.iter().all(|it| field_in(it, name).is_some_and(|it| it.is_optional))
    }

    /// A field of a type that is not known may be mutable.
    fn may_be_mutable(&self, name: &str) -> bool {
        self.all.is_empty()
            || self.all.iter().any(|it| field_in(it, name).is_none_or(|it| it.is_mutable))
    }
}

impl<'a> Lowering<'a> {
    /// The field of an object, by its name in JavaScript.
    pub(super) fn property(&mut self, name: &str) -> Field {
        match name {
            "contents" => Field::Contents,
            _ => Field::Named(self.builder.intern(name)),
        }
    }

    /// `is_whole` says that the paths are all the required fields.
    fn resolve_record(
        &mut self,
        paths: &[&Path<'a>],
        expected: Ty<'a>,
        is_whole: bool,
    ) -> Candidates<'a> {
        let qualified = paths.iter().find(|path| !path.modules.is_empty());
        let ty = match qualified {
            Some(path) if self.types.fields(expected).is_none() => {
                self.owner_in_scope(Namespace::Field, path)
            }
            _ => expected,
        };
        if let Some(fields) = self.types.fields(ty) {
            return Candidates { all: vec![fields], ty };
        }
        let names = || paths.iter().map(|path| path.name.text);
        let rarest = paths.iter().min_by_key(|path| self.types.owners(path.name.text).len());
        let Some(rarest) = rarest.filter(|_| qualified.is_none()) else {
            return Candidates { all: Vec::new(), ty: Ty::Unknown };
        };
        let in_scope = self.owner_in_scope(Namespace::Field, rarest);
        let fit = |ty| {
            let Definition::Record { fields, is_complete } = self.types.definition(ty)? else {
                return None;
            };
            let is_given =
                |field: &FieldType| field.is_optional || names().any(|it| it == field.name);
            let fits = (!is_whole || fields.iter().all(is_given))
                && (!is_complete || names().all(|name| field_in(fields, name).is_some()));
            fits.then_some(fields)
        };
        let others = self.types.owners(rarest.name.text).iter().rev().map(|&id| Ty::Named(id));
        let all = std::iter::once(in_scope).chain(others).filter_map(fit).collect();
        Candidates { all, ty: Ty::Unknown }
    }

    /// A record's form, with its parts in the order of its type, and that type if it is sure.
    pub(super) fn record_form(
        &mut self,
        shape: Shape,
        spread: Option<&'a Expr<'a>>,
        fields: &'a [ast::Field<'a>],
        mut expected: Ty<'a>,
    ) -> (Form, Ty<'a>) {
        let base = spread.map(|spread| self.expr_as(spread, expected));
        if let (Some(base), Ty::Unknown) = (base, expected) {
            expected = self.type_of(base);
        }
        let paths: Vec<_> = fields.iter().map(|field| &field.path).collect();
        let candidates = self.resolve_record(&paths, expected, base.is_none());
        let declared = candidates.all.first().copied().unwrap_or_default();

        let mut parts = Vec::with_capacity(fields.len());
        for field in fields {
            let name = field.path.name.text;
            let ty = match field.optional {
                true => self.container(Container::Option, candidates.sure_type(name)),
                false => candidates.sure_type(name),
            };
            let mut value = self.expr_as(field.value, ty);
            // The box keeps the field's presence apart from its value.
            if !field.optional && candidates.is_surely_optional(name) {
                value = self.glue(construct(Shape::Some, [(Field::Boxed, value)]));
            }
            parts.push((name, value));
        }
        // Unknown code can write to a mutable field that is left out.
        for field in declared.iter().filter(|it| it.is_mutable && it.is_optional && base.is_none())
        {
            if parts.iter().all(|&(name, _)| name != field.name) {
                parts.push((field.name, self.unit()));
            }
        }
        parts.sort_by_cached_key(|&(name, _)| declared.iter().position(|field| field.name == name));
        let part = |(name, value)| Part {
            field: self.made_field(name, &candidates.declarations(name)),
            mutable: candidates.may_be_mutable(name),
            value,
        };
        (
            Form::Construct { shape, base, parts: parts.into_iter().map(part).collect() },
            candidates.ty,
        )
    }

    /// The declaration of a field, if the type of the record or the field's module makes it sure.
    pub(super) fn sure_field(
        &mut self,
        record: Point,
        path: &Path<'a>,
    ) -> Option<&'a FieldType<'a>> {
        let ty = match path.modules {
            [] => self.type_of(record),
            _ => self.owner_in_scope(Namespace::Field, path),
        };
        field_in(self.types.fields(ty)?, path.name.text)
    }

    pub(super) fn read_field(&mut self, record: Point, path: &Path<'a>, span: Span) -> Point {
        let declared = self.sure_field(record, path);
        let form = self.get_field(record, path.name.text, declared);
        let read = self.add(form, span);
        self.note_field(read);
        match declared {
            Some(field) if field.is_optional => {
                self.typed(read, self.container(Container::Option, field.ty))
            }
            Some(field) if self.types.is_scalar(field.ty) => {
                let scalar = self.scalar(read);
                self.typed(scalar, field.ty)
            }
            Some(field) => self.typed(read, field.ty),
            None => read,
        }
    }

    pub(super) fn record_pattern(
        &mut self,
        fields: &'a [ast::FieldPattern<'a>],
        expected: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        let paths: Vec<_> = fields.iter().map(|field| &field.path).collect();
        let candidates = self.resolve_record(&paths, expected, false);
        let mut renamed = Vec::new();
        let plain = parts(fields.iter().filter_map(|field| {
            let name = field.path.name.text;
            let ty = candidates.sure_type(name);
            let pattern = if field.optional {
                self.pattern(field.pattern, self.container(Container::Option, ty), matcher)
            } else if candidates.likeliest(name).is_some_and(|field| field.is_optional) {
                present(self.pattern(field.pattern, ty, matcher))
            } else {
                self.pattern(field.pattern, ty, matcher)
            };
            let declared = candidates.declarations(name);
            if self.has_rival_names(name, &declared) {
                renamed.push(self.field_pattern(name, &declared, pattern));
                return None;
            }
            Some((self.record_field(name), pattern))
        }));
        renamed.into_iter().fold(plain, both)
    }
}
