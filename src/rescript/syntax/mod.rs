//! The lexer, parser and syntax tree of ReScript 11 and 12.
//!
//! The parser accepts both versions at once, but for two words of older ones, and stops at the first error. It never backtracks: the lexer pairs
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

/// The major versions to try, where the text's own is not known. `lazy` is a keyword below 12, and
/// `await` is a name below 10.
const VERSIONS: [u32; 3] = [12, 11, 9];

/// Parses the text of a `.res` file, as that of the latest version that accepts it.
pub fn parse_implementation<'a>(text: &'a str, arena: &'a Bump) -> Result<&'a [Item<'a>], Fault> {
    in_any_version(text, |version| parse_version(text, arena, version))
}

/// Whether that version may read the text otherwise than the latest does.
pub(crate) fn differs_in(version: u32, text: &str) -> bool {
    version < 12 && text.contains("lazy") || version < 10 && text.contains("await")
}

pub(crate) fn parse_version<'a>(
    text: &'a str,
    arena: &'a Bump,
    version: u32,
) -> Result<&'a [Item<'a>], Fault> {
    Parser::new(text, arena, version)?.items_until(Kind::End).map_err(|fault| *fault)
}

/// If no version accepts the text, the fault is that of the one that got furthest.
fn in_any_version<T>(text: &str, parse: impl Fn(u32) -> Result<T, Fault>) -> Result<T, Fault> {
    let [latest, older @ ..] = VERSIONS;
    let older = older.into_iter().filter(|&version| differs_in(version, text));
    older.fold(parse(latest), |parsed, version| {
        parsed.or_else(|first| {
            parse(version)
                .map_err(|other| if other.span.start > first.span.start { other } else { first })
        })
    })
}

/// Parses the text of a `.resi` file.
pub fn parse_interface<'a>(
    text: &'a str,
    arena: &'a Bump,
) -> Result<&'a [SignatureItem<'a>], Fault> {
    in_any_version(text, |version| {
        Parser::new(text, arena, version)?.signature_until(Kind::End).map_err(|fault| *fault)
    })
}

/// Where the tokens lie, and so where the comments do not. Text that is not ReScript has none.
pub fn token_spans(text: &str) -> Vec<Span> {
    lexer::tokenize(text).unwrap_or_default().iter().map(|token| token.span).collect()
}
