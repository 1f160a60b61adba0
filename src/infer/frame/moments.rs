//! The steps of the body and of its instances as moments, and skipping those that leave a cell alone.

use super::steps::Steps;
use super::{Event, Exit, Frame, Identity};
use crate::groups::Groups;
use crate::infer::storage::Dense;
use crate::infer::terms::{Access, Change, Instance, Manner, Moment, Node, Step};
use crate::ir::Form;

impl Frame<'_> {
    fn steps(&self) -> &Steps {
        self.steps.get_or_init(|| Steps::new(self.layout, self.function))
    }

    fn moment(&self, instance: &Instance, step: Step) -> Moment {
        let first = match *instance {
            Instance::BODY => 0,
            _ => self.steps().events.len() + self.entry(instance).first_moment.index(),
        };
        Moment::new(first + step.index())
    }

    fn locate(&self, moment: &Moment) -> (Instance, Step) {
        let Some(later) = moment.index().checked_sub(self.steps().events.len()) else {
            return (Instance::BODY, Step::new(moment.index()));
        };
        let instance = self.instances.borrow().owner_of_moment(later);
        (instance, Step::new(later - self.entry(&instance).first_moment.index()))
    }

    /// An instance's moments, from its entry on.
    pub fn moments(&self, instance: &Instance) -> impl Iterator<Item = Moment> + use<> {
        let count = match *instance {
            Instance::BODY => self.steps().events.len(),
            _ => self.summary(instance).sequence().events.len(),
        };
        let first = self.start(instance).index();
        (first..first + count).map(Moment::new)
    }

    pub fn start(&self, instance: &Instance) -> Moment {
        self.moment(instance, Step::new(0))
    }

    pub fn instance_at(&self, moment: &Moment) -> Instance {
        self.locate(moment).0
    }

    /// The moment just before a node acts, unless its time is unknown or it only runs late.
    pub fn before(&self, node: &Node) -> Option<Moment> {
        let step = match (self.identity(node), self.acting_point(node)) {
            (Identity::Part(_, next), _) => self.steps().timing(self.at(&next)).start,
            (_, Some(point)) => self.steps().timing(self.at(&point)).ready,
            _ => self.acting_operation(node)?.steps?.0,
        };
        Some(self.moment(&self.instance_of(node), step))
    }

    /// The moments at which a node has acted. An instance makes its values as it is entered.
    pub fn after(&self, node: &Node) -> impl Iterator<Item = Moment> + Clone + use<> {
        let step = match self.identity(node) {
            Identity::Point(_) => self.steps().timing(*node).own,
            _ if self.allocation(node).is_some() => Some(Step::new(0)),
            _ => self.operation(node).and_then(|(it, _)| Some(it.steps?.1)),
        };
        let own = step.map(|step| self.moment(&self.instance_of(node), step));
        let earlier = own.and_then(|it| it.index().checked_sub(1)).map(Moment::new);
        earlier
            .filter(|it| self.event(it) == Event::Call(*node, Exit::Throws))
            .into_iter()
            .chain(own)
    }

    pub fn event(&self, moment: &Moment) -> Event<Node> {
        match self.locate(moment) {
            (Instance::BODY, step) => self.steps().events[step.index()].map(|it| self.at(&it)),
            (instance, step) => {
                let event = self.summary(&instance).sequence().events[step.index()];
                event.map(|slot| self.slot(&instance, slot))
            }
        }
    }

    pub fn predecessors(&self, moment: &Moment) -> impl Iterator<Item = Moment> {
        let (instance, step) = self.locate(moment);
        let all = match instance {
            Instance::BODY => &self.steps().predecessors,
            _ => &self.summary(&instance).sequence().predecessors,
        };
        let first = moment.index() - step.index();
        all.get(step.index()).iter().map(move |step| Moment::new(first + step.index()))
    }

    /// The events of a write or a call that may have happened at a moment after it.
    pub fn events_of(
        &self,
        change: &Node,
        after: &Moment,
    ) -> impl Iterator<Item = Event<Node>> + use<> {
        let (event, is_call) = (
            self.event(after),
            self.operation(change).is_some_and(|it| it.0.access == Access::Call),
        );
        let all = Event::of_change(*change, is_call).filter(move |_| event == Event::Unordered);
        all.chain((event != Event::Unordered).then_some(event))
    }

    /// The call that has just thrown at a moment, if one has.
    pub fn thrower(&self, moment: &Moment) -> Option<Node> {
        let Event::Call(call, Exit::Throws) = self.event(moment) else { return None };
        Some(call)
    }

    /// Whether a read or a call may find any binding, as nothing is known of when it runs.
    pub fn is_timeless(&self, node: &Node) -> bool {
        let manners = self.manners(node);
        manners.has(Manner::Anytime) || !manners.has(Manner::Late) && self.before(node).is_none()
    }

    /// Whether the node stands for some of a cell's bindings.
    pub fn is_state(&self, node: &Node) -> bool {
        matches!(self.identity(node), Identity::State(..) | Identity::Afterwards(_))
    }

    pub fn is_binding(&self, node: &Node) -> bool {
        matches!(self.identity(node), Identity::Binding(..))
    }

    /// The head of the innermost of the body's loops around a moment.
    pub fn loop_around(&self, moment: &Moment) -> Option<Moment> {
        Some(Moment::new((*self.steps().loops.get(moment.index())?)?.index()))
    }

    /// The moment at which an instance hands back to its caller in that way, if it can.
    pub fn exit(&self, instance: &Instance, exit: Exit) -> Option<Moment> {
        let [returns, throws] = match *instance {
            Instance::BODY => [self.steps().returns, self.steps().throws],
            _ => {
                let sequence = self.summary(instance).sequence();
                [Some(sequence.returns), Some(sequence.throws)]
            }
        };
        Some(self.moment(instance, if exit == Exit::Returns { returns } else { throws }?))
    }

    /// The moments at which a callee may hand back, for the moment just after its call.
    pub fn exits(&self, callee: &Instance, after: &Moment) -> impl Iterator<Item = Moment> + use<> {
        let event = self.event(after);
        let is_possible = |exit| !matches!(event, Event::Call(_, other) if other != exit);
        let ends = [Exit::Returns, Exit::Throws]
            .map(|exit| self.exit(callee, exit).filter(|_| is_possible(exit)));
        ends.into_iter().flatten()
    }

    /// The moments at which the body's own `await`s are over.
    pub fn resumptions(&self) -> impl Iterator<Item = Moment> {
        let steps = if self.awaits() { &self.steps().resumptions[..] } else { &[] };
        steps.iter().map(|step| Moment::new(step.index()))
    }

    pub fn awaits(&self) -> bool {
        *self.awaits.get_or_init(|| {
            self.occurrences().any(|(_, point)| matches!(self.form(&point), Form::Await(_)))
        })
    }

    /// Whether an `await` of the body may come before one of its nodes, and whether one must.
    pub(super) fn awaits_before(&self, node: &Node) -> (bool, bool) {
        let Some(before) = self.awaits().then(|| self.before(node)).flatten() else {
            return (false, false);
        };
        let steps = self.steps();
        let may = steps.first_resumed.is_some_and(|first| before.index() >= first.index());
        (may, steps.have_awaited[before.index()])
    }

    /// Whether an instance's operations may run in any order.
    pub fn is_unordered(&self, instance: &Instance) -> bool {
        *instance != Instance::BODY && self.summary(instance).sequence.is_none()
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

    /// A moment that always comes before `moment`, with none of the changes between them. In the
    /// body it is the earliest, as static single assignment finds a definition or a φ.
    pub fn rewind(&self, frame: &Frame, moment: &Moment, changes: [Option<Change>; 3]) -> Moment {
        let (instance, step) = frame.locate(moment);
        let last_until = |end: usize| {
            let last = |change: Change| {
                let marks = self.moments.get(change.slot());
                marks[..marks.partition_point(|mark| mark.index() <= end)].last().copied()
            };
            changes.into_iter().flatten().filter_map(last).max()
        };
        if instance == Instance::BODY {
            let bound = last_until(moment.index()).map_or(0, Moment::index);
            return Moment::new(frame.steps().dominators.highest_from(step.index(), bound));
        }
        let entry = Moment::new(moment.index() - step.index());
        let end = entry.index() + frame.summary(&instance).sequence().events.len() - 1;
        if last_until(end).is_some_and(|last| last >= entry) { *moment } else { entry }
    }
}
