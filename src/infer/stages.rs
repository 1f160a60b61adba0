//! Which files of rules run together, and which of their relations later stages get.

use std::iter::once;

use ascent::aggregators::count;

use super::frame::{Event, Exit, Frame, Guards, Identity, Timeline};
use super::layout::{Layout, Role};
use super::link::{Linked, Run, View, Way};
use super::storage::{bag, set};
use super::terms::Progress::{Begun, Finished, Matching, Ready, Unwound};
use super::terms::{
    Access, Audience, Caller, Cell, Change, Edge, Exception, Instance, Made, Manner, Manners, Mark,
    Member, MemberClass, Moment, Node, Progress, Sharing, Value, Visit,
};
use crate::ir::{Form, FunctionId, Literal, Operator, Point, Program, VariableId};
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
            let watch = timings.start_stage();
            let all = fixpoint!(($($input,)*): $($file),+);
            timings.end_stage(watch, stringify!($stage), || all.relation_sizes_summary());
            $output { $($relation: all.$relation,)* }
        }
    };
}

/// What a round hands to the next.
#[derive(Default)]
pub struct Earlier {
    pub narrowed: Vec<(Node, Cell)>,
    pub reaches: Vec<(Node, Cell, Node)>,
    pub joins: Vec<(Node, Node)>,
    pub shared: Vec<(Value, Sharing)>,
}

stage! {
    /// Where values go in one frame, what it leaves to its callers, and its direct edges.
    fn values(facts: &Frame, earlier: &Earlier) runs
        values, calls, memory, unknown, components, outside, exceptions, summaries,
        manners, effects, dependencies, exposure, policies;
    gives Found {
        holds(Node, Value),
        accesses(Node, Node, Access),
        meets(Node, Value, Access),
        instance(Instance),
        calls(Node, Instance),
        part(Node, Value, Member),
        cell(Cell, Value, Member),
        stores(Node, Value, Member, Node),
        binding(Node, Node, Cell),
        puts(Node, Node, Cell),
        takes(Node, Access, Node, Member),
        reads(Node, Cell),
        takes_from(Node, Cell, Node),
        calls_unknown(Node, Value),
        gives(Value, Node),
        exposed(Value),
        includes(Value, Value),
        entered(Instance, Caller, Value),
        releases(Value, Node, Value),
        fails(Node, Exception),
        raises(Node, Exception),
        defers(Node, Value, Access),
        escapes(Value),
        looks_up(Node, Node),
        shared(Value, Sharing),
        has_local_target(Node),
        runs(Instance, Manner),
        repeated(Instance),
        settled(Node, Cell),
        followed(Cell),
        modifies(Instance, Cell),
        bound_in(Cell, Manner, Node),
        interfered(Cell),
        disturbs(Node),
        disturbed(Instance),
        fallible(Node),
        target(Node, Value),
        blocks(Cell, Moment),
        change(Change, Moment),
        depends(Node, Node, Edge),
        has_model_atom(Node),
        source(Node, Mark),
        sink(Node, Node, Mark),
        declassified(Node, Mark),
    }
}

impl Found {
    /// How each node runs, as the function's callers see it.
    pub fn manners<'a>(&self, frame: &'a Frame<'a>) -> impl Fn(Node) -> Manners + use<'a> {
        let mut all = vec![Manners::default(); frame.instance_count()];
        let repeated = self.repeated.iter().map(|&(instance,)| (instance, Manner::Repeated));
        for (instance, manner) in self.runs.iter().copied().chain(repeated) {
            all[instance.index()] = all[instance.index()].with(manner, true);
        }
        move |node| {
            let inherited = all[frame.instance_of(&node).index()].iter();
            let manners =
                inherited.filter(|it| frame.inherits(&node, it)).chain(frame.own_manners(&node));
            manners.fold(Manners::default(), |all, manner| match manner {
                Manner::Resumed => all.with(Manner::Late, true),
                Manner::Looped => all.with(Manner::Repeated, true),
                _ => all.with(manner, true),
            })
        }
    }
}

stage! {
    fn reaching(facts: &Frame, found: &Found, timeline: &Timeline) runs reaching;
    gives Reached {
        reaches(Node, Cell, Node),
        joins(Node, Node),
    }
}

stage! {
    fn rounds(facts: &Frame, found: &Found, reached: &Reached) runs rounds;
    gives Staleness {
        stale(Node),
        joins(Node, Node),
        narrowed(Node, Cell),
        reaches(Node, Cell, Node),
    }
}

stage! {
    fn sequence(facts: &Frame, found: &Found, changes: &[Node]) runs sequence;
    gives Sequenced {
        last(Moment, Event<Node>),
    }
}

stage! {
    fn control(facts: &Frame, found: &Found, guards: &Guards) runs control;
    gives Control {
        depends(Node, Node, Edge),
        depends_if(Node, Node, Edge, Manner),
    }
}

stage! {
    fn linking(linked: &Linked) runs linking;
    gives Liveness {
        live(FunctionId),
        runs(FunctionId, Manner),
    }
}

stage! {
    fn aliases(linked: &Linked) runs aliases;
    gives Aliases {
        may_be(Node, Node),
        located(Node),
        alias(Node, Node),
    }
}

stage! {
    fn bindings(program: &Program, live: &[Point], runs: &[Run]) runs bindings;
    gives Bindings {
        binds(VariableId, Point),
    }
}

stage! {
    fn order(layout: &Layout, live: &[Point], runs: &[Run], opaque_calls: &[Point]) runs order;
    gives Order {
        before(Point, Point),
    }
}

stage! {
    fn search(graph: &View, starts: &[Node]) runs search;
    gives Search {
        reached(Visit),
        step(Visit, Visit, Option<Edge>),
        summary(Node, Node),
    }
}

/// An aggregate that counts rows, but no further than two.
fn up_to_two(rows: impl Iterator<Item = ()>) -> impl Iterator<Item = usize> {
    once(rows.take(2).count())
}
