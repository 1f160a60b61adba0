//! Keeping the solutions of an earlier inference for the functions that an edit cannot affect.
//!
//! The new program has the ids of the earlier one wherever the two agree (`ir/renumber`). A frame
//! reads its own text, the binders of the variables that it names, the summaries of the functions
//! that it holds, and only the heads of other points. So its solution stands if the first three are
//! the same. A function that is inferred again and gets its old summary ends the change there.
//!
//! What is known of the program as a whole must be the same too, or else nothing is kept.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Inference;
use super::frame::{Identity, Shared};
use super::layout::{Layout, Target, Watch};
use super::solve::Solution;
use super::summary::Summary;
use super::terms::{Made, Mark, Mention};
use crate::ir::{FunctionId, InUse, VariableId};

pub struct Reuse<'a> {
    earlier: &'a Shared<'a>,
    frames: &'a mut [Solution],
    /// By earlier mark, the new one.
    marks: Vec<Mark>,
    /// The variables of both programs that are bound in another way now.
    rebound: FixedBitSet,
    /// By function of the earlier program.
    has_new_summary: Vec<AtomicBool>,
    is_kept: Vec<AtomicBool>,
}

impl<'a> Reuse<'a> {
    pub fn new(earlier: &'a mut Inference<'_>, shared: &Shared, watch: &Watch) -> Option<Self> {
        let (old, frames) = earlier.linked.parts_mut();
        let used = [old, shared].map(|it| it.layout.program.in_use());
        let gone = Mark::new(watch.targets.len());
        let marks = earlier.watch.targets.iter().map(|it| watch.targets.binary_search(it));
        let marks: Vec<_> = marks.map(|found| found.map_or(gone, Mark::new)).collect();
        let is_alike = old.layout.members == shared.layout.members
            && old.layout.follows_throws == shared.layout.follows_throws
            && have_same_groups(old, shared)
            && have_same_marks([old, shared], &marks, &used);
        let common = used[0].variables.intersection(&used[1].variables);
        let binding = |layout: &Layout, index| {
            let binder = layout.binder(VariableId::new(index));
            (binder.owner, binder.is_global, binder.is_counter, binder.root)
        };
        let rebound = common.filter(|&it| binding(&old.layout, it) != binding(&shared.layout, it));
        let flags = || frames.iter().map(|_| AtomicBool::new(false)).collect();
        let (has_new_summary, is_kept, rebound) = (flags(), flags(), rebound.collect());
        is_alike.then_some(Self { earlier: old, frames, marks, rebound, has_new_summary, is_kept })
    }

    /// Runs `solve`, or else only publishes the old summary, and leaves the solution to [`Self::finish`].
    pub fn solve(
        &self,
        shared: &Shared,
        function: FunctionId,
        solve: impl FnOnce() -> Solution,
    ) -> Solution {
        let (index, summary) = (function.index(), self.summary(function));
        if self.has_same_text(&shared.layout, function) && self.has_same_inputs(function) {
            self.is_kept[index].store(true, Relaxed);
            summary.map(|it| shared.summaries[index].get_or_init(|| it));
            return Solution::default();
        }
        let solution = solve();
        if summary.is_some_and(|it| it != *shared.summary(function)) {
            self.has_new_summary[index].store(true, Relaxed);
        }
        solution
    }

    /// Moves the solutions that stand out of the earlier inference, which is useless from then on.
    pub fn finish(self, frames: &mut [Solution]) {
        let pairs = frames.iter_mut().zip(self.frames).zip(self.is_kept);
        for ((frame, earlier), _) in pairs.filter(|(_, is_kept)| is_kept.load(Relaxed)) {
            *frame = std::mem::take(earlier);
            let marked =
                frame.sources.iter_mut().chain(&mut frame.declassified).map(|it| &mut it.1);
            let marks = marked.chain(frame.sinks.iter_mut().map(|it| &mut it.2));
            marks.for_each(|mark| *mark = self.marks[mark.index()]);
        }
    }

    fn summary(&self, function: FunctionId) -> Option<Summary> {
        let mut summary = self.earlier.summaries.get(function.index())?.get()?.clone();
        let marked = summary.sources.iter_mut().chain(&mut summary.sinks);
        marked.for_each(|(_, mark)| *mark = self.marks[mark.index()]);
        Some(summary)
    }

    fn has_same_text(&self, new: &Layout, function: FunctionId) -> bool {
        let (old, index) = (&self.earlier.layout, function.index());
        let points = new.points.get(index);
        let parameters = |layout: &Layout| layout.program.function(function).parameters.clone();
        points == old.points.get(index)
            && points.iter().all(|&point| new.program.agrees_at(old.program, point))
            && new.variables.get(index) == old.variables.get(index)
            && parameters(new) == parameters(old)
            && (function == FunctionId::TOP_LEVEL || new.extents[index] == old.extents[index])
    }

