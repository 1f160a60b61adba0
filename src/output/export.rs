//! `infer --csv`: one file for each relation. [`export`] is the way in.

use std::cell::LazyCell;
use std::io;
use std::path::Path;

use clap::ValueEnum;

use super::csv::{self, Rows};
use super::edges::{self, Edges};
use super::occurrence::{self, Place};
use crate::groups::sorted;
use crate::infer::{Inference, Names, Qualified};
use crate::ir::{Point, Program};
use crate::relations::Relations;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Relation {
    Occurrence,
    Binds,
    Before,
    Alias,
    Depends,
    Kappa,
    Reaches,
    Calls,
    /// The direct edges of δ, which are exported only if they are named
    Edges,
}

impl Relation {
    pub(super) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(super) fn header(self) -> &'static [&'static str] {
        match self {
            Self::Occurrence => {
                &["point", "kind", "name", "file", "line", "col", "end_line", "end_col"]
            }
            Self::Binds => &["element", "point"],
            Self::Before => &["point", "next"],
            Self::Alias => &["element", "class"],
            Self::Depends => &["point", "element", "at"],
            Self::Kappa => &["point", "element"],
            Self::Reaches => &["read", "element", "write"],
            Self::Calls => &["call", "function"],
            Self::Edges => edges::HEADER,
        }
    }
}

pub struct Request<'a> {
    pub folder: &'a Path,
    /// All but the edges, if none is named.
    pub relations: &'a [Relation],
    /// The command up to its `--relations`, for advice.
    pub command: String,
    /// The one point for which `depends`, `kappa` and `reaches` are wanted.
    pub only: Option<Point>,
    pub max_rows: usize,
}

impl Request<'_> {
    pub fn chosen(&self) -> Vec<Relation> {
        match self.relations {
            [] => Relation::value_variants()
                .iter()
                .copied()
                .filter(|&it| it != Relation::Edges)
                .collect(),
            chosen => sorted(chosen.iter().copied()),
        }
    }
}

/// Gives how many rows were written. No earlier file is replaced until all new ones are whole.
pub fn export(inference: &Inference, request: &Request) -> Result<usize, Diagnostic> {
    let (program, all) = (inference.program(), inference.results());
    let results = if request.only.is_some() { all.for_one_question() } else { all };
    let relations = request.chosen();
    let occurrences = occurrence::in_order(program);
    let points = occurrences.iter().map(|&(point, _)| point);
    let points = points.filter(|&point| request.only.is_none_or(|only| only == point));
    let bindings = LazyCell::new(|| results.bindings());
    let before = LazyCell::new(|| results.before());
    let classes = LazyCell::new(|| results.classes(|element| element));
    let calls = LazyCell::new(|| results.calls());
    let edges = LazyCell::new(|| Edges::new(inference));

    // This comes first, since a program with so large a δ may have no room for Π either.
    if relations.contains(&Relation::Depends)
        && request.only.is_none()
        && let Some(rows) = results.delta_rows_past(request.max_rows)
    {
        return Err(refusal(request, Relation::Depends, rows));
    }
    // Counting all rows of a real application's δ would take long, so it stops at the limit.
    let mut total = 0;
    for &relation in &relations {
        let each = |size: &dyn Fn(Point) -> usize| {
            let sums = points.clone().scan(0, |sum, point| {
                (*sum <= request.max_rows).then(|| *sum += size(point))?;
                Some(*sum)
            });
            sums.last().unwrap_or(0)
        };
        total += match relation {
            Relation::Occurrence => occurrences.len(),
            Relation::Binds => bindings.len(),
            Relation::Before => before.len(),
            Relation::Alias => classes.iter().map(Vec::len).sum(),
            Relation::Depends => each(&|point| results.delta_size(point)),
            Relation::Kappa => each(&|point| results.kappa_size(point)),
            Relation::Reaches => each(&|point| results.reaching_size(point)),
            Relation::Calls => calls.len(),
            Relation::Edges => edges.row_count(),
        };
        if total > request.max_rows {
            return Err(refusal(request, relation, total));
        }
    }

    let writer = Writer { program, names: results.names() };
    let fill = |relation: Relation, rows: &mut Rows| match relation {
        Relation::Occurrence => occurrences.iter().try_for_each(|&(point, site)| {
            writer.occurrence(rows, point, &Place::new(program, site))
        }),
        Relation::Binds => writer.atoms(rows, None, &bindings),
        Relation::Before => writer.pairs(rows, &before),
        Relation::Alias => writer.classes(rows, &classes),
        Relation::Depends => points
            .clone()
            .try_for_each(|point| writer.atoms(rows, Some(point), &results.delta(point))),
        Relation::Kappa => points
            .clone()
            .try_for_each(|point| writer.elements(rows, point, &results.aliases(point))),
        Relation::Reaches => points
            .clone()
            .try_for_each(|read| writer.atoms(rows, Some(read), &results.reaching(read))),
        Relation::Calls => writer.pairs(rows, &calls),
        Relation::Edges => edges.write(rows),
    };
    let staged = relations.iter().map(|&relation| {
        let path = request.folder.join(format!("{}.csv", relation.name()));
        csv::stage(&path, relation.header(), |rows| fill(relation, rows))
    });
    staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|file| file.commit())?;
    Ok(total)
}

