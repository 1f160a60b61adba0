//! Parses the items of files, modules, blocks and signatures.

use super::ast::{
    Attributes, Binding, Item, ItemKind, ModuleType, Name, Path, SignatureItem, SignatureItemKind,
};
use super::declarations::TypeItem;
use super::parser::{Parsed, Parser, Pending, fault};
use super::token::Kind;

impl<'a> Parser<'a> {
    pub fn items_until(&mut self, close: Kind) -> Parsed<&'a [Item<'a>]> {
        self.lines_until(close, Self::item)
    }

    pub fn signature_until(&mut self, close: Kind) -> Parsed<&'a [SignatureItem<'a>]> {
        self.lines_until(close, Self::signature_item)
    }

    fn lines_until<T: Copy>(
        &mut self,
        close: Kind,
        line: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut lines = Pending::new();
        while !self.at(close) && !self.at(Kind::End) {
            lines.push(line(self)?);
            if !self.at(close) && !self.at(Kind::End) {
                self.separator()?;
            }
        }
        self.expect(close)?;
        Ok(self.slice(&lines))
    }

    pub fn separator(&mut self) -> Parsed<()> {
        if self.eat(Kind::Semicolon) || self.token.starts_line {
            Ok(())
        } else {
            self.expected("`;` or a new line")
        }
    }

    /// An item of a block.
    pub fn statement(&mut self) -> Parsed<Item<'a>> {
        let item = self.item()?;
        match item.kind {
            ItemKind::Expr(_)
            | ItemKind::Let { .. }
            | ItemKind::Module(_)
            | ItemKind::Open(_)
            | ItemKind::Exception(_) => Ok(item),
            _ => fault(item.span, "this is allowed only at the top level of a file or a module"),
        }
    }

    fn item(&mut self) -> Parsed<Item<'a>> {
        let start = self.token.span;
        let attributes = self.attributes()?;
        let kind = match self.token.kind {
            Kind::Let | Kind::LetUnwrap => {
                let unwrap = self.at(Kind::LetUnwrap);
                self.advance();
                let recursive = self.eat(Kind::Rec);
                ItemKind::Let {
                    recursive,
                    unwrap,
                    bindings: self.joined_by_and(attributes, Self::binding)?,
                }
            }
            Kind::Type => match self.type_item(attributes)? {
                TypeItem::Declarations { recursive, declarations } => {
                    ItemKind::Types { recursive, declarations }
                }
                TypeItem::Extension(extension) => ItemKind::TypeExtension(extension),
            },
            Kind::External => ItemKind::External(self.external(attributes)?),
            Kind::Exception => ItemKind::Exception(self.exception(attributes)?),
            Kind::Open => ItemKind::Open(self.open()?),
            Kind::Include => ItemKind::Include(self.skip().module()?),
            Kind::Module if self.peek(1) != Kind::OpenParen => self.module_item(attributes)?,
            Kind::AtAt => ItemKind::Attribute(self.allocated_attribute()?),
            Kind::PercentPercent => ItemKind::Extension(self.allocated_attribute()?),
            _ => {
                let expr = self.coerced_expr()?;
                ItemKind::Expr(self.attributed(expr, attributes)?)
            }
        };
        Ok(Item { kind, attributes, span: self.since(start) })
    }

    fn binding(&mut self, attributes: Attributes<'a>) -> Parsed<Binding<'a>> {
        // The compiler lets `and let` pass.
        if self.kind_at(self.position - 1) == Kind::And {
            self.eat(Kind::Let);
        }
        let start = self.token.span;
        let pattern = self.pattern()?;
        let annotation = self.optional(Kind::Colon, Self::ty)?;
        self.expect(Kind::Equal)?;
        let value = self.coerced_expr()?;
        Ok(Binding { attributes, pattern, annotation, value, span: self.since(start) })
    }

    fn open(&mut self) -> Parsed<Path<'a>> {
        self.advance();
        self.eat(Kind::Bang);
        self.path(Kind::Upper)
    }

    fn module_item(&mut self, attributes: Attributes<'a>) -> Parsed<ItemKind<'a>> {
        self.advance();
        if self.eat(Kind::Type) {
            return self.module_type_declaration().map(|(name, ty)| ItemKind::ModuleType(name, ty));
        }
        if self.eat(Kind::Rec) {
            return self
                .joined_by_and(attributes, Self::module_binding)
                .map(ItemKind::RecursiveModules);
        }
        let binding = self.module_binding(attributes)?;
        Ok(ItemKind::Module(self.alloc(binding)))
    }

    fn module_type_declaration(&mut self) -> Parsed<(Name<'a>, Option<&'a ModuleType<'a>>)> {
        Ok((self.name_of_either_case()?, self.optional(Kind::Equal, Self::module_type)?))
    }

    pub fn at_signature_item(&self) -> bool {
        use Kind::*;
        let first = self.after_attributes();
        match self.kind_at(first) {
            Module => self.kind_at(first + 1) != OpenParen,
            kind => matches!(
                kind,
                Let | Type | External | Exception | Open | Include | AtAt | PercentPercent
            ),
        }
    }

    fn signature_item(&mut self) -> Parsed<SignatureItem<'a>> {
        use SignatureItemKind as Signature;
        let start = self.token.span;
        let attributes = self.attributes()?;
        let kind = match self.token.kind {
            Kind::Let => {
                self.advance();
                let name = self.name(Kind::Lower)?;
                self.expect(Kind::Colon)?;
                Signature::Value(name, self.ty()?)
            }
            Kind::Type => match self.type_item(attributes)? {
                TypeItem::Declarations { recursive, declarations } => {
                    Signature::Types { recursive, declarations }
                }
                TypeItem::Extension(extension) => Signature::TypeExtension(extension),
            },
            Kind::External => Signature::External(self.external(attributes)?),
            Kind::Exception => Signature::Exception(self.exception(attributes)?),
            Kind::Open => Signature::Open(self.open()?),
            Kind::Include => Signature::Include(self.skip().module_type()?),
            Kind::Module => self.module_signature_item()?,
            Kind::AtAt => Signature::Attribute(self.allocated_attribute()?),
            Kind::PercentPercent => Signature::Extension(self.allocated_attribute()?),
            _ => return self.expected("a declaration"),
        };
        Ok(SignatureItem { kind, attributes, span: self.since(start) })
    }

    fn module_signature_item(&mut self) -> Parsed<SignatureItemKind<'a>> {
        self.advance();
        if self.eat(Kind::Type) {
            return self
                .module_type_declaration()
                .map(|(name, ty)| SignatureItemKind::ModuleType(name, ty));
        }
        if self.eat(Kind::Rec) {
            let declarations = self.joined_by_and(&[], |parser, _| parser.module_declaration())?;
            return Ok(SignatureItemKind::RecursiveModules(declarations));
        }
        self.module_declaration().map(SignatureItemKind::Module)
    }
}
