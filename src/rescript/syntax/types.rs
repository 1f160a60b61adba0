//! Parses type expressions.

use super::ast::{
    Attributes, ConstructorDeclaration, ConstructorPayload, FieldDeclaration, Label, Name,
    RecordDeclaration, Type, TypeKind, TypeParameter,
};
use super::parser::{Parsed, Parser, Pending, unqualified};
use super::token::Kind;
use crate::source::Span;

impl<'a> Parser<'a> {
    pub fn ty(&mut self) -> Parsed<&'a Type<'a>> {
        let start = self.token.span;
        let quantifiers = self.quantifiers()?;
        let mut ty = self.nested(Self::arrow_type)?;
        if let Some(alias) = self.optional(Kind::As, Self::type_variable)? {
            ty = self.type_node(TypeKind::Alias(ty, alias), start);
            // The compiler takes `t as 'a => u` for a function of the alias.
            if let Some(result) = self.optional(Kind::FatArrow, |it| it.nested(Self::ty))? {
                ty = self.type_node(TypeKind::Arrow(self.slice(&[positional(ty)]), result), start);
            }
        }
        Ok(if quantifiers.is_empty() {
            ty
        } else {
            self.type_node(TypeKind::Quantified(quantifiers, ty), start)
        })
    }

    /// A type that leaves a following `=>` alone.
    pub fn type_before_arrow(&mut self) -> Parsed<&'a Type<'a>> {
        let attributes = self.attributes()?;
        let ty = self.nested(Self::atomic_type)?;
        self.attributed_type(ty, attributes)
    }

