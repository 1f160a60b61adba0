//! The generators of programs.

use std::collections::BTreeSet;

use flowlog::calculus::is_monomorphic;
use flowlog::generate::{Family, Fragment, application, random_program, shrink};
use flowlog::interpreter::{self, Limits};
use flowlog::ir::Program;
use flowlog::load;

use crate::harness::{flowlog, flowlog_in, folder_with};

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

#[test]
fn families_have_about_the_points_asked_for() {
    for family in Family::ALL {
        let points = load(&family.source(20_000, 1)).point_count();
        assert!((19_000..21_000).contains(&points), "{}: {points}", family.name());
    }
}

#[test]
fn the_seed_decides_the_program() {
    for family in Family::ALL {
        let program = |seed| family.source(1000, seed).lines().skip(1).collect::<String>();
        assert_eq!(program(1), program(1));
        assert_ne!(program(1), program(2));
    }
    assert_eq!(application(3000, 1), application(3000, 1));
    assert_ne!(application(3000, 1), application(3000, 2));
}

#[test]
fn the_families_without_functions_are_in_the_fragment() {
    let inside = Family::ALL.into_iter().filter(|f| is_monomorphic(&load(&f.source(1000, 0))));
    let names: Vec<_> = inside.map(Family::name).collect();
    assert_eq!(names, ["writes", "cells", "branches", "aliases"]);
}

#[test]
fn the_committed_families_are_what_the_command_prints() {
    for name in Family::ALL.map(Family::name) {
        let committed =
            format!("{}/bench-programs/families/{name}.res", env!("CARGO_MANIFEST_DIR"));
        let printed = flowlog(["generate", "family", name, "--points", "300"]).expect_status(0);
        assert_eq!(printed.stdout, std::fs::read_to_string(committed).unwrap());
    }
}

#[test]
fn the_application_has_the_size_asked_for() {
    let files = application(200_000, 0);
    let lines: usize = files.iter().map(|(_, text)| text.lines().count()).sum();
    assert!((200_000..204_000).contains(&lines), "{lines} lines");
    let modules: BTreeSet<_> = files.iter().map(|(path, _)| path.rsplit('/').next()).collect();
    assert_eq!(modules.len(), files.len(), "two modules have one name");
    assert!(files.len() >= 1000, "{} files", files.len());
}

#[test]
fn the_application_is_written_only_to_an_empty_folder() {
    let folder = folder_with(&[]);
    let generate = || flowlog_in(folder.path(), ["generate", "application", "app", "--lines", "1"]);
    generate().expect_status(0);
    assert!(folder.path().join("app/rescript.json").is_file());
    assert!(generate().expect_status(2).stderr.contains("app: the folder is not empty"));
}

#[test]
fn generated_programs_run_to_their_end() {
    let random = (0..300).flat_map(|seed| {
        [Fragment::Monomorphic, Fragment::Full].map(|of| random_program(seed, of).to_string())
    });
    let limits = Limits { steps: 1_000_000, mebibytes: 256 };
    for text in random.chain(Family::ALL.map(|family| family.source(5000, 0))) {
        let ending = interpreter::run(&load(&text), limits, None, &mut |_, _| Ok(()));
        assert!(ending.is_ok(), "{text}");
    }
}
