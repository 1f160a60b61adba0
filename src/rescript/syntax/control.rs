//! Parses blocks, branches and loops.

use super::ast::{Case, Expr, ExprKind, Item, ItemKind, Literal, Pattern, PatternKind};
use super::operators::Context;
use super::parser::{Parsed, Parser, Pending};
use super::token::Kind;
use crate::source::Span;

/// An `if` of a chain, without its `else`.
struct Branch<'a> {
    start: Span,
    /// That of `if let`.
    pattern: Option<&'a Pattern<'a>>,
    condition: &'a Expr<'a>,
    then: &'a Expr<'a>,
}

impl<'a> Parser<'a> {
    pub fn braced_block(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let statements = self.between(Kind::OpenBrace, Kind::CloseBrace, Self::statements)?;
        Ok(self.block_of(&statements, start))
    }

    /// The body of a case, or a hole of a template.
    pub fn block(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let statements = self.statements()?;
        Ok(self.block_of(&statements, start))
    }

    fn block_of(&self, statements: &[Item<'a>], start: Span) -> &'a Expr<'a> {
        match statements {
            [Item { kind: ItemKind::Expr(only), .. }] => only,
            _ => self.node(ExprKind::Block(self.slice(statements)), start),
        }
    }

    fn statements(&mut self) -> Parsed<Pending<Item<'a>>> {
        use Kind::*;
        let ends_block = |kind| {
            matches!(kind, CloseBrace | Bar | TemplateMiddle | TemplateTail | CloseParen | End)
        };
        let mut statements = Pending::new();
        loop {
            statements.push(self.statement()?);
            if !ends_block(self.token.kind) {
                self.separator()?;
                while self.eat(Semicolon) {}
            }
            if ends_block(self.token.kind) {
                return Ok(statements);
            }
        }
    }

    fn condition(&mut self) -> Parsed<&'a Expr<'a>> {
        self.expr_in(Context::Condition)
    }

    pub fn if_chain(&mut self) -> Parsed<&'a Expr<'a>> {
        let mut earlier = Vec::new();
        let mut last = self.branch()?;
        while self.at(Kind::Else) && self.peek(1) == Kind::If {
            self.advance();
            earlier.push(std::mem::replace(&mut last, self.branch()?));
        }
        let otherwise = self.optional(Kind::Else, Self::braced_block)?;
        let innermost = self.conditional(last, otherwise);
        Ok(earlier
            .into_iter()
            .rfold(innermost, |rest, branch| self.conditional(branch, Some(rest))))
    }

    fn branch(&mut self) -> Parsed<Branch<'a>> {
        let start = self.advance();
        let pattern = self.optional(Kind::Let, Self::pattern)?;
        if pattern.is_some() {
            self.expect(Kind::Equal)?;
        }
        Ok(Branch { start, pattern, condition: self.condition()?, then: self.braced_block()? })
    }

    fn conditional(&self, branch: Branch<'a>, otherwise: Option<&'a Expr<'a>>) -> &'a Expr<'a> {
        let Branch { start, pattern, condition, then } = branch;
        let Some(pattern) = pattern else {
            return self.node(ExprKind::If { condition, then, otherwise }, start);
        };
        let wildcard = self.alloc(Pattern { kind: PatternKind::Wildcard, span: start });
        let otherwise =
            otherwise.unwrap_or_else(|| self.node(ExprKind::Literal(Literal::Unit), start));
        let cases = [
            Case { pattern, guard: None, body: then },
            Case { pattern: wildcard, guard: None, body: otherwise },
        ];
        self.node(ExprKind::Switch(condition, self.slice(&cases)), start)
    }

    pub fn switch(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.advance();
        let kind = ExprKind::Switch(self.condition()?, self.cases()?);
        Ok(self.node(kind, start))
    }

    pub fn try_catch(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.advance();
        let body = self.condition()?;
        if !self.eat_word("catch") {
            return self.expected("`catch`");
        }
        let kind = ExprKind::Try(body, self.cases()?);
        Ok(self.node(kind, start))
    }

    fn cases(&mut self) -> Parsed<&'a [Case<'a>]> {
        self.expect(Kind::OpenBrace)?;
        let mut cases = Pending::new();
        self.expect(Kind::Bar)?;
        loop {
            let (pattern, guard) = (self.pattern()?, self.guard()?);
            self.expect(Kind::FatArrow)?;
            cases.push(Case { pattern, guard, body: self.block()? });
            if !self.eat(Kind::Bar) {
                self.expect(Kind::CloseBrace)?;
                return Ok(self.slice(&cases));
            }
        }
    }

    pub fn guard(&mut self) -> Parsed<Option<&'a Expr<'a>>> {
        if self.eat(Kind::If) || self.eat(Kind::When) {
            self.condition().map(Some)
        } else {
            Ok(None)
        }
    }

    pub fn while_loop(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.advance();
        let kind = ExprKind::While { condition: self.condition()?, body: self.braced_block()? };
        Ok(self.node(kind, start))
    }

    pub fn for_loop(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.advance();
        let parenthesized =
            self.kind_at(self.after(self.position)) == Kind::OpenBrace && self.eat(Kind::OpenParen);
        let pattern = self.pattern()?;
        self.expect(Kind::In)?;
        let from = self.condition()?;
        let downward = self.eat_word("downto");
        if !downward && !self.eat_word("to") {
            return self.expected("`to` or `downto`");
        }
        let to = self.condition()?;
        if parenthesized {
            self.expect(Kind::CloseParen)?;
        }
        let body = self.braced_block()?;
        Ok(self.node(ExprKind::For { pattern, from, to, downward, body }, start))
    }
}
