//! The rows of all relations as one type, so that they can be compared and listed alike.

use crate::ir::{Point, Program};
use crate::relations::{Atom, Element, ElementNames, Relations};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Binds,
    Before,
    Calls,
    Alias,
    Reaches,
    Kappa,
    Depends,
}

impl Relation {
    pub const ALL: [Self; 7] = [
        Self::Binds,
        Self::Before,
        Self::Calls,
        Self::Alias,
        Self::Reaches,
        Self::Kappa,
        Self::Depends,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Binds => "binds",
            Self::Before => "before",
            Self::Calls => "calls",
            Self::Alias => "alias",
            Self::Reaches => "reaches",
            Self::Kappa => "kappa",
            Self::Depends => "depends",
        }
    }

    pub fn is_by_point(self) -> bool {
        matches!(self, Self::Reaches | Self::Kappa | Self::Depends)
    }

    /// The sorted rows for one point. A relation that is not listed by point gives all of its rows.
    pub fn rows(self, found: &dyn Relations, point: Point) -> Vec<Row> {
        fn each<T>(items: Vec<T>, row: impl Fn(T) -> Row) -> Vec<Row> {
            items.into_iter().map(row).collect()
        }
        match self {
            Self::Binds => each(found.binds(), Row::Binds),
            Self::Before => each(found.before(), |(point, next)| Row::Points(point, next)),
            Self::Calls => each(found.calls(), |(call, function)| Row::Points(call, function)),
            Self::Alias => each(found.alias(), |(element, class)| Row::Aliases(element, class)),
            Self::Reaches => each(found.reaches(point), |atom| Row::AtomAt(point, atom)),
            Self::Kappa => each(found.kappa(point), |element| Row::ElementAt(point, element)),
            Self::Depends => each(found.depends(point), |atom| Row::AtomAt(point, atom)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Row {
    Binds(Atom),
    Points(Point, Point),
    /// Two elements of one class.
    Aliases(Element, Element),
    ElementAt(Point, Element),
    AtomAt(Point, Atom),
}

impl Row {
    /// The row as a line of its relation's CSV file.
    pub fn text(self, program: &Program, names: &ElementNames<'_>) -> String {
        let label = |point| program.label(point);
        let atom = |Atom { element, at }| format!("{},{}", names.name(element), label(at));
        match self {
            Self::Binds(binding) => atom(binding),
            Self::Points(first, second) => format!("{},{}", label(first), label(second)),
            Self::Aliases(one, other) => format!("{},{}", names.name(one), names.name(other)),
            Self::ElementAt(point, element) => format!("{},{}", label(point), names.name(element)),
            Self::AtomAt(point, found) => format!("{},{}", label(point), atom(found)),
        }
    }

    /// The point at which a reader would look for the row.
    pub fn point(self) -> Option<Point> {
        match self {
            Self::Binds(Atom { at: point, .. })
            | Self::Points(point, _)
            | Self::ElementAt(point, _)
            | Self::AtomAt(point, _) => Some(point),
            Self::Aliases(..) => None,
        }
    }
}
