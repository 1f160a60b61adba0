//! The parser's cursor over tokens, and the small pieces of grammar that all its parts share.

use bumpalo::Bump;
use smallvec::SmallVec;

use super::ast::{Expr, ExprKind, Literal, Name, Path};
use super::token::{Kind, Token};
use super::{MAX_NESTING, escapes, lexer};
use crate::source::{Fault, Span};

/// The fault is boxed so that a result fits in registers.
pub type Parsed<T> = Result<T, Box<Fault>>;

/// A list being read, before it moves to the arena.
pub type Pending<T> = SmallVec<[T; 4]>;

pub struct Parser<'a> {
    pub text: &'a str,
    pub arena: &'a Bump,
    /// The token at `position`.
    pub token: Token,
    pub position: usize,
    /// The major version of the compiler.
    pub version: u32,
    tokens: Vec<Token>,
    previous_end: u32,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, arena: &'a Bump, version: u32) -> Result<Self, Fault> {
        let mut tokens = lexer::tokenize(text)?;
        if version < 10 {
            let keywords = tokens.iter_mut().filter(|token| token.kind == Kind::Await);
            keywords.for_each(|token| token.kind = Kind::Lower);
        }
        Ok(Self {
            text,
            arena,
            token: tokens[0],
            position: 0,
            version,
            tokens,
            previous_end: 0,
            depth: 0,
        })
    }

    pub fn token_at(&self, position: usize) -> Token {
        self.tokens[position.min(self.tokens.len() - 1)]
    }

    pub fn kind_at(&self, position: usize) -> Kind {
        self.token_at(position).kind
    }

    pub fn peek(&self, ahead: usize) -> Kind {
        self.kind_at(self.position + ahead)
    }

    /// The position after the token at `position`, or after the whole group that it opens.
    pub fn after(&self, position: usize) -> usize {
        self.token_at(position).after as usize
    }

    /// Whether the token at `position` is a `kind` with no blank before it.
    pub fn is_attached(&self, position: usize, kind: Kind) -> bool {
        let token = self.token_at(position);
        token.kind == kind && self.token_at(position - 1).span.end == token.span.start
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    pub fn at_on_same_line(&self, kind: Kind) -> bool {
        self.at(kind) && !self.token.starts_line
    }

    /// For words such as `async` and `catch`, which are plain names elsewhere.
    pub fn at_word(&self, word: &str) -> bool {
        self.at(Kind::Lower) && self.source(self.token.span) == word
    }

    pub fn advance(&mut self) -> Span {
        let span = self.token.span;
        self.previous_end = span.end;
        self.position += 1;
        self.token = self.token_at(self.position);
        span
    }

    /// Steps over a token that is already recognised, to go on with what it introduces.
    pub fn skip(&mut self) -> &mut Self {
        self.advance();
        self
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Lower)
    }

    pub fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        if self.at(kind) { Ok(self.advance()) } else { self.expected(kind.description()) }
    }

    /// Reads `part` if `marker` announces it.
    pub fn optional<T>(
        &mut self,
        marker: Kind,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if self.eat(marker) { part(self).map(Some) } else { Ok(None) }
    }

    /// Reads `part` between two brackets.
    pub fn between<T>(
        &mut self,
        open: Kind,
        close: Kind,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.expect(open)?;
        let inner = part(self)?;
        self.expect(close)?;
        Ok(inner)
    }

    #[cold]
    pub fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        let source = self.source(self.token.span);
        let found = match self.token.kind {
            Kind::Lower | Kind::Upper | Kind::Int | Kind::Float if source.len() <= 40 => {
                format!("`{source}`")
            }
            kind if kind.is_keyword() => format!("the keyword `{source}`"),
            kind => kind.description().to_owned(),
        };
        fault(self.token.span, format!("expected {wanted}, found {found}"))
    }

    pub fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// From `start` to the end of the last token read.
    pub fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous_end.max(start.start) }
    }

    pub fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    pub fn slice<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        if nodes.is_empty() { &[] } else { self.arena.alloc_slice_copy(nodes) }
    }

    /// An expression that runs from `start` to the last token read.
    pub fn node(&self, kind: ExprKind<'a>, start: Span) -> &'a Expr<'a> {
        self.alloc(Expr { kind, attributes: &[], span: self.since(start) })
    }

    /// Every cycle of the grammar passes through here.
    pub fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > MAX_NESTING {
            return fault(
                self.token.span,
                format!("this is nested more than {MAX_NESTING} levels deep"),
            );
        }
        self.depth += 1;
        let result = crate::stack::grow(|| level(self));
        self.depth -= 1;
        result
    }

    /// Reads elements up to and including `close`. A trailing comma is allowed.
    pub fn each_until(
        &mut self,
        close: Kind,
        mut element: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        while !self.eat(close) {
            element(self)?;
            if !self.eat(Kind::Comma) && !self.at(close) {
                return self.expected(&format!("`,` or {}", close.description()));
            }
        }
        Ok(())
    }

    pub fn list_until<T: Copy>(
        &mut self,
        close: Kind,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut elements = Pending::new();
        self.each_until(close, |parser| element(parser).map(|element| elements.push(element)))?;
        Ok(self.slice(&elements))
    }

    /// What follows the first element between parentheses: nothing, or the rest of a tuple.
    pub fn tuple_after<T: Copy>(
        &mut self,
        first: &T,
        element: fn(&mut Self) -> Parsed<&'a T>,
    ) -> Parsed<Option<&'a [T]>> {
        if !self.eat(Kind::Comma) {
            return self.expect(Kind::CloseParen).map(|_| None);
        }
        if self.at(Kind::CloseParen) {
            return self.expected("the second element of a tuple");
        }
        let mut elements = Pending::from_slice(&[*first]);
        self.each_until(Kind::CloseParen, |parser| {
            element(parser).map(|element| elements.push(*element))
        })?;
        Ok(Some(self.slice(&elements)))
    }

    /// Takes the current token, whatever its kind, as a name.
    pub fn take_name(&mut self) -> Name<'a> {
        let span = self.advance();
        let source = self.source(span);
        let text = if source.starts_with('\\') { &source[2..source.len() - 1] } else { source };
        Name { text, span }
    }

    pub fn name(&mut self, kind: Kind) -> Parsed<Name<'a>> {
        if self.at(kind) { Ok(self.take_name()) } else { self.expected(kind.description()) }
    }

    pub fn name_of_either_case(&mut self) -> Parsed<Name<'a>> {
        if self.at(Kind::Lower) || self.at(Kind::Upper) {
            Ok(self.take_name())
        } else {
            self.expected("a name")
        }
    }

    /// The position of the last name of the path that starts at `position`.
    pub fn path_end(&self, mut position: usize) -> usize {
        while self.kind_at(position) == Kind::Upper && self.kind_at(position + 1) == Kind::Dot {
            position += 2;
        }
        position
    }

    /// The `A.B.` of a path.
    pub fn qualifiers(&mut self) -> &'a [Name<'a>] {
        let mut modules = Pending::new();
        while self.at(Kind::Upper) && self.peek(1) == Kind::Dot {
            modules.push(self.take_name());
            self.advance();
        }
        self.slice(&modules)
    }

    /// A path whose last name is a `last`.
    pub fn path(&mut self, last: Kind) -> Parsed<Path<'a>> {
        Ok(Path { modules: self.qualifiers(), name: self.name(last)? })
    }

    pub fn path_of_either_case(&mut self) -> Parsed<Path<'a>> {
        Ok(Path { modules: self.qualifiers(), name: self.name_of_either_case()? })
    }

    /// `#tag`, `#"tag"` or `#1`.
    pub fn tag(&mut self) -> Parsed<Name<'a>> {
        let start = self.expect(Kind::Hash)?;
        let name = match self.token.kind {
            Kind::String => self.string()?,
            Kind::Lower | Kind::Upper | Kind::Int => self.take_name(),
            _ => return self.expected("the name of a tag"),
        };
        Ok(Name { text: name.text, span: self.since(start) })
    }

    pub fn string(&mut self) -> Parsed<Name<'a>> {
        let span = self.token.span;
        if self.at(Kind::String) {
            Ok(Name { text: self.take_quoted(), span })
        } else {
            self.expected("a string")
        }
    }

    /// Takes a string or a piece of a template, and decodes what lies between its delimiters.
    pub fn take_quoted(&mut self) -> &'a str {
        let closer =
            if self.at(Kind::TemplateHead) || self.at(Kind::TemplateMiddle) { 2 } else { 1 };
        let span = self.advance();
        let source = self.source(span);
        escapes::decode(&source[1..source.len() - closer], self.arena)
    }

    pub fn literal(&mut self) -> Parsed<Literal<'a>> {
        let source = self.source(self.token.span);
        let digits = || source.trim_end_matches(|suffix| matches!(suffix, 'g'..='z' | 'G'..='Z'));
        let literal = match self.token.kind {
            Kind::String | Kind::Template => return Ok(Literal::String(self.take_quoted())),
            Kind::True => Literal::Bool(true),
            Kind::False => Literal::Bool(false),
            Kind::Int if source.ends_with('n') => Literal::BigInt(digits()),
            Kind::Int => Literal::Int(digits()),
            Kind::Float => Literal::Float(digits()),
            Kind::Char => Literal::Char(escapes::character(&source[1..]).unwrap_or_default().0),
            _ => return self.expected("a constant"),
        };
        self.advance();
        Ok(literal)
    }

    /// `None` unless the literal is a number with no sign yet.
    pub fn signed(&self, literal: Literal<'a>, negative: bool) -> Option<Literal<'a>> {
        let sign = |digits| {
            if negative {
                bumpalo::format!(in self.arena, "-{}", digits).into_bump_str()
            } else {
                digits
            }
        };
        match literal {
            Literal::Int(digits) | Literal::Float(digits) | Literal::BigInt(digits)
                if digits.starts_with('-') =>
            {
                None
            }
            Literal::Int(digits) => Some(Literal::Int(sign(digits))),
            Literal::Float(digits) => Some(Literal::Float(sign(digits))),
            Literal::BigInt(digits) => Some(Literal::BigInt(sign(digits))),
            _ => None,
        }
    }

    /// The value of a punned field, argument or prop.
    pub fn punned(&self, name: Name<'a>) -> &'a Expr<'a> {
        self.alloc(Expr {
            kind: ExprKind::Path(unqualified(name)),
            attributes: &[],
            span: name.span,
        })
    }
}

pub fn unqualified(name: Name<'_>) -> Path<'_> {
    Path { modules: &[], name }
}

#[cold]
pub fn fault<T>(span: Span, message: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Fault::new(span, message)))
}
