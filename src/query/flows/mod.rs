//! Non-interference: whether anything high can reach anything low. [`Question`] is the way in.

mod endpoints;
mod names;
mod policy;
mod steps;

use rustc_hash::FxHashMap;

use super::graph::{Direction, Graph, Kind};
use crate::infer::Inference;
use crate::infer::terms::Mention;
use crate::ir::{Field, Form, Program};
use crate::source::{Diagnostic, Site};
use endpoints::{Endpoints, Sink};
pub use names::Directory;
use names::Matches;
pub use policy::Policy;
pub use steps::Step;

/// A policy's names, resolved in one program.
pub struct Question<'a> {
    high: Matches<'a>,
    low: Matches<'a>,
    sanitizers: Matches<'a>,
    most: Kind,
    full_paths: bool,
    pub warnings: Vec<String>,
}

pub struct Finding {
    pub high: String,
    pub low: String,
    /// The observing call or binding.
    pub site: Site,
    /// `Control` if every path passes through a decision.
    pub kind: Kind,
    /// From the source to `site`.
    pub path: Vec<Step>,
    /// How many steps are left out of the middle of `path`.
    pub omitted: usize,
}

impl Finding {
    /// How many steps a long path keeps at each end, unless the policy asks for full paths.
    const END_STEPS: usize = 20;

    /// The index of the step before which some are left out.
    pub fn gap(&self) -> Option<usize> {
        (self.omitted > 0).then_some(self.path.len() / 2)
    }

    fn shorten(&mut self) {
        self.omitted = self.path.len().saturating_sub(2 * Self::END_STEPS);
        if self.omitted > 0 {
            self.path.drain(Self::END_STEPS..Self::END_STEPS + self.omitted);
        }
    }
}

pub struct Answer {
    /// In any order, and with those that a comment suppresses: `triage` sees to both.
    pub findings: Vec<Finding>,
    /// How many calls and bindings were observed.
    pub observed: usize,
}

impl<'a> Question<'a> {
    pub fn new(program: &'a Program, policy: &Policy) -> Result<Self, Diagnostic> {
        let directory = Directory::new(program);
        let together = |all: Vec<Matches<'a>>| Matches {
            fields: all.iter().flat_map(|it| &it.fields).copied().collect(),
            mentions: all.into_iter().flat_map(|it| it.mentions).collect(),
        };
        let required = |role, names: &[String]| {
            names
                .iter()
                .map(|name| directory.require(role, name))
                .collect::<Result<_, _>>()
                .map(together)
        };
        let sanitizers: Vec<_> = policy.sanitizer.iter().map(|name| directory.find(name)).collect();
        let unused =
            policy.sanitizer.iter().zip(&sanitizers).filter(|(_, it)| it.mentions.is_empty());
        Ok(Self {
            high: required("high", &policy.high)?,
            low: required("low", &policy.low)?,
            warnings: unused.map(|(name, _)| directory.complaint("sanitizer", name)).collect(),
            sanitizers: together(sanitizers),
            most: if policy.data_only { Kind::Data } else { Kind::Control },
            full_paths: policy.full_paths,
        })
    }

    /// What the inference must be told to watch.
    pub fn observed(&self, program: &Program) -> Vec<Mention> {
        let mut observed: Vec<_> = self.low.mentions.iter().map(|&(mention, _)| mention).collect();
        let is_low = |field| matches!(field, Field::Named(name) if self.low.fields.contains(&name));
        for &point in program.points().iter().filter(|_| !self.low.fields.is_empty()) {
            match *program.form(point) {
                Form::Set { field, value: Some(value), .. } if is_low(field) => {
                    observed.push(value.into())
                }
                Form::Construct { ref parts, .. } => {
                    observed.extend(
                        parts
                            .iter()
                            .filter(|it| is_low(it.field))
                            .map(|it| Mention::from(it.value)),
                    );
                }
                _ => {}
            }
        }
        observed
    }

    /// One finding for each observing call or binding, with a path of data if there is one.
    pub fn answer(&self, inference: &Inference) -> Answer {
        let (facts, endpoints) = (&inference.facts, Endpoints::new(inference));
        let (sources, sinks) = (endpoints.sources(&self.high), endpoints.sinks(&self.low));
        let blocked = endpoints.declassified(&self.sanitizers);
        let graph = Graph::new(inference, Direction::Forward, self.most);
        let source_at: FxHashMap<_, _> = sources.iter().rev().map(|it| (it.node, it)).collect();

        let mut by_site = std::collections::BTreeMap::<Site, Vec<&Sink>>::new();
        sinks.iter().for_each(|sink| by_site.entry(sink.site).or_default().push(sink));
        let observed = by_site.len();
        let mut findings = Vec::new();
        for kind in [Kind::Data, Kind::Control].into_iter().filter(|&kind| kind <= self.most) {
            let starts = sources.iter().map(|source| source.node);
            let paths =
                graph.shortest_paths(starts, kind, &blocked, |node| facts.is_visible(&node));
            by_site.retain(|&site, sinks| {
                let reached = sinks.iter().filter(|sink| sink.kind <= kind);
                let reached =
                    reached.filter_map(|sink| Some((paths.distance(sink.node)?, sink.node, sink)));
                let Some((_, _, sink)) =
                    reached.min_by_key(|&(distance, node, _)| (distance, node))
                else {
                    return true;
                };
                let nodes = paths.path_to(sink.node);
                let source = source_at[&nodes[0].0];
                let (mut between, last) = steps::steps(facts, &nodes[1..]);
                between.retain(|step| step.kind == Kind::Control || step.site != source.site);
                let repeated = between
                    .pop_if(|step| step.site == site)
                    .map_or(last, |step| step.kind.max(last));
                let first = Step {
                    site: source.site,
                    kind: Kind::Data,
                    note: format!("{} is high", source.name),
                };
                let end = Step {
                    site,
                    kind: repeated.max(sink.kind),
                    note: format!("observed by {}", sink.name),
                };
                let path = [first].into_iter().chain(between).chain([end]).collect();
                findings.push(Finding {
                    high: source.name.clone(),
                    low: sink.name.clone(),
                    site,
                    kind,
                    path,
                    omitted: 0,
                });
                false
            });
        }
        findings.iter_mut().filter(|_| !self.full_paths).for_each(Finding::shorten);
        Answer { findings, observed }
    }
}
