//! From a path of nodes to the steps that a reader follows.
//!
//! A summary edge is replaced by a path through its callee, so a path leaves a function by the call
//! that it entered by. Paths share their beginnings, and only the ends of a long one are written out.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::endpoints::Endpoint;
use super::passages::Passages;
use crate::groups::equal_range;
use crate::infer::frame::Identity;
use crate::infer::link::{Linked, Placed};
use crate::infer::terms::{Edge, Made, Node, Visit};
use crate::ir::{Field, Form, Point, Symbol};
use crate::query::graph::{Kind, Paths};
use crate::query::selection::is_sequence;
use crate::source::Site;

/// How many names of unknown code a finding gives.
const MOST_NAMES: usize = 4;

pub struct Step {
    pub site: Site,
    /// How the secret got here from the step before.
    pub kind: Kind,
    pub note: String,
}

#[derive(Clone, Copy)]
enum Note {
    Text(&'static str),
    BoundTo(Symbol),
}

/// The last step of a path, with a link to the one before.
#[derive(Clone, Copy)]
struct Link {
    site: Site,
    kind: Kind,
    note: Note,
    earlier: Option<usize>,
    /// How many steps the path has up to here, and the link of the last that its beginning keeps.
    count: usize,
    end_of_beginning: Option<usize>,
}

/// A path so far.
#[derive(Clone)]
pub struct Trail {
    last: Option<usize>,
    /// Of the edges since the last step.
    pub kind: Kind,
    /// The calls of unknown code that it rests on, and whether it rests on the next one too.
    assumptions: Rc<Vec<Node>>,
    assumes_next: bool,
}

pub struct Trails<'a> {
    linked: &'a Linked<'a>,
    passages: &'a Passages<'a>,
    /// How many steps a path keeps at each end.
    keeps: usize,
    links: Vec<Link>,
    of_visit: FxHashMap<Visit, (Node, Trail)>,
    /// By the formal nodes at which a path enters and leaves a function.
    through: FxHashMap<(Node, Node), Trail>,
}

impl Trail {
    fn empty() -> Self {
        Self { last: None, kind: Kind::Data, assumptions: Rc::default(), assumes_next: false }
    }

    fn assume(&mut self, call: Node) {
        if self.assumptions.len() < MOST_NAMES && !self.assumptions.contains(&call) {
            Rc::make_mut(&mut self.assumptions).push(call);
        }
        self.assumes_next = false;
    }
}

impl<'a> Trails<'a> {
    pub fn new(linked: &'a Linked<'a>, passages: &'a Passages<'a>, keeps: usize) -> Self {
        Self {
            linked,
            passages,
            keeps,
            links: Vec::new(),
            of_visit: FxHashMap::default(),
            through: FxHashMap::default(),
        }
    }

    /// The start of the shortest path to a visit, and the path from there.
    pub fn to(&mut self, paths: &Paths, end: Visit) -> (Node, Trail) {
        let mut new = Vec::new();
        let mut visit = end;
        let (start, mut trail) = loop {
            match (self.of_visit.get(&visit), paths.arrival(visit).from) {
                (Some(known), _) => break known.clone(),
                (None, None) => break (visit.node(), Trail::empty()),
                (None, Some(from)) => new.push(std::mem::replace(&mut visit, from)),
            }
        };
        for next in new.into_iter().rev() {
            self.follow(&mut trail, visit.node(), next.node(), paths.arrival(next).edge);
            self.of_visit.insert(next, (start, trail.clone()));
            visit = next;
        }
        (start, trail)
    }

    fn follow(&mut self, trail: &mut Trail, from: Node, to: Node, edge: Option<Edge>) {
        match edge {
            None => self.pass_call(trail, from, to),
            Some(edge) => {
                trail.kind = trail.kind.max(Kind::of(edge));
                trail.assumes_next |= edge.is_assumed();
                for node in [from, to] {
                    if let Some(call) =
                        trail.assumes_next.then(|| self.unknown_call(node)).flatten()
                    {
                        trail.assume(call);
                    }
                }
            }
        }
        let (frame, to) = self.linked.locate(to);
        if let Some((site, note)) = describe(self.linked, frame, to) {
            self.push(trail, site, note, 0);
        }
    }

    fn push(&mut self, trail: &mut Trail, site: Site, note: Note, skipped: usize) {
        let last = trail.last.map(|index| self.links[index]);
        if last.is_some_and(|last| {
            last.site == site && (trail.kind == Kind::Data || last.kind == Kind::Control)
        }) {
            return;
        }
        let count = last.map_or(0, |it| it.count).saturating_add(skipped).saturating_add(1);
        let end_of_beginning = if count <= self.keeps {
            Some(self.links.len())
        } else {
            last.and_then(|it| it.end_of_beginning)
        };
        let kind = std::mem::replace(&mut trail.kind, Kind::Data);
        self.links.push(Link { site, kind, note, earlier: trail.last, count, end_of_beginning });
        trail.last = Some(self.links.len() - 1);
    }

    fn pass_call(&mut self, trail: &mut Trail, slot: Node, other: Node) {
        let ends = self.passages.ends(slot, other);
        let inner = self.through.get(&ends).cloned().unwrap_or_else(|| {
            let mut inner = Trail::empty();
            for (from, to, edge) in self.passages.path(ends) {
                crate::stack::grow(|| self.follow(&mut inner, from, to, edge));
            }
            self.through.insert(ends, inner.clone());
            inner
        });
        let mut count = 0;
        for link in self.ends(&inner) {
            trail.kind = trail.kind.max(link.kind);
            self.push(trail, link.site, link.note, link.count.saturating_sub(count + 1));
            count = link.count;
        }
        trail.kind = trail.kind.max(inner.kind);
        inner.assumptions.iter().for_each(|&call| trail.assume(call));
        trail.assumes_next |= inner.assumes_next;
    }

