//! Parses the expressions that need no operator: names, constants, templates and bracketed forms.

use super::ast::{Element, Entry, Expr, ExprKind, Field, Literal, Path};
use super::parser::{Parsed, Parser, Pending, unqualified};
use super::token::Kind;

impl<'a> Parser<'a> {
    pub fn atom(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Lower => ExprKind::Path(unqualified(self.take_name())),
            Kind::Upper => self.qualified()?,
            Kind::Hash => ExprKind::Variant(self.tag()?, self.constructor_arguments()?),
            Kind::Template | Kind::TemplateHead => self.template(None)?,
            Kind::Regex => {
                self.advance();
                let (pattern, flags) = self.source(start)[1..].rsplit_once('/').unwrap_or_default();
                ExprKind::Regex { pattern, flags }
            }
            Kind::OpenParen => return self.parenthesized(),
            Kind::OpenBracket => ExprKind::Array(self.elements(Kind::CloseBracket)?),
            Kind::OpenList => ExprKind::List(self.elements(Kind::CloseBrace)?),
            Kind::OpenDict => {
                ExprKind::Dict(self.skip().list_until(Kind::CloseBrace, Self::entry)?)
            }
            Kind::OpenBrace if self.peek(1) == Kind::String && self.peek(2) == Kind::Colon => {
                self.object()?
            }
            Kind::OpenBrace if self.at_record() => self.record()?,
            Kind::OpenBrace => return self.braced_block(),
            Kind::Less => self.jsx()?,
            Kind::Percent => ExprKind::Extension(self.allocated_attribute()?),
            Kind::Module => {
                self.advance();
                self.between(Kind::OpenParen, Kind::CloseParen, |parser| {
                    Ok(ExprKind::Pack(
                        parser.module()?,
                        parser.optional(Kind::Colon, Self::module_type)?,
                    ))
                })?
            }
            kind if kind.is_literal() => ExprKind::Literal(self.literal()?),
            _ => return self.expected("an expression"),
        };
        Ok(self.node(kind, start))
    }

    fn qualified(&mut self) -> Parsed<ExprKind<'a>> {
        let modules = self.qualifiers();
        let is_value = self.at(Kind::Lower);
        let path = Path { modules, name: self.name_of_either_case()? };
        if is_value {
            return Ok(ExprKind::Path(path));
        }
        Ok(ExprKind::Constructor(self.alloc(path), self.constructor_arguments()?))
    }

    fn constructor_arguments(&mut self) -> Parsed<&'a [Expr<'a>]> {
        if !self.at_on_same_line(Kind::OpenParen) {
            return Ok(&[]);
        }
        if self.peek(1) == Kind::CloseParen {
            return self.parenthesized().map(std::slice::from_ref);
        }
        self.advance();
        self.list_until(Kind::CloseParen, |parser| parser.annotated_expr().copied())
    }

    fn parenthesized(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.advance();
        if self.eat(Kind::CloseParen) {
            return Ok(self.node(ExprKind::Literal(Literal::Unit), start));
        }
        let first = self.annotated_expr()?;
        let tuple = self.tuple_after(first, Self::annotated_expr)?;
        Ok(tuple.map_or(first, |elements| self.node(ExprKind::Tuple(elements), start)))
    }

    pub fn template(&mut self, tag: Option<&'a Path<'a>>) -> Parsed<ExprKind<'a>> {
        let (mut texts, mut holes) = (Pending::new(), Pending::new());
        while !self.at(Kind::Template) && !self.at(Kind::TemplateTail) {
            texts.push(self.take_quoted());
            holes.push(*self.block()?);
            if !self.at(Kind::TemplateMiddle) && !self.at(Kind::TemplateTail) {
                return self.expected("`}`");
            }
        }
        texts.push(self.take_quoted());
        Ok(ExprKind::Template { tag, texts: self.slice(&texts), holes: self.slice(&holes) })
    }

    fn elements(&mut self, close: Kind) -> Parsed<&'a [Element<'a>]> {
        self.advance();
        self.list_until(close, |parser| {
            Ok(Element { spread: parser.eat(Kind::Ellipsis), value: parser.annotated_expr()? })
        })
    }

    fn object(&mut self) -> Parsed<ExprKind<'a>> {
        let mut entries = Pending::from_slice(&[self.skip().entry()?]);
        // The compiler does not insist on the first comma.
        if !self.eat(Kind::Comma) && !self.at(Kind::String) && !self.at(Kind::CloseBrace) {
            return self.expected("`,` or `}`");
        }
        self.each_until(Kind::CloseBrace, |parser| {
            parser.entry().map(|entry| entries.push(entry))
        })?;
        Ok(ExprKind::Object(self.slice(&entries)))
    }

    fn entry(&mut self) -> Parsed<Entry<'a>> {
        let key = self.string()?;
        let value =
            self.optional(Kind::Colon, Self::coerced_expr)?.unwrap_or_else(|| self.punned(key));
        Ok(Entry { key, value })
    }

    /// `{x}` is a block, not a record with one punned field.
    fn at_record(&self) -> bool {
        let name = self.path_end(self.position + 1);
        matches!(self.peek(1), Kind::CloseBrace | Kind::Ellipsis | Kind::Question)
            || (self.kind_at(name) == Kind::Lower
                && matches!(self.kind_at(name + 1), Kind::Colon | Kind::Comma))
    }

    fn record(&mut self) -> Parsed<ExprKind<'a>> {
        self.advance();
        let spread = self.optional(Kind::Ellipsis, Self::annotated_expr)?;
        if spread.is_some() {
            self.expect(Kind::Comma)?;
        }
        Ok(ExprKind::Record { spread, fields: self.list_until(Kind::CloseBrace, Self::field)? })
    }

    fn field(&mut self) -> Parsed<Field<'a>> {
        let attributes = self.attributes()?;
        let optional = self.eat(Kind::Question);
        let path = self.path(Kind::Lower)?;
        if !optional && self.eat(Kind::Colon) {
            return Ok(Field {
                path,
                optional: self.eat(Kind::Question),
                value: self.coerced_expr()?,
            });
        }
        Ok(Field { path, optional, value: self.attributed(self.punned(path.name), attributes)? })
    }
}
