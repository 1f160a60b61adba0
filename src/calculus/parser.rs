//! Parsing the calculus onto the core, with a stack of open forms in place of recursion.

use rustc_hash::FxHashSet;

use super::lexer::{Kind, Lexer, Token, plain_digit};
use super::scope::{Binder, Scope};
use super::{MAX_NESTING, MAX_PATTERN_NESTING, Parsed, Rejection};
use crate::ir::{
    Argument, Arm, Builder, Field, Form, Literal, Operator, Parameter, Part, PartPattern, Pattern,
    Point, Shape, Syntax, Test, VariableId,
};
use crate::source::{Fault, FileId, Site, Span};

type Parse<T> = Result<T, Rejection>;

/// Parses the whole text as one occurrence and resolves its names.
pub fn parse(text: &str) -> Parse<Parsed> {
    let mut lexer = Lexer::new(text);
    let mut parser = Parser {
        token: lexer.next_token(),
        lexer,
        builder: Builder::new(Syntax::Calculus),
        scope: Scope::default(),
        open: Vec::new(),
        operands: Vec::new(),
        labels: Vec::new(),
        invalid: None,
    };
    let root = parser.occurrence()?;
    parser.expect(Kind::End, "the end of the program")?;
    parser.assign_labels();
    match parser.invalid {
        Some(fault) => Err(Rejection::Invalid(fault)),
        None => Ok(Parsed { builder: parser.builder, root }),
    }
}

/// What is known of a form whose `)` is still to come.
enum Head {
    /// Starts with an occurrence, and is a grouping unless more follows.
    Group,
    Application,
    Write,
    Tuple,
    Operation(Operator),
    Abstraction(VariableId),
    Let(Option<Binder>),
    LetRec(VariableId),
    Case(Vec<(Pattern, Vec<Binder>)>),
    Ref,
    Read,
}

struct OpenForm {
    head: Head,
    start: Span,
    first_operand: usize,
    scope_depth: usize,
}

struct Label {
    point: Point,
    number: u32,
    span: Span,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    builder: Builder,
    scope: Scope,
    open: Vec<OpenForm>,
    /// The finished operands of all open forms.
    operands: Vec<Point>,
    labels: Vec<Label>,
    /// The first fault that is not one of syntax. It counts only if the whole text parses.
    invalid: Option<Fault>,
}

