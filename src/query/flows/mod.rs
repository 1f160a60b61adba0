//! Non-interference: whether anything high can reach anything low. [`Question`] is the way in.

mod endpoints;
mod names;
mod policy;
mod steps;
mod targets;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Kind, Paths};
use crate::infer::layout::Role::{Sanitizer, Sink, Source};
use crate::infer::link::Direction;
use crate::infer::terms::{Edge, Node};
use crate::infer::{Inference, Watch};
use crate::ir::Point;
use crate::source::Site;
use endpoints::Endpoint;
pub use policy::Policy;
pub use steps::Step;
use steps::{Trail, Trails};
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
        let linked = &inference.linked;
        let Resolved { high, low, sanitizers, cleared, high_records, sanitized } = &self.names;
        let nodes = |points: &'_ [Point]| -> Vec<_> {
            points.iter().filter_map(|&it| inference.node(it)).collect()
        };
        let mut declassified = endpoints::declassified(inference, &sanitizers.whole);
        declassified.extend(nodes(cleared).into_iter().map(Node::index));
        let sanitized: FxHashSet<_> = nodes(sanitized).into_iter().collect();
        let mut sources = endpoints::sources(inference, &high.whole);
        sources.extend(endpoints::spots(inference, &high.spots));
        let mut records = endpoints::spots(inference, high_records);
        for all in [&mut sources, &mut records] {
            all.retain(|it| {
                !declassified.contains(it.node.index()) && !sanitized.contains(&it.node)
            });
        }
        let sinks = endpoints::sinks(inference, low);
        let mut by_site = BTreeMap::<Site, Vec<&Endpoint>>::new();
        sinks.iter().for_each(|sink| by_site.entry(sink.site).or_default().push(sink));
        let mut answer =
            Answer { findings: Vec::new(), observed: by_site.keys().copied().collect() };

        let classes = [Confidence::Traced, Confidence::Assumed]
            .map(|it| [(it, Kind::Data), (it, Kind::Control)]);
        // The parts of a high record are not high, so its search does not read from it or decide by it.
        let searches = classes
            .as_flattened()
            .iter()
            .flat_map(|&class| [(class, &sources, false), (class, &records, true)]);
        for ((confidence, kind), sources, is_thin) in searches {
            let is_wanted = confidence <= self.least_sure
                && kind <= self.most
                && !(is_thin && kind == Kind::Control);
            if !is_wanted || sources.is_empty() || by_site.is_empty() {
                continue;
            }
            let starts: Vec<_> = sources.iter().map(|source| source.node).collect();
            let source_at: FxHashMap<_, _> = sources.iter().rev().map(|it| (it.node, it)).collect();
            let named_at = sources.iter().map(|it| (it.site, it.name.as_str())).collect();
            let follows = |edge: Edge| {
                Kind::of(edge) <= kind
                    && (confidence == Confidence::Assumed || !edge.is_assumed())
                    && (edge.is_thin() || !is_thin)
            };
            let graph = linked.graph(Direction::Forward).view(follows).without(&declassified);
            let search = inference.search(&graph, &starts);
            let paths = Paths::new(&search, &starts, |_, node| steps::is_step(linked, node));
            let keeps = if self.full_paths { MOST_END_STEPS } else { END_STEPS };
            let mut trails = Trails::new(linked, &graph, &search, keeps);
            by_site.retain(|_, sinks| {
                let reached =
                    sinks.iter().filter_map(|&sink| Some((paths.nearest(sink.node)?, sink)));
                let Some(((_, visit), sink)) = reached.min_by_key(|it| it.0) else { return true };
                let (start, trail) = trails.to(&paths, visit);
                let finding = finding(source_at[&start], &named_at, sink, &trails, &trail, keeps);
                answer.findings.push(Finding { kind, confidence, ..finding });
                false
            });
        }
        answer
    }
}

/// A traced finding of data, with the path from the source to the sink.
fn finding(
    source: &Endpoint,
    sources: &BTreeSet<(Site, &str)>,
    sink: &Endpoint,
    trails: &Trails,
    trail: &Trail,
    keeps: usize,
) -> Finding {
    let (mut between, mut omitted) = trails.steps(trail);
    // The search counts a call as one step, so the path may pass a nearer source inside one.
    let data = between.iter().take_while(|step| omitted == 0 && step.kind == Kind::Data);
    let nearer = data.enumerate().filter(|(_, it)| sources.contains(&(it.site, &source.name)));
    let (skipped, start) = nearer.last().map_or((0, source.site), |(at, step)| (at, step.site));
    between.drain(..skipped);
    between.retain(|step| step.kind == Kind::Control || step.site != start);
    let last = between
        .pop_if(|step| step.site == sink.site)
        .map_or(trail.kind, |step| step.kind.max(trail.kind));
    let first = Step { site: start, kind: Kind::Data, note: format!("{} is high", source.name) };
    let end = Step { site: sink.site, kind: last, note: format!("observed by {}", sink.name) };
    let mut path: Vec<_> = [first].into_iter().chain(between).chain([end]).collect();
    let excess = path.len().saturating_sub(2 * keeps);
    if excess > 0 {
        omitted = omitted.saturating_add(path.drain(keeps..keeps + excess).len());
    }
    Finding {
        high: source.name.clone(),
        low: sink.name.clone(),
        site: sink.site,
        kind: Kind::Data,
        confidence: Confidence::Traced,
        assumes: trails.assumptions(trail),
        path,
        omitted,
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
