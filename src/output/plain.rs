//! Text, JSON and CSV for results that are known only as [`Relations`], such as those of the
//! one-page typing rules. The files and the JSON keys are those of the fast engine.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::export::{Relation, Request};
use super::markdown::Table;
use super::occurrence::{self, Place};
use super::{csv, set};
use crate::groups::sorted;
use crate::ir::{Point, Program};
use crate::relations::{Atom, Element, ElementNames, Relations, on_screen};
use crate::source::{Diagnostic, Site};

const EXCERPT_WIDTH: usize = 32;

pub struct Plain<'a> {
    program: &'a Program,
    found: &'a dyn Relations,
    names: ElementNames<'a>,
}

/// Rows are sorted with points as numbers, and names by their bytes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Number(u32),
    Name(String),
}

impl<'a> Plain<'a> {
    pub fn new(program: &'a Program, found: &'a dyn Relations) -> Self {
        Self { program, found, names: ElementNames::new(program) }
    }

    /// Shows one point or all, with at most `limit` members of each set.
    pub fn write_text(
        &self,
        only: Option<Point>,
        limit: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let atoms = |atoms| {
            let atoms = self.atoms(atoms).into_iter();
            set(atoms.map(|(at, name)| format!("{}^{at}", on_screen(&name))), limit)
        };
        let elements = |names: Vec<String>| set(names.iter().map(|it| on_screen(it)), limit);
        let mut table = Table::new(["source", "point", "κ", "δ", "reaching bindings"]);
        for (point, site) in self.occurrences(only) {
            let reaching = Some(self.found.reaches(point)).filter(|it| !it.is_empty());
            table.add([
                self.program.sources.excerpt(site, EXCERPT_WIDTH),
                self.program.label(point).to_string(),
                elements(self.elements(self.found.kappa(point))),
                atoms(self.found.depends(point)),
                reaching.map(atoms).unwrap_or_default(),
            ]);
        }
        write!(out, "{table}")?;
        if only.is_some() {
            return Ok(());
        }
        let order = self.labels(self.found.before()).into_iter().map(|[p, q]| format!("{p} → {q}"));
        writeln!(out, "\nκ⁰  {}", set(self.classes().into_iter().map(elements), usize::MAX))?;
        writeln!(out, "Π   {}", set(order, usize::MAX))
    }

    pub fn to_json(&self, name: &str, only: Option<Point>) -> Value {
        let atoms = |atoms| -> Value {
            let atoms = self.atoms(atoms).into_iter();
            atoms.map(|(at, element)| json!({ "element": element, "at": at })).collect()
        };
        let mut occurrences = self.occurrences(only).map(|(point, site)| {
            let mut object = json!(Place::new(self.program, site));
            object["point"] = json!(self.program.label(point));
            object["kind"] = json!(self.program.form(point).kind());
            object["name"] = json!(occurrence::name(self.program, &self.names, point));
            object["text"] = json!(self.program.sources.excerpt(site, EXCERPT_WIDTH));
            object["depends"] = atoms(self.found.depends(point));
            object["kappa"] = json!(self.elements(self.found.kappa(point)));
            object["reaches"] = atoms(self.found.reaches(point));
            object
        });
        if only.is_some() {
            return json!({ "program": name, "at": occurrences.next() });
        }
        json!({
            "program": name,
            "monomorphic": crate::calculus::is_monomorphic(self.program),
            "occurrences": occurrences.collect::<Value>(),
            "classes": self.classes(),
            "before": self.labels(self.found.before()),
            "calls": self.labels(self.found.calls()),
        })
    }

    /// Gives how many rows were written. No earlier file is replaced until all new ones are whole.
    pub fn export(&self, request: &Request) -> Result<usize, Diagnostic> {
        let wanted = request.chosen().into_iter();
        let files: Vec<_> = wanted.map(|it| (it, sorted(self.rows(it, request.only)))).collect();
        let (total, limit) = (files.iter().map(|(_, rows)| rows.len()).sum(), request.max_rows);
        if total > limit {
            return Err(Diagnostic::new(format!(
                "the export would have {total} rows, and --max-rows is {limit}: nothing was written"
            )));
        }
        let text = |cell: &Cell| match cell {
            Cell::Number(number) => number.to_string(),
            Cell::Name(name) => name.clone(),
        };
        let staged = files.iter().map(|(relation, rows)| {
            let path = request.folder.join(format!("{}.csv", relation.name()));
            csv::stage(&path, relation.header(), |file| {
                rows.iter().try_for_each(|row| file.add(row.iter().map(text)))
            })
        });
        staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|file| file.commit())?;
        Ok(total)
    }

    fn rows(&self, relation: Relation, only: Option<Point>) -> Vec<Vec<Cell>> {
        let (program, found) = (self.program, self.found);
        let label = |point| Cell::Number(program.label(point));
        let name = |element| Cell::Name(self.names.name(element));
        let pair = |(first, second)| vec![label(first), label(second)];
        let points = self.occurrences(only).map(|(point, _)| point);
        let atoms_at = |point, atoms: Vec<Atom>| {
            atoms.into_iter().map(move |it| vec![label(point), name(it.element), label(it.at)])
        };
        match relation {
            Relation::Occurrence => (self.occurrences(None))
                .map(|(point, site)| {
                    let Place { file, line, col, end_line, end_col } = Place::new(program, site);
                    let name = occurrence::name(program, &self.names, point);
                    let words = [program.form(point).kind().into(), name, file.into()];
                    let place = [line, col, end_line, end_col].map(Cell::Number);
                    [label(point)].into_iter().chain(words.map(Cell::Name)).chain(place).collect()
                })
                .collect(),
            Relation::Binds => {
                found.binds().iter().map(|it| vec![name(it.element), label(it.at)]).collect()
            }
            Relation::Edges => unreachable!("the command line refuses edges without the engine"),
            Relation::Before => found.before().into_iter().map(pair).collect(),
            Relation::Calls => found.calls().into_iter().map(pair).collect(),
            Relation::Alias => {
                found.alias().iter().map(|&(it, class)| vec![name(it), name(class)]).collect()
            }
            Relation::Depends => points.flat_map(|it| atoms_at(it, found.depends(it))).collect(),
            Relation::Reaches => points.flat_map(|it| atoms_at(it, found.reaches(it))).collect(),
            Relation::Kappa => points
                .flat_map(|at| found.kappa(at).into_iter().map(move |it| vec![label(at), name(it)]))
                .collect(),
        }
    }

    fn occurrences(&self, only: Option<Point>) -> impl Iterator<Item = (Point, Site)> {
        let all = occurrence::in_order(self.program).into_iter();
        all.filter(move |&(point, _)| only.is_none_or(|only| only == point))
    }

    fn atoms(&self, atoms: Vec<Atom>) -> Vec<(u32, String)> {
        sorted(atoms.iter().map(|it| (self.program.label(it.at), self.names.name(it.element))))
    }

    fn elements(&self, elements: Vec<Element>) -> Vec<String> {
        elements.into_iter().map(|element| self.names.name(element)).collect()
    }

    fn classes(&self) -> Vec<Vec<String>> {
        let by_class = sorted(self.found.alias().into_iter().map(|(it, class)| (class, it)));
        let classes = by_class.chunk_by(|one, next| one.0 == next.0);
        classes.map(|class| class.iter().map(|&(_, it)| self.names.name(it)).collect()).collect()
    }

    fn labels(&self, pairs: Vec<(Point, Point)>) -> Vec<[u32; 2]> {
        sorted(pairs.into_iter().map(|(p, q)| [p, q].map(|point| self.program.label(point))))
    }
}
