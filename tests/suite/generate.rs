//! The generators of programs.

use flowlog::calculus::is_monomorphic;
use flowlog::generate::{Fragment, random_program, shrink};
use flowlog::ir::Program;
use flowlog::load;

#[track_caller]
fn load(text: &str) -> Program {
    load::from_text("generated.res", text, None).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[test]
fn monomorphic_programs_are_well_typed_and_in_the_fragment() {
    for seed in 0..500 {
        let term = random_program(seed, Fragment::Monomorphic);
        let program = load(&term.to_string());
        assert!(is_monomorphic(&program), "seed {seed}:\n{term}");
        assert_eq!(program.point_count(), term.size());
    }
}

#[test]
fn full_programs_are_well_typed_and_mostly_outside_the_fragment() {
    let programs = (0..500).map(|seed| load(&random_program(seed, Fragment::Full).to_string()));
    let outside = programs.filter(|program| !is_monomorphic(program)).count();
    assert!(outside > 350, "only {outside}");
}

#[test]
fn shrinking_keeps_the_fault_and_little_else() {
    let has_fault = |text: String| text.contains(":=") && text.contains("(!");
    let programs = (0..20).map(|seed| random_program(seed, Fragment::Full));
    for term in programs.filter(|term| has_fault(term.to_string())) {
        let small = shrink(term, |term| has_fault(term.to_string()));
        assert!(has_fault(small.to_string()));
        assert!(load(&small.to_string()).point_count() <= 16, "{small}");
    }
}
