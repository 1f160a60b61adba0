//! Running the one-page typing rules of `rules/typing.rs` on a program of the calculus.
//!
//! [`solve`] turns the program into facts and runs the rules. Its [`Solution`] has the same
//! [`Relations`] as the fast engine, so the two can be compared row by row.

mod facts;
#[path = "../../rules/typing.rs"]
mod rules;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use crate::groups::{Groups, sorted};
use crate::ir::{Point, Program, Syntax};
use crate::relations::{Atom, Element, Relations};
pub(crate) use facts::Terms;
pub(crate) use rules::Typing;

/// The rules store every row of δ, so their time and memory grow with the square of this.
pub const MAX_POINTS: usize = 2_000;

/// Why the rules do not take a program.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the one-page typing rules cover the calculus only, and this program is ReScript")]
    Rescript,
    #[error("the one-page typing rules take at most {MAX_POINTS} points, and this program has {0}")]
    TooLarge(usize),
}

/// The least fixpoint of the rules.
pub struct Solution {
    pub(crate) rows: Typing,
    pub(crate) terms: Terms,
    // The relations that are asked for by point, grouped by it.
    depends: Groups<Atom>,
    reaches: Groups<Atom>,
    kappa: Groups<Element>,
    contains: Groups<Point>,
}

pub fn solve(program: &Program) -> Result<Solution, Refusal> {
    if program.syntax != Syntax::Calculus {
        return Err(Refusal::Rescript);
    }
    if program.point_count() > MAX_POINTS {
        return Err(Refusal::TooLarge(program.point_count()));
    }
    let (mut rows, terms) = facts::of(program);
    rows.run();
    let atoms = |rows: &[(Point, Point, Point)]| {
        Groups::new(rows.iter().map(|&(point, u, at)| (point.index(), terms.atom(u, at))))
    };
    Ok(Solution {
        depends: atoms(&rows.depends),
        reaches: atoms(&rows.reaches),
        kappa: Groups::new(rows.kappa.iter().map(|&(point, u)| (point.index(), terms.element(u)))),
        contains: Groups::new(rows.contains.iter().map(|&(point, part)| (point.index(), part))),
        rows,
        terms,
    })
}

impl Relations for Solution {
    fn binds(&self) -> Vec<Atom> {
        sorted(self.rows.binds.iter().map(|&(element, at)| self.terms.atom(element, at)))
    }

    fn before(&self) -> Vec<(Point, Point)> {
        sorted(self.rows.before.iter().copied().filter(|&(point, _)| point != facts::START))
    }

    fn calls(&self) -> Vec<(Point, Point)> {
        sorted(self.rows.calls.iter().copied())
    }

    fn alias(&self) -> Vec<(Element, Element)> {
        let mut least = BTreeMap::new();
        for &(one, other) in &self.rows.alias {
            let [one, other] = [one, other].map(|it| self.terms.element(it));
            let class = least.entry(one).or_insert(other);
            *class = other.min(*class);
        }
        least.into_iter().collect()
    }

    fn reaches(&self, read: Point) -> Vec<Atom> {
        sorted(self.reaches.get(read.index()).iter().copied())
    }

    fn kappa(&self, point: Point) -> Vec<Element> {
        sorted(self.kappa.get(point.index()).iter().copied())
    }

    fn depends(&self, point: Point) -> Vec<Atom> {
        let with_parts = [&point].into_iter().chain(self.contains.get(point.index()));
        sorted(with_parts.flat_map(|it| self.depends.get(it.index())).copied())
    }
}
