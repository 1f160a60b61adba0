//! Parses patterns.

use super::ast::{FieldPattern, Literal, Name, Pattern, PatternKind};
use super::parser::{Parsed, Parser, Pending, unqualified};
use super::token::Kind;
use crate::source::Span;

impl<'a> Parser<'a> {
    pub fn pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        let start = self.token.span;
        let first = self.aliased_pattern()?;
        if !self.at(Kind::Bar) {
            return Ok(first);
        }
        let mut alternatives = vec![*first];
        while self.eat(Kind::Bar) {
            alternatives.push(*self.aliased_pattern()?);
        }
        Ok(self.pattern_node(PatternKind::Or(self.slice(&alternatives)), start))
    }

    /// A pattern that may end in `: t`.
    pub fn annotated_pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        let pattern = self.pattern()?;
        self.with_annotation(pattern)
    }

    pub fn with_annotation(&mut self, pattern: &'a Pattern<'a>) -> Parsed<&'a Pattern<'a>> {
        let annotation = self.optional(Kind::Colon, Self::ty)?;
        Ok(annotation.map_or(pattern, |ty| {
            self.pattern_node(PatternKind::Constraint(pattern, ty), pattern.span)
        }))
    }

    pub fn variable(&self, name: Name<'a>) -> &'a Pattern<'a> {
        self.alloc(Pattern { kind: PatternKind::Variable(name), span: name.span })
    }

    fn pattern_node(&self, kind: PatternKind<'a>, start: Span) -> &'a Pattern<'a> {
        self.alloc(Pattern { kind, span: self.since(start) })
    }

    /// `as` binds tighter than `|`.
    fn aliased_pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        let start = self.token.span;
        let pattern = self.nested(Self::atomic_pattern)?;
        let alias = self.optional(Kind::As, |parser| parser.name(Kind::Lower))?;
        Ok(alias
            .map_or(pattern, |name| self.pattern_node(PatternKind::Alias(pattern, name), start)))
    }

    fn atomic_pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        self.attributes()?;
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Lower if self.at_word("lazy") && self.peek(1).starts_atom() => {
                PatternKind::Lazy(self.skip().nested(Self::atomic_pattern)?)
            }
            Kind::Lower if self.peek(1) == Kind::Template => self.skip().constant_pattern()?,
            Kind::Lower => PatternKind::Variable(self.take_name()),
            Kind::Upper => {
                PatternKind::Constructor(self.path(Kind::Upper)?, self.payload_patterns()?)
            }
            Kind::Hash if self.peek(1) != Kind::Ellipsis => {
                PatternKind::Variant(self.tag()?, self.payload_patterns()?)
            }
            Kind::OpenParen => return self.parenthesized_pattern(),
            Kind::Percent => PatternKind::Extension(self.allocated_attribute()?),
            Kind::Minus | Kind::Plus => self.constant_pattern()?,
            kind if kind.is_literal() => self.constant_pattern()?,
            Kind::Underscore => {
                self.advance();
                PatternKind::Wildcard
            }
            Kind::Hash => PatternKind::VariantSpread(self.skip().skip().path(Kind::Lower)?),
            Kind::Ellipsis => PatternKind::ConstructorSpread(self.skip().path(Kind::Lower)?),
            Kind::Exception => PatternKind::Exception(self.skip().nested(Self::atomic_pattern)?),
            Kind::OpenBracket => {
                PatternKind::Array(self.skip().patterns_until(Kind::CloseBracket)?)
            }
            Kind::OpenList => self.skip().list_pattern()?,
            Kind::OpenBrace => {
                PatternKind::Record(self.skip().field_patterns(Self::record_field_pattern)?)
            }
            Kind::OpenDict => {
                PatternKind::Dict(self.skip().field_patterns(Self::dict_field_pattern)?)
            }
            Kind::Module => self.skip().between(Kind::OpenParen, Kind::CloseParen, |parser| {
                Ok(PatternKind::Unpack(
                    parser.module_name()?,
                    parser.optional(Kind::Colon, Self::module_type)?,
                ))
            })?,
            _ => return self.expected("a pattern"),
        };
        Ok(self.pattern_node(kind, start))
    }

    fn constant_pattern(&mut self) -> Parsed<PatternKind<'a>> {
        let low = self.signed_literal()?;
        let high = self.optional(Kind::DotDot, Self::signed_literal)?;
        Ok(high.map_or(PatternKind::Literal(low), |high| PatternKind::Range(low, high)))
    }

    fn signed_literal(&mut self) -> Parsed<Literal<'a>> {
        let negative = self.eat(Kind::Minus);
        if (negative || self.eat(Kind::Plus)) && !self.at(Kind::Int) && !self.at(Kind::Float) {
            return self.expected("a number");
        }
        let literal = self.literal()?;
        Ok(self.signed(literal, negative).unwrap_or(literal))
    }

    fn parenthesized_pattern(&mut self) -> Parsed<&'a Pattern<'a>> {
        let start = self.advance();
        if self.eat(Kind::CloseParen) {
            return Ok(self.pattern_node(PatternKind::Literal(Literal::Unit), start));
        }
        let first = self.annotated_pattern()?;
        let tuple = self.tuple_after(first, Self::annotated_pattern)?;
        Ok(tuple.map_or(first, |elements| self.pattern_node(PatternKind::Tuple(elements), start)))
    }

    fn payload_patterns(&mut self) -> Parsed<&'a [Pattern<'a>]> {
        if self.at(Kind::OpenParen) && self.peek(1) == Kind::CloseParen {
            return self.parenthesized_pattern().map(std::slice::from_ref);
        }
        if self.eat(Kind::OpenParen) { self.patterns_until(Kind::CloseParen) } else { Ok(&[]) }
    }

    fn patterns_until(&mut self, close: Kind) -> Parsed<&'a [Pattern<'a>]> {
        self.list_until(close, |parser| {
            if close == Kind::CloseBracket && parser.at(Kind::Ellipsis) {
                return parser.expected("an element, as an array pattern takes no spread");
            }
            parser.annotated_pattern().copied()
        })
    }

    fn list_pattern(&mut self) -> Parsed<PatternKind<'a>> {
        let mut elements = Pending::new();
        let mut rest = None;
        self.each_until(Kind::CloseBrace, |parser| {
            if rest.is_some() {
                return parser.expected("`}` after the rest of the list");
            }
            rest = parser.optional(Kind::Ellipsis, Self::annotated_pattern)?;
            if rest.is_none() {
                elements.push(*parser.annotated_pattern()?);
            }
            Ok(())
        })?;
        Ok(PatternKind::List(self.slice(&elements), rest))
    }

    fn field_patterns(
        &mut self,
        field: fn(&mut Self) -> Parsed<FieldPattern<'a>>,
    ) -> Parsed<&'a [FieldPattern<'a>]> {
        let mut fields = Pending::new();
        self.each_until(Kind::CloseBrace, |parser| {
            parser.attributes()?;
            if !parser.eat(Kind::Underscore) {
                fields.push(field(parser)?);
            }
            Ok(())
        })?;
        Ok(self.slice(&fields))
    }

    fn record_field_pattern(&mut self) -> Parsed<FieldPattern<'a>> {
        let optional = self.eat(Kind::Question);
        let path = self.path(Kind::Lower)?;
        if self.eat(Kind::Colon) {
            return Ok(FieldPattern {
                path,
                optional: self.eat(Kind::Question) || optional,
                pattern: self.pattern()?,
            });
        }
        Ok(FieldPattern { path, optional, pattern: self.variable(path.name) })
    }

    fn dict_field_pattern(&mut self) -> Parsed<FieldPattern<'a>> {
        let path = unqualified(self.string()?);
        self.expect(Kind::Colon)?;
        Ok(FieldPattern { path, optional: self.eat(Kind::Question), pattern: self.pattern()? })
    }
}
