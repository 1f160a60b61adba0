//! The searches that answer a question, one for each class of paths.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::endpoints::{self, Endpoint};
use super::passages::Passages;
use super::steps::Trails;
use super::targets::Resolved;
use super::{Answer, Confidence, Finding, Question};
use crate::groups::sorted;
use crate::infer::link::{Direction, Graph, View};
use crate::infer::terms::{Edge, Node};
use crate::infer::{self, Inference};
use crate::ir::Point;
use crate::query::graph::{Kind, Paths};
use crate::source::Site;
use crate::timings::Timings;

/// How many steps a long path keeps at each end, and how many if the policy asks for full paths. A
/// path through nested calls can be exponentially long, so there is a limit even then.
const END_STEPS: usize = 20;
const MOST_END_STEPS: usize = 100_000;

/// The paths that one search follows.
#[derive(Clone, Copy)]
pub struct Class {
    confidence: Confidence,
    kind: Kind,
    /// Whether they start at a high record. Its parts are not high, so they do not read from it.
    is_thin: bool,
}

impl Class {
    pub fn best_first() -> impl Iterator<Item = Self> {
        [Confidence::Traced, Confidence::Assumed].into_iter().flat_map(|confidence| {
            [(Kind::Data, false), (Kind::Data, true), (Kind::Control, false)]
                .map(|(kind, is_thin)| Self { confidence, kind, is_thin })
        })
    }

    fn follows(self, edge: Edge) -> bool {
        Kind::of(edge) <= self.kind
            && (self.confidence == Confidence::Assumed || !edge.is_assumed())
            && (edge.is_thin() || !self.is_thin)
    }
}

/// Where a search starts. A node with several high names goes by the first.
struct Sources {
    nodes: Vec<Node>,
    by_node: FxHashMap<Node, Endpoint>,
}

impl Sources {
    fn new(endpoints: impl Iterator<Item = Endpoint>) -> Self {
        let mut by_node = FxHashMap::default();
        endpoints.for_each(|it| _ = by_node.entry(it.node).or_insert(it));
        Self { nodes: sorted(by_node.keys().copied()), by_node }
    }
}

/// A question that is being answered.
pub struct Inquiry<'a> {
    question: &'a Question<'a>,
    values: Sources,
    records: Sources,
    declassified: FixedBitSet,
    /// The sinks of each observing call or binding that has no finding yet.
    unreached: BTreeMap<Site, Vec<Endpoint>>,
    answer: Answer,
}

impl<'a> Inquiry<'a> {
    pub fn new(question: &'a Question<'a>, inference: &Inference) -> Self {
        let Resolved { high, low, sanitizers, cleared, high_records, sanitized } = &question.names;
        let mut unreached = BTreeMap::<_, Vec<_>>::new();
        for sink in endpoints::sinks(inference, low) {
            unreached.entry(sink.site).or_default().push(sink);
        }
        let answer = Answer { observed: unreached.keys().copied().collect(), ..Answer::default() };

        let node = |point: &Point| inference.node(*point);
        let mut declassified = endpoints::declassified(inference, &sanitizers.whole);
        declassified.extend(cleared.iter().filter_map(node).map(Node::index));
        let most = question.narrowing.max_mixed;
        if most > 0 && question.has_source() {
            declassified.extend(endpoints::mixed(inference, most).into_iter().map(Node::index));
        }
        let sanitized: FxHashSet<_> = sanitized.iter().filter_map(node).collect();
        let is_high = |it: &Endpoint| {
            !declassified.contains(it.node.index()) && !sanitized.contains(&it.node)
        };
        let values = endpoints::sources(inference, &high.whole).into_iter();
        let values = values.chain(endpoints::spots(inference, &high.spots));
        let values = Sources::new(values.filter(is_high));
        let records = endpoints::spots(inference, high_records).into_iter();
        let records = Sources::new(records.filter(is_high));
        Self { question, values, records, declassified, unreached, answer }
    }

    fn sources(&self, class: Class) -> &Sources {
        if class.is_thin { &self.records } else { &self.values }
    }

    pub fn needs(&self, class: Class) -> bool {
        class.confidence <= self.question.least_sure
            && class.kind <= self.question.most
            && !(self.unreached.is_empty() || self.sources(class).nodes.is_empty())
    }

