//! What a run tells about itself.

use super::atoms::Atoms;
use super::value::Held;
use crate::ir::{Point, VariableId};
use crate::relations::{Atom, Location};

/// Hears of visible points and variables only. What a model does is told of its call's origin.
pub trait Observer {
    /// An element was bound, keeping `depends`. `replaces` is a location's binding until now.
    fn bound(&mut self, binding: Atom, depends: Atoms, replaces: Option<Point>);

    /// How much memory the observer holds, which counts towards the run's limit.
    fn bytes(&self) -> usize;

    /// A point gave its value, whose `D` with that of all its immutable parts is `depends`.
    fn finished(&mut self, _point: Point, _result: Held, _depends: Atoms) {}

    /// `next` was the next point to finish after `point`.
    fn stepped(&mut self, _point: Point, _next: Point) {}

    /// A variable was bound to a value that has this location.
    fn holds(&mut self, _variable: VariableId, _location: Location) {}

    /// A read found what this binding had kept.
    fn read(&mut self, _read: Point, _binding: Atom) {}

    fn called(&mut self, _application: Point, _abstraction: Point) {}
}
