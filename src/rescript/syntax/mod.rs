//! The lexer, parser and syntax tree of ReScript 11 and 12.
//!
//! The parser accepts both versions at once and stops at the first error. It never backtracks: the lexer pairs
//! the brackets, so looking past a bracketed group takes one step.

pub mod ast;
mod atoms;
mod attributes;
mod colours;
mod control;
mod declarations;
mod escapes;
mod functions;
mod items;
mod jsx;
mod lexer;
mod modules;
mod operators;
mod parser;
mod patterns;
#[cfg(test)]
mod tests;
mod token;
mod types;

use bumpalo::Bump;

use crate::source::{Fault, Span};
use ast::{Item, SignatureItem};
pub(crate) use colours::colours;
use parser::Parser;
use token::Kind;

/// Deeper nesting is refused. Flat chains of operators, calls or `else if` do not count, and may build deeper trees.
pub const MAX_NESTING: usize = 10_000;

/// Parses the text of a `.res` file.
pub fn parse_implementation<'a>(text: &'a str, arena: &'a Bump) -> Result<&'a [Item<'a>], Fault> {
    Parser::new(text, arena)?.items_until(Kind::End).map_err(|fault| *fault)
}

/// Parses the text of a `.resi` file.
pub fn parse_interface<'a>(
    text: &'a str,
    arena: &'a Bump,
) -> Result<&'a [SignatureItem<'a>], Fault> {
    Parser::new(text, arena)?.signature_until(Kind::End).map_err(|fault| *fault)
}

/// Where the tokens lie, and so where the comments do not. Text that is not ReScript has none.
pub fn token_spans(text: &str) -> Vec<Span> {
    lexer::tokenize(text).unwrap_or_default().iter().map(|token| token.span).collect()
}
