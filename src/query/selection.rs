//! From `FILE:LINE[:COL]`, or a point's number, to what stands there.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::infer::terms::Mention;
use crate::ir::{Form, Program, VariableId};
use crate::source::{Diagnostic, Fault, FileId, Position, Site, SourceFile, Span};

#[derive(Clone, Debug)]
pub struct Location {
    pub file: PathBuf,
    line: u32,
    column: Option<u32>,
}

#[derive(Clone, Debug)]
pub enum Where {
    Point(u32),
    Source(Location),
}

impl FromStr for Location {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        fn last_number(text: &str) -> Option<(&str, u32)> {
            let (rest, number) = text.rsplit_once(':')?;
            Some((rest, number.parse().ok()?))
        }
        let (rest, last) = last_number(text).ok_or("expected FILE:LINE or FILE:LINE:COL")?;
        Ok(match last_number(rest) {
            Some((file, line)) => Self { file: file.into(), line, column: Some(last) },
            None => Self { file: rest.into(), line: last, column: None },
        })
    }
}

impl FromStr for Where {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        (text.parse().map(Self::Point))
            .or_else(|_| text.parse().map(Self::Source))
            .map_err(|_| "expected a point's number, FILE:LINE or FILE:LINE:COL")
    }
}

/// An occurrence or a binder that a user chose.
pub struct Selection {
    pub main: Mention,
    pub site: Site,
    /// It alone for a column; for a line, all that starts on it.
    pub all: Vec<Mention>,
}

/// Every visible occurrence and binder.
pub fn mentions(program: &Program) -> impl Iterator<Item = (Mention, Site)> {
    let variables = (0..program.variable_count()).map(VariableId::new).map(Mention::from);
    let all = program.points().iter().map(|&point| point.into()).chain(variables);
    all.filter_map(|mention| Some((mention, site_of(program, mention)?)))
}

pub fn site_of(program: &Program, mention: Mention) -> Option<Site> {
    match mention {
        Mention::Point(point) => program.site(point),
        Mention::Variable(variable) => program.variable(variable).site,
    }
}

/// Whether it is a `let`, which spans all that follows it and has the value of the last of that.
pub fn is_sequence(program: &Program, mention: Mention) -> bool {
    matches!(mention, Mention::Point(point)
        if point == program.root() && program.syntax == crate::ir::Syntax::Rescript
            || matches!(program.form(point), Form::Let { .. } | Form::LetRec { .. }))
}

impl Where {
    pub fn select(&self, program: &Program) -> Result<Selection, Diagnostic> {
        let label = match self {
            Self::Source(location) => return location.select(program),
            Self::Point(label) => *label,
        };
        let is_it = |mention| matches!(mention, Mention::Point(it) if program.label(it) == label);
        let (main, site) = mentions(program).find(|&(it, _)| is_it(it)).ok_or_else(|| {
            let labels = || program.visible_points().map(|point| program.label(point));
            let [least, most] = [labels().min(), labels().max()].map(Option::unwrap_or_default);
            Diagnostic::new(format!("there is no point {label}: they run from {least} to {most}"))
        })?;
        Ok(Selection { main, site, all: vec![main] })
    }
}

impl Location {
    pub fn at(file: &SourceFile, offset: u32) -> Self {
        let Position { line, column } = file.position(offset);
        Self { file: file.name.clone().into(), line, column: Some(column) }
    }

    /// At a column, the smallest thing around it. On a line, the largest occurrence that starts there.
    pub fn select(&self, program: &Program) -> Result<Selection, Diagnostic> {
        let file = find_file(program, &self.file)?;
        let source = program.sources.file(file);
        let line = source.line(self.line).filter(|_| self.line as usize <= source.line_count());
        let line = line.ok_or_else(|| {
            let (name, count) = (&source.name, source.line_count());
            Diagnostic::new(format!("{name} has no line {}: it has {count}", self.line))
        })?;
        let nothing_at =
            |span| Diagnostic::at(source, &Fault::new(span, "no expression stands here"));
        let in_file = mentions(program).filter(|(_, site)| site.file == file);
        let length = |site: Site| site.span.end - site.span.start;

        let Some(column) = self.column else {
            let mut all: Vec<_> =
                in_file.filter(|(_, site)| line.contains(site.span.start)).collect();
            let is_statement =
                |it| is_sequence(program, it) && program.syntax == crate::ir::Syntax::Rescript;
            all.retain(|&(it, _)| !is_statement(it));
            let rank =
                |&&(it, site): &&(Mention, Site)| (matches!(it, Mention::Point(_)), length(site));
            let &(main, site) = all.iter().max_by_key(rank).ok_or_else(|| nothing_at(line))?;
            let all =
                all.iter().map(|&(it, _)| it).filter(|&it| it == main || !is_sequence(program, it));
            return Ok(Selection { main, site, all: all.collect() });
        };
        let offset = source.offset(Position { line: self.line, column }).ok_or_else(|| {
            let length = source.text[line.range()].chars().count();
            let message = format!("there is no column {column}: the line has {length}");
            Diagnostic::at(source, &Fault::new(line, message))
        })?;
        // A `let` is chosen by its first line, and not by a gap in all that follows it.
        let around = in_file.filter(|&(it, site)| {
            site.span.contains(offset)
                && (line.contains(site.span.start) || !is_sequence(program, it))
        });
        let (main, site) = around
            .max_by_key(|&(it, site)| (Reverse(length(site)), !is_sequence(program, it)))
            .ok_or_else(|| nothing_at(Span { start: offset, end: offset }))?;
        Ok(Selection { main, site, all: vec![main] })
    }
}

/// The file with that path or, if there is just one, whose path ends in it.
fn find_file(program: &Program, path: &Path) -> Result<FileId, Diagnostic> {
    let with_name = || {
        let files = program.sources.iter().map(|(id, file)| (id, Path::new(&file.name)));
        files.filter(|(_, name)| name.file_name() == path.file_name())
    };
    if crate::source::is_standard_input(path) && program.sources.iter().len() == 1 {
        return Ok(FileId::new(0));
    }
    let real = path.canonicalize().ok();
    let is_same = |name: &Path| name == path || real.is_some() && name.canonicalize().ok() == real;
    if let Some((file, _)) = with_name().find(|(_, name)| is_same(name)) {
        return Ok(file);
    }
    match with_name().filter(|(_, name)| name.ends_with(path)).collect::<Vec<_>>()[..] {
        [(file, _)] => Ok(file),
        [] => Err(Diagnostic::new(format!("{} is not among the files analysed", path.display()))),
        [(_, first), (_, second), ..] => Err(Diagnostic::new(format!(
            "{} could be {} or {}",
            path.display(),
            first.display(),
            second.display()
        ))),
    }
}