    fn has_same_inputs(&self, function: FunctionId) -> bool {
        let frame = &self.frames[function.index()];
        let closures = frame.made.iter().filter_map(|made| match made {
            Made::Closure(function) => Some(*function),
            _ => None,
        });
        let mut functions = closures.chain(frame.instances.iter().flatten().map(|it| it.function));
        let is_rebound = |identity: &Identity| match identity {
            Identity::Variable(it) | Identity::Free(it) | Identity::Constant(it) => {
                self.rebound.contains(it.index())
            }
            _ => false,
        };
        !functions.any(|it| self.has_new_summary[it.index()].load(Relaxed))
            && (self.rebound.is_clear() || !frame.identities.iter().any(is_rebound))
    }
}

/// Whether the functions of both programs are recursive with the same others.
fn have_same_groups(old: &Shared, new: &Shared) -> bool {
    let is_in = |shared: &Shared, index| !shared.layout.points.get(index).is_empty();
    let common = (0..old.summaries.len()).filter(|&it| is_in(old, it) && is_in(new, it));
    let (mut forth, mut back) = (FxHashMap::default(), FxHashMap::default());
    common.map(FunctionId::new).all(|function| {
        let (before, after) = (old.schedule.group(function), new.schedule.group(function));
        *forth.entry(before).or_insert(after) == after
            && *back.entry(after).or_insert(before) == before
    })
}

/// Whether all that both programs have bears the same names of the policy.
fn have_same_marks([old, new]: [&Shared; 2], renamed: &[Mark], used: &[InUse; 2]) -> bool {
    let is_common = |bearer: &Target| match *bearer {
        Target::Mention(Mention::Variable(it)) => {
            used.iter().all(|used| used.variables.contains(it.index()))
        }
        Target::Mention(Mention::Point(it)) | Target::Value(it, _) => {
            used.iter().all(|used| used.points.contains(it.index()))
        }
        Target::Field(_) => true,
    };
    let before =
        old.marks.all().map(|(table, bearer, mark)| (table, bearer, renamed[mark.index()]));
    let before: FxHashSet<_> = before.filter(|it| is_common(&it.1)).collect();
    (old.marks.control, old.marks.is_empty()) == (new.marks.control, new.marks.is_empty())
        && before == new.marks.all().filter(|it| is_common(&it.1)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::Program;
    use crate::timings::Timings;

    const TEXT: &str = "let other = x => (x, x)
        let helper = x => { let unused = 1; x }
        let caller = x => helper(x)
        let result = caller(other(1))";

    fn load(text: &str, earlier: Option<&Program>) -> Program {
        crate::load::from_text("Main.res", text, None).unwrap().numbered_like(earlier)
    }

    /// How many functions an edit has inferred again, and whether the top level too.
    fn work_after(old: &str, new: &str) -> (usize, bool) {
        let first = load(TEXT, None);
        let second = load(&TEXT.replace(old, new), Some(&first));
        let mut earlier = Inference::new(&first, Watch::default(), Timings::default());
        let mut infer = |is_outdated| {
            let (earlier, timings) = (Some(&mut earlier), Timings::new(true));
            Inference::after(earlier, &|| is_outdated, &second, Watch::default(), timings)
        };
        assert!(infer(true).is_err());
        let table = infer(false).unwrap().timings.to_string();
        let runs = table.split_once("summarise ×").and_then(|it| it.1.split_whitespace().next());
        let top_level = table.split_once("top level").unwrap().1;
        (runs.map_or(0, |it| it.parse().unwrap()), top_level.contains("values ×"))
    }

    #[test]
    fn an_edit_goes_as_far_as_summaries_change() {
        assert_eq!(work_after("let other", "// moved\nlet other"), (0, false));
        assert_eq!(work_after("unused = 1", "unused = \"new\""), (1, false));
        assert_eq!(work_after("let unused", "let more = (x, 2); let unused"), (1, false));
        assert_eq!(work_after("let unused = 1;", ""), (1, false));
        assert_eq!(work_after("1; x", "1; (x, 1)"), (2, true));
        assert_eq!(work_after("other(1)", "other(2)"), (0, true));
    }

    #[test]
    fn the_tables_do_not_grow_with_edits() {
        let mut program = load(TEXT, None);
        let sizes = (0..20).map(|round| {
            let new = format!("let new{round} = y => y + {round}; let unused");
            program = load(&TEXT.replace("let unused", &new), Some(&program));
            program.point_count() + program.variable_count() + program.function_count()
        });
        let sizes: Vec<_> = sizes.collect();
        assert_eq!(sizes[2..10].iter().max(), sizes[10..].iter().max());
    }
}
