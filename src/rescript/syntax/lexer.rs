//! Splits text into tokens and pairs its brackets.

use super::escapes;
use super::token::{Kind, Token};
use crate::source::{Fault, Span};

/// The last token is always [`Kind::End`].
pub fn tokenize(text: &str) -> Result<Vec<Token>, Fault> {
    let tokens = Vec::with_capacity(text.len() / 4 + 1);
    let mut lexer = Lexer {
        text,
        bytes: text.as_bytes(),
        offset: 0,
        starts_line: true,
        tokens,
        open: Vec::new(),
    };
    if text.starts_with("#!") {
        lexer.skip_line();
    }
    loop {
        lexer.skip_blanks()?;
        let start = lexer.offset;
        let kind = lexer.token()?;
        lexer.push(kind, start);
        if kind == Kind::End {
            return Ok(lexer.tokens);
        }
    }
}

pub fn is_name_byte(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
            byte += 1;
        }
        table
    };
    TABLE[byte as usize]
}

struct Lexer<'a> {
    text: &'a str,
    bytes: &'a [u8],
    offset: usize,
    starts_line: bool,
    tokens: Vec<Token>,
    /// The indices of the brackets and templates that are not closed yet.
    open: Vec<usize>,
}

impl Lexer<'_> {
    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.offset + ahead).copied().unwrap_or(0)
    }

    fn rest(&self) -> &[u8] {
        self.bytes.get(self.offset..).unwrap_or_default()
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) -> usize {
        let count = self.rest().iter().take_while(|&&byte| wanted(byte)).count();
        self.offset += count;
        count
    }

    fn skip_line(&mut self) {
        self.offset = self.text[self.offset..]
            .find('\n')
            .map_or(self.text.len(), |length| self.offset + length);
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            match self.peek(0) {
                b' ' | b'\t' | b'\r' | b'\x0c' => self.offset += 1,
                b'\n' => {
                    self.starts_line = true;
                    self.offset += 1;
                }
                b'/' if self.peek(1) == b'/' => self.skip_line(),
                b'/' if self.peek(1) == b'*' => self.skip_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn skip_comment(&mut self) -> Result<(), Fault> {
        let start = self.offset;
        let mut depth = 0usize;
        loop {
            self.skip_while(|byte| !matches!(byte, b'/' | b'*' | b'\n'));
            match self.rest() {
                [] => return Err(unclosed(start, 2, "comment", "*/")),
                [b'/', b'*', ..] => depth += 1,
                [b'*', b'/', ..] => depth -= 1,
                [byte, ..] => {
                    self.starts_line |= *byte == b'\n';
                    self.offset += 1;
                    continue;
                }
            }
            self.offset += 2;
            if depth == 0 {
                return Ok(());
            }
        }
    }

    fn innermost_open(&self) -> Option<Kind> {
        self.open.last().map(|&index| self.tokens[index].kind)
    }

    /// A closing bracket with no partner is left for the parser to report.
    fn push(&mut self, kind: Kind, start: usize) {
        use Kind::*;
        let index = self.tokens.len();
        let after = (index + usize::from(kind != End)) as u32;
        match kind {
            OpenParen | OpenBracket | OpenBrace | OpenList | OpenDict | TemplateHead => {
                self.open.push(index)
            }
            CloseParen | CloseBracket | CloseBrace | TemplateTail => {
                if let Some(partner) = self.open.pop() {
                    self.tokens[partner].after = after;
                }
            }
            _ => {}
        }
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens.push(Token { kind, starts_line, span: Span::new(start, self.offset), after });
    }

    fn token(&mut self) -> Result<Kind, Fault> {
        match self.rest() {
            [] => Ok(Kind::End),
            [b'a'..=b'z' | b'_', ..] => Ok(self.word()),
            [b'A'..=b'Z', ..] => {
                self.skip_while(is_name_byte);
                Ok(Kind::Upper)
            }
            [b'0'..=b'9', ..] => self.number(),
            [b'"', ..] => self.string().map(|()| Kind::String),
            [b'\\', b'"', ..] => {
                self.offset += 1;
                self.string().map(|()| Kind::Lower)
            }
            [b'\'', ..] => self.quote(),
            [b'`', ..] => self.template(Kind::TemplateHead, Kind::Template),
            [b'}', ..] if self.innermost_open() == Some(Kind::TemplateHead) => {
                self.template(Kind::TemplateMiddle, Kind::TemplateTail)
            }
            [b'/', ..] if self.at_regex() => {
                let missing = || unclosed(self.offset, 1, "regular expression", "/");
                self.offset += regex_length(self.rest()).ok_or_else(missing)?;
                Ok(Kind::Regex)
            }
            rest => {
                let (kind, length) = symbol(rest).ok_or_else(|| self.stray_character())?;
                self.offset += length;
                Ok(kind)
            }
        }
    }

    fn stray_character(&self) -> Fault {
        let character = self.text[self.offset..].chars().next().unwrap_or_default();
        let span = Span::new(self.offset, self.offset + character.len_utf8());
        Fault::new(span, format!("unexpected character `{}`", character.escape_debug()))
    }

    fn word(&mut self) -> Kind {
        let start = self.offset;
        self.skip_while(is_name_byte);
        let joined = match (&self.text[start..self.offset], self.peek(0)) {
            ("list", b'{') => Kind::OpenList,
            ("dict", b'{') => Kind::OpenDict,
            ("let", b'?') => Kind::LetUnwrap,
            ("_", _) => return Kind::Underscore,
            (word, _) => return Kind::keyword(word).unwrap_or(Kind::Lower),
        };
        self.offset += 1;
        joined
    }

    fn number(&mut self) -> Result<Kind, Fault> {
        let start = self.offset;
        let radix = match (self.peek(0), self.peek(1).to_ascii_lowercase()) {
            (b'0', b'x') => 16,
            (b'0', b'o') => 8,
            (b'0', b'b') => 2,
            _ => 10,
        };
        self.offset += if radix == 10 { 0 } else { 2 };
        let is_digit = |byte: u8| byte == b'_' || char::from(byte).is_digit(radix);
        let mut complete = self.skip_while(is_digit) > 0;
        let mut kind = Kind::Int;
        if self.peek(0) == b'.' {
            kind = Kind::Float;
            self.offset += 1;
            self.skip_while(is_digit);
        }
        if matches!(self.peek(0), b'e' | b'E' | b'p' | b'P') {
            kind = Kind::Float;
            self.offset += 1 + usize::from(matches!(self.peek(1), b'+' | b'-'));
            complete &= self.skip_while(|byte| byte == b'_' || byte.is_ascii_digit()) > 0;
        }
        self.offset += usize::from(matches!(self.peek(0), b'g'..=b'z' | b'G'..=b'Z'));
        if complete {
            Ok(kind)
        } else {
            Err(Fault::new(Span::new(start, self.offset), "this number lacks digits"))
        }
    }

    fn string(&mut self) -> Result<(), Fault> {
        let start = self.offset;
        self.offset += 1;
        loop {
            self.skip_while(|byte| byte != b'"' && byte != b'\\');
            match self.peek(0) {
                b'\\' => self.offset += 2,
                b'"' => {
                    self.offset += 1;
                    return Ok(());
                }
                _ => return Err(unclosed(start, 1, "string", "\"")),
            }
        }
    }

    /// A character, or the quote of a type variable.
    fn quote(&mut self) -> Result<Kind, Fault> {
        let rest = &self.text[self.offset + 1..];
        match escapes::character(rest) {
            Some((_, length)) if rest[length..].starts_with('\'') => {
                self.offset += length + 2;
                Ok(Kind::Char)
            }
            _ if rest.starts_with('\\') && !rest.starts_with("\\\"") => {
                Err(unclosed(self.offset, 1, "character", "'"))
            }
            _ => {
                self.offset += 1;
                Ok(Kind::Quote)
            }
        }
    }

    fn template(&mut self, before_hole: Kind, at_end: Kind) -> Result<Kind, Fault> {
        let start = self.offset;
        self.offset += 1;
        let (kind, length) = loop {
            self.skip_while(|byte| !matches!(byte, b'`' | b'\\' | b'$'));
            match self.rest() {
                [] => return Err(unclosed(start, 1, "template", "`")),
                [b'`', ..] => break (at_end, 1),
                [b'$', b'{', ..] => break (before_hole, 2),
                [b'\\', ..] => self.offset += 2,
                _ => self.offset += 1,
            }
        };
        self.offset += length;
        Ok(kind)
    }

    fn at_regex(&self) -> bool {
        let Some(previous) = self.tokens.last().map(|token| token.kind) else { return true };
        let ends_tag = self.peek(1) == b'>';
        if previous.ends_operand() {
            return self.starts_line && !ends_tag && self.at_regex_statement();
        }
        previous != Kind::Less
            && !(ends_tag && (previous == Kind::Greater || previous.is_keyword()))
    }

    /// The name that ends `open M` or `type t = u` looks like a dividend, but the next line may start with a regex.
    fn at_regex_statement(&self) -> bool {
        let rest = self.rest();
        let follows_declaration = self.tokens.last().is_some_and(|token| token.kind == Kind::Upper);
        regex_length(rest).is_some_and(|length| {
            let mut flags = rest[..length].iter().rev().take_while(|&&byte| byte != b'/');
            let is_piped =
                rest[length..].starts_with(b"->") && flags.all(|flag| b"dgimsuvy".contains(flag));
            follows_declaration
                || (is_piped && !matches!(rest, [_, b' ', ..] | [_, b'.', b' ', ..]))
        })
    }
}

fn unclosed(start: usize, length: usize, what: &str, closer: &str) -> Fault {
    Fault::new(Span::new(start, start + length), format!("this {what} has no closing {closer}"))
}

/// The length of the `/pattern/flags` that `rest` starts with, if it ends on its line.
fn regex_length(rest: &[u8]) -> Option<usize> {
    let mut in_class = false;
    let mut length = 1;
    loop {
        match *rest.get(length)? {
            b'\n' => return None,
            b'\\' => length += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            b'/' if !in_class => break,
            _ => {}
        }
        length += 1;
    }
    Some(
        length + 1 + rest[length + 1..].iter().take_while(|byte| byte.is_ascii_lowercase()).count(),
    )
}

fn symbol(rest: &[u8]) -> Option<(Kind, usize)> {
    use Kind::*;
    Some(match rest {
        [b'(', ..] => (OpenParen, 1),
        [b')', ..] => (CloseParen, 1),
        [b'[', ..] => (OpenBracket, 1),
        [b']', ..] => (CloseBracket, 1),
        [b'{', ..] => (OpenBrace, 1),
        [b'}', ..] => (CloseBrace, 1),
        [b',', ..] => (Comma, 1),
        [b';', ..] => (Semicolon, 1),
        [b':', b'=', ..] => (ColonEqual, 2),
        [b':', b'>', ..] => (ColonGreater, 2),
        [b':', ..] => (Colon, 1),
        [b'.', b'.', b'.', ..] => (Ellipsis, 3),
        [b'.', b'.', ..] => (DotDot, 2),
        [b'.', ..] => (Dot, 1),
        [b'?', ..] => (Question, 1),
        [b'#', ..] => (Hash, 1),
        [b'@', b'@', ..] => (AtAt, 2),
        [b'@', ..] => (At, 1),
        [b'%', b'%', ..] => (PercentPercent, 2),
        [b'%', ..] => (Percent, 1),
        [b'~', b'~', b'~', ..] => (TripleTilde, 3),
        [b'~', ..] => (Tilde, 1),
        [b'!', b'=', b'=', ..] => (BangEqualEqual, 3),
        [b'!', b'=', ..] => (BangEqual, 2),
        [b'!', ..] => (Bang, 1),
        [b'=', b'=', b'=', ..] => (TripleEqual, 3),
        [b'=', b'=', ..] => (EqualEqual, 2),
        [b'=', b'>', ..] => (FatArrow, 2),
        [b'=', ..] => (Equal, 1),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'-', b'.', ..] => (MinusDot, 2),
        [b'-', ..] => (Minus, 1),
        [b'<', b'=', ..] => (LessEqual, 2),
        [b'<', ..] => (Less, 1),
        [b'>', ..] => (Greater, 1),
        [b'|', b'|', b'|', ..] => (TripleBar, 3),
        [b'|', b'|', ..] => (BarBar, 2),
        [b'|', b'>', ..] => (BarGreater, 2),
        [b'|', ..] => (Bar, 1),
        [b'&', b'&', b'&', ..] => (TripleAmpersand, 3),
        [b'&', b'&', ..] => (DoubleAmpersand, 2),
        [b'&', ..] => (Ampersand, 1),
        [b'^', b'^', b'^', ..] => (TripleCaret, 3),
        [b'+', b'.', ..] => (PlusDot, 2),
        [b'+', b'+', ..] => (PlusPlus, 2),
        [b'+', b'=', ..] => (PlusEqual, 2),
        [b'+', ..] => (Plus, 1),
        [b'*', b'.', ..] => (StarDot, 2),
        [b'*', b'*', ..] => (StarStar, 2),
        [b'*', ..] => (Star, 1),
        [b'/', b'.', ..] => (SlashDot, 2),
        [b'/', ..] => (Slash, 1),
        _ => return None,
    })
}
