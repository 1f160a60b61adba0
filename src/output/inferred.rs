//! What `infer` shows. An [`Overview`] is the JSON, and the text is written from it.

use std::io::{self, Write};

use serde::Serialize;

use super::occurrence::{self, Place};
use super::style::{FAINT, HEADING, SOURCE, counted, paint, set};
use crate::groups::sorted;
use crate::infer::Inference;
use crate::infer::terms::Mention;
use crate::ir::{Form, Program, Syntax};
use crate::query::selection::Selection;
use crate::query::summary::{Sizes, Summary};
use crate::query::types::{NamedAtom, Type, Typing};
use crate::relations::{Element, Relations, on_screen};
use crate::source::Site;

const EXCERPT_WIDTH: usize = 32;

#[derive(Serialize)]
pub struct Overview<'a> {
    pub program: &'a str,
    pub summary: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delta_sizes: Option<Sizes>,
    #[serde(flatten)]
    pub details: Option<Details<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<Occurrence<'a>>,
}

#[derive(Serialize)]
pub struct Details<'a> {
    r#type: Type,
    monomorphic: bool,
    occurrences: Vec<Occurrence<'a>>,
    classes: Vec<Vec<String>>,
    before: Vec<(u32, u32)>,
    calls: Vec<(u32, u32)>,
}

#[derive(Serialize)]
pub struct Occurrence<'a> {
    /// A binder has none.
    point: Option<u32>,
    kind: &'static str,
    name: String,
    #[serde(flatten)]
    place: Place<'a>,
    text: String,
    #[serde(flatten)]
    r#type: Type,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reaches: Vec<NamedAtom>,
}

impl<'a> Details<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        let (program, typing) = (inference.program(), Typing::new(inference, inference.results()));
        let occurrences = occurrence::in_order(program).into_iter().map(|(point, site)| {
            let is_abstraction = matches!(program.form(point), Form::Abstraction(_));
            let r#type =
                if is_abstraction { typing.of(point.into()) } else { typing.base(point.into()) };
            Occurrence::new(&typing, point.into(), site, r#type)
        });
        let labels = |pairs: Vec<_>| {
            sorted(pairs.iter().map(|&(a, b)| (program.label(a), program.label(b))))
        };
        let classes = typing.results.classes(|element| element).into_iter();
        Self {
            r#type: typing.of(program.root().into()),
            monomorphic: crate::calculus::is_monomorphic(program),
            occurrences: occurrences.collect(),
            classes: classes.map(|class| typing.elements(class)).collect(),
            before: labels(typing.results.before()),
            calls: labels(typing.results.calls()),
        }
    }
}

impl<'a> Occurrence<'a> {
    pub fn selected(inference: &'a Inference<'a>, selection: &Selection) -> Self {
        let typing = Typing::new(inference, inference.results().for_one_question());
        Self::new(&typing, selection.main, selection.site, typing.of(selection.main))
    }

    fn new(typing: &Typing<'a>, mention: Mention, site: Site, r#type: Type) -> Self {
        let (program, names) = (typing.program, &typing.names.plain);
        let (point, kind, name) = match mention {
            Mention::Point(it) => {
                (Some(it), program.form(it).kind(), occurrence::name(program, names, it))
            }
            Mention::Variable(it) => (None, "binder", names.name(Element::Variable(it))),
        };
        Self {
            point: point.map(|point| program.label(point)),
            kind,
            name,
            place: Place::new(program, site),
            text: program.sources.excerpt(site, EXCERPT_WIDTH),
            r#type,
            reaches: point
                .map(|read| typing.atoms(typing.results.reaching(read)))
                .unwrap_or_default(),
        }
    }
}

/// Writes an overview, with at most `limit` members of each set.
pub struct Text<'a> {
    pub program: &'a Program,
    pub limit: usize,
    pub out: &'a mut dyn Write,
}

