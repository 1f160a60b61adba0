//! Tests of the parser on damaged and extreme input. `tests/cases` parses the files in `tests/syntax`.

mod shapes;

use std::path::Path;
use std::sync::LazyLock;

use bumpalo::Bump;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::{MAX_NESTING, parse_implementation, parse_interface};
use crate::source::Fault;

struct Sample {
    name: String,
    text: String,
}

fn samples(folder: &str) -> Vec<Sample> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/syntax").join(folder);
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    let read = |path| std::fs::read_to_string(path).unwrap();
    paths.iter().map(|path| Sample { name: path.display().to_string(), text: read(path) }).collect()
}

static VALID: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    ["accepted", "rescript11", "experimental"].into_iter().flat_map(samples).collect()
});

/// Parses `text` as the kind of file that `name` says.
fn fault_in(name: &str, text: &str) -> Option<Fault> {
    let arena = Bump::new();
    if name.ends_with(".resi") {
        parse_interface(text, &arena).err()
    } else {
        parse_implementation(text, &arena).err()
    }
}

#[test]
fn a_fault_points_at_the_unexpected_token() {
    let text = "let a = 1\nlet b = f(a; 2)";
    assert_eq!(&text[fault_in("A.res", text).unwrap().span.range()], ";");
}

#[test]
fn nesting_is_accepted_up_to_the_limit_and_refused_beyond() {
    let forms = [
        ("let a = ", "(", "1", ")"),
        ("let a = ", "[", "1", "]"),
        ("let a = ", "{let a = ", "1", "}"),
        ("let a = ", "f(", "1", ")"),
        ("let a = ", "(x) => ", "1", ""),
        ("let a = ", "(~x=", "1", ") => x"),
        ("let a = ", "!", "b", ""),
        ("let a = ", "b ? ", "1", " : 2"),
        ("let a = ", "b.c = ", "1", ""),
        ("let a = ", "`${", "1", "}`"),
        ("let a = ", "<b> ", "c", " </b>"),
        ("let a = ", "<b c=", "d", " />"),
        ("", "%%a(", "", ")"),
        ("switch a {| ", "A(", "_", ")"),
        ("type t = ", "a<", "b", ">"),
        ("type t = ", "a => ", "b", ""),
        ("module A = ", "{module A = ", "B", "}"),
        ("module type A = ", "{module A: ", "B", "}"),
    ];
    for (prefix, open, core, close) in forms {
        let suffix = if prefix.starts_with("switch") { " => 1}" } else { "" };
        let fault = |depth| {
            fault_in(
                "A.res",
                &[prefix, &open.repeat(depth), core, &close.repeat(depth), suffix].concat(),
            )
        };
        assert_eq!(fault(MAX_NESTING - 1), None, "{open}");
        assert_eq!(
            fault(MAX_NESTING + 2).unwrap().message,
            "this is nested more than 10000 levels deep",
            "{open}"
        );
    }
}

#[test]
fn attributes_cannot_pile_up_through_parentheses() {
    let text = ["@a (".repeat(200), "b".to_owned(), ")".repeat(200)].concat();
    assert_eq!(fault_in("A.res", &text).unwrap().message, "more than 100 attributes apply here");
}

#[test]
fn flat_chains_are_not_nesting() {
    let chains =
        [" + a", " ** a", "->f(a)", ".b", "(b)", " ? b : a", "\nlet a = a"].map(|link| ("a", link));
    for (first, link) in chains.into_iter().chain([("if a {b}", " else if a {b}")]) {
        assert_eq!(
            fault_in("A.res", &[first, &link.repeat(2 * MAX_NESTING)].concat()),
            None,
            "{link}"
        );
    }
}

fn assert_faults_are_placed(name: &str, text: &str) {
    if let Some(fault) = fault_in(name, text) {
        assert!(text.get(fault.span.range()).is_some(), "{fault:?} lies outside {text:?}");
    }
}

#[test]
fn every_truncation_parses_or_gives_a_placed_fault() {
    for Sample { name, text } in VALID.iter() {
        for (end, _) in text.char_indices() {
            assert_faults_are_placed(name, &text[..end]);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn mutations_parse_or_give_a_placed_fault(
        sample: Index,
        edits in prop::collection::vec((any::<Index>(), 0..4usize, "[ -~\n\0é😀]{0,3}"), 1..4),
    ) {
        let Sample { name, text } = sample.get(&VALID);
        let mut characters: Vec<char> = text.chars().collect();
        for (place, removed, inserted) in edits {
            let start = place.index(characters.len() + 1);
            characters.splice(start..characters.len().min(start + removed), inserted.chars());
        }
        assert_faults_are_placed(name, &String::from_iter(characters));
    }
}
