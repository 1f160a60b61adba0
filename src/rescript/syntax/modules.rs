//! Parses modules and module types.

use super::ast::{
    Attributes, FunctorParameter, Module, ModuleBinding, ModuleDeclaration, ModuleKind, ModuleType,
    ModuleTypeKind, Name, WithConstraint,
};
use super::parser::{Parsed, Parser, Pending};
use super::token::Kind;
use crate::source::Span;

impl<'a> Parser<'a> {
    pub fn module_name(&mut self) -> Parsed<Name<'a>> {
        if self.at(Kind::Underscore) { Ok(self.take_name()) } else { self.name(Kind::Upper) }
    }

    pub fn module_binding(&mut self, attributes: Attributes<'a>) -> Parsed<ModuleBinding<'a>> {
        let name = self.module_name()?;
        let ty = self.optional(Kind::Colon, Self::module_type)?;
        self.expect(Kind::Equal)?;
        let body = self.module()?;
        Ok(ModuleBinding { attributes, name, body: self.constrained(body, ty) })
    }

    pub fn module_declaration(&mut self) -> Parsed<ModuleDeclaration<'a>> {
        let name = self.module_name()?;
        if self.eat(Kind::Equal) {
            let path = self.path(Kind::Upper)?;
            return Ok(ModuleDeclaration {
                name,
                ty: self.module_type_node(ModuleTypeKind::Alias(path), path.span()),
            });
        }
        self.expect(Kind::Colon)?;
        Ok(ModuleDeclaration { name, ty: self.module_type()? })
    }

    fn module_node(&self, kind: ModuleKind<'a>, start: Span) -> &'a Module<'a> {
        self.alloc(Module { kind, span: self.since(start) })
    }

    fn module_type_node(&self, kind: ModuleTypeKind<'a>, start: Span) -> &'a ModuleType<'a> {
        self.alloc(ModuleType { kind, span: self.since(start) })
    }

    fn constrained(
        &self,
        module: &'a Module<'a>,
        ty: Option<&'a ModuleType<'a>>,
    ) -> &'a Module<'a> {
        ty.map_or(module, |ty| self.module_node(ModuleKind::Constraint(module, ty), module.span))
    }

    pub fn module(&mut self) -> Parsed<&'a Module<'a>> {
        self.nested(|parser| {
            parser.attributes()?;
            let start = parser.token.span;
            if let Some(imported) = parser.optional(Kind::Await, Self::module)? {
                return Ok(parser.module_node(ModuleKind::Await(imported), start));
            }
            let follower = parser.kind_at(parser.after(parser.position));
            let is_functor =
                parser.at(Kind::OpenParen) && matches!(follower, Kind::FatArrow | Kind::Colon);
            if is_functor { parser.functor() } else { parser.applied_module() }
        })
    }

    fn annotated_module(&mut self) -> Parsed<&'a Module<'a>> {
        let module = self.module()?;
        let ty = self.optional(Kind::Colon, Self::module_type)?;
        Ok(self.constrained(module, ty))
    }

    fn functor(&mut self) -> Parsed<&'a Module<'a>> {
        let start = self.token.span;
        let parameters = self.functor_parameters()?;
        let result = self.optional(Kind::Colon, |parser| {
            let start = parser.token.span;
            let ty = parser.atomic_module_type()?;
            parser.with_constraints(ty, start)
        })?;
        self.expect(Kind::FatArrow)?;
        let body = self.module()?;
        let body = self.constrained(body, result);
        Ok(parameters.iter().rfold(body, |body, &parameter| {
            self.module_node(ModuleKind::Functor(parameter, body), start)
        }))
    }

    fn functor_parameters(&mut self) -> Parsed<&'a [FunctorParameter<'a>]> {
        if self.peek(1) == Kind::CloseParen {
            let unit = self.functor_parameter()?;
            return Ok(self.slice(&[unit]));
        }
        self.advance();
        self.list_until(Kind::CloseParen, Self::functor_parameter)
    }

    fn functor_parameter(&mut self) -> Parsed<FunctorParameter<'a>> {
        self.attributes()?;
        let mut name = Name { text: "_", span: self.token.span };
        if self.at(Kind::OpenParen) && self.peek(1) == Kind::CloseParen {
            name.span = self.advance().to(self.advance());
            return Ok(FunctorParameter { name, ty: None });
        }
        if self.peek(1) == Kind::Colon {
            name = self.module_name()?;
            self.advance();
        }
        Ok(FunctorParameter { name, ty: Some(self.module_type()?) })
    }

    fn applied_module(&mut self) -> Parsed<&'a Module<'a>> {
        let start = self.token.span;
        let mut module = self.atomic_module()?;
        while self.at_on_same_line(Kind::OpenParen) {
            let arguments = if self.peek(1) == Kind::CloseParen {
                std::slice::from_ref(self.atomic_module()?)
            } else {
                self.advance();
                self.list_until(Kind::CloseParen, |parser| parser.annotated_module().copied())?
            };
            for argument in arguments {
                module = self.module_node(ModuleKind::Apply(module, argument), start);
            }
        }
        Ok(module)
    }

    fn atomic_module(&mut self) -> Parsed<&'a Module<'a>> {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Upper => ModuleKind::Path(self.path(Kind::Upper)?),
            Kind::OpenParen if self.peek(1) != Kind::CloseParen => {
                return self.between(Kind::OpenParen, Kind::CloseParen, Self::annotated_module);
            }
            Kind::Percent => ModuleKind::Extension(self.allocated_attribute()?),
            Kind::OpenParen => ModuleKind::Structure(self.skip().items_until(Kind::CloseParen)?),
            Kind::OpenBrace => ModuleKind::Structure(self.skip().items_until(Kind::CloseBrace)?),
            Kind::Lower if self.at_word("unpack") => {
                let (value, ty) =
                    self.skip().between(Kind::OpenParen, Kind::CloseParen, |parser| {
                        Ok((parser.expr()?, parser.optional(Kind::Colon, Self::module_type)?))
                    })?;
                return Ok(self.constrained(self.module_node(ModuleKind::Unpack(value), start), ty));
            }
            _ => return self.expected("a module"),
        };
        Ok(self.module_node(kind, start))
    }

    pub fn module_type(&mut self) -> Parsed<&'a ModuleType<'a>> {
        self.nested(|parser| {
            parser.attributes()?;
            let start = parser.token.span;
            let is_functor = parser.at(Kind::OpenParen)
                && parser.kind_at(parser.after(parser.position)) == Kind::FatArrow;
            let parameters = if is_functor {
                parser.functor_parameters()?
            } else {
                let ty = parser.atomic_module_type()?;
                if !parser.at(Kind::FatArrow) {
                    return parser.with_constraints(ty, start);
                }
                parser.slice(&[FunctorParameter {
                    name: Name { text: "_", span: ty.span },
                    ty: Some(ty),
                }])
            };
            parser.expect(Kind::FatArrow)?;
            let result = parser.module_type()?;
            Ok(parameters.iter().rfold(result, |result, &parameter| {
                parser.module_type_node(ModuleTypeKind::Functor(parameter, result), start)
            }))
        })
    }

    fn atomic_module_type(&mut self) -> Parsed<&'a ModuleType<'a>> {
        self.attributes()?;
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Upper | Kind::Lower => ModuleTypeKind::Path(self.path_of_either_case()?),
            Kind::OpenParen => {
                return self.between(Kind::OpenParen, Kind::CloseParen, Self::module_type);
            }
            Kind::Percent => ModuleTypeKind::Extension(self.allocated_attribute()?),
            Kind::OpenBrace => {
                ModuleTypeKind::Signature(self.skip().signature_until(Kind::CloseBrace)?)
            }
            Kind::Module => {
                self.skip().expect(Kind::Type)?;
                self.expect(Kind::Of)?;
                ModuleTypeKind::Of(self.module()?)
            }
            _ => return self.expected("a module type"),
        };
        Ok(self.module_type_node(kind, start))
    }

    fn with_constraints(
        &mut self,
        ty: &'a ModuleType<'a>,
        start: Span,
    ) -> Parsed<&'a ModuleType<'a>> {
        if !self.eat_word("with") {
            return Ok(ty);
        }
        let mut constraints = Pending::new();
        // Any other `and` joins recursive modules.
        while constraints.is_empty()
            || (matches!(self.peek(1), Kind::Type | Kind::Module) && self.eat(Kind::And))
        {
            constraints.push(self.with_constraint()?);
        }
        Ok(self.module_type_node(ModuleTypeKind::With(ty, self.slice(&constraints)), start))
    }

    fn with_constraint(&mut self) -> Parsed<WithConstraint<'a>> {
        if self.eat(Kind::Module) {
            let (path, removes) = (self.path(Kind::Upper)?, self.constraint_sign()?);
            return Ok(WithConstraint::Module { path, removes, target: self.path(Kind::Upper)? });
        }
        self.expect(Kind::Type)?;
        let path = self.path(Kind::Lower)?;
        self.declared_parameters()?;
        let removes = self.constraint_sign()?;
        self.eat(Kind::Private);
        let ty = self.ty()?;
        self.type_constraints()?;
        Ok(WithConstraint::Type { path, ty, removes })
    }

    /// Reads `=` or `:=`, and tells whether it was the second.
    fn constraint_sign(&mut self) -> Parsed<bool> {
        if self.eat(Kind::ColonEqual) { Ok(true) } else { self.expect(Kind::Equal).map(|_| false) }
    }
}
