//! Checking generated programs. [`campaign`] is the way in.

use rayon::prelude::*;

use super::{Agreement, Observations, Summary, Violation, observe};
use crate::evidence::generate::{Fragment, Term, random_program, shrink};
use crate::ir::{Program, Syntax};
use crate::load;

/// How many failures are shrunk. More mostly repeat the same fault.
const SHRUNK_FAILURES: usize = 3;

/// Infers a program's relations and holds them against runs. The budget is always `None`.
pub type Judge<'a> = &'a (dyn Fn(&Program, Option<usize>, &Observations) -> Agreement + Sync);

/// A program with violations, made as small as it goes.
pub struct Counterexample {
    /// With this seed, a campaign of one program finds it again.
    pub seed: u64,
    /// Always `None`.
    pub budget: Option<usize>,
    pub source: String,
    pub program: Program,
    pub violations: Vec<Violation>,
}

pub struct Campaign {
    pub summary: Summary,
    /// How many programs had a violation.
    pub failures: usize,
    pub counterexamples: Vec<Counterexample>,
}

/// Checks the programs of `count` consecutive seeds, in parallel, calling `done` after each.
pub fn campaign(
    count: usize,
    first_seed: u64,
    runs: u32,
    judge: Judge,
    done: impl Fn() + Sync,
) -> Campaign {
    let (summary, failing) = (0..count)
        .into_par_iter()
        .map(|index| {
            let trial = Trial { seed: first_seed.wrapping_add(index as u64), runs, judge };
            let (summary, _) = trial.check(&trial.term());
            done();
            (summary, Vec::from_iter((summary.violations > 0).then_some(trial)))
        })
        .reduce(Default::default, |(mut summary, mut failing), (other, more)| {
            summary += other;
            failing.extend(more);
            (summary, failing)
        });
    let counterexamples = failing.par_iter().take(SHRUNK_FAILURES).map(Trial::shrunk).collect();
    Campaign { summary, failures: failing.len(), counterexamples }
}

/// All that is random about checking one program follows from its seed.
struct Trial<'a> {
    seed: u64,
    runs: u32,
    judge: Judge<'a>,
}

impl Trial<'_> {
    fn term(&self) -> Term {
        let fragment =
            if self.seed.is_multiple_of(4) { Fragment::Monomorphic } else { Fragment::Full };
        random_program(self.seed, fragment)
    }

    fn check(&self, term: &Term) -> (Summary, Counterexample) {
        let Self { seed, runs, judge } = *self;
        let budget = None;
        let source = term.to_string();
        let program = load::from_text(&format!("seed-{seed}.res"), &source, Some(Syntax::Calculus))
            .expect("the generator and the shrinker give well-typed programs");
        let observations = observe(&program, runs, seed);
        let agreement = judge(&program, budget, &observations);
        let summary = Summary::of(&program, &observations, &agreement);
        (
            summary,
            Counterexample { seed, budget, source, program, violations: agreement.violations },
        )
    }

    fn shrunk(&self) -> Counterexample {
        self.check(&shrink(self.term(), |term| self.check(term).0.violations > 0)).1
    }
}
