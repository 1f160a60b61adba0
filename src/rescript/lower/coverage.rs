//! Decides whether a match can fail: see [`has_gap`].
//!
//! Constructors of a type that is not known are taken to be all that it has.

use rustc_hash::FxHashMap;

use super::constructors::NEVER;
use crate::ir::{Field, Literal, Pattern, Test};

/// After looking at this many tests the search gives up, and takes it that the match can fail.
const BUDGET: usize = 1 << 20;

/// A part of the value, numbered.
type Place = usize;
/// The tests that one alternative makes, outermost first.
type Row = Vec<(Place, Test)>;

struct Search<'c> {
    constructors: &'c [(Test, Option<usize>)],
    places: FxHashMap<(Place, Field, Option<Literal>), Place>,
    spent: usize,
}

/// Whether some value matches none of the patterns. `constructors` gives, for each test that stands
/// for one, how many its type has.
pub fn has_gap<'p>(
    patterns: impl IntoIterator<Item = &'p Pattern>,
    constructors: &[(Test, Option<usize>)],
) -> bool {
    let patterns: smallvec::SmallVec<[_; 8]> = patterns.into_iter().collect();
    if patterns.last().is_some_and(|last| !makes_tests(last)) {
        return false;
    }
    let mut search = Search { constructors, places: FxHashMap::default(), spent: 0 };
    let mut rows = Vec::new();
    for pattern in patterns {
        let mut alternatives = vec![Row::new()];
        search.extend(&mut alternatives, pattern, 0);
        rows.append(&mut alternatives);
    }
    search.finds_gap(&rows)
}

fn makes_tests(pattern: &Pattern) -> bool {
    let mut found = false;
    pattern.walk(&mut |part| found |= matches!(part, Pattern::Test(_)));
    found
}

impl Search<'_> {
    /// Adds the pattern's tests to each row, with a copy of the row for each alternative.
    fn extend(&mut self, rows: &mut Vec<Row>, pattern: &Pattern, place: Place) {
        crate::stack::grow(|| match pattern {
            _ if self.spent > BUDGET => rows.clear(),
            Pattern::Any | Pattern::Bind(_) => {}
            Pattern::Test(NEVER) => rows.clear(),
            &Pattern::Test(test) => rows.iter_mut().for_each(|row| row.push((place, test))),
            Pattern::All(patterns) => patterns.iter().for_each(|it| self.extend(rows, it, place)),
            Pattern::Parts(parts) => parts.iter().for_each(|part| {
                let next = self.places.len() + 1;
                let inner = *self.places.entry((place, part.field, part.key)).or_insert(next);
                self.extend(rows, &part.pattern, inner);
            }),
            Pattern::Either(alternatives) => {
                let before = std::mem::take(rows);
                for alternative in alternatives {
                    self.spend(&before);
                    let mut copies = before.clone();
                    self.extend(&mut copies, alternative, place);
                    rows.append(&mut copies);
                }
            }
        });
    }

    fn spend(&mut self, rows: &[Row]) {
        self.spent += rows.iter().map(|row| row.len() + 1).sum::<usize>();
    }

    fn finds_gap(&mut self, rows: &[Row]) -> bool {
        if rows.iter().any(Row::is_empty) {
            return false;
        }
        let Some(&(place, _)) = rows.first().map(|row| &row[0]) else { return true };
        let mut tests = Vec::new();
        let mut size = usize::MAX;
        for &(_, test) in rows.iter().flatten().filter(|&&(at, _)| at == place) {
            self.spent += tests.len();
            if self.spent > BUDGET {
                return true;
            }
            if let Some(own) = self.type_size(test).filter(|_| !tests.contains(&test)) {
                size = size.min(own);
                tests.push(test);
            }
        }
        let mut passing = |passed: Option<Test>| {
            self.spend(rows);
            let passes =
                |row: &&Row| row.iter().all(|&(at, test)| at != place || Some(test) == passed);
            let rest = |row: &Row| row.iter().copied().filter(|&(at, _)| at != place).collect();
            let rows: Vec<Row> = rows.iter().filter(passes).map(rest).collect();
            crate::stack::grow(|| self.finds_gap(&rows))
        };
        if tests.len() < size { passing(None) } else { tests.into_iter().map(Some).any(passing) }
    }

    /// How many tests cover the type that this one is about; `None` for a number or a string.
    fn type_size(&self, test: Test) -> Option<usize> {
        let declared = self.constructors.iter().find(|&&(other, _)| other == test);
        match (test, declared) {
            (_, Some((_, size))) => Some(size.unwrap_or(0)),
            (Test::Present | Test::Literal(Literal::Bool(_)), _) => Some(2),
            (Test::Literal(_) | Test::Range(..), _) => None,
            (Test::Tag(_) | Test::Kind(_) | Test::Unknown, _) => Some(0),
        }
    }
}
