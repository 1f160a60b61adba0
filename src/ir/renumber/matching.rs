//! Which points of a program are which of its earlier version: a diff of their heads, in post-order.

use std::hash::{DefaultHasher, Hash, Hasher};

use imara_diff::{Algorithm, Diff, InternedInput};
use lasso::Key;

use super::renaming::{Ids, Renaming};
use super::variables_of;
use crate::ir::{Form, FunctionId, Point, Program};

/// A diff takes code that has moved for new code, so what it leaves is compared again.
const PASSES: usize = 3;

pub struct Matching {
    pub points: Pairs,
    pub variables: Pairs,
    pub functions: Pairs,
    pub foreigns: Pairs,
}

/// Each id has one partner at most.
pub struct Pairs {
    pub new_to_old: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs {
    fn new(new: usize, old: usize) -> Self {
        Self { new_to_old: vec![None; new], is_taken: vec![false; old] }
    }

    fn join(&mut self, new: usize, old: usize) {
        if self.new_to_old[new].is_none() && !std::mem::replace(&mut self.is_taken[old], true) {
            self.new_to_old[new] = Some(old);
        }
    }
}

impl Matching {
    /// `symbols` has the earlier program's number for each symbol of the new one.
    pub fn new(new: &Program, old: &Program, symbols: &[usize]) -> Self {
        let mut matching = Self {
            points: Pairs::new(new.point_count(), old.point_count()),
            variables: Pairs::new(new.variable_count(), old.variable_count()),
            functions: Pairs::new(new.function_count(), old.function_count()),
            foreigns: Pairs::new(new.foreigns.len(), old.foreigns.len()),
        };
        matching.functions.join(FunctionId::TOP_LEVEL.index(), FunctionId::TOP_LEVEL.index());
        let (new_heads, old_heads) = rayon::join(|| heads(new, Some(symbols)), || heads(old, None));
        let candidates = same_heads(new_heads, old_heads, new.point_count());
        // Outermost first, so that a point's function and its binders are settled before it is.
        for &point in new.points().iter().rev() {
            if let Some(twin) = candidates[point.index()] {
                matching.join_if_placed_alike((new, point), (old, twin));
            }
        }
        matching
    }

    fn join_if_placed_alike(
        &mut self,
        (new, point): (&Program, Point),
        (old, twin): (&Program, Point),
    ) {
        let owner = self.functions.new_to_old[new.owner(point).index()];
        let shown = new.shown_as(point).map(|it| self.points.new_to_old[it.index()]);
        let is_shown_alike =
            new.site(point).is_some() || shown == old.shown_as(twin).map(|it| Some(it.index()));
        if owner != Some(old.owner(twin).index()) || !is_shown_alike {
            return;
        }
        self.points.join(point.index(), twin.index());
        match (new.form(point), old.form(twin)) {
            (Form::Abstraction(new), Form::Abstraction(old)) => {
                self.functions.join(new.index(), old.index());
            }
            (Form::Foreign(new), Form::Foreign(old)) => {
                self.foreigns.join(new.index(), old.index())
            }
            _ => {}
        }
        let mut twins = smallvec::SmallVec::<[_; 4]>::new();
        variables_of(old, twin, |it| twins.push(it));
        let mut twins = twins.into_iter();
        variables_of(new, point, |it| {
            twins.next().inspect(|twin| self.variables.join(it.index(), twin.index()));
        });
    }
}

/// By point of the new program, one of the old with the same head.
fn same_heads(
    mut new: Vec<(Point, u64)>,
    mut old: Vec<(Point, u64)>,
    count: usize,
) -> Vec<Option<Point>> {
    let mut twins = vec![None; count];
    for _ in 0..PASSES {
        let mut input = InternedInput::default();
        input.update_before(old.iter().map(|it| it.1));
        input.update_after(new.iter().map(|it| it.1));
        let diff = Diff::compute(Algorithm::Myers, &input);
        let (mut kept_old, mut kept_new) = (0.., 0..);
        let old_kept =
            old.extract_if(.., |_| kept_old.next().is_some_and(|it| !diff.is_removed(it)));
        let new_kept = new.extract_if(.., |_| kept_new.next().is_some_and(|it| !diff.is_added(it)));
        let old_kept: Vec<_> = old_kept.collect();
        new_kept.zip(old_kept).for_each(|(new, old)| twins[new.0.index()] = Some(old.0));
    }
    twins
}

/// Each point in post-order, with a hash of its head.
fn heads(program: &Program, symbols: Option<&[usize]>) -> Vec<(Point, u64)> {
    let erasure = Erasure { program, symbols };
    let mut hashes = vec![0; program.point_count()];
    for &point in program.points() {
        let (form, hasher) = (program.form(point), &mut DefaultHasher::new());
        (erasure.of(form), program.site(point).is_some(), program.hint(point)).hash(hasher);
        match *form {
            Form::Abstraction(function) => {
                let function = program.function(function);
                (erasure.of(&function.parameters), function.is_async).hash(hasher);
            }
            Form::Foreign(foreign) => erasure.of(program.foreign(foreign)).hash(hasher),
            // A policy names a call by its callee.
            Form::Application { mut function, .. } => {
                while let Form::Let { body, .. } | Form::LetRec { body, .. } =
                    program.form(function)
                {
                    function = *body;
                }
                hashes[function.index()].hash(hasher);
            }
            _ => {}
        }
        hashes[point.index()] = hasher.finish();
    }
    program.points().iter().map(|&point| (point, hashes[point.index()])).collect()
}

/// Leaves of a form only what means the same in both programs. A variable is known by its name.
struct Erasure<'a> {
    program: &'a Program,
    symbols: Option<&'a [usize]>,
}

impl Erasure<'_> {
    fn of<T: Ids + Clone>(&self, item: &T) -> T {
        let mut erased = item.clone();
        erased.rename(self);
        erased
    }
}

impl Renaming for Erasure<'_> {
    fn point(&self, _: usize) -> usize {
        0
    }

    fn variable(&self, index: usize) -> usize {
        let variable = &self.program.variables[index];
        2 * self.symbol(variable.name.into_usize()) + usize::from(variable.site.is_some())
    }

    fn function(&self, _: usize) -> usize {
        0
    }

    fn foreign(&self, _: usize) -> usize {
        0
    }

    fn symbol(&self, index: usize) -> usize {
        self.symbols.map_or(index, |symbols| symbols[index])
    }
}
