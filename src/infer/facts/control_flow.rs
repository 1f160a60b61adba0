//! The steps of an instance, as moments, and skipping those that leave a cell alone.

use super::steps::Steps;
use super::{Derived, Event, Exit, Facts, Identity, Role};
use crate::groups::Groups;
use crate::infer::storage::Dense;
use crate::infer::terms::{Cell, Change, Instance, Moment, Node, Step};

impl Facts<'_> {
    fn steps(&self) -> &Steps {
        self.steps.get_or_init(|| Steps::new(self.program))
    }

    /// The moment just before a node acts.
    pub fn before(&self, node: &Node) -> Moment {
        let timings = &self.steps().timings;
        let step = match self.role(node) {
            Some(Role::Part { next, .. }) => timings[next.index()].start,
            _ => timings[self.point(node).index()].ready,
        };
        Moment { instance: self.instance_of(node), step }
    }

    /// The moments at which a write or a call has acted.
    pub fn after(&self, node: &Node) -> impl Iterator<Item = Moment> + Clone + use<> {
        let (steps, point) = (self.steps(), self.point(node));
        let own = steps.timings[point.index()].own;
        let earlier = own.map(|step| Step::new(step.index() - 1));
        let thrown =
            earlier.filter(|step| steps.events[step.index()] == Event::Call(point, Exit::Throws));
        let instance = self.instance_of(node);
        thrown.into_iter().chain(own).map(move |step| Moment { instance, step })
    }

    pub fn event(&self, moment: &Moment) -> Event<Node> {
        let node = |point: crate::ir::Point| self.node(&moment.instance, point.into());
        match self.steps().events[moment.step.index()] {
            Event::Entry => Event::Entry,
            Event::Write(point) => Event::Write(node(point)),
            Event::Call(point, exit) => Event::Call(node(point), exit),
            Event::Resume => Event::Resume,
            Event::Join => Event::Join,
        }
    }

    pub fn predecessors(&self, moment: &Moment) -> impl Iterator<Item = Moment> {
        let steps = self.steps().predecessors.get(moment.step.index());
        steps.iter().map(|&step| Moment { step, ..*moment })
    }

    /// The head of the innermost loop around a moment.
    pub fn loop_around(&self, moment: &Moment) -> Option<Moment> {
        Some(Moment { step: self.steps().loops[moment.step.index()]?, ..*moment })
    }

    /// The moment at which an instance hands back to its caller in that way, if it can.
    pub fn exit(&self, instance: &Instance, exit: &Exit) -> Option<Moment> {
        let ends = self.steps().ends[self.function(instance).index()];
        let step = if *exit == Exit::Returns { ends.returns } else { ends.throws }?;
        Some(Moment { instance: *instance, step })
    }

    pub fn resumptions(&self, instance: &Instance) -> impl Iterator<Item = Moment> {
        let steps = self.steps().resumptions.get(self.function(instance).index());
        steps.iter().map(|&step| Moment { instance: *instance, step })
    }

    /// Whether an `await` in the node's own function may have come before it.
    pub fn follows_await(&self, node: &Node) -> bool {
        let ends = self.steps().ends[self.function(&self.instance_of(node)).index()];
        ends.first_resumed.is_some_and(|first| self.before(node).step >= first)
    }

    /// Whether the node stands for some of a cell's bindings.
    pub fn is_state(&self, node: &Node) -> bool {
        use Derived::{Afterwards, Incoming, State};
        matches!(self.identity(node), Identity::Derived(State(..) | Incoming(..) | Afterwards(_)))
    }

    pub fn state(&self, cell: &Cell, moment: &Moment) -> Node {
        self.derive(Derived::State(*cell, *moment))
    }
}

/// The moments at which each change may happen.
pub struct Timeline {
    moments: Groups<Moment>,
}

impl Timeline {
    /// The moments must include the head of each loop around one of them.
    pub fn new(mut marks: Vec<(Change, Moment)>) -> Self {
        marks.sort_unstable_by_key(|&(_, moment)| moment);
        Self { moments: Groups::new(marks.iter().map(|&(change, moment)| (change.slot(), moment))) }
    }

    /// The earliest moment that always comes before `moment`, with none of the changes between
    /// them. It is how static single assignment finds a definition or a φ.
    pub fn rewind(&self, facts: &Facts, moment: &Moment, changes: [Option<Change>; 3]) -> Moment {
        let last_mark = |change: Change| {
            let marks = self.moments.get(change.slot());
            let mark = marks[..marks.partition_point(|mark| mark <= moment)].last()?;
            (mark.instance == moment.instance).then_some(mark.step.index())
        };
        let bound = changes.into_iter().flatten().filter_map(last_mark).max().unwrap_or(0);
        let step = facts.steps().dominators.highest_from(moment.step.index(), bound);
        Moment { step: Step::new(step), ..*moment }
    }
}
