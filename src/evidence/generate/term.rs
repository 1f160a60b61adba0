//! The tree of a generated program, and its text.

use std::fmt::{self, Display, Formatter};

/// A subterm longer than this is spread over several lines.
const LINE_WIDTH: usize = 72;

/// An occurrence of the calculus. It displays as a whole program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub(super) head: Head,
    pub(super) operands: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Head {
    /// A constant or a variable.
    Atom(String),
    Operation(&'static str),
    Abstraction(String),
    Application,
    Let(String),
    LetRec(String),
    /// The text of each pattern. The operands are the scrutinee and the arms.
    Case(Vec<String>),
    Ref,
    Read,
    Write,
    Tuple,
}

impl Head {
    pub(super) fn of(self, operands: impl Into<Vec<Term>>) -> Term {
        Term { head: self, operands: operands.into() }
    }
}

impl Term {
    pub(super) fn atom(text: impl ToString) -> Self {
        Head::Atom(text.to_string()).of([])
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        1 + self.operands.iter().map(Self::size).sum::<usize>()
    }

    fn text(&self, indent: usize) -> String {
        let last = self.operands.len().saturating_sub(1);
        // The body of a `let` is not indented, so that a chain of them reads as a list.
        let is_let = matches!(self.head, Head::Let(_) | Head::LetRec(_));
        let indent_of = |index| if is_let && index == last { indent } else { indent + 2 };
        let operands = self.operands.iter().enumerate();
        let parts: Vec<_> = operands.map(|(index, part)| part.text(indent_of(index))).collect();
        let gap = if parts.iter().map(String::len).sum::<usize>() > LINE_WIDTH {
            format!("\n{:1$}", "", indent_of(last))
        } else {
            " ".into()
        };
        match &self.head {
            Head::Atom(text) => text.clone(),
            Head::Operation(operator) => format!("({operator} {})", parts.join(&gap)),
            Head::Abstraction(name) => format!("(\\{name}.{gap}{})", parts[0]),
            Head::Application => format!("({})", parts.join(&gap)),
            Head::Let(name) => format!("(let {name} {})", parts.join(&gap)),
            Head::LetRec(name) => format!("(let rec {name} {})", parts.join(&gap)),
            Head::Case(patterns) => {
                let arms = parts[1..].join(&format!(",{gap}"));
                format!("(case {} ({}){gap}({arms}))", parts[0], patterns.join(", "))
            }
            Head::Ref => format!("(ref {})", parts[0]),
            Head::Read => format!("(!{})", parts[0]),
            Head::Write => format!("({} := {})", parts[0], parts[1]),
            Head::Tuple => format!("({})", parts.join(&format!(",{gap}"))),
        }
    }
}

impl Display for Term {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self.text(0) {
            text if text.starts_with('(') => formatter.write_str(&text),
            // Without a parenthesis it would be read as ReScript.
            atom => write!(formatter, "({atom})"),
        }
    }
}