    pub fn type_variable(&mut self) -> Parsed<Name<'a>> {
        self.expect(Kind::Quote)?;
        self.name_of_either_case()
    }

    fn type_node(&self, kind: TypeKind<'a>, start: Span) -> &'a Type<'a> {
        self.alloc(Type { kind, attributes: &[], span: self.since(start) })
    }

    fn attributed_type(
        &self,
        ty: &'a Type<'a>,
        attributes: Attributes<'a>,
    ) -> Parsed<&'a Type<'a>> {
        if attributes.is_empty() {
            return Ok(ty);
        }
        Ok(self.alloc(Type { attributes: self.merged(attributes, ty.attributes)?, ..*ty }))
    }

    fn named_type(&self, name: Name<'a>) -> &'a Type<'a> {
        self.alloc(Type {
            kind: TypeKind::Constructor(unqualified(name), &[]),
            attributes: &[],
            span: name.span,
        })
    }

    /// `'a 'b.` or `type a b.`, if there.
    fn quantifiers(&mut self) -> Parsed<&'a [Name<'a>]> {
        let mut length = 0;
        while self.peek(length) == Kind::Quote {
            length += 2;
        }
        let are_quoted = length > 0 && self.peek(length) == Kind::Dot;
        if !are_quoted && !self.eat(Kind::Type) {
            return Ok(&[]);
        }
        let mut names = Pending::new();
        while names.is_empty() || !self.eat(Kind::Dot) {
            names.push(if are_quoted { self.type_variable()? } else { self.name(Kind::Lower)? });
        }
        Ok(self.slice(&names))
    }

    fn arrow_type(&mut self) -> Parsed<&'a Type<'a>> {
        let mut attributes = self.attributes()?;
        let start = self.token.span;
        let parameters = if self.at(Kind::OpenParen)
            && self.kind_at(self.after(self.position)) == Kind::FatArrow
        {
            self.type_parameters()?
        } else if self.at(Kind::Tilde) {
            let only =
                self.labelled_type(std::mem::take(&mut attributes), Self::type_before_arrow)?;
            self.slice(&[only])
        } else {
            let ty = self.atomic_type()?;
            let ty = self.attributed_type(ty, std::mem::take(&mut attributes))?;
            if !self.at(Kind::FatArrow) {
                return Ok(ty);
            }
            self.slice(&[positional(ty)])
        };
        self.expect(Kind::FatArrow)?;
        let result = self.nested(Self::arrow_type)?;
        Ok(self.alloc(Type {
            kind: TypeKind::Arrow(parameters, result),
            attributes,
            span: self.since(start),
        }))
    }

    fn type_parameters(&mut self) -> Parsed<&'a [TypeParameter<'a>]> {
        let start = self.advance();
        self.eat(Kind::Dot);
        if self.eat(Kind::CloseParen) {
            return Ok(self.slice(&[positional(
                self.named_type(Name { text: "unit", span: self.since(start) }),
            )]));
        }
        self.list_until(Kind::CloseParen, |parser| {
            parser.eat(Kind::Dot);
            let attributes = parser.attributes()?;
            if parser.at(Kind::Tilde) {
                return parser.labelled_type(attributes, Self::ty);
            }
            let ty = parser.ty()?;
            Ok(positional(parser.attributed_type(ty, attributes)?))
        })
    }

    fn labelled_type(
        &mut self,
        attributes: Attributes<'a>,
        ty: fn(&mut Self) -> Parsed<&'a Type<'a>>,
    ) -> Parsed<TypeParameter<'a>> {
        self.advance();
        let name = self.name(Kind::Lower)?;
        self.expect(Kind::Colon)?;
        let ty = ty(self)?;
        let optional =
            self.optional(Kind::Equal, |parser| parser.expect(Kind::Question))?.is_some();
        Ok(TypeParameter {
            attributes,
            label: if optional { Label::Optional(name) } else { Label::Named(name) },
            ty,
        })
    }

    fn atomic_type(&mut self) -> Parsed<&'a Type<'a>> {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Lower | Kind::Upper => {
                let path = self.path(Kind::Lower)?;
                let has_arguments = self.eat(Kind::Less);
                TypeKind::Constructor(
                    path,
                    if has_arguments { self.types_until(Kind::Greater)? } else { &[] },
                )
            }
            Kind::Quote => TypeKind::Variable(self.type_variable()?),
            Kind::OpenParen => return self.parenthesized_type(),
            Kind::OpenBrace => self.braced_type()?,
            Kind::OpenBracket => {
                self.between(Kind::OpenBracket, Kind::CloseBracket, Self::variants_type)?
            }
            Kind::Percent => self.attribute().map(|_| TypeKind::Other)?,
            Kind::Underscore => {
                self.advance();
                TypeKind::Other
            }
            Kind::Module => TypeKind::Package(self.skip().between(
                Kind::OpenParen,
                Kind::CloseParen,
                Self::module_type,
            )?),
            _ => return self.expected("a type"),
        };
        Ok(self.type_node(kind, start))
    }

    pub fn types_until(&mut self, close: Kind) -> Parsed<&'a [Type<'a>]> {
        self.list_until(close, |parser| parser.ty().copied())
    }

    fn parenthesized_type(&mut self) -> Parsed<&'a Type<'a>> {
        let start = self.advance();
        if self.eat(Kind::CloseParen) {
            return Ok(self.named_type(Name { text: "unit", span: self.since(start) }));
        }
        let first = self.ty()?;
        let tuple = self.tuple_after(first, Self::ty)?;
        Ok(tuple.map_or(first, |elements| self.type_node(TypeKind::Tuple(elements), start)))
    }

    /// An object type if it has a dot or a quoted key, and a record otherwise.
    fn braced_type(&mut self) -> Parsed<TypeKind<'a>> {
        self.advance();
        let open = self.eat(Kind::DotDot);
        let mut is_object = open || self.eat(Kind::Dot);
        let (mut fields, mut spreads) = (Pending::new(), Pending::new());
        self.each_until(Kind::CloseBrace, |parser| {
            let attributes = parser.attributes()?;
            is_object |= parser.at(Kind::String);
            match parser.optional(Kind::Ellipsis, Self::ty)? {
                Some(spread) => spreads.push(*spread),
                None => fields.push(parser.field_declaration(attributes)?),
            }
            Ok(())
        })?;
        let (fields, spreads) = (self.slice(&fields), self.slice(&spreads));
        Ok(if is_object {
            TypeKind::Object { fields, spreads, open }
        } else {
            TypeKind::Record(self.alloc(RecordDeclaration { fields, spreads }))
        })
    }

    fn field_declaration(&mut self, attributes: Attributes<'a>) -> Parsed<FieldDeclaration<'a>> {
        let mutable = self.eat(Kind::Mutable);
        let name = if self.at(Kind::String) { self.string()? } else { self.name(Kind::Lower)? };
        let optional = self.eat(Kind::Question);
        let ty = self.optional(Kind::Colon, Self::ty)?.unwrap_or_else(|| self.named_type(name));
        Ok(FieldDeclaration { attributes, name, mutable, optional, ty })
    }

    fn variants_type(&mut self) -> Parsed<TypeKind<'a>> {
        let open = self.eat(Kind::Greater);
        let is_upper_bound = !open && self.eat(Kind::Less);
        let (mut tags, mut spreads) = (Pending::new(), Pending::new());
        self.eat(Kind::Bar);
        let mut has_more = !(open && self.at(Kind::CloseBracket));
        while has_more {
            let attributes = self.attributes()?;
            if self.at(Kind::Hash) {
                tags.push(self.tag_declaration(attributes)?);
            } else {
                spreads.push(*self.ty()?);
            }
            has_more = self.eat(Kind::Bar);
        }
        if is_upper_bound && self.eat(Kind::Greater) {
            while self.at(Kind::Hash) {
                self.tag()?;
            }
        }
        Ok(TypeKind::Variants { tags: self.slice(&tags), spreads: self.slice(&spreads), open })
    }

    /// The types of a conjunction, `#a(t) & (u)`, are listed one after another.
    fn tag_declaration(
        &mut self,
        attributes: Attributes<'a>,
    ) -> Parsed<ConstructorDeclaration<'a>> {
        let name = self.tag()?;
        let mut payload = Pending::new();
        while self.eat(Kind::Ampersand) || self.at(Kind::OpenParen) {
            self.expect(Kind::OpenParen)?;
            payload.extend_from_slice(self.types_until(Kind::CloseParen)?);
        }
        let payload = ConstructorPayload::Tuple(self.slice(&payload));
        Ok(ConstructorDeclaration { attributes, name, payload, result: None })
    }
}

fn positional<'a>(ty: &'a Type<'a>) -> TypeParameter<'a> {
    TypeParameter { attributes: ty.attributes, label: Label::Positional, ty }
}
