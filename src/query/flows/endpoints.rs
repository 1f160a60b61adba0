//! The nodes at which one question's secrets arise, are observed, and are declassified.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::names::Matches;
use super::targets::{Spot, Targets};
use crate::infer::Inference;
use crate::infer::frame::Identity;
use crate::infer::layout::{Role, Target};
use crate::infer::link::Placed;
use crate::infer::terms::{Made, Mark, Mention, Node};
use crate::query::selection::site_of;
use crate::source::Site;

pub struct Endpoint {
    pub node: Node,
    pub name: String,
    pub site: Site,
}

impl Matches<'_> {
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        let mentions = self.mentions.iter().map(|&(mention, _)| Target::Mention(mention));
        mentions.chain(self.fields.iter().map(|&field| Target::Field(field)))
    }
}

impl Spot {
    /// As a sink, a spot is always an occurrence.
    pub fn target(&self) -> Option<Target> {
        let Mention::Point(point) = self.value else { return None };
        Some(Target::Value(point, self.field))
    }
}

fn mark(inference: &Inference, target: Target, role: Role) -> Option<Mark> {
    inference.watch.targets.binary_search(&(target, role)).ok().map(Mark::new)
}

/// The marks that the inference gave to the matches in one role, each with its name.
fn marks(inference: &Inference, matches: &Matches, role: Role) -> FxHashMap<Mark, String> {
    let names = matches.mentions.iter().map(|&(_, name)| name.to_owned());
    let fields =
        matches.fields.iter().map(|&field| format!(".{}", inference.program().text(field)));
    let marked = matches
        .targets()
        .zip(names.chain(fields))
        .filter_map(|(target, name)| Some((mark(inference, target, role)?, name)));
    marked.collect::<Vec<_>>().into_iter().rev().collect()
}

/// A high variable's value, a high function's results, and what a high field stores or gives.
pub fn sources(inference: &Inference, high: &Matches) -> Vec<Endpoint> {
    let (linked, program) = (&inference.linked, inference.program());
    let mut sources = Vec::new();
    for &(mention, name) in &high.mentions {
        let Some(node) =
            inference.node(mention).filter(|&node| !is_function(inference, mention, node))
        else {
            continue;
        };
        let site = site_of(program, mention).or_else(|| first_use(inference, mention));
        sources.extend(site.map(|site| Endpoint { node, name: name.to_owned(), site }));
    }
    let marks = marks(inference, high, Role::Source);
    for frame in linked.visible_frames() {
        for &(node, mark) in &frame.solution.sources {
            let Some(name) = marks.get(&mark) else { continue };
            // Where a helper reads a high key, the text that bears the name is the helper's call.
            let is_field = matches!(inference.watch.targets[mark.index()].0, Target::Field(_));
            let call =
                linked.caller_of(frame, node).filter(|_| is_field).and_then(|it| program.site(it));
            let site = call.or_else(|| sites(inference, frame, node).first().copied());
            sources.extend(site.map(|site| Endpoint {
                node: frame.global(node),
                name: name.clone(),
                site,
            }));
        }
    }
    sources
}

/// The values that spots pick out, each shown at its own text if it has any.
pub fn spots(inference: &Inference, spots: &[Spot]) -> Vec<Endpoint> {
    let program = inference.program();
    let endpoint = |spot: &Spot| {
        let site = site_of(program, spot.value).or(program.site(spot.at))?;
        Some(Endpoint { node: inference.node(spot.value)?, name: spot.name.clone(), site })
    };
    spots.iter().filter_map(endpoint).collect()
}

/// Where to show something that has no text of its own.
fn first_use(inference: &Inference, mention: Mention) -> Option<Site> {
    let program = inference.program();
    let point = match mention {
        Mention::Point(point) => Some(point),
        Mention::Variable(variable) => inference.linked.shared.layout.binder(variable).definition,
    };
    program.site(point.and_then(|point| program.shown_as(point)).unwrap_or(program.root()))
}

pub fn sinks(inference: &Inference, low: &Targets) -> Vec<Endpoint> {
    let mut indirect = whole_sinks(inference, &low.passed_on);
    indirect.retain(|sink| low.shown_calls.binary_search(&sink.site).is_err());
    let mut whole = whole_sinks(inference, &low.whole);
    whole.retain(|sink| {
        !sink.name.starts_with('.') || low.excepted_calls.binary_search(&sink.site).is_err()
    });
    let all = [whole, argument_sinks(inference, &low.spots), indirect];
    all.into_iter().flatten().collect()
}

/// Each is shown at its call.
fn argument_sinks(inference: &Inference, spots: &[Spot]) -> Vec<Endpoint> {
    let rows = inference.linked.visible_frames().flat_map(|frame| {
        frame.solution.sinks.iter().map(move |&(node, _, mark)| (mark, frame.global(node)))
    });
    let observed: FxHashMap<_, _> = rows.collect();
    let endpoint = |spot: &Spot| {
        let node = *observed.get(&mark(inference, spot.target()?, Role::Sink)?)?;
        Some(Endpoint { node, name: spot.name.clone(), site: inference.program().site(spot.at)? })
    };
    spots.iter().filter_map(endpoint).collect()
}

/// What a low function is called with, and what a low variable or field holds.
fn whole_sinks(inference: &Inference, low: &Matches) -> Vec<Endpoint> {
    let (marks, mut sinks) = (marks(inference, low, Role::Sink), Vec::new());
    for frame in inference.linked.visible_frames() {
        for &(node, at, mark) in &frame.solution.sinks {
            let Some(name) = marks.get(&mark) else { continue };
            if let Identity::Variable(variable) = frame.identity(at)
                && is_function(inference, variable.into(), frame.global(at))
            {
                continue;
            }
            let sites = sites(inference, frame, at).into_iter();
            sinks.extend(sites.map(|site| Endpoint {
                node: frame.global(node),
                name: name.clone(),
                site,
            }));
        }
    }
    sinks
}

/// The results of the sanitizers, and the members of what they made for those results.
pub fn declassified(inference: &Inference, sanitizers: &Matches) -> FixedBitSet {
    let marks = marks(inference, sanitizers, Role::Sanitizer);
    let nodes = inference.linked.frames().flat_map(|frame| {
        let rows = frame.solution.declassified.iter().filter(|it| marks.contains_key(&it.1));
        rows.map(move |it| frame.global(it.0).index())
    });
    nodes.collect()
}

fn is_function(inference: &Inference, mention: Mention, node: Node) -> bool {
    let linked = &inference.linked;
    let is_declared = |value| match linked.made(value) {
        Made::External(foreign) | Made::Foreign(foreign) => {
            !linked.program().foreign(foreign).parameters.is_empty()
        }
        made => matches!(made, Made::Closure(_)),
    };
    linked.shared.layout.is_function(mention) || {
        let values = linked.concrete_values(node);
        !values.is_empty() && values.into_iter().all(is_declared)
    }
}

fn sites(inference: &Inference, frame: Placed, node: Node) -> Vec<Site> {
    let program = inference.program();
    match frame.identity(node) {
        Identity::Variable(variable) => Vec::from_iter(program.variable(variable).site),
        _ => inference
            .linked
            .shown(frame, node)
            .into_iter()
            .filter_map(|it| program.site(it))
            .collect(),
    }
}
