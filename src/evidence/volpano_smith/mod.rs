//! The comparison with Volpano and Smith's type system for secure flow, which the paper proposes.
//!
//! [`compare`] generates imperative programs and asks three judges whether each is secure: their
//! type system, the paper's δ on the program's translation, and `flows` on the same. Pairs of runs
//! are the referee. `docs/volpano-smith.md` has the method and the outcome.

mod language;
mod programs;
mod translation;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use rayon::prelude::*;
use serde::Serialize;

use self::language::Command;
use self::translation::{PUBLIC, SECRET, translate};
use crate::infer::Inference;
use crate::ir::{Program, Syntax};
use crate::load;
use crate::output::counted;
use crate::output::markdown::{Table, number};
use crate::query::flows::{self, Lists, Policy, Question, Resolver};
use crate::relations::{ElementNames, Relations};
use crate::timings::Timings;

/// The first values that the referee tries for each variable.
const INPUTS: [i32; 4] = [0, 1, 2, 3];
/// A run that takes more turns of its loops counts as one that never ends.
const TURNS: u32 = 200;
const JUDGES: [&str; 3] = ["Volpano–Smith", "δ alone", "flows"];

/// What the referee found, and which judges accept the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Verdicts {
    leaks: bool,
    volpano_smith: bool,
    delta: bool,
    flows: bool,
}

#[derive(Serialize)]
pub struct Report {
    programs: u64,
    /// Every program up to this size was tried for the examples.
    exhaustive_size: usize,
    kinds: Vec<Kind>,
}

/// The programs that have the same verdicts.
#[derive(Serialize)]
struct Kind {
    #[serde(flatten)]
    verdicts: Verdicts,
    /// Among the generated ones.
    programs: u64,
    smallest: String,
    size: usize,
    translation: String,
}

/// Judges `count` programs whose seeds count up from `seed`. For the examples it also judges every
/// program up to `exhaustive_size`, so an example within that size is a smallest of its kind.
pub fn compare(count: u64, seed: u64, exhaustive_size: usize) -> Report {
    let generated = (0..count).map(|index| (programs::random(seed.wrapping_add(index)), 1));
    let listed = (1..=exhaustive_size).flat_map(programs::of_size).map(|program| (program, 0));
    let all: Vec<_> = listed.chain(generated).collect();
    let verdicts: Vec<_> = all.par_iter().map(|(program, _)| Verdicts::of(program)).collect();

    let mut kinds = BTreeMap::<_, (u64, &Command)>::new();
    for ((program, weight), verdicts) in all.iter().zip(verdicts) {
        let (count, smallest) = kinds.entry(verdicts).or_insert((0, program));
        *count += weight;
        *smallest = std::cmp::min_by_key(*smallest, program, |it| it.size());
    }
    let kinds = kinds.into_iter().map(|(verdicts, (programs, smallest))| Kind {
        verdicts,
        programs,
        smallest: smallest.to_string(),
        size: smallest.size(),
        translation: translate(smallest, [0; 3]),
    });
    let mut kinds: Vec<_> = kinds.collect();
    kinds.sort_by_key(|kind| (kind.verdicts.leaks, Reverse(kind.verdicts)));
    Report { programs: count, exhaustive_size, kinds }
}

impl Verdicts {
    fn of(command: &Command) -> Self {
        // No judge looks at numbers, so any first values will do.
        let program = translated(command, [0; 3]);
        let (high, low) = (vec![SECRET.to_owned()], vec![PUBLIC.to_owned()]);
        let (policy, lists) = (Policy { high, low, ..Policy::default() }, Lists::new());
        let question = Question::new(Resolver::new(&program, &lists).resolve(&policy), &policy);
        let inference = Inference::new(&program, flows::watch([&question]), Timings::default());
        let (names, delta) =
            (ElementNames::new(&program), inference.relations().depends(program.root()));
        Self {
            leaks: leaks(command),
            volpano_smith: command.is_typable(),
            delta: delta.iter().all(|atom| names.name(atom.element) != SECRET),
            flows: flows::answers(&[&question], &inference, false)[0].findings.is_empty(),
        }
    }

