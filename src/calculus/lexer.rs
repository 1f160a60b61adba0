//! The tokens of the calculus.

use crate::ir::Operator;
use crate::source::Span;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Open,
    Close,
    Comma,
    Dot,
    Caret,
    OpenBrace,
    CloseBrace,
    Bang,
    Assign,
    Lambda,
    Let,
    Rec,
    LetRec,
    Case,
    Ref,
    Wildcard,
    Operator(Operator),
    Bool(bool),
    Number,
    /// A label as the paper prints it, such as `¹²`.
    Superscript,
    Name,
    /// Text that is no token.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    pub fn next_token(&mut self) -> Token {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("//") {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let start = self.text.len() - self.rest.len();
        let (kind, length) = first_token(self.rest);
        self.rest = &self.rest[length..];
        Token { kind, span: Span::new(start, start + length) }
    }
}

fn first_token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    let kind = match first {
        '(' => Kind::Open,
        ')' => Kind::Close,
        ',' => Kind::Comma,
        '.' => Kind::Dot,
        '^' => Kind::Caret,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        '!' => Kind::Bang,
        'λ' | '\\' => Kind::Lambda,
        ':' if text.starts_with(":=") => return (Kind::Assign, 2),
        _ if is_superscript(first) => {
            return (Kind::Superscript, text.len() - text.trim_start_matches(is_superscript).len());
        }
        _ if first.is_alphabetic() || first.is_ascii_digit() || first == '_' => {
            let ends_word = |next: char| {
                is_superscript(next) || !(next.is_alphanumeric() || matches!(next, '_' | '\''))
            };
            let length = text.find(ends_word).unwrap_or(text.len());
            return (word_kind(&text[..length]), length);
        }
        _ => Kind::Stray,
    };
    (kind, first.len_utf8())
}

fn is_superscript(character: char) -> bool {
    SUPERSCRIPTS.contains(&character)
}

/// The digit that a superscript shows. Any other character stands for itself.
pub fn plain_digit(character: char) -> char {
    ('0'..='9')
        .zip(SUPERSCRIPTS)
        .find(|&(_, raised)| raised == character)
        .map_or(character, |it| it.0)
}

fn word_kind(word: &str) -> Kind {
    match word {
        "func" => Kind::Lambda,
        "let" => Kind::Let,
        "rec" => Kind::Rec,
        "letrec" => Kind::LetRec,
        "case" => Kind::Case,
        "ref" => Kind::Ref,
        "_" => Kind::Wildcard,
        "true" => Kind::Bool(true),
        "false" => Kind::Bool(false),
        "PLUS" => Kind::Operator(Operator::Plus),
        "MINUS" => Kind::Operator(Operator::Minus),
        "TIMES" => Kind::Operator(Operator::Times),
        "EQUAL" => Kind::Operator(Operator::Equal),
        "NEQUAL" => Kind::Operator(Operator::NotEqual),
        "LESS" => Kind::Operator(Operator::Less),
        "GREATER" => Kind::Operator(Operator::Greater),
        "LEQ" => Kind::Operator(Operator::LessOrEqual),
        "GEQ" => Kind::Operator(Operator::GreaterOrEqual),
        "AND" => Kind::Operator(Operator::And),
        "OR" => Kind::Operator(Operator::Or),
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Kind::Number,
        _ if word.as_bytes()[0].is_ascii_digit() => Kind::Stray,
        _ => Kind::Name,
    }
}
