//! Non-interference: whether anything high can reach anything low. [`Question`] is the way in.

mod endpoints;
mod names;
mod passages;
mod policy;
mod steps;
mod targets;

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Kind, Paths};
use crate::infer::layout::Role::{Sanitizer, Sink, Source};
use crate::infer::link::Direction;
use crate::infer::terms::{Edge, Node};
use crate::infer::{Inference, Watch};
use crate::ir::Point;
use crate::source::Site;
use endpoints::Endpoint;
use passages::Passages;
pub use policy::Policy;
pub use steps::Step;
use steps::Trails;
use targets::Resolved;
pub use targets::{Harmless, Lists, Name, Resolver, Role, Targets};

/// How many steps a long path keeps at each end, and how many if the policy asks for full paths. A
/// path through nested calls can be exponentially long, so there is a limit even then.
const END_STEPS: usize = 20;
const MOST_END_STEPS: usize = 100_000;

/// What a finding's path takes for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    /// It goes only through code that was read, models, and from an unknown call's arguments to its result.
    Traced,
    /// It needs unknown code to write to an argument, remember, call back or throw.
    Assumed,
}

impl Confidence {
    pub fn name(self) -> &'static str {
        match self {
            Self::Traced => "traced",
            Self::Assumed => "assumed",
        }
    }
}

/// A policy's names, resolved in one program.
pub struct Question<'a> {
    names: Resolved<'a>,
    most: Kind,
    least_sure: Confidence,
    full_paths: bool,
}

pub struct Finding {
    pub high: String,
    pub low: String,
    /// The observing call or binding.
    pub site: Site,
    /// `Control` if every path of that confidence passes through a decision.
    pub kind: Kind,
    pub confidence: Confidence,
    /// The unknown code that an assumed finding rests on.
    pub assumes: Vec<String>,
    /// From the source to `site`.
    pub path: Vec<Step>,
    /// How many steps are left out of the middle of `path`.
    pub omitted: usize,
}

impl Finding {
    /// The index of the step before which some are left out.
    pub fn gap(&self) -> Option<usize> {
        (self.omitted > 0).then_some(self.path.len() / 2)
    }
}

pub struct Answer {
    /// In any order, and with those that a comment suppresses: `triage` sees to both.
    pub findings: Vec<Finding>,
    /// The calls and bindings that were observed.
    pub observed: Vec<Site>,
}

impl<'a> Question<'a> {
    pub fn new(names: Resolved<'a>, policy: &Policy) -> Self {
        Self {
            names,
            most: if policy.data_only { Kind::Data } else { Kind::Control },
            least_sure: if policy.traced_only { Confidence::Traced } else { Confidence::Assumed },
            full_paths: policy.full_paths,
        }
    }

    pub fn has_source(&self) -> bool {
        !(self.names.high.is_empty() && self.names.high_records.is_empty())
    }

    /// One finding for each observing call or binding: a traced one if there is one, and then one of data.
    pub fn answer(&self, inference: &Inference) -> Answer {
        let Resolved { high, low, sanitizers, cleared, high_records, sanitized } = &self.names;
        let mut unreached = Observers::new();
        for sink in endpoints::sinks(inference, low) {
            unreached.entry(sink.site).or_default().push(sink);
        }
        let observed = unreached.keys().copied().collect();

        let node = |point: &Point| inference.node(*point);
        let mut declassified = endpoints::declassified(inference, &sanitizers.whole);
        declassified.extend(cleared.iter().filter_map(node).map(Node::index));
        let sanitized: FxHashSet<_> = sanitized.iter().filter_map(node).collect();
        let is_high = |it: &Endpoint| {
            !declassified.contains(it.node.index()) && !sanitized.contains(&it.node)
        };
        let values = endpoints::sources(inference, &high.whole).into_iter();
        let values = values.chain(endpoints::spots(inference, &high.spots));
        let values = Sources::new(values.filter(is_high));
        let records = endpoints::spots(inference, high_records).into_iter();
        let records = Sources::new(records.filter(is_high));

        let mut findings = Vec::new();
        for class in self.classes() {
            let sources = if class.is_thin { &records } else { &values };
            findings.extend(self.search(inference, class, sources, &declassified, &mut unreached));
        }
        Answer { findings, observed }
    }