    /// In the order of [`JUDGES`].
    fn accepted(self) -> [bool; 3] {
        [self.volpano_smith, self.delta, self.flows]
    }
}

fn translated(command: &Command, memory: language::Memory) -> Program {
    load::from_text("translation", &translate(command, memory), Some(Syntax::Calculus))
        .expect("a translation is well typed")
}

/// Whether two runs that differ only in the first value of `h` both end, and differ in `l` or `m`.
fn leaks(command: &Command) -> bool {
    INPUTS.iter().flat_map(|&l| INPUTS.map(|m| (l, m))).any(|(l, m)| {
        let endings = INPUTS.iter().filter_map(|&h| command.run([h, l, m], TURNS));
        let public: Vec<_> = endings.map(|[_, l, m]| (l, m)).collect();
        public.iter().any(|it| *it != public[0])
    })
}

impl Report {
    /// Whether a judge that promises non-interference accepted a program that leaks.
    pub fn shows_unsoundness(&self) -> bool {
        self.kinds
            .iter()
            .map(|kind| kind.verdicts)
            .any(|it| it.leaks && (it.volpano_smith || it.flows))
    }

    fn count(&self, is_counted: impl Fn(Verdicts) -> bool) -> String {
        number(self.kinds.iter().filter(|it| is_counted(it.verdicts)).map(|it| it.programs).sum())
    }
}

/// As Markdown.
impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let referee = |leaks| if leaks { "leaks" } else { "no leak seen" };
        let mut accepted = Table::new(["accepted, of", "programs"].into_iter().chain(JUDGES));
        for leaks in [false, true] {
            let by = |judge: usize| self.count(|it| it.leaks == leaks && it.accepted()[judge]);
            let all = [referee(leaks).to_owned(), self.count(|it| it.leaks == leaks)];
            accepted.add(all.into_iter().chain((0..JUDGES.len()).map(by)));
        }
        let columns = ["smallest program", "size", "referee"].into_iter().chain(JUDGES);
        let mut kinds = Table::new(columns.chain(["programs"]));
        for Kind { verdicts, programs, smallest, size, .. } in &self.kinds {
            let example =
                [format!("`{smallest}`"), size.to_string(), referee(verdicts.leaks).into()];
            let verdicts =
                verdicts.accepted().map(|it| if it { "accepts" } else { "rejects" }.into());
            kinds.add(example.into_iter().chain(verdicts).chain([number(*programs)]));
        }
        let (programs, size) =
            (counted(self.programs as usize, "generated program"), self.exhaustive_size);
        writeln!(out, "{accepted}\n{kinds}")?;
        writeln!(
            out,
            "The counts are of {programs}. The examples are from those and from all of size {size} or less."
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evidence::interpreter::{self, Limits};

    #[test]
    fn a_translation_computes_what_its_program_does() {
        let mut compared = 0;
        for seed in 0..200 {
            let (command, memory) = (programs::random(seed), [seed as i32 % 3, 2, seed as i32 % 2]);
            let Some([_, l, m]) = command.run(memory, TURNS) else { continue };
            let limits = Limits { steps: 1_000_000, mebibytes: 256 };
            let answer =
                interpreter::run(&translated(&command, memory), limits, None, &mut |_, _| Ok(()));
            assert_eq!(answer.ok().map(|it| it.value), Some(format!("({l}, {m})")), "{command}");
            compared += 1;
        }
        assert!(compared > 100);
    }

    #[test]
    fn every_program_of_a_size_is_listed() {
        let counts = [1, 2, 3, 4].map(|size| {
            let programs = programs::of_size(size);
            assert!(programs.iter().all(|it| it.size() == size));
            programs.len()
        });
        // Of size 4: 225 assignments, 30 sequences, 5 branches and 75 loops.
        assert_eq!(counts, [1, 15, 6, 335]);
    }
}