impl Text<'_> {
    pub fn write(&mut self, overview: &Overview) -> io::Result<()> {
        match &overview.at {
            Some(occurrence) => self.selected(occurrence)?,
            None => self.summary(overview)?,
        }
        if let Some(Sizes { atoms, median, largest }) = overview.delta_sizes {
            let share =
                |size: usize| format!("{size} ({:.2}%)", 100.0 * size as f64 / atoms.max(1) as f64);
            let (median, largest, atoms) = (share(median), share(largest), counted(atoms, "atom"));
            self.line("|δ|", &format!("median {median}, largest {largest}, of {atoms}"))?;
        }
        overview.details.iter().try_for_each(|details| self.details(details))
    }

    fn line(&mut self, heading: &str, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}{text}", paint(HEADING, format_args!("{heading:10}")))
    }

    fn summary(&mut self, overview: &Overview) -> io::Result<()> {
        let Summary { files, lines, occurrences, ref calls, ref unknown_names, .. } =
            overview.summary;
        let sizes = [(files, "file"), (lines, "line"), (occurrences, "occurrence")];
        let sizes = sizes.map(|(count, noun)| counted(count, noun)).join(", ");
        self.line("program", &format!("{}: {sizes}", overview.program))?;
        if let Some(unread) = super::omissions::unread(self.program) {
            self.line("left out", &unread)?;
        }
        let shares = [
            (calls.resolved, "resolved"),
            (calls.modelled, "modelled"),
            (calls.unknown, "unknown"),
            (calls.unreached, "never reached"),
        ];
        let total: usize = shares.iter().map(|(count, _)| count).sum();
        if total > 0 && self.program.syntax == Syntax::Rescript {
            let share =
                |(count, word)| format!("{:.0}% {word}", 100.0 * count as f64 / total as f64);
            self.line(
                "calls",
                &format!("{}: {}", counted(total, "call"), shares.map(share).join(", ")),
            )?;
        }
        if overview.summary.widened > 0 {
            let functions = counted(overview.summary.widened, "function");
            self.line(
                "widened",
                &format!("{functions}, whose large summaries merge some of their data"),
            )?;
        }
        if !unknown_names.is_empty() {
            let names =
                unknown_names.iter().map(|it| format!("{} ({})", it.name.escape_debug(), it.calls));
            self.line("unknown", &names.collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }

    fn details(&mut self, details: &Details) -> io::Result<()> {
        self.line("type", &self.type_text(&details.r#type))?;
        let side = if details.monomorphic { "inside" } else { "outside" };
        self.line("fragment", &format!("{side} the paper's monomorphic fragment"))?;
        self.table(&details.occurrences)?;

        let arrows = details.occurrences.iter().filter(|it| !it.r#type.arrows.is_empty());
        let arrows =
            arrows.map(|it| format!("{}: {}", it.point.unwrap_or(0), self.type_text(&it.r#type)));
        self.lines("arrows", arrows.collect())?;
        let reads = details.occurrences.iter().filter(|it| !it.reaches.is_empty());
        let reads =
            reads.map(|it| format!("{} ← {}", it.point.unwrap_or(0), self.atoms(&it.reaches)));
        self.lines("reads", reads.collect())?;
        let (shared, alone): (Vec<_>, Vec<_>) =
            details.classes.iter().partition(|class| class.len() > 1);
        let mut classes: Vec<_> = shared.iter().map(|class| self.elements(class)).collect();
        classes.extend(wrapped(alone.iter().map(|class| self.elements(class))));
        self.lines("κ⁰", if classes.is_empty() { vec!["∅".to_owned()] } else { classes })?;
        let chains = wrapped(chains(&details.before).into_iter());
        self.lines("Π", if chains.is_empty() { vec!["∅".to_owned()] } else { chains })
    }

    fn lines(&mut self, mut heading: &str, lines: Vec<String>) -> io::Result<()> {
        lines.iter().try_for_each(|line| self.line(std::mem::take(&mut heading), line))
    }

    fn table(&mut self, occurrences: &[Occurrence]) -> io::Result<()> {
        let has_files = self.program.sources.iter().len() > 1;
        let rows = occurrences.iter().map(|it| {
            let file = if has_files { format!("{}:", it.place.file) } else { String::new() };
            let place = format!("{file}{}:{}", it.place.line, it.place.col);
            let (delta, kappa) = (self.atoms(&it.r#type.depends), self.elements(&it.r#type.kappa));
            [it.point.unwrap_or(0).to_string(), place, it.text.clone(), kappa, delta]
        });
        let header = ["point", "place", "source", "κ", "δ"].map(str::to_owned);
        let rows: Vec<_> = std::iter::once(header).chain(rows).collect();
        let width = |column: usize| {
            let widths = rows.iter().map(|row| row[column].chars().count());
            widths.filter(|&width| column < 3 || width <= EXCERPT_WIDTH).max().unwrap_or(0)
        };
        let [a, b, c, d] = [0, 1, 2, 3].map(width);
        writeln!(self.out)?;
        for (index, [point, place, text, kappa, delta]) in rows.iter().enumerate() {
            let (place, text) = (format!("{place:b$}"), format!("{text:c$}"));
            let row = |place, text| format!("{point:>a$}  {place}  {text}  {kappa:d$}  {delta}");
            match index {
                0 => writeln!(self.out, "{}", paint(HEADING, row(place, text)))?,
                _ => writeln!(self.out, "{}", row(paint(FAINT, place), paint(SOURCE, text)))?,
            }
        }
        writeln!(self.out)
    }

    fn selected(&mut self, it: &Occurrence) -> io::Result<()> {
        let heading = it.point.map_or("binder".to_owned(), |point| format!("point {point} "));
        let Place { file, line, col, .. } = it.place;
        self.line(&heading, &format!("{file}:{line}:{col}  {}", paint(SOURCE, &it.text)))?;
        if !it.r#type.arrows.is_empty() {
            self.line("type", &self.type_text(&it.r#type))?;
        }
        self.line("κ", &self.elements(&it.r#type.kappa))?;
        if !it.reaches.is_empty() {
            self.placed_atoms("reads", &it.reaches)?;
        }
        self.placed_atoms("δ", &it.r#type.depends)
    }

    fn placed_atoms(&mut self, heading: &str, atoms: &[NamedAtom]) -> io::Result<()> {
        let (sources, shown) = (&self.program.sources, &atoms[..atoms.len().min(self.limit)]);
        let width = shown.iter().map(|it| atom(it).chars().count()).max().unwrap_or(0);
        let lines = shown.iter().filter_map(|it| {
            let site = self.program.site(it.point)?;
            let (place, text) = (sources.place(site), sources.excerpt(site, EXCERPT_WIDTH));
            Some(format!("{:width$}  {}  {}", atom(it), paint(FAINT, place), paint(SOURCE, text)))
        });
        let mut lines: Vec<_> = lines.collect();
        match atoms.len() - shown.len() {
            0 if atoms.is_empty() => lines.push("∅".to_owned()),
            0 => {}
            more => lines.push(format!("… and {more} more; --all shows them")),
        }
        self.lines(heading, lines)
    }

    fn atoms(&self, atoms: &[NamedAtom]) -> String {
        set(atoms.iter().map(atom), self.limit)
    }

    fn elements(&self, names: &[String]) -> String {
        set(names.iter().map(|name| on_screen(name)), self.limit)
    }

    fn type_text(&self, r#type: &Type) -> String {
        let grouped = |it: &Type| match it.arrows.len() {
            0 => self.type_text(it),
            _ => format!("({})", self.type_text(it)),
        };
        let arrows = r#type.arrows.iter().map(|arrow| {
            let parameters: Vec<_> = arrow.parameters.iter().map(grouped).collect();
            let parameters =
                if parameters.is_empty() { "()".to_owned() } else { parameters.join(" × ") };
            format!("{parameters} → {}", self.type_text(&arrow.result))
        });
        let arrows: Vec<_> = arrows.chain(r#type.more_arrows.then(|| "… → …".to_owned())).collect();
        if arrows.is_empty() {
            return format!("({}, {})", self.atoms(&r#type.depends), self.elements(&r#type.kappa));
        }
        arrows.join(" | ")
    }
}

fn atom(atom: &NamedAtom) -> String {
    format!("{}^{}", on_screen(&atom.element), atom.at)
}

/// The sorted edges as paths, `1 → 2 → 3`, each edge in one of them.
fn chains(edges: &[(u32, u32)]) -> Vec<String> {
    const LONGEST: usize = 12;
    let mut unused: std::collections::BTreeSet<_> = edges.iter().copied().collect();
    let mut chains = Vec::new();
    while let Some((first, second)) = unused.pop_first() {
        let (mut chain, mut last) = (format!("{first} → {second}"), second);
        for _ in 1..LONGEST {
            let Some(&edge) = unused.range((last, 0)..=(last, u32::MAX)).next() else { break };
            unused.remove(&edge);
            last = edge.1;
            chain += &format!(" → {last}");
        }
        chains.push(chain);
    }
    chains
}

/// The items, several to a line.
fn wrapped(items: impl Iterator<Item = String>) -> Vec<String> {
    const WIDTH: usize = 88;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.chars().count() + item.chars().count() < WIDTH => {
                *line += &format!(",  {item}")
            }
            _ => lines.push(item),
        }
    }
    lines
}
