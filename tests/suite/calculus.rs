//! The notation of the calculus, its points, its types and the paper's fragment.

use flowlog::calculus::is_monomorphic;
use flowlog::generate::{Fragment, random_program};
use flowlog::ir::{Program, Syntax};
use flowlog::load;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

#[track_caller]
fn load(text: &str) -> Program {
    let loaded = load::from_text("a.res", text, Some(Syntax::Calculus));
    loaded.unwrap_or_else(|error| panic!("{error}"))
}

/// Each point's number and kind, in post-order.
#[track_caller]
fn points(text: &str) -> String {
    let program = load(text);
    let describe = |point| format!("{}:{}", program.label(point), program.form(point).kind());
    program.visible_points().map(describe).collect::<Vec<_>>().join(" ")
}

#[test]
fn points_are_numbered_in_post_order() {
    assert_eq!(points("(let x (ref 1) (!x))"), "1:constant 2:ref 3:variable 4:read 5:let");
    assert_eq!(points(r"((\x. x) ())"), "1:variable 2:abstraction 3:constant 4:application");
}

#[test]
fn numbers_start_above_the_largest_label() {
    assert_eq!(points("(1, 2^7, 3^0)"), "8:constant 7:constant 0:constant 9:tuple");
    assert_eq!(points("(ref 1^2147483647)"), "2147483647:constant 2147483648:ref");
}

#[test]
fn grouping_makes_no_point_and_the_outer_label_holds() {
    assert_eq!(points("(((5)))"), "1:constant");
    assert_eq!(points("((5^3)^4, 6^3)"), "4:constant 3:constant 5:tuple");
    assert_eq!(points("((5^3))"), "3:constant");
}

#[test]
fn a_label_may_be_a_superscript_or_stand_in_braces() {
    let expected = points(r"((\y. y^1)^20 1^5)^1234567890");
    for text in ["((λ y.y¹)²⁰ 1⁵)¹²³⁴⁵⁶⁷⁸⁹⁰", r"((\y. y^{1})^{ 20 } 1⁵)^{1234567890}"]
    {
        assert_eq!(points(text), expected);
    }
    for (text, cause) in [
        ("(1¹, 2^{1})", "repeated label"),
        ("(ref 1^{2)", "expected `}`"),
        ("(ref 1⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹)", "too large"),
        ("(ref ²)", "expected an occurrence"),
    ] {
        let error = load::from_text("a.res", text, Some(Syntax::Calculus)).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn each_spelling_gives_the_same_program() {
    let expected = points(r"(let rec f (\x. (f x)) f)");
    for text in ["(letrec f (λx.(f x))f)", "(let // why\n rec f (func x . ((f)(x))) (f)) // end"] {
        assert_eq!(points(text), expected);
    }
}

#[test]
fn polymorphic_and_stored_functions_are_well_typed() {
    for text in [
        r"(let id (\x. x) (case (id true) (true, false) ((id 1), (!(id (ref 2))))))",
        r"(let id (\x. x) (let same id ((same same) 1)))",
        r"(let rec pass (\x. (case 0 (0, _) (x, (pass x)))) ((pass 1), (pass true)))",
        r"(let r (ref (\x. x)) (let _ (r := (\y. (PLUS y 1))) ((!r) 2)))",
        r"(let x 1 (let x (ref x) (case x (x) ((!x)))))",
        r"(EQUAL (1, (ref true)) (2, (ref false)))",
    ] {
        assert!(load::from_text("a.res", text, None).is_ok(), "{text}");
    }
}

#[test]
fn types_that_double_in_size_are_shared() {
    let pairs: String = (1..=200).map(|n| format!("(let p{n} (p{0}, p{0}) ", n - 1)).collect();
    let text = format!(r"(\p0. {pairs} (EQUAL p200 p200){})", ")".repeat(200));
    assert_eq!(load(&text).point_count(), 804);
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    const DEPTH: usize = 30_000;
    for (open, close) in [("(let x 1 ", ")"), ("(let x ", " x)"), ("(ref ", ")"), (r"(\x. ", ")")] {
        let program = load(&format!("{}1{}", open.repeat(DEPTH), close.repeat(DEPTH)));
        assert!(is_monomorphic(&program));
    }
}

#[test]
fn the_fragment_allows_one_use_of_each_abstraction() {
    for text in [
        r"(let r (ref 1) (let s r (let _ (s := 2) (PLUS (!r) (!r)))))",
        r"(let f (\x. x) (let g f (g 1)))",
        r"((\f. (f 1)) (\x. x))",
        r"(((\a. (\b. a)) 1) 2)",
        r"((case true (true, false) ((\x. x), (\y. 0))) 1)",
    ] {
        assert!(is_monomorphic(&load(text)), "{text}");
    }
    for text in [
        r"(let f (\x. x) (f (f 1)))",
        r"(let f (\x. x) (let g f (PLUS (f 1) (g 2))))",
        r"((\f. (f (f 1))) (\x. x))",
        r"(let add ((\a. (\b. (PLUS a b))) 1) (add (add 2)))",
        r"(let r (ref (\x. x)) 1)",
        r"((\x. x), 1)",
        r"(let rec f (\x. x) 1)",
        r"(\unused. (ref (\x. x)))",
    ] {
        assert!(!is_monomorphic(&load(text)), "{text}");
    }
}

#[rustfmt::skip]
const INSERTIONS: &[&str] = &[
    "", "", "(", ")", "()", ",", ".", "^", "^1", "!", ":=", "λ", "_", " n1 ", " r2 ", " let ",
    " rec ", " case ", " ref ", " PLUS ", " true ", "99999999999", "//", "\n", "é", "\u{1b}", "\"",
];

/// Set `PROPTEST_CASES` for a longer run, and `PROPTEST_RNG_SEED` for other cases.
fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0);
    }
    config
}

#[track_caller]
fn assert_is_short_and_placed(error: &str) {
    assert!(error.contains("a.res:") && error.len() < 1500 && !error.contains('\u{1b}'), "{error}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_program_is_loaded_or_refused_with_its_place(
        seed: u64,
        edits in prop::collection::vec((any::<Index>(), 0..4_usize, select(INSERTIONS)), 1..4),
    ) {
        let mut text: Vec<_> = random_program(seed, Fragment::Full).to_string().chars().collect();
        for (at, removed, inserted) in edits {
            let start = at.index(text.len());
            text.splice(start..text.len().min(start + removed), inserted.chars());
        }
        match load::from_text("a.res", &String::from_iter(text), Some(Syntax::Calculus)) {
            Ok(program) => assert_eq!(program.visible_points().count(), program.point_count()),
            Err(error) => assert_is_short_and_placed(&error.to_string()),
        }
    }

    #[test]
    fn a_truncated_program_is_refused_with_its_place(seed: u64, end: Index) {
        let text = random_program(seed, Fragment::Full).to_string();
        let start = &text[..1 + end.index(text.len() - 1)];
        let error = load::from_text("a.res", start, None).err().expect("an error");
        assert_is_short_and_placed(&error.to_string());
    }
}
