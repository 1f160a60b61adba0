//! Comparing the engines on generated programs: [`compare_random`].

use rayon::prelude::*;

use super::{Comparison, Settings, compare};
use crate::evidence::generate::{self, Fragment, Term};
use crate::ir::Syntax;
use crate::load;

/// A generated program that was shrunk for as long as it showed the same kind of difference.
pub struct Sample {
    pub source: String,
    pub comparison: Comparison,
}

/// Shrinking compares hundreds of programs, so only the first few of a kind are shrunk.
const SAMPLES_OF_A_KIND: usize = 3;

/// Compares `count` programs whose seeds count up from that of the settings. Gives samples of
/// failures, and with `explain` also of programs on which flowlog is less precise. Calls `tick` after
/// each program.
pub fn compare_random(
    count: u64,
    fragment: Fragment,
    settings: &Settings,
    explain: bool,
    tick: impl Fn() + Sync,
) -> (Vec<Comparison>, Vec<Sample>) {
    let seed = |index: u64| settings.seed.wrapping_add(index);
    let term = |index| generate::random_program(seed(index), fragment);
    let compare_term = |index, term: &Term| {
        let name = format!("seed {}", seed(index));
        let program = load::from_text(&name, &term.to_string(), Some(Syntax::Calculus));
        compare(name, &program.expect("generated programs are well typed"), settings)
    };
    let comparisons: Vec<_> = (0..count)
        .into_par_iter()
        .map(|index| compare_term(index, &term(index)))
        .inspect(|_| tick())
        .collect();

    let mut kinds: Vec<fn(&Comparison) -> bool> = vec![Comparison::fails];
    if explain {
        kinds.push(|it| it.flowlog_is_less_precise() && !it.fails());
    }
    let mut samples = Vec::new();
    for is_of_kind in kinds {
        let of_kind = (0..count).filter(|&index| is_of_kind(&comparisons[index as usize]));
        samples.extend(of_kind.take(SAMPLES_OF_A_KIND).map(|index| {
            let smallest = generate::shrink(term(index), |it| is_of_kind(&compare_term(index, it)));
            Sample { source: smallest.to_string(), comparison: compare_term(index, &smallest) }
        }));
    }
    (comparisons, samples)
}
