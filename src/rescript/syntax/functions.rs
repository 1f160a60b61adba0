//! Parses functions and calls.

use super::ast::{
    Argument, Expr, ExprKind, Function, Label, Literal, Name, Parameter, Pattern, PatternKind,
};
use super::operators::Context;
use super::parser::{Parsed, Parser, Pending};
use super::token::Kind;
use crate::source::Span;

impl<'a> Parser<'a> {
    pub fn at_function(&self, context: Context) -> bool {
        (context != Context::Condition && self.are_parameters(self.position, context))
            || self.at_async(context)
    }

    fn at_async(&self, context: Context) -> bool {
        self.at_word("async") && self.are_parameters(self.position + 1, context)
    }

    fn are_parameters(&self, position: usize, context: Context) -> bool {
        match self.kind_at(position) {
            Kind::Lower | Kind::Underscore => self.kind_at(position + 1) == Kind::FatArrow,
            Kind::OpenParen => match self.kind_at(self.after(position)) {
                Kind::FatArrow => true,
                Kind::Colon if context != Context::TernaryBranch => {
                    self.is_result_type(self.after(position) + 1)
                }
                // No expression starts so, which makes a missing `=>` the likely error. But `async(~a)` is a call.
                _ => position == self.position && matches!(self.peek(1), Kind::Tilde | Kind::Dot),
            },
            _ => false,
        }
    }

    /// Whether a type and then `=>` start at `position`. A colon ends the search, so searches never overlap.
    fn is_result_type(&self, mut position: usize) -> bool {
        use Kind::*;
        let mut open_angles = 0usize;
        loop {
            match self.kind_at(position) {
                FatArrow if open_angles == 0 => return true,
                Less => open_angles += 1,
                Greater if open_angles > 0 => open_angles -= 1,
                Comma | FatArrow | Tilde if open_angles > 0 => {}
                Dot | Quote | Underscore | At | Percent | OpenParen | OpenBracket | OpenBrace => {}
                kind if kind.is_word() => {}
                // As in `t<~label: a => b>`.
                Colon => return self.kind_at(position - 2) == Tilde,
                _ => return false,
            }
            position = self.after(position);
        }
    }

    pub fn function(&mut self, context: Context) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let is_async = self.at_async(context) && self.eat(Kind::Lower);
        let mut types = Vec::new();
        let parameters = self.parameters(&mut types)?;
        let types = self.slice(&types);
        let result = self.optional(Kind::Colon, Self::type_before_arrow)?;
        self.expect(Kind::FatArrow)?;
        let body = self.expr_in(context)?;
        Ok(self.node(
            ExprKind::Function(self.alloc(Function { is_async, types, parameters, result, body })),
            start,
        ))
    }

    fn parameters(&mut self, types: &mut Vec<Name<'a>>) -> Parsed<&'a [Parameter<'a>]> {
        let start = self.token.span;
        if !self.eat(Kind::OpenParen) {
            let only = positional(self.pattern()?);
            return Ok(self.slice(&[only]));
        }
        let mut parameters = Pending::new();
        self.eat(Kind::Dot);
        self.each_until(Kind::CloseParen, |parser| {
            parser.parameter(types).map(|parameter| parameters.extend(parameter))
        })?;
        if parameters.is_empty() {
            let unit =
                Pattern { kind: PatternKind::Literal(Literal::Unit), span: self.since(start) };
            parameters.push(positional(self.alloc(unit)));
        }
        Ok(self.slice(&parameters))
    }

    /// `None` for `type a b`, whose names go to `types`.
    fn parameter(&mut self, types: &mut Vec<Name<'a>>) -> Parsed<Option<Parameter<'a>>> {
        self.eat(Kind::Dot);
        let start = self.token.span;
        let attributes = self.attributes()?;
        if self.eat(Kind::Type) {
            types.push(self.name(Kind::Lower)?);
            while self.at(Kind::Lower) {
                types.push(self.name(Kind::Lower)?);
            }
            return Ok(None);
        }
        let Some(name) = self.optional(Kind::Tilde, |parser| parser.name(Kind::Lower))? else {
            return Ok(Some(Parameter { attributes, ..positional(self.annotated_pattern()?) }));
        };
        let pattern =
            self.optional(Kind::As, Self::pattern)?.unwrap_or_else(|| self.variable(name));
        let pattern = self.with_annotation(pattern)?;
        let optional = self.eat(Kind::Equal);
        let default =
            if optional && !self.eat(Kind::Question) { Some(self.annotated_expr()?) } else { None };
        let label = if optional { Label::Optional(name) } else { Label::Named(name) };
        Ok(Some(Parameter { attributes, label, pattern, default, span: self.since(start) }))
    }

    pub fn call(&mut self, callee: &'a Expr<'a>) -> Parsed<ExprKind<'a>> {
        let start = self.advance();
        let mut arguments = Pending::new();
        let mut partial = false;
        self.each_until(Kind::CloseParen, |parser| {
            partial = parser.at(Kind::Ellipsis) && parser.peek(1) == Kind::CloseParen;
            if partial {
                parser.advance();
            } else {
                arguments.push(parser.argument()?);
            }
            Ok(())
        })?;
        if arguments.is_empty() && !partial {
            arguments.push(self.unit_argument(start));
        }
        Ok(ExprKind::Call { callee, arguments: self.slice(&arguments), partial })
    }

    fn unit_argument(&self, start: Span) -> Argument<'a> {
        let value = self.node(ExprKind::Literal(Literal::Unit), start);
        Argument { label: Label::Positional, value, span: value.span }
    }

    fn argument(&mut self) -> Parsed<Argument<'a>> {
        let start = self.token.span;
        if self.eat(Kind::Dot) && self.at(Kind::CloseParen) {
            return Ok(self.unit_argument(start));
        }
        let start = self.token.span;
        let (label, value) = if self.eat(Kind::Tilde) {
            self.labelled_argument()?
        } else {
            (Label::Positional, self.argument_value()?)
        };
        Ok(Argument { label, value, span: self.since(start) })
    }

    fn labelled_argument(&mut self) -> Parsed<(Label<'a>, &'a Expr<'a>)> {
        let name = self.name(Kind::Lower)?;
        let has_value = self.eat(Kind::Equal);
        let label =
            if self.eat(Kind::Question) { Label::Optional(name) } else { Label::Named(name) };
        if has_value {
            return Ok((label, self.argument_value()?));
        }
        let value = self.punned(name);
        let annotation = self.optional(Kind::Colon, Self::ty)?;
        Ok((
            label,
            annotation.map_or(value, |ty| self.node(ExprKind::Constraint(value, ty), name.span)),
        ))
    }

    fn argument_value(&mut self) -> Parsed<&'a Expr<'a>> {
        if self.at(Kind::Underscore) && self.peek(1) != Kind::FatArrow {
            let start = self.advance();
            return Ok(self.node(ExprKind::Placeholder, start));
        }
        self.annotated_expr()
    }
}

fn positional<'a>(pattern: &'a Pattern<'a>) -> Parameter<'a> {
    Parameter {
        attributes: &[],
        label: Label::Positional,
        pattern,
        default: None,
        span: pattern.span,
    }
}