impl Parser<'_> {
    fn occurrence(&mut self) -> Parse<Point> {
        loop {
            let mut finished = self.atom_or_open()?;
            while let Some(point) = finished {
                self.label(point)?;
                let Some(mut form) = self.open.pop() else { return Ok(point) };
                self.operands.push(point);
                finished = if self.wants_operand(&mut form)? {
                    self.open.push(form);
                    None
                } else {
                    Some(self.close(form)?)
                };
            }
        }
    }

    /// Reads an occurrence without operands, or else the start of a form.
    fn atom_or_open(&mut self) -> Parse<Option<Point>> {
        let start = self.token.span;
        if !self.eat(Kind::Open) {
            return self.atom().map(Some);
        }
        if self.token.kind == Kind::Close {
            let span = start.to(self.advance());
            return Ok(Some(self.builder.add(Form::Constant(Literal::Unit), site(span))));
        }
        if self.open.len() == MAX_NESTING {
            let message = format!("occurrences nest deeper than the limit of {MAX_NESTING}");
            return Err(Rejection::Invalid(Fault::new(start, message)));
        }
        let (first_operand, scope_depth) = (self.operands.len(), self.scope.depth());
        let head = self.head()?;
        self.open.push(OpenForm { head, start, first_operand, scope_depth });
        Ok(None)
    }

    fn atom(&mut self) -> Parse<Point> {
        let span = self.token.span;
        let form = match self.literal() {
            Some(literal) => Form::Constant(literal),
            None => {
                self.expect(Kind::Name, "an occurrence")?;
                let name = self.builder.intern(self.lexer.text(span));
                self.scope.look_up(name).map(Form::Variable).unwrap_or_else(|| {
                    self.reject(span, format!("unbound variable {}", self.quote(span)));
                    Form::Constant(Literal::Unit)
                })
            }
        };
        Ok(self.builder.add(form, site(span)))
    }

    fn literal(&mut self) -> Option<Literal> {
        let literal = match self.token.kind {
            Kind::Bool(value) => Literal::Bool(value),
            Kind::Number => Literal::Int(self.number(self.token.span, "integer")),
            _ => return None,
        };
        self.advance();
        Some(literal)
    }

    fn number(&mut self, span: Span, what: &str) -> i32 {
        let digits: String = self.lexer.text(span).chars().map(plain_digit).collect();
        digits.parse().unwrap_or_else(|_| {
            self.reject(span, format!("this {what} is too large: the largest is {}", i32::MAX));
            0
        })
    }

    fn head(&mut self) -> Parse<Head> {
        let head = match self.token.kind {
            Kind::Operator(operator) => Head::Operation(operator),
            Kind::Case => Head::Case(Vec::new()),
            Kind::Ref => Head::Ref,
            Kind::Bang => Head::Read,
            Kind::Lambda | Kind::Let | Kind::LetRec => return self.binding_head(),
            _ => return Ok(Head::Group),
        };
        self.advance();
        Ok(head)
    }

    fn binding_head(&mut self) -> Parse<Head> {
        if self.eat(Kind::Lambda) {
            let parameter = self.binder_in_scope()?;
            self.expect(Kind::Dot, "`.` after the parameter")?;
            Ok(Head::Abstraction(parameter))
        } else if self.eat(Kind::LetRec) || (self.eat(Kind::Let) && self.eat(Kind::Rec)) {
            Ok(Head::LetRec(self.binder_in_scope()?))
        } else {
            Ok(Head::Let(self.binder("a name to bind")?))
        }
    }

    /// A name, or `None` for `_`.
    fn binder(&mut self, expected: &str) -> Parse<Option<Binder>> {
        if self.eat(Kind::Wildcard) {
            return Ok(None);
        }
        let span = self.expect(Kind::Name, expected)?;
        let name = self.builder.intern(self.lexer.text(span));
        Ok(Some((name, self.builder.variable(name, site(span)))))
    }

    /// The core needs a variable here, so `_` becomes a hidden one.
    fn binder_in_scope(&mut self) -> Parse<VariableId> {
        let Some(binder) = self.binder("a name to bind")? else {
            let name = self.builder.intern("_");
            return Ok(self.builder.variable(name, None));
        };
        self.scope.bind(binder);
        Ok(binder.1)
    }

    /// After an operand, reads what stands before the next one, if there is one.
    fn wants_operand(&mut self, form: &mut OpenForm) -> Parse<bool> {
        let count = self.operands.len() - form.first_operand;
        Ok(match &mut form.head {
            Head::Group if self.token.kind == Kind::Close => false,
            Head::Group => {
                form.head = if self.eat(Kind::Comma) {
                    Head::Tuple
                } else if self.eat(Kind::Assign) {
                    Head::Write
                } else {
                    Head::Application
                };
                self.token.kind != Kind::End || !matches!(form.head, Head::Application)
            }
            Head::Tuple => self.eat(Kind::Comma),
            Head::Let(Some(binder)) if count == 1 => {
                self.scope.bind(*binder);
                true
            }
            Head::Operation(_) | Head::Let(_) | Head::LetRec(_) => count == 1,
            Head::Application | Head::Write | Head::Abstraction(_) | Head::Ref | Head::Read => {
                false
            }
            Head::Case(patterns) => {
                self.scope.restore(form.scope_depth);
                if count == 1 {
                    *patterns = self.patterns()?;
                    self.expect(Kind::Open, "`(` before the arms")?;
                } else if !self.eat(Kind::Comma) {
                    self.expect(Kind::Close, "`,` or `)` after an arm")?;
                    return Ok(false);
                }
                let binders = patterns.get(count - 1).into_iter().flat_map(|(_, binders)| binders);
                binders.for_each(|&binder| self.scope.bind(binder));
                true
            }
        })
    }

    fn close(&mut self, form: OpenForm) -> Parse<Point> {
        let expected = match form.head {
            _ if self.token.kind == Kind::End => "`)`",
            Head::Application => "`)`, since an application has one argument",
            Head::Abstraction(_) | Head::Let(_) | Head::LetRec(_) => "`)` after the body",
            Head::Tuple => "`,` or `)`",
            _ => "`)`",
        };
        let span = form.start.to(self.expect(Kind::Close, expected)?);
        self.scope.restore(form.scope_depth);
        let operands: smallvec::SmallVec<[Point; 4]> =
            self.operands.drain(form.first_operand..).collect();
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let form = match form.head {
            Head::Group => return Ok(first),
            Head::Abstraction(variable) => {
                let parameters = [Parameter { label: None, variable }].into();
                return Ok(self.builder.abstraction(parameters, first, false, site(span)));
            }
            Head::Application => {
                let arguments = [Argument { label: None, value: last }].into();
                Form::Application { function: first, arguments }
            }
            Head::Operation(operator) => {
                Form::Operation { operator, operands: [first, last].into() }
            }
            Head::Let(binder) => Form::Let { pattern: binding(binder), bound: first, body: last },
            Head::LetRec(variable) => {
                if !matches!(self.builder.form(first), Form::Abstraction(_)) {
                    self.reject(span, "`let rec` must bind an abstraction".into());
                }
                Form::LetRec { bindings: [(variable, first)].into(), body: last }
            }
            Head::Case(patterns) => {
                Form::Case { scrutinee: first, arms: self.arms(patterns, &operands[1..], span) }
            }
            Head::Ref => {
                let parts = [Part { field: Field::Contents, mutable: true, value: first }].into();
                Form::Construct { shape: Shape::Record, base: None, parts }
            }
            Head::Read => Form::Get { target: first, field: Field::Contents, key: None },
            Head::Write => {
                Form::Set { target: first, field: Field::Contents, key: None, value: Some(last) }
            }
            Head::Tuple => {
                let part = |(at, value)| Part { field: Field::Position(at), mutable: false, value };
                let parts = (0..).zip(operands).map(part).collect();
                Form::Construct { shape: Shape::Tuple, base: None, parts }
            }
        };
        Ok(self.builder.add(form, site(span)))
    }

    fn arms(
        &mut self,
        patterns: Vec<(Pattern, Vec<Binder>)>,
        bodies: &[Point],
        case: Span,
    ) -> Box<[Arm]> {
        if patterns.len() != bodies.len() {
            let counts = format!("{} and {}", patterns.len(), bodies.len());
            self.reject(case, format!("unequal numbers of patterns and arms: {counts}"));
        }
        let arm = |((pattern, _), &body)| Arm { pattern, guard: None, body };
        patterns.into_iter().zip(bodies).map(arm).collect()
    }

    fn patterns(&mut self) -> Parse<Vec<(Pattern, Vec<Binder>)>> {
        self.expect(Kind::Open, "`(` before the patterns")?;
        self.pattern_list(|parser| {
            let mut binders = Vec::new();
            let pattern = parser.pattern(&mut binders, 0)?;
            let mut names = FxHashSet::default();
            if let Some(&(_, span)) = binders.iter().find(|((name, _), _)| !names.insert(*name)) {
                let name = parser.quote(span);
                parser.reject(span, format!("{name} is bound twice in one pattern"));
            }
            Ok((pattern, binders.into_iter().map(|(binder, _)| binder).collect()))
        })
    }

    fn pattern(&mut self, binders: &mut Vec<(Binder, Span)>, depth: usize) -> Parse<Pattern> {
        let start = self.token.span;
        if let Some(literal) = self.literal() {
            return Ok(Pattern::Test(Test::Literal(literal)));
        }
        if !self.eat(Kind::Open) {
            let binder = self.binder("a pattern")?;
            binders.extend(binder.map(|binder| (binder, start)));
            return Ok(binding(binder));
        }
        if depth == MAX_PATTERN_NESTING {
            let message = format!("patterns nest deeper than the limit of {MAX_PATTERN_NESTING}");
            return Err(Rejection::Invalid(Fault::new(start, message)));
        }
        let mut parts =
            self.pattern_list(|parser| crate::stack::grow(|| parser.pattern(binders, depth + 1)))?;
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let part = |(at, pattern)| PartPattern { field: Field::Position(at), key: None, pattern };
        Ok(Pattern::Parts((0..).zip(parts).map(part).collect()))
    }

    /// Reads items between commas, and the closing parenthesis.
    fn pattern_list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        self.expect(Kind::Close, "`,` or `)` after a pattern")?;
        Ok(items)
    }

    fn label(&mut self, point: Point) -> Parse<()> {
        if let Some(span) = self.label_digits()? {
            let number = self.number(span, "label").unsigned_abs();
            // Of two labels on one occurrence, the outer one holds.
            self.labels.pop_if(|inner| inner.point == point);
            self.labels.push(Label { point, number, span });
        }
        Ok(())
    }

    /// Reads `^12`, `^{12}` or `¹²`, if one of them comes next.
    fn label_digits(&mut self) -> Parse<Option<Span>> {
        if !self.eat(Kind::Caret) {
            return Ok((self.token.kind == Kind::Superscript).then(|| self.advance()));
        }
        let has_braces = self.eat(Kind::OpenBrace);
        let digits = self.expect(Kind::Number, "a label's number after `^`")?;
        if has_braces {
            self.expect(Kind::CloseBrace, "`}` after the label's number")?;
        }
        Ok(Some(digits))
    }

    fn assign_labels(&mut self) {
        let mut taken = FxHashSet::default();
        for Label { point, number, span } in std::mem::take(&mut self.labels) {
            if !taken.insert(number) {
                return self.reject(span, format!("repeated label: two occurrences are ^{number}"));
            }
            self.builder.set_label(point, number);
        }
    }

    fn advance(&mut self) -> Span {
        std::mem::replace(&mut self.token, self.lexer.next_token()).span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Parse<Span> {
        let found = match self.token.kind {
            found if found == kind => return Ok(self.advance()),
            Kind::End => "the end of the file".into(),
            _ => self.quote(self.token.span),
        };
        let message = format!("expected {expected}, found {found}");
        Err(Rejection::Syntax(Fault::new(self.token.span, message)))
    }

    fn reject(&mut self, span: Span, message: String) {
        self.invalid.get_or_insert(Fault::new(span, message));
    }

    fn quote(&self, span: Span) -> String {
        let text = self.lexer.text(span);
        match text.char_indices().nth(40) {
            Some((end, _)) => format!("`{}…`", &text[..end]),
            None => format!("`{text}`"),
        }
    }
}

fn binding(binder: Option<Binder>) -> Pattern {
    binder.map_or(Pattern::Any, |(_, variable)| Pattern::Bind(variable))
}

/// A program of the calculus is one file.
fn site(span: Span) -> Option<Site> {
    Some(Site { file: FileId::new(0), span })
}
