//! `infer --csv`: one file for each relation. [`export`] is the way in.

use std::cell::LazyCell;
use std::io;
use std::path::Path;

use clap::ValueEnum;

use super::csv::{self, Rows};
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
        }
    }
}

pub struct Request<'a> {
    pub folder: &'a Path,
    /// All of them, if none is named.
    pub relations: &'a [Relation],
    /// The one point for which `depends`, `kappa` and `reaches` are wanted.
    pub only: Option<Point>,
    pub max_rows: usize,
}

/// Gives how many rows were written. No earlier file is replaced until all new ones are whole.
pub fn export(inference: &Inference, request: &Request) -> Result<usize, Diagnostic> {
    let (program, results) = (inference.program(), inference.results());
    let relations = match request.relations {
        [] => Relation::value_variants().to_vec(),
        chosen => sorted(chosen.iter().copied()),
    };
    let occurrences = occurrence::in_order(program);
    let points = occurrences.iter().map(|&(point, _)| point);
    let points = points.filter(|&point| request.only.is_none_or(|only| only == point));
    let bindings = LazyCell::new(|| results.bindings());
    let before = LazyCell::new(|| results.before());
    let classes = LazyCell::new(|| results.classes(|element| element));
    let calls = LazyCell::new(|| results.calls());

    let count = |relation: &Relation| match relation {
        Relation::Occurrence => occurrences.len(),
        Relation::Binds => bindings.len(),
        Relation::Before => before.len(),
        Relation::Alias => classes.iter().map(Vec::len).sum(),
        Relation::Depends => points.clone().map(|point| results.delta_size(point)).sum(),
        Relation::Kappa => points.clone().map(|point| results.kappa_size(point)).sum(),
        Relation::Reaches => points.clone().map(|point| results.reaching_size(point)).sum(),
        Relation::Calls => calls.len(),
    };
    let counts: Vec<_> = relations.iter().map(|relation| (count(relation), *relation)).collect();
    let total = counts.iter().map(|(rows, _)| rows).sum();
    if let Some((rows, largest)) = counts.iter().max().filter(|_| total > request.max_rows) {
        return Err(Diagnostic::new(format!(
            "the export would have {total} rows, {rows} of them in `{}`, and the limit is {}\n\
             Nothing was written. Choose fewer relations with --relations, or one point with --at, \
             or raise --max-rows.",
            largest.name(),
            request.max_rows
        )));
    }

    let writer = Writer { program, names: results.names() };
    let fill = |relation: Relation, rows: &mut Rows| match relation {
        Relation::Occurrence => occurrences.iter().try_for_each(|&(point, site)| {
            writer.occurrence(rows, point, &Place::new(program, site))
        }),
        Relation::Binds => writer.atoms(rows, None, &bindings),
        Relation::Before => writer.pairs(rows, &before),
        Relation::Alias => writer.classes(rows, &classes),
        Relation::Depends => points.clone().try_for_each(|point| {
            writer.atoms(rows, Some(point), &results.delta(inference.nodes(point)))
        }),
        Relation::Kappa => points.clone().try_for_each(|point| {
            writer.elements(rows, point, &results.aliases(inference.nodes(point)))
        }),
        Relation::Reaches => points
            .clone()
            .try_for_each(|read| writer.atoms(rows, Some(read), &results.reaching(read))),
        Relation::Calls => writer.pairs(rows, &calls),
    };
    let staged = relations.iter().map(|&relation| {
        let path = request.folder.join(format!("{}.csv", relation.name()));
        csv::stage(&path, relation.header(), |rows| fill(relation, rows))
    });
    staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|file| file.commit())?;
    Ok(total)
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
