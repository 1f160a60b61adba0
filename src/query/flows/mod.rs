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
use names::{Directory, Matches};
pub use policy::Policy;
pub use steps::Step;

/// In a comment on a finding's first line, or alone on the line above.
const SUPPRESSION: &str = "flowlog-ignore";

/// A policy's names, resolved in one program.
pub struct Question<'a> {
    high: Matches<'a>,
    low: Matches<'a>,
    sanitizers: Matches<'a>,
    most: Kind,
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
}

pub struct Answer {
    pub findings: Vec<Finding>,
    pub suppressed: usize,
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
                });
                false
            });
        }
        let all = findings.len();
        findings.retain(|finding| !is_suppressed(facts.program, finding.site));
        findings.sort_by_key(|it| (&facts.program.sources.file(it.site.file).name, it.site));
        Answer { suppressed: all - findings.len(), findings, observed }
    }
}

fn is_suppressed(program: &Program, site: Site) -> bool {
    let (file, line) = (program.sources.file(site.file), program.sources.start(site).line);
    let code_before_marker = |line| {
        let (before, _) = file.text[file.line(line)?.range()].rsplit_once(SUPPRESSION)?;
        ["//", "/*"].iter().find_map(|opener| before.trim_end().strip_suffix(opener))
    };
    // Inside a string the marker is only text.
    let is_outside_strings = |code: &str| {
        let code = code.replace("\\\\", "").replace("\\\"", "");
        ['"', '`'].iter().all(|&quote| code.matches(quote).count().is_multiple_of(2))
    };
    code_before_marker(line).is_some_and(is_outside_strings)
        || code_before_marker(line - 1).is_some_and(|code| matches!(code.trim(), "" | "{"))
}
