//! Parses the declarations of types, exceptions and externals, which files and signatures share.

use super::ast::{
    Attributes, ConstructorDeclaration, ConstructorPayload, External, Name, Type, TypeDeclaration,
    TypeDefinition, TypeExtension, TypeKind,
};
use super::parser::{Parsed, Parser, Pending};
use super::token::Kind;

/// What a `type` keyword introduces.
pub enum TypeItem<'a> {
    Declarations { recursive: bool, declarations: &'a [TypeDeclaration<'a>] },
    Extension(&'a TypeExtension<'a>),
}

impl<'a> Parser<'a> {
    pub fn external(&mut self, attributes: Attributes<'a>) -> Parsed<&'a External<'a>> {
        self.advance();
        let name = self.name(Kind::Lower)?;
        self.expect(Kind::Colon)?;
        let ty = self.ty()?;
        self.expect(Kind::Equal)?;
        let primitive = self.string()?.text;
        Ok(self.alloc(External { attributes, name, ty, primitive }))
    }

    pub fn exception(
        &mut self,
        attributes: Attributes<'a>,
    ) -> Parsed<&'a ConstructorDeclaration<'a>> {
        self.advance();
        let constructor = self.extension_constructor(attributes)?;
        Ok(self.alloc(constructor))
    }

    pub fn type_item(&mut self, attributes: Attributes<'a>) -> Parsed<TypeItem<'a>> {
        self.advance();
        let recursive = self.eat(Kind::Rec);
        if !recursive {
            self.eat_word("nonrec");
        }
        if self.at_type_extension() {
            return self.type_extension().map(TypeItem::Extension);
        }
        Ok(TypeItem::Declarations {
            recursive,
            declarations: self.joined_by_and(attributes, Self::type_declaration)?,
        })
    }

    fn at_type_extension(&self) -> bool {
        use Kind::*;
        let mut position = self.path_end(self.position) + 1;
        if self.kind_at(position) == Less {
            position += 1;
            while matches!(
                self.kind_at(position),
                Quote | Lower | Upper | Underscore | Plus | Minus | Comma
            ) {
                position += 1;
            }
            position += 1;
        }
        self.kind_at(position) == PlusEqual
    }

    fn type_extension(&mut self) -> Parsed<&'a TypeExtension<'a>> {
        let path = self.path(Kind::Lower)?;
        self.declared_parameters()?;
        self.expect(Kind::PlusEqual)?;
        self.eat(Kind::Private);
        self.eat(Kind::Bar);
        let mut constructors = Pending::new();
        while constructors.is_empty() || self.eat(Kind::Bar) {
            let attributes = self.attributes()?;
            constructors.push(self.extension_constructor(attributes)?);
        }
        Ok(self.alloc(TypeExtension { path, constructors: self.slice(&constructors) }))
    }

    fn type_declaration(&mut self, attributes: Attributes<'a>) -> Parsed<TypeDeclaration<'a>> {
        let name = self.name(Kind::Lower)?;
        let parameters = self.declared_parameters()?;
        let (mut manifest, mut definition) = (None, TypeDefinition::None);
        while matches!(definition, TypeDefinition::None) && self.eat(Kind::Equal) {
            self.eat(Kind::Private);
            if self.eat(Kind::DotDot) {
                definition = TypeDefinition::Extensible;
            } else if self.at_constructors() {
                definition = self.constructors()?;
            } else if manifest.is_some() && !self.at(Kind::OpenBrace) {
                return self.expected("constructors or a record");
            } else {
                match self.ty()? {
                    Type { kind: TypeKind::Record(record), .. } => {
                        definition = TypeDefinition::Record(record)
                    }
                    ty => manifest = Some(ty),
                }
            }
        }
        self.type_constraints()?;
        Ok(TypeDeclaration {
            attributes,
            name,
            parameters,
            manifest,
            definition,
            span: self.since(name.span),
        })
    }

    /// `<+'a, _>`, if there.
    pub fn declared_parameters(&mut self) -> Parsed<&'a [Name<'a>]> {
        if self.token.starts_line || !self.eat(Kind::Less) {
            return Ok(&[]);
        }
        self.list_until(Kind::Greater, |parser| {
            if !parser.eat(Kind::Plus) {
                parser.eat(Kind::Minus);
            }
            if parser.at(Kind::Underscore) {
                Ok(parser.take_name())
            } else {
                parser.type_variable()
            }
        })
    }

    /// Skips each `constraint 'a = t`.
    pub fn type_constraints(&mut self) -> Parsed<()> {
        while self.eat(Kind::Constraint) {
            self.type_variable()?;
            self.expect(Kind::Equal)?;
            self.ty()?;
        }
        Ok(())
    }

    fn at_constructors(&self) -> bool {
        let first = self.after_attributes();
        match self.kind_at(first) {
            Kind::Upper => self.kind_at(first + 1) != Kind::Dot,
            kind => matches!(kind, Kind::Bar | Kind::Ellipsis),
        }
    }

    fn constructors(&mut self) -> Parsed<TypeDefinition<'a>> {
        let (mut constructors, mut spreads) = (Pending::new(), Pending::new());
        self.eat(Kind::Bar);
        loop {
            let attributes = self.attributes()?;
            match self.optional(Kind::Ellipsis, Self::type_before_arrow)? {
                Some(spread) => spreads.push(*spread),
                None => constructors.push(self.constructor(attributes)?),
            }
            if !self.eat(Kind::Bar) {
                let (constructors, spreads) = (self.slice(&constructors), self.slice(&spreads));
                return Ok(TypeDefinition::Variant { constructors, spreads });
            }
        }
    }

    fn constructor(&mut self, attributes: Attributes<'a>) -> Parsed<ConstructorDeclaration<'a>> {
        let name = self.name(Kind::Upper)?;
        let types =
            self.optional(Kind::OpenParen, |parser| parser.types_until(Kind::CloseParen))?;
        let payload = match types.unwrap_or_default() {
            [Type { kind: TypeKind::Record(record), .. }] => ConstructorPayload::Record(record),
            types => ConstructorPayload::Tuple(types),
        };
        Ok(ConstructorDeclaration {
            attributes,
            name,
            payload,
            result: self.optional(Kind::Colon, Self::ty)?,
        })
    }

    fn extension_constructor(
        &mut self,
        attributes: Attributes<'a>,
    ) -> Parsed<ConstructorDeclaration<'a>> {
        if self.peek(1) != Kind::Equal {
            return self.constructor(attributes);
        }
        let name = self.name(Kind::Upper)?;
        self.advance();
        let payload = ConstructorPayload::Rebind(self.path(Kind::Upper)?);
        Ok(ConstructorDeclaration { attributes, name, payload, result: None })
    }
}
