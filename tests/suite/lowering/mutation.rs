//! Damaged files are refused or lowered, by both front ends, and never cause a panic.

use std::time::{Duration, Instant};

use fastrand::Rng;
use flowlog::ir::Syntax;
use flowlog::load;
use flowlog::rescript::syntax::parse_interface;

use super::invariants::assert_well_formed;
use super::{corpus_files, samples};
use crate::harness::programs_in;

const STRAY_CHARACTERS: &str = "()[]{}<>\"'`\\/*$%@#~?!|&^=+-.,:;_ \n\0λé😀09aZ";

struct Mutator {
    texts: Vec<String>,
}

impl Mutator {
    fn new(files: impl IntoIterator<Item = std::path::PathBuf>) -> Self {
        let texts = files.into_iter().map(|path| std::fs::read_to_string(path).unwrap());
        Self { texts: texts.filter(|text| !text.is_empty()).collect() }
    }

    fn damaged(&self, rng: &mut Rng) -> String {
        let mut text = rng.choice(&self.texts).unwrap().clone();
        for _ in 0..rng.usize(1..=4) {
            let donor = if rng.bool() { &text } else { rng.choice(&self.texts).unwrap() };
            text = edited(&text, donor, rng);
        }
        text
    }

    /// Whether either front end accepted the text.
    fn try_case(&self, seed: u64) -> bool {
        let text = self.damaged(&mut Rng::with_seed(seed));
        let outcome = std::panic::catch_unwind(|| {
            if let Err(fault) = parse_interface(&text, &bumpalo::Bump::new()) {
                assert!(text.get(fault.span.range()).is_some());
            }
            [Syntax::Rescript, Syntax::Calculus].map(|syntax| {
                let loaded = load::from_text("A.res", &text, Some(syntax));
                let refusal = loaded.map(|it| assert_well_formed(&it)).map_err(|it| it.to_string());
                refusal.inspect_err(|message| assert!(message.contains("A.res"))).is_ok()
            })
        });
        outcome.unwrap_or_else(|_| panic!("seed {seed} fails on:\n{text}")).contains(&true)
    }
}

/// Edits of whole words and lines mostly leave a text that parses, and so reach the lowering.
fn edited(text: &str, donor: &str, rng: &mut Rng) -> String {
    let is_break: fn(char) -> bool = match rng.u8(..5) {
        0 => |_| true,
        1 | 2 => |letter| letter == '\n',
        _ => |letter| !letter.is_alphanumeric() && letter != '_',
    };
    let mut pieces: Vec<_> = text.split_inclusive(is_break).collect();
    let Some(at) = rng.choice(0..pieces.len()) else { return donor.into() };
    let donated: Vec<_> = donor.split_inclusive(is_break).collect();
    let ending = pieces[at].chars().last();
    let alike: Vec<_> = donated.iter().filter(|it| it.chars().last() == ending).collect();
    match rng.u8(..8) {
        0 => pieces.truncate(at),
        1 => _ = pieces.remove(at),
        2 => pieces.insert(at, rng.choice(&donated).unwrap_or(&"")),
        3 => {
            let strays: Vec<_> = STRAY_CHARACTERS.split_inclusive(|_| true).collect();
            pieces.insert(at, rng.choice(strays).unwrap());
        }
        _ => pieces[at] = rng.choice(alike).unwrap_or(&""),
    }
    pieces.concat()
}

#[test]
fn damaged_files_are_refused_or_lowered() {
    let mutator = Mutator::new([samples(), programs_in("tests/calculus")].concat());
    let accepted = (0..600).filter(|&seed| mutator.try_case(seed)).count();
    assert!((100..500).contains(&accepted), "{accepted} were accepted");
}

#[test]
#[ignore = "runs for FLOWLOG_FUZZ_SECONDS, or ten minutes"]
fn fuzz() {
    let seconds = std::env::var("FLOWLOG_FUZZ_SECONDS").map_or(600, |it| it.parse().unwrap());
    let mutators = [
        Mutator::new(samples()),
        Mutator::new(programs_in("tests/calculus")),
        Mutator::new([samples(), corpus_files()].concat()),
    ];
    let (start, mut slowest) = (Instant::now(), (Duration::ZERO, 0));
    let (mut cases, mut accepted) = (0, 0);
    for mutator in mutators.iter().cycle().take_while(|_| start.elapsed().as_secs() < seconds) {
        let began = Instant::now();
        accepted += u64::from(mutator.try_case(cases));
        slowest = slowest.max((began.elapsed(), cases));
        cases += 1;
    }
    println!("{cases} cases, {accepted} accepted; slowest {:?}, seed {}", slowest.0, slowest.1);
    assert!(accepted > 0);
}
