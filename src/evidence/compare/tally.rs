//! Counting each engine's rows, and those on which it differs from flowlog: [`tally`].

use std::cmp::Ordering;
use std::ops::AddAssign;
use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::evidence::rows::{Relation, Row};
use crate::ir::{Point, Program};
use crate::relations::{Element, Relations};

/// How flowlog's rows stand to a baseline's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Equal,
    Fewer,
    More,
    NotComparable,
}

impl Verdict {
    pub const ALL: [Self; 4] = [Self::Equal, Self::Fewer, Self::More, Self::NotComparable];

    pub fn name(self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::Fewer => "fewer",
            Self::More => "more",
            Self::NotComparable => "not comparable",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub rows: u64,
    /// The rows that flowlog has and this engine lacks.
    pub only_flowlog: u64,
    /// The rows that this engine has and flowlog lacks.
    pub only_baseline: u64,
}

impl Count {
    pub fn verdict(self) -> Verdict {
        match (self.only_flowlog, self.only_baseline) {
            (0, 0) => Verdict::Equal,
            (0, _) => Verdict::Fewer,
            (_, 0) => Verdict::More,
            _ => Verdict::NotComparable,
        }
    }
}

impl AddAssign for Count {
    fn add_assign(&mut self, other: Self) {
        self.rows += other.rows;
        self.only_flowlog += other.only_flowlog;
        self.only_baseline += other.only_baseline;
    }
}

/// One count for each of [`Relation::ALL`].
pub type Counts = [Count; Relation::ALL.len()];

/// Which of two engines has a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Flowlog,
    Baseline,
}

#[derive(Default)]
pub struct Tally {
    pub counts: Counts,
    /// The first few differing rows of each relation and side.
    pub examples: Vec<(Relation, Side, Row)>,
}

pub struct Tallies {
    pub flowlog: Tally,
    pub baselines: Vec<Tally>,
    /// At how many points the relations that are listed by point were compared.
    pub points: usize,
}

/// Runs of this many points are compared together.
const RUN: usize = 1024;

/// Listing δ can take quadratic time. So the runs of points are taken in a shuffled order, and what
/// is done when `time` is up is a fair sample.
pub fn tally(
    program: &Program,
    flowlog: &dyn Relations,
    baselines: &[&dyn Relations],
    examples: u64,
    time: Duration,
) -> Tallies {
    let started = Instant::now();
    let mut ours = Tally::default();
    let mut theirs: Vec<_> = baselines.iter().map(|_| Tally::default()).collect();
    let mut add = |relation: Relation, point| {
        let our_rows = relation.rows(flowlog, point);
        ours.counts[relation as usize].rows += count(&our_rows);
        for (tally, &baseline) in theirs.iter_mut().zip(baselines) {
            tally.add(relation, &our_rows, &relation.rows(baseline, point), examples);
        }
    };
    let (by_point, whole): (Vec<_>, _) = Relation::ALL.into_iter().partition(|it| it.is_by_point());
    whole.into_iter().for_each(|relation| add(relation, program.root()));

    let visible: Vec<Point> = program.visible_points().collect();
    let mut runs: Vec<_> = visible.chunks(RUN).collect();
    fastrand::Rng::with_seed(0).shuffle(&mut runs);
    let mut points = 0;
    for &point in runs.into_iter().flatten().take_while(|_| started.elapsed() < time) {
        by_point.iter().for_each(|&relation| add(relation, point));
        points += 1;
    }
    Tallies { flowlog: ours, baselines: theirs, points }
}

impl Tally {
    fn add(&mut self, relation: Relation, ours: &[Row], theirs: &[Row], examples: u64) {
        let counted = &mut self.counts[relation as usize];
        counted.rows += count(theirs);
        let mut differs = |side, row| {
            let so_far = match side {
                Side::Flowlog => &mut counted.only_flowlog,
                Side::Baseline => &mut counted.only_baseline,
            };
            *so_far += 1;
            if *so_far <= examples {
                self.examples.push((relation, side, row));
            }
        };
        if relation == Relation::Alias {
            extra_aliases(ours, theirs).for_each(|row| differs(Side::Flowlog, row));
            extra_aliases(theirs, ours).for_each(|row| differs(Side::Baseline, row));
        } else {
            for_each_difference(ours, theirs, differs);
        }
    }
}

