//! From a path of nodes to the steps that a reader follows.
//!
//! A summary edge is replaced by a path through its callee, so a path leaves a function by the call
//! that it entered by. Paths share their beginnings, and only the ends of a long one are written out.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::groups::{Groups, equal_range};
use crate::infer::Search;
use crate::infer::frame::Identity;
use crate::infer::link::{Linked, View};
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
    graph: &'a View<'a>,
    summaries: Groups<Node>,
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
    pub fn new(linked: &'a Linked<'a>, graph: &'a View<'a>, search: &Search, keeps: usize) -> Self {
        let summaries =
            Groups::new(search.summary.iter().map(|&(slot, other)| (slot.index(), other)));
        Self {
            linked,
            graph,
            summaries,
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
        if let Some((site, note)) = describe(self.linked, to) {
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
        let entrance =
            self.graph.callee(&slot).expect("a summary edge starts where a path enters a call");
        let exit = self.graph.beside(&entrance, &slot, &other);
        let inner = self.through.get(&(entrance, exit)).cloned().unwrap_or_else(|| {
            let mut inner = Trail::empty();
            for (from, to, edge) in self.path_within(entrance, exit) {
                crate::stack::grow(|| self.follow(&mut inner, from, to, edge));
            }
            self.through.insert((entrance, exit), inner.clone());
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

    /// The edges of a shortest path within one call.
    fn path_within(&self, entrance: Node, exit: Node) -> Vec<(Node, Node, Option<Edge>)> {
        let (mut came_from, mut queue) = (FxHashMap::default(), VecDeque::from([entrance]));
        while let Some(node) = queue.pop_front().filter(|_| !came_from.contains_key(&exit)) {
            let calls = self.summaries.get(node.index()).iter().map(|&next| (next, None));
            for (next, edge) in
                self.graph.local(&node).map(|(next, edge)| (next, Some(edge))).chain(calls)
            {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    (node, next, edge)
                });
            }
        }
        let back = |node: &Node| came_from.get(node).copied().filter(|_| *node != entrance);
        let mut path: Vec<_> =
            std::iter::successors(back(&exit), |(from, ..)| back(from)).collect();
        path.reverse();
        path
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

    /// The steps that a path keeps, and how many it leaves out.
    pub fn steps(&self, trail: &Trail) -> (Vec<Step>, usize) {
        let links = self.ends(trail);
        let omitted = links.last().map_or(0, |last| last.count - links.len());
        let step = |Link { site, kind, note, .. }| {
            let note = match note {
                Note::Text(text) => text.to_owned(),
                Note::BoundTo(name) => format!("bound to {}", self.linked.program().text(name)),
            };
            Step { site, kind, note }
        };
        (links.into_iter().map(step).collect(), omitted)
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

/// Whether a node stands in the user's code.
pub fn is_step(linked: &Linked, node: Node) -> bool {
    describe(linked, node).is_some()
}

fn describe(linked: &Linked, node: Node) -> Option<(Site, Note)> {
    let (program, (frame, node)) = (linked.program(), linked.locate(node));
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
