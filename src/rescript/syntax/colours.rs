//! What a reader's eye should tell apart in ReScript text.

use super::lexer;
use super::token::Kind;
use crate::source::Span;

/// The page's script has these in the same order.
#[derive(Clone, Copy)]
pub enum Colour {
    Comment = 1,
    Keyword,
    String,
    Number,
    /// A module or a constructor.
    Name,
    Attribute,
}

/// In order. Text that is not ReScript has none.
pub fn colours(text: &str) -> Vec<(Span, Colour)> {
    let (mut spans, mut end, mut before) = (Vec::new(), 0, Kind::End);
    for token in lexer::tokenize(text).unwrap_or_default() {
        let gap = Span { start: end, end: token.span.start.max(end) };
        if !text[gap.range()].trim().is_empty() {
            spans.push((gap, Colour::Comment));
        }
        let colour = match (before, token.kind) {
            (Kind::At | Kind::AtAt, _) | (_, Kind::At | Kind::AtAt) => Some(Colour::Attribute),
            (Kind::Hash, _) | (_, Kind::Hash | Kind::Upper) => Some(Colour::Name),
            (_, Kind::Int | Kind::Float) => Some(Colour::Number),
            (_, Kind::Char | Kind::String | Kind::Regex | Kind::Template) => Some(Colour::String),
            (_, Kind::TemplateHead | Kind::TemplateMiddle | Kind::TemplateTail) => {
                Some(Colour::String)
            }
            (_, kind) => kind.is_keyword().then_some(Colour::Keyword),
        };
        spans.extend(colour.map(|colour| (token.span, colour)));
        // The rest of a name such as `@react.component` belongs to the attribute.
        let goes_on = matches!(colour, Some(Colour::Attribute))
            && (token.kind == Kind::Dot || text[token.span.end as usize..].starts_with('.'));
        (end, before) = (token.span.end, if goes_on { Kind::At } else { token.kind });
    }
    spans
}
