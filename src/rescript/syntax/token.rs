//! The tokens of ReScript.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Whether a line ends between the previous token and this one.
    pub starts_line: bool,
    pub span: Span,
    /// The index of the next token, or for an opening bracket of the one after its partner.
    pub after: u32,
}

macro_rules! kinds {
    (
        described { $($(#[$class_doc:meta])* $class:ident $description:literal,)* }
        keywords { $($keyword:ident $word:literal,)* }
        symbols { $($(#[$symbol_doc:meta])* $symbol:ident $spelling:literal,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($(#[$class_doc])* $class,)*
            $($keyword,)*
            $($(#[$symbol_doc])* $symbol,)*
        }

        impl Kind {
            /// How an error message names the kind.
            pub fn description(self) -> &'static str {
                match self {
                    $(Kind::$class => $description,)*
                    $(Kind::$keyword => concat!("`", $word, "`"),)*
                    $(Kind::$symbol => concat!("`", $spelling, "`"),)*
                }
            }

            pub fn keyword(word: &str) -> Option<Kind> {
                match word {
                    $($word => Some(Kind::$keyword),)*
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Kind::$keyword)|*)
            }
        }
    };
}

kinds! {
    described {
        Lower "a lowercase name",
        Upper "a capitalised name",
        Int "an integer",
        Float "a number",
        Char "a character",
        String "a string",
        Regex "a regular expression",
        /// A template with no holes.
        Template "a template",
        /// From the backtick to the first `${`.
        TemplateHead "a template",
        /// From a hole's `}` to the next `${`.
        TemplateMiddle "`}`",
        /// From the last hole's `}` to the backtick.
        TemplateTail "`}`",
        End "the end of the file",
    }
    keywords {
        And "and",
        As "as",
        Assert "assert",
        Await "await",
        Constraint "constraint",
        Else "else",
        Exception "exception",
        External "external",
        False "false",
        For "for",
        If "if",
        In "in",
        Include "include",
        Let "let",
        Module "module",
        Mutable "mutable",
        Of "of",
        Open "open",
        Private "private",
        Rec "rec",
        Switch "switch",
        True "true",
        Try "try",
        Type "type",
        When "when",
        While "while",
    }
    symbols {
        OpenParen "(",
        CloseParen ")",
        OpenBracket "[",
        CloseBracket "]",
        OpenBrace "{",
        CloseBrace "}",
        OpenList "list{",
        OpenDict "dict{",
        LetUnwrap "let?",
        Underscore "_",
        Comma ",",
        Semicolon ";",
        Colon ":",
        ColonEqual ":=",
        ColonGreater ":>",
        Dot ".",
        DotDot "..",
        Ellipsis "...",
        Question "?",
        Quote "'",
        Hash "#",
        At "@",
        AtAt "@@",
        Percent "%",
        PercentPercent "%%",
        Tilde "~",
        TripleTilde "~~~",
        Bang "!",
        BangEqual "!=",
        BangEqualEqual "!==",
        Equal "=",
        EqualEqual "==",
        TripleEqual "===",
        FatArrow "=>",
        Arrow "->",
        Less "<",
        LessEqual "<=",
        /// Always alone, since it may close type arguments: the parser joins `>=`, `>>` and `>>>`, and also `<<`.
        Greater ">",
        Bar "|",
        BarBar "||",
        TripleBar "|||",
        BarGreater "|>",
        Ampersand "&",
        DoubleAmpersand "&&",
        TripleAmpersand "&&&",
        TripleCaret "^^^",
        Plus "+",
        PlusDot "+.",
        PlusPlus "++",
        PlusEqual "+=",
        Minus "-",
        MinusDot "-.",
        Star "*",
        StarDot "*.",
        StarStar "**",
        Slash "/",
        SlashDot "/.",
    }
}

impl Kind {
    /// A name or a keyword.
    pub fn is_word(self) -> bool {
        matches!(self, Kind::Lower | Kind::Upper) || self.is_keyword()
    }

    pub fn is_literal(self) -> bool {
        matches!(
            self,
            Kind::Int
                | Kind::Float
                | Kind::Char
                | Kind::String
                | Kind::Template
                | Kind::True
                | Kind::False
        )
    }

    /// Whether an atomic expression or pattern may start so.
    pub fn starts_atom(self) -> bool {
        use Kind::*;
        self.is_literal()
            || matches!(self, Lower | Upper | Hash | Module | Regex | TemplateHead)
            || matches!(self, OpenParen | OpenBracket | OpenBrace | OpenList | OpenDict)
    }

    /// Whether a `/` after this token divides.
    pub fn ends_operand(self) -> bool {
        use Kind::*;
        self.is_literal()
            || matches!(
                self,
                Lower | Upper | Regex | TemplateTail | CloseParen | CloseBracket | CloseBrace
            )
    }
}
