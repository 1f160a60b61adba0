//! Which files of rules run together, and which of their relations later stages get.

use std::iter::once;

use ascent::aggregators::{count, min};

use super::facts::{Bound, Cause, Derived, Entrance, Event, Exit, Facts, Place, Role, Timeline};
use super::storage::{bag, set};
use super::terms::Progress::{Begun, Finished, Matching, Ready, Unwound};
use super::terms::{
    Access, Caller, Catcher, Cell, Change, Exception, Instance, Made, Member, Moment, Node,
    Progress, Purpose, Step, Subject, Value,
};
use crate::groups::Groups;
use crate::ir::{Form, Operator, Point, Shape};
use crate::rules::fixpoint;
use crate::timings::Timings;

/// Declares a function that runs files of rules, and the struct of relations that it gives.
macro_rules! stage {
    (
        $(#[$doc:meta])*
        fn $stage:ident($($input:ident: $type:ty),*) runs $($file:ident),+;
        gives $output:ident { $($relation:ident($($column:ty),*),)* }
    ) => {
        #[derive(Default)]
        pub struct $output {
            $(pub $relation: Vec<($($column,)*)>,)*
        }

        $(#[$doc])*
        pub fn $stage(timings: &Timings, $($input: $type),*) -> $output {
            timings.phase(stringify!($stage), || {
                let all = fixpoint!(($($input,)*): $($file),+);
                timings.add_rows(&all.relation_sizes_summary());
                $output { $($relation: all.$relation,)* }
            })
        }
    };
}

stage! {
    /// Where values go, given the bindings that an earlier round found to reach each read.
    fn values(facts: &Facts, earlier: &Reached) runs values, calls, memory, unknown, exceptions, crowds;
    gives Found {
        instance(Instance),
        holds(Node, Value),
        copies(Node, Node),
        accesses(Node, Node, Access),
        meets(Node, Value, Access),
        keeps(Value, Value),
        calls(Node, Instance),
        part(Node, Value, Member),
        cell(Cell, Value, Member),
        stores(Node, Value, Member, Node),
        binding(Node, Node, Cell),
        reads(Node, Cell),
        takes_from(Node, Cell, Node),
        inherits(Node, Value),
        calls_unknown(Node, Value),
        hands(Node, Value),
        gives(Value, Value),
        exposed(Value),
        exports(Node, Node),
        published(Value),
        entered(Instance, Caller, Node),
        plants(Value, Value),
        fails(Node, Exception),
        unwinds(Node, Node),
        rethrows(Node, Node),
        caught(Node, Catcher),
        absorbs(Value, Value),
        covers(Cell, Cell),
    }
}

stage! {
    /// Which cells are worth following through the control flow, and where they change.
    fn effects(facts: &Facts, found: &Found, observed: &Groups<Place>)
        runs lifetimes, effects, inspection;
    gives Scope {
        tracked(Cell),
        home(Cell, Instance),
        touches(Node, Cell),
        modifies(Instance, Cell),
        interfered(Cell),
        disturbs(Node),
        hides(Node, Cell),
        late_binding(Cell, Node),
        change(Change, Moment),
        observed_function(Value),
        observes(Node, Node, Value),
        inspects(Node, Node),
        inspects_holder(Node, Node),
        volatile(Value),
        looks(Node, Cell),
    }
}

stage! {
    fn reaching(facts: &Facts, found: &Found, scope: &Scope, timeline: &Timeline) runs reaching;
    gives Reached {
        tracked(Cell),
        reaches(Node, Cell, Node),
        joins(Node, Node),
    }
}

stage! {
    fn rounds(facts: &Facts, found: &Found, reached: &Reached) runs rounds;
    gives Staleness {
        stale(Node),
    }
}

stage! {
    fn types(facts: &Facts, found: &Found, scope: &Scope, reached: &Reached)
        runs dependencies, contents, exposure, aliases;
    gives Types {
        depends(Node, Node),
        copies(Node, Node),
        atom(Node, Subject, Point),
        decides(Node, Node),
        sees(Node, Value),
        shares(Node, Node),
        watched(Node, Catcher),
        binds(Subject, Point),
        alias(Node, Node),
        cell(Cell, Value, Member),
        located(Node),
        named(Node, Node),
        among(Node, Node),
        may_be(Node, Node),
        location(Node, Cell),
    }
}

stage! {
    fn kappa(facts: &Facts, found: &Found, types: &Types) runs kappa;
    gives Kappa {
        comes_from(Node, Node),
        member(Node, Subject),
        holds_location(Node, Node),
    }
}

stage! {
    fn parts(facts: &Facts, found: &Found) runs parts;
    gives Parts {
        includes(Node, Node),
        reports(Node, Node),
        atom(Node, Subject, Point),
    }
}

stage! {
    fn order(facts: &Facts, found: &Found) runs order;
    gives Order {
        before(Point, Point),
    }
}

stage! {
    fn control(facts: &Facts, found: &Found, scope: &Scope, types: &Types) runs control;
    gives Control {
        controls(Node, Node),
    }
}

/// An aggregate that holds if there is a row.
fn any(mut rows: impl Iterator<Item = ()>) -> impl Iterator<Item = ()> {
    rows.next().into_iter()
}

/// An aggregate that tells whether there is exactly one row.
fn is_alone(rows: impl Iterator<Item = ()>) -> impl Iterator<Item = bool> {
    once(rows.take(2).count() == 1)
}
