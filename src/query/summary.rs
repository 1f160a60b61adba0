//! How much of a program was analysed, and how well it is understood.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::infer::Inference;
use crate::infer::link::{Callee, Way};
use crate::ir::Form;

/// How many unknown names are listed.
const LISTED: usize = 10;

#[derive(Serialize)]
pub struct Summary {
    pub files: usize,
    pub lines: usize,
    pub occurrences: usize,
    pub calls: Calls,
    pub unknown_names: Vec<Counted>,
    /// How many functions have summaries that were widened.
    pub widened: usize,
    budget: Budget,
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

/// Empty, and kept for those who read its keys.
#[derive(Default, Serialize)]
struct Budget {
    limit: usize,
    merged_calls: usize,
    merged_functions: Vec<Counted>,
}

/// The sizes of δ over all occurrences.
#[derive(Serialize)]
pub struct Sizes {
    pub atoms: usize,
    pub median: usize,
    pub largest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    None,
    Modelled,
    Resolved,
    Unknown,
}

impl Summary {
    pub fn new(inference: &Inference) -> Self {
        let (program, mut named_calls) = (inference.program(), Vec::new());
        let mut callees = vec![Class::None; program.point_count()];
        for run in inference.calls.runs.iter().filter(|run| run.way == Way::Direct) {
            callees[run.point.index()] = Class::Resolved;
        }
        for &(point, callee) in &inference.calls.others {
            let class = if callee == Callee::Model { Class::Modelled } else { Class::Unknown };
            callees[point.index()] = callees[point.index()].max(class);
            if let (Callee::Unknown(Some(foreign)), Some(_)) = (callee, program.site(point)) {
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
                    Class::None => &mut calls.unreached,
                    Class::Modelled => &mut calls.modelled,
                    Class::Resolved => &mut calls.resolved,
                    Class::Unknown => &mut calls.unknown,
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
            budget: Budget::default(),
            widened: inference.linked.widened_count(),
        }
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