fn refusal(request: &Request, relation: Relation, rows: usize) -> Diagnostic {
    let advice = match relation {
        Relation::Depends | Relation::Kappa | Relation::Reaches => format!(
            "The direct edges give the δ of any point in far fewer rows:\n  \
             {} --relations occurrence,binds,alias,calls,edges\n\
             Or choose one point with --at, or raise --max-rows.",
            request.command
        ),
        _ => "Choose fewer relations with --relations, or raise --max-rows.".to_owned(),
    };
    Diagnostic::new(format!(
        "with `{}` the export would have at least {rows} rows, and the limit is {}\nNothing was written. {advice}",
        relation.name(),
        request.max_rows
    ))
}

/// Sorts rows column by column: points as numbers, and names by their bytes.
struct Writer<'a> {
    program: &'a Program,
    names: Names<'a>,
}

impl Writer<'_> {
    fn occurrence(&self, rows: &mut Rows, point: Point, place: &Place) -> io::Result<()> {
        let program = self.program;
        let words = [
            program.label(point).to_string(),
            program.form(point).kind().to_owned(),
            occurrence::name(program, &self.names.plain, point),
            place.file.to_owned(),
        ];
        let numbers = [place.line, place.col, place.end_line, place.end_col];
        rows.add(words.into_iter().chain(numbers.map(|number| number.to_string())))
    }

    fn pairs(&self, rows: &mut Rows, pairs: &[(Point, Point)]) -> io::Result<()> {
        let labels = pairs.iter().map(|&(a, b)| [a, b].map(|point| self.program.label(point)));
        sorted(labels).iter().try_for_each(|pair| rows.add(pair.map(|label| label.to_string())))
    }

    fn atoms(
        &self,
        rows: &mut Rows,
        of: Option<Point>,
        atoms: &[(Point, Qualified)],
    ) -> io::Result<()> {
        let first = of.map(|point| self.program.label(point).to_string());
        let named = atoms.iter().map(|&(at, it)| (self.names.name(it), self.program.label(at)));
        (sorted(named).iter())
            .try_for_each(|(name, at)| rows.add(first.iter().chain([name, &at.to_string()])))
    }

    fn elements(&self, rows: &mut Rows, of: Point, elements: &[Qualified]) -> io::Result<()> {
        let first = self.program.label(of).to_string();
        let names = sorted(elements.iter().map(|&element| self.names.name(element)));
        names.iter().try_for_each(|name| rows.add([&first, name]))
    }

    fn classes(&self, rows: &mut Rows, classes: &[Vec<Qualified>]) -> io::Result<()> {
        let members = classes.iter().flat_map(|class| class.iter().map(|&it| [it, class[0]]));
        let named = members.map(|pair| pair.map(|element| self.names.name(element)));
        sorted(named).iter().try_for_each(|pair| rows.add(pair))
    }
}
