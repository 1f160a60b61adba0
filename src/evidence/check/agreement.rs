//! The paper's notions of agreement: each row that a run witnessed must have been inferred.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Observations;
use crate::evidence::rows::{Relation, Row};
use crate::ir::{Point, Program};
use crate::relations::{Element, ElementNames, Relations, on_screen};
use crate::source::Site;

/// A row that a run witnessed and the relation lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub relation: Relation,
    pub row: Row,
}

/// How many of a relation's rows the runs saw. Rows of a point that never ran are not counted.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Witnessed {
    pub witnessed: usize,
    pub inferred: usize,
}

#[derive(Debug, Default)]
pub struct Agreement {
    pub violations: Vec<Violation>,
    /// In the order of [`Relation::ALL`].
    pub rows: [Witnessed; Relation::ALL.len()],
}

/// The notion of agreement that a relation answers for.
pub fn notion(relation: Relation) -> &'static str {
    match relation {
        Relation::Binds | Relation::Reaches => "environment agreement",
        Relation::Before => "order agreement",
        Relation::Calls => "call agreement",
        Relation::Alias | Relation::Kappa => "alias agreement",
        Relation::Depends => "dependency agreement",
    }
}

/// Asks `found` only about the points that ran, and once about each.
pub fn hold(program: &Program, observations: &Observations, found: &dyn Relations) -> Agreement {
    let mut agreement = Agreement::default();
    for (relation, count) in Relation::ALL.into_iter().zip(&mut agreement.rows) {
        let is_by_point = relation.is_by_point();
        let points =
            if is_by_point { program.visible_points().collect() } else { vec![program.root()] };
        for point in points {
            let mut seen = observations.rows(relation, point);
            if is_by_point && seen.is_empty() && !observations.has_run(point) {
                continue;
            }
            match relation {
                Relation::Alias => keep_outside_classes(&mut seen, &found.alias(), count),
                _ => keep_missing(&mut seen, &relation.rows(found, point), count),
            }
            agreement.violations.extend(seen.into_iter().map(|row| Violation { relation, row }));
        }
    }
    agreement
}

fn keep_missing(seen: &mut Vec<Row>, inferred: &[Row], count: &mut Witnessed) {
    let all = seen.len();
    seen.retain(|row| inferred.binary_search(row).is_err());
    count.witnessed += all - seen.len();
    count.inferred += inferred.len();
}

/// Keeps the pairs that share no class. A row is witnessed if its element was in another pair, and
/// one that is alone in its class claims nothing.
fn keep_outside_classes(seen: &mut Vec<Row>, rows: &[(Element, Element)], count: &mut Witnessed) {
    let classes: FxHashMap<_, _> = rows.iter().copied().collect();
    let mut witnessed = FxHashSet::default();
    seen.retain(|&row| match row {
        Row::Aliases(one, other)
            if classes.get(&one).is_some_and(|class| classes.get(&other) == Some(class)) =>
        {
            witnessed.extend([one, other]);
            false
        }
        _ => true,
    });
    let shared = rows.iter().filter(|(element, class)| element != class);
    count.witnessed += witnessed.len();
    count.inferred += shared.flat_map(|&(it, class)| [it, class]).collect::<FxHashSet<_>>().len();
}

impl Violation {
    pub fn site(self, program: &Program) -> Option<Site> {
        match self.row {
            Row::Aliases(Element::Variable(variable), _) => program.variable(variable).site,
            row => program.site(row.point()?),
        }
    }

    /// The missing row, as `depends(10,x,13)`.
    pub fn missing_row(self, program: &Program, names: &ElementNames) -> String {
        format!("{}({})", self.relation.name(), self.row.text(program, names))
    }

    /// What the run did, in words.
    pub fn explain(self, program: &Program, names: &ElementNames) -> String {
        let name = |element| on_screen(&names.name(element));
        let place = |point: Point| match program.site(point) {
            Some(site) => {
                format!(
                    "`{}` at {}",
                    program.sources.excerpt(site, 40),
                    program.sources.place(site)
                )
            }
            None => format!("point {}", program.label(point)),
        };
        match (self.relation, self.row) {
            (_, Row::Binds(binding)) => format!("{} was bound here", name(binding.element)),
            (Relation::Calls, Row::Points(_, function)) => format!("it called {}", place(function)),
            (_, Row::Points(_, next)) => format!("the next point to finish was {}", place(next)),
            (_, Row::Aliases(holder, held)) => format!("{} held {}", name(holder), name(held)),
            (_, Row::ElementAt(_, element)) => format!("its value was that of {}", name(element)),
            (Relation::Reaches, Row::AtomAt(_, write)) => {
                format!("it read {} as bound by {}", name(write.element), place(write.at))
            }
            (_, Row::AtomAt(_, atom)) => {
                format!("its value depended on {} in {}", name(atom.element), place(atom.at))
            }
        }
    }
}
