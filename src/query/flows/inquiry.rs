//! A question while it is being answered, by one search for each class of paths.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::endpoints::{self, Endpoint};
use super::passages::Passages;
use super::searches::Quest;
use super::steps::Trails;
use super::targets::Resolved;
use super::{Answer, Confidence, Finding, Narrowing, Question};
use crate::groups::sorted;
use crate::infer::Inference;
use crate::infer::link::Linked;
use crate::infer::terms::{Edge, Node};
use crate::ir::Point;
use crate::query::graph::{Kind, Paths};
use crate::source::Site;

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

    pub fn follows(self, edge: Edge) -> bool {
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
    narrowing: Narrowing,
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
        let sanitized: FxHashSet<_> = sanitized.iter().filter_map(node).collect();
        let is_high = |it: &Endpoint| {
            !declassified.contains(it.node.index()) && !sanitized.contains(&it.node)
        };
        let values = endpoints::sources(inference, &high.whole).into_iter();
        let values = values.chain(endpoints::spots(inference, &high.spots));
        let values = Sources::new(values.filter(is_high));
        let records = endpoints::spots(inference, high_records).into_iter();
        let records = Sources::new(records.filter(is_high));
        let narrowing = question.narrowing;
        Self { question, values, records, declassified, narrowing, unreached, answer }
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
            && self.narrowing == other.narrowing
            && self.declassified.symmetric_difference_count(&other.declassified) == 0
    }

    /// The search that serves inquiries that are alike.
    pub fn quest(alike: &[&mut Self], class: Class) -> Quest {
        let sinks = alike.iter().flat_map(|it| it.unreached.values().flatten());
        Quest {
            class,
            starts: alike[0].sources(class).nodes.clone(),
            closed: alike[0].declassified.clone(),
            narrowing: alike[0].narrowing,
            sinks: sinks.map(|it| it.node).collect(),
        }
    }

    pub fn take_paths(&mut self, class: Class, linked: &Linked, paths: &Paths, calls: &Passages) {
        let keeps = if self.question.full_paths { MOST_END_STEPS } else { END_STEPS };
        let findings = self.findings(class, paths, &mut Trails::new(linked, calls, keeps));
        findings.into_iter().for_each(|finding| self.record(finding));
    }

    /// Takes back the narrowing, so that what it left out can be counted. Says if there was any.
    pub fn widen(&mut self) -> bool {
        std::mem::take(&mut self.narrowing) != Narrowing::default()
    }

    pub fn take_left_out(&mut self, reached: &FixedBitSet) {
        let is_reached = |sink: &Endpoint| reached.contains(sink.node.index());
        let sites = self.unreached.iter().filter(|it| it.1.iter().any(is_reached));
        self.answer.narrowed.extend(sites.map(|it| it.0));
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
        let (distant, mut narrowed) = (sorted(distant), sorted(self.answer.narrowed));
        narrowed.retain(|site| distant.binary_search(site).is_err());
        Answer { distant, narrowed, ..self.answer }
    }
}
