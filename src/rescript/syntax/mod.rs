//! The lexer, parser and syntax tree of ReScript 11 and 12.

pub mod ast;
