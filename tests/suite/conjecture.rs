//! The programs of `docs/conjecture.md` have the rows that it says they have.

use flowlog::baseline::Baseline;
use flowlog::{infer, typing};

use crate::baselines::{program, rows, rows_of};

const PAGE: &str = include_str!("../../docs/conjecture.md");

#[test]
fn every_engine_has_and_lacks_the_rows_that_the_page_names() {
    let blocks: Vec<_> = PAGE.split("```calculus\n").skip(1).collect();
    assert!(blocks.len() >= 11);
    for block in blocks {
        let (source, _) = block.split_once("```").expect("the block ends");
        let program = program(source);
        let inference = infer::infer(&program, &infer::Options::default());
        let mut engines = vec![("flowlog", rows(&program, &inference.relations()))];
        engines.push(("the typing rules", rows(&program, &typing::solve(&program).unwrap())));
        engines.extend(Baseline::ALL.map(|it| (it.name(), rows_of(it, &program))));

        let claims: Vec<_> = source.lines().filter_map(|line| line.strip_prefix("// ")).collect();
        assert!(!claims.is_empty(), "nothing is claimed of {source}");
        for claim in claims {
            let (verb, row) = claim.split_once(' ').expect("a verb and a row");
            assert!(matches!(verb, "has" | "lacks"), "{claim}");
            let row = row.replace('(', ",").replace(')', "");
            for (engine, rows) in &engines {
                assert_eq!(rows.contains(&row), verb == "has", "{engine} {claim} in {source}");
            }
        }
    }
}
