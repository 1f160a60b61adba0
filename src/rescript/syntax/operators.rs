//! Parses the operators of expressions: ternary, binary, prefix and postfix.

use super::ast::{BinaryOperator, Expr, ExprKind, Literal, UnaryOperator};
use super::parser::{Parsed, Parser, Pending, fault};
use super::token::Kind;
use crate::source::Span;

/// What may follow an expression, which decides whether `x =>` and `(x):` start a function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Ordinary,
    /// Between `?` and `:`.
    TernaryBranch,
    /// Before a `{` or the `=>` of a case.
    Condition,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Infix {
    Pipe,
    PipeLast,
    Binary(BinaryOperator),
}

const LOOSEST: u8 = 1;
const TIGHTEST: u8 = 12;

impl Infix {
    fn precedence(self) -> u8 {
        use BinaryOperator::*;
        match self {
            Infix::Binary(Assign) => LOOSEST,
            Infix::Binary(Or) => 2,
            Infix::Binary(And) => 3,
            Infix::Binary(BitOr) => 4,
            Infix::Binary(BitXor) => 5,
            Infix::Binary(BitAnd) => 6,
            Infix::Binary(Equal | NotEqual | Identical | NotIdentical) | Infix::PipeLast => 7,
            Infix::Binary(Less | LessOrEqual | Greater | GreaterOrEqual) => 7,
            Infix::Binary(ShiftLeft | ShiftRight | ShiftRightUnsigned) => 8,
            Infix::Binary(Add | AddFloat | Subtract | SubtractFloat | Concat) => 9,
            Infix::Binary(Multiply | MultiplyFloat | Divide | DivideFloat | Remainder) => 10,
            Infix::Binary(Power) => 11,
            Infix::Pipe => TIGHTEST,
        }
    }
}

impl<'a> Parser<'a> {
    pub fn expr(&mut self) -> Parsed<&'a Expr<'a>> {
        self.expr_in(Context::Ordinary)
    }

    /// An expression that may end in `:> t`.
    pub fn coerced_expr(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let expr = self.expr()?;
        self.coercion(expr, start)
    }

    /// An expression that may end in `: t`, `:> t` or both.
    pub fn annotated_expr(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let mut expr = self.expr()?;
        if let Some(ty) = self.optional(Kind::Colon, Self::ty)? {
            expr = self.node(ExprKind::Constraint(expr, ty), start);
        }
        self.coercion(expr, start)
    }

    fn coercion(&mut self, expr: &'a Expr<'a>, start: Span) -> Parsed<&'a Expr<'a>> {
        let target = self.optional(Kind::ColonGreater, Self::ty)?;
        Ok(target.map_or(expr, |ty| self.node(ExprKind::Coerce(expr, ty), start)))
    }

    pub fn expr_in(&mut self, context: Context) -> Parsed<&'a Expr<'a>> {
        let mut start = self.token.span;
        let mut last = self.binary(LOOSEST, context)?;
        let mut branches = Vec::new();
        while self.eat(Kind::Question) {
            branches.push((
                start,
                last,
                self.nested(|parser| parser.expr_in(Context::TernaryBranch))?,
            ));
            self.expect(Kind::Colon)?;
            start = self.token.span;
            last = self.binary(LOOSEST, context)?;
        }
        for (start, condition, then) in branches.into_iter().rev() {
            last = self.node(ExprKind::If { condition, then, otherwise: Some(last) }, start);
        }
        Ok(last)
    }