    /// The paths that count, those that make the better finding first.
    fn classes(&self) -> impl Iterator<Item = Class> {
        let confidences = [Confidence::Traced, Confidence::Assumed].into_iter();
        let classes = confidences.flat_map(|confidence| {
            [(Kind::Data, false), (Kind::Data, true), (Kind::Control, false)]
                .map(|(kind, is_thin)| Class { confidence, kind, is_thin })
        });
        classes.filter(|it| it.confidence <= self.least_sure && it.kind <= self.most)
    }

    /// Makes a finding of each observer that a path of the class reaches, and takes it off the list.
    fn search(
        &self,
        inference: &Inference,
        class: Class,
        sources: &Sources,
        declassified: &FixedBitSet,
        unreached: &mut Observers,
    ) -> Vec<Finding> {
        let (linked, mut findings) = (&inference.linked, Vec::new());
        if sources.nodes.is_empty() || unreached.is_empty() {
            return findings;
        }
        let graph = linked.graph(Direction::Forward).view(|edge| class.follows(edge));
        let graph = graph.without(declassified);
        let search = inference.search(&graph, &sources.nodes);
        let reached: FixedBitSet = search.reached.iter().map(|it| it.0.node().index()).collect();
        if !unreached.values().flatten().any(|sink| reached.contains(sink.node.index())) {
            return findings;
        }
        let is_step = |node| steps::is_step(linked, node);
        let mut passages = Passages::new(&graph, &is_step);
        let paths =
            Paths::new(&search, &sources.nodes, |from, to, edge| passages.length((from, to, edge)));
        let keeps = if self.full_paths { MOST_END_STEPS } else { END_STEPS };
        let mut trails = Trails::new(linked, &passages, keeps);
        unreached.retain(|_, sinks| {
            let arrivals = sinks.iter().filter_map(|sink| Some((paths.nearest(sink.node)?, sink)));
            let Some(((_, visit), sink)) = arrivals.min_by_key(|it| it.0) else { return true };
            let (start, trail) = trails.to(&paths, visit);
            let source = &sources.by_node[&start];
            let (path, omitted) = trails.steps(source, &trail, sink);
            findings.push(Finding {
                high: source.name.clone(),
                low: sink.name.clone(),
                site: sink.site,
                kind: class.kind,
                confidence: class.confidence,
                assumes: trails.assumptions(&trail),
                path,
                omitted,
            });
            false
        });
        findings
    }
}

/// The sinks of each observing call or binding.
type Observers = BTreeMap<Site, Vec<Endpoint>>;

/// Where a search starts. A node with several high names goes by the first.
struct Sources {
    nodes: Vec<Node>,
    by_node: FxHashMap<Node, Endpoint>,
}

impl Sources {
    fn new(endpoints: impl Iterator<Item = Endpoint>) -> Self {
        let mut by_node = FxHashMap::default();
        endpoints.for_each(|it| _ = by_node.entry(it.node).or_insert(it));
        Self { nodes: crate::groups::sorted(by_node.keys().copied()), by_node }
    }
}

/// The paths that one search follows.
#[derive(Clone, Copy)]
struct Class {
    confidence: Confidence,
    kind: Kind,
    /// Whether they start at a high record. Its parts are not high, so they do not read from it.
    is_thin: bool,
}

impl Class {
    fn follows(self, edge: Edge) -> bool {
        Kind::of(edge) <= self.kind
            && (self.confidence == Confidence::Assumed || !edge.is_assumed())
            && (edge.is_thin() || !self.is_thin)
    }
}

/// What one inference must watch to answer all the questions.
pub fn watch<'a>(questions: impl IntoIterator<Item = &'a Question<'a>>) -> Watch {
    let mut watch = Watch::default();
    for Question { names: Resolved { high, low, sanitizers, .. }, most, .. } in questions {
        watch.control |= *most == Kind::Control;
        let roles = [
            (&high.whole, Source),
            (&low.whole, Sink),
            (&low.passed_on, Sink),
            (&sanitizers.whole, Sanitizer),
        ];
        for (matches, role) in roles {
            watch.targets.extend(matches.targets().map(|target| (target, role)));
        }
        watch.targets.extend(low.spots.iter().filter_map(|spot| Some((spot.target()?, Sink))));
    }
    watch
}
