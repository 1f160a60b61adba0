//! Comparisons as tables for a person: [`write_comparison`] and [`write_total`].

use std::io::{self, Write};

use super::total::Spread;
use super::{
    Comparison, Count, EngineTotal, ExampleKind, Findings, Relation, Total, Verdict, compared_names,
};
use crate::evidence::baseline::Exceeded;
use crate::output::counted;
use crate::output::markdown::{Table, duration, number};

/// Differing rows are listed if `with_rows`, or if they are a failure.
pub fn write_comparison(
    out: &mut dyn Write,
    comparison: &Comparison,
    with_rows: bool,
) -> io::Result<()> {
    let Comparison { name, points, compared_points, .. } = comparison;
    let side = if comparison.monomorphic { "in" } else { "outside" };
    writeln!(out, "{name}: {}, {side} the monomorphic fragment\n", counted(*points, "point"))?;
    let engines: Vec<_> =
        comparison.engines.iter().map(|it| it.as_ref().map_err(|&it| it)).collect();
    writeln!(out, "{}", rows_table(&engines))?;
    if compared_points < points {
        let compared = counted(*compared_points, "point");
        writeln!(
            out,
            "In the time limit, reaches, kappa and depends were listed at {compared}.\n"
        )?;
    }
    if comparison.differs_in_the_fragment() {
        writeln!(out, "Failure: the engines differ inside the monomorphic fragment.\n")?;
    }
    if comparison.misses_a_row() {
        writeln!(out, "Failure: an engine lacks a row that was seen in a run.\n")?;
    }
    write_examples(out, comparison, with_rows || comparison.differs_in_the_fragment())
}

fn write_examples(out: &mut dyn Write, comparison: &Comparison, with_rows: bool) -> io::Result<()> {
    let mut any = false;
    for (engine, findings) in compared_names().zip(&comparison.engines) {
        for example in findings.iter().flat_map(|findings| &findings.examples) {
            let lead = match example.kind {
                ExampleKind::Missed => format!("in a run, not in {engine}"),
                _ if !with_rows => continue,
                ExampleKind::OnlyFlowlog => format!("in flowlog, not in {engine}"),
                ExampleKind::OnlyBaseline => format!("in {engine}, not in flowlog"),
            };
            let place = example.place.as_ref().map(|it| format!(" at {it}")).unwrap_or_default();
            writeln!(out, "{lead}: {}({}){place}", example.relation, example.row)?;
            any = true;
        }
    }
    if any { writeln!(out) } else { Ok(()) }
}

pub fn write_total(out: &mut dyn Write, total: &Total) -> io::Result<()> {
    let programs = counted(total.programs as usize, "program");
    let points = counted(total.points as usize, "point");
    let [monomorphic, failures] = [total.monomorphic, total.failures].map(number);
    writeln!(out, "Total: {programs}, {points}, {monomorphic} in the monomorphic fragment\n")?;
    let engines: Vec<_> = total.engines.iter().map(|engine| Ok(&engine.findings)).collect();
    writeln!(out, "{}\n{}", rows_table(&engines), programs_table(&total.engines[1..]))?;
    if total.engines.iter().any(|engine| engine.over_a_limit > 0) {
        writeln!(out, "A baseline's sums leave out the programs on which it was over a limit.")?;
    }
    if total.engines.iter().any(|engine| engine.programs() < total.programs) {
        let limit = counted(crate::typing::MAX_POINTS, "point");
        writeln!(out, "The typing rules take only programs of the calculus, of up to {limit}.")?;
    }
    writeln!(out, "Programs with a failure: {failures}")
}

/// A column for flowlog, and for each baseline its own and one that sets flowlog against it.
fn rows_table(engines: &[Result<&Findings, Exceeded>]) -> Table {
    let baselines =
        compared_names().take(engines.len()).skip(1).flat_map(|name| [name, "flowlog has"]);
    let mut table = Table::new(["rows", "flowlog"].into_iter().chain(baselines));
    let mut add = |title: &str, cells: &dyn Fn(Result<&Findings, Exceeded>) -> [String; 2]| {
        let [ours, _] = cells(engines[0]);
        let theirs = engines[1..].iter().flat_map(|&engine| cells(engine));
        table.add([title.to_owned(), ours].into_iter().chain(theirs));
    };
    let cells_of = |count: Result<Count, _>| {
        count.map(|count| [number(count.rows), difference(count)]).unwrap_or_default()
    };
    for relation in Relation::ALL {
        add(relation.name(), &|engine| cells_of(engine.map(|it| it.counts[relation as usize])));
    }
    add("all", &|engine| cells_of(engine.map(Findings::count)));
    add("missed in runs", &|engine| {
        [engine.map(|it| number(it.missed)).unwrap_or_default(), String::new()]
    });
    add("time", &|engine| match engine {
        Ok(findings) => [duration(findings.time.as_secs_f64()), String::new()],
        Err(exceeded) => [exceeded.to_string(), String::new()],
    });
    table
}

fn difference(count: Count) -> String {
    let (fewer, more) = (number(count.only_baseline), number(count.only_flowlog));
    match count.verdict() {
        Verdict::Equal => "equal".to_owned(),
        Verdict::Fewer => format!("{fewer} fewer"),
        Verdict::More => format!("{more} more"),
        Verdict::NotComparable => format!("not comparable: -{fewer} +{more}"),
    }
}

fn programs_table(baselines: &[EngineTotal]) -> Table {
    let names = compared_names().skip(1).take(baselines.len());
    let mut table = Table::new(["flowlog's rows, against"].into_iter().chain(names));
    let mut add = |title: String, cell: &dyn Fn(&EngineTotal) -> String| {
        table.add([title].into_iter().chain(baselines.iter().map(cell)));
    };
    for verdict in Verdict::ALL {
        add(format!("programs: {}", verdict.name()), &|it| number(it.verdicts[verdict as usize]));
    }
    add("programs: baseline over a limit".into(), &|it| number(it.over_a_limit));
    add("where it lacks rows: median, largest".into(), &|it| shares(it.saving()));
    add("where it adds rows: median, largest".into(), &|it| shares(it.excess()));
    table
}

fn shares(spread: Option<Spread>) -> String {
    let percent = |it: Spread| format!("{:.1}%, {:.1}%", it.median * 100.0, it.largest * 100.0);
    spread.map(percent).unwrap_or_default()
}
