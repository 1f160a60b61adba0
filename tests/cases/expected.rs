//! A program of the calculus has an `.expected` file of rows, each as `relation,column,…`.

use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::Path;

use flowlog::baseline::{Baseline, Limits};
use flowlog::compare::Relation;
use flowlog::relations::ElementNames;
use flowlog::{calculus, load};

use crate::harness::flowlog;

/// The classes of `alias` may be named after any member, so its rows are not compared.
fn compared() -> impl Iterator<Item = Relation> {
    Relation::ALL.into_iter().filter(|&relation| relation != Relation::Alias)
}

fn expected(case: &Path, relation: &str) -> BTreeSet<String> {
    let text = read_to_string(case.with_extension("expected")).unwrap();
    let rows = text.lines().filter_map(|row| row.strip_prefix(relation)?.strip_prefix(','));
    rows.map(str::to_owned).collect()
}

pub fn rows_are_exported(case: &Path) {
    let folder = tempfile::tempdir().unwrap();
    flowlog([Path::new("infer"), case, Path::new("--csv"), folder.path()]).expect_status(0);
    let is_exact = expected(case, "match").contains("exactly");
    for relation in compared().map(Relation::name) {
        let without_calls = |row: csv::StringRecord| {
            row.iter().flat_map(|it| it.split('/').next()).collect::<Vec<_>>().join(",")
        };
        let file = csv::Reader::from_path(folder.path().join(format!("{relation}.csv"))).unwrap();
        let found: BTreeSet<_> = file.into_records().map(|it| without_calls(it.unwrap())).collect();
        let wanted = expected(case, relation);
        assert_eq!(if is_exact { found } else { &found & &wanted }, wanted, "{relation}");
    }
}

/// In the monomorphic fragment they must find no others.
pub fn rows_are_found_by_the_baselines(case: &Path) {
    let program = load::load(&[case.into()], &Default::default()).unwrap().program;
    let (names, is_exact) = (ElementNames::new(&program), calculus::is_monomorphic(&program));
    for baseline in Baseline::ALL {
        let solution = baseline.solve(&program, Limits::NONE).unwrap();
        for relation in compared() {
            let rows = program.visible_points().flat_map(|it| relation.rows(&solution, it));
            let found: BTreeSet<_> = rows.map(|row| row.text(&program, &names)).collect();
            let wanted = expected(case, relation.name());
            let found = if is_exact { found } else { &found & &wanted };
            assert_eq!(found, wanted, "{} of {}", relation.name(), baseline.name());
        }
    }
}

pub fn value_is_computed(case: &Path) {
    let finished = flowlog([Path::new("run"), Path::new("--format=json"), case]);
    assert_eq!(
        finished.expect_status(0).json()["value"],
        expected(case, "value").pop_first().unwrap()
    );
}
