//! How much of a program was analysed, and how well it is understood.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::infer::Inference;
use crate::infer::terms::Made;
use crate::ir::{Form, FunctionId};

/// How many unknown names and merged functions are listed.
const LISTED: usize = 10;

#[derive(Serialize)]
pub struct Summary {
    pub files: usize,
    pub lines: usize,
    pub occurrences: usize,
    pub calls: Calls,
    pub unknown_names: Vec<Counted>,
    pub budget: Budget,
}

/// Each application counts once, as the least known thing that it may call.
#[derive(Default, Serialize)]
pub struct Calls {
    pub resolved: usize,
    pub modelled: usize,
    pub unknown: usize,
    /// It calls nothing in any run.
    pub unreached: usize,
}

#[derive(Serialize)]
pub struct Counted {
    pub name: String,
    pub calls: usize,
}

#[derive(Serialize)]
pub struct Budget {
    pub limit: usize,
    pub merged_calls: usize,
    /// By their places.
    pub merged_functions: Vec<Counted>,
}

/// The sizes of δ over all occurrences.
#[derive(Serialize)]
pub struct Sizes {
    pub atoms: usize,
    pub median: usize,
    pub largest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Callee {
    None,
    Modelled,
    Resolved,
    Unknown,
}

impl Summary {
    pub fn new(inference: &Inference) -> Self {
        let (program, facts, found) = (inference.program(), &inference.facts, &inference.found);
        let mut callees = vec![Callee::None; program.point_count()];
        for (call, callee) in &found.calls {
            let is_model = facts.invocation(callee).is_model;
            let known = &mut callees[facts.point(call).index()];
            *known = (*known).max(if is_model { Callee::Modelled } else { Callee::Resolved });
        }
        let mut named_calls = Vec::new();
        for (call, callee) in &found.calls_unknown {
            let point = facts.point(call);
            callees[point.index()] = Callee::Unknown;
            if let (Made::Foreign(foreign), Some(_)) = (facts.made(callee), program.site(point)) {
                named_calls.push((program.foreign(foreign).name, point));
            }
        }
        named_calls.sort_unstable();
        named_calls.dedup();

        let (mut calls, mut occurrences) = (Calls::default(), 0);
        for point in program.visible_points() {
            occurrences += 1;
            if let Form::Application { .. } = program.form(point) {
                *match callees[point.index()] {
                    Callee::None => &mut calls.unreached,
                    Callee::Modelled => &mut calls.modelled,
                    Callee::Resolved => &mut calls.resolved,
                    Callee::Unknown => &mut calls.unknown,
                } += 1;
            }
        }
        Self {
            files: program.sources.iter().len(),
            lines: program.sources.iter().map(|(_, file)| file.line_count()).sum(),
            occurrences,
            calls,
            unknown_names: commonest(named_calls.iter().map(|&(name, _)| name), |name| {
                program.text(name).to_owned()
            }),
            budget: Budget::new(inference),
        }
    }
}

impl Budget {
    pub fn new(inference: &Inference) -> Self {
        let (program, facts) = (inference.program(), &inference.facts);
        let merged =
            inference.found.calls.iter().filter(|(call, to)| facts.is_over_budget(call, to));
        let mut merged: Vec<_> =
            merged.map(|(call, callee)| (facts.function(callee), facts.shown(call))).collect();
        merged.sort_unstable();
        merged.dedup();
        let place = |function: FunctionId| match program.site(program.function(function).point) {
            Some(site) => program.sources.place(site),
            None => "a library function".to_owned(),
        };
        Self {
            limit: inference.budget,
            merged_calls: merged.len(),
            merged_functions: commonest(merged.iter().map(|&(function, _)| function), place),
        }
    }

    /// What to tell the user, if the budget made calls merge.
    pub fn warning(&self) -> Option<String> {
        (self.merged_calls > 0).then(|| {
            let (limit, calls) = (self.limit, crate::output::counted(self.merged_calls, "call"));
            format!("the budget of {limit} merged {calls}, which costs precision; raise --budget")
        })
    }
}

impl Sizes {
    pub fn new(inference: &Inference) -> Self {
        let (results, points) = (inference.results(), inference.program().visible_points());
        let mut sizes: Vec<_> = points.map(|point| results.delta_size(point)).collect();
        sizes.sort_unstable();
        let (median, largest) = (sizes[sizes.len() / 2], sizes[sizes.len() - 1]);
        Self { atoms: results.atom_count(), median, largest }
    }
}

fn commonest<K: Copy + Ord + std::hash::Hash>(
    keys: impl Iterator<Item = K>,
    name: impl Fn(K) -> String,
) -> Vec<Counted> {
    let mut counts = FxHashMap::<K, usize>::default();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(key, calls)| (Reverse(calls), key));
    counts.iter().take(LISTED).map(|&(key, calls)| Counted { name: name(key), calls }).collect()
}