    /// Whether one search serves both, as for two rules that differ only in their sinks.
    pub fn is_like(&self, other: &Self, class: Class) -> bool {
        self.sources(class).nodes == other.sources(class).nodes
            && self.question.narrowing.whole_only == other.question.narrowing.whole_only
            && self.declassified.symmetric_difference_count(&other.declassified) == 0
    }

    /// The findings that the paths give, for the observers that have none yet.
    fn findings(&self, class: Class, paths: &Paths, trails: &mut Trails) -> Vec<Finding> {
        let finding = |sinks: &Vec<Endpoint>| {
            let arrivals = sinks.iter().filter_map(|sink| Some((paths.nearest(sink.node)?, sink)));
            let ((_, visit), sink) = arrivals.min_by_key(|it| it.0)?;
            let (start, trail) = trails.to(paths, visit);
            let source = &self.sources(class).by_node[&start];
            let (path, omitted) = trails.steps(source, &trail, sink);
            Some(Finding {
                high: source.name.clone(),
                low: sink.name.clone(),
                site: sink.site,
                kind: class.kind,
                confidence: class.confidence,
                assumes: trails.assumptions(&trail),
                path,
                omitted,
            })
        };
        self.unreached.values().filter_map(finding).collect()
    }

    fn record(&mut self, finding: Finding) {
        if finding.path.len().saturating_add(finding.omitted) <= self.question.max_steps {
            self.unreached.remove(&finding.site);
            self.answer.findings.push(finding);
        } else {
            self.answer.distant.push(finding.site);
        }
    }

    pub fn into_answer(self) -> Answer {
        let distant = self.answer.distant.into_iter().filter(|it| self.unreached.contains_key(it));
        Answer { distant: sorted(distant), ..self.answer }
    }
}

/// One search that serves several inquiries. It holds only what another thread may read.
struct Quest {
    starts: Vec<Node>,
    closed: FixedBitSet,
    whole_only: bool,
    sinks: Vec<Node>,
}

impl Quest {
    fn new(class: Class, alike: &[&mut Inquiry]) -> Self {
        let sinks = alike.iter().flat_map(|it| it.unreached.values().flatten());
        Self {
            starts: alike[0].sources(class).nodes.clone(),
            closed: alike[0].declassified.clone(),
            whole_only: alike[0].question.narrowing.whole_only,
            sinks: sinks.map(|it| it.node).collect(),
        }
    }

    fn view<'a>(&'a self, graph: &'a Graph, class: Class) -> View<'a> {
        let follows = |edge| class.follows(edge) && !(self.whole_only && edge == Edge::Base);
        graph.view(follows).without(&self.closed)
    }

    /// The shortest paths to the sinks, if any is reached.
    fn paths<'a>(
        &self,
        timings: &Timings,
        graph: &'a View,
        steps: &'a FixedBitSet,
    ) -> Option<(Paths, Passages<'a>)> {
        let search = infer::search(timings, graph, &self.starts);
        let reached: FixedBitSet = search.reached.iter().map(|it| it.0.node().index()).collect();
        let sinks = self.sinks.iter().map(|it| it.index());
        let goals: FixedBitSet = sinks.filter(|&it| reached.contains(it)).collect();
        (!goals.is_clear()).then(|| {
            let mut passages = Passages::new(graph, steps);
            let length = |from, to, edge| passages.length((from, to, edge));
            (Paths::new(&search, &self.starts, Some(goals), length), passages)
        })
    }
}

/// Makes one search for each group of alike inquiries, side by side, and gives each its findings.
pub fn search(
    inference: &Inference,
    class: Class,
    steps: &FixedBitSet,
    groups: &mut [Vec<&mut Inquiry>],
) {
    let (linked, timings) = (&inference.linked, &inference.timings);
    let graph = linked.graph(Direction::Forward);
    let quests: Vec<_> = groups.iter().map(|alike| Quest::new(class, alike)).collect();
    let views: Vec<_> = quests.iter().map(|it| it.view(graph, class)).collect();
    let found = quests.par_iter().zip(&views).map(|(it, view)| it.paths(timings, view, steps));
    for (alike, found) in groups.iter_mut().zip(found.collect::<Vec<_>>()) {
        let Some((paths, passages)) = found else { continue };
        for inquiry in alike {
            let keeps = if inquiry.question.full_paths { MOST_END_STEPS } else { END_STEPS };
            let mut trails = Trails::new(linked, &passages, keeps);
            let findings = inquiry.findings(class, &paths, &mut trails);
            findings.into_iter().for_each(|finding| inquiry.record(finding));
        }
    }
}