/// An element that only names its own class says nothing about aliasing, and is not counted.
fn count(rows: &[Row]) -> u64 {
    rows.iter().filter(|row| !matches!(row, Row::Aliases(one, other) if one == other)).count()
        as u64
}

fn for_each_difference(mut ours: &[Row], mut theirs: &[Row], mut visit: impl FnMut(Side, Row)) {
    while let (Some(&our), Some(&their)) = (ours.first(), theirs.first()) {
        let order = our.cmp(&their);
        match order {
            Ordering::Less => visit(Side::Flowlog, our),
            Ordering::Greater => visit(Side::Baseline, their),
            Ordering::Equal => {}
        }
        ours = &ours[usize::from(order.is_le())..];
        theirs = &theirs[usize::from(order.is_ge())..];
    }
    ours.iter().for_each(|&row| visit(Side::Flowlog, row));
    theirs.iter().for_each(|&row| visit(Side::Baseline, row));
}

/// The fewest rows of the partition `rows` that join what the partition `others` keeps apart.
/// Plain differences would not do, since splitting a class renames its pieces.
fn extra_aliases<'a>(rows: &'a [Row], others: &[Row]) -> impl Iterator<Item = Row> + use<'a> {
    let pair = |row: &Row| match *row {
        Row::Aliases(element, class) => Some((element, class)),
        _ => None,
    };
    let other_classes: FxHashMap<Element, Element> = others.iter().filter_map(pair).collect();
    let mut pieces = FxHashSet::default();
    rows.iter().filter_map(pair).filter_map(move |(element, class)| {
        let piece = |element| other_classes.get(&element).copied().unwrap_or(element);
        (piece(element) != piece(class) && pieces.insert((class, piece(element))))
            .then_some(Row::Aliases(element, class))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::VariableId;

    fn count_of(relation: Relation, ours: &[Row], theirs: &[Row]) -> Count {
        let mut tally = Tally::default();
        tally.add(relation, ours, theirs, 1);
        let count = tally.counts[relation as usize];
        let sides = u64::from(count.only_flowlog > 0) + u64::from(count.only_baseline > 0);
        assert_eq!(tally.examples.len() as u64, sides);
        count
    }

    #[test]
    fn rows_are_compared_as_sets() {
        let count = |ours: &[usize], theirs: &[usize]| {
            let edge = |&next: &usize| Row::Points(Point::new(0), Point::new(next));
            let [ours, theirs] = [ours, theirs].map(|it| it.iter().map(edge).collect::<Vec<_>>());
            count_of(Relation::Before, &ours, &theirs)
        };
        assert_eq!(count(&[1, 2], &[1, 2]).verdict(), Verdict::Equal);
        assert_eq!(count(&[2], &[1, 2, 3]).verdict(), Verdict::Fewer);
        assert_eq!(count(&[1], &[]).verdict(), Verdict::More);
        let mixed = Count { rows: 3, only_flowlog: 3, only_baseline: 2 };
        assert_eq!(count(&[1, 3, 5, 6], &[2, 3, 4]), mixed);
    }

    #[test]
    fn a_finer_partition_has_fewer_rows_although_its_classes_have_other_names() {
        let count = |ours: [usize; 4], theirs: [usize; 4]| {
            let variable = |index| Element::Variable(VariableId::new(index));
            let [ours, theirs] = [ours, theirs].map(|classes| {
                [0, 1, 2, 3].map(|index| Row::Aliases(variable(index), variable(classes[index])))
            });
            count_of(Relation::Alias, &ours, &theirs)
        };
        let split = Count { rows: 3, only_flowlog: 0, only_baseline: 1 };
        assert_eq!(count([0, 0, 2, 2], [0, 0, 0, 0]), split);
        assert_eq!(count([0, 0, 2, 2], [0, 1, 0, 1]).verdict(), Verdict::NotComparable);
    }
}
