//! Parses attributes, extensions and their payloads.

use super::ast::{Attribute, Attributes, Expr, Name, Payload};
use super::parser::{Parsed, Parser, Pending, fault};
use super::token::Kind;

/// Each level of `@a (@b (@c x))` copies the attributes within it, so their number needs a bound.
const MAX_MERGED: usize = 100;

impl<'a> Parser<'a> {
    #[inline]
    pub fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        if self.at(Kind::At) { self.some_attributes() } else { Ok(&[]) }
    }

    fn some_attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Pending::new();
        while self.at(Kind::At) {
            attributes.push(self.attribute()?);
        }
        Ok(self.slice(&attributes))
    }

    /// An attribute or an extension, from its sigil on.
    pub fn attribute(&mut self) -> Parsed<Attribute<'a>> {
        self.advance();
        let start = self.token.span;
        let mut words = Pending::new();
        while words.is_empty() || self.eat(Kind::Dot) {
            if !self.token.kind.is_word() {
                return self.expected("the name of an attribute or extension");
            }
            words.push(self.take_name().text);
        }
        let text =
            if let [only] = words[..] { only } else { self.arena.alloc_str(&words.join(".")) };
        let name = Name { text, span: self.since(start) };
        let has_payload = self.is_attached(self.position, Kind::OpenParen);
        let payload = if has_payload { self.nested(Self::payload)? } else { Payload::Items(&[]) };
        Ok(Attribute { name, payload })
    }

    pub fn allocated_attribute(&mut self) -> Parsed<&'a Attribute<'a>> {
        let attribute = self.attribute()?;
        Ok(self.alloc(attribute))
    }

    fn payload(&mut self) -> Parsed<Payload<'a>> {
        self.advance();
        let payload = if self.eat(Kind::Colon) {
            if self.at_signature_item() {
                return self.signature_until(Kind::CloseParen).map(Payload::Signature);
            }
            Payload::Type(self.ty()?)
        } else if self.eat(Kind::Question) {
            Payload::Pattern(self.pattern()?, self.guard()?)
        } else {
            return self.items_until(Kind::CloseParen).map(Payload::Items);
        };
        self.expect(Kind::CloseParen)?;
        Ok(payload)
    }

    /// The position of the first token that is no part of an attribute.
    pub fn after_attributes(&self) -> usize {
        let mut position = self.position;
        while self.kind_at(position) == Kind::At {
            position += 2;
            while self.kind_at(position) == Kind::Dot {
                position += 2;
            }
            if self.is_attached(position, Kind::OpenParen) {
                position = self.after(position);
            }
        }
        position
    }

    /// Reads one `part`, and another after each `and`. Attributes may stand on either side of the `and`.
    pub fn joined_by_and<T: Copy>(
        &mut self,
        mut attributes: Attributes<'a>,
        part: fn(&mut Self, Attributes<'a>) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut parts = Pending::new();
        loop {
            parts.push(part(self, attributes)?);
            if self.kind_at(self.after_attributes()) != Kind::And {
                return Ok(self.slice(&parts));
            }
            let before = self.attributes()?;
            self.expect(Kind::And)?;
            let after = self.attributes()?;
            attributes = self.merged(before, after)?;
        }
    }

    pub fn merged(&self, first: Attributes<'a>, second: Attributes<'a>) -> Parsed<Attributes<'a>> {
        match second {
            [] => Ok(first),
            [next, ..] if first.len() + second.len() > MAX_MERGED => {
                fault(next.name.span, format!("more than {MAX_MERGED} attributes apply here"))
            }
            _ => Ok(self.slice(&[first, second].concat())),
        }
    }

    pub fn attributed(
        &self,
        expr: &'a Expr<'a>,
        attributes: Attributes<'a>,
    ) -> Parsed<&'a Expr<'a>> {
        if attributes.is_empty() {
            return Ok(expr);
        }
        Ok(self.alloc(Expr { attributes: self.merged(attributes, expr.attributes)?, ..*expr }))
    }
}