    fn binary(&mut self, minimum: u8, context: Context) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let mut left = self.nested(|parser| parser.operand(context))?;
        while let Some((infix, length)) =
            self.infix().filter(|(infix, _)| infix.precedence() >= minimum)
        {
            if infix == Infix::Binary(BinaryOperator::Power) {
                left = self.powers(left, start, context)?;
                continue;
            }
            let operator_span =
                (0..length).fold(self.token.span, |span, _| span.to(self.advance()));
            let right = self.binary(infix.precedence() + 1, context)?;
            let kind = match infix {
                Infix::Pipe => ExprKind::Pipe(left, right),
                Infix::PipeLast => ExprKind::PipeLast(left, right),
                Infix::Binary(operator) => {
                    ExprKind::Binary { operator, operator_span, left, right }
                }
            };
            left = self.node(kind, start);
        }
        Ok(left)
    }

    /// `**` alone groups to the right.
    fn powers(
        &mut self,
        mut last: &'a Expr<'a>,
        mut start: Span,
        context: Context,
    ) -> Parsed<&'a Expr<'a>> {
        let mut bases = Pending::new();
        while self.at(Kind::StarStar) {
            bases.push((start, last, self.advance()));
            start = self.token.span;
            last = self.binary(TIGHTEST, context)?;
        }
        Ok(bases.into_iter().rfold(last, |right, (start, left, operator_span)| {
            self.node(
                ExprKind::Binary { operator: BinaryOperator::Power, operator_span, left, right },
                start,
            )
        }))
    }

    /// The infix operator at the cursor, and how many tokens spell it.
    fn infix(&self) -> Option<(Infix, usize)> {
        use BinaryOperator::*;
        let attached = |ahead, kind| self.is_attached(self.position + ahead, kind);
        let (operator, length) = match self.token.kind {
            Kind::Arrow => return Some((Infix::Pipe, 1)),
            Kind::BarGreater => return Some((Infix::PipeLast, 1)),
            Kind::Less if attached(1, Kind::Less) => (ShiftLeft, 2),
            Kind::Minus | Kind::MinusDot | Kind::Less | Kind::Percent
                if self.starts_statement() =>
            {
                return None;
            }
            Kind::Greater if attached(1, Kind::Greater) && attached(2, Kind::Greater) => {
                (ShiftRightUnsigned, 3)
            }
            Kind::Greater if attached(1, Kind::Greater) => (ShiftRight, 2),
            Kind::Greater if attached(1, Kind::Equal) => (GreaterOrEqual, 2),
            Kind::Greater => (Greater, 1),
            Kind::Less => (Less, 1),
            Kind::LessEqual => (LessOrEqual, 1),
            Kind::ColonEqual => (Assign, 1),
            Kind::BarBar => (Or, 1),
            Kind::DoubleAmpersand => (And, 1),
            Kind::TripleBar => (BitOr, 1),
            Kind::TripleCaret => (BitXor, 1),
            Kind::TripleAmpersand => (BitAnd, 1),
            Kind::EqualEqual => (Equal, 1),
            Kind::BangEqual => (NotEqual, 1),
            Kind::TripleEqual => (Identical, 1),
            Kind::BangEqualEqual => (NotIdentical, 1),
            Kind::Plus => (Add, 1),
            Kind::PlusDot => (AddFloat, 1),
            Kind::Minus => (Subtract, 1),
            Kind::MinusDot => (SubtractFloat, 1),
            Kind::PlusPlus => (Concat, 1),
            Kind::Star => (Multiply, 1),
            Kind::StarDot => (MultiplyFloat, 1),
            Kind::Slash => (Divide, 1),
            Kind::SlashDot => (DivideFloat, 1),
            Kind::Percent => (Remainder, 1),
            Kind::StarStar => (Power, 1),
            _ => return None,
        };
        Some((Infix::Binary(operator), length))
    }

    /// A sign that can be both prefix and infix starts a statement if it starts a line, unless blanks surround it.
    fn starts_statement(&self) -> bool {
        let is_blank =
            |offset: usize| self.text.as_bytes().get(offset).is_none_or(u8::is_ascii_whitespace);
        let range = self.token.span.range();
        self.token.starts_line && !(is_blank(range.start - 1) && is_blank(range.end))
    }

    fn operand(&mut self, context: Context) -> Parsed<&'a Expr<'a>> {
        let attributes = self.attributes()?;
        let start = self.token.span;
        let expr = match self.token.kind {
            Kind::If => self.if_chain()?,
            Kind::Switch => self.switch()?,
            Kind::Try => self.try_catch()?,
            Kind::For => self.for_loop()?,
            Kind::While => self.while_loop()?,
            Kind::Assert => {
                self.advance();
                let condition = self.expr_in(context)?;
                self.node(ExprKind::Assert(condition), start)
            }
            Kind::Await => {
                self.advance();
                let promise = self.binary(TIGHTEST, context)?;
                self.node(ExprKind::Await(promise), start)
            }
            _ if self.at_function(context) => self.function(context)?,
            _ if context != Context::Condition && self.at_lazy() => {
                self.advance();
                let delayed = self.unary()?;
                self.node(ExprKind::Lazy(delayed), start)
            }
            _ => self.unary()?,
        };
        self.attributed(expr, attributes)
    }

    /// Whether `lazy` is the keyword of ReScript 11, which 12 takes for a name wherever it can.
    fn at_lazy(&self) -> bool {
        self.at_word("lazy") && {
            let next = self.token_at(self.position + 1);
            match next.kind {
                _ if next.starts_line => false,
                Kind::OpenParen => false,
                Kind::OpenBracket | Kind::Bang | Kind::Minus | Kind::MinusDot => self.version < 12,
                kind => kind.starts_atom(),
            }
        }
    }

    fn unary(&mut self) -> Parsed<&'a Expr<'a>> {
        use UnaryOperator::*;
        let operator = match self.token.kind {
            Kind::Minus => Negate,
            Kind::MinusDot => NegateFloat,
            Kind::Plus => Plus,
            Kind::PlusDot => PlusFloat,
            Kind::Bang => Not,
            Kind::TripleTilde => BitNot,
            _ => return self.primary(),
        };
        let start = self.advance();
        let operand = self.nested(Self::unary)?;
        let constant = match (operator, operand.kind) {
            (Negate | NegateFloat, ExprKind::Literal(number @ Literal::Float(_))) => {
                self.signed(number, true)
            }
            (Negate | Plus | PlusFloat, ExprKind::Literal(literal)) => {
                self.signed(literal, operator == Negate)
            }
            _ => None,
        };
        Ok(self.node(constant.map_or(ExprKind::Unary(operator, operand), ExprKind::Literal), start))
    }

    /// An atom with its fields, indices and calls, and an assignment to the last of them.
    pub fn primary(&mut self) -> Parsed<&'a Expr<'a>> {
        let start = self.token.span;
        let mut expr = self.atom()?;
        loop {
            let kind = match self.token.kind {
                Kind::Dot => {
                    self.advance();
                    let field = self.path(Kind::Lower)?;
                    ExprKind::Field(expr, self.alloc(field))
                }
                _ if self.token.starts_line => return Ok(expr),
                Kind::OpenParen => self.call(expr)?,
                Kind::OpenBracket => {
                    self.between(Kind::OpenBracket, Kind::CloseBracket, |parser| {
                        parser.index(expr)
                    })?
                }
                Kind::Template | Kind::TemplateHead => match &expr.kind {
                    ExprKind::Path(tag) => self.template(Some(tag))?,
                    _ => return fault(expr.span, "the tag of a template must be a name"),
                },
                _ => return Ok(expr),
            };
            if let Some(assignment) = self.assignment(kind)? {
                return Ok(self.node(assignment, start));
            }
            expr = self.node(kind, start);
        }
    }

    fn index(&mut self, target: &'a Expr<'a>) -> Parsed<ExprKind<'a>> {
        if self.at(Kind::String) && self.peek(1) == Kind::CloseBracket {
            return Ok(ExprKind::Property(target, self.string()?));
        }
        Ok(ExprKind::Index(target, self.annotated_expr()?))
    }

    fn assignment(&mut self, place: ExprKind<'a>) -> Parsed<Option<ExprKind<'a>>> {
        if !self.at(Kind::Equal) {
            return Ok(None);
        }
        let mut value = || {
            self.advance();
            self.expr()
        };
        Ok(match place {
            ExprKind::Field(record, field) => {
                Some(ExprKind::SetField { record, field, value: value()? })
            }
            ExprKind::Property(object, key) => {
                Some(ExprKind::SetProperty { object, key, value: value()? })
            }
            ExprKind::Index(array, index) => {
                Some(ExprKind::SetIndex { array, index, value: value()? })
            }
            _ => None,
        })
    }
}