    /// The links that a path keeps, in order.
    fn ends(&self, trail: &Trail) -> Vec<Link> {
        let back = |from: Option<usize>| {
            std::iter::successors(from.map(|it| self.links[it]), |link| {
                link.earlier.map(|it| self.links[it])
            })
        };
        let mut links: Vec<_> =
            back(trail.last).take_while(|it| it.count > self.keeps).take(self.keeps).collect();
        links.extend(back(trail.last.and_then(|last| self.links[last].end_of_beginning)));
        links.reverse();
        links
    }

    /// The steps that a path keeps, from its source to its sink, and how many it leaves out.
    pub fn steps(&self, source: &Endpoint, trail: &Trail, sink: &Endpoint) -> (Vec<Step>, usize) {
        let mut links = self.ends(trail);
        let omitted = links.last().map_or(0, |last| last.count - links.len());
        // The source and the sink have steps of their own.
        links.retain(|link| link.kind == Kind::Control || link.site != source.site);
        let at_sink = links.pop_if(|link| link.site == sink.site);
        let kind = at_sink.map_or(trail.kind, |link| link.kind.max(trail.kind));
        let step = |Link { site, kind, note, .. }| {
            let note = match note {
                Note::Text(text) => text.to_owned(),
                Note::BoundTo(name) => format!("bound to {}", self.linked.program().text(name)),
            };
            Step { site, kind, note }
        };
        let note = format!("{} is high", source.name);
        let mut steps = vec![Step { site: source.site, kind: Kind::Data, note }];
        steps.extend(links.into_iter().map(step));
        steps.push(Step { site: sink.site, kind, note: format!("observed by {}", sink.name) });
        let excess = steps.len().saturating_sub(2 * self.keeps);
        if excess > 0 {
            steps.drain(self.keeps..self.keeps + excess);
        }
        (steps, omitted.saturating_add(excess))
    }

    /// The call of unknown code whose knowledge a node is.
    fn unknown_call(&self, node: Node) -> Option<Node> {
        let (frame, node) = self.linked.locate(node);
        let (Identity::Contents(value) | Identity::Input(value)) = frame.identity(node) else {
            return None;
        };
        let Identity::Unknown(call) = frame.identity(value.node()) else { return None };
        Some(frame.global(call))
    }

    /// The names of the unknown code that a path rests on. A nameless function goes by its call.
    pub fn assumptions(&self, trail: &Trail) -> Vec<String> {
        const WIDTH: usize = 40;
        let (linked, program) = (self.linked, self.linked.program());
        let names = trail.assumptions.iter().filter_map(|&call| {
            let (frame, call) = linked.locate(call);
            let mut callees = equal_range(&frame.solution.calls_unknown, call, |it| it.0).iter();
            let name = callees.find_map(|(_, callee)| match frame.solution.made[callee.index()] {
                Made::External(foreign) | Made::Foreign(foreign) => {
                    Some(program.text(program.foreign(foreign).name).to_owned())
                }
                _ => None,
            });
            name.or_else(|| {
                Some(
                    program
                        .sources
                        .excerpt(program.site(*linked.shown(frame, call).first()?)?, WIDTH),
                )
            })
        });
        crate::groups::sorted(names)
    }
}

/// The nodes that stand in the user's code.
pub fn all(linked: &Linked) -> FixedBitSet {
    let mut steps = FixedBitSet::with_capacity(linked.node_count());
    for frame in linked.frames() {
        let nodes = frame.nodes().filter(|it| describe(linked, frame, it.0).is_some());
        steps.extend(nodes.map(|it| frame.global(it.0).index()));
    }
    steps
}

fn describe(linked: &Linked, frame: Placed, node: Node) -> Option<(Site, Note)> {
    let program = linked.program();
    let at = |point: Point, note| {
        Some((
            program.site(point).filter(|_| !is_sequence(program, point.into()))?,
            Note::Text(note),
        ))
    };
    let placed = |node, note| at(linked.place(frame, node)?, note);
    match frame.identity(node) {
        Identity::Binding(..) => placed(node, "stored"),
        Identity::Input(value) if matches!(frame.identity(value.node()), Identity::Unknown(_)) => {
            placed(node, "given to unknown code")
        }
        Identity::Chooses(_) => placed(node, "decides what runs"),
        Identity::Throws(_) => placed(node, "decides whether this throws"),
        Identity::Slot(instance, slot) => {
            let called = frame.solution.instances[instance.index()]?;
            let is_guard = linked.shared.summary(called.function).called == Some(slot);
            at(called.origin.filter(|_| is_guard)?, "decides whether this is called")
        }
        Identity::Variable(variable) => {
            let variable = program.variable(variable);
            Some((variable.site?, Note::BoundTo(variable.name)))
        }
        Identity::Point(point) => at(
            point,
            match program.form(point) {
                Form::Variable(_) => "used",
                Form::Application { .. } => "returned",
                Form::Case { .. } => "chosen",
                Form::Try { .. } => "caught",
                Form::Get { field: Field::Contents | Field::Element | Field::Named(_), .. } => {
                    "read"
                }
                Form::Await(_) => "awaited",
                _ => "computed",
            },
        ),
        _ => None,
    }
}
