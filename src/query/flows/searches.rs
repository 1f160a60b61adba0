//! Running the searches of many inquiries: one for all that are alike, and several side by side.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::inquiry::{Class, Inquiry};
use super::passages::Passages;
use super::{Narrowing, steps};
use crate::infer::link::{Direction, Graph, View};
use crate::infer::terms::Node;
use crate::infer::{self, Inference, Search};
use crate::query::graph::Paths;
use crate::timings::Timings;

/// Each search keeps its paths until all of them have ended, so this bounds the memory.
const SEARCHES_AT_ONCE: usize = 4;

/// One search. It holds only what another thread may read.
pub struct Quest {
    pub class: Class,
    pub starts: Vec<Node>,
    pub closed: FixedBitSet,
    pub narrowing: Narrowing,
    pub sinks: Vec<Node>,
}

impl Quest {
    fn view<'a>(&'a self, graph: &'a Graph) -> View<'a> {
        let follows = |edge| self.class.follows(edge) && self.narrowing.follows(edge);
        graph.view(follows).without(&self.closed)
    }

    /// The search, and the sinks that it reaches.
    fn run(&self, timings: &Timings, graph: &View) -> (Search, FixedBitSet) {
        let search = infer::search(timings, graph, &self.starts);
        let reached: FixedBitSet = search.reached.iter().map(|it| it.0.node().index()).collect();
        let sinks = self.sinks.iter().map(|it| it.index());
        (search, sinks.filter(|&it| reached.contains(it)).collect())
    }

    /// The shortest paths to the sinks, if any is reached.
    fn paths<'a>(
        &self,
        timings: &Timings,
        graph: &'a View,
        steps: &'a FixedBitSet,
    ) -> Option<(Paths, Passages<'a>)> {
        let (search, goals) = self.run(timings, graph);
        (!goals.is_clear()).then(|| {
            let mut passages = Passages::new(graph, steps);
            let length = |from, to, edge| passages.length((from, to, edge));
            (Paths::new(&search, &self.starts, Some(goals), length), passages)
        })
    }
}

/// Gives each inquiry its findings.
pub fn find(inference: &Inference, inquiries: &mut [Inquiry]) {
    let (linked, timings) = (&inference.linked, &inference.timings);
    let (steps, mut hubs) = (OnceCell::new(), FxHashMap::default());
    for class in Class::best_first() {
        for groups in grouped(inquiries.iter_mut(), class).chunks_mut(SEARCHES_AT_ONCE) {
            let mut quests: Vec<_> = groups.iter().map(|it| Inquiry::quest(it, class)).collect();
            for Quest { narrowing, closed, .. } in &mut quests {
                let hubs = hubs.entry(*narrowing).or_insert_with(|| narrowing.hubs(linked));
                closed.extend(hubs.iter().map(|it| it.index()));
            }
            let graph = linked.graph(Direction::Forward);
            let steps = steps.get_or_init(|| steps::all(linked));
            let views: Vec<_> = quests.iter().map(|it| it.view(graph)).collect();
            let all = quests.par_iter().zip(&views);
            let found: Vec<_> =
                all.map(|(quest, view)| quest.paths(timings, view, steps)).collect();
            for (alike, found) in groups.iter_mut().zip(found) {
                let Some((paths, passages)) = found else { continue };
                alike.iter_mut().for_each(|it| it.take_paths(class, linked, &paths, &passages));
            }
        }
    }
}

/// Tells each narrowed inquiry which other sinks it would have reached. That needs no paths.
pub fn count_left_out(inference: &Inference, inquiries: &mut [Inquiry]) {
    let timings = &inference.timings;
    let mut narrowed: Vec<_> =
        inquiries.iter_mut().filter_map(|it| it.widen().then_some(it)).collect();
    for class in Class::best_first() {
        let mut groups = grouped(narrowed.iter_mut().map(|it| &mut **it), class);
        for groups in groups.chunks_mut(SEARCHES_AT_ONCE) {
            let graph = inference.linked.graph(Direction::Forward);
            let quests: Vec<_> = groups.iter().map(|it| Inquiry::quest(it, class)).collect();
            let found: Vec<_> =
                quests.par_iter().map(|it| it.run(timings, &it.view(graph)).1).collect();
            for (alike, reached) in groups.iter_mut().zip(found) {
                alike.iter_mut().for_each(|it| it.take_left_out(&reached));
            }
        }
    }
}

/// The inquiries that need a search of this class, in groups that one search serves.
fn grouped<'a, 'question>(
    inquiries: impl Iterator<Item = &'a mut Inquiry<'question>>,
    class: Class,
) -> Vec<Vec<&'a mut Inquiry<'question>>> {
    let mut pending: Vec<_> = inquiries.filter(|it| it.needs(class)).collect();
    let mut groups = Vec::new();
    while let Some(first) = pending.pop() {
        let mut alike: Vec<_> = pending.extract_if(.., |it| it.is_like(first, class)).collect();
        alike.push(first);
        groups.push(alike);
    }
    groups
}
